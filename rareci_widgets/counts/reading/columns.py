"""Which columns hold the counts, and so which kind of count the table has."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ...inputs.checks import unknown_name_message
from ...inputs.errors import Argument, InputError, Parts
from ...inputs.vocabulary import names_expected
from ...stats.kinds import EXPECTED, EXPOSURE, TRIALS, Kind
from ..grid.grid import Grid
from ..grid.headers import list_names
from .cells import is_yes_or_no, numbers_in
from .options import Options
from .suggesting import suggestions

_SAMPLE = 300


class Columns(NamedTuple):
    """Positions in the grid. With no `size`, each row is one trial."""

    kind: Kind
    events: int
    size: int | None
    # Whether `size` holds only the trials that were not events.
    others: bool = False


def try_these(suggestions: Iterable[str]) -> Parts:
    """Return the ending of a message that lists suggestions, one a line. It may be empty."""
    lines = [f"\n  {suggestion}" for suggestion in suggestions]
    return (" Try:", *lines) if lines else ()


class ColumnsError(InputError):
    """It is not certain where the counts are. `options` has arguments that may do, best first."""

    def __init__(self, reason: Parts, options: list[dict[str, Any]]) -> None:
        self.reason, self.options = reason, options
        lines = (", ".join(str(Argument(*item)) for item in each.items()) for each in options)
        super().__init__(*reason, *try_these(lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.reason, self.options)


def exposure_kind(name: object) -> Kind:
    return EXPECTED if names_expected(name) else EXPOSURE


def _find_exposure(grid: Grid) -> str | None:
    """A column whose name leaves no doubt that it is an exposure, if there are no trials."""
    found = grid.header.matches("exposure", None) or grid.header.matches("expected", None)
    if len(found) != 1 or grid.header.matches("trials", None):
        return None
    # In a study of a risk factor, "exposure" says who had it.
    cells = grid.columns[found[0]][:_SAMPLE]
    measured = numbers_in(cells, grid.usual_decimal) is not None and not is_yes_or_no(cells)
    was_read = grid.frame is not None and "exposure" in grid.frame.attrs
    return grid.header.unique[found[0]] if measured or was_read else None


_HOW_TO_NAME_COLUMNS: Parts = (
    " Name the column of ",
    Argument("events"),
    ", and one of ",
    Argument("trials"),
    ", ",
    Argument("exposure"),
    " or ",
    Argument("non_events"),
    ", adding a header row if there is none. If each row is one trial, give ",
    Argument("events"),
    " and ",
    Argument("by"),
    ".",
)


def choose_columns(grid: Grid, options: Options, one_each: bool) -> Columns:
    """Find the columns of counts, or raise a `ColumnsError` that suggests some.

    With `one_each`, each row may be one trial, so a column of yes and no needs no trials.
    """
    header = grid.header
    if grid.rival_sheets:
        sheets = [grid.sheet, *grid.rival_sheets]
        likely = next(iter(suggestions(grid, options)), {})
        reason = f"{grid.file} has counts on several sheets: {list_names(sheets)}."
        raise ColumnsError((reason,), [{"sheet": sheet, **likely} for sheet in sheets[:2]])
    exposure = _find_exposure(grid) if options.size is None else options.exposure
    wanted = options.size if exposure is None else exposure
    kind = TRIALS if exposure is None else exposure_kind(exposure)
    x = header.matches("events", options.events)
    size = header.matches(kind.name, wanted)
    if not x and kind is EXPECTED:
        x = header.matches("observed", options.events)
    # A column that is certainly the events is not also a candidate for the size.
    size = [i for i in size if [i] != x] or size
    if len(x) == len(size) == 1 and x != size:
        return Columns(kind, x[0], size[0], options.non_events is not None)
    alone = one_each and len(x) == 1 and wanted is None and not size
    if alone and is_yes_or_no(grid.columns[x[0]][:_SAMPLE]):
        return Columns(kind, x[0], None)
    faults = [_fault(grid, "events", options.events, x), _fault(grid, kind.name, wanted, size)]
    fault = " and ".join(filter(None, faults)) or "one column as both counts"
    reason = f"{grid.source} has {fault}"
    suggested = suggestions(grid, options)
    if not (x and size and suggested):
        reason += f"; its columns are {list_names(header.non_blank_names)}"
    advice = () if suggested else _HOW_TO_NAME_COLUMNS
    raise ColumnsError((f"{reason}.", *advice), suggested)


def _fault(grid: Grid, role: str, wanted: str | None, found: list[int]) -> str:
    if len(found) > 1:
        rivals = list_names(grid.header.unique[i] for i in found)
        return f"several columns that could be the {role}: {rivals}"
    if found:
        return ""
    return f"no column for the {role}" if wanted is None else f"no column called {wanted!r}"


def find_column(grid: Grid, name: object) -> str:
    """The grid's own name for a column, however the user spelt it."""
    found = grid.header.find_columns(str(name))
    if len(found) != 1:
        raise ValueError(unknown_name_message("column", name, grid.header.unique[:30]))
    return grid.header.unique[found[0]]
