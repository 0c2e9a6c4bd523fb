"""The registry of interval methods. Everything else finds a method's behaviour here."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...inputs.checks import resolve_method_name, show
from . import formulas, inversions
from .formulas import Formula


@dataclass(frozen=True)
class Method:
    """An interval method. The defaults assume nothing; `ordered` and `smooth` only buy speed."""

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


def find_method(name: object) -> Method:
    """The method with this name or alias, in any letter case and with any punctuation."""
    if isinstance(name, str) and name in METHODS:
        return METHODS[name]
    aliases = {method.name: method.aliases for method in METHODS.values()}
    return METHODS[resolve_method_name("method", name, aliases)]


def find_methods(names: str | Iterable[str]) -> list[Method]:
    """One or more methods, in the order given and without repeats."""
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not listed:
        raise ValueError(f"methods must name at least one method, but got {show(names)}.")
    return list({method.name: method for method in map(find_method, listed)}.values())
