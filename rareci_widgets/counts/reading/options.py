"""How a table is to be read: the arguments of `read_counts`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import combinations
from typing import Any, TypeAlias

from ...inputs.checks import choice, flag, show
from ...inputs.errors import Argument, InputError

Names: TypeAlias = str | Sequence[str] | None
Where: TypeAlias = Mapping[str, Any] | str | Sequence[str] | None
# The alternative ways to name the column that goes with the events.
SIZES = ("trials", "exposure", "non_events")


@dataclass(frozen=True)
class Options:
    events: str | None = None
    trials: str | None = None
    exposure: str | None = None
    non_events: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    zero: str | None = None
    where: Where = None
    label: Names = None
    by: Names = None
    totals: bool = True
    strict: bool = False
    keep_going: bool = False
    fractional: bool = False
    invert: bool = False

    @classmethod
    def among(cls, arguments: Mapping[str, Any]) -> "Options":
        """Pick out the options from all the arguments of a call."""
        return cls(**{f.name: arguments[f.name] for f in fields(cls) if f.name in arguments})

    def __post_init__(self) -> None:
        for name in ("totals", "strict", "keep_going", "fractional", "invert"):
            flag(name, getattr(self, name))
        if self.decimal is not None:
            choice("decimal mark", self.decimal, (".", ","))
        if not isinstance(self.zero, str | None) or (self.zero or "").strip().isdigit():
            raise InputError(
                Argument("zero"), f' must be a mark such as "-", but got {show(self.zero)}.'
            )
        exclusive_pairs = [*combinations(SIZES, 2), ("strict", "keep_going")]
        for pair in exclusive_pairs:
            if all(getattr(self, name) not in (None, False) for name in pair):
                first, second = map(Argument, pair)
                raise InputError("Give ", first, " or ", second, ", but not both.")

    @property
    def size(self) -> str | None:
        """The column that goes with the events, if it was named."""
        named = (getattr(self, role) for role in SIZES)
        return next((name for name in named if name is not None), None)


def as_names(names: Names) -> Sequence[str]:
    """Return an argument that may be None, one name or several as a sequence of names."""
    if names is None:
        return ()
    return names if isinstance(names, list | tuple) else [str(names)]
