"""rareci ratio and rareci difference: two groups compared."""

import argparse
import dataclasses
from collections.abc import Callable
from functools import partial

from ..stats.intervals.differences import DIFFERENCE_METHODS
from ..stats.intervals.ratios import RATIO_METHODS
from ..verdicts.comparisons import Comparison, difference_interval, ratio_interval
from ..wording.units import check_per
from .options import (
    COUNT,
    FRACTION,
    AddCommand,
    add_basics,
    add_method,
    add_side,
    pick_arguments,
    warn_unused,
)
from .printing import print_result


def _compare(function: Callable[..., Comparison], args: argparse.Namespace) -> None:
    result = function(**pick_arguments(args, "x1", "n1", "x2", "n2", "method", "alpha", "side"))
    if result.measure == "ratio":
        warn_unused(args, "per", when="on ratios")
    print_result(dataclasses.replace(result, per=check_per(args.per)), args.json)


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
        size_help = "its trials, or its exposure" if name == "ratio" else "its trials"
        for group in "12":
            command.add_argument(f"x{group}", type=COUNT, help=f"the events in group {group}")
            command.add_argument(f"n{group}", type=size, help=size_help)
        add_method(command, list(methods), next(iter(methods)))
        add_basics(command)
        add_side(command)
