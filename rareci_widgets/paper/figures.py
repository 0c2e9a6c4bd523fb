"""The paper's two figures, drawn from their captions with one panel a method."""

from typing import TYPE_CHECKING

from ..inputs.checks import number, whole
from ..stats.intervals.methods import PAPER_METHODS, find_methods
from ..stats.performance.exact import performance_of
from ..wording.numbers import level_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# p, alpha, the sample sizes, and the points that the paper's text singles out.
_SETTINGS = {
    1: (0.1, 0.01, range(100, 801, 20), {"wald": (260,)}),
    2: (0.01, 0.05, range(1000, 8001, 200), {"agresti-coull": (2600,)}),
}


def figure(k: int) -> "Figure":
    """Draw a figure of the paper: coverage against the expected relative margin, as n grows.

    Parameters
    ----------
    k : {1, 2}
        1 (p = 0.1, 99% intervals) or 2 (p = 0.01, 95% intervals).

    Returns
    -------
    matplotlib.figure.Figure
        A panel for each of the paper's four methods.

    Raises
    ------
    ValueError
        If k is not 1 or 2.

    See Also
    --------
    rareci_widgets.plots.tradeoff : Draw such a panel for any p.

    References
    ----------
    McGrath and Burke (2024), Figures 1 and 2.

    Examples
    --------
    >>> len(rc.paper.figure(2).axes)
    4
    """
    from ..plots import style, tradeoff

    p, alpha, sizes, singled_out = _SETTINGS[int(number("k", k, whole(1, 2, "2")))]
    result = style.new_figure(8, 6)
    panels = result.subplots(2, 2, sharex=True, sharey=True)
    for ax, method in zip(panels.flat, find_methods(PAPER_METHODS), strict=True):
        tradeoff(sizes, p, methods=method, alpha=alpha, ax=ax)
        ax.label_outer()
        for n in singled_out.get(method.name, ()):
            point = performance_of(method, n, p, alpha)
            y = point["coverage"][0]
            above = y > 1 - alpha
            ax.annotate(
                f"n = {n:,}",
                (point["expected_rel_moe"][0], y),
                (0.03, 0.98 if above else 0.02),
                textcoords="axes fraction",
                fontsize="small",
                va="top" if above else "bottom",
                arrowprops={"arrowstyle": "-", "linewidth": 0.6},
            )
    result.suptitle(
        f"{level_text(alpha)} intervals at p = {p}, for n from {sizes[0]:,} (right) "
        f"to {sizes[-1]:,} (left) in steps of {sizes.step}\n"
        "Filled points meet both tolerances; the first is ringed",
        fontsize="medium",
        wrap=True,
    )
    return result
