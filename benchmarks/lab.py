"""How quickly a slider reaches the screen in a real JupyterLab."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import nbformat
from playwright.sync_api import Browser, Locator, Page, sync_playwright

from tests import chromium

HEADINGS = ("Task", "Ours", "Compared with", "Ratio")
_TIMING = Path(__file__).with_name("timing.js")
_PEERS = {".same": "the same figure", ".plain": "the curves on two bare axes"}
_COMPARISONS = [
    ("Slider p to pixels in JupyterLab", ".built-in", ".same"),
    ("Slider p to pixels in JupyterLab", ".built-in", ".plain"),
    ("The same for a user's function, which the kernel computes", ".own", ".plain"),
]

_NOTEBOOK = """
import ipywidgets, matplotlib.pyplot as plt, rareci_widgets as rc
twin = rc.Explorer()

def plain(p):
    twin.p = p
    _, (left, right) = plt.subplots(1, 2, figsize=(9, 3.4))
    for method, curve in twin.to_frame().groupby("method"):
        left.semilogx(curve.n, curve.coverage, label=method)
        right.loglog(curve.n, curve.expected_rel_moe)
    left.legend(loc="lower right")
    plt.show()

def same(p):
    twin.p = p
    display(twin.figure())

def interact(draw):
    slider = ipywidgets.FloatLogSlider(0.00036832, min=-10, max=-0.3, step=0.01)
    return ipywidgets.interactive(draw, p=slider).add_class(draw.__name__)

def plus_two(x, n, alpha):
    p = (x + 1) / (n + 2)
    half = 2 * (p * (1 - p) / (n + 2)) ** 0.5
    return p - half, p + half

built_in = rc.Explorer().add_class("built-in")
own = rc.Explorer(methods=["wilson", plus_two]).add_class("own")
display(built_in, own, interact(plain), interact(same))
"""


def _keys_to_pixels(page: Page, handles: dict[str, Locator]) -> dict[str, float]:
    """The median time for each area's slider. They take turns, as a machine's speed drifts."""
    times: dict[str, list[float]] = {area: [] for area in handles}
    for _ in range(6):
        for area, handle in handles.items():
            handle.scroll_into_view_if_needed()
            handle.focus()
            for _ in range(5):
                page.wait_for_timeout(300)
                page.evaluate("a => { timeKeyPress(a); }", area)
                page.keyboard.down("ArrowRight")
                times[area].append(page.evaluate("keyPressTime"))
                page.keyboard.up("ArrowRight")
    return {area: median(taken[5:]) for area, taken in times.items()}


def _in_lab(browser: Browser) -> Iterator[tuple[str, ...]]:
    with tempfile.TemporaryDirectory() as folder, chromium.lab(folder) as address:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = [
            nbformat.v4.new_code_cell(_NOTEBOOK, metadata={"jupyter": {"source_hidden": True}})
        ]
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), f"{folder}/b.ipynb")
        page = browser.new_page(viewport={"width": 1280, "height": 1000})
        chromium.run_notebook(page, address, "b.ipynb")
        page.wait_for_selector(".same img", state="attached", timeout=90_000)
        page.add_script_tag(path=_TIMING)
        handles = {area: page.locator(f"{area} .noUi-handle") for area in _PEERS}
        for area in (".built-in", ".own"):
            handles[area] = chromium.slider(page.locator(area), "p")
        times = _keys_to_pixels(page, handles)
        for task, area, peer in _COMPARISONS:
            ours, theirs = times[area], times[peer]
            other = f"`interact` and matplotlib, {_PEERS[peer]}: {theirs:.0f} ms"
            yield task, f"{ours:.1f} ms", other, f"{theirs / ours:.1f} times faster"
        page.close()


def rows() -> Iterator[tuple[str, ...]]:
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        yield from _in_lab(browser)
        browser.close()
