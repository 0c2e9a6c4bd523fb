"""JSON and JSON Lines, as rows of cells."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ..grid.grid import Grid, Problem
from ..grid.headers import Header

MOST_NESTING = 20
# Records with different keys make a table that is mostly gaps, and far larger than its file.
_MOST_CELLS = 25_000_000
Record = dict[str, Any]


def is_json(text: str) -> bool:
    return re.match(r"""\s*(\[\s*[\[{\]]|\{\s*["}])""", text) is not None


def _escape_surrogates(cell: Any) -> Any:
    """Escape any lone surrogate, which JSON can hold but a UTF-8 file cannot."""
    if isinstance(cell, str) and not cell.isascii():
        return cell.encode(errors="backslashreplace").decode()
    return cell


def _flatten_record(value: Any, prefix: str, depth: int) -> Iterator[tuple[str, Any]]:
    """An object's cells, with "a.b" for what is nested. A list is kept as its text."""
    if depth > MOST_NESTING:
        raise RecursionError
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _flatten_record(item, f"{prefix}.{key}" if prefix else key, depth + 1)
    elif isinstance(value, list):
        for item in value:
            list(_flatten_record(item, "", depth + 1))  # Only for its depth.
        yield prefix, json.dumps(value, ensure_ascii=False)
    else:
        yield prefix, json.dumps(value) if isinstance(value, bool) else value


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict | list)


def _as_record(names: list[str], row: Any) -> Record | None:
    if isinstance(row, list) and len(row) == len(names):
        return dict(zip(names, row, strict=True))
    return None


def _records(whole: Any, name: str) -> list[Any]:
    """The rows, in whichever of the usual layouts they come."""
    if isinstance(whole, list):
        if not whole or not isinstance(whole[0], list):
            return whole
        names = list(map(str, whole[0]))
        if len(set(names)) < len(names):  # As a key, a heading would replace its namesake.
            names = Header(names).unique
        return [_as_record(names, row) for row in whole[1:]]
    if isinstance(whole.get("columns"), list) and _is_rows(whole.get("data")):  # pandas' "split".
        return _records([whole["columns"], *whole["data"]], name)
    lists = [key for key, value in whole.items() if _is_rows(value)]
    if len(lists) > 1:
        raise ValueError(
            f"{name} has several lists of rows: {', '.join(map(repr, lists))}. Keep one."
        )
    if lists:
        return _records(whole[lists[0]], name)
    columns = {k: dict(enumerate(v)) if isinstance(v, list) else v for k, v in whole.items()}
    if not all(isinstance(column, dict) for column in columns.values()):
        return [whole]
    rows: dict[Any, Record] = {}
    for key, column in columns.items():
        for row, cell in column.items():
            if row not in rows:
                rows[row] = {} if str(row).isdigit() else {"index": row}
            rows[row][key] = cell
    return list(rows.values())


def _parse_line(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return None


def _parse_records(text: str, name: str, most_rows: int) -> list[Any]:
    try:
        return _records(json.loads(text), name)
    except json.JSONDecodeError as error:
        lines = [line for line in text.split("\n", 2 * most_rows + 2) if line.strip()]
        has_record = any(isinstance(_parse_line(line), dict) for line in lines[:2])
        is_json_lines = has_record and text.lstrip().startswith("{")
        if not is_json_lines:
            place = f"line {error.lineno}, column {error.colno}"
            raise ValueError(f"{name} is not valid JSON at {place}: {error.msg}.") from None
    if len(lines) > most_rows:
        return lines  # The caller refuses so many, so there is no need to parse them.
    return list(map(_parse_line, lines))


def json_grid(text: str, name: str, most_rows: int) -> Grid:
    columns: dict[str, list[Any]] = {}
    problems: list[Problem] = []
    try:
        records = _parse_records(text, name, most_rows)
        if len(records) > most_rows:
            raise ValueError(f"{name} has more than the limit of {most_rows:,} rows. Split it.")
        for i, record in enumerate(records):
            if not isinstance(record, dict):
                problems.append((i, f"row {i + 1}: it is not a whole record."))
                continue
            for key, cell in _flatten_record(record, "", 1):
                if key not in columns:
                    if (len(columns) + 1) * len(records) > _MOST_CELLS:
                        raise ValueError(
                            f"{name} has more than the limit of {_MOST_CELLS:,} cells."
                        )
                    columns[key] = [None] * len(records)
                columns[key][i] = _escape_surrogates(cell)
    except RecursionError:
        limit = f"the limit of {MOST_NESTING} levels"
        raise ValueError(f"{name} is nested past {limit}. Flatten it.") from None
    if not columns:
        raise ValueError(f"{name} has no rows of counts.")
    rows = range(1, len(records) + 1)
    header = Header(list(map(_escape_surrogates, columns)))
    return Grid(header, list(columns.values()), rows, file=name, problems=problems)
