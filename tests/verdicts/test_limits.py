"""There is one decision about a limit: a study that follows a plan and passes it is told so."""

import functools

import numpy as np
import pandas as pd
import pytest

import rareci_widgets as rc

SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 40))]


# Designs that change nothing.
PLAIN_DESIGNS = [
    rc.Clusters(size=1, icc=0),
    rc.Looks(1),
    rc.ImperfectTest(sensitivity=1, specificity=1),
]


def random_question(rng):
    return {"limit": 10 ** rng.uniform(-8, -0.5), "alpha": rng.choice([0.25, 0.1, 0.05, 0.001])}


def random_allowance(rng, limit, for_power):
    if for_power:
        return {"p": limit * rng.uniform(0.05, 0.6), "power": rng.uniform(0.5, 0.95)}
    return {"allowed": rng.integers(6)}


def findings_around(plan, assess):
    """At the plan's allowance, with no events, with one trial too few, and one event too many."""
    x, n = plan.allowed, plan.n
    return [assess(*counts).finding for counts in ((x, n), (0, n), (x, n - 1), (x + 1, n))]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("for_power", [False, True])
@pytest.mark.parametrize("in_lot", [False, True])
def test_a_ceiling_plan_is_passed_just_as_it_says(seed, for_power, in_lot):
    rng = np.random.default_rng([seed, for_power, in_lot])
    asked = random_question(rng)
    if in_lot:
        asked["lot_size"] = int(10 ** rng.uniform(0.8, 3) / asked["limit"])
    plan = rc.ceiling_plan(**asked, **random_allowance(rng, asked["limit"], for_power))
    designs = [] if in_lot else PLAIN_DESIGNS
    for assess in (rc.assess, *(design.assess for design in designs)):
        found = findings_around(plan, functools.partial(assess, side="upper", **asked))
        assert found == ["below", "below", "not shown", "not shown"], assess


@pytest.mark.parametrize("design", PLAIN_DESIGNS, ids=repr)
def test_a_design_that_changes_nothing_has_the_exact_bounds(design):
    for side in ("upper", "lower"):
        ours, exact = (
            design.interval([0, 3, 9], 9, side=side),
            rc.interval([0, 3, 9], 9, side=side, method="exact"),
        )
        assert np.array([*ours]) == pytest.approx(np.array([*exact]))
    # Here the bound is just equal to the limit.
    assert design.assess(0, 2, limit=0.5, alpha=0.25, side="upper").finding == "below"


@pytest.mark.parametrize("seed", SEEDS)
def test_an_exposure_for_a_ceiling_is_passed_just_as_it_says(seed):
    rng = np.random.default_rng(seed)
    asked, x = random_question(rng), rng.integers(30)
    asked["limit"] *= 1000
    exposure = rc.exposure_for_ceiling(**asked, allowed=x)
    studies = (x, exposure), (0, exposure), (x, exposure * (1 - 1e-9)), (x + 1, exposure)
    found = [rc.assess_rate(*study, **asked).finding for study in studies]
    assert found == ["below", "below", "not shown", "not shown"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_study_that_stops_as_planned_is_precise_enough(seed):
    rng = np.random.default_rng(seed)
    asked = {"rel_moe": rng.uniform(0.1, 0.9), "alpha": rng.choice([0.1, 0.05, 0.01])}
    asked["method"] = str(rng.choice(["wilson", "wald", "exact", "agresti-coull", "jeffreys"]))
    events = rc.stopping_plan(**asked).events
    for p in 10 ** rng.uniform(-8, -0.5, 3):
        n = events + rng.negative_binomial(events, p)
        assert rc.assess(events, n, **asked).verdict.startswith("Precise enough")


def test_a_lot_passes_with_fewer_trials():
    studies = [rc.assess(0, n, limit=0.01, lot_size=500) for n in (225, 224)]
    assert [study.finding for study in studies] == ["below", "not shown"]
    assert studies[0].to_frame().columns[-1] == "lot_size"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"lot_size": 500}, "give limit too"),
        ({"lot_size": 500, "benchmark": 0.1}, "give limit too"),
        ({"lot_size": 99, "limit": 0.1}, "at least the 100 trials, but got 99"),
        ({"lot_size": 500.5, "limit": 0.1}, "lot_size must be a whole number"),
        ({"lot_size": 500, "limit": 0.1, "x": 0.5, "fractional": True}, "needs whole counts"),
    ],
)
def test_a_lot_that_cannot_be_tested_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        rc.assess(**{"x": 1, "n": 100} | arguments)


@pytest.mark.parametrize(
    "side",
    ["two-sided", *(pytest.param(side, marks=pytest.mark.slow) for side in ("upper", "lower"))],
)
@pytest.mark.parametrize("question", ["limit", "benchmark"])
@pytest.mark.parametrize("size", ["trials", "exposure", "expected"])
def test_each_row_of_a_table_is_judged_as_one_study_is(size, question, side):
    rows = [(0, 298), (0, 299), (0, 299), (1, 900), (6, 300), (7, 300), (30, 300)]
    assess = rc.assess if size == "trials" else rc.assess_rate
    column = {"trials" if size == "trials" else "exposure": size}
    asked = {question: 0.01, "side": side}
    counts = pd.DataFrame(rows, columns=["events", size])
    table = rc.assess_table(counts, totals=False, **column, **asked)
    studies = [assess(*row, **asked) for row in rows]
    assert table.finding.tolist() == [study.finding for study in studies]
    if question == "limit":
        above = [study.verdict.startswith("Above the limit") for study in studies]
        assert table.above_limit.tolist() == above


def test_a_question_only_adds_columns_at_the_end():
    counts = pd.DataFrame({"finding": list("abc"), "events": [0, 9, 0], "trials": [900, 90, 0]})
    with pytest.warns(UserWarning, match="no usable count"):
        plain, judged = rc.assess_table(counts), rc.assess_table(counts, limit=0.01)
    pd.testing.assert_frame_equal(judged.iloc[:, :-2], plain)
    assert judged["finding (2)"].dropna().tolist() == ["below", "not shown"]
    assert judged["above_limit"].tolist() == [False, True, pd.NA]
    with pytest.raises(ValueError, match="limit or benchmark, but not both"):
        rc.assess_table(counts, limit=0.1, benchmark=0.1)
    with pytest.raises(ValueError, match="For 5%, use"):
        rc.assess_table(counts, limit=5)
