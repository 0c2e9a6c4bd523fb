"""Pictures that play once, as the reader comes to them. Each has at most one control.

`alt` says what a picture shows, for a reader who cannot see it. A label that starts with a method's
name takes that method's colour. Intervals are at 95%. frontend/scenes/ draws them.
"""

import html
import json
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import anywidget
import numpy as np
import traitlets
from numpy.typing import ArrayLike

from ..inputs.checks import choice
from ..stats.intervals.methods import METHODS
from ..widgets import copies
from ..wording.palette import LIGHT

# A label, and the two ends of what is wanted. They may be the same.
Goal = tuple[str, float, float]


class _View(anywidget.AnyWidget):
    _esm = copies.bundle("scenes")
    scene = traitlets.Any().tag(sync=True)


class Scene:
    """A picture that works in a notebook, on a static page and on a slide."""

    def __init__(self, kind: str, alt: str, **state: Any) -> None:
        self._alt = " ".join(alt.split())
        sent = {"kind": kind, "alt": self._alt, **state}
        self._json = json.dumps(sent, allow_nan=False, default=lambda array: array.tolist())

    def __repr__(self) -> str:
        return textwrap.fill(f"Picture: {self._alt}", 88)

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        copy = (
            f'<div class="rareci-scene-copy" data-state="{html.escape(self._json)}">'
            f"{html.escape(repr(self))}</div>{copies.script('scenes')}"
        )
        data, metadata = _View(scene=json.loads(self._json))._repr_mimebundle_(**kwargs) or ({}, {})
        return {**data, "text/plain": repr(self), "text/html": copy}, metadata


def _look(label: str) -> str:
    coloured = (name for name in METHODS if name in LIGHT)
    named = (name for name in coloured if label.lower().startswith(name))
    return next(named, "hit")


def _goal(goal: Goal | None) -> dict[str, Any] | None:
    return dict(zip(("label", "from", "to"), goal, strict=True)) if goal else None


def crowd(
    groups: Mapping[str, tuple[int | Sequence[int], int]],
    alt: str,
    *,
    nouns: tuple[str, str] = ("event", "trials"),
    rows: int | None = None,
    repeat: bool = False,
) -> Scene:
    """A dot for every trial. Each group is its events, or their places, and its trials.

    Places run down each column, of `rows`. With `repeat`, the reader can run the study again.
    """
    listed: list[dict[str, Any]] = [
        {"label": label, "n": n, "x": x, "places": None}
        if isinstance(x, int | np.integer)
        else {"label": label, "n": n, "x": len(x), "places": x}
        for label, (x, n) in groups.items()
    ]
    if any(group["x"] > group["n"] for group in listed):
        raise ValueError(f"A group cannot have more events than trials, but got {groups}.")
    return Scene("crowd", alt, groups=listed, nouns=nouns, rows=rows, repeat=repeat)


def catching(
    n: int, p: float, method: str, alt: str, *, per: int, control: str | None = None, seed: int = 1
) -> Scene:
    """A hundred studies' intervals, across the true p. `control` is "method", "n" or None."""
    control = control and choice("control", control, ("method", "n"))
    return Scene("catching", alt, n=n, p=p, method=method, per=per, control=control, seed=seed)


def zoom(x: int, n: int, alt: str) -> Scene:
    """Wilson's interval on an axis from 0 to 1, which the reader magnifies."""
    return Scene("zoom", alt, x=x, n=n, times=1)


def target(n: int, p: float, alt: str, *, movable: bool = False) -> Scene:
    """Wald and Wilson, placed by their coverage and margin. If `movable`, the reader sets n."""
    return Scene("target", alt, n=n, p=p, movable=movable)


def candidate(x: int, n: int, alt: str) -> Scene:
    """A candidate p to drag, which Wilson's interval keeps if it could have given x."""
    return Scene("candidate", alt, x=x, n=n, mean=2 * x)


def ranges(
    rows: Mapping[str, Any],
    axis: str,
    alt: str,
    *,
    per: float = 1,
    log: bool = False,
    goal: Goal | None = None,
) -> Scene:
    """Each row is a result with an estimate and two bounds, or a number. `per` multiplies them."""
    ends = ("lower", "estimate", "upper")
    listed = [
        {
            "label": label,
            "look": _look(label),
            **{end: per * getattr(row, end, row) for end in ends},
        }
        for label, row in rows.items()
    ]
    return Scene("ranges", alt, rows=listed, axis=axis, log=log, goal=_goal(goal))


def curves(
    lines: Mapping[str, tuple[ArrayLike, ArrayLike]],
    names: tuple[str, str],
    alt: str,
    *,
    percent: bool = False,
    log: bool = False,
    goal: Goal | None = None,
    marks: Mapping[str, tuple[float, float]] | None = None,
) -> Scene:
    """Each line is its x and its y, and `names` are those of the two axes. `marks` name points."""
    listed = [
        {"label": label, "look": _look(label), "points": np.column_stack(line).round(7)}
        for label, line in lines.items()
    ]
    points = [{"label": label, "at": at} for label, at in (marks or {}).items()]
    options = {"percent": percent, "log": log, "goal": _goal(goal), "marks": points}
    return Scene("curves", alt, lines=listed, names=names, **options)


def chances(
    chances: Iterable[float],
    axis: str,
    alt: str,
    *,
    split: tuple[int, str, str] | None = None,
    seen: int | None = None,
) -> Scene:
    """A bar for each count from 0. `split` is the least count that passes, and each side's name."""
    return Scene("chances", alt, chances=list(chances), axis=axis, split=split, seen=seen)
