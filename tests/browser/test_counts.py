"""The counts explorer, held to Python, and the HTML report."""

import io
import re
from pathlib import Path

import chromium
import nbformat
import numpy as np
import pandas as pd
import pytest
from chromium import AXE, enter, violations
from playwright.sync_api import expect
from structures import LAYOUTS, running

import rareci_widgets as rc
from rareci_widgets.cli import main
from rareci_widgets.counts.reading.columns import ColumnsError
from rareci_widgets.stats.variation import funnel_limits
from rareci_widgets.widgets.traits import BROWSER_METHODS

TESTS = Path(__file__).parents[1]
NASTY = ["<img src=x onerror=alert(1)>", "=1+1", 'a "b", 10^3 ε_R &amp;', "東京", "W" * 90]
pytestmark = pytest.mark.filterwarnings(
    "ignore:.*(no usable count|is not Unicode|for totals|Kept, since)"
)


def made_up(rows, seed=0):
    rng = np.random.default_rng(seed)
    n = np.rint(10 ** rng.uniform(1.5, 4.7, rows)).astype(int)
    sites = {"site": [f"site {i}" for i in range(rows)], "region": rng.choice(list("NESW"), rows)}
    return pd.DataFrame({**sites, "x": rng.binomial(n, rng.gamma(4, 0.001, rows)), "n": n})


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


def agrees(page, expected):
    ours = downloaded(page)
    size = "exposure" if "exposure" in expected.attrs else "trials"
    for name in ("events", size, "lower", "upper", "rel_moe", "ceiling", "precise", "is_total"):
        wanted = expected[name].to_numpy(float, na_value=np.nan)
        np.testing.assert_allclose(ours[name].astype(float), wanted, 1e-7, 1e-300, err_msg=name)


def opens_as_python_does(page, path):
    page.locator("input[type=file]").set_input_files(path)
    try:
        expected = rc.assess_table(path)
    except ColumnsError as error:
        expected = rc.assess_table(path, **error.options[0])
        page.locator("[data-accept]").click()
    expect(page.locator(".rc-panel")).to_be_visible()
    agrees(page, expected)
    met = (expected.precise & ~expected.is_total).sum()
    if "finding" not in expected:
        expect(page.locator('[data-readout="precise"]')).to_have_text(f"{met:,}")
    return expected


@pytest.mark.parametrize(
    "path",
    sorted(p for p in (TESTS / "data/tables").glob("*.[ct]*") if p.stem != "weighted"),
    ids=lambda path: path.stem,
)
def test_a_small_file_opens_as_in_python(empty, path):
    opens_as_python_does(empty, path)


@pytest.mark.parametrize(
    "name",
    [
        "california_postoperative_sepsis.csv",
        "california_mrsa_2023.csv",
        "fingertips_indicators.csv",
        "hydroxychloroquine_trials.csv",
        "pass_fail_by_lot.tsv",
        "wonder_epilepsy_deaths.txt",
    ],
)
def test_a_real_file_opens_as_in_python(empty, outside, name):
    opens_as_python_does(empty, outside(f"samples/{name}"))


@pytest.mark.parametrize(
    "text",
    [
        "Title\r\n\r\nsite\tCases\tN\r\nLyon, Sud\t2\t12,500\r\n",
        "sep=;\nsite;x;n\nA;2;12.500\n",
        "site;x;n\nA, B;2,0;12 500\n",
        'site,x,n\n"two\nlines",2,"12,500"\n\nSource: none',
        "site name  x  n\nSt Mary    2  12500\n",
        "\tTreated\t\tControl\t\nStudy\tEvents\tTotal\tEvents\tTotal\nA\t2\t12500\t5\t390",
        '{"rows": [{"x": 2, "n": 12500}]}',
    ],
)
def test_pasted_forms(empty, text):
    paste(empty, text)
    for button in empty.locator("[data-accept]").all():
        button.click()
    assert chromium.value(empty, "upper", "wilson") == pytest.approx(rc.interval(2, 12500).upper)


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


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_any_view_has_pythons_rows(show, method):
    frame, rng = made_up(120), np.random.default_rng(len(method))
    page = show(rc.CountsExplorer(frame, method=method))
    page.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    for _ in range(5):
        page.set_viewport_size({"width": int(rng.choice([360, 640, 1000])), "height": 900})
        enter(page, "rel_moe", str(rng.choice([0.2, 0.5, 1])))
        enter(page, "alpha", str(rng.choice([0.001, 0.05, 0.4])))
        enter(page, "search", str(rng.choice(["", "", "TE 1"])))
        for name in ("by", "sort", "show", "plot", "per"):
            menu = page.locator(f'[data-option="{name}"]')
            menu.select_option(index=int(rng.integers(menu.locator("option").count())))
        page.get_by_role("button", name="Copy as Python").click()
        call = page.locator(".rc-copied code").inner_text().partition("\n\n")[2]
        agrees(
            page, eval(call.replace('"counts.csv"', "frame"), {"rc": rc, "frame": frame}).to_frame()
        )
        assert page.evaluate("inspectExplorer(document.querySelector('.rareci'))") == []


