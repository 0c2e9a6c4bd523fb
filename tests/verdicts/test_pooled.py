import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import beta, binom, chi2, norm, t

import rareci_widgets as rc
from rareci_widgets.cli import main

SITES = Path(__file__).parents[1] / "data/tables/uneven_sites.csv"


def test_both_answers_for_uneven_sites(capsys):
    whole = rc.pool(SITES)
    assert (whole.deff, whole.lower, whole.upper) == pytest.approx(
        (33.590943, 0.0016722196, 0.019516672)
    )
    assert (whole.lower_these, whole.upper_these) == tuple(rc.interval(114, 16_000))
    assert ("target" in str(whole), "only 7 rows" in whole.verdict) == (False, True)
    main(["assess", str(SITES), "--pool", "--json"])
    assert json.loads(capsys.readouterr().out)["pooled"] == whole.to_dict()
    main(["assess", str(SITES), "--json"])
    assert "pooled" not in json.loads(capsys.readouterr().out)


def test_an_exposure_has_the_same_jackknife_and_poisson_bounds():
    x, years = np.array([3, 40, 9, 0]), np.array([120.5, 800, 95, 310])
    whole, rate = rc.pool(pd.DataFrame({"x": x, "exposure": years})), x.sum() / years.sum()
    variance = 0.75 * (((x.sum() - x) / (years.sum() - years) - rate) ** 2).sum()
    few = t.ppf(0.975, years.sum() ** 2 / (years**2).sum() - 1) / norm.ppf(0.975)
    assert whole.deff == pytest.approx(deff := variance * years.sum() / rate * few**2)
    assert whole.upper == pytest.approx(
        chi2.ppf(0.975, 2 * 52 / deff + 2) / 2 / (whole.exposure / deff)
    )


def test_with_no_events_nothing_is_said_of_other_rows():
    whole = rc.pool(pd.DataFrame({"x": [0, 0], "n": [40, 90]}))
    assert (whole.deff, whole.upper) == (None, rc.interval(0, 130).upper)
    assert "nothing is said of rows like these" in whole.verdict


def test_the_answer_for_rows_like_these_holds_about_its_level_unless_it_warns():
    rng, hits, ordinary = np.random.default_rng(0), [], []
    for _ in range(300):
        n = rng.integers(500, 3000, 40)
        frame = pd.DataFrame(
            {"x": rng.binomial(n, beta.rvs(2, 198, size=40, random_state=rng)), "n": n}
        )
        whole = rc.pool(frame, totals=False)
        hits.append(whole.lower <= 0.01 <= whole.upper)
        ordinary.append(whole.lower_these <= 0.01 <= whole.upper_these)
    assert np.mean(ordinary) < 0.6 < 0.92 < np.mean(hits)


def test_the_exact_answer_for_these_rows_holds_however_they_vary():
    x = np.arange(41)
    lower, upper = rc.interval(x, 40, method="exact")
    for first in np.linspace(0, 1, 21):
        chances, p = (
            np.convolve(binom.pmf(x[:11], 10, first), binom.pmf(x[:31], 30, 0.03)),
            first / 4 + 0.0225,
        )
        assert chances @ ((lower <= p) & (p <= upper)) >= 0.95


def test_a_group_whose_rows_vary_is_never_on_target(capsys, tmp_path):
    frame = pd.read_csv(SITES).assign(region=list("NNNNNSNS"))
    frame.loc[[5, 7], "events"] = 40
    table = rc.assess_table(frame, by="region")
    assert (table.rel_moe < 0.5).all()
    assert (table.precise.tolist(), table.rel_moe_grade.notna().tolist()) == ([False, True],) * 2
    assert table.upper_alike[0] == rc.pool(frame[frame.region == "N"]).upper
    frame.to_csv(tmp_path / "c.csv", index=False)
    main(["assess", str(tmp_path / "c.csv"), "--by", "region"])
    north, south = capsys.readouterr().out.splitlines()[1:3]
    assert ("●" in north, "●" in south) == (False, True)


def test_a_terminal_gets_the_ends_of_a_long_table(capsys, tmp_path, monkeypatch):
    pd.DataFrame({"lot": range(500), "x": 1, "n": 90}).to_csv(tmp_path / "c.csv", index=False)
    main(["assess", str(tmp_path / "c.csv")])
    assert len(capsys.readouterr().out.splitlines()) > 500
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    main(["assess", str(tmp_path / "c.csv")])
    shown = capsys.readouterr().out
    assert (len(shown.splitlines()) < 32, "482 more rows" in shown, "\n499 " in shown) == (
        True,
    ) * 3


def test_a_widened_funnel_holds_nearly_all_rows_that_vary_alike():
    rng = np.random.default_rng(2)
    n = rng.integers(200, 20_000, 1000)
    table = rc.assess_table(pd.DataFrame({"x": rng.binomial(n, rng.beta(4, 396, 1000)), "n": n}))
    narrow, wide = (
        len(rc.plots.funnel(table, widen=on).lines[1].get_xdata()) for on in (False, True)
    )
    assert wide <= 2 < 300 < narrow


@pytest.mark.parametrize(("rows", "warned"), [(9, True), (10, False)])
def test_a_design_effect_is_warned_of_below_ten_rows_with_events(rows, warned):
    table = pd.DataFrame({"events": [*range(3, 3 + rows), 0], "trials": 1000})
    assert ("fewer than ten" in rc.pool(table, totals=False).verdict) == warned
