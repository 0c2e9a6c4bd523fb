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

    def pad_to(self, columns: int) -> "Header":
        more = [""] * (columns - len(self.names))
        return Header(self.names + more, [*self.long, *more] if self.long else ())

    @property
    def numbered_names(self) -> list[str]:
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
        for i, numbered in enumerate(self.numbered_names):
            if not names[i]:
                names[i] = numbered if self.names[i] else f"column {i + 1}"
        return list(map(one_line, names))

    @property
    def non_blank_names(self) -> list[str]:
        """The unique names of the columns whose headings are not blank."""
        return [own for own, name in zip(self.unique, self.long or self.names, strict=True) if name]

    def display_name(self, place: int) -> str:
        """A column's heading as it was written, if that is enough to tell it apart."""
        name = self.names[place]
        return name if name and self.names.count(name) == 1 else self.unique[place]

    def find_columns(self, wanted: str) -> list[int]:
        """The columns with this name, by the strictest test that any of them passes."""
        for normalise in (one_line, plain):
            if not (target := normalise(wanted)):
                continue
            for names in (self.names, self.long, self.numbered_names, self.unique):
                if found := [i for i, n in enumerate(names) if n and normalise(n) == target]:
                    return found
        return []

    def matches(self, role: str, wanted: str | None) -> list[int]:
        """The columns that could have a role, such as the events."""
        if wanted is not None:
            return self.find_columns(str(wanted))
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
        """Whether there is a heading for the events and one for their trials or expected number."""
        found = self.matches("events", events), self.matches("trials", trials)
        if not all(found):
            found = self.matches("observed", events), self.matches("expected", trials)
        return all(found) and any(self.names[i] for i in (*found[0], *found[1]))


def list_names(names: Iterable[object]) -> str:
    shown = [repr(one_line(name)[:40]) for name in names if one_line(name)]
    if len(shown) > 20:
        shown = [*shown[:20], "..."]
    return ", ".join(shown)


def make_distinct(names: Iterable[Any], reserved: Iterable[Any]) -> list[Any]:
    """Make the names distinct, by adding " (2)" or the like to any that is reserved or repeated."""
    names = list(names)
    taken = set(reserved)
    result = []
    for name in names:
        free, k = name, 1
        while free in taken or (k > 1 and free in names):
            k += 1
            free = f"{name} ({k})"
        taken.add(free)
        result.append(free)
    return result
