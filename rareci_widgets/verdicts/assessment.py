"""The review of a finished study, after the paper's section 8."""

import html
import textwrap
from dataclasses import dataclass

import numpy as np

from ..inputs.arguments import Batch
from ..inputs.checks import number
from ..numerics.arrays import flat
from ..stats.intervals.margin import MarginInterval, delta_interval
from ..stats.intervals.methods import METHODS, Method, find_method
from .figures import method_for_no_events, review
from .grades import GRADES
from .marks import badge
from .text import (
    beside,
    bounds_text,
    counted,
    coverage_text,
    level_text,
    margin_text,
    one_in,
    significant,
)

# Below this relative margin, the paper holds that fewer trials would have done.
_NEEDLESSLY_NARROW = 0.1


@dataclass(frozen=True, repr=False)
class Assessment:
    """A study, judged on its coverage and its relative margin. Print it for a summary.

    What the counts leave undefined is None: the margins when x = 0, and everything computed
    at the estimate when x is 0 or n.

    Attributes:
        x: The number of events.
        n: The number of trials.
        method: The method that gave `lower` and `upper`.
        alpha: One minus the confidence level.
        goal: The relative margin that was asked for.
        estimate: x / n.
        lower: The lower bound.
        upper: The upper bound. With no events it is one-sided.
        moe: The margin of error.
        rel_moe: The realised relative margin.
        rel_moe_interval: Appendix D's interval for the Wald relative margin.
        rel_moe_grade: The grade of `rel_moe`.
        coverage: The coverage if p were the estimate.
        coverage_grade: Its grade.
        expected_rel_moe: The expected relative margin if p were the estimate.
        expected_rel_moe_grade: Its grade.
        n_needed: The `sample_size` for the goal, if p were the estimate.
    """

    x: float
    n: int
    method: str
    alpha: float
    goal: float
    estimate: float
    lower: float
    upper: float
    moe: float | None
    rel_moe: float | None
    rel_moe_interval: MarginInterval | None
    rel_moe_grade: str | None
    coverage: float | None
    coverage_grade: str | None
    expected_rel_moe: float | None
    expected_rel_moe_grade: str | None
    n_needed: int | None

    @property
    def verdict(self) -> str:
        """The findings in plain words."""
        if self.rel_moe is None:
            odds = f" (about {one_in(self.upper)})" if self.upper < 0.05 else ""
            return (
                "No events were seen, so a relative margin is undefined and the size of p is "
                f"unknown. With {level_text(self.alpha)} confidence, p is at most "
                f"{significant(self.upper)}{odds}."
            )
        if self.coverage is None:
            return (
                "Every trial was an event, so the rare outcome is the other one. "
                f"Assess that instead, as 0 events in {counted(self.n, 'trial')}."
            )
        text = f"{self._on_margin(self.rel_moe)} {self._on_coverage(self.coverage)}"
        if self.estimate > 0.5:
            others = counted(self.n - self.x, "event")
            text += f" The other outcome is the rarer one, and the harder test: assess {others}."
        return text

    def _on_margin(self, rel_moe: float) -> str:
        margin = f"the margin is {beside(rel_moe, self.goal)} of the estimate"
        goal = f"the goal of {100 * self.goal:g}%"
        if rel_moe <= self.goal:
            text = f"Precise enough: {margin}, within {goal}."
            if rel_moe < min(_NEEDLESSLY_NARROW, self.goal / 2) and self.estimate <= 0.5:
                text += f" About {counted(self.n_needed or 1, 'trial')} would have met that goal."
            return text
        opening = "Too imprecise to fix the size of p" if rel_moe > 1 else "Not precise enough"
        text = f"{opening}: {margin}, above {goal}."
        if self.n_needed and self.n_needed > self.n:
            more = self.n_needed - self.n
            what = "keeping each bound within it" if self.method == "clopper-pearson" else "it"
            text += f" At this rate {what} takes about {self.n_needed:,} trials, {more:,} more."
        return text

    def _on_coverage(self, coverage: float) -> str:
        misses = (1 - coverage) / self.alpha
        if misses > 1.5 and self.alpha < 0.05:  # A point or two is a lot at such a level.
            finding = f"missing {significant(misses, 2)} times as often as"
        elif self.coverage_grade == GRADES[0]:
            finding = "close to"
        else:
            degree = "a little" if self.coverage_grade == GRADES[1] else "well"
            finding = f"{degree} {'below' if coverage < 1 - self.alpha else 'above'}"
        return (
            f"If p equals the estimate, coverage is {coverage_text(coverage, self.alpha)}, "
            f"{finding} the stated {level_text(self.alpha)}."
        )

    def _title(self) -> str:
        return f"{counted(self.x, 'event')} in {counted(self.n, 'trial')}"

    def _rows(self) -> list[tuple[str, str, str | None]]:
        level = f"{level_text(self.alpha)} {METHODS[self.method].label}"
        odds = f" ({one_in(self.estimate)})" if 0 < self.estimate < 0.05 else ""
        rows: list[tuple[str, str, str | None]] = [
            ("Estimate", significant(self.estimate) + odds, None)
        ]
        if self.rel_moe is None:
            return [*rows, (f"One-sided {level} upper bound", significant(self.upper), None)]
        rows += [
            (f"{level} interval", bounds_text(self.lower, self.upper), None),
            ("Relative margin", margin_text(self.rel_moe), self.rel_moe_grade),
        ]
        if self.rel_moe_interval and self.coverage is not None and self.expected_rel_moe:
            span = bounds_text(self.rel_moe_interval.lower, self.rel_moe_interval.upper)
            coverage = coverage_text(self.coverage, self.alpha)
            expected = margin_text(self.expected_rel_moe)
            rows += [
                ("Interval for Wald's relative margin", span, None),
                ("Coverage at the estimate", coverage, self.coverage_grade),
                ("Expected relative margin", expected, self.expected_rel_moe_grade),
            ]
        if self.n_needed:
            rows.append(
                (f"Trials for a relative margin of {self.goal:g}", f"{self.n_needed:,}", None)
            )
        return rows

    def __repr__(self) -> str:
        rows = self._rows()
        width = max(len(name) for name, _, _ in rows)
        lines = [f"  {n:<{width}}  {v}{f' ({g})' if g else ''}" for n, v, g in rows]
        return "\n".join([self._title(), *lines, textwrap.fill(self.verdict, 79)])

    def _repr_html_(self) -> str:
        cell = 'style="text-align:left;padding:.2em .8em"'
        rows = "".join(
            f'<tr><th scope="row" {cell}>{html.escape(name)}</th>'
            f"<td {cell}>{value} {badge(grade)}</td></tr>"
            for name, value, grade in self._rows()
        )
        return (
            '<div class="rareci-assessment" style="overflow-x:auto" tabindex="0">'
            '<table style="margin:0;font-size:.95em">'
            '<caption style="caption-side:top;text-align:left;color:inherit">'
            f"<b>{self._title()}</b></caption>{rows}</table>"
            f'<p style="max-width:44em;margin-top:.6em">{html.escape(self.verdict)}</p></div>'
        )


