"""The report as one HTML page, for a screen or a sheet of A4."""

import base64
import io
import warnings
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from ...inputs.vocabulary import as_text, one_line
from ...output.pages import page
from ...stats.variation import OUTER_ALPHA, tail_chances
from ...verdicts.columns import heading, label_columns, own_columns, row_labels
from ...verdicts.marks import COLOURS, MARKS, badge
from ...verdicts.standings import Standing
from ...verdicts.text import counted
from ..shown import KEY, Shown, remarks, result_columns
from ..summary import Summary

# A browser struggles with more rows than this, and a reader with a longer forest plot.
_MOST_ROWS, _MOST_IN_FOREST, _MOST_STANDING_OUT = 20_000, 40, 20
_STYLE = """
img{max-width:100%;height:auto;background:#fff;border-radius:6px}figure{margin:1em 0}
figcaption,small,li,dl{font-size:.9em}.lead{font-size:1.15em;font-weight:600}
table{border-collapse:collapse;font-size:.85em;font-variant-numeric:tabular-nums}
td,span{print-color-adjust:exact}
th,td{padding:.2em .5em;border-bottom:1px solid #8884;text-align:right}
thead th{vertical-align:bottom;position:sticky;top:0;background:light-dark(#fff,#101318)}
.results{width:100%}.results td{white-space:nowrap}.total{font-weight:600}
.own,.results .text{text-align:left;white-space:normal}
.results .text{font-size:.9em;padding-left:.9em}
.own{min-width:7em;max-width:24em;overflow-wrap:anywhere}tbody th{font-weight:inherit}
.others .own{white-space:pre-wrap}.wide{overflow-x:auto}dt{font-weight:600}summary{margin-top:1em}
@media screen and (min-width:1100px){.wide:has(.results){overflow:visible}}
@page{size:A4;margin:12mm}
@media print{body{font-size:10pt;padding:0}table{font-size:7.5pt}th,td{padding:.15em .3em}
.results td{white-space:normal}details{display:none}tr,figure{break-inside:avoid}
h2{break-after:avoid}.wide{overflow:visible}thead th{position:static}}
""" + "".join(f".g{i}{{background:{colour};color:#111}}" for i, colour in enumerate(COLOURS))
_EXPLAINED = {
    "Ceiling": "The exact one-sided upper bound. It answers another question than the interval "
    "does, so decide which to quote before seeing the counts.",
    "Rel. margin": "Half the interval's width, over the estimate. It is on target within the goal.",
    "Coverage": "How often such an interval holds p: the least and the most, for any p inside "
    "this row's interval. It is graded by the least.",
    "The goal takes": "The events needed in all, and about how large a study brings them at "
    "this row's rate. In brackets is its size if the rate is at either end of its interval.",
}


