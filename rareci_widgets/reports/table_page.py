"""An assessed table as one HTML page."""

from collections.abc import Iterator
from html import escape
from typing import Any

import numpy as np

from ..counts.assessment.labels import label_columns, original_heading, own_columns, row_labels
from ..counts.assessment.result_table import ResultTable
from ..inputs.vocabulary import as_text, one_line
from ..output.pages import page
from ..stats.variation import OUTER_ALPHA
from ..verdicts.pooled import Pooled
from ..wording.marks import MARKS, Grade, badge
from ..wording.numbers import count_text
from . import summary
from .columns import KEY, ResultCell, remarks, result_columns
from .markup import STYLE, embed_plot, scrollable_table

# A browser struggles with more rows than this, and a reader with a longer forest plot.
_MOST_ROWS = 20_000
_MOST_IN_FOREST = 40
_MOST_OUTLIERS = 20
_EXPLAINED = {
    "Against 1": "Whether the exact interval shows more events than were expected, or fewer.",
    "Against the limit": "A row is below the limit if its exact one-sided upper bound is, and "
    "above it if its exact one-sided lower bound is. Only a row that is below has passed.",
    "Against the benchmark": "Whether the exact method shows the row to be below or above the "
    "benchmark. A row that is not shown to differ may still do so.",
    "In rows like its own": "An approximate interval that allows for the spread between the "
    "group's rows. It can cover far too little if fewer than ten of them had events.",
    "Ceiling": "The exact one-sided upper bound. It answers another question than the interval "
    "does, so decide which to quote before seeing the counts.",
    "Floor": "The exact one-sided lower bound.",
    "Rel. margin": "Half the interval's width, over the estimate. It is on target within the goal.",
    "Coverage": "How often such an interval holds the truth: the least and the most, across "
    "this row's interval. It is graded by the least.",
    "The goal takes": "The events needed in all, and about how large a study brings them at "
    "this row's rate. In brackets is its size if the rate is at either end of its interval.",
}


def _pictures(table: ResultTable, labels: list[Any]) -> Iterator[str]:
    from ..plots import forest, funnel
    from ..plots.forests import height_for

    options: dict[str, Any] = {"label": labels, "per": table.unit.per}

    def forest_of(rows: Any, caption: str) -> str:
        height = height_for(len(rows))
        return embed_plot(lambda ax: forest(rows, ax=ax, **options), height, "Forest plot", caption)

    if not table.counted.any():
        return
    if len(table.frame) <= _MOST_IN_FOREST:
        yield forest_of(table.frame, "The shorter a row's bar, the more precise its rate.")
        return
    yield embed_plot(
        lambda ax: funnel(table.frame, ax=ax, **options),
        5.2,
        "Funnel plot",
        "Each dot is a row. If all shared the rate at the centre, at most 1 in 500 would lie "
        "outside the outer limits. Small rows scatter widely by chance, so the funnel opens to the "
        "left.",
    )
    x, size = table.x[table.counted], table.size[table.counted]
    chances = table.kind.tail_chances(x, size, table.kind.centre(x, size))
    if outside := int((chances <= OUTER_ALPHA / 2).sum()):
        rows = np.argsort(chances, kind="stable")[: min(outside, _MOST_OUTLIERS)]
        caption = f"The {count_text(outside, 'row')} outside the outer limits"
        caption += f": the {len(rows)} furthest out." if outside > len(rows) else "."
        chosen = table.frame[table.counted].iloc[rows]
        yield forest_of(chosen.sort_values("estimate", ascending=False), caption)


def _results(table: ResultTable, labels: list[Any], results: dict[str, list[ResultCell]]) -> str:
    def cell(name: str, shown: ResultCell) -> str:
        text = "" if shown.text == "-" else shown.text
        if grade := shown.grade:
            text += f"&nbsp;{MARKS[grade.rank]}"
            return f'<td class="g{grade.rank}" title="{grade.word}">{text}</td>'
        return f'<td class="text">{text}</td>' if name == "The goal takes" else f"<td>{text}</td>"

    def row(i: int, label: str, remark: str) -> str:
        cells = [cell(name, column[i]) for name, column in results.items()]
        label = escape(label)
        if not table.usable[i]:
            cells[2:] = [f'<td class="own text" colspan="{len(cells) - 2}">{escape(remark)}</td>']
        elif remark:
            label += f"<br><small>{remark}</small>"
        opening = '<tr class="total">' if table.totals[i] else "<tr>"
        return f'{opening}<th scope="row" class="own">{label}</th>{"".join(cells)}</tr>'

    frame = table.frame
    label_heading = ", ".join(original_heading(frame, name) for name in labels)
    head = f'<th class="own">{escape(label_heading) or "Row"}</th>'
    kinds = {name: "text" if name == "The goal takes" else "" for name in results}
    head += "".join(f'<th class="{kind}">{name}</th>' for name, kind in kinds.items())
    rows = map(row, range(len(frame)), row_labels(frame, labels), remarks(table))
    return scrollable_table("Results", "results", head, rows)


def _other_columns(table: ResultTable, labels: list[Any]) -> str:
    frame, names = table.frame, own_columns(table.frame)
    if set(names) <= set(labels):
        return ""
    head = "".join(
        f'<th class="own">{escape(original_heading(frame, name))}</th>' for name in names
    )
    rows = (
        "<tr>" + "".join(f'<td class="own">{escape(as_text(cell))}</td>' for cell in row) + "</tr>"
        for row in frame[names].to_numpy(object)
    )
    others = scrollable_table("Other columns", "others", head, rows)
    return f"<details><summary>The file's other columns</summary>{others}</details>"


def as_page(table: ResultTable, whole: Pooled | None) -> str:
    labels = label_columns(table.frame)
    size = len(table.frame)
    listed = table.part(slice(_MOST_ROWS))
    results = result_columns(listed)
    prose = "".join(f"<p>{escape(text, False)}</p>" for text in summary.prose(table, whole))
    (headline,) = summary.write_sentences(table, [summary.headline(table)])
    cautions = "".join(
        f"<li>{escape(text, False)}</li>"
        for text in summary.write_sentences(table, summary.cautions(table))
    )
    key = " ".join(badge(Grade(*item)) for item in enumerate(KEY))
    title, preface = "Every row", ""
    if size > _MOST_ROWS:
        title = f"The first {_MOST_ROWS:,} rows"
        preface = f"A report in CSV has all {size:,}. "
    if table.unit.name:
        unit = "per cent" if table.unit.percent else f"events {table.unit.name}"
        preface += f"Rates are in {unit}. "
    terms = "".join(
        f"<dt>{k}</dt><dd>{text}</dd>" for k, text in _EXPLAINED.items() if k in results
    )
    footnotes = "<br>".join(map(escape, table.origin.footnotes))
    body = (
        f'<p class="lead">{escape(headline, False)}</p>'
        f"<p>{escape(summary.describe_origin(table), False)}</p>"
        f"{prose}<ul>{cautions}</ul>{''.join(_pictures(table, labels))}"
        f"<h2>{title}</h2><p>{preface}{key}</p>{_results(listed, labels, results)}"
        f"{_other_columns(listed, labels)}<h2>How to read it</h2><dl>{terms}</dl>"
    )
    if footnotes:
        body += f"<h2>Notes in the file</h2><p><small>{footnotes}</small></p>"
    name = f"Precision of the rates in {one_line(table.origin.file or 'the table')}"
    return page(name, body, STYLE)
