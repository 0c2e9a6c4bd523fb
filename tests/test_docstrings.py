"""The examples in the README and in the public docstrings."""

import doctest
import inspect
import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import rareci_widgets as rc

ROOT = Path(__file__).parents[1]


def test_the_readmes_examples_run():
    readme = (ROOT / "README.md").read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(readme, {}, "README", None, 0)
    assert tuple(doctest.DocTestRunner().run(examples))[:2] == (0, 9)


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


@pytest.mark.parametrize("name", [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])])
def test_a_functions_help_can_be_read_and_is_whole(name):
    signature = inspect.signature(PUBLIC[name])
    assert all(len(str(parameter)) < 100 for parameter in signature.parameters.values())
    wanted = {"Returns", "References", "Example"} | ({"Raises"} if signature.parameters else set())
    assert set(re.findall(r"^(\w+):$", inspect.getdoc(PUBLIC[name]), re.MULTILINE)) >= wanted
