"""Predictions and exercises: every one in the book, and how they behave."""

import json
import re

import chromium
import nbformat
import pytest
from chromium import AXE, PAGES_WITH_QUESTIONS, violations, visit
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.output.pages import page as document
from rareci_widgets.teaching import Exercise, Prediction

# Hundreds of answers are given, so this is done in the page. The tests below use real keys.
ANSWER_ALL = """hosts => hosts.flatMap(host => JSON.parse(host.dataset.state).map(question => {
    const part = selector => host.querySelector(selector);
    const again = () => part('[data-act="again"]').click();
    const give = text => {
        const inputs = [...host.querySelectorAll("[data-answer]")];
        const input = inputs.find(each => each.type === "text" || each.value === text);
        Object.assign(input, input.type === "text" ? { value: text } : { checked: true });
        input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
        const outcome = [part(".rareci-question").dataset.result, part(".rq-said").textContent];
        if (question.kind === "prediction") again();
        return outcome;
    };
    // Above 1, a share would be read as a per cent.
    const high = question.shown.endsWith("%") && !(question.scale?.[1] > 1)
        ? Math.min(3 * question.answer, 1) : 3 * question.answer;
    const wrong = question.choices.length
        ? question.choices.filter(([text]) => text !== question.answer)
        : [...question.slips, [high, question.too_high]];
    const result = {
        question,
        wrong: wrong.map(([given, remark]) => [...give(given.toExponential?.() ?? given), remark]),
        right: give(question.shown),
    };
    if (question.kind === "exercise") again();
    return result;
}))"""


def plain(text):
    return re.sub(r"[*`]", "", text)


def answer(question, text):
    question.locator("[data-answer]").fill(text)
    question.locator("[data-answer]").press("Enter")


@pytest.fixture
def ask(new_page, tmp_path):
    def alone(question, **options):
        file, page = tmp_path / "question.html", new_page(**options)
        file.write_text(document("A question", question._repr_mimebundle_()["text/html"]), "utf-8")
        page.goto(file.as_uri())
        return page.locator(".rareci-question")

    return alone


@pytest.mark.parametrize("name", PAGES_WITH_QUESTIONS)
def test_every_question_takes_its_right_answer_and_explains_the_wrong_ones(new_page, site, name):
    page = visit(new_page(), site, name)
    results = page.locator(".rareci-question-copy").evaluate_all(ANSWER_ALL)
    assert len(results) >= 4
    for result in results:
        question = result["question"]
        assert result["right"][0] == "right", question
        for mark, said, remark in result["wrong"]:
            assert (mark, plain(remark) in said) == ("wrong", True), question
            assert remark or (question["kind"] == "exercise" and not question["choices"]), question


def test_an_exercise_opens_an_explorer_that_is_set_up_for_it(new_page, site):
    page = visit(new_page(), site, "14-two-groups")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Open an explorer").first.click()
    comparison = opened.value.locator("#rareci-comparison")
    expect(comparison).to_be_in_viewport()
    expect(chromium.box(comparison, "x2")).to_have_value("55")


@pytest.mark.parametrize(
    ("typed", "result", "words"),
    [
        ("0.0015", "right", "The answer is 0.00150"),
        ("0.0019", "wrong", "Two-sided."),
        ("<b>many</b>", None, "You can write"),
        ("", None, "Type a number"),
    ],
)
def test_a_typed_answer_is_marked_and_explained(ask, typed, result, words):
    ceiling = rc.assess(0, 2000).ceiling
    question = ask(Exercise("The ceiling?", ceiling, "Three.", slips={0.00192: "Two-sided."}))
    answer(question, typed)
    expect(question.locator(".rq-said")).to_contain_text(words)
    assert question.get_attribute("data-result") == result


def test_the_self_test_says_what_to_reread(new_page, site):
    page = visit(new_page(), site, "self-test")
    answer(page.locator("#question-1"), "0.33")
    answer(page.locator("#question-2"), "1,150")
    end = page.locator("#what-to-reread")
    expect(end.get_by_role("status")).to_contain_text("1 right, 1 not right yet and 10 untried")
    expect(end.locator("tbody tr:visible").first).to_contain_text("Chapter 12")


def test_by_keyboard_the_hint_comes_before_the_solution(ask):
    question = ask(Exercise("How many?", 16, "Four squared.", hint="Square it."))
    for key in ("Tab", "9", "Enter", "Tab", "Tab", "Enter"):
        question.page.keyboard.press(key)
    expect(question).to_have_attribute("data-result", "wrong")
    expect(question.locator(".rq-help")).to_have_text("Hint. Square it.")
    question.page.keyboard.press("Enter")
    expect(question.locator(".rq-help")).to_contain_text("Four squared.")


def test_a_mark_on_a_line_is_shown_beside_the_truth(ask):
    question = ask(Prediction("How often?", 0.22, "So.", scale=(0, 1), form=".0%", too_high="No."))
    chromium.drag(question.page, question.locator("[type=range]"), 0.3, 0.8)
    question.get_by_role("button", name="Commit").click()
    expect(question.locator(".rq-both")).to_have_text(re.compile(r"You said 8\d%The answer 22%"))
    own, true = (question.locator(f".rq-{pin}").bounding_box()["x"] for pin in ("own", "true"))
    assert own > true + 200


