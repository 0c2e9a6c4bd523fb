"""Where a table came from, what was counted, and what has been found out about its rows."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypedDict


class TotalsLeftOut(TypedDict):
    """How many rows are totals, and their labels as they are listed in a warning."""

    rows: int
    names: str


class TotalWordKept(TypedDict):
    """A label that reads like a total, in a row that was not taken for one."""

    column: str
    value: str


class UnequalMix(TypedDict):
    """A column whose mix differs between groups, and the rate ratio that this alone would give."""

    column: str
    times: float


@dataclass(frozen=True)
class Origin:
    """A table's description. Users see it in a DataFrame's attrs, under the fields' names."""

    # The user's own headings for the counts. `size` is None if each row is one trial, or if
    # `non_events` was given. In attrs it goes under `size_key`, "trials" or "exposure".
    events: str | None
    size_key: str
    size: str | None
    non_events: str | None = None

    # The file, and any lines of text that stood under its table.
    file: str | None = None
    sheet: str | None = None
    footnotes: list[str] = field(default_factory=list)

    # The arguments of `read_counts` that were applied.
    invert: bool = False
    where: list[str] = field(default_factory=list)
    label: list[str] = field(default_factory=list)
    totals: bool = True

    # What the search for totals found.
    left_out: TotalsLeftOut | None = None
    kept: TotalWordKept | None = None

    # For running totals: the columns that tell the series apart, and each time column's last value.
    series: list[str] | None = None
    latest: dict[str, str] | None = None

    # For grouped rows: the columns grouped by, and whether rates vary within the groups.
    by: list[str] = field(default_factory=list)
    uneven: bool | None = None
    # A copy of `latest`, if a group adds up several running totals of one series.
    running: dict[str, str] | None = None
    # Whether the rows that are added up seem to share their trials, as causes of death do.
    shared: bool = False
    mix: UnequalMix | None = None

    def to_attrs(self) -> dict[str, Any]:
        """Return the fields as JSON data, leaving out those that have their default values."""
        attrs: dict[str, Any] = {"events": self.events, self.size_key: self.size}
        defaults = Origin(None, self.size_key, None)
        for name in _OPTIONAL:
            if (value := getattr(self, name)) != getattr(defaults, name):
                attrs[name] = value
        return attrs

    @classmethod
    def from_attrs(cls, attrs: Mapping[Any, Any], size_key: str) -> "Origin":
        """Read back what `to_attrs` wrote. Any of the keys may have been dropped since."""
        present = {name: attrs[name] for name in _OPTIONAL if name in attrs}
        return cls(attrs.get("events"), size_key, attrs.get(size_key), **present)


_OPTIONAL = [f.name for f in fields(Origin) if f.name not in ("events", "size_key", "size")]
