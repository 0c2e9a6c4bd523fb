"""What the explorers say, held to what Python says."""

import re

import numpy as np
import pytest
from chromium import enter, readout, value
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.verdicts.ceilings import describe_ceiling
from rareci_widgets.verdicts.rates import describe_rate
from rareci_widgets.widgets.traits import BROWSER_METHODS


def figures(text):
    return [float(number.replace(",", "")) for number in re.findall(r"\d[\d,]*\.?\d*", text)]


def marks(page, name):
    return page.locator(f'[data-readout="{name}"] + .rc-badge').all_text_contents()


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_the_verdict_has_pythons_figures_and_mark(show, method):
    page, rng = show(rc.IntervalExplorer(x=0, methods=[method], per=1000)), np.random.default_rng(1)
    for x in (1, 3, 16, 40):
        n, goal = int(x * 10 ** rng.uniform(2, 8)), float(rng.choice([0.2, 0.45, 0.9]))
        for name, number in (("x", 0), ("n", n), ("x", x), ("rel_moe", goal)):
            enter(page, name, str(number))
        study = rc.assess(x, n, method=method, rel_moe=goal, per=1000)
        expected = re.sub(r"For plausible.*stated 95%\.", "", study.verdict)
        assert figures(page.locator(".rc-sentence").inner_text()) == figures(expected)
        assert re.search(rf"Relative margin .*\({marks(page, 'rel_moe')[0]}\)", repr(study))


def test_no_events_and_the_choice_of_side(show):
    page = show(rc.IntervalExplorer(x=0, n=268))
    assert value(page, "upper", "wilson") == pytest.approx(rc.interval(0, 268).upper)
    page.get_by_label("Rates").select_option("per cent")
    expect(page.locator('[data-readout="ceiling"]')).to_have_text("1.11%")
    page.get_by_role("radio", name="upper bound").check()
    assert value(page, "upper", "wilson") == pytest.approx(rc.interval(0, 268, side="upper").upper)
    expect(page.locator(".rc-sentence")).to_contain_text("at most 1.11%")
    expect(page).to_have_url(re.compile("intervals.side=upper&intervals.per=100"))
    enter(page, "alpha", "99%")
    expect(page.get_by_text("For a 99% interval, use 0.01")).to_be_visible()


def test_marks_follow_the_goal_and_the_level(show):
    page = show(rc.Explorer(n=10_000, p=0.002, alpha=0.001, rel_moe=0.2))
    expect(readout(page, "coverage", "wald")).to_have_text("99.50%")
    assert marks(page, "coverage")[:2] == ["far too low", "conservative"]
    assert set(marks(page, "expected_rel_moe")) == {"far too wide"}
    enter(page, "rel_moe", "0.9")
    assert set(marks(page, "expected_rel_moe")) == {"target"}
    assert value(page, "half_width_size", "clopper-pearson") < 10_000


@pytest.mark.parametrize(
    "explorer",
    [
        rc.RateExplorer(),
        rc.RateExplorer(x=40, exposure=12, method="score", per=100),
        rc.ComparisonExplorer(),
        rc.ComparisonExplorer(x1=5, n1=56, x2=0, n2=29),
        rc.ComparisonExplorer(x1=1, n1=1e4, x2=5, n2=1e4, measure="difference"),
        rc.CeilingExplorer(allowed=12),
        rc.CeilingExplorer(limit=0.02, p=0.01, lot_size=500),
    ],
    ids=repr,
)
def test_the_other_verdicts_have_pythons_words(show, explorer):
    match e := explorer:
        case rc.RateExplorer():
            expected = describe_rate(e.x, e.exposure, e.method, 0.05, 0.5, "two-sided", e.per)
        case rc.ComparisonExplorer():
            expected = getattr(rc, f"{e.measure}_interval")(e.x1, e.n1, e.x2, e.n2).verdict
        case _:
            plan = rc.ceiling_plan(e.limit, allowed=e.allowed, lot_size=e.lot_size)
            expected = describe_ceiling(plan, e.p)
    ours = show(explorer).locator(".rc-sentence").inner_text().replace("−", "-")
    assert figures(ours) == figures(expected)
    words = re.compile(r"(?!Poisson)\b[A-Za-z]+")
    assert words.findall(ours) == words.findall(expected)
