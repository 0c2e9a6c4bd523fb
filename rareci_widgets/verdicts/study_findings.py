"""The findings about one study. frontend/wording/study.ts chooses the same ones."""

from collections.abc import Iterator

from ..numerics.arrays import flat
from ..wording.findings import Finding
from ..wording.marks import grade_coverage_for_level, grade_margin_for_goal
from .study import Study

# Below this relative margin, the paper holds that a smaller study would have done.
_NEEDLESSLY_NARROW = 0.1
# Up to this many events, Wilson's lower bound misses far too often.
FEW = 3
_NOT_SHOWN_BY_SIDE = {
    "two-sided": "benchmark_not_shown",
    "upper": "not_below_benchmark",
    "lower": "not_above_benchmark",
}
_COVERAGE_BY_RANK = ("on_target", "a_little_low", "low", "far_too_low", "conservative")


def _on_limit(study: Study) -> Iterator[Finding]:
    asked = {"alpha": study.alpha, "limit": study.limit}
    if study.finding == "below":
        yield Finding("below_limit", ceiling=study.ceiling, **asked)
    elif study._is_above_limit:
        yield Finding("above_limit", floor=study.floor, **asked)
    else:
        yield Finding("limit_not_shown", ceiling=study.ceiling, **asked)


def _on_benchmark(study: Study) -> Iterator[Finding]:
    shown = {"below": "below_benchmark", "above": "above_benchmark"}
    name = shown.get(study.finding or "", _NOT_SHOWN_BY_SIDE[study.side])
    lower, upper = study._exact_bounds(study.side)
    figures = {"alpha": study.alpha, "side": study.side, "lower": lower, "upper": upper}
    yield Finding(name, benchmark=study.benchmark)
    yield Finding("exact_interval", benchmark=study.benchmark, **figures)


def _on_question(study: Study) -> Iterator[Finding]:
    """The answer to the user's own question, if they asked one."""
    if study.limit is not None and study._lot:
        yield study._lot.finding_on(study.limit)
    elif study.limit is not None:
        yield from _on_limit(study)
    elif study.benchmark is not None:
        yield from _on_benchmark(study)


def _on_exact_bound(study: Study) -> Iterator[Finding]:
    """The exact bound beside an approximate one, if there is one bound or only one outcome."""
    if study._method.name == "clopper-pearson":
        return
    both = study.side == "two-sided"
    if study.side == "upper" or (both and study.estimate == 0):
        yield Finding("exact_ceiling", alpha=study.alpha, ceiling=study.ceiling)
    elif study.side == "lower" or study._others == 0:
        yield Finding("exact_floor", alpha=study.alpha, floor=study.floor)


def _on_one_side(study: Study) -> Iterator[Finding]:
    name = "at_most" if study.side == "upper" else "at_least"
    bounds = {"lower": study.lower, "upper": study.upper}
    yield Finding(name, alpha=study.alpha, method=study._method.label, **bounds)
    yield from _on_exact_bound(study)


def on_goal(rel_moe: float, goal: float) -> Finding:
    """Whether a relative margin meets its goal."""
    if grade_margin_for_goal(rel_moe, goal).rank == 0:
        name = "precise"
    elif rel_moe > 1:
        name = "size_unknown"
    else:
        name = "imprecise"
    return Finding(name, rel_moe=rel_moe, goal=goal)


def _on_margin(study: Study, rel_moe: float) -> Iterator[Finding]:
    judged = on_goal(rel_moe, study.goal)
    yield judged
    x, size = study._counts
    if x > study._others:
        yield Finding("other_is_rarer", others=study._others)
    elif judged.name != "precise":
        if study.events_needed is None:  # A user's own method may never meet the goal.
            return
        events, needed, least, most = study._further_study
        sizes = {"needed": needed, "size": size, "least": least, "most": most}
        yield Finding("more_needed", events=events, **sizes)
    elif rel_moe < min(_NEEDLESSLY_NARROW, study.goal / 2):
        yield Finding("less_needed", needed=study._further_study[1])


def _on_precision(study: Study) -> Iterator[Finding]:
    x, size = study._counts
    if x == 0 and study.side != "lower":
        yield Finding("no_events", alpha=study.alpha, ceiling=study.ceiling)
    elif study._others == 0 and study.side != "upper":
        yield Finding("all_events", alpha=study.alpha, floor=study.floor, size=size)
    elif study.rel_moe is None:
        yield from _on_one_side(study)
    else:
        yield from _on_margin(study, study.rel_moe)


def _on_weights(study: Study) -> Iterator[Finding]:
    if study._kind.is_weighted(*flat(*study._counts)).item():
        yield Finding("coverage_unknown")


def _on_coverage(study: Study) -> Iterator[Finding]:
    if study.coverage_range is None:
        yield from _on_weights(study)
        return
    (least, most), alpha = study.coverage_range, study.alpha
    rank = grade_coverage_for_level(least, most, alpha).rank
    # Above 95%, a small shortfall multiplies the misses, so the finding says by how much.
    name = "misses_often" if rank in (1, 2, 3) and alpha < 0.05 else _COVERAGE_BY_RANK[rank]
    figures = {"least": least, "most": most, "alpha": alpha, "times": (1 - least) / alpha}
    yield Finding(f"coverage_{name}", **figures)


def _falls_short(study: Study, bound: float, exact: float) -> bool:
    """Whether a bound falls short of the exact one by more than rounding does."""
    return abs(bound - study.estimate) < abs(exact - study.estimate) * (1 - 1e-6)


def _on_unsupported(study: Study) -> Iterator[Finding]:
    """Where the method's bound claims more than the exact one-sided bound does."""
    x, label = study._counts[0], study._method.label
    ceiling, floor = study.ceiling or study.upper, study.floor
    judged = study.side == "upper" or (study.side == "two-sided" and x == 0)
    if judged and _falls_short(study, study.upper, ceiling):
        yield Finding("upper_unsupported", method=label)
    judged = study.side == "lower" or (study.side == "two-sided" and study._others == 0)
    if judged and _falls_short(study, study.lower, floor):
        yield Finding("lower_unsupported", method=label)


def _on_few(study: Study) -> Iterator[Finding]:
    """Cautions for a two-sided interval, when one outcome occurred three times or fewer."""
    x, others = study._counts[0], study._others
    if study.side != "two-sided":
        return
    if x == 0 or others == 0:
        yield Finding("keep_two_sides")
    elif study._method.name == "wilson" and x <= min(FEW, others):
        yield Finding("score_lower_too_high", exact=study._exact_bounds(study.side)[0])
    elif study._method.name == "wilson" and others <= FEW:
        yield Finding("score_upper_too_low", exact=study._exact_bounds(study.side)[1])


def findings_of(study: Study) -> list[Finding]:
    # A limit or a benchmark is tested exactly, whatever the method. No advice on the margin is
    # given, because collecting more data after a test would spoil its level.
    if answer := list(_on_question(study)):
        return [*answer, *_on_weights(study)]
    cautions = list(_on_unsupported(study)) or _on_few(study)
    return [*_on_precision(study), *_on_coverage(study), *cautions]


def findings_for_report(study: Study) -> list[Finding]:
    """The findings for a report: the counts and the interval, and only the essential cautions."""
    x, size = study._counts
    names = ("estimate", "lower", "upper", "alpha", "side")
    figures = {name: getattr(study, name) for name in names}
    found = [Finding("quoted", x=x, size=size, method=study._method.label, **figures)]
    if unsupported := list(_on_unsupported(study)):
        found += [*unsupported, *_on_exact_bound(study)]
    return [*found, *_on_question(study), *_on_weights(study)]
