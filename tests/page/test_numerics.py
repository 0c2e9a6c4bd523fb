"""The page's statistics, held to Python's."""

import json
from pathlib import Path

import numpy as np
import pytest
from headless import RefusedError
from tiers import slow_except

import rareci_widgets as rc
from rareci_widgets.stats.intervals.methods import METHODS
from rareci_widgets.stats.performance import curves
from rareci_widgets.stats.variation import funnel_limits
from rareci_widgets.widgets.schema import COMMON_FIELDS
from rareci_widgets.widgets.traits import BROWSER_METHODS


def settings(seed, count):
    """Points all over the sliders' ranges, a third of them at an end."""
    rng = np.random.default_rng(seed)
    columns = {}
    for name in ("n", "p", "alpha", "rel_moe"):
        low, high = COMMON_FIELDS[name].low, COMMON_FIELDS[name].high
        columns[name] = np.clip(low * (high / low) ** rng.uniform(-0.2, 1.2, count), low, high)
    # Half have a modest expected count, where the discreteness shows most.
    modest = 10 ** rng.uniform(-1, 3.5, count) / columns["p"]
    columns["n"] = np.rint(np.where(np.arange(count) % 2, columns["n"], modest.clip(1, 1e12)))
    return columns.values()


def call(node, name, method, *columns):
    calls = [[method, *row] for row in np.column_stack(columns).tolist()]
    return node.call("computeEach", name, calls)


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_coverage_margin_and_assurance(node, method):
    n, p, alpha, goal = settings(0, 1500)
    options = {"method": method, "alpha": alpha}
    for name, expected, columns in (
        ("coverage", rc.coverage(n, p, **options), (n, p, alpha)),
        ("expectedRelMoe", rc.expected_rel_moe(n, p, **options), (n, p, alpha)),
        ("assurance", rc.assurance(n, p, rel_moe=goal, **options), (n, p, goal, alpha)),
    ):
        np.testing.assert_allclose(call(node, name, method, *columns), expected, 1e-6, 1e-15)


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_the_rough_margin_is_closer_than_a_chart_can_show(node, method):
    n, p, alpha, _ = settings(4, 1500)
    ours = call(node, "expectedRelMoe", method, n, p, alpha, np.ones(len(n)))
    np.testing.assert_allclose(ours, rc.expected_rel_moe(n, p, method=method, alpha=alpha), 1e-3)


@pytest.mark.parametrize("against", ["n", "p"])
@pytest.mark.parametrize("method", slow_except(BROWSER_METHODS, ["wald", "wilson"]))
def test_the_sawtooth_has_the_same_jumps(node, method, against):
    reference = getattr(curves, f"against_{against}")
    for n, p, alpha, _ in zip(*settings(5, 16), strict=True):
        if against == "n":
            values = p, alpha, np.ceil(0.3 / p), np.ceil(90 / p)
        else:
            values = n, alpha, min(0.3 / n, 0.05), min(90 / n, 0.5)
        (curve,) = node.call("computeEach", f"against{against.upper()}", [[method, *values]])
        expected = reference(METHODS[method], *values)
        np.testing.assert_allclose(curve["places"], expected[against], rtol=1e-9)
        np.testing.assert_allclose(curve["coverages"], expected["coverage"], 1e-6, 1e-15)


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_intervals(node, method):
    n, p, alpha, _ = settings(1, 1500)
    x = np.where(np.arange(len(n)) % 3, np.floor(n * p), n - np.floor(n * p))
    ours, expected = (
        call(node, "interval", method, x, n, alpha),
        rc.interval(x, n, method=method, alpha=alpha, clip=False),
    )
    for name in ("lower", "upper", "moe"):
        np.testing.assert_allclose([ci[name] for ci in ours], getattr(expected, name), rtol=1e-8)


@pytest.mark.parametrize("method", slow_except(BROWSER_METHODS, ["wald", "wilson"]))
def test_sample_sizes(node, method):
    _, p, alpha, goal = settings(2, 400)
    for moe in (goal * p, np.random.default_rng(3).choice([1e-6, 4e-4, 0.04, 0.2], 400)):
        expected = rc.sample_size(p, moe=moe, method=method, alpha=alpha)
        np.testing.assert_allclose(call(node, "sampleSize", method, p, moe, alpha), expected, 1e-7)
    cases = list(zip(p[:25], goal[:25], alpha[:25], strict=True))
    expected = [rc.assured_sample_size(p, rel_moe=g, alpha=a, method=method) for p, g, a in cases]
    ours = call(node, "assuredSampleSize", method, *np.transpose(cases), [0.9] * 25)
    np.testing.assert_allclose(ours, expected, rtol=1e-9)


def test_the_funnels_limits_are_pythons(node):
    cases = [(n, p, a) for n in (1, 30, 1e4, 1e11) for p in (1e-7, 0.01, 0.9) for a in (0.4, 0.002)]
    ours = node.call("computeEach", "funnelLimits", cases)
    for (n, p, alpha), limits in zip(cases, ours, strict=True):
        expected = np.ravel(funnel_limits(np.array([n]), p, alpha))
        assert limits == pytest.approx(expected, abs=0.01 / n)


def test_typed_numbers(node):
    def read(text, is_count):
        try:
            return node.call("parseNumber", text, is_count)
        except RefusedError:
            return None

    cases = json.loads((Path(__file__).parents[1] / "data/typed_numbers.json").read_text("utf-8"))
    for kind, texts in cases.items():
        assert {text: read(text, kind == "counts") for text in texts} == texts
