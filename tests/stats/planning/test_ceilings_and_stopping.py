import csv
import json

import numpy as np
import oracle
import pandas as pd
import pytest
from scipy.stats import binom, hypergeom, nbinom

import rareci_widgets as rc


def test_published_plans_rates_and_comparisons(outside):
    rows = list(csv.DictReader(outside("reference/next_questions.csv").read_text().splitlines()))
    for row in rows:
        value = getattr(getattr(rc, row["function"])(**json.loads(row["arguments"])), row["field"])
        value = {"": value, "per 100": 100 * value, "efficacy %": 100 * (1 - value)}[row["unit"]]
        assert abs(value - float(row["published"])) <= 0.5 * 10 ** -int(row["digits"]), row
    assert len(rows) == 78


@pytest.mark.parametrize("limit", [0.9, 0.5, 1 / 20_000, 1e-12])
@pytest.mark.parametrize("allowed", [0, 1, 40])
@pytest.mark.parametrize("alpha", [0.25, 0.05, 1e-9])
def test_a_ceiling_plan_is_the_first_n_that_will_do(limit, allowed, alpha):
    plan = rc.ceiling_plan(limit, allowed=allowed, alpha=alpha)
    at, before = (oracle.at_most(allowed, n, limit) for n in (plan.n, plan.n - 1))
    assert at <= alpha * (1 + 1e-15) < before
    assert plan.chance(limit / 3) == pytest.approx(
        float(oracle.at_most(allowed, plan.n, limit / 3))
    )
    assert plan.chance([0, 1]).tolist() == [1, 0]


def test_the_plans_that_the_book_quotes():
    assert rc.ceiling_plan(1 / 20_000, allowed=[0, 1]).n.tolist() == [59_914, 94_876]
    plans = rc.ceiling_plan(pd.Series({"a": 0.001, "b": 0.01}), p=pd.Series({"b": 0, "a": 5e-4}))
    assert (plans.n.to_dict(), plans.allowed.to_dict()) == (
        {"a": 19_439, "b": 299},
        {"a": 12, "b": 0},
    )


@pytest.mark.parametrize("lot", [None, 60, 700])
def test_the_allowance_is_the_least_that_has_the_power(lot):
    rng = np.random.default_rng(4)
    for _ in range(25):
        limit = rng.uniform(0.05, 0.8)
        p, power = limit * rng.uniform(0.2, 0.8), rng.uniform(0.3, 0.95)
        plan = rc.ceiling_plan(limit, p=p, power=power, lot_size=lot)
        c, n = np.arange(plan.allowed + 1)[:, None], np.arange(1, plan.n + 1)
        bad = lot and np.ceil(limit * lot)
        at_limit = hypergeom.cdf(c, lot, bad, n) if lot else binom.cdf(c, n, limit)
        sizes = n[np.argmax(at_limit <= 0.05, axis=1)]
        chances = (
            hypergeom.cdf(c[:, 0], lot, round(p * lot), sizes)
            if lot
            else binom.cdf(c[:, 0], sizes, p)
        )
        assert (sizes[-1], np.flatnonzero(chances >= power).tolist()) == (plan.n, [plan.allowed])
        assert plan.chance(p) == pytest.approx(chances[-1])


def test_a_lot_of_any_size():
    assert rc.ceiling_plan(0.001, allowed=3, lot_size=1e12).n == rc.ceiling_plan(0.001, allowed=3).n
    assert rc.ceiling_plan(1e-12, lot_size=1e12).n == 95 * 10**10
    assert rc.ceiling_plan(0.07, allowed=6, lot_size=100).n == 100  # Seven events, and not eight.


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"p": 0.02}, "p must be below the limit"),
        ({"p": 0.009999}, "too near the limit"),
        ({"power": 0.9}, "power needs p"),
        ({"p": 0.001, "allowed": 2}, "not both"),
        ({"allowed": 1, "lot_size": 100}, "whole lot of 100"),
        ({"allowed": -1}, "allowed must be"),
        ({"p": 0.001, "power": 80}, "use 0.8"),
    ],
)
def test_an_impossible_ceiling_plan_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        rc.ceiling_plan(0.01, **options)


@pytest.mark.parametrize("method", rc.METHODS)
def test_a_stopping_plan_matches_the_full_sum(method):
    plan = rc.stopping_plan(0.6, method=method)
    k = plan.events
    margins = rc.interval([[k], [k - 1]], [50, 10**4, 10**12], method=method).rel_moe
    assert margins[0].max() <= 0.6 < margins[1].max()
    n, p = np.arange(k, 1300)[:, None], np.array([0.05, 0.0583, 0.3, 0.5, 0.9, 0.999])
    lower, upper = rc.interval(k, n, method=method)
    expected = (nbinom.pmf(n - k, k, p) * ((lower <= p) & (p <= upper))).sum(0)
    np.testing.assert_allclose(plan.coverage(p), expected, atol=1e-11)
    assert plan.coverage(1e-12) == pytest.approx(
        plan.coverage(1e-7), abs=0.01 if method == "cloglog" else 1e-5
    )


@pytest.mark.parametrize("p", [0.5, 1e-4, 1e-12])
@pytest.mark.parametrize("chance", [0.05, 0.5, 0.99])
def test_the_cost_of_stopping(p, chance):
    plan = rc.stopping_plan(0.5)
    n = plan.trials(p, chance)
    assert oracle.at_least(17, n - 1, p) < chance * (1 - 1e-15) <= oracle.at_least(17, n, p)
    assert plan.chance(p, [16, n]) == pytest.approx([0, float(oracle.at_least(17, n, p))])


def test_the_manuals_calls_for_people_from_scipy():
    assert rc.ceiling_plan(0.001, allowed=3).n == nbinom.isf(0.05, 4, 0.001) + 4
    assert rc.stopping_plan(0.5).trials(0.001, 0.9) == nbinom.ppf(0.9, 17, 0.001) + 17


def test_an_exact_tie_counts():
    # With a fair coin, 2k - 1 tosses give k heads exactly half the time.
    plan = rc.stopping_plan(np.geomspace(0.01, 1, 300))
    assert (plan.trials(0.5, 0.5) == 2 * plan.events - 1).all()
