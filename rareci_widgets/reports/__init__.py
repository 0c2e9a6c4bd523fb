"""A table's results as a file. A user's text stays text in every format."""

from pathlib import Path
from typing import Protocol

from ..output.saving import replace_atomically
from .spreadsheets import Spreadsheet, write_csv, write_xlsx

_ENDINGS = (".html", ".csv", ".xlsx")


class Report(Protocol):
    def page(self) -> str: ...

    def spreadsheet(self) -> Spreadsheet: ...


def check_destination(source: Path, out: Path) -> None:
    if out.suffix.lower() not in _ENDINGS:
        raise ValueError(f"The report must end in {', '.join(_ENDINGS)}, but got {out.name!r}.")
    if out.exists() and source.exists() and out.samefile(source):
        raise ValueError(f"The report would overwrite its input, {source}. Choose another name.")


def write_report(report: Report, out: Path) -> None:
    with replace_atomically(out) as scratch:
        if out.suffix.lower() == ".html":
            scratch.write_text(report.page(), encoding="utf-8")
        else:
            write = write_csv if out.suffix.lower() == ".csv" else write_xlsx
            write(report.spreadsheet(), scratch)
