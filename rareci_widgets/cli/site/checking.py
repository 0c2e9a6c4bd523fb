"""Checking a notebook's figures in a kernel, as its cells are run."""

import ast
import subprocess
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from .quotes import Evaluate, check_cell, has_old_checks

_TIMEOUT = 300


def group_cells(notebook: Any) -> list[range]:
    """The indices of the cells, in groups that are checked together.

    The first group is the text above all the code, and may be empty. Each other group is a code
    cell and the text below it, and is checked as soon as that code has run.
    """
    code = [index for index, cell in enumerate(notebook.cells) if cell.cell_type == "code"]
    starts, ends = [0, *code], [*code, len(notebook.cells)]
    return [range(start, end) for start, end in zip(starts, ends, strict=True)]


def check_group(name: str, notebook: Any, group: range, evaluate: Evaluate) -> list[str]:
    """A message for each fault in these cells, which names the notebook and the cell."""
    if has_old_checks(notebook):
        return []
    return [
        f"{name}, cell {index + 1}: {fault}"
        for index in group
        for fault in check_cell(notebook.cells[index], evaluate)
    ]


def evaluate_in_kernel(client: Any, expression: str) -> Any:
    """The value of an expression in a kernel. Its repr must be a Python literal."""
    reply = _execute(client, "", silent=True, user_expressions={"value": expression})
    result = reply["user_expressions"]["value"]
    _raise_if_failed(result)
    return ast.literal_eval(result["data"]["text/plain"])


def check_notebook(path: Path) -> list[str]:
    """Run a notebook in a new kernel, in its own folder, and give a message for each fault."""
    notebook = nbformat.read(path, 4)
    if has_old_checks(notebook):
        return []
    # With no folders to search, the kernel is this Python, whatever others the user has set up.
    kernel = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    kernel.start_kernel(cwd=str(path.parent), stderr=subprocess.DEVNULL)
    client = kernel.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=_TIMEOUT)
        return _run_and_check(path.name, notebook, client)
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)


def _run_and_check(name: str, notebook: Any, client: Any) -> list[str]:
    evaluate = partial(evaluate_in_kernel, client)
    opening, *groups = group_cells(notebook)
    faults = check_group(name, notebook, opening, evaluate)
    for group in groups:
        try:
            _execute(client, notebook.cells[group.start].source)
        except RuntimeError as error:
            return [*faults, f"{name}, cell {group.start + 1}: It did not run. {error}"]
        faults += check_group(name, notebook, group, evaluate)
    return faults


def _execute(client: Any, code: str, **options: Any) -> Any:
    reply = client.execute(
        code, reply=True, timeout=_TIMEOUT, allow_stdin=False, stop_on_error=False, **options
    )
    _raise_if_failed(reply["content"])
    return reply["content"]


def _raise_if_failed(result: Any) -> None:
    if result["status"] != "ok":
        raise RuntimeError(f"{result.get('ename')}: {result.get('evalue')}")
