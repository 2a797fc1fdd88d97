"""A local web server for the built site, which the playground's benchmark and tests share."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class _QuietHandler(SimpleHTTPRequestHandler):
    """This handler serves files without printing a line for each request."""

    def log_message(self, format: str, *arguments: object) -> None:
        pass


@contextmanager
def served(folder: str | Path) -> Iterator[str]:
    """Serve a folder on a free port of this machine, and yield its address with a final slash."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
