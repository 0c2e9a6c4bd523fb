"""The registry of interval methods. Everything else finds a method's behaviour here."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from ...inputs.checks import normalise_name, resolve_method_name, show
from . import formulas, inversions
from .formulas import Formula
from .own import IntervalFunction, Mirrored, OwnBounds, label_of


@dataclass(frozen=True)
class Method:
    """An interval method: a built-in one, or a user's `function`.

    `name` is what results and tables show. `label` is for prose and legends, and may be a user's
    text. `ordered` and `smooth` only buy speed.
    """

    name: str
    label: str
    bounds: Formula
    aliases: tuple[str, ...] = ()
    # The counts whose interval holds a given p are consecutive, even near 0 and n.
    ordered: bool = False
    # The bounds are smooth in x, so a sum over many counts may skip most of them.
    smooth: bool = False
    # Either bound stands alone as a one-sided bound at level alpha / 2.
    one_sided: bool = True
    # The lower bound is set to 0 at x = 0, and the upper to 1 at x = n, in place of the formula's.
    forces_ends: bool = False
    # The definition means something for counts that are not whole.
    fractional: bool = True
    # Bounds on 1 - p from n - x, for a method that treats the two outcomes differently.
    mirror: Formula | None = None
    # The user's own function, as given. None of the shortcuts for built-in methods is used with it.
    function: IntervalFunction | None = field(default=None, hash=False)
    # A sum for the user's function takes a sample of this many counts, if more are likely.
    most_counts: float = math.inf

    def sampled(self, counts: int = 1024) -> "Method":
        """The same method, with a cost that is bounded at any n p, for figures that are drawn."""
        return self if self.function is None else replace(self, most_counts=counts)

    def if_own(self) -> "Method | None":
        """What a result must keep beside the name, since only built-in methods can be looked up."""
        return None if self.function is None else self

    def swap_outcomes(self) -> "Method":
        """The same method, with events and other outcomes swapped."""
        return replace(self, bounds=self.mirror, mirror=self.bounds) if self.mirror else self


def _regular(name: str, label: str, bounds: Formula, *aliases: str) -> Method:
    """A method whose bounds are smooth in x and rise with it."""
    return Method(name, label, bounds, aliases, ordered=True, smooth=True)


def _rank_based(name: str, label: str, bounds: Formula, *aliases: str) -> Method:
    """A method that inverts a two-sided test by ranking whole counts, so it is not smooth."""
    return Method(name, label, bounds, aliases, ordered=True, one_sided=False, fractional=False)


METHODS = {
    method.name: method
    for method in (
        _regular("wald", "Wald", formulas.wald, "normal", "asymptotic"),
        _regular("clopper-pearson", "Clopper-Pearson", formulas.clopper_pearson, "exact", "beta"),
        _regular("wilson", "Wilson", formulas.wilson, "score"),
        _regular("agresti-coull", "Agresti-Coull", formulas.agresti_coull, "ac"),
        replace(_regular("jeffreys", "Jeffreys", formulas.jeffreys, "bayes"), forces_ends=True),
        replace(_regular("mid-p", "Mid-p", inversions.mid_p, "gfi"), fractional=False),
        _rank_based("blaker", "Blaker", inversions.blaker),
        _rank_based("sterne", "Sterne", inversions.sterne, "repro", "binom_test"),
        _regular(
            "likelihood-ratio", "Likelihood ratio", inversions.likelihood_ratio, "lrt", "profile"
        ),
        _regular("arcsine", "Arcsine", formulas.arcsine),
        Method("logit", "Logit", formulas.logit, smooth=True),
        Method("cloglog", "Cloglog", formulas.cloglog, smooth=True, mirror=formulas.cloglog_mirror),
        _regular("wald-cc", "Corrected Wald", formulas.wald_cc),
        _regular("wilson-cc", "Corrected Wilson", formulas.wilson_cc, "prop.test"),
    )
}
PAPER_METHODS = ("wald", "clopper-pearson", "wilson", "agresti-coull")


# What a caller may give as one method, and as several.
MethodLike: TypeAlias = str | IntervalFunction | Method
MethodsLike: TypeAlias = MethodLike | Iterable[MethodLike] | Mapping[str, MethodLike]

_ALIASES = {method.name: method.aliases for method in METHODS.values()}
_RESERVED = {normalise_name(each) for name in METHODS for each in (name, *_ALIASES[name])}


def _own_name(label: str) -> str:
    """A name for a user's method that no call could take for a built-in one."""
    return f"{label} (own)" if normalise_name(label) in _RESERVED else label


def _own_method(function: IntervalFunction, label: str) -> Method:
    bounds = OwnBounds(function, label)
    return Method(
        _own_name(label),
        label,
        bounds,
        fractional=False,
        mirror=Mirrored(bounds),
        function=function,
    )


def find_method(value: object) -> Method:
    """The method for a function, or for a name or alias in any letter case and punctuation."""
    if isinstance(value, str) and value in METHODS:
        return METHODS[value]
    if isinstance(value, Method):
        return value
    if callable(value):
        return _own_method(value, _own_name(label_of(value)))
    return METHODS[resolve_method_name("method", value, _ALIASES)]


def built_in_only(value: object, purpose: str) -> object:
    """The name to look up, for a purpose that a function of x and n cannot serve."""
    if isinstance(value, Method) and value.function is None:
        return value.name
    if isinstance(value, Method) or callable(value):
        raise ValueError(
            "A function can be the method only for one proportion, so "
            f"{find_method(value).label!r} cannot be used for {purpose}. "
            "Give the name of a built-in method."
        )
    return value


def _with_label(label: object, method: Method) -> Method:
    if not isinstance(label, str) or not label.strip():
        raise ValueError(f"A method's label must be some text, but got {show(label)}.")
    if method.function is None:
        return replace(method, label=label)
    return _own_method(method.function, label)


def find_methods(values: object) -> list[Method]:
    """One or more methods, in the order given, without repeats and with distinct names.

    A dict gives each its label. Functions that would share a name are numbered.
    """
    if isinstance(values, Mapping):
        methods = [_with_label(label, find_method(value)) for label, value in values.items()]
    elif isinstance(values, Iterable) and not isinstance(values, str) and not callable(values):
        methods = [find_method(value) for value in values]
    else:
        methods = [find_method(values)]
    if not methods:
        raise ValueError(f"methods must name at least one method, but got {show(values)}.")
    found: dict[str, Method] = {}
    for i, method in enumerate(methods):
        if method in methods[:i]:
            continue
        distinct, number = method, 1
        while distinct.name in found:
            if method.function is None:
                raise ValueError(
                    f"{found[method.name].label!r} and {method.label!r} are both the method "
                    f"{method.name!r}. Give it once."
                )
            number += 1
            distinct = _with_label(f"{method.label} {number}", method)
        found[distinct.name] = distinct
    return list(found.values())
