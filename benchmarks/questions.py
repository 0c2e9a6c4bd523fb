"""One call, beside its nearest peer and at a tiny p."""

import timeit
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.stats import binom, nbinom
from scipy.stats.contingency import odds_ratio
from statsmodels.stats.contingency_tables import StratifiedTable
from statsmodels.stats.proportion import confint_proportions_2indep, proportion_confint
from statsmodels.stats.rates import confint_poisson

import rareci_widgets as rc

HEADINGS = ("One call", "Ours", "With p a million times smaller", "Compared with", "Ratio")


def _ceiling_by_search(limit: float, p: float) -> tuple[int, int]:
    """Try each allowed number of events in turn, with its n from the negative binomial."""
    allowed = 0
    while True:
        n = int(nbinom.isf(0.05, allowed + 1, limit)) + allowed + 1
        if binom.cdf(allowed, n, p) >= 0.8:
            return n, allowed
        allowed += 1


def _stopped_coverage_by_sum(events: int, p: float) -> float:
    n = np.arange(events, events + nbinom.isf(1e-9, events, p))
    lower, upper = proportion_confint(events, n, method="wilson")
    return nbinom.pmf(n - events, events, p)[(lower <= p) & (p <= upper)].sum()


def _score(compare: str) -> Any:
    return confint_proportions_2indep(8, 21_720, 162, 21_728, method="score", compare=compare)


def _design_tasks(name: str, design: Any, remark: str = "") -> list["_Task"]:
    """Other libraries have none of these, so one ordinary interval gives the scale."""
    exact = "one exact interval in statsmodels", lambda: proportion_confint(20, 2000, method="beta")
    return [
        (f"`{name}.interval`{remark}", lambda k: design.interval(20, 2000 * k), *exact),
        (f"`{name}.sample_size`{remark}", lambda k: design.sample_size(0.1 / k**0.5), *exact),
        (f"`{name}.coverage`{remark}", lambda k: design.coverage(2000 * k, 0.01 / k), *exact),
    ]


_TRIALS = np.random.default_rng(0).integers(1000, 10**6, 10**6)
_COUNTS = np.random.default_rng(1).binomial(_TRIALS, 1e-4)
_SIZES = {1: _TRIALS, 1e6: _TRIALS * 10**6}
_EVENTS = np.random.default_rng(0).poisson(50, (2, 1000))
# A task's name, our call, the peer's name and its call. Our call takes a factor k, by which it
# divides p and multiplies n.
_Task = tuple[str, Callable[[float], Any], str, Callable[[], Any]]
_TASKS: list[_Task] = [
    (
        "A million Wilson intervals",
        lambda k: rc.interval(_COUNTS, _SIZES[k]),
        "statsmodels",
        lambda: proportion_confint(_COUNTS, _TRIALS, method="wilson"),
    ),
    (
        "`interval`, Wilson",
        lambda k: rc.interval(8, 21_720 * k),
        "statsmodels",
        lambda: proportion_confint(8, 21_720, method="wilson"),
    ),
    (
        "`interval`, Clopper-Pearson",
        lambda k: rc.interval(8, 21_720 * k, method="exact"),
        "statsmodels",
        lambda: proportion_confint(8, 21_720, method="beta"),
    ),
    (
        "`ceiling_plan` for a power",
        lambda k: rc.ceiling_plan(1e-3 / k, p=5e-4 / k),
        "a search with SciPy",
        lambda: _ceiling_by_search(1e-3, 5e-4),
    ),
    (
        "`stopping_plan` and its coverage",
        lambda k: rc.stopping_plan(0.5).coverage(1e-4 / k),
        "the sum with statsmodels",
        lambda: _stopped_coverage_by_sum(17, 1e-4),
    ),
    (
        "`rate_interval`, exact",
        lambda k: rc.rate_interval(8, 2214 * k),
        "statsmodels",
        lambda: confint_poisson(8, 2214, method="exact-c"),
    ),
    (
        "`ratio_interval`, exact",
        lambda k: rc.ratio_interval(8, 21_720 * k, 162, 21_728 * k),
        "SciPy's exact odds ratio",
        lambda: odds_ratio([[8, 21_712], [162, 21_566]]).confidence_interval(),
    ),
    (
        "`ratio_interval`, score",
        lambda k: rc.ratio_interval(8, 21_720 * k, 162, 21_728 * k, method="score"),
        "statsmodels",
        lambda: _score("ratio"),
    ),
    (
        "`difference_interval`, score",
        lambda k: rc.difference_interval(8, 21_720 * k, 162, 21_728 * k),
        "statsmodels",
        lambda: _score("diff"),
    ),
    (
        "`ratio_interval`, melded",
        lambda k: rc.ratio_interval(8, 21_720 * k, 162, 21_728 * k, method="melded"),
        "SciPy's exact odds ratio",
        lambda: odds_ratio([[8, 21_712], [162, 21_566]]).confidence_interval(),
    ),
    (
        "`common_ratio`: 1,000 studies, 100,000 events",
        lambda k: rc.common_ratio(_EVENTS[0], 5000 * k, _EVENTS[1], 5000 * k),
        "statsmodels' Mantel-Haenszel approximation",
        lambda: StratifiedTable(np.stack([_EVENTS, 5000 - _EVENTS], 1)).oddsratio_pooled_confint(),
    ),
    *_design_tasks("Clusters", rc.Clusters(size=20, icc=0.2)),
    *_design_tasks("Looks(10)", rc.Looks(10)),
    *_design_tasks("Looks()", rc.Looks()),
    *_design_tasks("ImperfectTest", rc.ImperfectTest(sensitivity=0.85, specificity=0.9999)),
    *_design_tasks(
        "ImperfectTest",
        rc.ImperfectTest(sensitivity=(850, 1000), specificity=(999_990, 10**6)),
        ", with validation counts",
    ),
]


def _milliseconds(*calls: Callable[[], Any]) -> list[float]:
    """The median for each call. They take turns for a second or so, as speed drifts."""
    rounds: list[list[float]] = []
    with warnings.catch_warnings(action="ignore"):
        while len(rounds) < 5 or (np.sum(rounds) < 1.5 and len(rounds) < 500):
            rounds.append([timeit.timeit(call, number=1) for call in calls])
    return (1000 * np.median(rounds, axis=0)).tolist()


def rows() -> Iterator[tuple[str, ...]]:
    for task, ours, name, peer in _TASKS:
        usual, rare, other = _milliseconds(partial(ours, 1), partial(ours, 1e6), peer)
        ratio = usual / other
        words = f"{1 / ratio:.1f} times faster" if ratio < 0.9 else f"{ratio:.2f} times the time"
        yield task, f"{usual:.3g} ms", f"{rare:.3g} ms", f"{name}: {other:.3g} ms", words
