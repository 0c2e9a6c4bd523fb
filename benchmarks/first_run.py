"""From a fresh clone to a built book, with empty caches, beside the last release."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

HEADINGS = ("Ours", "Compared with", "Ratio")
_LAST_RELEASE = "40bf398"


def _seconds(commit: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        clone = Path(folder, "clone")
        subprocess.run(["git", "clone", "-q", Path(__file__).parents[1], clone], check=True)
        subprocess.run(["git", "checkout", "-q", commit], cwd=clone, check=True)
        caches = ("XDG_CACHE_HOME", "PIP_CACHE_DIR", "UV_CACHE_DIR", "npm_config_cache")
        env = {**os.environ, **{name: f"{folder}/{name}" for name in caches}}
        python = Path(sys.base_prefix, "bin/python3")
        start = time.perf_counter()
        command = [str(python), "run.py", "book", "--build-only"]
        subprocess.run(command, cwd=clone, env=env, check=True, capture_output=True)
        return time.perf_counter() - start


def rows() -> Iterator[tuple[str, ...]]:
    ours, last = _seconds("HEAD"), _seconds(_LAST_RELEASE)
    yield f"{ours:.0f} s", f"{_LAST_RELEASE}: {last:.0f} s", f"{ours / last:.2f} times the time"
