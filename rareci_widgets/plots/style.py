"""What the figures share: their sizes, their axes and their guide lines."""

import io
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from ..stats.intervals.methods import Method
from ..wording.palette import LIGHT
from ..wording.units import Unit
from .fitting import fitter_of
from .looks import looks_of
from .ticks import rate_tick

GUIDE, GRID, TARGET, MISS = (LIGHT[name] for name in ("muted", "rule", "good", "bad"))

N_LABEL = "Sample size, n"
P_LABEL = "True proportion, p"
MARGIN_LABEL = "Expected relative margin"
# In inches. A figure that asks for more does so because it has many rows or panels.
_USUAL_HEIGHT = 4.6


def colour(method: Method) -> str:
    """The colour of a method that is alone in its plot."""
    return looks_of([method])[0].colour


def line(method: Method) -> dict[str, Any]:
    """The look of a method's curve, if it is alone in its plot."""
    return looks_of([method])[0].line


class NotebookFigure(Figure):
    """A figure that shows itself in a notebook without pyplot, which would show it twice."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=110)
        return image.getvalue()


def figure_size(width: float, height: float) -> tuple[float, float]:
    """This size, unless the user has set one in rcParams. Many rows make theirs taller."""
    chosen = tuple(mpl.rcParams["figure.figsize"])
    if chosen == tuple(mpl.rcParamsDefault["figure.figsize"]):
        return width, height
    if height <= _USUAL_HEIGHT:
        return chosen
    scale = mpl.rcParams["font.size"] / mpl.rcParamsDefault["font.size"]
    return chosen[0], max(chosen[1], height * scale)


def new_figure(width: float, height: float) -> Figure:
    return NotebookFigure(figsize=figure_size(width, height), layout="constrained")


def prepare_axes(ax: Axes | None, height: float = 3.8) -> Axes:
    """The given axes, or those of a new pyplot figure, in the house style."""
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots(figsize=figure_size(7.2, height), layout="constrained")
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[:].set_color(LIGHT["edge"])
    ax.tick_params(which="both", color=LIGHT["edge"], labelcolor=GUIDE)
    fitter_of(ax)
    return ax


def show_rates(ax: Axes, name: str, unit: Unit) -> None:
    """Label an x axis of proportions in a unit. The data stay as fractions."""
    ax.xaxis.set_major_formatter(FuncFormatter(lambda rate, _: rate_tick(rate, unit.per)))
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.set_xlabel(unit.heading(name))


def _percent_tick(share: float, _: object) -> str:
    return f"{rate_tick(round(share, 14), 100)}%"


def mark_nominal(ax: Axes, alpha: float, tolerance: float, band: bool = True) -> None:
    """The nominal level and its tolerance, on a y axis in per cent."""
    if band:
        top = min(1 - alpha + tolerance, 1)
        ax.axhspan(1 - alpha - tolerance, top, color=TARGET, alpha=0.12, linewidth=0)
    ax.axhline(1 - alpha, color=GUIDE, linestyle="--", linewidth=0.8)
    ax.yaxis.set_major_formatter(FuncFormatter(_percent_tick))
