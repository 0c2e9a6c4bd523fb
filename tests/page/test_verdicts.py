"""What the explorers say, held to what Python says."""

import re

import numpy as np
import pytest

import rareci_widgets as rc
from rareci_widgets.widgets.traits import BROWSER_METHODS


def marks(page, name):
    return [badge.get_text() for badge in page.select(f'[data-readout="{name}"] + .rc-badge')]


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_the_verdict_has_pythons_words_and_mark(node, method):
    page = node.show(rc.IntervalExplorer(x=0, methods=[method], per=1000))
    rng = np.random.default_rng(1)
    for x in (1, 3, 16, 40):
        n, goal = int(x * 10 ** rng.uniform(2, 8)), float(rng.choice([0.2, 0.45, 0.9]))
        page.set(x=x, n=n, rel_moe=goal)
        study = rc.assess(x, n, method=method, rel_moe=goal, per=1000)
        assert page.verdict() == study.verdict
        assert re.search(rf"Relative margin .*\({marks(page, 'rel_moe')[0]}\)", repr(study))


def test_marks_follow_the_goal_and_the_level(node):
    page = node.show(rc.Explorer(n=10_000, p=0.002, alpha=0.001, rel_moe=0.2))
    assert page.text('[data-readout="coverage"][data-method="wald"]') == "99.50%"
    assert marks(page, "coverage")[:2] == ["far too low", "conservative"]
    assert set(marks(page, "expected_rel_moe")) == {"far too wide"}
    page.set(rel_moe=0.9)
    assert set(marks(page, "expected_rel_moe")) == {"target"}
    assert page.value("half_width_size", "clopper-pearson") < 10_000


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
        case rc.PlanningExplorer:
            assurance, response = rng.choice([0.5, 0.9, 0.99]), rng.choice([1, 0.7, 0.07])
            own = {"p": p, "methods": method, "assurance": assurance, "response": response, **goal}
        case rc.StoppingExplorer:
            own = {"p": p, "cap": int(20 / p), "method": method, **goal}
    return own | usual


AT_THRESHOLDS = {
    rc.IntervalExplorer: [
        *(((x, 10**6), {}) for x in (3, 4, 5)),
        *(((450, 10**6), {"rel_moe": goal}) for goal in (0.18, 0.2)),
        *(((x, 100), {}) for x in (50, 51)),
        *(((x, 40), {"limit": 0.1}) for x in (7, 8)),
    ],
    rc.AssumptionsExplorer: [
        (("test",), {"x": x, "n": n, "known_negatives": tried, "limit": 0.02})
        for x, n in ((0, 90), (2, 600), (3, 600), (0, 5000), (590, 600))
        for tried in (None, 1000)
    ],
    rc.ComparisonExplorer: [
        *(((x, 1000, 12, 1000), {"measure": "difference"}) for x in (9, 10)),
        *(((x, 10**4, x, 10**4), {}) for x in (25, 30)),
    ],
}


@pytest.mark.parametrize(
    "name", ["Interval", "Rate", "Comparison", "Ceiling", "Stopping", "Planning", "Assumptions"]
)
def test_any_verdict_is_pythons_word_for_word(node, name):
    kind, rng = getattr(rc, f"{name}Explorer"), np.random.default_rng(len(name))
    explorers = [kind(**random_settings(kind, rng)) for _ in range(60)]
    explorers += [kind(*counts, **more) for counts, more in AT_THRESHOLDS.get(kind, [])]
    for explorer in explorers:
        page, result = node.show(explorer), explorer.result
        assert page.verdict() == result.verdict, explorer
        assert page.quote() == result.sentence, explorer
