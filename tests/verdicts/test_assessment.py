import pytest

import rareci_widgets as rc
from rareci_widgets.verdicts import text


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
        (8, 21720, ["Not precise enough", "69%", "41,703 trials", "89.2%, well below"]),
        (1, 5000, ["Too imprecise"]),
        (23, 21_600_000, ["Precise enough", "93.6%, a little below"]),
        (864, 6310, ["Precise enough", "About 97 trials would have met"]),
        (7, 7, ["Every trial was an event", "0 events in 7 trials"]),
    ],
)
def test_the_verdict(x, n, words):
    study = rc.assess(x, n, method="wald")
    for shown in (study.verdict, " ".join(repr(study).split()), study._repr_html_()):
        assert all(word in shown for word in words)


@pytest.mark.parametrize("method", rc.METHODS)
def test_no_events_give_a_one_sided_bound_and_no_margin(method):
    study = rc.assess(0, 1000, method=method)
    assert study.upper == rc.interval(0, 1000, method=study.method, side="upper").upper > 1e-3
    assert (study.rel_moe, study.rel_moe_interval, study.coverage, study.n_needed) == (None,) * 4
    assert "relative margin is undefined" in study.verdict


def test_wald_with_no_events_falls_back_on_the_exact_bound_and_says_so():
    study = rc.assess(0, 1000, method="wald")
    assert study.upper == pytest.approx(1 - 0.05 ** (1 / 1000))
    assert "Clopper-Pearson" in repr(study)


@pytest.mark.parametrize(("x", "n"), [(1, 10**12), (10**12 - 1, 10**12), (1, 1), (0, 1), (1, 2)])
def test_the_corners_display_without_a_nan(x, n):
    assert "nan" not in repr(rc.assess(x, n, alpha=1e-11))


def test_the_verdict_is_not_misleading_at_the_edges():
    assert f"{rc.interval(16, 10_000).rel_moe:.1%} of the" in rc.assess(16, 10_000).verdict
    assert "missing 21 times as often" in rc.assess(20, 10_000, alpha=1e-4, method="wald").verdict
    assert "would have met" not in rc.assess(999, 1000).verdict
    assert "assess 1 event." in rc.assess(999, 1000).verdict
    assert "keeping each bound within" in rc.assess(17, 10_000, method="exact").verdict


def test_numbers_keep_the_digits_that_matter():
    assert [text.significant(v) for v in (0.00036832, 1.0648e-6, 0.999963, 273.9, 0.09996)] == [
        "0.000368",
        "1.06e-6",
        "0.999963",
        "274",
        "0.100",
    ]
    assert text.bounds_text(0.499999, 0.500001) == "0.4999990 to 0.5000010"
