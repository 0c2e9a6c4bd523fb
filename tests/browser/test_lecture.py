"""The slides, the handout and the worksheet."""

import html
import re
import shutil
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import nbformat
import pytest
from chromium import BOOK, box, drag, slider, visit
from playwright.sync_api import expect

from rareci_widgets.cli import main

LOOK = """() => {
    const slide = document.querySelector("section.present"), faults = [];
    const seen = e => e.checkVisibility({ visibilityProperty: true, opacityProperty: true });
    const scale = slide.getBoundingClientRect().height / 720;
    for (const e of slide.querySelectorAll(":not(svg *, mjx-container *, .rc-spoken)")) {
        const { left, top, right, bottom } = e.getBoundingClientRect();
        if (!seen(e) || right === left) continue;
        const name = e.outerHTML.slice(0, 80);
        if (left < 0 || top < 0 || right > innerWidth || bottom > innerHeight)
            faults.push(`${name} is cut off`);
        if (e.matches(".rc-charts, .rc-frame") && e.scrollHeight > e.clientHeight + 1)
            faults.push(`${name} scrolls`);
        const worded = [...e.childNodes].some(n => n instanceof Text && n.data.trim());
        const size = parseFloat(getComputedStyle(e).fontSize) * scale / innerHeight;
        if (worded && size < 1 / 40 && !e.matches("sub, sup")) faults.push(`${name} is small`);
    }
    for (const root of slide.querySelectorAll(".rareci")) faults.push(...inspectExplorer(root));
    if ([...document.querySelectorAll("aside.notes")].some(seen)) faults.push("notes are shown");
    const waiting = slide.querySelectorAll(".fragment:not(.visible)").length;
    const vote = slide.querySelector(".rareci-vote");
    const looks = [...vote?.children ?? []].map(e => getComputedStyle(e).backgroundColor);
    if (vote && (new Set(looks).size > 1 || seen(vote.nextElementSibling)) !== !waiting)
        faults.push("the answer is out of turn");
    const title = slide.querySelector("h1, h2").textContent;
    return [title, faults, !waiting && !slide.nextElementSibling, slide.innerHTML];
}"""


def pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def slide_count():
    cells = nbformat.read(BOOK / "slides.ipynb", 4).cells
    return sum(bool(re.match("##? ", c.source)) for c in cells if c.cell_type == "markdown")


@pytest.fixture
def deck(new_page, site, tmp_path):
    def alone(address="", **options):
        """The one file, as on a USB stick."""
        page = new_page(offline=True, **{"width": 1280, "height": 720, **options})
        page.goto(Path(shutil.copy(site / "slides.html", tmp_path)).as_uri() + address)
        page.wait_for_selector(".reveal.ready .rareci", state="attached")
        expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
        return page

    return alone


def go_to(page, title):
    number = page.locator("section :is(h1, h2)").all_text_contents().index(title)
    page.evaluate("n => { location.hash = `#/${n}`; }", number)
    expect(page.locator(".present h2")).to_have_text(title)
    return page.locator("section.present")


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080)])
def test_a_clicker_goes_through_it_all_and_nothing_is_cut_off(deck, width, height):
    page, titles, before = deck(width=width, height=height), [], None
    page.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    for _ in range(200):
        title, faults, finished, markup = page.evaluate(LOOK)
        assert (title, faults) == (title, [])
        assert markup != before
        titles.append(title)
        before = markup
        if finished:
            break
        page.keyboard.press("PageDown")
    assert len(set(titles)) == slide_count()
    expect(page).to_have_url(re.compile(rf"#/{slide_count() - 1}\b"))


