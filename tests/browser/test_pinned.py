"""Everything that the explorers say under their charts, held whole, and to Python's words."""

from pathlib import Path

import pytest
from chromium import verdict
from pins import Pins

import rareci_widgets as rc
from rareci_widgets.counts.assessment.result_table import ResultTable
from rareci_widgets.reports import summary

PAGES = Pins("pages")
pytestmark = pytest.mark.filterwarnings("ignore:.*(no usable count|for totals)")


@pytest.mark.parametrize("case", PAGES.cases)
def test_an_explorers_words(show, case, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[1] / "data/tables")
    page = show(explorer := eval(case, {"rc": rc}))
    if isinstance(explorer, rc.CountsExplorer) and explorer.show == "all":
        table = ResultTable(explorer.result)
        first, *rest = summary.write_sentences(
            table, [summary.headline(table), *summary.findings(table)]
        )
        # Between them come any warnings on adding up, whose remedies are the page's own.
        assert verdict(page).startswith(first)
        assert verdict(page).endswith(" ".join(rest))
    elif hasattr(getattr(explorer, "result", None), "verdict"):
        assert verdict(page) == explorer.result.verdict
    parts = page.locator(".rc-picture .rc-title, .rc-sentence, .rc-readout")
    PAGES.check(
        case, "\n".join(parts.evaluate_all("all => all.map(p => p.innerText ?? p.textContent)"))
    )
