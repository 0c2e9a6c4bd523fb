"""The calculators ask first, and show one tool or none."""

import itertools

import pytest
from chromium import box, enter, visit
from playwright.sync_api import expect

import rareci_widgets as rc

EVERY_ANSWER = """combinations => combinations.flatMap(answers => {
    for (const [name, value] of Object.entries(answers)) {
        const input = document.querySelector(`[name=${name}][value=${value}]`);
        if (!input.checkVisibility()) return [];
        input.click();
    }
    const tools = [...document.querySelectorAll(".rareci-copy")].filter(e => e.checkVisibility());
    const note = document.querySelector(".rareci-chooser [role=status]").textContent;
    return [[answers, tools.map(tool => tool.dataset.name), note]];
})"""


@pytest.fixture
def page(new_page, site):
    return visit(new_page(), site, "calculator")


def say(page, **answers):
    for name, value in answers.items():
        page.locator(f"[name={name}][value={value}]").check()
    return page.locator(".rareci:visible")


def test_a_yes_changes_the_answer_or_withholds_it_with_the_reason(page):
    asked = {
        "have": ["count", "rate", "two", "table", "nothing"],
        "want": ["range", "limit", "benchmark", "plan", "blind"],
        **{doubt: ["no", "yes"] for doubt in ("groups", "looks", "test")},
    }
    every = [dict(zip(asked, each, strict=True)) for each in itertools.product(*asked.values())]
    results = page.evaluate(EVERY_ANSWER, every)
    assert len({tool for _, tools, _ in results for tool in tools}) == 9
    for answers, tools, note in results:
        doubts = list(answers.values()).count("yes")
        if not doubts:
            assert (len(tools), note) == (1, ""), answers
        elif tools:
            assert doubts == 1, answers
            assert "allowing" in tools[0] or "rows like these" in note, answers
        else:
            assert note.startswith("No answer is given."), answers


def test_the_readers_count_goes_with_them(page):
    tool = say(page, have="count")
    enter(tool, "n", "3,330")
    enter(tool, "x", "50")
    say(page, test="yes")
    for name, text in {"known_positives": "122", "sensitivity": "103/122"}.items():
        enter(tool, name, text)
    for name, text in {"known_negatives": "401", "false_positives": "2/401"}.items():
        enter(tool, name, text)
    upper = (
        rc.ImperfectTest(sensitivity=(103, 122), specificity=(399, 401)).interval(50, 3330).upper
    )
    expect(tool.locator(".rc-sentence")).to_contain_text(f"0 to {upper:.3g}")
    say(page, test="no", want="limit")
    enter(tool, "limit", "2%")
    expect(box(tool, "x")).to_have_value("50")
    expect(tool.locator(".rc-sentence")).to_contain_text("Below the limit")


def test_a_practitioners_own_words_lead_to_a_tool(page, site):
    page.get_by_role("button", name="SIR or SMR").click()
    expect(page.locator("#rareci-one-rate").get_by_label("differ from a benchmark")).to_be_checked()
    expect(page.locator("#rareci-one-rate")).to_contain_text("The estimate is 1.6.")
    expect(box(page.locator("#rareci-one-rate"), "benchmark")).to_have_value("1")
    page.get_by_role("button", name="MTBF").click()
    expect(page.locator("#rareci-one-rate")).to_contain_text("every 40,000 of exposure (13,687 to")
    page.get_by_role("button", name="flaky test").click()
    expect(page.locator("#rareci-allowing").get_by_label("look more than once")).to_be_checked()
    words = (
        "SIR|SMR|MTBF|audit sample|defect rate|flaky test|model evaluation|adverse event|A/B test"
    )
    for word in words.split("|"):
        page.goto(f"{site.as_uri()}/search.html?q={word}")
        expect(
            page.locator("#search-results").get_by_role("link", name="Calculators").first
        ).to_be_visible()


def test_a_released_link_and_the_decision_guide_open_their_tool(page, site):
    page.goto(f"{site.as_uri()}/calculator.html?rareci=1&one-rate.x=3&one-rate.limit=0.01")
    expect(box(page.locator(".rareci:visible"), "x")).to_have_value("3")
    expect(page.get_by_label("To pass a limit")).to_be_checked()
    visit(page, site, "09-in-practice").get_by_role("link", name="No guess").click()
    expect(page.locator("#rareci-no-guess .rc-panel").first).to_be_visible()
