import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import rareci_widgets as rc

PACKAGE = Path(rc.__file__).parent
# What each part may import from the package, beside itself.
LAYERS = {
    "stats": set(),
    "plots": {"stats"},
    "paper": {"stats", "plots"},
    "widgets": {"stats", "plots", "pages", "saving"},
    "counts": {"stats", "plots", "pages", "saving"},
    "cli": {"stats", "widgets", "counts", "pages", "saving", "typed", ""},
}


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    nodes = [
        node
        for file in (PACKAGE / layer).glob("*.py")
        for node in ast.walk(ast.parse(file.read_bytes()))
    ]
    froms = [node for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {(node.module or "").split(".")[0] for node in froms if node.level == 2} <= LAYERS[layer]
    if layer == "stats":
        names = [node.module for node in froms if not node.level]
        names += [
            alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names
        ]
        assert {name.split(".")[0] for name in names} - sys.stdlib_module_names == {
            "numpy",
            "scipy",
        }


def test_the_browsers_statistics_touch_neither_the_page_nor_the_interface():
    for file in (PACKAGE / "frontend/stats").glob("*.ts"):
        assert not any(
            word in file.read_text("utf-8") for word in ('from "../', "document.", "window.")
        )


def test_the_shared_interface_knows_no_explorer_and_explorers_not_each_other():
    front = PACKAGE / "frontend"
    for file in [*front.glob("ui/*.ts"), *front.glob("explorers/**/*.ts")]:
        for name in re.findall(r'from "(\.[^"]*)"', file.read_text("utf-8")):
            target = (file.parent / name).resolve()
            own = target.parent == file.parent != front / "explorers"
            assert own or not target.is_relative_to(front / "explorers"), (file, name)


def test_importing_and_computing_load_nothing_heavy():
    code = (
        "import sys, rareci_widgets as rc; rc.assess(8, 21720); "
        "heavy = {'pandas', 'matplotlib', 'ipywidgets', 'scipy.stats', 'scipy.optimize'}; "
        "print(heavy & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_misspelt_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'Explore'"):
        rc.Explore  # noqa: B018
