"""Clusters, repeated looks and imperfect tests, against plain sums and seeded simulations."""

import csv
import json

import mpmath
import numpy as np
import pandas as pd
import pytest
from scipy.stats import beta, betabinom, binom

import rareci_widgets as rc
from rareci_widgets.cli import main

TEST = rc.ImperfectTest(sensitivity=(103, 122), specificity=(399, 401))
KNOWN = rc.ImperfectTest(sensitivity=0.85, specificity=0.995)
DESIGNS = [rc.Clusters(size=20, icc=0.2), rc.Looks(10), rc.Looks(), KNOWN, TEST]


def holds(bounds, p):
    lower, upper = bounds
    return (lower <= p) & (p <= upper)


def test_the_reference_values(outside):
    _, *rows = csv.reader(outside("reference/new_calls.csv").read_text().splitlines())
    for call, *values in rows:
        found = eval(call, {"rc": rc})
        found = [found] if isinstance(found, float) else list(found)
        assert found == pytest.approx([float(v) for v in values if v], rel=2e-6), call


@pytest.mark.parametrize("design", DESIGNS, ids=repr)
def test_arrays_keep_their_labels_and_a_plan_just_meets_its_goal(design):
    both = design.interval(pd.Series({"a": 30, "b": 10**10}), pd.Series({"b": 10**12, "a": 900}))
    assert both.upper["a"] == pytest.approx(design.interval(30, 900).upper)
    assert both.lower["b"] <= both.estimate["b"] <= both.upper["b"]
    for p, n in zip([0.1, 0.3], design.sample_size([0.1, 0.3], rel_moe=0.2), strict=True):
        sizes = np.array([n, n - getattr(design, "size", 1)], float)
        lower, upper = design._bounds(sizes * design._observed_chance(p), sizes, np.full(2, 0.05))
        assert ((upper - lower) / (2 * p) <= 0.2).tolist() == [True, False]


