"""rareci assess: every row of a table, judged."""

import argparse
import sys

from ..counts.assessment.labels import label_columns, original_heading, row_labels
from ..counts.assessment.result_table import ResultTable
from ..wording.marks import marks_for
from . import tables
from .options import AddCommand, add_bounds, add_question, add_shared
from .printing import print_json, print_paragraphs, printable


def _print_rows(assessed: ResultTable) -> None:
    from ..reports.columns import KEY, remarks, result_columns

    names = label_columns(assessed.frame)
    marks = marks_for(sys.stdout.encoding)
    shown = assessed.part(tables.rows_to_print(len(assessed.frame)))
    labels = [", ".join(original_heading(shown.frame, name) for name in names)]
    results = [
        [name, *(f"{text} {marks[grade.rank]}" if grade else text for text, grade in cells)]
        for name, cells in result_columns(shown).items()
    ]
    columns = [labels + row_labels(shown.frame, names), *results]
    tables.print_rows(columns, ["", *remarks(shown)], len(assessed.frame))
    print("\n" + "  ".join(map("{} {}".format, marks, KEY)))


def _assess(args: argparse.Namespace) -> None:
    from ..counts.assessment.row_results import assess_rows
    from ..counts.pool import check_poolable, pool_rows
    from ..counts.stages import read_for_assessment
    from ..reports import write_report
    from ..reports.summary import paragraphs
    from ..reports.table_report import RowsReport

    source, out = tables.paths(args)
    with tables.suggest_commands(args):
        counts, settings = read_for_assessment(source, vars(args), pooling=args.pool)
        whole = None
        if args.pool:
            counts = check_poolable(counts)
            whole = pool_rows(counts, settings)
    table = ResultTable(assess_rows(counts, settings, progress=True))
    if out:
        write_report(RowsReport(table, whole), out)
    if args.json:
        output = {key: value for key, value in table.frame.attrs.items() if key != "per"}
        output["sheet"] = table.origin.sheet
        output["rows"] = tables.json_rows(table.frame)
        if whole:
            output["pooled"] = whole.to_dict()
        print_json(output)
        return
    if not out:
        _print_rows(table)
    print_paragraphs(*map(printable, paragraphs(table, whole)))
    if footnotes := table.origin.footnotes:
        more = f" (and {len(footnotes) - 1:,} more lines)" if len(footnotes) > 1 else ""
        first = next((note for note in footnotes if note.strip("-")), "")
        print(f"Under the table: {printable(first[:200])}{more}")
    if out:
        print(f"Wrote {out}")


def add_command(add: AddCommand) -> None:
    command = add(
        "assess", "judge every row of a table of counts", "sites.csv --out report.html", _assess
    )
    tables.add_table(command, {})
    command.add_argument("--pool", action="store_true", help="also add up all the rows")
    add_question(command)
    add_shared(command, default="wilson, or exact with --exposure")
    command.set_defaults(method=None)
    add_bounds(command)
