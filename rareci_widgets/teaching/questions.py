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
from ..widgets import copies
from ..widgets.base import BaseExplorer
from ..widgets.traits import link_name
from .marking import checked_scale, for_a_number, for_choices, one_line

_BLANK: dict[str, Any] = {
    **dict.fromkeys(["too_low", "too_high", "hint"], ""),
    **{"choices": [], "tolerance": 0, "slips": [], "scale": None, "link": None},
}


class _View(anywidget.AnyWidget):
    _esm = copies.bundle("questions")
    versions = traitlets.Any().tag(sync=True)
    title = traitlets.Unicode().tag(sync=True)
    # The version whose explorer the reader has asked for.
    exploring = traitlets.Int(-1).tag(sync=True)


class Question:
    """What predictions, exercises and drills share: one or more versions, and their explorers."""

    def __init__(
        self, versions: list[dict[str, Any]], explorers: list[Any], name: str | int | None
    ) -> None:
        self._versions, self._explorers = [_BLANK | version for version in versions], explorers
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

    def _live(self) -> Any:
        view = _View(versions=self._versions, title=self._title)
        box = ipywidgets.VBox([view])

        def explore(change: Any) -> None:
            box.children = [view, self._explorers[change.new]]

        view.observe(explore, "exploring")
        return box

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        copy = (
            f'<div class="rareci-question-copy" data-name="{self.name}" data-title="{self._title}" '
            f'data-state="{html.escape(json.dumps(self._versions))}">{html.escape(repr(self))} '
            "<i>To answer, run this cell. On a web page, it needs JavaScript.</i></div>"
        )
        data = {"text/plain": repr(self), "text/html": copy + copies.script("questions")}
        return {**self._live()._repr_mimebundle_(**kwargs), **data}


class Prediction(Question):
    """A guess to commit to. What follows it in the chapter is covered until then.

    Any text may hold `**bold**`, `*italic*`, code and links.

    Args:
        question: What is asked.
        answer: One of the `choices`, or a number.
        why: What is said after any answer.
        choices: Each choice, with a sentence on the misconception behind it. The right one's is "".
        scale: For a number, the two ends of a line on which the reader can mark it.
        form: A number's format, such as ".0%".
        within: How near a number has to be, as a share of the answer.
        too_low: The sentence for a number that is too low.
        too_high: The same for one that is too high.
        name: What the reader's progress calls it. By default that changes with the question.

    Example:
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
        version: dict[str, Any] = {key: one_line(text) for key, text in words.items()}
        if choices is not None:
            version |= for_choices(answer, choices)
        else:
            version |= for_a_number(answer, form, within)
            version["scale"] = scale and checked_scale(scale, version["answer"])
        super().__init__([{"kind": "prediction", **version}], [None], name)


class Exercise(Question):
    """A question whose answer is checked, with a hint, an explorer and a worked solution.

    A per cent for a fraction, a wrong power of ten and one minus the answer are recognised
    without being listed in `slips`.

    Args:
        question: What is asked.
        answer: A number, or one of the `choices`.
        solution: The working.
        hint: A first step.
        explorer: An explorer that is set up for it.
        slips: Wrong numbers, each with a sentence on how it comes about.
        choices: As for `Prediction`.
        form: A number's format, such as ".1%".
        within: How near a number has to be, as a share of the answer. By default 0.05, but no
            more than one point for a per cent, and 0 for a whole number below 100.
        at_least: For a minimum or a ceiling, which may be rounded up but never down.
        name: What the reader's progress calls it. A whole number is also shown as its number.

    Example:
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
        version: dict[str, Any] = {key: one_line(text) for key, text in words.items()}
        if choices is not None:
            version |= for_choices(answer, choices)
        else:
            version |= for_a_number(answer, form, within, slips, at_least)
        version["link"] = explorer and f"explorers.html{explorer._address()}"
        super().__init__([{"kind": "exercise", **version}], [explorer], name)


class Drill(Question):
    """One exercise in several versions. The reader can ask for other numbers."""

    def __init__(self, versions: Iterable[Exercise], *, name: str | int | None = None) -> None:
        listed = list(versions)
        if not listed or not all(isinstance(each, Exercise) for each in listed):
            raise ValueError(f"versions must be one or more exercises, but got {show(listed)}.")
        super().__init__(
            [each._versions[0] for each in listed], [each._explorers[0] for each in listed], name
        )
