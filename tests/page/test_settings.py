"""Python and the page have the same defaults, and accept and refuse the same settings."""

import contextlib

import numpy as np
import pytest
from headless import RefusedError, run_copied_python
from states import NUMERIC, corners, draw_settings, make_if_allowed, state_as_json

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS

EVERY_KIND = [*EXPLORERS, rc.CountsExplorer]


def values_at_the_limits(field):
    """Values on both sides of what a field allows, in the forms that a page's state can have."""
    values = [None]
    if field.type in NUMERIC:
        values += [field.low, field.high, -1, 0, np.nan, np.inf, field.high * 1.001 + 0.001]
    if field.type == "whole":
        values += [field.low - 1, field.high + 1, field.low + 0.5]
    if field.type == "number":
        values += [np.nextafter(field.low, -1), np.nextafter(field.high, np.inf)]
    if field.type == "tolerances":
        low, high = field.low, field.high
        values += [[low, low, high], [high, low, high], [low, high], [low / 2, low, high]]
        values += [[low, high, 2 * high]]
    if field.type in ("choice", "method"):
        values += [*field.choices, "unheard-of", "blaker"]
    if field.type == "methods":
        # The page takes a further method only once Python has offered it: see test_supplied.py.
        values += [list(field.choices), [], ["unheard-of"]]
    if field.type == "flag":
        values += [True, False, "maybe"]
    if field.type == "positions":
        values += [[0], [int(field.high)], [0.5], [-1], [int(field.high) + 1]]
    return values


def page_accepts(node, kind, settings):
    with contextlib.suppress(RefusedError):
        node.open(kind._schema.kind).set(**settings)
        return True
    return False


def disagreements(node, kind, cases):
    return [
        settings
        for settings in cases
        if page_accepts(node, kind, settings) != (make_if_allowed(kind, settings) is not None)
    ]


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_the_defaults_are_the_same(node, kind):
    assert node.open(kind._schema.kind).get() == state_as_json(kind())


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_each_setting_has_the_same_limits(node, kind):
    fields = kind._schema.fields
    cases = [{name: value} for name in fields for value in values_at_the_limits(fields[name])]
    assert disagreements(node, kind, cases) == []


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_the_same_settings_go_together(node, kind):
    rng = np.random.default_rng(3)
    cases = corners(kind) + [draw_settings(kind, rng) for _ in range(60)]
    assert disagreements(node, kind, cases) == []


def bad_settings(kind):
    for name, field in kind._schema.fields.items():
        values = ["7", -1, 1e300, [], [None], {}]
        if not field.allows_none:
            values.append(None)
        if field.type != "flag":
            values.append(True)
        for value in values:
            yield {name: value}


@pytest.mark.parametrize("kind", EXPLORERS)
def test_a_missing_or_bad_setting_gives_way_to_pythons_default(node, kind):
    explorer = kind()
    usual = node.open(explorer._kind, {})
    assert usual.problem() is None
    assert repr(run_copied_python(usual.python())) == repr(explorer)
    for settings in bad_settings(kind):
        page = node.open(explorer._kind, settings)
        assert page.problem(), settings
        assert page.get() == usual.get(), settings
    assert page.verdict() == usual.verdict()
    page.set(alpha=0.1)
    assert page.problem() is None
    assert page.get()["alpha"] == 0.1
