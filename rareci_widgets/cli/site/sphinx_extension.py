"""Gives the book its one script, and spares each page the scripts that it has no use for."""

import os
from pathlib import Path
from typing import Any

from ...widgets import copies

_SCRIPT = "rareci.js"
_NO_ICON = '<link rel="icon" href="data:,">'
# Where storage is blocked the theme's scripts would stop, so they get one that keeps nothing.
_STORAGE = """<script>
for (const name of ["localStorage", "sessionStorage"]) {
  try { window[name].length; } catch {
    const value = { getItem: () => null, setItem() {}, removeItem() {} };
    Object.defineProperty(window, name, { value });
  }
}
</script>"""


def _use_run_copy(app: Any, name: str, source: list[str]) -> None:
    # `rareci book` has run the chapters already. The notebook that readers download stays as it is.
    copy = Path(os.environ["RARECI_RUN_CHAPTERS"], f"{name}.ipynb")
    if copy.is_file() and str(app.env.doc2path(name)).endswith(".ipynb"):
        source[0] = copy.read_text(encoding="utf-8")


def _arrange_scripts(
    app: Any, name: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    # Jupyter Book adds Thebe twice even when it is off, which is a syntax error in the browser.
    # The live widgets' state would repeat the explorers' code, and nothing here reads it.
    def wanted(script: Any) -> bool:
        text = f"{getattr(script, 'filename', script)} {getattr(script, 'attributes', '')}"
        return "thebe" not in text[:200].lower() and "widget-state+json" not in text

    context["script_files"] = list(filter(wanted, context["script_files"]))
    # These come before any script.
    context["metatags"] = context.get("metatags", "") + _NO_ICON + _STORAGE
    if "body" in context:
        context["body"] = copies.without_scripts(context["body"])


def _write_script(app: Any) -> None:
    static = Path(app.outdir, "_static")
    static.mkdir(parents=True, exist_ok=True)
    (static / _SCRIPT).write_text(copies.bundle("book"), encoding="utf-8")


def setup(app: Any) -> dict[str, bool]:
    if os.environ.get("RARECI_RUN_CHAPTERS"):
        app.connect("source-read", _use_run_copy)
    app.connect("html-page-context", _arrange_scripts, priority=900)
    app.connect("builder-inited", _write_script)
    app.add_js_file(_SCRIPT, loading_method="defer")
    # The theme's icon font would otherwise inspect every change that a drag makes to the page.
    app.add_js_file(None, body="window.FontAwesomeConfig = {observeMutations: false};")
    return {"parallel_read_safe": True}
