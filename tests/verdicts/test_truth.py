"""Every finding is true: the exact chance of stating it falsely is within its level.

Each name in words.json is in CLAIMS, with the test of its being false, or in OTHERS, with the
reason that it needs none.
"""

import functools
import itertools

import numpy as np
import pandas as pd
import pytest
from plain import full_sums
from scipy.stats import binom, hypergeom, poisson

import rareci_widgets as rc
from rareci_widgets.counts.assessment.result_table import ResultTable
from rareci_widgets.reports.summary import headline
from rareci_widgets.wording.findings import WORDS

ALPHA = 0.1
SIDES = ["two-sided", "upper", "lower"]


def outside(figures, truth):
    return (truth < figures["lower"]) | (truth > figures["upper"])


# Whether a finding with these figures is false at each truth.
OF_ONE_STUDY = {
    "no_events": lambda f, p: p > f["ceiling"],
    "exact_ceiling": lambda f, p: p > f["ceiling"],
    "all_events": lambda f, p: p < f["floor"],
    "exact_floor": lambda f, p: p < f["floor"],
    "at_most": lambda f, p: p > f["upper"],
    "at_least": lambda f, p: p < f["lower"],
    "score_lower_too_high": lambda f, p: p < f["exact"],
    "score_upper_too_low": lambda f, p: p > f["exact"],
    "below_limit": lambda f, p: p >= f["limit"],
    "above_limit": lambda f, p: p <= f["limit"],
    "below_benchmark": lambda f, p: p >= f["benchmark"],
    "above_benchmark": lambda f, p: p <= f["benchmark"],
    "exact_interval": outside,
}
OF_TWO_GROUPS = {
    "group_lower": lambda f, p1, p2, truth: p1 >= p2,
    "group_higher": lambda f, p1, p2, truth: p1 <= p2,
    "not_confirmed": lambda f, p1, p2, truth: outside(f, truth),
    "approximate_with_few": lambda f, p1, p2, truth: outside(f, truth),
    "ratio_cautious": lambda f, p1, p2, truth: outside(f, truth),
}
OF_COVERAGE = [name for name in WORDS if name.startswith("coverage_") and "least" in WORDS[name]]
OF_PLANS = ["pass_shows", "pass_chance", "pass_chance_at_half", "stop_at", "stop_cost"]


def method_of(plan):
    return plan._scenarios[0].method


def chance_of_goal(plan, n, p=None):
    """The full sum of the chances of the counts that meet a plan's goal."""
    x = np.arange(1, n + 1)
    margin = rc.interval(x, n, method=method_of(plan), alpha=plan.alpha).rel_moe
    return binom.pmf(x, n, p or plan.p) @ (margin <= plan.rel_moe)


def is_assured(figures, plan, n=None):
    return chance_of_goal(plan, n or figures["n"]) >= 1 - figures["risk"] - 1e-12


def is_the_formulas_chance(figures, plan):
    return figures["chance"] == pytest.approx(chance_of_goal(plan, plan.sample_size))


def is_enough_on_average(figures, plan):
    means = binom.mean([figures["invite"] - 1, figures["invite"]], plan.response)
    return means[0] < figures["n"] - 1e-9 <= means[1]


def is_first(figures, plan, margin):
    """Whether the formula's size is the first at which this margin is within the goal."""
    size = figures["size"]
    return margin(plan, size) <= plan.rel_moe * plan.p < margin(plan, size - 1)


def interval_at_p(plan, n):
    return rc.interval(n * plan.p, n, method=method_of(plan), alpha=plan.alpha, fractional=True)


def further_bound(plan, n):
    lower, upper = interval_at_p(plan, n)
    return max(upper - plan.p, plan.p - lower)


def sums_of(plan, n):
    """Coverage and the expected margin."""
    coverage, width = full_sums(n, plan.p, method=method_of(plan), alpha=plan.alpha)
    return coverage[0], width[0] / 2


