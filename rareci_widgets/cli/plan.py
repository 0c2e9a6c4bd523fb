"""rareci plan: how many trials a margin needs."""

import argparse

from ..designs.base import Design
from ..inputs.checks import number
from ..inputs.errors import warn
from ..numerics.arrays import flat
from ..stats.intervals.methods import Method, find_method
from ..stats.planning.formula import size_for_half_width
from ..verdicts.plan import attempt_plan
from ..verdicts.plan_figures import RESPONSE, number_to_invite
from ..verdicts.plan_findings import response_findings
from ..wording.findings import Finding, say
from ..wording.numbers import level_text
from ..wording.units import check_per, unit_for
from .designs import add_designs, design_of
from .options import FRACTION, AddCommand, add_shared, pick_arguments, warn_unused
from .printing import print_json, print_paragraphs, print_result


def _plan_design(args: argparse.Namespace, design: Design, method: Method) -> None:
    warn_unused(args, "assurance", "coverage_tol", when="with a design")
    per, response = check_per(args.per), number("response", args.response, RESPONSE)
    goal = {"rel_moe": args.rel_moe, "alpha": args.alpha}
    n = design.sample_size(args.p, **goal)
    invite = number_to_invite(n, response)
    ordinary = int(size_for_half_width(method, *flat(args.p, args.rel_moe * args.p, args.alpha))[0])
    if args.json:
        asked = {"p": args.p, **goal, "method": method.name, "design": design._settings()}
        sizes = {"sample_size": n, "ordinary_sample_size": ordinary}
        print_json({**asked, **sizes, "response": response, "invite": invite})
        return
    plan = Finding(
        "design_size", p=args.p, goal=args.rel_moe, n=n, ordinary=ordinary, method=method.label
    )
    print_paragraphs(
        say([design._description(), plan], unit_for(per, args.p)),
        f"With {n:,} trials, the {level_text(args.alpha)} interval meets it about half the time.",
    )
    if response < 1:
        print_paragraphs(say(response_findings(n, response)))


def _plan(args: argparse.Namespace) -> None:
    method = find_method(args.method)
    if design := design_of(args):
        return _plan_design(args, design, method)
    asked = pick_arguments(args, "p", "rel_moe", "alpha", "assurance", "coverage_tol", "response")
    plan = attempt_plan(method, args.per, **asked)
    print_result(plan, args.json)
    if args.p > 0.5:
        advice = f"To measure the other, rarer outcome, plan with --p {1 - args.p:.6g}."
        if args.json:
            warn(f"This p is above one half. {advice}")
        else:
            print(advice)
    (scenario,) = plan._scenarios
    for size in (scenario.assured, scenario.maintained):
        if isinstance(size, ValueError):
            raise size


def add_command(add: AddCommand) -> None:
    command = add(
        "plan", "recommend a sample size for a relative margin", "--p 1e-4 --rel-moe 0.4", _plan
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
    option(
        "--response",
        type=FRACTION,
        default=1,
        help="the share of those invited who are expected to respond (default 1)",
    )
