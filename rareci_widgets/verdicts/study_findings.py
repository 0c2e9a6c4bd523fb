"""What is found of one study. frontend/wording/study.ts finds the same."""

from collections.abc import Iterator

from ..wording.findings import Finding
from ..wording.marks import coverage_standing, margin_standing
from .study import Study

# Below this relative margin, the paper holds that a smaller study would have done.
_NEEDLESSLY_NARROW = 0.1
# Up to this many events, Wilson's lower bound misses far too often.
FEW = 3
_COVERAGE_BY_RANK = ("on_target", "a_little_low", "low", "far_too_low", "conservative")


def _on_no_events(study: Study) -> Iterator[Finding]:
    ceiling = study.ceiling or study.upper
    yield Finding("no_events", alpha=study.alpha, ceiling=ceiling)
    if study.upper < ceiling * (1 - 1e-6):
        yield Finding("upper_unsupported", method=study._method.label)
    elif study.side == "two-sided":
        yield Finding("keep_two_sides")


def _on_one_side(study: Study) -> Iterator[Finding]:
    name = "at_most" if study.side == "upper" else "at_least"
    bounds = {"lower": study.lower, "upper": study.upper}
    yield Finding(name, alpha=study.alpha, method=study._method.label, **bounds)


def _on_margin(study: Study, rel_moe: float) -> Iterator[Finding]:
    met = margin_standing(rel_moe, study.goal).rank == 0
    name = "precise" if met else "size_unknown" if rel_moe > 1 else "imprecise"
    yield Finding(name, rel_moe=rel_moe, goal=study.goal)
    x, size = study._counts
    if x > study._others:
        yield Finding("other_is_rarer", others=study._others)
    elif not met:
        events, needed, least, most = study._further
        sizes = {"needed": needed, "size": size, "least": least, "most": most}
        yield Finding("more_needed", events=events, **sizes)
    elif rel_moe < min(_NEEDLESSLY_NARROW, study.goal / 2):
        yield Finding("less_needed", needed=study._further[1])


def _on_coverage(study: Study) -> Iterator[Finding]:
    if study.coverage_range is None:
        yield Finding("coverage_unknown")
        return
    (least, most), alpha = study.coverage_range, study.alpha
    rank = coverage_standing(least, most, alpha).rank
    # A point or two is a lot at a high level, so there the misses are counted.
    name = "misses_often" if rank in (1, 2, 3) and alpha < 0.05 else _COVERAGE_BY_RANK[rank]
    figures = {"least": least, "most": most, "alpha": alpha, "times": (1 - least) / alpha}
    yield Finding(f"coverage_{name}", **figures)


def _on_few_events(study: Study) -> Iterator[Finding]:
    x, _ = study._counts
    if study._method.name == "wilson" and study.side != "upper" and x <= min(FEW, study._others):
        yield Finding("score_lower_too_high", exact=study._exact_bounds(study.side)[0])


def findings_of(study: Study) -> Iterator[Finding]:
    x, size = study._counts
    if x == 0:
        yield from _on_no_events(study)
    elif study._others == 0:
        yield Finding("all_events", size=size)
    else:
        yield from (
            _on_one_side(study) if study.rel_moe is None else _on_margin(study, study.rel_moe)
        )
        yield from _on_coverage(study)
        yield from _on_few_events(study)
    if study.limit is not None and study.ceiling:
        needed = size * study.ceiling / study.limit
        yield Finding("exposure_for_limit", x=x, needed=needed, limit=study.limit)
