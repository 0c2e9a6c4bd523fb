"""rareci rate: events over exposure."""

import argparse

from ..stats.intervals.rates import RATE_METHODS
from ..verdicts.assess import assess_rate
from .options import (
    COUNT,
    FRACTION,
    AddCommand,
    add_bounds,
    add_question,
    add_shared,
    pick_arguments,
)
from .printing import print_result


def _run_rate(args: argparse.Namespace) -> None:
    options = pick_arguments(
        args, "method", "alpha", "rel_moe", "side", "per", "fractional", "limit", "benchmark"
    )
    print_result(assess_rate(args.x, args.exposure, **options), args.json)


def add_command(add: AddCommand) -> None:
    command = add(
        "rate",
        "give the interval for x events in an exposure, and judge it",
        "8 2214 --per 1000",
        _run_rate,
    )
    command.add_argument("x", type=COUNT, help="the number of events")
    command.add_argument("exposure", type=FRACTION, help="person-years, miles or the like")
    add_question(command)
    add_shared(command, list(RATE_METHODS), "exact")
    add_bounds(command)
