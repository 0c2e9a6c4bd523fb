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
    option("--json", action="store_true", help="print unrounded results as JSON")


def add_serving(command: argparse.ArgumentParser) -> None:
    command.add_argument("--port", type=int, help="the port on 127.0.0.1; 0 takes any free one")
    command.add_argument(
        "--no-browser", dest="browser", action="store_false", help="only print the address"
    )
