"""What every result can do: print as a report, show in a notebook, and turn into data."""

import dataclasses
import html
import math
import re
import textwrap
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..inputs.labels import as_frame
from .findings import Finding, say
from .marks import Grade, badge
from .units import Unit

if TYPE_CHECKING:
    import pandas as pd

_CELL = 'style="text-align:left;padding:.2em .8em"'


class Row(NamedTuple):
    name: str
    value: str
    grade: Grade | None = None


def extra(default: Any = None) -> Any:
    """A field that only adds to what is shown, and so is no part of `repr` or of equality."""
    return dataclasses.field(default=default, repr=False, compare=False)


def json_ready(value: Any) -> Any:
    """Plain dicts, lists and numbers. JSON has neither infinity nor NaN, so those are None."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: json_ready(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [json_ready(item) for item in value]
    return json_ready(np.asarray(value).tolist()) if hasattr(value, "__array__") else value


class Result:
    """The base of every result: a frozen dataclass that has a title, rows and findings."""

    _kind_name = "trials"

    def _title(self) -> str:
        raise NotImplementedError

    def _rows(self) -> Iterable[Row]:
        return ()

    def _findings(self) -> list[Finding]:
        return []

    def _footnote(self) -> list[Finding]:
        return []

    def _notes(self) -> Iterable[list[Finding]]:
        """The paragraphs that follow the findings."""
        return [self._footnote()]

    def _unit(self) -> Unit:
        return Unit(1)

    def _fields(self) -> dict[str, Any]:
        """The public data, without `per`, which only sets how it is written."""
        names = (field.name for field in dataclasses.fields(self))  # type: ignore[arg-type]
        return {
            name: getattr(self, name)
            for name in names
            if name != "per" and not name.startswith("_")
        }

    def _is_single(self) -> bool:
        first = dataclasses.fields(self)[0]  # type: ignore[arg-type]
        return not np.ndim(getattr(self, first.name))

    def _say(self, findings: list[Finding], bold: str = "") -> str:
        return say(findings, self._unit(), self._kind_name, bold)

    def to_dict(self) -> dict[str, Any]:
        """Turn the result into plain data, as the command's ``--json`` prints it.

        Returns
        -------
        dict
            The result's figures by name. A value that is infinite or missing is None.
        """
        return json_ready(self._fields())

    def to_frame(self) -> "pd.DataFrame":
        """Make a table with a row for each result, which keeps the arguments' labels.

        Returns
        -------
        pandas.DataFrame
            A column for each of the result's figures.
        """
        return as_frame(self._fields())

    def _table(self) -> "pd.DataFrame":
        """The frame without its empty columns, to show a result that holds arrays."""
        frame = self.to_frame()
        filled = [name for name in frame if frame[name].dtype != object or frame[name].any()]
        return frame[filled]

    def __str__(self) -> str:
        if not self._is_single():
            return f"{self._title()}\n{self._table()}"
        rows = list(self._rows())
        width = max((len(row.name) for row in rows), default=0)
        lines = []
        for name, value, grade in rows:
            remark = f" ({grade.word})" if grade else ""
            lines.append(f"  {name:<{width}}  {value}{remark}")
        prose = (self._say(findings) for findings in (self._findings(), *self._notes()))
        paragraphs = [textwrap.fill(text, 79, break_on_hyphens=False) for text in prose if text]
        summary = "\n".join([self._title(), *lines])
        # A long report is easier to read with its paragraphs set apart.
        gap = "\n\n" if len(paragraphs) > 2 else "\n"
        return gap.join([summary, *paragraphs])

    def _repr_html_(self) -> str:
        body = self._single_html() if self._is_single() else self._table().to_html(max_rows=30)
        return (
            '<div class="rareci-assessment" style="overflow-x:auto" tabindex="0">'
            f'<p style="margin:0 0 .3em"><b>{html.escape(self._title())}</b></p>{body}</div>'
        )

    def _single_html(self) -> str:
        rows = "".join(
            f'<tr><th scope="row" {_CELL}>{html.escape(name)}</th>'
            f"<td {_CELL}>{html.escape(value)} {badge(grade)}</td></tr>"
            for name, value, grade in self._rows()
        )
        body = f'<table style="margin:0;font-size:.95em">{rows}</table>' if rows else ""
        notes = [(note, ".85em") for note in self._notes()]
        for findings, size in [(self._findings(), "1em"), *notes]:
            # A null character marks each end of the bold text, and survives the escaping.
            escaped = html.escape(self._say(findings, bold="\0"), quote=False)
            text = re.sub("\0([^\0]*)\0?", r"<b>\1</b>", escaped)
            if text:
                body += f'<p style="font-size:{size};max-width:44em;margin:.5em 0 0">{text}</p>'
        return body


class Verdict(Result):
    """A result that has findings."""

    def _require_single(self, wanted: str) -> None:
        if not self._is_single():
            raise ValueError(f"A {wanted} is for one result. For several, use to_frame().")

    @property
    def verdict(self) -> str:
        """The result's findings, in plain words."""
        self._require_single("verdict")
        return self._say(self._findings())

    def _report_findings(self) -> list[Finding]:
        """The findings that make up `sentence`."""
        return self._findings()

    @property
    def sentence(self) -> str:
        """Text for a report: a study's counts, estimate, level, method and bounds, or a plan."""
        self._require_single("sentence")
        return self._say(self._report_findings())
