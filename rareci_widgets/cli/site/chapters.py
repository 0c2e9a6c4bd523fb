"""Running the chapters for the site: several at once, and only those that have changed."""

import hashlib
import os
import queue
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from ...output.saving import write_text
from ...widgets import static_html

_MOST_KERNELS = 4
# Starting a kernel and importing take longer than most chapters do, so kernels are shared.
# A kernel is not used again if its settings read differently after a chapter.
_RESET = "get_ipython().reset()\n__import__('os').chdir({folder!a})"
_PRINT_SETTINGS = """
import matplotlib.pyplot, numpy, pandas
%matplotlib inline
print(matplotlib.rcParams, numpy.get_printoptions(), numpy.geterr())
pandas.describe_option()
"""


def _start_kernel() -> KernelManager:
    # With no folders to search, the kernel is this Python, whatever others the user has set up.
    kernel = KernelManager(
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
        client_class="jupyter_client.asynchronous.AsyncKernelClient",
    )
    kernel.start_kernel(cwd=tempfile.gettempdir(), stderr=subprocess.DEVNULL)
    return kernel


def _execute(notebook: Any, scratch: str, idle: "queue.SimpleQueue[KernelManager]") -> None:
    """Fill in a notebook's outputs, running it with no names defined and in an empty folder."""
    try:
        kernel = idle.get_nowait()
    except queue.Empty:
        kernel = _start_kernel()
    client = NotebookClient(
        notebook, km=kernel, timeout=300, record_timing=False, store_widget_state=False
    )
    client.coalesce_streams = True
    own_cells = notebook.cells
    settings_before = nbformat.v4.new_code_cell(_PRINT_SETTINGS)
    settings_after = nbformat.v4.new_code_cell(_PRINT_SETTINGS)
    reset = nbformat.v4.new_code_cell(_RESET.format(folder=tempfile.mkdtemp(dir=scratch)))
    notebook.cells = [settings_before, reset, *own_cells, settings_after]
    reusable = False
    try:
        client.execute()
        reusable = settings_before.outputs == settings_after.outputs
    finally:
        if client.kc:
            client.kc.stop_channels()
        if reusable:
            idle.put(kernel)
        else:
            kernel.shutdown_kernel(now=True)
    notebook.cells = own_cells


def _run_chapter(chapter: Path, scratch: str, idle: "queue.SimpleQueue[KernelManager]") -> str:
    """Run a chapter, and return the text of the notebook that the site is made from."""
    notebook = nbformat.read(chapter, 4)
    _execute(notebook, scratch, idle)
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        if not cell.metadata.get("tags"):  # Code starts folded unless a tag says otherwise.
            cell.metadata.tags = ["hide-input"]
        # The site loads the bundle once. Without its copies, a run outlasts an edit to it.
        for output in cell.outputs:
            if "text/html" in output.get("data", {}):
                output.data["text/html"] = static_html.without_scripts(output.data["text/html"])
    notebook.metadata.setdefault("mystnb", {})["execution_mode"] = "off"
    return nbformat.writes(notebook)


def _stamp_file(chapter: Path, folder: Path) -> Path:
    return folder / f"{chapter.stem}.digest"


def _out_of_date(chapters: list[Path], folder: Path, library: str) -> dict[Path, str]:
    """The chapters that need to be run, each with the digest to record once it has been."""
    digests = {}
    for chapter in chapters:
        digest = hashlib.sha256(library.encode() + chapter.read_bytes()).hexdigest()
        stamp = _stamp_file(chapter, folder)
        has_run = (folder / chapter.name).is_file() and stamp.is_file()
        if not has_run or stamp.read_text() != digest:
            digests[chapter] = digest
    return digests


def run_changed(chapters: list[Path], folder: Path, library: str) -> None:
    """Leave a copy of each chapter, with its outputs, in `folder`.

    A copy that is there is kept, unless the chapter or the fingerprint `library` has changed.
    """
    folder.mkdir(parents=True, exist_ok=True)
    digests = _out_of_date(chapters, folder, library)
    for chapter in digests:
        _stamp_file(chapter, folder).unlink(missing_ok=True)
    idle: queue.SimpleQueue[KernelManager] = queue.SimpleQueue()
    scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_KERNELS))
    try:
        running = {
            pool.submit(_run_chapter, chapter, scratch.name, idle): chapter for chapter in digests
        }
        for number, future in enumerate(as_completed(running), 1):
            chapter = running[future]
            try:
                write_text(folder / chapter.name, future.result())
            except (CellExecutionError, RuntimeError, TimeoutError, ValueError) as error:
                without_colours = re.sub(r"\x1b\[[\d;]*m", "", str(error))
                raise OSError(f"{chapter.name} did not run. {without_colours}") from None
            _stamp_file(chapter, folder).write_text(digests[chapter])
            print(f"  {number}/{len(digests)} {chapter.stem}")
    finally:
        pool.shutdown(cancel_futures=True)
        while not idle.empty():
            idle.get().shutdown_kernel(now=True)
        scratch.cleanup()
