"""How each method is drawn. It has dashes and a marker too, so that nothing rests on colour."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import resources
from typing import Any

from matplotlib.path import Path

from ..stats.intervals.methods import Method
from ..wording.palette import LIGHT
from .text import literal

# The methods that the page computes keep one look everywhere. Their colours are in the palette.
_OWN = {
    "wald": ("^", (6, 2)),
    "clopper-pearson": ("s", (1.5, 1.5)),
    "wilson": ("o", ()),
    "agresti-coull": ("D", (6, 2, 1.5, 2)),
    "jeffreys": ("v", (3, 3)),
    "mid-p": ("P", (9, 2, 1.5, 2, 1.5, 2)),
}
# Any other takes the next of these, as it does in the explorers.
_OTHERS = json.loads(
    resources.files("rareci_widgets.wording").joinpath("other_methods.json").read_text("utf-8")
)
_GREYS = (LIGHT["ink"], LIGHT["muted"], LIGHT["edge"])


@dataclass(frozen=True)
class Look:
    """`label` is ready for matplotlib, and `dashes` are the lengths of dashes and gaps."""

    label: str
    colour: str
    marker: Any
    dashes: tuple[float, ...]

    @property
    def line(self) -> dict[str, Any]:
        """The arguments of `Axes.plot` for a curve."""
        return {"color": self.colour, "linestyle": (0, self.dashes), "label": self.label}

    @property
    def point(self) -> dict[str, Any]:
        """The arguments of `Axes.plot` for points that are not joined."""
        return {"color": self.colour, "marker": self.marker, "linestyle": ""}


def _other_look(label: str, i: int) -> Look:
    # Once the list is used up, its colours are paired with other markers and dashes.
    entry, shape = _OTHERS[i % len(_OTHERS)], _OTHERS[(i + i // len(_OTHERS)) % len(_OTHERS)]
    corners = shape["marker"]
    marker = Path([*corners, corners[0]], closed=True)
    return Look(label, entry["colour"][0], marker, tuple(map(float, shape["dashes"].split())))


def looks_of(methods: Sequence[Method]) -> list[Look]:
    """A different look for each of the methods in one plot."""
    looks, others = [], 0
    for method in methods:
        label = literal(method.label)
        if method.function is None and method.name in _OWN:
            looks.append(Look(label, LIGHT[method.name], *_OWN[method.name]))
        else:
            looks.append(_other_look(label, others))
            others += 1
    return looks


def nth_line(i: int, label: str) -> dict[str, Any]:
    """The look of a curve that is not a method's. The first is solid."""
    marker, dashes = list(_OWN.values())[(i + 2) % len(_OWN)]
    return Look(label, _GREYS[i % len(_GREYS)], marker, dashes).line
