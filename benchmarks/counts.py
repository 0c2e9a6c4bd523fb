"""A change of setting in the counts explorer with 10,000 rows, beside one in the main explorer."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd
from playwright.sync_api import sync_playwright

import rareci_widgets as rc
from tests import chromium

HEADINGS = ("Change, with 10,000 rows", "Ours", "The main explorer, alpha", "Ratio")
_CHANGES = {
    "alpha": ["0.01", "0.1", "0.02"],
    "rel_moe": ["0.2", "0.9", "0.4"],
    "method": ["clopper-pearson", "mid-p", "wilson"],
    "per": ["100", "1000"],
    "by": ["region", ""],
    "sort": ["highest", "label", "fewest events"],
    "show": ["precise", "all"],
    "search": ["1", "site", ""],
}


def _table(rows: int) -> pd.DataFrame:
    rng = np.random.default_rng(0)
    n = (10 ** rng.uniform(2, 5, rows)).astype(int)
    labels = {"site": [f"site {i}" for i in range(rows)], "region": rng.integers(0, 50, rows)}
    return pd.DataFrame({**labels, "x": rng.binomial(n, rng.gamma(4, 5e-4, rows)), "n": n})


def rows() -> Iterator[tuple[str, ...]]:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = chromium.launch(playwright)
        page = browser.new_page(viewport={"width": 1000, "height": 1200})
        main = rc.Explorer().save_html(Path(folder, "main.html"))
        counts = rc.CountsExplorer(_table(10_000)).save_html(Path(folder, "counts.html"))

        def cost(file: Path, name: str) -> float:
            page.goto(file.as_uri())
            page.add_script_tag(path=Path(__file__).with_name("timing.js"))
            return median(page.evaluate("a => timeChanges(...a)", [name, _CHANGES[name] * 8]))

        for name in _CHANGES:
            ours, peer = cost(counts, name), cost(main, "alpha")
            yield (
                f"`{name}`",
                f"{ours:.0f} ms",
                f"{peer:.0f} ms",
                f"{ours / peer:.1f} times the time",
            )
        browser.close()
