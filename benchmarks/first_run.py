"""Building the book from a fresh clone and after an edit, beside an earlier release."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

HEADINGS = ("Build", "Ours", "Compared with", "Ratio")
_EARLIER_RELEASE = "40bf398"
_CACHES = ("XDG_CACHE_HOME", "PIP_CACHE_DIR", "UV_CACHE_DIR", "npm_config_cache")
# For each case, the file to change and the line to add to it.
_EDITS = {
    "After an edit to a script": ("rareci_widgets/frontend/ui/dom.ts", "console.debug();"),
    "After an edit to the book's style sheet": ("book/_static/book.css", ".edited { top: 0 }"),
}


def _time_build(clone: Path, env: dict[str, str]) -> float:
    python = Path(sys.base_prefix, "bin/python3")
    command = [str(python), "run.py", "book", "--build-only"]
    start = time.perf_counter()
    subprocess.run(command, cwd=clone, env=env, check=True, capture_output=True)
    return time.perf_counter() - start


def _time_cases(commit: str) -> dict[str, float]:
    """The seconds that each case takes, in a new clone of a commit with empty caches."""
    with tempfile.TemporaryDirectory() as folder:
        clone = Path(folder, "clone")
        subprocess.run(["git", "clone", "-q", Path(__file__).parents[1], clone], check=True)
        subprocess.run(["git", "checkout", "-q", commit], cwd=clone, check=True)
        env = {**os.environ, **{name: f"{folder}/{name}" for name in _CACHES}}
        seconds = {"From a fresh clone": _time_build(clone, env)}
        for case, (name, line) in _EDITS.items():
            file = clone / name
            file.write_text(f"{file.read_text('utf-8')}{line}\n", "utf-8")
            seconds[case] = _time_build(clone, env)
        return seconds


def rows() -> Iterator[tuple[str, ...]]:
    ours = _time_cases("HEAD")
    earlier = _time_cases(_EARLIER_RELEASE)
    for case, seconds in ours.items():
        ratio = f"{seconds / earlier[case]:.2f} times the time"
        yield case, f"{seconds:.1f} s", f"{_EARLIER_RELEASE}: {earlier[case]:.1f} s", ratio
