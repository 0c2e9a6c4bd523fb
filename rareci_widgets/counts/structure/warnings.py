"""What is said when rows are added up, with the remedy for each."""

from collections.abc import Iterator

from ...inputs.errors import Argument, InputWarning, Parts, warn
from ...wording.findings import Finding, with_remedy
from ..reading.origin import Origin


class PoolingWarning(InputWarning):
    """A report repeats these in its summary."""


def totals_warnings(origin: Origin) -> Iterator[Parts]:
    if origin.left_out:
        finding = Finding("totals_left_out", **origin.left_out)
        yield with_remedy(finding, Argument("totals", False))


def running_totals_warning(origin: Origin) -> Parts:
    latest = origin.latest or {}
    finding = Finding("running_totals", time=repr(list(latest)[-1]))
    otherwise = ". If every row stands alone, use ", Argument("totals", False)
    return with_remedy(finding, Argument("where", latest), *otherwise)


def shared_sizes_warning() -> Parts:
    return with_remedy(Finding("sizes_shared"), Argument("where"))


def pooling_warnings(origin: Origin) -> Iterator[Parts]:
    yield from totals_warnings(origin)
    if origin.running:
        yield running_totals_warning(origin)
    if kept := origin.kept:
        remedy = Argument("where", f"{kept['column']}!={kept['value']}")
        yield with_remedy(Finding("words_kept", names=repr(kept["value"])), remedy)
    if origin.shared:
        yield shared_sizes_warning()
    if origin.mix:
        yield with_remedy(Finding("groups_mix", **origin.mix), "rareci compare or common_ratio")


def warn_of_adding(origin: Origin) -> None:
    for parts in pooling_warnings(origin):
        warn(*parts, kind=PoolingWarning)
