"""A program reads and sets an explorer through the `explorer` property of its root."""

import pytest
from chromium import box, change_settings, enter, settings, value
from playwright.sync_api import Error, expect
from states import random_explorers, state_as_json

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS

RECORD_CHANGES = """() => {
    window.heard = [];
    document.addEventListener("rareci-change", event => heard.push(event.target.explorer.get()));
}"""


@pytest.mark.parametrize("kind", EXPLORERS)
def test_every_setting_can_be_read_and_set(show, kind):
    page = show(kind())
    assert settings(page) == state_as_json(kind())
    (other,) = random_explorers(kind, seed=4, count=1)
    change_settings(page, **state_as_json(other))
    assert settings(page) == state_as_json(other)
    expect(box(page, "alpha")).to_have_value(str(other.alpha))


def test_a_change_is_drawn_and_announced_whoever_makes_it(show):
    page = show(rc.IntervalExplorer())
    page.evaluate(RECORD_CHANGES)
    change_settings(page, x=50_000, n=100_000)
    expect(box(page, "x")).to_have_value("50,000")
    assert value(page, "upper", "wilson") == pytest.approx(rc.interval(50_000, 100_000).upper)
    change_settings(page, x=50_000)  # This changes nothing.
    enter(page, "x", "3")
    heard = [(state["x"], state["n"]) for state in page.evaluate("heard")]
    assert heard == [(50_000, 100_000), (3, 100_000)]


def test_a_refusal_says_why_and_changes_nothing(show):
    page = show(rc.IntervalExplorer())
    page.evaluate(RECORD_CHANGES)
    before = settings(page), page.locator(".rc-charts").inner_html()
    for changes, words in (
        ({"x": 3, "alpha": 0}, "alpha: 0 is not allowed"),
        ({"x": 30, "n": 20}, "30 events cannot come from 20 trials"),
        ({"x": "3"}, "is not allowed"),
        ({"x": 3, "level": 0.9}, "There is no setting level"),
    ):
        with pytest.raises(Error, match=words):
            change_settings(page, **changes)
        assert (settings(page), page.locator(".rc-charts").inner_html()) == before
    assert page.evaluate("heard") == []


def test_the_caller_shares_no_list_with_the_explorer(show):
    page = show(rc.IntervalExplorer())
    page.locator(".rareci").evaluate(
        """({ explorer }) => {
            const methods = ["wald"];
            explorer.set({ methods });
            methods.push("wilson");
            explorer.get().methods.push("jeffreys");
        }"""
    )
    assert settings(page)["methods"] == ["wald"]
