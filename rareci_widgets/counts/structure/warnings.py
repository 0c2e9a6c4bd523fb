"""What is said when rows are added up, with the remedy for each."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...inputs.errors import Argument, InputWarning, Parts, warn
from ...wording.findings import Finding, with_remedy


class PoolingWarning(InputWarning):
    """A report repeats these in its summary."""


def on_totals(origin: Mapping[Any, Any]) -> Iterator[Parts]:
    if "left_out" in origin:
        finding = Finding("totals_left_out", **origin["left_out"])
        yield with_remedy(finding, Argument("totals", False))


def on_running(latest: dict[str, str]) -> Parts:
    finding = Finding("running_totals", time=repr(list(latest)[-1]))
    otherwise = ". If every row stands alone, use ", Argument("totals", False)
    return with_remedy(finding, Argument("where", latest), *otherwise)


def on_adding(origin: Mapping[Any, Any]) -> Iterator[Parts]:
    yield from on_totals(origin)
    if "running" in origin:
        yield on_running(origin["running"])
    if kept := origin.get("kept"):
        remedy = Argument("where", f"{kept['column']}!={kept['value']}")
        yield with_remedy(Finding("words_kept", names=repr(kept["value"])), remedy)
    if "shared" in origin:
        yield with_remedy(Finding("sizes_shared"), Argument("where"))
    if "mix" in origin:
        yield with_remedy(Finding("groups_mix", **origin["mix"]), "rareci compare or common_ratio")


def warn_of_adding(origin: Mapping[Any, Any]) -> None:
    for parts in on_adding(origin):
        warn(*parts, kind=PoolingWarning)
