"""What a method for two groups provides, and a measure by which to compare them.

Each method is written for its upper bound. The lower one comes from the groups swapped.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...inputs.checks import resolve_method_name
from ...numerics.arrays import Bools, Floats
from .methods import built_in_only

SCORE_ALIASES = ("miettinen-nurminen",)

# x1, n1, x2, n2 and a two-sided alpha, as flat arrays.
Groups = tuple[Floats, Floats, Floats, Floats, Floats]


@dataclass(frozen=True)
class TwoGroupMethod:
    label: str
    upper: Callable[[Groups], Floats]
    # Whether `upper` is at least some value. Coverage asks that far too often to solve for it.
    upper_at_least: Callable[[Groups, Floats], Bools]
    takes_exposures: bool = False
    aliases: tuple[str, ...] = ()
    # For an approximate method, the exact one that must agree before a difference is claimed.
    checked_by: str | None = None

    def both_uppers(self, groups: Groups) -> Floats:
        """Two rows: the upper bound with the groups swapped, and as they are."""
        x1, n1, x2, n2, alpha = np.concatenate([swap_groups(groups), groups], axis=1)
        return self.upper((x1, n1, x2, n2, alpha)).reshape(2, -1)


@dataclass(frozen=True)
class Measure:
    """A measure by which two groups are compared: their ratio or their difference."""

    name: str
    methods: dict[str, TwoGroupMethod]
    contrast: Callable[[Floats, Floats], Floats]
    # The estimate and its two bounds.
    bounds: Callable[[TwoGroupMethod, Groups], tuple[Floats, Floats, Floats]]
    # The measure's least value, its value for equal groups, and its greatest value.
    least: float
    equal: float
    most: float

    def method_name(self, name: object) -> str:
        if isinstance(name, str) and name in self.methods:
            return name
        aliases = {key: method.aliases for key, method in self.methods.items()}
        given = built_in_only(name, f"a {self.name} of two groups")
        return resolve_method_name(f"method for a {self.name}", given, aliases)


def as_columns(groups: Groups) -> Groups:
    x1, n1, x2, n2, alpha = (each[:, None] for each in groups)
    return x1, n1, x2, n2, alpha


def swap_groups(groups: Groups) -> Groups:
    x1, n1, x2, n2, alpha = groups
    return x2, n2, x1, n1, alpha
