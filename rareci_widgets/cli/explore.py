"""rareci explore: the explorers, with no Jupyter."""

import argparse
import tempfile
from pathlib import Path

from ..output.pages import page
from ..output.saving import write_text
from .options import AddCommand, add_serving
from .serving import serve


def _explorers_page() -> str:
    from ..widgets import EXPLORERS, static_html
    from ..widgets.counts import CountsExplorer

    explorers = [kind() for kind in (*EXPLORERS, CountsExplorer)]
    comparison = next(e for e in explorers if e._kind == "comparison")
    comparison.method = "melded"
    links = "".join(f'<a href="#rareci-{e._kind}">{e._title}</a>' for e in explorers)
    body = "<br>".join(explorer._placeholder() for explorer in explorers)
    return page(
        "Confidence intervals for rare events", f"<nav>{links}</nav>{body}{static_html.script()}"
    )


def _explore(args: argparse.Namespace) -> None:
    if args.out:
        print(f"Wrote {write_text(args.out, _explorers_page())}. It opens in any browser, offline.")
        return
    with tempfile.TemporaryDirectory() as folder:
        write_text(Path(folder, "index.html"), _explorers_page())
        serve(Path(folder), "The explorers are", 8766, args.port, args.browser)


def add_command(add: AddCommand) -> None:
    command = add(
        "explore",
        "open the explorers in a browser, with no Jupyter",
        "--out explorers.html",
        _explore,
    )
    command.add_argument(
        "--out", type=Path, metavar="FILE", help="save them as one HTML file instead"
    )
    add_serving(command)
