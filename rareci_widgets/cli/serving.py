"""Serving a folder on the loopback address, and opening it in a browser."""

import contextlib
import socket
import threading
import webbrowser
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # The same port serves different things.
        super().end_headers()

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # A closed tab is no cause for a traceback.
            super().handle()


class _Server(ThreadingHTTPServer):
    allow_reuse_address = allow_reuse_port = False

    def server_bind(self) -> None:
        # Elsewhere SO_REUSEADDR only lets a server restart at once. On Windows it shares the port.
        option = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
        self.socket.setsockopt(socket.SOL_SOCKET, option, 1)
        super().server_bind()


def serve(
    folder: Path, announcement: str, usual_port: int, port: int | None, browser: bool
) -> None:
    """Serve until interrupted. The usual port keeps copied links working from day to day."""
    handler = partial(_Handler, directory=str(folder))
    first_choice = usual_port if port is None else port
    try:
        server = _Server(("127.0.0.1", first_choice), handler)
    except (OSError, OverflowError) as error:
        if port is not None:
            raise OSError(f"Cannot use port {port}: {error}. Choose another with --port.") from None
        server = _Server(("127.0.0.1", 0), handler)
    with server, contextlib.suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"{announcement} at {address} (press Ctrl+C to stop)")
        if browser:  # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
