"""Checking the figures in a cell's text against what the notebook computes.

A cell's metadata accounts for its figures under the key `checks`:

- `quotes` are fragments of its text, with an f-string's field in place of each result.
- `inputs` are all its other figures, in the order in which they appear.
- `claims` are expressions that must be true.
- `setup` is lines of Python that define what is too long to write in a field.

Earlier releases kept `quoted`, `claims` and `given` outside `checks`. Those are never read.
"""

import ast
import difflib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from .cell_text import FIGURE, find_figures, find_nearest_sentence, find_sentence, read_text

# Gives the value of an expression among the notebook's variables.
Evaluate = Callable[[str], Any]

# These let a cell that comes before the imports have checks too.
_MODULES = {"rc": "rareci_widgets", "np": "numpy", "scipy": "scipy"}


class CheckError(ValueError):
    """A check that cannot be carried out as it is written."""


@dataclass(frozen=True)
class Checks:
    """What a cell's metadata says about its text."""

    quotes: list[str]
    inputs: list[str]
    claims: list[str]
    setup: str

    @classmethod
    def read(cls, cell: Any) -> "Checks":
        checks = cell.metadata.get("checks", {})
        if not isinstance(checks, dict) or set(checks) - {"quotes", "inputs", "claims", "setup"}:
            raise CheckError(
                f"`checks` may hold only `quotes`, `inputs`, `claims` and `setup`, not {checks}."
            )
        lists = {key: checks.get(key, []) for key in ("quotes", "claims", "setup")}
        for key, items in lists.items():
            if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
                raise CheckError(f"`{key}` must be a list of strings, not {items!r}.")
        inputs = checks.get("inputs", "")
        if not isinstance(inputs, str):
            raise CheckError(f"`inputs` must be one string, with spaces between, not {inputs!r}.")
        return cls(lists["quotes"], inputs.split(), lists["claims"], "\n".join(lists["setup"]))


@dataclass(frozen=True)
class Quote:
    """A fragment of text. `words` has what comes before, between and after its `fields`."""

    words: list[str]
    fields: list[str]

    @classmethod
    def parse(cls, source: str) -> "Quote":
        try:
            # The space lets a quote end with a quotation mark.
            tree = ast.parse(f'rf"""{source} """', mode="eval").body
        except SyntaxError as error:
            raise CheckError(f"The quote “{source}” is not an f-string: {error.msg}.") from None
        if not isinstance(tree, ast.JoinedStr):
            raise CheckError(f"The quote “{source}” cannot hold three quotation marks in a row.")
        words, fields = [""], []
        for part in tree.values:
            if isinstance(part, ast.Constant):
                words[-1] += str(part.value)
            else:
                fields.append(ast.unparse(ast.JoinedStr([part])))
                words.append("")
        words[-1] = words[-1].rstrip()
        return cls(words, fields)

    def find_places(self, text: str) -> list[re.Match[str]]:
        """Where the words stand with any figure for each field, and no number is cut in two."""
        patterns = [r"\s+".join(map(re.escape, re.split(r"\s+", words))) for words in self.words]
        inside_a_number = {
            position
            for number in re.finditer(FIGURE, text)
            for position in range(number.start() + 1, number.end())
        }
        places = re.finditer(f"({FIGURE})".join(patterns), text)
        return [place for place in places if inside_a_number.isdisjoint(place.span())]

    def fill(self, values: list[str]) -> str:
        return "".join(
            words + value for words, value in zip(self.words, [*values, ""], strict=True)
        )


def has_old_checks(notebook: Any) -> bool:
    """Whether this is a copy from an earlier release, whose figures cannot be checked."""
    return "given" in notebook.metadata and not any(
        "checks" in cell.metadata for cell in notebook.cells
    )


def check_cell(cell: Any, evaluate: Evaluate) -> list[str]:
    """A message for each fault in the cell's figures and claims."""
    try:
        checks, text = Checks.read(cell), read_text(cell)
    except (CheckError, SyntaxError) as error:
        return [str(error)]
    compute = partial(_compute, evaluate, checks.setup)
    return [*_check_figures(text, checks, compute), *_check_claims(checks.claims, compute)]


def _check_figures(text: str, checks: Checks, compute: Evaluate) -> Iterator[str]:
    places = []
    for source in checks.quotes:
        try:
            quote = Quote.parse(source)
            values = [compute(field) for field in quote.fields]
            place = _find_only_place(quote, values, text)
        except CheckError as error:
            yield str(error)
        else:
            places.append(place)
            yield from _compare_results(place, values, text)
    # The figures of a quote that has failed would be reported a second time, as undeclared.
    if len(places) == len(checks.quotes):
        quoted = {position for place in places for position in range(*place.span())}
        others = [figure for figure in find_figures(text) if figure.start() not in quoted]
        yield from _compare_inputs(others, checks.inputs, text)


def _check_claims(claims: list[str], compute: Evaluate) -> Iterator[str]:
    for claim in claims:
        try:
            if not compute(f"bool({claim})"):
                yield f"The claim `{claim}` is false."
        except CheckError as error:
            yield str(error)


def _compute(evaluate: Evaluate, setup: str, expression: str) -> Any:
    """The value in a copy of the notebook's namespace, so that a check defines no variable."""
    modules = ", ".join(f"{name!r}: __import__({module!r})" for name, module in _MODULES.items())
    namespace = f"{{{modules}, **globals()}}"
    run = f"lambda names: exec({setup!r}, names) or eval({expression!r}, names)"
    try:
        return evaluate(f"({run})({namespace})")
    except Exception as error:  # The author's expression may raise anything.
        raise CheckError(f"`{expression}` could not be computed: {error}") from None


def _find_only_place(quote: Quote, values: list[str], text: str) -> re.Match[str]:
    places = quote.find_places(text)
    if not places:
        expected = quote.fill(values)
        nearest = find_nearest_sentence(text, expected)
        raise CheckError(f"The text does not have “{expected}”. The nearest is “{nearest}”.")
    if len(places) > 1:
        raise CheckError(
            f"The quote “{quote.fill(values)}” fits {len(places)} places. Give it more words."
        )
    return places[0]


def _compare_results(place: re.Match[str], values: list[str], text: str) -> Iterator[str]:
    for group, value in enumerate(values, 1):
        if place[group].replace("−", "-") != value:
            sentence = find_sentence(text, place.start(group))
            yield f"In “{sentence}”, {place[group]} should be {value}."


def _compare_inputs(figures: list[re.Match[str]], inputs: list[str], text: str) -> Iterator[str]:
    written = [figure[0] for figure in figures]
    changes = difflib.SequenceMatcher(a=written, b=inputs, autojunk=False).get_opcodes()
    for change, start, end, declared_start, declared_end in changes:
        if change == "equal":
            continue
        found, declared = figures[start:end], inputs[declared_start:declared_end]
        for index, figure in enumerate(found):
            sentence = find_sentence(text, figure.start())
            if len(found) == len(declared):
                yield f"In “{sentence}”, {figure[0]} should be {declared[index]}, as in `inputs`."
            else:
                yield f"In “{sentence}”, {figure[0]} is not in a quote, or next in `inputs`."
        if declared and len(found) != len(declared):
            yield f"`inputs` has {' '.join(declared)} where the text does not."
