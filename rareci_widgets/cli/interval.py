"""rareci interval: one count, judged."""

import argparse
import dataclasses

from ..verdicts.assessment import assess
from .options import COUNT, AddCommand, add_shared
from .printing import print_json


def _interval(args: argparse.Namespace) -> None:
    study = assess(args.x, args.n, method=args.method, alpha=args.alpha, rel_moe=args.rel_moe)
    if args.json:
        print_json({**dataclasses.asdict(study), "verdict": study.verdict})
    else:
        print(study)


def add_command(add: AddCommand) -> None:
    command = add(
        "interval", "give the interval for x events in n trials, and judge it", "8 21720", _interval
    )
    command.add_argument("x", type=COUNT, help="the number of events")
    command.add_argument("n", type=COUNT, help="the number of trials")
    add_shared(command)
