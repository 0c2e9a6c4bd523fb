"""What counts as the right answer to a question. frontend/questions/judge.ts applies it."""

import math
from collections.abc import Mapping
from typing import Any

from ..inputs.checks import Rule, number, show, unknown_name_message
from ..inputs.number_parsing import parse_number
from ..wording.numbers import significant

_FINITE = Rule("a finite number", lambda v: abs(v) < math.inf)
_WITHIN = Rule("a share of the answer, from 0 to below 1", lambda v: (v >= 0) & (v < 1), True)


def to_one_line(text: str) -> str:
    """Check that this is text, and turn each run of white space into one space."""
    if not isinstance(text, str):
        raise ValueError(f"A question's words must be text, but got {show(text)}.")
    return " ".join(text.split())


def make_choice_key(answer: Any, choices: Mapping[str, str]) -> dict[str, Any]:
    """The answer key of a multiple-choice question."""
    if not isinstance(choices, Mapping) or len(choices) < 2:
        raise ValueError(f"choices must be a dict of two or more, but got {show(choices)}.")
    if answer not in choices:
        raise ValueError(unknown_name_message("answer", answer, choices))
    listed = [[to_one_line(text), to_one_line(remark)] for text, remark in choices.items()]
    return {"choices": listed, "answer": to_one_line(answer), "shown": to_one_line(answer)}


def _default_relative_tolerance(answer: float, form: str) -> float:
    if answer % 1 == 0 and abs(answer) < 100:
        return 0
    if "%" in form:  # No more than one percentage point.
        return min(0.05, 0.01 / abs(answer))
    return 0.05


def _format_answer(answer: float, form: str) -> str:
    if form:
        return format(answer, form)
    if answer % 1 == 0:
        return f"{answer:,.0f}"
    return significant(answer)


def make_number_key(
    answer: Any,
    form: str,
    within: float | None,
    slips: Mapping[float, str] | None = None,
    at_least: bool = False,
) -> dict[str, Any]:
    """The answer key of a question whose answer is a number."""
    if isinstance(answer, str):
        raise ValueError(f"answer is {answer!r}, so it needs choices. Otherwise give a number.")
    value = number("answer", answer, _FINITE)
    if within is None:
        relative_tolerance = _default_relative_tolerance(value, form)
    else:
        relative_tolerance = number("within", within, _WITHIN)
    tolerance = relative_tolerance * abs(value)
    shown = _format_answer(value, form)
    least = value - tolerance
    if at_least:  # Nothing lower is right, except the answer as it is shown, rounded.
        least = max(least, min(value, parse_number(shown)))
    listed = [
        (number("A slip", slip, _FINITE), to_one_line(remark))
        for slip, remark in (slips or {}).items()
    ]
    for wrong, _ in listed:
        if least <= wrong <= value + tolerance:
            raise ValueError(f"The slip {wrong:g} would be marked right. Lower within.")
    return {
        "answer": value,
        "shown": shown,
        "tolerance": tolerance,
        "least": least,
        "slips": listed,
    }


def check_scale(scale: Any, answer: float) -> tuple[float, float]:
    """The two ends of a line on which to mark a guess. The answer must lie between them."""
    low, high = (number("scale", end, _FINITE) for end in scale)
    if not (low <= answer <= high and low < high):
        raise ValueError(f"scale must run upward past the answer, {answer:g}, but got {scale}.")
    return low, high
