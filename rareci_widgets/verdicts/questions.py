"""The two questions that a study may be asked: about a limit, or about a benchmark."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.checks import number
from ..inputs.errors import Argument, InputError
from ..numerics.arrays import ROUNDING, Bools
from ..stats.intervals.two_groups import side_of
from ..stats.kinds import Kind


def check_question(kind: Kind, **question: float | None) -> dict[str, Any]:
    """The limit or the benchmark, if one was given."""
    asked = {k: number(k, v, kind.rate_rule) for k, v in question.items() if v is not None}
    if len(asked) > 1:
        raise InputError(
            "Give ", Argument("limit"), " or ", Argument("benchmark"), ", but not both."
        )
    return asked


def is_below_limit(upper: ArrayLike, limit: float) -> Bools:
    """Whether a one-sided upper bound shows the truth to be below a limit."""
    # A test of just the planned size passes, though rounding may put its bound just over.
    return np.less_equal(upper, limit * (1 + ROUNDING))


def is_above_limit(lower: ArrayLike, limit: float) -> Bools:
    """Whether a lower bound shows the truth to be above a limit."""
    return side_of(limit, lower, np.inf) == "above"