@pytest.mark.parametrize("rows", [8, 120])
def test_a_pasted_column_of_exposure_gives_pythons_rates(empty, rows):
    frame = made_up(rows).assign(n=lambda f: f.n / 800).rename(columns={"n": "person-years"})
    paste(empty, frame.to_csv(sep="\t", index=False))
    empty.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    for by, sort in ((None, "file"), ("region", "highest")):
        empty.locator('[data-option="by"]').select_option(by or "")
        empty.locator('[data-option="sort"]').select_option(sort)
        agrees(empty, rc.CountsExplorer(frame, by=by, sort=sort).to_frame())
        assert empty.evaluate("inspectExplorer(document.querySelector('.rareci'))") == []
    empty.locator('[data-option="by"]').select_option("")
    empty.locator('[data-option="show"]').select_option("outside")
    agrees(empty, rc.CountsExplorer(frame, sort="highest", show="outside").to_frame())
    assert "trial" not in empty.locator(".rc-sentence").inner_text()


def test_the_funnels_limits_are_pythons(module):
    cases = [(n, p, a) for n in (1, 30, 1e4, 1e11) for p in (1e-7, 0.01, 0.9) for a in (0.4, 0.002)]
    ours = module.evaluate("cases => cases.map(c => rareci.stats.funnelLimits(...c))", cases)
    for (n, p, alpha), limits in zip(cases, ours, strict=True):
        assert limits == pytest.approx(
            np.ravel(funnel_limits(np.array([n]), p, alpha)), abs=0.01 / n
        )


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


STRUCTURES = """unnamed_subtotals.csv both_sexes.csv nation_in_each_year.csv nation_first.csv
    growing_weeks.csv combined_is_a_treatment.csv all_is_a_disease.csv events_and_others.csv
    observed_expected.csv attempts.csv records.json records.jsonl"""


@pytest.mark.parametrize("name", STRUCTURES.split())
def test_a_table_is_added_up_as_in_python(empty, name):
    expected = opens_as_python_does(empty, TESTS / "data/structures" / name)
    assert "In these rows" not in empty.locator(".rareci").inner_text()
    empty.get_by_role("button", name="All together").click()
    assert rc.pool(expected, per=1).sentence in picked(empty)


def picked(page):
    page.get_by_label("Rates").select_option("proportions")
    return page.locator(".rc-picked").inner_text().replace("’", "'")


def test_the_page_finds_the_totals_that_python_does(empty):
    frames = [make(np.random.default_rng(seed)) for make in LAYOUTS.values() for seed in (0, 1)]
    for frame in frames:
        frame = frame.drop(columns="total")
        paste(empty, frame.to_csv(index=False))
        agrees(empty, rc.assess_table(frame))


@pytest.mark.parametrize("dates", ["%Y-%m-%d", "%d/%m/%Y"])
def test_ticks_and_groups_pass_the_same_checks_for_running_totals(empty, dates):
    frame = running(np.random.default_rng(0), dates, fixed=False)
    paste(empty, frame.sample(frac=1, random_state=0).to_csv(index=False))
    latest = f"“am” is “{frame.am.iloc[-1]}”"
    empty.get_by_role("button", name="All together").click()
    assert (latest in picked(empty), "In these rows" in picked(empty)) == (True, False)
    empty.get_by_label("Pool by").select_option("ort")
    expect(empty.locator(".rc-sentence")).to_contain_text(latest)
    empty.get_by_label("Every row stands alone").check()
    assert f"{frame.x.sum():,} events" in picked(empty)


def test_a_filter_a_dash_and_a_mix_are_treated_as_in_python(show, empty):
    file, cases = TESTS / "data/structures/both_sexes.csv", {"events": "deaths", "trials": "cases"}
    both = rc.CountsExplorer(file, **cases, filter_by="sexo", filter_value="ambos")
    agrees(show(both), rc.assess_table(file, **cases, where="sexo=ambos"))
    arms = show(rc.CountsExplorer(file.with_name("arms_in_rows.csv"), by="arm"))
    expect(arms.locator(".rc-sentence")).to_contain_text(
        re.compile("0 of 2.*mix “study”.* 2.4 times")
    )
    paste(empty, "site\tx\tn\nA\t3\t1200\nB\t–\t450")
    empty.get_by_label("A dash means none").check()
    assert downloaded(empty).events.tolist() == [3, 0]
    paste(empty, 'id name\t\tx\tn\n1 "St Mary"\t2\t\t12500\n2 "B"\t\t3\t40\n')
    assert downloaded(empty).trials.tolist() == [12500, 40]
    paste(empty, '[{"x":' * 30 + "1" + "}]" * 30)
    expect(empty.locator(".rc-source")).to_contain_text("limit of 20 levels")


def test_a_widened_funnel_leaves_out_the_rows_that_pythons_does(show):
    frame = made_up(300)
    frame.loc[7, "x"] = frame.n[7] // 10
    narrow, wide = (rc.CountsExplorer(frame, show="outside", widen=on) for on in (False, True))
    assert 7 in wide.to_frame().index
    assert len(wide.to_frame()) < len(narrow.to_frame()) / 10
    agrees(show(wide), wide.to_frame())
