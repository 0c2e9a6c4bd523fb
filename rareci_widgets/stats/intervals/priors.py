"""Bayesian intervals from a beta prior, as methods of the user's own."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from ...inputs.arguments import Batch, Values
from ...inputs.checks import RULES, Rule, number, whole
from ...numerics.arrays import LARGEST_WHOLE
from ...numerics.quantiles import any_beta_quantile_logit
from .own import IntervalFunction

_SHAPE = Rule("a number from 1e-6 to 1e12", lambda v: (v >= 1e-6) & (v <= 1e12))
# A search for a sample size may go beyond the largest n that a study can have.
_COUNTS = {"x": whole(0, int(LARGEST_WHOLE), "n"), "n": RULES["size"]}


@dataclass(frozen=True, repr=False)
class _BetaPrior:
    a: float
    b: float

    def __call__(
        self, x: ArrayLike, n: ArrayLike, alpha: ArrayLike = 0.05
    ) -> tuple[Values, Values]:
        args = Batch(_COUNTS, x=x, n=n, alpha=alpha)
        a, b = args["x"] + self.a, (args["n"] - args["x"]) + self.b
        tail = args["alpha"] / 2
        lower = expit(any_beta_quantile_logit(a, b, tail))
        upper = expit(-any_beta_quantile_logit(b, a, tail))
        return args.result(lower), args.result(np.maximum(upper, lower))

    @property
    def __name__(self) -> str:
        return f"Beta({self.a:g}, {self.b:g}) prior"

    def __repr__(self) -> str:
        return f"beta_prior({self.a:.15g}, {self.b:.15g})"


def beta_prior(a: float, b: float) -> IntervalFunction:
    """A Bayesian interval method, to pass as `method`: the equal tails of a beta posterior.

    With a Beta(a, b) prior, x events in n trials give the posterior Beta(x + a, n - x + b). The
    interval leaves alpha / 2 of it on each side, even when x is 0 or n.

    Parameters
    ----------
    a : float
        The prior's first shape, from 1e-6 to 1e12. It acts as a number of earlier events.
    b : float
        The prior's second shape, from 1e-6 to 1e12. It acts as a number of earlier non-events.

    Returns
    -------
    callable
        A function ``f(x, n, alpha)`` that returns ``lower, upper``, for single values or arrays.

    Raises
    ------
    ValueError
        If a shape is outside its range.

    See Also
    --------
    interval : A confidence interval for a proportion.
    coverage : The exact coverage of a method.

    Notes
    -----
    This is a credible interval, so its coverage can be far from 1 - alpha where the prior is
    wrong. ``beta_prior(0.5, 0.5)`` is the method "jeffreys", except that "jeffreys" sets the lower
    bound to 0 when x = 0, and the upper bound to 1 when x = n.

    References
    ----------
    This is not in McGrath and Burke (2024). It is judged by their equations 1 and 2.

    Examples
    --------
    >>> prior = rc.beta_prior(0.5, 50)
    >>> round(rc.coverage(2000, 0.005, method=prior), 4)
    0.9443
    """
    return _BetaPrior(number("a", a, _SHAPE), number("b", b, _SHAPE))
