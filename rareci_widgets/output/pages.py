"""The frame of a self-contained HTML file."""

import html

from ..wording.palette import CSS

_STYLE = f":root{{color-scheme:light dark;{CSS}}}"
_STYLE += """
body{max-width:1100px;margin:0 auto;padding:12px;font:16px/1.5 system-ui,sans-serif;
background:var(--rc-paper);color:var(--rc-ink)}
h1{font-size:1.4em;overflow-wrap:anywhere}h2{font-size:1.15em;margin:1.6em 0 .3em}
a{color:inherit}nav a{display:inline-block;margin:.2em 1em .2em 0}
footer{margin:1.5em 0;font-size:.85em}
"""
_CREDIT = (
    "Made with rareci-widgets, after McGrath and Burke (2024), <i>Binomial Confidence Intervals "
    "for Rare Events</i>, The American Statistician."
)


def page(title: str, body: str, style: str = "") -> str:
    """A whole document. `title` is plain text; `body` is HTML."""
    title = html.escape(title)
    return (
        '<!doctype html>\n<html lang="en" class="rareci-page"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{title}</title>'
        f"<style>{_STYLE}{style}</style></head>"
        f"<body><main><h1>{title}</h1>{body}</main><footer>{_CREDIT}</footer></body></html>\n"
    )
