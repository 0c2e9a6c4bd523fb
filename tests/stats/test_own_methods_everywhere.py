"""A user's function in every call that takes a method: plans, verdicts, designs and tables."""

import copy
import inspect
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from own_functions import (
    WILSON,
    every_interval,
    far_counts,
    full_sum,
    gaps,
    plain_coverage,
    single_values,
    textbook,
)
from scipy.stats import betabinom, binom, nbinom

import rareci_widgets as rc
from rareci_widgets.counts.assessment.result_table import ResultTable
from rareci_widgets.reports.table_report import RowsReport
from rareci_widgets.stats.intervals.methods import METHODS, find_method, find_methods

SITES = pd.DataFrame(
    {"site": list("ABCD"), "events": [0, 5, 38, 21], "trials": [900, 2100, 1900, 1800]}
)
# These follow a formula for "wilson" and the expected margin for a function, or are only text.
DIFFERENT = ["method", "n_needed", "more_needed", "verdict", "sentence", "rel_moe_interval"]


def figures(result):
    found = {key: value for key, value in result.to_dict().items() if key not in DIFFERENT}
    return [
        *(found.pop("coverage_range", None) or ()),
        *(v for v in found.values() if not isinstance(v, dict)),
    ]


def stopping(method):
    plan = rc.stopping_plan([0.5, 0.2], method=method)
    return [*plan.events, *plan.coverage(1e-6), *plan.coverage(0.3), *plan.coverage(0.99)]


def table(method):
    frame = rc.assess_table(SITES, method=method)
    return (
        frame.drop(columns=DIFFERENT, errors="ignore")
        .astype(object)
        .fillna("")
        .values.ravel()
        .tolist()
    )


CALLS = {
    "interval": lambda m: figures(rc.interval(8, 21720, method=m, side="upper")),
    "assess": lambda m: [
        *figures(rc.assess(8, 21720, method=m)),
        *figures(rc.assess(0, 299, method=m, limit=0.01)),
        *figures(rc.assess(290, 299, method=m, benchmark=0.9, side="lower")),
        *figures(rc.assess(40, 1e12, method=m, side="upper")),
    ],
    "coverage": lambda m: rc.coverage([10, 21720, 1e12], [0.9, 4e-4, 1e-11], method=m),
    "expected_width": lambda m: rc.expected_width([10, 1e9], [0.9, 1e-8], method=m),
    "expected_rel_moe": lambda m: rc.expected_rel_moe([10, 1e9], [0.9, 1e-8], method=m),
    "expected_rel_moe_interval": lambda m: figures(rc.expected_rel_moe_interval(23, 1e6, method=m)),
    "simulate": lambda m: figures(rc.simulate(1000, 0.01, method=m)),
    "assurance": lambda m: rc.assurance([30, 23986], [0.8, 1e-3], rel_moe=0.4, method=m),
    "assured_sample_size": lambda m: [
        rc.assured_sample_size(p, rel_moe=0.4, method=m) for p in (1 / 20_000, 0.1, 0.8)
    ],
    "first_sample_size": lambda m: [
        rc.first_sample_size(1e-6, methods=m),
        rc.first_sample_size(0.1, methods=[m, "wald"]),
        rc.first_sample_size(0.9, methods=[m, "exact"], require="any"),
    ],
    "maintained_sample_size": lambda m: rc.maintained_sample_size(1e-6, method=m).n,
    "stopping_plan": stopping,
    "assess_table": table,
    "pool": lambda m: figures(rc.pool(SITES, method=m)),
    "case_study": lambda m: figures(rc.paper.case_study("vaccine", method=m)),
    "designs": lambda m: [
        *figures(rc.Looks(3).assess(8, 21720, method=m)),
        *rc.Looks(10).coverage([300_000, 200, 1e9], [1e-4, 0.9, 0.1], method=m),
        *rc.Clusters(size=20, icc=0.1).coverage([3000, 200], [0.01, 0.9], method=m),
        rc.ImperfectTest(sensitivity=0.9, specificity=0.999).coverage(3000, 0.01, method=m),
    ],
}
NOT_FOR_ONE_PROPORTION = {
    "assess_rate": lambda m: rc.assess_rate(3, 10, method=m),
    "rate_interval": lambda m: rc.rate_interval(3, 10, method=m),
    "rate_coverage": lambda m: rc.rate_coverage(10, 0.3, method=m),
    "exposure_for_margin": lambda m: rc.exposure_for_margin(0.3, rel_moe=0.5, method=m),
    "ratio_interval": lambda m: rc.ratio_interval(3, 10, 4, 10, method=m),
    "ratio_coverage": lambda m: rc.ratio_coverage(10, 0.3, 10, 0.3, method=m),
    "difference_interval": lambda m: rc.difference_interval(3, 10, 4, 10, method=m),
    "difference_coverage": lambda m: rc.difference_coverage(10, 0.3, 10, 0.3, method=m),
    "table of rates": lambda m: rc.assess_table(SITES, exposure="trials", method=m),
}


