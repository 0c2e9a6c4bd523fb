"""Everything that the commands print and write, and that results show, held whole."""

import json
import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest
from pins import Pins

import rareci_widgets as rc

COMMANDS, PYTHON = Pins("commands"), Pins("python")


def written(path):
    """A report's content, less its styles and pictures."""
    if path.suffix == ".xlsx":
        sheets = openpyxl.load_workbook(path)
        return "\n".join(str(row) for sheet in sheets for row in sheet.values)
    text = re.sub(
        r'<style>.*?</style>| src="data:.*?"', "", path.read_text("utf-8-sig"), flags=re.S
    )
    return re.sub("(?=<(tr|p|li|h2|dt|figure)[ >])", "\n", text)


@pytest.mark.parametrize("case", COMMANDS.cases)
def test_a_command(rareci, case, tmp_path, monkeypatch):
    for folder in ("tables", "structures"):
        shutil.copytree(Path(__file__).parents[1] / "data" / folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    code, out, err = rareci(*shlex.split(case))
    if out.startswith("{"):  # A line for each key, and for each row.
        lines = (f"{key}: {json.dumps(value)}" for key, value in json.loads(out).items())
        out = "\n".join(lines).replace("}, {", "},\n  {")
    reports = "".join(map(written, tmp_path.glob("report.*")))
    status = f"exit {code}" if code else ""
    COMMANDS.check(case, f"{err}{out}{reports}{status}")


@pytest.mark.parametrize("case", PYTHON.cases)
def test_a_result(case):
    PYTHON.check(case, re.sub("(?=<(tr|p)[ >])", "\n", str(eval(case, {"rc": rc}))))
