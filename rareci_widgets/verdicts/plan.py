"""A recommended sample size, with the words for a protocol."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..inputs.arguments import Batch, Values
from ..inputs.checks import check_array
from ..inputs.labels import as_frame, shaped_like
from ..inputs.levels import takes_alpha
from ..stats.intervals.methods import Method, MethodLike, find_method
from ..wording.findings import Finding
from ..wording.marks import grade_coverage_for_level
from ..wording.numbers import coverage_text, level_text, significant
from ..wording.results import Row, Verdict, extra
from ..wording.units import Unit, check_per, unit_for
from . import plan_findings
from .plan_figures import RESPONSE, Scenario, number_to_invite

if TYPE_CHECKING:
    import pandas as pd

_ASSUMPTIONS = ("p", "rel_moe", "alpha", "assurance", "coverage_tol", "response")
_ANSWERS = ("n", "invite", "coverage", "coverage_nearby")


@dataclass(frozen=True)
class Plan(Verdict):
    """A recommended sample size. Print it for a report, or take its `sentence` for a protocol.

    The maintained size can be slow to find, so the search waits until it is wanted: by one of the
    last four properties, `to_dict`, `to_frame` or the report of a single plan.

    Attributes
    ----------
    n : int or array_like
        The recommended number of trials, which is the assured sample size.
    invite : int or array_like
        `n` divided by `response`, rounded up. Inviting that many gives `n` responses on average.
    p : float or array_like
        The anticipated proportion.
    rel_moe : float or array_like
        The goal for the relative margin of error.
    method : str
        The name of the interval method.
    alpha : float or array_like
        One minus the confidence level.
    assurance : float or array_like
        The required chance of meeting the goal.
    coverage_tol : float or array_like
        How far coverage may be from its level, for the maintained size.
    response : float or array_like
        The share of those invited who are expected to respond.
    coverage : float or array_like
        The exact coverage with `n` trials, at `p`.
    coverage_nearby : float or array_like
        The least coverage with `n` trials for a proportion from 0.8 to 1.2 times `p`. If `p` is
        above one half, it is ``1 - p`` that is multiplied.
    sample_size : int or array_like
        The size that the function `sample_size` gives, which makes no allowance for chance.
    per : int or None
        The unit in which rates are printed, or None to choose one that is easy to read.

    See Also
    --------
    plan : A recommended sample size, with a sentence for a protocol.
    """

    n: Values
    invite: Values
    p: Values
    rel_moe: Values
    method: str
    alpha: Values
    assurance: Values
    coverage_tol: Values
    response: Values
    coverage: Values
    coverage_nearby: Values
    sample_size: Values
    per: int | None = extra()
    _scenarios: tuple[Scenario, ...] = extra(())

    @property
    def assured_sample_size(self) -> Values:
        """The same as `n`."""
        return self.n

    @property
    def maintained_sample_size(self) -> Values:
        """The size from which coverage and the expected margin stay within tolerance, or None."""
        return self._of_maintained("n")

    @property
    def proven(self) -> Values:
        """Whether the maintained size is proved to hold for every larger n, or None."""
        return self._of_maintained("proven")

    @property
    def checked_to(self) -> Values:
        """The largest n that the search for the maintained size reached, or None."""
        return self._of_maintained("checked_to")

    @property
    def maintained_error(self) -> Values:
        """Why the maintained size was not found, or None if it was."""
        sizes = (scenario.maintained for scenario in self._scenarios)
        return self._shape(str(size) if isinstance(size, ValueError) else None for size in sizes)

    def _shape(self, values: Iterable[Any]) -> Values:
        return shaped_like(self.p, np.array(list(values)))

    def _of_maintained(self, name: str) -> Values:
        sizes = (scenario.maintained for scenario in self._scenarios)
        return self._shape(
            None if isinstance(size, ValueError) else getattr(size, name) for size in sizes
        )

    def _fields(self) -> dict[str, Any]:
        searched = ("maintained_sample_size", "proven", "checked_to", "maintained_error")
        properties = {name: getattr(self, name) for name in ("assured_sample_size", *searched)}
        return super()._fields() | properties

    def _table(self) -> pd.DataFrame:
        """The assumptions and then the answers, with no wait for the maintained sizes."""
        names = ["p", "rel_moe", "alpha", "assurance", "response", *_ANSWERS]
        if all(scenario.response == 1 for scenario in self._scenarios):
            names = [name for name in names if name not in ("response", "invite")]
        return as_frame({name: getattr(self, name) for name in names})

    def __str__(self) -> str:
        if self._is_single():
            return super().__str__()
        # pandas would drop the middle columns of a wide table, and n is among them.
        return f"{self._title()}\n{self._table().to_string(max_rows=60)}"

    def _unit(self) -> Unit:
        return unit_for(self.per, self.p)

    def _title(self) -> str:
        label = self._scenarios[0].method.label if self._scenarios else self.method
        if not self._is_single():
            return f"Recommended sample sizes (n), with the {label} interval"
        p = self._unit().rate_as_given(self.p)
        return f"The sample size if p is {p}, with the {level_text(self.alpha)} {label} interval"

    def _rows(self) -> Iterator[Row]:
        if self.n is not None:
            yield Row("Assured size", f"{self.n:,} (recommended)")
            if self.response < 1:
                yield Row("Number to invite", f"{self.invite:,}")
            yield Row("Expected events", significant(self.n * self.p))
            yield Row("Coverage at this p", coverage_text(self.coverage, self.alpha))
            least = self.coverage_nearby
            grade = grade_coverage_for_level(least, least, self.alpha)
            yield Row("Coverage nearby", f"as low as {coverage_text(least, self.alpha)}", grade)
        yield Row("Formula size", f"{self.sample_size:,}")
        maintained = self._scenarios[0].maintained
        if not isinstance(maintained, ValueError):
            yield Row("Maintained size", f"{maintained.n:,}")

    def _findings(self) -> list[Finding]:
        if self.n is None:
            return []
        return plan_findings.verdict_findings(self._scenarios[0], self.n)

    def _report_findings(self) -> list[Finding]:
        return plan_findings.protocol_findings(self._scenarios[0], self.n)

    def _explanation(self) -> str:
        """Why the formula's size is not the one recommended, for the planning explorer."""
        return self._say(plan_findings.formula_findings(self._scenarios[0], self.n))

    def _notes(self) -> Iterator[list[Finding]]:
        (scenario,) = self._scenarios
        if self.n is not None:
            yield plan_findings.formula_findings(scenario, self.n)
            yield plan_findings.guess_findings(scenario, self.n)
            yield plan_findings.response_findings(self.n, self.response)
        yield plan_findings.maintained_findings(scenario)
        yield [Finding("margin_defined"), Finding("assumption")]


