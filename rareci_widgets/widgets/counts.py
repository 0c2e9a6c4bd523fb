"""A whole table of counts, live."""

import contextlib
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import traitlets

from ..counts.assessment.figures import Judging, assessed
from ..counts.assessment.labels import candidates
from ..counts.grid.grid import Grid
from ..counts.reading.columns import Columns, ColumnsError, choose_columns, column_called
from ..counts.reading.options import SIZES, Options
from ..counts.reading.rows import read_rows
from ..counts.reading.table import Table
from ..counts.stages import grid_of
from ..counts.structure.marking import marked, narrowed
from ..counts.structure.pooling import grouped
from ..inputs import checks
from ..stats.kinds import EXPOSURE, TRIALS
from . import copies, counts_view, traits
from .base import BaseExplorer
from .grids import for_the_page, from_the_page

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_READING = ("events", *SIZES, "decimal", "zero", "keep_going", "invert", "totals")
_MOST_IN_FOREST = 30
# The settings that outlast a change of table.
_KEPT = ("alpha", "rel_moe", "per", "sort", "plot")
_COLUMNS = ("events", *SIZES, "label", "by", "filter_by")
_SORTS = ("file", "label", "highest", "lowest", "most events", "fewest events")


def _positions(name: str, value: Any) -> tuple[int, ...]:
    rule = checks.whole(0, int(traits.LIMITS["table"][0]), "the last row")
    return tuple(sorted(set(map(int, checks.checked(name, value, rule).ravel()))))


def _method(name: str, value: Any) -> str:
    """A method for trials, or for a rate, under the name of its binomial twin."""
    with contextlib.suppress(ValueError):
        value = EXPOSURE.method(value or "").name
    return traits.method("wilson").check(name, value)


def _opened(
    table: Any, sheet: str | None, encoding: str | None, settings: dict[str, Any]
) -> tuple[dict[str, Any], tuple[Grid, dict[str, Any]]]:
    """The settings with the table in them, and its columns named as the page knows them."""
    given = {name: settings[name] for name in _READING if name in settings}
    options = Options(**given, sheet=sheet, encoding=encoding)
    # A copy, so that nothing done to the caller's frame afterwards can reach the explorer.
    grid = grid_of(table.copy() if isinstance(table, pd.DataFrame) else table, options)
    named = {k: column_called(grid, settings[k]) for k in _COLUMNS if settings.get(k) is not None}
    settings = settings | named | {"_table": (copy := for_the_page(grid))}
    try:
        columns = choose_columns(grid, options, one_each=True)
    except ColumnsError:
        if grid.rival_sheets:
            raise
        return settings, (grid, copy)
    read_rows(grid, columns, options)  # A wrong cell is refused here.
    kind, events, size, others = columns
    names, role = grid.header.unique, "non_events" if others else kind.name
    settings |= {"events": names[events], role: None if size is None else names[size]}
    return settings, (grid, copy)


