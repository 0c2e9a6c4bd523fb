"""rareci rate: events over exposure."""

import argparse

from ..inputs.checks import number
from ..stats.intervals.rates import RATE_METHODS, rate_interval, rate_method_name
from ..stats.performance.rates import rate_coverage
from ..stats.planning.exposures import exposure_for_ceiling, exposure_for_margin
from ..verdicts.rates import ASSUMPTION, describe_rate
from ..verdicts.text import counted
from ..verdicts.units import checked_per
from .options import COUNT, FRACTION, AddCommand, add_bounds, add_shared, chosen
from .printing import print_json, print_paragraphs


def _rate(args: argparse.Namespace) -> None:
    x, exposure, options = args.x, args.exposure, chosen(args, "method", "alpha")
    ci = rate_interval(x, exposure, **options, **chosen(args, "side", "fractional"))
    goal, per = number("rel_moe", args.rel_moe), checked_per(args.per)
    verdict = describe_rate(x, exposure, args.method, args.alpha, goal, args.side, per)
    clearing = None
    if args.limit is not None:
        clearing = exposure_for_ceiling(args.limit, allowed=x, alpha=args.alpha)
        verdict += (
            f" A test that allows {counted(x, 'event')} needs an exposure of {clearing:,.6g} to "
            f"show that the rate is below {args.limit:g}."
        )
    if not args.json:
        print_paragraphs(
            f"{counted(x, 'event')} in an exposure of {exposure:,.14g}", verdict, ASSUMPTION
        )
        return
    measured, whole = x > 0 and args.side == "two-sided", x > 0 and not x % 1
    print_json(
        {
            **chosen(args, "x", "exposure", "alpha", "side"),
            "method": rate_method_name(args.method),
            "goal": goal,
            **vars(ci),
            **({} if measured else {"moe": None, "rel_moe": None}),
            "coverage": rate_coverage(1, x, side=args.side, **options) if whole else None,
            "exposure_for_margin": exposure_for_margin(ci.estimate, rel_moe=goal, **options)
            if x
            else None,
            "exposure_for_ceiling": clearing,
            "verdict": verdict,
        }
    )


def add_command(add: AddCommand) -> None:
    command = add(
        "rate",
        "give the interval for x events in an exposure, and judge it",
        "8 2214 --per 1000",
        _rate,
    )
    command.add_argument("x", type=COUNT, help="the number of events")
    command.add_argument("exposure", type=FRACTION, help="person-years, miles or the like")
    command.add_argument(
        "--limit", type=FRACTION, help="a rate, to find the exposure that shows it is not reached"
    )
    add_shared(command, list(RATE_METHODS), "exact")
    add_bounds(command)
