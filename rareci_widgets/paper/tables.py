"""The paper's 17 tables. Only their settings are written here; every result is computed."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import product
from typing import Any

from ..inputs.checks import number, whole
from ..stats.intervals.methods import PAPER_METHODS
from ..stats.performance.exact import coverage, expected_rel_moe
from ..stats.planning.formula import rel_moe_threshold, sample_size
from ..stats.planning.maintained.sizes import first_sample_size, maintained_sample_size
from ..verdicts.grades import (
    COVERAGE_TOLERANCES,
    GRADES,
    REL_MOE_TOLERANCES,
    grade_coverage,
    grade_rel_moe,
)
from .case_studies import as_published
from .grid import Label
from .layout import Cell, Table, power, round_half_even, scientific

_P = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
_SHORT = dict(
    zip((*PAPER_METHODS, "gfi", "repro"), ("W", "CP", "WS", "AC", "GFI", "Repro"), strict=True)
)
_METHOD_KEY = "W: Wald. CP: Clopper-Pearson. WS: Wilson. AC: Agresti-Coull."
_PERFORMANCE_KEY = f"CPr: coverage in per cent. ε̃_R: expected relative margin. {_METHOD_KEY}"
# Section 4.3's fixed margins, with the p* that each plans for (None for the true p).
_SCHEMES = {1: (4e-2, None), 2: (4e-2, 0.5), 3: (4e-4, None), 4: (4e-4, 0.5)}
# Table 11's cases: the grade that each one maintains.
_MAINTAINED = {"n_C": 2, "n_D": 1, "n_E": 0}


def _size(row: Label, column: Label, size: int, **key: Any) -> Cell:
    return Cell(row, column, scientific(size), value=size, quantity="n", **key)


def _coverage(row: Label, column: Label, at: int, form: str = "{}", **key: Any) -> Cell:
    percent = 100 * coverage(at, key["p"], method=key["method"])
    return Cell(
        row, column, form.format(round_half_even(percent, 1)), None, percent, "coverage_pct", **key
    )


def _performance(row: Label, at: int, methods: Iterable[str], **key: Any) -> Iterator[Cell]:
    """Both criteria for each method. The paper grades them after rounding."""
    for method in methods:
        percent = 100 * coverage(at, key["p"], method=method)
        margin = expected_rel_moe(at, key["p"], method=method)
        cell: Callable[..., Cell] = partial(Cell, row, method=method, **key)
        shown = round_half_even(percent, 1)
        grade = grade_coverage(float(shown / 100))
        yield cell((_SHORT[method], "CPr"), str(shown), grade, percent, "coverage_pct")
        shown = round_half_even(margin, 2)
        text = ">100" if shown > 100 else str(shown)
        grade = grade_rel_moe(float(shown))
        yield cell((_SHORT[method], "ε̃_R"), text, grade, margin, "expected_rel_moe")


def _scheme(scheme: int, p: float) -> tuple[str, int]:
    moe, guess = _SCHEMES[scheme]
    label = f"ε = {moe:g}, p* = {guess or 'p'}"
    return label, sample_size(guess or p, moe=moe, method="wald")


def _formula_sizes() -> Iterator[Cell]:
    for p, method in product(_P, PAPER_METHODS):
        n = sample_size(p, rel_moe=0.4, method=method)
        row = (power(p), scientific(0.4 * p))
        yield _size(row, (_SHORT[method],), n, method=method, p=p, rel_moe=0.4)


def _wald_plan(column: Label, n: int, p: float, **key: Any) -> Iterator[Cell]:
    yield _size((power(p),), column, n, method="wald", p=p, **key)
    yield _coverage((power(p),), column, n, "({})", method="wald", p=p, **key)


def _fixed_margins() -> Iterator[Cell]:
    for p, scheme in product(_P, _SCHEMES):
        label, n = _scheme(scheme, p)
        yield from _wald_plan((f"Scheme {scheme}", label), n, p, case=f"scheme {scheme}")


def _relative_margins() -> Iterator[Cell]:
    for p, goal in product(_P, (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.75)):
        n = sample_size(p, rel_moe=goal, method="wald")
        yield from _wald_plan(("ε_R", f"{goal:g}"), n, p, rel_moe=goal)


def _thresholds() -> Iterator[Cell]:
    for p, a, alpha in product(_P, (5, 10), (0.1, 0.05, 0.01)):
        value = rel_moe_threshold(p, min_events=a, alpha=alpha)
        place = (power(p),), (f"a = {a}", f"α = {alpha}")
        text = str(round_half_even(value, 3))
        yield Cell(*place, text, None, value, "rel_moe_threshold", p=p, alpha=alpha, case=f"a={a}")


def _tolerances() -> Iterator[Cell]:
    for i, grade in enumerate(GRADES):
        row = (grade.capitalize(),)
        # The last grade has no tolerance of its own: it is whatever lies outside the widest.
        inside = i < 3
        limit = min(i, 2)
        points = f"{100 * COVERAGE_TOLERANCES[limit]:g}"
        yield Cell(row, ("Coverage",), f"{'within' if inside else 'outside'} ±{points}", grade)
        margin = f"ε_R {'≤' if inside else '>'} {REL_MOE_TOLERANCES[limit]:g}"
        yield Cell(row, ("Relative margin",), margin, grade)


def _along_n(p: float, sizes: range) -> Iterator[Cell]:
    for n in sizes:
        label = str(n) if n < 10**6 else f"{n / 1e6:.1f}·{power(1e6)}"
        yield from _performance((label,), n, PAPER_METHODS, p=p, n=n)


def _first_sizes() -> Iterator[Cell]:
    for p, (case, require) in product(_P, (("n_A", "any"), ("n_B", "all"))):
        n = first_sample_size(p, require=require)
        row = (power(p), case)
        yield _size(row, ("", "n"), n, p=p, case=case)
        yield from _performance(row, n, PAPER_METHODS, p=p, case=case)


@cache
def _maintained_size(p: float, case: str, method: str) -> int:
    i = _MAINTAINED[case]
    tolerance, goal = COVERAGE_TOLERANCES[i], REL_MOE_TOLERANCES[i]
    return maintained_sample_size(p, method=method, coverage_tol=tolerance, rel_moe=goal).n


def _maintained_sizes() -> Iterator[Cell]:
    for p, case in product(_P, _MAINTAINED):
        sizes = {method: _maintained_size(p, case, method) for method in PAPER_METHODS}
        for method, n in sizes.items():
            least = scientific(n) == scientific(min(sizes.values()))
            place = (power(p), case), (_SHORT[method],)
            grade = GRADES[_MAINTAINED[case]]
            text = f"★ {scientific(n)}" if least else scientific(n)
            yield Cell(*place, text, grade, n, "n", method, p, case=case)


def _maintained_margins() -> Iterator[Cell]:
    for (case, i), method in product(_MAINTAINED.items(), PAPER_METHODS):
        margins = expected_rel_moe(
            [_maintained_size(p, case, method) for p in _P], _P, method=method
        )
        place = (f"95 ± {100 * COVERAGE_TOLERANCES[i]:g}%",), (_SHORT[method],)
        for end, form, value in (("min", "{} –", margins.min()), ("max", "{}", margins.max())):
            text = form.format(round_half_even(value, 2))
            quantity = f"expected_rel_moe_{end}"
            yield Cell(*place, text, GRADES[i], value, quantity, method, case=case)


def _smaller_adhd_studies() -> Iterator[Cell]:
    study = as_published("adhd")
    p = round(study.estimate, 3)
    smaller = sample_size(p, rel_moe=[0.2, 0.3, 0.4, 0.5], method="wald").tolist()
    for n in (int(study.n), *smaller):
        result = as_published("adhd", n)
        for quantity, column, form, decimals in (
            ("moe", "ε̂", "{}", 3),
            ("rel_moe", "ε̂_R", "{}", 2),
            ("lower", "p̂ ± ε̂", "[{},", 3),
            ("upper", "p̂ ± ε̂", "{}]", 3),
        ):
            value = getattr(result, quantity)
            text = form.format(round_half_even(value, decimals))
            yield Cell((str(p), str(n)), (column,), text, None, value, quantity, "wald", p, n)


def _fixed_margin_coverage() -> Iterator[Cell]:
    for scheme, p, method in product(_SCHEMES, _P, PAPER_METHODS):
        label, n = _scheme(scheme, p)
        row = f"{scheme}. {label}", power(p)
        yield _coverage(row, (_SHORT[method],), n, method=method, p=p, case=f"scheme {scheme}")


def _wide_margin_coverage() -> Iterator[Cell]:
    for p, method in product(_P, PAPER_METHODS):
        n = sample_size(p, rel_moe=0.75, method="wald")
        yield _coverage((power(p),), (_SHORT[method],), n, method=method, p=p, rel_moe=0.75)


def _modern_methods() -> Iterator[Cell]:
    for p, n in product(_P[:4], (20, 60, 100, 1000, 10000)):
        yield from _performance((power(p), str(n)), n, _SHORT, p=p, n=n)


# A table's caption, the headings of its row labels, the function for its cells, and its note.
_Definition = tuple[str, Label, Callable[[], Iterable[Cell]], str]


def _performance_table(p: float, first: int, last: int, step: int) -> _Definition:
    caption = f"95% intervals at p = {power(p)}, for n from {first:,} to {last:,}"
    return caption, ("n",), partial(_along_n, p, range(first, last + 1, step)), _PERFORMANCE_KEY


_IN_BRACKETS = "In brackets: the coverage of the 95% Wald interval at that n, in per cent."
_AT_WALD_N = f"Coverage in per cent, all at Wald's sample size. {_METHOD_KEY}"
_DEFINITIONS: dict[int, _Definition] = {
    1: ("Sample sizes for ε_R = 0.4", ("p*", "ε"), _formula_sizes, _METHOD_KEY),
    2: ("Wald sample sizes for a fixed margin ε", ("p",), _fixed_margins, _IN_BRACKETS),
    3: ("Wald sample sizes for a relative margin ε_R", ("p*",), _relative_margins, _IN_BRACKETS),
    4: ("The largest ε_R whose Wald sample size has np* ≥ a", ("p*",), _thresholds, ""),
    5: (
        "The four grades",
        ("Grade",),
        _tolerances,
        "Coverage limits are in percentage points from the nominal level.",
    ),
    6: _performance_table(1e-1, 10, 140, 10),
    7: _performance_table(1e-1, 150, 350, 10),
    8: _performance_table(1e-6, 7_500_000, 14_000_000, 500_000),
    9: _performance_table(1e-6, 15_000_000, 25_000_000, 500_000),
    10: (
        "95% intervals at the first n that is on target",
        ("p*", "Case"),
        _first_sizes,
        "n_A: the first n at which any method has CPr within 95 ± 1 and ε̃_R ≤ 0.5. "
        f"n_B: the first at which all four do. {_PERFORMANCE_KEY}",
    ),
    11: (
        "Sample sizes from which a 95% interval keeps its grade",
        ("p*", "Case"),
        _maintained_sizes,
        "From n_C on, coverage is within 95 ± 3% and ε̃_R ≤ 1; from n_D, ± 2% and 0.75; "
        f"from n_E, ± 1% and 0.5. ★: the smallest in its row, as rounded. {_METHOD_KEY}",
    ),
    12: (
        "Expected relative margins at the sample sizes of Table 11",
        ("Coverage",),
        _maintained_margins,
        f"Each range runs over the six values of p*. {_METHOD_KEY}",
    ),
    13: _performance_table(1e-2, 20, 100, 20),
    14: (
        "95% Wald intervals for the ADHD estimate, had the study been smaller",
        ("p̂", "n"),
        _smaller_adhd_studies,
        "",
    ),
    15: ("Coverage under a fixed margin", ("Scheme", "p"), _fixed_margin_coverage, _AT_WALD_N),
    16: ("Coverage under ε_R = 0.75", ("p*",), _wide_margin_coverage, _AT_WALD_N),
    17: (
        "The classical intervals beside the fiducial (GFI) and repro-samples ones",
        ("p*", "n"),
        _modern_methods,
        "The paper simulates GFI and Repro and gives no formulas. Here they are computed exactly "
        "as the mid-p and Sterne intervals, a match inferred from the paper's numbers. "
        + _PERFORMANCE_KEY,
    ),
}


@cache
def _compute_cells(k: int) -> tuple[Cell, ...]:
    _, _, compute, _ = _DEFINITIONS[k]
    return tuple(compute())


def table(k: int) -> Table:
    """Compute a table of the paper, in the paper's layout and with its grades.

    As in the paper, a cell's grade is that of its rounded value. Elsewhere the library grades
    unrounded values.

    Parameters
    ----------
    k : int
        The table's number, from 1 to 17.

    Returns
    -------
    Table
        The table, which displays itself in a notebook or a terminal.

    Raises
    ------
    ValueError
        If there is no such table.

    See Also
    --------
    cells : Set every printed number beside its computed value.
    figure : Draw one of the paper's figures.

    References
    ----------
    McGrath and Burke (2024), Tables 1 to 17.

    Examples
    --------
    >>> rc.paper.table(11).caption
    'Sample sizes from which a 95% interval keeps its grade'
    """
    k = int(number("k", k, whole(1, len(_DEFINITIONS), str(len(_DEFINITIONS)))))
    caption, corner, _, note = _DEFINITIONS[k]
    return Table(k, caption, corner, _compute_cells(k), note)
