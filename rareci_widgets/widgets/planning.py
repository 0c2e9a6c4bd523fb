"""Sample sizes, and what they buy."""

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ..inputs.checks import MIN_P
from ..numerics.arrays import LARGEST_WHOLE, Floats, flat
from ..numerics.tails import critical_value
from ..stats.intervals.methods import Method
from ..stats.performance.exact import performance_of
from ..stats.planning.assured import assurance_of, assured_sample_size
from ..stats.planning.formula import size_of
from ..verdicts.plan import Plan, plan
from .schema import read_schema
from .supplying import ComparingExplorer, size_or_none

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


class PlanningExplorer(ComparingExplorer):
    """A recommended sample size, and how each method's size by formula fares (section 4).

    With a relative margin, it shows the verdict of `plan` and can copy its sentence.

    Parameters
    ----------
    p
        The guess that the plan is made for: the paper's p*.
    true_p
        The proportion that the study then meets, or None if the guess is right.
    margin
        Whether to plan for `rel_moe` or for `moe`.
    rel_moe
        The goal for the relative margin. Assurance refers to it under either plan.
    moe
        The fixed margin. Giving it sets `margin` to "fixed".
    assurance
        The chance of meeting the goal that the recommended size must give.
    response
        The share of those invited who are expected to respond.

    See Also
    --------
    plan : The recommendation.
    sample_size, assured_sample_size : The sizes that it shows.

    Examples
    --------
    >>> rc.PlanningExplorer(1e-4, methods="wilson").to_frame().n.tolist()
    [249309]
    """

    _schema = read_schema("planning")

    def _with_implied(self, settings: dict[str, Any]) -> dict[str, Any]:
        # Otherwise `moe` would be accepted and have no effect.
        return {"margin": "fixed", **settings} if "moe" in settings else settings

    def _formula_size(self, method: Method, guess: float) -> Floats:
        moe = self.moe if self.margin == "fixed" else self.rel_moe * guess
        return size_of(method, *flat(guess, moe, self.alpha))

    def _outcome(self, method: Method) -> dict[str, Floats]:
        """How the formula's size for the guess fares at the true p."""
        n = self._formula_size(method, self.p)
        if n[0] > LARGEST_WHOLE:
            raise ValueError(f"No sample size was found at which {method.label} meets the goal.")
        p = self.true_p or self.p
        chance = assurance_of(method, *flat(n, p, self.rel_moe, self.alpha))
        return {**performance_of(method, n, p, self.alpha), "assurance": chance}

    def _assured_size(self, method: Method) -> int:
        options = self._arguments("rel_moe", "alpha", "assurance")
        return assured_sample_size(self.true_p or self.p, method=method, **options)

    def _plan(self, method: Method) -> Plan:
        options = self._arguments("rel_moe", "alpha", "assurance", "response", "per")
        # A protocol must name a built-in method as others know it, whatever its label here.
        return plan(self.p, method=method.if_own() or method.name, **options)

    def _recommendation(self, method: Method) -> dict[str, Any]:
        try:
            study = self._plan(method)
        except ValueError as error:
            verdict = f"No size can be recommended. {error}"
            return {"verdict": verdict, "sentence": "", "explanation": ""}
        return {
            "verdict": study.verdict,
            "sentence": study.sentence,
            "explanation": study._explanation(),
        }

    def _size_curve(self, method: Method) -> list[tuple[float, int]]:
        least = max(min(1e-6, self.p / 10), self._schema.fields["p"].low)
        guesses = np.geomspace(least, 0.5, 13)
        sizes = [size_or_none(partial(self._formula_size, method, guess)) for guess in guesses]
        return [(guess, n) for guess, n in zip(guesses, sizes, strict=True) if n is not None]

    def _assurance_curve(self, method: Method, n: float) -> Floats:
        """Points along the true p, closer together where the chance is likely to rise."""
        events = float(critical_value(self.alpha) / self.rel_moe) ** 2
        rise = events / (n + events)
        spread = 1.2 + 6 / np.sqrt(events)
        shown = [self.p, self.true_p or self.p, rise]
        wide = np.geomspace(min(shown) / 10, 10 * max(shown), 40)
        p = np.concatenate([wide, np.geomspace(rise / spread, rise * spread, 60)])
        p = np.unique(np.clip(p, MIN_P, 0.5))
        return np.column_stack([p, assurance_of(method, *flat(n, p, self.rel_moe, self.alpha))])

    def _numbers(self, method: Method) -> dict[str, Any]:
        outcome = {name: values[0] for name, values in self._outcome(method).items()}
        return {
            "n": outcome["n"],
            "coverage": outcome["coverage"],
            "margin": outcome["expected_rel_moe"],
            "assurance": outcome["assurance"],
            "assured_n": size_or_none(lambda: self._assured_size(method)),
            "recommendation": self._recommendation(method),
            "sizes": self._size_curve(method),
            "assurances": self._assurance_curve(method, outcome["n"]),
        }

    @property
    def result(self) -> Plan:
        """The `plan` for the guess and `rel_moe`, by Wilson's method if shown, or the first."""
        return self._plan(self._main_method())

    def to_frame(self) -> "pd.DataFrame":
        """Each method's size by formula, how it fares at the true p, and the assured size there.

        The column `p` is the true p, and `guess` is the p that the plan is made for.
        """
        asked = {"guess": self.p, "assurance_goal": self.assurance}

        def columns(method: Method) -> dict[str, Any]:
            return {**self._outcome(method), "assured_n": self._assured_size(method), **asked}

        return self._frame(columns)

    def _draw(self, ax: "Axes") -> None:
        from ..plots import sample_size

        p = np.geomspace(max(self.p / 30, 1e-10), min(30 * self.p, 0.5), 60)
        goal = self._arguments("moe" if self.margin == "fixed" else "rel_moe")
        sample_size(p, **goal, methods=self._methods(), **self._arguments("alpha", "per"), ax=ax)
        ax.axvline(self.p, color="black", linewidth=0.6)
