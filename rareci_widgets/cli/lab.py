"""rareci lab: the reader's own copy of the chapters, in JupyterLab."""

import argparse
import os
import runpy
import shutil
import sys
from pathlib import Path

from ..output.saving import replace_atomically
from .options import AddCommand, add_serving
from .site.building import CHAPTERS, require


def _copy_chapters(folder: Path) -> None:
    """Copy the chapters that the folder lacks. One that is there may hold a learner's work."""
    folder.mkdir(parents=True, exist_ok=True)
    different = 0
    for chapter in CHAPTERS.glob("*.ipynb"):
        copy = folder / chapter.name
        if os.path.lexists(copy):
            if not copy.is_file() or copy.read_bytes() != chapter.read_bytes():
                different += 1
            continue
        with replace_atomically(copy) as scratch:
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


def add_command(add: AddCommand) -> None:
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
    add_serving(command)
