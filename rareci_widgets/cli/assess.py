"""rareci assess: every row of a table, judged."""

import argparse
import math
import sys
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..verdicts.columns import own_columns
from ..verdicts.marks import marks_for
from .options import AddCommand, add_bounds, add_shared, chosen
from .printing import print_json, print_table

if TYPE_CHECKING:
    from ..counts.summary import Summary


def _plain(values: Iterable[Any]) -> list[Any]:
    known = str | int | float
    return [
        v if isinstance(v, known) and not (isinstance(v, float) and math.isnan(v)) else None
        for v in values
    ]


def _print_rows(summary: "Summary") -> None:
    from ..counts.summary import KEY

    marks = marks_for(sys.stdout.encoding)
    own = [[str(name), *map(str, summary.table[name])] for name in own_columns(summary.table)]
    results = [
        [name, *(f"{text} {marks[grade.rank]}" if grade else text for text, grade in cells)]
        for name, cells in summary.columns().items()
    ]
    print_table(list(zip(*own, *results, strict=True)), len(own))
    print("\n" + "  ".join(map("{} {}".format, marks, KEY)))


def _assess(args: argparse.Namespace) -> None:
    from ..counts import assess_table, read_counts, reports
    from ..counts.summary import Summary

    source, out = args.file.expanduser(), args.out and args.out.expanduser()
    if out:
        reports.check_destination(source, out)
    counts = read_counts(source, **chosen(args, "events", "trials", "sheet", "encoding", "decimal"))
    table = assess_table(counts, **chosen(args, "method", "alpha", "rel_moe", "side", "per"))
    if out:
        reports.write_report(table, source, out)
    if args.json:
        rows = zip(*(_plain(table[name].tolist()) for name in table.columns), strict=True)
        settings = {name: value for name, value in table.attrs.items() if name != "per"}
        print_json(
            {**settings, "rows": [dict(zip(table.columns, row, strict=True)) for row in rows]}
        )
        return
    summary = Summary(table)
    if not out:
        _print_rows(summary)
    for text in (summary.headline(), *summary.cautions()):
        print(textwrap.fill(text, 79))
    print(f"The counts are the columns {' and '.join(map(repr, counts.attrs.values()))}.")
    if out:
        print(f"Wrote {out}")


def add_command(add: AddCommand) -> None:
    command = add(
        "assess", "judge every row of a table of counts", "sites.csv --out report.html", _assess
    )
    option = command.add_argument
    option("file", type=Path, help="a CSV, TSV or xlsx file with columns of events and trials")
    option("--out", type=Path, metavar="REPORT", help="write a report: .html, .csv or .xlsx")
    add_shared(command)
    add_bounds(command)
    option("--events", metavar="COLUMN", help="the column of events, if it is not found")
    option("--trials", metavar="COLUMN", help="the column of trials, if it is not found")
    option("--sheet", help="the sheet of a workbook, if several hold counts")
    option("--encoding", help="the file's code page, such as cp1250, if the guess is wrong")
    option(
        "--decimal",
        choices=".,",
        metavar="MARK",
        help="the decimal mark, . or , if 12.500 is ambiguous",
    )
