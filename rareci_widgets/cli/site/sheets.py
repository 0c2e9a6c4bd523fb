"""A notebook that has been run, as a sheet to print: a handout, or a worksheet and its key."""

from collections.abc import Iterator
from typing import Any

from ...output.pages import page
from .cells import (
    formula_scripts,
    output_html,
    read_question,
    render_answer,
    render_inline,
    render_markdown,
)

_STYLE = """
body{max-width:46em}h2{margin-top:1em}p,ul,ol{margin:.45em 0}
table{border-collapse:collapse}th,td{padding:.1em 1.2em .1em 0;border-bottom:1px solid #8886}
th{text-align:left}.question{margin:1em 0;break-inside:avoid}.working{height:3em}
.blank{display:inline-block;width:11em;border-bottom:1px solid}
@page{margin:14mm}
@media print{body{max-width:none;padding:0;font-size:10pt;line-height:1.35}h1{margin-top:0}}
"""


def _render_key(question: dict[str, Any]) -> str:
    """The answer, and what to say to each of the likely mistakes."""
    mistakes = [(render_inline(choice), remark) for choice, remark in question["choices"] if remark]
    for value, remark in question["slips"]:
        written = f"{value:,.3g}" if value < 100 else f"{value:,.0f}"
        mistakes.append((written, remark))
    markup = f"<p>Answer: {render_answer(question)}</p>"
    for mistake, remark in mistakes:
        markup += f"<p><small>If they say {mistake}: {render_inline(remark)}</small></p>"
    return markup


def _render_question(number: int, question: dict[str, Any], key: bool) -> str:
    markup = f"<p><b>{number}.</b> {render_inline(question['text'])}</p>"
    if key:
        markup += _render_key(question)
    elif question["choices"]:
        boxes = [f"☐ {render_inline(choice)}" for choice, _ in question["choices"]]
        markup += f"<p>{' &emsp; '.join(boxes)}</p>"
    else:
        markup += '<div class="working"></div><p>Answer: <span class="blank"></span></p>'
    return f'<div class="question">{markup}</div>'


def _render_cells(cells: list[Any], key: bool) -> Iterator[str]:
    number = 0
    for cell in cells:
        if cell.cell_type == "markdown":
            yield render_markdown(cell.source)
        for output in cell.get("outputs", []):
            markup = output_html(cell, output)
            if question := read_question(markup):
                number += 1
                yield _render_question(number, question, key)
            else:
                yield markup


def render_sheet(notebook: Any, key: bool = False) -> str:
    """Make a page to print from a notebook, or with `key`, the page of its answers.

    The title is the first line of the first cell. A key leaves out the rest of that cell.
    """
    first, *cells = notebook.cells
    heading, _, introduction = first.source.partition("\n")
    title = heading.lstrip("# ")
    body = "".join(_render_cells(cells, key))
    if key:
        title += " (key)"
    else:
        body = render_markdown(introduction) + body
    return page(title, body + formula_scripts(body), _STYLE)
