"""What counts as the right answer to a question. frontend/questions/judge.ts applies it."""

import math
from collections.abc import Mapping
from typing import Any

from ..inputs.checks import Rule, number, show, unknown
from ..inputs.typed import parse_number
from ..wording.numbers import significant

_ANY = Rule("a finite number", lambda v: abs(v) < math.inf)
_WITHIN = Rule("a share of the answer, from 0 to below 1", lambda v: (v >= 0) & (v < 1), True)


def one_line(text: str) -> str:
    if not isinstance(text, str):
        raise ValueError(f"A question's words must be text, but got {show(text)}.")
    return " ".join(text.split())


def for_choices(answer: Any, choices: Mapping[str, str]) -> dict[str, Any]:
    if not isinstance(choices, Mapping) or len(choices) < 2:
        raise ValueError(f"choices must be a dict of two or more, but got {show(choices)}.")
    if answer not in choices:
        raise ValueError(unknown("answer", answer, choices))
    listed = [[one_line(text), one_line(remark)] for text, remark in choices.items()]
    return {"choices": listed, "answer": one_line(answer), "shown": one_line(answer)}


def _usual_share(answer: float, form: str) -> float:
    if answer % 1 == 0 and abs(answer) < 100:
        return 0
    return min(0.05, 0.01 / abs(answer)) if "%" in form else 0.05


def for_a_number(
    answer: Any,
    form: str,
    within: float | None,
    slips: Mapping[float, str] | None = None,
    at_least: bool = False,
) -> dict[str, Any]:
    if isinstance(answer, str):
        raise ValueError(f"answer is {answer!r}, so it needs choices. Otherwise give a number.")
    value = number("answer", answer, _ANY)
    share = _usual_share(value, form) if within is None else number("within", within, _WITHIN)
    tolerance = share * abs(value)
    shown = f"{value:,.0f}" if value % 1 == 0 else significant(value)
    shown = format(value, form) if form else shown
    least = value - tolerance
    if at_least:  # But whoever types the answer as it is shown is right.
        least = max(least, min(value, parse_number(shown)))
    listed = [(number("A slip", k, _ANY), one_line(text)) for k, text in (slips or {}).items()]
    for wrong, _ in listed:
        if least <= wrong <= value + tolerance:
            raise ValueError(f"The slip {wrong:g} would be marked right. Lower within.")
    marks = {"tolerance": tolerance, "least": least, "slips": listed}
    return {"answer": value, "shown": shown, **marks}


def checked_scale(scale: Any, answer: float) -> tuple[float, float]:
    low, high = (number("scale", end, _ANY) for end in scale)
    if not (low <= answer <= high and low < high):
        raise ValueError(f"scale must run upward past the answer, {answer:g}, but got {scale}.")
    return low, high
