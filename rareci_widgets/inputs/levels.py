"""Other libraries take a confidence level where this one takes alpha."""

import functools
import re
from collections.abc import Callable
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def is_level(name: str) -> bool:
    """Whether a name is one of confidence, conf_level, level, ci and the like."""
    return re.fullmatch(r"conf\w*|level|ci|cl", name.replace("-", "_")) is not None


def pointer_to_alpha(level: object, spelling: str = "alpha=") -> str:
    """How to ask for a level that was given as 0.99, 99 or "99%"."""
    written = re.fullmatch(r"(\d*\.?\d+) ?%?", str(level))
    percent = float(written[1]) if written else 95
    if percent < 1:
        percent *= 100
    elif percent >= 100:
        percent = 95
    return f"For a {percent:.10g}% interval, use {spelling}{1 - percent / 100:.6g}."


def takes_alpha(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Make a function answer `confidence=` with a pointer to alpha."""

    @functools.wraps(function)
    def wrapper(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        if name := next(filter(is_level, kwargs), None):
            pointer = pointer_to_alpha(kwargs[name])
            raise TypeError(f"{function.__name__}() has no argument {name!r}. {pointer}")
        return function(*args, **kwargs)

    return wrapper
