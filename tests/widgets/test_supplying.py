"""Python's side of the methods that an explorer's page cannot compute."""

import functools
import html
import json
import re

import ipywidgets
import numpy as np
import pytest
from scipy.stats import binom
from statsmodels.stats.proportion import proportion_confint

import rareci_widgets as rc

COMPARING = [
    rc.Explorer,
    rc.IntervalExplorer,
    rc.PlanningExplorer,
    rc.TradeoffExplorer,
    rc.TableExplorer,
]
JEFFREYS = functools.partial(proportion_confint, method="jeffreys")


def plus_two(x, n, alpha):
    p = (x + 1) / (n + 2)
    half = 2 * np.sqrt(p * (1 - p) / (n + 2))
    return p - half, p + half


def full_sum(function, n, p):
    x = np.arange(n + 1)
    lower, upper = function(x, n, 0.05)
    return binom.pmf(x, n, p)[(lower <= p) & (p <= upper)].sum()


def ask(explorer, **settings):
    """Do what the page does when its settings come to rest."""
    explorer.set_state({**settings, "_request": explorer._request + 1})
    assert explorer._answer["request"] == explorer._request
    return explorer._answer


def test_the_answer_is_the_full_sum_and_names_its_settings():
    answer = ask(rc.Explorer(methods=["wilson", plus_two]), n=400, p=0.01)
    assert (answer["settings"]["n"], list(answer["numbers"])) == (400, ["own-1"])
    numbers = answer["numbers"]["own-1"]
    assert numbers["coverage"] == pytest.approx(full_sum(plus_two, 400, 0.01))
    for part in (numbers["curve"], numbers["stops"]):
        for n, coverage in list(zip(part["place"], part["coverage"], strict=True))[::25]:
            assert coverage == pytest.approx(full_sum(plus_two, int(n), 0.01))


def test_nothing_is_computed_until_the_page_asks_and_nothing_twice():
    calls = []

    def watched(x, n, alpha):
        calls.append(n)
        return plus_two(x, n, alpha)

    explorer = rc.TableExplorer(methods=[watched])
    for p in (0.2, 0.3):
        explorer.set_state({"p": p})
    assert calls == []
    ask(explorer)
    count = len(calls)
    ask(explorer, methods=["own-1", "wald"])
    assert len(calls) == count > 0


def test_setting_the_methods_again_or_saving_computes_afresh(tmp_path):
    factor = [1]

    def changing(x, n, alpha):
        return 0, factor[0] * (x + 1) / n

    explorer = rc.IntervalExplorer(1, 100, methods=[changing])
    assert ask(explorer)["numbers"]["own-1"]["upper"] == 0.02
    factor[0] = 2
    explorer.methods = [changing]
    assert ask(explorer)["numbers"]["own-1"]["upper"] == 0.04
    factor[0] = 4
    assert "upper&quot;: 0.08" in explorer.save_html(tmp_path / "e.html").read_text("utf-8")


def test_an_interval_is_drawn_even_if_other_counts_fail():
    def fails_with_no_events(x, n, alpha):
        return x / n / 2, 2 / (int(n) / int(x))

    answer = ask(rc.IntervalExplorer(3, 300, methods=[fails_with_no_events]))["numbers"]["own-1"]
    assert (answer["lower"], answer["upper"]) == (0.005, 0.02)
    assert answer["verdict"].startswith("There is no verdict")


def test_progress_goes_to_the_page(monkeypatch, capsys):
    monkeypatch.setattr("rareci_widgets.numerics.progress.DELAY", 0)
    explorer, lines = rc.TableExplorer(methods=[plus_two]), []
    explorer.observe(lambda change: lines.append(change.new), "_progress")
    ask(explorer)
    assert re.match(r"plus_two: [\d,]+ intervals", lines[0])
    assert (lines[-1], capsys.readouterr().err) == ("", "")


