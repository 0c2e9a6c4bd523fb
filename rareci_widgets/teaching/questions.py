"""Predictions and exercises. Each works on a static page and in a notebook."""

import hashlib
import html
import json
import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ..inputs.checks import show
from ..widgets import static_html
from ..widgets.base import BaseExplorer
from ..widgets.display import mime_bundle
from ..widgets.traits import link_name
from .answer_keys import check_scale, make_choice_key, make_number_key, to_one_line

_DEFAULTS: dict[str, Any] = {
    "too_low": "",
    "too_high": "",
    "hint": "",
    "choices": [],
    "tolerance": 0,
    "slips": [],
    "scale": None,
    "link": None,
}


class _View(anywidget.AnyWidget):
    _esm = static_html.bundle("questions")
    versions = traitlets.Any().tag(sync=True)
    title = traitlets.Unicode().tag(sync=True)
    # The version whose explorer the reader has asked for.
    exploring = traitlets.Int(-1).tag(sync=True)


class Question:
    """What predictions, exercises and drills share: one or more versions, and their explorers."""

    def __init__(
        self, versions: list[dict[str, Any]], explorers: list[Any], name: str | int | None
    ) -> None:
        self._versions = [_DEFAULTS | version for version in versions]
        self._explorers = explorers
        self._title = f"{name}." if isinstance(name, int) else "Exercise."
        if name is None:
            name = "q" + hashlib.sha256(versions[0]["text"].encode()).hexdigest()[:8]
        self.name = str(name) if isinstance(name, int) else link_name("name", name)

    def __repr__(self) -> str:
        # A saved notebook shows this until it is run, so it must not hold the answer.
        first = self._versions[0]
        lead = "Predict." if first["kind"] == "prediction" else self._title
        choices = " / ".join(text for text, _ in first["choices"])
        return textwrap.fill(f"{lead} {first['text']} {choices}", 88)

    def _make_widget(self) -> Any:
        view = _View(versions=self._versions, title=self._title)
        box = ipywidgets.VBox([view])

        def show_explorer(change: Any) -> None:
            box.children = [view, self._explorers[change.new]]

        view.observe(show_explorer, "exploring")
        return box

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        copy = (
            f'<div class="rareci-question-copy" data-name="{self.name}" data-title="{self._title}" '
            f'data-state="{html.escape(json.dumps(self._versions))}">{html.escape(repr(self))} '
            "<i>To answer, run this cell. On a web page, it needs JavaScript.</i></div>"
        )
        data, _ = mime_bundle(
            self._make_widget(), repr(self), copy + static_html.script("questions")
        )
        return data


class Prediction(Question):
    """A question that the reader answers before seeing the result.

    What follows it in the chapter is covered until the reader answers or skips it. Any text may
    hold `**bold**`, `*italic*`, code and links.

    Parameters
    ----------
    question : str
        What is asked.
    answer : str or float
        One of the `choices`, or a number.
    why : str
        The explanation that follows any answer.
    choices : dict of str to str, optional
        Each choice, with a sentence on the misconception behind it. Give the right choice an
        empty string.
    scale : tuple of float, optional
        For a number, the two ends of a line on which the reader can mark it.
    form : str, optional
        The format in which a number is shown, such as ".0%".
    within : float, default 0.25
        How near a number has to be, as a share of the answer.
    too_low, too_high : str, optional
        What is said to a reader whose number is too low, or too high.
    name : str, optional
        The name under which the reader's answer is stored. The default name changes whenever the
        question's text does.

    Raises
    ------
    ValueError
        If the answer is neither one of the choices nor a finite number, or is off the scale.

    See Also
    --------
    Exercise : A question that the reader can try until it is right.

    Examples
    --------
    >>> rc.teaching.Prediction("How many events give a margin of 0.5?", 16, "Two over root 16.")
    Predict. How many events give a margin of 0.5?
    """

    def __init__(
        self,
        question: str,
        answer: str | float,
        why: str,
        *,
        choices: Mapping[str, str] | None = None,
        scale: tuple[float, float] | None = None,
        form: str = "",
        within: float = 0.25,
        too_low: str = "",
        too_high: str = "",
        name: str | None = None,
    ) -> None:
        words = {"text": question, "explanation": why, "too_low": too_low, "too_high": too_high}
        version: dict[str, Any] = {key: to_one_line(text) for key, text in words.items()}
        if choices is not None:
            version |= make_choice_key(answer, choices)
        else:
            version |= make_number_key(answer, form, within)
            version["scale"] = check_scale(scale, version["answer"]) if scale else None
        super().__init__([{"kind": "prediction", **version}], [None], name)


