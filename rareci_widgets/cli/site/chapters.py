"""Running the chapters for the site: several at once, and only those that have changed."""

import hashlib
import os
import queue
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from ...output.saving import write_text

_MOST_KERNELS = 4
# Starting a kernel and importing take longer than most chapters do, so kernels are shared.
# A kernel is not used again if its settings read differently after a chapter.
_ENTER = "get_ipython().reset()\n__import__('os').chdir({folder!a})"
_SETTINGS = """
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


def _run(chapter: Path, scratch: str, idle: "queue.SimpleQueue[KernelManager]") -> str:
    """The chapter with its outputs, run with no names defined and in an empty folder."""
    notebook, cell = nbformat.read(chapter, 4), nbformat.v4.new_code_cell
    try:
        kernel = idle.get_nowait()
    except queue.Empty:
        kernel = _start_kernel()
    client = NotebookClient(
        notebook, km=kernel, timeout=300, record_timing=False, store_widget_state=False
    )
    client.coalesce_streams = True
    own, before, after, clean = notebook.cells, cell(_SETTINGS), cell(_SETTINGS), False
    enter = cell(_ENTER.format(folder=tempfile.mkdtemp(dir=scratch)))
    notebook.cells = [before, enter, *own, after]
    try:
        client.execute()
        clean = before.outputs == after.outputs
    finally:
        if client.kc:
            client.kc.stop_channels()
        if clean:
            idle.put(kernel)
        else:
            kernel.shutdown_kernel(now=True)
    notebook.cells = own
    for each in own:  # On the site, code starts folded unless a tag says otherwise.
        if each.cell_type == "code" and not each.metadata.get("tags"):
            each.metadata.tags = ["hide-input"]
    notebook.metadata.setdefault("mystnb", {})["execution_mode"] = "off"
    return nbformat.writes(notebook)


def run_changed(chapters: list[Path], folder: Path, library: str) -> None:
    """Leave a run copy of each chapter in `folder`. `library` changes whenever results could."""
    folder.mkdir(parents=True, exist_ok=True)
    due = {}
    for chapter in chapters:
        digest = hashlib.sha256(library.encode() + chapter.read_bytes()).hexdigest()
        copy, stamp = folder / chapter.name, folder / f"{chapter.stem}.digest"
        if not (copy.is_file() and stamp.is_file() and stamp.read_text() == digest):
            stamp.unlink(missing_ok=True)
            due[chapter] = copy, stamp, digest
    idle: queue.SimpleQueue[KernelManager] = queue.SimpleQueue()
    scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_KERNELS))
    try:
        running = {pool.submit(_run, chapter, scratch.name, idle): chapter for chapter in due}
        for done, future in enumerate(as_completed(running), 1):
            chapter = running[future]
            copy, stamp, digest = due[chapter]
            try:
                write_text(copy, future.result())
            except (CellExecutionError, RuntimeError, TimeoutError, ValueError) as error:
                plain = re.sub(r"\x1b\[[\d;]*m", "", str(error))
                raise OSError(f"{chapter.name} did not run. {plain}") from None
            stamp.write_text(digest)
            print(f"  {done}/{len(due)} {chapter.stem}")
    finally:
        pool.shutdown(cancel_futures=True)
        while not idle.empty():
            idle.get().shutdown_kernel(now=True)
        scratch.cleanup()
