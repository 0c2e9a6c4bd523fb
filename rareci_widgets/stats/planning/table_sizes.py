"""The sample sizes of a performance table. frontend/explorers/table/core.ts has the same rule."""

import math

from ...numerics.arrays import flat
from .formula import wald_size

_LARGEST_STEP = 5 * 10**10  # The last row then stays below the largest n that is allowed.


def sizes_for_table(p: float, alpha: float, rel_moe: float) -> range:
    """Fourteen round sample sizes, from well short of the goal `rel_moe` to well past it."""
    sixth = float(wald_size(*flat(p, rel_moe * p, alpha))[0]) / 6
    unit = 10 ** max(math.floor(math.log10(sixth)), 0)
    step = unit * math.floor(sixth / unit + 0.5)
    step = min(max(step, 1), _LARGEST_STEP)
    return range(2 * step, 16 * step, step)
