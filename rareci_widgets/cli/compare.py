"""rareci compare: two arms, study by study and together."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from ..counts.reading.options import SIZES, Options
from ..inputs.errors import Argument, InputError
from ..inputs.vocabulary import one_line
from . import tables
from .options import AddCommand, add_basics, add_side, warn_unused
from .printing import print_json, print_paragraphs, printable

if TYPE_CHECKING:
    from ..counts.arms import Arms

_COUNTS = ("events", *SIZES)
_LAYOUTS = (
    "Say where the arms are. For arms in columns, give --events A B with --trials A B, --exposure "
    "A B or --non-events A B, the control second. For arms in rows, give --arm COLUMN --control "
    "VALUE --by STUDY."
)


def _read(source: Path, args: argparse.Namespace) -> "Arms":
    from ..counts.arms import arms_in_columns, arms_in_rows

    named = {name: getattr(args, name) for name in _COUNTS if getattr(args, name)}

    def options(arm: int) -> Options:
        return Options.among(vars(args) | {name: columns[arm] for name, columns in named.items()})

    lengths = set(map(len, named.values()))
    in_rows = args.arm and args.control is not None
    in_columns = not args.arm and args.control is None and args.events and len(named) > 1
    if in_rows and lengths <= {1}:
        with tables.suggest_commands(args):
            return arms_in_rows(source, options(0), args.arm, args.control)
    if in_columns and lengths == {2}:
        with tables.suggest_commands(args, suggest=False):
            return arms_in_columns(source, options(0), options(1))
    if args.arm and args.control is None:
        raise InputError(
            Argument("arm"), " needs ", Argument("control"), ", to say which arm is group 2."
        )
    raise ValueError(_LAYOUTS)


def _compare(args: argparse.Namespace) -> None:
    from ..reports import write_report
    from ..reports.arms_report import ArmsReport

    warn_unused(args, "per", when="on ratios")
    source, out = tables.paths(args)
    report = ArmsReport(_read(source, args), args.alpha, args.side)
    if out:
        write_report(report, out)
    if args.json:
        attrs = report.arms.table.origin.to_attrs()
        output = {key: attrs.get(key) for key in ("file", "sheet", "where", "left_out")}
        output["arms"] = report.arms.names
        output["rows"] = tables.json_rows(report.frame())
        output["common"] = report.common.to_dict()
        print_json(output)
        return
    if not out:
        shown = tables.rows_to_print(len(report.labels))
        columns = {", ".join(map(one_line, report.label_names)): report.labels} | report.columns()
        cells = [[name, *(column[i] for i in shown)] for name, column in columns.items()]
        tables.print_rows(cells, ["", *(report.notes[i] for i in shown)], len(report.labels))
        print()
    print_paragraphs(*map(printable, report.paragraphs()))
    if out:
        print(f"Wrote {out}")


def add_command(add: AddCommand) -> None:
    example = "trials.csv --arm arm --control placebo --by study"
    command = add("compare", "compare two arms within each study of a table", example, _compare)
    tables.add_table(command, {"nargs": "+"})
    command.add_argument("--arm", metavar="COLUMN", help="the column of arms, if they are in rows")
    command.add_argument("--control", metavar="VALUE", help="the arm that the other is set against")
    add_basics(command)
    add_side(command)
