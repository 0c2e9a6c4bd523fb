"""An assessed table as a file. A user's text stays text in every format."""

import base64
import html
import io
import re
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from ..output.pages import page
from ..output.saving import replacing
from ..verdicts.columns import own_columns
from ..verdicts.marks import COLOURS, MARKS, badge
from ..verdicts.standings import Standing, margin_standing
from ..verdicts.units import Unit
from .summary import KEY, Shown, Summary

_STYLE = """
img{max-width:100%;height:auto;background:#fff;border-radius:6px}
table{border-collapse:collapse;font-size:.9em;font-variant-numeric:tabular-nums;print-color-adjust:exact}
th,td{padding:.2em .6em;border-bottom:1px solid #8884;text-align:right;white-space:nowrap}
.own{text-align:left;white-space:pre-wrap;min-width:7em}.wide{overflow-x:auto}dt{font-weight:600}
""" + "".join(f".g{i}{{background:{colour};color:#111}}" for i, colour in enumerate(COLOURS))
_EXPLAINED = {
    "Ceiling": "The exact one-sided upper bound. It answers another question than the interval "
    "does, so decide which to quote before seeing the counts.",
    "Rel. margin": "Half the interval's width, over the estimate. It is on target within the goal.",
    "Coverage": "How often such an interval holds p: the least and the most, for any p inside "
    "this row's interval. It is graded by the least.",
    "The goal takes": "The events needed in all, and about how many trials bring them at this "
    "row's rate. In brackets are the trials if the rate is at either end of its interval.",
}


def _plot(table: pd.DataFrame) -> str:
    import matplotlib as mpl

    from ..plots import forest, style
    from ..plots.forests import height_for

    figure, image = style.new_figure(9, height_for(len(table))), io.BytesIO()
    # Text stays text, so the browser finds glyphs that matplotlib's font lacks.
    with mpl.rc_context({"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        forest(table, ax=figure.add_subplot())
        figure.savefig(image, format="svg", dpi=150, metadata={"Date": None})
    source = "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()
    return f'<img src="{source}" alt="Forest plot of the intervals in the table below">'


def _as_html(table: pd.DataFrame, path: Path, title: str) -> None:
    summary = Summary(table)
    own = {str(name): [Shown(str(text)) for text in table[name]] for name in own_columns(table)}
    results = summary.columns()

    def cell(tag: str, i: int, shown: Shown) -> str:
        text, grade = html.escape(shown.text), shown.standing
        if grade:
            return f'<td class="g{grade.rank}" title="{grade.word}">{text} {MARKS[grade.rank]}</td>'
        return f'<{tag} class="own">{text}</{tag}>' if i < len(own) else f"<{tag}>{text}</{tag}>"

    head = "".join(cell("th", i, Shown(name)) for i, name in enumerate([*own, *results]))
    lines = zip(*own.values(), *results.values(), strict=True)
    rows = ("".join(cell("td", *item) for item in enumerate(row)) for row in lines)
    terms = "".join(
        f"<dt>{k}</dt><dd>{text}</dd>" for k, text in _EXPLAINED.items() if k in results
    )
    body = (
        f"<p>{summary.headline()}</p><p>{' '.join(summary.cautions())}</p>{_plot(table)}"
        f"<h2>Every row</h2><p>{' '.join(badge(Standing(*item)) for item in enumerate(KEY))}</p>"
        f'<div class="wide" tabindex="0" role="region" aria-label="Results">'
        f"<table><thead><tr>{head}"
        f"</tr></thead><tbody><tr>{'</tr><tr>'.join(rows)}</tr></tbody></table></div>"
        f"<h2>How to read it</h2><dl>{terms}</dl>"
    )
    path.write_text(page(title, body, _STYLE), encoding="utf-8")


def _inert(value: Any) -> Any:
    """Text that a spreadsheet would run as a formula, with an apostrophe to stop it."""
    risky = isinstance(value, str) and re.match(r"\s*[=+\-@]|[\t\r]", value)
    return f"'{value}" if risky and not re.fullmatch(r"[+-]?[\d.]*", value) else value


def _with_unit(table: pd.DataFrame) -> pd.DataFrame:
    """A copy, with the rates again in the unit that was asked for. The fractions stay."""
    per = table.attrs.get("per", 1)
    names = ("estimate", "lower", "upper") if per > 1 else ()
    return table.assign(**{Unit(per).heading(name): table[name] * per for name in names})


def _as_csv(table: pd.DataFrame, path: Path, title: str) -> None:
    safe = _with_unit(table)
    for name in own_columns(table):
        safe[name] = table[name].map(_inert)
    # Without the byte-order mark, Excel would read the file in the local code page.
    safe.rename(columns=_inert).to_csv(
        path, index=False, encoding="utf-8-sig", lineterminator="\r\n"
    )


def _as_xlsx(table: pd.DataFrame, path: Path, title: str) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.styles import PatternFill
    from openpyxl.utils import get_column_letter

    summary, table = Summary(table), _with_unit(table)
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Assessment")
    sheet.freeze_panes = "A2"
    for i, name in enumerate(table.columns, 1):
        sheet.column_dimensions[get_column_letter(i)].width = min(max(len(str(name)) + 3, 14), 40)
    fills = [PatternFill("solid", fgColor=colour[1:]) for colour in COLOURS]
    margin_at = list(table.columns).index("rel_moe")

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return None if pd.isna(value) else value
        if len(value) > 32_767:
            raise ValueError(f"The text {value[:20]!r}... is too long for a workbook. Write a CSV.")
        # The format's own escape for characters that XML cannot hold.
        text = WriteOnlyCell(
            sheet, ILLEGAL_CHARACTERS_RE.sub(lambda c: f"_x{ord(c[0]):04X}_", value)
        )
        text.data_type = "s"  # openpyxl would take a leading = for a formula.
        return text

    sheet.append([cell(str(name)) for name in table.columns])
    for row in zip(*(table[name].tolist() for name in table.columns), strict=True):
        cells = list(map(cell, row))
        if (margin := cells[margin_at]) is not None:
            cells[margin_at] = WriteOnlyCell(sheet, margin)
            cells[margin_at].fill = fills[margin_standing(margin, summary.goal).rank]
        sheet.append(cells)
    notes = book.create_sheet("Summary")
    grades = "Colours follow that goal. The columns of grades keep to the paper's Table 5."
    for text in (summary.headline(), *summary.cautions(), grades):
        notes.append([text])
    book.save(path)


_WRITERS: dict[str, Callable[[pd.DataFrame, Path, str], None]] = {
    ".html": _as_html,
    ".csv": _as_csv,
    ".xlsx": _as_xlsx,
}


def check_destination(source: Path, out: Path) -> None:
    if out.suffix.lower() not in _WRITERS:
        raise ValueError(f"The report must end in {', '.join(_WRITERS)}, but got {out.name!r}.")
    if out.exists() and source.exists() and out.samefile(source):
        raise ValueError(f"The report would overwrite its input, {source}. Choose another name.")


def write_report(table: pd.DataFrame, source: Path, out: Path) -> None:
    with replacing(out) as scratch:
        _WRITERS[out.suffix.lower()](table, scratch, f"Precision of the rates in {source.name}")
