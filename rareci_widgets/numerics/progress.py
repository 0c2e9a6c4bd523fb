"""One progress bar for all the work inside a call, shown once it has taken two seconds."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

DELAY = 2.0


class _Work:
    def __init__(self, total: int | None) -> None:
        self.total = total
        self.done = 0
        self.started = time.monotonic()
        self.bar: Any = None


_current: ContextVar[_Work | None] = ContextVar("work", default=None)


@contextmanager
def progress(total: int | None = None) -> Iterator[None]:
    """Count the intervals computed in this block. Nested blocks share the outermost one's bar."""
    if _current.get() is not None:
        yield
        return
    work = _Work(total)
    token = _current.set(work)
    try:
        yield
    finally:
        _current.reset(token)
        if work.bar is not None:
            work.bar.close()


def advance(count: int, label: str) -> None:
    """Record that the method with this label has given `count` more intervals."""
    work = _current.get()
    if work is None:
        return
    work.done += count
    if work.bar is not None:
        work.bar.update(count)
    elif time.monotonic() - work.started >= DELAY:
        from tqdm import tqdm  # Few calls get this far, so the rest are spared the import.

        work.bar = tqdm(
            desc=label,
            total=work.total,
            initial=work.done,
            unit=" intervals",
            unit_scale=True,
            leave=False,
        )