def test_the_setting_keeps_functions_and_labels_as_the_page_ticks_them():
    explorer = rc.Explorer(methods={"Mine": plus_two, "Score": "score"})
    assert explorer.methods == {"Mine": plus_two, "Score": "wilson"}
    assert explorer.get_state("methods") == {"methods": ["own-1", "wilson"]}
    explorer.set_state({"methods": ["wald", "wilson"]})
    assert explorer.methods == {"Wald": "wald", "Score": "wilson"}
    explorer.set_state({"methods": ["own-1"]})
    assert explorer.methods == {"Mine": plus_two}
    assert "methods={'Mine': plus_two}" in repr(explorer)


def test_a_link_carries_functions_from_one_explorer_to_another():
    first, second = rc.Explorer(methods=["wilson", plus_two]), rc.TableExplorer()
    ipywidgets.link((first, "methods"), (second, "methods"))
    assert second.to_frame().method.unique().tolist() == ["wilson", "plus_two"]
    second.methods = [JEFFREYS]
    assert first.methods == (JEFFREYS,)


def test_two_functions_with_one_name_stay_apart():
    explorer = rc.Explorer(100, 0.1, methods=[lambda *a: plus_two(*a), lambda *a: JEFFREYS(*a)])
    names = explorer.result.method.tolist()
    explorer.set_state({"methods": ["own-2"]})
    assert explorer.result.method.tolist() == names[1:] != names[:1]
    assert explorer.result.coverage.item() == pytest.approx(full_sum(JEFFREYS, 100, 0.1))


def test_numbers_are_dropped_if_a_setting_changes_while_they_are_computed():
    def meddling(x, n, alpha):
        explorer.p = 0.2
        return plus_two(x, n, alpha)

    explorer = rc.TableExplorer(methods=[meddling])
    assert ask(explorer)["numbers"] == {}
    assert ask(explorer)["settings"]["p"] == 0.2


def test_a_request_is_answered_after_an_error_an_interruption_or_a_refused_value():
    def interrupted(x, n, alpha):
        raise KeyboardInterrupt

    explorer = rc.TableExplorer(methods=[lambda x, n, alpha: (np.nan, 1), plus_two, interrupted])
    with pytest.raises(KeyboardInterrupt):
        ask(explorer)
    answer = explorer._answer
    assert (answer["request"], list(answer["numbers"])) == (1, ["own-2"])
    assert re.search(r"x ?= ?\d+.*n ?= ?\d+", answer["errors"]["own-1"])
    assert "interrupted" in answer["errors"]["own-3"]
    explorer.methods = [plus_two]
    with pytest.raises(ValueError, match="alpha"):
        ask(explorer, alpha=7)
    assert explorer._answer["request"] == 2


@pytest.mark.parametrize("kind", COMPARING)
def test_a_copy_holds_numbers_and_no_code(kind):
    data, _ = kind(methods=["wilson", plus_two, "logit"])._repr_mimebundle_()
    state = json.loads(html.unescape(re.search('data-state="(.*?)"', data["text/html"])[1]))
    assert state["methods"] == ["wilson", "own-1", "logit"]
    assert (list(state["_answer"]["numbers"]), state["_answer"]["errors"]) == (
        ["own-1", "logit"],
        {},
    )
    assert "np.sqrt" not in data["text/html"]
    assert "methods=('wilson', plus_two, 'logit')" in data["text/plain"]


@pytest.mark.parametrize("kind", COMPARING)
def test_the_frame_and_the_figure_name_it(kind):
    explorer = kind(methods={"_My $method$": plus_two, "Logit": "logit"})
    assert explorer.to_frame().method.unique().tolist() == ["_My $method$", "logit"]
    assert explorer.figure()._repr_png_()


def test_what_cannot_hold_a_function_says_so():
    with pytest.raises(ValueError, match="A step's methods must be a list from wald"):
        rc.Explorer(steps=[("Try it.", {"methods": [plus_two]})])
    with pytest.raises(ValueError, match="cannot draw 'plus_two'"):
        rc.SamplingExplorer(method=plus_two)
    with pytest.raises(ValueError, match="up to 12 others, but got 13"):
        rc.Explorer(methods=[rc.beta_prior(1, b) for b in range(1, 14)])
