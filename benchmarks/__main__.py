"""Print the tables of docs/benchmarks.md. Name some of the parts to run only those."""

import importlib.metadata
import os
import platform
import sys

from . import accuracy, counts, drags, first_run, lab, library, questions

PARTS = {
    "library": library,
    "questions": questions,
    "first-run": first_run,
    "lab": lab,
    "drags": drags,
    "counts": counts,
    "accuracy": accuracy,
}

for unknown in set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"Unknown part {unknown!r}. Choose from: {', '.join(PARTS)}.")
packages = ("numpy", "scipy", "statsmodels", "matplotlib", "jupyterlab")
versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in packages)
print(
    f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {versions}"
)
for name in sys.argv[1:] or PARTS:
    print(f"\n| {' | '.join(PARTS[name].HEADINGS)} |\n{'|---' * len(PARTS[name].HEADINGS)}|")
    for row in PARTS[name].rows():
        print(f"| {' | '.join(row)} |", flush=True)
