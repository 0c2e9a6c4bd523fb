"""What is said about an assessed table as a whole, in the terminal and in every report.

frontend/explorers/counts/words.ts finds the same.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from ..counts.assessment.assessed import Assessed
from ..inputs.vocabulary import one_line
from ..verdicts.study_findings import FEW
from ..wording.findings import Finding, say


def worded(table: Assessed, findings: Iterable[Finding]) -> list[str]:
    return [say([finding], table.unit, table.kind.name) for finding in findings]


def what_was_counted(table: Assessed) -> str:
    """Such as: 'Deaths' out of 'Population'."""
    events, size = (one_line(table.origin.get(name)) for name in ("events", table.kind.name))
    inverted = table.origin.get("invert")
    if not size:
        return say([Finding("answered", events=events, answer="no" if inverted else "yes")])
    finding = Finding("other_outcome" if inverted else "counted", events=events, size=size)
    return say([finding], kind=table.kind.name)


def origin(table: Assessed) -> str:
    known, text = table.origin, f"Counted: {what_was_counted(table)}"
    text += f", in {known['file']}" if "file" in known else ""
    text += f", sheet {known['sheet']!r}" if "sheet" in known else ""
    text += f", added up by {' and '.join(map(repr, known['by']))}" if "by" in known else ""
    return f"{text}."


def headline(table: Assessed) -> Finding:
    figures = {"rows": table.counted.sum(), "alpha": table.alpha, "method": table.method.label}
    if table.side != "two-sided":
        return Finding("rows_one_sided", side=table.side, **figures)
    met = table.frame["precise"][table.counted].sum()
    return Finding("rows_precise", met=met, goal=table.goal, **figures)


def findings(table: Assessed) -> Iterator[Finding]:
    """What the rows say together."""
    kind, x, size = table.kind, table.x[table.counted], table.size[table.counted]
    if len(x) > 1:
        total = {"x": x.sum(), "size": size.sum(), "estimate": x.sum() / size.sum()}
        if (spread := kind.variation(x, size)).excessive:
            yield Finding("together", **total)
            yield Finding("rows_vary", times=spread.ratio)
        elif table.side == "two-sided":
            ends = kind.interval(table.method, x.sum(), size.sum(), table.alpha, table.side)
            yield Finding("together_bounded", **total, lower=ends[0, 0], upper=ends[1, 0])
        else:
            yield Finding("together", **total)
    if table.origin.get("uneven"):
        yield Finding("groups_vary")
    if x.sum() > table.others[table.counted].sum():
        yield Finding("mostly_events", invert="--invert")


def cautions(table: Assessed) -> Iterator[Finding]:
    if totals := table.totals.sum():
        yield Finding("totals_left_out", totals=totals)
    if gaps := (~table.usable).sum():
        yield Finding("rows_unusable", rows=gaps)
    x, others = table.x[table.counted], table.others[table.counted]
    if none := (x == 0).sum():
        yield Finding("rows_without_events", rows=none, alpha=table.alpha)
    if every := (others == 0).sum():
        yield Finding("rows_all_events", rows=every, alpha=table.alpha)
    if table.method.name == "wilson":
        few = ((x > 0) & (x <= np.minimum(FEW, others))).sum()
        if few and table.side != "upper":
            yield Finding("rows_score_too_high", rows=few)
        few = ((others > 0) & (others <= FEW) & (others < x)).sum()
        if few and table.side != "lower":
            yield Finding("rows_score_too_low", rows=few)
    yield Finding("assumption_in_rows")


def paragraphs(table: Assessed) -> list[str]:
    first, *rest = worded(table, [headline(table), *findings(table), *cautions(table)])
    return [first, origin(table), *rest]
