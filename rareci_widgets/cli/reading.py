"""The commands that open something to read or move: explore, book and lab."""

import argparse
import os
import runpy
import shutil
import sys
import tempfile
from pathlib import Path

from ..pages import page
from ..saving import replacing, write_text
from .analysis import AddCommand
from .building import CHAPTERS, built_site, require
from .serving import serve


def _explorers_page() -> str:
    from ..widgets import EXPLORERS, copies

    explorers = [kind() for kind in EXPLORERS]
    links = "".join(f'<a href="#rareci-{e._kind}">{e._title}</a>' for e in explorers)
    body = "<br>".join(explorer._placeholder() for explorer in explorers)
    return page(
        "Confidence intervals for rare events", f"<nav>{links}</nav>{body}{copies.script()}"
    )


def _explore(args: argparse.Namespace) -> None:
    if args.out:
        print(f"Wrote {write_text(args.out, _explorers_page())}. It opens in any browser, offline.")
        return
    with tempfile.TemporaryDirectory() as folder:
        write_text(Path(folder, "index.html"), _explorers_page())
        serve(Path(folder), "The explorers are", 8766, args.port, args.browser)


def _book(args: argparse.Namespace) -> None:
    out = args.out and args.out.expanduser()
    if (
        out
        and out.exists()
        and not (out / ".buildinfo").exists()
        and (out.is_file() or any(out.iterdir()))
    ):
        raise ValueError(
            f"{out} already holds something other than the book. Name a new or empty folder."
        )
    site = built_site()
    if out and out.resolve() != site:
        site = shutil.copytree(site, out, dirs_exist_ok=True)
    print(f"The book is in {site}. Its index.html opens in any browser, offline.")
    if not args.build_only:
        serve(site, "It is being served", 8765, args.port, args.browser)


def _copy_chapters(folder: Path) -> None:
    """Copy the chapters that the folder lacks. One that is there may hold a learner's work."""
    folder.mkdir(parents=True, exist_ok=True)
    different = 0
    for chapter in CHAPTERS.glob("*.ipynb"):
        copy = folder / chapter.name
        if os.path.lexists(copy):
            different += not copy.is_file() or copy.read_bytes() != chapter.read_bytes()
            continue
        with replacing(copy) as scratch:
            shutil.copyfile(chapter, scratch)
    print(f"The chapters are in {folder}.")
    if different:
        print(
            f"Kept your own version of {different} of them. Rename or delete one to get it afresh."
        )


def _lab(args: argparse.Namespace) -> int:
    if not args.copy_only:
        require("lab", "jupyterlab")
    folder = args.dir.expanduser().resolve()
    _copy_chapters(folder)
    if args.copy_only:
        return 0
    options = [f"--ServerApp.root_dir={folder}", "--ServerApp.ip=127.0.0.1"]
    options += ["--LabApp.default_url=/lab/tree/index.ipynb"]
    if not args.browser:
        options.append("--no-browser")
    if args.port is not None:
        options.append(f"--port={args.port}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # As in most containers.
        options.append("--allow-root")
    sys.argv[:] = ["jupyter-lab", *options]
    runpy.run_module("jupyterlab", run_name="__main__")
    return 0


def _add_serving(command: argparse.ArgumentParser) -> None:
    command.add_argument("--port", type=int, help="the port on 127.0.0.1; 0 takes any free one")
    command.add_argument(
        "--no-browser", dest="browser", action="store_false", help="only print the address"
    )


def add_commands(add: AddCommand) -> None:
    command = add(
        "explore",
        "open the explorers in a browser, with no Jupyter",
        "--out explorers.html",
        _explore,
    )
    command.add_argument(
        "--out", type=Path, metavar="FILE", help="save them as one HTML file instead"
    )
    _add_serving(command)

    command = add(
        "book", "build the book and open it in a browser", "--build-only --out site", _book
    )
    command.add_argument("--build-only", action="store_true", help="do not serve or open it")
    command.add_argument("--out", type=Path, metavar="DIR", help="copy the site to this folder")
    _add_serving(command)

    command = add(
        "lab", "open your own copy of the chapters in JupyterLab", "--dir my-chapters", _lab
    )
    command.add_argument(
        "--dir",
        type=Path,
        default=Path("rareci-chapters"),
        help="where the copy lives (default: ./rareci-chapters)",
    )
    command.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    _add_serving(command)
