"""Turn a call's arguments into flat arrays, and its results back into the form they came in."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..numerics.arrays import ROUNDING, Floats, first_where
from . import labels
from .checks import Rule, check_array, position, show

# A plain number for scalar arguments; otherwise an array of their shape, with their labels.
Values: TypeAlias = Any


class Batch:
    """A call's arguments: checked, paired by label, broadcast and flattened."""

    def __init__(self, rules: dict[str, Rule] | None = None, /, **arguments: Any) -> None:
        rules = rules or {}
        arrays = {
            name: check_array(name, value, rules.get(name)) for name, value in arguments.items()
        }
        self._template: Any = None
        self.shape: tuple[int, ...] = ()
        if any(array.ndim for array in arrays.values()):
            self._template = labels.pair(arguments, arrays)
            self.shape = self._common_shape(arrays)
            arrays = {k: np.broadcast_to(a, self.shape) for k, a in arrays.items()}
        # Unlike ravel, this does not copy out a number that is repeated.
        self._flat = {k: a.reshape(-1) for k, a in arrays.items()}
        if "x" in arrays and "n" in arrays and (self["x"] > self["n"]).any():
            x, n = self["x"], self["n"]
            if (i := first_where(x > n * (1 + ROUNDING))) is not None:
                raise ValueError(
                    f"x must be from 0 to n, but got x = {show(x[i])} with "
                    f"n = {show(n[i])}{self.where(i)}."
                )
            # Rounding can put x just above n, when both are sums of the same weights.
            self._flat["x"] = np.minimum(x, n)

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

    def __contains__(self, name: str) -> bool:
        return name in self._flat

    def where(self, index: int | np.integer[Any]) -> str:
        """The position of a flat index among the arguments, in words for an error message."""
        return position(self._template, self.shape, int(index))

    def result(self, values: NDArray[Any]) -> Values:
        """Flat values, in the form that the arguments came in."""
        values = values.reshape(self.shape)
        if self._template is not None:
            return labels.like(self._template, values)
        return values if self.shape else values.item()
