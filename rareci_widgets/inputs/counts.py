"""The rules for events, trials and exposures, which `fractional` and `nan_policy` relax."""

import math
from dataclasses import replace
from functools import cache

from ..numerics.arrays import Bools, Floats, first_where
from .arguments import Batch
from .checks import MAX_N, RULES, Rule, flag, show, whole
from .errors import Argument, Parts

# Below this a weighted count's bounds underflow.
_LEAST_WEIGHT = 1e-6
NAN_POLICIES = ("raise", "propagate")


def count_rules(fractional: bool | None, nan_policy: str | None = None) -> dict[str, Rule]:
    """The rules for x and n. An option is None for a function that does not have it."""
    if fractional is not None:
        fractional = flag("fractional", fractional)
    return _count_rules(fractional, nan_policy)


@cache
def _count_rules(fractional: bool | None, nan_policy: str | None) -> dict[str, Rule]:
    allows_missing = nan_policy == "propagate"

    def advice(value: float) -> Parts:
        if nan_policy == "raise" and (math.isnan(value) or value == 0):
            return (' For an empty group or a missing count, nan_policy="propagate" gives NaN.',)
        if fractional is False and _LEAST_WEIGHT <= value < MAX_N:
            return " For weighted counts, add ", Argument("fractional", True), "."
        return ()

    def weight(values: Floats) -> Bools:
        return (values >= _LEAST_WEIGHT) & (values <= MAX_N)

    def weight_or_zero(values: Floats) -> Bools:
        return weight(values) | (values == 0)

    if fractional:
        x = Rule("0 or a number from 1e-6 to n", weight_or_zero)
        n = Rule("a number from 1e-6 to 1e12", weight_or_zero if allows_missing else weight)
    else:
        x = RULES["x"]
        n = whole(0 if allows_missing else 1, MAX_N, "1e12")
    return {
        "x": replace(x, missing=allows_missing, advice=advice),
        "n": replace(n, missing=allows_missing, advice=advice),
    }


def exposure_rules(fractional: bool | None, nan_policy: str | None) -> dict[str, Rule]:
    """The rules for x and its exposure, which x may exceed. The options are as in `count_rules`."""
    return _exposure_rules(*count_rules(fractional, nan_policy).values())


@cache
def _exposure_rules(x: Rule, n: Rule) -> dict[str, Rule]:
    size = RULES["exposure"]
    exposure = Rule(size.allowed, lambda v: size.accepts(v) | ((v == 0) & n.missing))
    return {
        "x": replace(x, allowed=x.allowed.replace("to n", "to 1e12")),
        "exposure": replace(exposure, missing=n.missing, advice=n.advice),
    }


def require_exposure(args: Batch, x: str, size: str) -> None:
    """Refuse events in an exposure of 0. `x` and `size` are the names of two arguments."""
    if (i := first_where((args[x] > 0) & (args[size] == 0))) is not None:
        raise ValueError(
            f"{x} must be 0 where {size} is, but got {show(args[x][i])}{args.where(i)}."
        )
