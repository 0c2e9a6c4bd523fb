"""Seeded settings for any explorer, drawn from its schema."""

import itertools
import json

import numpy as np

NUMERIC = ("whole", "number")
# Where a range starts at 0, values are drawn from this far up, on a logarithmic scale.
_LEAST_POSITIVE = {"whole": 0.3, "number": 1e-6}


def draw_number(field, rng):
    """A value with three digits, as a slider gives. One in six is at an end of its range."""
    share = rng.uniform(-0.1, 1.1)
    if share <= 0:
        value = field.low
    elif share >= 1:
        value = field.high
    else:
        least = field.low or _LEAST_POSITIVE[field.type]
        value = float(f"{least * (field.high / least) ** share:.3g}")
        value = min(value, field.high)
    return round(value) if field.type == "whole" else value


def draw_value(field, rng):
    if field.allows_none and rng.random() < 0.5:
        return None
    match field.type:
        case "whole" | "number":
            return draw_number(field, rng)
        case "tolerances":
            return sorted(draw_number(field, rng) for _ in range(3))
        case "flag":
            return bool(rng.integers(2))
        case "choice" | "method":
            return str(rng.choice(field.choices))
        case "methods":
            count = rng.integers(1, len(field.choices) + 1)
            return rng.choice(field.choices, count, replace=False).tolist()
    return field.default  # The rest hold the reader's own data.


def draw_settings(kind, rng):
    """Settings that are each allowed, though they may not go together."""
    return {name: draw_value(field, rng) for name, field in kind._schema.fields.items()}


def corners(kind):
    """Every combination of the ends of the first four ranges."""
    fields = kind._schema.fields
    names = [name for name in fields if fields[name].type in NUMERIC and name != "per"][:4]
    ends = [(fields[name].low, fields[name].high) for name in names]
    return [dict(zip(names, values, strict=True)) for values in itertools.product(*ends)]


def make_if_allowed(kind, settings):
    """The explorer with these settings, or None if Python refuses them."""
    try:
        return kind(**settings)
    except ValueError:
        return None


def corner_explorers(kind):
    explorers = (make_if_allowed(kind, settings) for settings in corners(kind))
    return [explorer for explorer in explorers if explorer is not None]


def random_explorers(kind, seed, count):
    rng = np.random.default_rng(seed)
    explorers = []
    while len(explorers) < count:
        explorer = make_if_allowed(kind, draw_settings(kind, rng))
        if explorer is not None:
            explorers.append(explorer)
    return explorers


def state_as_json(explorer):
    """An explorer's settings as the page holds them, with lists in place of tuples."""
    return json.loads(json.dumps(explorer._state()))
