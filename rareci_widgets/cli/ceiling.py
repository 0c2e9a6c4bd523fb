"""rareci ceiling: a test that shows p to be below a limit."""

import argparse
import dataclasses

from ..verdicts.ceilings import ceiling_plan
from ..wording.units import check_per
from .options import COUNT, FRACTION, AddCommand, add_basics, pick_arguments
from .printing import print_result


def _run_ceiling(args: argparse.Namespace) -> None:
    options = pick_arguments(args, "allowed", "p", "power", "lot_size", "alpha")
    if args.allowed is not None and args.power is None:
        options["p"] = None  # --allowed fixes the plan, so p only gives its chance of passing.
    plan = ceiling_plan(args.limit, **options)
    print_result(dataclasses.replace(plan, p=args.p, per=check_per(args.per)), args.json)


def add_command(add: AddCommand) -> None:
    command = add(
        "ceiling", "plan a test to show that p is below a limit", "0.001 --p 0.0005", _run_ceiling
    )
    option = command.add_argument
    option("limit", type=FRACTION, help="what p must be shown to be below")
    option(
        "--allowed", type=COUNT, help="the most events with which the test is passed (default 0)"
    )
    option(
        "--p", type=FRACTION, help="what p is believed to be; without --allowed, it chooses that"
    )
    option("--power", type=FRACTION, help="how often such a product should pass (default 0.8)")
    option("--lot-size", type=COUNT, help="the size of a finite lot")
    add_basics(command)
