"""A finding is a name and its figures. Its words are in words.json, which the page reads too.

In those words, `{a,b:format}` passes the figures a and b to one of the formats below, `[phrase]` is
a phrase that depends on the kind of count, and `**` goes on each side of the main answer. The first
letter is made a capital, unless the words begin with a space.
"""

import json
import math
import re
from collections.abc import Callable, Iterable
from importlib import resources
from typing import Any

from ..inputs.errors import Argument, Parts
from . import numbers
from .units import Unit

_GROUPS = json.loads(resources.files(__package__).joinpath("words.json").read_text("utf-8"))
PHRASES: dict[str, dict[str, str]] = _GROUPS.pop("kinds")
WORDS: dict[str, str] = {name: text for group in _GROUPS.values() for name, text in group.items()}


class Finding:
    def __init__(self, name: str, /, **figures: Any) -> None:
        self.name, self.figures = name, figures

    def __repr__(self) -> str:
        return f"Finding({self.name!r}, **{self.figures})"


def _percents(lower: float, upper: float, side: str) -> str:
    least, most = map(Unit(100).rate, (lower, upper))
    if side == "lower":
        return f"at least {least}"
    if side == "upper":
        return f"at most {most}"
    return f"{least} to {most}"


def _accuracy(value: float | tuple[int, int]) -> str:
    return "{:,} in {:,}".format(*value) if isinstance(value, tuple) else f"{100 * value:.10g}%"


def _at_most_events(count: float) -> str:
    return f"at most {numbers.count_text(count, 'event')}" if count else "no events"


def _formats(unit: Unit) -> dict[str, Callable[..., str]]:
    """The formats that words.json may use, by name. frontend/wording/findings.ts has the same."""

    return {
        "": str,
        "name": repr,
        "number": numbers.in_full,
        "events": lambda count: numbers.count_text(count, "event"),
        "trials": lambda count: numbers.count_text(count, "trial"),
        "rows": lambda count: numbers.count_text(count, "row"),
        "studies": lambda count: "1 study" if count == 1 else f"{count:,} studies",
        "looks": lambda count: numbers.count_text(count, "look"),
        "plain": "{:.6g}".format,
        "accuracy": _accuracy,
        "total": numbers.total,
        "at_most": _at_most_events,
        "roughly": numbers.roughly,
        "amount": numbers.amount,
        "counts": lambda least, most: numbers.range_of(numbers.roughly, least, most),
        "amounts": lambda least, most: numbers.range_of(numbers.amount, least, most),
        "factor": lambda value: numbers.significant(value, 2),
        "share": lambda value: f"{100 * value:g}%",
        "percent": Unit(100).rate,
        "beside": numbers.percent_beside_goal,
        "chance": numbers.chance_text,
        "level": numbers.level_text,
        "coverage": numbers.coverage_text,
        "coverages": numbers.coverage_span,
        "rate": unit.rate,
        "given": unit.rate_as_given,
        "estimate": lambda value: "infinite" if value == math.inf else unit.rate(value),
        "odds": unit.odds,
        "span": unit.span,
        "apart": unit.rate_beside,
        "bounds": unit.bounds,
        "bounds_are": lambda lower, upper, side: unit.bounds(lower, upper, side, " is"),
        "bounds_beside": unit.bounds_beside,
        "confidence": unit.confidence,
        "percents": _percents,
        "fraction": lambda value: numbers.significant(value, len(str(int(value))) + 1),
    }


def say(
    findings: Iterable[Finding], unit: Unit | None = None, kind: str = "trials", bold: str = ""
) -> str:
    """The findings as plain text, with `bold` on each side of the answer."""
    formats = _formats(unit or Unit(1))
    sentences = []
    for finding in findings:
        words = re.sub(r"\[(\w+)]", lambda phrase: PHRASES[kind][phrase[1]], WORDS[finding.name])
        words = words[0].upper() + words[1:]
        words = words.replace("**", bold)
        sentences.append(_fill_in_figures(words, finding.figures, formats).lstrip())
    return " ".join(sentences)


def with_remedy(finding: Finding, *remedy: str | Argument) -> Parts:
    """A finding as the parts of an error or a warning, with `remedy` in place of `{remedy}`."""
    marked = Finding(finding.name, **finding.figures, remedy="\0")
    before, _, after = say([marked]).rpartition("\0")
    return before, *remedy, after


def _fill_in_figures(
    words: str, figures: dict[str, Any], formats: dict[str, Callable[..., str]]
) -> str:
    def field(match: re.Match[str]) -> str:
        names, format_name = match.groups()
        return formats[format_name](*(figures[name] for name in names.split(",")))

    return re.sub(r"{([\w,]+):?(\w*)}", field, words)
