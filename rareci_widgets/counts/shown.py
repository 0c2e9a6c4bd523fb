"""An assessed table's results as columns of text, for the terminal and the HTML report."""

from typing import NamedTuple

import numpy as np

from ..numerics.arrays import Bools, Floats, flat
from ..stats.intervals.proportion import ceiling_of
from ..stats.performance.ranges import coverage_range
from ..stats.planning.further import further_study
from ..stats.planning.stopping import events_for
from ..verdicts.rates import exposure_needed
from ..verdicts.standings import Standing, coverage_standing, margin_standing
from ..verdicts.text import counted, coverage_span, margin_text, roughly
from ..verdicts.wording import trials_range
from .summary import Summary

KEY = ("target", "a little wide or low", "too wide or low", "far too wide or low", "conservative")
# A row's range of coverage takes about a millisecond, and far longer for a ragged method.
_MOST_RANGES, _MOST_RAGGED_RANGES = 2000, 50


class Shown(NamedTuple):
    text: str
    standing: Standing | None = None


_ABSENT = Shown("-")


def _placed(rows: Bools, cells: list[Shown]) -> list[Shown]:
    """A whole column, from the cells of only some rows."""
    remaining = iter(cells)
    return [next(remaining) if present else _ABSENT for present in rows.tolist()]


def _counts(values: Floats) -> list[Shown]:
    return _placed(values >= 0, [Shown(f"{count:,.14g}") for count in values[values >= 0].tolist()])


def _rates(summary: Summary, rows: Bools, rates: Floats) -> list[Shown]:
    return _placed(rows, [Shown(summary.unit.figure(rate)) for rate in rates.tolist()])


def _intervals(summary: Summary) -> list[Shown]:
    ends = (summary.floats(name)[summary.usable].tolist() for name in ("lower", "upper"))
    return _placed(
        summary.usable, [Shown(summary.unit.figures(*pair)) for pair in zip(*ends, strict=True)]
    )


def _margins(summary: Summary) -> list[Shown]:
    rows, goal = (summary.x > 0) & (summary.x < summary.n), summary.goal
    margins = summary.floats("rel_moe")[rows].tolist()
    return _placed(rows, [Shown(margin_text(m, goal), margin_standing(m, goal)) for m in margins])


def _coverages(summary: Summary) -> list[Shown]:
    rows, alpha, side = ~np.isnan(summary.floats("coverage")), summary.alpha, summary.side
    level = alpha if side == "two-sided" else 2 * alpha
    extremes = coverage_range(summary.method, summary.x[rows], summary.n[rows], level, side)
    cells = [
        Shown(coverage_span(least, most, alpha), coverage_standing(least, most, alpha))
        for least, most in extremes.T.tolist()
    ]
    return _placed(rows, cells)


def _needs(summary: Summary) -> list[Shown]:
    x, n = summary.x, summary.n
    rows = (x > 0) & (x <= n / 2) & ~summary.table["precise"].to_numpy(bool)
    plans = further_study(summary.method, x[rows], n[rows], summary.alpha, summary.goal)
    cells = []
    for (events, trials, *ends), now in zip(plans.T.tolist(), n[rows].tolist(), strict=True):
        cost = f"{roughly(trials, above=now)} trials ({trials_range(*ends)})"
        cells.append(Shown(f"{counted(events, 'event')}, {cost}"))
    return _placed(rows, cells)


def _exposures_needed(summary: Summary) -> list[Shown]:
    rows = (summary.x > 0) & summary.usable & ~summary.table["precise"].to_numpy(bool)
    events = events_for(summary.method, *flat(summary.goal, summary.alpha))[0]
    columns = (summary.floats(name)[rows] for name in ("exposure", "estimate", "lower", "upper"))
    cells = []
    for row in zip(*columns, strict=True):
        size, ends = exposure_needed(events, *row)
        cells.append(Shown(f"{counted(events, 'event')}, exposure {size} ({ends})"))
    return _placed(rows, cells)


def result_columns(summary: Summary) -> dict[str, list[Shown]]:
    """By heading. A column that has nothing in it is left out."""
    x, n, side, usable = summary.x, summary.n, summary.side, summary.usable
    estimates = _rates(summary, usable, summary.floats("estimate")[usable])
    columns = {
        "Events": _counts(x),
        "Exposure" if summary.rates else "Trials": _counts(summary.sizes),
        summary.unit.heading("Estimate"): estimates,
    }
    if side == "two-sided":
        columns["Interval"] = _intervals(summary)
    else:
        columns[f"{side.title()} bound"] = _rates(summary, usable, summary.floats(side)[usable])
    rows = usable & ((x == 0) | (side == "upper"))
    ceilings = summary.scale * ceiling_of(x[rows], n[rows], summary.alpha)
    more = {"Ceiling": _rates(summary, rows, ceilings)}
    if side == "two-sided":
        more["Rel. margin"] = _margins(summary)
    if len(x) <= (_MOST_RANGES if summary.method.smooth else _MOST_RAGGED_RANGES):
        more["Coverage"] = _coverages(summary)
    if side == "two-sided":
        more["The goal takes"] = (_exposures_needed if summary.rates else _needs)(summary)
    return columns | {k: cells for k, cells in more.items() if any(c is not _ABSENT for c in cells)}


def remarks(summary: Summary) -> list[str]:
    """Each row's note, less what the columns already show."""
    parts = (note.split("; ") for note in summary.table["note"].tolist())
    return [
        "; ".join(part for part in row if not usable or part.startswith("leaves out"))
        for row, usable in zip(parts, summary.usable.tolist(), strict=True)
    ]
