"""What is said of a plan for n trials.

frontend/wording/plan.ts makes the same verdict, sentence and account of the formula, so those use
only figures that the page can compute.
"""

from dataclasses import replace

from ..numerics.arrays import ROUNDING
from ..stats.intervals.methods import PAPER_METHODS, find_method
from ..wording.findings import Finding
from ..wording.marks import grade_coverage_for_level
from .plan_figures import Scenario, number_to_invite

_WILSON, _EXACT = find_method("wilson"), find_method("clopper-pearson")


def _is_poor(coverage: float, alpha: float) -> bool:
    # Coverage oscillates, so even a good method is a little low at some p.
    return grade_coverage_for_level(coverage, coverage, alpha).word in ("too low", "far too low")


def _better_method(scenario: Scenario) -> str:
    """Wilson if its own plan covers well enough, or else the method that always does."""
    wilson = replace(scenario, method=_WILSON)
    n = wilson.assured
    if isinstance(n, ValueError) or _is_poor(wilson.coverage_nearby(n), scenario.alpha):
        return _EXACT.label
    return _WILSON.label


def _caution(scenario: Scenario, n: int) -> list[Finding]:
    if scenario.p > 0.5:
        return [Finding("plan_other_outcome")]
    coverage, alpha = scenario.coverage_nearby(n), scenario.alpha
    if not _is_poor(coverage, alpha):
        return []
    better = _better_method(scenario)
    return [Finding("plan_covers_poorly", coverage=coverage, alpha=alpha, better=better)]


def _goal(scenario: Scenario) -> dict[str, float]:
    # The assurance is written as a level is, so that it is never rounded to 100%.
    return {"p": scenario.p, "goal": scenario.rel_moe, "risk": 1 - scenario.assurance}


def verdict_findings(scenario: Scenario, n: int) -> list[Finding]:
    if scenario.response < 1:
        invite = number_to_invite(n, scenario.response)
        answer = Finding("plan_invite", n=n, invite=invite, **_goal(scenario))
    else:
        answer = Finding("plan_trials", n=n, **_goal(scenario))
    return [answer, *_caution(scenario, n)]


def protocol_findings(scenario: Scenario, n: int) -> list[Finding]:
    interval = {"method": scenario.method.label, "alpha": scenario.alpha}
    found = [Finding("protocol_size", n=n, **interval, **_goal(scenario))]
    if scenario.response < 1:
        invite = number_to_invite(n, scenario.response)
        found.append(Finding("protocol_invite", n=n, invite=invite, response=scenario.response))
    return found


def formula_findings(scenario: Scenario, n: int) -> list[Finding]:
    """Where the formula's size comes from, and why it is not the one recommended."""
    size = scenario.formula
    if scenario.method.name == _EXACT.name:
        source = "formula_for_each_bound"
    elif scenario.method.name in PAPER_METHODS:
        source = "formula_at_p"
    else:
        source = "formula_on_average"
    chance = scenario.chance(size, scenario.p)
    if size >= n:
        outcome = "formula_no_smaller"
    elif chance >= scenario.assurance * (1 - ROUNDING):
        outcome = "formula_on_a_peak"
    else:
        outcome = "formula_falls_short"
    return [Finding(source, size=size), Finding(outcome, chance=chance, **_goal(scenario))]


def guess_findings(scenario: Scenario, n: int) -> list[Finding]:
    """How far the recommendation holds if the size or the true p is different."""
    found = []
    # For a user's own function, the search proves nothing about every larger n.
    if scenario.method.function is None:
        found.append(Finding("larger_is_assured", n=n, **_goal(scenario)))
    half = scenario.p / 2
    found.append(Finding("if_p_is_lower", n=n, p=half, chance=scenario.chance(n, half)))
    found.append(Finding("nearby_defined"))
    if scenario.p > 0.5:
        found.append(Finding("other_outcome_unmeasured", other=1 - scenario.p))
    return found


def maintained_findings(scenario: Scenario) -> list[Finding]:
    size = scenario.maintained
    if isinstance(size, ValueError):
        return [Finding("maintained_not_found", reason=str(size))]
    if scenario.method.function is not None:
        name = "maintained_sampled"
    else:
        name = "maintained_proven" if size.proven else "maintained_checked"
    limits = {"alpha": scenario.alpha, "tolerance": scenario.coverage_tol, "goal": scenario.rel_moe}
    return [Finding(name, n=size.n, checked_to=size.checked_to, **limits)]


def response_findings(n: int, response: float) -> list[Finding]:
    if response == 1:
        return []
    invite = number_to_invite(n, response)
    return [Finding("response_assumed", n=n, invite=invite, response=response)]
