"""Columns to suggest, where their names support it. frontend/tables/suggesting.ts does the same."""

import re
from collections.abc import Iterator

from ...inputs import vocabulary as words
from ...inputs.vocabulary import spaced
from ..grid.grid import Grid
from .cells import is_yes_or_no, numbers_in
from .options import Options

Suggestion = dict[str, str]
_SAMPLE = 300


def _as_events(name: str) -> int:
    """How well a name suits the events: 2 for "deaths", 1 for "cases", and 0 for not at all."""
    if _roles(name).keys() - {"trials"} or words.NOT_COUNT_WORDS.search(spaced(name)):
        return 0
    if words.EVENT_WORDS.search(spaced(name)):
        return 2
    return int(bool(words.EITHER_WORDS.search(spaced(name))) and _roles(name).get("trials") != 2)


def _roles(name: str) -> dict[str, int]:
    """What the events could be out of, if this is the column, and how well its name suits that."""
    text = spaced(name)
    if re.search(r"\b(rate|ratio|per)\b|%", text):
        return {}
    if words.EXPOSURE_WORDS.search(text) or words.EXPECTED_WORDS.search(text):
        return {"exposure": 2}
    if words.NOT_COUNT_WORDS.search(text):
        return {}
    if words.NON_EVENT_WORDS.search(text):
        return {"non_events": 1}
    if words.EVENT_WORDS.search(text):
        return {}
    # In "n draws", the n says only that it is a count.
    if words.TRIAL_WORDS.search(re.sub(r"^n | n$", "", text)):
        return {"trials": 2}
    return {"trials": 1} if re.search(r"\b(cases|n)\b", text) else {}


def _pairs(
    events: dict[str, int], sizes: list[str]
) -> Iterator[tuple[tuple[int, int], Suggestion]]:
    for first, fit in events.items():
        for second in sizes:
            # Two arms in one row each have a word of their own, which keeps them apart.
            shared = len(set(spaced(first).split()) & set(spaced(second).split()))
            for role, merit in _roles(second).items():
                if first != second and fit + merit > 2:
                    yield (fit + merit, shared), {"events": first, role: second}


def suggestions(grid: Grid, options: Options) -> list[Suggestion]:
    """Up to three ways to read the grid. A column's values can only rule it out."""
    names, header = grid.header.unique, grid.header
    sample = {name: cells[:_SAMPLE] for name, cells in zip(names, grid.columns, strict=True)}
    numeric = [name for name in names if numbers_in(sample[name], grid.usual_decimal) is not None]

    def given(name: str | None) -> list[str]:
        return [] if name is None else [names[i] for i in header.named(name)]

    events = dict.fromkeys(given(options.events), 2) or {
        name: fit for name in names if (fit := _as_events(name))
    }
    counts = {name: fit for name, fit in events.items() if name in numeric}
    ranked = list(_pairs(counts, given(options.size) or numeric))
    best = max((merit for merit, _ in ranked), default=None)
    if ranked or options.size is not None:
        return [suggestion for merit, suggestion in ranked if merit == best][:3]
    # With a column of answers and just one other, there is only one way to add the rows up.
    answers = [name for name, fit in events.items() if fit == 2 and is_yes_or_no(sample[name])]
    others = [name for name in names if name not in answers]
    alone = len(answers) == len(others) == 1
    repeats = alone and len(set(map(str, sample[others[0]]))) < len(sample[others[0]])
    return [{"events": answers[0], "by": others[0]}] if repeats else []
