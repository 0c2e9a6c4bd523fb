"""How many of the display's frames each explorer keeps in a drag, in the built book."""

from collections.abc import Iterator
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

from playwright.sync_api import Page, sync_playwright

from rareci_widgets.cli.site.building import built_site
from rareci_widgets.widgets import EXPLORERS
from tests import chromium

HEADINGS = ("Explorer, and its slowest slider", "An update", "Frames kept", "At half speed")
_CORNER = "?rareci=1&performance.n=1e12&performance.p=0.5"


class Drag(NamedTuple):
    frames: float
    cost: float


def _open(page: Page, address: str) -> str:
    """Returns the selector of the explorer that the address leads to."""
    page.goto("about:blank")
    page.goto(address)
    page.add_script_tag(path=Path(__file__).with_name("timing.js"))
    root = f"#{address.partition('#')[2]} .rareci"
    for button in page.locator(root).get_by_role("button", name="Try an example").all():
        button.click()
    page.locator(root).evaluate("root => root.scrollIntoView()")
    return root


def _drag(page: Page, address: str, param: str, alone: bool = False, slowed: int = 1) -> Drag:
    root = _open(page, address)
    if alone:
        page.evaluate("root => disconnectExplorer(root)", root)
    page.wait_for_timeout(700)
    processor = page.context.new_cdp_session(page)
    processor.send("Emulation.setCPUThrottlingRate", {"rate": slowed})
    times = page.evaluate("a => timeDrag(...a)", [root, param, 160])
    processor.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    processor.detach()
    return Drag(1000 / mean(times["gaps"]), median(times["costs"]))


def _row(page: Page, address: str, remark: str = "") -> tuple[str, ...]:
    explorer = page.locator(_open(page, address))
    title, sliders = explorer.get_attribute("aria-label"), explorer.locator("[type=range]:visible")
    params = sliders.evaluate_all("all => all.map(slider => slider.dataset.param)")
    tried = {param: _drag(page, address, param) for param in params}
    slowest = min(tried, key=lambda param: (round(tried[param].frames), -tried[param].cost))
    # Measured afresh, since the worst of several drags is partly bad luck.
    alone, alone_slowed = (_drag(page, address, slowest, True, slowed) for slowed in (1, 2))
    runs = [_drag(page, address, slowest) for _ in range(4)]
    slowed = median(_drag(page, address, slowest, slowed=2).frames for _ in range(3))
    return (
        f"{title}{remark}: {slowest}",
        f"{median(run.cost for run in runs):.1f} ms",
        f"{min(min(run.frames for run in runs) / alone.frames, 1):.0%}",
        f"{min(slowed / alone_slowed.frames, 1):.0%}",
    )


def rows() -> Iterator[tuple[str, ...]]:
    with redirect_stdout(StringIO()):
        site = built_site().as_uri()
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        page = browser.new_page(viewport={"width": 1280, "height": 900})
        for kind in EXPLORERS:
            yield _row(page, f"{site}/explorers.html#rareci-{kind()._kind}")
        yield _row(page, f"{site}/calculator.html#rareci-your-table")
        corner = f"{site}/explorers.html{_CORNER}#rareci-performance"
        yield _row(page, corner, ", at n = 1e12 and p = 0.5")
        browser.close()
