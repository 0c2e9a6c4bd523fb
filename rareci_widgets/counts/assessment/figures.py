"""Section 8's review, for every row of a table."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from tqdm import tqdm

from ...numerics.arrays import ROUNDING, Bools, Floats, Indices
from ...stats.intervals.methods import Method
from ...stats.intervals.proportion import two_sided_alpha
from ...stats.intervals.two_groups import side_of
from ...verdicts.pooled import in_rows_like
from ...verdicts.review import review
from ..grid.headers import distinct
from ..reading.table import Table
from .assessed import UNEVEN

_MAY_BE_MISSING = (
    "moe",
    "rel_moe",
    "rel_moe_lower",
    "rel_moe_upper",
    "coverage",
    "expected_rel_moe",
)


class Judging(NamedTuple):
    method: Method
    alpha: float
    goal: float
    side: str = "two-sided"
    per: int | None = None


def _different_pairs(x: Floats, size: Floats) -> tuple[Floats, Floats, Indices]:
    """Each different pair of counts once, and which of them every row has."""
    (x_codes, xs), (size_codes, sizes) = pd.factorize(x), pd.factorize(size, sort=True)
    pairs, which = np.unique(x_codes * len(sizes) + size_codes, return_inverse=True)
    x_code, size_code = np.divmod(pairs, max(len(sizes), 1))
    return xs[x_code], sizes[size_code], which


def _reviewed(table: Table, judging: Judging, progress: bool) -> dict[str, NDArray[Any]]:
    (method, alpha, goal, side, _), usable = judging, table.usable
    x, size, which = _different_pairs(table.x[usable], table.size[usable])
    weighted = bool(table.kind.weighted(x, size).any())
    parts, step = [], 2000 if method.smooth else 50
    with tqdm(total=len(x), unit="row", delay=1, leave=False, disable=not progress) as bar:
        for start in range(0, max(len(x), 1), step):
            i = slice(start, start + step)
            parts.append(review(table.kind, method, x[i], size[i], alpha, goal, side, weighted))
            bar.update(len(x[i]))
    columns = {}
    for name in parts[0]:
        values = np.concatenate([part[name] for part in parts])
        columns[name] = np.full(len(usable), None if values.dtype == object else np.nan)
        columns[name][usable] = values[which]
    return columns


def _notes(
    table: Table, results: dict[str, NDArray[Any]], side: str, uneven: Bools
) -> NDArray[np.object_]:
    reasons = {
        "": ~table.usable,
        UNEVEN: uneven,
        "no events: see the ceiling": table.x == 0,
        "every trial was an event": table.kind.others(table.x, table.size) == 0,
        "one bound has no margin": np.full(len(table.x), side != "two-sided"),
        "weighted counts have no exact coverage": np.isnan(results["coverage"]),
        "needs over 9e15 trials": np.isnan(results["n_needed"]),
    }
    first_reason = np.select(list(reasons.values()), range(len(reasons)), 0)
    notes = np.array(list(reasons), object)[first_reason]
    for i in np.flatnonzero(table.totals | (table.notes != "")).tolist():
        parts = ["total" if table.totals[i] else "", table.notes[i], notes[i]]
        notes[i] = "; ".join(filter(None, parts))
    return notes


def _of_groups(table: Table, judging: Judging) -> tuple[Bools, dict[str, Floats]]:
    """Which groups' rows vary more than one rate allows, and every group's wider answer."""
    uneven, alike = np.zeros(len(table.x), bool), np.full((3, len(table.x)), np.nan)
    if table.members is None:
        return uneven, {}
    (rows, group), kind = table.members, table.kind
    level = two_sided_alpha(judging.method, np.array([judging.alpha]), judging.side).item()
    present, group = np.unique(group, return_inverse=True)
    uneven[present] = kind.uneven_groups(rows.x, rows.size, group)
    alike[:, present] = in_rows_like(kind, rows.x, rows.size, group, level, judging.side)
    return uneven, dict(zip(("deff", "lower_alike", "upper_alike"), alike, strict=True))


def _against(benchmark: float, table: Table, judging: Judging) -> NDArray[np.object_]:
    found, i, exact = np.full(len(table.x), None), table.usable, table.kind.method("exact")
    level = two_sided_alpha(exact, np.array([judging.alpha]), judging.side)
    bounds = table.kind.interval(exact, table.x[i], table.size[i], level, judging.side)
    found[i] = side_of(benchmark, *bounds[:2])
    return found


def assessed(table: Table, judging: Judging, progress: bool = False) -> pd.DataFrame:
    (method, alpha, goal, side, per), kind = judging, table.kind
    results = _reviewed(table, judging, progress)
    precise = (results["rel_moe"] <= goal + ROUNDING) & (kind.others(table.x, table.size) > 0)
    short = results["n_needed"] - table.size
    more = np.where(precise, 0, np.maximum(np.ceil(short), 1) if kind.whole else short)
    later = {"ceiling": results.pop("ceiling"), "is_total": table.totals}
    uneven, alike = _of_groups(table, judging)
    notes = _notes(table, results, side, uneven)
    for name in ("coverage", "coverage_grade", "rel_moe_grade", "expected_rel_moe_grade"):
        results[name][uneven] = None
    more[uneven] = np.nan
    results |= {"more_needed": more, "precise": precise & ~uneven, "note": notes}
    later |= alike | (
        {"finding": _against(kind.benchmark, table, judging)} if kind.benchmark else {}
    )
    frame = table.frame(reserved=[*results, "is_total"])
    # Columns of the user's have always kept these names, so here it is ours that give way.
    names = dict(zip(later, distinct(later, frame), strict=True))
    added = pd.DataFrame(results | {names[key]: later[key] for key in later}, frame.index)
    gaps = [*_MAY_BE_MISSING, *(names[key] for key in alike)]
    gaps += [] if table.usable.all() else ["estimate", "lower", "upper", names["ceiling"]]
    sizes = dict.fromkeys(["n_needed", "more_needed"], "Int64" if kind.whole else "Float64")
    frame = pd.concat([frame, added.astype(dict.fromkeys(gaps, "Float64") | sizes)], axis=1)
    settings = {"method": kind.method_name(method), "alpha": alpha, "rel_moe": goal, "side": side}
    if per:
        settings["per"] = per
    frame.attrs = {}
    frame.attrs.update(settings | table.origin.to_attrs())
    return frame
