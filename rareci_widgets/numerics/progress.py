"""One line of progress for all the work inside a call, shown once it has taken two seconds.

It is written by hand, since the numerical layers depend on NumPy and SciPy alone.
"""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

DELAY = 2.0
_SECONDS_BETWEEN_UPDATES = 0.25


_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def progress_sent_to(listener: Callable[[str], None]) -> Iterator[None]:
    """Give the lines of this block to a listener, in place of printing them."""
    token = _listener.set(listener)
    try:
        with progress():
            yield
    finally:
        _listener.reset(token)


class _Work:
    def __init__(self, total: int | None, shown: bool) -> None:
        self.total = total
        self.done = 0
        self.started = time.monotonic()
        self.due = self.started + DELAY if shown else float("inf")
        self.width = 0

    def write(self, line: str) -> None:
        """Write over the last line. An empty one clears it."""
        if listener := _listener.get():
            listener(line)
        else:
            print(f"\r{line:<{self.width}}", end="" if line else "\r", file=sys.stderr, flush=True)
        self.width = len(line)


_current: ContextVar[_Work | None] = ContextVar("work", default=None)


@contextmanager
def progress(total: int | None = None, shown: bool = True) -> Iterator[None]:
    """Count the intervals computed in this block. Nested blocks share the outermost one's line."""
    if _current.get() is not None:
        yield
        return
    work = _Work(total, shown)
    token = _current.set(work)
    try:
        yield
    finally:
        _current.reset(token)
        if work.width:
            work.write("")


def advance(count: int, label: str) -> None:
    """Record that the method with this label has given `count` more intervals."""
    work = _current.get()
    if work is None:
        return
    work.done += count
    if (now := time.monotonic()) >= work.due:
        total = f" of {work.total:,}" if work.total else ""
        work.write(f"{label}: {work.done:,}{total} intervals in {now - work.started:.0f} s")
        work.due = now + _SECONDS_BETWEEN_UPDATES
