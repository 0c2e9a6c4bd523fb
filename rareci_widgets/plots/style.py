"""What the figures share, so that a method looks the same in all of them."""

import io
from decimal import Decimal
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter, PercentFormatter

from ..stats.intervals.methods import METHODS, Method
from ..wording.palette import LIGHT
from ..wording.units import Unit

# Each line also has a dash and a marker, so that none rests on colour.
_GREYS = (LIGHT["ink"], LIGHT["muted"], LIGHT["edge"])
_DASHES = ((6, 2), (1.5, 1.5), (), (6, 2, 1.5, 2), (3, 3), (9, 2, 1.5, 2, 1.5, 2))
_MARKERS = "^soDvPX<>ph*d8"
GUIDE, GRID, TARGET, MISS = (LIGHT[name] for name in ("muted", "rule", "good", "bad"))

N_LABEL = "Sample size, n"
P_LABEL = "True proportion, p"
MARGIN_LABEL = "Expected relative margin"


def colour(method: Method) -> str:
    """Only the methods that the explorers offer have a colour of their own."""
    if method.name in LIGHT:
        return LIGHT[method.name]
    # The others are grey, and the shade changes each time that the dashes start to repeat.
    repeats = list(METHODS).index(method.name) // len(_DASHES)
    return _GREYS[repeats - 1]


def marker(method: Method) -> str:
    return _MARKERS[list(METHODS).index(method.name) % len(_MARKERS)]


def line(method: Method) -> dict[str, Any]:
    return _line_style(colour(method), list(METHODS).index(method.name), method.label)


def nth_line(i: int, label: str) -> dict[str, Any]:
    """The look of a curve that is not a method's. The first is solid."""
    return _line_style(_GREYS[i % len(_GREYS)], i + 2, label)


def _line_style(colour: str, i: int, label: str) -> dict[str, Any]:
    return {"color": colour, "linestyle": (0, _DASHES[i % len(_DASHES)]), "label": label}


class NotebookFigure(Figure):
    """A figure that shows itself in a notebook without pyplot, which would show it twice."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=110)
        return image.getvalue()


def new_figure(width: float, height: float) -> Figure:
    return NotebookFigure(figsize=(width, height), layout="constrained")


def prepare_axes(ax: Axes | None, height: float = 3.8) -> Axes:
    """The given axes, or those of a new pyplot figure, in the house style."""
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots(figsize=(7.2, height), layout="constrained")
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[:].set_color(LIGHT["edge"])
    ax.tick_params(which="both", color=LIGHT["edge"], labelcolor=GUIDE)
    return ax


def legend(ax: Axes, columns: int = 4) -> None:
    """A legend above the axes, where it can hide no data."""
    ax.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=columns,
        frameon=False,
        fontsize="small",
        borderaxespad=0.2,
        handlelength=2.6,
        columnspacing=1.2,
    )


def rate_tick(rate: float, per: int) -> str:
    return f"{Decimal(f'{rate * per:.12g}'):,f}".replace("-", "−")


def show_rates(ax: Axes, name: str, unit: Unit) -> None:
    """Label an x axis of proportions in a unit. The data stay as fractions."""
    ax.xaxis.set_major_formatter(FuncFormatter(lambda rate, _: rate_tick(rate, unit.per)))
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.set_xlabel(unit.heading(name))


def round_log_ticks(ax: Axes) -> None:
    """Add ticks between the powers of ten, if a logarithmic x axis is short."""
    left, right = ax.get_xlim()
    if right < 400 * left:
        ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if right < 26 * left else (1, 3)))


def mark_nominal(ax: Axes, alpha: float, tolerance: float, band: bool = True) -> None:
    """The nominal level and its tolerance, on a y axis in per cent."""
    if band:
        top = min(1 - alpha + tolerance, 1)
        ax.axhspan(1 - alpha - tolerance, top, color=TARGET, alpha=0.12, linewidth=0)
    ax.axhline(1 - alpha, color=GUIDE, linestyle="--", linewidth=0.8)
    ax.yaxis.set_major_formatter(PercentFormatter(1))
