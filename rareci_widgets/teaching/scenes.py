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
from ..widgets import static_html
from ..widgets.display import mime_bundle
from ..wording.palette import LIGHT

# A label, and the two ends of a band to shade. They may be the same.
Goal = tuple[str, float, float]


class _View(anywidget.AnyWidget):
    _esm = static_html.bundle("scenes")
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
            f"{html.escape(repr(self))}</div>{static_html.script('scenes')}"
        )
        return mime_bundle(_View(scene=json.loads(self._json)), repr(self), copy)


def _colour_for(label: str) -> str:
    """The name of a method's colour if the label starts with its name, and otherwise of grey."""
    for name in METHODS:
        if name in LIGHT and label.lower().startswith(name):
            return name
    return "hit"


def _goal_state(goal: Goal | None) -> dict[str, Any] | None:
    if not goal:
        return None
    label, start, end = goal
    return {"label": label, "from": start, "to": end}


def crowd(
    groups: Mapping[str, tuple[int | Sequence[int], int]],
    alt: str,
    *,
    nouns: tuple[str, str] = ("event", "trials"),
    rows: int | None = None,
    repeat: bool = False,
) -> Scene:
    """Draw a dot for every trial, with the events picked out.

    Parameters
    ----------
    groups : dict
        For each label, the events and the number of trials. The events are a count, or a list of
        their positions, which run down each column in turn.
    alt : str
        What the picture shows, for a reader who cannot see it.
    nouns : tuple of str, default ("event", "trials")
        What to call one event, and several trials.
    rows : int, optional
        The number of dots in a column. By default it suits the width of the page.
    repeat : bool, default False
        Whether the reader can run the study again.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    Raises
    ------
    ValueError
        If a group has more events than trials.

    See Also
    --------
    catching : The intervals of many studies.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.crowd({"": (8, 21_720)}, "Eight cases in a crowd.")
    Picture: Eight cases in a crowd.
    """
    listed: list[dict[str, Any]] = []
    for label, (events, n) in groups.items():
        if isinstance(events, int | np.integer):
            listed.append({"label": label, "n": n, "x": events, "places": None})
        else:
            listed.append({"label": label, "n": n, "x": len(events), "places": events})
    if any(group["x"] > group["n"] for group in listed):
        raise ValueError(f"A group cannot have more events than trials, but got {groups}.")
    return Scene("crowd", alt, groups=listed, nouns=nouns, rows=rows, repeat=repeat)


def catching(
    n: int, p: float, method: str, alt: str, *, per: int, control: str | None = None, seed: int = 1
) -> Scene:
    """Draw the confidence intervals of a hundred studies, across the true proportion.

    Parameters
    ----------
    n : int
        The number of trials in a study.
    p : float
        The true proportion.
    method : str
        The method of the intervals.
    alt : str
        What the picture shows, for a reader who cannot see it.
    per : int
        The axis shows events per this many trials.
    control : {"method", "n"}, optional
        The setting that the reader can change.
    seed : int, default 1
        The seed of the random samples.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    Raises
    ------
    ValueError
        If `control` is not one of those listed.

    See Also
    --------
    target : Coverage and margin of error in the long run.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.catching(2000, 0.005, "wald", "Some intervals miss.", per=1000)
    Picture: Some intervals miss.
    """
    if control:
        control = choice("control", control, ("method", "n"))
    return Scene("catching", alt, n=n, p=p, method=method, per=per, control=control, seed=seed)


def zoom(x: int, n: int, alt: str) -> Scene:
    """Draw Wilson's interval on an axis from 0 to 1, which the reader magnifies.

    Parameters
    ----------
    x, n : int
        The numbers of events and of trials.
    alt : str
        What the picture shows, for a reader who cannot see it.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    See Also
    --------
    ranges : Several intervals on one axis.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.zoom(8, 21_720, "A narrow interval near 0.")
    Picture: A narrow interval near 0.
    """
    return Scene("zoom", alt, x=x, n=n, times=1)


