import csv
from pathlib import Path

import mpmath as mp
import numpy as np
import oracle
import pytest
from plain import ONE_SIDED, PAPER_METHODS
from scipy import stats
from statsmodels.stats.proportion import proportion_confint
from tiers import slow_except

import rareci_widgets as rc

INVERTED = ("mid-p", "likelihood-ratio", "blaker", "sterne")
FORMULAS = tuple(method for method in rc.METHODS if method not in INVERTED)
CORNERS = [
    (0, 1, 1e-11),
    (1, 1, 1e-11),
    (1, 2, 1e-11),
    (5, 10**6, 0.05),
    (1000, 10**9, 0.05),
    (999, 10**9, 0.05),
    (0, 10**12, 0.05),
    (1, 10**12, 1e-11),
    (10**12 - 1, 10**12, 1e-11),
    (5 * 10**11, 10**12, 0.05),
]


def random_cases(seed, count):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        n = int(10 ** rng.uniform(0, 12))
        x = min(int((n + 1) ** (rng.random() ** 2)), n)
        yield (n - x if rng.random() < 0.25 else x), n, float(10 ** rng.uniform(-11, -0.5))


def read_rows(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def row_interval(row):
    options = {"method": row["method"], "alpha": float(row["alpha"]), "side": row["side"]}
    ci = rc.interval(int(row["x"]), int(row["n"]), **options)
    return (ci.lower, ci.upper), (float(row["lower"]), float(row["upper"]))


@pytest.mark.parametrize(
    "row", read_rows(Path(__file__).parents[2] / "data/hard_cases.csv"), ids=lambda row: row["trap"]
)
def test_cases_that_other_libraries_get_wrong(row):
    ours, expected = row_interval(row)
    assert ours == pytest.approx(expected, rel=1e-8, abs=0)


def test_published_intervals(outside):
    rows = read_rows(outside("reference/published_intervals.csv"))
    assert len(rows) >= 193
    for row in rows:
        ours, expected = row_interval(row)
        assert ours == pytest.approx(expected, abs=10.0 ** -int(row["digits"])), row


@pytest.mark.parametrize("method", FORMULAS)
def test_formulas_match_mpmath(method):
    for x, n, alpha in [*CORNERS, *random_cases(1, 30)]:
        ci = rc.interval(x, n, method=method, alpha=alpha, clip=False)
        lower, upper = oracle.bounds(method, x, n, alpha)
        expected = [float(lower), float(upper), float((upper - lower) / 2)]
        assert [ci.lower, ci.upper, ci.moe] == pytest.approx(expected, rel=1e-9, abs=0), (x, n)


@pytest.mark.parametrize("method", slow_except(INVERTED, ["mid-p", "sterne"]))
def test_inverted_tests_change_their_answer_at_our_bounds(method):
    for x, n, alpha in [*CORNERS, *random_cases(2, 14)]:
        ci = rc.interval(x, n, method=method, alpha=alpha)
        for bound, outward, at_end in ((ci.lower, -1, x == 0), (ci.upper, 1, x == n)):
            if at_end:
                assert bound == (outward > 0)
            elif bound < 1 - 1e-12:  # Nearer 1 than this, the mirror case holds the digits.
                step = outward * mp.mpf(max(1e-10 * min(bound, 1 - bound), 2e-15 * bound))
                assert oracle.accepts(method, x, n, bound - step, alpha), (x, n, alpha)
                assert not oracle.accepts(method, x, n, bound + step, alpha), (x, n, alpha)


@pytest.mark.parametrize("method", ["blaker", "sterne"])
@pytest.mark.parametrize(("n", "alpha"), [(1, 0.05), (20, 0.1), (45, 0.05), (99, 0.05), (60, 1e-4)])
def test_no_accepted_island_lies_outside_the_limits(method, n, alpha):
    x, p = np.arange(n + 1)[:, None], np.linspace(0, 1, 3001)[1:-1] + 1e-7
    chance = stats.binom.pmf(x, n, p)
    tails = np.minimum(stats.binom.cdf(x, n, p), stats.binom.sf(x - 1, n, p))
    rank = chance if method == "sterne" else tails
    accepted = np.array([np.where(rank <= row, chance, 0).sum(0) for row in rank]) > alpha
    ci = rc.interval(x, n, method=method, alpha=alpha)
    assert ((ci.lower <= p) & (p <= ci.upper))[accepted].all()


@pytest.mark.parametrize("name", ["normal", "beta", "wilson", "agresti_coull", "jeffreys"])
def test_agrees_with_statsmodels_under_its_names(name):
    x = np.arange(1, 200)
    ci = rc.interval(x, 200, method=name, alpha=0.01)
    expected = proportion_confint(x, 200, 0.01, name)
    np.testing.assert_allclose([ci.lower, ci.upper], expected, rtol=1e-10)


@pytest.mark.parametrize("name", ["exact", "wilson", "wilsoncc"])
def test_agrees_with_scipy_under_its_names(name):
    ci = rc.interval(7, 50, method=name)
    assert (ci.lower, ci.upper) == pytest.approx(stats.binomtest(7, 50).proportion_ci(method=name))


@pytest.mark.parametrize("method", rc.METHODS)
def test_the_ends_are_exactly_zero_and_one(method):
    n = np.r_[1:120, 10**6, 10**12]
    assert (rc.interval(0, n, method=method).lower == 0).all()
    assert (rc.interval(n, n, method=method).upper == 1).all()


@pytest.mark.parametrize("method", rc.METHODS)
def test_bounds_are_ordered_and_widen_with_confidence(method):
    x, n, alpha = np.array(list(random_cases(3, 300))).T
    narrow, wide = (
        rc.interval(x, n, method=method, alpha=a)
        for a in (2 * alpha.clip(0, 0.2), alpha.clip(0, 0.2))
    )
    assert ((narrow.lower >= 0) & (narrow.lower <= narrow.upper) & (narrow.upper <= 1)).all()
    assert ((wide.lower <= narrow.lower) & (narrow.upper <= wide.upper)).all()


@pytest.mark.parametrize("method", ONE_SIDED)
def test_a_one_sided_bound_spends_all_of_alpha_on_its_side(method):
    both = rc.interval(3, 500, method=method, alpha=0.1)
    upper = rc.interval(3, 500, method=method, side="upper")
    lower = rc.interval(3, 500, method=method, side="lower")
    assert (upper.lower, upper.upper, lower.lower, lower.upper) == (0, both.upper, both.lower, 1)


@pytest.mark.parametrize("method", rc.METHODS)
@pytest.mark.parametrize("alpha", [1e-11, 1e-8, 1e-3, 0.5])
def test_every_small_shape_converges(method, alpha):
    x, n = np.arange(4)[:, None], np.arange(3, 400)
    ci = rc.interval(x, n, method=method, alpha=alpha)
    assert (ci.lower <= ci.upper).all()
    if method == "jeffreys":
        np.testing.assert_allclose(
            ci.upper[:3], stats.beta.isf(alpha / 2, x + 0.5, n - x + 0.5)[:3]
        )


def test_the_margin_is_half_the_unclipped_width():
    clipped, whole = (
        rc.interval(1, 100, method="wald"),
        rc.interval(1, 100, method="wald", clip=False),
    )
    assert whole.lower < clipped.lower == 0
    assert clipped.moe == pytest.approx((whole.upper - whole.lower) / 2)
    assert clipped.rel_moe == pytest.approx(clipped.moe / 0.01)


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_no_events_give_an_infinite_relative_margin(method):
    assert rc.interval(0, 100, method=method).rel_moe == np.inf


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int16, np.int32, np.float32])
def test_small_dtypes_do_not_overflow(dtype):
    for method in rc.METHODS:
        small = rc.interval(np.array([100], dtype), np.array([127], dtype), method=method)
        assert small.upper[0] == rc.interval(100, 127, method=method).upper


