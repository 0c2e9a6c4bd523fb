"""What every explorer can give: a frame, a figure, and a copy for pages with no kernel."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..output.pages import page
from ..output.saving import write_text
from ..wording.numbers import level_text
from . import static_html
from .display import mime_bundle
from .settings import SettingsWidget

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class BaseExplorer(SettingsWidget):
    """An explorer: its settings, and the ways to take what it shows away."""

    def _with_settings(self, frame: "pd.DataFrame") -> "pd.DataFrame":
        """The frame with the settings that it lacks, and the level, to explain itself."""
        state = {k: v for k, v in self._state().items() if type(v) in (int, float, str)}
        lacking = {k: value for k, value in state.items() if k not in frame and k != "per"}
        frame = frame.assign(**lacking, level=level_text(self.alpha))
        last = self._schema.last_columns
        return frame[[*(name for name in frame if name not in last), *last]]

    def _draw(self, ax: "Axes") -> object:
        raise NotImplementedError

    def _figure_size(self) -> tuple[float, float]:
        return 7.2, 3.6

    def figure(self) -> "Figure":
        """What is on screen, as a matplotlib figure for print."""
        from ..plots import style

        figure = style.new_figure(*self._figure_size())
        self._draw(style.prepare_axes(figure.add_subplot()))
        return figure

    def _saved_state(self) -> dict[str, Any]:
        """All that a copy needs, as JSON data."""
        state = self._state()
        if self.only is not None:
            state["only"] = self.only
        if self.steps:
            state["steps"] = self.steps
        return state

    def _placeholder(self, text: str = static_html.NEEDS_SCRIPTS) -> str:
        return static_html.placeholder(self._kind, self.name, self._saved_state(), text)

    def _address(self) -> str:
        """The end of a link that opens these settings, on a page that has one of each kind."""
        return static_html.address(self._kind, self._state())

    def save_html(self, path: str | os.PathLike[str]) -> Path:
        """Save the explorer, as it is now, in one HTML file that works offline with no Python.

        Parameters
        ----------
        path : str or path-like
            The file to write.

        Returns
        -------
        pathlib.Path
            The file that was written.
        """
        return write_text(
            path, page(self._title, self._placeholder() + static_html.script(self._kind))
        )

    def _describe_setting(self, name: str) -> str:
        return repr(getattr(self, name))

    def __repr__(self) -> str:
        settings = ", ".join(f"{k}={self._describe_setting(k)}" for k in self._settings())
        return f"{type(self).__name__}({settings})"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        copy = self._placeholder(static_html.NEEDS_RUNNING) + static_html.script(self._kind)
        return mime_bundle(self, repr(self), copy)
