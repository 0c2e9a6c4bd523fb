"""Completes an explorer's docstring from its schema, so that no default or limit is restated."""

import inspect
import re
import textwrap
from collections.abc import Iterable

from .schema import Field, Schema

# Arguments that mean the same in every explorer. A class may describe one in its own words.
_SHARED = {
    "alpha": "One minus the confidence level.",
    "rel_moe": "The goal for the relative margin of error.",
    "methods": "The methods to compare: any of `METHODS`, or functions ``f(x, n, alpha)`` that "
    "return ``(lower, upper)``. A dict gives them labels. Python computes what the page cannot.",
    "per": "Show rates per so many trials: 100 is per cent. None leaves it to their size.",
    "name": "What a static page's links call this explorer. By default, its kind.",
    "only": "The parts to show until the reader asks for the rest. A part is a setting, whose "
    "control then shows, or one of {parts}. By default, all are shown.",
    "steps": "Things to try, shown one at a time. Each is text, or text and a dict of the settings "
    'that carry it out. In that dict, "also" lists parts that come into view.',
}
_NOT_IN_SCHEMAS = {
    "name": "str, optional",
    "only": "list of str, optional",
    "steps": "list, optional",
}


def _number(value: float) -> str:
    if value == int(value) and value < 1e12:
        return f"{value:,.0f}"
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{value:.8g}")


def _describe_type(field: Field) -> str:
    limits = f"from {_number(field.low)} to {_number(field.high)}"
    choices = "{" + ", ".join(map(repr, field.choices)) + "}"
    allowed = {
        "whole": f"int {limits}",
        "number": f"float {limits}",
        "tolerances": f"three floats {limits}",
        "choice": choices,
        "method": choices,
        "methods": "list or dict of str or callable",
        "flag": "bool",
        "text": "str",
        "positions": "list of int",
    }[field.type]
    if field.default is None:
        return f"{allowed}, optional"
    return f"{allowed}{' or None' if field.optional else ''}, default {field.default!r}"


def complete_docstring(
    docstring: str, schema: Schema, arguments: Iterable[str], parts: Iterable[str]
) -> str:
    """Under "Parameters", give each bare name its type, and add the shared arguments."""
    before, heading, rest = inspect.cleandoc(docstring).partition("Parameters\n----------\n")
    section, _, after = rest.partition("\n\n")
    own = {entry.split()[0]: entry for entry in re.split(r"\n(?=\S)", section)}
    entries = []
    for name in arguments:
        if name in own:
            title, _, description = own[name].partition("\n")
        else:
            text = _SHARED[name].format(parts=", ".join(f'"{part}"' for part in parts))
            title, description = name, textwrap.indent(textwrap.fill(text, 92), "    ")
        if title == name:
            title += f" : {_NOT_IN_SCHEMAS.get(name) or _describe_type(schema.fields[name])}"
        entries.append(f"{title}\n{description}")
    return before + heading + "\n".join(entries) + "\n\n" + after
