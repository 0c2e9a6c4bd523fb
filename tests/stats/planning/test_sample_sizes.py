import math

import numpy as np
import oracle
import pytest
from plain import PAPER_METHODS, full_assurance
from scipy import stats
from tiers import slow_except

import rareci_widgets as rc
from rareci_widgets.stats.intervals.methods import METHODS
from rareci_widgets.stats.planning.maintained import horizons, scans


def meets_both_criteria(n, p, method, alpha, tol, rel_moe):
    near = np.abs(rc.coverage(n, p, method=method, alpha=alpha) - (1 - alpha)) <= tol
    return near & (rc.expected_rel_moe(n, p, method=method, alpha=alpha) <= rel_moe)


def appendix_a_met(method, n, p, moe, alpha):
    lower, upper = oracle.bounds(method, n * oracle.mp.mpf(p), n, alpha)
    return (
        max(p - lower, upper - p) if method == "clopper-pearson" else (upper - lower) / 2
    ) <= moe


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_appendix_a_gives_the_first_n_that_direct_search_accepts(method):
    rng = np.random.default_rng(7)
    for _ in range(25):
        p = 10 ** rng.uniform(-9, -0.3) if rng.random() < 0.7 else rng.uniform(0.5, 0.99)
        moe, alpha = min(p, 1 - p) * rng.uniform(0.1, 1.2), 10 ** rng.uniform(-6, -0.7)
        n = rc.sample_size(p, moe=moe, method=method, alpha=alpha)
        assert appendix_a_met(method, n, p, moe, alpha), (p, moe, alpha)
        assert n == 1 or not appendix_a_met(method, n - 1, p, moe, alpha), (p, moe, alpha)


@pytest.mark.parametrize("method", ["wald", "wilson", "agresti-coull"])
@pytest.mark.parametrize("moe", [4e-4, 0.04, 0.3, 0.5, 0.6, 0.99])
def test_a_fixed_margin_far_wider_than_p(method, moe):
    expected = oracle.first(lambda n: appendix_a_met(method, n, 1e-6, moe, 0.05), 1, 10**6)
    assert rc.sample_size(1e-6, moe=moe, method=method) == expected


@pytest.mark.parametrize("p", [1e-6, 0.5, 1 - 1e-6])
@pytest.mark.parametrize("moe", [0.04, 0.3, 0.6, 0.99])
def test_clopper_pearson_with_a_wide_fixed_margin(p, moe):
    n = np.arange(1, 1000)
    lower = stats.beta.ppf(0.025, n * p, n * (1 - p) + 1)
    upper = stats.beta.isf(0.025, n * p + 1, n * (1 - p))
    expected = n[(p - lower <= moe) & (upper - p <= moe)][0]
    assert rc.sample_size(p, moe=moe, method="clopper-pearson") == expected


def test_the_four_sizes_at_one_in_a_thousand():
    sizes = [rc.sample_size(1e-3, rel_moe=0.4, method=method) for method in PAPER_METHODS]
    assert sizes == [23986, 33581, 24904, 25764]
    assert all(type(n) is int for n in sizes)


@pytest.mark.parametrize("method", rc.METHODS[4:])
def test_other_methods_plan_on_the_expected_margin(method):
    n = rc.sample_size(1e-7, rel_moe=0.3, method=method)
    before, at = rc.expected_rel_moe([n - 1, n], 1e-7, method=method)
    assert at <= 0.3 < before


def test_the_threshold_of_equation_4_gives_the_least_expected_count():
    threshold = rc.rel_moe_threshold(1e-5, min_events=7, alpha=0.1)
    n = rc.sample_size(1e-5, rel_moe=threshold, method="wald", alpha=0.1)
    assert n * 1e-5 == pytest.approx(7, abs=2e-5)


SCANS = [
    (0.1, 0.05, 0.01, 0.5),
    (0.0123, 0.05, 0.02, 0.75),
    (0.02, 0.01, 0.005, 1.0),
    (0.47, 0.1, 0.02, 0.12),
    (0.93, 0.05, 0.015, 0.02),
    (0.03, 0.05, 0.6, 1.7),
]


