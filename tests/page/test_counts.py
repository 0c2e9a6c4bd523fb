"""The counts explorer reads, filters and adds up a table as Python does."""

import re
from pathlib import Path

import numpy as np
import pytest
from count_tables import check_rows, made_up, made_up_with_exposure, random_views
from headless import RefusedError, run_copied_python
from structures import LAYOUTS, running

import rareci_widgets as rc
from rareci_widgets.counts.reading.columns import ColumnsError
from rareci_widgets.widgets.traits import BROWSER_METHODS

TESTS = Path(__file__).parents[1]
pytestmark = pytest.mark.filterwarnings(
    "ignore:.*(no usable count|is not Unicode|for totals|Kept, since)"
)


@pytest.fixture
def empty(node):
    return node.open("counts")


def opens_as_python_does(page, path):
    page.open_file(path)
    try:
        expected = rc.assess_table(path)
    except ColumnsError as error:
        expected = rc.assess_table(path, **error.options[0])
        page.click("[data-accept]")
    assert 'class="rc-title"' in page.markup()  # There is a chart.
    check_rows(page.csv(), expected)
    met = (expected.precise & ~expected.is_total).sum()
    if "finding" not in expected:
        assert page.text('[data-readout="precise"]') == f"{met:,}"
    return expected


@pytest.mark.parametrize(
    "path",
    sorted(p for p in (TESTS / "data/tables").glob("*.[ct]*") if p.stem != "weighted"),
    ids=lambda path: path.stem,
)
def test_a_small_file_opens_as_in_python(empty, path):
    opens_as_python_does(empty, path)


@pytest.mark.slow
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
    empty.paste(text)
    if empty.select("[data-accept]"):
        empty.click("[data-accept]")
    assert empty.value("upper", "wilson") == pytest.approx(rc.interval(2, 12500).upper)


@pytest.mark.parametrize("method", BROWSER_METHODS)
def test_any_view_has_pythons_rows(node, method):
    frame = made_up(120)
    page = node.show(rc.CountsExplorer(frame, method=method))
    for _, view in random_views(seed=len(method)):
        page.set(**view)
        twin = run_copied_python(page.python().replace('"counts.csv"', "frame"), frame=frame)
        check_rows(page.csv(), twin.to_frame())


@pytest.mark.parametrize("rows", [8, 120])
def test_a_pasted_column_of_exposure_gives_pythons_rates(empty, rows):
    frame = made_up_with_exposure(rows)
    empty.paste(frame.to_csv(sep="\t", index=False))
    for view in (
        {"by": None, "sort": "file"},
        {"by": "region", "sort": "highest"},
        {"by": None, "sort": "highest", "show": "outside"},
    ):
        empty.set(**view)
        check_rows(empty.csv(), rc.CountsExplorer(frame, **view).to_frame())
    assert "trial" not in empty.text(".rc-sentence")


STRUCTURES = """unnamed_subtotals.csv both_sexes.csv nation_in_each_year.csv nation_first.csv
    growing_weeks.csv combined_is_a_treatment.csv all_is_a_disease.csv events_and_others.csv
    observed_expected.csv attempts.csv records.json records.jsonl"""


def sum_of_selection(page):
    page.set(per=1)
    return page.text(".rc-picked").replace("’", "'")


@pytest.mark.parametrize("name", STRUCTURES.split())
def test_a_table_is_added_up_as_in_python(empty, name):
    expected = opens_as_python_does(empty, TESTS / "data/structures" / name)
    assert "In these rows" not in empty.markup()
    empty.click("[data-all]")
    assert rc.pool(expected, per=1).sentence in sum_of_selection(empty)


def test_the_page_finds_the_totals_that_python_does(empty):
    frames = [make(np.random.default_rng(seed)) for make in LAYOUTS.values() for seed in (0, 1)]
    for frame in frames:
        frame = frame.drop(columns="total")
        empty.paste(frame.to_csv(index=False))
        check_rows(empty.csv(), rc.assess_table(frame))


@pytest.mark.parametrize("dates", ["%Y-%m-%d", "%d/%m/%Y"])
def test_ticks_and_groups_pass_the_same_checks_for_running_totals(empty, dates):
    frame = running(np.random.default_rng(0), dates, fixed=False)
    empty.paste(frame.sample(frac=1, random_state=0).to_csv(index=False))
    latest = f"“am” is “{frame.am.iloc[-1]}”"
    empty.click("[data-all]")
    assert latest in sum_of_selection(empty)
    assert "In these rows" not in sum_of_selection(empty)
    empty.set(by="ort")
    assert latest in empty.text(".rc-sentence")
    empty.set(totals=False)
    assert f"{frame.x.sum():,} events" in sum_of_selection(empty)


def test_a_filter_and_a_mix_are_treated_as_in_python(node):
    file, cases = TESTS / "data/structures/both_sexes.csv", {"events": "deaths", "trials": "cases"}
    both = node.show(rc.CountsExplorer(file, **cases, filter_by="sexo", filter_value="ambos"))
    check_rows(both.csv(), rc.assess_table(file, **cases, where="sexo=ambos"))
    arms = node.show(rc.CountsExplorer(file.with_name("arms_in_rows.csv"), by="arm"))
    assert re.search("0 of 2.*mix “study”.* 2.4 times", arms.text(".rc-sentence"))


def test_a_dash_uneven_spacing_and_deep_nesting(empty):
    empty.paste("site\tx\tn\nA\t3\t1200\nB\t–\t450")
    empty.set(zero="–")
    assert empty.csv().events.tolist() == [3, 0]
    empty.paste('id name\t\tx\tn\n1 "St Mary"\t2\t\t12500\n2 "B"\t\t3\t40\n')
    assert empty.csv().trials.tolist() == [12500, 40]
    with pytest.raises(RefusedError, match="limit of 20 levels"):
        empty.paste('[{"x":' * 30 + "1" + "}]" * 30)


def test_a_widened_funnel_leaves_out_the_rows_that_pythons_does(node):
    frame = made_up(300)
    frame.loc[7, "x"] = frame.n[7] // 10
    narrow, wide = (rc.CountsExplorer(frame, show="outside", widen=on) for on in (False, True))
    assert 7 in wide.to_frame().index
    assert len(wide.to_frame()) < len(narrow.to_frame()) / 10
    check_rows(node.show(wide).csv(), wide.to_frame())
