"""Scalars, arrays and pandas objects in; the same kind of thing out."""

import sys
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..numerics.arrays import Floats
from .checks import Rule, checked, position, show

# A plain number for scalar arguments; otherwise an array, Series or DataFrame of their shape.
Values: TypeAlias = Any


def _is_labelled(value: object) -> bool:
    pandas = sys.modules.get("pandas")  # Whoever holds a Series has imported pandas already.
    return pandas is not None and isinstance(value, pandas.Series | pandas.DataFrame)


def _pairing(name: str, value: Any, first_name: str, first: Any) -> tuple[Any, ...]:
    """The index that puts `value` in the label order of `first`."""
    if value.ndim != first.ndim:
        raise ValueError(f"{first_name} and {name} must both be Series or both be DataFrames.")
    orders = []
    for own, wanted in zip(value.axes, first.axes, strict=True):
        if own.equals(wanted):
            orders.append(np.arange(len(own)))
            continue
        if not (own.is_unique and wanted.is_unique):
            raise ValueError(
                f"{first_name} and {name} cannot be paired, because their labels differ and some "
                "repeat. Give them the same index, or use .to_numpy() to pair by position."
            )
        lone = [*wanted.difference(own, sort=False), *own.difference(wanted, sort=False)]
        if lone:
            raise ValueError(
                f"{first_name} and {name} are paired by label, but only one has {show(lone[0])}. "
                "Give them the same index, or use .to_numpy() to pair by position."
            )
        orders.append(own.get_indexer(wanted))
    return np.ix_(*orders)


class Batch:
    """A call's arguments: checked, paired by label, broadcast and flattened."""

    def __init__(self, rules: dict[str, Rule] | None = None, /, **arguments: Any) -> None:
        arrays = {k: checked(k, v, (rules or {}).get(k)) for k, v in arguments.items()}
        labelled = [name for name, value in arguments.items() if _is_labelled(value)]
        self._template = arguments[labelled[0]] if labelled else None
        for name in labelled[1:]:
            order = _pairing(name, arguments[name], labelled[0], self._template)
            arrays[name] = arrays[name][order]
        self.shape = self._common_shape(arrays)
        self._flat = {k: np.broadcast_to(a, self.shape).ravel() for k, a in arrays.items()}
        if "x" in arrays:
            x, n = self["x"], self["n"]
            for i in np.flatnonzero(x > n)[:1]:
                raise ValueError(
                    f"x must be a whole number from 0 to n, but got x = {show(x[i])} with "
                    f"n = {show(n[i])}{self.where(i)}."
                )

    def _common_shape(self, arrays: dict[str, Floats]) -> tuple[int, ...]:
        shapes = ", ".join(f"{name} has shape {a.shape}" for name, a in arrays.items() if a.ndim)
        try:
            shape = np.broadcast_shapes(*(a.shape for a in arrays.values()))
        except ValueError:
            raise ValueError(f"The arguments' shapes do not broadcast: {shapes}.") from None
        if self._template is not None and shape != self._template.shape:
            raise ValueError(f"The result would not fit the labels: {shapes}. Use .to_numpy().")
        return shape

    def __getitem__(self, name: str) -> Floats:
        return self._flat[name]

    def where(self, index: int | np.integer[Any]) -> str:
        return position(self._template, self.shape, int(index))

    def result(self, values: NDArray[Any]) -> Values:
        """Flat values, in the form that the arguments came in."""
        values = values.reshape(self.shape)
        if self._template is not None:
            return type(self._template)(values, *self._template.axes)
        return values if self.shape else values.item()
