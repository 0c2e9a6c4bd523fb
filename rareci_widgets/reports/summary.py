"""What is said about an assessed table as a whole, in the terminal and in every report.

frontend/explorers/counts/words.ts finds the same.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from ..counts.assessment.result_table import ResultTable
from ..counts.reading.origin import Origin
from ..counts.structure.warnings import pooling_warnings, totals_warnings
from ..inputs.errors import Argument, Message, Parts
from ..inputs.vocabulary import one_line
from ..verdicts.pooled import Pooled
from ..verdicts.study_findings import FEW
from ..wording.findings import Finding, say

_AGAINST_BENCHMARK = {
    "two-sided": "rows_against_benchmark",
    "upper": "rows_below_benchmark",
    "lower": "rows_above_benchmark",
}


def write_sentences(table: ResultTable, findings: Iterable[Finding]) -> list[str]:
    return [say([finding], table.unit, table.kind.words) for finding in findings]


def what_was_counted(table: ResultTable) -> str:
    """Describe the counts in a phrase, such as: 'Deaths' out of 'Population'."""
    events, size = one_line(table.origin.events), one_line(table.origin.size)
    inverted = table.origin.invert
    if others := table.origin.non_events:
        return say(
            [Finding("others_beside" if inverted else "beside_others", events=events, size=others)]
        )
    if not size:
        return say([Finding("answered", events=events, answer="no" if inverted else "yes")])
    finding = Finding("other_outcome" if inverted else "counted", events=events, size=size)
    return say([finding], kind=table.kind.words)


def describe_source(origin: Origin) -> str:
    """Return the clauses that name the file, the sheet and the rows kept, each after a comma."""
    text = ""
    if origin.file:
        text += f", in {origin.file}"
    if origin.sheet:
        text += f", sheet {origin.sheet!r}"
    if origin.where:
        text += f", where {' and '.join(origin.where)}"
    return text


def spell_with_flags(messages: Iterable[Parts]) -> list[str]:
    """Write out messages with their arguments spelt as command-line flags."""
    return [Message(*parts).spell_with(Argument.as_shell_words) for parts in messages]


def describe_origin(table: ResultTable) -> str:
    """Return a sentence on what was counted, where, and in which groups."""
    text = f"Counted: {what_was_counted(table)}{describe_source(table.origin)}"
    if table.origin.by:
        text += f", added up by {' and '.join(map(repr, table.origin.by))}"
    return f"{text}."


def _count_sides(table: ResultTable) -> dict[str, int]:
    found = table.sides_shown()[table.counted]
    return {side: (found == side).sum() for side in ("above", "below")}


def _on_question(table: ResultTable) -> Finding:
    """How many rows are on each side of the user's limit or benchmark, and how many by chance."""
    rows, sides = table.counted.sum(), _count_sides(table)
    figures = {"rows": rows, "alpha": table.alpha, "by_chance": rows * table.alpha, **sides}
    if table.limit:
        return Finding("rows_against_limit", limit=table.limit, **figures)
    name = _AGAINST_BENCHMARK[table.side]
    return Finding(name, benchmark=table.benchmark, **figures)


def headline(table: ResultTable) -> Finding:
    if table.limit or table.benchmark:
        return _on_question(table)
    figures = {"rows": table.counted.sum(), "alpha": table.alpha, "method": table.method.label}
    if table.kind.benchmark:
        return Finding("rows_against_expected", **_count_sides(table), **figures)
    if table.side != "two-sided":
        return Finding("rows_one_sided", side=table.side, **figures)
    met = table.frame["precise"][table.counted].sum()
    return Finding("rows_precise", met=met, goal=table.goal, **figures)


def findings(table: ResultTable) -> Iterator[Finding]:
    """Yield the findings on how the rows' rates compare with one another."""
    x, size = table.x[table.counted], table.size[table.counted]
    if not table.origin.latest and (spread := table.kind.variation(x, size)).excessive:
        yield Finding("rows_vary", times=spread.ratio)
    if table.uneven.any():
        yield Finding("groups_vary")
    if x.sum() > table.others[table.counted].sum():
        yield Finding("mostly_events", invert="--invert")


def cautions(table: ResultTable) -> Iterator[Finding]:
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


def prose(table: ResultTable, whole: Pooled | None) -> list[str]:
    """Return the paragraphs after the headline. `whole` is the pooled result, if any."""
    if whole is not None or table.origin.by:
        warnings = spell_with_flags(pooling_warnings(table.origin))
    else:
        warnings = spell_with_flags(totals_warnings(table.origin))
    if whole is None:
        return [*warnings, *write_sentences(table, findings(table))]
    others = [finding for finding in findings(table) if finding.name != "rows_vary"]
    return [*warnings, *write_sentences(table, others), whole.sentence]


def paragraphs(table: ResultTable, whole: Pooled | None) -> list[str]:
    first, *rest = write_sentences(table, [headline(table), *cautions(table)])
    # The pooled result comes last, where it stays on the screen.
    return [first, describe_origin(table), *rest, *prose(table, whole)]
