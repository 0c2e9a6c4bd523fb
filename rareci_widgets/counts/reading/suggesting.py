"""Columns to suggest, where their names support it. frontend/tables/suggesting.ts does the same."""

import re
from collections.abc import Iterator

from ...inputs import vocabulary as words
from ...inputs.vocabulary import name_as_words
from ..grid.grid import Grid
from .cells import is_yes_or_no, numbers_in
from .options import Options

Suggestion = dict[str, str]
_SAMPLE = 300


def _score_as_events(name: str) -> int:
    """How well a name suits the events: 2 for "deaths", 1 for "cases", and 0 for not at all."""
    if _score_as_size(name).keys() - {"trials"} or words.NOT_COUNT_WORDS.search(
        name_as_words(name)
    ):
        return 0
    if words.EVENT_WORDS.search(name_as_words(name)):
        return 2
    if words.EITHER_WORDS.search(name_as_words(name)) and _score_as_size(name).get("trials") != 2:
        return 1
    return 0


def _score_as_size(name: str) -> dict[str, int]:
    """Score a name, 1 or 2, as the trials, the exposure or the non-events, if it suits one."""
    text = name_as_words(name)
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
    """Yield each plausible pair of columns, after its score and the number of words they share."""
    for first, fit in events.items():
        for second in sizes:
            # Two arms in one row each have a word of their own, which keeps them apart.
            shared = len(set(name_as_words(first).split()) & set(name_as_words(second).split()))
            for role, score in _score_as_size(second).items():
                if first != second and fit + score > 2:
                    yield (fit + score, shared), {"events": first, role: second}


def suggestions(grid: Grid, options: Options) -> list[Suggestion]:
    """Up to three ways to read the grid. A column's values can only rule it out."""
    names, header = grid.header.unique, grid.header
    sample = {name: cells[:_SAMPLE] for name, cells in zip(names, grid.columns, strict=True)}
    numeric = [name for name in names if numbers_in(sample[name], grid.usual_decimal) is not None]

    def given(name: str | None) -> list[str]:
        return [] if name is None else [names[i] for i in header.find_columns(name)]

    events = dict.fromkeys(given(options.events), 2)
    if not events:
        events = {name: fit for name in names if (fit := _score_as_events(name))}
    counts = {name: fit for name, fit in events.items() if name in numeric}
    ranked = list(_pairs(counts, given(options.size) or numeric))
    best = max((score for score, _ in ranked), default=None)
    if ranked or options.size is not None:
        return [suggestion for score, suggestion in ranked if score == best][:3]
    # With a column of answers and just one other, there is only one way to add the rows up.
    answers = [name for name, fit in events.items() if fit == 2 and is_yes_or_no(sample[name])]
    others = [name for name in names if name not in answers]
    if len(answers) == len(others) == 1:
        labels = sample[others[0]]
        if len(set(map(str, labels))) < len(labels):
            return [{"events": answers[0], "by": others[0]}]
    return []