def _check_lengths(p: ArrayLike, rel_moe: ArrayLike) -> None:
    """Two lists of different lengths were surely meant as a grid, so say how to get one."""
    guesses, goals = check_array("p", p), check_array("rel_moe", rel_moe)
    if guesses.ndim == goals.ndim == 1 and len({guesses.size, goals.size} - {1}) > 1:
        raise ValueError(
            f"p and rel_moe are taken in pairs, but p has {guesses.size} values and rel_moe has "
            f"{goals.size}. For every combination, give p as a column: np.c_[p]."
        )


def _answers(scenario: Scenario) -> dict[str, Any]:
    n = scenario.assured
    if isinstance(n, ValueError):
        return dict.fromkeys(_ANSWERS)
    return {
        "n": n,
        "invite": number_to_invite(n, scenario.response),
        "coverage": scenario.coverage(n),
        "coverage_nearby": scenario.coverage_nearby(n),
    }


def attempt_plan(method: Method, per: float | None, **assumptions: ArrayLike) -> Plan:
    """A plan whose `n` is None if it is a single one and that search fails.

    The command then still prints the other sizes.
    """
    per = check_per(per)
    _check_lengths(assumptions["p"], assumptions["rel_moe"])
    args = Batch({"response": RESPONSE}, **assumptions)
    rows = zip(*(args[name].tolist() for name in _ASSUMPTIONS), strict=True)
    scenarios = tuple(Scenario(method, *row) for row in rows)
    found = []
    for i, scenario in enumerate(scenarios):
        found.append({"sample_size": scenario.formula, **_answers(scenario)})
        if args.shape and isinstance(scenario.assured, ValueError):
            raise ValueError(f"There is no plan{args.where(i)}: {scenario.assured}")
    figures = {
        name: args.result(np.array([row[name] for row in found]))
        for name in ("sample_size", *_ANSWERS)
    }
    given = {name: args.result(args[name]) for name in _ASSUMPTIONS}
    return Plan(**figures, **given, method=method.name, per=per, _scenarios=scenarios)


