"""An assessment as a small table and its verdict, in text and in HTML."""

import html
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..stats.intervals.methods import METHODS
from .marks import badge
from .standings import Standing, coverage_standing, margin_standing
from .text import counted, coverage_span, coverage_text, level_text, margin_text, odds, significant
from .wording import ASSUMPTION, unit_of

if TYPE_CHECKING:
    from .assessment import Assessment


def _title(study: "Assessment") -> str:
    return f"{counted(study.x, 'event')} in {counted(study.n, 'trial')}"


def _rows(study: "Assessment") -> Iterator[tuple[str, str, Standing | None]]:
    unit, level, alpha = unit_of(study), level_text(study.alpha), study.alpha
    name = f"{level} {METHODS[study.method].label}"
    yield "Estimate", unit.rate(study.estimate) + odds(study.estimate), None
    if study.side == "two-sided":
        yield f"{name} interval", unit.span(study.lower, study.upper), None
    else:
        yield f"{name} {study.side} bound", unit.rate(getattr(study, study.side)), None
    if study.ceiling is not None and (study.x == 0 or study.side == "upper"):
        yield f"Exact one-sided {level} ceiling", unit.rate(study.ceiling), None
    if study.rel_moe is not None and study.x < study.n:
        standing = margin_standing(study.rel_moe, study.goal)
        yield "Relative margin", margin_text(study.rel_moe, study.goal), standing
    if study.method == "wald" and (doubt := study.rel_moe_interval):
        text = f"{significant(doubt.lower)} to {significant(doubt.upper)}"
        yield "Its own interval (Appendix D)", text, None
    if study.coverage is not None and (extremes := study.coverage_range):
        yield "Coverage at the estimate", coverage_text(study.coverage, alpha), None
        standing = coverage_standing(*extremes, alpha)
        yield "Coverage for plausible p", coverage_span(*extremes, alpha), standing


def as_text(study: "Assessment") -> str:
    rows = list(_rows(study))
    width = max(len(name) for name, _, _ in rows)
    lines = [
        f"  {name:<{width}}  {value}{f' ({standing.word})' if standing else ''}"
        for name, value, standing in rows
    ]
    return "\n".join([_title(study), *lines, textwrap.fill(study.verdict, 79), ASSUMPTION])


def as_html(study: "Assessment") -> str:
    cell = 'style="text-align:left;padding:.2em .8em"'
    rows = "".join(
        f'<tr><th scope="row" {cell}>{html.escape(name)}</th>'
        f"<td {cell}>{value} {badge(standing)}</td></tr>"
        for name, value, standing in _rows(study)
    )
    return (
        '<div class="rareci-assessment" style="overflow-x:auto" tabindex="0">'
        '<table style="margin:0;font-size:.95em">'
        '<caption style="caption-side:top;text-align:left;color:inherit">'
        f"<b>{_title(study)}</b></caption>{rows}</table>"
        f'<p style="max-width:44em;margin:.6em 0 0">{html.escape(study.verdict, quote=False)}</p>'
        f'<p style="font-size:.85em;margin-top:.3em">{ASSUMPTION}</p></div>'
    )
