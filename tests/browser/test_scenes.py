"""The book's pictures, and the phrases that set them."""

import re

import pytest
from chromium import AXE, PAGES, box, uncover, violations, visit
from playwright.sync_api import expect

import rareci_widgets as rc

CHAPTERS = [name for name in PAGES if re.match(r"index|(\d\d|[a-d])-", name)]
CUT_OFF = """texts => texts.filter(text => {
    const { left, right, width } = text.getBoundingClientRect();
    return width && (left < 0 || right > innerWidth);
}).map(text => text.textContent)"""
PRESS_ALL = """phrases => phrases.filter(phrase => {
    const section = phrase.closest("section");
    const heard = [];
    const figures = [...section.querySelectorAll(".rareci-copy, .rareci-scene-copy")];
    for (const figure of figures) figure.addEventListener("rareci-set", () => heard.push(figure));
    phrase.click();
    return heard.length !== 1;
}).map(phrase => phrase.textContent)"""


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_picture_is_on_the_first_screen_and_every_phrase_sets_a_figure(new_page, site, name):
    page = visit(new_page(width=1280, height=720), site, name)
    for width, height in ((1280, 720), (390, 750)):
        page.set_viewport_size({"width": width, "height": height})
        stage = uncover(page).locator(".rs-stage").first.bounding_box()
        assert stage["y"] + min(stage["height"], 150) < height
        assert page.locator(".rs-stage text").evaluate_all(CUT_OFF) == []
    assert "Draw a sample to begin" not in page.inner_text("article")
    # A phrase with a setting that its figure refuses would throw, which fails a strict page.
    assert page.locator(".sets").evaluate_all(PRESS_ALL) == []


def test_the_first_picture_moves_unasked_unless_motion_is_unwelcome(new_page, site):
    for motion, opens_whole in (("no-preference", False), ("reduce", True)):
        crowd = visit(new_page(reduced_motion=motion), site, "index").locator(".rs-stage").first
        assert ("21,720 people" in crowd.text_content()) == opens_whole
        expect(crowd).to_contain_text("21,720 people8 cases")


def test_the_essay_says_what_the_library_finds(new_page, site):
    page, p = visit(new_page(), site, "index"), 0.00036832
    _, catching, zoom, cost, target = page.locator(".rareci-scene").all()
    for phrase, method, misses in (("switch to", "wilson", 5), ("Switch back", "wald", 11)):
        page.get_by_role("button", name=phrase).press("Enter")
        expect(catching).to_contain_text(f"missed {misses} of these 100")
        expect(catching).to_contain_text(f"{rc.coverage(21_720, p, method=method):.1%}")
    page.get_by_role("button", name="magnify it a thousand times").click()
    expect(zoom).to_contain_text(f"{rc.interval(8, 21_720).rel_moe:.2f} times")
    page.get_by_role("button", name="four times as many").click()
    expect(cost).to_contain_text(f"{rc.expected_rel_moe(178_000, p):.2f} on average. That meets")
    page.get_by_role("button", name="by 100,000").click()
    expect(target).to_contain_text(f"{rc.coverage(100_000, p, method='wald'):.1%} ✓")
    page.get_by_role("button", name="a plane crash").click()
    explorer = page.locator(".rareci")
    expect(box(explorer, "n")).to_have_value("21,600,000")
    expect(explorer.locator("[type=range]:visible")).to_have_count(4)


def test_a_dragged_candidate_is_kept_just_inside_wilsons_interval(new_page, site):
    scene = visit(new_page(), site, "02-intervals").locator(".rareci-scene").nth(1)
    scene.scroll_into_view_if_needed()
    stage, found = scene.locator(".rs-stage").bounding_box(), set()
    lower, upper = rc.interval(5, 1000)
    scene.page.mouse.move(stage["x"] + 5, stage["y"] + 50)
    scene.page.mouse.down()
    for step in range(1, 15):
        scene.page.mouse.move(stage["x"] + step * stage["width"] / 22, stage["y"] + 50)
        p = float(box(scene, "mean").input_value()) / 1000
        found.add(kept := "is kept" in scene.locator("figcaption").inner_text())
        assert kept == (lower <= p <= upper)
    assert found == {True, False}


@pytest.mark.parametrize("name", ["index", "calculator"])
@pytest.mark.parametrize(("theme", "width"), [("light", 1280), ("dark", 390)])
def test_axe_finds_nothing(new_page, site, name, theme, width):
    page = visit(new_page(width=width, color_scheme=theme), site, name)
    page.add_script_tag(path=AXE)
    assert violations(page, "article") == []
