"""The counts explorer's controls and layout, and the HTML report."""

import io
import re
from pathlib import Path

import chromium
import nbformat
import numpy as np
import pandas as pd
import pytest
from chromium import AXE, change_settings, enter, settings, violations
from count_tables import check_rows, made_up, made_up_with_exposure, random_views
from playwright.sync_api import expect
from structures import running

import rareci_widgets as rc
from rareci_widgets.cli import main
from rareci_widgets.widgets.traits import BROWSER_METHODS

NASTY = ["<img src=x onerror=alert(1)>", "=1+1", 'a "b", 10^3 ε_R &amp;', "東京", "W" * 90]


@pytest.fixture
def empty(new_page, tmp_path):
    page = new_page()
    page.goto(rc.CountsExplorer().save_html(tmp_path / "empty.html").as_uri())
    return page


def paste(page, text):
    page.locator('textarea[data-param="table"]').fill(text)
    page.locator('textarea[data-param="table"]').blur()


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    return pd.read_csv(io.BytesIO(download.value.path().read_bytes()))


def test_a_chosen_file_opens_once_its_columns_are_accepted(empty):
    frame = pd.DataFrame({"site": ["A", "B"], "infections": [2, 30], "patients": [400, 900]})
    data = frame.to_csv(index=False).encode("utf-16")
    file = {"name": "wards.csv", "mimeType": "text/csv", "buffer": data}
    empty.locator("input[type=file]").set_input_files(file)
    empty.locator("[data-accept]").click()
    expect(empty.locator(".rc-panel")).to_be_visible()
    check_rows(downloaded(empty), rc.assess_table(frame, events="infections", trials="patients"))


def test_wrong_cells_stop_it_until_the_reader_says_otherwise(empty):
    paste(empty, "site\tx\tn\nA\t2\t12.500\nB\tlots\t90\n")
    expect(empty.locator(".rc-readout")).to_contain_text(
        "Row 2, n: “12.500” could be 12.5 or 12500"
    )
    empty.get_by_label("Decimal mark").select_option("comma")
    expect(empty.locator(".rc-sentence")).to_contain_text("1 problem.")
    empty.get_by_label("Keep going").check()
    expect(empty.locator(".rc-listing")).to_contain_text("“lots” is not a number")
    assert chromium.value(empty, "upper", "wilson") == pytest.approx(rc.interval(2, 12500).upper)


@pytest.mark.parametrize("plot", ["forest", "funnel"])
def test_when_every_row_is_hidden_it_says_so_and_draws_nothing(show, plot):
    page = show(rc.CountsExplorer(pd.DataFrame({"x": [1, 2], "n": [900, 800]}), plot=plot))
    page.locator('[data-option="show"]').select_option("goal met")
    expect(page.get_by_text("“Show” hides every row")).to_be_visible()
    expect(page.locator(".rc-picture > svg")).to_have_count(0)


def test_past_the_limit_it_says_so_and_keeps_the_earlier_table(empty):
    paste(empty, "x,n\n2,400")
    big = {"name": "big.csv", "mimeType": "text/csv", "buffer": b"x,n\n" + b"1,20\n" * 50_001}
    empty.locator("input[type=file]").set_input_files(big)
    expect(empty.locator(".rc-source")).to_contain_text("limit of 50,000 rows")
    assert chromium.value(empty, "upper", "wilson") == pytest.approx(rc.interval(2, 400).upper)


def layout_faults(page):
    return page.evaluate("inspectExplorer(document.querySelector('.rareci'))")


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_any_view_is_laid_out_sensibly(show, method):
    page = show(rc.CountsExplorer(made_up(120), method=method))
    page.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    for width, view in random_views(seed=len(method)):
        page.set_viewport_size({"width": width, "height": 900})
        change_settings(page, **view)
        chromium.wait_for_frames(page)
        assert layout_faults(page) == [], (width, view)


def test_the_controls_choose_the_rows_that_are_downloaded(show):
    frame = made_up(120)
    page = show(rc.CountsExplorer(frame))
    typed = {"rel_moe": 0.2, "alpha": 0.4, "search": "TE 1"}
    chosen = {"by": "site", "sort": "lowest", "show": "imprecise", "plot": "funnel", "per": 1000}
    for name, value in typed.items():
        enter(page, name, str(value))
    for name, value in chosen.items():
        page.locator(f'[data-option="{name}"]').select_option(str(value))
    assert (typed | chosen).items() <= settings(page).items()
    check_rows(downloaded(page), rc.CountsExplorer(frame, **typed, **chosen).to_frame())


@pytest.mark.parametrize("rows", [8, 120])
def test_a_pasted_column_of_exposure_is_laid_out_sensibly(empty, rows):
    paste(empty, made_up_with_exposure(rows).to_csv(sep="\t", index=False))
    empty.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    for by, sort in (("", "file"), ("region", "highest")):
        empty.locator('[data-option="by"]').select_option(by)
        empty.locator('[data-option="sort"]').select_option(sort)
        assert layout_faults(empty) == []


