"""The examples that each explorer offers."""

import io

import pandas as pd
import pytest
from headless import run_copied_python

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS


@pytest.mark.parametrize("kind", EXPLORERS)
def test_every_preset_can_be_taken_away_as_python_and_csv(node, kind):
    page = node.show(kind())
    assert page.presets()
    for preset in page.presets():
        page.set(**preset)
        twin = run_copied_python(page.python())
        assert isinstance(twin, kind)
        expected = pd.read_csv(io.StringIO(twin.to_frame().to_csv(index=False)))
        # A coverage that has fallen to nothing is the difference of two tails near 1.
        floor = 1e-16 if kind is rc.AssumptionsExplorer else 1e-18
        pd.testing.assert_frame_equal(
            page.csv(), expected, check_dtype=False, rtol=1e-6, atol=floor
        )


def test_the_planning_presets_are_the_papers_schemes(node):
    page, table = node.show(rc.PlanningExplorer()), rc.paper.table(2).to_frame()
    for scheme in range(1, 5):
        page.set(**page.presets()[scheme + 1])
        n, coverage = table[(table.case == f"scheme {scheme}") & (table.p == 1e-3)].value
        assert page.value("sample_size", "wald") == n
        assert 100 * page.value("coverage", "wald") == pytest.approx(coverage)


def test_the_tradeoff_presets_are_the_papers_figures(node):
    page = node.show(rc.TradeoffExplorer())
    for number in (1, 2):
        page.set(**page.presets()[number - 1])
        for method, ax in zip(rc.METHODS, rc.paper.figure(number).axes, strict=False):
            first = page.text(f'[data-readout="first_inside"][data-method="{method}"]')
            assert ax.get_legend().get_texts()[0].get_text().endswith(f"n = {first}")
