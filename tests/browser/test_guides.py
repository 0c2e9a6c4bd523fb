"""Explorers that show one idea at a time."""

import re
from pathlib import Path

import pytest
from chromium import BOOK, PAGES, box, uncover, visit
from playwright.sync_api import expect

import rareci_widgets as rc

LINKED = (Path(__file__).parents[1] / "data/linked_explorers.txt").read_text().splitlines()
# What is wrong after each step, such as controls and a result that do not fit on one screen.
WALK = """roots => roots.flatMap(root => {
    const part = selector => root.querySelector(selector);
    return [...root.querySelectorAll(".rc-steps li")].flatMap(step => {
        if (!part('[data-go="do"]').hidden) part('[data-go="do"]').click();
        const area = name => (part(name) ?? part(".rc-readout")).getBoundingClientRect();
        const [controls, sentence] = [area(".rc-controls"), area(".rc-sentence")];
        // On a phone the charts are stacked, and only the one nearest the controls has to fit.
        const sticks = getComputedStyle(part(".rc-sentence")).position === "sticky";
        const chartFirst = area(".rc-charts").top < controls.top;
        const nearest = area(chartFirst ? ".rc-panel:last-child" : ".rc-panel");
        const seen = [sticks ? nearest : area(".rc-charts"), controls, ...sticks ? [] : [sentence]]
            .filter(each => each.height);
        const reach = Math.max(...seen.map(each => each.bottom))
            - Math.min(...seen.map(each => each.top)) + sticks * sentence.height;
        const faults = [...inspectExplorer(root), part(".rc-refusal").textContent];
        if (reach > innerHeight - 60) faults.push(`${reach} px from the controls to the result`);
        part('[data-go="next"]').click();
        return faults.filter(Boolean).map(fault => `${step.textContent} ${fault}`);
    });
})"""


def test_parts_come_with_their_steps_and_the_reader_can_open_the_rest(show):
    steps = ["Look.", ("Now *rarer*.", {"p": 1e-5, "also": ["p", "margin"]})]
    page = show(rc.Explorer(only=["n", "coverage"], steps=steps))
    sliders, charts = page.locator("[type=range]:visible"), page.locator(".rc-panel")
    assert (sliders.count(), charts.count()) == (1, 1)
    expect(page.locator(".rc-sentence")).to_be_hidden()
    page.get_by_role("button", name="Next step").click()
    expect(page.locator("[aria-current=step]")).to_have_text("Now rarer.")
    assert (sliders.count(), charts.count()) == (2, 2)
    page.get_by_role("button", name="Do it for me").click()
    assert float(box(page, "p").input_value()) == 1e-5
    page.get_by_role("button", name="Show everything").click()
    assert sliders.count() == 4
    expect(page.locator(".rc-readout")).to_be_visible()


def test_curves_get_a_key_when_nothing_else_names_them(show):
    page = show(rc.Explorer(methods=["wald", "wilson"], only=["n", "margin"]))
    expect(page.locator(".rc-legend span")).to_have_text(["Wald", "Wilson"])
    page.get_by_role("button", name="Show everything").click()
    expect(page.locator(".rc-legend")).to_be_hidden()


def test_the_first_explorer_has_one_slider_and_one_picture(new_page, site):
    explorer = uncover(visit(new_page(), site, "01-rare-events")).locator(".rareci").first
    expect(explorer.locator("[type=range]:visible")).to_have_count(1)
    expect(explorer.locator(".rc-panel")).to_have_count(1)


@pytest.mark.parametrize("name", [name for name in PAGES if re.match(r"(\d\d|[a-d])-", name)])
@pytest.mark.parametrize(("width", "height"), [(1280, 800), (390, 844)])
def test_every_step_works_and_fits_a_laptop_and_a_phone(new_page, site, name, width, height):
    page = uncover(visit(new_page(width=width, height=height), site, name))
    page.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    source = (BOOK / f"{name}.ipynb").read_text("utf-8")
    assert page.locator(".rareci .rc-steps:not([hidden])").count() == source.count("steps=")
    assert page.locator(".rareci").evaluate_all(WALK) == []


@pytest.mark.parametrize("name", sorted({line.split()[0] for line in LINKED}))
def test_a_link_opens_its_explorer_uncovered_with_every_setting_in_view(new_page, site, name):
    explorers = [line.split()[1] for line in LINKED if line.startswith(f"{name} ")]
    query = "".join(f"&{explorer}.alpha=0.2" for explorer in explorers)
    page = new_page()
    page.goto(f"{site.as_uri()}/{name}.html?rareci=1{query}")
    for explorer in explorers:
        root = page.locator(f"#rareci-{explorer}")
        expect(root.locator(".rareci")).to_be_visible()
        expect(root.locator(".rc-away")).to_have_count(0)
        expect(box(root, "alpha")).to_have_value("0.2")
