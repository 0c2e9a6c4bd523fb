"""Traits that check their values as the rest of the library does, within the sliders' limits."""

import json
import re
from collections.abc import Callable
from importlib import resources
from typing import Any

import traitlets

from ..inputs import checks
from ..stats.intervals.methods import METHODS, find_method, find_methods
from ..stats.intervals.rates import rate_method_name
from ..verdicts.grades import checked_tolerances

# The front end reads the same file. Each is a range, but "table" is rows, cells and bytes.
LIMITS: dict[str, list[float]] = json.loads(
    resources.files(__package__).joinpath("limits.json").read_text(encoding="utf-8")
)
BROWSER_METHODS = tuple(METHODS)[:6]
_WHOLE = ("n", "x", "draws", "seed", "rows", "per", "listed", "allowed", "group", "looks")


class SettingError(traitlets.TraitError, ValueError):
    """A bad setting. It is both kinds of error that a caller could expect."""


class Setting(traitlets.TraitType[Any, Any]):
    """A synced trait whose values go through `check(name, value)`."""

    def __init__(
        self, default: Any, check: Callable[[str, Any], Any], optional: bool = False
    ) -> None:
        super().__init__(default, allow_none=optional or default is None)
        self.check = check
        self.tag(sync=True, setting=True)

    def checked(self, value: Any) -> Any:
        if value is None and self.allow_none:
            return None
        try:
            return self.check(str(self.name), value)
        except ValueError as error:
            raise SettingError(str(error)) from None

    def validate(self, obj: Any, value: Any) -> Any:
        return self.checked(value)


def _rule(like: str) -> checks.Rule:
    low, high = LIMITS[like]
    if like in _WHOLE:
        return checks.whole(int(low), int(high), f"{high:,.0f}")
    allowed = f"from {low:g} to {high:g} in an explorer"
    return checks.Rule(allowed, lambda v: (v >= low) & (v <= high), fraction=high <= 2)


def number(like: str, default: float | None, optional: bool = False) -> Setting:
    """A number within the limits of the slider called `like`."""
    kind = int if like in _WHOLE else float
    setting = Setting(
        default, lambda name, value: kind(checks.number(name, value, _rule(like))), optional
    )
    return setting.tag(whole=kind is int)


def tolerances(like: str, default: tuple[float, ...]) -> Setting:
    def check(name: str, value: Any) -> tuple[float, ...]:
        return tuple(checked_tolerances(name, value, _rule(like)).tolist())

    return Setting(default, check)


def text(default: str | None) -> Setting:
    def check(name: str, value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise ValueError(f"{name} must be text, but got {checks.show(value)}.")
        return str(value)

    return Setting(default, check)


def choice(*choices: str) -> Setting:
    return Setting(choices[0], lambda name, value: checks.choice(name, value, choices))


def _in_browser(name: str) -> str:
    if name not in BROWSER_METHODS:
        raise ValueError(
            f"The explorers cannot draw {name!r}; they offer {', '.join(BROWSER_METHODS)}. The "
            f"matplotlib functions take any method: rc.plots.coverage(n, p, methods={name!r})."
        )
    return name


def method(default: str) -> Setting:
    return Setting(default, lambda _, value: _in_browser(find_method(value).name))


def checked_rate_method(name: str) -> str:
    try:
        return rate_method_name(name)
    except ValueError as error:
        raise SettingError(str(error)) from None


def methods() -> Setting:
    def check(_: str, value: Any) -> tuple[str, ...]:
        return tuple(_in_browser(method.name) for method in find_methods(value))

    return Setting(BROWSER_METHODS[:4], check)


def link_name(name: str, value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"([A-Za-z][A-Za-z0-9_-]*)?", value):
        raise ValueError(
            f"{name} must start with a letter and hold only letters, digits, - and _, "
            f"but got {checks.show(value)}."
        )
    return value


def check_one_question(state: dict[str, Any]) -> None:
    if state["limit"] is not None and state["benchmark"] is not None:
        raise SettingError("Give limit or benchmark, but not both. To swap them, use update().")
