import base64
import csv
import json
import os
import re
import subprocess
import sys
import urllib.request
from pathlib import Path

import chromium
import openpyxl
import pandas as pd
import pytest

import rareci_widgets as rc
from rareci_widgets import reports
from rareci_widgets.cli.site import building
from rareci_widgets.inputs.number_parsing import parse_number

LABELS = [
    "=1+1",
    "<script>alert(1)</script>",
    "$a$ & $\\b",
    "@SUM(A1)",
    "\x1b[2J",
    "東京",
    "-5",
    "007",
]


@pytest.fixture
def counts(tmp_path):
    path = tmp_path / "<b>counts.csv"
    pd.DataFrame({"=site": LABELS, "x": range(0, 40, 5), "n": 5000}).to_csv(path, index=False)
    return path


def test_typed_numbers():
    def read(text, count):
        try:
            return parse_number(text, count)
        except ValueError:
            return None

    cases = json.loads((Path(__file__).parents[1] / "data/typed_numbers.json").read_text("utf-8"))
    for kind, texts in cases.items():
        assert {text: read(text, kind == "counts") for text in texts} == texts


def test_interval(rareci):
    code, out, _ = rareci("interval", 8, "21,720", "--method", "wald", "--alpha", "5%")
    assert (code, out) == (0, f"{rc.assess(8, 21720, method='wald')}\n")
    study = json.loads(rareci("interval", 0, "2 million", "--json")[1])
    assert (study["upper"], study["rel_moe"]) == (rc.interval(0, 2e6).upper, None)
    assert study["ceiling"] == pytest.approx(1 - 0.05 ** (1 / 2e6))
    flags = "--side", "upper", "--per", "100,000", "--fractional"
    study = rc.assess(2.4, 310.7, side="upper", per=1e5, fractional=True)
    assert rareci("interval", 2.4, 310.7, *flags)[1] == f"{study}\n"
    assert json.loads(rareci("interval", 2.4, 310.7, *flags, "--json")[1])["upper"] == study.upper


def test_plan(rareci):
    sizes = {
        "sample_size": rc.sample_size(1e-4, rel_moe=0.4),
        "assured_sample_size": rc.assured_sample_size(1e-4, rel_moe=0.4),
        "maintained_sample_size": rc.maintained_sample_size(1e-4, rel_moe=0.4).n,
    }
    arguments = "plan", "--p", "1 in 10,000", "--rel-moe", "0.4"
    assert json.loads(rareci(*arguments, "--json")[1]).items() >= sizes.items()
    assert all(f"{n:,}" in rareci(*arguments)[1] for n in sizes.values())
    assert "not proven" in " ".join(rareci(*arguments, "--method", "jeffreys")[1].split())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("interval 9 8", "x = 9 with n = 8"),
        ("interval 8 21.720", "could be 21.72 or 21720"),
        ("interval 8 100 --alpha 95", "use --alpha 0.05"),
        ("interval 8 100 --method wilsn", "Did you mean 'wilson'"),
        ("interval 8 100 --confidence 0.99", "use --alpha 0.01"),
        ("interval 8 100 99%", "use --alpha 0.01"),
        ("interval 2.4 100", "add --fractional"),
        ("plan", "required: --p"),
        ("assess missing.csv", "no file missing.csv"),
        ("assess missing.csv --out report.pdf", "must end in .html, .csv, .xlsx"),
        ("explore --port 99999", "Cannot use port 99999"),
        ("nonsense", "invalid choice"),
    ],
)
def test_errors_are_one_line(rareci, arguments, words):
    code, out, err = rareci(*arguments.split())
    assert (code > 0, out, err.count("\n")) == (True, "", 1)
    assert words in err


@pytest.mark.parametrize(
    "command",
    [
        "interval",
        "rate",
        "ratio",
        "difference",
        "plan",
        "ceiling",
        "stopping",
        "assess",
        "explore",
        "book",
        "lab",
        "lecture",
    ],
)
def test_help_has_an_example(rareci, command):
    code, out, _ = rareci(command, "--help")
    assert (code, f"example: rareci {command}" in out) == (0, True)


def test_plan_notices_a_common_outcome_and_states_its_assumption(rareci):
    out = " ".join(rareci("plan", "--p", "99.9%", "--per", "%")[1].split())
    assert all(words in out for words in ("p is 99.9%", "plan with --p 0.001", "independent"))
    assert "plan with --p 0.001" in rareci("plan", "--p", "0.999", "--json")[2]


def test_a_table_follows_the_goal_side_and_unit(rareci, counts):
    out = rareci("assess", counts, "--rel-moe", "0.2", "--per", "1000")[1]
    assert ("0 of 8 rows" in out, "Estimate (per 1,000)" in out) == (True, True)
    assert not re.search(r"\d\.\d\d ●", out)
    rows = json.loads(rareci("assess", counts, "--side", "upper", "--json")[1])["rows"]
    assert [row["upper"] for row in rows] == rc.interval(
        range(0, 40, 5), 5000, side="upper"
    ).upper.tolist()
    rareci("assess", counts, "--per", "1000", "--out", counts.with_name("r.csv"))
    report = pd.read_csv(counts.with_name("r.csv"))
    assert report["estimate (per 1,000)"].tolist() == pytest.approx(1000 * report.estimate)


