"""Two groups compared."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

from ..inputs.checks import resolve_method_name
from ..stats.intervals.differences import DIFFERENCE
from ..stats.intervals.ratios import RATIO
from ..stats.intervals.two_groups import are_trials
from ..stats.performance.groups import difference_coverage, ratio_coverage
from ..verdicts.comparisons import Comparison, every_comparison
from . import traits
from .base import BaseExplorer
from .schema import read_schema

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


def _check_method(_: str, name: Any) -> str:
    methods = {**RATIO.methods, **DIFFERENCE.methods}
    return resolve_method_name(
        "method", name, {key: method.aliases for key, method in methods.items()}
    )


class ComparisonExplorer(BaseExplorer):
    """Each method's `ratio_interval` or `difference_interval`, with a verdict and its coverage.

    Parameters
    ----------
    x1
        The events in group 1.
    n1
        Group 1's trials or, for a ratio, its exposure.
    x2
        The events in group 2.
    n2
        Group 2's trials or exposure.
    measure
        How the two rates are compared.
    per
        Show a difference per so many trials. None leaves it to its size.
    method
        The method that the verdict is for. For trials, use "melded". If this is None, or
        does not suit the measure or the sizes, the verdict is for the library's default.

    See Also
    --------
    ratio_interval, difference_interval : The intervals that it shows.

    Examples
    --------
    >>> rc.ComparisonExplorer(8, 21_720, 162, 21_728, method="melded").result.finding
    'below'
    """

    _schema = read_schema("comparison")
    _own_checks: ClassVar = {"method": _check_method}

    def _check(self, state: dict[str, Any]) -> None:
        counts = [state[name] for name in ("x1", "n1", "x2", "n2")]
        if state["measure"] == "difference" and not are_trials(*counts):
            raise traits.SettingError(
                "A difference needs whole numbers of trials, no fewer than the events, but got "
                "{:,} in {:,.14g} and {:,} in {:,.14g}.".format(*counts)
            )

    def _comparisons(self) -> list[Comparison]:
        return every_comparison(self.measure, **self._arguments("x1", "n1", "x2", "n2", "alpha"))

    @property
    def result(self) -> Comparison:
        """The comparison that the verdict is for."""
        every = self._comparisons()
        chosen = next((each for each in every if each.method == self.method), every[0])
        return replace(chosen, per=self.per)

    def _coverage(self, method: str) -> float:
        x1, n1, x2, n2 = self.x1, self.n1, self.x2, self.n2
        both_outcomes = are_trials(x1, n1, x2, n2) and 0 < x1 < n1 and 0 < x2 < n2
        if not both_outcomes or min(x1, x2) > self._schema.constants["most_events_for_coverage"]:
            return math.nan
        coverage = ratio_coverage if self.measure == "ratio" else difference_coverage
        return coverage(n1, x1 / n1, n2, x2 / n2, method=method, alpha=self.alpha)

    def to_frame(self) -> "pd.DataFrame":
        """Each method's estimate and bounds, and its coverage at the estimates.

        As on screen, that is only for trials with both outcomes, and not for large counts.
        """
        import pandas as pd

        rows = [(c.method, c.estimate, *c, self._coverage(c.method)) for c in self._comparisons()]
        return self._with_settings(
            pd.DataFrame(rows, columns=["method", "estimate", "lower", "upper", "coverage"])
        )

    def _draw(self, ax: "Axes") -> None:
        from ..plots import comparison

        comparison(**self._arguments("x1", "n1", "x2", "n2", "measure", "alpha", "per"), ax=ax)