def assessment_of(method: Method, x: float, n: int, alpha: float, goal: float) -> Assessment:
    """An assessment with no checks, so that x may come from a rounded percentage."""
    columns = review(method, x, n, alpha, goal)
    row = {name: values.tolist()[0] for name, values in columns.items()}
    row = {k: None if isinstance(v, float) and np.isnan(v) else v for k, v in row.items()}
    lower, upper, needed = row.pop("rel_moe_lower"), row.pop("rel_moe_upper"), row.pop("n_needed")
    margin = None
    if lower is not None:
        margin = MarginInterval(float(delta_interval(*flat(x, n, alpha))[0][0]), lower, upper)
    name = (method if x else method_for_no_events(method)).name
    needed = None if needed is None else int(needed)
    return Assessment(x, n, name, alpha, goal, rel_moe_interval=margin, n_needed=needed, **row)


def assess(
    x: int, n: int, *, method: str = "wilson", alpha: float = 0.05, rel_moe: float = 0.5
) -> Assessment:
    """Review one study as the paper's section 8 does. `assess_table` does many at once.

    With no events the result is a one-sided upper bound. Wald's would be 0, and Blaker's and
    Sterne's methods have none, so for those Clopper-Pearson's is given and named.

    Args:
        x: The number of events.
        n: The number of trials.
        method: One of `METHODS`, or an alias of one.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin. Grades keep to Table 5 whatever it is.

    Example:
        >>> study = rc.assess(8, 21720, method="wald")
        >>> study.rel_moe_grade, study.coverage_grade, study.n_needed
        ('acceptable', 'unacceptable', 41703)
    """
    events, trials = int(number("x", x)), int(number("n", n))
    Batch(x=events, n=trials)
    goal = number("rel_moe", rel_moe)
    return assessment_of(find_method(method), events, trials, number("alpha", alpha), goal)
