"""rareci book: build the book and open it."""

import argparse
import shutil
from pathlib import Path

from .options import AddCommand, add_serving
from .serving import serve
from .site.building import built_site


def _can_hold_the_book(folder: Path) -> bool:
    """Whether a folder is new, is empty or holds an earlier build."""
    if not folder.exists() or (folder / ".buildinfo").exists():
        return True
    return folder.is_dir() and not any(folder.iterdir())


def _book(args: argparse.Namespace) -> None:
    out = args.out.expanduser() if args.out else None
    if out and not _can_hold_the_book(out):
        raise ValueError(
            f"{out} already holds something other than the book. Name a new or empty folder."
        )
    site = built_site()
    if out and out.resolve() != site:
        site = shutil.copytree(site, out, dirs_exist_ok=True)
    print(f"The book is in {site}. Its index.html opens in any browser, offline.")
    if not args.build_only:
        serve(site, "It is being served", 8765, args.port, args.browser)


def add_command(add: AddCommand) -> None:
    command = add(
        "book", "build the book and open it in a browser", "--build-only --out site", _book
    )
    command.add_argument("--build-only", action="store_true", help="do not serve or open it")
    command.add_argument("--out", type=Path, metavar="DIR", help="copy the site to this folder")
    add_serving(command)