@pytest.mark.parametrize(
    "name",
    CALLS,
)
def test_wilson_as_a_function_is_wilson(name):
    found, expected = (np.array(CALLS[name](m), object).ravel() for m in (WILSON, "wilson"))
    for one, other in zip(found, expected, strict=True):
        assert one == (pytest.approx(other, rel=1e-7, abs=0) if isinstance(other, float) else other)


def test_no_call_with_a_method_is_left_out():
    functions = {name: getattr(rc, name) for name in rc.__all__}
    takers = {
        name
        for name, function in functions.items()
        if inspect.isfunction(function) and "method" in inspect.signature(function).parameters
    }
    # A plan is made of the sizes that are tested here.
    assert takers - {"plan"} <= {*CALLS, *NOT_FOR_ONE_PROPORTION, "sample_size"}


@pytest.mark.parametrize("name", NOT_FOR_ONE_PROPORTION)
def test_rates_and_two_groups_refuse_a_function(name):
    with pytest.raises(ValueError, match="only for one proportion, so 'gaps' cannot"):
        NOT_FOR_ONE_PROPORTION[name](gaps)


def test_a_built_in_method_may_be_given_as_an_object():
    assert rc.rate_interval(3, 10, method=METHODS["wilson"]) == rc.rate_interval(
        3, 10, method="score"
    )
    assert rc.coverage(30, 0.1, method=METHODS["wald"]) == rc.coverage(30, 0.1, method="wald")


def test_weighted_counts_are_refused():
    with pytest.raises(ValueError, match="whole counts only"):
        rc.interval(1.5, 10, method=textbook, fractional=True)
    assert rc.paper.case_study("aircraft", method=textbook).x == 24


@pytest.mark.parametrize("function", [WILSON, single_values, gaps])
@pytest.mark.parametrize("p", [1e-12, 0.03, 0.9])
def test_a_sample_size_is_true_of_the_function(function, p):
    n = rc.sample_size(p, rel_moe=0.2, method=function)
    if n <= 1e12:
        before, at = rc.expected_rel_moe([n - 1, n], p, method=function)
        assert at <= 0.2 < before
    else:
        assert n * p == pytest.approx(
            rc.sample_size(1e-9, rel_moe=0.2, method=function) * 1e-9, 1e-6
        )


def uneven(x, n, alpha):
    """Wilson's interval, but wider for every fourth count."""
    return textbook(x, n, alpha)[0], textbook(x + (x % 4 == 0) * (x < n), n, alpha)[1]


@pytest.mark.slow
@pytest.mark.parametrize(("p", "goal"), [(0.03, 0.5), (0.2, 0.3), (0.93, 0.05)])
def test_plans_against_trying_every_n(p, goal):
    within, assured = [], []
    for n in range(1, 2500):
        x = np.arange(n + 1)
        lower, upper = np.clip(uneven(x, n, 0.05), 0, 1)
        covered = abs(full_sum((lower <= p) & (p <= upper), p) - 0.95) <= 0.02
        within.append(covered and full_sum(upper - lower, p) / 2 <= goal * p)
        assured.append(full_sum((x > 0) & ((upper - lower) / 2 <= goal * x / n), p) >= 0.9)
    tolerances = {"rel_moe": goal, "coverage_tol": 0.02}
    assert rc.first_sample_size(p, methods=uneven, **tolerances) == np.argmax(within) + 1
    kept = rc.maintained_sample_size(p, method=uneven, **tolerances)
    assert kept.n == np.flatnonzero(~np.array(within))[-1] + 2
    size = rc.assured_sample_size(p, rel_moe=goal, method=uneven)
    assert size == np.flatnonzero(~np.array(assured))[-1] + 2


def test_results_say_what_was_checked():
    kept = rc.maintained_sample_size(0.1, method=WILSON, coverage_tol=0.02)
    assert not kept.proven
    assert f"checked at {kept.to_dict()['sizes_tried']:,} sizes" in str(kept)
    assert "sizes_tried" not in rc.maintained_sample_size(0.1).to_dict()
    assert "not proven" in rc.stopping_plan(0.5, method=WILSON).sentence
    assert "not proven" not in rc.stopping_plan(0.5).sentence
    for result in (rc.interval, rc.assess):
        assert "90% interval has equal tails" in str(result(3, 100, method=WILSON, side="upper"))
    assert "equal tails" in str(rc.pool(SITES, method=WILSON, side="upper"))


def never_narrow(x, n, alpha):
    return x / n - 0.05, x / n + 0.05


@pytest.mark.parametrize(
    "call",
    [
        lambda: rc.sample_size(0.01, rel_moe=0.5, method=never_narrow),
        lambda: rc.assured_sample_size(0.01, rel_moe=0.5, method=never_narrow),
        lambda: rc.first_sample_size(0.01, methods=never_narrow),
        lambda: rc.maintained_sample_size(0.01, method=never_narrow),
        lambda: rc.stopping_plan(0.5, method=never_narrow),
        lambda: rc.first_sample_size(0.01, methods=gaps),
        lambda: rc.maintained_sample_size(0.01, method=gaps),
    ],
)
def test_a_goal_that_is_never_met(call):
    with pytest.raises(ValueError, match="tried"):
        call()


