import itertools
import json
from pathlib import Path

import mpmath
import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy.stats import binom

import rareci_widgets as rc
from rareci_widgets.cli import main

TABLES = Path(__file__).parents[1] / "data/structures"
IN_ROWS = ["--arm", "arm", "--control", "control", "--by", "study"]
IN_COLUMNS = ["--events", "ai", "ci", "--trials", "n1i", "n2i"]


def chances(x1, n1, x2, n2, ratio):
    """Of each total for group 1, by plain convolution in mpmath."""
    total = np.array([mpmath.mpf(1)])
    for m, odds in zip((x1 + x2).tolist(), (ratio * n1 / n2).tolist(), strict=True):
        odds = mpmath.mpf(odds)
        total = np.convolve(
            total, [mpmath.binomial(m, k) * odds**k / (1 + odds) ** m for k in range(m + 1)]
        )
    return total


@pytest.mark.parametrize("seed", range(12))
def test_the_bounds_invert_the_tails_and_the_estimate_is_likeliest(seed):
    rng = np.random.default_rng(seed)
    strata, alpha = rng.integers(1, 7), rng.choice([0.5, 0.05, 1e-9])
    (x1, x2), (n1, n2) = (
        rng.poisson(rng.choice([0.7, 12]), (2, strata)),
        10 ** rng.uniform(-3, 9, (2, strata)),
    )
    x1[0] += 1
    x2[-1] += 1
    found, t = rc.common_ratio(x1, n1, x2, n2, alpha=alpha), x1.sum()
    assert float(chances(x1, n1, x2, n2, found.lower)[t:].sum()) == pytest.approx(
        alpha / 2, rel=1e-7
    )
    assert float(chances(x1, n1, x2, n2, found.upper)[: t + 1].sum()) == pytest.approx(
        alpha / 2, rel=1e-7
    )
    at_estimate = chances(x1, n1, x2, n2, found.estimate)
    assert float(at_estimate @ np.arange(len(at_estimate))) == pytest.approx(t)


@pytest.mark.parametrize("side", ["two-sided", "upper", "lower"])
@pytest.mark.parametrize(
    ("x1", "x2"), [(0, 0), (0, 5), (5, 0), (8, 162), (1, 10**12), (10**12, 10**11)]
)
def test_one_stratum_or_many_alike_give_the_exact_ratio(x1, x2, side):
    one = rc.ratio_interval(x1, 3.5, x2, 900, side=side)
    for split in ([1], [0, 1]):
        found = rc.common_ratio(np.multiply(split, x1), 3.5, np.multiply(split, x2), 900, side=side)
        assert [found.estimate, *found] == pytest.approx([one.estimate, *one], rel=1e-8)
        assert (found.finding, found.disagree) == (one.finding, False)


@pytest.mark.slow
def test_for_trials_it_holds_its_level():
    sizes, p = (3, 6, 5, 2), np.linspace(0.02, 0.98, 9)
    outcomes = np.array([*itertools.product(*(range(n + 1) for n in sizes))])
    lower, upper = np.transpose(
        [[*rc.common_ratio([a, c], [3, 5], [b, d], [6, 2], alpha=0.3)] for a, b, c, d in outcomes]
    )
    for first, second, ratio in itertools.product(p, p, [0.2, 0.5, 1]):
        chance = binom.pmf(outcomes, sizes, [ratio * first, first, ratio * second, second]).prod(1)
        assert max(chance @ (lower > ratio), chance @ (upper < ratio)) <= 0.15


@pytest.mark.slow
def test_disagreement_is_seldom_a_false_alarm_and_is_seen_when_plain():
    rng, n = np.random.default_rng(0), np.geomspace(100, 20_000, 12)
    alarms = [
        rc.common_ratio(rng.poisson(0.004 * n), n, rng.poisson(0.004 * n), 2 * n).disagree
        for _ in range(200)
    ]
    assert np.mean(alarms) < 0.02
    apart = rc.common_ratio([40, 5], 1000, [10, 30], 1000)
    assert all("disagree" in text for text in (apart.verdict, apart.sentence))