def test_plan_keeps_the_answers_that_it_could_find(rareci):
    code, out, err = rareci("plan", "--p", "1e-4", "--coverage-tol", "1e-6")
    assert (code, "Assured" in out, "Maintained" in out) == (1, True, False)
    assert "larger coverage_tol" in err


def test_plan_keeps_the_other_sizes_if_it_can_recommend_none(rareci):
    arguments = "plan", "--p", "1e-12", "--rel-moe", "0.021", "--assurance", "0.9999"
    code, out, err = rareci(*arguments, "--json")
    found = json.loads(out)
    assert (code, found["assured_sample_size"], found["n"], found["invite"]) == (1, *[None] * 3)
    assert found["sample_size"] == rc.sample_size(1e-12, rel_moe=0.021)
    assert "assurance=0.9999 need more than 9e15 trials" in err
    code, out, _ = rareci(*arguments)
    assert (code, "Formula size" in out, "recommended" in out) == (1, True, False)


def test_plan_allows_for_non_response_with_a_design(rareci):
    arguments = "plan", "--p", "0.01", "--looks", "5", "--response", "50%"
    invite = 2 * rc.Looks(5).sample_size(0.01)
    assert json.loads(rareci(*arguments, "--json")[1])["invite"] == invite
    assert f"inviting {invite:,} gives" in " ".join(rareci(*arguments)[1].split())
    assert "--response must be a fraction" in rareci(*arguments[:-1], "50")[2]


def test_a_files_errors_name_the_commands_flags(rareci, tmp_path):
    (tmp_path / "c.csv").write_text("x,m\n1,2\n")
    assert (
        "'x', 'm'. Name the column of --events, and one of --trials"
        in rareci("assess", tmp_path / "c.csv")[2]
    )


def test_assess_in_the_terminal_and_as_json(rareci, counts):
    out = rareci("assess", counts)[1]
    assert "\x1b" not in out
    assert "4 of 8 rows met the goal" in out
    rows = json.loads(rareci("assess", counts, "--json")[1])["rows"]
    assert [row["=site"] for row in rows] == LABELS
    assert (rows[0]["rel_moe_grade"], rows[1]["upper"]) == (None, rc.interval(5, 5000).upper)


def test_grades_are_legible_in_a_windows_code_page(counts):
    command = [sys.executable, "-m", "rareci_widgets", "assess", counts]
    out = subprocess.check_output(command, env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert b"(A) target  (B) a little wide or low" in out
    assert b"\\u25" not in out


def test_labels_stay_text_in_html(rareci, counts):
    assert rareci("assess", counts, "--out", counts.with_name("r.html"))[::2] == (0, "")
    page = counts.with_name("r.html").read_text("utf-8")
    assert not re.search("<script|<b>|https?:", page)
    assert "&lt;script&gt;" in page
    plot = base64.b64decode(re.search('base64,([^"]+)', page)[1]).decode()
    assert "$a$ &amp; $\\b" in plot


def test_labels_stay_text_in_spreadsheets(rareci, counts):
    rareci("assess", counts, "--out", counts.with_name("r.csv"))
    rows = list(csv.reader(counts.with_name("r.csv").read_text("utf-8-sig").split("\n")[:-1]))
    assert [row[0] for row in rows] == ["'=site", "'=1+1", *LABELS[1:3], "'@SUM(A1)", *LABELS[4:]]
    rareci("assess", counts, "--out", counts.with_name("r.xlsx"))
    sheet = openpyxl.load_workbook(counts.with_name("r.xlsx")).active
    assert {cell.data_type for cell in sheet["A"]} == {"s"}
    assert [cell.value for cell in sheet["A"]][1:3] == LABELS[:2]
    assert sheet["F3"].value == pytest.approx(rc.interval(5, 5000).upper, rel=1e-14)


def test_the_input_is_never_overwritten(rareci, counts):
    before, link = counts.read_bytes(), counts.with_name("link.csv")
    link.symlink_to(counts)
    for out in (counts, link):
        assert "would overwrite its input" in rareci("assess", counts, "--out", out)[2]
    assert counts.read_bytes() == before


def test_a_failed_write_leaves_the_old_report_and_no_scraps(rareci, counts, monkeypatch):
    def fill_the_disk(summary, path):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    out = counts.with_name("r.csv")
    out.write_text("old")
    monkeypatch.setattr(reports, "write_csv", fill_the_disk)
    assert "No space left" in rareci("assess", counts, "--out", out)[2]
    assert (out.read_text(), set(counts.parent.iterdir())) == ("old", {counts, out})


def test_explore_serves_every_explorer_on_loopback():
    with chromium.server("rareci_widgets", "explore", "--port", 0, "--no-browser") as address:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert direct.open(address).read().count(b'<div class="rareci-copy"') == 12


def test_lab_never_overwrites_a_learners_edits(rareci, tmp_path):
    rareci("lab", "--copy-only", "--dir", tmp_path)
    edited, deleted, *_ = sorted(tmp_path.iterdir())
    edited.write_text("mine")
    deleted.unlink()
    assert "Kept your own version of 1" in rareci("lab", "--copy-only", "--dir", tmp_path)[1]
    assert edited.read_text() == "mine"
    assert deleted.read_bytes() == (building.CHAPTERS / deleted.name).read_bytes()


def test_the_book_is_not_copied_over_other_files(rareci, counts):
    assert (
        "something other than the book" in rareci("book", "--build-only", "--out", counts.parent)[2]
    )
