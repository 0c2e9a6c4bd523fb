"""Every number that an explorer draws, held to Python's, all over the ranges of its settings.

For a new explorer, add a function `KIND_readouts`. It takes the explorer, and returns Python's
values as {method: {name of the read-out: a number, or a list of those drawn}}.
"""

import contextlib
import itertools
import re

import numpy as np
import pytest
from headless import run_copied_python
from states import corner_explorers, random_explorers
from tiers import slow_except

import rareci_widgets as rc
from rareci_widgets.numerics.arrays import flat
from rareci_widgets.stats.intervals.methods import METHODS
from rareci_widgets.stats.planning.formula import size_for_half_width
from rareci_widgets.widgets import EXPLORERS

BROKEN_TEXT = re.compile(r'NaN|(?<!data-value=")Infinity|(?<!margin is )undefined|\bnull\b')


def columns_by_method(explorer):
    names = {"n": "sample_size", "assured_n": "assured_sample_size"}
    frame = explorer.to_frame().rename(columns=names)
    return {method: rows.to_dict("list") for method, rows in frame.groupby("method")}


def performance_at(n, explorer, method):
    options = {"method": method, "alpha": explorer.alpha}
    return {
        "coverage": rc.coverage(n, explorer.p, **options),
        "expected_rel_moe": rc.expected_rel_moe(n, explorer.p, **options),
        "sample_size": rc.sample_size(explorer.p, rel_moe=explorer.rel_moe, **options),
    }


def performance_readouts(explorer):
    found = {method: performance_at(explorer.n, explorer, method) for method in explorer.methods}
    if "clopper-pearson" in found:
        settings = flat(explorer.p, explorer.rel_moe * explorer.p, explorer.alpha)
        size = size_for_half_width(METHODS["clopper-pearson"], *settings)
        found["clopper-pearson"]["half_width_size"] = size
    return found


def intervals_readouts(explorer):
    return columns_by_method(explorer)


def sampling_readouts(explorer):
    coverage = rc.coverage(explorer.n, explorer.p, method=explorer.method, alpha=explorer.alpha)
    running = explorer.to_frame().hit.mean()
    found = {"coverage": coverage, "running_coverage": running, "draws": explorer.draws}
    return {explorer.method: found}


def planning_readouts(explorer):
    return columns_by_method(explorer)


def tradeoff_readouts(explorer):
    found = columns_by_method(explorer)
    for method, columns in found.items():
        sizes = columns["sample_size"]
        columns["first_inside"] = list(itertools.compress(sizes, columns["inside"]))[:1]
        columns.update(performance_at(explorer.n or sizes[-1], explorer, method))
    return found


def table_readouts(explorer):
    return columns_by_method(explorer)


def ceiling_readouts(explorer):
    options = {"lot_size": explorer.lot_size, "alpha": explorer.alpha}
    plan = rc.ceiling_plan(explorer.limit, allowed=explorer.allowed, **options)
    found = {"n": plan.n, "chance": plan.chance(explorer.p)}
    with contextlib.suppress(ValueError):  # Then the explorer must show none either.
        fair = rc.ceiling_plan(explorer.limit, p=explorer.p, power=explorer.power, **options)
        found["allowance"] = fair.allowed
    return {"exact": found}


def stopping_readouts(explorer):
    plan = rc.stopping_plan(explorer.rel_moe, method=explorer.method, alpha=explorer.alpha)
    p = explorer.p
    costs = {"median_trials": plan.trials(p), "trials": plan.trials(p, 0.9)}
    chances = {"chance": plan.chance(p, explorer.cap), "coverage": plan.coverage(p)}
    return {explorer.method: {"events": plan.events, **costs, **chances}}


def rate_readouts(explorer):
    found = explorer.to_frame().set_index("method").to_dict("index")
    if explorer.x:
        for method in found:
            found[method]["coverage"] = rc.rate_coverage(
                1, explorer.x, method=method, alpha=explorer.alpha
            )
    if explorer.limit:
        needed = rc.exposure_for_ceiling(explorer.limit, allowed=explorer.x, alpha=explorer.alpha)
        found["exact"]["exposure_for_ceiling"] = needed
    return found


