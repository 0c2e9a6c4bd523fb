"""The report on two arms: study by study, and together."""

from collections.abc import Iterator
from html import escape

import numpy as np
import pandas as pd

from ..counts.arms import Arms
from ..counts.assessment.labels import label_columns, row_labels
from ..counts.grid.headers import make_distinct
from ..counts.structure.warnings import pooling_warnings
from ..inputs.vocabulary import one_line
from ..output.pages import page
from ..verdicts.common_ratio import common_ratio
from ..verdicts.comparisons import ratio_interval
from ..wording.findings import Finding, say
from ..wording.numbers import level_text
from ..wording.units import Unit
from .columns import counts_column
from .markup import STYLE, embed_plot, scrollable_table
from .spreadsheets import Spreadsheet
from .summary import describe_source, spell_with_flags

_COUNTS = ("x1", "n1", "x2", "n2")
_MOST_ROWS = 20_000


class ArmsReport:
    def __init__(self, arms: Arms, alpha: float, side: str) -> None:
        self.arms, self.alpha, self.side = arms, alpha, side
        x1, n1, x2, n2 = arms.counts
        self.usable = (x1 + x2 >= 0) & (n1 > 0) & (n2 > 0)
        if not self.usable.any():
            raise ValueError("No study has counts for both arms, so there is nothing to compare.")
        self.common = common_ratio(*arms.counts[:, self.usable], alpha=alpha, side=side)
        each = ratio_interval(*arms.counts[:, self.usable], alpha=alpha, side=side)
        self.no_events = self.usable & (x1 + x2 == 0)
        self.ratios = np.full((3, len(x1)), np.nan)
        self.ratios[:, self.usable] = each.estimate, each.lower, each.upper
        self.ratios[:, self.no_events] = np.nan
        reasons = ["no figures: an arm has no usable count", "no events in either arm"]
        self.notes = np.select([~self.usable, self.no_events], reasons, "").tolist()
        # Which columns name a row is decided as for an assessed table.
        named = arms.labels.set_axis(make_distinct(arms.labels, ["estimate", "events"]), axis=1)
        named = named.assign(estimate=0)
        named.attrs["label"] = arms.table.origin.label
        self.label_names = label_columns(named)
        self.labels = row_labels(named, self.label_names)

    def frame(self) -> pd.DataFrame:
        whole = self.arms.table.kind.whole
        counts = {
            name: pd.array(values, "Int64" if whole or name[0] == "x" else "Float64")
            for name, values in zip(_COUNTS, self.arms.counts, strict=True)
        }
        ratios = dict(zip(("estimate", "lower", "upper"), self.ratios, strict=True))
        ours = counts | ratios | {"note": self.notes}
        labels = self.arms.labels
        return labels.set_axis(make_distinct(labels, ours), axis=1).assign(**ours)

    def columns(self) -> dict[str, list[str]]:
        """The figures as text, by heading."""
        unit = Unit(1, share=False)
        size = self.arms.table.kind.headings[1]
        headings = (f"{name} {arm}" for arm in "12" for name in ("Events", size))
        counts = ([cell.text for cell in counts_column(v, summed=True)] for v in self.arms.counts)
        rows = self.ratios.T.tolist()
        return dict(zip(headings, counts, strict=True)) | {
            "Ratio": [unit.figure(ratio) if ratio >= 0 else "-" for ratio, _, _ in rows],
            "Interval": [unit.figures(*ends) if ends[0] >= 0 else "-" for _, *ends in rows],
        }

    def paragraphs(self) -> Iterator[str]:
        first, second = self.arms.names
        origin = self.arms.table.origin
        yield f"Group 1 is {first!r} and group 2 is {second!r}{describe_source(origin)}."
        yield from spell_with_flags(pooling_warnings(origin))
        if gaps := (~self.usable).sum():
            yield say([Finding("rows_unusable", rows=gaps)])
        if without_events := self.no_events.sum():
            yield say([Finding("strata_silent", strata=without_events)])
        yield say(self.common._footnote())
        yield f"{self.common._title()}. {self.common.verdict}"

    def page(self) -> str:
        from ..plots.strata import draw, height_for

        *cautions, verdict = (escape(text, False) for text in self.paragraphs())
        columns = self.columns()
        head = f'<th class="own">{escape(", ".join(map(one_line, self.label_names))) or "Row"}</th>'
        head += "".join(f"<th>{name}</th>" for name in columns) + "<th>Note</th>"
        rows = []
        listed = self.labels[:_MOST_ROWS]
        for label, note, *texts in zip(listed, self.notes, *columns.values(), strict=False):
            heading = f'<th scope="row" class="own">{escape(label)}</th>'
            cells = "".join(f"<td>{text}</td>" for text in texts)
            rows.append(f'<tr>{heading}{cells}<td class="text">{note}</td></tr>')
        drawn = ~np.isnan(self.ratios[0])
        labels = [label for label, kept in zip(self.labels, drawn, strict=True) if kept]
        forest = embed_plot(
            lambda ax: draw(ax, self.arms.counts[:, drawn], labels, self.common),
            height_for(drawn.sum()),
            "Forest plot",
            f"Each study's exact {level_text(self.alpha)} interval, and the ratio that they share. "
            "An arrow is a bar with no end. Studies with no events at all are not drawn.",
        )
        title = "Every study" if len(self.labels) <= _MOST_ROWS else f"The first {_MOST_ROWS:,}"
        body = (
            f'<p class="lead">{verdict}</p><ul><li>{"</li><li>".join(cautions)}</li></ul>{forest}'
            f"<h2>{title}</h2>{scrollable_table('Results', 'results', head, rows)}"
        )
        name = one_line(self.arms.table.origin.file or "the table")
        return page(f"Two arms compared, in {name}", body, STYLE)

    def spreadsheet(self) -> Spreadsheet:
        origin, common = self.arms.table.origin, self.common
        details: dict[str, object] = {
            "group1": self.arms.names[0],
            "group2": self.arms.names[1],
            "file": origin.file,
            "sheet": origin.sheet,
            "method": common.method,
            "level": level_text(self.alpha),
            "side": self.side,
        }
        details |= {f"common_{name}": value for name, value in common._ends().items()}
        return Spreadsheet("Comparison", self.frame(), details, self.paragraphs)
