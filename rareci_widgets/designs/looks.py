"""Counts that are looked at more than once."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..inputs.checks import number, whole
from ..numerics.arrays import Floats, flat, join_ranges
from ..numerics.dependent_counts import MOST_VARIANCE, running_count_between
from ..numerics.tails import stirling_error
from ..stats.intervals.formulas import clopper_pearson
from ..stats.intervals.methods import Method
from ..stats.performance.own import covering_runs
from ..wording.findings import Finding
from .base import Design

MOST_LOOKS = 1000
# The any-time interval averages the likelihood ratio of r times the mean against the mean itself,
# over a gamma distribution for r that has this shape and a mean of 1.
_SHAPE = 3.0


def _any_time_bounds(x: Floats, n: Floats, alpha: Floats) -> Floats:
    """The bounds that hold at every n at once, as two rows. docs/numerics.md defines them.

    With s = x + 3 and an expected count of s exp(t) - 3, they are the two roots in t of s (exp(t) -
    1 - t) = `threshold`.
    """
    s = x + _SHAPE
    scale = _SHAPE * (np.log(_SHAPE) - 1) - special.gammaln(_SHAPE)
    threshold = -np.log(alpha) - scale - stirling_error(s) - np.log(2 * np.pi / s) / 2
    # The function is convex, so Newton's steps close in on each root from outside.
    start = np.sqrt(2 * threshold / s)
    t = np.array([-start - threshold / s, start])
    for _ in range(12):
        t -= (np.expm1(t) - t - threshold / s) / np.expm1(t)
    return np.clip((x + s * np.expm1(t)) / n, 0, 1)


def _own_coverage(method: Method, sizes: Floats, p: float, alpha: float) -> float:
    """The chance that a user's method holds p at every look. Its covering counts may have gaps."""
    if p > 0.5:
        method, p = method.swap_outcomes(), 1 - p
    scaled_down = sizes[-1] * p * (1 - p) > MOST_VARIANCE
    first, last = np.empty((2, len(sizes)))
    gaps = {}
    for look, size in enumerate(sizes):
        n, truth, level = flat(size, p, alpha)
        starts, ends, _ = covering_runs(
            method.sampled() if scaled_down else method, n, truth, level
        )
        if not len(starts):
            return 0.0
        first[look], last[look] = starts[0], ends[-1]
        if len(starts) > 1:
            gaps[look] = join_ranges(ends[:-1] + 1, starts[1:] - ends[:-1] - 1)[0]
        if gaps and scaled_down:
            raise ValueError(
                f"The counts for which {method.label!r} covers p are not consecutive at n = "
                f"{size:,.0f}. Its coverage over looks needs n p (1 - p) to be at most 100,000."
            )
    return running_count_between(first, last, sizes, p, gaps)


@dataclass(frozen=True)
class Looks(Design):
    """Interim analyses: a count is looked at as it grows, and the study may stop at any look.

    With a `count`, the interval is Clopper-Pearson's at alpha / count, and the looks must be fixed
    in advance. With none, it holds at every n at once, and is conservative unless events are rare.
    Its one-sided bounds are then those of its two-sided interval.

    Parameters
    ----------
    count : int, optional
        The number of planned looks, up to 1,000. By default the count may be looked at at any time.

    Raises
    ------
    ValueError
        If the count is outside its range.

    See Also
    --------
    Clusters : Trials that come in clusters.
    ImperfectTest : A test with imperfect sensitivity or specificity.
    stopping_plan : A plan that stops at a set number of events.

    Notes
    -----
    The `coverage` is the chance that the intervals at all the equally spaced looks up to n hold p.
    With no `count`, it takes 1,000 such looks.

    References
    ----------
    The any-time interval is a mixture bound after Robbins (1970), as cited by the R package
    avseqmc. The manual's page on numerical methods defines it.

    Examples
    --------
    >>> round(rc.Looks(10).coverage(300_000, 1e-4, method="wilson"), 3)
    0.806
    >>> round(rc.Looks().interval(0, 1000).upper, 5)
    0.00643
    """

    count: int | None = None
    _label = "repeated-look"

    def __post_init__(self) -> None:
        if self.count is not None:
            count = number("count", self.count, whole(1, MOST_LOOKS, "1,000"))
            object.__setattr__(self, "count", int(count))

    @property
    def _has_equal_tails(self) -> bool:
        # The any-time interval limits only the sum of its two risks.
        return self.count is not None

    def _bounds(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        if self.count is None:
            return _any_time_bounds(x, n, alpha)
        return np.array(clopper_pearson(x, n, alpha / self.count))

    def _coverage(self, n: float, p: float, alpha: float, method: Method | None) -> float:
        count = self.count or MOST_LOOKS
        sizes = np.unique(np.ceil(n * np.arange(1, count + 1) / count))
        if method is not None and method.function is not None:
            return _own_coverage(method, sizes, p, alpha)
        first, last = self._covering_run(sizes, p, alpha, method)
        if p > 0.5:
            first, last, p = sizes - last, sizes - first, 1 - p
        return running_count_between(first, last, sizes, p)

    def _description(self) -> Finding:
        return Finding("for_looks", count=self.count) if self.count else Finding("for_any_time")

    def _cautions(self, x: float, n: float, alpha: float, side: str) -> Iterator[Finding]:
        yield Finding("looks_assumed" if self.count else "assumption")
