"""Section 8's review, for every row of a table."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from tqdm import tqdm

from ..inputs.checks import flag, number
from ..inputs.levels import takes_alpha
from ..numerics.arrays import ROUNDING
from ..stats.intervals.methods import Method
from ..stats.intervals.proportion import method_for
from ..stats.intervals.rates import rate_method, rate_method_name
from ..verdicts.figures import review, review_rates
from ..verdicts.units import checked_per
from .headers import distinct
from .reading import grid_of, leniency, load
from .suggesting import exposure_column
from .tables import Table

_MAY_BE_MISSING = [
    "moe",
    "rel_moe",
    "rel_moe_lower",
    "rel_moe_upper",
    "coverage",
    "expected_rel_moe",
]


def _reviewed(
    table: Table, method: Method, alpha: float, goal: float, side: str, progress: bool
) -> dict[str, NDArray[Any]]:
    """The review's columns. Rows with the same counts are worked out once."""
    usable = table.usable
    counts, back = np.unique(table.x[usable] + 1j * table.n[usable], return_inverse=True)
    x, n = counts.real, counts.imag
    weighted = bool((x % 1).any() or (n % 1).any())
    figures = review_rates if table.rates else review
    parts, size = [], 2000 if method.smooth else 50
    with tqdm(total=len(x), unit="row", delay=1, leave=False, disable=not progress) as bar:
        for start in range(0, max(len(x), 1), size):
            i = slice(start, start + size)
            parts.append(figures(method, x[i], n[i], alpha, goal, side, weighted))
            bar.update(len(x[i]))
    columns = {}
    for name in parts[0]:
        values = np.concatenate([part[name] for part in parts])
        columns[name] = np.full(len(usable), None if values.dtype == object else np.nan)
        columns[name][usable] = values[back]
    return columns


def _notes(table: Table, results: dict[str, NDArray[Any]], side: str) -> NDArray[np.object_]:
    reasons = {
        "": ~table.usable,
        "no events: see the ceiling": table.x == 0,
        "every trial was an event": table.all_events,
        "one bound has no margin": np.full(len(table.x), side != "two-sided"),
        "weighted counts have no exact coverage": np.isnan(results["coverage"]),
        "needs over 9e15 trials": np.isnan(results["n_needed"]),
    }
    notes = np.array([*reasons, ""], object)[
        np.select(list(reasons.values()), range(len(reasons)), -1)
    ]
    for i in np.flatnonzero(table.totals | (table.notes != "")).tolist():
        notes[i] = "; ".join(
            filter(None, ["total" * bool(table.totals[i]), table.notes[i], notes[i]])
        )
    return notes


def assessed(
    table: Table,
    method: Method,
    alpha: float,
    goal: float,
    side: str = "two-sided",
    per: int | None = None,
    progress: bool = False,
) -> pd.DataFrame:
    results = _reviewed(table, method, alpha, goal, side, progress)
    precise = (results["rel_moe"] <= goal + ROUNDING) & ~table.all_events
    short = results["n_needed"] - table.n
    more = np.where(precise, 0, short if table.rates else np.maximum(np.ceil(short), 1))
    ceiling = results.pop("ceiling")
    results |= {"more_needed": more, "precise": precise, "note": _notes(table, results, side)}
    frame = table.frame(reserved=[*results, "is_total"])
    # A column of the user's has always kept this name, so here it is ours that gives way.
    (name,) = distinct(["ceiling"], frame)
    added = pd.DataFrame({**results, name: ceiling, "is_total": table.totals}, frame.index)
    gaps = _MAY_BE_MISSING + ([] if table.usable.all() else ["estimate", "lower", "upper", name])
    sizes = dict.fromkeys(["n_needed", "more_needed"], "Float64" if table.rates else "Int64")
    added = added.astype(dict.fromkeys(gaps, "Float64") | sizes)
    frame = pd.concat([frame, added], axis=1)
    settings: dict[str, Any] = {
        "method": rate_method_name(method.name) if table.rates else method.name,
        "alpha": alpha,
        "rel_moe": goal,
        "side": side,
    }
    frame.attrs = {}
    frame.attrs.update(settings | ({"per": per} if per else {}) | table.about)
    return frame


@takes_alpha
def assess_table(
    counts: Any,
    *,
    method: str | None = None,
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    events: str | None = None,
    trials: str | None = None,
    progress: bool = True,
    side: str = "two-sided",
    per: float | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    by: str | Sequence[str] | None = None,
    strict: bool = False,
    keep_going: bool = False,
    fractional: bool = False,
    invert: bool = False,
    exposure: str | None = None,
) -> pd.DataFrame:
    """Review every row of a table of counts, as `assess` does one study.

    Returns a pandas copy of the table with the figures of an `Assessment` as columns, and four
    more: `precise` (whether the row meets the goal), `more_needed` (further trials, at the row's
    own rate), `note` and `is_total`. A figure that is undefined is `pd.NA`, and `note` says why.
    A column of yours with one of these names is kept as "name (2)".

    The arguments that are not listed here are those of `read_counts`.

    Args:
        counts: A DataFrame, from pandas or polars, or a file.
        method: One of `METHODS`, by default "wilson". With `exposure`, one of the methods of
            `rate_interval`, by default "exact"; `n_needed` and `more_needed` are then exposures.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        progress: Whether to show a progress bar when the work takes over a second.
        side: "two-sided", "upper" or "lower", for every row alike.
        per: The unit for plots and reports of the result, as in `assess`. Columns stay fractions.

    Example:
        >>> import pandas as pd
        >>> lots = pd.DataFrame({"lot": ["A", "B"], "events": [3, 41], "trials": [5000, 60000]})
        >>> rc.assess_table(lots).precise.tolist()
        [False, True]
    """
    how = leniency(decimal, strict, keep_going, fractional)
    alpha, goal = number("alpha", alpha), number("rel_moe", rel_moe)
    per, progress = checked_per(per), flag("progress", progress)
    grid = grid_of(counts, events, trials or exposure, sheet, encoding)
    # Found before the rows are read, so that a misspelt name is refused at once.
    if exposure_column(grid, trials, exposure) is None:
        chosen = method_for("wilson" if method is None else method, fractional)
    else:
        chosen = rate_method("exact" if method is None else method, fractional)
    table = load(grid, events, trials, exposure, by, how, invert)
    return assessed(table, chosen, alpha, goal, side, per, progress)
