"""A Sphinx extension that adds the book's script and styles, and removes unused files."""

import os
import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes

from ...widgets import static_html
from .assets import SCRIPT, STYLE_SHEET, bundled_assets
from .cells import METHOD_NAME, read_mathjax

_NO_ICON = '<link rel="icon" href="data:,">'
_MARK_AS_HOME_PAGE = '<script>document.documentElement.classList.add("rareci-home")</script>'
# Where storage is blocked the theme's scripts would stop, so they get one that keeps nothing.
_STORAGE_FALLBACK = """<script>
for (const name of ["localStorage", "sessionStorage"]) {
  try { window[name].length; } catch {
    const value = { getItem: () => null, setItem() {}, removeItem() {} };
    Object.defineProperty(window, name, { value });
  }
}
</script>"""


def _use_executed_copy(app: Any, name: str, source: list[str]) -> None:
    # `rareci book` has run the chapters already. The notebook that readers download stays as it is.
    copy = Path(os.environ["RARECI_RUN_CHAPTERS"], f"{name}.ipynb")
    if copy.is_file() and str(app.env.doc2path(name)).endswith(".ipynb"):
        source[0] = copy.read_text(encoding="utf-8")


def _arrange_scripts(
    app: Any, name: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    # Jupyter Book adds Thebe twice even when it is off, which is a syntax error in the browser.
    # The live widgets' state would repeat the explorers' code, and nothing here reads it.
    def is_wanted(script: Any) -> bool:
        text = f"{getattr(script, 'filename', script)} {getattr(script, 'attributes', '')}"
        return "thebe" not in text[:200].lower() and "widget-state+json" not in text

    context["script_files"] = list(filter(is_wanted, context["script_files"]))
    # These come before any script.
    context["metatags"] = context.get("metatags", "") + _NO_ICON + _STORAGE_FALLBACK
    if name == app.config.root_doc:
        context["metatags"] += _MARK_AS_HOME_PAGE
    if "body" in context:
        context["body"] = static_html.without_scripts(context["body"])


def _write_assets(app: Any) -> None:
    static = Path(app.outdir, "_static")
    static.mkdir(parents=True, exist_ok=True)
    for name, content in bundled_assets().items():
        (static / name).write_bytes(content)
    (static / app.config.mathjax_path).write_text(read_mathjax(), encoding="utf-8")


def _delete_unused_files(app: Any, error: Exception | None) -> None:
    """Delete the theme's source maps and translations, which no page loads."""
    static = Path(app.outdir, "_static")
    shutil.rmtree(static / "locales", ignore_errors=True)
    for file in static.rglob("*.map"):
        file.unlink()


def _colour_methods(app: Any, tree: Any, name: str) -> None:
    """Give each method's name in running text the colour that it has in the charts."""
    for text in list(tree.findall(nodes.Text)):
        if not isinstance(text.parent, nodes.paragraph | nodes.strong):
            continue
        before, *rest = re.split(METHOD_NAME, text)
        parts: list[nodes.Node] = [nodes.Text(before)]
        for method, after in zip(rest[::2], rest[1::2], strict=True):
            parts += [nodes.inline("", method, classes=[f"is-{method.lower()}"]), nodes.Text(after)]
        text.parent.replace(text, parts)


def setup(app: Any) -> dict[str, bool]:
    if os.environ.get("RARECI_RUN_CHAPTERS"):
        app.connect("source-read", _use_executed_copy)
    app.connect("html-page-context", _arrange_scripts, priority=900)
    app.connect("builder-inited", _write_assets)
    app.connect("doctree-resolved", _colour_methods)
    app.connect("build-finished", _delete_unused_files)
    app.add_css_file(STYLE_SHEET)
    app.add_js_file(SCRIPT, loading_method="defer")
    # The theme's icon font would otherwise inspect every change that a drag makes to the page.
    app.add_js_file(None, body="window.FontAwesomeConfig = {observeMutations: false};")
    return {"parallel_read_safe": True}
