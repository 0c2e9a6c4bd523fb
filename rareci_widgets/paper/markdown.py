"""A table as Markdown, in the pipe form that GitHub, Jupyter, MyST and pandoc read."""

import re
from collections.abc import Iterable

from ..verdicts.grades import GRADES
from ..wording.marks import MARKS
from .grid import SUBSCRIPT, Grid, UserText


def _escape(text: str) -> str:
    escaped = re.sub(r"[\\`*_{}\[\]<>|#$&~^@]", r"\\\g<0>", text)
    if isinstance(text, UserText):
        return escaped
    return re.sub(r"\\" + SUBSCRIPT.pattern, r"<sub>\1</sub>", escaped)


def _cell(text: str, grade: str | None) -> str:
    return f"{_escape(text)} {MARKS[GRADES.index(grade)]}" if grade else _escape(text)


def write_markdown(grid: Grid, caption: str, note: str) -> str:
    # Markdown has one row of headings, so each column's are joined.
    rows = [[" ".join(map(_escape, label)).strip() for label in grid.columns]]
    rows += [[_cell(*place) for place in places] for places in grid.places]
    labels = [grid.corner, *grid.row_labels()]
    rows = [[*map(_escape, label), *row] for label, row in zip(labels, rows, strict=True)]
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]

    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(map(str.rjust, cells, widths))} |"

    rule = line("-" * (width - 1) + ":" for width in widths)
    table = "\n".join([line(rows[0]), rule, *map(line, rows[1:])])
    key = ", ".join(map("{} {}".format, MARKS, GRADES)) + "." if grid.has_grades else ""
    below = f"{key} {_escape(note)}".strip()
    return "\n\n".join(filter(None, [_escape(caption), table, below])) + "\n"