def covers_poorly(figures, plan):
    def least(plan):
        nearby = plan.p * np.linspace(0.8, 1.2, 201)
        return full_sums(plan.n, nearby, method=method_of(plan), alpha=plan.alpha)[0].min()

    asked = {"alpha": plan.alpha, "assurance": plan.assurance}
    better = rc.plan(plan.p, plan.rel_moe, method=figures["better"], **asked)
    poor = 1 - plan.alpha - 2 * min(0.01, plan.alpha / 5)
    # A grid can only come close to the bottom of a dip.
    is_least = least(plan) - 0.005 < figures["coverage"] <= least(plan) + 1e-12
    return is_least and figures["coverage"] < poor <= least(better)


def is_maintained(figures, plan):
    first, last = figures["n"], figures["checked_to"]
    sizes = [*range(first, first + 20), *np.linspace(first, min(last, 4 * first), 5, dtype=int)]
    coverage, margin = np.transpose([sums_of(plan, n) for n in sizes])
    covers = abs(coverage - (1 - figures["alpha"])) <= figures["tolerance"] + 1e-12
    return all(covers & (margin <= figures["goal"] * plan.p))


# Whether a finding with these figures is true of its plan.
OF_SAMPLE_SIZES = {
    "plan_trials": is_assured,
    "plan_invite": lambda f, plan: is_assured(f, plan) and is_enough_on_average(f, plan),
    "plan_covers_poorly": covers_poorly,
    "plan_other_outcome": lambda f, plan: 1 - plan.p < plan.p,
    "other_outcome_unmeasured": lambda f, plan: f["other"] == 1 - plan.p < plan.p,
    "protocol_size": is_assured,
    "protocol_invite": is_enough_on_average,
    "response_assumed": is_enough_on_average,
    "formula_at_p": lambda f, plan: is_first(f, plan, lambda *at: interval_at_p(*at).moe),
    "formula_for_each_bound": lambda f, plan: is_first(f, plan, further_bound),
    "formula_on_average": lambda f, plan: is_first(f, plan, lambda *at: sums_of(*at)[1]),
    "formula_falls_short": lambda f, plan: (
        is_the_formulas_chance(f, plan)
        and plan.sample_size < plan.n
        and not is_assured(f, plan, plan.sample_size)
    ),
    "formula_on_a_peak": lambda f, plan: (
        is_the_formulas_chance(f, plan)
        and is_assured(f, plan, plan.sample_size)
        and not all(is_assured(f, plan, n) for n in range(plan.sample_size, plan.n))
    ),
    "formula_no_smaller": lambda f, plan: (
        is_the_formulas_chance(f, plan) and plan.sample_size >= plan.n
    ),
    "larger_is_assured": lambda f, plan: all(is_assured(f, plan, f["n"] + k) for k in range(40)),
    "if_p_is_lower": lambda f, plan: (
        f["chance"] == pytest.approx(chance_of_goal(plan, f["n"], plan.p / 2))
    ),
    "maintained_proven": is_maintained,
    "maintained_checked": is_maintained,
    "maintained_sampled": is_maintained,
    "maintained_not_found": lambda f, plan: plan.maintained_sample_size is None,
}
# The arguments with which a table's summary states each finding.
OF_TABLES = {
    "rows_against_limit": {"limit": 0.3},
    "rows_against_benchmark": {"benchmark": 0.3},
    "rows_below_benchmark": {"benchmark": 0.3, "side": "upper"},
    "rows_above_benchmark": {"benchmark": 0.3, "side": "lower"},
}
CLAIMS = {
    *OF_TABLES,
    *OF_ONE_STUDY,
    *OF_TWO_GROUPS,
    *OF_COVERAGE,
    *OF_PLANS,
    *OF_SAMPLE_SIZES,
    "stop_within_cap",
    "fewer_than_false",
    "design_above_limit",
    "design_bound",
    "design_bound_above_limit",
    "one_side_offered",
    "lot_below_limit",
    "lot_above_limit",
}

