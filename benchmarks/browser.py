"""How quickly a slider reaches the screen, in a real JupyterLab and in the built book."""

import tempfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from statistics import mean, median

import nbformat
from playwright.sync_api import Browser, Locator, Page, sync_playwright

from rareci_widgets.cli.site.building import built_site
from tests import chromium

HEADINGS = ("Task", "Ours", "Compared with", "Ratio")
_TIMING = Path(__file__).with_name("timing.js")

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

display(rc.Explorer(), interact(plain), interact(same))
"""


_CHAPTERS = (
    "02-intervals",
    "03-coverage",
    "04-sample-size",
    "05-relative-margin",
    "06-performance-tables",
)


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
        peers = {".same": "the same figure", ".plain": "the curves on two bare axes"}
        handles = {area: page.locator(f"{area} .noUi-handle") for area in peers}
        times = _keys_to_pixels(page, {".rareci": chromium.slider(page, "p"), **handles})
        for area, words in peers.items():
            ours, peer = times[".rareci"], times[area]
            other = f"`interact` and matplotlib, {words}: {peer:.0f} ms"
            yield (
                "Slider p to pixels in JupyterLab",
                f"{ours:.1f} ms",
                other,
                f"{peer / ours:.0f} times faster",
            )
        page.close()


def _in_book(browser: Browser) -> Iterator[tuple[str, ...]]:
    with redirect_stdout(StringIO()):
        site = built_site()
    page = browser.new_page(viewport={"width": 1280, "height": 900})
    explorer = page.locator(".rareci").first

    def dragged(name: str, param: str, query: str = "", bare: bool = False) -> tuple[float, float]:
        """The cost of an update, and the frames a second, on a page that has just opened."""
        page.goto((site / f"{name}.html").as_uri() + query)
        page.add_script_tag(path=_TIMING)
        explorer.scroll_into_view_if_needed()
        if bare:
            page.evaluate("disconnectExplorer()")
        page.wait_for_timeout(1000)
        times = page.evaluate("param => timeDrag(param, 240)", param)
        return median(times["costs"]), 1000 / mean(times["gaps"])

    def beside_bare(task: str, name: str, param: str, cost: float, rate: float) -> tuple[str, ...]:
        least, most = dragged(name, param, bare=True)
        return (
            task,
            f"{rate:.0f} frames a second, {cost:.1f} ms an update",
            f"the slider alone: {most:.0f} frames a second, {least:.1f} ms",
            f"{rate / most:.0%} of the frames",
        )

    for param in ("n", "p", "alpha", "rel_moe"):
        usual, rate = map(median, zip(*(dragged("index", param) for _ in range(3)), strict=True))
        yield beside_bare(f"Dragging {param} in the book", "index", param, usual, rate)
        corner, _ = dragged("index", param, "?rareci=1&welcome.n=1e12&welcome.p=0.5")
        yield (
            "The same at n = 1e12, p = 0.5",
            f"{corner:.1f} ms an update",
            f"the default settings: {usual:.1f} ms",
            f"{corner / usual:.1f} times the cost",
        )
    for name in _CHAPTERS:
        page.goto((site / f"{name}.html").as_uri())
        sliders = explorer.locator("[type=range]:visible")
        params = sliders.evaluate_all("all => all.map(slider => slider.dataset.param)")
        found = {param: dragged(name, param) for param in params}
        slowest = min(found, key=lambda param: found[param][1])
        task = f"{explorer.get_attribute('aria-label')}: its slowest slider, {slowest}"
        yield beside_bare(task, name, slowest, *found[slowest])


def rows() -> Iterator[tuple[str, ...]]:
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        yield from _in_lab(browser)
        yield from _in_book(browser)
        browser.close()
