"""A whole table of counts, live."""

import contextlib
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import pandas as pd

from ..counts.assessment.labels import label_candidates
from ..counts.assessment.row_results import AssessmentOptions, assess_rows
from ..counts.grid.grid import Grid
from ..counts.reading.columns import Columns, ColumnsError, choose_columns, find_column
from ..counts.reading.options import SIZES, Options
from ..counts.reading.rows import read_rows
from ..counts.reading.table import Table
from ..counts.stages import grid_of
from ..counts.structure.mark_totals import mark_totals, mark_totals_in_subset
from ..counts.structure.pooling import group_rows
from ..inputs import checks
from ..stats.intervals.methods import find_method
from ..stats.intervals.rates import rate_method_name
from ..stats.kinds import EXPOSURE, TRIALS
from . import counts_view, traits
from .base import BaseExplorer
from .grids import grid_from_json, grid_to_json
from .schema import read_schema

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_READING = ("events", *SIZES, "decimal", "zero", "keep_going", "invert", "totals")
_MOST_IN_FOREST = 30
# The settings that outlast a change of table.
_KEPT = ("alpha", "rel_moe", "per", "sort", "plot")
_COLUMNS = ("events", *SIZES, "label", "by", "filter_by")


def _check_method(_: str, value: Any) -> str:
    """A method for a rate is kept under the name of the binomial method whose limit it is."""
    with contextlib.suppress(ValueError):
        value = EXPOSURE.method(value or "").name
    return traits.check_drawable(find_method(value).name)


def _open_table(
    table: Any, sheet: str | None, encoding: str | None, settings: dict[str, Any]
) -> tuple[dict[str, Any], tuple[Grid, dict[str, Any]]]:
    """The settings with the table in them, and its columns named as the page knows them."""
    given = {name: settings[name] for name in _READING if name in settings}
    options = Options(**given, sheet=sheet, encoding=encoding)
    # A copy, so that nothing done to the caller's frame afterwards can reach the explorer.
    grid = grid_of(table.copy() if isinstance(table, pd.DataFrame) else table, options)
    named = {k: find_column(grid, settings[k]) for k in _COLUMNS if settings.get(k) is not None}
    copy = grid_to_json(grid)
    settings = settings | named | {"_table": copy}
    try:
        columns = choose_columns(grid, options, one_each=True)
    except ColumnsError:
        if grid.rival_sheets:
            raise
        return settings, (grid, copy)
    read_rows(grid, columns, options)  # A wrong cell is refused here.
    kind, events, size, others = columns
    names = grid.header.unique
    role = "non_events" if others else kind.name
    settings |= {"events": names[events], role: None if size is None else names[size]}
    return settings, (grid, copy)


