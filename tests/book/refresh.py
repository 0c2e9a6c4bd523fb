"""Run the chapters and store their text outputs, which nbval then compares.

Pictures and widget views are left out: nbval cannot compare them, and a stored view with no
kernel behind it shows "model not found".
"""

import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

BOOK = Path(__file__).parents[2] / "book"
# As in nbval_kernel.py, since a line of progress would be stored only on a slow machine.
NO_PROGRESS = "__import__('rareci_widgets').numerics.progress.DELAY = float('inf')"


def refresh(path):
    notebook = nbformat.read(path, 4)
    metadata = dict(notebook.metadata)
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(notebook, record_timing=False, coalesce_streams=True)
        client.extra_arguments = [f"--IPKernelApp.exec_lines={NO_PROGRESS}"]
        client.execute(cwd=folder)
    notebook.metadata = nbformat.from_dict(metadata)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data, output.metadata = {"text/plain": output.data["text/plain"]}, {}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for chapter in map(Path, sys.argv[1:] or sorted(BOOK.glob("*.ipynb"))):
        print(chapter.name, flush=True)
        refresh(chapter)
