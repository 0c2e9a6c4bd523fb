"""rareci interval: one count, judged."""

import argparse
import dataclasses

from ..verdicts.assessment import assess
from .options import COUNT, AddCommand, add_bounds, add_shared, chosen
from .printing import print_json


def _interval(args: argparse.Namespace) -> None:
    options = chosen(args, "method", "alpha", "rel_moe", "side", "per", "fractional")
    study = assess(args.x, args.n, **options)
    if not args.json:
        print(study)
        return
    fields = {name: value for name, value in dataclasses.asdict(study).items() if name != "per"}
    derived = {
        name: getattr(study, name) for name in ("coverage_range", "events_needed", "verdict")
    }
    print_json(fields | derived)


def add_command(add: AddCommand) -> None:
    command = add(
        "interval", "give the interval for x events in n trials, and judge it", "8 21720", _interval
    )
    command.add_argument("x", type=COUNT, help="the number of events")
    command.add_argument("n", type=COUNT, help="the number of trials")
    add_shared(command)
    add_bounds(command)