def test_a_result_is_covered_until_an_answer_or_a_skip_but_not_on_paper(new_page, site):
    page = visit(new_page(), site, "01-rare-events")
    first, second = page.locator(".rq-prediction").all()
    explorers, notices = page.locator(".rareci:visible"), page.get_by_text("What to notice.")
    expect(explorers).to_have_count(0)
    expect(notices.first).to_be_hidden()
    page.emulate_media(media="print")
    expect(explorers).to_have_count(2)
    expect(page.locator(".rq-buttons:visible")).to_have_count(0)
    key = "e => getComputedStyle(e, '::after').content"
    assert page.locator(".rq-exercise").first.evaluate(key).startswith('"0.15. The rule')
    page.emulate_media(media="screen")
    first.locator("[data-answer]").first.press("Space")
    page.keyboard.press("Enter")
    expect(first).to_have_attribute("data-result", "wrong")
    expect(explorers).to_have_count(1)
    second.get_by_role("button", name="Skip").click()
    expect(notices.last).to_be_visible()
    assert explorers.last.locator(".rc-charts").bounding_box()["width"] > 500


@pytest.mark.parametrize(("theme", "width"), [("light", 1280), ("dark", 360)])
def test_axe_finds_nothing_in_a_chapter(new_page, site, theme, width):
    page = visit(new_page(width=width, color_scheme=theme, whole=True), site, "04-sample-size")
    page.add_script_tag(path=AXE)
    assert violations(page, "article .cell") == []
    for question in page.locator(".rareci-question").all():
        answer(question, "7")
    page.get_by_role("button", name="Hint").first.click()
    assert violations(page, "article .cell") == []


def test_progress_is_kept_shown_and_cleared(new_page, served):
    page = visit(new_page(width=1280, fresh=True), served, "01-rare-events")
    answer(page.locator("#question-1"), "15%")
    answer(page.locator("#question-3"), "12")
    page.reload()
    expect(page.locator("#question-1 .rareci-question")).to_have_attribute("data-result", "right")
    expect(page.locator("#question-3 [data-answer]")).to_have_value("12")
    visit(page, served, "glossary")
    expect(page.locator("a:has(.rareci-progress)")).to_have_text(re.compile("1. Why.*1/5"))
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear them").click()
    expect(page.locator(".rareci-progress")).to_have_count(0)


# Format 1, which must open like this in every later release.
KEPT = {
    "version": 1,
    "pages": {
        "01-rare-events": {
            "total": 5,
            "answers": {"1": {"version": 0, "given": "0.15", "done": True}},
        }
    },
}


@pytest.mark.parametrize(
    ("stored", "marks"),
    [(json.dumps(KEPT), ["2/5"]), (json.dumps(KEPT | {"version": 2}), []), ("{oh", ["1/5"])],
)
def test_stored_progress_is_read_and_a_later_format_is_left_alone(new_page, served, stored, marks):
    page = visit(new_page(width=1280), served, "index")
    page.evaluate("text => localStorage.setItem('rareci-progress', text)", stored)
    answer(visit(page, served, "01-rare-events").locator("#question-3"), "500 thousand")
    expect(page.locator(".rareci-progress")).to_have_text(marks)
    assert (page.evaluate("localStorage.getItem('rareci-progress')") == stored) == (not marks)


def test_the_book_works_where_storage_is_blocked(new_page, site):
    page = new_page(width=1280, color_scheme="dark", fresh=True)
    page.add_init_script(
        """for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(
            window, name, { configurable: true, get() { throw new DOMException("Blocked"); } })"""
    )
    answer(visit(page, site, "01-rare-events").locator("#question-1"), "0.15")
    expect(page.locator("[data-result=right]")).to_have_count(1)
    page.get_by_role("switch").check()
    expect(page.locator(".cell_input").first).to_be_visible()
    page.get_by_role("button", name="Skip").first.click()
    expect(page.locator(".rareci .rc-panel").first).to_be_visible()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")


def test_in_jupyterlab(new_page, lab, notebooks):
    cells = (
        "import rareci_widgets as rc\nfrom rareci_widgets.teaching import Exercise, Prediction",
        "Prediction('How many?', 16, 'Four squared.')",
        "rc.Explorer(only=['n', 'margin'])",
        "Exercise('And now?', 100, 'Ten squared.', explorer=rc.RateExplorer())",
    )
    nbformat.write(chromium.notebook(*cells), notebooks / "questions.ipynb")
    page = new_page(strict=False, width=1300, height=2000)
    chromium.run_notebook(page, lab, "questions.ipynb")
    expect(page.locator(".rareci-question")).to_have_count(2, timeout=90_000)
    prediction, exercise = page.locator(".rareci-question").all()
    expect(page.locator(".rareci")).to_be_hidden()
    expect(page.locator(".jp-InputArea-editor").nth(2)).to_have_css("filter", "blur(4px)")
    answer(prediction, "17")
    expect(prediction).to_have_attribute("data-result", "right")
    expect(page.locator(".rareci .rc-panel")).to_have_count(1)
    expect(page.locator(".rareci")).to_be_visible()
    answer(exercise, "10")
    expect(exercise).to_have_attribute("data-result", "wrong")
    exercise.get_by_role("button", name="Open an explorer").click()
    expect(page.get_by_role("group", name="Events over exposure")).to_be_visible()
    expect(page.locator(".jp-Cell")).to_have_count(len(cells))
