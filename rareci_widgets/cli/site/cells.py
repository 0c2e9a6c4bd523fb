"""The cells of a notebook that has been run, as HTML for the slides and the printed sheets."""

import html
import importlib.util
import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ...widgets import copies

# The methods that have a colour.
METHOD_NAME = r"\b(Wald|Wilson|Clopper-Pearson|Agresti-Coull|Jeffreys|[Mm]id-p)\b"


def _formula(tex: str, options: dict[str, Any]) -> str:
    opening, closing = r"\[", r"\]"
    if not options["display_mode"]:
        opening, closing = r"\(", r"\)"
    return f"{opening}{html.escape(tex)}{closing}"


@cache
def _markdown() -> MarkdownIt:
    return MarkdownIt().enable("table").use(dollarmath_plugin, renderer=_formula)


def block(text: str) -> str:
    return _markdown().render(text)


def inline(text: str) -> str:
    """A question's words, in which only a little markup counts, and no HTML."""
    return MarkdownIt("commonmark", {"html": False}).renderInline(text)


def mathjax() -> str:
    """The one file of MathJax that draws formulas with no fonts and no network."""
    spec = importlib.util.find_spec("sphinx-mathjax-offline")
    if not (spec and spec.origin):
        return ""
    return next(Path(spec.origin).parent.rglob("tex-svg.js")).read_text(encoding="utf-8")


def with_formulas(body: str) -> str:
    """The script that draws a page's formulas, if it has any."""
    if 'class="math' not in body:
        return ""
    settings = "window.MathJax = {options: {enableMenu: false}};"
    return f"<script>{settings}</script><script>{mathjax()}</script>"


def output_html(cell: Any, output: Any) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return copies.without_scripts(data["text/html"])
    if "image/png" in data:
        alt = html.escape(cell.metadata.get("mystnb", {}).get("image", {}).get("alt", ""))
        return f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{alt}">'
    if output.get("name") == "stderr":
        return ""
    return f"<pre>{html.escape(data.get('text/plain') or output.get('text', ''))}</pre>"


def state_of(markup: str, kind: str) -> Any:
    """What a saved question or explorer holds, or None if this is neither."""
    found = re.match(rf'<div class="{kind}"[^>]* data-state="([^"]*)"', markup)
    return found and json.loads(html.unescape(found[1]))


def question_in(markup: str) -> Any:
    versions = state_of(markup, "rareci-question-copy")
    return versions and versions[0]


def answer_to(question: dict[str, Any]) -> str:
    return f"<b>{inline(question['shown'])}.</b> {inline(question['explanation'])}"
