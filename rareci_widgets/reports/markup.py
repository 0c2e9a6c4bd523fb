"""What the reports' HTML pages share. They suit a screen or a sheet of A4."""

import base64
import io
import warnings
from collections.abc import Iterable
from typing import Any

from ..wording.marks import COLOURS

STYLE = """
img{max-width:100%;height:auto;background:#fff;border-radius:6px}figure{margin:1em 0}
figcaption,small,li,dl{font-size:.9em}.lead{font-size:1.15em;font-weight:600}
table{border-collapse:collapse;font-size:.85em;font-variant-numeric:tabular-nums}
td,span{print-color-adjust:exact}
th,td{padding:.2em .5em;border-bottom:1px solid #8884;text-align:right}
thead th{vertical-align:bottom;position:sticky;top:0;background:var(--rc-paper)}
.results{width:100%}.results td{white-space:nowrap}.total{font-weight:600}
.own,.results .text{text-align:left;white-space:normal}
.results .text{font-size:.9em;padding-left:.9em}
.own{min-width:7em;max-width:24em;overflow-wrap:anywhere}tbody th{font-weight:inherit}
.others .own{white-space:pre-wrap}.wide{overflow-x:auto}dt{font-weight:600}summary{margin-top:1em}
@media screen and (min-width:1100px){.wide:has(.results){overflow:visible}}
@page{size:A4;margin:12mm}
@media print{body{font-size:10pt;padding:0}table{font-size:7.5pt}th,td{padding:.15em .3em}
.results td{white-space:normal}details{display:none}tr,figure{break-inside:avoid}
h2{break-after:avoid}.wide{overflow:visible}thead th{position:static}}
""" + "".join(f".g{i}{{background:{colour};color:#111}}" for i, colour in enumerate(COLOURS))


def embed_plot(draw: Any, height: float, name: str, caption: str) -> str:
    """Call `draw` on new axes, and return an HTML figure with the plot embedded as SVG."""
    import matplotlib as mpl

    from ..plots.style import NotebookFigure

    figure = NotebookFigure(figsize=(10, height), layout="constrained")
    image = io.BytesIO()
    # Text stays text, so the browser finds glyphs that matplotlib's font lacks.
    with mpl.rc_context({"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        draw(figure.add_subplot())
        figure.savefig(image, format="svg", dpi=150, metadata={"Date": None})
    source = "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()
    return f'<figure><img src="{source}" alt="{name}"><figcaption>{caption}</figcaption></figure>'


def scrollable_table(name: str, kind: str, head: str, rows: Iterable[str]) -> str:
    """Return an HTML table in a labelled box that the keyboard can scroll."""
    return (
        f'<div class="wide" tabindex="0" role="region" aria-label="{name}"><table class="{kind}">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
    )
