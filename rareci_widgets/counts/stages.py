"""The calls that take a table through the stages."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.checks import flag, number
from ..inputs.levels import takes_alpha
from ..stats.intervals.methods import MethodLike
from ..stats.planning.ceilings import require_ceiling_alpha
from ..verdicts.questions import check_question
from ..wording.units import check_per
from .assessment.row_results import AssessmentOptions, assess_rows
from .files.opening import file_grid
from .grid.grid import Grid, frame_grid
from .reading.columns import Columns, choose_columns, find_column
from .reading.options import Names, Options, Where, as_names
from .reading.rereading import frame_with_notes, has_notes, with_earlier_reading
from .reading.rows import read_rows, warn_of_gaps
from .reading.table import Table
from .reading.where import select_rows
from .structure.mark_totals import mark_totals, mark_totals_in_subset
from .structure.pooling import group_rows
from .structure.warnings import warn_of_adding


def grid_of(source: Any, options: Options) -> Grid:
    """Open a file, or take a DataFrame, as a grid of cells."""
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        return file_grid(path, options.events, options.size, options.sheet, options.encoding)
    if options.sheet is not None or options.encoding is not None:
        raise ValueError("sheet and encoding are for a file, but a DataFrame was given.")
    return frame_grid(source)


def read_and_mark_rows(grid: Grid, columns: Columns, options: Options) -> Table:
    """Read the rows that `where` keeps, and mark their totals."""
    attrs = {} if grid.frame is None else grid.frame.attrs
    kept = select_rows(grid, options.where)
    table = with_earlier_reading(read_rows(grid, columns, options, kept), attrs)
    if not has_notes(attrs):
        warn_of_gaps(table, grid, kept)
    # Totals are easiest to find while all their parts are present.
    table = mark_totals(table)
    if kept.all():
        return table
    # Search again, since a row that `where` drops may have hidden a total.
    return mark_totals(mark_totals_in_subset(table, kept))


def read_table(grid: Grid, columns: Columns, options: Options) -> Table:
    """Read the rows, and add them up by group if `by` was given."""
    by = list(dict.fromkeys(find_column(grid, name) for name in as_names(options.by)))
    table = read_and_mark_rows(grid, columns, options)
    if by:
        table = group_rows(table, by)
        warn_of_adding(table.origin)
    return table


def read_for_assessment(
    source: Any, arguments: Mapping[str, Any], pooling: bool = False
) -> tuple[Table, AssessmentOptions]:
    """Read a table and check how it is to be assessed, given the arguments of `assess_table`."""
    options = Options.among(arguments)
    alpha = number("alpha", arguments["alpha"])
    goal = number("rel_moe", arguments["rel_moe"])
    per = check_per(arguments["per"])
    grid = grid_of(source, options)
    columns = choose_columns(grid, options, one_each=pooling or bool(options.by))
    # Before the rows are read, so that a misspelt method is refused at once.
    method = columns.kind.method(arguments["method"], options.fractional)
    asked = check_question(
        columns.kind, limit=arguments.get("limit"), benchmark=arguments.get("benchmark")
    )
    if "limit" in asked:
        require_ceiling_alpha(np.array([alpha]))
    settings = AssessmentOptions(method, alpha, goal, arguments["side"], per, **asked)
    return read_table(grid, columns, options), settings


def read_counts(
    path: Any,
    *,
    events: str | None = None,
    trials: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    by: Names = None,
    strict: bool = False,
    keep_going: bool = False,
    fractional: bool = False,
    invert: bool = False,
    exposure: str | None = None,
    non_events: str | None = None,
    zero: str | None = None,
    where: Where = None,
    label: Names = None,
    totals: bool = True,
) -> pd.DataFrame:
    """Read a table of events and trials from a CSV, text, JSON or xlsx file of up to 50 MB.

    A count that is blank, missing or suppressed is `pd.NA`, with one warning for them all.

    Parameters
    ----------
    path : str, path-like or DataFrame
        The file. A DataFrame, from pandas or polars, is taken too.
    events : str, optional
        The column of events, if it has none of the usual names.
    trials : str, optional
        The column of trials, if it has none of the usual names.
    sheet : str, optional
        The sheet of a workbook, if several hold counts.
    encoding : str, optional
        The text's encoding, if it is a code page and the guess is wrong.
    decimal : {".", ","}, optional
        The decimal mark, if the file leaves open whether 12.500 means 12500.
    by : str or sequence of str, optional
        A column, or several, to add the rows up by. A warning names any totals, which are left out.
        With no column of trials, each row is one subject and `events` holds 0 or 1, True or False,
        or yes or no.
    strict : bool, default False
        Whether a missing count, or a row with no trials, is an error too.
    keep_going : bool, default False
        Whether to treat a wrong cell as missing, and say so in its row's note.
    fractional : bool, default False
        Whether the counts may be weighted, and so not whole.
    invert : bool, default False
        Whether to count the other outcome, as when the column holds passes.
    exposure : str, optional
        A column of person-years, miles or the like, in place of `trials`. It comes back as
        `exposure`. If it is named for expected events, rows are judged against 1.
    non_events : str, optional
        A column of the trials that were not events, in place of `trials`.
    zero : str, optional
        A mark, such as "-", that stands for a count of 0.
    where : mapping, str or sequence of str, optional
        The rows to keep: `{"sex": "F"}`, `{"sex": ["F", "M"]}`, or texts such as "sex!=all".
    label : str or sequence of str, optional
        The column, or columns, that name the rows in plots and reports.
    totals : bool, default True
        Whether to look for totals and running totals. If False, every row is taken as data.

    Returns
    -------
    pandas.DataFrame
        The columns `events` and `trials`, and the others as text. Its `attrs`, which is JSON data,
        says which columns, file and sheet were read, and holds any notes that stood under the
        table.

    Raises
    ------
    ValueError
        If the file cannot be read, if it is not certain which columns hold the counts, or if any
        cell is wrong.
    OSError
        If there is no such file, or it cannot be opened.

    See Also
    --------
    assess_table : Read a table and assess every row.
    pool : Add up a table's rows.

    References
    ----------
    The manual's page on files has the rules.

    Examples
    --------
    >>> import pandas as pd
    >>> units = pd.DataFrame({"lot": ["A", "A", "B"], "bad": [True, False, False]})
    >>> rc.read_counts(units, events="bad", by="lot").to_dict("list")
    {'lot': ['A', 'B'], 'events': [1, 0], 'trials': [2, 1]}
    """
    options = Options.among(locals())
    grid = grid_of(path, options)
    columns = choose_columns(grid, options, one_each=bool(by))
    return frame_with_notes(read_table(grid, columns, options))


@takes_alpha
def assess_table(
    counts: Any,
    *,
    method: MethodLike | None = None,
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
    by: Names = None,
    strict: bool = False,
    keep_going: bool = False,
    fractional: bool = False,
    invert: bool = False,
    exposure: str | None = None,
    non_events: str | None = None,
    zero: str | None = None,
    where: Where = None,
    label: Names = None,
    totals: bool = True,
    limit: float | None = None,
    benchmark: float | None = None,
) -> pd.DataFrame:
    """Review every row of a table of counts, as `assess` does one study.

    The arguments that say how to read the table are explained more fully in `read_counts`.

    Parameters
    ----------
    counts : DataFrame, str or path-like
        A DataFrame, from pandas or polars, or a file.
    method : str or callable, optional
        One of `METHODS`, by default "wilson", or your own function, as in `interval`. The result's
        `attrs` keep only a function's name, so `pool` must be given it again. With `exposure`, one
        of the methods of `rate_interval`, by default "exact"; `n_needed` and `more_needed` are then
        exposures.
    alpha : float, default 0.05
        One minus the confidence level.
    rel_moe : float, default 0.5
        The goal for the relative margin of error.
    events : str, optional
        The column of events.
    trials : str, optional
        The column of trials.
    progress : bool, default True
        Whether to show a progress bar when the work takes over a second.
    side : {"two-sided", "upper", "lower"}, default "two-sided"
        Whether to give both bounds or only one, for every row alike.
    per : float, optional
        The unit for plots and reports of the result, as in `assess`. Columns stay fractions.
    sheet : str, optional
        The sheet of a workbook.
    encoding : str, optional
        The text's encoding.
    decimal : {".", ","}, optional
        The decimal mark.
    by : str or sequence of str, optional
        The columns to add the rows up by.
    strict : bool, default False
        Whether a missing count is an error.
    keep_going : bool, default False
        Whether to treat a wrong cell as missing.
    fractional : bool, default False
        Whether the counts may be weighted.
    invert : bool, default False
        Whether to count the other outcome.
    exposure : str, optional
        A column of exposures, in place of `trials`.
    non_events : str, optional
        A column of non-events, in place of `trials`.
    zero : str, optional
        A mark that stands for a count of 0.
    where : mapping, str or sequence of str, optional
        The rows to keep.
    label : str or sequence of str, optional
        The columns that name the rows.
    totals : bool, default True
        Whether to look for totals and running totals.
    limit : float, optional
        A value that each row's rate is to be shown to be below, by its exact one-sided upper bound.
    benchmark : float, optional
        A value that each row's rate is to be shown to be below or above, by its exact interval.
        Give this or `limit`, but not both.

    Returns
    -------
    pandas.DataFrame
        A copy of the table with the figures of an `Assessment` as columns, and four more. These are
        `precise` (whether the row meets the goal), `more_needed` (further trials, at the row's own
        rate), `note` and `is_total`. A figure that is undefined is `pd.NA`, and `note` says why. A
        column of yours with one of these names is kept as "name (2)". With `by` there are also
        `deff`, `lower_alike` and `upper_alike`, which are as in `pool`. With a `limit` or a
        `benchmark` there is each row's `finding`, as in `assess`, with no allowance for the number
        of rows. With a `limit`, `above_limit` says whether the row is shown to be above it.

    Raises
    ------
    ValueError
        If an argument is outside its range, or for any reason that `read_counts` does.
    OSError
        If there is no such file, or it cannot be opened.

    See Also
    --------
    assess : Assess one count.
    read_counts : Read a table without assessing it.
    pool : Add up a table's rows.
    rareci_widgets.plots.forest, rareci_widgets.plots.funnel : Plot the result.

    References
    ----------
    McGrath and Burke (2024), section 8.

    Examples
    --------
    >>> import pandas as pd
    >>> lots = pd.DataFrame({"lot": ["A", "B"], "events": [3, 41], "trials": [5000, 60000]})
    >>> rc.assess_table(lots).precise.tolist()
    [False, True]
    """
    arguments = locals()
    progress = flag("progress", progress)
    table, settings = read_for_assessment(counts, arguments)
    return assess_rows(table, settings, progress)
