"""Trials that come in clusters."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch
from ..inputs.checks import MAX_N, RULES, Rule, number, show
from ..numerics.arrays import Floats, first_where, flat
from ..numerics.dependent_counts import clustered_between, clustered_half_width
from ..stats.intervals.formulas import clopper_pearson
from ..stats.intervals.methods import Method
from ..stats.spread import ENOUGH_GROUPS, design_effects
from ..wording.findings import Finding
from .base import Design

_SIZE = Rule("a number from 1 to 1e12", lambda v: (v >= 1) & (v <= MAX_N))
_LARGEST_SIZE_FOR_COVERAGE = 100_000


@dataclass(frozen=True, kw_only=True)
class Clusters(Design):
    """Trials that come in clusters whose members tend to agree, such as attempts at one task.

    The interval is Clopper-Pearson's for x / deff events in n / deff trials, where `deff` is the
    design effect.

    Parameters
    ----------
    size : float
        The number of trials in a cluster.
    icc : float
        The intraclass correlation: that between two trials of one cluster, from 0 to 1.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    Clusters.from_counts : A design effect estimated from each cluster's counts.
    Looks : Interim analyses.
    ImperfectTest : A test with imperfect sensitivity or specificity.

    Notes
    -----
    The `coverage` is exact if the clusters' true rates follow a beta distribution. It needs a
    whole `size` of up to 100,000, and puts any trials that are left over in one last cluster.

    References
    ----------
    Korn and Graubard (1998), as cited by the R package survey.

    Examples
    --------
    >>> tasks = rc.Clusters(size=20, icc=0.2)
    >>> [round(tasks.coverage(2000, 0.01, method=m), 3) for m in ("wilson", None)]
    [0.619, 0.977]
    """

    size: float
    icc: float
    _label = "Korn-Graubard"

    def __post_init__(self) -> None:
        size = number("size", self.size, _SIZE)
        object.__setattr__(self, "size", int(size) if size.is_integer() else size)
        object.__setattr__(self, "icc", number("icc", self.icc, RULES["coverage"]))

    @property
    def deff(self) -> float:
        """The design effect: how many trials in groups are worth one independent trial."""
        return 1 + (self.size - 1) * self.icc

    @staticmethod
    def from_counts(events: ArrayLike, trials: ArrayLike) -> Clusters:
        """Estimate the design effect from each cluster's counts.

        Parameters
        ----------
        events : array_like
            The number of events in each cluster.
        trials : array_like
            The number of trials in each cluster.

        Returns
        -------
        Clusters
            A design whose intervals are approximate. Its `deff` is the estimate for a 95%
            interval, its `size` is the clusters' mean size, and its `icc` is what those two
            imply.

        Raises
        ------
        ValueError
            If there are fewer than two clusters, or only one outcome.
        """
        args = Batch({"events": RULES["x"], "trials": RULES["n"]}, events=events, trials=trials)
        x, n = args["events"], args["trials"]
        if (i := first_where(x > n)) is not None:
            raise ValueError(
                f"events must be from 0 to trials, but got {show(x[i])} in {show(n[i])}"
                f"{args.where(i)}."
            )
        if len(x) < 2 or not 0 < x.sum() < n.sum():
            raise ValueError(
                "A design effect needs two groups or more, and both outcomes, but got "
                f"{show(x.sum())} events in {show(n.sum())} trials, in {len(x)}. Give size and icc."
            )
        deff = _estimate_deff(x, n, 0.05)
        icc = min((deff - 1) / max(n.mean() - 1, 1e-300), 1)
        return _EstimatedClusters(size=n.mean(), icc=icc, _events=tuple(x), _trials=tuple(n))

    def _deff_at(self, alpha: Floats) -> Floats | float:
        return self.deff

    def _bounds(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        deff = self._deff_at(alpha)
        return np.array(clopper_pearson(x / deff, n / deff, alpha))

    def _round_up_size(self, n: Floats) -> Floats:
        clusters = super()._round_up_size(n / self.size)
        return super()._round_up_size(clusters * self.size)

    def _coverage(self, n: float, p: float, alpha: float, method: Method | None) -> float:
        if self.size % 1 or self.size > _LARGEST_SIZE_FOR_COVERAGE:
            raise ValueError(
                f"Coverage needs a whole size up to 100,000, but got {show(self.size)}."
            )
        half_width = clustered_half_width(n, p, int(self.size), self.icc)
        low, high = flat(max(np.ceil(n * p - half_width), 0), min(np.floor(n * p + half_width), n))
        first, last = self._covering_runs(n, p, alpha, method, (low, high))
        if p > 0.5:
            first, last, p = n - last, n - first, 1 - p
        return clustered_between(first, last, n, p, int(self.size), self.icc)

    def _description(self) -> Finding:
        return Finding("for_clusters", size=self.size, icc=self.icc, deff=self.deff)

    def _cautions(self, x: float, n: float, alpha: float, side: str) -> Iterator[Finding]:
        yield Finding("clusters_assumed")

    def _settings(self) -> dict[str, Any]:
        return {**super()._settings(), "deff": self.deff}


def _estimate_deff(x: ArrayLike, n: ArrayLike, alpha: float) -> float:
    x, n = np.asarray(x), np.asarray(n)
    one_group = np.zeros(len(x), np.intp)
    return design_effects(x, n, one_group, alpha, highest=1).item()


@dataclass(frozen=True, kw_only=True, repr=False)
class _EstimatedClusters(Clusters):
    """Clusters whose design effect is estimated from their counts."""

    _events: tuple[float, ...]
    _trials: tuple[float, ...]
    _label = "approximate Korn-Graubard"

    @property
    def deff(self) -> float:
        return _estimate_deff(self._events, self._trials, 0.05)

    def _deff_at(self, alpha: Floats) -> Floats:
        """The allowance for having few groups depends on the level."""
        levels, which = np.unique(alpha, return_inverse=True)
        effects = [_estimate_deff(self._events, self._trials, each) for each in levels]
        return np.array(effects)[which]

    def _coverage(self, n: float, p: float, alpha: float, method: Method | None) -> float:
        raise ValueError(
            "An estimated design effect has no exact coverage, since it changes with the counts. "
            "For a known one, give Clusters a size and an icc."
        )

    def _description(self) -> Finding:
        return Finding("for_estimated_clusters", groups=len(self._events))

    def _cautions(self, x: float, n: float, alpha: float, side: str) -> Iterator[Finding]:
        events, trials = np.array([self._events, self._trials])
        yield Finding("deff_estimated", deff=_estimate_deff(events, trials, alpha))
        with_rarer_outcome = min(np.count_nonzero(events), np.count_nonzero(events < trials))
        if with_rarer_outcome < ENOUGH_GROUPS:
            yield Finding("few_groups_with_events", groups=with_rarer_outcome)

    def __repr__(self) -> str:
        return f"Clusters.from_counts(<{len(self._events):,} groups, deff about {self.deff:.3g}>)"
