"""rareci assess: every row of a table, judged."""

import argparse
import math
import sys
import textwrap
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..verdicts.columns import own_columns
from ..verdicts.marks import marked, marks_for, text_key
from .options import AddCommand, add_shared
from .printing import print_json, print_table


def _plain(values: Iterable[Any]) -> list[Any]:
    known = str | int | float
    return [
        v if isinstance(v, known) and not (isinstance(v, float) and math.isnan(v)) else None
        for v in values
    ]


def _assess(args: argparse.Namespace) -> None:
    from ..counts import assess_table, read_counts, reports, summary

    source, out = args.file.expanduser(), args.out and args.out.expanduser()
    if out:
        reports.check_destination(source, out)
    options = {
        name: getattr(args, name) for name in ("events", "trials", "sheet", "encoding", "decimal")
    }
    counts = read_counts(source, **options)
    table = assess_table(counts, method=args.method, alpha=args.alpha, rel_moe=args.rel_moe)
    if out:
        reports.write_report(table, source, out)
    if args.json:
        rows = zip(*(_plain(table[name].tolist()) for name in table.columns), strict=True)
        print_json(
            {**table.attrs, "rows": [dict(zip(table.columns, row, strict=True)) for row in rows]}
        )
        return
    if not out:
        marks = marks_for(sys.stdout.encoding)
        shown = [[marked(*cell, marks) for cell in row] for row in summary.shown_rows(table)]
        print_table([summary.headings(table), *shown], len(own_columns(table)))
        print(f"\n{text_key(marks)}")
    print(textwrap.fill(summary.headline(table), 79))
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
