"""An assessed table's results as columns of text, for the terminal and the HTML report."""

from typing import NamedTuple

import numpy as np

from ..counts.assessment.assessed import UNEVEN, Assessed
from ..numerics.arrays import Bools, Floats
from ..wording.findings import Finding, say
from ..wording.marks import Standing, coverage_standing, margin_standing
from ..wording.numbers import coverage_span, margin_text, shown_lower, total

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


def counts_column(values: Floats, summed: bool) -> list[Shown]:
    write = total if summed else "{:,.14g}".format
    return _placed(values >= 0, [Shown(write(count)) for count in values[values >= 0].tolist()])


def _rates(table: Assessed, rows: Bools, rates: Floats) -> list[Shown]:
    return _placed(rows, [Shown(table.unit.figure(rate)) for rate in rates.tolist()])


def _intervals(table: Assessed, lower: Floats, upper: Floats) -> list[Shown]:
    rows = lower >= 0
    pairs = zip(lower[rows].tolist(), upper[rows].tolist(), strict=True)
    return _placed(rows, [Shown(table.unit.figures(*pair)) for pair in pairs])


def _margins(table: Assessed) -> list[Shown]:
    rows, goal = table.usable & (table.x > 0) & (table.others > 0), table.goal
    pairs = zip(table.floats("rel_moe")[rows].tolist(), table.uneven[rows].tolist(), strict=True)
    cells = [
        Shown(margin_text(m, goal), None if odd else margin_standing(m, goal)) for m, odd in pairs
    ]
    return _placed(rows, cells)


def _coverages(table: Assessed) -> list[Shown]:
    rows, alpha = ~np.isnan(table.floats("coverage")), table.alpha
    x, size = table.x[rows], table.size[rows]
    extremes = table.kind.coverage_range(table.method, x, size, alpha, table.side)
    cells = [
        Shown(coverage_span(least, most, alpha), coverage_standing(least, most, alpha))
        for least, most in extremes.T.tolist()
    ]
    return _placed(rows, cells)


def _needs(table: Assessed) -> list[Shown]:
    rare = table.usable & (table.x > 0) & (table.x <= table.others)
    rows = rare & ~table.frame["precise"].to_numpy(bool) & ~table.uneven
    x, size = table.x[rows], table.size[rows]
    plans = table.kind.further(table.method, x, size, table.alpha, table.goal)
    cells = []
    for (events, needed, least, most), now in zip(plans.T.tolist(), size.tolist(), strict=True):
        cost = Finding("goal_takes", events=events, needed=needed, size=now, least=least, most=most)
        cells.append(Shown(say([cost], table.unit, table.kind.words)))
    return _placed(rows, cells)


def result_columns(table: Assessed) -> dict[str, list[Shown]]:
    """By heading. A column that has nothing in it is left out."""
    x, side, usable = table.x, table.side, table.usable
    events, size, estimate = table.kind.headings
    columns = {
        events: counts_column(x, summed=bool(table.origin.by)),
        size: counts_column(table.size, summed=bool(table.origin.by)),
        table.unit.heading(estimate): _rates(table, usable, table.floats("estimate")[usable]),
    }
    if side == "two-sided":
        columns["Interval"] = _intervals(table, table.floats("lower"), table.floats("upper"))
    else:
        columns[f"{side.title()} bound"] = _rates(table, usable, table.floats(side)[usable])
    if table.kind.benchmark:
        columns["Against 1"] = _placed(usable, list(map(Shown, table.later("finding")[usable])))
    if table.uneven.any():
        lower, upper = (
            table.later(f"{end}_alike").to_numpy(np.float64, na_value=np.nan)
            for end in ("lower", "upper")
        )
        columns["In rows like its own"] = _intervals(table, shown_lower(lower, upper), upper)
    rows = usable & ((x == 0) | (side == "upper"))
    ceilings = table.kind.ceiling(x[rows], table.size[rows], table.alpha)
    more = {"Ceiling": _rates(table, rows, ceilings)}
    rows = usable & ((table.others == 0) | (side == "lower"))
    more["Floor"] = _rates(table, rows, table.kind.floor(x[rows], table.size[rows], table.alpha))
    if side == "two-sided":
        more["Rel. margin"] = _margins(table)
    if len(x) <= (_MOST_RANGES if table.method.smooth else _MOST_RAGGED_RANGES):
        more["Coverage"] = _coverages(table)
    if side == "two-sided":
        more["The goal takes"] = _needs(table)
    return columns | {k: cells for k, cells in more.items() if any(c is not _ABSENT for c in cells)}


def remarks(table: Assessed) -> list[str]:
    """Each row's note, less what the columns already show."""
    parts = (note.split("; ") for note in table.frame["note"].tolist())
    return [
        "; ".join(part for part in row if not usable or part.startswith(("leaves out", UNEVEN)))
        for row, usable in zip(parts, table.usable.tolist(), strict=True)
    ]
