"""The commands that compute: interval, plan and assess."""

import argparse
import dataclasses
import json
import math
import sys
import textwrap
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from ..stats.assessment import assess
from ..stats.assurance import assured_sample_size
from ..stats.checks import number
from ..stats.grades import marked, marks_for, text_key
from ..stats.methods import METHODS, Method, find_method
from ..stats.planning import sample_size
from ..stats.review import own_columns
from ..stats.searches import MaintainedSampleSize, maintained_sample_size
from ..stats.text import level_text
from ..typed import parse_number

AddCommand = Callable[[str, str, str, Any], argparse.ArgumentParser]


def _typed(count: bool) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            return parse_number(text, count)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


_COUNT, _FRACTION = _typed(True), _typed(False)


def _print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def _print_table(rows: Sequence[Sequence[str]], left: int) -> None:
    """Aligned columns, of which the first `left` are text. Control characters are spelt out."""
    rows = [
        ["".join(c if c.isprintable() else repr(c)[1:-1] for c in cell) for cell in row]
        for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            c.ljust(w) if i < left else c.rjust(w)
            for i, (c, w) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())


def _interval(args: argparse.Namespace) -> None:
    study = assess(args.x, args.n, method=args.method, alpha=args.alpha, rel_moe=args.rel_moe)
    if args.json:
        _print_json({**dataclasses.asdict(study), "verdict": study.verdict})
    else:
        print(study)


def _plan(args: argparse.Namespace) -> None:
    method = find_method(args.method)
    goal = {"rel_moe": args.rel_moe, "method": method.name, "alpha": args.alpha}
    formula = sample_size(args.p, **goal)
    asked = {name: number(name, getattr(args, name)) for name in ("assurance", "coverage_tol")}
    failures: list[ValueError] = []

    def attempt(search: Callable[..., Any], option: str) -> Any:
        """One search may be too costly, and the others' answers are still worth having."""
        try:
            return search(args.p, **goal, **{option: asked[option]})
        except ValueError as error:
            failures.append(error)
            return None

    assured = attempt(assured_sample_size, "assurance")
    kept = attempt(maintained_sample_size, "coverage_tol")
    if args.json:
        sizes = {
            "sample_size": formula,
            "assured_sample_size": assured,
            "maintained_sample_size": kept and kept.n,
        }
        proof = {"proven": kept and kept.proven, "checked_to": kept and kept.checked_to}
        _print_json({"p": args.p, **goal, **asked, **sizes, **proof})
    else:
        _print_plan(args, method, formula, assured, kept)
    if failures:
        raise failures[0]


def _print_plan(
    args: argparse.Namespace,
    method: Method,
    formula: int,
    assured: int | None,
    kept: MaintainedSampleSize | None,
) -> None:
    margin, level = f"{100 * args.rel_moe:g}%", level_text(args.alpha)
    what = "Each bound" if method.name == "clopper-pearson" else "The margin"
    lines = [
        (
            "Formula",
            formula,
            f"{what} is within {margin} of p if the estimate comes out at p. "
            "A real sample may miss that.",
        )
    ]
    if assured:
        often = f"at least {100 * args.assurance:g}% of the time"
        lines.append(("Assured", assured, f"From here on, the margin is within {margin} {often}."))
    if kept:
        scope = (
            "proven for every larger n"
            if kept.proven
            else f"checked to {kept.checked_to:,}, not proven beyond"
        )
        band = f"{level} +/- {100 * args.coverage_tol:g}%"
        meaning = f"coverage stays within {band} and the expected margin within {margin}"
        lines.append(("Maintained", kept.n, f"From here on, {meaning} ({scope})."))
    print(f"Trials for p = {args.p:g}, with the {level} {method.label} interval")
    width = max(len(f"{n:,}") for _, n, _ in lines)
    for name, n, meaning in lines:
        start = f"  {name:<10}  {n:>{width},}  "
        print(textwrap.fill(meaning, 79, initial_indent=start, subsequent_indent=" " * len(start)))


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
        _print_json(
            {**table.attrs, "rows": [dict(zip(table.columns, row, strict=True)) for row in rows]}
        )
        return
    if not out:
        marks = marks_for(sys.stdout.encoding)
        shown = [[marked(*cell, marks) for cell in row] for row in summary.shown_rows(table)]
        _print_table([summary.headings(table), *shown], len(own_columns(table)))
        print(f"\n{text_key(marks)}")
    print(textwrap.fill(summary.headline(table), 79))
    print(f"The counts are the columns {' and '.join(map(repr, counts.attrs.values()))}.")
    if out:
        print(f"Wrote {out}")


def _add_shared(command: argparse.ArgumentParser) -> None:
    option = command.add_argument
    option(
        "--rel-moe",
        type=_FRACTION,
        default=0.5,
        help="the goal for the margin, as a share of p (default 0.5)",
    )
    option(
        "--alpha",
        type=_FRACTION,
        default=0.05,
        help="one minus the confidence level (default 0.05)",
    )
    option("--method", default="wilson", help=f"one of {', '.join(METHODS)} (default wilson)")
    option("--json", action="store_true", help="print unrounded results as JSON")


def add_commands(add: AddCommand) -> None:
    command = add(
        "interval", "give the interval for x events in n trials, and judge it", "8 21720", _interval
    )
    command.add_argument("x", type=_COUNT, help="the number of events")
    command.add_argument("n", type=_COUNT, help="the number of trials")
    _add_shared(command)

    command = add(
        "plan", "find how many trials a relative margin needs", "--p 1e-4 --rel-moe 0.4", _plan
    )
    option = command.add_argument
    option("--p", type=_FRACTION, required=True, help="the anticipated proportion")
    _add_shared(command)
    option(
        "--assurance",
        type=_FRACTION,
        default=0.9,
        help="how sure to be of the margin (default 0.9)",
    )
    option(
        "--coverage-tol",
        type=_FRACTION,
        default=0.01,
        help="how far coverage may be from its level (default 0.01)",
    )

    command = add(
        "assess", "judge every row of a table of counts", "sites.csv --out report.html", _assess
    )
    option = command.add_argument
    option("file", type=Path, help="a CSV, TSV or xlsx file with columns of events and trials")
    option("--out", type=Path, metavar="REPORT", help="write a report: .html, .csv or .xlsx")
    _add_shared(command)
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