OTHERS = {
    "It says only what was checked of a user's function.": "stop_at_unproven",
    "It names the counts, or a heading.": """counts plausible groups counted other_outcome answered
        run run_in_lot lot_rounded count_missing rows_unusable centre
        beside_others others_beside strata_counts strata_silent rows_added rows_have
        there_were""",
    "It states an assumption, or advice.": """assumption two_groups assumption_in_rows fix_the_plan
        fix_the_lots_plan keep_two_sides other_is_rarer mostly_events one_ratio
        gaps_left_out few_rows_with_events few_groups_with_events clusters_assumed looks_assumed
        lot_assumed test_validated test_known above_one_half margin_defined nearby_defined""",
    "It says only that something is not shown.": """limit_not_shown benchmark_not_shown
        not_below_benchmark not_above_benchmark groups_not_shown interval_not_shown ratio_unlimited
        coverage_unknown spread_unknown design_limit_not_shown design_benchmark_not_shown
        design_not_below_benchmark design_not_above_benchmark lot_limit_not_shown
        could_all_be_false quoted_no_ratio""",
    "It is about the interval that was found, not about p, and test_assessment.py checks it.": """
        precise imprecise size_unknown more_needed less_needed goal_takes rows_precise ratio_vague
        upper_unsupported lower_unsupported""",
    "It reports an interval under its method's name. Any shortfall is a finding of its own.": """
        quoted quoted_groups measured efficacy rows_one_sided in_these_rows
        ordinary_interval ordinary_bound""",
    "It is about a table's layout, which test_structure.py tries both ways.": """totals_left_out
        words_kept running_totals sizes_shared groups_mix""",
    "It is over strata, so test_common_ratio.py sums or simulates it.": """quoted_strata
        strata_disagree crude_ratio""",
    "It is called approximate, and test_pooled.py simulates it.": """in_rows_like_these
        for_estimated_clusters deff_estimated""",
    "It rests on a design's own chances, which test_designs.py sums.": """for_clusters for_looks
        for_any_time for_test design_interval design_below_limit design_differs design_size
        validation_floor test_contradicted""",
    "It is a table's count of rows to which a claim above applies.": """rows_without_events
        rows_against_expected rows_all_events rows_score_too_high rows_score_too_low""",
    "It is over many rows, so test_variation.py simulates its false alarms.": """rows_vary
        groups_vary""",
}


def test_every_finding_has_a_test_or_a_reason():
    assert sorted([*CLAIMS, *" ".join(OTHERS.values()).split()]) == sorted(WORDS)


# Each kind's call, size, counts, truths, and the chance of each count at each truth.
P, MEANS = np.linspace(0, 1, 801), np.linspace(0, 12, 801)
KINDS = {
    "trials": (rc.assess, 24, P, binom.pmf(np.arange(25)[:, None], 24, P)),
    "rare": (rc.assess, 10**9, MEANS / 1e9, poisson.pmf(np.arange(41)[:, None], MEANS)),
    "exposure": (rc.assess_rate, 2.5, MEANS / 2.5, poisson.pmf(np.arange(41)[:, None], MEANS)),
}


@functools.cache
def false_chances(kind, method, side):
    """For each finding that is ever stated, its greatest chance of being stated and false."""
    assess, size, truths, chances = KINDS[kind]
    worst = {}
    for question in ({}, {"limit": truths[400]}, {"benchmark": truths[400]}):
        sums = {}
        for x, chance in enumerate(chances):
            study = assess(x, size, method=method, side=side, alpha=ALPHA, **question)
            found = {finding.name: finding.figures for finding in study._findings()}
            if found.keys() & {"upper_unsupported", "lower_unsupported"}:  # It is taken back.
                found = {k: v for k, v in found.items() if k not in ("at_most", "at_least")}
            for name in found.keys() & OF_ONE_STUDY.keys():
                sums[name] = sums.get(name, 0) + chance * OF_ONE_STUDY[name](found[name], truths)
        worst |= {name: total.max() for name, total in sums.items()}
    return worst


