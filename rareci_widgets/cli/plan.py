"""rareci plan: how many trials a margin needs."""

import argparse
import textwrap
from collections.abc import Callable
from typing import Any

from ..inputs.checks import number
from ..stats.intervals.methods import Method, find_method
from ..stats.planning.assured import assured_sample_size
from ..stats.planning.formula import sample_size
from ..stats.planning.maintained.sizes import MaintainedSampleSize, maintained_sample_size
from ..verdicts.text import level_text
from .options import FRACTION, AddCommand, add_shared
from .printing import print_json


def _plan(args: argparse.Namespace) -> None:
    method = find_method(args.method)
    goal = {"rel_moe": args.rel_moe, "method": method.name, "alpha": args.alpha}
    formula = sample_size(args.p, **goal)
    asked = {name: number(name, getattr(args, name)) for name in ("assurance", "coverage_tol")}
    failures: list[ValueError] = []

    def attempt(search: Callable[..., Any], option: str) -> Any:
        """One search may be too costly, and the others' answers are still worth having."""
        try:
            return search(args.p, **goal, **{option: asked[option]})
        except ValueError as error:
            failures.append(error)
            return None

    assured = attempt(assured_sample_size, "assurance")
    kept = attempt(maintained_sample_size, "coverage_tol")
    if args.json:
        sizes = {
            "sample_size": formula,
            "assured_sample_size": assured,
            "maintained_sample_size": kept and kept.n,
        }
        proof = {"proven": kept and kept.proven, "checked_to": kept and kept.checked_to}
        print_json({"p": args.p, **goal, **asked, **sizes, **proof})
    else:
        _print_plan(args, method, formula, assured, kept)
    if failures:
        raise failures[0]


def _print_plan(
    args: argparse.Namespace,
    method: Method,
    formula: int,
    assured: int | None,
    kept: MaintainedSampleSize | None,
) -> None:
    margin, level = f"{100 * args.rel_moe:g}%", level_text(args.alpha)
    what = "Each bound" if method.name == "clopper-pearson" else "The margin"
    lines = [
        (
            "Formula",
            formula,
            f"{what} is within {margin} of p if the estimate comes out at p. "
            "A real sample may miss that.",
        )
    ]
    if assured:
        often = f"at least {100 * args.assurance:g}% of the time"
        lines.append(("Assured", assured, f"From here on, the margin is within {margin} {often}."))
    if kept:
        scope = (
            "proven for every larger n"
            if kept.proven
            else f"checked to {kept.checked_to:,}, not proven beyond"
        )
        band = f"{level} +/- {100 * args.coverage_tol:g}%"
        meaning = f"coverage stays within {band} and the expected margin within {margin}"
        lines.append(("Maintained", kept.n, f"From here on, {meaning} ({scope})."))
    print(f"Trials for p = {args.p:g}, with the {level} {method.label} interval")
    width = max(len(f"{n:,}") for _, n, _ in lines)
    for name, n, meaning in lines:
        start = f"  {name:<10}  {n:>{width},}  "
        print(textwrap.fill(meaning, 79, initial_indent=start, subsequent_indent=" " * len(start)))


def add_command(add: AddCommand) -> None:
    command = add(
        "plan", "find how many trials a relative margin needs", "--p 1e-4 --rel-moe 0.4", _plan
    )
    option = command.add_argument
    option("--p", type=FRACTION, required=True, help="the anticipated proportion")
    add_shared(command)
    option(
        "--assurance",
        type=FRACTION,
        default=0.9,
        help="how sure to be of the margin (default 0.9)",
    )
    option(
        "--coverage-tol",
        type=FRACTION,
        default=0.01,
        help="how far coverage may be from its level (default 0.01)",
    )
