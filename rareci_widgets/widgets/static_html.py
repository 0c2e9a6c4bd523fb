"""Explorers as HTML that needs no kernel and no network."""

import html
import json
import re
from functools import cache
from importlib import resources
from typing import Any
from urllib.parse import urlencode

NEEDS_SCRIPTS = "This explorer needs JavaScript."
# All that a notebook shows of a saved copy, unless it is trusted.
NEEDS_RUNNING = "To see this explorer, run this cell. On a web page, it needs JavaScript."


@cache
def bundle(kind: str = "explorers", suffix: str = "js") -> str:
    """One of the files that bundle.js makes: for a kind of explorer, for them all, and so on."""
    file = resources.files(__package__.rpartition(".")[0]).joinpath(f"static/{kind}.{suffix}")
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


def without_scripts(markup: str) -> str:
    """For a page that loads the code once, and so needs none beside each copy."""
    return re.sub(r'<script type="module">/\*! rareci-widgets.*?</script>', "", markup, flags=re.S)


def address(kind: str, state: dict[str, Any]) -> str:
    """A query and a fragment, in the format of docs/links.md."""

    def written(value: Any) -> str:
        return ",".join(map(written, value)) if isinstance(value, tuple) else str(value).lower()

    if kind == "counts":
        raise ValueError("A table of counts cannot go in a link. Use another explorer.")
    pairs = {f"{kind}.{name}": written(value) for name, value in state.items()}
    return f"?{urlencode({'rareci': 1, **pairs}, safe=',')}#rareci-{kind}"
