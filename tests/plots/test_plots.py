import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom
from tiers import slow_except

import rareci_widgets as rc
from rareci_widgets.stats.intervals.methods import METHODS
from rareci_widgets.stats.performance import curves

N, P = np.arange(1000, 3001, 500), np.geomspace(1e-4, 0.1, 5)
HALF_A_PIXEL = 1e-3  # In coverage. The smallest jump that is drawn is nearly 3e-3.


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize(
    ("plot", "args", "options"),
    [
        ("coverage", (N, 0.01), {}),
        ("coverage", (500, P), {}),
        ("expected_rel_moe", (N, 0.01), {}),
        ("expected_rel_moe", (500, P), {}),
        ("sample_size", (P,), {"rel_moe": 0.4}),
    ],
)
def test_curves_draw_the_librarys_values_for_every_method(plot, args, options):
    _, ax = plt.subplots()
    assert getattr(rc.plots, plot)(*args, methods=rc.METHODS, alpha=0.1, ax=ax, **options) is ax
    for line, method in zip(ax.lines, rc.METHODS, strict=False):
        expected = getattr(rc, plot)(*args, method=method, alpha=0.1, **options)
        np.testing.assert_array_equal(line.get_ydata(), expected)
    looks = {(line.get_color(), str(line._unscaled_dash_pattern)) for line in ax.lines[:14]}
    assert len(looks) == len(ax.get_legend().get_texts()) == 14
    assert ax.get_xlabel()
    assert ax.get_ylabel()


def test_the_plane_traces_margin_against_coverage():
    ax = rc.plots.tradeoff(N, 0.01, methods=rc.METHODS)
    x, y = ax.lines[0].get_data()
    np.testing.assert_array_equal(x, rc.expected_rel_moe(N, 0.01, method="wald"))
    np.testing.assert_array_equal(y, rc.coverage(N, 0.01, method="wald"))


@pytest.mark.parametrize("x", [0, 1, 100])
def test_intervals_show_what_falls_below_zero(x):
    ax = rc.plots.intervals(x, 100, methods=rc.METHODS)
    ci = rc.interval(x, 100, method="agresti-coull", clip=False)
    assert list(ax.lines[6].get_xdata()) == [ci.lower, ci.upper]
    assert ax.get_xlim()[0] < ci.lower


def test_one_of_n_and_p_must_vary():
    with pytest.raises(ValueError, match="n must be a list"):
        rc.plots.coverage(100, 0.1)
    with pytest.raises(ValueError, match="n must be a single number"):
        rc.plots.coverage(N, P)
    assert not plt.get_fignums()


@pytest.mark.parametrize("method", slow_except(rc.METHODS[:6], rc.METHODS[:4]))
def test_the_sawtooth_misses_no_jump_and_its_envelope_is_tight(method):
    p, every = 0.02, np.arange(50, 60_001)
    curve, truth = (
        curves.against_n(METHODS[method], p, 0.05, 50, 60_000),
        rc.coverage(every, p, method=method),
    )
    low, high = (np.interp(every, curve["n"], curve[f"coverage_{end}"]) for end in ("low", "high"))
    teeth = every * p * (1 - p) < curves.DENSE
    assert np.abs(low - truth)[teeth].max() < HALF_A_PIXEL
    assert -1e-4 < (truth - low)[~teeth].min() < 2e-4
    assert -1e-4 < (high - truth)[~teeth].min() < 2e-4


@pytest.mark.parametrize("method", rc.METHODS[:6])
def test_the_sawtooth_against_p_misses_no_jump(method):
    p = np.geomspace(1e-3, 0.5, 20_000)
    curve = curves.against_p(METHODS[method], 700, 0.05, 1e-3, 0.5)
    drawn = np.interp(p, curve["p"], curve["coverage"])
    assert np.abs(drawn - rc.coverage(700, p, method=method)).max() < HALF_A_PIXEL


@pytest.mark.parametrize(
    "draw",
    [
        lambda **unit: rc.plots.intervals(3, 12_500, side="upper", **unit),
        lambda **unit: rc.plots.coverage(500, np.linspace(0, 0.001), **unit),
        lambda **unit: rc.plots.expected_rel_moe(500, P, **unit),
        lambda **unit: rc.plots.sample_size(P, rel_moe=0.4, **unit),
        lambda **unit: rc.plots.forest(
            rc.assess_table(pd.DataFrame({"x": [3], "n": [900]}), **unit)
        ),
    ],
)
def test_an_axis_of_rates_takes_a_unit(draw):
    ax = draw(per=100_000)
    assert "(per 100,000)" in ax.get_xlabel()
    assert ax.xaxis.get_major_formatter()(0.00025) == "25"


def test_plans_are_drawn_with_their_exact_chances():
    plans = [rc.ceiling_plan(0.001, allowed=allowed) for allowed in (0, 12)]
    for plan, line in zip(plans, rc.plots.ceiling(plans).lines[::2], strict=True):
        p, chance = line.get_data()
        np.testing.assert_allclose(chance, binom.cdf(plan.allowed, plan.n, p), 1e-9)
    n, chance = rc.plots.stopping(rc.stopping_plan(0.5), [1e-4, 5e-5]).lines[1].get_data()
    np.testing.assert_allclose(chance, binom.sf(16, n, 5e-5), 1e-9)
    with pytest.raises(ValueError, match=r"at least one proportion, but got \[\]"):
        rc.plots.stopping(rc.stopping_plan(0.5), [])


def test_rates_and_comparisons_are_drawn_with_zero_counts_too():
    assert tuple(rc.plots.rate_intervals(0, 12.5).lines[0].get_xdata()) == tuple(
        rc.rate_interval(0, 12.5)
    )
    ax = rc.plots.comparison(5, 56, 0, 29)
    lower = rc.ratio_interval(5, 56, 0, 29).lower
    assert tuple(ax.lines[0].get_xdata()) == (lower, ax.get_xlim()[1])
    ax = rc.plots.comparison(0, 56, 0, 29, measure="difference")
    assert tuple(ax.lines[0].get_xdata()) == tuple(rc.difference_interval(0, 56, 0, 29))


@pytest.mark.parametrize("plot", [rc.plots.forest, rc.plots.funnel])
def test_a_table_with_neither_trials_nor_exposure_is_refused(plot):
    table = rc.assess_table(pd.DataFrame({"x": [3], "n": [900]}))
    with pytest.raises(ValueError, match="result of assess_table"):
        plot(table.drop(columns="trials"))


def test_a_funnel_of_observed_against_expected_is_drawn_round_one_and_names_a_row():
    wards = {"ward": ["A", "B", "C"], "observed": [3, 0, 11], "expected": [1.42, 2.75, 4.9]}
    ax = rc.plots.funnel(rc.assess_table(pd.DataFrame(wards)))
    level = [line.get_ydata()[0] for line in ax.lines if list(line.get_xdata()) == [0, 1]]
    assert level == [1]
    assert "C" in [text.get_text() for text in ax.texts]
