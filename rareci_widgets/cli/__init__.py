"""The rareci command."""

import argparse
import os
import sys
import warnings
from collections.abc import Collection, Sequence
from typing import Any, NoReturn

from .. import __version__
from ..inputs.errors import Argument, Message
from ..inputs.levels import is_level, pointer_to_alpha
from . import (
    assess,
    book,
    ceiling,
    compare,
    explore,
    interval,
    lab,
    lecture,
    plan,
    rate,
    stopping,
    two_groups,
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see {self.prog} --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="rareci",
        allow_abbrev=False,
        description="Confidence intervals for rare events, judged on coverage and relative margin.",
        epilog='Numbers may be typed as 21,720 or 2.4e7 or 0.2% or "1 in 200 million".',
    )
    parser.add_argument("--version", action="version", version=f"rareci-widgets {__version__}")
    parser.set_defaults(refuse=parser.error)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def add(name: str, summary: str, example: str, run: Any) -> argparse.ArgumentParser:
        # Without abbreviations, a flag added later cannot break a script that works today.
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example: rareci {name} {example}",
            allow_abbrev=False,
        )
        command.set_defaults(run=run, flags=command._option_string_actions, refuse=command.error)
        return command

    for module in (
        interval,
        rate,
        two_groups,
        plan,
        ceiling,
        stopping,
        assess,
        compare,
        explore,
        book,
        lab,
        lecture,
    ):
        module.add_command(add)
    return parser


def _say(kind: str, message: object, flags: Collection[str]) -> None:
    def spell(argument: Argument) -> str:
        return argument.as_shell_words() if argument.flag in flags else argument.name

    text = message.spell_with(spell) if isinstance(message, Message) else message
    print(f"rareci: {kind}: {text}", file=sys.stderr)


def _attempted_level(unknown: list[str]) -> str | None:
    """Return the confidence level in words such as "--level 95", "--level=95" or "95%"."""
    words = [part for argument in unknown for part in argument.split("=")]
    if not (is_level(words[0].lstrip("-")) or words[0].endswith("%")):
        return None
    return words[1] if len(words) > 1 else words[0]


def _parse(parser: argparse.ArgumentParser, argv: Sequence[str] | None) -> argparse.Namespace:
    args, unknown = parser.parse_known_args(argv)
    if unknown:
        message = " ".join(unknown)
        if "alpha" in args and (level := _attempted_level(unknown)) is not None:
            message += f". {pointer_to_alpha(level, '--alpha ')}"
        args.refuse(f"unrecognized arguments: {message}")
    args.typed = sys.argv[1:] if argv is None else argv
    return args


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    args = _parse(parser, argv)
    if "run" not in args:
        parser.print_help()
        return 0
    if hasattr(sys.stdout, "reconfigure"):  # A label need not fit the terminal's code page.
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", UserWarning)
            # The user can do nothing about matplotlib's warnings, or those of its parser.
            warnings.filterwarnings("ignore", module="matplotlib|pyparsing")
            warnings.showwarning = lambda text, *_, **__: _say("warning", text, args.flags)
            return args.run(args) or 0
    except BrokenPipeError:  # The reader, such as head, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (ValueError, OSError) as error:
        _say("error", error, args.flags)
        return 1
    except KeyboardInterrupt:
        return 130
