"""Flags that several commands share."""

import argparse
from collections.abc import Callable, Iterable
from typing import Any

from ..inputs.errors import Argument, warn
from ..inputs.number_parsing import parse_number
from ..stats.intervals.methods import METHODS

AddCommand = Callable[[str, str, str, Any], argparse.ArgumentParser]


def _number_parser(count: bool) -> Callable[[str], float]:
    def read(text: str) -> float:
        try:
            return parse_number(text, count)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


COUNT = _number_parser(count=True)
FRACTION = _number_parser(count=False)


def _per(text: str) -> float:
    return 100 if text.strip().lower() in ("%", "cent") else COUNT(text)


def pick_arguments(args: argparse.Namespace, *names: str) -> dict[str, Any]:
    """These flags' values, as arguments for the library."""
    return {name: getattr(args, name) for name in names}


def warn_unused(args: argparse.Namespace, *names: str, when: str) -> None:
    """Warn of those flags that were typed. Refusing them would break scripts that work."""
    typed = {word.partition("=")[0] for word in args.typed}
    for argument in map(Argument, names):
        if argument.flag in typed:
            warn(argument, f" has no effect {when}.")


def add_basics(command: argparse.ArgumentParser) -> None:
    option = command.add_argument
    option(
        "--alpha",
        type=FRACTION,
        default=0.05,
        help="one minus the confidence level (default 0.05)",
    )
    option(
        "--per",
        type=_per,
        metavar="N",
        help="show rates per N trials, such as 100,000; 100 is per cent and 1 a plain proportion",
    )
    option("--json", action="store_true", help="print unrounded results as JSON")


def add_method(command: argparse.ArgumentParser, methods: Iterable[str], default: str) -> None:
    text = f"one of {', '.join(methods)} (default {default})"
    command.add_argument("--method", default=default, help=text)


def add_shared(
    command: argparse.ArgumentParser, methods: Iterable[str] = METHODS, default: str = "wilson"
) -> None:
    command.add_argument(
        "--rel-moe",
        type=FRACTION,
        default=0.5,
        help="the goal for the margin, as a share of p (default 0.5)",
    )
    add_method(command, methods, default)
    add_basics(command)


def add_side(command: argparse.ArgumentParser) -> None:
    text = "two-sided (the default), or upper or lower alone"
    command.add_argument("--side", default="two-sided", help=text)


def add_bounds(command: argparse.ArgumentParser) -> None:
    add_side(command)
    text = "allow weighted counts, which are not whole"
    command.add_argument("--fractional", action="store_true", help=text)


def add_serving(command: argparse.ArgumentParser) -> None:
    command.add_argument("--port", type=int, help="the port on 127.0.0.1; 0 takes any free one")
    command.add_argument(
        "--no-browser", dest="browser", action="store_false", help="only print the address"
    )


def add_question(command: argparse.ArgumentParser) -> None:
    option = command.add_argument
    option("--limit", type=FRACTION, help="ask whether the rate is shown to be below this")
    option("--benchmark", type=FRACTION, help="ask whether it is shown to be below or above this")
