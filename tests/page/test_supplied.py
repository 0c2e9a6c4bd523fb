"""Methods that Python supplies, as the page's cores take them."""

import io

import numpy as np
import pandas as pd
import pytest
from headless import RefusedError, run_copied_python
from states import random_explorers
from statsmodels.stats.proportion import proportion_confint
from tiers import slow_except

import rareci_widgets as rc

COMPARING = [
    rc.Explorer,
    rc.IntervalExplorer,
    rc.PlanningExplorer,
    rc.TradeoffExplorer,
    rc.TableExplorer,
]


def score(x, n, alpha):
    """Wilson's interval, which the page can compute for itself."""
    return proportion_confint(x, n, alpha, method="wilson")


def readouts_of(page, method):
    return {name: values for (name, owner), values in page.readouts().items() if owner == method}


@pytest.mark.parametrize("kind", COMPARING)
def test_a_function_has_the_readouts_of_the_same_method_in_the_page(node, kind):
    page = node.show(kind(methods=["wilson", score]))
    own, built_in = readouts_of(page, "score (own)"), readouts_of(page, "wilson")
    assert own.keys() == built_in.keys()
    for name in own:
        # Wilson's size is by formula, and a function's is where its expected margin meets the goal.
        depends_on_formula = kind is rc.PlanningExplorer or name == "sample_size"
        assert own[name] == pytest.approx(built_in[name], rel=0.05 if depends_on_formula else 1e-6)


@pytest.mark.parametrize("kind", COMPARING)
def test_the_csv_and_the_copied_python_are_the_explorers_own(node, kind):
    explorer = kind(methods={'Mine, "1"': score, "Log odds": "logit", "Score": "wilson"})
    page = node.show(explorer)
    assert repr(run_copied_python(page.python(), score=score)) == repr(explorer)
    expected = pd.read_csv(io.StringIO(explorer.to_frame().to_csv(index=False)))
    pd.testing.assert_frame_equal(page.csv(), expected, check_dtype=False, rtol=1e-6)


@pytest.mark.parametrize("kind", [rc.IntervalExplorer, rc.PlanningExplorer])
@pytest.mark.parametrize("methods", [{"A_b <i>": score}, "blaker", {"A_b <i>": "wilson"}])
def test_the_verdict_and_the_sentence_are_pythons(node, kind, methods):
    explorer = kind(methods=methods)
    page = node.show(explorer)
    assert (page.verdict(), page.quote()) == (explorer.result.verdict, explorer.result.sentence)


@pytest.mark.parametrize("kind", COMPARING)
@pytest.mark.parametrize("live", [True, False])
def test_no_number_outlasts_the_settings_that_it_is_for(node, kind, live):
    state = kind(methods=["wilson", "logit"])._saved_state()
    page = node.open(kind._schema.kind, state | ({"_request": 0} if live else {}))
    saved = readouts_of(page, "logit")
    assert saved
    page.set(alpha=0.1)
    assert readouts_of(page, "logit") == {}
    assert set(page.csv().method) == {"wilson"}
    assert ("Logit" in page.markup()) == live
    assert "Logit" not in page.verdict()
    page.set(methods=["logit"])
    assert (page.readouts(), page.verdict(), page.quote()) == ({}, "", "")
    page.set(alpha=0.05)
    assert readouts_of(page, "logit") == saved


def test_only_a_method_that_was_offered_can_be_chosen(node):
    page = node.show(rc.Explorer(methods=[score]))
    page.set(methods=["wald", "own-1"])
    for key in ("own-2", "blaker"):
        with pytest.raises(RefusedError, match="methods"):
            page.set(methods=[key])


def too_wide(x, n, alpha):
    return np.zeros(np.shape(x)), np.ones(np.shape(x))


@pytest.mark.parametrize("kind", COMPARING)
def test_a_method_that_never_meets_the_goal_is_shown_without_nonsense(node, kind):
    markup = node.show(kind(methods=["wald", too_wide])).markup()
    assert not [word for word in ("NaN", "undefined", "null", "Infinity") if word in markup]


@pytest.mark.parametrize(("seed", "count"), slow_except([(0, 1), (1, 8)], [(0, 1)]))
@pytest.mark.parametrize("kind", COMPARING)
def test_it_can_be_drawn_at_any_settings(node, kind, seed, count):
    for explorer in random_explorers(kind, seed, count):
        explorer.methods = ["arcsine", rc.beta_prior(1, 1)]
        markup = node.show(explorer).markup()
        assert "Arcsine" in markup, explorer
        assert "NaN" not in markup, explorer
