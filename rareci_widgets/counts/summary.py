"""An assessed table in a reader's terms, for the terminal and the reports."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..numerics.arrays import Floats
from ..stats.intervals.methods import METHODS
from ..stats.intervals.proportion import ceiling_of
from ..stats.performance.ranges import coverage_range
from ..stats.planning.further import further_study
from ..verdicts.standings import Standing, coverage_standing, margin_standing
from ..verdicts.text import counted, coverage_span, level_text, margin_text, roughly
from ..verdicts.units import unit_for
from ..verdicts.wording import trials_range

ASSUMPTION = "Each row is assumed to be independent trials that share one p."
KEY = ("target", "a little wide or low", "too wide or low", "far too wide or low", "conservative")
# A row's range of coverage takes about a millisecond, and far longer for a ragged method.
_MOST_RANGES, _MOST_RAGGED_RANGES = 2000, 50


class Shown(NamedTuple):
    text: str
    standing: Standing | None = None


_ABSENT = Shown("-")


class Summary:
    """What is said about a table from `assess_table`, and the columns that are shown."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.table, settings = table, table.attrs
        self.method, self.side = METHODS[settings["method"]], settings["side"]
        self.alpha, self.goal = settings["alpha"], settings["rel_moe"]
        self.x, self.n = self._floats("events"), self._floats("trials")
        rates = [self._floats("estimate"), self._floats("lower"), self._floats("upper") % 1]
        self.unit = unit_for(settings.get("per"), np.concatenate(rates))

    def _floats(self, name: str) -> Floats:
        return self.table[name].to_numpy(float, na_value=np.nan)

    def headline(self) -> str:
        rows, name = counted(len(self.x), "row"), f"{level_text(self.alpha)} {self.method.label}"
        if self.side != "two-sided":
            return (
                f"One-sided {name} {self.side} bounds for {rows}. One bound has no margin to judge."
            )
        return (
            f"{int(self.table['precise'].sum()):,} of {rows} met the goal of a margin within "
            f"{100 * self.goal:g}% of the estimate, by the {name} interval."
        )

    def cautions(self) -> Iterator[str]:
        if none := (self.x == 0).sum():
            yield (
                f"{counted(none, 'row')} had no events. Such a row's ceiling is its exact "
                f"one-sided {level_text(self.alpha)} upper bound."
            )
        few = ((self.x > 0) & (self.x <= 3) & (self.x <= self.n / 2)).sum()
        if few and self.method.name == "wilson" and self.side != "upper":
            yield (
                f"With three events or fewer, as in {counted(few, 'row')}, Wilson's lower bound is "
                "too high. Clopper-Pearson's is safe."
            )
        yield ASSUMPTION

    def columns(self) -> dict[str, list[Shown]]:
        unit = self.unit
        columns = {
            "Events": [Shown(f"{x:,.14g}") for x in self.x.tolist()],
            "Trials": [Shown(f"{n:,.14g}") for n in self.n.tolist()],
            unit.heading("Estimate"): self._rates(self._floats("estimate")),
        }
        if self.side == "two-sided":
            ends = zip(self._floats("lower").tolist(), self._floats("upper").tolist(), strict=True)
            columns["Interval"] = [Shown(unit.figures(*pair)) for pair in ends]
        else:
            columns[f"{self.side.title()} bound"] = self._rates(self._floats(self.side))
        if (wanted := (self.x == 0) | (self.side == "upper")).any():
            ceilings = self._rates(ceiling_of(self.x[wanted], self.n[wanted], self.alpha))
            columns["Ceiling"] = _placed(wanted, ceilings)
        if self.side == "two-sided":
            columns["Rel. margin"] = self._margins()
        if len(self.x) <= (_MOST_RANGES if self.method.smooth else _MOST_RAGGED_RANGES):
            columns["Coverage"] = self._coverages()
        if self.side == "two-sided":
            columns["The goal takes"] = self._needs()
        return columns

    def _rates(self, rates: Floats) -> list[Shown]:
        return [Shown(self.unit.figure(rate)) for rate in rates.tolist()]

    def _margins(self) -> list[Shown]:
        rows = (self.x > 0) & (self.x < self.n)
        cells = [
            Shown(margin_text(margin, self.goal), margin_standing(margin, self.goal))
            for margin in self._floats("rel_moe")[rows].tolist()
        ]
        return _placed(rows, cells)

    def _coverages(self) -> list[Shown]:
        rows, alpha = ~np.isnan(self._floats("coverage")), self.alpha
        level = alpha if self.side == "two-sided" else 2 * alpha
        extremes = coverage_range(self.method, self.x[rows], self.n[rows], level, self.side)
        cells = [
            Shown(coverage_span(least, most, alpha), coverage_standing(least, most, alpha))
            for least, most in extremes.T.tolist()
        ]
        return _placed(rows, cells)

    def _needs(self) -> list[Shown]:
        rows = (self.x > 0) & (self.x <= self.n / 2) & ~self.table["precise"].to_numpy(bool)
        plans = further_study(self.method, self.x[rows], self.n[rows], self.alpha, self.goal)
        cells = [
            Shown(
                f"{counted(events, 'event')}, {roughly(trials, n)} trials ({trials_range(*ends)})"
            )
            for (events, trials, *ends), n in zip(plans.T.tolist(), self.n[rows], strict=True)
        ]
        return _placed(rows, cells)


def _placed(rows: np.ndarray, cells: list[Shown]) -> list[Shown]:
    """A whole column, from the cells of only some rows."""
    remaining = iter(cells)
    return [next(remaining) if present else _ABSENT for present in rows.tolist()]
