"""rareci stopping: how many events to wait for, and what that could cost."""

import argparse
import dataclasses

from ..verdicts.stopping import stopping_plan
from ..wording.units import check_per
from .options import COUNT, FRACTION, AddCommand, add_shared, pick_arguments, warn_unused
from .printing import print_result


def _run_stopping(args: argparse.Namespace) -> None:
    plan = stopping_plan(args.rel_moe, **pick_arguments(args, "method", "alpha"))
    p = args.p
    if p is None and args.cap is not None:
        raise ValueError("--cap needs --p, the proportion at which to work out its chance.")
    if p is None:
        warn_unused(args, "chance", when="without --p")
    cost = {"p": p, "sure": args.chance, "cap": args.cap, "per": check_per(args.per)}
    print_result(dataclasses.replace(plan, **cost), args.json)
    if p is None and not args.json:
        print("For what that could cost in trials, add --p.")


def add_command(add: AddCommand) -> None:
    command = add(
        "stopping",
        "find how many events to wait for, with no guess of p",
        "--rel-moe 0.5 --p 1e-4",
        _run_stopping,
    )
    add_shared(command)
    option = command.add_argument
    option("--p", type=FRACTION, help="a proportion at which to give the cost and the coverage")
    option("--chance", type=FRACTION, default=0.9, help="how sure to be of that cost (default 0.9)")
    option("--cap", type=COUNT, help="the most trials that can be run")
