import html
import re
from urllib.parse import unquote, urlsplit

import chromium
import nbformat
import pytest
from chromium import BOOK, PAGES, box, drag, enter, readout, slider, uncover, value, visit
from playwright.sync_api import expect

import rareci_widgets as rc

OVERFLOWING = """() => [...document.querySelectorAll(
    "article :is(div.math, .pst-scrollable-table-container, div.rareci-result)"
)].filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent.trim().slice(0, 60))"""


def test_every_internal_link_leads_somewhere(site):
    pages = {path: path.read_text("utf-8") for path in site.glob("*.html")}
    broken = set()
    for path, markup in pages.items():
        markup = re.sub(r"(?<=<script>).*?</script>", "", markup, flags=re.DOTALL)
        for link in map(urlsplit, map(html.unescape, re.findall(r'(?:href|src)="(.*?)"', markup))):
            target = site / unquote(link.path) if link.path else path
            anchored = not link.fragment or f'id="{link.fragment}"' in pages.get(target, "")
            if not link.scheme and not (target.exists() and anchored):
                broken.add((path.name, link.geturl()))
    assert len(pages) >= len(PAGES)
    assert broken == set()


@pytest.mark.parametrize("name", PAGES)
def test_a_page_works_offline_on_a_phone(new_page, site, name):
    page = uncover(visit(new_page(width=360, height=740, whole=True), site, name))
    page.evaluate("for (const s of document.querySelectorAll('article section')) s.hidden = false")
    source = BOOK / f"{name}.ipynb"
    cells = nbformat.read(source, 4).cells if source.exists() else []
    shown = sum(
        "Explorer(" in o.get("data", {}).get("text/plain", "")
        for c in cells
        for o in c.get("outputs", [])
    )
    expect(page.locator(".rareci")).to_have_count(shown)
    expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    expect(page.locator("mjx-merror, [data-mjx-error]")).to_have_count(0)
    expect(page.locator("i[class*=fa-]")).to_have_count(0)  # Every icon has been drawn.
    for button in page.get_by_role("button", name="Try an example").all():
        button.click()
    for button in page.locator(".rc-more:visible").all():
        button.click()
    for explorer in page.locator(".rareci").all():
        before = explorer.locator(".rc-charts").inner_html()
        slider(explorer, "alpha").press("Home")
        assert explorer.locator(".rc-charts").inner_html() != before
    assert page.url.partition("?")[0].endswith(f"{name}.html")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate(OVERFLOWING) == []
    pictures = "() => [...document.querySelectorAll('article img')].map(i => i.alt)"
    assert [alt for alt in page.evaluate(pictures) if alt.endswith(".png")] == []


@pytest.mark.quick
def test_the_first_chapter_as_a_learner_meets_it(new_page, site):
    page = uncover(visit(new_page(width=1280), site, "01-rare-events"))
    explorer = page.locator(".rareci").first
    explorer.get_by_role("button", name="Next step").click()
    enter(explorer, "n", "21,720")
    enter(explorer, "p", "0.00036832")
    expect(readout(explorer, "coverage", "wald")).to_have_text("89.2%")
    expect(readout(explorer, "coverage", "wilson")).to_have_text("95.2%")
    drag(explorer, slider(explorer, "n"), 0.37, 0.45)
    n = int(box(explorer, "n").input_value().replace(",", ""))
    assert n > 100_000
    assert value(explorer, "coverage", "wald") == pytest.approx(
        rc.coverage(n, 0.00036832, method="wald")
    )


def test_the_factories_behave_as_their_chapter_says(new_page, site):
    explorer = uncover(visit(new_page(width=1280), site, "11-your-data")).locator(".rareci").first
    sentence = explorer.locator(".rc-sentence")
    expect(sentence).to_contain_text("4 of 26 rows")
    explorer.get_by_label("Sort").select_option("highest rate")
    expect(explorer.locator("tbody th").first).to_have_text("Riverside, Q3")
    explorer.get_by_role("button", name="By Quarter 0 of 4").click()
    expect(sentence).to_contain_text("Within a group")
    explorer.get_by_role("button", name="By Factory 3 of 7").click()
    expect(sentence).not_to_contain_text("Within a group")
    for name in ("Riverside", "Hillcrest", "Harbour"):
        explorer.get_by_role("button", name=name).click()
    lower, upper = (f"{1e4 * end:.3g}" for end in rc.interval(4, 42_900))
    picked = re.compile(rf"4 events in 42,900 trials.*Wilson interval {lower}0? to {upper}")
    expect(explorer.locator(".rc-picked")).to_contain_text(picked)


def test_the_site_is_small_and_loads_its_code_once(site):
    assert sum(file.stat().st_size for file in site.rglob("*")) < 15e6
    for name in PAGES:
        markup = (site / f"{name}.html").read_text("utf-8")
        assert (markup.count("rareci.js"), markup.count("/*! rareci-widgets")) == (1, 0)


def test_code_is_folded_until_the_switch_opens_it_and_no_result_is_a_repr(new_page, site, served):
    page = uncover(visit(new_page(), served, "04-sample-size"))
    expect(page.locator(".cell_input:visible")).to_have_count(0)
    page.get_by_role("switch", name="Show all the code").check()
    uncover(visit(page, served, "06-performance-tables"))
    open_code = page.locator(".cell:not(.rareci-secret) .cell_input")
    assert {code.is_visible() for code in open_code.all()} == {True}
    for name in PAGES:
        markup = (site / f"{name}.html").read_text("utf-8")
        assert not re.search(r"output text_plain|&lt;NA&gt;", markup), name


def test_search_the_phone_menu_and_the_notebook_download(new_page, site):
    page = visit(new_page(width=360, whole=True), site, "index")
    page.locator("button.primary-toggle:visible").first.click()
    page.get_by_role("navigation").get_by_role("link", name="Coverage and expected").click()
    expect(page).to_have_url(re.compile("03-coverage"))
    link = page.locator("a.btn-download-source-button").get_attribute("href")
    assert nbformat.read(site / link, 4).cells[0].source.startswith("# 3.")
    page.goto((site / "search.html").as_uri() + "?q=fiducial")
    expect(
        page.locator("#search-results").get_by_role("link", name="Two modern methods").first
    ).to_be_visible()


def test_explorers_follow_the_books_theme_and_print_in_the_light_one(new_page, site):
    page = visit(new_page(width=1280, color_scheme="dark"), site, "index")
    expect(page.locator(".rc-frame")).to_have_css("background-color", "rgb(23, 27, 33)")
    page.emulate_media(media="print")
    expect(page.locator(".rc-frame")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator(".rc-picture > svg").first).to_be_visible()
    page.emulate_media(media="screen", color_scheme="light")
    expect(page.locator(".rc-frame")).to_have_css("background-color", "rgb(255, 255, 255)")


@pytest.mark.parametrize("name", ["01-rare-events", "11-your-data"])
def test_run_all_in_jupyterlab(new_page, lab, name):
    page = new_page(strict=False, width=1300, height=30_000)
    chromium.run_notebook(page, lab, f"{name}.ipynb")
    exercises = (BOOK / f"{name}.ipynb").read_text("utf-8").count('"Exercise(\\n"')
    expect(page.locator(".rq-exercise")).to_have_count(exercises, timeout=90_000)
    uncover(page)
    expect(page.locator(".rareci .rc-panel").first).to_be_visible()
    expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)
    expect(page.get_by_text("model not found")).to_have_count(0)
