"""The report on an assessed table."""

from collections.abc import Iterator
from typing import NamedTuple

from ..counts.assessment.labels import label_columns, own_columns
from ..counts.assessment.result_table import ResultTable
from ..counts.grid.headers import make_distinct
from ..verdicts.pooled import Pooled
from ..wording.marks import grade_margin_for_goal
from ..wording.numbers import level_text
from .spreadsheets import Spreadsheet
from .summary import paragraphs, what_was_counted
from .table_page import as_page


class RowsReport(NamedTuple):
    table: ResultTable
    # The rows added up, if that was asked for.
    whole: Pooled | None

    def page(self) -> str:
        return as_page(self.table, self.whole)

    def _notes(self) -> Iterator[str]:
        yield from paragraphs(self.table, self.whole)
        yield "Colours follow the goal. The columns of grades keep to the paper's Table 5."
        yield from self.table.origin.footnotes

    def _rank(self, row: int, margin: float) -> int | None:
        return (
            None if self.table.uneven[row] else grade_margin_for_goal(margin, self.table.goal).rank
        )

    def spreadsheet(self) -> Spreadsheet:
        table = self.table
        frame, origin = table.frame, table.origin
        if table.per and table.per > 1:
            # The rates again, in the unit that was asked for. The fractions stay.
            names = ("estimate", "lower", "upper")
            headings = make_distinct(map(table.unit.heading, names), frame)
            scaled = [frame[name] * table.unit.per for name in names]
            frame = frame.assign(**dict(zip(headings, scaled, strict=True)))
        details = {
            "counted": what_was_counted(table),
            "file": origin.file,
            "sheet": origin.sheet,
            "method": table.frame.attrs["method"],
            "level": level_text(table.alpha),
            "side": table.side,
            "goal": table.goal,
        }
        if origin.where:
            details["where"] = " and ".join(origin.where)
        if self.whole:
            figures = ("events", table.kind.name, "estimate", "lower", "upper", "deff")
            details |= {f"pooled_{name}": getattr(self.whole, name) for name in figures}
        question = {"limit": table.limit, "benchmark": table.benchmark}
        details |= {name: value for name, value in question.items() if value}
        # Many other columns are folded, so that the results are in view.
        others = set(own_columns(frame)) - set(label_columns(frame))
        folded = others if len(others) > 2 else ()
        return Spreadsheet(
            "Assessment", frame, details, self._notes, folded, ("rel_moe", self._rank)
        )
