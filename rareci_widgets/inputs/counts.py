"""What events and trials may be, under the options that widen it."""

import math
from dataclasses import replace

from ..numerics.arrays import Bools, Floats
from .checks import MAX_N, RULES, Rule, flag, whole

# Below this a weighted count's bounds underflow.
_LEAST = 1e-6


def count_rules(fractional: bool, nan_policy: str | None = None) -> dict[str, Rule]:
    """The rules for x and n. `nan_policy` is None for a function that has no such option."""
    empty = nan_policy == "propagate"

    def advice(value: float) -> str:
        if nan_policy == "raise" and (math.isnan(value) or value == 0):
            return ' For an empty group or a missing count, nan_policy="propagate" gives NaN.'
        if not fractional and _LEAST <= value < MAX_N:
            return " For weighted counts, set fractional to True."
        return ""

    def weight(values: Floats) -> Bools:
        return (values >= _LEAST) & (values <= MAX_N)

    def weight_or_zero(values: Floats) -> Bools:
        return weight(values) | (values == 0)

    if flag("fractional", fractional):
        x = Rule("0 or a number from 1e-6 to n", weight_or_zero)
        n = Rule("a number from 1e-6 to 1e12", weight_or_zero if empty else weight)
    else:
        x, n = RULES["x"], whole(0 if empty else 1, MAX_N, "1e12")
    return {
        "x": replace(x, missing=empty, advice=advice),
        "n": replace(n, missing=empty, advice=advice),
    }
