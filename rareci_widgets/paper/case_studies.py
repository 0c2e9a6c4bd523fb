"""The three studies of the paper's section 8."""

from __future__ import annotations

from typing import NamedTuple

from ..inputs.checks import choice, flag, number
from ..inputs.levels import takes_alpha
from ..stats.intervals.methods import MethodLike, find_method
from ..verdicts.assess import assessment_of
from ..verdicts.grades import REL_MOE_TOLERANCES
from ..verdicts.study_results import Assessment


class _Study(NamedTuple):
    events: int
    trials: int
    published_estimate: float


_STUDIES = {
    # Sawyer et al. (2017) give only a percentage: 1.3% of all 6,310 children, so about 82.
    # The paper's 13.7% is their figure for the children who met the ADHD criteria.
    "adhd": _Study(82, 6310, 0.137),
    "vaccine": _Study(8, 21_720, 8 / 21_720),
    "aircraft": _Study(23, 21_600_000, 1.1e-6),
}


def as_published(
    name: str, n: int | None = None, method: MethodLike = "wald", alpha: float = 0.05
) -> Assessment:
    """A study at the paper's rounded estimate, and at another size if `n` is given."""
    study = _STUDIES[name]
    n = n or study.trials
    chosen = find_method(method)
    events = round(study.published_estimate * n, 9 if chosen.function is None else None)
    return assessment_of(Assessment, chosen, events, n, alpha, REL_MOE_TOLERANCES[0])


@takes_alpha
def case_study(
    name: str, *, raw: bool = False, method: MethodLike = "wald", alpha: float = 0.05
) -> Assessment:
    """Assess one of the paper's three case studies.

    Parameters
    ----------
    name : {"adhd", "vaccine", "aircraft"}
        The study.
    raw : bool, default False
        False follows the paper, which starts from a rounded estimate, so that the number of events
        need not be whole. True starts from the counts. The ADHD study reports no count: its 82
        events are worked back from 1.3% of 6,310.
    method : str or callable, default "wald"
        One of `METHODS`, or your own function, as in `interval`. The paper discusses the Wald
        interval. A function takes only whole counts, so it is given the nearest one.
    alpha : float, default 0.05
        One minus the confidence level.

    Returns
    -------
    rareci_widgets.Assessment
        The study's interval, with its grades and verdict.

    Raises
    ------
    ValueError
        If there is no such study or method.

    See Also
    --------
    rareci_widgets.assess : Assess any count in the same way.

    References
    ----------
    McGrath and Burke (2024), section 8.

    Examples
    --------
    >>> [round(rc.paper.case_study("adhd", raw=raw).rel_moe, 2) for raw in (False, True)]
    [0.06, 0.22]
    """
    study = _STUDIES[choice("case study", name, _STUDIES)]
    alpha = number("alpha", alpha)
    if not flag("raw", raw):
        return as_published(name, method=method, alpha=alpha)
    goal = REL_MOE_TOLERANCES[0]
    return assessment_of(Assessment, find_method(method), study.events, study.trials, alpha, goal)
