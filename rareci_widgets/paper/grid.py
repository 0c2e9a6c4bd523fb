"""A table as rows of text, which is all that the writers of LaTeX and Markdown need."""

import re
from dataclasses import dataclass

Label = tuple[str, ...]
# A cell's text, and its grade if it has one.
Place = tuple[str, str | None]
# The package's own text writes a subscript as in ε_R and n_A.
SUBSCRIPT = re.compile(r"_([RA-E])")


class UserText(str):
    """A heading that a user wrote, in which nothing is a subscript."""

    __slots__ = ()


@dataclass(frozen=True)
class Grid:
    """`corner` heads the rows' labels, and `places` has a list for each row."""

    corner: Label
    columns: list[Label]
    rows: list[Label]
    places: list[list[Place]]

    @property
    def has_grades(self) -> bool:
        return any(grade for row in self.places for _, grade in row)

    def part(self, rows: slice, columns: slice) -> "Grid":
        places = [row[columns] for row in self.places[rows]]
        return Grid(self.corner, self.columns[columns], self.rows[rows], places)

    def row_labels(self) -> list[Label]:
        """The rows' labels, with the name of a group of rows on its first row only."""
        labels = self.rows[:1]
        for above, row in zip(self.rows, self.rows[1:], strict=False):
            labels.append(("", *row[1:]) if len(row) > 1 and row[0] == above[0] else row)
        return labels
