"""A whole table of counts, live."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import traitlets

from ..counts import views
from ..counts.assessing import assessed
from ..counts.grids import Grid
from ..counts.pooling import pooled
from ..counts.reading import grid_of, leniency
from ..counts.suggesting import ColumnsError, column_called, count_columns, exposure_column
from ..counts.tables import Leniency, Table, table_of
from ..inputs import checks
from ..stats.intervals.methods import METHODS
from . import copies, traits
from .base import BaseExplorer
from .grids import for_the_page, from_the_page

_COLUMNS = ("events", "trials", "exposure", "label", "by", "filter_by")
_SORTS = ("file", "label", "highest", "lowest", "most events", "fewest events")


def _positions(name: str, value: Any) -> tuple[int, ...]:
    rule = checks.whole(0, int(traits.LIMITS["table"][0]), "the last row")
    return tuple(sorted(set(map(int, checks.checked(name, value, rule).ravel()))))


class CountsExplorer(BaseExplorer):
    """Every row of a table, live: filter, sort and pool it, with a forest or a funnel plot.

    It takes up to 50,000 rows. If the counts' columns are not certain, it opens by asking.

    Args:
        table: A DataFrame or a file, as for `read_counts`. With none, the reader pastes a table.
        sheet: As for `read_counts`, and so are `encoding`, `events`, `trials`, `exposure`,
            `invert`, `decimal` and `keep_going`.
        by: A column to pool the rows by.
        label: The column that names the rows, or None to choose one.
        filter_by: A column, in which a row must have the text `filter_value`.
        search: Text that a row must have in some column.
        show: "all" rows, the "precise" or "imprecise" ones, or those "outside" the funnel.
        sort: "file", "label", "highest", "lowest", "most events" or "fewest events".
        plot: "forest", "funnel" or "auto", which is a forest for up to 30 rows.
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
    method = traits.method("wilson")
    alpha = traits.number("alpha", 0.05)
    rel_moe = traits.number("rel_moe", 0.5)
    per = traits.number("per", None)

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
            settings = self._opened(table, sheet, encoding, settings)
        super().__init__(**settings)

    def _opened(
        self, table: Any, sheet: str | None, encoding: str | None, settings: dict[str, Any]
    ) -> dict[str, Any]:
        """The settings, with the table and its columns' names as the page knows them."""
        events, trials = settings.get("events"), settings.get("trials")
        grid = grid_of(table, events, trials or settings.get("exposure"), sheet, encoding)
        exposure = exposure_column(grid, trials, settings.get("exposure"))
        names, copy = grid.header.unique, for_the_page(grid)
        given = {key: settings[key] for key in _COLUMNS if settings.get(key) is not None}
        settings = settings | {key: names[column_called(grid, name)] for key, name in given.items()}
        self._given = grid, copy
        try:
            x, n = count_columns(grid, events, trials or exposure, subjects=True)
        except ColumnsError:
            return {**settings, "_table": copy}
        how = leniency(settings.get("decimal"), False, settings.get("keep_going", False), False)
        # A wrong cell is refused here.
        table_of(grid, x, n, replace(how, exposure=exposure is not None), invert=False)
        size = {"exposure" if exposure else "trials": None if n is None else names[n]}
        return {**settings, "_table": copy, "events": names[x], **size}

    def _completed(self, settings: dict[str, Any]) -> dict[str, Any]:
        if settings.get("exposure") is not None:
            return {"trials": None, "method": "exact", **settings}
        return {"exposure": None, **settings} if settings.get("trials") is not None else settings

    @traitlets.validate(*_COLUMNS, "method", "invert")
    def _valid_column(self, proposal: Any) -> Any:
        return self._cross_check(proposal)

    def _check(self, state: dict[str, Any]) -> None:
        names = state["_table"]["names"] if state["_table"] else []
        for key in _COLUMNS:
            if state[key] is not None and state[key] not in names:
                raise traits.SettingError(
                    checks.unknown(f"column for {key}", state[key], names[:30])
                )
        if state["exposure"] is None:
            return
        if state["trials"] is not None or state["invert"]:
            raise traits.SettingError("exposure goes with neither trials nor invert. Use update().")
        traits.checked_rate_method(state["method"])

    def _grid(self) -> Grid:
        if self._table is None:
            raise ValueError("There is no table yet. Give one, or paste one into the explorer.")
        given = self._given
        return given[0] if given and given[1] == self._table else from_the_page(self._table)

    def _read(self, grid: Grid) -> Table:
        names = grid.header.unique
        size = self.trials or self.exposure
        if self.events is not None and size is None:
            places: tuple[int, int | None] = names.index(self.events), None
        else:
            places = count_columns(grid, self.events, size, subjects=False)
        how = Leniency(self.decimal, keep_going=self.keep_going, exposure=bool(self.exposure))
        return table_of(grid, *places, how, self.invert)

    def _assessed(self, table: Table) -> pd.DataFrame:
        return assessed(table, METHODS[self.method], self.alpha, self.rel_moe, per=self.per)

    @property
    def selection(self) -> pd.DataFrame:
        """The ticked rows, with the columns of `assess_table`. Ticking a group ticks its rows."""
        table = self._read(self._grid())
        return self._assessed(table.rows(np.isin(np.arange(len(table.x)), self.selected)))

    def to_frame(self) -> pd.DataFrame:
        """The rows on show, filtered, pooled and sorted, with the columns of `assess_table`."""
        grid = self._grid()
        table = self._read(grid)
        own = {grid.header.unique[i]: i for i in table.places}
        table = views.matching(table, own.get(self.filter_by), self.filter_value, self.search)
        label = own.get(self.label)
        if self.by in own:
            table, label = pooled(table, [own[self.by]]), 0
        frame = self._assessed(table)
        order = views.order(table, frame, self.sort, label)
        return frame.iloc[order[views.shown(table, frame, self.show)[order]]]

    def __repr__(self) -> str:
        size = f"<{len(self._table['rows']):,} rows>" if self._table else "None"
        known = self.class_traits()
        changed = (
            f"{k}={v!r}"
            for k, v in self._state().items()
            if k != "_table" and v != known[k].default()
        )
        return f"CountsExplorer({', '.join([size, *changed])})"
