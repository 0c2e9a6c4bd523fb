"""Ceilings, stopping, rates and two groups: one call, beside its nearest peer and at a tiny p."""

import timeit
import warnings
from collections.abc import Callable, Iterator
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
    """Each allowance in turn, with its n from the negative binomial."""
    allowed = 0
    while binom.cdf(allowed, n := int(nbinom.isf(0.05, allowed + 1, limit)) + allowed + 1, p) < 0.8:
        allowed += 1
    return n, allowed


def _stopped_coverage_by_sum(events: int, p: float) -> float:
    n = np.arange(events, events + nbinom.isf(1e-9, events, p))
    lower, upper = proportion_confint(events, n, method="wilson")
    return nbinom.pmf(n - events, events, p)[(lower <= p) & (p <= upper)].sum()


def _score(compare: str) -> Any:
    return confint_proportions_2indep(8, 21_720, 162, 21_728, method="score", compare=compare)


_EVENTS = np.random.default_rng(0).poisson(50, (2, 1000))
# Ours takes the factor by which p shrinks, and n grows.
_TASKS: list[tuple[str, Callable[[float], Any], str, Callable[[], Any]]] = [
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
        "`common_ratio`: 1,000 studies, 100,000 events",
        lambda k: rc.common_ratio(_EVENTS[0], 5000 * k, _EVENTS[1], 5000 * k),
        "statsmodels' Mantel-Haenszel approximation",
        lambda: StratifiedTable(np.stack([_EVENTS, 5000 - _EVENTS], 1)).oddsratio_pooled_confint(),
    ),
]


def _milliseconds(call: Callable[..., Any], *arguments: float) -> float:
    with warnings.catch_warnings(action="ignore"):
        return 1000 * float(np.median(timeit.repeat(lambda: call(*arguments), number=1, repeat=25)))


def rows() -> Iterator[tuple[str, ...]]:
    for task, ours, name, peer in _TASKS:
        usual, rare, other = _milliseconds(ours, 1), _milliseconds(ours, 1e6), _milliseconds(peer)
        ratio = usual / other
        words = f"{1 / ratio:.1f} times faster" if ratio < 0.9 else f"{ratio:.1f} times the time"
        yield task, f"{usual:.1f} ms", f"{rare:.1f} ms", f"{name}: {other:.1f} ms", words
