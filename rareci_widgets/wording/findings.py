"""A finding is a name and its figures. Its words are in words.json, which the page reads too.

In those words `{a,b:format}` is figures passed to a format, `[phrase]` is a phrase of the kind of
count, and `**` sets off the answer. Words get a capital, unless they begin with a space.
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
    return {"lower": f"at least {least}", "upper": f"at most {most}"}.get(
        side, f"{least} to {most}"
    )


def _accuracy(value: float | tuple[int, int]) -> str:
    return "{:,} in {:,}".format(*value) if isinstance(value, tuple) else f"{100 * value:.10g}%"


def _formats(unit: Unit) -> dict[str, Callable[..., str]]:
    """frontend/wording/findings.ts has the same ones."""
    counted = numbers.counted
    return {
        "": str,
        "name": repr,
        "number": lambda value: f"{value:,.{14 if value % 1 else 16}g}",
        "events": lambda count: counted(count, "event"),
        "trials": lambda count: counted(count, "trial"),
        "rows": lambda count: counted(count, "row"),
        "studies": lambda count: "1 study" if count == 1 else f"{count:,} studies",
        "looks": lambda count: counted(count, "look"),
        "plain": "{:.6g}".format,
        "accuracy": _accuracy,
        "total": numbers.total,
        "at_most": lambda count: f"at most {counted(count, 'event')}" if count else "no events",
        "roughly": numbers.roughly,
        "amount": numbers.amount,
        "counts": lambda least, most: numbers.range_of(numbers.roughly, least, most),
        "amounts": lambda least, most: numbers.range_of(numbers.amount, least, most),
        "factor": lambda value: numbers.significant(value, 2),
        "share": lambda value: f"{100 * value:g}%",
        "percent": Unit(100).rate,
        "beside": numbers.beside,
        "chance": numbers.chance_text,
        "level": numbers.level_text,
        "coverage": numbers.coverage_text,
        "coverages": numbers.coverage_span,
        "rate": unit.rate,
        "given": unit.given,
        "estimate": lambda value: "infinite" if value == math.inf else unit.rate(value),
        "odds": unit.odds,
        "span": unit.span,
        "apart": unit.apart,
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
    formats, text = _formats(unit or Unit(1)), ""
    for finding in findings:
        words = re.sub(r"\[(\w+)]", lambda phrase: PHRASES[kind][phrase[1]], WORDS[finding.name])
        words = words[0].upper() + words[1:]
        text += " " + _filled(words.replace("**", bold), finding.figures, formats).lstrip()
    return text[1:]


def with_remedy(finding: Finding, *remedy: str | Argument) -> Parts:
    """A finding as an error or a warning, in which each front end spells its `{remedy}`."""
    marked = Finding(finding.name, **finding.figures, remedy="\0")
    before, _, after = say([marked]).rpartition("\0")
    return before, *remedy, after


def _filled(words: str, figures: dict[str, Any], formats: dict[str, Callable[..., str]]) -> str:
    def field(match: re.Match[str]) -> str:
        return formats[match[2]](*(figures[name] for name in match[1].split(",")))

    return re.sub(r"{([\w,]+):?(\w*)}", field, words)
