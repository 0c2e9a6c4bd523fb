"""A notebook that has been run, as a sheet to print: a handout, or a worksheet and its key."""

from collections.abc import Iterator
from typing import Any

from ...output.pages import page
from .cells import answer_to, block, inline, output_html, question_in, with_formulas

_STYLE = """
body{max-width:46em}h2{margin-top:1em}p,ul,ol{margin:.45em 0}
table{border-collapse:collapse}th,td{padding:.1em 1.2em .1em 0;border-bottom:1px solid #8886}
th{text-align:left}.question{margin:1em 0;break-inside:avoid}.room{height:3em}
.blank{display:inline-block;width:11em;border-bottom:1px solid}
@page{margin:14mm}
@media print{body{max-width:none;padding:0;font-size:10pt;line-height:1.35}h1{margin-top:0}}
"""


def _question(number: int, question: dict[str, Any], key: bool) -> str:
    text = f"<p><b>{number}.</b> {inline(question['text'])}</p>"
    if key:
        text += f"<p>Answer: {answer_to(question)}</p>"
        errors = [(inline(choice), remark) for choice, remark in question["choices"] if remark]
        errors += [
            (f"{value:,.3g}" if value < 100 else f"{value:,.0f}", remark)
            for value, remark in question["slips"]
        ]
        text += "".join(
            f"<p><small>If they say {x}: {inline(why)}</small></p>" for x, why in errors
        )
    elif question["choices"]:
        text += "<p>" + " &emsp; ".join(f"☐ {inline(c)}" for c, _ in question["choices"]) + "</p>"
    else:
        text += '<div class="room"></div><p>Answer: <span class="blank"></span></p>'
    return f'<div class="question">{text}</div>'


def _parts(cells: list[Any], key: bool) -> Iterator[str]:
    number = 0
    for cell in cells:
        if cell.cell_type == "markdown":
            yield block(cell.source)
        for output in cell.get("outputs", []):
            markup = output_html(cell, output)
            question = question_in(markup)
            yield _question(number := number + 1, question, key) if question else markup


def sheet(notebook: Any, key: bool = False) -> str:
    """Its title is the first line of the first cell. A key leaves out the rest of that cell."""
    first, *cells = notebook.cells
    title, _, opening = first.source.partition("\n")
    body = ("" if key else block(opening)) + "".join(_parts(cells, key))
    return page(title.lstrip("# ") + " (key)" * key, body + with_formulas(body), _STYLE)
