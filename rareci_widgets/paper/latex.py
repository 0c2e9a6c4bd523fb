"""A table as LaTeX that fits the page."""

import math
import re
import textwrap
from collections.abc import Iterator
from itertools import groupby

from ..verdicts.grades import GRADES
from ..wording.marks import COLOURS
from .grid import Grid, UserText
from .latex_text import IF_UNICODE, LATIN_LETTER, escape

# A larger table is split, since it would overrun the page or be scaled until it was unreadable.
_MOST_ROWS, _MOST_COLUMNS = 30, 12
_HEADING_WIDTH = 15
# LaTeX can keep only so many floats waiting for a page.
_MOST_WAITING = 12
# The half-filled circle of other formats is in no common font, so a dotted one stands for it.
_MARKS = (r"\scalebox{1.5}{$\bullet$}", r"$\odot$", r"\scalebox{1.5}{$\circ$}", r"$\times$")
_DEFINE_MARKS = [
    rf"\def\grade{letter}{{\makebox[1.1em][r]{{{mark}}}}}"
    for letter, mark in zip("ABCD", _MARKS, strict=True)
]


def _mark(grade: str) -> str:
    return rf"\grade{'ABCD'[GRADES.index(grade)]}"


def _stack(lines: list[str], anchor: str) -> str:
    if len(lines) == 1:
        return lines[0]
    return rf"\begin{{tabular}}[{anchor}]{{@{{}}c@{{}}}}" + r"\\".join(lines) + r"\end{tabular}"


def _cell(text: str, grade: str | None, shade: bool) -> str:
    if grade is None:  # A number in brackets goes on a second line, as it does in a notebook.
        return _stack([escape(line) for line in re.split(r" (?=\()", text)], "t")
    cell = escape(text) + _mark(grade)
    if not shade:
        return cell
    channels = bytes.fromhex(COLOURS[GRADES.index(grade)].removeprefix("#"))
    return rf"\cellcolor[rgb]{{{','.join(f'{value / 255:.2f}' for value in channels)}}}{cell}"


def _heading(text: str) -> str:
    if not isinstance(text, UserText) or len(text) <= _HEADING_WIDTH:
        return escape(text)
    lines = [escape(UserText(line)) for line in textwrap.wrap(text, _HEADING_WIDTH)]
    return _stack(lines, "b")


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _head(grid: Grid) -> Iterator[str]:
    for level in range(1, len(grid.columns[0])):
        cells, rules = [""] * len(grid.corner), []
        first = len(grid.corner) + 1
        for label, group in groupby(column[:level] for column in grid.columns):
            span = len(list(group))
            cells.append(rf"\multicolumn{{{span}}}{{c}}{{{_heading(label[-1])}}}")
            if label[-1]:
                rules.append(rf"\cmidrule(lr){{{first}-{first + span - 1}}}")
            first += span
        yield _row(cells)
        yield "".join(rules)
    yield _row([*map(escape, grid.corner), *(_heading(column[-1]) for column in grid.columns)])


def _tabular(grid: Grid, shade: bool) -> Iterator[str]:
    yield rf"\begin{{tabular}}{{{'r' * (len(grid.corner) + len(grid.columns))}}}"
    yield r"\toprule"
    yield from _head(grid)
    labels = grid.row_labels()
    has_groups = labels != grid.rows
    for i, (label, places) in enumerate(zip(labels, grid.places, strict=True)):
        if i == 0 or (has_groups and label[0]):
            yield r"\midrule"
        yield _row([*map(escape, label), *(_cell(*place, shade) for place in places)])
    yield r"\bottomrule"
    yield r"\end{tabular}}"


def _even_slices(count: int, most: int, multiple: int = 1) -> list[slice]:
    """As few slices as hold at most `most` each, of about one size, which is a multiple."""
    parts = math.ceil(count / most)
    size = multiple * math.ceil(count / parts / multiple)
    return [slice(start, start + size) for start in range(0, count, size)]


def _float(grid: Grid, caption: str, note: str, shade: bool) -> Iterator[str]:
    yield r"\begin{table}[htbp]"
    yield r"\centering"
    yield caption
    yield r"\smallskip\small\setlength{\tabcolsep}{4pt}"
    if grid.has_grades:
        yield from _DEFINE_MARKS
        key = ", ".join(f"{_mark(grade)}~{grade}" for grade in GRADES)
        note = f"{key}. {note}"
    yield r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
    yield from _tabular(grid, shade)
    if note:
        yield rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize\raggedright {note.strip()}}}"
    yield r"\end{table}"


def _comments(body: str) -> Iterator[str]:
    packages = "booktabs,colortbl,graphicx" if r"\cellcolor" in body else "booktabs,graphicx"
    yield rf"% In the preamble: \usepackage{{{packages}}}"
    if LATIN_LETTER.search(body):
        yield r"% In the preamble: \usepackage[T1]{fontenc}"
    if IF_UNICODE in body:
        yield "% pdflatex lacks some characters of the labels, and prints their code points."
        yield "% XeLaTeX and LuaLaTeX print the characters, given a font that has them."


def write_latex(grid: Grid, caption: str, note: str, shade: bool) -> str:
    # A method has two columns, which stay together.
    parts = [
        grid.part(rows, columns)
        for columns in _even_slices(len(grid.columns), _MOST_COLUMNS, multiple=2)
        for rows in _even_slices(len(grid.rows), _MOST_ROWS)
    ]
    lines: list[str] = []
    for i, part in enumerate(parts):
        if i and i % _MOST_WAITING == 0:
            lines.append(r"\clearpage")
        heading = r"\tablename~\thetable, continued\par" if i else rf"\caption{{{escape(caption)}}}"
        lines += _float(part, heading, escape(note), shade)
    return "\n".join([*_comments("".join(lines)), *lines]) + "\n"
