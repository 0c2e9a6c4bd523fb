"""The chance that a weighted sum of independent beta variables is above 0, by quadrature."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from .arrays import Bools, Floats, Indices
from .quantiles import beta_quantile_logit
from .tails import log_beta_cdf, log_logit_density

# By the number of terms. With three there is a rule within a rule, so each has fewer nodes.
_RULES = {2: np.polynomial.legendre.leggauss(48), 3: np.polynomial.legendre.leggauss(28)}
# The largest double below 1.
_TOP = 1 - 2.0**-53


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
        """With a tail of at most one half below it, or above."""
        value, i = self.mean, self.sd > 0
        if upper:
            value[i] = special.expit(-beta_quantile_logit(self.b[i], self.a[i], tail[i]))
        else:
            value[i] = special.expit(beta_quantile_logit(self.a[i], self.b[i], tail[i]))
        return value

    def beyond(self, value: Floats, above: Bools) -> Floats:
        """P(B > value) where `above`, and P(B < value) elsewhere."""
        chance = np.where(above, self.mean > value, self.mean < value).astype(float)
        i = (self.sd > 0) & (value > 0) & (value < 1)
        a, b, p = self.a[i], self.b[i], value[i]
        chance[i] = np.exp(log_beta_cdf(*np.where(above[i], [b, a, 1 - p, p], [a, b, p, 1 - p])))
        return chance


Term = tuple[Floats, Beta]  # A weight, and its variable.


def chance_positive(terms: Sequence[Term], shift: Floats, least: Floats) -> Floats:
    """P(shift + the sum of weight times variable > 0), good down to a chance of `least`."""
    parts = np.array([[weight, *variable] for weight, variable in terms])
    # Doubles are too coarse near 1, so a variable there is written as 1 less its mirror.
    weight, a, b = parts.transpose(1, 0, 2)
    shift = shift + (weight * (a > b)).sum(axis=0)
    parts = np.where(a > b, [-weight, b, a], [weight, a, b]).transpose(1, 0, 2)
    spreads = np.array([np.abs(weight) * variable.sd for weight, variable in terms])
    # The widest comes last, so that every integrand is smooth on the scale of its own variable.
    parts = np.take_along_axis(parts, np.argsort(spreads, axis=0)[:, None], axis=0)
    return _integrated(parts, shift, np.sqrt(-2 * np.log(least * 1e-10)), max(len(terms), 2))


def _integrated(parts: Floats, shift: Floats, depth: Floats, terms: int) -> Floats:
    """Over the first variable, to `depth` standard deviations. Each part is weight, a and b."""
    (weight, a, b), rest = parts[0], parts[1:]
    variable = Beta(a, b)
    if not len(rest):
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(weight == 0, shift > 0, variable.beyond(-shift / weight, weight > 0))
    chance = np.empty(len(shift))
    i = weight * variable.sd == 0
    if i.any():
        chance[i] = _integrated(rest[..., i], (shift + weight * variable.mean)[i], depth[i], terms)
    i = ~i
    weight, variable, rest, shift, depth = (
        weight[i],
        variable.at(i),
        rest[..., i],
        shift[i],
        depth[i],
    )

    # Past these the other terms cannot change the sign, and at them the integrand has a kink.
    sure = (-shift - np.minimum(rest[:, 0], 0).sum(axis=0)) / weight
    hopeless = (-shift - np.maximum(rest[:, 0], 0).sum(axis=0)) / weight
    mean, reach, skew = variable.mean, depth * variable.sd, 0.4 * depth**2 / (a + b)[i]
    low = np.maximum(np.maximum(mean - reach - skew * mean, 0), np.minimum(sure, hopeless))
    high = np.minimum(np.minimum(mean + reach + skew * (1 - mean), 1), np.maximum(sure, hopeless))
    roots, weights = _RULES[terms]
    width, row = np.maximum(high - low, 0), np.repeat(np.arange(len(low)), len(roots))
    values = np.clip((low[:, None] + width[:, None] * (roots + 1) / 2).ravel(), 1e-300, _TOP)
    density = np.exp(log_logit_density(*variable.at(row), values, 1 - values)) / (
        values * (1 - values)
    )
    given = _integrated(rest[..., row], shift[row] + weight[row] * values, depth[row], terms)
    area = (density * given).reshape(-1, len(roots)) @ weights * width / 2
    chance[i] = np.minimum(area + variable.beyond(sure, weight > 0), 1)
    return chance
