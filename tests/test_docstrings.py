"""The README's examples, and the public docstrings: their examples and their NumPy style."""

import ast
import contextlib
import dataclasses
import doctest
import inspect
import pydoc
import re
from functools import cached_property
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import rareci_widgets as rc

ROOT = Path(__file__).parents[1]


def test_the_readmes_examples_run():
    readme = (ROOT / "README.md").read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(readme, {}, "README", None, 0)
    assert tuple(doctest.DocTestRunner().run(examples))[:2] == (0, 14)


PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (rc, rc.plots, rc.paper, rc.teaching)
    for name in module.__all__
    if callable(getattr(module, name))
}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_is_in_the_reference_and_its_examples_run(name):
    assert re.search(rf"{re.escape(name)}\b", (ROOT / "book/api.md").read_text("utf-8"))
    examples = doctest.DocTestParser().get_doctest(
        inspect.getdoc(PUBLIC[name]), {"rc": rc}, name, None, 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0
    plt.close("all")


def is_ours(value):
    return getattr(value, "__module__", "").startswith("rareci_widgets")


def public_members(cls):
    """The methods and properties that this package gives a class, by their qualified names."""
    for name in dir(cls):
        member = inspect.getattr_static(cls, name, None)
        if isinstance(member, property):
            function = member.fget
        elif isinstance(member, cached_property):
            function = member.func
        else:
            function = member = getattr(member, "__func__", member)
        if name.startswith("_") or not inspect.isfunction(function) or not is_ours(function):
            continue
        # A method that overrides one of a base library's is part of that library's interface.
        if not any(hasattr(base, name) for base in cls.__mro__ if not is_ours(base)):
            yield function.__qualname__, getattr(cls, name)


MEMBERS = {
    name: member
    for cls in filter(inspect.isclass, PUBLIC.values())
    for name, member in public_members(cls)
}
METHODS = {name: member for name, member in MEMBERS.items() if callable(member)}
SECTIONS = [
    "Parameters",
    "Attributes",
    "Returns",
    "Other Parameters",
    "Raises",
    "Warns",
    "See Also",
    "Notes",
    "References",
    "Examples",
]


def sections_of(value):
    """The text of a docstring under each of its headings."""
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(value), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries_of(section):
    """The type of each name that a section both lists and describes."""
    entries = re.findall(r"^([*\w][*\w, ]*?)(?: : (.+))?\n {4}\S", section, re.MULTILINE)
    return {name.strip("* "): kind for names, kind in entries for name in names.split(",")}


def parameters_of(value):
    parameters = inspect.signature(value).parameters.values()
    return [each for each in parameters if each.name != "self" and not each.name.startswith("_")]


@pytest.mark.parametrize("name", PUBLIC | MEMBERS)
def test_a_docstring_has_a_summary_and_only_numpys_sections(name):
    value = (PUBLIC | MEMBERS)[name]
    text = inspect.getdoc(value)
    assert text.partition("\n\n")[0].endswith(".")
    assert not re.search(r"^(Args|Attributes|Returns|Raises|Examples?):$", text, re.MULTILINE)
    assert set(sections_of(value)) <= set(SECTIONS)


@pytest.mark.parametrize("name", PUBLIC | METHODS)
def test_every_parameter_has_a_type_and_a_description(name):
    value = (PUBLIC | METHODS)[name]
    sections = sections_of(value)
    headings = ["Parameters", "Other Parameters"]
    if dataclasses.is_dataclass(value):
        headings.append("Attributes")
    documented = entries_of("".join(sections.get(heading, "") for heading in headings))
    parameters = parameters_of(value)
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    assert [p.name for p in named if not documented.get(p.name)] == []
    if inspect.isroutine(value) and named == parameters:
        assert set(documented) == {p.name for p in named}


@pytest.mark.parametrize("name", PUBLIC | METHODS)
def test_a_stated_default_is_the_real_one(name):
    value = (PUBLIC | METHODS)[name]
    documented = entries_of(sections_of(value).get("Parameters", ""))
    stated, real = {}, {}
    for parameter in parameters_of(value):
        match = re.search(r"default[:=]? ?(.+)", documented.get(parameter.name, ""))
        if match and parameter.default is not parameter.empty:
            with contextlib.suppress(ValueError, SyntaxError):  # It may be given in words.
                stated[parameter.name] = ast.literal_eval(match[1])
                real[parameter.name] = parameter.default
    assert stated == real


@pytest.mark.parametrize("name", PUBLIC)
def test_see_also_names_things_that_exist(name):
    lines = re.findall(r"^\S.*", sections_of(PUBLIC[name])["See Also"], re.MULTILINE)
    targets = [target.strip() for line in lines for target in line.partition(" :")[0].split(",")]
    assert targets
    # Sphinx looks for a name in the same module, and then takes it as a full name.
    module = name.rpartition(".")[0]
    assert [t for t in targets if not (pydoc.locate(f"{module}.{t}") or pydoc.locate(t))] == []


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_functions_help_can_be_read_and_is_whole(name):
    signature = inspect.signature(PUBLIC[name])
    assert all(len(str(parameter)) < 100 for parameter in signature.parameters.values())
    wanted = {"Returns", "References", "Examples"}
    if signature.parameters:
        wanted.add("Raises")
    assert set(sections_of(PUBLIC[name])) >= wanted
