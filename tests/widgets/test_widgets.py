import html
import inspect
import json
import re

import ipywidgets
import numpy as np
import pandas as pd
import pytest
import traitlets
from ipywidgets import embed
from scipy import stats

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS


@pytest.mark.parametrize(
    ("kind", "settings", "words"),
    [
        (rc.Explorer, {"n": 0}, "n must be a whole number from 1 to 1,000,000,000,000, but got 0"),
        (rc.Explorer, {"n": 2.5}, "got 2.5"),
        (rc.Explorer, {"n": None}, "got None"),
        (rc.Explorer, {"p": 0.7}, "from 1e-10 to 0.5 in an explorer, but got 0.7"),
        (rc.Explorer, {"alpha": 95}, "use alpha=0.05"),
        (rc.Explorer, {"methods": ["wald", "blacker"]}, "Did you mean 'blaker'"),
        (rc.Explorer, {"methods": []}, "at least one"),
        (rc.Explorer, {"against": "q"}, "Choose from: n, p"),
        (rc.Explorer, {"name": '"><b>'}, "only letters, digits"),
        (rc.SamplingExplorer, {"method": "repro"}, "cannot draw 'sterne'"),
        (rc.IntervalExplorer, {"n": 5}, "x = 8 with n = 5"),
        (rc.TableExplorer, {"n_from": 500}, "got 500 and 140"),
        (rc.TableExplorer, {"coverage_tolerances": [0.03, 0.02, 0.01]}, "rising order"),
    ],
)
def test_a_bad_setting_is_refused_and_changes_nothing(kind, settings, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        kind(**settings)
    explorer = kind()
    with pytest.raises(traitlets.TraitError, match=re.escape(words)):
        setattr(explorer, *next(iter(settings.items())))
    assert repr(explorer) == repr(kind())


def test_a_misspelt_setting_is_refused():
    with pytest.raises(TypeError, match="Did you mean 'methods'"):
        rc.Explorer(method="wald")
    with pytest.raises(TypeError, match="Did you mean 'moe'"):
        rc.PlanningExplorer(epsilon=0.01)


def test_settings_take_other_spellings_of_the_same_value():
    explorer = rc.Explorer(n=np.float64(1e6), methods="GFI")
    assert (explorer.n, type(explorer.n), explorer.methods) == (10**6, int, ("mid-p",))
    assert rc.IntervalExplorer(n=5, x=2).x == 2
    assert rc.TableExplorer(n_from=500, n_to=900).n_from == 500
    assert rc.PlanningExplorer(moe=0.01).margin == "fixed"


def test_a_table_for_a_rare_event_has_sizes_that_suit_it_unless_they_are_given():
    sizes = rc.performance_table(2e-4).to_frame().n.unique().tolist()
    assert rc.TableExplorer(2e-4).to_frame().n.unique().tolist() == sizes
    assert rc.TableExplorer(2e-4, n_from=20).n_to == rc.TableExplorer(0.01).n_to == 140


def test_a_plans_frame_has_the_guess_and_the_truth():
    explorer = rc.PlanningExplorer(1 / 20_000, true_p=1 / 5000, response=0.9)
    row = explorer.to_frame().iloc[0]
    assert (row.guess, row.p, row.true_p) == (1 / 20_000, 1 / 5000, 1 / 5000)
    assert (explorer.result.n, explorer.result.invite) == (631_668, 701_854)


def test_holding_np_works_through_a_link():
    explorer, other = rc.Explorer(n=24_000, p=0.001, hold_events=True), ipywidgets.FloatText(0.001)
    ipywidgets.link((other, "value"), (explorer, "p"))
    for p in (0.37, 0.11, 1e-6):
        other.value = p
    assert explorer.n == 24_000_000
    explorer.set_state({"n": 50, "p": 0.1})  # As the page does, having moved n itself.
    assert (explorer.n, explorer.p) == (50, 0.1)


@pytest.mark.parametrize("kind", EXPLORERS)
def test_the_bundle_has_a_live_view_a_copy_and_a_stable_text(kind):
    data, metadata = kind()._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    assert isinstance(metadata, dict)
    assert repr(eval(f"rc.{data['text/plain']}")) == data["text/plain"]
    state = html.unescape(re.search('data-state="(.*?)"', data["text/html"])[1])
    assert repr(kind(**json.loads(state))) == data["text/plain"]
    assert data["text/html"].count("</script") == 1
    assert "<!--" not in data["text/html"]


@pytest.mark.parametrize("against", ["n", "p"])
@pytest.mark.parametrize(("n", "p"), [(21720, 0.00036832), (1, 1e-10), (10**12, 0.5), (1, 0.5)])
def test_the_frame_and_figure_hold_the_librarys_numbers(n, p, against):
    explorer = rc.Explorer(n=n, p=p, against=against, methods=["wald", "wilson"])
    frame = explorer.to_frame()
    wald = frame[frame.method == "wald"]
    assert not frame.isna().any().any()
    np.testing.assert_array_equal(wald.coverage, rc.coverage(wald.n, wald.p, method="wald"))
    assert wald[against].min() <= getattr(explorer, against) <= wald[against].max()
    figure = explorer.figure()
    assert figure._repr_png_().startswith(b"\x89PNG")
    curve = next(line for line in figure.axes[0].lines if line.get_label().startswith("Wald"))
    np.testing.assert_array_equal(curve.get_ydata(), wald.expected_rel_moe)


def test_a_figure_whose_only_margins_are_zero():
    assert rc.Explorer(n=1, p=0.5, against="p", methods="wald").figure()._repr_png_()


def test_seeded_samples_are_binomial_and_never_change():
    x = rc.SamplingExplorer(n=40, p=0.3, draws=100_000, seed=5).to_frame().x
    seen = np.bincount(x.clip(4, 21))[4:]
    chances = np.diff([0, *stats.binom.cdf(np.arange(4, 21), 40, 0.3), 1])
    assert stats.chisquare(seen, chances * len(x)).pvalue > 0.001
    assert abs(np.corrcoef(x[1:], x[:-1])[0, 1]) < 0.01
    # Shared links hold only the seed.
    assert rc.SamplingExplorer(draws=8).to_frame().x.tolist() == [6, 8, 9, 10, 9, 7, 11, 6]


def messages_from(explorer):
    sent = []
    explorer._send = lambda message, buffers=None: sent.append(message["state"])
    return sent


def test_settings_changed_together_reach_the_page_together():
    explorer = rc.IntervalExplorer()
    sent = messages_from(explorer)
    with explorer.hold_trait_notifications():
        explorer.x = 50_000
        explorer.n = 100_000
    explorer.update(n=20, x=np.float64(3))
    assert sent == [{"x": 50_000, "n": 100_000}, {"x": 3, "n": 20}]


@pytest.mark.parametrize(
    ("settings", "error"),
    [
        ({"x": 30, "n": 20}, ValueError),
        ({"x": 3, "alpha": 9}, ValueError),
        ({"x": 3, "m": 9}, TypeError),
    ],
)
def test_a_refused_update_changes_nothing(settings, error):
    explorer = rc.IntervalExplorer()
    sent = messages_from(explorer)
    with pytest.raises(error):
        explorer.update(**settings)
    assert (sent, repr(explorer)) == ([], repr(rc.IntervalExplorer()))


def test_update_implies_what_the_constructor_and_the_sliders_do():
    planner, explorer = rc.PlanningExplorer(), rc.Explorer(n=1000, p=0.01, hold_events=True)
    planner.update(moe=0.01)
    explorer.update(p=0.001, alpha=0.1)
    assert (planner.margin, explorer.n) == ("fixed", 10_000)
    explorer.update(n=7, p=0.2)
    assert (explorer.n, explorer.p) == (7, 0.2)


def test_an_embedded_explorer_keeps_its_module_and_settings():
    explorer = rc.Explorer()
    state = embed.dependency_state([explorer])[explorer.model_id]["state"]
    assert {"_esm", "_kind", "n", "methods"} <= state.keys()


@pytest.mark.parametrize(
    "explorer",
    [
        lambda: rc.TableExplorer(p=1e-8, n_from=10**8, n_to=2 * 10**9),
        lambda: rc.TradeoffExplorer(p=1e-8),
        lambda: rc.Explorer(n=10**10, p=1e-9),
        lambda: rc.SamplingExplorer(n=10**12, p=0.5),
        lambda: rc.PlanningExplorer(p=1e-9),
    ],
)
def test_frames_are_the_same_where_integers_have_32_bits(explorer, monkeypatch):
    def narrow(*arguments, arange=np.arange, **options):
        values = arange(*arguments, **options)
        return values.astype(np.int32) if values.dtype == np.int64 else values

    expected = explorer().to_frame()
    monkeypatch.setattr(np, "arange", narrow)
    assert explorer().to_frame().to_dict("list") == expected.to_dict("list")


@pytest.mark.parametrize("kind", [*EXPLORERS, rc.CountsExplorer])
def test_a_saved_copy_stays_light(kind):
    data, _ = kind()._repr_mimebundle_()
    assert len(json.dumps(data)) < 134_000


@pytest.mark.parametrize("kind", [*EXPLORERS, rc.CountsExplorer])
def test_the_signature_lists_every_setting_with_its_default(kind):
    defaults = {name: each.default for name, each in inspect.signature(kind).parameters.items()}
    assert set(defaults) >= {"name", "only", "steps", *kind._settings()} - {"_table"}
    assert all(getattr(kind(), name, None) == value for name, value in defaults.items())


def test_the_obvious_arguments_need_no_names():
    assert repr(rc.IntervalExplorer(3, 500)) == repr(rc.IntervalExplorer(x=3, n=500))
    assert rc.ComparisonExplorer(1, 20, 3, 40).n2 == 40
    with pytest.raises(TypeError, match="multiple values for argument 'n'"):
        rc.Explorer(500, n=600)
    with pytest.raises(TypeError, match="too many"):
        rc.Explorer(500, 0.1, 0.05)


def test_setting_what_is_not_a_setting_is_never_silent():
    explorer = rc.Explorer()
    for name, words in (
        ("N", "mean 'n'"),
        ("method", "'methods'"),
        ("confidence", "alpha=0.1"),
    ):
        with pytest.raises(AttributeError, match=words):
            setattr(explorer, name, 0.9)
    with pytest.warns(UserWarning, match="'trials' changes nothing on screen"):
        explorer.trials = 500
    with pytest.warns(UserWarning, match="Did you mean 'rel_moe'"):
        explorer.epsilon_R = 0.2

    class Mine(rc.Explorer):
        pass

    (mine := Mine()).N = 5
    assert (mine.N, explorer.trials) == (5, 500)


@pytest.mark.parametrize(
    "explorer",
    [
        *(kind() for kind in EXPLORERS),
        rc.SamplingExplorer(draws=0),
        rc.TradeoffExplorer(n=1),
        rc.PlanningExplorer(1e-10, moe=0.1),
        rc.CountsExplorer(pd.DataFrame({"x": range(40), "n": 900})),
        rc.CountsExplorer(pd.DataFrame({"x": [0, 3], "n": 900, "site": ["a", "b"]}), label="site"),
    ],
    ids=lambda explorer: type(explorer).__name__,
)
def test_every_explorer_has_a_figure(explorer):
    assert explorer.figure()._repr_png_().startswith(b"\x89PNG")


def test_the_result_and_the_frames_have_what_is_on_screen():
    assert rc.IntervalExplorer(3, 500, methods="wald").result == rc.assess(3, 500, method="wald")
    assert rc.RateExplorer(3, 7.5, alpha=0.1).result == rc.assess_rate(3, 7.5, alpha=0.1)
    assert rc.ComparisonExplorer(1, 20, 3, 40).result == rc.ratio_interval(1, 20, 3, 40)
    assert rc.CeilingExplorer(0.01, allowed=2).result == rc.ceiling_plan(0.01, allowed=2)
    assert rc.StoppingExplorer(0.3).result == rc.stopping_plan(0.3)
    now = rc.Explorer(21_720, 0.001).result.set_index("method")
    assert now.coverage["wald"] == rc.coverage(21_720, 0.001, method="wald")
    rates = rc.RateExplorer(8, 1000).to_frame().set_index("method")
    assert rates.coverage["wald"] == pytest.approx(rc.rate_coverage(1000, 0.008, method="wald"))
    groups = rc.ComparisonExplorer(1, 20, 3, 40).to_frame().set_index("method")
    assert groups.coverage["score"] == rc.ratio_coverage(20, 1 / 20, 40, 3 / 40, method="score")
