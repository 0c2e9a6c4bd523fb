"""An assessed table's results as columns of text, for the terminal and the HTML report."""

from typing import NamedTuple

import numpy as np

from ..counts.assessment.result_table import UNEVEN, ResultTable
from ..numerics.arrays import Bools, Floats
from ..wording.findings import Finding, say
from ..wording.marks import Grade, grade_coverage_for_level, grade_margin_for_goal
from ..wording.numbers import coverage_span, margin_text, shown_lower, total

KEY = ("target", "a little wide or low", "too wide or low", "far too wide or low", "conservative")
# A row's range of coverage takes about 1 ms, and far longer if the method is not smooth.
_MOST_RANGES = 2000
_MOST_RANGES_IF_NOT_SMOOTH = 50


class ResultCell(NamedTuple):
    """The text of one cell, and its grade if it has one."""

    text: str
    grade: Grade | None = None


_ABSENT = ResultCell("-")


def _fill_column(rows: Bools, cells: list[ResultCell]) -> list[ResultCell]:
    """Make a whole column from the cells of the selected rows, with a dash in the others."""
    remaining = iter(cells)
    return [next(remaining) if present else _ABSENT for present in rows.tolist()]


def counts_column(values: Floats, summed: bool) -> list[ResultCell]:
    write = total if summed else "{:,.14g}".format
    return _fill_column(
        values >= 0, [ResultCell(write(count)) for count in values[values >= 0].tolist()]
    )


def _rates(table: ResultTable, rows: Bools, rates: Floats) -> list[ResultCell]:
    return _fill_column(rows, [ResultCell(table.unit.figure(rate)) for rate in rates.tolist()])


def _intervals(table: ResultTable, lower: Floats, upper: Floats) -> list[ResultCell]:
    rows = lower >= 0
    pairs = zip(lower[rows].tolist(), upper[rows].tolist(), strict=True)
    return _fill_column(rows, [ResultCell(table.unit.figures(*pair)) for pair in pairs])


def _margins(table: ResultTable) -> list[ResultCell]:
    rows = table.usable & (table.x > 0) & (table.others > 0)
    goal = table.goal
    pairs = zip(table.floats("rel_moe")[rows].tolist(), table.uneven[rows].tolist(), strict=True)
    cells = [
        ResultCell(margin_text(m, goal), None if uneven else grade_margin_for_goal(m, goal))
        for m, uneven in pairs
    ]
    return _fill_column(rows, cells)


def _coverages(table: ResultTable) -> list[ResultCell]:
    rows = ~np.isnan(table.floats("coverage"))
    alpha = table.alpha
    x, size = table.x[rows], table.size[rows]
    extremes = table.kind.coverage_range(table.method, x, size, alpha, table.side)
    cells = [
        ResultCell(coverage_span(least, most, alpha), grade_coverage_for_level(least, most, alpha))
        for least, most in extremes.T.tolist()
    ]
    return _fill_column(rows, cells)


def _sizes_needed(table: ResultTable) -> list[ResultCell]:
    rare = table.usable & (table.x > 0) & (table.x <= table.others)
    rows = rare & ~table.frame["precise"].to_numpy(bool) & ~table.uneven
    x, size = table.x[rows], table.size[rows]
    plans = table.kind.size_for_goal(table.method, x, size, table.alpha, table.goal)
    cells = []
    for (events, needed, least, most), now in zip(plans.T.tolist(), size.tolist(), strict=True):
        if np.isnan(events):  # A user's own method may never meet the goal.
            cells.append(_ABSENT)
            continue
        cost = Finding("goal_takes", events=events, needed=needed, size=now, least=least, most=most)
        cells.append(ResultCell(say([cost], table.unit, table.kind.words)))
    return _fill_column(rows, cells)


def _question_heading(table: ResultTable) -> str | None:
    if table.limit:
        return "Against the limit"
    if table.benchmark:
        return "Against the benchmark"
    return "Against 1" if table.kind.benchmark else None


def result_columns(table: ResultTable) -> dict[str, list[ResultCell]]:
    """Return the columns of results, by heading. An optional one is left out if it is empty."""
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
    if heading := _question_heading(table):
        columns[heading] = _fill_column(usable, list(map(ResultCell, table.sides_shown()[usable])))
    if table.uneven.any():
        lower, upper = (
            table.trailing_column(f"{end}_alike").to_numpy(np.float64, na_value=np.nan)
            for end in ("lower", "upper")
        )
        columns["In rows like its own"] = _intervals(table, shown_lower(lower, upper), upper)
    rows = usable & ((x == 0) | (side == "upper") | (table.limit is not None))
    ceilings = table.kind.ceiling(x[rows], table.size[rows], table.alpha)
    optional = {"Ceiling": _rates(table, rows, ceilings)}
    rows = usable & ((table.others == 0) | (side == "lower"))
    optional["Floor"] = _rates(
        table, rows, table.kind.floor(x[rows], table.size[rows], table.alpha)
    )
    if side == "two-sided":
        optional["Rel. margin"] = _margins(table)
    most_ranges = _MOST_RANGES if table.method.smooth else _MOST_RANGES_IF_NOT_SMOOTH
    if table.has_method and len(x) <= most_ranges:
        optional["Coverage"] = _coverages(table)
    # Collecting more data after a test would spoil its level, so that is not advised.
    if table.has_method and side == "two-sided" and not (table.limit or table.benchmark):
        optional["The goal takes"] = _sizes_needed(table)
    for heading, cells in optional.items():
        if any(cell is not _ABSENT for cell in cells):
            columns[heading] = cells
    return columns


def remarks(table: ResultTable) -> list[str]:
    """Each row's note, less what the columns already show."""
    parts = (note.split("; ") for note in table.frame["note"].tolist())
    return [
        "; ".join(part for part in row if not usable or part.startswith(("leaves out", UNEVEN)))
        for row, usable in zip(parts, table.usable.tolist(), strict=True)
    ]
