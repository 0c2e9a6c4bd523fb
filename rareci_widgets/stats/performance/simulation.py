"""Monte Carlo counterparts of the exact results: Appendices C and D."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...inputs.arguments import Batch
from ...inputs.checks import number
from ...inputs.levels import takes_alpha
from ...numerics.arrays import Floats, flat
from ...numerics.tails import critical_value
from ...wording.numbers import significant
from ...wording.results import Result, Row
from ..intervals.margin import MarginInterval, require_events
from ..intervals.methods import Method, MethodLike, find_method
from ..intervals.proportion import bounds_and_moe


@dataclass(frozen=True)
class Simulation(Result):
    """A method's performance, estimated from random samples.

    Attributes
    ----------
    coverage : float
        The share of the intervals that held p.
    coverage_se : float
        The standard error of `coverage`.
    expected_rel_moe : float
        The mean margin of error, divided by p.
    expected_rel_moe_se : float
        The standard error of `expected_rel_moe`.
    replicates : int
        The number of samples drawn.

    See Also
    --------
    simulate : Coverage and margin, estimated from random samples.
    """

    coverage: float
    coverage_se: float
    expected_rel_moe: float
    expected_rel_moe_se: float
    replicates: int

    def _title(self) -> str:
        return f"{self.replicates:,} simulated samples"

    def _rows(self) -> list[Row]:
        margin, error = significant(self.expected_rel_moe), significant(self.expected_rel_moe_se, 2)
        return [
            Row("Coverage", f"{self.coverage:.2%} (standard error {self.coverage_se:.2%})"),
            Row("Expected relative margin", f"{margin} (standard error {error})"),
        ]


def _draw(
    method: Method, n: float, p: float, alpha: float, replicates: int, seed: int
) -> tuple[Floats, ...]:
    """Random counts, with the lower bound, upper bound and margin of each."""
    size = int(number("replicates", replicates))
    rng = np.random.default_rng(int(number("seed", seed)))
    x = rng.binomial(int(n), p, size).astype(float)
    distinct, back = np.unique(x, return_inverse=True)
    lower, upper, moe = bounds_and_moe(method, *flat(distinct, n, alpha))
    return x, lower[back], upper[back], moe[back]


@takes_alpha
def simulate(
    n: int,
    p: float,
    *,
    method: MethodLike = "wilson",
    alpha: float = 0.05,
    replicates: int = 5000,
    seed: int = 0,
) -> Simulation:
    """Estimate coverage and expected relative margin from random samples (Appendix C).

    Parameters
    ----------
    n : int
        The number of trials in each sample.
    p : float
        The true proportion.
    method : str or callable, default: "wilson"
        One of `METHODS`, an alias such as "gfi" or "repro", or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : float, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    replicates : int, default: 5000
        The number of samples. The paper draws 5,000.
    seed : int, default: 0
        The seed of the random numbers. The same seed gives the same samples, whatever the method.

    Returns
    -------
    Simulation
        The two estimates and their standard errors.

    Raises
    ------
    ValueError
        If an argument is outside its range.

    See Also
    --------
    coverage : The exact coverage of a method.
    expected_rel_moe : The exact expected relative margin of a method.

    References
    ----------
    McGrath and Burke (2024), Appendix C.

    Examples
    --------
    >>> study = rc.simulate(1000, 0.01, method="gfi")
    >>> abs(study.coverage - rc.coverage(1000, 0.01, method="gfi")) < 3 * study.coverage_se
    True
    """
    p = number("p", p)
    chosen = find_method(method)
    trials = number("n", n)
    alpha = number("alpha", alpha)
    _, lower, upper, moe = _draw(chosen, trials, p, alpha, replicates, seed)
    hits = (lower <= p) & (p <= upper)
    margins = moe / p
    root_of_count = np.sqrt(len(moe))
    return Simulation(
        float(hits.mean()),
        float(hits.std(ddof=1) / root_of_count),
        float(margins.mean()),
        float(margins.std(ddof=1) / root_of_count),
        len(moe),
    )


@takes_alpha
def expected_rel_moe_interval(
    x: int,
    n: int,
    *,
    method: MethodLike = "wilson",
    alpha: float = 0.05,
    replicates: int = 100_000,
    seed: int = 0,
) -> MarginInterval:
    """A Monte Carlo delta-method interval for the expected relative margin (section 8).

    The paper names this approach without giving its steps. Here, samples drawn at the estimate give
    the expected relative margin and its slope in p, and the delta method does the rest.

    Parameters
    ----------
    x : int
        The number of events, from 1 to n - 1.
    n : int
        The number of trials.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or your own function
        ``f(x, n, alpha)`` that returns ``lower, upper``.
    alpha : float, default: 0.05
        One minus the confidence level of both the method's interval and this one.
    replicates : int, default: 100000
        The number of samples.
    seed : int, default: 0
        The seed of the random numbers. The same seed gives the same samples.

    Returns
    -------
    MarginInterval
        The expected relative margin at the estimate, and its bounds.

    Raises
    ------
    ValueError
        If an argument is outside its range, or x is 0 or n.

    See Also
    --------
    rel_moe_interval : An interval for the Wald interval's observed relative margin.
    expected_rel_moe : The exact expected relative margin of a method.

    References
    ----------
    McGrath and Burke (2024), section 8.

    Examples
    --------
    >>> margin = rc.expected_rel_moe_interval(23, 21_600_000, method="wald")
    >>> round(margin.lower, 2), round(margin.upper, 2)
    (0.32, 0.49)
    """
    events, trials, alpha = number("x", x), number("n", n), number("alpha", alpha)
    require_events(Batch(x=events, n=trials))
    if events == trials:
        raise ValueError(f"x must be below n, but both are {events:.0f}: no sample could differ.")
    p = events / trials
    counts, _, _, moe = _draw(find_method(method), trials, p, alpha, replicates, seed)
    estimate = moe.mean() / p
    # The slope in p of a binomial mean is its covariance with the count, over p (1 - p).
    slope = (np.cov(moe, counts)[0, 1] / (p * (1 - p)) - estimate) / p
    half_width = critical_value(alpha) * abs(slope) * np.sqrt(p * (1 - p) / trials)
    return MarginInterval(
        float(estimate), float(max(estimate - half_width, 0)), float(estimate + half_width)
    )
