"""rareci plan: how many trials a margin needs."""

import argparse
import textwrap
from collections.abc import Callable
from typing import Any

from ..designs.base import Design
from ..inputs.checks import number
from ..inputs.errors import warn
from ..numerics.arrays import flat
from ..stats.intervals.methods import Method, find_method
from ..stats.planning.assured import assured_sample_size
from ..stats.planning.formula import sample_size, size_for_half_width
from ..stats.planning.maintained.sizes import MaintainedSampleSize, maintained_sample_size
from ..wording.findings import Finding, say
from ..wording.numbers import level_text
from ..wording.units import check_per, unit_for
from .designs import add_designs, design_of
from .options import FRACTION, AddCommand, add_shared, warn_unused
from .printing import print_json, print_paragraphs


def _common_outcome_warning(p: float) -> str:
    return (
        "This p is above one half, so the rarer outcome is the other one, and these sizes say "
        f"little about how rare it is. To measure that, plan with --p {1 - p:.6g}."
    )


def _half_width_size(args: argparse.Namespace, method: Method) -> int:
    return int(size_for_half_width(method, *flat(args.p, args.rel_moe * args.p, args.alpha))[0])


def _plan_design(args: argparse.Namespace, design: Design, method: Method) -> None:
    warn_unused(args, "assurance", "coverage_tol", when="with a design")
    goal = {"rel_moe": args.rel_moe, "alpha": args.alpha}
    n = design.sample_size(args.p, **goal)
    ordinary = _half_width_size(args, method)
    if args.json:
        sizes = {"sample_size": n, "ordinary_sample_size": ordinary}
        print_json(
            {"p": args.p, **goal, "method": method.name, "design": design._settings(), **sizes}
        )
        return
    plan = Finding(
        "design_size", p=args.p, goal=args.rel_moe, n=n, ordinary=ordinary, method=method.label
    )
    print_paragraphs(
        say([design._description(), plan], unit_for(args.per, args.p)),
        f"With {n:,} trials, the {level_text(args.alpha)} interval meets it about half the time.",
    )


def _plan(args: argparse.Namespace) -> None:
    method = find_method(args.method)
    args.per = check_per(args.per)
    if design := design_of(args):
        return _plan_design(args, design, method)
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
    maintained = attempt(maintained_sample_size, "coverage_tol")
    if args.json:
        if args.p > 0.5:
            warn(_common_outcome_warning(args.p))
        sizes = {
            "sample_size": formula,
            "assured_sample_size": assured,
            "maintained_sample_size": maintained.n if maintained else None,
        }
        proof = {
            "proven": maintained.proven if maintained else None,
            "checked_to": maintained.checked_to if maintained else None,
        }
        print_json({"p": args.p, **goal, **asked, **sizes, **proof})
    else:
        _print_plan(args, method, formula, assured, maintained)
    if failures:
        raise failures[0]


def _print_plan(
    args: argparse.Namespace,
    method: Method,
    formula: int,
    assured: int | None,
    maintained: MaintainedSampleSize | None,
) -> None:
    margin, level = f"{100 * args.rel_moe:g}%", level_text(args.alpha)
    half_width_size = _half_width_size(args, method)
    meaning = f"The margin is within {margin} of p if the estimate comes out at p."
    lines = [("Formula", half_width_size, f"{meaning} A real sample may miss that.")]
    if assured:
        often = f"at least {100 * args.assurance:g}% of the time"
        lines.append(("Assured", assured, f"From here on, the margin is within {margin} {often}."))
    if maintained:
        band = f"{level} +/- {100 * args.coverage_tol:g}%"
        meaning = f"coverage stays within {band} and the expected margin within {margin}"
        lines.append(
            ("Maintained", maintained.n, f"From here on, {meaning} ({maintained._scope()}).")
        )
    p = unit_for(args.per, args.p).rate(args.p) if args.per else f"{args.p:.12g}"
    print(f"Trials for p = {p}, with the {level} {method.label} interval")
    width = max(len(f"{n:,}") for _, n, _ in lines)
    for name, n, meaning in lines:
        start = f"  {name:<10}  {n:>{width},}  "
        print(textwrap.fill(meaning, 79, initial_indent=start, subsequent_indent=" " * len(start)))
    if half_width_size != formula:
        print(f"Every margin here is half a width. Appendix A asks more, and gets {formula:,}.")
    print(say([Finding("assumption")]))
    if args.p > 0.5:
        print(textwrap.fill(_common_outcome_warning(args.p), 79))


def add_command(add: AddCommand) -> None:
    command = add(
        "plan", "find how many trials a relative margin needs", "--p 1e-4 --rel-moe 0.4", _plan
    )
    option = command.add_argument
    option("--p", type=FRACTION, required=True, help="the anticipated proportion")
    add_shared(command)
    add_designs(command)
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
