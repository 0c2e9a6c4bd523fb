"""The flags for a study that breaks one of the assumptions."""

import argparse
import re
from typing import Any

from ..designs.base import Design
from ..designs.clusters import Clusters
from ..designs.imperfect import ImperfectTest
from ..designs.looks import Looks
from ..inputs.errors import Argument
from .options import COUNT, FRACTION


def _looks(text: str) -> Looks:
    try:
        return Looks() if text.strip().lower() == "any" else Looks(COUNT(text))  # type: ignore[arg-type]
    except (ValueError, argparse.ArgumentTypeError):
        wanted = 'a whole number from 1 to 1,000, or "any"'
        raise argparse.ArgumentTypeError(f"must be {wanted}, but got {text!r}") from None


def _accuracy(text: str) -> Any:
    """Read a sensitivity or specificity: a fraction, or two counts such as 103/122."""
    parts = re.split(r"/| in | out of | of ", text)
    return tuple(map(COUNT, parts)) if len(parts) == 2 else FRACTION(text)


def add_designs(command: argparse.ArgumentParser) -> None:
    option = command.add_argument_group("when an assumption fails (one at a time)").add_argument
    option("--cluster-size", type=FRACTION, metavar="N", help="trials come in groups of this size")
    option("--icc", type=FRACTION, help="the correlation between two trials of one group")
    option("--looks", type=_looks, metavar="N", help='the number of planned looks, or "any"')
    for name, example in (("sensitivity", "103/122"), ("specificity", "399/401")):
        text = f"the test's, as a known fraction or as right/tried, such as {example}"
        option(f"--{name}", type=_accuracy, metavar="SHARE", help=text)


def design_of(args: argparse.Namespace) -> Design | None:
    kinds = (("cluster_size", "icc"), ("looks",), ("sensitivity", "specificity"))
    given = [names for names in kinds if any(getattr(args, name) is not None for name in names)]
    flags = [" with ".join(Argument(name).flag for name in names) for names in given]
    if len(given) > 1:
        raise ValueError(f"These do not combine: {'; '.join(flags)}. Give one of them.")
    if not given:
        return None
    if any(getattr(args, name) is None for name in given[0]):
        raise ValueError(f"Give both: {flags[0]}.")
    if args.icc is not None:
        return Clusters(size=args.cluster_size, icc=args.icc)
    return args.looks or ImperfectTest(sensitivity=args.sensitivity, specificity=args.specificity)
