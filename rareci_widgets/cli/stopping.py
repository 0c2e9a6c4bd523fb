"""rareci stopping: how many events to wait for, and what that could cost."""

import argparse
import dataclasses

from ..verdicts.stopping import stopping_plan
from ..verdicts.text import chance_text, coverage_text
from ..verdicts.units import checked_per, unit_for
from ..verdicts.wording import ASSUMPTION
from .options import COUNT, FRACTION, AddCommand, add_shared, chosen
from .printing import print_json, print_paragraphs


def _stopping(args: argparse.Namespace) -> None:
    plan, p = stopping_plan(args.rel_moe, **chosen(args, "method", "alpha")), args.p
    if p is None and args.cap is not None:
        raise ValueError("--cap needs --p, the proportion at which to work out its chance.")
    cost = {
        "coverage": None if p is None else plan.coverage(p),
        "trials": None if p is None else plan.trials(p, args.chance),
        "chance_within_cap": None if args.cap is None else plan.chance(p, args.cap),
    }
    if args.json:
        print_json({**dataclasses.asdict(plan), **chosen(args, "p", "chance", "cap"), **cost})
        return
    text = "For what that could cost in trials, add --p."
    if p is not None:
        text = (
            f"If p is {unit_for(checked_per(args.per), p).rate(p)}, that takes "
            f"{plan.events / p:,.0f} trials on average, and {cost['trials']:,} or fewer "
            f"{100 * args.chance:g}% of the time. Stopping so, the interval covers "
            f"{coverage_text(plan.coverage(p), plan.alpha)}."
        )
    if args.cap is not None:
        within = chance_text(plan.chance(p, args.cap))
        text += f" The chance of finishing within {args.cap:,.0f} trials is {within}."
    print_paragraphs(str(plan), text, ASSUMPTION)


def add_command(add: AddCommand) -> None:
    command = add(
        "stopping",
        "find how many events to wait for, with no guess of p",
        "--rel-moe 0.5 --p 1e-4",
        _stopping,
    )
    add_shared(command)
    option = command.add_argument
    option("--p", type=FRACTION, help="a proportion at which to give the cost and the coverage")
    option("--chance", type=FRACTION, default=0.9, help="how sure to be of that cost (default 0.9)")
    option("--cap", type=COUNT, help="the most trials that can be run")
