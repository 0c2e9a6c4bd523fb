"""A real Chromium and real servers on loopback, for the tests and the benchmarks."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat

_ADDRESS = re.compile(r"http://(?:127\.0\.0\.1|localhost):(([1-9]\d*)(/\S*)?)(?=\s)")
BOOK = Path(__file__).parents[1] / "book"
PAGES = re.findall(r"(?:root|file): (\S+)", (BOOK / "_toc.yml").read_text())
PAGES_WITH_QUESTIONS = [name for name in PAGES if re.match(r"(\d\d|[a-d])-|self-test", name)]
AXE = BOOK.parent / "node_modules/axe-core/axe.min.js"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# Far cheaper than intercepting every request.
LOOPBACK_ONLY = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


def launch(playwright, light=False):
    names = ["chromium", "chromium-browser", "google-chrome"]
    flags = QUIET + LOOPBACK_ONLY
    if light:
        # The headless shell has no window of its own to draw, so a page costs a quarter as much.
        names.insert(0, "chromium-headless-shell")
        flags += ["--disable-gpu", "--in-process-gpu"]
    path = os.environ.get("RARECI_CHROMIUM")
    if not path and not Path(playwright.chromium.executable_path).exists():
        path = next(filter(None, map(shutil.which, names)), None)
    return playwright.chromium.launch(executable_path=path, args=flags)


@contextlib.contextmanager
def server(*arguments, python=sys.executable, env=None, cwd=None):
    """Run a module that prints a loopback address, and yield that address."""
    with tempfile.TemporaryDirectory() as home:
        settings = Path(home, "settings/@jupyterlab/apputils-extension")
        settings.mkdir(parents=True)
        (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
        # Nothing here may ask the outside world for news or extensions.
        Path(home, "jupyter_server_config.py").write_text(
            "c.LabApp.extension_manager = 'readonly'\n"
            "c.LabApp.news_url = None\n"
            "c.LabApp.check_for_updates_class = 'jupyterlab.NeverCheckForUpdate'\n"
            "c.LabApp.expose_app_in_browser = True\n"
        )
        private = {
            "JUPYTER_CONFIG_DIR": home,
            "JUPYTER_RUNTIME_DIR": home,
            "JUPYTERLAB_SETTINGS_DIR": f"{home}/settings",
            "JUPYTERLAB_WORKSPACES_DIR": f"{home}/workspaces",
        }
        log = Path(home, "log")
        with log.open("w") as output:
            process = subprocess.Popen(
                [python, "-u", "-m", *map(str, arguments)],
                stdout=output,
                stderr=output,
                env={**(env or os.environ), **private},
                cwd=cwd,
            )
        try:
            deadline = time.monotonic() + 400
            while not ((found := _ADDRESS.search(log.read_text())) and _listening(found[2])):
                assert process.poll() is None, log.read_text()
                assert time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield f"http://127.0.0.1:{found[1]}"
        finally:
            process.terminate()
            process.wait(60)


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", int(port))) == 0


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def lab(folder, **options):
    command = "rareci_widgets", "lab", "--dir", folder, "--no-browser", "--port", free_port()
    return server(*command, **options)


def notebook(*sources):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    return nbformat.v4.new_notebook(cells=cells, metadata=kernel)


def open_notebook(page, address, name):
    base, token = re.match(r"(http://[^/]+).*token=(\w+)", address).groups()
    page.goto(f"{base}/lab/tree/{name}?reset&token={token}")
    wait_for_kernel(page, name)


def wait_for_kernel(page, name):
    page.wait_for_function(
        """name => {
            const panel = window.jupyterapp?.shell.currentWidget;
            return panel?.context?.path === name
                && panel.sessionContext.session?.kernel?.status === "idle";
        }""",
        arg=name,
        timeout=90_000,
    )


def run_notebook(page, address, name):
    """Open a notebook in JupyterLab, and run all of it in a fresh kernel."""
    open_notebook(page, address, name)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")


def run_python(page, code):
    """What the open notebook's kernel prints for some code."""
    return page.evaluate(
        """async code => {
            const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
            const future = kernel.requestExecute({ code });
            let text = "";
            future.onIOPub = ({ content }) => { text += content.text ?? content.evalue ?? ""; };
            await future.done;
            return text.trim();
        }""",
        code,
    )


def until_python_says(page, code, expected):
    for _ in range(100):
        if (said := run_python(page, f"print({code})")) == expected:
            return
        page.wait_for_timeout(100)
    assert said == expected


def visit(page, site, name):
    page.goto(f"{site.as_uri() if isinstance(site, Path) else site}/{name}.html")
    return page


def uncover(page):
    """Skip every prediction, and wait for the explorers to be drawn at their real width."""
    page.locator('[data-act="skip"]:not([hidden])').evaluate_all("all => all.map(b => b.click())")
    wait_for_frames(page)
    return page


def wait_for_frames(page):
    """Wait until an explorer has seen a change of size, and has been drawn again."""
    page.evaluate(
        "async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame); }"
    )


def violations(page, within="html"):
    """What axe finds, once it has been added to the page."""
    return page.evaluate(
        """async within => (await axe.run(within, { preload: false })).violations
            .map(v => `${v.id}: ${v.nodes[0].html.slice(0, 150)} ${v.nodes[0].failureSummary}`)""",
        within,
    )


def settings(page):
    return page.locator(".rareci").evaluate("root => root.explorer.get()")


def change_settings(page, **changes):
    page.locator(".rareci").evaluate("(root, changes) => root.explorer.set(changes)", changes)


def box(page, param):
    return page.locator(f'input[type=text][data-param="{param}"]')


def slider(page, param):
    return page.locator(f'input[type=range][data-param="{param}"]')


def enter(page, param, text):
    box(page, param).fill(text)
    box(page, param).press("Enter")


def readout(page, name, method):
    return page.locator(f'[data-readout="{name}"][data-method="{method}"]')


def value(page, name, method):
    return float(readout(page, name, method).get_attribute("data-value"))


def verdict(page):
    """An explorer's sentence, with Python's punctuation."""
    text = page.locator(".rc-sentence").evaluate(
        "p => [...p.childNodes].filter(n => n.className !== 'rc-subject').map(n => n.textContent)"
    )
    return "".join(text).translate(str.maketrans("’−“”", "'-''"))


def drag(page, control, *places, release=True):
    """Drag a slider with the mouse through places given as shares of its length."""
    control.scroll_into_view_if_needed()
    area = control.bounding_box()
    mouse = (page.page if hasattr(page, "page") else page).mouse
    for i, place in enumerate(places):
        mouse.move(area["x"] + place * area["width"], area["y"] + area["height"] / 2, steps=3)
        if i == 0:
            mouse.down()
    if release:
        mouse.up()