@pytest.mark.parametrize("method", rc.METHODS)
@pytest.mark.parametrize(("p", "alpha", "tol", "rel_moe"), slow_except(SCANS, [SCANS[1]]))
def test_searches_match_trying_every_n(method, p, alpha, tol, rel_moe):
    options = {"alpha": alpha, "coverage_tol": tol, "rel_moe": rel_moe}
    size = rc.maintained_sample_size(p, method=method, **options)
    slow = method in ("blaker", "sterne", "mid-p", "likelihood-ratio")
    n = np.arange(max(size.n - 20, 1), size.n + 40) if slow else np.arange(1, 2 * size.n + 300)
    good = meets_both_criteria(n, p, method, alpha, tol, rel_moe)
    assert size.n == n[~good].max(initial=0) + 1
    assert size.proven == (method in PAPER_METHODS)
    assert size.checked_to >= size.n
    if not slow:
        assert rc.first_sample_size(p, methods=method, **options) == n[good][0]


@pytest.mark.parametrize(("p", "alpha", "tol", "rel_moe"), slow_except(SCANS, SCANS[:2]))
def test_any_and_all_match_trying_every_n(p, alpha, tol, rel_moe):
    options = {"alpha": alpha, "coverage_tol": tol, "rel_moe": rel_moe}
    both = [rc.first_sample_size(p, require=require, **options) for require in ("any", "all")]
    n = np.arange(1, both[1] + 1)
    good = np.array(
        [meets_both_criteria(n, p, method, alpha, tol, rel_moe) for method in PAPER_METHODS]
    )
    assert both == [n[good.any(0)][0], n[good.all(0)][0]]


@pytest.mark.parametrize("method", [*PAPER_METHODS, "logit"])
@pytest.mark.parametrize("tol", [0.002, 0.0075, 0.02])
def test_the_scan_finds_every_passing_n_humps_included(method, tol):
    n, p = np.arange(1, 30_000), 0.0011
    runs = scans.coverage_runs(METHODS[method], p, 0.05, tol, 1, n[-1])
    found = [k for first, last in runs.astype(int) for k in range(first, last + 1)]
    assert found == n[np.abs(rc.coverage(n, p, method=method) - 0.95) <= tol].tolist()


@pytest.mark.parametrize(
    ("method", "p", "size"),
    [("sterne", 0.0583, 526), pytest.param("blaker", 0.0543, 668, marks=pytest.mark.slow)],
)
def test_sizes_where_an_upper_bound_rises_with_n(method, p, size):
    n = np.arange(size - 1, size + 130)
    assert meets_both_criteria(n, p, method, 0.05, 0.01, 0.5).tolist() == (n >= size).tolist()
    assert rc.maintained_sample_size(p, method=method).n == size


@pytest.mark.parametrize("method", slow_except(["sterne", "blaker"], ["sterne"]))
@pytest.mark.parametrize("alpha", slow_except([0.3, 0.05, 1e-4], [0.05]))
def test_the_scan_sees_a_count_leave_and_come_back(method, alpha):
    n, x = np.arange(257, 600), np.arange(3, 60, 4)[:, None]
    upper = rc.interval(x, n, method=method, alpha=alpha).upper
    rises = np.argwhere(np.diff(upper) > 0)[:4]
    assert len(rises)
    for row, i in rises:
        p = upper[row, i : i + 2].mean()
        error = np.abs(rc.coverage(n, p, method=method, alpha=alpha) - (1 - alpha))
        tol = error[i : i + 2].mean()  # So that the return decides whether an n passes.
        runs = scans.coverage_runs(METHODS[method], p, alpha, tol, n[0], n[-1])
        found = [k for first, last in runs.astype(int) for k in range(first, last + 1)]
        assert found == n[error <= tol].tolist()


