"""`plan` and its result. test_truth.py checks what the result says."""

import math

import numpy as np
import pandas as pd
import pytest
from plain import full_assurance, full_sums
from scipy.special import ndtri
from scipy.stats import binom

import rareci_widgets as rc
from rareci_widgets.verdicts import plan_figures
from rareci_widgets.verdicts.plan_figures import number_to_invite


def test_a_plan_has_the_sizes_of_the_separate_calls():
    plan = rc.plan(1 / 20_000, rel_moe=0.4, response=0.9)
    assert (plan.n, plan.assured_sample_size, plan.invite) == (631_668, 631_668, 701_854)
    assert plan.sample_size == rc.sample_size(1 / 20_000, rel_moe=0.4)
    size = rc.maintained_sample_size(1 / 20_000, rel_moe=0.4)
    found = plan.maintained_sample_size, plan.proven, plan.checked_to, plan.maintained_error
    assert found == (size.n, size.proven, size.checked_to, None)


@pytest.mark.parametrize("p", [0.05, 0.9])
def test_a_plans_figures_match_the_full_sums(p):
    plan = rc.plan(p, 0.2, method="wald")
    chances = [full_assurance(n, p, 0.2, "wald") for n in (plan.n - 1, plan.n)]
    assert chances[0] < 0.9 <= chances[1]
    nearby = p + min(p, 1 - p) * np.linspace(-0.2, 0.2, 801)
    coverage = full_sums(plan.n, nearby, method="wald")[0]
    assert plan.coverage == pytest.approx(coverage[400])
    # A grid can only come close to the bottom of a dip.
    assert coverage.min() - 2e-3 < plan.coverage_nearby <= coverage.min() + 1e-12


def test_the_number_to_invite_is_rounded_up_exactly():
    assert number_to_invite(21, 0.7) == 30
    assert number_to_invite(7, 0.07) == number_to_invite(7, 1 - 0.93) == 100
    rng = np.random.default_rng(4)
    for invited in (3, 7, 100, 1000, 10**6):
        for responding, k in rng.integers(1, [invited + 1, 10**9], (100, 2)).tolist():
            for n in (k, k * responding, k * responding + 1):
                assert number_to_invite(n, responding / invited) == -(-n * invited // responding)


def test_the_sentence_states_the_whole_plan():
    asked = {"method": "exact", "alpha": 0.01, "assurance": 0.8, "per": 1000}
    plan = rc.plan(0.002, 0.3, response=0.65, **asked)
    parts = ["2.00 per 1,000", "99% Clopper-Pearson", "30%", "80%", "65%", "on average"]
    assert all(part in plan.sentence for part in [*parts, f"{plan.n:,}", f"{plan.invite:,}"])
    assert "invit" not in rc.plan(0.002, 0.3, **asked).sentence
    assert "at least 99.9999999%" in rc.plan(0.1, assurance=1 - 1e-9).sentence


@pytest.mark.parametrize(
    ("p", "method", "caution"),
    [(1e-5, "wilson", None), (1e-5, "wald", "plan with Wilson"), (0.99999, "wald", "is rarer")],
)
def test_a_verdict_is_short_and_has_at_most_one_caution(p, method, caution):
    verdict = rc.plan(p, method=method, response=0.5, per=100_000).verdict
    assert len(verdict.split()) <= 40
    assert verdict.count(". ") == (2 if caution else 1)
    assert (caution or "at least 90%") in verdict


def test_the_maintained_size_is_sought_once_and_only_if_it_is_wanted(monkeypatch):
    calls = []

    def search(p, **asked):
        calls.append(p)
        return rc.maintained_sample_size(p, **asked)

    monkeypatch.setattr(plan_figures, "maintained_sample_size", search)
    plan, table = rc.plan(0.1), rc.plan([0.1, 0.2])
    assert all([plan.n, plan.verdict, plan.sentence, repr(plan), str(table), table._repr_html_()])
    assert calls == []
    assert f"{plan.to_dict()['maintained_sample_size']:,}" in str(plan)
    assert calls == [0.1]


def test_a_failed_search_for_the_maintained_size_leaves_the_recommendation():
    table = rc.plan(0.01, coverage_tol=[0.01, 1e-6]).to_dict()
    assert table["n"] == [rc.assured_sample_size(0.01, rel_moe=0.5)] * 2
    assert table["maintained_sample_size"] == [rc.maintained_sample_size(0.01).n, None]
    assert table["maintained_error"][0] is None
    assert "larger coverage_tol" in table["maintained_error"][1]


def test_arrays_are_paired_by_label_and_a_column_gives_every_combination():
    p, goals = pd.Series({"low": 0.01, "high": 0.05}), pd.Series({"high": 0.3, "low": 0.5})
    paired = rc.plan(p, goals)
    assert paired.n.to_dict() == {"low": rc.plan(0.01, 0.5).n, "high": rc.plan(0.05, 0.3).n}
    grid = rc.plan(np.c_[p], [0.3, 0.4, 0.5], response=0.8).to_frame()
    assert len(set(zip(grid.p, grid.rel_moe, strict=True))) == 6
    for row in grid.itertuples():
        assert row.invite == rc.plan(row.p, row.rel_moe, response=0.8).invite
    with pytest.raises(ValueError, match="for one result"):
        _ = paired.sentence


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"response": 90}, "For 90%, use 0.9"),
        ({"response": 0}, "response must be a fraction from 1e-6 to 1, but got 0"),
        ({"p": 1e-12, "response": 1e-6}, "more than 9e15 invitations"),
        ({"coverage_tol": 0}, "coverage_tol must be"),
        ({"per": 0}, "per must be"),
        ({"p": [0.1, 0.2], "rel_moe": [0.3, 0.4, 0.5]}, "give p as a column"),
        ({"p": 1e-12, "rel_moe": 0.021, "assurance": 0.9999}, "more than 9e15 trials"),
        ({"p": [0.1, 1e-12], "rel_moe": 0.021, "assurance": 0.9999}, "no plan at position 1"),
    ],
)
def test_bad_input_is_named(asked, words):
    with pytest.raises(ValueError, match=words):
        rc.plan(**{"p": 0.1} | asked)


