import re
from decimal import ROUND_HALF_EVEN, Decimal

import numpy as np
import pandas as pd
import pytest

import rareci_widgets as rc


@pytest.fixture(scope="module")
def cells():
    return rc.paper.cells()


def rounds_to(value, text, quantity):
    if text == ">100":
        return value > 100
    target = Decimal(text)
    place = Decimal("0.1") if quantity == "coverage_pct" else target
    return Decimal(value).quantize(place, ROUND_HALF_EVEN) == target


def test_exact_cells_round_to_the_printed_value(cells):
    exact = cells[cells.status == "exact"]
    assert len(exact) == 1285
    assert [c for c in exact.itertuples() if not rounds_to(c.value, c.printed, c.quantity)] == []


def test_differing_cells_round_to_the_recomputed_value(cells):
    differing = cells[cells.status == "differs"]
    assert len(differing) == 11
    for c in differing.itertuples():
        assert rounds_to(c.value, c.recomputed, c.quantity)
        assert not rounds_to(c.value, c.printed, c.quantity)


def test_simulated_cells_are_within_their_tolerances(cells):
    simulated = cells[cells.status == "simulated"]
    assert len(simulated) == 80
    for c in simulated.itertuples():
        points, share = {"gfi": (1.1, 0.03), "repro": (2.6, 0.06)}[c.method]
        if c.printed == ">100":
            assert c.value > 100
        elif c.quantity == "coverage_pct":
            assert c.value == pytest.approx(float(c.printed), abs=points), c
        else:
            assert c.value == pytest.approx(float(c.printed), rel=share), c


def test_our_copy_of_the_printed_cells_is_whole(cells, outside):
    source = pd.read_csv(outside("paper/cells.csv"), dtype={"printed": str, "recomputed": str})
    pd.testing.assert_frame_equal(cells.drop(columns="value"), source)


@pytest.mark.parametrize("k", [k for k in range(1, 18) if k != 5])
def test_a_table_shows_the_papers_numbers_and_colours(cells, k):
    table, printed = rc.paper.table(k), cells[cells.table == k]
    frame, page = table.to_frame(), table._repr_html_()
    assert frame.value.tolist() == printed.value.tolist()
    exact = (printed.status == "exact").to_numpy()
    recoloured = exact & (frame.grade.fillna("").to_numpy() != printed.grade.fillna("").to_numpy())
    # The paper departs from its own rule for two cells.
    assert printed.printed[recoloured].tolist() == (["98.0", "98.0"] if k == 17 else [])
    raised = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    shown = (
        " ".join(re.findall(r"<td[^>]*>([^<]*)", page.replace("<br>", " ")))
        .replace("·10", "e")
        .translate(raised)
    )
    numbers = np.array(re.findall(r"[\d.]+(?:e\d)?", shown), float)
    expected = printed.printed.str.lstrip(">").astype(float).to_numpy()
    assert numbers[exact].tolist() == expected[exact].tolist()
    assert sum(page.count(f"{mark}</span></td>") for mark in "●◐○✕") == frame.grade.count() // (
        2 if k == 12 else 1
    )


def test_table_5_lists_the_tolerances():
    assert re.search(r"Minimally acceptable +within ±3 ○ +ε_R ≤ 1 ○", repr(rc.paper.table(5)))


def test_table_17_says_that_two_methods_are_inferred():
    assert "inferred" in repr(rc.paper.table(17))


def test_unknown_numbers_and_names_are_refused():
    for call, words in (
        (lambda: rc.paper.table(18), "from 1 to 17, but got 18"),
        (lambda: rc.paper.figure(0), "from 1 to 2, but got 0"),
        (lambda: rc.paper.case_study("vacine"), "Did you mean 'vaccine'"),
    ):
        with pytest.raises(ValueError, match=words):
            call()


def test_figure_2_names_the_first_sizes_that_the_papers_text_gives():
    names = [ax.get_legend().get_texts()[0].get_text() for ax in rc.paper.figure(2).axes]
    assert names[1:] == [
        "Clopper-Pearson: n = 2,000",
        "Wilson: n = 1,600",
        "Agresti-Coull: n = 1,800",
    ]


def test_figure_1_has_wald_inside_at_240_and_outside_at_260():
    wald = rc.paper.figure(1).axes[0]
    assert wald.get_legend().get_texts()[0].get_text() == "Wald: n = 240"
    assert len(wald.lines[0].get_xdata()) == 36
    assert wald.texts[0].xy[1] < 0.98


@pytest.mark.parametrize(
    ("name", "raw", "scale", "digits", "interval", "margin"),
    [
        ("adhd", False, 1, 3, (0.129, 0.145), (0.060, 0.064)),
        ("vaccine", False, 1e4, 1, (1.1, 6.2), (0.453, 0.933)),
        ("vaccine", True, 1e4, 1, (1.1, 6.2), (0.453, 0.933)),
        ("aircraft", False, 1e6, 2, (0.66, 1.54), (0.321, 0.483)),
        ("aircraft", True, 1e6, 3, (0.630, 1.500), (0.325, 0.492)),
    ],
)
def test_case_studies(name, raw, scale, digits, interval, margin):
    study = rc.paper.case_study(name, raw=raw)
    assert (round(study.lower * scale, digits), round(study.upper * scale, digits)) == interval
    ours = study.rel_moe_interval
    assert (round(ours.lower, 3), round(ours.upper, 3)) == margin
