import re

import pytest
from chromium import box, enter, readout
from playwright.sync_api import expect
from released_links import ADDED_SINCE, KEPT_BY_KIND

import rareci_widgets as rc
from rareci_widgets.output.pages import page as document
from rareci_widgets.widgets import static_html


def settings_shown(page):
    page.get_by_role("button", name="Copy as Python").click()
    return eval("dict(" + page.locator(".rc-copied code").inner_text().partition("(")[2])


def test_a_link_opens_whole(show):
    link, settings = KEPT_BY_KIND["performance"]
    page = show(rc.Explorer(), f"?rareci=1&{link}")
    assert settings_shown(page) == {"per": None} | ADDED_SINCE[rc.Explorer] | settings
    expect(page.locator(".rc-notice")).to_be_hidden()


def test_several_explorers_share_one_address(new_page, tmp_path):
    explorers = rc.Explorer(), rc.Explorer(), rc.IntervalExplorer(name="mine")
    file = tmp_path / "three.html"
    file.write_text(
        document("Three", "".join(e._placeholder() + static_html.script() for e in explorers)),
        "utf-8",
    )
    page = new_page()
    page.goto(file.as_uri() + "?q=kept")
    first, second, third = (page.locator(".rareci").nth(i) for i in range(3))
    enter(second, "p", "8/21720")
    enter(third, "x", "3")
    expect(page).to_have_url(re.compile(r"(?=.*q=kept)(?=.*performance-2\.p=)(?=.*mine\.x=3)"))
    before = [explorer.locator(".rc-charts").inner_html() for explorer in (first, second, third)]
    page.reload()
    expect(box(first, "p")).to_have_value("0.00036832")
    expect(box(second, "p")).to_have_value(str(8 / 21720))
    assert [e.locator(".rc-charts").inner_html() for e in (first, second, third)] == before
    for explorer in (second, third):
        explorer.get_by_role("button", name="Reset").click()
    expect(page).to_have_url(file.as_uri() + "?q=kept")


def test_a_copied_link_is_complete_and_can_open_presenting(show):
    page = show(rc.SamplingExplorer())
    page.get_by_role("button", name="Copy link").click()
    link = page.locator(".rc-copied code").inner_text()
    assert link.endswith("sampling.draws=100&sampling.seed=1&sampling.per=none#rareci-sampling")
    page.goto(link.replace("draws=100", "draws=7&present=sampling"))
    expect(page.get_by_role("dialog")).to_be_visible()
    expect(readout(page, "draws", "wald")).to_have_text("7")


@pytest.mark.parametrize("query", ["intervals.x=%3Cimg%20src%3Dx%3E", "interva.x=3"])
def test_a_damaged_link_falls_back_and_says_so(show, query):
    page = show(rc.IntervalExplorer(), f"?rareci=1&{query}")
    expect(page.locator(".rc-notice")).to_contain_text("This link is damaged")
    expect(box(page, "x")).to_have_value("8")
    assert page.locator("img").count() == 0
