"""An author's guidance for an explorer: the parts to show at first, and steps to try."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..inputs.checks import show

COMMON_PARTS = ("sentence", "readout", "notes", "examples")


def parts(name: str, value: Any) -> tuple[str, ...]:
    names = (value,) if isinstance(value, str) or not isinstance(value, Iterable) else tuple(value)
    if not all(isinstance(part, str) for part in names):
        raise ValueError(f"{name} must be a list of names, but got {show(value)}.")
    return names


def _step(step: Any) -> dict[str, Any]:
    match step:
        case str(text):
            return _step((text, {}))
        case (str(text), Mapping() as given):
            settings = {key: value for key, value in given.items() if key != "also"}
            also = parts("also", given.get("also", ()))
            return {"text": " ".join(text.split()), "settings": settings, "also": also}
        case {"text": text, "settings": settings, "also": also}:
            return _step((text, {**settings, "also": also}))
    raise ValueError(f"A step must be text, or text and a dict of settings, but got {show(step)}.")


def steps(name: str, value: Any) -> tuple[dict[str, Any], ...]:
    if not isinstance(value, list | tuple):
        raise ValueError(f"{name} must be a list, but got {show(value)}.")
    return tuple(map(_step, value))
