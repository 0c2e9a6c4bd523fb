"""A table's headings, and which of them could be meant by a name."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from ...inputs.vocabulary import USUAL, one_line, plain


@dataclass(frozen=True)
class Header:
    names: list[str]
    # With a heading of two rows, each column's two parts together: "Control Events".
    long: Sequence[str] = ()
    # How many of the first columns are a DataFrame's index. They hold counts only if named.
    levels: int = 0

    @classmethod
    def from_two_rows(cls, upper: list[str], lower: list[str]) -> "Header":
        pairs = list(zip_longest(upper, lower, fillvalue=""))
        span, long = "", []
        for top, bottom in pairs:
            span = top or span
            long.append(one_line(f"{span} {bottom}") if bottom else top)
        return cls([bottom for _, bottom in pairs], long)

    def padded(self, columns: int) -> "Header":
        more = [""] * (columns - len(self.names))
        return Header(self.names + more, self.long and [*self.long, *more])

    @property
    def numbered(self) -> list[str]:
        """Each name with its place among its namesakes: "Events (1)", "Events (2)"."""
        seen: Counter[str] = Counter()
        numbered = []
        for name in self.names:
            seen[name] += 1
            numbered.append(f"{name} ({seen[name]})")
        return numbered

    @property
    def unique(self) -> list[str]:
        """The plainest name that means each column and no other."""
        times = Counter(self.names)
        names = [name if times[name] == 1 else "" for name in self.names]
        if self.long and not all(names):
            names = [name if self.long.count(name) == 1 else "" for name in self.long]
        return [
            one_line(name or (numbered if own else f"column {i + 1}"))
            for i, (name, own, numbered) in enumerate(
                zip(names, self.names, self.numbered, strict=True)
            )
        ]

    @property
    def headed(self) -> list[str]:
        return [own for own, name in zip(self.unique, self.long or self.names, strict=True) if name]

    def called(self, place: int) -> str:
        """A column's heading as it was written, if that is enough to tell it apart."""
        name = self.names[place]
        return name if name and self.names.count(name) == 1 else self.unique[place]

    def named(self, wanted: str) -> list[int]:
        """The columns with this name, by the strictest test that any of them passes."""
        for same in (one_line, plain):
            for names in (self.names, self.long, self.numbered, self.unique):
                if found := [i for i, n in enumerate(names) if n and same(n) == same(wanted) != ""]:
                    return found
        return []

    def matches(self, role: str, wanted: str | None) -> list[int]:
        """The columns that could have a role, such as the events."""
        if wanted is not None:
            return self.named(str(wanted))
        # A heading that spans both rows is written in the upper one.
        plains = [
            plain(name or long) for name, long in zip_longest(self.names, self.long, fillvalue="")
        ]
        plains[: self.levels] = [""] * self.levels
        usual = [i for i, name in enumerate(plains) if name in USUAL[role]]
        # After a group-by, "sum" is the events and "count" is the trials.
        if role == "events" and "count" in plains:
            usual += [i for i, name in enumerate(plains) if name == "sum"]
        return [i for i, name in enumerate(plains) if name == role] or usual

    def names_both(self, events: str | None, trials: str | None) -> bool:
        found = self.matches("events", events), self.matches("trials", trials)
        if not all(found):
            found = self.matches("observed", events), self.matches("expected", trials)
        return all(found) and any(self.names[i] for i in (*found[0], *found[1]))


def listed(names: Iterable[object]) -> str:
    shown = [repr(one_line(name)[:40]) for name in names if one_line(name)]
    return ", ".join(shown[:20]) + ", ..." * (len(shown) > 20)


def distinct(names: Iterable[Any], reserved: Iterable[Any]) -> list[Any]:
    """The names, with a number added to any that is reserved or repeated."""
    names, taken = list(names), set(reserved)
    result = []
    for name in names:
        free, k = name, 1
        while free in taken or (k > 1 and free in names):
            k += 1
            free = f"{name} ({k})"
        taken.add(free)
        result.append(free)
    return result
