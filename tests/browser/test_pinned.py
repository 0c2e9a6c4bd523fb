"""Everything that the explorers say under their charts, held whole."""

from pathlib import Path

import pandas as pd
import pytest
from pins import Pins

import rareci_widgets as rc

PAGES = Pins("pages")
pytestmark = pytest.mark.filterwarnings("ignore:.*no usable count")


@pytest.mark.parametrize("case", PAGES.cases)
def test_an_explorers_words(show, case, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[1] / "data/tables")
    page = show(eval(case, {"rc": rc, "pd": pd}))
    parts = page.locator(".rc-picture .rc-title, .rc-sentence, .rc-readout")
    PAGES.check(
        case, "\n".join(parts.evaluate_all("all => all.map(p => p.innerText ?? p.textContent)"))
    )
