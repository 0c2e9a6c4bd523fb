import re

import pytest
from chromium import box, enter, readout
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.output.pages import page as document
from rareci_widgets.widgets import EXPLORERS, static_html

# Links in format 1. People keep them, so each must open like this in every later release.
KEPT = [
    (
        "performance.n=500&performance.p=1e-7&performance.alpha=0.01&performance.rel_moe=0.3"
        "&performance.methods=wald,mid-p&performance.against=p&performance.hold_events=true",
        {
            "n": 500,
            "p": 1e-7,
            "alpha": 0.01,
            "rel_moe": 0.3,
            "methods": ["wald", "mid-p"],
            "against": "p",
            "hold_events": True,
        },
    ),
    (
        "intervals.x=0&intervals.n=30&intervals.alpha=0.1&intervals.rel_moe=1&intervals.methods=jeffreys",
        {"x": 0, "n": 30, "alpha": 0.1, "rel_moe": 1, "methods": ["jeffreys"]},
    ),
    (
        "sampling.n=90&sampling.p=0.1&sampling.alpha=0.2&sampling.method=wilson&sampling.draws=7&sampling.seed=9",
        {"n": 90, "p": 0.1, "alpha": 0.2, "method": "wilson", "draws": 7, "seed": 9},
    ),
    (
        "planning.p=0.5&planning.true_p=0.01&planning.alpha=0.1&planning.margin=fixed&planning.rel_moe=0.2"
        "&planning.moe=0.003&planning.methods=clopper-pearson",
        {
            "p": 0.5,
            "true_p": 0.01,
            "alpha": 0.1,
            "margin": "fixed",
            "rel_moe": 0.2,
            "moe": 0.003,
            "methods": ["clopper-pearson"],
        },
    ),
    (
        "tradeoff.p=0.2&tradeoff.alpha=0.1&tradeoff.rel_moe=0.3&tradeoff.coverage_tol=0.02&tradeoff.n=none"
        "&tradeoff.methods=agresti-coull",
        {
            "p": 0.2,
            "alpha": 0.1,
            "rel_moe": 0.3,
            "coverage_tol": 0.02,
            "n": None,
            "methods": ["agresti-coull"],
        },
    ),
    (
        "table.p=0.2&table.alpha=0.1&table.n_from=5&table.n_to=9&table.rows=3&table.methods=wald"
        "&table.coverage_tolerances=0.001,0.002,0.1&table.rel_moe_tolerances=0.1,0.2,2",
        {
            "p": 0.2,
            "alpha": 0.1,
            "n_from": 5,
            "n_to": 9,
            "rows": 3,
            "methods": ["wald"],
            "coverage_tolerances": [0.001, 0.002, 0.1],
            "rel_moe_tolerances": [0.1, 0.2, 2],
        },
    ),
    (
        "ceiling.limit=0.02&ceiling.allowed=2&ceiling.p=0.004&ceiling.power=0.9"
        "&ceiling.lot_size=500&ceiling.alpha=0.1&ceiling.per=100",
        {
            "limit": 0.02,
            "allowed": 2,
            "p": 0.004,
            "power": 0.9,
            "lot_size": 500,
            "alpha": 0.1,
            "per": 100,
        },
    ),
    (
        "stopping.rel_moe=0.3&stopping.p=0.01&stopping.cap=900&stopping.alpha=0.1"
        "&stopping.method=wald",
        {"rel_moe": 0.3, "p": 0.01, "cap": 900, "alpha": 0.1, "method": "wald"},
    ),
    (
        "rate.x=40&rate.exposure=12.5&rate.alpha=0.1&rate.rel_moe=0.2&rate.limit=5"
        "&rate.method=score",
        {"x": 40, "exposure": 12.5, "alpha": 0.1, "rel_moe": 0.2, "limit": 5, "method": "score"},
    ),
    (
        "comparison.x1=5&comparison.n1=56&comparison.x2=0&comparison.n2=29"
        "&comparison.measure=difference&comparison.alpha=0.1",
        {"x1": 5, "n1": 56, "x2": 0, "n2": 29, "measure": "difference", "alpha": 0.1},
    ),
    (
        "assumptions.design=test&assumptions.x=5&assumptions.n=900&assumptions.p=0.1"
        "&assumptions.size=4&assumptions.icc=0.5&assumptions.looks=none&assumptions.sensitivity=0.9"
        "&assumptions.false_positives=0.001&assumptions.known_positives=50"
        "&assumptions.known_negatives=none&assumptions.alpha=0.1&assumptions.rel_moe=0.3"
        "&assumptions.limit=0.02&assumptions.benchmark=none",
        {
            **{"design": "test", "x": 5, "n": 900, "p": 0.1, "size": 4, "icc": 0.5, "looks": None},
            **{"sensitivity": 0.9, "false_positives": 0.001, "known_positives": 50},
            **{"known_negatives": None, "alpha": 0.1, "rel_moe": 0.3, "limit": 0.02},
            "benchmark": None,
        },
    ),
]
ADDED_SINCE = {
    rc.Explorer: {"zoom": False},
    rc.IntervalExplorer: {"side": "two-sided", "limit": None, "benchmark": None},
    rc.RateExplorer: {"benchmark": None},
    rc.ComparisonExplorer: {"method": None},
}


def settings_shown(page):
    page.get_by_role("button", name="Copy as Python").click()
    return eval("dict(" + page.locator(".rc-copied code").inner_text().partition("(")[2])


@pytest.mark.parametrize(("kind", "kept"), list(zip(EXPLORERS, KEPT, strict=True)))
def test_format_1_links_open_whole(show, kind, kept):
    page = show(kind(), f"?rareci=1&{kept[0]}")
    assert settings_shown(page) == {"per": None} | ADDED_SINCE.get(kind, {}) | kept[1]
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


@pytest.mark.parametrize(
    "query",
    [
        "rareci=1&intervals.x=3&intervals.n=",
        "rareci=1&intervals.x=3&intervals.alpha=95",
        "rareci=1&intervals.x=30&intervals.n=20",
        "rareci=1&intervals.x=3&intervals.methods=wald,wil",
        "rareci=1&intervals.x=3&intervals.x=4",
        "rareci=1&intervals.x=3&intervals.__proto__=1",
        "rareci=1&intervals.x=%3Cimg%20src%3Dx%3E",
        "rareci=1&intervals.x=%E0%A4%A",
        "rareci=9&intervals.x=3",
        "rareci=1&interva.x=3",
    ],
)
def test_a_damaged_link_falls_back_and_says_so(show, query):
    page = show(rc.IntervalExplorer(), f"?{query}")
    expect(page.locator(".rc-notice")).to_contain_text("This link is damaged")
    expect(box(page, "x")).to_have_value("8")
    assert page.locator("img").count() == 0
