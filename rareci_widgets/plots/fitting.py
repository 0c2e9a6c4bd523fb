"""Keep a plot readable at whatever size it is finally drawn. Lengths are in points.

That size is not known when the plot is made, since its user may resize the figure afterwards.
But matplotlib asks an axes' locator for its position before it measures or draws it, so the
locator here takes that chance to fit the labels, the legend and the ticks.
"""

from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.transforms import Bbox, ScaledTranslation

from .text import wrap
from .ticks import RoomForLastLabel, space_ticks, widest_label

_EDGE = 2  # The space that is left at the edge of the figure, or beside a neighbour.


class Fitter:
    """An axes locator that fits what surrounds the axes, and changes no other axes."""

    def __init__(self, ax: Axes) -> None:
        self.ax: Any = ax
        # What a kind of plot fits for itself, by name. It is done before the titles are placed.
        self.steps: dict[str, Callable[[Fitter], None]] = {}
        # How far the labels reach to the left and right of the axes, and the legend above it.
        self.left = self.right = self.above = 0.0
        self._locator: Any = ax.get_axes_locator()
        self._wrapped: dict[Text, tuple[str, str]] = {}
        self._busy = False

    def get_subplotspec(self) -> Any:
        """`tight_layout` asks this of a locator."""
        return self.ax.get_subplotspec()

    def points(self, pixels: float) -> float:
        return float(pixels * 72 / self.ax.figure.dpi)

    @property
    def size(self) -> tuple[float, float]:
        """The width and height of the axes alone."""
        return self.points(self.ax.bbox.width), self.points(self.ax.bbox.height)

    @property
    def cell_size(self) -> tuple[float, float]:
        """The width and height of the axes' share of the figure, which no label changes."""
        spec, box = self.ax.get_subplotspec(), self.ax.figure.bbox
        if spec is None:
            return 1.25 * self.size[0], 1.25 * self.size[1]
        width, height = self.points(box.width), self.points(box.height)
        while True:
            grid = spec.get_gridspec()
            columns, rows = grid.get_width_ratios(), grid.get_height_ratios()
            width *= sum(columns[i] for i in spec.colspan) / sum(columns)
            height *= sum(rows[i] for i in spec.rowspan) / sum(rows)
            if (outer := spec.get_topmost_subplotspec()) is spec:
                return width, height
            spec = outer

    def wrap(self, text: Text, width: float, most_lines: int | None = None) -> None:
        """Wrap a text afresh from its original words, or from new ones if it has been changed."""
        original, last = self._wrapped.get(text, ("", None))
        if text.get_text() != last:
            original = text.get_text()
        text.set_text(wrap(original, text, width, most_lines))
        self._wrapped[text] = original, text.get_text()

    def __call__(self, ax: Any, renderer: Any) -> Bbox:
        if self._busy:  # Measuring the axes asks for its position again.
            return ax.get_position()
        self._busy = True
        try:
            position = self._locator(ax, renderer) if self._locator else ax.get_position(True)
            self._fit_at(position)
            if space := self._free_space(renderer):
                position = self._shrink_into(space, position, renderer)
            return position
        finally:
            self._busy = False

    def _fit_at(self, position: Bbox) -> None:
        ax = self.ax
        ax.apply_aspect(position)
        space_ticks(ax.xaxis)
        space_ticks(ax.yaxis)
        self.left, self.right, self.above = widest_label(ax.yaxis), 0.0, 0.0
        for step in self.steps.values():
            step(self)
        # A layout measures the labels before it has narrowed the axes, so that is foreseen here.
        margins = self.left + self.right + 4 * ax.xaxis.label.get_fontsize()
        width = min(self.size[0], self.cell_size[0] - margins) if ax.axison else self.size[0]
        self.wrap(ax.xaxis.label, width + 2 * min(self.left, self.right))
        self.wrap(ax.yaxis.label, 0.72 * self.cell_size[1])
        lift = ScaledTranslation(0, self.above / 72, ax.figure.dpi_scale_trans)
        for title in ax.get_children():
            if isinstance(title, Text) and title not in ax.texts:
                self.wrap(title, width)
                title.set_transform(ax.transAxes + ax.titleOffsetTrans + lift)

    def _free_space(self, renderer: Any) -> Bbox | None:
        """The pixels that the plot may fill, or None if its position is not for it to change.

        A layout engine makes room for labels. Without one, an axes has the gaps to its left and
        below it, where matplotlib puts its labels, and the margins of the figure.
        """
        ax, figure = self.ax, self.ax.figure
        if self._locator or ax.get_subplotspec() is None or figure.figure.get_layout_engine():
            return None

        def pixels(axes: Axes) -> Bbox:
            return axes.get_position(True).transformed(figure.transSubfigure)

        own, edge = pixels(ax), _EDGE * figure.dpi / 72
        left, bottom, right, top = figure.bbox.padded(-edge).extents
        others = [pixels(other) for other in figure.axes if other is not ax]
        if any(own.fully_overlaps(other) for other in others):  # A twin has to stay in line.
            return None
        for other in others:
            if own.y0 < other.y1 and other.y0 < own.y1:
                left = max(left, other.x1 + 3 * edge) if other.x0 < own.x0 else left
                right = own.x1 + 2 * edge if other.x0 > own.x0 else right
            if own.x0 < other.x1 and other.x0 < own.x1:
                bottom = max(bottom, other.y1 + edge) if other.y0 < own.y0 else bottom
                top = own.y1 if other.y0 > own.y0 else top
        for text in figure.texts:  # The figure's title.
            if (box := text.get_window_extent(renderer)).y0 > own.y0 + own.height / 2:
                top = min(top, box.y0 - edge)
        return Bbox.from_extents(left, bottom, right, top)

    def _shrink_into(self, space: Bbox, position: Bbox, renderer: Any) -> Bbox:
        ax = self.ax
        # Axes that share an axis stay in line along it.
        moves_x = len(ax.get_shared_x_axes().get_siblings(ax)) == 1
        moves_y = len(ax.get_shared_y_axes().get_siblings(ax)) == 1
        for _ in range(4):  # A smaller axes may need more lines for its labels.
            box, used = ax.bbox.frozen(), ax.get_tightbbox(renderer, for_layout_only=True)
            if used is None:
                break
            left, bottom, right, top = box.extents
            if moves_x:
                left += max(space.x0 - used.x0, 0)
                right -= max(used.x1 - space.x1, 0)
            if moves_y:
                bottom += max(space.y0 - used.y0, 0)
                top -= max(used.y1 - space.y1, 0)
            settled = right - left > box.width - 0.5 and top - bottom > box.height - 0.5
            if settled or right <= left or top <= bottom:
                break
            smaller = Bbox.from_extents(left, bottom, right, top)
            position = smaller.transformed(ax.figure.transSubfigure.inverted())
            self._fit_at(position)
        return position


def fitter_of(ax: Axes) -> Fitter:
    """The axes' fitter, which is installed if it has none."""
    locator: Any = ax.get_axes_locator()
    if not isinstance(locator, Fitter):
        locator = Fitter(ax)
        ax.set_axes_locator(locator)
        ax.add_artist(RoomForLastLabel()).set_clip_on(False)
    return locator
