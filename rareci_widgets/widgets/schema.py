"""Reads an explorer's schema: the file in `schemas` that the front end reads too."""

import json
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import Any

_FOLDER = resources.files(__package__)


@dataclass(frozen=True)
class Field:
    """What one setting may be, and its default."""

    type: str
    default: Any = None
    low: float = 0
    high: float = 0
    choices: tuple[str, ...] = ()
    optional: bool = False

    @property
    def allows_none(self) -> bool:
        return self.optional or self.default is None


@dataclass(frozen=True)
class Schema:
    """An explorer's names and settings."""

    # The name of its file, which is also that of its module and of its front end.
    kind: str
    class_name: str
    title: str
    # Its place on a page that shows every explorer.
    order: int
    # The arguments that may be given without their names.
    positional: tuple[str, ...]
    # Its charts, if it has several, and anything else that `only` may name beside the settings.
    parts: tuple[str, ...]
    fields: dict[str, Field]
    # Columns of its frame that come after the level, so that the older ones keep their places.
    last_columns: tuple[str, ...]
    # Any other values that the two languages share.
    constants: dict[str, Any]


def _read(path: str) -> dict[str, Any]:
    return json.loads(_FOLDER.joinpath(path).read_text(encoding="utf-8"))


def _field(entry: dict[str, Any]) -> Field:
    values: dict[str, Any] = {
        key: tuple(v) if isinstance(v, list) else v for key, v in entry.items()
    }
    return Field(**values)


_COMMON = _read("common_settings.json")
COMMON_FIELDS = {name: _field(entry) for name, entry in _COMMON.items()}


@cache
def read_schema(kind: str) -> Schema:
    file = _read(f"schemas/{kind}.json")
    fields = {}
    for name, entry in file.pop("settings").items():
        inherited = _COMMON[entry.pop("like")] if "like" in entry else {}
        fields[name] = _field(inherited | entry)
    return Schema(
        kind=kind,
        class_name=file.pop("class"),
        title=file.pop("title"),
        order=file.pop("order"),
        positional=tuple(file.pop("positional")),
        parts=tuple(file.pop("parts")),
        fields=fields,
        last_columns=tuple(file.pop("last_columns", ())),
        constants=file,
    )


def every_schema() -> list[Schema]:
    names = [file.name for file in _FOLDER.joinpath("schemas").iterdir()]
    kinds = [name.removesuffix(".json") for name in names if name.endswith(".json")]
    return sorted(map(read_schema, kinds), key=lambda schema: schema.order)
