"""The methods that an explorer's page offers, each under a key that is safe in a link."""

import json
import keyword
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import resources
from typing import Any

from ..stats.intervals.methods import METHODS, Method, find_methods
from .schema import COMMON_FIELDS

BROWSER_METHODS = COMMON_FIELDS["methods"].choices
_LOOKS = resources.files("rareci_widgets.wording").joinpath("other_methods.json")
_MOST_OTHERS = len(json.loads(_LOOKS.read_text(encoding="utf-8")))

# The setting `methods`: names and functions, or a dict of them under the user's labels.
Methods = tuple[Any, ...] | dict[str, Any]


def _as_given(method: Method) -> Any:
    return method.name if method.function is None else method.function


def check_methods(name: str, value: Any) -> Methods:
    """The methods with each name in its usual spelling, and each function as it is."""
    methods = find_methods(value)
    others = [method for method in methods if method.name not in BROWSER_METHODS]
    if len(others) > _MOST_OTHERS:
        raise ValueError(
            f"{name} may hold {', '.join(BROWSER_METHODS)} and up to {_MOST_OTHERS} others, but "
            f"got {len(others)} others."
        )
    if isinstance(value, Mapping):
        return {method.label: _as_given(method) for method in methods}
    return tuple(map(_as_given, methods))


def _variable_name(function: Any) -> str:
    """What the function is probably called in the user's code."""
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() and not keyword.iskeyword(name) else "your_function"


def describe_methods(value: Methods) -> str:
    """The setting as its repr, but with a function's name in place of its address."""

    def describe(given: Any) -> str:
        return repr(given) if isinstance(given, str) else _variable_name(given)

    if isinstance(value, dict):
        return "{" + ", ".join(f"{label!r}: {describe(v)}" for label, v in value.items()) + "}"
    return f"({', '.join(map(describe, value))}{',' if len(value) == 1 else ''})"


@dataclass(frozen=True)
class MethodMenu:
    """The page's own methods and any that the user has added, whether ticked or not."""

    methods: dict[str, Method]
    # Whether the user gave a dict of labels.
    labelled: bool = False

    @classmethod
    def offering(cls, value: Methods) -> "MethodMenu":
        methods = {name: METHODS[name] for name in BROWSER_METHODS}
        functions = 0
        for method in find_methods(value):
            if method.function is None:
                methods[method.name] = method
            else:
                functions += 1
                methods[f"own-{functions}"] = method
        return cls(methods, isinstance(value, dict))

    def keys_of(self, value: Methods) -> list[str] | None:
        """The key of each of these methods, or None if any is not on this menu."""
        if isinstance(value, dict) != self.labelled:
            return None
        labels = list(value) if isinstance(value, dict) else [None] * len(value)
        givens = value.values() if isinstance(value, dict) else value
        keys = []
        for label, given in zip(labels, givens, strict=True):
            matches = [
                key
                for key, method in self.methods.items()
                if _as_given(method) == given and label in (None, method.label)
            ]
            if not matches:
                return None
            keys.append(matches[0])
        return keys

    def value_of(self, keys: Any) -> Any:
        """The setting that the page's keys stand for. Anything else is left for the usual check."""
        if not isinstance(keys, list | tuple):
            return keys
        if not all(isinstance(key, str) and key in self.methods for key in keys):
            return keys
        chosen = [self.methods[key] for key in keys]
        if self.labelled:
            return {method.label: _as_given(method) for method in chosen}
        return tuple(map(_as_given, chosen))

    def offers(self) -> list[dict[str, Any]]:
        """What the page has to be told: `Offer` in frontend/core/messages.ts."""
        others = [key for key in self.methods if key not in BROWSER_METHODS]
        return [
            {
                "key": key,
                "name": method.name,
                "label": method.label,
                "look": others.index(key) if key in others else None,
                "variable": None if method.function is None else _variable_name(method.function),
                "labelled": self.labelled,
            }
            for key, method in self.methods.items()
            if key in others or method.label != METHODS[key].label
        ]
