"""Explorers as HTML that needs no kernel and no network."""

import html
import json
from functools import cache
from importlib import resources
from typing import Any

NEEDS_SCRIPTS = "This explorer needs JavaScript."
# All that a notebook shows of a saved copy, unless it is trusted.
NEEDS_RUNNING = "To see this explorer, run this cell. On a web page, it needs JavaScript."


@cache
def bundle(kind: str = "explorers") -> str:
    """The ES module for one kind of explorer, or for them all."""
    file = resources.files(__package__.rpartition(".")[0]).joinpath(f"static/{kind}.js")
    if not file.is_file():
        raise FileNotFoundError(
            "The explorers' front end has not been built. In a checkout, run: pip install -e ."
        )
    return file.read_text(encoding="utf-8")


def placeholder(kind: str, name: str, state: dict[str, Any], text: str) -> str:
    """The element that the module turns into an explorer. Until then it shows `text`."""
    return (
        f'<div class="rareci-copy" data-kind="{kind}" data-name="{name}" '
        f'data-state="{html.escape(json.dumps(state))}">{text}</div>'
    )


def script(kind: str = "explorers") -> str:
    return f'<script type="module">{bundle(kind)}</script>'
