import re

import numpy as np
import pytest
from plain import ONE_SIDED
from scipy.special import comb
from scipy.stats import binom
from tiers import slow_except

import rareci_widgets as rc
from rareci_widgets.wording.numbers import roughly
from rareci_widgets.wording.units import Unit


@pytest.mark.parametrize("method", rc.METHODS)
def test_an_assessment_gathers_the_general_functions(method):
    x, n, options = 8, 21720, {"method": method, "alpha": 0.1}
    study, ci = rc.assess(x, n, rel_moe=0.3, **options), rc.interval(x, n, **options)
    assert (study.lower, study.upper, study.rel_moe) == (ci.lower, ci.upper, ci.rel_moe)
    assert study.rel_moe_interval == rc.rel_moe_interval(x, n, alpha=0.1)
    assert study.coverage == rc.coverage(n, x / n, **options)
    assert study.coverage_grade == rc.grade_coverage(study.coverage, alpha=0.1)
    assert study.expected_rel_moe == rc.expected_rel_moe(n, x / n, **options)
    assert study.n_needed == rc.sample_size(x / n, rel_moe=0.3, **options)


@pytest.mark.parametrize(
    ("x", "n", "words"),
    [
        (8, 21720, ["Not precise enough", "69%", "16 events", "about 42,000 trials", "far below"]),
        (1, 5000, ["Too imprecise"]),
        (23, 21_600_000, ["Precise enough", "at worst far below"]),
        (864, 6310, ["Precise enough", "About 97 trials would have met"]),
        (7, 7, ["Every trial was an event", "0 events in 7 trials"]),
    ],
)
def test_the_verdict(x, n, words):
    study = rc.assess(x, n, method="wald")
    for shown in (study.verdict, " ".join(repr(study).split()), study._repr_html_()):
        assert all(word in shown for word in words)


@pytest.mark.parametrize("method", rc.METHODS)
@pytest.mark.parametrize("x", [0, 1, 3, 268])
def test_the_bounds_never_switch_and_the_ceiling_is_always_exact(method, x):
    for side in ("two-sided", "upper", "lower") if method in ONE_SIDED else ("two-sided",):
        study = rc.assess(x, 268, method=method, side=side)
        assert (study.lower, study.upper) == tuple(rc.interval(x, 268, method=method, side=side))
        assert (study.method, study.side) == (method, side)
        assert (
            study.ceiling == 1
            if x == 268
            else binom.cdf(x, 268, study.ceiling) == pytest.approx(0.05)
        )
        if 0 < x < 268:
            assert study.coverage == rc.coverage(268, x / 268, method=method, side=side)
        assert (study.rel_moe is None) == (x == 0 or side != "two-sided")
        assert "nan" not in repr(study)


def test_the_stated_coverage_is_that_of_what_assess_reports():
    x = np.arange(40)
    covers = [(s := rc.assess(k, 10_000)).lower <= 3e-4 <= s.upper for k in x]
    assert rc.assess(3, 10_000).coverage == pytest.approx(binom.pmf(x, 10_000, 3e-4) @ covers)


@pytest.mark.parametrize("method", ["wilson", "jeffreys", "wald"])
def test_with_no_events_the_exact_ceiling_leads(method):
    assert rc.assess(0, 298, method=method).ceiling > 0.01 > rc.assess(0, 299).ceiling
    study = rc.assess(0, 268, method=method, per=100)
    assert re.match(r"No events.* at most 1\.11% .*exact one-sided ceiling", study.verdict)
    assert ("lower than the data can support" in study.verdict) == (method != "wilson")


@pytest.mark.filterwarnings("ignore:alpha=")
@pytest.mark.parametrize("alpha", [0.5, 0.8])
def test_a_ceiling_at_a_low_level(alpha):
    for x in (0, 4):
        assert binom.cdf(x, 50, rc.assess(x, 50, alpha=alpha).ceiling) == pytest.approx(alpha)


