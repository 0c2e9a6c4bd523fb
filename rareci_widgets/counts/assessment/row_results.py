"""The results for every row of a table: the review of the paper's section 8."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from tqdm import tqdm

from ...numerics.arrays import ROUNDING, Bools, Floats, Indices
from ...numerics.progress import progress as count_intervals
from ...stats.intervals.methods import Method
from ...stats.intervals.proportion import two_sided_alpha
from ...stats.intervals.two_groups import side_of
from ...stats.kinds import Kind
from ...verdicts.pooled import bounds_with_design_effect
from ...verdicts.questions import is_above_limit, is_below_limit
from ...verdicts.study_figures import review
from ..grid.headers import make_distinct
from ..reading.table import Table
from .result_table import OWN_LABEL, UNEVEN

_MAY_BE_MISSING = (
    "moe",
    "rel_moe",
    "rel_moe_lower",
    "rel_moe_upper",
    "coverage",
    "expected_rel_moe",
)


class AssessmentOptions(NamedTuple):
    """The arguments of `assess_table` that say how to assess the rows, already checked."""

    method: Method
    alpha: float
    goal: float
    side: str = "two-sided"
    per: int | None = None
    limit: float | None = None
    benchmark: float | None = None


def _different_pairs(x: Floats, size: Floats) -> tuple[Floats, Floats, Indices]:
    """Return the distinct pairs of counts, and for each row the index of its pair."""
    x_codes, xs = pd.factorize(x)
    size_codes, sizes = pd.factorize(size, sort=True)
    pairs, which = np.unique(x_codes * len(sizes) + size_codes, return_inverse=True)
    x_code, size_code = np.divmod(pairs, max(len(sizes), 1))
    return xs[x_code], sizes[size_code], which


def _review_rows(
    table: Table, settings: AssessmentOptions, progress: bool
) -> dict[str, NDArray[Any]]:
    """Return columns of results. Each distinct pair of counts is reviewed only once."""
    method, alpha, goal, side, *_ = settings
    usable = table.usable
    x, size, which = _different_pairs(table.x[usable], table.size[usable])
    weighted = bool(table.kind.is_weighted(x, size).any())
    parts = []
    step = 2000 if method.smooth or method.function is not None else 50
    # One row can take a user's function a long time, so its progress is counted in intervals.
    own = method.function is not None
    bar = tqdm(total=len(x), unit="row", delay=1, leave=False, disable=own or not progress)
    with bar, count_intervals(shown=progress):
        for start in range(0, max(len(x), 1), step):
            i = slice(start, start + step)
            parts.append(review(table.kind, method, x[i], size[i], alpha, goal, side, weighted))
            bar.update(len(x[i]))
    of_pairs = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    of_pairs |= _answer_question(table.kind, x, size, of_pairs["ceiling"], settings)
    columns = {}
    for name, values in of_pairs.items():
        columns[name] = np.full(len(usable), None if values.dtype == object else np.nan)
        columns[name][usable] = values[which]
    return columns


def _notes(
    table: Table, results: dict[str, NDArray[Any]], settings: AssessmentOptions, uneven: Bools
) -> NDArray[np.object_]:
    is_built_in = settings.method.function is None
    no_size = "needs over 9e15 trials" if is_built_in else "no size that was tried meets the goal"
    reasons = {
        "": ~table.usable,
        UNEVEN: uneven,
        "no events: see the ceiling": table.x == 0,
        "every trial was an event": table.kind.others(table.x, table.size) == 0,
        "one bound has no margin": np.full(len(table.x), settings.side != "two-sided"),
        "weighted counts have no exact coverage": np.isnan(results["coverage"]),
        no_size: np.isnan(results["n_needed"]),
    }
    first_reason = np.select(list(reasons.values()), range(len(reasons)), 0)
    notes = np.array(list(reasons), object)[first_reason]
    for i in np.flatnonzero(table.totals | (table.notes != "")).tolist():
        parts = ["total" if table.totals[i] else "", table.notes[i], notes[i]]
        notes[i] = "; ".join(filter(None, parts))
    return notes


def _group_results(table: Table, settings: AssessmentOptions) -> tuple[Bools, dict[str, Floats]]:
    """Find the overdispersed groups, and each group's design effect and widened interval."""
    uneven = np.zeros(len(table.x), bool)
    if table.members is None:
        return uneven, {}
    rows, group = table.members
    level = two_sided_alpha(settings.method, np.array([settings.alpha]), settings.side).item()
    present, group = np.unique(group, return_inverse=True)
    uneven[present] = table.kind.uneven_groups(rows.x, rows.size, group)
    alike = np.full((3, len(table.x)), np.nan)
    alike[:, present] = bounds_with_design_effect(
        table.kind, rows.x, rows.size, group, level, settings.side
    )
    return uneven, dict(zip(("deff", "lower_alike", "upper_alike"), alike, strict=True))


