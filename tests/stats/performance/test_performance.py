import tracemalloc

import numpy as np
import pytest
from plain import ONE_SIDED, PAPER_METHODS, full_sums
from tiers import slow_except

import rareci_widgets as rc
from rareci_widgets.stats.intervals import formulas, methods


@pytest.mark.parametrize("method", rc.METHODS)
@pytest.mark.parametrize("alpha", slow_except([0.3, 0.05, 0.01, 1e-4, 1e-11], [0.05]))
def test_matches_the_full_sum(method, alpha):
    rng = np.random.default_rng(4)
    for n in (1, 2, 7, 40, 331, 2500):
        p = np.r_[10 ** rng.uniform(-5, 0, 25), 1 - 10 ** rng.uniform(-5, 0, 15)]
        for clip in (False, True):
            coverage, width = full_sums(n, p, method=method, alpha=alpha, clip=clip)
            ours = rc.expected_width(n, p, method=method, alpha=alpha, clip=clip)
            np.testing.assert_allclose(ours, width, rtol=1e-10)
        ours = rc.coverage(n, p, method=method, alpha=alpha)
        np.testing.assert_allclose(ours, coverage, rtol=1e-10, atol=1e-14)


@pytest.mark.parametrize("method", ONE_SIDED)
@pytest.mark.parametrize("side", ["lower", "upper"])
def test_one_sided_coverage_matches_the_full_sum(method, side):
    p = np.random.default_rng(5).beta(0.3, 0.3, 60).clip(1e-9, 1 - 1e-9)
    for n in (3, 150):
        expected, _ = full_sums(n, p, method=method, side=side, alpha=0.01)
        ours = rc.coverage(n, p, method=method, side=side, alpha=0.01)
        np.testing.assert_allclose(ours, expected, rtol=1e-10, atol=1e-14)


@pytest.mark.parametrize("method", ["clopper-pearson", "blaker", "sterne"])
def test_exact_methods_never_undercover(method):
    rng = np.random.default_rng(6)
    n = np.rint(10 ** rng.uniform(0, 12, 200))
    p = (10 ** rng.uniform(-1, 4, 200) / n).clip(1e-12, 0.9)
    assert rc.coverage(n, p, method=method).min() >= 0.95


def test_memory_does_not_grow_with_n():
    tracemalloc.start()
    for method in PAPER_METHODS:
        rc.coverage(10**12, 0.5, method=method)
        rc.expected_width(10**12, 0.5, method=method)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 1e6


def test_a_new_method_is_one_function_and_one_entry(monkeypatch):
    def plus_four(x, n, alpha):
        return formulas.wald(x + 2, n + 4, alpha)

    monkeypatch.setitem(methods.METHODS, "plus-four", methods.Method("plus-four", "+4", plus_four))
    coverage, width = full_sums(400, 0.02, method="plus-four")
    assert rc.coverage(400, 0.02, method="plus-four") == pytest.approx(coverage[0])
    assert rc.expected_width(400, 0.02, method="plus-four") == pytest.approx(width[0])
    assert rc.assess(8, 400, method="plus-four").coverage == pytest.approx(coverage[0])


def test_grades_follow_table_5_with_limits_included():
    coverages = [0.94, 0.96, 0.9602, 0.93, 0.97, 0.92, 0.98, 0.9199, 1]
    assert [rc.GRADES.index(g) for g in rc.grade_coverage(coverages)] == [0, 0, 1, 1, 1, 2, 2, 3, 3]
    margins = [0, 0.5, 0.5001, 0.75, 1, 1.001, np.inf]
    assert [rc.GRADES.index(g) for g in rc.grade_rel_moe(margins)] == [0, 0, 1, 1, 2, 3, 3]


def test_grades_take_other_tolerances():
    assert rc.grade_coverage(0.98, alpha=0.01, tolerances=(0.001, 0.005, 0.01)) == rc.GRADES[2]
    assert rc.grade_rel_moe(0.3, tolerances=(0.1, 0.2, 0.25)) == "unacceptable"


@pytest.mark.parametrize("method", ["wald", "gfi", "repro"])
def test_simulation_errors_are_the_size_that_it_reports(method):
    runs = [rc.simulate(500, 0.01, method=method, replicates=1000, seed=s) for s in range(40)]
    for name, exact in (("coverage", rc.coverage), ("expected_rel_moe", rc.expected_rel_moe)):
        truth = exact(500, 0.01, method=method)
        z = np.array([(getattr(run, name) - truth) / getattr(run, f"{name}_se") for run in runs])
        assert abs(z.mean()) < 0.6
        assert 0.6 < z.std() < 1.4


def test_simulation_repeats_with_its_seed():
    assert rc.simulate(10**12, 1e-11, seed=7) == rc.simulate(10**12, 1e-11, seed=7)
    assert rc.simulate(10**12, 1e-11, seed=7) != rc.simulate(10**12, 1e-11, seed=8)


@pytest.mark.parametrize("method", ["wald", "wilson"])
def test_the_monte_carlo_margin_interval_matches_the_exact_delta_method(method):
    x, n = 23, 21_600_000
    low, middle, high = rc.expected_rel_moe(n, np.array([0.999, 1, 1.001]) * x / n, method=method)
    half = 1.959964 * abs(high - low) / 0.002 / np.sqrt(x)
    margin = rc.expected_rel_moe_interval(x, n, method=method)
    assert (margin.lower, margin.upper) == pytest.approx((middle - half, middle + half), abs=0.003)
