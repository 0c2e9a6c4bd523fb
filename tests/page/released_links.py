"""Links that releases have written. Add to them, and never edit what is here."""

import rareci_widgets as rc

# Links in format 1. People keep them, so each must open like this in every later release.
KEPT = [
    (
        "performance.n=500&performance.p=1e-7&performance.alpha=0.01&performance.rel_moe=0.3"
        "&performance.methods=wald,mid-p&performance.against=p&performance.hold_events=true",
        {
            "n": 500,
            "p": 1e-7,
            "alpha": 0.01,
            "rel_moe": 0.3,
            "methods": ["wald", "mid-p"],
            "against": "p",
            "hold_events": True,
        },
    ),
    (
        "intervals.x=0&intervals.n=30&intervals.alpha=0.1&intervals.rel_moe=1&intervals.methods=jeffreys",
        {"x": 0, "n": 30, "alpha": 0.1, "rel_moe": 1, "methods": ["jeffreys"]},
    ),
    (
        "sampling.n=90&sampling.p=0.1&sampling.alpha=0.2&sampling.method=wilson&sampling.draws=7&sampling.seed=9",
        {"n": 90, "p": 0.1, "alpha": 0.2, "method": "wilson", "draws": 7, "seed": 9},
    ),
    (
        "planning.p=0.5&planning.true_p=0.01&planning.alpha=0.1&planning.margin=fixed&planning.rel_moe=0.2"
        "&planning.moe=0.003&planning.methods=clopper-pearson",
        {
            "p": 0.5,
            "true_p": 0.01,
            "alpha": 0.1,
            "margin": "fixed",
            "rel_moe": 0.2,
            "moe": 0.003,
            "methods": ["clopper-pearson"],
        },
    ),
    (
        "tradeoff.p=0.2&tradeoff.alpha=0.1&tradeoff.rel_moe=0.3&tradeoff.coverage_tol=0.02&tradeoff.n=none"
        "&tradeoff.methods=agresti-coull",
        {
            "p": 0.2,
            "alpha": 0.1,
            "rel_moe": 0.3,
            "coverage_tol": 0.02,
            "n": None,
            "methods": ["agresti-coull"],
        },
    ),
    (
        "table.p=0.2&table.alpha=0.1&table.n_from=5&table.n_to=9&table.rows=3&table.methods=wald"
        "&table.coverage_tolerances=0.001,0.002,0.1&table.rel_moe_tolerances=0.1,0.2,2",
        {
            "p": 0.2,
            "alpha": 0.1,
            "n_from": 5,
            "n_to": 9,
            "rows": 3,
            "methods": ["wald"],
            "coverage_tolerances": [0.001, 0.002, 0.1],
            "rel_moe_tolerances": [0.1, 0.2, 2],
        },
    ),
    (
        "ceiling.limit=0.02&ceiling.allowed=2&ceiling.p=0.004&ceiling.power=0.9"
        "&ceiling.lot_size=500&ceiling.alpha=0.1&ceiling.per=100",
        {
            "limit": 0.02,
            "allowed": 2,
            "p": 0.004,
            "power": 0.9,
            "lot_size": 500,
            "alpha": 0.1,
            "per": 100,
        },
    ),
    (
        "stopping.rel_moe=0.3&stopping.p=0.01&stopping.cap=900&stopping.alpha=0.1"
        "&stopping.method=wald",
        {"rel_moe": 0.3, "p": 0.01, "cap": 900, "alpha": 0.1, "method": "wald"},
    ),
    (
        "rate.x=40&rate.exposure=12.5&rate.alpha=0.1&rate.rel_moe=0.2&rate.limit=5"
        "&rate.method=score",
        {"x": 40, "exposure": 12.5, "alpha": 0.1, "rel_moe": 0.2, "limit": 5, "method": "score"},
    ),
    (
        "comparison.x1=5&comparison.n1=56&comparison.x2=0&comparison.n2=29"
        "&comparison.measure=difference&comparison.alpha=0.1",
        {"x1": 5, "n1": 56, "x2": 0, "n2": 29, "measure": "difference", "alpha": 0.1},
    ),
    (
        "assumptions.design=test&assumptions.x=5&assumptions.n=900&assumptions.p=0.1"
        "&assumptions.size=4&assumptions.icc=0.5&assumptions.looks=none&assumptions.sensitivity=0.9"
        "&assumptions.false_positives=0.001&assumptions.known_positives=50"
        "&assumptions.known_negatives=none&assumptions.alpha=0.1&assumptions.rel_moe=0.3"
        "&assumptions.limit=0.02&assumptions.benchmark=none",
        {
            **{"design": "test", "x": 5, "n": 900, "p": 0.1, "size": 4, "icc": 0.5, "looks": None},
            **{"sensitivity": 0.9, "false_positives": 0.001, "known_positives": 50},
            **{"known_negatives": None, "alpha": 0.1, "rel_moe": 0.3, "limit": 0.02},
            "benchmark": None,
        },
    ),
]
KEPT_BY_KIND = {link.partition(".")[0]: (link, settings) for link, settings in KEPT}
ADDED_SINCE = {
    rc.Explorer: {"zoom": False},
    rc.IntervalExplorer: {"side": "two-sided", "limit": None, "benchmark": None},
    rc.PlanningExplorer: {"assurance": 0.9, "response": 1},
    rc.RateExplorer: {"benchmark": None},
    rc.ComparisonExplorer: {"method": None},
}
