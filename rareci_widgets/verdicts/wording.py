"""An assessment's verdict, sentence by sentence. The intervals explorer has a copy."""

import math
from typing import TYPE_CHECKING

from ..numerics.arrays import flat
from ..stats.intervals.methods import METHODS
from ..stats.intervals.proportion import bounds, two_sided_alpha
from ..stats.planning.further import further_study
from .standings import coverage_standing, margin_standing
from .text import beside, counted, coverage_span, level_text, odds, roughly, significant
from .units import Unit, unit_for

if TYPE_CHECKING:
    from .assessment import Assessment

ASSUMPTION = "This assumes independent trials that share one p."
# Below this relative margin, the paper holds that fewer trials would have done.
_NEEDLESSLY_NARROW = 0.1


def unit_of(study: "Assessment") -> Unit:
    rates = study.estimate, study.lower, study.upper % 1, study.ceiling or 0
    return unit_for(study.per, rates)


def trials_range(least: float, most: float) -> str:
    return (
        f"{roughly(least)} to {roughly(most)}"
        if math.isfinite(most)
        else f"{roughly(least)} or more"
    )


def _on_no_events(study: "Assessment") -> str:
    unit, ceiling = unit_of(study), study.ceiling or study.upper
    text = (
        f"No events were seen. With {level_text(study.alpha)} confidence, p is at most "
        f"{unit.rate(ceiling)}{odds(ceiling)}: that is the exact one-sided ceiling. The size of p "
        "is unknown, and a relative margin is undefined."
    )
    if study.upper < ceiling * (1 - 1e-9):
        label = METHODS[study.method].label
        return f"{text} The {label} upper bound is lower than the data can support."
    if study.side == "two-sided":
        return f"{text} If you set out to give a two-sided interval, keep to that."
    return text


def _on_one_side(study: "Assessment") -> str:
    unit, label = unit_of(study), METHODS[study.method].label
    claim = f"at most {unit.rate(study.upper)}"
    if study.side == "lower":
        claim = f"at least {unit.rate(study.lower)}"
    return (
        f"By the one-sided {level_text(study.alpha)} {label} bound, p is {claim}. One bound has no "
        "margin, so precision is not judged."
    )


def _on_margin(study: "Assessment", rel_moe: float) -> str:
    margin = f"the margin is {beside(rel_moe, study.goal)} of the estimate"
    goal = f"the goal of {100 * study.goal:g}%"
    if margin_standing(rel_moe, study.goal).rank == 0:
        return f"Precise enough: {margin}, within {goal}."
    opening = "Too imprecise to fix the size of p" if rel_moe > 1 else "Not precise enough"
    return f"{opening}: {margin}, above {goal}."


def _on_further_study(study: "Assessment", rel_moe: float) -> str:
    met = margin_standing(rel_moe, study.goal).rank == 0
    if study.estimate > 0.5 or (met and rel_moe >= min(_NEEDLESSLY_NARROW, study.goal / 2)):
        return ""
    plan = further_study(METHODS[study.method], study.x, study.n, study.alpha, study.goal)
    events, trials, least, most = plan[:, 0].tolist()
    ends = trials_range(least, most)
    if met:
        return f"About {roughly(trials)} trials would have met that goal."
    return (
        f"At this rate the goal takes {counted(events, 'event')} in all, or about "
        f"{roughly(trials, above=study.n)} trials ({ends} across the interval)."
    )


def _on_coverage(study: "Assessment") -> str:
    if study.coverage_range is None:
        weighted = study.x % 1 or study.n % 1
        return "These counts are weighted, so coverage is not known." if weighted else ""
    least, most = study.coverage_range
    rank = coverage_standing(least, most, study.alpha).rank
    finding = (
        "never much below",
        "at worst a little below",
        "at worst well below",
        "at worst far below",
        "which is conservative for",
    )[rank]
    if rank in (1, 2, 3) and study.alpha < 0.05:  # A point or two is a lot at such a level.
        finding = f"at worst missing {significant((1 - least) / study.alpha, 2)} times as often as"
    return (
        f"For plausible values of p, coverage is {coverage_span(least, most, study.alpha)}, "
        f"{finding} the stated {level_text(study.alpha)}."
    )


def _on_wilsons_lower_bound(study: "Assessment") -> str:
    if study.method != "wilson" or study.side == "upper" or study.x > 3 or study.estimate > 0.5:
        return ""
    exact, (x, n, alpha) = METHODS["clopper-pearson"], flat(study.x, study.n, study.alpha)
    lower = bounds(exact, x, n, two_sided_alpha(exact, alpha, study.side))[0, 0]
    return (
        "With so few events Wilson's lower bound is too high: the exact one is "
        f"{unit_of(study).rate(lower)}."
    )


def _on_the_other_outcome(study: "Assessment") -> str:
    others = counted(study.n - study.x, "event")
    text = f"The other outcome is the rarer one, and the harder test: assess {others}."
    return text if study.estimate > 0.5 and study.side == "two-sided" else ""


def verdict_on(study: "Assessment") -> str:
    if study.x == 0:
        return _on_no_events(study)
    if study.x == study.n:
        return (
            "Every trial was an event, so the rare outcome is the other one. "
            f"Assess that instead, as 0 events in {counted(study.n, 'trial')}."
        )
    if study.rel_moe is None:
        sentences = [_on_one_side(study)]
    else:
        sentences = [_on_margin(study, study.rel_moe), _on_further_study(study, study.rel_moe)]
    sentences += [_on_coverage(study), _on_wilsons_lower_bound(study), _on_the_other_outcome(study)]
    return " ".join(filter(None, sentences))
