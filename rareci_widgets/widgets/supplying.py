"""The base of the explorers that compare methods. It computes those that the page cannot.

Once its settings are at rest, the page raises `_request`. Python then sets `_answer`, which names
the settings that it is for. The page makes no new request until the last has been answered.
"""

import json
import threading
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import traitlets

from ..numerics.arrays import LARGEST_WHOLE
from ..numerics.progress import progress_sent_to
from ..stats.intervals.methods import Method
from . import traits
from .base import BaseExplorer
from .method_menu import BROWSER_METHODS, MethodMenu, describe_methods

if TYPE_CHECKING:
    import pandas as pd


def _as_json_data(numbers: dict[str, Any]) -> dict[str, Any]:
    """With lists in place of arrays, and None in place of what JSON cannot hold."""
    text = json.dumps(numbers, default=lambda value: np.asarray(value).tolist())
    return json.loads(text, parse_constant=lambda _: None)


def size_or_none(search: Callable[[], Any]) -> int | None:
    """The sample size that a search finds, or None if the method never meets the goal."""
    try:
        size = np.asarray(search()).item()
    except ValueError:
        return None
    return int(size) if size <= LARGEST_WHOLE else None


def _empty_answer(request: int, settings: dict[str, Any] | None = None) -> dict[str, Any]:
    """An `Answer`, as in frontend/core/messages.ts."""
    return {"request": request, "settings": settings, "numbers": {}, "errors": {}}


class ComparingExplorer(BaseExplorer):
    """An explorer whose `methods` may be any built-in methods, and functions of the user's."""

    _offers = traitlets.Any(()).tag(sync=True)
    _request = traitlets.Int(0).tag(sync=True)
    _answer = traitlets.Any(_empty_answer(0)).tag(sync=True)
    _progress = traitlets.Unicode("").tag(sync=True)
    _menu = MethodMenu.offering(BROWSER_METHODS)
    # How often a setting has changed, to tell whether any did so during a computation.
    _changes = 0
    # JupyterLab may handle the page's messages in a thread of their own, while a cell runs.
    _answer_lock = threading.RLock()

    @classmethod
    def _add_schema(cls) -> None:
        super()._add_schema()
        cls.methods.tag(
            to_json=lambda value, explorer: explorer._menu.keys_of(value),
            from_json=lambda keys, explorer: explorer._menu.value_of(keys),
        )

    def _numbers(self, method: Method) -> dict[str, Any]:
        """All that the page needs to show one method: `Supplied` in the explorer's core."""
        raise NotImplementedError

    def _keys(self) -> list[str]:
        return self._menu.keys_of(self.methods) or []

    def _methods(self) -> list[Method]:
        return [self._menu.methods[key] for key in self._keys()]

    def _main_method(self) -> Method:
        """The method that the words speak of: the paper's favourite if it is shown."""
        methods = self._methods()
        return next((method for method in methods if method.name == "wilson"), methods[0])

    def _frame(self, columns: Callable[[Method], dict[str, Any]]) -> "pd.DataFrame":
        """One block of rows for each method shown."""
        import pandas as pd

        blocks = [pd.DataFrame({"method": each.name, **columns(each)}) for each in self._methods()]
        frame = pd.concat(blocks, ignore_index=True)
        return self._with_settings(frame.astype({"n": "int64"}) if "n" in frame else frame)

    def _forget_numbers(self) -> None:
        with self._answer_lock:
            self._changes += 1
            self._answer = _empty_answer(self._answer["request"])

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "methods" and self.comm is not None:
            self.update(methods=value)
        else:
            super().__setattr__(name, value)

    def _assign(self, settings: dict[str, Any]) -> None:
        with self.hold_sync():
            super()._assign(settings)
            # The same function may now give other bounds, if a variable that it reads has changed.
            if "methods" in settings:
                self._forget_numbers()

    def notify_change(self, change: Any) -> None:
        if change["name"] in self._schema.fields:
            self._changes += 1
        if change["name"] != "methods" or self._menu.keys_of(change["new"]) is not None:
            super().notify_change(change)
            return
        # The page needs the new methods and their keys in one message.
        with self.hold_sync():
            with self._answer_lock:
                self._menu = MethodMenu.offering(change["new"])
                self._forget_numbers()
            self._offers = self._menu.offers()
            super().notify_change(change)

    def _from_page(self, settings: dict[str, Any]) -> dict[str, Any]:
        if "methods" not in settings:
            return settings
        return {**settings, "methods": self._menu.value_of(settings["methods"])}

    def set_state(self, sync_data: dict[str, Any]) -> None:
        try:
            super().set_state(sync_data)
        finally:
            # Even a request that came with a refused value is answered, or the page would wait.
            if "_request" in sync_data:
                with progress_sent_to(partial(self.set_trait, "_progress")):
                    self._update_answer(sync_data["_request"])

    def _settings_of_answer(self) -> dict[str, Any]:
        return _as_json_data({k: v for k, v in self._state().items() if k != "methods"})

    def _update_answer(self, request: int = 0, afresh: bool = False) -> None:
        """Compute whatever the answer lacks for the present settings."""
        changes, menu = self._changes, self._menu
        settings = self._settings_of_answer()
        still_hold = self._answer["settings"] == settings and not afresh
        numbers = dict(self._answer["numbers"]) if still_hold else {}
        errors: dict[str, str] = {}
        lacking = [key for key in self._keys() if key not in (*BROWSER_METHODS, *numbers)]
        try:
            for key in lacking:
                try:
                    numbers[key] = _as_json_data(self._numbers(menu.methods[key]))
                except Exception as error:  # The page shows it, beside the methods that do work.
                    errors[key] = str(error)
        finally:
            for key in lacking:
                if key not in numbers:
                    errors.setdefault(key, "It was interrupted. Change a setting to try again.")
            with self._answer_lock:
                answer = {**self._answer, "request": max(request, self._answer["request"])}
                # If anything changed meanwhile, the numbers are dropped and the page asks again.
                if changes == self._changes and settings == self._settings_of_answer():
                    answer |= {"settings": settings, "numbers": numbers, "errors": errors}
                self._answer = answer

    def _check_steps(self, steps: Iterable[Any], state: dict[str, Any]) -> tuple[Any, ...]:
        checked = super()._check_steps(steps, state)
        for step in checked:
            methods = step["settings"].get("methods", ())
            if isinstance(methods, dict) or any(each not in BROWSER_METHODS for each in methods):
                raise traits.SettingError(
                    f"A step's methods must be a list from {', '.join(BROWSER_METHODS)}, but got "
                    f"{describe_methods(methods)}."
                )
        return checked

    def _saved_state(self) -> dict[str, Any]:
        state = super()._saved_state() | {"methods": self._keys()}
        if not self._offers:
            return state
        self._update_answer(afresh=True)
        return state | {"_offers": self._offers, "_answer": self._answer}

    def _address(self) -> str:
        if self._offers or self._menu.labelled:
            raise ValueError(
                f"A link can hold only the methods {', '.join(BROWSER_METHODS)}, with no labels, "
                f"but this explorer has {describe_methods(self.methods)}."
            )
        return super()._address()

    def _describe_setting(self, name: str) -> str:
        if name == "methods":
            return describe_methods(self.methods)
        return super()._describe_setting(name)