@pytest.mark.parametrize("method", [None, "wilson", "wald"])
@pytest.mark.parametrize(
    ("n", "p", "size", "icc"), [(2000, 0.01, 20, 0.2), (95, 0.8, 10, 0.9), (600, 1e-4, 200, 0.01)]
)
def test_a_clusters_coverage_is_the_plain_sum(method, n, p, size, icc):
    design, chances = rc.Clusters(size=size, icc=icc), [1]
    for members in [size] * (n // size) + [n % size]:
        shapes = p * (1 - icc) / icc, (1 - p) * (1 - icc) / icc
        chances = np.convolve(chances, betabinom.pmf(np.arange(members + 1), members, *shapes))
    x = np.arange(n + 1)
    bounds = rc.interval(x, n, method=method) if method else design.interval(x, n)
    assert design.coverage(n, p, method=method) == pytest.approx(chances @ holds(bounds, p), 1e-8)


def test_groups_that_are_not_alike_or_are_vast_in_number():
    for n, p in ((2000, 0.01), (10**12, 1e-11), (10**12, 0.3)):
        assert rc.Clusters(size=50, icc=0).coverage(n, p) == pytest.approx(
            rc.coverage(n, p, method="exact"), 1e-6
        )
    wholly = rc.Clusters(size=10, icc=1).coverage(400, 0.1)
    assert wholly == pytest.approx(rc.coverage(40, 0.1, method="exact"))
    # The ordinary interval is too short by the root of the design effect, which is 2.
    assert rc.Clusters(size=16, icc=0.2).coverage(10**12, 0.01, method="wilson") == pytest.approx(
        0.6729, abs=1e-4
    )


@pytest.mark.parametrize("method", [None, "wilson"])
def test_each_coverage_agrees_with_a_simulation(method):
    rng, draws = np.random.default_rng(7), 4000

    def agrees(design, x, n, p):
        bounds = rc.interval(x, n) if method else design.interval(x, n)
        share = holds(bounds, p).reshape(draws, -1).all(1).mean()
        exact = design.coverage(np.max(n), p, method=method)
        assert abs(share - exact) <= 4 * np.sqrt(exact * (1 - exact) / draws) + 1e-3, design

    agrees(DESIGNS[0], rng.binomial(20, rng.beta(0.04, 3.96, (draws, 100))).sum(1), 2000, 0.01)
    agrees(KNOWN, rng.binomial(3000, 0.02 * 0.85 + 0.98 * 0.005, draws), 3000, 0.02)
    for design, looks, step, p in (
        (rc.Looks(10), 10, 30_000, 1e-4),
        (rc.Looks(5), 5, 10**11, 0.7),
        (rc.Looks(), 200, 1, 0.05),
    ):
        agrees(
            design,
            rng.binomial(step, p, (draws, looks)).cumsum(1),
            step * np.arange(1, looks + 1),
            p,
        )


@pytest.mark.parametrize(("x", "alpha"), [(0, 0.05), (1, 1e-11), (9, 0.5), (10**11, 0.05)])
def test_the_any_time_bounds_solve_their_definition(x, alpha):
    with mpmath.workdps(50):
        for mean in filter(None, 10**12 * np.array([*rc.Looks().interval(x, 10**12, alpha=alpha)])):
            mean = mpmath.mpf(mean)
            stake = (
                mpmath.log(13.5) + mpmath.loggamma(x + 3) + mean - (x + 3) * mpmath.log(mean + 3)
            )
            assert float(stake) == pytest.approx(-np.log(alpha), 1e-8)
    assert rc.Looks().sample_size(1e-9) / 1e9 == pytest.approx(38, abs=0.5)


@pytest.mark.parametrize("x", [0, 30, 120, 2900])
def test_a_tests_bounds_are_quantiles_of_the_melded_ratio(x):
    def draw(right, tried, upper):
        shapes = (right + 1, tried - right) if upper else (right, tried - right + 1)
        return beta.rvs(*shapes, size=400_000, random_state=int(right)) if right or upper else 0

    for upper, bound in enumerate(TEST.interval(x, 3330)):
        count = max(x, 3330 * 2 / 401) if upper else x
        q, f, s = draw(count, 3330, upper), draw(2, 401, not upper), draw(103, 122, not upper)
        quantile = np.quantile(np.clip((q - f) / (s - f), 0, 1), 0.975 if upper else 0.025)
        assert bound == pytest.approx(quantile, rel=0.01)


def test_with_validation_counts_the_level_holds_over_all_three_studies():
    rng, hits = np.random.default_rng(1), []
    for found, cleared in zip(rng.binomial(40, 0.85, 60), rng.binomial(300, 0.99, 60), strict=True):
        test, x = (
            rc.ImperfectTest(sensitivity=(found, 40), specificity=(cleared, 300)),
            rng.binomial(2000, 0.052, 8),
        )
        hits += [
            test._bound_holds(x * 1.0, *np.full((3, 8), [[2000], [0.05], [0.2]]), side)
            for side in ("lower", "upper")
        ]
    assert min(np.mean(hits[0::2]), np.mean(hits[1::2])) >= 0.9
    x = np.arange(61)
    given = binom.pmf(x, 60, TEST._observed_chance(0.2)) @ holds(TEST.interval(x, 60), 0.2)
    assert TEST.coverage(60, 0.2) == pytest.approx(given)


@pytest.mark.parametrize(
    "design", [rc.Clusters(size=4, icc=0.3), rc.Looks(1), rc.Looks(), KNOWN], ids=repr
)
def test_a_limit_or_a_benchmark_is_falsely_claimed_seldom(design):
    x = np.arange(41)
    for p in (0.03, 0.2, 0.6, 0.97):
        chances = binom.pmf(x, 40, design._observed_chance(p))
        if isinstance(design, rc.Clusters):
            chances = np.polynomial.polynomial.polypow(
                betabinom.pmf(range(5), 4, p * 7 / 3, (1 - p) * 7 / 3), 10
            )
        for question in ({"limit": p}, {"benchmark": p}):
            found = np.array([design.assess(k, 40, alpha=0.1, **question).finding for k in x])
            assert chances @ (found != "not shown") <= 0.1


def test_the_survey_that_looked_precise():
    study = TEST.assess(50, 3330, per=100)
    assert all(
        words in study.verdict
        for words in ("0% to 2.06%", "could be false", "more known negatives")
    )
    assert ("Precise enough" in study.verdict, study.n_needed) == (False, None)
    with pytest.raises(ValueError, match=r"No number of trials.*known negatives"):
        TEST.sample_size(0.01)
    floor = TEST._least_rel_moe(np.array([0.01]), np.array([0.05]))
    assert TEST.interval(
        round(1e12 * TEST._observed_chance(0.01)), 10**12
    ).rel_moe == pytest.approx(floor, 1e-4)
    with pytest.raises(ValueError, match="known positives"):
        TEST.sample_size(0.5, rel_moe=0.05)


def test_counts_that_contradict_the_test_show_nothing():
    for x, limit in ((0, 0.001), (0, 0.5), (9990, 0.001)):
        study = KNOWN.assess(x, 10_000, limit=limit)
        assert (study.finding, "contradict" in study.verdict) == ("not shown", True)


def test_the_upper_bound_counts_at_least_the_expected_false_positives():
    test = rc.ImperfectTest(sensitivity=0.9, specificity=0.99)
    assert test.interval(range(5), 367).upper == pytest.approx([0.018401123] * 4 + [0.019853595])
    assert test.assess(0, 367, limit=1e-5).finding == "not shown"
    validated = rc.ImperfectTest(sensitivity=0.9, specificity=(990, 1000))
    assert validated.interval(0, 400).upper == pytest.approx(0.018464036)


def test_an_imperfect_test_never_beats_a_perfect_one_that_found_nothing():
    rng = np.random.default_rng(4)
    n = np.ceil(10 ** rng.uniform(0, 9, 12))
    perfect = rc.interval(0, n, method="exact").upper
    for specificity in (1, *(1 - 10 ** rng.uniform(-8, -0.5, 8)), (399, 401)):
        test = rc.ImperfectTest(sensitivity=rng.choice([0.6, 1]), specificity=specificity)
        assert (test.interval(0, n).upper >= perfect * (1 - 1e-9)).all(), test


@pytest.mark.parametrize("specificity", [0.9, pytest.param((90, 100), marks=pytest.mark.slow)])
def test_a_tests_coverage_is_the_plain_sum_where_its_upper_bound_is_raised(specificity):
    test, x = rc.ImperfectTest(sensitivity=0.8, specificity=specificity), np.arange(121)
    bounds = test.interval(x, 120)
    for p in (1e-6, 0.01, *(bounds.upper[0] * np.array([0.999, 1.001])), 0.4):
        plain = binom.pmf(x, 120, 0.1 + 0.7 * p) @ holds(bounds, p)
        assert test.coverage(120, p) == pytest.approx(plain, 1e-9)
        assert plain >= 0.95


def test_an_estimated_design_effect_says_so():
    events, trials = [1, 38, 2, 0, 21, 3, 5, 44], [2000, 2100, 1900, 2200, 1800, 2000, 2050, 1950]
    design = rc.Clusters.from_counts(events, trials)
    assert all(words in design.assess(114, 16_000).verdict for words in ("approximate", "Only 7"))
    whole = rc.pool(pd.DataFrame({"x": events, "n": trials}), alpha=0.01)
    assert [*design.interval(114, 16_000, alpha=0.01)] == pytest.approx([whole.lower, whole.upper])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("rc.Clusters(size=0, icc=0.1)", "size must be"),
        ("rc.Clusters(size=5, icc=20)", "For 20%, use 0.2"),
        ("rc.Clusters(size=2.5, icc=0.1).coverage(100, 0.1)", "whole size"),
        ("rc.Clusters.from_counts([0, 0], [9, 9])", "both outcomes"),
        ("rc.Clusters.from_counts([1], [9])", "two groups"),
        ("rc.Clusters.from_counts([1, 10], 9)", "10 in 9 at position 1"),
        ("rc.Clusters.from_counts([1, 3], 9).coverage(18, 0.1)", "no exact coverage"),
        ("rc.Looks(0)", "from 1 to 1,000"),
        ("rc.Looks(2).interval(3, 2)", "x must be from 0 to n"),
        ("rc.Looks(2).assess([1, 2], 9)", "single number"),
        ("rc.Looks().interval(1, 9, side='up')", "Unknown side 'up'"),
        ("rc.Looks(2).assess(1, 9, limit=0.1, side='lower')", "lower bound cannot show"),
        ("rc.Looks(2).sample_size(1e-12)", "limit of 1e12"),
        ("rc.Looks(2).coverage(9, 0.1, method='logit')", "not offered"),
        ("rc.ImperfectTest(sensitivity=0.3, specificity=0.7)", "no better than chance"),
        ("rc.ImperfectTest(sensitivity=(9, 8), specificity=1)", "right at most tried"),
        ("rc.ImperfectTest(sensitivity=85, specificity=1)", "For 85%, use 0.85"),
    ],
)
def test_a_bad_value_is_refused_with_the_reason(call, words):
    with pytest.raises(ValueError, match=words):
        eval(call)


@pytest.mark.parametrize(
    ("flags", "design"),
    [
        ("--cluster-size 20 --icc 0.2", DESIGNS[0]),
        ("--looks 10", DESIGNS[1]),
        ("--looks any", DESIGNS[2]),
        (
            "--sensitivity 103/122 --specificity 99.5%",
            rc.ImperfectTest(sensitivity=(103, 122), specificity=0.995),
        ),
    ],
)
def test_the_commands_take_each_design(capsys, flags, design):
    main(["interval", "50", "3330", "--json", *flags.split()])
    assert json.loads(capsys.readouterr().out) == design.assess(50, 3330).to_dict()
    main(["plan", "--p", "0.01", "--json", *flags.split()])
    assert json.loads(capsys.readouterr().out)["sample_size"] == design.sample_size(0.01)
    assert main(["interval", "5", "90", "--icc", "0.1", "--looks", "2"]) == 1
    assert "do not combine" in capsys.readouterr().err
