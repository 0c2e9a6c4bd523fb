"""The rows that `where` keeps."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.checks import show, unknown_name_message
from ...inputs.errors import Argument, InputError
from ...inputs.vocabulary import one_line
from ...numerics.arrays import Bools
from ..grid.grid import Grid
from .columns import find_column
from .options import Where, as_names

_MOST_LISTED = 20


def conditions(where: Where) -> Iterator[tuple[str, bool, str]]:
    """Each column, whether it must have the value or lack it, and the value."""
    if isinstance(where, Mapping):
        for column, wanted in where.items():
            values: Any = wanted if pd.api.types.is_list_like(wanted) else [wanted]
            if not len(values):
                raise InputError(Argument("where"), f" has no value for {column!r}.")
            yield from ((column, True, one_line(value)) for value in values)
        return
    for text in as_names(where):
        if not isinstance(text, str) or not (match := re.fullmatch(r"(.+?)(!=|==?)(.*)", text)):
            forms = " must be like sex=F or sex!=all"
            raise InputError(Argument("where"), f"{forms}, but got {show(text)}.")
        yield match[1], match[2] != "!=", one_line(match[3])


def select_rows(grid: Grid, where: Where) -> Bools:
    """A row needs one of the values given for each column, and none of those ruled out."""
    asked: dict[tuple[str, bool], set[str]] = defaultdict(set)
    for column, equal, value in conditions(where):
        asked[find_column(grid, column), equal].add(value)
    kept = np.ones(len(grid.rows), bool)
    for (column, equal), values in asked.items():
        texts = list(map(one_line, grid.columns[grid.header.unique.index(column)]))
        if absent := values.difference(texts):
            raise ValueError(_no_such_value(column, min(absent), list(dict.fromkeys(texts))))
        kept &= np.array([(text in values) == equal for text in texts], bool)
    if asked and not kept.any():
        raise InputError(
            f"No row of {grid.source} meets every condition of ", Argument("where"), "."
        )
    return kept


def _no_such_value(column: str, value: str, known: list[str]) -> str:
    near = next((text for text in known if text.casefold() == value.casefold()), None)
    listed = [repr(text[:40]) for text in known[:_MOST_LISTED]]
    if len(known) > _MOST_LISTED:
        listed.append("...")
    return unknown_name_message(f"value of {column!r}:", value, listed, near)
