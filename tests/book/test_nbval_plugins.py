"""nbval, with the shared kernel and the check on figures, on notebooks made for the purpose."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

SETTINGS = Path(__file__).parents[2] / "pyproject.toml"


@pytest.mark.slow
def test_notebooks_leave_nothing_behind_and_wrong_outputs_and_figures_fail(tmp_path):
    notebooks = {
        "a": [new_code_cell("left = 1")],
        "b": [
            new_code_cell("left"),
            new_code_cell("import numpy\nnumpy.set_printoptions(precision=2)"),
        ],
        "c": [
            new_code_cell("import numpy\nassert numpy.get_printoptions()['precision'] == 8"),
            new_code_cell("n = 17\nn", execution_count=2),
            new_markdown_cell("170 events", metadata={"checks": {"quotes": ["{n} events"]}}),
        ],
    }
    for name, cells in notebooks.items():
        nbformat.write(new_notebook(cells=cells), tmp_path / f"{name}.ipynb")
    options = ["-c", SETTINGS, "--rootdir", tmp_path, "--noconftest"]
    here = Path(__file__).parent
    options += ["-o", f"pythonpath='{here}' '{here.parent}'"]
    options += ["-p", "nbval_checks", "-p", "nbval_kernel"]
    command = [sys.executable, "-m", "pytest", *options, "."]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    failed = re.findall(r"^FAILED (\S+ \d(?: figures)?)", report, re.MULTILINE)
    assert failed == ["b.ipynb::Cell 0", "c.ipynb::Cell 1", "c.ipynb::Cell 1 figures"], report
    assert "c.ipynb, cell 3: In “170 events”, 170 should be 17." in report
