"""The sheets of an xlsx workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from ...inputs.checks import unknown_name_message
from .sheets import Row, Sheet

_MAX_UNPACKED_BYTES = 500_000_000
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": (
        b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    ),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
_OTHER_KINDS = {
    "Index/Document.iwa": "an Apple Numbers file",
    "content.xml": "an OpenDocument file",
}
_NO_SAVED_VALUE = "a formula with no saved value"
# How the format writes a character that XML cannot hold.
_ESCAPED = re.compile(r"_x(00[01][0-9A-F]|FFF[EF])_")


def _value(cell: Any) -> str | float:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # An id typed as 007 is often stored as 7 with the format 000.
        padded = re.fullmatch("00+", cell.number_format or "") and value == int(value)
        return f"{int(value):0{len(cell.number_format)}d}" if padded else value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else _ESCAPED.sub(lambda code: chr(int(code[1], 16)), str(value))


def _convert_strict_workbook(data: bytes) -> bytes:
    """Convert a Strict Open XML workbook to the Transitional form, which openpyxl reads."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(item.file_size for item in archive.infolist()) > _MAX_UNPACKED_BYTES:
            raise ValueError(f"it unpacks to more than {_MAX_UNPACKED_BYTES // 10**6} MB")
        if foreign := _OTHER_KINDS.keys() & archive.namelist():
            raise ValueError(f"it is {_OTHER_KINDS[min(foreign)]}")
        if b"purl.oclc.org/ooxml" not in archive.read("_rels/.rels"):
            return data
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as translated:
            for name in archive.namelist():
                content = archive.read(name)
                for strict, usual in _STRICT.items():
                    content = content.replace(strict, usual)
                translated.writestr(name, content)
        return copy.getvalue()


def _find_unsaved_formulas(data: bytes, values: Any) -> set[tuple[int, int]]:
    """Where a sheet's formulas have never been worked out. They would look empty, or like 0."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        if not any(re.search(rb"<(\w+:)?f[ >]", part) for part in parts):
            return set()
        # XlsxWriter saves 0 for every formula, and asks whoever opens the file to calculate.
        settings = b"".join(
            archive.read(n) for n in archive.namelist() if n.endswith("workbook.xml")
        )
        deferred = re.search(rb'fullCalcOnLoad="(1|true)"', settings)
    formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[values.title]
    formulas.reset_dimensions()
    rows = zip(formulas.iter_rows(), values.iter_rows(), strict=True)
    saved = {
        (formula.row or 0, formula.column or 0): cell.value
        for pair in rows
        for formula, cell in zip(*pair, strict=True)
        if formula.data_type == "f" and cell.data_type == "n"
    }
    calculated_columns = {column for (_, column), value in saved.items() if value}
    return {
        place
        for place, value in saved.items()
        if value is None or (value == 0 and deferred and place[1] not in calculated_columns)
    }


def _merged_ranges(data: bytes, sheet: Any) -> list[tuple[int, int, int]]:
    # openpyxl offers these only if it loads the whole workbook, which takes far more memory.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        xml = archive.read(sheet._worksheet_path)
    ranges = re.findall(rb"""mergeCell ref=["']([A-Z]{1,3})(\d+):[A-Z]+(\d+)""", xml)
    return [(column_index_from_string(c.decode()) - 1, int(a), int(b)) for c, a, b in ranges]


def workbook_sheets(data: bytes, name: str, wanted: str | None) -> list[Sheet]:
    """The sheet that was asked for, or else every one that is not hidden."""
    blanks: dict[str, set[tuple[int, int]]] = {}

    def run_openpyxl(step: Any) -> Any:
        try:
            with warnings.catch_warnings(action="ignore"):  # About styles, which are not needed.
                return step()
        except Exception as error:  # openpyxl raises many kinds of error for a damaged file.
            message = f"{name} cannot be read as xlsx ({error}). Save it as xlsx or CSV."
            raise ValueError(message) from None

    def rows(sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # Some programs record too small a size, which would drop rows.
        if sheet.title not in blanks:
            blanks[sheet.title] = run_openpyxl(lambda: _find_unsaved_formulas(data, sheet))
        numbered = enumerate(sheet.iter_rows(), 1)
        while batch := run_openpyxl(lambda: list(islice(numbered, 200))):
            for number, cells in batch:
                values = [
                    _NO_SAVED_VALUE if (number, i) in blanks[sheet.title] else _value(cell)
                    for i, cell in enumerate(cells, 1)
                ]
                yield number, values

    data = run_openpyxl(lambda: _convert_strict_workbook(data))
    book = run_openpyxl(
        lambda: openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    )
    if wanted is not None and wanted not in book.sheetnames:
        raise ValueError(unknown_name_message("sheet", wanted, book.sheetnames))
    return [
        Sheet(partial(rows, sheet), sheet.title, merged=partial(_merged_ranges, data, sheet))
        for sheet in book.worksheets
        if sheet.title == wanted or (wanted is None and sheet.sheet_state == "visible")
    ]