class CountsExplorer(BaseExplorer):
    """Every row of a table, live: filter, sort and pool it, with a forest or a funnel plot.

    If the counts' columns are not certain, it opens by asking.

    Parameters
    ----------
    table : DataFrame, str or path-like, optional
        The table, as for `read_counts`. With none, the reader pastes one.
    sheet : str, optional
        The sheet of a workbook to read.
    encoding : str, optional
        The encoding of a text file.
    events
        The column of events.
    trials
        The column of trials.
    exposure
        The column of exposure, in place of `trials`.
    non_events
        The column of non-events, in place of `trials`.
    zero
        Text that stands for a count of 0, such as a dash.
    totals
        Whether to look for rows that are totals of others, as `read_counts` does.
    widen
        Whether the funnel's limits allow for the spread between rows.
    invert
        Whether to count the other outcome.
    decimal
        The decimal mark.
    keep_going
        Whether to leave out rows with wrong cells, in place of stopping.
    label
        The column that names the rows, or None to choose one.
    by
        A column to pool the rows by.
    filter_by
        A column in which a row must have the text `filter_value`.
    filter_value
        The text that a row must have in the column `filter_by`.
    search
        Text that a row must have in some column.
    show
        The rows to show. "outside" is those outside the funnel.
    sort
        The order of the rows.
    plot
        The chart. "auto" is a forest plot for up to 30 rows, and a funnel plot for more.
    rows
        How many rows the page lists. `to_frame` has them all.
    selected
        The positions in the table of the rows that are ticked.
    method
        The method for each row. With `exposure`, one of those of `rate_interval`.

    See Also
    --------
    assess_table : The same rows as a DataFrame.
    pool : Their sum.

    Examples
    --------
    >>> import pandas as pd
    >>> table = pd.DataFrame({"events": [2, 30], "trials": [400, 900]})
    >>> rc.CountsExplorer(table).to_frame().precise.tolist()
    [False, True]
    """

    _schema = read_schema("counts")
    _own_checks: ClassVar = {"method": _check_method}
    _other_arguments = ("sheet", "encoding")

    # What was given, which keeps a DataFrame's types and index, and the page's copy of it.
    _given: tuple[Grid, dict[str, Any]] | None = None

    def __init__(
        self,
        table: Any = None,
        *,
        sheet: str | None = None,
        encoding: str | None = None,
        **settings: Any,
    ) -> None:
        if table is not None:
            settings, self._given = _open_table(table, sheet, encoding, settings)
        super().__init__(**settings)

    @property
    def table(self) -> pd.DataFrame | None:
        """A copy of the whole table. Set it to another DataFrame or file to show that instead."""
        if self._table is None:
            return None
        grid = self._grid()
        if grid.frame is not None:
            return grid.frame.copy()
        return pd.DataFrame(dict(zip(grid.header.unique, grid.columns, strict=True)))

    @table.setter
    def table(self, table: Any) -> None:
        self.update(table=table)

    def update(self, **settings: Any) -> None:
        """Change several settings at once. A new `table` starts again from the usual view.

        Parameters
        ----------
        **settings
            New values, by name.
        """
        given = self._given
        if "table" in settings:
            table = settings.pop("table")
            sheet = settings.pop("sheet", None)
            encoding = settings.pop("encoding", None)
            settings, given = _open_table(table, sheet, encoding, settings)
            fresh = {
                k: getattr(CountsExplorer, k).default() for k in self._settings() if k not in _KEPT
            }
            settings = fresh | self._with_implied(settings)
        super().update(**settings)
        self._given = given

    def _with_implied(self, settings: dict[str, Any]) -> dict[str, Any]:
        if all(settings.get(name) is None for name in SIZES):
            return settings
        method = {} if settings.get("exposure") is None else {"method": "exact"}
        return {**dict.fromkeys(SIZES), **method, **settings}

    def _check(self, state: dict[str, Any]) -> None:
        names = state["_table"]["names"] if state["_table"] else []
        for key in _COLUMNS:
            if state[key] is not None and state[key] not in names:
                raise traits.SettingError(
                    checks.unknown_name_message(f"column for {key}", state[key], names[:30])
                )
        if sum(state[name] is not None for name in SIZES) > 1:
            raise traits.SettingError("Give one of trials, exposure and non_events. Use update().")
        if state["exposure"] is None:
            return
        if state["invert"]:
            raise traits.SettingError("exposure does not go with invert. Use update().")
        try:
            rate_method_name(state["method"])
        except ValueError as error:
            raise traits.SettingError(str(error)) from None

    def _grid(self) -> Grid:
        if self._table is None:
            raise ValueError("There is no table yet. Give one, or paste one into the explorer.")
        given = self._given
        return given[0] if given and given[1] == self._table else grid_from_json(self._table)

    def _read(self) -> Table:
        grid = self._grid()
        options = Options(**self._arguments(*_READING))
        if self.events is not None and options.size is None:
            columns = Columns(TRIALS, grid.header.unique.index(self.events), None)
        else:
            columns = choose_columns(grid, options, one_each=False)
        return mark_totals(read_rows(grid, columns, options))

    def _assess(self, table: Table) -> pd.DataFrame:
        method = table.kind.method(self.method)
        return assess_rows(table, AssessmentOptions(method, self.alpha, self.rel_moe, per=self.per))

    @property
    def selection(self) -> pd.DataFrame:
        """The ticked rows, with the columns of `assess_table`. Ticking a group ticks its rows.

        `pool` adds them up as the page does.
        """
        table = self._read()
        return self._assess(
            mark_totals_in_subset(table, np.isin(np.arange(len(table.x)), self.selected))
        )

    def to_frame(self) -> pd.DataFrame:
        """The rows on show, filtered, pooled and sorted, with the columns of `assess_table`."""
        table = counts_view.filter_rows(
            self._read(), self.filter_by, self.filter_value, self.search
        )
        if self.by in table.labels:
            table = group_rows(table, [self.by])
        frame = self._assess(table)
        order = counts_view.sort_order(table, frame, self.sort, self.by or self.label)
        shown = counts_view.rows_shown(table, frame, self.show, self.widen)
        return frame.iloc[order[shown[order]]]

    @property
    def result(self) -> pd.DataFrame:
        """The same as `to_frame()`, since what `assess_table` gives is a DataFrame."""
        return self.to_frame()

    def _is_forest(self, rows: int) -> bool:
        return self.plot == "forest" or (self.plot == "auto" and rows <= _MOST_IN_FOREST)

    def _figure_size(self) -> tuple[float, float]:
        from ..plots.forests import height_for

        rows = len(self.to_frame())
        return 7.2, height_for(rows) if self._is_forest(rows) else 4.6

    def _draw(self, ax: "Axes") -> None:
        from ..plots import forest, funnel

        frame = self.to_frame()
        label = self.label if self.by is None and self.label in label_candidates(frame) else None
        if self._is_forest(len(frame)):
            forest(frame, label=label, ax=ax)
        else:
            funnel(frame, label=label, widen=self.widen, ax=ax)

    def __repr__(self) -> str:
        size = f"<{len(self._table['rows']):,} rows>" if self._table else "None"
        known = self.class_traits()
        changed = (
            f"{k}={v!r}"
            for k, v in self._state().items()
            if k != "_table" and v != known[k].default()
        )
        return f"CountsExplorer({', '.join([size, *changed])})"