def run_compare(capsys, *arguments):
    assert main(["compare", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_arms_in_rows_and_in_columns_agree(capsys):
    rows = run_compare(capsys, TABLES / "arms_in_rows.csv", *IN_ROWS)
    columns = run_compare(capsys, TABLES / "two_arms_in_a_row.csv", *IN_COLUMNS)
    assert rows["common"] == columns["common"]
    figures = [rows["common"][name] for name in ("estimate", "lower", "upper")]
    assert figures == pytest.approx([1.466, 0.864, 2.430], abs=5e-4)
    assert [row["x2"] for row in rows["rows"]] == [0, 0, 0, 30, 19]
    assert rows["rows"][3]["upper"] == rc.ratio_interval(14, 400, 30, 1200).upper


@pytest.mark.parametrize(
    ("name", "flags", "figures"),
    [
        (
            "rosiglitazone_infarction.csv",
            "--arm arm --control Control --by study",
            [1.42, 1.01, 1.99],
        ),
        ("warfarin_trials.txt", "--events x1i x2i --exposure t1i t2i", [0.356, 0.254, 0.493]),
    ],
)
def test_published_comparisons(outside, capsys, name, flags, figures):
    common = run_compare(capsys, outside(f"samples/{name}"), *flags.split())["common"]
    assert [float(f"{common[end]:.3g}") for end in ("estimate", "lower", "upper")] == figures


def test_a_total_and_a_study_with_one_arm_are_left_out(capsys, tmp_path):
    text = (TABLES / "arms_in_rows.csv").read_text() + "Summe,drug,26,2300\nSumme,control,49,2610\n"
    (tmp_path / "r.csv").write_text(text + "F,control,0,0\n")
    text = (
        TABLES / "two_arms_in_a_row.csv"
    ).read_text() + "Alle,,26,2300,49,2610\nF,2010,*,9,1,9\n"
    (tmp_path / "c.csv").write_text(text)
    for name, flags in (
        ("r.csv", IN_ROWS),
        ("c.csv", IN_COLUMNS),
        ("c.csv", [*IN_COLUMNS, "--by", "study"]),
    ):
        found = run_compare(capsys, tmp_path / name, *flags)
        assert (found["common"]["x1"], found["common"]["strata"], len(found["rows"])) == (26, 5, 6)


@pytest.mark.parametrize(
    ("name", "flags", "words"),
    [
        ("arms_in_rows.csv", "", "Say where the arms are"),
        ("arms_in_rows.csv", "--arm arm", "needs --control"),
        ("arms_in_rows.csv", "--arm arm --control control", "studies with --by"),
        ("arms_in_rows.csv", "--arm arm --control placebo --by study", "'drug', 'control'"),
        ("arms_in_rows.csv", "--arm study --control A --by arm", "--where study=B --where study=A"),
        ("two_arms_in_a_row.csv", "--events ai ai --trials n1i n2i", "two different columns"),
        (
            "running_totals.csv",
            "--events deaths --trials cases --arm region --control East --by date",
            "running",
        ),
    ],
)
def test_what_cannot_be_compared_is_explained(capsys, name, flags, words):
    assert main(["compare", str(TABLES / name), *flags.split()]) == 1
    assert words in capsys.readouterr().err


def test_every_report_has_the_common_ratio_and_keeps_text_as_text(tmp_path):
    frame = pd.read_csv(TABLES / "two_arms_in_a_row.csv")
    frame.assign(study=["=1+1", "<b>$x^", "C", "D", "E"]).to_csv(tmp_path / "t.csv", index=False)
    for ending in ("html", "csv", "xlsx"):
        assert (
            main(
                [
                    "compare",
                    str(tmp_path / "t.csv"),
                    *IN_COLUMNS,
                    "--out",
                    str(tmp_path / f"r.{ending}"),
                ]
            )
            == 0
        )
    page, book = (
        (tmp_path / "r.html").read_text("utf-8"),
        openpyxl.load_workbook(tmp_path / "r.xlsx"),
    )
    assert all(words in page for words in ("0.864 to 2.43", "&lt;b&gt;$x^", 'alt="Forest plot"'))
    assert (book.active["A2"].data_type, "0.864 to 2.43" in str([*book["Summary"].values])) == (
        "s",
        True,
    )
    assert pd.read_csv(tmp_path / "r.csv").loc[0, ["study", "common_upper"]].tolist() == [
        "'=1+1",
        pytest.approx(2.4302816),
    ]
