"""rareci ratio and rareci difference: two groups compared."""

import argparse
import dataclasses
from collections.abc import Callable
from functools import partial

from ..stats.intervals.differences import DIFFERENCE_METHODS
from ..stats.intervals.ratios import RATIO_METHODS
from ..verdicts.comparisons import (
    ASSUMPTION,
    Comparison,
    describe_comparison,
    difference_interval,
    ratio_interval,
)
from ..verdicts.units import checked_per
from .options import COUNT, FRACTION, AddCommand, add_basics, add_method, add_side, chosen
from .printing import print_json, print_paragraphs


def _compare(function: Callable[..., Comparison], args: argparse.Namespace) -> None:
    counts = chosen(args, "x1", "n1", "x2", "n2")
    result = function(**counts, **chosen(args, "method", "alpha", "side"))
    verdict = describe_comparison(result, checked_per(args.per))
    if not args.json:
        title = "{x1:,.0f} in {n1:,.14g} against {x2:,.0f} in {n2:,.14g}".format(**counts)
        print_paragraphs(title, verdict, ASSUMPTION)
        return
    fields = {**counts, **dataclasses.asdict(result), "verdict": verdict}
    if result.measure == "ratio":
        fields["efficacy"] = {
            k: getattr(result.efficacy, k) for k in ("estimate", "lower", "upper")
        }
    print_json(fields)


def add_command(add: AddCommand) -> None:
    for name, function, methods, size, example in (
        ("ratio", ratio_interval, RATIO_METHODS, FRACTION, "8 2.214 162 2.222"),
        ("difference", difference_interval, DIFFERENCE_METHODS, COUNT, "5 56 0 29"),
    ):
        command = add(
            name,
            f"compare two groups by the {name} of their rates",
            example,
            partial(_compare, function),
        )
        for group in "12":
            command.add_argument(f"x{group}", type=COUNT, help=f"the events in group {group}")
            command.add_argument(
                f"n{group}", type=size, help="its trials" + ", or its exposure" * (name == "ratio")
            )
        add_method(command, list(methods), next(iter(methods)))
        add_basics(command)
        add_side(command)
