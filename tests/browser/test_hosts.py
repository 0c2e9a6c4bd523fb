"""Explorers in hosts other than JupyterLab and the book. The lines come from the manual."""

import html
import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import chromium
import nbformat
import pytest
from chromium import box, enter, readout
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.output.pages import page as document
from rareci_widgets.widgets import static_html

MANUAL = (Path(__file__).parents[2] / "docs/hosts.md").read_text("utf-8")
CELL = "import rareci_widgets as rc\nrc.Explorer()"
MARIMO = """
import marimo
app = marimo.App(width="medium")

@app.cell
def _():
    import marimo as mo
    import rareci_widgets as rc
    explorer = mo.ui.anywidget(rc.Explorer())
    explorer
    return explorer, mo

@app.cell
def _(explorer, mo):
    mo.md(f"Python has {explorer.n}")
"""


def from_the_manual(language, start=""):
    return re.search(rf"```{language}\n({start}.*?)```", MANUAL, re.DOTALL)[1]


def responds(page):
    enter(page, "n", "21,400")
    expect(readout(page, "coverage", "wald")).to_have_text("94.7%")
    expect(page.locator(".rc-frame")).to_have_css("flex-direction", "column")
    assert page.locator(".rareci").bounding_box()["height"] < 1000


@pytest.mark.parametrize(
    ("theme", "paper"), [("light", "rgb(255, 255, 255)"), ("dark", "rgb(23, 27, 33)")]
)
def test_marimo(new_page, tmp_path, theme, paper):
    (tmp_path / "app.py").write_text(MARIMO)
    (tmp_path / "pyproject.toml").write_text(f'[tool.marimo.display]\ntheme = "{theme}"')
    page, port = new_page(strict=False, width=1200), chromium.free_port()
    options = "--headless", "--host", "127.0.0.1", "--port", port
    with chromium.server("marimo", "run", "app.py", *options, cwd=tmp_path) as address:
        page.goto(address)
        responds(page)
        expect(page.get_by_text("Python has 21400")).to_be_visible()
        expect(page.locator(".rc-frame")).to_have_css("background-color", paper)
        page.get_by_role("button", name="Present").click()
        assert page.locator(".rc-presenting").bounding_box()["width"] == 1200
        page.get_by_role("button", name="Exit").click()
        page.wait_for_function("!document.fullscreenElement")


def test_nbconvert_offline(new_page, tmp_path):
    nbformat.write(chromium.notebook(CELL), tmp_path / "analysis.ipynb")
    command = shlex.split(from_the_manual("sh", "jupyter nbconvert"))
    subprocess.run([sys.executable, "-m", *command[1:]], cwd=tmp_path, check=True)
    page = new_page(strict=False, width=1200)
    page.goto((tmp_path / "analysis.html").as_uri())
    responds(page)


def test_a_users_own_jupyter_book_offline(new_page, tmp_path):
    notebook = chromium.notebook(CELL)
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("# Mine"))
    nbformat.write(notebook, tmp_path / "mine.ipynb")
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: mine\n")
    (tmp_path / "_config.yml").write_text(from_the_manual("yaml"))
    build = "from jupyter_book.cli.main import main; main()"
    subprocess.run([sys.executable, "-c", build, "build", tmp_path], check=True)
    page = new_page(strict=False, width=1400)
    page.goto((tmp_path / "_build/html/mine.html").as_uri())
    responds(page)


def test_a_frame_in_any_page(new_page, tmp_path):
    rc.Explorer().save_html(tmp_path / "explorer.html")
    (tmp_path / "page.html").write_text(from_the_manual("html"))
    page = new_page(width=1100)
    page.goto((tmp_path / "page.html").as_uri())
    responds(page.frame_locator("iframe"))


def static_page(new_page, folder, *parts):
    (folder / "page.html").write_text(
        document("Mine", "".join(parts) + static_html.script()), "utf-8"
    )
    page = new_page()
    page.goto((folder / "page.html").as_uri())
    return page


def test_a_damaged_copy_leaves_the_others_whole(new_page, tmp_path):
    page = static_page(
        new_page,
        tmp_path,
        '<div class="rareci-copy">Stripped</div>',
        '<div class="rareci-copy" data-kind="table" data-state="{">Cut short</div>',
        '<div class="rareci-copy" data-kind="later" data-state="{}">From a later release</div>',
        rc.Explorer()._placeholder(),
    )
    responds(page)
    expect(page.get_by_text("run this cell")).to_have_count(2)


def test_a_missing_or_bad_setting_gives_way_to_pythons_default(new_page, tmp_path):
    explorer = rc.Explorer()
    states = [{}, {"n": "7"}, {"methods": [None]}, {"zoom": {}}]
    page = static_page(
        new_page,
        tmp_path,
        *(
            f'<div class="rareci-copy" data-kind="{explorer._kind}" '
            f'data-state="{html.escape(json.dumps(state))}"></div>'
            for state in states
        ),
    )
    expect(page.locator(".rc-refusal:not(:empty)")).to_have_count(len(states) - 1)
    assert len(set(page.locator(".rc-sentence").all_inner_texts())) == 1
    page.get_by_role("button", name="Copy as Python").first.click()
    code = page.locator(".rc-copied code").inner_text().partition("\n\n")[2]
    assert repr(eval(code)) == repr(explorer)
    enter(page.locator(".rareci").last, "alpha", "0.1")
    expect(page.locator(".rc-refusal").last).to_be_hidden()
    expect(box(page, "alpha").last).to_have_value("0.1")