def _figure(draw: Any, height: float, name: str, caption: str) -> str:
    import matplotlib as mpl

    from ...plots.style import new_figure

    figure, image = new_figure(10, height), io.BytesIO()
    # Text stays text, so the browser finds glyphs that matplotlib's font lacks.
    with mpl.rc_context({"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        draw(figure.add_subplot())
        figure.savefig(image, format="svg", dpi=150, metadata={"Date": None})
    source = "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()
    return f'<figure><img src="{source}" alt="{name}"><figcaption>{caption}</figcaption></figure>'


def _pictures(summary: Summary, labels: list[Any]) -> Iterator[str]:
    from ...plots import forest, funnel
    from ...plots.forests import height_for

    options: dict[str, Any] = {"label": labels, "per": summary.unit.per}

    def forest_of(rows: Any, caption: str) -> str:
        height = height_for(len(rows))
        return _figure(lambda ax: forest(rows, ax=ax, **options), height, "Forest plot", caption)

    if not summary.counted.any():
        return
    if len(summary.table) <= _MOST_IN_FOREST:
        yield forest_of(summary.table, "The shorter a row's bar, the more precise its rate.")
        return
    yield _figure(
        lambda ax: funnel(summary.table, ax=ax, **options),
        5.2,
        "Funnel plot",
        "Each dot is a row. If all shared the pooled rate, at most 1 in 500 would lie outside the "
        "outer limits. Small rows scatter widely by chance, so the funnel opens to the left.",
    )
    x, n = summary.x[summary.counted], summary.n[summary.counted]
    chances = tail_chances(x, n, x.sum() / n.sum())
    if outside := int((chances <= OUTER_ALPHA / 2).sum()):
        rows = np.argsort(chances, kind="stable")[: min(outside, _MOST_STANDING_OUT)]
        caption = f"The {counted(outside, 'row')} outside the outer limits"
        caption += f": the {len(rows)} furthest out." if outside > len(rows) else "."
        chosen = summary.table[summary.counted].iloc[rows]
        yield forest_of(chosen.sort_values("estimate", ascending=False), caption)


def _region(name: str, kind: str, head: str, rows: Iterable[str]) -> str:
    return (
        f'<div class="wide" tabindex="0" role="region" aria-label="{name}"><table class="{kind}">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
    )


def _results(summary: Summary, labels: list[Any], results: dict[str, list[Shown]]) -> str:
    def cell(name: str, shown: Shown) -> str:
        text, grade = "" if shown.text == "-" else shown.text, shown.standing
        if grade:
            text += f"&nbsp;{MARKS[grade.rank]}"
            return f'<td class="g{grade.rank}" title="{grade.word}">{text}</td>'
        return f'<td class="text">{text}</td>' if name == "The goal takes" else f"<td>{text}</td>"

    def row(i: int, label: str, remark: str) -> str:
        cells = [cell(name, column[i]) for name, column in results.items()]
        label = escape(label)
        if not summary.usable[i]:
            cells[2:] = [f'<td class="own text" colspan="{len(cells) - 2}">{escape(remark)}</td>']
        elif remark:
            label += f"<br><small>{remark}</small>"
        opening = '<tr class="total">' if summary.totals[i] else "<tr>"
        return f'{opening}<th scope="row" class="own">{label}</th>{"".join(cells)}</tr>'

    table = summary.table
    head = f'<th class="own">{escape(", ".join(heading(table, n) for n in labels)) or "Row"}</th>'
    kinds = {name: "text" if name == "The goal takes" else "" for name in results}
    head += "".join(f'<th class="{kind}">{name}</th>' for name, kind in kinds.items())
    rows = map(row, range(len(table)), row_labels(table, labels), remarks(summary))
    return _region("Results", "results", head, rows)


def _other_columns(summary: Summary, labels: list[Any]) -> str:
    table, names = summary.table, own_columns(summary.table)
    if len(names) == len(labels):
        return ""
    head = "".join(f'<th class="own">{escape(heading(table, name))}</th>' for name in names)
    rows = (
        "<tr>" + "".join(f'<td class="own">{escape(as_text(cell))}</td>' for cell in row) + "</tr>"
        for row in table[names].to_numpy(object)
    )
    others = _region("Other columns", "others", head, rows)
    return f"<details><summary>The file's other columns</summary>{others}</details>"


def write_html(summary: Summary, path: Path) -> None:
    labels, size = label_columns(summary.table), len(summary.table)
    listed = Summary(summary.table.iloc[:_MOST_ROWS])
    listed.unit = summary.unit
    results = result_columns(listed)
    prose = " ".join(summary.findings())
    cautions = "".join(f"<li>{escape(text, False)}</li>" for text in summary.cautions())
    key = " ".join(badge(Standing(*item)) for item in enumerate(KEY))
    title = "Every row" if size <= _MOST_ROWS else f"The first {_MOST_ROWS:,} rows"
    rest = f"A report in CSV has all {size:,}. " if size > _MOST_ROWS else ""
    rest += (
        f"Rates are in {'per cent' if summary.unit.percent else 'events ' + summary.unit.name}. "
        if summary.unit.name
        else ""
    )
    terms = "".join(
        f"<dt>{k}</dt><dd>{text}</dd>" for k, text in _EXPLAINED.items() if k in results
    )
    footnotes = "<br>".join(map(escape, summary.about.get("footnotes", ())))
    body = (
        f'<p class="lead">{summary.headline()}</p><p>{escape(summary.origin(), False)}</p>'
        f"<p>{prose}</p><ul>{cautions}</ul>{''.join(_pictures(summary, labels))}"
        f"<h2>{title}</h2><p>{rest}{key}</p>{_results(listed, labels, results)}"
        f"{_other_columns(listed, labels)}<h2>How to read it</h2><dl>{terms}</dl>"
    )
    body += f"<h2>Notes in the file</h2><p><small>{footnotes}</small></p>" if footnotes else ""
    name = f"Precision of the rates in {one_line(summary.about.get('file', 'the table'))}"
    path.write_text(page(name, body, _STYLE), encoding="utf-8")