CASES = [
    *itertools.product(["trials"], ["wilson", "wald", "exact"], SIDES),
    *itertools.product(["rare", "exposure"], ["score"], SIDES),
]


@pytest.mark.parametrize(("kind", "method", "side"), CASES)
def test_no_claim_about_one_study_is_false_too_often(kind, method, side):
    for name, chance in false_chances(kind, method, side).items():
        one_tail = side == "two-sided" and ("benchmark" in name or "score" in name)
        assert chance <= ALPHA / (2 if one_tail else 1) * (1 + 1e-6), name


def test_those_cases_state_every_claim():
    assert {name for case in CASES for name in false_chances(*case)} == set(OF_ONE_STUDY)


@pytest.mark.slow
def test_what_is_said_of_coverage_is_so():
    stated = set()
    cases = itertools.product(["wilson", "wald", "exact"], [1, 3, 8, 60, 398], [0.05, 0.01])
    for method, x, alpha in cases:
        study = rc.assess(x, 400, method=method, alpha=alpha)
        (finding,) = (each for each in study._findings() if each.name in OF_COVERAGE)
        p = np.linspace(study.lower, study.upper, 3000)[1:-1]
        least = full_sums(400, p, method=method, alpha=alpha)[0].min()
        # With many events the jumps are sampled, which may miss by less than is printed.
        missed = 5e-4 if x == 60 else 1e-9
        assert least - 0.006 <= finding.figures["least"] <= least + missed
        short = (1 - alpha - finding.figures["least"]) / (alpha / 5)
        low, high = {
            "coverage_conservative": (-9, 0),
            "coverage_on_target": (-9, 1),
            "coverage_a_little_low": (1, 2),
            "coverage_low": (2, 3),
            "coverage_far_too_low": (3, 1000),
            "coverage_misses_often": (1, 1000),
        }[finding.name]
        assert low < short <= high + 1e-9
        stated.add(finding.name)
    assert stated == set(OF_COVERAGE)


@pytest.mark.parametrize("side", ["two-sided", "upper"])
@pytest.mark.parametrize(
    ("measure", "method"),
    [
        *itertools.product(["ratio"], ["exact", "mid-p", "score", "melded"]),
        *itertools.product(["difference"], ["score", "newcombe", "melded"]),
    ],
)
@pytest.mark.parametrize(("n1", "n2", "most"), [(9, 12, 1), (30, 3000, 0.004)])
def test_no_group_is_called_higher_too_often(measure, method, side, n1, n2, most):
    x1, x2 = np.arange(10 if most == 1 else 6), np.arange(min(n2, 34) + 1)
    compare, p = getattr(rc, f"{measure}_interval"), np.linspace(0, most, 200)[:, None]
    found = compare(x1[:, None], n1, x2, n2, method=method, side=side, alpha=ALPHA).finding
    for claim in ("below", "above"):
        # A claim is likeliest to be made falsely when the groups are just equal.
        chance = ((binom.pmf(x1, n1, p) @ (found == claim)) * binom.pmf(x2, n2, p)).sum(1)
        if side == "two-sided":
            assert chance.max() <= ALPHA / 2
        else:
            assert chance.max() <= (ALPHA if claim == "below" else 0)


