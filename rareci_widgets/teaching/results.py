"""Computed results, shown as a reader would want them."""

import base64
import html
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from ..plots.style import NotebookFigure


class Sentence:
    """A result in words."""

    def __init__(self, text: str) -> None:
        self.text = " ".join(text.split())

    def __repr__(self) -> str:
        return textwrap.fill(self.text, 88)

    def _repr_html_(self) -> str:
        return f'<p class="rareci-result">{html.escape(self.text)}</p>'


class Results:
    """A small table. The first value of each row is its label.

    Example:
        >>> rc.teaching.Results(["Events", "Margin"], [(x, f"{2 / x**0.5:.1f}") for x in (4, 16)])
        Events  Margin
        4          1.0
        16         0.5
    """

    def __init__(self, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self._lines = [list(map(str, line)) for line in (headings, *rows)]
        for line in self._lines:
            if len(line) != len(headings):
                raise ValueError(f"Each row needs {len(headings)} values, but one is {line}.")

    def __repr__(self) -> str:
        first, *widths = (max(map(len, column)) for column in zip(*self._lines, strict=True))
        return "\n".join(
            "  ".join([label.ljust(first), *map(str.rjust, cells, widths)]).rstrip()
            for label, *cells in self._lines
        )

    def _repr_html_(self) -> str:
        headings, *rows = ([html.escape(cell) for cell in line] for line in self._lines)
        head = "".join(f'<th scope="col">{text}</th>' for text in headings)
        body = "".join(
            f'<tr><th scope="row">{label}</th><td>{"</td><td>".join(cells)}</td></tr>'
            for label, *cells in rows
        )
        return (
            '<div class="rareci-result" style="overflow-x:auto" tabindex="0">'
            f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
        )


class Folded:
    """A table or a figure that the reader opens if they want it, under a line that names it."""

    def __init__(self, summary: str, content: Any) -> None:
        self._summary, self._content = html.escape(summary), content

    def __repr__(self) -> str:
        return repr(self._content)

    def _repr_html_(self) -> str:
        if isinstance(self._content, NotebookFigure):
            image = base64.b64encode(self._content._repr_png_()).decode()
            picture = f'<img src="data:image/png;base64,{image}" alt="{self._summary}">'
            inner = f'<div tabindex="0">{picture}</div>'
        else:
            inner = self._content._repr_html_()
        return (
            '<details class="rareci-folded"><summary style="display:list-item;cursor:pointer">'
            f"{self._summary}</summary>{inner}</details>"
        )
