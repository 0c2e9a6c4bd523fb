"""Firefox and WebKit, driven through their own WebDriver protocols.

Playwright drives only its own builds of them, which have to be downloaded. These are the system's.
"""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import time
import urllib.request
from pathlib import Path

from chromium import free_port


def eventually(attempt, seconds=60):
    """The first true value that `attempt` returns."""
    deadline = time.monotonic() + seconds
    while True:
        with contextlib.suppress(ConnectionError, urllib.error.URLError):
            if result := attempt():
                return result
        assert time.monotonic() < deadline, "Waited in vain"
        time.sleep(0.1)


@contextlib.contextmanager
def _running(*command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


class _Engine(contextlib.ExitStack):
    """A browser window. `folder` is its home, and takes its downloads."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def go(self, url):
        self.send("Navigate", url=url)

    def run(self, script, *args):
        return self.send("ExecuteScript", script=script, args=list(args))

    def drag(self, selector, *places):
        """Press, move and release the mouse, at shares of an element's width."""
        area = self.run(
            """const element = document.querySelector(arguments[0]);
            element.scrollIntoView({ block: "center", behavior: "instant" });
            return element.getBoundingClientRect().toJSON();""",
            selector,
        )
        y = round(area["y"] + area["height"] / 2)
        first, *rest = (
            {"type": "pointerMove", "x": round(area["x"] + at * area["width"]), "y": y}
            for at in places
        )
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        mouse = {"type": "pointer", "id": "mouse", "actions": [first, down, *rest, up]}
        self.send("PerformActions", actions=[mouse])

    def download(self, selector, name):
        """The text of the file that a click on an element saves."""
        self.drag(selector, 0.5)
        file = self.folder / name
        return eventually(lambda: file.exists() and file.read_text("utf-8"))


class Firefox(_Engine):
    program = shutil.which("firefox-esr") or shutil.which("firefox")

    def start(self):
        port, profile = free_port(), self.folder / "profile"
        settings = {
            "marionette.port": port,
            "browser.download.folderList": 2,
            "browser.download.dir": str(self.folder),
            "browser.download.alwaysOpenPanel": False,
            "network.dns.disabled": True,  # It may not call home.
        }
        profile.mkdir()
        lines = (f'user_pref("{name}", {json.dumps(value)});' for name, value in settings.items())
        (profile / "user.js").write_text("\n".join(lines))
        command = self.program, "--headless", "--marionette", "--profile", profile
        self.enter_context(_running(*command, env={**os.environ, "HOME": str(self.folder)}))
        link = self.enter_context(eventually(lambda: socket.create_connection(("127.0.0.1", port))))
        self.stream = self.enter_context(link.makefile("rwb"))
        self._receive()
        self.send("NewSession")

    def _receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def send(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self._receive()
        assert not error, error
        return result.get("value")


class WebKit(_Engine):
    program = next(Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"), None)

    def start(self):
        command = "Xvfb", "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"
        screen = self.enter_context(_running(*command, stdout=subprocess.PIPE, text=True))
        display, port = screen.stdout.readline().strip(), free_port()
        env = {**os.environ, "DISPLAY": f":{display}", "HOME": str(self.folder)}
        self.enter_context(_running("WebKitWebDriver", f"--port={port}", env=env))
        self.address = f"http://127.0.0.1:{port}"
        eventually(lambda: self._request("GET", "/status"))
        options = {"binary": str(self.program), "args": ["--automation"]}
        wanted = {"capabilities": {"alwaysMatch": {"webkitgtk:browserOptions": options}}}
        self.address += f"/session/{self._request('POST', '/session', wanted)['sessionId']}"
        self.callback(self._request, "DELETE", "")

    def _request(self, method, path, body=None):
        data = body and json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=60) as response:
            return json.load(response)["value"]

    def send(self, command, **parameters):
        paths = {"Navigate": "/url", "ExecuteScript": "/execute/sync", "PerformActions": "/actions"}
        return self._request("POST", paths[command], parameters)
