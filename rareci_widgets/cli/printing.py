"""Results on a terminal, for people and for programs."""

import json
import math
import textwrap
from collections.abc import Sequence


def _bounded(value: object) -> object:
    """JSON has no infinity, so a bound that does not exist is null."""
    if isinstance(value, dict):
        return {key: _bounded(item) for key, item in value.items()}
    return None if isinstance(value, float) and math.isinf(value) else value


def print_json(value: object) -> None:
    print(json.dumps(_bounded(value), indent=2, allow_nan=False))


def print_paragraphs(*paragraphs: str) -> None:
    for text in paragraphs:
        print(textwrap.fill(text, 79, break_on_hyphens=False))


def printable(text: str) -> str:
    """Control characters spelt out, so that a file's text cannot command the terminal."""
    return (
        text
        if text.isprintable()
        else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
    )


def print_table(columns: Sequence[Sequence[str]], remarks: Sequence[str]) -> None:
    """A column of labels, then columns of figures, then a remark on each row."""
    labels, *figures = columns
    labels = list(map(printable, labels))
    form = f"{{:<{max(map(len, labels))}}}" + "".join(
        f"  {{:>{max(map(len, c))}}}" for c in figures
    )
    rows = zip(labels, *figures, map(printable, remarks), strict=True)
    print("\n".join(f"{form}  {{}}".format(*row).rstrip() for row in rows))
