"""A computed table, rounded and laid out as the paper prints it."""

import html
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_EVEN, Decimal
from itertools import groupby

import pandas as pd

from ..inputs.checks import flag
from ..verdicts.grades import GRADES
from ..wording.marks import COLOURS, MARKS, Grade, badge
from .grid import SUBSCRIPT, Grid, Label, Place, UserText
from .latex import write_latex
from .markdown import write_markdown

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def round_half_even(value: float, decimals: int) -> Decimal:
    """Round as the paper does, where 865 is 8.6e2: a half goes to the even digit."""
    return Decimal(value).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_EVEN)


def power(value: float) -> str:
    """A power of ten, as 10⁻³."""
    return "10" + str(Decimal(f"{value:g}").adjusted()).translate(_SUPERSCRIPTS)


def scientific(value: float) -> str:
    """Two significant digits, as 2.2·10²."""
    number = round_half_even(value, 1 - Decimal(f"{value:.15g}").adjusted())
    return f"{number.scaleb(-number.adjusted()):.1f}·{power(float(number))}"


@dataclass(frozen=True)
class Cell:
    """One computed number: where it goes, how it reads, and what it is a value of."""

    row: Label
    column: Label
    text: str
    grade: str | None = None
    value: float | None = None
    quantity: str | None = None
    method: str | None = None
    p: float | None = None
    n: float | None = None
    alpha: float = 0.05
    rel_moe: float | None = None
    case: str | None = None


class Table:
    """One of the paper's tables, or one from `rareci_widgets.performance_table`.

    It displays as printed, in a notebook or a terminal, and can be written as LaTeX or Markdown.

    Parameters
    ----------
    number : int or None
        Its number in the paper, if it is one of the paper's.
    caption : str
        What it shows.
    corner : tuple of str
        The headings of the columns that label the rows.
    cells : iterable of Cell
        The computed numbers, each with its row and column.
    note : str, default ""
        How to read it.

    Attributes
    ----------
    number : int or None
        Its number in the paper, if it is one of the paper's.
    caption : str
        What it shows.
    note : str
        How to read it.

    See Also
    --------
    table : Compute one of the paper's tables.

    References
    ----------
    McGrath and Burke (2024), Tables 1 to 17.

    Examples
    --------
    >>> rc.paper.table(5).caption
    'The four grades'
    """

    def __init__(
        self, number: int | None, caption: str, corner: Label, cells: Iterable[Cell], note: str = ""
    ) -> None:
        self.number, self.caption, self.note = number, caption, note
        self._corner, self._cells = corner, list(cells)
        self._rows = list(dict.fromkeys(cell.row for cell in self._cells))
        self._columns = list(dict.fromkeys(cell.column for cell in self._cells))

    def to_frame(self) -> pd.DataFrame:
        """Return the table's numbers, unrounded, with a row for each.

        Returns
        -------
        pandas.DataFrame
            The columns `quantity`, `method`, `p`, `n`, `alpha`, `rel_moe` and `case` say what each
            `value` is, and `grade` is its grade, if any. Coverage is in per cent, as printed.

        See Also
        --------
        cells : The numbers of all the tables, beside the printed ones.

        Examples
        --------
        >>> rc.paper.table(1).to_frame().shape
        (24, 9)
        """
        columns = ["quantity", "method", "p", "n", "alpha", "rel_moe", "case", "value", "grade"]
        records = [vars(cell) for cell in self._cells if cell.value is not None]
        numeric = dict.fromkeys(["p", "n", "alpha", "rel_moe", "value"], float)
        return pd.DataFrame(records, columns=columns).astype(numeric)

    def to_latex(self, *, shade: bool = True) -> str:
        """Return the table as LaTeX, with its caption and key.

        A comment in the first line names the packages that it needs. It is scaled down if it is
        wider than the text, and continued in further floats if it has more than 30 rows or 12
        columns. Each grade has a mark, so it can be read in black and white.

        Parameters
        ----------
        shade : bool, default True
            Whether graded cells are coloured as well as marked.

        Returns
        -------
        str
            One or more `table` environments, for pdflatex.

        Examples
        --------
        >>> rc.paper.table(6).to_latex().count("tabular")
        2
        """
        return write_latex(self._grid(), self.caption, self.note, flag("shade", shade))

    def to_markdown(self) -> str:
        """Return the table as Markdown, with its caption and key.

        Returns
        -------
        str
            A pipe table, in which each grade has a mark.

        Examples
        --------
        >>> rc.paper.table(5).to_markdown().splitlines()[0]
        'Table 5. The four grades'
        """
        return write_markdown(self._grid(), self._title(), self.note)

    def _title(self) -> str:
        return self.caption if self.number is None else f"Table {self.number}. {self.caption}"

    def _grid(self) -> Grid:
        """The text and grade at each place. Some places hold two numbers."""
        places: dict[tuple[Label, Label], Place] = {}
        for cell in self._cells:
            before, _ = places.get((cell.row, cell.column), ("", None))
            places[cell.row, cell.column] = (f"{before} {cell.text}".strip(), cell.grade)
        body = [[places[row, column] for column in self._columns] for row in self._rows]
        return Grid(self._corner, self._columns, self._rows, body)

    def __repr__(self) -> str:
        shown = [[_add_grade_mark(*place) for place in row] for row in self._grid().places]
        rows = pd.MultiIndex.from_tuples(self._rows, names=self._corner)
        frame = pd.DataFrame(shown, rows, pd.MultiIndex.from_tuples(self._columns))
        key = "  ".join(map("{} {}".format, MARKS, GRADES)) if self._grid().has_grades else ""
        lines = [self._title(), *frame.to_string().splitlines()]
        return "\n".join(line.rstrip() for line in [*lines, key, self.note] if line.strip())

    def _head(self) -> str:
        depth = len(self._columns[0])
        rows = []
        for level in range(depth):
            groups = groupby(self._columns, lambda column: column[: level + 1])  # noqa: B023
            heads = [f'<th colspan="{len(list(g))}">{_html(key[-1])}</th>' for key, g in groups]
            if level == 0:
                heads = [
                    f'<th rowspan="{depth}">{_html(name)}</th>' for name in self._corner
                ] + heads
            rows.append(f"<tr>{''.join(heads)}</tr>")
        return "".join(rows)

    def _body(self) -> str:
        rows = []
        for i, (label, places) in enumerate(zip(self._rows, self._grid().places, strict=True)):
            repeat = len(label) > 1 and i > 0 and self._rows[i - 1][0] == label[0]
            span = sum(row[0] == label[0] for row in self._rows) if len(label) > 1 else 1
            heads = [] if repeat else [f'<th scope="row" rowspan="{span}">{_html(label[0])}</th>']
            heads += [f'<th scope="row">{_html(text)}</th>' for text in label[1:]]
            start = '<tr class="rule">' if len(label) > 1 and not repeat else "<tr>"
            rows.append(start + "".join(heads) + "".join(_td(*place) for place in places) + "</tr>")
        return "".join(rows)

    def _repr_html_(self) -> str:
        key = (
            " ".join(badge(Grade(*item)) for item in enumerate(GRADES))
            if self._grid().has_grades
            else ""
        )
        if self.number is None:
            name, lead = html.escape(self.caption), ""
        else:
            name, lead = f"Table {self.number}", f"<b>Table {self.number}.</b> "
        return (
            f'<div class="rareci-table"><style>{_CSS}</style>'
            f"<p>{lead}{_html(self.caption)}</p>"
            f'<div tabindex="0" role="region" aria-label="{name}">'
            f'<table class="{"wide" if len(self._columns) > 8 else ""}">'
            f"<thead>{self._head()}</thead><tbody>{self._body()}</tbody></table></div>"
            f'<p class="key">{key}</p><p class="key">{_html(self.note)}</p></div>'
        )