@pytest.mark.parametrize(
    ("measure", "method"),
    [("ratio", "mid-p"), pytest.param("difference", "score", marks=pytest.mark.slow)],
)
def test_no_claim_in_a_comparisons_words_is_false_too_often(measure, method):
    p1, p2 = np.meshgrid(np.linspace(0.01, 0.99, 50), np.linspace(0.01, 0.99, 50))
    truth, sums = p1 / p2 if measure == "ratio" else p1 - p2, {}
    for x1, x2 in itertools.product(range(5), range(13)):
        result = getattr(rc, f"{measure}_interval")(x1, 4, x2, 12, method=method, alpha=0.2)
        names = {finding.name: finding.figures for finding in result._findings()}
        assert (result.finding == "above") == ("group_higher" in names)
        for name in names.keys() & OF_TWO_GROUPS.keys():
            false = OF_TWO_GROUPS[name](names[name], p1, p2, truth)
            sums[name] = sums.get(name, 0) + false * binom.pmf(x1, 4, p1) * binom.pmf(x2, 12, p2)
    assert set(OF_TWO_GROUPS) - set(sums) <= {
        "ratio_cautious" if measure != "ratio" else "group_lower"
    }
    assert max(total.max() for total in sums.values()) <= 0.2


def test_the_cases_that_were_once_wrong():
    assert rc.difference_interval(1, 100, 160, 100_000).finding == "not shown"
    assert rc.ratio_interval(90, 100, 70, 100, method="melded").finding == "above"
    assert "melded" in rc.ratio_interval(90, 100, 70, 100).verdict
    assert "at least 0.944" in rc.assess(52, 52, side="lower").verdict
    assert "is 86.7%" in rc.ceiling_plan(0.001, p=0.0002).verdict
    assert "this test has failed" in rc.assess_rate(3, 1.2e5, limit=1e-5).verdict
    assert "far below the stated 95%" in rc.assess_rate(1, 500, method="wald").verdict


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("compare", [rc.ratio_interval, rc.common_ratio])
def test_no_ratio_is_quoted_from_no_events(compare, side):
    ratio = compare(0, 56, 0, 29, side=side)
    for result in (ratio, ratio.efficacy):
        assert result.sentence.endswith(f"none in 29, the {result.measure} cannot be estimated.")
        assert result.verdict.startswith("These counts put no limit on the ratio")


@pytest.mark.parametrize(
    "design",
    [rc.Looks(), rc.Clusters(size=5, icc=0.1), rc.ImperfectTest(sensitivity=0.99, specificity=0.9)],
)
def test_a_design_does_not_call_the_common_outcome_precise_and_leave_it_at_that(design):
    texts = [" ".join(str(design.assess(x, 50)).split()) for x in (20, 45, 50)]
    assert ["margin" in text for text in texts] == [True, True, False]
    assert ["above one half" in text for text in texts] == [False, True, True]


def test_a_study_is_said_to_be_above_its_limit_just_when_the_exact_test_shows_it():
    one_sided = functools.partial(rc.Looks(4).assess, side="upper")
    for x in range(3, 12):
        tail = binom.sf(x - 1, 40, 0.1)
        for assess, level in (
            (rc.assess, 0.05),
            (rc.Looks(4).assess, 0.05 / 8),
            (one_sided, 0.05 / 4),
        ):
            study = assess(x, 40, limit=0.1)
            assert study.finding == "not shown"
            assert ("Above the limit" in study.verdict) == (tail < level)


@pytest.mark.parametrize("side", ["upper", "lower"])
@pytest.mark.parametrize(
    "design",
    [rc.Looks(1), rc.Looks(), rc.ImperfectTest(sensitivity=0.9, specificity=0.95)],
    ids=repr,
)
def test_a_designs_one_bound_is_seldom_wrong(design, side):
    wrong = 0
    for x in range(13):
        stated = design.assess(x, 12, side=side, alpha=ALPHA)._interval_findings()[1]
        assert stated.name == "design_bound"
        wrong += binom.pmf(x, 12, design._observed_chance(P)) * outside(stated.figures, P)
    assert wrong.max() <= ALPHA


@pytest.mark.parametrize(
    "design", [rc.Looks(3), rc.Looks(), rc.Clusters(size=4, icc=0.1)], ids=repr
)
def test_one_side_is_offered_just_where_it_is_tighter(design):
    both, one = (design.assess(1, 299, limit=0.01, side=side) for side in ("two-sided", "upper"))
    assert "by that two-sided interval" in both.verdict
    assert ("one-sided test" in both.verdict) == (one.upper < both.upper)
    assert "one-sided test" not in one.verdict + both.sentence