def test_sliders_work_between_clicks_and_a_reload_keeps_the_place(deck):
    page = deck()
    slide = go_to(page, "Four recipes, for 1,000 trials")
    page.keyboard.press("PageDown")
    expect(box(slide, "x")).to_have_value("30")
    drag(page, slider(slide, "x"), 0.5, 0.9)
    expect(box(slide, "x")).not_to_have_value("30")
    page.keyboard.press("ArrowRight")
    expect(box(slide, "x")).to_have_value("3")
    slider(slide, "x").focus()
    page.keyboard.press("PageUp")
    expect(box(slide, "x")).to_have_value("30")
    expect(page).to_have_url(re.compile(r"#/\d+/0/0$"))
    page.reload()
    expect(box(slide, "x")).to_have_value("30")


def test_the_notes_have_their_own_window_which_follows_the_clicker(deck):
    page = deck()
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    notes = opened.value
    notes.keyboard.press("PageDown")
    expect(page.locator(".present h2")).to_have_text("Two studies")
    for words in ("minute 1 to 4", "Answer: The poll", "If they say B", "1 more click"):
        expect(notes.locator("body")).to_contain_text(words)
    expect(notes.locator(".reveal h2")).to_have_text("This is 8 in 21,720")
    expect(notes.locator(".reveal .rs-stage")).to_be_visible()
    assert "If they say" not in page.locator("body").inner_text()


def test_the_short_deck_drops_the_marked_slides_and_takes_fifty_minutes(deck):
    minutes = "all => all.reduce((sum, slide) => sum + Number(slide.dataset.minutes), 0)"
    whole, short = (deck(address).locator("section.rareci-slide") for address in ("", "?short"))
    assert 45 <= short.evaluate_all(minutes) <= 50 < whole.evaluate_all(minutes) <= 60
    optional = re.findall(r'"\*\*Notes \(\d+ min,', (BOOK / "slides.ipynb").read_text("utf-8"))
    assert whole.count() - short.count() == len(optional)


def test_printing_gives_a_page_a_slide_and_a_one_page_handout(deck, new_page, site):
    assert pages(deck().pdf(prefer_css_page_size=True)) == slide_count()
    page = new_page()
    for name, most in (("handout", 1), ("worksheet", 2), ("worksheet-key", 2)):
        for paper in ("A4", "Letter"):
            assert 1 <= pages(visit(page, site, name).pdf(format=paper)) <= most, (name, paper)


def test_only_the_key_has_the_worksheets_answers(site):
    sheet, key = ((site / f"worksheet{end}.html").read_text("utf-8") for end in ("", "-key"))
    assert sheet.count('class="question"') == key.count('class="question"') > 0
    assert ("rule of three" in sheet, "rule of three" in key) == (False, True)


def test_a_lecturer_rebuilds_an_edited_deck_with_one_command(new_page, tmp_path):
    text, code = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    question = "rc.teaching.Prediction('How many?', rc.stopping_plan(0.5).events, 'So.')"
    cells = [text("## Mine"), code(f"import rareci_widgets as rc\n{question}")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "slides.ipynb")
    assert main(["lecture", str(tmp_path), "--out", str(tmp_path / "talk")]) == 0
    page = visit(new_page(), tmp_path / "talk", "slides")
    expect(page.locator(".reveal.ready .fragment")).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(page.locator(".fragment.visible")).to_have_text("17. So.")


def test_every_demonstration_opens_ready_to_present(new_page, site):
    page = new_page(width=1280, height=720)
    links = re.findall(r'href="([^"]*present=[^"]*)"', (site / "lecture.html").read_text("utf-8"))
    assert len(links) == 8
    for link in map(html.unescape, links):
        asked = dict(parse_qsl(urlsplit(link).query))
        page.goto(f"{site.as_uri()}/{link}")
        stage = page.locator(".rc-presenting")
        expect(stage).to_be_visible()
        expect(page.locator(".rc-notice:not(:empty)")).to_have_count(0)
        for param in ("n", "p", "x"):
            if (wanted := asked.get(f"{asked['present']}.{param}")) is not None:
                assert float(box(stage, param).input_value().replace(",", "")) == float(wanted)
        hidden = "e => e.scrollHeight - e.clientHeight"
        controls = stage.locator(".rc-controls").first
        assert max(stage.evaluate(hidden), controls.evaluate(hidden)) <= 1, link
