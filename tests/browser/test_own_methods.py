"""Methods that Python supplies: live in JupyterLab, and saved on a page with no kernel."""

import re

import chromium
import nbformat
import pytest
from chromium import AXE, box, drag, enter, readout, run_python, slider, value, violations
from playwright.sync_api import expect

import rareci_widgets as rc

DEFINITIONS = """
import time
import numpy as np
import rareci_widgets as rc

def plus_two(x, n, alpha):
    p = (x + 1) / (n + 2)
    half = 2 * np.sqrt(p * (1 - p) / (n + 2))
    return p - half, p + half

def wider(x, n, alpha):
    return plus_two(x, n, alpha)[0] / 2, plus_two(x, n, alpha)[1] * 2

def fails_for_large_n(x, n, alpha):
    if np.max(n) > 10**6:
        raise RuntimeError("<b>too large</b>")
    return plus_two(x, n, alpha)
"""
NOTEBOOK = f"""{DEFINITIONS}
class Watched(rc.Explorer):
    delay, computed = 0, []
    def _numbers(self, method):
        self.computed.append(self.n)
        time.sleep(self.delay)
        return super()._numbers(method)

explorer = Watched(methods=["wilson", plus_two])
explorer
"""
OWN = {}
exec(DEFINITIONS, OWN)
P = 0.00036832
NASTY = '<img src=x onerror=alert(1)>"'


@pytest.fixture
def page(new_page, lab, notebooks, request):
    name = f"{request.node.originalname}.ipynb"
    nbformat.write(chromium.notebook(NOTEBOOK), notebooks / name)
    page = new_page(strict=False, width=1400, height=1800)
    chromium.run_notebook(page, lab, name)
    page.wait_for_selector(".rareci .rc-panel", timeout=90_000)
    yield page
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")


def expect_coverage(page, n, function="plus_two", name=None, p=P):
    expect(page.locator(".rareci")).not_to_have_attribute("data-waiting", "")
    expected = rc.coverage(n, p, method=OWN[function])
    assert value(page, "coverage", name or function) == pytest.approx(expected)


def test_a_function_follows_the_sliders_and_changes_from_python(page):
    expect_coverage(page, 21_720)
    drag(page, slider(page, "n"), 0.37, 0.4)
    expect_coverage(page, int(box(page, "n").input_value().replace(",", "")))

    run_python(page, "explorer.n = 5000")
    expect(box(page, "n")).to_have_value("5,000")
    expect_coverage(page, 5000)

    page.get_by_role("checkbox", name="plus_two").uncheck()
    chromium.until_python_says(page, "explorer.methods", "('wilson',)")
    page.get_by_role("checkbox", name="plus_two").check()
    chromium.until_python_says(page, "explorer.methods == ('wilson', plus_two)", "True")

    page.get_by_label("Examples").select_option("A small study: 1 event expected")
    expect_coverage(page, 100, p=0.01)

    # The function is written again under the same name, as it is when a cell is edited.
    run_python(page, "wider.__name__ = 'plus_two'; explorer.methods = ['wilson', wider]")
    expected = rc.coverage(100, 0.01, method=OWN["wider"])
    expect(readout(page, "coverage", "plus_two")).to_have_text(f"{expected:.1%}")

    run_python(page, "explorer.methods = {'Mine': plus_two, 'Blaker': 'blaker'}")
    expect(page.get_by_role("checkbox", name="Mine")).to_be_checked()
    expect_coverage(page, 100, name="Mine", p=0.01)
    assert value(page, "coverage", "blaker") == pytest.approx(
        rc.coverage(100, 0.01, method="blaker")
    )
    page.get_by_role("button", name="Reset").click()
    expect_coverage(page, 21_720, name="Mine")


