"""What every result can do, and the words that findings are put in."""

import copy
import json
import pickle
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2, poisson

import rareci_widgets as rc
from rareci_widgets.cli import main
from rareci_widgets.wording.findings import PHRASES, WORDS

BY_COMMAND = {
    "interval 8 21720": lambda: rc.assess(8, 21720),
    "rate 8 2214 --side lower": lambda: rc.assess_rate(8, 2214, side="lower"),
    "ratio 5 56 0 29": lambda: rc.ratio_interval(5, 56, 0, 29),
    "difference 5 56 0 29": lambda: rc.difference_interval(5, 56, 0, 29),
    "ceiling 0.001 --p 0.0002": lambda: rc.ceiling_plan(0.001, p=0.0002),
    "plan --p 0.01 --response 0.8": lambda: rc.plan(0.01, response=0.8),
    "stopping": lambda: rc.stopping_plan(0.5),
}
OTHERS = [
    lambda: rc.interval(0, 50),
    lambda: rc.interval(None, 50, nan_policy="propagate"),
    lambda: rc.Interval(0.1, 0.05, 0.2, 0.075, 0.75),
    lambda: rc.ratio_interval(8, 2.2, 162, 2.3).efficacy,
    lambda: rc.rel_moe_interval(8, 21720),
    lambda: rc.simulate(100, 0.1),
    lambda: rc.maintained_sample_size(0.1),
]


@pytest.mark.parametrize("make", [*BY_COMMAND.values(), *OTHERS])
def test_a_result_prints_shows_and_turns_into_data(make):
    result = make()
    assert re.search(r"\b(nan|None)\b|[{}\[\]*=]", str(result)) is None
    assert str(result).splitlines()[0] in result._repr_html_()
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == result.to_dict()
    assert len(result.to_frame()) == 1
    assert str(pickle.loads(pickle.dumps(result))) == str(copy.deepcopy(result)) == str(result)


@pytest.mark.parametrize("command", BY_COMMAND)
def test_a_command_prints_its_result(command, capsys):
    result = BY_COMMAND[command]()
    main([*command.split(), "--json"])
    assert json.loads(capsys.readouterr().out) == result.to_dict()
    main(command.split())
    assert capsys.readouterr().out.startswith(str(result))


@pytest.mark.parametrize(
    "make",
    [
        lambda x: rc.interval(x, 900),
        lambda x: rc.rate_interval(x, 900),
        lambda x: rc.rel_moe_interval(x, 900),
        lambda x: rc.ratio_interval(x, 900, 4, 800),
        lambda x: rc.ceiling_plan(0.01, allowed=x),
        lambda x: rc.stopping_plan(x / 10),
        lambda x: rc.plan(x / 100),
    ],
)
def test_a_result_for_arrays_is_a_table_with_their_labels(make):
    result = make(pd.Series({"<north>": 3, "south": 7}))
    assert result.to_frame().index.tolist() == ["<north>", "south"]
    assert "<north>" in str(result)
    assert "<th>&lt;north&gt;</th>" in result._repr_html_()
    assert len(json.loads(json.dumps(next(iter(result.to_dict().values()))))) == 2


@pytest.mark.parametrize("assess", [rc.assess, rc.assess_rate])
def test_assessing_arrays_points_to_tables(assess):
    with pytest.raises(ValueError, match="assess_table"):
        assess([1, 2], 500)


def test_assessments_stack_into_one_table():
    frame = pd.concat([rc.assess(x, 50).to_frame() for x in (0, 8)], ignore_index=True)
    assert frame.coverage_least.isna().tolist() == [True, False]
    assert frame.rel_moe_upper[1] == rc.rel_moe_interval(8, 50).upper


@pytest.mark.parametrize("method", ["exact", "mid-p", "score", "wald"])
def test_a_rates_assessment_matches_poisson_sums(method):
    study, x = rc.assess_rate(6, 2.5, method=method, alpha=0.1, rel_moe=0.3), np.arange(80)
    every = rc.rate_interval(x, 2.5, method=method, alpha=0.1)
    assert (study.lower, study.upper, study.moe) == (every.lower[6], every.upper[6], every.moe[6])
    assert study.ceiling == pytest.approx(chi2.isf(0.1, 14) / 2 / 2.5)
    assert study.expected_rel_moe == pytest.approx(poisson.pmf(x, 6) @ every.moe / 2.4)
    rates = np.r_[2.4, np.linspace(study.lower, study.upper, 20_000)[1:-1]][:, None]
    holds = (every.lower <= rates) & (rates <= every.upper)
    covered = np.where(holds, poisson.pmf(x, 2.5 * rates), 0).sum(1)
    assert study.coverage == pytest.approx(covered[0])
    assert study.coverage_range == pytest.approx((covered.min(), covered.max()), abs=1e-3)
    assert study.events_needed == x[every.rel_moe <= 0.3][0]
    assert study.n_needed == pytest.approx(study.events_needed / 2.4)


@pytest.mark.parametrize("name", ["midp", "Mid P", "MID_P", "mid/p", "mid‑p", "gfi"])
def test_every_call_takes_a_methods_other_spellings(name):
    frame = pd.DataFrame({"events": [3], "exposure": [9.5]})
    found = [
        rc.assess(3, 90, method=name).method,
        rc.assess_rate(3, 9.5, method=name).method,
        rc.ratio_interval(3, 90, 4, 80, method=name).method,
        rc.assess_table(frame, method=name).attrs["method"],
        rc.stopping_plan(0.5, method=name).method,
        rc.RateExplorer(method=name).method,
        rc.CountsExplorer(frame, method=name).method,
    ]
    assert set(found) == {"mid-p"}
    arguments = 90, 0.1, 80, 0.1
    assert rc.ratio_coverage(*arguments, method=name) == rc.ratio_coverage(
        *arguments, method="mid-p"
    )
    assert rc.difference_interval(3, 90, 4, 80, method="Newcombe").method == "newcombe"
    assert rc.CountsExplorer(frame, method="Garwood").to_frame().attrs["method"] == "exact"


def test_each_kind_has_every_phrase_and_no_words_go_unused():
    used = set(re.findall(r"\[(\w+)]", " ".join(WORDS.values())))
    assert set(PHRASES["trials"]) == set(PHRASES["exposure"]) == used
    # Observed against expected is met only in tables.
    assert used - set(PHRASES["expected"]) == {"assumption", "enough", "needed"}
    package = Path(rc.__file__).parent
    source = "".join(file.read_text("utf-8") for file in package.rglob("*.py"))
    named = set(re.findall(r'"(\w+)"', source))
    assert {name for name in WORDS if not {name, name.removeprefix("coverage_")} & named} == set()