def test_sizes_at_one_in_a_million():
    assert rc.first_sample_size(1e-6, require="any") == 15_743_803
    assert rc.first_sample_size(1e-6) == 17_372_868
    sizes = [rc.maintained_sample_size(1e-6, method=method).n for method in PAPER_METHODS]
    assert sizes == [74_098_804, 99_566_916, 28_530_977, 46_502_887]


@pytest.mark.parametrize("method", slow_except(PAPER_METHODS, ["wald", "wilson"]))
def test_sizes_are_exact_to_the_integer_at_one_in_a_billion(method):
    def passes(n):
        near = abs(oracle.coverage(method, n, 1e-9, 0.05) - (1 - oracle.mp.mpf(0.05))) <= 0.01
        return near and oracle.expected_width(method, n, 1e-9, 0.05) <= 1e-9

    for n in (
        rc.maintained_sample_size(1e-9, method=method).n,
        rc.first_sample_size(1e-9, methods=method),
    ):
        assert passes(n)
        assert not passes(n - 1)


def test_the_work_does_not_grow_as_p_shrinks(monkeypatch):
    wilson, work = METHODS["wilson"], []

    def count_calls(x, n, alpha):
        work[-1] += len(x)
        return wilson.bounds(x, n, alpha)

    monkeypatch.setitem(METHODS, "wilson", type(wilson)(**{**vars(wilson), "bounds": count_calls}))
    for p in (1e-3, 1e-9):
        work.append(0)
        rc.maintained_sample_size(p, coverage_tol=0.002)
    assert work[1] < 1.5 * work[0]


def test_a_tolerance_too_tight_to_prove_says_so():
    size = rc.maintained_sample_size(0.01, method="wald", coverage_tol=0.001)
    assert not size.proven
    assert size.checked_to > 2 * size.n


@pytest.mark.slow
def test_impossible_requests_are_refused():
    with pytest.raises(ValueError, match="larger coverage_tol"):
        rc.maintained_sample_size(1e-6, coverage_tol=1e-7)
    with pytest.raises(ValueError, match="larger coverage_tol"):
        rc.first_sample_size(1e-6, coverage_tol=1e-9)
    for search in (rc.maintained_sample_size, rc.assured_sample_size, rc.sample_size):
        with pytest.raises(ValueError, match="9e15"):
            search(1e-12, rel_moe=1e-4)


def test_the_zubkov_serov_inequality_as_the_proof_states_it():
    for n, p in ((1, 0.3), (12, 0.5), (400, 0.013), (3000, 0.4)):
        k = np.arange(n + 1)
        ratio = stats.binom.logpmf(k, n, k / n) - stats.binom.logpmf(k, n, p)
        normal = stats.norm.cdf(np.sign(k - n * p) * np.sqrt(2 * np.abs(ratio)))
        cdf = stats.binom.cdf(k[:-1], n, p)
        assert ((normal[:-1] <= cdf + 1e-13) & (cdf <= normal[1:] + 1e-13)).all()


@pytest.mark.parametrize("method", PAPER_METHODS)
@pytest.mark.parametrize("alpha", [0.4, 0.05, 1e-3, 1e-8])
def test_the_proofs_bounds_hold_and_tighten(method, alpha):
    rng = np.random.default_rng(8)
    p, sd = 10 ** rng.uniform(-5, -0.302, 2000), np.sort(10 ** rng.uniform(0, 2.7, 2000))
    n = np.ceil(sd**2 / (p * (1 - p)))
    floor, ceiling = np.array([horizons.coverage_limits(method, s, alpha) for s in sd]).T
    coverage = rc.coverage(n, p, method=method, alpha=alpha)
    assert ((floor <= coverage) & (coverage <= ceiling)).all()
    assert (np.diff(floor) >= 0).all()
    assert (np.diff(ceiling) <= 0).all()
    moe = p * 10 ** rng.uniform(-2, 1, 2000)
    n = np.array(
        [
            horizons.margin_horizon(*pair, moe=m)
            for *pair, m in zip(p, [alpha] * 2000, moe, strict=True)
        ]
    )
    assert (rc.expected_width(n, p, method=method, alpha=alpha) <= 2 * moe).all()


