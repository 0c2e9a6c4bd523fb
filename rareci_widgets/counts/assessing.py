"""Section 8's review, for every row of a table."""

import os

import numpy as np
import pandas as pd
from tqdm import tqdm

from ..inputs.checks import flag, number, show
from ..inputs.levels import takes_alpha
from ..numerics.arrays import ROUNDING
from ..stats.intervals.methods import find_method
from ..verdicts.figures import review
from ..verdicts.units import checked_per
from .cells import CountsError, counts_in
from .headers import count_columns, distinct
from .reading import read_counts


def _counts_of(
    frame: pd.DataFrame, events: str | None, trials: str | None
) -> tuple[pd.DataFrame, tuple[int, int]]:
    """A copy with checked counts, and where they are."""
    names = list(frame.columns)
    places = count_columns(names, events, trials, "The table")
    columns = [(names[i], frame.iloc[:, i].tolist()) for i in places]
    counts, problems = counts_in(columns, frame.index.tolist(), None)
    if problems:
        raise CountsError("The table", problems)
    table = frame.copy()
    for i, values in zip(places, counts, strict=True):
        table.isetitem(i, values)
    return table, places


@takes_alpha
def assess_table(
    counts: pd.DataFrame | str | os.PathLike[str],
    *,
    method: str = "wilson",
    alpha: float = 0.05,
    rel_moe: float = 0.5,
    events: str | None = None,
    trials: str | None = None,
    progress: bool = True,
    side: str = "two-sided",
    per: float | None = None,
) -> pd.DataFrame:
    """Review every row of a table of counts, as `assess` does one study.

    Returns a copy of the table with the figures of an `Assessment` as columns, and three more:
    `precise` (whether the row meets the goal), `more_needed` (further trials, at the row's own
    rate) and `note`. A figure that the counts leave undefined is `pd.NA`, and `note` says why.
    A column of yours with one of these names is kept as "name (2)".

    Args:
        counts: A DataFrame, or a file for `read_counts`.
        method: One of `METHODS`, or an alias of one.
        alpha: One minus the confidence level.
        rel_moe: The goal for the relative margin.
        events: The column of events, if it has none of the usual names.
        trials: The column of trials, likewise.
        progress: Whether to show a progress bar when the work takes over a second.
        side: "two-sided", "upper" or "lower", for every row alike.
        per: The unit for plots and reports of the result, as in `assess`. Columns stay fractions.

    Example:
        >>> import pandas as pd
        >>> lots = pd.DataFrame({"lot": ["A", "B"], "events": [3, 41], "trials": [5000, 60000]})
        >>> rc.assess_table(lots).precise.tolist()
        [False, True]
    """
    chosen, alpha, goal = find_method(method), number("alpha", alpha), number("rel_moe", rel_moe)
    quiet, per = not flag("progress", progress), checked_per(per)
    if isinstance(counts, str | os.PathLike):
        counts, events, trials = read_counts(counts, events=events, trials=trials), None, None
    if not isinstance(counts, pd.DataFrame):
        raise ValueError(f"counts must be a DataFrame or a file's path, but got {show(counts)}.")
    table, places = _counts_of(counts, events, trials)
    x, n = (table.iloc[:, i].to_numpy(float) for i in places)

    parts, size = [], 2000 if chosen.smooth else 50
    with tqdm(total=len(x), unit="row", delay=1, leave=False, disable=quiet) as bar:
        for start in range(0, max(len(x), 1), size):
            parts.append(
                review(chosen, x[start : start + size], n[start : start + size], alpha, goal, side)
            )
            bar.update(len(parts[-1]["estimate"]))
    results = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    precise = (results["rel_moe"] <= goal + ROUNDING) & (x < n)
    ceiling = results.pop("ceiling")
    added = pd.DataFrame(
        {
            **results,
            "more_needed": np.where(precise, 0, np.maximum(results["n_needed"] - n, 1)),
            "precise": precise,
            "note": np.select(
                [
                    x == 0,
                    x == n,
                    np.full(len(x), side != "two-sided"),
                    np.isnan(results["n_needed"]),
                ],
                [
                    "no events: see the ceiling",
                    "every trial was an event",
                    "one bound has no margin",
                    "needs over 9e15 trials",
                ],
                "",
            ),
        },
        index=table.index,
    )
    gaps = ["moe", "rel_moe", "rel_moe_lower", "rel_moe_upper", "coverage", "expected_rel_moe"]
    added = added.astype(
        dict.fromkeys(gaps, "Float64") | {"n_needed": "Int64", "more_needed": "Int64"}
    )

    names = distinct(
        (c for i, c in enumerate(table) if i not in places), ["events", "trials", *added]
    )
    for i, role in sorted(zip(places, ("events", "trials"), strict=True)):
        names.insert(i, role)
    # A column of the user's has always kept this name, so here it is ours that gives way.
    added[distinct(["ceiling"], map(str, names))[0]] = ceiling
    table = pd.concat([table.set_axis(names, axis=1), added], axis=1)
    table.attrs = {"method": chosen.name, "alpha": alpha, "rel_moe": goal, "side": side}
    table.attrs |= {"per": per} if per else {}
    return table
