"""Time and memory of the Python library. Every run is a fresh process, so no cache is warm."""

import json
import statistics
import subprocess
import sys
from collections.abc import Iterator
from typing import NamedTuple

HEADINGS = ("Task", "Ours", "Compared with", "Ratio")

_OURS = "import numpy as np, rareci_widgets as rc; FOUR = rc.METHODS[:4]"
_PEER = """
import numpy as np
from scipy.stats import binom
from statsmodels.stats.proportion import proportion_confint
def cell(x, n, p, method):
    lower, upper = proportion_confint(x, n, method=method)
    weight = binom.pmf(x, n, p)
    return weight[(lower <= p) & (p <= upper)].sum(), weight @ (upper - lower)
"""
_CURVES = "for m in FOUR: rc.coverage(n, p, method=m); rc.expected_width(n, p, method=m)"
_PEER_CURVES = """
for m in ("normal", "beta", "wilson", "agresti_coull"):
    for size in n:
        half_width = 8 * (size * p) ** 0.5
        first, last = max(int(size * p - half_width), 0), int(size * p + half_width)
        cell(np.arange(first, last + 1), size, p, m)
"""
_OWN = """
from functools import partial
from statsmodels.stats.proportion import proportion_confint
own = partial(proportion_confint, method="wilson")
"""
_OWN_CURVES = "rc.coverage(n, p, method=own); rc.expected_width(n, p, method=own)"
_PEER_OWN_CURVES = """
for size, truth in np.broadcast(n, p):
    half_width = 8 * (size * truth) ** 0.5
    first, last = max(int(size * truth - half_width), 0), int(size * truth + half_width)
    cell(np.arange(first, last + 1), size, truth, "wilson")
"""
_TABLE = """
import pandas as pd
rng = np.random.default_rng(0)
n = (10 ** rng.uniform(2, 7, {rows})).astype(int)
pd.DataFrame(dict(site=range(len(n)), x=rng.binomial(n, 1e-4), n=n)).to_csv(file, index=False)
rc.assess_table
"""
_PROGRAM = """
import json, pathlib, resource, sys, tempfile, time
folder = tempfile.TemporaryDirectory()
file = pathlib.Path(folder.name, "counts.csv")
{setup}
start = time.perf_counter()
{work}
seconds, peak = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
status = pathlib.Path("/proc/self/status")
if status.exists():  # On Linux, ru_maxrss can be the parent's.
    peak = 1024 * int(status.read_text().partition("VmHWM:")[2].split()[0])
print(json.dumps([seconds, peak / 1e6]))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        time = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{1000 * self.seconds:.0f} ms"
        return f"{time}, {self.megabytes:,.0f} MB"


def _run(setup: str, work: str) -> list[float]:
    """The time that `work` takes, and the whole process's peak memory."""
    command = [sys.executable, "-c", _PROGRAM.format(setup=setup, work=work)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stderr)
    return json.loads(done.stdout)


def _compare(
    task: str, first: tuple[str, str], name: str, second: tuple[str, str], repeats: int = 5
) -> tuple[str, ...]:
    """Compare two programs, each a set-up and its work. They run in turn, since speed drifts."""
    runs = [_run(*first) + _run(*second) for _ in range(repeats)]
    medians = [statistics.median(column) for column in zip(*runs, strict=True)]
    ours, other = Cost(*medians[:2]), Cost(*medians[2:])
    ratio = ours.seconds / other.seconds
    words = f"{1 / ratio:.1f} times faster" if ratio < 0.9 else f"{ratio:.2f} times the time"
    return task, str(ours), f"{name}: {other}", words


def _curves(sizes: str, p: str) -> str:
    return f"\nn = np.rint({sizes}); p = {p}"


def rows() -> Iterator[tuple[str, ...]]:
    grid = _curves("np.linspace(5e6, 5e7, 1000)", "1e-6")
    yield _compare(
        "Coverage and width, four methods, 1,000 n from 5e6 to 5e7, p = 1e-6",
        (_OURS + grid, _CURVES),
        "statsmodels, counts near np",
        (_PEER + grid, _PEER_CURVES),
    )
    against_p = _curves("2.4e7", "np.linspace(2e-7, 2e-6, 1000)")
    for points, values in (("n from 5e6 to 5e7", grid), ("p from 2e-7 to 2e-6", against_p)):
        yield _compare(
            f"Coverage and width, statsmodels' Wilson as a function, 1,000 {points}",
            (_OURS + _OWN + values, _OWN_CURVES),
            "statsmodels, counts near np",
            (_PEER + values, _PEER_OWN_CURVES),
        )
    yield _compare(
        "Table 11: 72 maintained sizes, with proofs",
        (_OURS + "; rc.paper", "rc.paper.table(11)"),
        "statsmodels, one cell over all x",
        (_PEER, "cell(np.arange(24_000_001), 24_000_000, 1e-6, 'wilson')"),
        repeats=3,
    )
    small, large = (_curves(f"np.linspace({n / 2}, {n}, 1000)", "24 / n") for n in (1e4, 1e12))
    yield _compare(
        "The same curves at np = 24, n up to 1e12",
        (_OURS + large, _CURVES),
        "n up to 1e4",
        (_OURS + small, _CURVES),
    )
    few, many = (_curves(f"np.linspace(5e6, 5e7, {k})", "1e-6") for k in (10_000, 100_000))
    yield _compare(
        "The first curves at 100,000 points",
        (_OURS + many, _CURVES),
        "10,000 points",
        (_OURS + few, _CURVES),
        repeats=3,
    )
    search = "[rc.maintained_sample_size({}, method=m) for m in FOUR]"
    yield _compare(
        "Four maintained sizes at p = 1e-9",
        (_OURS, search.format(1e-9)),
        "p = 1e-3",
        (_OURS, search.format(1e-3)),
    )
    whole = "rareci_widgets.cli.main(['assess', str(file), '--out', f'{file}.csv'])"
    quiet = "import io, rareci_widgets.cli; sys.stdout, printing = io.StringIO(), sys.stdout\n"
    whole += "; sys.stdout = printing"
    yield _compare(
        "Reading, assessing and writing 1,000,000 rows",
        (_OURS + _TABLE.format(rows=1_000_000) + quiet, whole),
        "100,000 rows",
        (_OURS + _TABLE.format(rows=100_000) + quiet, whole),
        repeats=1,
    )
    yield _compare(
        "`import rareci_widgets`",
        ("", "import rareci_widgets"),
        "`import scipy.special`",
        ("", "import scipy.special"),
        repeats=9,
    )
