"""A grid's counts, read row by row. One error names all the cells that are wrong."""

import re
from itertools import chain

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...inputs.checks import show
from ...inputs.errors import Argument, InputError, Parts, warn
from ...inputs.vocabulary import DASH, as_text
from ...numerics.arrays import ROUNDING, Bools, Floats, first_where
from ...wording.numbers import count_text
from ..grid.grid import ABOVE_HEADER, Grid, Problem
from ..grid.headers import make_distinct
from .cells import Fault, Form, Reader, decimal_mark
from .columns import Columns, find_column
from .options import Options, as_names
from .origin import Origin
from .table import Table
from .where import conditions

_SHOWN_PROBLEMS = 10
# The row, the column and the fault of each cell that has no count.
Faults = list[tuple[int, int, Fault]]


class CountsError(InputError):
    """Cells that are not counts. `problems` has a line for every one."""

    problems: list[str]


def _error(source: str, problems: list[Problem], advice: Parts) -> CountsError:
    every = [text for _, text in sorted(problems, key=lambda problem: problem[0])]
    lines = every[:_SHOWN_PROBLEMS]
    if len(every) > len(lines):
        lines.append(f"and {len(every) - len(lines):,} more.")
    if len(lines) == 1:
        text = f"{source}, {lines[0]}"
        separator = " "
    else:
        text = "\n  ".join([f"{source} has {len(every):,} problems:", *lines])
        separator = "\n"
    error = CountsError(text, separator, *advice) if advice else CountsError(text)
    error.problems = every
    return error


def _read_counts(grid: Grid, columns: Columns, options: Options) -> tuple[Floats, Floats, Faults]:
    kind, events, sizes, others = columns
    cells = [grid.columns[i] for i in (events, sizes) if i is not None]
    decimal = options.decimal or decimal_mark(chain(*cells))
    faults: Faults = []

    def read(place: int, form: Form) -> Floats:
        reader = Reader(decimal or grid.usual_decimal, bool(decimal), form, options.zero)
        values, found = reader.column(grid.columns[place])
        faults.extend((i, place, fault) for i, fault in found.items())
        return values

    if sizes is None:
        return read(events, "answer"), np.ones(len(grid.rows)), faults
    count: Form = "weight" if options.fractional else "count"
    x = read(events, count)
    size = read(sizes, count if kind.whole else "amount")
    if others:
        size = size + x
    most = np.where(size == 0, 0, np.maximum(size, 1e-30) * kind.highest)
    for i in np.flatnonzero(x > most * (1 + ROUNDING)).tolist():
        excess = f"are more than the {size[i]:,.14g}" if size[i] else "have no"
        faults.append((i, events, Fault(f"{x[i]:,.14g} events {excess} {kind.name}", wrong=True)))
        x[i] = np.nan
    faults += [(i, sizes, Fault("0", wrong=False)) for i in np.flatnonzero(size == 0).tolist()]
    return np.where(x > most, most, x), size, faults


def _refuse_or_note(
    grid: Grid, faults: Faults, options: Options, kept: Bools
) -> NDArray[np.object_]:
    """Raise one error for all the faults that are not allowed, or return a note for each row."""
    names = grid.header.unique
    notes = np.full(len(grid.rows), "", object)
    # A malformed row counts even if `where` drops it, since its label may be in the wrong column.
    problems = list(grid.problems)
    malformed = dict(grid.problems)
    faults = [fault for fault in faults if kept[fault[0]]]
    for i, place, (text, wrong, _) in faults:
        said = f"{names[place]}: {text}" if wrong else f"{names[place]} is {text}"
        notes[i] += f"; {said}" if notes[i] else f"no figures: {said}"
        if (wrong or options.strict) and i not in malformed:
            reason = text if wrong else f"the count is {text}, which strict does not allow"
            problems.append((i, f"row {show(grid.rows[i])}, column {names[place]!r}: {reason}."))
    can_go_on = not options.strict and ABOVE_HEADER not in malformed
    if problems and not (options.keep_going and can_go_on):
        advice = tuple(chain(*dict.fromkeys(fault.remedy for *_, fault in faults)))
        if can_go_on:
            advice += "To keep such rows with no figures, add ", Argument("keep_going", True), "."
        raise _error(grid.source, problems, advice)
    for i, text in malformed.items():
        notes[i] = f"no figures: {text.partition(': ')[2].rstrip('.')}"
    return notes