def comparison_readouts(explorer):
    found = explorer.to_frame().set_index("method").to_dict("index")
    truth = explorer.n1, explorer.x1 / explorer.n1, explorer.n2, explorer.x2 / explorer.n2
    if min(explorer.x1, explorer.x2) > 300:  # The page shows no coverage, which would be slow.
        return found
    for method in found:
        with contextlib.suppress(ValueError):
            coverage = getattr(rc, f"{explorer.measure}_coverage")
            found[method]["coverage"] = coverage(*truth, method=method, alpha=explorer.alpha)
    return found


def assumptions_readouts(explorer):
    if explorer.x is not None:
        found = explorer.to_frame().set_index("method").to_dict("index")
        # The page does not search for a bound that it would show as 0.
        if explorer.x < 0.02 * getattr(explorer.result.design, "deff", 1):
            found["allowed"]["lower"] = 0
        return found
    design, n, p, alpha = explorer.result, explorer.n, explorer.p, explorer.alpha
    count = n * design._observed_chance(p)
    validated = explorer.design == "test" and (explorer.known_positives or explorer.known_negatives)
    typical = round(count) if validated and count < 1 else count
    bounds = {
        "wilson": METHODS["wilson"].bounds(*flat(count, n, alpha)),
        "allowed": design._bounds(*flat(typical, n, alpha)),
    }
    found = {}
    for name, (lower, upper) in bounds.items():
        found[name] = {"rel_moe": (upper - lower).item() / (2 * p)}
        if explorer.design != "looks" or n * p <= 2000:
            method = None if name == "allowed" else name
            found[name]["coverage"] = design.coverage(n, p, method=method, alpha=alpha)
    goal = {"rel_moe": explorer.rel_moe, "alpha": alpha}
    found["wilson"]["sample_size"] = rc.sample_size(p, **goal)
    with contextlib.suppress(ValueError):
        found["allowed"]["sample_size"] = design.sample_size(p, **goal)
    return found


def check_readouts(node, explorer):
    page = node.show(explorer)
    expected = globals()[f"{explorer._kind}_readouts"](explorer)
    readouts = page.readouts()
    assert readouts
    for (name, method), numbers in readouts.items():
        wanted = pytest.approx(np.ravel(expected[method][name]).tolist(), rel=1e-6, abs=1e-15)
        assert numbers == wanted, (name, method, explorer)
    assert not BROKEN_TEXT.search(page.markup()), explorer
    assert repr(run_copied_python(page.python())) == repr(explorer)


@pytest.mark.slow
@pytest.mark.parametrize("kind", EXPLORERS)
def test_readouts_at_the_ends_of_the_ranges(node, kind):
    explorers = corner_explorers(kind)
    assert len(explorers) >= 4
    for explorer in explorers:
        check_readouts(node, explorer)


@pytest.mark.parametrize(("seed", "count"), slow_except([(0, 4), (1, 112)], [(0, 4)]))
@pytest.mark.parametrize("kind", EXPLORERS)
def test_readouts_anywhere(node, kind, seed, count):
    for explorer in random_explorers(kind, seed, count):
        check_readouts(node, explorer)


def test_readouts_for_an_imperfect_test_that_expects_almost_no_positives(node):
    test = {"sensitivity": 0.572, "false_positives": 5.09e-5}
    check_readouts(node, rc.AssumptionsExplorer("test", n=9, p=2.13e-10, alpha=0.215, **test))


@pytest.mark.slow
@pytest.mark.parametrize("settings", [{"p": 0.001}, {"x": 2}, {"x": 2, "known_negatives": 1000}])
def test_readouts_where_false_positives_raise_the_upper_bound(node, settings):
    check_readouts(node, rc.AssumptionsExplorer("test", n=2000, **settings))
