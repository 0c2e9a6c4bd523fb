"""A pytest plugin that runs the quick tests alone, unless it is given --all.

A test is slow if it has that mark, or if it is in tests/browser and lacks the mark `quick`.
A slow test also runs if it or its file is named on the command line, or if -m selects it.
"""

import os
import sys

import pytest

# Workers take a file at a time. These go first, so that none is left running alone at the end.
LONGEST_FIRST = [
    "tests/browser/test_site.py",  # It builds the book, if that is out of date.
    "tests/browser/test_install.py",
    "tests/browser/test_sweep.py",
    "tests/page/test_readouts.py",
    "tests/test_launcher.py",
    "tests/cli/test_site.py",
    "tests/browser/",
    "tests/stats/",
    "tests/verdicts/",
    "tests/page/",
    "tests/widgets/",
    "tests/plots/",
    "book/",
]

# Every core already has a worker, so more threads would only spin. NumPy reads these on loading.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
# As in cli/site/speed.py, this saves each process two seconds when nbval imports nbformat.
sys.modules.setdefault("rfc3987_syntax", None)


def slow_except(cases, quick):
    """Cases for `parametrize`, each marked slow unless it is among those in `quick`."""
    cases = list(cases)
    assert all(case in cases for case in quick), "A quick case must be one of the cases."
    marked = []
    for case in cases:
        values = case if isinstance(case, tuple) else (case,)
        marks = [] if case in quick else [pytest.mark.slow]
        marked.append(pytest.param(*values, marks=marks))
    return marked


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="run the slow tests too")


def named_files(config):
    folder = config.invocation_params.dir
    return {(folder / argument.partition("::")[0]).resolve() for argument in config.args}


def place_in_order(item):
    for place, start in enumerate(LONGEST_FIRST):
        if item.nodeid.startswith(start):
            return place
    return len(LONGEST_FIRST)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    items.sort(key=place_in_order)
    for item in items:
        if item.nodeid.startswith("tests/browser/") and not item.get_closest_marker("quick"):
            item.add_marker("slow")
    if config.getoption("all") or config.getoption("markexpr"):
        return
    named = named_files(config)
    kept, left_out = [], []
    for item in items:
        if item.get_closest_marker("slow") and item.path.resolve() not in named:
            left_out.append(item)
        else:
            kept.append(item)
    config.hook.pytest_deselected(items=left_out)
    items[:] = kept


def pytest_terminal_summary(config, terminalreporter):
    ran_a_folder = any(path.is_dir() for path in named_files(config))
    if ran_a_folder and not (config.getoption("all") or config.getoption("markexpr")):
        terminalreporter.write_line("These were the quick tests. Add --all to run every test.")
