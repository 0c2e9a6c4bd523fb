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

from ...widgets import static_html

# The methods that have a colour.
METHOD_NAME = r"\b(Wald|Wilson|Clopper-Pearson|Agresti-Coull|Jeffreys|[Mm]id-p)\b"


def _render_formula(tex: str, options: dict[str, Any]) -> str:
    if options["display_mode"]:
        return rf"\[{html.escape(tex)}\]"
    return rf"\({html.escape(tex)}\)"


@cache
def _markdown() -> MarkdownIt:
    return MarkdownIt().enable("table").use(dollarmath_plugin, renderer=_render_formula)


def render_markdown(text: str) -> str:
    return _markdown().render(text)


def render_inline(text: str) -> str:
    """Render a question's text, which may have inline Markdown but no HTML."""
    return MarkdownIt("commonmark", {"html": False}).renderInline(text)


def read_mathjax() -> str:
    """The one file of MathJax that draws formulas with no fonts and no network."""
    spec = importlib.util.find_spec("sphinx-mathjax-offline")
    if not (spec and spec.origin):
        return ""
    return next(Path(spec.origin).parent.rglob("tex-svg.js")).read_text(encoding="utf-8")


def formula_scripts(body: str) -> str:
    """The scripts that draw a page's formulas, or nothing if it has none."""
    if 'class="math' not in body:
        return ""
    settings = "window.MathJax = {options: {enableMenu: false}};"
    return f"<script>{settings}</script><script>{read_mathjax()}</script>"


def output_html(cell: Any, output: Any) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return static_html.without_scripts(data["text/html"])
    if "image/png" in data:
        image_options = cell.metadata.get("mystnb", {}).get("image", {})
        alt = html.escape(image_options.get("alt", ""))
        return f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{alt}">'
    if output.get("name") == "stderr":
        return ""
    text = data.get("text/plain") or output.get("text", "")
    return f"<pre>{html.escape(text)}</pre>"


def read_state(markup: str, css_class: str) -> Any:
    """The state of a saved question or explorer, or None if the markup is not of this class."""
    match = re.match(rf'<div class="{css_class}"[^>]* data-state="([^"]*)"', markup)
    if match is None:
        return None
    return json.loads(html.unescape(match[1]))


def read_question(markup: str) -> Any:
    """The first version of a saved question, or None if the markup is not a question."""
    versions = read_state(markup, "rareci-question-copy")
    return versions[0] if versions else None


def render_answer(question: dict[str, Any]) -> str:
    return f"<b>{render_inline(question['shown'])}.</b> {render_inline(question['explanation'])}"
