import chromium
import nbformat
import pytest
from chromium import (
    box,
    drag,
    enter,
    readout,
    run_notebook,
    run_python,
    slider,
    until_python_says,
    value,
)
from nbclient import NotebookClient
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS, static_html

LINKED = """
import ipywidgets
import rareci_widgets as rc
explorer, seen = rc.Explorer(n=100, p=0.2), []
explorer.observe(lambda change: seen.append(change.new), "n")
other = ipywidgets.FloatText()
ipywidgets.link((explorer, "alpha"), (other, "value"))
ipywidgets.VBox([other, explorer])
"""
EVERY = """
import ipywidgets
from rareci_widgets.widgets import EXPLORERS
echo = ipywidgets.Label()
explorers = [kind() for kind in EXPLORERS]
def tell(change):
    echo.value = f"{type(change.owner).__name__} has {change.new}"
for explorer in explorers:
    explorer.observe(tell, "alpha")
display(echo, *explorers)
"""


OUTSIDE = """
import ipywidgets
import rareci_widgets as rc
explorer, x, n = rc.IntervalExplorer(), ipywidgets.FloatText(8), ipywidgets.FloatText(21_720)
one_way = ipywidgets.jsdlink((x, "value"), (explorer, "x"))
both_ways = ipywidgets.jslink((n, "value"), (explorer, "n"))
ipywidgets.VBox([x, n, explorer])
"""
SAVED = "import rareci_widgets as rc\nrc.Explorer()", "rc.IntervalExplorer()"


@pytest.fixture(scope="module", autouse=True)
def _examples(browser, notebooks):
    for name, code in (
        ("linked", LINKED),
        ("every", EVERY),
        ("outside", OUTSIDE),
        ("tab", SAVED[0]),
        ("mine", SAVED[0]),
    ):
        nbformat.write(chromium.notebook(code), notebooks / f"{name}.ipynb")
    # Run elsewhere and never signed, as a colleague's notebook is.
    saved = NotebookClient(chromium.notebook(*SAVED), store_widget_state=False).execute()
    # An earlier release's words were different.
    data = saved.cells[1].outputs[0].data
    data["text/html"] = data["text/html"].replace(
        static_html.NEEDS_RUNNING, static_html.NEEDS_SCRIPTS
    )
    nbformat.write(saved, notebooks / "untrusted.ipynb")


@pytest.mark.quick
def test_values_travel_both_ways_in_jupyterlab(new_page, lab):
    page = new_page(strict=False, width=1400, height=1200)
    run_notebook(page, lab, "linked.ipynb")
    enter(page, "n", "21,720")
    enter(page, "p", "0.00036832")
    expect(readout(page, "coverage", "wald")).to_have_text("89.2%")
    until_python_says(page, "explorer.n, explorer.p, seen", "21720 0.00036832 [21720]")

    drag(page, slider(page, "n"), 0.4, 0.6)
    n = int(box(page, "n").input_value().replace(",", ""))
    assert n > 10**6
    assert value(page, "coverage", "wilson") == pytest.approx(rc.coverage(n, 0.00036832))
    until_python_says(page, "explorer.n", str(n))

    run_python(page, "explorer.n = 777; other.value = 0.01; explorer.methods = ['gfi']")
    expect(box(page, "n")).to_have_value("777")
    expect(box(page, "alpha")).to_have_value("0.01")
    expect(readout(page, "coverage", "mid-p")).to_be_visible()

    page.get_by_label("Hold np fixed").check()
    enter(page, "p", "0.000036832")
    until_python_says(page, "explorer.n, explorer.p", "7770 3.6832e-05")

    cells = page.locator(".jp-Cell").count()
    page.locator(".rc-panel").first.press("b")  # JupyterLab's key for a new cell.
    assert page.locator(".jp-Cell").count() == cells
    assert "rareci" not in page.url
    page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
    )
    expect(page.locator(".rc-frame")).to_have_css("background-color", "rgb(23, 27, 33)")
    run_python(page, "explorer.close()")
    expect(page.locator(".rareci")).to_have_count(0)


