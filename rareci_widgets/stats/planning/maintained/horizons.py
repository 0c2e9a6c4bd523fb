"""Sample sizes beyond which the paper's four methods provably stay within a tolerance.

The argument is in docs/proof.md. `sd` is sqrt(n p (1 - p)), and distances are in counts.
"""

import math

from scipy.special import ndtr

from ....numerics.tails import critical_value


def _covering_distances(name: str, sd: float, z: float) -> tuple[float, float]:
    """Every count within the first distance of np covers p; none beyond the second does."""
    wald = math.hypot(z * sd, z * z / 2)
    return {
        "wald": (wald - z * z / 2, wald + z * z / 2),
        "clopper-pearson": (wald - z * z / 2, math.hypot(z * sd, z * z / 6) + z * z / 6 + 1),
        "wilson": (z * sd, z * sd),
        "agresti-coull": (z * sd, math.hypot(z * sd, z * z / math.sqrt(2)) + z * z),
    }[name]


def coverage_limits(name: str, sd: float, alpha: float) -> tuple[float, float]:
    """Lower and upper limits for coverage. Both close in on 1 - alpha as `sd` grows."""
    inner, outer = _covering_distances(name, sd, float(critical_value(alpha)))
    near, far, variance = inner - 1, outer + 1, sd * sd
    lowest = 1 - 2 * ndtr(-near / math.sqrt(variance + near / 3)) if near > 0 else 0
    highest = 1 - 2 * ndtr(-far / math.sqrt(variance - far / 2)) if far <= variance else 1
    return float(lowest), float(highest)


def coverage_horizon(name: str, p: float, alpha: float, tolerance: float) -> float:
    """An n from which coverage is within `tolerance` of 1 - alpha; infinity if none is found."""
    sd = 1.0
    while sd < 1e8:
        lowest, highest = coverage_limits(name, sd, alpha)
        if lowest >= 1 - alpha - tolerance and highest <= 1 - alpha + tolerance:
            return float(math.ceil(sd * sd / (p * (1 - p))))
        sd *= 1.02
    return math.inf


def margin_horizon(p: float, alpha: float, moe: float) -> float:
    """An n from which the expected margin is at most `moe`, since it is below (z sd + k) / n."""
    z = float(critical_value(alpha))
    k, slope = 1 + z + 4 * z * z / 3, z * math.sqrt(p * (1 - p))
    return float(math.ceil(((slope + math.sqrt(slope * slope + 4 * moe * k)) / (2 * moe)) ** 2))
