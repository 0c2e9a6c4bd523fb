"""The explorers. Each computes and draws in the browser, so it works with or without a kernel."""

import importlib
from typing import Any

from .schema import every_schema


def __getattr__(name: str) -> Any:
    """Load an explorer's class from the module that its schema is named after."""
    if name == "EXPLORERS":
        # All but the counts explorer, which needs a table, and pandas.
        names = [schema.class_name for schema in every_schema() if schema.kind != "counts"]
        return tuple(map(__getattr__, names))
    for schema in every_schema():
        if schema.class_name == name:
            return getattr(importlib.import_module(f".{schema.kind}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
