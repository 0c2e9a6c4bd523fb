"""Errors and warnings that keep the arguments they name, so a command can write them as flags."""

import inspect
import shlex
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

_PACKAGE = str(Path(__file__).parent.parent)


@dataclass(frozen=True)
class Argument:
    """An argument's name, with a value if the message suggests one. It prints as in Python."""

    name: str
    value: object = None

    def __str__(self) -> str:
        return self.name if self.value is None else f"{self.name}={self.value!r}"

    @property
    def flag(self) -> str:
        prefix = "--no-" if self.value is False else "--"
        return prefix + self.name.replace("_", "-")

    def as_shell_words(self) -> str:
        """The flag and its value, as they would be typed in a shell."""
        if self.value is None or isinstance(self.value, bool):
            return self.flag
        if isinstance(self.value, dict):
            pairs = (Argument(self.name, f"{key}={value}") for key, value in self.value.items())
            return " ".join(pair.as_shell_words() for pair in pairs)
        value = shlex.quote(str(self.value))
        return f"{self.flag}={value}" if value.startswith("-") else f"{self.flag} {value}"


Parts = tuple[str | Argument, ...]


class Message(Exception):
    """Text in parts, of which some are arguments."""

    def __init__(self, *parts: str | Argument) -> None:
        self.parts = parts
        super().__init__(self.spell_with(str))

    def spell_with(self, spell: Callable[[Argument], str]) -> str:
        """The whole text, with each argument written by `spell`."""
        return "".join(part if isinstance(part, str) else spell(part) for part in self.parts)


class InputError(Message, ValueError):
    """Something that the caller gave cannot be used."""


class InputWarning(Message, UserWarning):
    """Something that the caller gave may not have been read as it was meant."""


def warn(*parts: str | Argument, kind: type[InputWarning] = InputWarning) -> None:
    """Warn at the caller's own line, however deep in the package this is."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(kind(*parts), stacklevel=level)