def test_a_review_makes_no_promise_for_a_goal_that_is_never_met():
    study = rc.assess(8, 21720, method=never_narrow)
    assert (study.n_needed, study.events_needed) == (None, None)
    assert "the goal takes" not in study.verdict
    frame = rc.assess_table(SITES, method=never_narrow)
    assert frame["note"][1] == "no size that was tried meets the goal"
    page = RowsReport(ResultTable(frame, method=find_method(never_narrow)), None).page()
    assert "The goal takes" not in page


@pytest.mark.parametrize("bounds", [(0, 0), (0, 1), (1, 1), (0.3, 0.3)])
@pytest.mark.parametrize("x", [0, 3, 49, 50])
def test_a_review_of_a_useless_interval(bounds, x):
    study = rc.assess(x, 50, method=lambda x, n, alpha: bounds)
    assert (study.lower, study.upper) == bounds
    assert "nan" not in str(study) + json.dumps(study.to_dict(), allow_nan=False)


def test_the_range_of_coverage_when_nearly_every_trial_is_an_event():
    found = rc.assess(1e12 - 5, 1e12, method=WILSON).coverage_range
    assert found == pytest.approx(rc.assess(1e12 - 5, 1e12).coverage_range, abs=1e-4)


def test_the_range_of_coverage_of_an_irregular_function():
    study = rc.assess(9, 200, method=gaps)
    inside = np.linspace(study.lower, study.upper, 4000)[1:-1]
    found = rc.coverage(200, inside, method=gaps)
    assert study.coverage_range == pytest.approx((found.min(), found.max()), abs=1e-3)


@pytest.mark.parametrize("p", [0.02, 0.7])
def test_stopped_coverage_against_the_full_sum(p):
    def by_parity(x, n, alpha):
        return textbook(x, n + n % 2 * (n // 4), alpha)

    plan = rc.stopping_plan(0.6, method=by_parity)
    n = np.arange(plan.events, 20_000)
    lower, upper = by_parity(plan.events, n, 0.05)
    expected = nbinom.pmf(n - plan.events, plan.events, p) @ ((lower <= p) & (p <= upper))
    assert plan.coverage(p) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize("function", [gaps, far_counts])
@pytest.mark.parametrize("p", [0.1, 0.8])
def test_designs_against_the_full_sum(function, p):
    def holds(n):
        lower, upper = every_interval(function, n)
        return (lower <= p) & (p <= upper)

    seen = 0.9 * p + 0.03 * (1 - p)
    found = rc.ImperfectTest(sensitivity=0.9, specificity=0.97).coverage(60, p, method=function)
    assert found == pytest.approx(full_sum(holds(60), seen))
    one = betabinom.pmf(np.arange(21), 20, 4 * p, 4 * (1 - p))
    expected = np.convolve(np.convolve(one, one), one) @ holds(60)
    assert rc.Clusters(size=20, icc=0.2).coverage(60, p, method=function) == pytest.approx(expected)
    chances = np.ones(1)
    for n in (20, 40, 60):
        chances = np.convolve(chances, binom.pmf(np.arange(21), 20, p)) * holds(n)
    assert rc.Looks(3).coverage(60, p, method=function) == pytest.approx(chances.sum())
    assert rc.Looks(1).coverage(60, p, method=function) == pytest.approx(
        plain_coverage(function, 60, p)
    )


LABEL = "<i>A & **B**</i> {x} [truth]"
MINE = find_methods({LABEL: textbook})[0]


@pytest.mark.parametrize(
    "make",
    [
        lambda: rc.assess(8, 21720, method=MINE),
        lambda: replace(rc.stopping_plan(0.5, method=MINE), p=0.01),
        lambda: rc.pool(SITES, method=MINE),
        lambda: rc.Looks(3).assess(8, 21720, method=MINE),
    ],
)
def test_results_print_and_turn_into_data(make):
    result = copy.deepcopy(make())
    assert LABEL in " ".join(str(result).split())
    assert "<i>" not in result._repr_html_()
    assert json.loads(json.dumps(result.to_dict()))["method"] == LABEL
    assert result.to_frame()["method"].tolist() == [LABEL]


def test_a_table_keeps_only_the_name():
    frame = rc.assess_table(SITES, method=MINE)
    assert json.loads(json.dumps(frame.attrs))["method"] == LABEL
    with pytest.raises(ValueError, match="Pass the function again as method="):
        rc.pool(frame)
    assert rc.pool(frame, method=MINE) == rc.pool(SITES, method=MINE)
    without, given = (RowsReport(ResultTable(frame, method=m), None).page() for m in (None, MINE))
    assert "&lt;i&gt;A" in without
    assert "<i>A" not in without + given
    assert (">Coverage<" in without, ">Coverage<" in given) == (False, True)