@pytest.mark.parametrize("method", rc.METHODS)
def test_assurance_matches_the_full_sum(method):
    cases = [(1, 0.5, 0.9), (30, 0.95, 0.1), (200, 0.001, 3), (600, 0.04, 0.4), (3000, 0.11, 0.1)]
    for n, p, rel_moe in cases:
        expected = full_assurance(n, p, rel_moe, method)
        ours = rc.assurance(n, p, rel_moe=rel_moe, method=method)
        assert ours == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("method", [m for m in rc.METHODS if m not in ("mid-p", "blaker")])
@pytest.mark.parametrize(
    ("p", "rel_moe", "goal"),
    slow_except(
        [(0.05, 0.4, 0.9), (0.3, 0.25, 0.5), (0.9, 0.08, 0.8), (0.02, 1, 0.99)], [(0.05, 0.4, 0.9)]
    ),
)
def test_the_assured_size_matches_trying_every_n(method, p, rel_moe, goal):
    size = rc.assured_sample_size(p, rel_moe=rel_moe, assurance=goal, method=method)
    n = np.arange(1, 2 * size + 50)
    chance = rc.assurance(n, p, rel_moe=rel_moe, method=method)
    assert size == n[chance < goal - 1e-14].max(initial=0) + 1


@pytest.mark.parametrize(
    ("method", "rel_moe", "alpha", "expected"),
    [("logit", 0.05, 0.001, 246), ("cloglog", 0.2, 0.01, 28), ("cloglog", 0.5, 0.001, 12)],
)
def test_the_assured_size_where_bounds_are_out_of_order(method, rel_moe, alpha, expected):
    options, n = {"rel_moe": rel_moe, "method": method, "alpha": alpha}, np.arange(1, 2000)
    assert n[rc.assurance(n, 0.99, **options) < 0.9].max() + 1 == expected
    assert rc.assured_sample_size(0.99, **options) == expected


@pytest.mark.parametrize("method", PAPER_METHODS)
@pytest.mark.parametrize("rel_moe", slow_except([0.3, 0.4, 0.5, 0.7], [0.5]))
@pytest.mark.parametrize("goal", [0.5, 0.75])
def test_an_exact_tie_counts_as_assured(method, rel_moe, goal):
    def fails(n):
        met = rc.interval(np.arange(n + 1), n, method=method).rel_moe <= rel_moe
        return sum(math.comb(n, int(x)) for x in np.flatnonzero(met)) < goal * 2**n

    size = rc.assured_sample_size(0.5, rel_moe=rel_moe, assurance=goal, method=method)
    assert size == max(filter(fails, range(1, 90)), default=0) + 1


@pytest.mark.filterwarnings("ignore:alpha=")
@pytest.mark.parametrize("method", rc.METHODS)
@pytest.mark.parametrize("alpha", [1e-4, 0.5, 0.9])
def test_assurance_where_nearly_every_trial_is_an_event(method, alpha):
    x, options = np.arange(1, 25), {"method": method, "alpha": alpha}
    margins = rc.interval(x, 24, **options).rel_moe
    goals = np.append(np.maximum(margins, 1e-6) * 1.0001, 0.0057).clip(max=10)
    expected = (margins <= goals[:, None]) @ stats.binom.pmf(x, 24, 0.99)
    assert rc.assurance(24, 0.99, rel_moe=goals, **options) == pytest.approx(expected, abs=1e-12)


def test_the_assured_size_at_one_in_a_billion():
    n = rc.assured_sample_size(1e-9, rel_moe=0.4, method="wald")
    least = int(oracle.z_of(0.05) ** 2 / 0.16) + 1
    assert oracle.at_least(least, n - 1, 1e-9) < 0.9 <= oracle.at_least(least, n, 1e-9)
