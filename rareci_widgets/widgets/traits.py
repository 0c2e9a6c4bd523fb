"""Traits that check their values as the rest of the library does, within a schema's limits."""

import re
from collections.abc import Callable
from typing import Any

import traitlets

from ..inputs import checks
from ..stats.intervals.methods import find_method
from ..verdicts.grades import check_tolerances
from .method_menu import BROWSER_METHODS, check_methods
from .schema import Field

# Takes a setting's name and a value. Returns the value to keep, or raises a ValueError.
Check = Callable[[str, Any], Any]


class SettingError(traitlets.TraitError, ValueError):
    """A bad setting. It is both kinds of error that a caller could expect."""


class Setting(traitlets.TraitType[Any, Any]):
    """A synced trait whose values go through `check(name, value)`."""

    def __init__(self, default: Any, check: Check, optional: bool = False) -> None:
        super().__init__(default, allow_none=optional or default is None)
        self.check = check
        self.tag(sync=True, setting=True)

    def check_value(self, value: Any) -> Any:
        if value is None and self.allow_none:
            return None
        try:
            return self.check(str(self.name), value)
        except ValueError as error:
            raise SettingError(str(error)) from None

    def validate(self, obj: Any, value: Any) -> Any:
        return self.check_value(value)


def _rule(field: Field) -> checks.Rule:
    low, high = field.low, field.high
    if field.type == "whole":
        return checks.whole(int(low), int(high), f"{high:,.0f}")
    allowed = f"from {low:g} to {high:g} in an explorer"
    return checks.Rule(allowed, lambda v: (v >= low) & (v <= high), fraction=high <= 2)


def _check_text(name: str, value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise ValueError(f"{name} must be text, but got {checks.show(value)}.")
    return str(value)


def check_drawable(name: str) -> str:
    if name not in BROWSER_METHODS:
        raise ValueError(
            f"This explorer cannot draw {name!r}; it offers {', '.join(BROWSER_METHODS)}. Those "
            "that compare methods take any, as in rc.Explorer(methods=[...])."
        )
    return name


def _check_for(field: Field) -> Check:
    rule = _rule(field)

    def check_positions(name: str, value: Any) -> tuple[int, ...]:
        positions = checks.check_array(
            name, value, checks.whole(0, int(field.high), "the last row")
        )
        return tuple(sorted({int(position) for position in positions.ravel()}))

    by_type: dict[str, Check] = {
        "whole": lambda name, value: int(checks.number(name, value, rule)),
        "number": lambda name, value: float(checks.number(name, value, rule)),
        "tolerances": lambda name, value: tuple(check_tolerances(name, value, rule).tolist()),
        "flag": checks.flag,
        "choice": lambda name, value: checks.choice(name, value, field.choices),
        "method": lambda _, value: check_drawable(find_method(value).name),
        "methods": check_methods,
        "text": _check_text,
        "positions": check_positions,
        "table": lambda _, table: table,
    }
    return by_type[field.type]


def setting_for(field: Field, check: Check | None = None) -> Setting:
    """The trait for one of a schema's settings, with the usual check for its type or this one."""
    is_float = field.type == "number" and field.default is not None
    default = float(field.default) if is_float else field.default
    setting = Setting(default, check or _check_for(field), field.allows_none)
    return setting.tag(whole=field.type == "whole")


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