class Exercise(Question):
    """A question whose answer is checked, with a hint, an explorer and a worked solution.

    Three mistakes are recognised without being listed in `slips`: a per cent given for a fraction,
    a wrong power of ten, and one minus the answer.

    Parameters
    ----------
    question : str
        What is asked.
    answer : float or str
        A number, or one of the `choices`.
    solution : str
        The worked solution.
    hint : str, optional
        A first step, which the reader can ask for.
    explorer : explorer, optional
        An explorer that is set up for the question, which the reader can open.
    slips : dict of float to str, optional
        Wrong numbers, each with a sentence on how it comes about.
    choices : dict of str to str, optional
        Each choice, with a sentence on the misconception behind it. Give the right choice an
        empty string.
    form : str, optional
        The format in which a number is shown, such as ".1%".
    within : float, optional
        How near a number has to be, as a share of the answer. By default it is 0.05, but no more
        than one point for a per cent, and 0 for a whole number below 100.
    at_least : bool, default False
        Whether the answer may be rounded up but never down, as a minimum sample size or an upper
        confidence bound may.
    name : str or int, optional
        The name under which the reader's answer is stored. A whole number is also shown as the
        exercise's number.

    Raises
    ------
    ValueError
        If the answer is neither one of the choices nor a finite number, or if a slip would be
        marked right.

    See Also
    --------
    Drill : One exercise in several versions.
    Prediction : A question that is answered once, before the result is shown.
    Answer : A worked answer that checks nothing.

    Examples
    --------
    >>> ceiling = rc.assess(0, 300).ceiling
    >>> rc.teaching.Exercise("No events in 300. The ceiling?", ceiling, "3 in 300.", name=1)
    1. No events in 300. The ceiling?
    """

    def __init__(
        self,
        question: str,
        answer: str | float,
        solution: str,
        *,
        hint: str = "",
        explorer: BaseExplorer | None = None,
        slips: Mapping[float, str] | None = None,
        choices: Mapping[str, str] | None = None,
        form: str = "",
        within: float | None = None,
        at_least: bool = False,
        name: str | int | None = None,
    ) -> None:
        if not isinstance(explorer, BaseExplorer | None):
            raise ValueError(f"explorer must be one of the explorers, but got {show(explorer)}.")
        words = {"text": question, "explanation": solution, "hint": hint}
        version: dict[str, Any] = {key: to_one_line(text) for key, text in words.items()}
        if choices is not None:
            version |= make_choice_key(answer, choices)
        else:
            version |= make_number_key(answer, form, within, slips, at_least)
        version["link"] = f"explorers.html{explorer._address()}" if explorer else None
        super().__init__([{"kind": "exercise", **version}], [explorer], name)


class Drill(Question):
    """One exercise in several versions. The reader can ask for other numbers.

    Parameters
    ----------
    versions : iterable of Exercise
        The versions, in the order in which they are offered.
    name : str or int, optional
        The name under which the reader's answer is stored. A whole number is also shown as the
        exercise's number.

    Raises
    ------
    ValueError
        If there are no versions, or if one is not an `Exercise`.

    See Also
    --------
    Exercise : A single version.

    Examples
    --------
    >>> rc.teaching.Drill(
    ...     rc.teaching.Exercise(f"What is 3 in {n}?", 3 / n, "Divide.") for n in (300, 600)
    ... )
    Exercise. What is 3 in 300?
    """

    def __init__(self, versions: Iterable[Exercise], *, name: str | int | None = None) -> None:
        listed = list(versions)
        if not listed or not all(isinstance(each, Exercise) for each in listed):
            raise ValueError(f"versions must be one or more exercises, but got {show(listed)}.")
        questions = [exercise._versions[0] for exercise in listed]
        explorers = [exercise._explorers[0] for exercise in listed]
        super().__init__(questions, explorers, name)