@pytest.mark.parametrize("method", slow_except(rc.METHODS, rc.METHODS[:4]))
def test_marks_sentences_and_plans_agree(method):
    rng = np.random.default_rng(12)
    for _ in range(4 if method in ("blaker", "sterne") else 25):
        x, goal = int(10 ** rng.uniform(0, 2.3)), rng.choice([0.2, 0.5, 0.9, 2])
        n, alpha = x * int(10 ** rng.uniform(0.4, 7)), rng.choice([0.2, 0.05, 0.001])
        study = rc.assess(x, n, method=method, alpha=alpha, rel_moe=goal)
        rows = dict(re.findall(r"^  (.*?)  +(.*)", repr(study), re.MULTILINE))
        precise = study.rel_moe <= goal
        assert study.verdict.startswith("Precise enough") == precise
        assert ("(target)" in rows["Relative margin"]) == precise == (study.events_needed <= x)
        assert not (precise and "takes" in study.verdict)
        events = np.array([study.events_needed, max(study.events_needed - 1, 1)])
        margins = rc.interval(events, events * (n // x), method=method, alpha=alpha).rel_moe
        assert margins[0] <= goal
        assert events[0] == 1 or margins[1] > goal
        low = 1 - study.coverage_range[0] > alpha + min(alpha / 5, 0.01)
        assert ("low)" in rows["Coverage for plausible p"]) == low == ("at worst" in study.verdict)
        assert ("Appendix D" in repr(study)) == (method == "wald")


@pytest.mark.parametrize(
    "method", slow_except(["wald", "wilson", "clopper-pearson", "logit", "sterne"], ["wilson"])
)
@pytest.mark.parametrize(("x", "n"), [(1, 400), (2, 400), (20, 400), (200, 400), (397, 400)])
def test_the_range_of_coverage_matches_a_fine_grid(method, x, n):
    study = rc.assess(x, n, method=method)
    p = np.linspace(study.lower, study.upper, 20_000)[1:-1]
    counts = np.arange(n + 1)[:, None]
    lower, upper = rc.interval(counts, n, method=method)
    # Written out, since SciPy's binomial takes ten times as long over so many points.
    weight = comb(n, counts) * np.exp(counts * np.log(p) + (n - counts) * np.log1p(-p))
    grid = weight.sum(0, where=(lower <= p) & (p <= upper))
    assert study.coverage_range == pytest.approx((grid.min(), grid.max()), abs=1e-3)


def test_one_event_gives_a_range_and_a_warning():
    study = rc.assess(1, 10_000)
    ends = [roughly(rc.sample_size(p, rel_moe=0.5)) for p in (study.upper, study.lower)]
    assert ends == ["29,000", "920,000"]
    assert "17 events in all, or about 160,000 trials (29,000 to 920,000" in study.verdict
    warned = [x for x in range(6) if "lower bound is too high" in rc.assess(x, 10_000).verdict]
    assert warned == [1, 2, 3]


def test_clopper_pearson_is_judged_by_one_margin_and_called_conservative():
    study = rc.assess(20, 10_000, method="exact")
    assert study.n_needed == 11_491  # Appendix A's, as it always was.
    assert "11,491" not in repr(study)
    assert "(conservative)" in repr(study)
    assert "independent trials" in repr(study)


@pytest.mark.parametrize(
    ("per", "interval"),
    [
        (None, "8.16 to 70.5 per 100,000"),
        (1, "0.0000816 to 0.000705"),
        (100, "0.00816% to 0.0705%"),
        (1e6, "81.6 to 705 per million"),
    ],
)
def test_a_unit_changes_only_what_is_shown(per, interval):
    study = rc.assess(3, 12_500, per=per)
    assert interval in repr(study)
    assert study == rc.assess(3, 12_500)


def test_weighted_counts_claim_no_coverage():
    study = rc.assess(2.4, 310.7, fractional=True)
    assert (study.lower, study.upper) == tuple(rc.interval(2.4, 310.7, fractional=True))
    assert (study.coverage, "coverage is not known" in study.verdict) == (None, True)


@pytest.mark.parametrize(("x", "n"), [(1, 10**12), (10**12 - 1, 10**12), (1, 1), (0, 1), (1, 2)])
def test_the_corners_display_without_a_nan(x, n):
    assert "nan" not in repr(rc.assess(x, n, alpha=1e-11))


def test_the_verdict_is_not_misleading_at_the_edges():
    assert f"{rc.interval(16, 10_000).rel_moe:.1%} of the" in rc.assess(16, 10_000).verdict
    assert (
        "times as often as the stated 99.99%"
        in rc.assess(20, 10_000, alpha=1e-4, method="wald").verdict
    )
    assert "would have met" not in rc.assess(999, 1000).verdict
    assert "assess 1 event." in rc.assess(999, 1000).verdict
    assert "about 11,000 trials" in rc.assess(16, 10_000).verdict  # Not the 10,000 in hand.


def test_numbers_keep_the_digits_that_matter():
    assert [Unit(1).figure(v) for v in (0.00036832, 1.0648e-6, 0.999963, 273.9, 0.09996)] == [
        "0.000368",
        "0.00000106",
        "0.999963",
        "274",
        "0.100",
    ]
    assert Unit(1).span(0.499999, 0.500001) == "0.4999990 to 0.5000010"
