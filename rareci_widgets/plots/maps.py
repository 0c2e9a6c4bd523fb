"""Where, in the plane of n and p, a method meets each criterion."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch, PathPatch
from numpy.typing import ArrayLike

from ..inputs.checks import check_array, number, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import ROUNDING, Floats, flat
from ..numerics.progress import progress
from ..stats.intervals.formulas import Bounds
from ..stats.intervals.methods import Method, MethodsLike, find_methods
from ..stats.performance.exact import coverage_of, width_of
from ..wording.numbers import level_text
from . import style
from .legends import add_legend
from .text import literal
from .ticks import round_log_ticks

_COLUMNS, _ROWS = 90, 72
# Coverage is checked at so many steps across a cell, and beside the jumps that the counts within
# _LARGE_JUMPS of 0 or n cause. Other counts are each too unlikely to cause a large one.
_STEPS, _LARGE_JUMPS = 2, 200
# The lower the coverage, the darker its shade, so that the order survives in black and white.
_SHADES = {
    "too low": "#962033",
    "too low in places": "#dc524e",
    "within {}": "#74c890",
    "too high in places": "#b9dbf2",
    "too high": "#f5f8ff",
}
# It runs across the bands of equal np, so that it cannot be taken for them.
_HATCH, _HATCH_COLOUR = "//", "#222222"


def _check_range(name: str, ends: ArrayLike) -> tuple[float, float]:
    values = check_array(name, ends)
    if values.shape != (2,) or values[0] >= values[1]:
        raise ValueError(
            f"{name} must be a pair (low, high) with low < high, but got {show(ends)}."
        )
    return values[0], values[1]


def _remembering(method: Method) -> Method:
    """The method for one n and alpha, whose searches ask about the same counts again and again."""
    if method.function is not None:  # It is summed over, with no search.
        return method
    known: dict[float, tuple[float, float]] = {}

    def bounds(x: Floats, n: Floats, alpha: Floats) -> Bounds:
        counts, back = np.unique(x, return_inverse=True)
        if new := [count for count in counts.tolist() if count not in known]:
            lower, upper = method.bounds(*flat(new, n[0], alpha[0]))
            known.update(zip(new, zip(lower, upper, strict=True), strict=True))
        both = np.reshape([known[count] for count in counts.tolist()], (-1, 2))
        return both[back, 0], both[back, 1]

    return replace(method, bounds=bounds)


def _coverage_range(method: Method, n: float, edges: Floats, alpha: float) -> tuple[Floats, Floats]:
    """The least and the greatest coverage that is found between each two edges of p."""
    few = np.arange(min(n, _LARGE_JUMPS) + 1)
    counts = np.union1d(few, n - few)
    jumps = np.concatenate(method.bounds(*flat(counts, n, alpha)))
    nudge = 1e-9 * np.minimum(jumps, 1 - jumps)
    inner = np.geomspace(edges[:-1], edges[1:], _STEPS + 1)[1:-1].ravel()
    p = np.concatenate([inner, jumps - nudge, jumps + nudge])
    p = np.union1d(edges, p[(p > edges[0]) & (p < edges[-1])])
    coverage = coverage_of(method, *flat(n, p, alpha))
    starts = np.searchsorted(p, edges)
    upper_edge = coverage[starts[1:]]
    least = np.minimum(np.minimum.reduceat(coverage, starts[:-1]), upper_edge)
    most = np.maximum(np.maximum.reduceat(coverage, starts[:-1]), upper_edge)
    return least, most


def _shade(least: Floats, most: Floats, alpha: float, tolerance: float) -> Floats:
    """The position of each cell's shade in `_SHADES`. Too little coverage is the graver fault."""
    low, high = 1 - alpha - tolerance - ROUNDING, 1 - alpha + tolerance + ROUNDING
    return np.select([most < low, least < low, most <= high, least <= high], [0, 1, 2, 3], 4)


def _draw_margin(ax: Axes, n: Floats, p: Floats, margins: Floats, goal: float) -> None:
    """Hatch the region where the margin is too wide, and outline it."""
    if margins.max() <= goal + ROUNDING:
        return
    region = ax.contourf(n, p, margins, levels=[goal + ROUNDING, 2 * margins.max()])
    (outline,) = region.get_paths()
    region.remove()
    ax.add_patch(PathPatch(outline, fill=False, hatch=_HATCH, edgecolor=_HATCH_COLOUR, linewidth=0))
    if margins.min() < goal:
        ax.contour(n, p, margins, levels=[goal], colors="black", linewidths=1.6)


