"""Two linked explorers in each of ipywidgets' containers, in a real JupyterLab."""

import chromium
import nbformat
import pytest
from chromium import box, enter, run_notebook, run_python, until_python_says, value
from playwright.sync_api import expect

import rareci_widgets as rc

SETUP = """
import ipywidgets as w
import rareci_widgets as rc
page = w.VBox()
def show(layout):
    global a, b
    a, b = rc.Explorer(), rc.IntervalExplorer()
    w.link((a, "n"), (b, "n"))
    page.children = [layout(a, b)]
page
"""
SIDE_BY_SIDE = {
    "HBox": "w.HBox([a, b])",
    "columns": "w.HBox([w.VBox([w.Label('A'), a]), w.VBox([w.Label('B'), b])])",
    "GridBox": "w.GridBox([a, b], layout={'grid_template_columns': '1fr 1fr'})",
    "automatic GridBox": "w.GridBox([a, b], layout={'grid_template_columns': 'auto auto'})",
    "AppLayout": "w.AppLayout(header=w.Label('H'), left_sidebar=a, center=b, "
    "pane_widths=[1, 1, 0], pane_heights=['30px', 1, 0])",
}


@pytest.fixture(scope="module")
def notebook(browser, lab, notebooks):
    """One page and one kernel for all the layouts, since starting them takes most of the time."""
    nbformat.write(chromium.notebook(SETUP), notebooks / "layouts.ipynb")
    page = browser.new_page(viewport={"width": 1600, "height": 2400})
    run_notebook(page, lab, "layouts.ipynb")
    page.wait_for_selector(".widget-vbox", state="attached", timeout=90_000)
    yield page
    page.close()


def lay_out(page, layout, count=2):
    run_python(page, "page.children = []")
    expect(page.locator(".rareci")).to_have_count(0)
    assert run_python(page, f"show(lambda a, b: {layout})") == ""
    expect(page.locator(".rareci")).to_have_count(count)
    return page.locator(".rareci").all()


def expect_charts_to_fill(explorer):
    """The charts were drawn for the width that the explorer has, and nothing sticks out."""
    explorer.page.wait_for_function(
        """root => {
            const charts = root.querySelector(".rc-charts").getBoundingClientRect();
            const last = [...root.querySelectorAll(".rc-picture > svg")].at(-1);
            const { width, right } = last.getBoundingClientRect();
            return Math.abs(charts.right - right) < 3
                && Math.abs(last.viewBox.baseVal.width - width) < 2;
        }""",
        arg=explorer.element_handle(),
    )
    area, output = explorer.bounding_box(), explorer.page.locator(".widget-vbox").first
    whole = output.bounding_box()
    assert area["width"] > 400
    assert area["x"] + area["width"] <= whole["x"] + whole["width"] + 1
    assert output.evaluate("e => e.scrollWidth <= e.clientWidth + 1")


def expect_link_to_work(page, first, second, n=5000):
    enter(first, "n", str(n))
    expect(box(second, "n")).to_have_value(f"{n:,}")
    assert value(second, "upper", "wilson") == pytest.approx(rc.interval(8, n).upper)
    until_python_says(page, "a.n, b.n", f"{n} {n}")


@pytest.mark.parametrize("layout", SIDE_BY_SIDE.values(), ids=SIDE_BY_SIDE)
def test_two_share_a_row(notebook, layout):
    first, second = sorted(lay_out(notebook, layout), key=lambda each: each.bounding_box()["x"])
    expect_charts_to_fill(first)
    expect_charts_to_fill(second)
    left, right = first.bounding_box(), second.bounding_box()
    assert left["x"] + left["width"] <= right["x"] + 1
    assert left["width"] == pytest.approx(right["width"], abs=5)
    expect_link_to_work(notebook, first, second)


def test_two_in_a_column(notebook):
    first, second = lay_out(notebook, "w.VBox([a, b])")
    expect_charts_to_fill(first)
    expect_charts_to_fill(second)
    expect_link_to_work(notebook, first, second)


@pytest.mark.parametrize("container", ["Tab", "Accordion"])
def test_one_that_was_hidden_is_up_to_date_and_fills_its_place(notebook, container):
    layout = f"w.{container}([a, b], titles=['First', 'Second'], selected_index=0)"
    first, second = lay_out(notebook, layout)
    expect_charts_to_fill(first)
    enter(first, "n", "5000")
    notebook.get_by_text("Second", exact=True).click()
    expect_charts_to_fill(second)
    expect(box(second, "n")).to_have_value("5,000")
    enter(second, "n", "700")
    notebook.get_by_text("First", exact=True).click()
    expect_charts_to_fill(first)
    expect(box(first, "n")).to_have_value("700")


def test_a_neighbour_keeps_its_size_and_a_given_width_is_kept(notebook):
    layout = "w.HBox([w.Button(), rc.IntervalExplorer(only=['x'])])"
    (explorer,) = lay_out(notebook, layout, count=1)
    expect_charts_to_fill(explorer)
    assert notebook.locator(".widget-button").bounding_box()["width"] > 140
    first, _ = lay_out(notebook, "w.HBox([rc.Explorer(layout={'width': '420px'}), w.VBox([b])])")
    run_python(notebook, "b.layout.width = '500px'")
    expect(first).to_have_css("width", "420px")
    run_python(notebook, "b.layout.display = 'none'")
    expect(notebook.locator(".rareci:visible")).to_have_count(1)
