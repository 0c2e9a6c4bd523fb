"""The site's own scripts and style sheets, which can be replaced without running Sphinx."""

import re
import zlib
from pathlib import Path

from ...widgets import static_html
from ...wording import palette

SCRIPT = "rareci.js"
STYLE_SHEET = "rareci.css"
_LINK = re.compile(rb'(?P<start> (?:href|src)="(?:\.\./)*_static/(?P<name>[^"?]+))(?:\?v=\w+)?"')


def bundled_assets() -> dict[str, bytes]:
    """The files that come from the front end, by their names in the site's _static folder."""
    style_sheet = f"{static_html.bundle('typefaces', 'css')}\n:root{{{palette.CSS}}}"
    return {SCRIPT: static_html.bundle("book").encode(), STYLE_SHEET: style_sheet.encode()}


def _version_query(content: bytes) -> bytes:
    """What Sphinx puts after a file's address, so that no browser shows an old copy of it."""
    content = content.replace(b"\r", b"")
    return b"?v=%08x" % zlib.crc32(content) if content else b""


def replace_assets(site: Path, assets: dict[str, bytes]) -> None:
    """Write these files to a built site's _static folder, and update every page's links to them."""
    for name, content in assets.items():
        (site / "_static" / name).write_bytes(content)
    queries = {name.encode(): _version_query(content) for name, content in assets.items()}

    def update_link(link: re.Match[bytes]) -> bytes:
        if link["name"] not in queries:
            return link[0]
        return link["start"] + queries[link["name"]] + b'"'

    for page in site.rglob("*.html"):
        head, end_of_head, body = page.read_bytes().partition(b"</head>")
        new_head = _LINK.sub(update_link, head)
        if new_head != head:
            page.write_bytes(new_head + end_of_head + body)
