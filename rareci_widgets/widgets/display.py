"""Showing a widget together with its kernel-free copy, under ipywidgets 7 or 8."""

from typing import Any

import anywidget
import ipywidgets

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class MimeBundleWidget(anywidget.AnyWidget):
    """A widget that IPython always shows through its `_repr_mimebundle_`."""

    # Version 7 has this method, which IPython would prefer. Its output has no copy.
    if hasattr(ipywidgets.Widget, "_ipython_display_"):
        _ipython_display_ = None


def mime_bundle(widget: Any, text: str, copy: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and metadata of an output that has a live widget, its plain text and its HTML."""
    if isinstance(widget, anywidget.AnyWidget):
        # Colab needs the metadata that anywidget gives.
        data, metadata = anywidget.AnyWidget._repr_mimebundle_(widget) or ({}, {})
    else:
        # In version 7, ipywidgets' own widgets have no `_repr_mimebundle_`.
        view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        data, metadata = {_WIDGET_VIEW: view}, {}
    return {**data, "text/plain": text, "text/html": copy}, metadata