def test_an_upper_bound_is_said_to_use_the_false_positives_just_when_it_does():
    test = rc.ImperfectTest(sensitivity=0.9, specificity=0.99)
    for x in range(5):
        study = test.assess(x, 300)
        said = "fewer_than_false" in [finding.name for finding in study._findings()]
        assert said == (x < 3)
        used = 3 if said else x
        assert binom.cdf(used, 300, 0.01 + 0.89 * study.upper) == pytest.approx(0.025)


@pytest.mark.parametrize("method", ["wilson", "wald", "jeffreys"])
@pytest.mark.parametrize("x", [0, 1, 3, 4])
def test_what_is_said_of_few_events_is_said_of_few_others(method, x):
    mirror = {"no_events": "all_events", "at_most": "at_least", "exact_ceiling": "exact_floor"}
    mirror |= {
        "upper_unsupported": "lower_unsupported",
        "score_lower_too_high": "score_upper_too_low",
    }
    mirror |= {b: a for a, b in mirror.items()}
    for side, other in zip(SIDES, ["two-sided", "lower", "upper"], strict=True):
        few = rc.assess(x, 52, method=method, side=side)._findings()
        many = rc.assess(52 - x, 52, method=method, side=other)._findings()
        assert {mirror[f.name] for f in few if f.name in mirror} == {
            f.name for f in many if f.name in mirror
        }


@pytest.mark.parametrize("limit", [0.5, 0.02, 1e-4, 3e-11])
@pytest.mark.parametrize("alpha", [0.25, 0.05])
def test_a_limit_is_passed_just_at_its_planned_size(limit, alpha):
    for x in (0, 1, 12):
        asked = {"limit": limit, "alpha": alpha}
        n, exposure = (
            rc.ceiling_plan(**asked, allowed=x).n,
            rc.exposure_for_ceiling(**asked, allowed=x),
        )
        found = [rc.assess(x, size, **asked).finding for size in (n, n - 1)]
        found += [rc.assess_rate(x, exposure * k, **asked).finding for k in (1, 1 - 1e-9)]
        assert found == ["below", "not shown"] * 2


@pytest.mark.parametrize("lot", [None, 500])
@pytest.mark.parametrize("p", [None, 0.005])
def test_what_is_said_of_a_test_is_so(lot, p):
    plan = rc.ceiling_plan(0.021, p=p, lot_size=lot)
    _, shows, passing, *rounded = (finding.figures for finding in plan._findings())

    def chance(p, whole):
        sample = hypergeom(lot, whole(p * lot), plan.n) if lot else binom(plan.n, p)
        return sample.cdf(plan.allowed)

    assert chance(shows["limit"], np.ceil) <= shows["alpha"]
    assert passing["p"] == (p or 0.0105)
    assert bool(rounded) == bool(lot)
    assert passing["chance"] == pytest.approx(chance(passing["p"], lambda _: rounded[0]["whole"]))


@pytest.mark.parametrize(("n", "lot", "limit"), [(12, 40, 0.25), (9, 31, 0.4), (6, 6, 0.5)])
def test_what_is_said_of_a_lot_is_so(n, lot, limit):
    events, stated = np.arange(lot + 1), set()
    for x in range(n + 1):
        study = rc.assess(x, n, limit=limit, lot_size=lot, alpha=ALPHA)
        most = events[hypergeom.cdf(x, lot, events, n) > ALPHA].max()
        fewest = events[hypergeom.sf(x - 1, lot, events, n) > ALPHA].min()
        assert (study.floor, study.ceiling) == (fewest / lot, most / lot)
        (finding,) = study._findings()
        assert finding.figures.get("most", most) == most
        assert finding.figures.get("fewest", fewest) == fewest
        below = most < limit * lot
        assert (finding.name == "lot_below_limit") == (study.finding == "below") == below
        assert (finding.name == "lot_above_limit") == (fewest > limit * lot)
        stated.add(finding.name)
    assert len(stated) == 3


