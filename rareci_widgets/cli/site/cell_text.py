"""The text that a notebook's cell shows its reader, and the figures in that text."""

import ast
import difflib
import math
import re
from collections.abc import Iterator
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager

# A number in digits, such as 17, 21,720, -0.5, 1e-6 or 94.7%. The 3 of "Q3" is not one.
FIGURE = r"(?<![^\W_])(?<![A-Za-z]-)[-−]?\.?\d++(?:[,.]\d++)*+(?:e[-+]?\d++)?+%?"

_NUMBER = r"\d++(?:\.\d++)?+(?!%|,\d)"
_PART = r"\b(?:[Cc]hapter|[Ss]ection|[Ee]quation|Table|Figure|Scheme|Exercise|Question)"
_NOT_FIGURES = re.compile(
    "|".join(
        [
            r"```(?s:.*?)```",  # A block of code.
            r"\$\$(?s:.*?)\$\$|\$(?=\S)[^$\n]*(?<=\S)\$(?!\d)",  # Formulas, but not two prices.
            rf"{_PART} {_NUMBER}",  # Table 5
            rf"{_PART}s {_NUMBER}(?:, {_NUMBER})* (?:and|to) {_NUMBER}",  # Tables 2, 3 and 15
            r"(?:(?<=[a-z.] \()|(?<=[a-z.], ))(?:19|20)\d\d(?=\))",  # The year of a citation.
            r"(?:^(?:#+ )?|(?<=\[))\d+\.(?= )",  # The number of a heading or an item.
        ]
    ),
    re.MULTILINE,
)
_SENTENCE_END = r"[.?!][*”\"]* +|\n"
_TAG = r"</?(?:span|p|div|a|img)\b[^>]*>"
_LINK_TARGET = r"(?<=\])\([^)\s]*\)"


def read_text(cell: Any) -> str:
    """A text cell's prose, or the strings in a code cell, one to a line.

    HTML tags and the targets of links are left out. An f-string's fields are written as "…".
    """
    if cell.cell_type == "markdown":
        text = cell.source
    elif cell.cell_type == "code":
        python = TransformerManager().transform_cell(cell.source)  # type: ignore[no-untyped-call]
        text = "\n".join(_find_strings(ast.parse(python)))
    else:
        text = ""
    return re.sub(f"{_TAG}|{_LINK_TARGET}", "", text)


def _find_strings(node: ast.AST) -> Iterator[str]:
    """The strings under `node`, in the order in which they are written."""
    if isinstance(node, ast.JoinedStr):
        yield "".join(
            str(part.value) if isinstance(part, ast.Constant) else "…" for part in node.values
        )
        for part in node.values:
            if isinstance(part, ast.FormattedValue):
                yield from _find_strings(part.value)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not _is_for_the_computer(node):
        for child in sorted(ast.iter_child_nodes(node), key=_locate):
            yield from _find_strings(child)


def _locate(node: ast.AST) -> tuple[float, float]:
    """Its line and column. A comprehension's `for` has none, and is written last."""
    return getattr(node, "lineno", math.inf), getattr(node, "col_offset", math.inf)


def _is_for_the_computer(node: ast.AST) -> bool:
    """Whether this is a question's number format, or one of IPython's magic commands."""
    if isinstance(node, ast.keyword):
        return node.arg == "form"
    return isinstance(node, ast.Call) and ast.unparse(node.func).startswith("get_ipython().")


def find_figures(text: str) -> list[re.Match[str]]:
    """Every number in digits, except in blocks of code, formulas and references like "Table 5"."""
    masked = _NOT_FIGURES.sub(lambda found: " " * len(found[0]), text)
    return list(re.finditer(FIGURE, masked))


def find_sentence(text: str, position: int) -> str:
    """The sentence, or the row of a table, that holds the character at `position`."""
    breaks = [found.end() for found in re.finditer(_SENTENCE_END, text)]
    start = max((place for place in breaks if place <= position), default=0)
    end = min((place for place in breaks if place > position), default=len(text))
    return text[start:end].strip()


def find_nearest_sentence(text: str, fragment: str) -> str:
    """The sentence that shares the longest run of characters with `fragment`."""
    longest = difflib.SequenceMatcher(a=text, b=fragment, autojunk=False).find_longest_match()
    return find_sentence(text, longest.a + longest.size // 2)
