"""An assessed table in a reader's terms, for the terminal and the HTML report."""

from collections.abc import Iterator

import pandas as pd

from ..stats.intervals.methods import METHODS
from ..verdicts.columns import own_columns
from ..verdicts.text import (
    bounds_text,
    counted,
    coverage_text,
    level_text,
    margin_text,
    significant,
)

# A cell's text, and its grade if it has one.
Shown = tuple[str, str | None]


def headline(table: pd.DataFrame) -> str:
    settings, none = table.attrs, int((table["events"] == 0).sum())
    text = (
        f"{int(table['precise'].sum()):,} of {counted(len(table), 'row')} met the goal of a margin "
        f"within {100 * settings['rel_moe']:g}% of the estimate, by the "
        f"{level_text(settings['alpha'])} {METHODS[settings['method']].label} interval."
    )
    if none:
        text += f" {counted(none, 'row')} had no events, and so only a one-sided upper bound."
    return text


def headings(table: pd.DataFrame) -> list[str]:
    results = ["Events", "Trials", "Estimate", "Interval", "Rel. margin", "Coverage", "More trials"]
    return [*map(str, own_columns(table)), *results]


def shown_rows(table: pd.DataFrame) -> Iterator[list[Shown]]:
    own, alpha = own_columns(table), table.attrs["alpha"]
    columns = [table[name].tolist() for name in table.columns]
    for values in zip(*columns, strict=True):
        row = dict(zip(table.columns, values, strict=True))
        absent: Shown = ("-", None)
        cells: list[Shown] = [(str(row[name]), None) for name in own]
        cells += [(f"{row['events']:,}", None), (f"{row['trials']:,}", None)]
        cells.append((significant(row["estimate"]), None))
        if not row["events"]:
            yield [*cells, (f"at most {significant(row['upper'])}", None), absent, absent, absent]
            continue
        cells.append((bounds_text(row["lower"], row["upper"]), None))
        cells.append((margin_text(row["rel_moe"]), row["rel_moe_grade"]))
        known = row["coverage"] is not pd.NA
        cells.append(
            (coverage_text(row["coverage"], alpha), row["coverage_grade"]) if known else absent
        )
        cells.append(absent if row["more_needed"] is pd.NA else (f"{row['more_needed']:,}", None))
        yield cells