def test_fiducial_draws_converge_on_the_gfi_interval():
    # x of n uniforms fall below p, so p lies between the x-th and the next. Either end is taken.
    x, n, rng = 3, 40, np.random.default_rng(0)
    ci = rc.interval(x, n, method="gfi")
    ordered = np.sort(rng.random((200_000, n)), axis=1)
    draws = ordered[np.arange(len(ordered)), x - rng.integers(0, 2, len(ordered))]
    errors = [
        np.abs(
            np.quantile(draws.reshape(-1, size), [0.025, 0.975], axis=1).T / [ci.lower, ci.upper]
            - 1
        ).mean()
        for size in (200, 10_000, 200_000)
    ]
    assert errors[0] > errors[1] > errors[2]
    assert errors[2] < 0.01


def test_appendix_d_matches_its_printed_formula():
    x, n, z = 23, 21.6e6, stats.norm.ppf(0.995)
    p = x / n
    centre = z / np.sqrt(n) * np.sqrt((1 - p) / p)
    half = z * z / np.sqrt(4 * n * p**4) * np.sqrt(p / (1 - p)) * np.sqrt(p * (1 - p) / n)
    margin = rc.rel_moe_interval(x, n, alpha=0.01)
    assert (margin.lower, margin.upper) == pytest.approx((centre - half, centre + half))
    assert margin.estimate == pytest.approx(rc.interval(x, n, method="wald", alpha=0.01).rel_moe)


@pytest.mark.parametrize("x", [1, 8, 150, 999])
@pytest.mark.parametrize("alpha", [0.05, 1e-11])
def test_the_gamma_limit_is_exact_to_rounding_up_to_where_it_is_used(x, alpha):
    n = 200 * (x + 31) + 1
    # So many at once come from a table of the counts.
    many = rc.interval(np.full(5000, x), n, method="exact", alpha=alpha)
    lower, upper = rc.interval(x, n, method="exact", alpha=alpha)
    assert (many.lower[0], many.upper[0]) == (lower, upper)
    for tail, bound in ((oracle.at_least, lower), (oracle.at_most, upper)):
        either_side = sorted(tail(x, n, mp.mpf(bound) * (1 + d)) for d in (-2e-14, 2e-14))
        assert either_side[0] < alpha / 2 < either_side[1]