class CountsExplorer(BaseExplorer):
    """Every row of a table, live: filter, sort and pool it, with a forest or a funnel plot.

    It takes up to 50,000 rows. If the counts' columns are not certain, it opens by asking.

    Args:
        table: A DataFrame or a file, as for `read_counts`. With none, the reader pastes a table.
        sheet: As for `read_counts`, and so are `encoding`, `events`, `trials`, `exposure`,
            `non_events`, `invert`, `decimal`, `zero`, `totals` and `keep_going`.
        by: A column to pool the rows by.
        label: The column that names the rows, or None to choose one.
        filter_by: A column, in which a row must have the text `filter_value`.
        search: Text that a row must have in some column.
        show: "all" rows, the "precise" or "imprecise" ones, or those "outside" the funnel.
        sort: "file", "label", "highest", "lowest", "most events" or "fewest events".
        plot: "forest", "funnel" or "auto", which is a forest for up to 30 rows.
        widen: Whether the funnel's limits allow for the spread between rows.
        rows: How many rows the page lists. `to_frame` has them all.
        selected: The positions in the table of the rows that are ticked.
        method: Any of the paper's four methods, "jeffreys" or "mid-p". With `exposure`, those of
            `rate_interval`.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        per: Show rates per so many trials: 100 is per cent. None leaves it to their size.
    """

    _esm = copies.bundle("counts")
    _kind = traitlets.Unicode("counts").tag(sync=True)
    _title = "A table of counts"
    _positional = ("table",)
    _other_arguments = ("sheet", "encoding")
    _parts = ("table",)

    _table = traits.Setting(None, lambda _, table: table)
    events = traits.text(None)
    trials = traits.text(None)
    exposure = traits.text(None)
    invert = traits.Setting(False, checks.flag)
    decimal = traits.Setting(None, lambda name, mark: checks.choice(name, mark, (".", ",")))
    keep_going = traits.Setting(False, checks.flag)
    label = traits.text(None)
    by = traits.text(None)
    filter_by = traits.text(None)
    filter_value = traits.text(None)
    search = traits.text("")
    show = traits.choice("all", "precise", "imprecise", "outside")
    sort = traits.choice(*_SORTS)
    plot = traits.choice("auto", "forest", "funnel")
    rows = traits.number("listed", 100)
    selected = traits.Setting((), _positions)
    method = traits.Setting("wilson", _method)
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    per = traits.number("per", None)
    non_events = traits.text(None)
    zero = traits.text(None)
    totals = traits.Setting(True, checks.flag)
    widen = traits.Setting(False, checks.flag)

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
            settings, self._given = _opened(table, sheet, encoding, settings)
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
        """Change several settings at once. A new `table` starts again from the usual view."""
        given = self._given
        if "table" in settings:
            table, opening = settings.pop("table"), self._other_arguments
            sheet, encoding = (settings.pop(name, None) for name in opening)
            settings, given = _opened(table, sheet, encoding, settings)
            fresh = {
                k: getattr(CountsExplorer, k).default() for k in self._settings() if k not in _KEPT
            }
            settings = fresh | self._completed(settings)
        super().update(**settings)
        self._given = given

    def _completed(self, settings: dict[str, Any]) -> dict[str, Any]:
        if all(settings.get(name) is None for name in SIZES):
            return settings
        method = {} if settings.get("exposure") is None else {"method": "exact"}
        return {**dict.fromkeys(SIZES), **method, **settings}

    def _check(self, state: dict[str, Any]) -> None:
        names = state["_table"]["names"] if state["_table"] else []
        for key in _COLUMNS:
            if state[key] is not None and state[key] not in names:
                raise traits.SettingError(
                    checks.unknown(f"column for {key}", state[key], names[:30])
                )
        if sum(state[name] is not None for name in SIZES) > 1:
            raise traits.SettingError("Give one of trials, exposure and non_events. Use update().")
        if state["exposure"] is None:
            return
        if state["invert"]:
            raise traits.SettingError("exposure does not go with invert. Use update().")
        traits.checked_rate_method(state["method"])

    def _grid(self) -> Grid:
        if self._table is None:
            raise ValueError("There is no table yet. Give one, or paste one into the explorer.")
        given = self._given
        return given[0] if given and given[1] == self._table else from_the_page(self._table)

    def _read(self) -> Table:
        grid, options = self._grid(), Options(**self._chosen(*_READING))
        if self.events is not None and options.size is None:
            columns = Columns(TRIALS, grid.header.unique.index(self.events), None)
        else:
            columns = choose_columns(grid, options, one_each=False)
        return marked(read_rows(grid, columns, options))

    def _assessed(self, table: Table) -> pd.DataFrame:
        method = table.kind.method(self.method)
        return assessed(table, Judging(method, self.alpha, self.rel_moe, per=self.per))

    @property
    def selection(self) -> pd.DataFrame:
        """The ticked rows, with the columns of `assess_table`. Ticking a group ticks its rows.

        `pool` adds them up as the page does.
        """
        table = self._read()
        return self._assessed(narrowed(table, np.isin(np.arange(len(table.x)), self.selected)))

    def to_frame(self) -> pd.DataFrame:
        """The rows on show, filtered, pooled and sorted, with the columns of `assess_table`."""
        table = counts_view.matching(self._read(), self.filter_by, self.filter_value, self.search)
        if self.by in table.labels:
            table = grouped(table, [self.by])
        frame = self._assessed(table)
        order = counts_view.order(table, frame, self.sort, self.by or self.label)
        return frame.iloc[order[counts_view.shown(table, frame, self.show, self.widen)[order]]]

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
        label = self.label if self.by is None and self.label in candidates(frame) else None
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
