"""Ticks that are round numbers, and whose labels never run into each other."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, Locator, LogLocator, MaxNLocator, NullFormatter
from matplotlib.transforms import Bbox

from .text import width_of


def rate_tick(rate: float, per: int) -> str:
    return f"{Decimal(f'{rate * per:.12g}'):,f}".replace("-", "−")


def _scientific_tick(value: float, _: object) -> str:
    mantissa, exponent = f"{value:.11e}".split("e")
    factor = "" if float(mantissa) == 1 else rf"{float(mantissa):.12g}{{\times}}"
    return rf"$\mathdefault{{{factor}10^{{{int(exponent)}}}}}$"


def round_log_ticks(axis: Axis) -> None:
    """Label round numbers between the powers of ten, if a logarithmic axis is short."""
    low, high = sorted(axis.get_view_interval())
    if high >= 400 * low:
        return
    if high < 5 * low:
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    else:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 26 * low else (1, 3)))
    if low >= 1e-4 and high < 1e7:
        axis.set_major_formatter(FuncFormatter(lambda value, _: rate_tick(value, 1)))
    else:
        axis.set_major_formatter(FuncFormatter(_scientific_tick))
    axis.set_minor_formatter(NullFormatter())


def _roughness(ticks: Sequence[float]) -> float:
    """How far some ticks are from round: 0 is roundest, then 1, 2, 5, 15 and 25 times 10ᵏ."""
    digits = [f"{abs(tick):.6e}".partition("e")[0].replace(".", "").rstrip("0") for tick in ticks]
    return float(np.mean([int(each) if each else -100 for each in digits]))


def _in_view(axis: Any, ticks: Sequence[float]) -> list[float]:
    low, high = sorted(axis.get_view_interval())
    slack = 1e-10 * (high - low) if axis.get_scale() == "linear" else 1e-10 * abs(low)
    return [tick for tick in ticks if low - slack <= tick <= high + slack]


class SpacedLocator(Locator):
    """Another locator's ticks, or every second or third of them if their labels need the space."""

    def __init__(self, base: Locator) -> None:
        self.base = base

    def set_params(self, **options: Any) -> None:
        self.base.set_params(**options)

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        return self.base.nonsingular(v0, v1)

    def view_limits(self, vmin: float, vmax: float) -> tuple[float, float]:
        return self.base.view_limits(vmin, vmax)

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        return self.base.tick_values(vmin, vmax)

    def __call__(self) -> Sequence[float]:
        axis: Any = self.axis
        every = self.base()
        ticks = _in_view(axis, every)
        if len(ticks) < 2 or self._fit(ticks):
            return every
        for step in range(2, len(ticks)):
            choices = [ticks[start::step] for start in range(step)]
            if fitting := [each for each in choices if len(each) > 1 and self._fit(each)]:
                return min(fitting, key=_roughness)
        return [min(ticks, key=lambda tick: _roughness([tick]))]

    def _fit(self, ticks: list[float]) -> bool:
        axis: Any = self.axis
        label, box = axis.majorTicks[0].label1, axis.axes.bbox
        size = label.get_fontsize()
        if axis.axis_name == "x":
            texts = axis.get_major_formatter().format_ticks(ticks)
            lengths = np.array([width_of(text, label) + 0.6 * size for text in texts])
            pixels = box.width
        else:
            lengths, pixels = np.full(len(ticks), 1.3 * size), box.height
        scale = axis.get_transform().transform
        shares = np.abs(np.diff(scale(np.array(ticks))) / np.ptp(scale(axis.get_view_interval())))
        gaps = shares * pixels * 72 / axis.axes.figure.dpi
        return bool((gaps >= (lengths[1:] + lengths[:-1]) / 2).all())


class RoomForLastLabel(Artist):
    """It draws nothing, and has a layout leave room for the last label of the x axis.

    That label may be left out while the layout is measured, and then fit after all.
    """

    def get_tightbbox(self, renderer: Any = None) -> Bbox | None:
        ax: Any = self.axes
        locator, label = ax.xaxis.get_major_locator(), ax.xaxis.majorTicks[0].label1
        if not (isinstance(locator, SpacedLocator) and label.get_visible() and ax.axison):
            return None
        if not (ticks := _in_view(ax.xaxis, locator.base())):
            return None
        text = ax.xaxis.get_major_formatter().format_ticks(ticks)[-1]
        half = width_of(text, label) / 2 * ax.figure.dpi / 72
        x, y = ax.get_xaxis_transform().transform((ticks[-1], 0))
        return Bbox.from_bounds(x, y, half, 1)


def widest_label(axis: Any) -> float:
    """The width in points of the widest label on an axis, or 0 if they are hidden."""
    label = axis.majorTicks[0].label1
    if not (label.get_visible() and axis.axes.axison):
        return 0
    ticks = _in_view(axis, axis.get_majorticklocs())
    texts = axis.get_major_formatter().format_ticks(ticks)
    return max((width_of(text, label) for text in texts), default=0)


def space_ticks(axis: Axis) -> None:
    """Keep an axis's labels apart, unless its ticks were placed by hand."""
    locator = axis.get_major_locator()
    if isinstance(locator, MaxNLocator | LogLocator):
        axis.set_major_locator(SpacedLocator(locator))
