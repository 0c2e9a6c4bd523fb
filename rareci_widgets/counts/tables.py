"""A grid with its counts read: what is known about each row before any interval."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..inputs.checks import show, warn
from ..inputs.vocabulary import as_text
from ..numerics.arrays import ROUNDING, Bools, Floats
from ..verdicts.text import counted
from .cells import CountsError, Fault, Problem, Reader, decimal_mark
from .grids import Grid
from .headers import distinct
from .totals import find_totals


@dataclass(frozen=True)
class Table:
    # The user's other columns, by their positions in the grid, and where the counts stood.
    own: pd.DataFrame
    places: list[int]
    count_places: tuple[float, float]
    x: Floats
    n: Floats
    notes: NDArray[np.object_]
    totals: Bools
    # Where it came from, and what was counted.
    about: dict[str, Any]

    @property
    def usable(self) -> Bools:
        return (self.x >= 0) & (self.n > 0)

    @property
    def rates(self) -> bool:
        """Whether `n` is exposure, and not trials."""
        return "exposure" in self.about

    @property
    def all_events(self) -> Bools:
        return (self.x == self.n) & (not self.rates)

    def rows(self, which: Any) -> "Table":
        arrays = {name: getattr(self, name)[which] for name in ("x", "n", "notes", "totals")}
        return replace(self, own=self.own.iloc[which], **arrays)

    def frame(self, reserved: Sequence[str] = ()) -> pd.DataFrame:
        """The columns in their first order. The user's give way to ours and to `reserved`."""
        names = "events", "exposure" if self.rates else "trials"
        frame = self.own.set_axis(distinct(self.own, [*names, "trials", *reserved]), axis=1)
        counts = zip(self.count_places, names, (self.x, self.n), strict=True)
        for before, (place, name, values) in enumerate(sorted(counts, key=lambda c: c[0])):
            kind = "float64" if name == "exposure" or (values % 1 > 0).any() else "int64"
            dtype: Any = kind.title() if np.isnan(values).any() else kind
            column: Any = pd.Series(values).astype(dtype).array
            frame.insert(before + sum(i < place for i in self.places), name, column)
        frame.attrs.update(self.about)
        return frame


@dataclass(frozen=True)
class Leniency:
    decimal: str | None = None
    strict: bool = False
    keep_going: bool = False
    fractional: bool = False
    exposure: bool = False


def _own_columns(grid: Grid, counts: list[int]) -> tuple[pd.DataFrame, list[int]]:
    header = grid.header
    places = [i for i in range(len(grid.columns)) if i not in counts]
    if grid.frame is not None:
        own = grid.frame.iloc[:, places]
        own.attrs = {}
        return own.set_axis(
            [header.unique[i] for i in places], axis=1
        ) if header.long else own, places
    # The upper row of a heading is used only if the counts could not be named without it.
    two_rows = header.long and any(
        header.names.count(header.names[i]) > 1 or not header.names[i] for i in counts
    )
    names = header.long if two_rows else header.names
    places = [i for i in places if names[i] or any(cell != "" for cell in grid.columns[i])]
    labels = distinct((names[i] or f"column {i + 1}" for i in places), ())
    texts = {
        label: list(map(as_text, grid.columns[i])) for label, i in zip(labels, places, strict=True)
    }
    return pd.DataFrame(texts, pd.RangeIndex(len(grid.rows))), places


def _read_counts(
    grid: Grid, events: int, trials: int | None, how: Leniency
) -> tuple[Floats, Floats, list[tuple[int, int, Fault]]]:
    """The counts, and each fault with its row and column."""
    places = [events] if trials is None else [events, trials]
    decimal = how.decimal or decimal_mark(chain(*(grid.columns[i] for i in places)))
    reader = Reader(decimal or grid.usual_decimal, bool(decimal), how.fractional, trials is None)
    readers = reader, replace(reader, exposure=how.exposure)
    read = [each.column(grid.columns[i]) for each, i in zip(readers, places, strict=False)]
    faults = [
        (i, place, fault)
        for place, (_, found) in zip(places, read, strict=True)
        for i, fault in found.items()
    ]
    x = read[0][0]
    n = np.ones(len(x)) if trials is None else read[1][0]
    most = np.where(n == 0, 0, np.inf) if how.exposure else n
    for i in np.flatnonzero(x > most * (1 + ROUNDING)).tolist():
        excess = f"{x[i]:,.14g} events are more than the {n[i]:,.14g} trials"
        excess = f"{x[i]:,.14g} events have no exposure" if how.exposure else excess
        faults.append((i, events, Fault(excess, wrong=True)))
        x[i] = np.nan
    faults += [(i, places[-1], Fault("0", wrong=False)) for i in np.flatnonzero(n == 0).tolist()]
    return np.where(x > most, most, x), n, faults


def _refuse_or_note(
    grid: Grid, faults: list[tuple[int, int, Fault]], how: Leniency
) -> NDArray[np.object_]:
    names, slid = grid.header.unique, dict(grid.problems)
    notes = np.full(len(grid.rows), "", object)
    problems: list[Problem] = list(grid.problems)
    for i, place, (text, wrong) in faults:
        said = f"{names[place]}: {text}" if wrong else f"{names[place]} is {text}"
        notes[i] += f"; {said}" if notes[i] else f"no figures: {said}"
        if (wrong or how.strict) and i not in slid:
            reason = text if wrong else f"the count is {text}, which strict does not allow"
            problems.append((i, f"row {show(grid.rows[i])}, column {names[place]!r}: {reason}."))
    if problems and (-1 in slid or how.strict or not how.keep_going):
        advice = "To keep such rows with no figures, set keep_going to True."
        raise CountsError(grid.source, problems, "" if how.strict or -1 in slid else advice)
    for i, text in slid.items():
        notes[i] = f"no figures: {text.partition(': ')[2].rstrip('.')}"
    return notes


def table_of(grid: Grid, events: int, trials: int | None, how: Leniency, invert: bool) -> Table:
    if invert and how.exposure:
        raise ValueError("invert needs trials: events over an exposure have no other outcome.")
    x, n, faults = _read_counts(grid, events, trials, how)
    notes = _refuse_or_note(grid, faults, how)
    for i, _ in grid.problems:
        x[i] = n[i] = np.nan
    own, places = _own_columns(grid, [events] if trials is None else [events, trials])
    names = grid.header.unique
    totals = find_totals({names[i]: grid.columns[i] for i in places}, x, n)

    def called(place: int) -> str:
        name = grid.header.names[place]
        return name if name and grid.header.names.count(name) == 1 else names[place]

    about: dict[str, Any] = {
        "events": called(events),
        "exposure" if how.exposure else "trials": None if trials is None else called(trials),
    }
    known = {
        "file": grid.file,
        "sheet": grid.sheet,
        "footnotes": list(grid.footnotes),
        "invert": invert,
    }
    about |= {key: value for key, value in known.items() if value}
    count_places = events, events + 0.5 if trials is None else trials
    return Table(own, places, count_places, n - x if invert else x, n, notes, totals, about)


def warn_of_gaps(table: Table, grid: Grid) -> None:
    if len(gaps := np.flatnonzero(~table.usable)):
        first = (
            f"row {show(grid.rows[gaps[0]])}: {table.notes[gaps[0]].removeprefix('no figures: ')}"
        )
        warn(
            f"{grid.source} has {counted(len(gaps), 'row')} with no usable count, kept with no "
            f"figures and left out of any pooling. The first is {first}."
        )