def test_a_slow_function_is_marked_out_of_date_and_no_work_is_queued(page):
    expect_coverage(page, 21_720)
    run_python(page, "explorer.delay = 3; explorer.computed.clear()")
    # Whenever a coverage is on show, it must be the one for the n in the box.
    page.evaluate(
        """() => {
            const root = document.querySelector(".rareci");
            window.seen = [];
            new MutationObserver(() => {
                const shown = root.querySelector('[data-readout=coverage][data-method=plus_two]');
                if (shown) seen.push([root.explorer.get().n, Number(shown.dataset.value)]);
            }).observe(root, { subtree: true, childList: true, attributes: true });
        }"""
    )
    for n in range(3000, 9001, 1000):
        page.evaluate("n => document.querySelector('.rareci').explorer.set({ n })", n)
        page.wait_for_timeout(120)
    expect(page.locator(".rc-supply")).to_contain_text("Out of date")
    page.get_by_role("button", name="Download SVG").click()
    expect(page.locator(".rc-copied")).to_contain_text("Nothing was saved")
    expect(page.locator(".rc-picture .rc-curve.rc-other-0")).to_have_css("opacity", "0.25")
    assert value(page, "coverage", "wilson") == pytest.approx(rc.coverage(9000, P))
    expect_coverage(page, 9000)
    assert len(eval(run_python(page, "print(explorer.computed)"))) <= 3
    seen = page.evaluate("seen")
    assert seen
    for n, coverage in seen:
        assert coverage == pytest.approx(rc.coverage(n, P, method=OWN["plus_two"]))


def test_an_error_is_shown_as_text_and_goes_when_its_cause_does(page):
    run_python(page, "explorer.methods = ['wilson', fails_for_large_n]")
    expect_coverage(page, 21_720, "fails_for_large_n")
    enter(page, "n", "1e8")
    expect(page.locator(".rc-supply")).to_contain_text(re.compile("Not shown.*<b>too large</b>"))
    expect(readout(page, "coverage", "wilson")).to_be_visible()
    enter(page, "n", "9000")
    expect_coverage(page, 9000, "fails_for_large_n")


COMPARING = [
    rc.Explorer,
    rc.IntervalExplorer,
    rc.PlanningExplorer,
    rc.TradeoffExplorer,
    rc.TableExplorer,
]


@pytest.mark.parametrize("kind", COMPARING)
@pytest.mark.parametrize("others", [{}, {"Wilson": "wilson"}], ids=["alone", "beside"])
def test_a_saved_file_shows_it_for_the_saved_settings_only(show, kind, others):
    page = show(kind(methods={NASTY[:26]: OWN["plus_two"], **others}))
    label = NASTY[:26]
    own = page.locator("[data-method]:not([data-method=wilson])")
    expect(page.get_by_role("checkbox", name=label)).to_be_checked()
    expect(page.locator(".rc-supply")).to_have_text(
        f"Python computed {label} for these settings only."
    )
    assert set(own.evaluate_all("all => all.map(each => each.dataset.method)")) == {label}
    assert "half = " not in page.content()
    page.add_script_tag(path=AXE)
    assert violations(page) == []

    enter(page, "alpha", "0.1")
    expect(page.locator(".rc-supply")).to_contain_text("only for the saved settings")
    expect(own).to_have_count(0)
    expect(page).to_have_url(re.compile(r"methods=own-1"))
    page.reload()
    expect(page.locator(".rc-notice")).to_be_hidden()
    expect(page.locator(".rc-supply")).to_contain_text("only for the saved settings")
    page.get_by_role("button", name="Reset").click()
    expect(own.first).to_be_attached()
    assert page.locator("img").count() == 0


def test_each_method_has_its_own_colour_and_marker(show):
    functions = {f"Prior {b}": rc.beta_prior(1, b) for b in (1, 10, 100, 1000)}
    page = show(rc.IntervalExplorer(methods={name: name for name in rc.METHODS} | functions))
    looks = page.locator(".rc-methods-table .rc-marker").evaluate_all(
        "all => all.map(each => [getComputedStyle(each).fill, each.getAttribute('points')])"
    )
    assert [len(set(each)) for each in zip(*looks, strict=True)] == [18, 18]