def _html(text: str) -> str:
    if isinstance(text, UserText):  # The classes keep MathJax from reading $...$ as a formula.
        return f'<span class="tex2jax_ignore mathjax_ignore">{html.escape(text)}</span>'
    return SUBSCRIPT.sub(r"<sub>\1</sub>", html.escape(text))


def _add_grade_mark(text: str, grade: str | None) -> str:
    return f"{text} {MARKS[GRADES.index(grade)]}" if grade else text


def _td(text: str, grade: str | None) -> str:
    if grade is None:
        return f"<td>{_html(text).replace(' (', '<br>(')}</td>"
    rank = GRADES.index(grade)
    mark = f'<span role="img" aria-label="{grade}" title="{grade}">{MARKS[rank]}</span>'
    return f'<td style="background:{COLOURS[rank]};color:#111">{_html(text)}{mark}</td>'


# The doubled class outranks the table rules of JupyterLab and of the book's theme.
_CSS = """
.rareci-table>div{overflow-x:auto}
.rareci-table.rareci-table p{margin:.4em 0}
.rareci-table p.key{font-size:.85em;line-height:1.7}
.rareci-table p:empty{display:none}
.rareci-table.rareci-table.rareci-table table{border-collapse:collapse;margin:0;font-size:.88em;
width:auto;table-layout:auto;color:inherit;border-block:2px solid;
font-variant-numeric:tabular-nums;print-color-adjust:exact}
.rareci-table.rareci-table.rareci-table table tbody tr{background:none;color:inherit}
.rareci-table.rareci-table.rareci-table table :is(th,td){padding:.18em .45em;max-width:none;
white-space:nowrap;text-align:right;vertical-align:middle}
.rareci-table.rareci-table.rareci-table table thead th{text-align:center}
.rareci-table.rareci-table.rareci-table :is(thead,tr.rule){border:0 solid #888}
.rareci-table.rareci-table.rareci-table thead{border-bottom-width:1px}
.rareci-table.rareci-table.rareci-table tr.rule{border-top-width:1px}
.rareci-table.rareci-table.rareci-table table.wide{font-size:.74em}
.rareci-table.rareci-table.rareci-table table.wide :is(th,td){padding-inline:.25em}
.rareci-table td span{display:inline-block;width:1.3em;font-size:.8em}
""".replace("\n", "")
