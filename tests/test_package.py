import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import rareci_widgets as rc

PACKAGE = Path(rc.__file__).parent
# Each folder may import only from those before it.
LAYERS = [
    "numerics",
    "inputs",
    "wording",
    "stats/intervals",
    "stats/performance",
    "stats/planning",
    "stats/variation",
    "stats/spread",
    "stats/kinds",
    "verdicts",
    "designs",
    "output",
    "counts/grid",
    "counts/files",
    "counts/reading",
    "counts/structure",
    "counts/assessment",
    "counts/stages",
    "counts/whole",
    "counts/arms",
    "plots",
    "reports",
    "paper",
    "widgets",
    "teaching",
    "cli",
]


def imports(layer):
    """The full name of everything that a folder's modules import."""
    for file in [*(PACKAGE / layer).rglob("*.py"), *PACKAGE.glob(f"{layer}.py")]:
        package = ".".join(file.relative_to(PACKAGE.parent).parent.parts)
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{module}.{alias.name}" for alias in node.names)


def test_every_module_is_in_a_layer():
    for file in PACKAGE.rglob("[!_]*.py"):
        assert any(file.with_suffix("").is_relative_to(PACKAGE / layer) for layer in LAYERS), file


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    earlier = [*LAYERS[: LAYERS.index(layer) + 1], "__version__"]
    allowed = tuple(f"rareci_widgets.{name.replace('/', '.')}" for name in earlier)
    own = {name for name in imports(layer) if name.startswith("rareci_widgets")}
    assert {name for name in own if not name.startswith(allowed)} == set()
    if "output" not in earlier:
        libraries = {name.split(".")[0] for name in set(imports(layer)) - own}
        # For what a user passes, or asks for as a frame.
        late = {"pandas"} if layer in ("inputs", "wording", "verdicts", "designs") else set()
        assert libraries - sys.stdlib_module_names <= {"numpy", "scipy", *late}


def test_no_module_imports_itself_by_any_route():
    needs = {}
    for file in PACKAGE.rglob("[!_]*.py"):
        module = file.relative_to(PACKAGE).with_suffix("").as_posix()
        names = {name.removeprefix("rareci_widgets.").replace(".", "/") for name in imports(module)}
        needs[module] = names | {name.rpartition("/")[0] for name in names}
    assert set(TopologicalSorter(needs).static_order()) > set(needs)


def test_the_front_end_has_no_cycle_either():
    needs = {}
    for file in (PACKAGE / "frontend").rglob("*.ts"):
        names = re.findall(r'from "(\.[^"]*)"', file.read_text("utf-8"))
        needs[file.with_suffix("")] = {(file.parent / name).resolve() for name in names}
    assert set(TopologicalSorter(needs).static_order()) >= set(needs)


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
        "print((heavy | {'scipy.fft'}) & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_misspelt_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'Explore'"):
        rc.Explore  # noqa: B018
