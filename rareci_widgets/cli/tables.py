"""What the commands that read a table share."""

import argparse
import math
import os
import shlex
import subprocess
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..counts.reading.options import SIZES
from ..inputs.errors import Argument, InputError
from .printing import printable

if TYPE_CHECKING:
    import pandas as pd

# A terminal gets the ends of a longer table, so that the summary stays on the screen.
_MOST_ON_SCREEN = 30
_FIRST = 12
_LAST = 6
_WIDEST_LABEL = 48


def add_table(command: argparse.ArgumentParser, counts: dict[str, Any]) -> None:
    """`counts` has further options for the flags that name the columns of counts."""
    option = command.add_argument
    option("file", type=Path, help="a CSV, text, JSON or xlsx file of counts")
    option("--out", type=Path, metavar="REPORT", help="write a report: .html, .csv or .xlsx")
    for flag, text in (
        ("--events", "the column of events, if it is not found"),
        ("--trials", "the column of trials, if it is not found"),
        ("--exposure", "person-years, expected events or the like, in place of trials"),
        ("--non-events", "the column of the other outcome, in place of trials"),
    ):
        option(flag, metavar="COLUMN", help=text, **counts)
    for flag, name, text in (
        ("--where", "COLUMN=VALUE", "keep only these rows, or with != leave them out"),
        ("--by", "COLUMN", "add rows up by this column"),
        ("--label", "COLUMN", "name the rows by this column"),
    ):
        option(flag, action="append", metavar=name, help=f"{text}; may be repeated")
    text = "every row stands alone, as neither a total nor a running total"
    option("--no-totals", dest="totals", action="store_false", help=text)
    for flag, text in (
        ("--invert", "count the other outcome, as for a column of passes"),
        ("--strict", "refuse missing counts and rows with no trials"),
        ("--keep-going", "keep a row with a wrong cell, with no figures"),
    ):
        option(flag, action="store_true", help=text)
    option("--zero", metavar="MARK", help="a mark that stands for a count of 0, as in --zero=-")
    option("--sheet", help="the sheet of a workbook, if several hold counts")
    option("--encoding", help="the file's code page, such as cp1250, if the guess is wrong")
    text = "the decimal mark, . or , if 12.500 is ambiguous"
    option("--decimal", choices=".,", metavar="MARK", help=text)


def paths(args: argparse.Namespace) -> tuple[Path, Path | None]:
    """Return the input file and the report's path, after checking that the latter will do."""
    from ..reports import check_destination

    source = args.file.expanduser()
    out = args.out.expanduser() if args.out else None
    if out:
        check_destination(source, out)
    return source, out


def _command_with(args: argparse.Namespace, options: dict[str, str]) -> str:
    """The command as it was typed, with these options in place of its own, ready to paste."""
    replaced = list(options)
    if options.keys() & SIZES:  # These exclude one another, so a new one replaces them all.
        replaced += SIZES
    flags = [Argument(name).flag for name in replaced]
    words = []
    typed = iter(args.typed)
    for word in typed:
        if word in flags:
            next(typed)  # Skip its value too.
        elif word.partition("=")[0] not in flags:
            words.append(word)
    for flag, value in zip(flags, options.values(), strict=False):
        words += [f"{flag}={value}"] if value.startswith("-") else [flag, value]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return f"{os.environ.get('RARECI_COMMAND', 'rareci')} {printable(join(words))}"


@contextmanager
def suggest_commands(args: argparse.Namespace, suggest: bool = True) -> Iterator[None]:
    """Turn the suggestions of a `ColumnsError` into whole commands that can be pasted.

    In a terminal, also silence the warnings that the summary is about to repeat.
    """
    from ..counts.reading.columns import ColumnsError, try_these
    from ..counts.structure.warnings import PoolingWarning

    if sys.stdout.isatty() and not args.json:
        warnings.simplefilter("ignore", PoolingWarning)
    try:
        yield
    except ColumnsError as error:
        commands = [_command_with(args, each) for each in error.options] if suggest else []
        raise InputError(*error.reason, *try_these(commands)) from None


def rows_to_print(rows: int) -> list[int]:
    """Return the positions of the rows to print: all, or in a terminal the ends of a long table."""
    if rows <= _MOST_ON_SCREEN or not sys.stdout.isatty():
        return list(range(rows))
    return [*range(_FIRST), *range(rows - _LAST, rows)]


def _shorten(label: str) -> str:
    return label if len(label) <= _WIDEST_LABEL else f"{label[:28]}...{label[-17:]}"


def print_rows(columns: Sequence[Sequence[str]], remarks: Sequence[str], rows: int) -> None:
    """Print a column of labels, columns of results and a column of remarks.

    Each column starts with its heading. `rows` is the length of the whole table, of which these
    may be only the ends.
    """
    labels, *figures = columns
    labels = [printable(_shorten(label)) for label in labels]
    form = f"{{:<{max(map(len, labels))}}}"
    form += "".join(f"  {{:>{max(map(len, column))}}}" for column in figures)
    cells = zip(labels, *figures, map(printable, remarks), strict=True)
    lines = [f"{form}  {{}}".format(*row).rstrip() for row in cells]
    if hidden := rows + 1 - len(lines):
        lines.insert(_FIRST + 1, f"... and {hidden:,} more rows. For all, use --out or a pipe.")
    print("\n".join(lines))


def json_rows(table: "pd.DataFrame") -> list[dict[Any, Any]]:
    """Return the rows as records. JSON has no infinity, so an infinite result becomes None."""
    ends = table.filter(regex=r"^(estimate|upper|upper_alike)( \(\d+\))?$").select_dtypes("number")
    table = table.assign(**{str(name): end.mask(end == math.inf) for name, end in ends.items()})
    columns = (table[name].to_numpy(object, na_value=None).tolist() for name in table)  # type: ignore[call-overload]
    return [dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True)]
