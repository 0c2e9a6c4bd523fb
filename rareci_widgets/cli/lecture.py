"""rareci lecture: the slides, the handout and the worksheet, from a lecturer's own notebooks."""

import argparse
import tempfile
from pathlib import Path

from .options import AddCommand
from .site.building import CHAPTERS, LECTURE, require, write_lecture


def _lecture(args: argparse.Namespace) -> None:
    require("book", "jupyter_book", "sphinx-mathjax-offline")
    from .site.chapters import run_changed

    folder = args.folder.expanduser()
    out = args.out.expanduser()
    candidates = [folder / f"{name}.ipynb" for name in LECTURE]
    notebooks = [file for file in candidates if file.is_file()]
    if not notebooks:
        raise FileNotFoundError(
            f"{folder} has no slides.ipynb, handout.ipynb or worksheet.ipynb. To get copies to "
            "edit, run: rareci lab"
        )
    with tempfile.TemporaryDirectory() as scratch:
        run_changed(notebooks, Path(scratch), library="")
        out.mkdir(parents=True, exist_ok=True)
        for file in write_lecture(Path(scratch), out):
            print(f"Wrote {file}")


def add_command(add: AddCommand) -> None:
    summary = "build the slides, the handout and the worksheet, each as one file"
    command = add("lecture", summary, "rareci-chapters --out talk", _lecture)
    text = "where your copies of their notebooks are (default: use the book's own)"
    command.add_argument("folder", type=Path, nargs="?", default=CHAPTERS, help=text)
    text = "the folder to write to (default: ./rareci-lecture)"
    command.add_argument(
        "--out", type=Path, default=Path("rareci-lecture"), metavar="DIR", help=text
    )