def test_pooling_selecting_and_pointing(show):
    frame = made_up(200)
    page = show(rc.CountsExplorer(frame))
    expect(page.locator(".rc-sentence")).to_contain_text("times as much as one common p allows")
    page.locator(".rc-panel").focus()
    page.keyboard.press("End")
    expect(page.locator(".rc-tip")).to_contain_text(frame.site[frame.n.idxmax()])
    page.get_by_role("button", name="By region 0 of 4").click()
    expect(page.locator(".rc-sentence")).to_contain_text("Within a group the rows vary more")
    page.get_by_role("button", name="N", exact=True).click()
    north = frame[frame.region == "N"]
    expect(page.locator(".rc-picked")).to_contain_text(
        f"there were {north.x.sum():,} events in {north.n.sum():,} trials"
    )


def test_the_readers_data_stays_text_and_stays_in_the_page(empty):
    requests = []
    empty.on("request", lambda request: requests.append(request.url))
    frame = pd.DataFrame({"<b>secret</b>": NASTY, "x": range(5), "n": 90})
    paste(empty, frame.to_csv(sep="\t", index=False))
    empty.get_by_label("Pool by").select_option("<b>secret</b>")
    enter(empty, "alpha", "0.1")
    expect(empty).to_have_url(re.compile("alpha=0.1"))
    assert empty.locator(".rc-listing tbody th").all_inner_texts() == NASTY
    expect(empty.locator(".rc-picture")).to_contain_text(NASTY[2])
    empty.locator(".rc-panel").focus()
    expect(empty.locator(".rc-tip")).to_contain_text(NASTY[0])
    empty.get_by_role("button", name="Copy link").click()
    assert "secret" not in empty.url + empty.locator(".rc-copied").inner_text()
    assert (requests, empty.locator("img").count()) == ([], 0)
    assert downloaded(empty).iloc[:, 0].tolist() == [NASTY[0], "'=1+1", *NASTY[2:]]
    empty.get_by_role("button", name="Reset").click()
    expect(empty.locator(".rc-listing tbody tr")).to_have_count(5)


@pytest.mark.parametrize(("theme", "width", "rows"), [("light", 1000, 150), ("dark", 360, 8)])
def test_axe_finds_nothing(show, theme, width, rows):
    page = show(rc.CountsExplorer(made_up(rows), selected=[1]), color_scheme=theme, width=width)
    page.add_script_tag(path=AXE)
    assert violations(page) == []
    page.get_by_role("button", name="Present").click()
    assert violations(page) == []


def test_the_selection_and_a_pasted_table_reach_python(new_page, lab, notebooks):
    code = """
import pandas as pd, rareci_widgets as rc
explorer = rc.CountsExplorer(pd.DataFrame({"site": ["A", "B"], "x": [2, 30], "n": [400, 900]}))
explorer"""
    nbformat.write(chromium.notebook(code), notebooks / "counts.ipynb")
    page = new_page(strict=False, width=1400, height=1400)
    chromium.run_notebook(page, lab, "counts.ipynb")
    page.locator('[data-pick="1"]').click(timeout=90_000)
    chromium.until_python_says(page, "explorer.selection.site.tolist()", "['B']")
    paste(page, "ward\tcases\tpatients\nC\t1\t50\nD\t<5\t70\nC\t2\t60")
    page.get_by_label("Pool by").select_option("ward")
    chromium.until_python_says(page, "explorer.to_frame().events.tolist()", "[3, <NA>]")
    chromium.run_python(page, "explorer.by = None")
    expect(page.locator(".rc-listing tbody tr")).to_have_count(3)


@pytest.mark.parametrize("rows", [3, 300])
def test_a_reports_results_stay_in_view_on_a_screen_and_on_paper(new_page, tmp_path, rows):
    wide = {f"column {i}": "some words " * 6 for i in range(20)}
    frame = made_up(rows).assign(site=lambda f: "A hospital with a long name " * 3 + f.site, **wide)
    frame.assign(n=frame.n * 10**5).to_csv(tmp_path / "c.csv", index=False)
    main(["assess", str(tmp_path / "c.csv"), "--out", str(tmp_path / "r.html")])
    page = new_page(width=1280)
    page.goto((tmp_path / "r.html").as_uri())
    for media, width in (("screen", 1280), ("print", 703)):  # A4, less its margins.
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 900})
        table = page.locator("table.results").bounding_box()
        assert table["x"] + table["width"] <= width
    assert page.locator("img").first.get_attribute("alt") == (
        "Forest plot" if rows < 9 else "Funnel plot"
    )


def test_the_switches_for_totals_and_dashes_and_a_refused_paste(empty):
    frame = running(np.random.default_rng(0), "%Y-%m-%d", fixed=False)
    paste(empty, frame.to_csv(index=False))
    empty.get_by_role("button", name="All together").click()
    empty.get_by_label("Every row stands alone").check()
    expect(empty.locator(".rc-picked")).to_contain_text(f"{frame.x.sum():,} events")
    paste(empty, "site\tx\tn\nA\t3\t1200\nB\t–\t450")
    empty.get_by_label("A dash means none").check()
    assert downloaded(empty).events.tolist() == [3, 0]
    paste(empty, '[{"x":' * 30 + "1" + "}]" * 30)
    expect(empty.locator(".rc-source")).to_contain_text("limit of 20 levels")
