"""What each argument may be, and errors that name the offending value."""

import decimal
import difflib
import math
import numbers
import re
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..numerics.arrays import LARGEST_WHOLE, Bools, Floats
from .errors import Argument, InputError, Parts, warn

MAX_N = 10**12
MIN_P = 1e-12
MIN_ALPHA = 1e-11


@dataclass(frozen=True)
class Rule:
    """The numbers that an argument accepts, and how to say so."""

    allowed: str
    accepts: Callable[[Floats], Bools]
    fraction: bool = False
    whole: bool = False
    # Whether a missing value is let through, as NaN.
    missing: bool = False
    # A sentence about a refused value, if an option would allow it. A missing value is NaN.
    advice: Callable[[float], Parts] = lambda _: ()


def whole(low: int, high: int, high_text: str) -> Rule:
    """The rule for a whole number from `low` to `high`, which messages write as `high_text`."""
    return Rule(
        f"a whole number from {low} to {high_text}",
        lambda v: (v >= low) & (v <= high) & (v == np.floor(v)),
        whole=True,
    )


def _fraction(allowed: str, accepts: Callable[[Floats], Bools]) -> Rule:
    return Rule(f"a fraction {allowed}", accepts, fraction=True)


_ALPHA = _fraction("from 1e-11 to below 1", lambda v: (v >= MIN_ALPHA) & (v < 1))
RULES = {
    "x": whole(0, MAX_N, "n"),
    "n": whole(1, MAX_N, "1e12"),
    "p": _fraction("from 1e-12 to 1 - 1e-12", lambda v: (v >= MIN_P) & (v <= 1 - MIN_P)),
    "alpha": _ALPHA,
    "rel_moe": _fraction("from 1e-6 to 10", lambda v: (v >= 1e-6) & (v <= 10)),
    "moe": _fraction("above 0 and below 1", lambda v: (v > 0) & (v < 1)),
    "assurance": _fraction("above 0 and at most 1 - 1e-9", lambda v: (v > 0) & (v <= 1 - 1e-9)),
    "coverage_tol": _fraction("above 0 and below 1", lambda v: (v > 0) & (v < 1)),
    "coverage": _fraction("from 0 to 1", lambda v: (v >= 0) & (v <= 1)),
    "min_events": Rule("a number above 0", lambda v: (v > 0) & np.isfinite(v)),
    "replicates": whole(2, 10**7, "1e7"),
    "seed": whole(0, 2**32 - 1, "4,294,967,295"),
    "size": whole(1, int(LARGEST_WHOLE), "9e15"),
    "allowed": whole(0, 100_000, "100,000"),
    "power": _fraction("from 1e-9 to 1 - 1e-9", lambda v: (v >= 1e-9) & (v <= 1 - 1e-9)),
    "exposure": Rule("a number from 1e-30 to 1e30", lambda v: (v >= 1e-30) & (v <= 1e30)),
    "rate": Rule("a number from 0 to 1e30", lambda v: (v >= 0) & (v <= 1e30)),
    "ratio": Rule("a number from 1e-6 to 1e6", lambda v: (v >= 1e-6) & (v <= 1e6)),
    "per": whole(1, MAX_N, "1e12"),
}
P_OR_AN_END = _fraction(
    "from 1e-12 to 1 - 1e-12, or exactly 0 or 1",
    lambda v: RULES["p"].accepts(v) | (v == 0) | (v == 1),
)


