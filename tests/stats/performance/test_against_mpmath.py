"""The coverage and the expected width of every method, against mpmath at 50 digits."""

import numpy as np
import oracle
import pytest

import rareci_widgets as rc

# n, p and alpha. The first is quick, and has each of the three at its limit.
QUICK = (10**12, 1e-12, 1e-11)
EXTREMES = [
    (1, 1e-12, 0.05),
    (3, 1 - 1e-12, 1e-11),
    (21720, 0.00036832, 0.05),
    (10**9, 2e-8, 0.05),
    (10**12, 1e-12, 0.05),
    (10**12, 1 - 1e-12, 0.05),
    (10**12, 1 - 3e-11, 0.01),
    (10**12, 1e-6, 1e-11),
    (10**12, 0.5, 0.05),
    (10**12, 0.731, 1e-7),
]
CASES = [QUICK, *(pytest.param(*case, marks=pytest.mark.slow) for case in EXTREMES)]
# Up to this npq, the expected width of these two methods is a sum over every likely count.
SAMPLED_METHODS, LARGEST_SUMMED_VARIANCE = ("blaker", "sterne"), 65_000


def close_to(truth, tolerance=1e-9):
    return pytest.approx(float(truth), rel=tolerance, abs=0)


@pytest.mark.parametrize("method", rc.METHODS)
@pytest.mark.parametrize(("n", "p", "alpha"), CASES)
def test_coverage_and_width_match_mpmath(method, n, p, alpha):
    options = {"method": method, "alpha": alpha}
    assert rc.coverage(n, p, **options) == close_to(oracle.coverage(method, n, p, alpha))

    sampled = method in SAMPLED_METHODS and n * p * (1 - p) > LARGEST_SUMMED_VARIANCE
    tolerance = 1e-5 if sampled else 1e-9
    width = oracle.expected_width(method, n, p, alpha)
    assert rc.expected_width(n, p, **options) == close_to(width, tolerance)
    assert rc.expected_rel_moe(n, p, **options) == close_to(width / 2 / p, tolerance)


@pytest.mark.slow
@pytest.mark.parametrize("method", SAMPLED_METHODS)
@pytest.mark.parametrize(
    ("n", "p", "tolerance"), [(10**12, 6.5e-8, 1e-9), (10**12, 7e-8, 1e-5), (400_000, 0.4, 1e-5)]
)
def test_the_width_is_exact_until_counts_are_sampled_and_then_close(method, n, p, tolerance):
    half_width = 8.3 * np.sqrt(n * p * (1 - p))
    x = np.arange(int(n * p - half_width), int(n * p + half_width))
    weight = np.array([float(oracle.pmf(k, n, p)) for k in x.tolist()])
    full_sum = 2 * weight @ rc.interval(x, n, method=method).moe
    assert rc.expected_width(n, p, method=method) == close_to(full_sum, tolerance)
