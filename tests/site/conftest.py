"""The built site. Building takes minutes, so the tests use the one that MATHDOM_SITE names."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def site():
    if not (folder := os.environ.get("MATHDOM_SITE")):
        pytest.skip("MATHDOM_SITE does not name a site that docs/build.py has built")
    return Path(folder).resolve(strict=True)


@pytest.fixture(scope="session")
def url(site):
    """The address of the site on a local server, with a final slash."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()
