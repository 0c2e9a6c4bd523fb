"""Explorers, questions and scenes under ipywidgets 7.7, which some hosted notebooks still have.

This installs an environment of its own, so it runs only with RARECI_INSTALL set.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import chromium
import nbformat
import pytest
from chromium import box, enter, readout, run_python, until_python_says
from playwright.sync_api import expect

import rareci_widgets as rc

ROOT = Path(__file__).parents[2]
# Version 1 of the JupyterLab extension is the one for ipywidgets 7.
OLD_VERSIONS = "ipywidgets==7.7.1", "jupyterlab-widgets==1.1.11"
CELLS = (
    "import rareci_widgets as rc\nfrom rareci_widgets.teaching import Exercise, Prediction, scenes",
    "explorer = rc.Explorer(n=100, p=0.2)\nexplorer",
    "Prediction('How many?', 16, 'Four squared.')",
    "rates = rc.RateExplorer()\nExercise('And now?', 100, 'Ten squared.', explorer=rates)",
    "scenes.zoom(8, 21_720, 'A narrow interval.')",
)
COPIES = "rareci-copy", "rareci-question-copy", "rareci-question-copy", "rareci-scene-copy"

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not os.environ.get("RARECI_INSTALL"),
        reason="downloads packages; set RARECI_INSTALL to run it",
    ),
]


@pytest.fixture
def old_lab(browser, tmp_path):
    """JupyterLab with ipywidgets 7, the other dependencies as pinned, and this checkout."""
    pins = (ROOT / "constraints.txt").read_text()
    others = re.sub(r"(?m)^(ipywidgets|jupyterlab-widgets|widgetsnbextension)==.*\n", "", pins)
    (tmp_path / "pins.txt").write_text(others)
    python = tmp_path / "env/bin/python"
    uv = sys.executable, "-m", "uv", "--quiet"
    subprocess.run([*uv, "venv", "--python", sys.executable, tmp_path / "env"], check=True)
    install = [*uv, "pip", "install", "--system-certs", "--python", python, *OLD_VERSIONS]
    install += ["--requirements", ROOT / "pyproject.toml", "--extra", "lab"]
    subprocess.run([*install, "--constraint", tmp_path / "pins.txt"], check=True)
    env = {**os.environ, "PYTHONPATH": str(ROOT)}
    env["PATH"] = f"{python.parent}{os.pathsep}{env['PATH']}"
    with chromium.lab(tmp_path / "notebooks", python=python, env=env) as address:
        yield address


def answer(question, text):
    question.locator("[data-answer]").fill(text)
    question.locator("[data-answer]").press("Enter")


def test_everything_is_live_and_keeps_its_copy(new_page, old_lab, tmp_path):
    nbformat.write(chromium.notebook(*CELLS), tmp_path / "notebooks/old.ipynb")
    page = new_page(strict=False, width=1300, height=3000)
    chromium.run_notebook(page, old_lab, "old.ipynb")
    # Only a live widget is inside one of these. A copy would be in JupyterLab's HTML output.
    live = page.locator(".jp-OutputArea-output:not(.jp-RenderedHTML)")
    expect(live.locator(".rareci-scene")).to_be_attached(timeout=120_000)
    assert run_python(page, "import ipywidgets; print(ipywidgets.__version__)") == "7.7.1"

    explorer = live.locator(".rareci").first
    enter(explorer, "n", "250")
    until_python_says(page, "explorer.n", "250")
    run_python(page, "explorer.update(n=21_720, p=0.00036832)")
    expect(box(explorer, "n")).to_have_value("21,720")
    expect(readout(explorer, "coverage", "wald")).to_have_text("89.2%")

    prediction, exercise = live.locator(".rareci-question").all()
    expect(exercise).to_be_hidden()
    answer(prediction, "17")
    expect(prediction).to_have_attribute("data-result", "right")
    answer(exercise, "10")
    expect(exercise).to_have_attribute("data-result", "wrong")
    exercise.get_by_role("button", name="Open an explorer").click()
    expect(live.locator(".rareci")).to_have_count(2)
    enter(live.locator(".rareci").last, "alpha", "2%")
    until_python_says(page, "rates.alpha", "0.02")

    scene = live.locator(".rareci-scene")
    enter(scene, "times", "1000")
    expect(scene).to_contain_text(f"{rc.interval(8, 21_720).rel_moe:.2f} times")

    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    saved = nbformat.read(tmp_path / "notebooks/old.ipynb", 4)
    for cell, css_class in zip(saved.cells[1:], COPIES, strict=True):
        (output,) = cell.outputs
        assert "application/vnd.jupyter.widget-view+json" in output.data
        assert output.data.get("text/html", "").startswith(f'<div class="{css_class}"'), cell.source
        assert '<script type="module">' in output.data["text/html"]
