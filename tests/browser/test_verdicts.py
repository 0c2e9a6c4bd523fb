"""The verdict follows the controls. Its words are checked in tests/page."""

import re

import pytest
from chromium import box, enter, value, verdict
from playwright.sync_api import expect

import rareci_widgets as rc


def test_no_events_and_the_choice_of_side(show):
    page = show(rc.IntervalExplorer(x=0, n=268))
    assert value(page, "upper", "wilson") == pytest.approx(rc.interval(0, 268).upper)
    page.get_by_label("Rates").select_option("per cent")
    expect(page.locator('[data-readout="ceiling"]')).to_have_text("1.11%")
    page.get_by_role("radio", name="upper bound").check()
    assert value(page, "upper", "wilson") == pytest.approx(rc.interval(0, 268, side="upper").upper)
    expect(page.locator(".rc-sentence")).to_contain_text("at most 1.11%")
    expect(page).to_have_url(re.compile("intervals.side=upper&intervals.per=100"))
    enter(page, "alpha", "99%")
    expect(page.get_by_text("For a 99% interval, use 0.01")).to_be_visible()


def test_a_typed_count_changes_the_verdict_and_the_copied_sentence(show):
    page = show(rc.IntervalExplorer(x=0, per=1000))
    enter(page, "x", "16")
    study = rc.assess(16, 21_720, per=1000)
    assert verdict(page) == study.verdict
    page.get_by_role("button", name="Copy sentence").click()
    expect(page.locator(".rc-copied code")).to_have_text(study.sentence)


def test_a_refused_value_marks_the_verdict_stale_until_it_is_mended(show):
    page = show(rc.IntervalExplorer())
    root, stale = page.locator(".rareci"), page.get_by_text("Out of date")
    for mend in (lambda: enter(page, "n", "12,000"), lambda: box(page, "n").press("Escape")):
        enter(page, "n", "12 thou")
        enter(page, "x", "9")
        expect(root).to_have_attribute("data-stale", "")
        expect(stale).to_be_visible()
        page.get_by_role("button", name="Copy sentence").click()
        expect(page.locator(".rc-copied")).to_contain_text("Nothing was copied")
        mend()
        expect(stale).to_be_hidden()


def test_a_limit_and_a_benchmark_take_each_others_place(show):
    page = show(rc.RateExplorer(3, 120_000))
    page.get_by_label("Is it below a limit?").check()
    enter(page, "limit", "2.78 per million")
    expect(box(page, "limit")).to_have_value("2.78e-6")
    assert verdict(page) == rc.assess_rate(3, 120_000, limit=2.78e-6).verdict
    page.get_by_label("Does it differ from a benchmark?").check()
    expect(page.get_by_label("Is it below a limit?")).not_to_be_checked()
    expect(page.locator(".rc-sentence")).to_contain_text("benchmark")