def target(n: int, p: float, alt: str, *, movable: bool = False) -> Scene:
    """Place Wald and Wilson by their coverage and expected relative margin of error.

    Parameters
    ----------
    n : int
        The number of trials in a study.
    p : float
        The true proportion.
    alt : str
        What the picture shows, for a reader who cannot see it.
    movable : bool, default False
        Whether the reader can change `n`.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    See Also
    --------
    catching : The intervals of many studies.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.target(2000, 0.005, "Both methods miss the target.")
    Picture: Both methods miss the target.
    """
    return Scene("target", alt, n=n, p=p, movable=movable)


def candidate(x: int, n: int, alt: str) -> Scene:
    """Draw a candidate for p, which the reader drags into and out of Wilson's interval.

    The interval keeps each candidate that could plausibly have given `x` events.

    Parameters
    ----------
    x, n : int
        The numbers of events and of trials.
    alt : str
        What the picture shows, for a reader who cannot see it.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    See Also
    --------
    zoom : The same interval, on the whole axis.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.candidate(5, 1000, "The counts that a candidate gives.")
    Picture: The counts that a candidate gives.
    """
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
    """Draw labelled intervals on one axis, or plain numbers as bars.

    Parameters
    ----------
    rows : dict
        For each label, a number, or a result that has `lower`, `estimate` and `upper`.
    axis : str
        The title of the axis.
    alt : str
        What the picture shows, for a reader who cannot see it.
    per : float, default 1
        What every row's values are multiplied by.
    log : bool, default False
        Whether the axis is logarithmic.
    goal : tuple, optional
        A label, and the two ends of a band to shade. Equal ends give a line.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    See Also
    --------
    curves : Labelled lines on two axes.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.ranges({"Wilson": rc.interval(5, 1000)}, "Risk", "One interval.")
    Picture: One interval.
    """
    listed = []
    for label, row in rows.items():
        # A plain number stands for all three.
        values = {name: per * getattr(row, name, row) for name in ("lower", "estimate", "upper")}
        listed.append({"label": label, "look": _colour_for(label), **values})
    return Scene("ranges", alt, rows=listed, axis=axis, log=log, goal=_goal_state(goal))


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
    """Draw labelled lines, from left to right.

    Parameters
    ----------
    lines : dict
        For each label, an array of x and an array of y.
    names : tuple of str
        The titles of the x axis and the y axis.
    alt : str
        What the picture shows, for a reader who cannot see it.
    percent : bool, default False
        Whether y is shown as a per cent.
    log : bool, default False
        Whether the x axis is logarithmic.
    goal : tuple, optional
        A label, and the two ends of a band to shade. Equal ends give a line.
    marks : dict, optional
        For each label, the x and y of a point to pick out.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    See Also
    --------
    ranges : Labelled intervals on one axis.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.curves({"Margin": ([4, 16], [1, 0.5])}, ("Events", "Margin"), "It falls.")
    Picture: It falls.
    """
    listed = [
        {"label": label, "look": _colour_for(label), "points": np.column_stack(line).round(7)}
        for label, line in lines.items()
    ]
    points = [{"label": label, "at": at} for label, at in (marks or {}).items()]
    options = {"percent": percent, "log": log, "goal": _goal_state(goal), "marks": points}
    return Scene("curves", alt, lines=listed, names=names, **options)


def chances(
    chances: Iterable[float],
    axis: str,
    alt: str,
    *,
    split: tuple[int, str, str] | None = None,
    seen: int | None = None,
) -> Scene:
    """Draw the probability of each count as a bar.

    Parameters
    ----------
    chances : iterable of float
        The probabilities of the counts 0, 1, 2 and so on.
    axis : str
        The title of the axis.
    alt : str
        What the picture shows, for a reader who cannot see it.
    split : tuple, optional
        A count at which to divide the bars, a label for those below it, and a label for the rest.
    seen : int, optional
        The count that was observed, which is picked out.

    Returns
    -------
    Scene
        The picture. End a cell with it to show it.

    See Also
    --------
    crowd : The trials of one study.

    Examples
    --------
    >>> from rareci_widgets.teaching import scenes
    >>> scenes.chances([0.25, 0.5, 0.25], "Heads", "One head is likeliest.")
    Picture: One head is likeliest.
    """
    return Scene("chances", alt, chances=list(chances), axis=axis, split=split, seen=seen)