def test_an_untrusted_notebook_says_what_to_do_and_breaks_nothing(new_page, lab):
    page = new_page(strict=False, width=1400, height=2400)
    chromium.open_notebook(page, lab, "untrusted.ipynb")
    expect(page.locator(".rareci-copy").first).to_contain_text("run this cell")
    page.evaluate("jupyterapp.commands.execute('notebook:run-cell-and-select-next')")
    expect(readout(page, "coverage", "wald")).to_have_text("89.2%", timeout=60_000)
    expect(page.locator(".rareci-copy")).to_have_text("To see this explorer, run this cell.")

    page.evaluate("void jupyterapp.commands.execute('docmanager:open', {path: 'tab.ipynb'})")
    chromium.wait_for_kernel(page, "tab.ipynb")
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(page.locator(".rareci .rc-panel:visible")).to_have_count(2, timeout=60_000)


def test_a_reopened_notebook_shows_what_the_manual_says(new_page, lab):
    page = new_page(strict=False, width=1400, height=1200)
    run_notebook(page, lab, "mine.ipynb")
    enter(page, "n", "21,400")
    until_python_says(page, "_.n", "21400")
    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    chromium.open_notebook(page, lab, "mine.ipynb")
    expect(box(page, "n")).to_have_value("21,400")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    chromium.open_notebook(page, lab, "mine.ipynb")
    expect(page.get_by_text("Error displaying widget: model not found")).to_be_visible()


def test_no_state_from_outside_hangs_or_misleads_the_page(new_page, lab):
    page = new_page(strict=False, width=1400, height=1200)
    run_notebook(page, lab, "outside.ipynb")
    refusal = page.locator(".rc-refusal")

    def both_hold(x, n):
        expect(box(page, "x")).to_have_value(f"{x:,}")
        expect(box(page, "n")).to_have_value(f"{n:,}")
        assert value(page, "upper", "wilson") == pytest.approx(rc.interval(x, n).upper)
        until_python_says(page, "explorer.x, explorer.n", f"{x} {n}")

    def link(which, text):
        page.locator(".widget-text input").nth("xn".index(which)).fill(text)
        page.keyboard.press("Enter")

    both_hold(8, 21_720)
    run_python(
        page, "with explorer.hold_trait_notifications(): explorer.x = 50_000; explorer.n = 100_000"
    )
    both_hold(50_000, 100_000)
    run_python(page, "explorer.update(n=20, x=3)")
    both_hold(3, 20)

    link("x", "700")
    expect(refusal).to_contain_text("700 events cannot come from 20 trials")
    both_hold(3, 20)
    link("n", "900")  # Now it fits.
    both_hold(700, 900)
    expect(refusal).to_be_hidden()

    link("n", "3981.07")  # As a logarithmic slider sends.
    both_hold(700, 3981)
    link("n", "900")
    both_hold(700, 900)

    link("n", "0")
    expect(refusal).to_contain_text("not allowed. Use a whole number from 1")
    enter(page, "x", "5")  # The reader takes over.
    both_hold(5, 900)
    link("x", "-1")
    expect(refusal).to_be_visible()
    run_python(page, "explorer.n = 800")  # Python takes over.
    both_hold(5, 800)
    expect(refusal).to_be_hidden()


def each_explorer_reaches_python(page):
    expect(page.locator(".rareci")).to_have_count(len(EXPLORERS), timeout=90_000)
    for explorer, kind in zip(page.locator(".rareci").all(), EXPLORERS, strict=True):
        enter(explorer, "alpha", "2%")
        expect(page.get_by_text(f"{kind.__name__} has 0.02", exact=True)).to_be_attached()
        assert explorer.locator(".rc-panel").first.bounding_box()["width"] > 250


def test_every_explorer_in_jupyterlab(new_page, lab):
    page = new_page(strict=False, width=1400)
    run_notebook(page, lab, "every.ipynb")
    each_explorer_reaches_python(page)
    page.get_by_role("button", name="Present").first.click()
    assert page.locator(".rc-presenting").bounding_box()["width"] == 1400


def test_every_explorer_in_voila(new_page, notebooks):
    page, port = new_page(strict=False), chromium.free_port()
    options = "--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}"
    with chromium.server("voila", notebooks / "every.ipynb", *options) as address:
        page.goto(address)
        each_explorer_reaches_python(page)