def _answer_question(
    kind: Kind, x: Floats, size: Floats, ceiling: Floats, settings: AssessmentOptions
) -> dict[str, NDArray[Any]]:
    """Return the columns that answer a limit or a benchmark, as `assess` does for one study."""
    if settings.limit is not None:
        is_below = is_below_limit(ceiling, settings.limit)
        # A lower bound is under its estimate, so only these rows can be above the limit.
        high = x / size > settings.limit
        floor = kind.floor(x[high], size[high], settings.alpha)
        is_above = np.zeros(len(x), bool)
        is_above[high] = is_above_limit(floor, settings.limit)
        findings = np.where(is_below, "below", "not shown").astype(object)
        return {"finding": findings, "above_limit": is_above.astype(object)}
    benchmark = settings.benchmark or kind.benchmark
    if benchmark is None:
        return {}
    exact = kind.method("exact")
    level = two_sided_alpha(exact, np.array([settings.alpha]), settings.side)
    lower, upper, *_ = kind.interval(exact, x, size, level, settings.side)
    return {"finding": side_of(benchmark, lower, upper)}


def _more_needed(table: Table, n_needed: Floats, precise: Bools) -> Floats:
    shortfall = n_needed - table.size
    if table.kind.whole:
        shortfall = np.maximum(np.ceil(shortfall), 1)
    return np.where(precise, 0, shortfall)


def assess_rows(table: Table, settings: AssessmentOptions, progress: bool = False) -> pd.DataFrame:
    """Build the DataFrame that `assess_table` returns."""
    method, alpha, goal, side, per, limit, benchmark = settings
    kind = table.kind
    results = _review_rows(table, settings, progress)
    precise = (results["rel_moe"] <= goal + ROUNDING) & (kind.others(table.x, table.size) > 0)
    more = _more_needed(table, results["n_needed"], precise)
    uneven, group_results = _group_results(table, settings)
    notes = _notes(table, results, settings, uneven)

    # An overdispersed group breaks the assumption on which these results rest.
    for name in ("coverage", "coverage_grade", "rel_moe_grade", "expected_rel_moe_grade"):
        results[name][uneven] = None
    more[uneven] = np.nan
    results |= {"more_needed": more, "precise": precise & ~uneven, "note": notes}

    trailing = {"ceiling": results.pop("ceiling"), "is_total": table.totals, **group_results}
    trailing |= {name: results.pop(name) for name in ("finding", "above_limit") if name in results}
    frame = table.frame(reserved=[*results, "is_total"])
    # If the user has a column with the name of a trailing one, it is ours that is renamed.
    names = dict(zip(trailing, make_distinct(trailing, frame), strict=True))
    added = pd.DataFrame(results | {names[key]: trailing[key] for key in trailing}, frame.index)

    nullable = [*_MAY_BE_MISSING, *(names[key] for key in group_results)]
    if not table.usable.all():
        nullable += ["estimate", "lower", "upper", names["ceiling"]]
    dtypes = dict.fromkeys(nullable, "Float64")
    dtypes["n_needed"] = dtypes["more_needed"] = "Int64" if kind.whole else "Float64"
    if limit is not None:
        dtypes[names["above_limit"]] = "boolean"
    frame = pd.concat([frame, added.astype(dtypes)], axis=1)

    recorded = {"method": kind.method_name(method), "alpha": alpha, "rel_moe": goal, "side": side}
    if method.function is not None:
        recorded[OWN_LABEL] = method.label
    optional = {"per": per, "limit": limit, "benchmark": benchmark}
    recorded |= {name: value for name, value in optional.items() if value is not None}
    frame.attrs = {}
    frame.attrs.update(recorded | table.origin.to_attrs())
    return frame