@pytest.mark.parametrize("method", ["wilson", "wald", "exact"])
@pytest.mark.parametrize("p", [0.01, 0.5])
def test_what_is_said_of_stopping_is_so(method, p):
    plan = rc.StoppingExplorer(0.5, p=p, cap=1500, method=method).result
    _, cost, capped = (finding.figures for finding in plan._findings())
    n = np.arange(plan.events, 9000)
    chance, ci = (
        p * binom.pmf(plan.events - 1, n - 1, p),
        rc.interval(plan.events, n, method=method),
    )
    assert ci.rel_moe.max() <= 0.5
    assert cost["coverage"] == pytest.approx(chance @ ((ci.lower <= p) & (p <= ci.upper)))
    assert cost["mean"] == pytest.approx(chance @ n)
    assert chance[n < cost["trials"]].sum() < cost["sure"] <= chance[n <= cost["trials"]].sum()
    assert capped["chance"] == pytest.approx(chance[n <= 1500].sum())


@pytest.mark.parametrize("name", OF_TABLES)
def test_what_is_said_of_a_tables_rows_is_so(name):
    x = np.arange(41)
    counts = pd.DataFrame({"events": x, "trials": 40})
    table = ResultTable(rc.assess_table(counts, alpha=ALPHA, totals=False, **OF_TABLES[name]))
    finding, side = headline(table), OF_TABLES[name].get("side")
    tail = ALPHA / 2 if name == "rows_against_benchmark" else ALPHA
    below = (binom.cdf(x, 40, 0.3) < tail) & (side != "lower")
    above = (binom.sf(x - 1, 40, 0.3) < tail) & (side != "upper")
    assert finding.name == name
    assert (finding.figures["below"], finding.figures["above"]) == (below.sum(), above.sum())
    for flagged in [below, above] if table.limit else [below | above]:
        expected = 41 * binom.pmf(x, 40, 0.3) @ flagged
        assert finding.figures["by_chance"] / 2 < expected <= finding.figures["by_chance"]


def own_method(x, n, alpha):
    return tuple(rc.interval(x, n, method="agresti-coull", alpha=alpha))


PLANS = [
    {"p": 0.05, "response": 0.7},
    {"p": 0.04, "rel_moe": 0.8, "method": "wald"},
    {"p": 0.05, "rel_moe": 2, "alpha": 0.001, "coverage_tol": 1e-6},
    {"p": 0.2, "method": "exact", "assurance": 0.6, "coverage_tol": 0.03},
    {"p": 0.2, "method": "jeffreys", "alpha": 0.1, "coverage_tol": 0.03},
    {"p": 0.8, "rel_moe": 0.1},
    {"p": 0.2, "method": own_method, "coverage_tol": 0.03},
    {"p": 0.4, "rel_moe": 0.419, "assurance": 0.55},
]


@functools.cache
def findings_of_plan(case):
    plan = rc.plan(**PLANS[case])
    paragraphs = plan._findings(), plan._report_findings(), *plan._notes()
    found = itertools.chain(*paragraphs)
    return plan, {each.name: each.figures for each in found if each.name in OF_SAMPLE_SIZES}


@pytest.mark.parametrize("case", range(len(PLANS)))
def test_what_is_said_of_a_sample_size_is_so(case):
    plan, found = findings_of_plan(case)
    assert [name for name in found if not OF_SAMPLE_SIZES[name](found[name], plan)] == []


def test_those_plans_state_every_claim():
    stated = {name for case in range(len(PLANS)) for name in findings_of_plan(case)[1]}
    assert stated == set(OF_SAMPLE_SIZES)
