"""Computed results, shown as a reader would want them."""

import base64
import html
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from ..plots.style import NotebookFigure


class Sentence:
    """A computed result, shown as a paragraph of the text.

    Parameters
    ----------
    text : str
        The result, as plain text. Line breaks and runs of spaces become single spaces.

    See Also
    --------
    Results : Several results, as a table.
    Answer : A result that is folded until the reader asks for it.

    Examples
    --------
    >>> rc.teaching.Sentence(f"We expect {2000 * 0.005:.0f} events.")
    We expect 10 events.
    """

    def __init__(self, text: str) -> None:
        self.text = " ".join(text.split())

    def __repr__(self) -> str:
        return textwrap.fill(self.text, 88)

    def _repr_html_(self) -> str:
        return f'<p class="rareci-result">{html.escape(self.text)}</p>'


class Results:
    """A small table of computed results.

    Parameters
    ----------
    headings : sequence of str
        The heading of each column.
    rows : iterable of sequences
        The values of each row, the first of which is its label. They are shown as `str` gives them.

    Raises
    ------
    ValueError
        If a row does not have one value for each heading.

    See Also
    --------
    Sentence : One result, in words.
    Folded : A table that the reader opens.

    Examples
    --------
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
        columns = zip(*self._lines, strict=True)
        label_width, *widths = [max(len(cell) for cell in column) for column in columns]
        lines = []
        for label, *cells in self._lines:
            padded = [cell.rjust(width) for cell, width in zip(cells, widths, strict=True)]
            lines.append("  ".join([label.ljust(label_width), *padded]).rstrip())
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        headings, *rows = [[html.escape(cell) for cell in line] for line in self._lines]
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
    """A table or a figure that stays folded until the reader opens it.

    Parameters
    ----------
    summary : str
        The line that the reader clicks. It is also a figure's text alternative.
    content : object
        A figure that this package made, or anything that a notebook shows as HTML, such as
        `Results`.

    See Also
    --------
    Results : A small table.
    Answer : A folded answer, in words.

    Examples
    --------
    >>> table = rc.teaching.Results(["Trials", "Events"], [(300, 0)])
    >>> rc.teaching.Folded("The counts", table)
    Trials  Events
    300          0
    """

    def __init__(self, summary: str, content: Any) -> None:
        self._summary = html.escape(summary)
        self._content = content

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
