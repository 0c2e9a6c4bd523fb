"""The paper's printed cells, beside the values that the library computes for them."""

from importlib import resources
from typing import Any

import pandas as pd

from .tables import table

_KEY = ["table", "quantity", "method", "p", "n", "alpha", "rel_moe", "case"]


def cells() -> pd.DataFrame:
    """List every number printed in the paper's tables, in order, with its computed `value`.

    `printed` and `grade` are the paper's. `value` is unrounded and in the unit of `printed`, so
    coverage is in per cent. `status` comes from a recomputation made apart from this library:
    "exact" if the true value rounds to `printed`, "differs" if it rounds to `recomputed`, and
    "simulated" where the paper's figure came from random samples.

    Returns
    -------
    pandas.DataFrame
        A row for each printed cell.

    See Also
    --------
    table : Compute one table, in the paper's layout.

    References
    ----------
    McGrath and Burke (2024), Tables 1 to 17.

    Examples
    --------
    >>> rc.paper.cells().status.value_counts().to_dict()
    {'exact': 1285, 'simulated': 80, 'differs': 11}
    """
    with resources.files(__package__).joinpath("printed.csv").open(encoding="utf-8") as file:
        printed = pd.read_csv(file, dtype={"printed": str, "recomputed": str})
    computed = {
        _key((k, *row[:-1])): row[-1]
        for k in printed["table"].unique()
        for row in table(k).to_frame()[[*_KEY[1:], "value"]].itertuples(index=False)
    }
    values = [computed[_key(row)] for row in printed[_KEY].itertuples(index=False)]
    return printed.assign(value=values)


def _key(row: tuple[Any, ...]) -> tuple[str | None, ...]:
    """Make a key of a row, which does not depend on the last bit of a parsed number."""
    return tuple(map(_key_part, row))


def _key_part(item: Any) -> str | None:
    if pd.isna(item):
        return None
    return item if isinstance(item, str) else f"{item:.12g}"
