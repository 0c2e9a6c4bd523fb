import subprocess
import sys
from pathlib import Path

import matplotlib
import pytest
from filelock import FileLock

matplotlib.use("Agg")
ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def outside():
    """Find reference data that may not be redistributed, in a folder beside the checkout."""

    def find(name):
        path = ROOT.parent / "shared" / name
        if not path.exists():
            pytest.skip(f"{name} is not redistributable, and there is no copy beside the checkout")
        return path

    return find


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The book, built with warnings as errors and copied as onto a USB stick."""
    out = tmp_path_factory.mktemp("stick") / "the book"
    command = [sys.executable, "-m", "rareci_widgets", "book", "--build-only", "--out", out]
    with FileLock(tmp_path_factory.getbasetemp().parent / "book.lock"):  # Workers share the build.
        subprocess.run(command, check=True)
    return out


@pytest.fixture(scope="session")
def node(tmp_path_factory):
    """The page's code, running under Node."""
    from headless import Node

    process = Node(tmp_path_factory.mktemp("node"))
    yield process
    process.close()