def uneven(x, n, alpha):
    """A method for single counts, whose margin is half as wide again at every third one."""
    half_width = -ndtri(alpha / 2) * math.sqrt(x + 1) / n * (1 if x % 3 else 1.5)
    return max(x / n - half_width, 0), min(x / n + half_width, 1)


@pytest.mark.slow
def test_a_plan_for_a_users_function_is_true_and_claims_nothing_of_larger_sizes():
    plan = rc.plan(0.2, 0.7, method=uneven, coverage_tol=0.05)

    def chance(n):
        x = np.arange(1, n + 1)
        lower, upper = np.transpose([uneven(count, n, 0.05) for count in x])
        return binom.pmf(x, n, 0.2) @ ((upper - lower) / 2 <= 0.7 * x / n)

    assert chance(plan.n - 1) < 0.9 <= chance(plan.n)
    assert "95% uneven confidence interval" in plan.sentence
    report = " ".join(str(plan).split())
    assert f"goal is {chance(plan.sample_size):.1%}" in report
    assert not any(claim in report for claim in ("trials on", "round up", "every larger", "stays"))


def test_a_users_function_keeps_its_name_as_text():
    def score(x, n, alpha):
        return tuple(rc.interval(x, n, alpha=alpha))

    score.__name__ = "<b>{mine}</b>"
    plan = rc.plan(0.2, method=score, coverage_tol=0.05)
    assert plan.n == rc.plan(0.2).n
    assert "95% &lt;b&gt;{mine}&lt;/b&gt; interval" in plan._repr_html_()
    assert "95% <b>{mine}</b> confidence" in plan.sentence


def test_a_dip_between_round_proportions_is_not_missed():
    plan = rc.plan(0.01, 0.4, method="wald")
    assert plan.coverage_nearby == pytest.approx(0.9269, abs=1e-4)
    assert "Coverage can fall to 92.7%" in plan.verdict


def test_a_printed_sensitivity_table_shows_the_recommended_sizes():
    plan = rc.plan([0.01, 0.02], 0.4, response=0.8)
    assert all(f" {n} " in str(plan) for n in plan.n)
