"""Use everything that has been released. Add to data/released.json; never edit what is there."""

import dataclasses
import inspect
import json
from operator import attrgetter
from pathlib import Path

import matplotlib.pyplot as plt
import openpyxl
import pandas as pd
import pytest
from surface import surface

import rareci_widgets as rc
from rareci_widgets import cli
from rareci_widgets.teaching.answers import Answer

RELEASED = json.loads((Path(__file__).parent / "data/released.json").read_text())
SURFACES = sorted((Path(__file__).parent / "data/surfaces").glob("*.json"))
EXAMPLES = {"x": 8, "n": 200, "p": 0.1, "coverage": 0.9, "rel_moe": 0.4, "k": 1, "name": "adhd"}
FILE = {"path": "c.xlsx", "counts": "c.xlsx", "events": "bad", "trials": "made"}
OTHERWISE = {
    "plots.coverage": {"n": [100, 200]},
    "plots.expected_rel_moe": {"n": [100, 200]},
    "plots.tradeoff": {"n": [100, 200]},
    "plots.sample_size": {"p": [0.01, 0.1]},
    "read_counts": {"sheet": "lots", "decimal": ","},
}
COLUMNS = "--events bad --trials made"
SHARED = "--method wald --alpha 0.1 --rel-moe 0.4 --json"
COMMANDS = {
    "interval": f"8 200 {SHARED}",
    "plan": f"--p 0.1 --assurance 0.8 --coverage-tol 0.02 {SHARED}",
    "assess": f"c.xlsx {COLUMNS} --sheet lots --encoding utf-8 --decimal . --out r.csv {SHARED}",
    "explore": "--out e.html --port 0 --no-browser",
    "book": "--build-only --out site --port 0 --no-browser",
    "lab": "--dir mine --copy-only --port 0 --no-browser",
}


@pytest.fixture(autouse=True)
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    book = openpyxl.Workbook()
    book.active.title = "lots"
    for row in (["lot", "bad", "made"], ["A", 8, 200], ["B", 0, 90]):
        book.active.append(row)
    book.save("c.xlsx")
    yield rc.assess_table("c.xlsx", events="bad", trials="made")
    plt.close("all")


def plain(value):
    return json.loads(json.dumps(value))


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_a_function_takes_every_argument_with_the_same_default(name, table):
    function, (positional, keywords) = attrgetter(name)(rc), RELEASED["functions"][name].values()
    parameters = inspect.signature(function).parameters
    assert list(parameters)[: len(positional)] == positional
    for key, default in keywords.items():
        now = default if default == "required" else plain(parameters[key].default)
        if (name, key, now) == ("assess_table", "method", None):  # It depends on the columns.
            now = table.attrs["method"]
        assert default == now
    values = {**keywords, **EXAMPLES, **FILE, "table": table, **OTHERWISE.get(name, {})}
    result = function(**{key: values[key] for key in [*positional, *keywords]})
    fields = RELEASED["results"].get(type(result).__name__)
    assert fields is None or list(dataclasses.asdict(result))[: len(fields)] == fields


@pytest.mark.parametrize(("name", "fields"), RELEASED["results"].items())
def test_a_result_is_made_from_the_same_fields(name, fields):
    result = getattr(rc, name)(*fields)
    assert [getattr(result, field) for field in fields] == fields


@pytest.mark.parametrize("name", RELEASED["explorers"])
def test_an_explorer_keeps_its_settings_and_columns(name):
    kind, (defaults, columns) = getattr(rc, name), RELEASED["explorers"][name].values()
    assert {key: plain(getattr(kind(), key)) for key in defaults} == defaults
    explorer = kind(**defaults, name="mine")
    assert list(explorer.to_frame())[: len(columns)] == columns
    assert "mine" in explorer.save_html(path="e.html").read_text("utf-8")


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_a_command_takes_every_flag_and_gives_every_key(name, capsys):
    released, arguments = RELEASED["commands"][name], [name, *COMMANDS[name].split()]
    assert set(released["flags"]) <= set(arguments)
    if name == "book":  # The browser tests build it.
        assert cli._parser().parse_args(arguments).build_only
        return
    assert cli.main(arguments) == 0
    if "json" in released:
        printed = json.loads(capsys.readouterr().out)
        assert printed.keys() >= set(released["json"])
    if name == "interval":
        assert list(printed["rel_moe_interval"]) == RELEASED["results"]["MarginInterval"]
    if name == "assess":
        columns = ["lot", *RELEASED["tables"]["assess_table"]]
        assert list(printed["rows"][0])[: len(columns)] == columns
        assert list(pd.read_csv("r.csv"))[: len(columns)] == columns


def test_tables_keep_their_columns_in_order(table):
    frames = {
        "assess_table": table.drop(columns="lot"),
        "cells": rc.paper.cells(),
        "paper": rc.paper.table(1).to_frame(),
    }
    for name, columns in RELEASED["tables"].items():
        assert list(frames[name])[: len(columns)] == columns
    assert table.attrs.items() >= {"method": "wilson", "alpha": 0.05, "rel_moe": 0.5}.items()
    named = {"events": "bad", "trials": "made"}
    assert rc.read_counts("c.xlsx", **named).attrs.items() >= named.items()


def test_the_other_names():
    assert list(rc.METHODS[:14]) == list(RELEASED["methods"])
    for method, aliases in RELEASED["methods"].items():
        assert {rc.assess(8, 200, method=name).method for name in [method, *aliases]} == {method}
    assert rc.GRADES == ("target", "acceptable", "minimally acceptable", "unacceptable")
    assert Answer(text="42").text == "42"
    assert "precise" in rc.assess(8, 200).verdict
    assert rc.Explorer().figure().axes
    printed = rc.paper.table(1)
    assert isinstance(printed, rc.paper.Table)
    assert (printed.number, type(printed.caption), type(printed.note)) == (1, str, str)


@pytest.mark.parametrize("release", SURFACES, ids=lambda path: path.stem)
def test_a_later_releases_surface_has_only_been_added_to(release):
    now = surface()
    for name, parts in json.loads(release.read_text()).items():
        for part, then in parts.items():
            if isinstance(then, dict):
                assert {key: now[name][part].get(key) for key in then} == then, (name, part)
            elif part in ("fields", "columns"):
                assert now[name][part][: len(then)] == then, (name, part)
            else:
                assert set(now[name][part]) >= set(then), (name, part)
