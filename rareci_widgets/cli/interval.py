"""rareci interval: one count, judged."""

import argparse

from ..verdicts.assess import assess
from .designs import add_designs, design_of
from .options import COUNT, AddCommand, add_bounds, add_question, add_shared, pick_arguments
from .printing import print_result


def _run_interval(args: argparse.Namespace) -> None:
    options = pick_arguments(
        args, "method", "alpha", "rel_moe", "per", "limit", "benchmark", "side"
    )
    if (design := design_of(args)) is None:
        options |= pick_arguments(args, "fractional", "lot_size")
        print_result(assess(args.x, args.n, **options), args.json)
    elif args.lot_size is not None:
        raise ValueError("--lot-size does not go with groups, looks or a test's errors.")
    elif args.fractional:
        raise ValueError("--fractional does not go with groups, looks or a test's errors.")
    else:
        print_result(design.assess(args.x, args.n, **options), args.json)


def add_command(add: AddCommand) -> None:
    command = add(
        "interval",
        "give the interval for x events in n trials, and judge it",
        "8 21720",
        _run_interval,
    )
    command.add_argument("x", type=COUNT, help="the number of events")
    command.add_argument("n", type=COUNT, help="the number of trials")
    add_question(command)
    text = "with --limit, the size of the finite lot that the trials were drawn from"
    command.add_argument("--lot-size", type=COUNT, help=text)
    add_shared(command)
    add_bounds(command)
    add_designs(command)
