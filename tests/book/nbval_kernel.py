"""A pytest plugin that lets nbval's notebooks take turns in one kernel, as the site's build does.

Starting a kernel and importing the libraries take several times as long as a chapter does.
"""

import os
from unittest import mock

import nbval.kernel
import nbval.plugin
import pytest

from rareci_widgets.cli.site.checking import evaluate_in_kernel

# Whether a line of progress appears depends on the machine's speed, so it is turned off.
PREPARE = """
import matplotlib.pyplot, numpy, pandas, rareci_widgets.numerics.progress
rareci_widgets.numerics.progress.DELAY = float("inf")
%matplotlib inline
"""
SETTINGS = """repr([
    dict(__import__("matplotlib").rcParams),
    __import__("numpy").get_printoptions(),
    __import__("numpy").geterr(),
    __import__("pandas").describe_option(_print_desc=False),
])"""
# Entering catch_warnings makes Python forget which warnings it has already shown once.
RESET = """
import os, warnings
os.chdir({folder!r})
with warnings.catch_warnings():
    get_ipython().reset()
"""

idle_kernels = []


class SharedKernel(nbval.kernel.RunningKernel):
    """A kernel that is kept for the next notebook, unless this one has changed its settings."""

    def __init__(self, *arguments, **options):
        # More threads only spin, on arrays as small as the book's.
        with mock.patch.dict(os.environ, OPENBLAS_NUM_THREADS="1"):
            super().__init__(*arguments, **options)
        self.run(PREPARE)
        self.first_settings = evaluate_in_kernel(self.kc, SETTINGS)

    def run(self, code):
        reply = self.kc.execute(code, silent=True, reply=True, timeout=300)
        assert reply["content"]["status"] == "ok", reply["content"]

    def is_unchanged(self):
        try:
            return evaluate_in_kernel(self.kc, SETTINGS) == self.first_settings
        except (RuntimeError, TimeoutError):
            return False


def take_kernel(name, cwd, startup_timeout):
    kernel = idle_kernels.pop() if idle_kernels else SharedKernel(name, cwd, startup_timeout)
    kernel.run(RESET.format(folder=cwd))
    return kernel


def release_kernel(notebook):
    kernel = notebook.kernel
    if kernel is None or not kernel.is_alive():
        return
    if not notebook.timed_out and kernel.is_unchanged():
        idle_kernels.append(kernel)
    else:
        kernel.stop()


def pytest_configure(config):
    patch = pytest.MonkeyPatch()
    config.add_cleanup(patch.undo)
    patch.setattr(nbval.plugin, "RunningKernel", take_kernel)
    patch.setattr(nbval.plugin.IPyNbFile, "teardown", release_kernel)
    # nbval pretty-prints every message for a debugging log that is switched off.
    patch.setattr(nbval.kernel, "pformat", lambda message: "")


def pytest_sessionfinish():
    while idle_kernels:
        idle_kernels.pop().stop()
