"""What the explorers say, held to what Python says."""

import re

import numpy as np
import pytest
from chromium import box, enter, readout, value, verdict
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.output.pages import page as document
from rareci_widgets.widgets import static_html
from rareci_widgets.widgets.traits import BROWSER_METHODS


def marks(page, name):
    return page.locator(f'[data-readout="{name}"] + .rc-badge').all_text_contents()


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_the_verdict_has_pythons_words_and_mark(show, method):
    page, rng = show(rc.IntervalExplorer(x=0, methods=[method], per=1000)), np.random.default_rng(1)
    for x in (1, 3, 16, 40):
        n, goal = int(x * 10 ** rng.uniform(2, 8)), float(rng.choice([0.2, 0.45, 0.9]))
        for name, number in (("x", 0), ("n", n), ("x", x), ("rel_moe", goal)):
            enter(page, name, str(number))
        study = rc.assess(x, n, method=method, rel_moe=goal, per=1000)
        assert verdict(page) == study.verdict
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


def random_settings(kind, rng):
    def count(most):
        return int(rng.choice([0, 1, 2, 3, int(10 ** rng.uniform(0, most))]))

    x, n = count(4), int(10 ** rng.uniform(0, 9))
    usual = {
        "alpha": rng.choice([0.2, 0.05, 0.05, 0.001]),
        "per": rng.choice([None, None, 100, 1e6]),
    }
    goal = {"rel_moe": rng.choice([0.1, 0.5, 0.9])}
    p, method = 10 ** rng.uniform(-8, -0.4), str(rng.choice(BROWSER_METHODS))
    question = {
        str(rng.choice(["limit", "benchmark"])): rng.choice([None, 1.7 * (x + 1) / (x + n + 1) / 2])
    }
    match kind:
        case rc.IntervalExplorer:
            side = str(rng.choice(["two-sided", "two-sided", "upper", "lower"]))
            own = {
                "x": rng.choice([x, x, n]),
                "n": x + n,
                "methods": method,
                "side": side,
                **question,
                **goal,
            }
        case rc.RateExplorer:
            method = str(rng.choice(["exact", "mid-p", "score", "wald"]))
            own = {"x": x, "exposure": n / 7, **question, "method": method, **goal}
        case rc.ComparisonExplorer:
            x2, measure = count(4), str(rng.choice(["ratio", "difference"]))
            n2 = x2 + int(10 ** rng.uniform(0, 7))
            own = {
                "x1": x,
                "n1": x + n,
                "x2": x2,
                "n2": n2,
                "measure": measure,
                "method": rng.choice([None, "melded", "score", "mid-p", "newcombe"]),
            }
        case rc.AssumptionsExplorer:
            tried = {
                name: rng.choice([None, 120, 4000])
                for name in ("known_positives", "known_negatives")
            }
            design = {"design": str(rng.choice(["clusters", "looks", "test"])), "icc": 0.05}
            own = {
                "x": x,
                "n": x + n,
                **design,
                "looks": rng.choice([None, 4]),
                **tried,
                **question,
                **goal,
            }
        case rc.CeilingExplorer:
            lot = rng.choice([None, int(40 / p)])
            own = {"limit": p, "p": p * rng.uniform(0.1, 1), "allowed": count(1), "lot_size": lot}
        case rc.StoppingExplorer:
            own = {"p": p, "cap": int(20 / p), "method": method, **goal}
    return own | usual


AT_THRESHOLDS = {
    rc.IntervalExplorer: [
        *(((x, 10**6), {}) for x in (3, 4, 5)),
        *(((450, 10**6), {"rel_moe": goal}) for goal in (0.18, 0.2)),
        *(((x, 100), {}) for x in (50, 51)),
    ],
    rc.ComparisonExplorer: [
        *(((x, 1000, 12, 1000), {"measure": "difference"}) for x in (9, 10)),
        *(((x, 10**4, x, 10**4), {}) for x in (25, 30)),
    ],
}


@pytest.mark.parametrize(
    "kind", ["Interval", "Rate", "Comparison", "Ceiling", "Stopping", "Assumptions"]
)
def test_any_verdict_is_pythons_word_for_word(new_page, tmp_path, kind):
    kind, rng = getattr(rc, f"{kind}Explorer"), np.random.default_rng(len(kind))
    explorers = [kind(**random_settings(kind, rng)) for _ in range(60)]
    explorers += [kind(*counts, **more) for counts, more in AT_THRESHOLDS.get(kind, [])]
    body = "".join(explorer._placeholder() for explorer in explorers) + static_html.script()
    (tmp_path / "all.html").write_text(document("Verdicts", body), "utf-8")
    page = new_page()
    page.goto((tmp_path / "all.html").as_uri())
    for i, explorer in enumerate(explorers):
        assert verdict(page.locator(".rareci").nth(i)) == explorer.result.verdict, explorer
    page.locator('[data-act="copy-sentence"]').evaluate_all("all => all.forEach(b => b.click())")
    expect(page.locator(".rc-copied code")).to_have_text([e.result.sentence for e in explorers])


def test_a_refused_value_marks_the_verdict_stale_until_it_is_mended(show):
    page = show(rc.IntervalExplorer())
    root, stale = page.locator(".rareci"), page.get_by_text("Out of date")
    for mend in (lambda: enter(page, "n", "12,000"), lambda: box(page, "n").press("Escape")):
        enter(page, "n", "12 thou")
        enter(page, "x", "9")
        expect(root).to_have_attribute("data-stale", "")
        expect(stale).to_be_visible()
        page.get_by_role("button", name="Copy sentence").click()
        expect(page.locator(".rc-copied")).to_contain_text("Nothing was copied")
        mend()
        expect(stale).to_be_hidden()


def test_a_limit_and_a_benchmark_take_each_others_place(show):
    page = show(rc.RateExplorer(3, 120_000))
    page.get_by_label("Is it below a limit?").check()
    enter(page, "limit", "2.78 per million")
    expect(box(page, "limit")).to_have_value("2.78e-6")
    assert verdict(page) == rc.assess_rate(3, 120_000, limit=2.78e-6).verdict
    page.get_by_label("Does it differ from a benchmark?").check()
    expect(page.get_by_label("Is it below a limit?")).not_to_be_checked()
    expect(page.locator(".rc-sentence")).to_contain_text("benchmark")
