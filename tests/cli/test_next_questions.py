"""The commands for ceilings, stopping, rates and two groups."""

import json

import pytest
from scipy.stats import binom, chi2

import rareci_widgets as rc


@pytest.fixture
def both(rareci):
    """What a command prints, on one line, and its JSON."""

    def run(line):
        code, out, err = rareci(*line.split())
        assert (code, err) == (0, "")
        return " ".join(out.split()), json.loads(rareci(*line.split(), "--json")[1])

    return run


def test_ceiling(both):
    text, plan = both("ceiling 1/20000 --allowed 1")
    assert (plan["n"], plan["chance"]) == (94_876, None)
    assert "Run 94,876 trials, and pass with at most 1 event" in text
    text, plan = both("ceiling 0.1% --p 0.0005 --per 1000")
    assert (plan["n"], plan["allowed"]) == (19_439, 12)
    assert plan["chance"] == pytest.approx(binom.cdf(12, 19_439, 0.0005))
    assert "below 1.00 per 1,000" in text
    assert "is 22.4%" in both("ceiling 0.001 --p 0.0005 --allowed 0")[0]
    assert both("ceiling 0.02 --lot-size 500")[1]["n"] == rc.ceiling_plan(0.02, lot_size=500).n


def test_stopping(both):
    text, plan = both("stopping --p 1e-4 --cap 200,000")
    assert plan["events"] == 17
    assert plan["chance_within_cap"] == pytest.approx(binom.sf(16, 200_000, 1e-4))
    assert binom.sf(16, plan["trials"] - 1, 1e-4) < 0.9 <= binom.sf(16, plan["trials"], 1e-4)
    assert "covers 94.3%" in text
    assert "add --p" in both("stopping --rel-moe 0.2")[0]


def test_rate(both):
    text, rate = both("rate 8 2214 --per 1000 --limit 0.01")
    assert rate["upper"] == pytest.approx(chi2.isf(0.025, 18) / 2 / 2214)
    assert rate["exposure_for_ceiling"] == pytest.approx(chi2.isf(0.05, 18) / 2 / 0.01)
    assert "3.61 per 1,000" in text
    text, rate = both("rate 0 12.5 --method mid-p")
    assert (rate["upper"] > 0, rate["rel_moe"]) == (True, None)
    assert text.count("No events were seen") == 1


def test_two_groups(both):
    text, ratio = both("ratio 8 2.214 162 2.222")
    assert [round(ratio["efficacy"][end], 3) for end in ("lower", "upper")] == [0.9, 0.979]
    assert "90.0% to 97.9%" in text
    text, ratio = both("ratio 5 56 0 29")
    assert (ratio["estimate"], ratio["upper"], ratio["lower"] > 0) == (None, None, True)
    assert "infinit" in text
    text, difference = both("difference 5 56 0 29")
    assert (difference["lower"], difference["upper"]) == pytest.approx((-0.0326, 0.1933), abs=5e-5)
    assert "an exact method is safer (melded interval -0.0487 to 0.196)" in text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("ceiling 0.001 --p 0.002", "p must be below the limit"),
        ("ceiling 0.02 --lot-size 500 --allowed 10", "Allow fewer"),
        ("stopping --cap 1000", "--cap needs --p"),
        ("rate 3 0", "exposure"),
        ("rate 3 10 --method blaker", "exact, mid-p"),
        ("ratio 8 2.214 162 2.222 --method score", "2.214"),
        ("difference 9 8 1 20", "x1 = 9 with n1 = 8"),
        ("lecture nowhere", "has no slides.ipynb"),
    ],
)
def test_errors_are_one_line(rareci, arguments, words):
    code, out, err = rareci(*arguments.split())
    assert (code > 0, out, err.count("\n")) == (True, "", 1)
    assert words in err


@pytest.mark.parametrize(
    ("line", "idle"),
    [
        ("plan --p 0.01 --looks 5", "--assurance 0.8"),
        ("plan --p 0.01 --looks 5", "--coverage-tol=0.02"),
        ("stopping", "--chance 0.8"),
        ("ratio 8 21720 162 21728", "--per 1000"),
    ],
)
def test_a_flag_that_changes_nothing_is_pointed_out(rareci, line, idle):
    plain, flagged = rareci(*line.split()), rareci(*line.split(), *idle.split())
    assert plain == (*flagged[:2], "")
    assert flagged[2].startswith(
        f"rareci: warning: {idle.replace('=', ' ').split()[0]} has no effect"
    )


def test_an_unknown_flag_points_to_its_commands_help(rareci):
    code, _, err = rareci("rate", 8, 2214, "--looks", 3)
    assert code == 2
    assert err.endswith("--looks 3 (see rareci rate --help)\n")
