"""The calls that take a table through the stages."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from ..inputs.checks import flag, number
from ..inputs.levels import takes_alpha
from ..wording.units import checked_per
from .assessment.figures import Judging, assessed
from .files.opening import file_grid
from .grid.grid import Grid, frame_grid
from .reading.columns import Columns, choose_columns, column_called
from .reading.options import Options
from .reading.rereading import frame_with_notes, has_notes, with_earlier_reading
from .reading.rows import read_rows, warn_of_gaps
from .reading.table import Table
from .structure.pooling import pooled
from .structure.totals import with_totals


def grid_of(source: Any, options: Options) -> Grid:
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        return file_grid(path, options.events, options.size, options.sheet, options.encoding)
    if options.sheet is not None or options.encoding is not None:
        raise ValueError("sheet and encoding are for a file, but a DataFrame was given.")
    return frame_grid(source)


def _table_of(grid: Grid, columns: Columns, options: Options) -> Table:
    by = list(dict.fromkeys(column_called(grid, name) for name in options.groups))
    attrs = {} if grid.frame is None else grid.frame.attrs
    table = with_earlier_reading(read_rows(grid, columns, options), attrs)
    if not has_notes(attrs):
        warn_of_gaps(table, grid)
    table = with_totals(table)
    return pooled(table, by) if by else table


def read_counts(
    path: Any,
    *,
    events: str | None = None,
    trials: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    by: str | Sequence[str] | None = None,
    strict: bool = False,
    keep_going: bool = False,
    fractional: bool = False,
    invert: bool = False,
    exposure: str | None = None,
) -> pd.DataFrame:
    """Read a table of events and trials from a CSV, text or xlsx file of up to 50 MB.

    A count that is blank, missing or suppressed is `pd.NA`, with one warning for them all.

    Args:
        path: The file. A DataFrame, from pandas or polars, is taken too.
        events: The column of events, if it has none of the usual names.
        trials: The column of trials, likewise.
        sheet: The sheet of a workbook, if several hold counts.
        encoding: The text's encoding, if it is a code page and the guess is wrong.
        decimal: "." or ",", if the file leaves open whether 12.500 means 12500.
        by: A column, or several, to add the rows up by. Totals are left out. With no column of
            trials, each row is one subject and `events` holds 0 or 1, True or False, or yes or no.
        strict: Whether a missing count, or a row with no trials, is an error too.
        keep_going: Whether to treat a wrong cell as missing, and say so in its row's note.
        fractional: Whether the counts may be weighted, and so not whole.
        invert: Whether to count the other outcome, as when the column holds passes.
        exposure: A column of person-years, miles or the like, in place of `trials`. It comes back
            as `exposure`.

    Returns:
        A pandas DataFrame with the columns `events` and `trials`, and the others as text. Its
        `attrs` says which columns, file and sheet were read, and holds any notes that stood under
        the table.

    Raises:
        ValueError: If the file cannot be read, if it is not certain which columns hold the counts,
            or if any cell is wrong.

    References:
        The manual's page on files has the rules.

    Example:
        >>> import pandas as pd
        >>> units = pd.DataFrame({"lot": ["A", "A", "B"], "bad": [True, False, False]})
        >>> rc.read_counts(units, events="bad", by="lot").to_dict("list")
        {'lot': ['A', 'B'], 'events': [1, 0], 'trials': [2, 1]}
    """
    options = Options(
        events,
        trials,
        exposure,
        sheet,
        encoding,
        decimal,
        by,
        strict,
        keep_going,
        fractional,
        invert,
    )
    grid = grid_of(path, options)
    columns = choose_columns(grid, options, one_each=bool(options.groups))
    return frame_with_notes(_table_of(grid, columns, options))


@takes_alpha
def assess_table(
    counts: Any,
    *,
    method: str | None = None,
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    events: str | None = None,
    trials: str | None = None,
    progress: bool = True,
    side: str = "two-sided",
    per: float | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    by: str | Sequence[str] | None = None,
    strict: bool = False,
    keep_going: bool = False,
    fractional: bool = False,
    invert: bool = False,
    exposure: str | None = None,
) -> pd.DataFrame:
    """Review every row of a table of counts, as `assess` does one study.

    The arguments that are not listed here are those of `read_counts`.

    Args:
        counts: A DataFrame, from pandas or polars, or a file.
        method: One of `METHODS`, by default "wilson". With `exposure`, one of the methods of
            `rate_interval`, by default "exact"; `n_needed` and `more_needed` are then exposures.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        progress: Whether to show a progress bar when the work takes over a second.
        side: "two-sided", "upper" or "lower", for every row alike.
        per: The unit for plots and reports of the result, as in `assess`. Columns stay fractions.

    Returns:
        A pandas copy of the table with the figures of an `Assessment` as columns, and four more.
        These are `precise` (whether the row meets the goal), `more_needed` (further trials, at the
        row's own rate), `note` and `is_total`. A figure that is undefined is `pd.NA`, and `note`
        says why. A column of yours with one of these names is kept as "name (2)".

    Raises:
        ValueError: If an argument is outside its range, or for any reason that `read_counts` does.

    References:
        McGrath and Burke (2024), section 8.

    Example:
        >>> import pandas as pd
        >>> lots = pd.DataFrame({"lot": ["A", "B"], "events": [3, 41], "trials": [5000, 60000]})
        >>> rc.assess_table(lots).precise.tolist()
        [False, True]
    """
    options = Options(
        events,
        trials,
        exposure,
        sheet,
        encoding,
        decimal,
        by,
        strict,
        keep_going,
        fractional,
        invert,
    )
    alpha, goal = number("alpha", alpha), number("rel_moe", rel_moe)
    per, progress = checked_per(per), flag("progress", progress)
    grid = grid_of(counts, options)
    columns = choose_columns(grid, options, one_each=bool(options.groups))
    # Before the rows are read, so that a misspelt method is refused at once.
    judging = Judging(columns.kind.method(method, fractional), alpha, goal, side, per)
    return assessed(_table_of(grid, columns, options), judging, progress)
