"""Which columns hold the counts. Where names leave that open, the likeliest are only suggested."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import Any

import numpy as np

from ..inputs import vocabulary as words
from ..inputs.checks import unknown
from ..numerics.arrays import Floats
from .cells import Reader, is_yes_or_no
from .grids import Grid
from .headers import listed

Options = dict[str, Any]
_SAMPLE, _MOST_COLUMNS = 300, 200


class ColumnsError(ValueError):
    """It is not certain where the counts are. `options` has the likeliest arguments, best first."""

    def __init__(self, reason: str, options: list[Options]) -> None:
        self.reason, self.options = reason, options
        lines = [", ".join(f"{k}={v!r}" for k, v in option.items()) for option in options]
        super().__init__("\n  ".join([f"{reason} Try:" if lines else reason, *lines]))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.reason, self.options)


def _spaced(name: str) -> str:
    return re.sub(r"[_.]", " ", re.sub(r"([a-z])([A-Z])", r"\1 \2", name)).lower()


def _name_score(name: str, own: re.Pattern[str], other: re.Pattern[str]) -> float:
    name = _spaced(name)
    score = 3 * bool(own.search(name)) - 2 * bool(other.search(name))
    return (
        score + bool(words.EITHER_WORDS.search(name)) - 6 * bool(words.NOT_COUNT_WORDS.search(name))
    )


def _names_an_exposure(name: str) -> bool:
    name = _spaced(name)
    return bool(words.EXPOSURE_WORDS.search(name)) and not re.search(r"\b(rate|per)\b", name)


def _numbers(cells: Sequence[Any], decimal: str) -> Floats | None:
    """A column's values, if nearly all that it has are numbers."""
    values, faults = Reader(decimal, certain=True, exposure=True).column(cells)
    known = np.count_nonzero(~np.isnan(values))
    return values if known > 4 * sum(fault.wrong for fault in faults.values()) else None


def _pairs(
    names: list[str], columns: dict[int, Floats]
) -> Iterator[tuple[float, int, int, Options]]:
    as_events = {i: _name_score(names[i], words.EVENT_WORDS, words.TRIAL_WORDS) for i in columns}
    as_trials = {i: _name_score(names[i], words.TRIAL_WORDS, words.EVENT_WORDS) for i in columns}
    weighted = {i: bool((values % 1 > 1e-9).any()) for i, values in columns.items()}
    for i, j in permutations(columns, 2):
        x, n = columns[i], columns[j]
        if (x < n).any() and (x > n).sum() <= len(x) / 50:
            shared = set(_spaced(names[i]).split()) & set(_spaced(names[j]).split())
            fractional = weighted[i] or weighted[j]
            score = as_events[i] + as_trials[j] + 0.3 * len(shared) - 3 * fractional
            both = x <= n
            extras = {"fractional": fractional, "invert": 2 * x[both].sum() > n[both].sum()}
            yield score - extras["invert"], i, j, {k: True for k, on in extras.items() if on}


def _exposures(names: list[str], columns: dict[int, Floats]) -> Iterator[tuple[float, int, int]]:
    """Whole counts, each with a column that is named like an exposure."""
    sizes = [j for j in columns if _names_an_exposure(names[j])]
    for i, j in product(columns, sizes):
        if i not in sizes and not (columns[i] % 1 > 1e-9).any():
            yield 3.5 + _name_score(names[i], words.EVENT_WORDS, words.TRIAL_WORDS), i, j


def _subjects(
    names: list[str], sample: list[Sequence[Any]]
) -> Iterator[tuple[float, int, Options]]:
    """Columns of yes and no, each with a column to add it up by."""
    texts = [list(map(words.tidy, cells)) for cells in sample]
    groups = [i for i, cells in enumerate(texts) if len(set(cells)) < len(cells)]
    answers = [i for i, cells in enumerate(texts) if is_yes_or_no(cells)]
    for i in answers:
        others = sorted((j for j in groups if j != i), key=answers.__contains__)
        if others:
            yes, no = (sum(bool(p.fullmatch(t)) for t in texts[i]) for p in (words.YES, words.NO))
            options: Options = {"by": names[others[0]]} | ({"invert": True} if yes > no else {})
            yield 1 + _name_score(names[i], words.EVENT_WORDS, words.TRIAL_WORDS), i, options