@takes_alpha
def performance_map(
    method: MethodsLike = "wilson",
    n: ArrayLike = (10, 100_000),
    p: ArrayLike = (1e-4, 0.1),
    *,
    alpha: float = 0.05,
    coverage_tol: float = 0.01,
    rel_moe: float = 0.5,
    ax: Axes | None = None,
) -> Axes:
    """Map where, in the plane of n and p, a method meets each of the two criteria.

    The shade shows whether coverage is too low, within its tolerance or too high, and is darker
    where coverage is lower. Hatching shows where the expected relative margin of error is too
    wide. So the method meets both criteria in the green cells that are not hatched.

    Parameters
    ----------
    method : str, callable or dict, default "wilson"
        A name from `METHODS`, or a function ``f(x, n, alpha)`` that returns ``(lower, upper)``.
        A dict with one entry gives it a label.
    n : (int, int), default (10, 100000)
        The least and the greatest sample size.
    p : (float, float), default (0.0001, 0.1)
        The least and the greatest true proportion.
    alpha : float, default 0.05
        One minus the confidence level.
    coverage_tol : float, default 0.01
        How far coverage may be from 1 - alpha.
    rel_moe : float, default 0.5
        The largest expected relative margin of error that is acceptable.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ValueError
        If an argument is outside its range, or n or p is not a rising pair.

    See Also
    --------
    coverage, expected_rel_moe : Plot one criterion along a line through the map.
    rareci_widgets.performance_table : Tabulate both criteria at one p.

    Notes
    -----
    Coverage oscillates, so one point cannot stand for a cell. Each of up to 90 columns is one
    whole n, and each of its 72 cells is a range of p. Exact coverage is computed at the cell's ends
    and middle, and on both sides of each jump that a count within 200 of 0 or n causes. A cell is
    too low or too high "in places" if only some of those points are; one that is both is shown as
    too low in places. A smaller jump, or an n between two columns, may still cross a limit.

    References
    ----------
    McGrath and Burke (2024), sections 5 and 6.

    Examples
    --------
    >>> ax = rc.plots.performance_map("wald", n=(100, 10_000), p=(0.001, 0.1))
    """
    chosen, *others = find_methods(method)
    if others:
        raise ValueError(f"method must be a single method, but got {show(method)}.")
    alpha = number("alpha", alpha)
    tolerance, goal = number("coverage_tol", coverage_tol), number("rel_moe", rel_moe)
    sizes = np.unique(np.rint(np.geomspace(*_check_range("n", n), _COLUMNS)))
    edges = np.geomspace(*_check_range("p", p), _ROWS + 1)
    shades, margins = [], []
    with progress():
        for size in sizes:
            at_size = _remembering(chosen)
            shades.append(_shade(*_coverage_range(at_size, size, edges, alpha), alpha, tolerance))
            margins.append(width_of(at_size, *flat(size, edges, alpha)) / (2 * edges))

    ax = style.prepare_axes(ax, 4.6)
    ax.set(xscale="log", yscale="log", xlabel=style.N_LABEL, ylabel=style.P_LABEL)
    between = np.concatenate([sizes[:1], np.sqrt(sizes[1:] * sizes[:-1]), sizes[-1:]])
    colours = ListedColormap(list(_SHADES.values()))
    # As an image, the cells have no seams between them in a PDF.
    ax.pcolormesh(
        between, edges, np.transpose(shades), cmap=colours, vmin=-0.5, vmax=4.5, rasterized=True
    )
    _draw_margin(ax, sizes, edges, np.transpose(margins), goal)
    ax.set(xlim=(sizes[0], sizes[-1]), ylim=(edges[0], edges[-1]))
    ax.spines[:].set_visible(True)
    round_log_ticks(ax.xaxis)
    round_log_ticks(ax.yaxis)
    limits = f"{level_text(alpha).removesuffix('%')} ± {100 * tolerance:g}%"
    key: list[Artist] = [
        Patch(facecolor=colour, edgecolor=style.GUIDE, linewidth=0.5, label=name.format(limits))
        for name, colour in _SHADES.items()
    ]
    wide = f"relative margin > {goal:g}"
    key.append(Patch(fill=False, hatch=2 * _HATCH, edgecolor="black", linewidth=0.5, label=wide))
    add_legend(ax, columns=3, handles=key)
    ax.set_title(f"{literal(chosen.label)}: coverage", loc="left", fontsize="medium", usetex=False)
    return ax
