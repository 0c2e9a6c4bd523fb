"""All the rows of a table, added up."""

from dataclasses import fields, replace
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.errors import InputError, warn
from ..inputs.levels import takes_alpha
from ..verdicts.pooled import Pooled, pooled
from .assessment.figures import Judging
from .reading.options import Names, Options, Where
from .reading.rereading import remember_totals
from .reading.table import Table
from .stages import prepared
from .structure.pooling import shares_sizes, sums
from .structure.running import repeats_a_series
from .structure.warnings import PoolingWarning, on_running, shared_sizes_warning, warn_of_adding

_DEFAULTS = {"method": None, "alpha": 0.05, "rel_moe": 0.5, "side": "two-sided", "per": None}


def check_poolable(table: Table) -> Table:
    """Refuse running totals, and warn of any other doubt. The result's origin records them all."""
    origin = table.origin
    rows = table.rows(~table.totals)
    one_group = np.zeros(len(rows.x), np.intp)
    if origin.running or repeats_a_series(rows, one_group):
        raise InputError(*on_running(origin))
    if not rows.usable.any():
        raise ValueError("No row has usable counts, so there is nothing to add up.")
    newly_shared = not origin.shared and shares_sizes(rows, one_group)
    if newly_shared:
        origin = replace(origin, shared=True)
    if not origin.by:
        warn_of_adding(origin)
    elif newly_shared:  # The other warnings were given when the rows were grouped.
        warn(*shared_sizes_warning(), kind=PoolingWarning)
    sums(rows, one_group)  # Only to refuse a sum that is past the limit.
    return replace(table, origin=origin)


def pool_rows(table: Table, judging: Judging) -> Pooled:
    """Add up a table that has passed `check_poolable`, leaving out its totals."""
    counted = table.usable & ~table.totals
    missing = np.isnan(table.x + table.size) & ~table.totals
    return pooled(table.kind, table.x[counted], table.size[counted], *judging, int(missing.sum()))


def _is_assessed(table: Any) -> bool:
    return isinstance(table, pd.DataFrame) and {"events", "estimate", "is_total"} <= set(table)


def _is_weighted(table: pd.DataFrame) -> bool:
    return bool((table.filter(["events", "trials"]) % 1 > 0).any(axis=None))


def _as_read(table: pd.DataFrame) -> pd.DataFrame:
    """Without our figures, which would be taken for labels, but with the marks on its totals."""
    rows = table.iloc[:, : list(table).index("estimate")].copy()
    remember_totals(rows, table["is_total"].to_numpy(bool))
    return rows


@takes_alpha
def pool(
    table: Any,
    *,
    method: str | None = None,
    alpha: float | None = None,
    rel_moe: float | None = None,
    side: str | None = None,
    per: float | None = None,
    where: Where = None,
    by: Names = None,
    **reading: Any,
) -> Pooled:
    """Add up a table's rows, leaving out its totals.

    There are two answers. The ordinary interval is for the rate in these very rows. The other is
    for rows like these, such as other sites or tasks, and allows for the spread between rows.

    Args:
        table: What `assess_table` returned, or some of its rows; or a DataFrame or a file.
        method: The method for these rows. Like `alpha`, `rel_moe`, `side` and `per`, it is as in
            `assess_table`, and by default it is the one that the table was assessed with.
        where: The rows to keep.
        by: Columns to add the rows up by first. It is between these groups that the spread is then
            measured.
        **reading: Any other arguments of `read_counts`.

    Returns:
        A `Pooled`.

    Raises:
        ValueError: If the rows are running totals, or for any reason that `assess_table` does.

    References:
        Korn and Graubard (1998), as cited by the R package survey.

    Example:
        >>> import pandas as pd
        >>> sites = pd.DataFrame({"events": [1, 38, 2, 21], "trials": [2000, 2100, 1900, 1800]})
        >>> whole = rc.pool(sites)
        >>> whole.events, whole.trials, round(whole.upper_these, 3), round(whole.upper, 3)
        (62, 7800, 0.01, 0.039)
    """
    asked = {"method": method, "alpha": alpha, "rel_moe": rel_moe, "side": side, "per": per}
    known = {field.name for field in fields(Options)}
    if unknown := [name for name in reading if name not in known]:
        raise TypeError(f"pool() got an unexpected keyword argument {unknown[0]!r}")
    arguments: dict[str, Any] = dict(_DEFAULTS)
    if _is_assessed(table):
        arguments |= {key: table.attrs[key] for key in _DEFAULTS if key in table.attrs}
        arguments["fractional"] = _is_weighted(table)
        table = _as_read(table)
    arguments |= {key: value for key, value in asked.items() if value is not None}
    arguments |= {**reading, "where": where, "by": by}
    counts, judging = prepared(table, arguments, pooling=True)
    return pool_rows(check_poolable(counts), judging)