def likely_options(grid: Grid, events: str | None, trials: str | None) -> list[Options]:
    """Up to three ways to read the grid, judged from its names and its values."""
    names, header = grid.header.unique, grid.header
    if (
        any(re.fullmatch(r"\d+", n) and not re.fullmatch(r"(19|20)\d\d", n) for n in names)
        and grid.file
    ):
        return []  # The header is probably the first row of counts.
    step = max(len(grid.rows) // _SAMPLE, 1)
    sample = [cells[::step] for cells in grid.columns[:_MOST_COLUMNS]]
    found = ((i, _numbers(cells, grid.usual_decimal)) for i, cells in enumerate(sample))
    numeric = {i: values for i, values in found if values is not None}
    # A name that was given, and is there, is kept to.
    as_events, as_trials = (
        (wanted and header.named(wanted)) or range(len(names)) for wanted in (events, trials)
    )
    ranked = [
        (score, {"events": names[i], "trials": names[j], **extras})
        for score, i, j, extras in _pairs(names, numeric)
        if i in as_events and j in as_trials
    ]
    ranked += [
        (score, {"events": names[i], "exposure": names[j]})
        for score, i, j in _exposures(names, numeric)
        if i in as_events and j in as_trials
    ]
    if trials is None:
        ranked += [
            (score, {"events": names[i], **options})
            for score, i, options in _subjects(names, sample)
            if i in as_events
        ]
    ranked.sort(key=lambda pair: -pair[0])
    return [options for score, options in ranked[:3] if score > ranked[0][0] - 0.25]


def exposure_column(grid: Grid, trials: str | None, exposure: str | None) -> str | None:
    """The column of exposure: the one given, or one whose name leaves no doubt."""
    if trials is not None and exposure is not None:
        raise ValueError("Give trials or exposure, but not both.")
    if exposure is not None or trials is not None or grid.header.matches("trials", None):
        return exposure
    found = grid.header.matches("exposure", None)
    if len(found) != 1:
        return None
    # In a study of a risk factor, "exposure" says who had it.
    cells = grid.columns[found[0]][:_SAMPLE]
    measured = _numbers(cells, grid.usual_decimal) is not None and not is_yes_or_no(cells)
    was_read = grid.frame is not None and "exposure" in grid.frame.attrs
    return grid.header.unique[found[0]] if measured or was_read else None


def count_columns(
    grid: Grid, events: str | None, trials: str | None, subjects: bool
) -> tuple[int, int | None]:
    """The positions of the two counts. With `subjects`, a table of yes and no needs no trials."""
    header = grid.header
    x, n = header.matches("events", events), header.matches("trials", trials)
    n = [i for i in n if [i] != x] or n
    if len(x) == len(n) == 1 and x != n:
        return x[0], n[0]
    one_each = subjects and len(x) == 1 and trials is None and not n
    if one_each and is_yes_or_no(grid.columns[x[0]][:_SAMPLE]):
        return x[0], None

    faults = []
    for role, wanted, found in (("events", events, x), ("trials", trials, n)):
        if not found:
            faults.append(
                "no column " + (f"for the {role}" if wanted is None else f"called {wanted!r}")
            )
        elif len(found) > 1:
            rivals = listed(header.unique[i] for i in found)
            faults.append(f"several columns that could be the {role}: {rivals}")
    reason = f"{grid.source} has {' and '.join(faults) or 'one column named as both counts'}"
    if not (x and n):
        reason += f"; its columns are {listed(header.unique[i] for i in _headed(grid))}"
    options = likely_options(grid, events, trials)
    if not options:
        reason += ". Set events to one column and set trials to another"
        reason += ", adding a header row if there is none"
    raise ColumnsError(f"{reason}.", options)


def _headed(grid: Grid) -> list[int]:
    return [i for i, name in enumerate(grid.header.long or grid.header.names) if name]


def column_called(grid: Grid, name: object) -> int:
    found = grid.header.named(str(name))
    if len(found) != 1:
        raise ValueError(unknown("column", name, grid.header.unique[:30]))
    return found[0]
