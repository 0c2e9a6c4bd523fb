"""The public surface as data. Run this file at a release, and keep its output in data/surfaces."""

import contextlib
import dataclasses
import inspect
import io
import json
from pathlib import Path

import rareci_widgets as rc
from rareci_widgets import cli

TABLES = Path(__file__).parent / "data/tables"
COMMANDS = {
    "interval": ["interval", "8", "200"],
    "rate": ["rate", "8", "200"],
    "ratio": ["ratio", "8", "200", "3", "100"],
    "difference": ["difference", "8", "200", "3", "100"],
    "plan": ["plan", "--p", "0.1"],
    "ceiling": ["ceiling", "0.1"],
    "stopping": ["stopping"],
    "assess": ["assess", str(TABLES / "totals_row.csv")],
    "assess rates": ["assess", str(TABLES / "wards.csv")],
}


def _arguments(function):
    return {
        name: [each.kind.name, "required" if each.default is each.empty else repr(each.default)]
        for name, each in inspect.signature(function).parameters.items()
    }


def _members(kind):
    own = (base for base in kind.__mro__ if base.__module__.startswith("rareci_widgets"))
    return sorted({name for base in own for name in vars(base) if name[0] != "_"})


def _described(thing):
    if not inspect.isclass(thing):
        return {"arguments": _arguments(thing)}
    if thing.__name__.endswith("Explorer"):
        made = thing(TABLES / "totals_row.csv") if thing is rc.CountsExplorer else thing()
        defaults = {name: repr(getattr(thing(), name)) for name in thing._settings()}
        return {"members": _members(thing), "defaults": defaults, "columns": list(made.to_frame())}
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
    return {"members": _members(thing), "fields": [field.name for field in fields]}


def _json_of(arguments):
    with contextlib.redirect_stdout(printed := io.StringIO()):
        cli.main([*arguments, "--json"])
    found = json.loads(printed.getvalue())
    return {"keys": list(found), "columns": list(found.get("rows", [{}])[0])}


def surface():
    names = {}
    for prefix, module in {"": rc, "plots.": rc.plots, "paper.": rc.paper}.items():
        things = {prefix + name: getattr(module, name) for name in module.__all__}
        names |= {name: _described(thing) for name, thing in things.items() if callable(thing)}
    for name, command in cli._parser()._subparsers._group_actions[0].choices.items():
        names[f"rareci {name}"] = {"flags": sorted(command._option_string_actions)}
    return names | {f"json of {name}": _json_of(line) for name, line in COMMANDS.items()}


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in surface().items())
    print("{\n" + ",\n".join(lines) + "\n}")
