import pytest
from chromium import AXE, enter, violations

from rareci_widgets.widgets import EXPLORERS


@pytest.mark.parametrize("kind", EXPLORERS)
@pytest.mark.parametrize(("theme", "width"), [("light", 1000), ("dark", 360)])
def test_axe_finds_nothing(show, kind, theme, width):
    page = show(kind(), color_scheme=theme, width=width)
    page.add_script_tag(path=AXE)
    assert violations(page) == []
    page.evaluate("for (const d of document.querySelectorAll('details')) d.open = true")
    enter(page, "alpha", "many")
    page.locator(".rc-panel").first.focus()
    assert violations(page) == []
    page.get_by_role("button", name="Present").click()
    assert violations(page) == []
    paper = page.locator(".rc-frame").evaluate("f => getComputedStyle(f).backgroundColor")
    assert (paper == "rgb(255, 255, 255)") == (theme == "light")


def test_a_high_contrast_theme_keeps_sliders_tracks_and_grades_shapes(show):
    page = show(EXPLORERS[0](), forced_colors="active")
    for part in ("[type=range]", ".rc-grade-1 > .rc-icon", ".rc-grade-3 > .rc-icon"):
        image = page.locator(part).first.evaluate("e => getComputedStyle(e).backgroundImage")
        assert "gradient" in image


@pytest.mark.parametrize("kind", EXPLORERS)
def test_tab_reaches_every_control_and_chart(show, kind):
    page = show(kind())
    stops = (
        ":is(button, select, summary, .rc-panel, input:not([type=radio]), input:checked):visible"
    )
    wanted = page.locator(stops).element_handles()
    for element in wanted:
        page.keyboard.press("Tab")
        assert element.evaluate("e => e === document.activeElement")
    assert len(wanted) > 12
