"""The chance that a weighted sum of independent beta variables is above 0, by quadrature."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from .arrays import Bools, Floats, Indices
from .quantiles import any_beta_quantile_logit
from .tails import log_beta_cdf, log_logit_density

# Gauss-Legendre rules, by the number of terms. Three terms need a double integral, so fewer nodes.
_RULES = {2: np.polynomial.legendre.leggauss(48), 3: np.polynomial.legendre.leggauss(28)}
# The largest double below 1.
_BELOW_ONE = 1 - 2.0**-53


class Beta(NamedTuple):
    """Beta(a, b). With a = 0 it is always 0, and with b = 0 always 1."""

    a: Floats
    b: Floats

    @classmethod
    def for_lower_limits(cls, x: Floats, n: Floats) -> "Beta":
        """The variable whose quantiles are Clopper-Pearson's lower limits."""
        return cls(x, n - x + 1)

    @classmethod
    def for_upper_limits(cls, x: Floats, n: Floats) -> "Beta":
        """The variable whose quantiles are Clopper-Pearson's upper limits."""
        return cls(x + 1, n - x)

    @property
    def mean(self) -> Floats:
        return self.a / (self.a + self.b)

    @property
    def sd(self) -> Floats:
        total = self.a + self.b
        return np.sqrt(self.a * self.b / (total + 1)) / total

    def at(self, rows: Indices | Bools) -> "Beta":
        return Beta(self.a[rows], self.b[rows])

    def quantile(self, tail: Floats, upper: bool = False) -> Floats:
        """The value with a chance of `tail` <= 1/2 below it, or above it if `upper` is true."""
        value, i = self.mean, self.sd > 0
        if upper:
            value[i] = special.expit(-any_beta_quantile_logit(self.b[i], self.a[i], tail[i]))
        else:
            value[i] = special.expit(any_beta_quantile_logit(self.a[i], self.b[i], tail[i]))
        return value

    def beyond(self, value: Floats, above: Bools) -> Floats:
        """P(B > value) where `above`, and P(B < value) elsewhere."""
        chance = np.where(above, self.mean > value, self.mean < value).astype(float)
        i = (self.sd > 0) & (value > 0) & (value < 1)
        a, b, p = self.a[i], self.b[i], value[i]
        # The upper tail of B is the lower tail of 1 - B, whose shapes are swapped.
        lower_tail = np.where(above[i], [b, a, 1 - p, p], [a, b, p, 1 - p])
        chance[i] = np.exp(log_beta_cdf(*lower_tail))
        return chance


Term = tuple[Floats, Beta]  # A weight, and its variable.


def chance_positive(terms: Sequence[Term], shift: Floats, smallest_chance: Floats) -> Floats:
    """P(shift + the sum of weight times variable > 0), accurate down to `smallest_chance`."""
    parts = np.array([[weight, *variable] for weight, variable in terms])
    # Doubles are too coarse near 1, so a variable B there is written as 1 - Beta(b, a).
    weight, a, b = parts.transpose(1, 0, 2)
    shift = shift + np.where(a > b, weight, 0.0).sum(axis=0)
    parts = np.where(a > b, [-weight, b, a], [weight, a, b]).transpose(1, 0, 2)
    spreads = np.array([np.abs(weight) * variable.sd for weight, variable in terms])
    # The widest comes last, so that every integrand is smooth on the scale of its own variable.
    order = np.argsort(spreads, axis=0)
    parts = np.take_along_axis(parts, order[:, None], axis=0)
    depth = np.sqrt(-2 * np.log(smallest_chance * 1e-10))
    return _integrate_terms(parts, shift, depth, max(len(terms), 2))


def _integrate_terms(parts: Floats, shift: Floats, depth: Floats, terms: int) -> Floats:
    """P(shift + the weighted variables > 0), by integrating over the first and recursing.

    Each of the `parts` is a weight and two shapes. The integral runs `depth` standard deviations
    from the mean. `terms` is how many parts there were at first, which chooses the rule.
    """
    weight, a, b = parts[0]
    rest = parts[1:]
    variable = Beta(a, b)
    if not len(rest):
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(weight == 0, shift > 0, variable.beyond(-shift / weight, weight > 0))
    chance = np.empty(len(shift))
    fixed = weight * variable.sd == 0
    if fixed.any():
        moved = shift + weight * variable.mean
        chance[fixed] = _integrate_terms(rest[..., fixed], moved[fixed], depth[fixed], terms)
    varies = ~fixed
    weight, shift, depth = weight[varies], shift[varies], depth[varies]
    variable = variable.at(varies)
    rest = rest[..., varies]

    # Past these the other terms cannot change the sign, and at them the integrand has a kink.
    always_positive = (-shift - np.minimum(rest[:, 0], 0).sum(axis=0)) / weight
    never_positive = (-shift - np.maximum(rest[:, 0], 0).sum(axis=0)) / weight
    mean = variable.mean
    half_width = depth * variable.sd
    skew = 0.4 * depth**2 / (variable.a + variable.b)
    low = np.maximum(mean - half_width - skew * mean, 0)
    high = np.minimum(mean + half_width + skew * (1 - mean), 1)
    low = np.maximum(low, np.minimum(always_positive, never_positive))
    high = np.minimum(high, np.maximum(always_positive, never_positive))

    roots, weights = _RULES[terms]
    width = np.maximum(high - low, 0)
    row = np.repeat(np.arange(len(low)), len(roots))
    nodes = low[:, None] + width[:, None] * (roots + 1) / 2
    values = np.clip(nodes.ravel(), 1e-300, _BELOW_ONE)
    logit_density = np.exp(log_logit_density(*variable.at(row), values, 1 - values))
    density = logit_density / (values * (1 - values))
    moved = shift[row] + weight[row] * values
    conditional = _integrate_terms(rest[..., row], moved, depth[row], terms)
    area = (density * conditional).reshape(-1, len(roots)) @ weights * width / 2
    chance[varies] = np.minimum(area + variable.beyond(always_positive, weight > 0), 1)
    return chance
