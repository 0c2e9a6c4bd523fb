"""The likeliest columns, to suggest where their names leave it open."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from typing import Any

from ...inputs import vocabulary as words
from ...numerics.arrays import Floats
from ..grid.grid import Grid
from .cells import is_yes_or_no, numbers_in

Options = dict[str, Any]
_SAMPLE, _MOST_COLUMNS = 300, 200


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
    found = ((i, numbers_in(cells, grid.usual_decimal)) for i, cells in enumerate(sample))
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
