"""rareci interval: one count, judged."""

import argparse

from ..verdicts.assess import assess
from .options import COUNT, AddCommand, add_bounds, add_question, add_shared, chosen
from .printing import print_result


def _interval(args: argparse.Namespace) -> None:
    options = chosen(
        args, "method", "alpha", "rel_moe", "side", "per", "fractional", "limit", "benchmark"
    )
    print_result(assess(args.x, args.n, **options), args.json)


def add_command(add: AddCommand) -> None:
    command = add(
        "interval", "give the interval for x events in n trials, and judge it", "8 21720", _interval
    )
    command.add_argument("x", type=COUNT, help="the number of events")
    command.add_argument("n", type=COUNT, help="the number of trials")
    add_question(command)
    add_shared(command)
    add_bounds(command)
