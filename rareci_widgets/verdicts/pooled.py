"""Rows added up: the rate in these rows, and the rate in rows like these.

frontend/wording/pooled.ts chooses the same findings.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..numerics.arrays import Floats, Indices, sums_by
from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import one_sided_caution, two_sided_alpha
from ..stats.kinds import Kind
from ..stats.spread import ENOUGH_GROUPS, design_effects
from ..wording import numbers
from ..wording.findings import Finding
from ..wording.marks import grade_margin_for_goal
from ..wording.results import Row, Verdict, extra
from ..wording.units import Unit


@dataclass(frozen=True)
class Pooled(Verdict):
    """The rows of a table, added up. Print it for a verdict.

    Attributes
    ----------
    events : float
        The events in all the rows.
    size : float
        The trials or the exposure in all the rows. It is also the attribute ``trials`` or
        ``exposure``.
    estimate : float
        The pooled rate, ``events / size``.
    lower : float
        The lower bound for the rate in rows like these, which allows for the spread between rows.
        If `deff` is None, it is `lower_these`.
    upper : float
        The upper bound for the rate in rows like these. If `deff` is None, it is `upper_these`.
    deff : float or None
        The design effect, estimated from the rows. It is None if there is one row, or only one
        outcome.
    lower_these : float
        The lower bound by `method`, for the rate in these rows themselves.
    upper_these : float
        The upper bound by `method`, for the rate in these rows themselves.
    uneven : bool
        Whether the rows vary more than one common rate allows.
    rows : int
        How many rows were added.
    rows_with_events : int
        How many rows had events, or had the other outcome if fewer had that.
    rows_without_counts : int
        How many rows were left out because a count was missing.
    method : str
        The method that gave `lower_these` and `upper_these`.
    alpha : float
        One minus the confidence level.
    goal : float
        The relative margin of error that was asked for.
    side : str
        Which bounds were asked for.
    per : int or None
        The unit in which rates are printed, or None to choose one that is easy to read.

    See Also
    --------
    pool : The rows of a table, added up.
    Clusters.from_counts : A design effect estimated from each cluster's counts.
    """

    events: float
    size: float
    estimate: float
    lower: float
    upper: float
    deff: float | None
    lower_these: float
    upper_these: float
    uneven: bool
    rows: int
    rows_with_events: int
    rows_without_counts: int
    method: str
    alpha: float
    goal: float
    side: str
    per: int | None = extra()
    _kind: Kind = extra()
    _spread: float = extra()
    _own: Method | None = extra()

    def __getattr__(self, name: str) -> float:
        if not name.startswith("_") and name == self._kind.name:
            return self.size
        raise AttributeError(f"'Pooled' object has no attribute {name!r}")

    @property
    def _kind_name(self) -> str:  # type: ignore[override]
        return self._kind.words

    def _counts(self) -> dict[str, float]:
        return {"x": self.events, "size": self.size, "rows": self.rows}

    def _title(self) -> str:
        return self._say([Finding("rows_added", **self._counts())])

    def _unit(self) -> Unit:
        ends = [self.estimate, self.lower_these, self.upper_these]
        return self._kind.unit(self.per, [end for end in ends if end < self._kind.highest])

    def _margin(self, name: str, lower: float, upper: float, graded: bool) -> Iterator[Row]:
        if self.side == "two-sided" and 0 < self.estimate < self._kind.highest:
            margin = (upper - lower) / 2 / self.estimate
            mark = grade_margin_for_goal(margin, self.goal) if graded else None
            yield Row(f"Relative margin {name}", numbers.margin_text(margin, self.goal), mark)

    def _rows(self) -> Iterator[Row]:
        yield Row("Estimate", self._unit().rate(self.estimate) + self._unit().odds(self.estimate))
        if self._own and self.side != "two-sided":
            yield one_sided_caution(self.alpha)
        these = self.lower_these, self.upper_these
        yield from self._margin("in these rows", *these, graded=not self.uneven)
        if self.deff:
            enough_rows = self.rows_with_events >= ENOUGH_GROUPS
            yield from self._margin(
                "in rows like these", self.lower, self.upper, graded=enough_rows
            )

    def _findings(self) -> list[Finding]:
        level = {"alpha": self.alpha, "side": self.side, "estimate": self.estimate}
        label = (self._own or self._kind.method(self.method)).label
        these = {"lower": self.lower_these, "upper": self.upper_these, "method": label}
        found = [Finding("in_these_rows", **these, **level)]
        if self.uneven:
            found.append(Finding("rows_vary", times=self._spread))
        if self.deff is None:
            found.append(Finding("spread_unknown"))
        else:
            similar = {
                "lower": numbers.shown_lower(self.lower, self.upper),
                "upper": self.upper,
                "deff": self.deff,
            }
            found.append(Finding("in_rows_like_these", **similar, **level))
            if self.rows_with_events < ENOUGH_GROUPS:
                found.append(Finding("few_rows_with_events", rows=self.rows_with_events))
        if self.rows_without_counts:
            found.append(Finding("gaps_left_out", rows=self.rows_without_counts))
        return found

    def _report_findings(self) -> list[Finding]:
        return [Finding("rows_have", **self._counts()), *self._findings()]

    def _fields(self) -> dict[str, Any]:
        names = {"size": self._kind.name}
        fields = {names.get(name, name): value for name, value in super()._fields().items()}
        return fields | {"verdict": self.verdict, "sentence": self.sentence}


def bounds_with_design_effect(
    kind: Kind, x: Floats, size: Floats, group: Indices, level: float, side: str
) -> Floats:
    """For each group of rows, bounds on the rate in rows like them, allowing for their spread.

    Returns three rows: the design effect, and the exact bounds for the counts divided by it.
    """
    found = np.full((3, group.max(initial=-1) + 1), np.nan)
    deff = design_effects(x, size, group, level, kind.highest)
    found[0] = deff
    known = ~np.isnan(deff)
    events, total_size = sums_by(group, x, size)[:, known] / deff[known]
    found[1:, known] = kind.interval(kind.method("exact"), events, total_size, level, side)[:2]
    return found


def pool_counts(
    kind: Kind,
    x: Floats,
    size: Floats,
    method: Method,
    alpha: float,
    goal: float,
    side: str,
    per: int | None,
    gaps: int,
) -> Pooled:
    """Add up rows that are already checked. `gaps` is how many others had no counts."""
    events = x.sum().item()
    total_size = size.sum().item()
    level = two_sided_alpha(method, np.array([alpha]), side).item()
    these = kind.interval(method, events, total_size, level, side)[:2, 0].tolist()
    together = np.zeros(len(x), np.intp)
    deff, *similar = bounds_with_design_effect(kind, x, size, together, level, side)[:, 0].tolist()
    lower, upper = these if math.isnan(deff) else similar
    spread = kind.variation(x, size)
    with_events, with_others = np.count_nonzero(x > 0), np.count_nonzero(kind.others(x, size) > 0)
    return Pooled(
        events=int(events) if events.is_integer() else events,
        size=int(total_size) if kind.whole and total_size.is_integer() else total_size,
        estimate=events / total_size,
        lower=lower,
        upper=upper,
        deff=None if math.isnan(deff) else deff,
        lower_these=these[0],
        upper_these=these[1],
        uneven=spread.excessive,
        rows=len(x),
        rows_with_events=int(min(with_events, with_others)),
        rows_without_counts=gaps,
        method=kind.method_name(method),
        alpha=alpha,
        goal=goal,
        side=side,
        per=per,
        _kind=kind,
        _spread=spread.ratio,
        _own=method.if_own(),
    )
