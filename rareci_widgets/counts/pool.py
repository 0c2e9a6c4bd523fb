"""All the rows of a table, added up."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.errors import InputError, warn
from ..inputs.levels import takes_alpha
from ..stats.intervals.methods import MethodLike
from ..verdicts.pooled import Pooled, pool_counts
from .assessment.result_table import OWN_LABEL, function_not_kept
from .assessment.row_results import AssessmentOptions
from .reading.options import Names, Options, Where
from .reading.rereading import remember_totals
from .reading.table import Table
from .stages import read_for_assessment
from .structure.pooling import shares_sizes, sums
from .structure.running import repeats_a_series
from .structure.warnings import (
    PoolingWarning,
    running_totals_warning,
    shared_sizes_warning,
    warn_of_adding,
)

_DEFAULTS = {"method": None, "alpha": 0.05, "rel_moe": 0.5, "side": "two-sided", "per": None}


def check_poolable(table: Table) -> Table:
    """Refuse running totals, and warn of any other doubt. The result's origin records them all."""
    origin = table.origin
    rows = table.rows(~table.totals)
    one_group = np.zeros(len(rows.x), np.intp)
    if origin.running or repeats_a_series(rows, one_group):
        raise InputError(*running_totals_warning(origin))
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


def pool_rows(table: Table, settings: AssessmentOptions) -> Pooled:
    """Add up a table that has passed `check_poolable`, leaving out its totals."""
    counted = table.usable & ~table.totals
    missing = np.isnan(table.x + table.size) & ~table.totals
    return pool_counts(
        table.kind,
        table.x[counted],
        table.size[counted],
        settings.method,
        settings.alpha,
        settings.goal,
        settings.side,
        settings.per,
        int(missing.sum()),
    )


def _is_assessed(table: Any) -> bool:
    return isinstance(table, pd.DataFrame) and {"events", "estimate", "is_total"} <= set(table)


def _is_weighted(table: pd.DataFrame) -> bool:
    return bool((table.filter(["events", "trials"]) % 1 > 0).any(axis=None))


def _without_results(table: pd.DataFrame) -> pd.DataFrame:
    """Drop the columns of results, which would be taken for labels, but remember the totals."""
    rows = table.iloc[:, : list(table).index("estimate")].copy()
    remember_totals(rows, table["is_total"].to_numpy(bool))
    return rows


@takes_alpha
def pool(
    table: Any,
    *,
    method: MethodLike | None = None,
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

    Parameters
    ----------
    table : DataFrame, str or path-like
        What `assess_table` returned, or some of its rows; or a DataFrame or a file.
    method : str or callable, optional
        The method for the ordinary interval. This and the next four arguments default to those that
        the table was assessed with, or else to those of `assess_table`. A table does not keep your
        own function, so pass it again here.
    alpha : float, optional
        One minus the confidence level.
    rel_moe : float, optional
        The goal for the relative margin of error.
    side : {"two-sided", "upper", "lower"}, optional
        Whether to give both bounds or only one.
    per : float, optional
        Show rates per so many trials, as in `assess`.
    where : mapping, str or sequence of str, optional
        The rows to keep, as in `read_counts`.
    by : str or sequence of str, optional
        Columns to add the rows up by first. It is between these groups that the spread is then
        measured.
    **reading
        Any other arguments of `read_counts`.

    Returns
    -------
    Pooled
        The pooled estimate, with both intervals and the design effect.

    Raises
    ------
    ValueError
        If the rows are running totals, or for any reason that `assess_table` does.
    OSError
        If there is no such file, or it cannot be opened.

    See Also
    --------
    assess_table : Assess each row by itself.
    common_ratio : Compare two groups within each of several strata.
    Clusters : Allow for clustering when only the overall counts are known.

    References
    ----------
    Korn and Graubard (1998), as cited by the R package survey.

    Examples
    --------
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
        if method is None and OWN_LABEL in table.attrs:
            raise function_not_kept(table.attrs[OWN_LABEL])
        arguments |= {key: table.attrs[key] for key in _DEFAULTS if key in table.attrs}
        arguments["fractional"] = _is_weighted(table)
        table = _without_results(table)
    arguments |= {key: value for key, value in asked.items() if value is not None}
    arguments |= {**reading, "where": where, "by": by}
    counts, settings = read_for_assessment(table, arguments, pooling=True)
    return pool_rows(check_poolable(counts), settings)
