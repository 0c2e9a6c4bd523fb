"""What is said about an assessed table as a whole, in the terminal and in every report."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..inputs.vocabulary import one_line
from ..numerics.arrays import Floats, flat
from ..stats.intervals.methods import METHODS
from ..stats.intervals.rates import RATE_METHODS, trials_per_unit
from ..stats.variation import variation
from ..verdicts.columns import size_column
from ..verdicts.text import counted, level_text, significant
from ..verdicts.units import unit_for

ASSUMPTION = "Each row is assumed to be independent trials that share one p."
_ON_RATES = "In each row, events are assumed to come independently, at one steady rate."


class Summary:
    """A table from `assess_table`, with its settings and its counts to hand."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.table, self.about = table, table.attrs
        self.rates, self.side = "exposure" in self.about, self.about["side"]
        self.method = (RATE_METHODS if self.rates else METHODS)[self.about["method"]]
        self.alpha, self.goal = self.about["alpha"], self.about["rel_moe"]
        self.x, self.sizes = self.floats("events"), self.floats(size_column(table))
        # An exposure is cut into trials, `scale` to the unit, so that one calculation serves both.
        self.scale = trials_per_unit(self.sizes) if self.rates else 1.0
        self.n = self.scale * self.sizes
        self.usable, self.totals = (self.x >= 0) & (self.n > 0), table["is_total"].to_numpy(bool)
        # The rows that the headline speaks of.
        self.counted = self.usable & ~self.totals
        rates = np.concatenate([self.floats(name) for name in ("estimate", "lower", "upper")])
        self.unit = unit_for(self.about.get("per"), rates[rates != 1], self.rates)
        self.truth = "rate" if self.rates else "p"
        self.recipe = f"{level_text(self.alpha)} {self.method.label}"

    def floats(self, name: str) -> Floats:
        return self.table[name].to_numpy(float, na_value=np.nan)

    def what(self) -> str:
        """What was counted: 'Deaths' out of 'Population'."""
        events, trials = (one_line(self.about.get(name)) for name in ("events", "trials"))
        if self.rates:
            return f"{events!r} over the exposure in {one_line(self.about['exposure'])!r}"
        if not trials:
            answer = "no" if self.about.get("invert") else "yes"
            return f"rows in which {events!r} is {answer}, out of all rows"
        if self.about.get("invert"):
            return f"{trials!r} less {events!r}, out of {trials!r}"
        return f"{events!r} out of {trials!r}"

    def origin(self) -> str:
        about, text = self.about, f"Counted: {self.what()}"
        text += f", in {about['file']}" if "file" in about else ""
        text += f", sheet {about['sheet']!r}" if "sheet" in about else ""
        text += f", added up by {' and '.join(map(repr, about['by']))}" if "by" in about else ""
        return f"{text}."

    def headline(self) -> str:
        rows = counted(self.counted.sum(), "row")
        if self.side != "two-sided":
            return f"One-sided {self.recipe} {self.side} bounds for {rows}. They have no margins."
        return (
            f"{int(self.table['precise'][self.counted].sum()):,} of {rows} met the goal of a "
            f"margin within {100 * self.goal:g}% of the estimate, by the {self.recipe} interval."
        )

    def findings(self) -> Iterator[str]:
        """What the rows say together."""
        x, n = self.x[self.counted], self.n[self.counted]
        if len(x) > 1:
            total = n.sum() / self.scale
            size = f"an exposure of {total:,.12g}" if self.rates else counted(total, "trial")
            text = f"Together they have {counted(x.sum(), 'event')} in {size}"
            text += f", a rate of {self.unit.rate(x.sum() / total)}"
            if (spread := variation(x, n)).excessive:
                yield (
                    f"{text}. But the rows vary {significant(spread.ratio, 2)} times as much as "
                    f"one common {self.truth} allows, so that rate describes only this mix of them."
                )
            elif self.side == "two-sided" and (x if self.rates else n).sum() <= 1e12:
                ends = np.clip(self.method.bounds(*flat(x.sum(), n.sum(), self.alpha)), 0, 1)
                yield f"{text} ({self.unit.span(*self.scale * ends[:, 0])})."
            else:
                yield f"{text}."
        if self.about.get("uneven"):
            yield (
                f"Within a group the rows vary more than one common {self.truth} allows, so its "
                "interval describes only that mix of rows, and is too narrow for any other."
            )
        if x.sum() > n.sum() / 2:
            yield "Most trials were events. For the other, rarer outcome, use --invert."

    def cautions(self) -> Iterator[str]:
        if totals := self.totals.sum():
            yield f"Left out of these figures: {counted(totals, 'total')} of other rows."
        if gaps := (~self.usable).sum():
            yield f"Kept with no figures: {counted(gaps, 'row')} with no usable count."
        x, n = self.x[self.counted], self.n[self.counted]
        if none := (x == 0).sum():
            yield (
                f"{counted(none, 'row')} had no events. Such a row's ceiling is its exact "
                f"one-sided {level_text(self.alpha)} upper bound."
            )
        few = ((x > 0) & (x <= 3) & (x <= n / 2)).sum()
        if few and self.method.name == "wilson" and self.side != "upper":
            own = "the score" if self.rates else "Wilson's"
            safe = "The exact one" if self.rates else "Clopper-Pearson's"
            yield (
                f"With three events or fewer, as in {counted(few, 'row')}, {own} lower bound is "
                f"too high. {safe} is safe."
            )
        yield _ON_RATES if self.rates else ASSUMPTION

    def paragraphs(self) -> list[str]:
        return [self.headline(), self.origin(), *self.findings(), *self.cautions()]
