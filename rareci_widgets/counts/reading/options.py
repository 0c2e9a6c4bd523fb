"""How a table is to be read: the arguments of `read_counts`."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...inputs.checks import choice, flag
from ...inputs.errors import Argument, InputError


@dataclass(frozen=True)
class Options:
    events: str | None = None
    trials: str | None = None
    exposure: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    by: str | Sequence[str] | None = None
    strict: bool = False
    keep_going: bool = False
    fractional: bool = False
    invert: bool = False

    def __post_init__(self) -> None:
        for name in ("strict", "keep_going", "fractional", "invert"):
            flag(name, getattr(self, name))
        if self.decimal is not None:
            choice("decimal mark", self.decimal, (".", ","))
        if self.strict and self.keep_going:
            raise _only_one("strict", "keep_going")
        if self.trials is not None and self.exposure is not None:
            raise _only_one("trials", "exposure")

    @property
    def size(self) -> str | None:
        """The column that the events are out of, if it was named."""
        return self.exposure if self.trials is None else self.trials

    @property
    def groups(self) -> Sequence[str]:
        if self.by is None:
            return ()
        return self.by if isinstance(self.by, list | tuple) else [str(self.by)]


def _only_one(first: str, second: str) -> InputError:
    return InputError("Give ", Argument(first), " or ", Argument(second), ", but not both.")