def _own_columns(grid: Grid, counts: list[int]) -> tuple[pd.DataFrame, list[int]]:
    """The columns to give back, and their places in the grid."""
    header = grid.header
    places = [i for i in range(header.levels, len(grid.columns)) if i not in counts]
    if grid.frame is not None:
        own = grid.frame.iloc[:, [i - header.levels for i in places]]
        own.attrs = {}
        if header.long:
            own = own.set_axis([header.unique[i] for i in places], axis=1)
        return own, places
    # The upper row of a heading is used only if the counts could not be named without it.
    alone = all(header.display_name(i) == header.names[i] for i in counts)
    names = header.names if alone else header.long or header.names
    places = [i for i in places if names[i] or any(cell != "" for cell in grid.columns[i])]
    headings = make_distinct((names[i] or f"column {i + 1}" for i in places), ())
    texts = (list(map(as_text, grid.columns[i])) for i in places)
    own = pd.DataFrame(dict(zip(headings, texts, strict=True)), pd.RangeIndex(len(grid.rows)))
    return own, places


def _count_positions(own_places: list[int], columns: Columns) -> tuple[int, int]:
    """Return where the events and the sizes go among the user's columns, in the grid's order."""
    if columns.size is None:  # A column of trials is added just after the events.
        position = sorted([*own_places, columns.events]).index(columns.events)
        return position, position + 1
    order = sorted([*own_places, columns.events, columns.size])
    return order.index(columns.events), order.index(columns.size)


def _describe_origin(grid: Grid, columns: Columns, options: Options) -> Origin:
    size_heading = None if columns.size is None else grid.header.display_name(columns.size)
    where = [
        f"{column}={value}" if equal else f"{column}!={value}"
        for column, equal, value in conditions(options.where)
    ]
    return Origin(
        events=grid.header.display_name(columns.events),
        size_key=columns.kind.name,
        size=None if columns.others else size_heading,
        non_events=size_heading if columns.others else None,
        file=grid.file,
        sheet=grid.sheet,
        footnotes=list(grid.footnotes),
        invert=bool(options.invert),
        where=where,
        label=[find_column(grid, name) for name in as_names(options.label)],
        totals=bool(options.totals),
    )


def read_rows(grid: Grid, columns: Columns, options: Options, kept: Bools | None = None) -> Table:
    """Read every row of the grid. A wrong cell is an error only in a row that is `kept`."""
    kind, events, sizes, _ = columns
    if options.invert and np.isinf(kind.highest):
        reason = " needs trials: events over an exposure have no other outcome."
        raise InputError(Argument("invert"), reason)
    x, size, faults = _read_counts(grid, columns, options)
    if kept is None:
        kept = np.ones(len(x), bool)
    notes = _refuse_or_note(grid, faults, options, kept)
    for i, _ in grid.problems:
        x[i] = size[i] = np.nan
    counts = [i for i in (events, sizes) if i is not None]
    own, places = _own_columns(grid, counts)
    names = grid.header.unique
    labels = own.set_axis([names[i] for i in places], axis=1)
    for i in reversed([i for i in range(grid.header.levels) if i not in counts]):
        labels.insert(0, names[i], list(grid.columns[i]))
    positions = _count_positions(places, columns)
    if options.invert:
        x = size - x
    totals = np.zeros(len(x), bool)
    origin = _describe_origin(grid, columns, options)
    if not set(origin.label) <= set(labels):
        raise InputError(
            Argument("label"), " must name a column of labels, and not one of the counts."
        )
    return Table(kind, x, size, notes, totals, own, positions, labels, origin)


def warn_of_gaps(table: Table, grid: Grid, kept: Bools) -> None:
    gaps = ~table.usable & kept
    if (i := first_where(gaps)) is None:
        return
    marks = (re.search(rf" is '({DASH.pattern})'", note) for note in table.notes[gaps])
    dash = next((mark[1] for mark in marks if mark), None)
    advice = (" If a dash means none, add ", Argument("zero", dash), ".") if dash else ()
    warn(
        f"{grid.source} has {count_text(gaps.sum(), 'row')} with no usable count, kept with no "
        f"figures and left out of any pooling. The first is row {show(grid.rows[i])}: "
        f"{table.notes[i].removeprefix('no figures: ')}.",
        *advice,
    )
