"""Flags that several commands share."""

import argparse
from collections.abc import Callable
from typing import Any

from ..inputs.typed import parse_number
from ..stats.intervals.methods import METHODS

AddCommand = Callable[[str, str, str, Any], argparse.ArgumentParser]


def _typed(count: bool) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            return parse_number(text, count)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


COUNT, FRACTION = _typed(True), _typed(False)


def _per(text: str) -> float:
    return 100 if text.strip().lower() in ("%", "cent") else COUNT(text)


def chosen(args: argparse.Namespace, *names: str) -> dict[str, Any]:
    """These flags' values, as arguments for the library."""
    return {name: getattr(args, name) for name in names}


def add_shared(command: argparse.ArgumentParser) -> None:
    option = command.add_argument
    option(
        "--rel-moe",
        type=FRACTION,
        default=0.5,
        help="the goal for the margin, as a share of p (default 0.5)",
    )
    option(
        "--alpha",
        type=FRACTION,
        default=0.05,
        help="one minus the confidence level (default 0.05)",
    )
    option("--method", default="wilson", help=f"one of {', '.join(METHODS)} (default wilson)")
    option(
        "--per",
        type=_per,
        metavar="N",
        help="show rates per N trials, such as 100,000; 100 is per cent and 1 a plain proportion",
    )
    option("--json", action="store_true", help="print unrounded results as JSON")


def add_bounds(command: argparse.ArgumentParser) -> None:
    option = command.add_argument
    option("--side", default="two-sided", help="two-sided (the default), or upper or lower alone")
    option("--fractional", action="store_true", help="allow weighted counts, which are not whole")


def add_serving(command: argparse.ArgumentParser) -> None:
    command.add_argument("--port", type=int, help="the port on 127.0.0.1; 0 takes any free one")
    command.add_argument(
        "--no-browser", dest="browser", action="store_false", help="only print the address"
    )
