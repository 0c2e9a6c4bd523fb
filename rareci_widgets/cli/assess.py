"""rareci assess: every row of a table, judged."""

import argparse
import math
import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..counts.assessment.assessed import Assessed
from ..counts.assessment.labels import heading, label_columns, row_labels
from ..inputs.errors import InputError
from ..wording.marks import marks_for
from .options import AddCommand, add_bounds, add_shared, chosen
from .printing import print_json, print_paragraphs, print_table, printable

if TYPE_CHECKING:
    import pandas as pd

_READING = ("events", "trials", "exposure", "sheet", "encoding", "decimal", "by")
_SWITCHES = ("strict", "keep_going", "fractional", "invert")
_WIDEST_LABEL = 48


def _command_with(args: argparse.Namespace, options: dict[str, Any]) -> str:
    """The command as it was typed, with these options in place of its own, ready to paste."""
    flags = [f"--{name}" for name, value in options.items() if value is not True]
    if options.keys() & {"trials", "exposure"}:  # Each takes the place of the other.
        flags += ["--trials", "--exposure"]
    words, typed = [], iter(args.typed)
    for word in typed:
        if word in flags:
            next(typed)
        elif word.partition("=")[0] not in flags:
            words.append(word)
    for name, value in options.items():
        if value is not True:
            words += [f"--{name}={value}"] if value.startswith("-") else [f"--{name}", value]
        elif not getattr(args, name):
            words.append(f"--{name}")
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return f"{os.environ.get('RARECI_COMMAND', 'rareci')} {printable(join(words))}"


def _print_rows(assessed: Assessed) -> None:
    from ..reports.columns import KEY, remarks, result_columns

    table, marks = assessed.frame, marks_for(sys.stdout.encoding)
    names = label_columns(table)
    labels = [", ".join(heading(table, name) for name in names), *row_labels(table, names)]
    labels = [t if len(t) <= _WIDEST_LABEL else f"{t[:28]}...{t[-17:]}" for t in labels]
    results = [
        [name, *(f"{text} {marks[grade.rank]}" if grade else text for text, grade in cells)]
        for name, cells in result_columns(assessed).items()
    ]
    print_table([labels, *results], ["", *remarks(assessed)])
    print("\n" + "  ".join(map("{} {}".format, marks, KEY)))


def _print_as_json(table: "pd.DataFrame") -> None:
    table = table.replace({"upper": {math.inf: math.nan}})
    columns = (table[name].to_numpy(object, na_value=None).tolist() for name in table)  # type: ignore[call-overload]
    rows = [dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True)]
    settings: dict[Any, Any] = {**table.attrs, "sheet": table.attrs.get("sheet")}
    print_json({**{k: value for k, value in settings.items() if k != "per"}, "rows": rows})


def _assess(args: argparse.Namespace) -> None:
    from .. import reports
    from ..counts.reading.columns import ColumnsError
    from ..counts.stages import assess_table
    from ..reports.summary import paragraphs

    source, out = args.file.expanduser(), args.out and args.out.expanduser()
    if out:
        reports.check_destination(source, out)
    options = chosen(args, "method", "alpha", "rel_moe", "side", "per", *_READING, *_SWITCHES)
    try:
        table = assess_table(source, **options)
    except ColumnsError as error:
        commands = [f"\n  {_command_with(args, likely)}" for likely in error.options]
        raise InputError(*error.reason, " Try:" * bool(commands), *commands) from None
    if out:
        reports.write_report(table, out)
    if args.json:
        _print_as_json(table)
        return
    assessed = Assessed(table)
    if not out:
        _print_rows(assessed)
    print_paragraphs(*map(printable, paragraphs(assessed)))
    if footnotes := table.attrs.get("footnotes"):
        more = f" (and {len(footnotes) - 1:,} more lines)" if len(footnotes) > 1 else ""
        first = next((note for note in footnotes if note.strip("-")), "")
        print(f"Under the table: {printable(first[:200])}{more}")
    if out:
        print(f"Wrote {out}")


def add_command(add: AddCommand) -> None:
    command = add(
        "assess", "judge every row of a table of counts", "sites.csv --out report.html", _assess
    )
    option = command.add_argument
    option("file", type=Path, help="a CSV, text or xlsx file with columns of events and trials")
    option("--out", type=Path, metavar="REPORT", help="write a report: .html, .csv or .xlsx")
    add_shared(command, default="wilson, or exact with --exposure")
    command.set_defaults(method=None)
    add_bounds(command)
    option("--events", metavar="COLUMN", help="the column of events, if it is not found")
    option("--trials", metavar="COLUMN", help="the column of trials, if it is not found")
    option("--exposure", metavar="COLUMN", help="person-years or the like, in place of trials")
    option(
        "--by",
        action="append",
        metavar="COLUMN",
        help="add rows up by this column; may be repeated",
    )
    option(
        "--invert", action="store_true", help="count the other outcome, as for a column of passes"
    )
    option("--strict", action="store_true", help="refuse missing counts and rows with no trials")
    option(
        "--keep-going", action="store_true", help="keep a row with a wrong cell, with no figures"
    )
    option("--sheet", help="the sheet of a workbook, if several hold counts")
    option("--encoding", help="the file's code page, such as cp1250, if the guess is wrong")
    option(
        "--decimal",
        choices=".,",
        metavar="MARK",
        help="the decimal mark, . or , if 12.500 is ambiguous",
    )