def show(value: object) -> str:
    """A value as the caller would have typed it, cut to 60 characters."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        value = int(value)
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def position(source: Any, shape: tuple[int, ...], index: int) -> str:
    """Where an element sits, in words; nothing for a scalar."""
    if not shape:
        return ""
    place = tuple(int(i) for i in np.unravel_index(index, shape))
    text = f" at position {place[0] if len(place) == 1 else place}"
    axes = getattr(source, "axes", None)
    if axes is not None and [len(axis) for axis in axes] == list(shape):
        labels = ", ".join(show(axis[i]) for axis, i in zip(axes, place, strict=True))
        text += f" (label {labels})"
    return text


def as_float(item: object) -> float:
    """An item as a float: NaN if it is not a number, and infinity if it is too large."""
    if isinstance(item, bool) or not isinstance(item, numbers.Real | decimal.Decimal):
        return np.nan
    try:
        return float(item)
    except OverflowError:
        return np.inf


def _is_missing(item: object) -> bool:
    if item is None or item is np.ma.masked or type(item).__name__ == "NAType":
        return True
    return isinstance(item, float | np.floating | decimal.Decimal) and math.isnan(item)


def snap_to_whole(values: Floats, precision: float = sys.float_info.epsilon) -> Floats:
    """Whole numbers in place of those that miss one only by rounding, as 0.07 * 100 does."""
    finite = np.where(np.isfinite(values), values, 0)
    whole = np.rint(finite)
    tolerance = np.clip(4 * precision * np.abs(finite), 1e-9, 0.01)
    near = np.abs(finite - whole) <= tolerance
    # Adding 0.0 turns -0.0 into 0.0.
    return np.where(near & (finite == values), whole + 0.0, values)


def _hint(name: str, item: object, number: float, rule: Rule) -> Parts:
    """Advice to add to the error for a refused item, such as a percentage given for a fraction."""
    if isinstance(item, str) and (percent := re.fullmatch(r"\s*(\d+\.?\d*)\s*%\s*", item)):
        number = float(percent[1])
    if name == "alpha" and 50 <= number < 100:
        return f" For a {number:g}% interval, use ", _alpha_for(number / 100), "."
    if rule.fraction and 1 <= number < 100:
        return (f" For {number:g}%, use {number / 100:.6g}.",)
    return rule.advice(number) if _is_missing(item) or math.isfinite(number) else ()


def _alpha_for(level: float) -> Argument:
    return Argument("alpha", float(f"{1 - level:.6g}"))


def _is_ordinary_number(name: str, value: Any, rule: Rule) -> bool:
    """A short cut for one ordinary number, which needs no snapping, error or warning."""
    if type(value) not in (int, float) or not abs(value) < LARGEST_WHOLE:
        return False
    one: Any = np.float64(value)
    return bool(rule.accepts(one)) and not (name == "alpha" and one > 0.5)


def check_array(name: str, value: Any, rule: Rule | None = None) -> Floats:
    """The argument as doubles, or a ValueError naming its first bad element."""
    rule = rule or RULES[name]
    if _is_ordinary_number(name, value, rule):
        return np.array(value + 0.0)
    if isinstance(value, list | tuple):  # NumPy would turn [1, True] or [1, "2"] into one type.
        items = np.array(value, dtype=object)
    elif isinstance(value, np.ma.MaskedArray):
        items = np.where(np.ma.getmaskarray(value), np.array(None), value.data)
    else:
        items = np.asarray(value)
    if items.dtype.kind in "iuf":
        values = items.astype(float)
    else:
        values = np.array([as_float(item) for item in items.flat]).reshape(items.shape)
    if rule.whole and items.dtype.kind not in "iu":
        float_type = np.float32 if items.dtype == "f4" else float
        values = snap_to_whole(values, float(np.finfo(float_type).eps))
    # A rule for whole numbers is a range, so for integers its two ends decide.
    integers = rule.whole and items.dtype.kind in "iu" and items.size > 0
    if integers and rule.accepts(np.array([items.min(), items.max()], float)).all():
        return values
    for i in np.flatnonzero(~rule.accepts(values)).tolist():
        item = items.flat[i]
        if not (rule.missing and _is_missing(item)):
            raise InputError(
                Argument(name),
                f" must be {rule.allowed}, but got {show(item)}{position(value, items.shape, i)}.",
                *_hint(name, item, values.flat[i], rule),
            )
    if name == "alpha":
        _warn_if_confidence_level(values)
    return values


def _warn_if_confidence_level(alpha: Floats) -> None:
    if (alpha > 0.5).any():
        value = float(alpha[alpha > 0.5].flat[0])
        warn(
            Argument("alpha", value),
            f" asks for a {100 * (1 - value):.6g}% interval. You probably meant a confidence "
            f"level of {100 * value:.6g}%, which is ",
            _alpha_for(value),
            ".",
        )


def number(name: str, value: Any, rule: Rule | None = None) -> float:
    """A checked argument that has to be one number."""
    values = check_array(name, value, rule)
    if values.ndim:
        raise ValueError(f"{name} must be a single number here, but got {show(value)}.")
    return float(values)


def unknown_name_message(
    kind: str, value: object, choices: Iterable[str], near: str | None = None
) -> str:
    """The message for a name that is not one of the choices."""
    names = list(choices)
    if not near and (matches := difflib.get_close_matches(str(value).lower(), names, 1)):
        near = matches[0]
    hint = f" Did you mean {near!r}?" if near else ""
    return f"Unknown {kind} {show(value)}.{hint} Choose from: {', '.join(names)}."


def choice(kind: str, value: object, choices: Iterable[str]) -> str:
    """A checked argument that has to be one of a few names."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(unknown_name_message(kind, value, choices))
    return value


def flag(name: str, value: object) -> bool:
    """A checked argument that has to be True or False."""
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, but got {show(value)}.")
    return bool(value)


def normalise_name(name: object) -> str:
    """A method's name without its letter case, spaces or punctuation."""
    return re.sub(r"[\W_]", "", name.lower()) if isinstance(name, str) else ""


def resolve_method_name(what: str, name: object, aliases: Mapping[str, Iterable[str]]) -> str:
    """The method that has this name or alias, however it is spelt."""
    known = {
        normalise_name(each): own for own, others in aliases.items() for each in (own, *others)
    }
    if normalise_name(name) in known:
        return known[normalise_name(name)]
    matches = difflib.get_close_matches(normalise_name(name), known, 1)
    nearest = known[matches[0]] if matches else None
    raise ValueError(unknown_name_message(what, name, aliases, nearest))
