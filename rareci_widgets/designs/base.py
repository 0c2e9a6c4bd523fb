"""The base of the designs. A subclass gives its bounds and coverage, and inherits the rest."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import MAX_N, number, show
from ..inputs.errors import Argument, InputError
from ..inputs.levels import takes_alpha
from ..numerics.arrays import Bools, Floats, Indices, first_where, flat
from ..numerics.progress import progress
from ..numerics.search import first_true, root
from ..numerics.tails import critical_value
from ..stats.intervals.methods import METHODS, Method, MethodLike, find_method
from ..stats.intervals.proportion import Interval, interval, two_sided_alpha
from ..stats.kinds import TRIALS
from ..stats.performance import own
from ..stats.performance.exact import covering_run
from ..verdicts.questions import check_question
from ..wording.findings import Finding, say
from ..wording.units import check_per, unit_for
from .design_result import DesignAssessment


class Design(ABC):
    """A study design. Its private methods take flat arrays that are already checked."""

    _label: ClassVar[str]

    @abstractmethod
    def _bounds(self, x: Floats, n: Floats, alpha: Floats) -> Floats:
        """The lower and upper bounds as two rows, within 0 to 1. The counts need not be whole."""

    @abstractmethod
    def _coverage(self, n: float, p: float, alpha: float, method: Method | None) -> float:
        """The coverage of this design's interval, or of `method` if there is one."""

    @abstractmethod
    def _description(self) -> Finding:
        """The start of a sentence that says what is allowed for."""

    @abstractmethod
    def _cautions(self, x: float, n: float, alpha: float, side: str) -> Iterator[Finding]:
        """What the reader should know of the assumptions behind this study's bounds.

        `alpha` is that of the two-sided interval that shares them.
        """

    @property
    def _has_equal_tails(self) -> bool:
        """Whether each bound misses with a chance of at most half of alpha."""
        return True

    def _two_sided_alpha(self, alpha: Floats, side: str) -> Floats:
        """The alpha of the two-sided interval that shares the wanted bounds."""
        level = two_sided_alpha(METHODS["clopper-pearson"], alpha, side)
        return level if self._has_equal_tails else alpha

    def _is_contradicted(self, x: float, n: float, alpha: float) -> bool:
        """Whether no p at all would make this count likely, so that the design is in doubt."""
        return False

    def _observed_chance(self, p: Floats) -> Floats:
        """The chance that a trial is counted as an event."""
        return p

    def _estimate(self, seen: Floats) -> Floats:
        """The estimate of p, from the share of the trials that were counted as events."""
        return seen

    def _round_up_size(self, n: Floats) -> Floats:
        """Round n up to the next size that a study can have."""
        return np.ceil(n * (1 - 1e-13))

    def _why_unattainable(self, p: Floats, goal: Floats, alpha: Floats) -> Finding | None:
        """Why no n at all meets one of these goals, or None if each can be met."""
        return None

    def _bound_holds(self, x: Floats, n: Floats, p: Floats, alpha: Floats, side: str) -> Bools:
        """Whether the "lower" bound is at most p, or the "upper" bound is at least p."""
        lower, upper = self._bounds(x, n, alpha)
        return upper >= p if side == "upper" else lower <= p

    def _covering_run(self, n: ArrayLike, p: float, alpha: float, method: Method | None) -> Floats:
        """Two rows: the first and the last count whose interval holds p."""
        n, truth, level = flat(n, p, alpha)
        if method is not None:
            return np.array(covering_run(method, n, truth, level))
        mean = n * self._observed_chance(truth)
        half_width = critical_value(level) * np.sqrt(mean)

        def upper_at_least_p(x: Floats, i: Indices) -> Bools:
            return self._bound_holds(x, n[i], truth[i], level[i], "upper")

        def lower_above_p(x: Floats, i: Indices) -> Bools:
            return ~self._bound_holds(x, n[i], truth[i], level[i], "lower")

        first = first_true(upper_at_least_p, mean - half_width, 0, n)
        beyond = first_true(lower_above_p, mean + half_width, 0, n)
        return np.array([first, beyond - 1])

    def _covering_runs(
        self, n: float, p: float, alpha: float, method: Method | None, likely: tuple[Floats, Floats]
    ) -> Floats:
        """Two rows: the first and the last count of each run whose intervals hold p.

        Only a user's own method can have several runs. Its `likely` range of counts is tried.
        """
        if method is None or method.function is None:
            return self._covering_run(n, p, alpha, method)
        size, truth, level = flat(n, p, alpha)
        runs = own.covering_runs(method.sampled(2**20), size, truth, level, among=likely)
        return np.array(runs[:2])

    def _sample_size(self, p: Floats, goal: Floats, alpha: Floats) -> Floats:
        """The n at which the relative margin meets the goal, or infinity if that is above 1e12."""
        seen = self._observed_chance(p)

        # A squared margin is nearly a straight line in 1 / n, even where it has a floor.
        def gap(inverse_n: Floats, i: Indices) -> Floats:
            lower, upper = self._bounds(seen[i] / inverse_n, 1 / inverse_n, alpha[i])
            return ((upper - lower) / (2 * goal[i] * p[i])) ** 2 - 1

        # No design needs under half of Wald's size, and a plan expects some of each outcome.
        wald = critical_value(alpha) ** 2 * (1 - p) / (goal**2 * p)
        fewest = np.clip(np.maximum(wald, 1 / np.minimum(seen, 1 - seen)) / 2, 1, MAX_N)
        most = np.full(len(p), float(MAX_N))
        every = np.arange(len(p))
        at_both_ends = gap(1 / np.r_[fewest, most], np.r_[every, every])
        at_fewest, at_most = np.split(at_both_ends, 2)
        n = np.where(at_most > 0, np.inf, fewest)
        i = np.flatnonzero(at_fewest * at_most < 0)
        n[i] = 1 / root(lambda t, rows: gap(t, i[rows]), 1 / most[i], 1 / fewest[i])
        return self._round_up_size(n)

    @takes_alpha
    def interval(
        self, x: ArrayLike, n: ArrayLike, *, alpha: ArrayLike = 0.05, side: str = "two-sided"
    ) -> Interval:
        """A confidence interval that allows for this design.

        Parameters
        ----------
        x : array_like
            The number of events, from 0 to `n`.
        n : array_like
            The number of trials, from 1 to 1e12.
        alpha : array_like, default: 0.05
            One minus the confidence level: 0.05 gives a 95% interval.
        side : {"two-sided", "upper", "lower"}, default: "two-sided"
            Whether to give both bounds, or only the upper or the lower one. Choose before looking
            at the counts.

        Returns
        -------
        Interval
            The estimate, the bounds and the margins. The margin is half the interval's width.

        Raises
        ------
        ValueError
            If an argument is outside its range.
        """
        args = Batch(x=x, n=n, alpha=alpha)
        lower, upper = self._bounds(
            args["x"], args["n"], self._two_sided_alpha(args["alpha"], side)
        )
        if side == "upper":
            lower[:] = 0
        elif side == "lower":
            upper[:] = 1
        estimate = self._estimate(args["x"] / args["n"])
        moe = (upper - lower) / 2
        rel_moe = np.divide(moe, estimate, out=np.full(len(moe), np.inf), where=estimate > 0)
        found = Interval(*map(args.result, (estimate, lower, upper, moe, rel_moe)))
        return found._with_description(self._label, args["alpha"], side)

    @takes_alpha
    def assess(
        self,
        x: float,
        n: float,
        *,
        alpha: float = 0.05,
        rel_moe: float = 0.5,
        method: MethodLike = "wilson",
        per: float | None = None,
        limit: float | None = None,
        benchmark: float | None = None,
        side: str = "two-sided",
    ) -> DesignAssessment:
        """Review one study, with an allowance for this design.

        Parameters
        ----------
        x : int
            The number of events, from 0 to `n`.
        n : int
            The number of trials, from 1 to 1e12.
        alpha : float, default: 0.05
            One minus the confidence level: 0.05 gives a 95% interval.
        rel_moe : float, default: 0.5
            The goal for the relative margin of error: half the interval's width, over the estimate.
        method : str or callable, default: "wilson"
            The method of the ordinary interval that is shown for comparison.
        per : int, optional
            The unit in which rates are printed: 100 is per cent, and 1 a plain proportion. By
            default they are proportions, or per 100,000 and up if those would be hard to read.
        limit : float, optional
            A value that p is to be shown to be below, by this design's upper bound. With
            ``side="upper"`` that is a one-sided test, as in `assess`.
        benchmark : float, optional
            A value that p is to be shown to be below or above, by this design's bounds. Give this
            or `limit`, but not both.
        side : {"two-sided", "upper", "lower"}, default: "two-sided"
            Whether to give both bounds, or only the upper or the lower one. Choose before looking
            at the counts.

        Returns
        -------
        DesignAssessment
            The study's intervals and verdict. Print it for a summary.

        Raises
        ------
        ValueError
            If an argument is outside its range, or is an array.
        """
        for name, value in {"x": x, "n": n}.items():
            if np.ndim(value):
                raise ValueError(f"{name} must be a single number here. For many, use interval.")
        alpha, goal = number("alpha", alpha), number("rel_moe", rel_moe)
        found = self.interval(x, n, alpha=alpha, side=side)
        if limit is not None and side == "lower":
            raise InputError(
                "A lower bound cannot show that p is below a limit. Use ",
                Argument("side", "upper"),
                ".",
            )
        chosen = find_method(method)
        ordinary = interval(x, n, method=chosen, alpha=alpha, side=side)
        return DesignAssessment(
            int(number("x", x)),
            int(number("n", n)),
            found.estimate,
            found.lower,
            found.upper,
            rel_moe=found.rel_moe if found.estimate and side == "two-sided" else None,
            alpha=alpha,
            goal=goal,
            method=chosen.name,
            ordinary_lower=ordinary.lower,
            ordinary_upper=ordinary.upper,
            design=self,
            per=check_per(per),
            side=side,
            _own=chosen.if_own(),
            **check_question(TRIALS, limit=limit, benchmark=benchmark),
        )

    @takes_alpha
    def sample_size(
        self, p: ArrayLike, *, rel_moe: ArrayLike = 0.5, alpha: ArrayLike = 0.05
    ) -> Values:
        """The trials at which the margin is `rel_moe` of p, if the count is the one expected.

        A study of this size meets the goal about half the time.

        Parameters
        ----------
        p : array_like
            The anticipated proportion.
        rel_moe : array_like, default: 0.5
            The goal for the relative margin of error: half the interval's width, over the estimate.
        alpha : array_like, default: 0.05
            One minus the confidence level: 0.05 gives a 95% interval.

        Returns
        -------
        int or array_like
            The number of trials. For array arguments, the result has their shape and labels.

        Raises
        ------
        ValueError
            If an argument is outside its range, or no n up to 1e12 reaches the goal. The message
            says what would help.
        """
        args = Batch(p=p, rel_moe=rel_moe, alpha=alpha)
        asked = args["p"], args["rel_moe"], args["alpha"]
        if reason := self._why_unattainable(*asked):
            raise ValueError(say([reason], unit_for(None, args["p"])))
        sizes = self._sample_size(*asked)
        if (i := first_where(sizes > MAX_N)) is not None:
            raise ValueError(
                f"A margin of {show(args['rel_moe'][i])} at p = {show(args['p'][i])}"
                f"{args.where(i)} takes more than the limit of 1e12 trials. Ask for a wider one."
            )
        return args.result(sizes.astype(np.int64))

    @takes_alpha
    def coverage(
        self,
        n: ArrayLike,
        p: ArrayLike,
        *,
        method: MethodLike | None = None,
        alpha: ArrayLike = 0.05,
    ) -> Values:
        """The chance that this design's interval holds the true p.

        The notes on each design say how it is computed.

        Parameters
        ----------
        n : array_like
            The number of trials, from 1 to 1e12.
        p : array_like
            The true proportion, from 1e-12 to 1 - 1e-12.
        method : str or callable, optional
            The method of an ordinary interval, to get its coverage under this design. By default
            the design's own interval is used. Your own function is tried at every likely count,
            except in the very large studies that the manual's page on own methods describes.
        alpha : array_like, default: 0.05
            One minus the confidence level: 0.05 gives a 95% interval.

        Returns
        -------
        float or array_like
            The coverage probability. For array arguments, the result has their shape and labels.

        Raises
        ------
        ValueError
            If an argument is outside its range.
        """
        args = Batch(n=n, p=p, alpha=alpha)
        chosen = None if method is None else find_method(method)
        if chosen and not chosen.ordered and chosen.function is None:
            raise ValueError(f"This coverage is not offered for {chosen.name!r}. Try 'wilson'.")
        cases = zip(*(args[name].tolist() for name in ("n", "p", "alpha")), strict=True)
        with progress():
            chances = [self._coverage(size, truth, level, chosen) for size, truth, level in cases]
        return args.result(np.array(chances, float))

    def _settings(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}