@takes_alpha
def plan(
    p: ArrayLike,
    rel_moe: ArrayLike = 0.5,
    *,
    method: MethodLike = "wilson",
    alpha: ArrayLike = 0.05,
    assurance: ArrayLike = 0.9,
    coverage_tol: ArrayLike = 0.01,
    response: ArrayLike = 1,
    per: float | None = None,
) -> Plan:
    """Recommend a sample size for estimating p, with a sentence for a protocol.

    The size is that of `assured_sample_size`, at which a study is likely to meet its goal. The
    paper's formula usually gives a smaller one, which meets it only about half the time.

    Arrays give a sensitivity table. They are broadcast, so two lists are taken in pairs. For every
    combination, give one of them as a column, as in the last example.

    Parameters
    ----------
    p : array_like
        The anticipated proportion. If in doubt, give the lowest that is plausible.
    rel_moe : array_like, default: 0.5
        The goal for the relative margin of error: half the interval's width, over the estimate.
    method : str or callable, default: "wilson"
        The interval method: one of `METHODS`, an alias of one, or a function ``f(x, n, alpha)``
        that returns ``(lower, upper)``.
    alpha : array_like, default: 0.05
        One minus the confidence level: 0.05 gives a 95% interval.
    assurance : array_like, default: 0.9
        The required chance of meeting the goal.
    coverage_tol : array_like, default: 0.01
        How far coverage may be from 1 - alpha, on either side. It sets the maintained size, and
        does not change the recommendation.
    response : array_like, default: 1
        The share of those invited who are expected to respond, from 1e-6 to 1.
    per : int, optional
        The unit in which rates are printed: 100 is per cent, and 1 a plain proportion. By default
        they are proportions, or per 100,000 and up if those would be hard to read.

    Returns
    -------
    Plan
        The size, the number to invite and a verdict. Print it for a report.

    Raises
    ------
    ValueError
        If an argument is outside its range, or the search for the recommended size would be too
        long or pass 9e15 trials.

    See Also
    --------
    assured_sample_size : The number of trials that meets a margin with a high chance.
    sample_size : The number of trials for a margin, by formula.
    maintained_sample_size : The number of trials from which both criteria stay met.
    stopping_plan : A plan that stops at a set number of events.
    ceiling_plan : The number of trials that shows p to be below a limit.

    References
    ----------
    McGrath and Burke (2024), Appendix A and Table 11, for the formula and the maintained size. The
    assured size is not in the paper.

    Examples
    --------
    >>> study = rc.plan(1 / 20_000, rel_moe=0.4, response=0.9)
    >>> study.n, study.invite
    (631668, 701854)
    >>> rc.plan([0.01, 0.02], rel_moe=0.5).n.tolist()
    [2242, 1062]
    >>> rc.plan([[0.01], [0.02]], rel_moe=[0.3, 0.4, 0.5]).n.tolist()
    [[5264, 3155, 2242], [2575, 1576, 1062]]
    """
    result = attempt_plan(
        find_method(method),
        per,
        p=p,
        rel_moe=rel_moe,
        alpha=alpha,
        assurance=assurance,
        coverage_tol=coverage_tol,
        response=response,
    )
    for scenario in result._scenarios:
        if isinstance(scenario.assured, ValueError):
            raise scenario.assured
    return result
