"""Results on a terminal, for people and for programs."""

import json
import textwrap

from ..wording.results import Result


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_result(result: Result, as_json: bool) -> None:
    if as_json:
        print_json(result.to_dict())
    else:
        print(result)


def print_paragraphs(*paragraphs: str) -> None:
    for text in paragraphs:
        print(textwrap.fill(text, 79, break_on_hyphens=False))


def printable(text: str) -> str:
    """Control characters spelt out, so that a file's text cannot command the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
