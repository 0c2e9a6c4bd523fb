"""No question accepts another method's answer, or the unsafe side of a minimum or a ceiling."""

import ast
import contextlib
import inspect
import re
from pathlib import Path

import nbformat
import pytest

import rareci_widgets as rc
from rareci_widgets.teaching.questions import Question

BOOK = Path(__file__).parents[2] / "book"
WITH_EXERCISES = [
    path for path in sorted(BOOK.glob("*.ipynb")) if "Exercise(" in path.read_text("utf-8")
]
NAMES_A_METHOD = re.compile(
    r"Wald|Wilson|Agresti|Pearson|Jeffreys|mid-p|exact|melded|ceiling|modern"
)
ASKS_FOR_A_SAFE_VALUE = re.compile(
    r"must|fewest|ceiling\b|upper bound of|for good|stays? on|promised|assured"
)
ASKS_FOR_AN_ESTIMATE = re.compile(r"Estimate|[Aa]bout how many")
OTHER_METHODS = {
    "rate_interval": ["exact", "score", "wald"],
    "ratio_interval": ["melded", "score"],
    "other": [*rc.METHODS[:4], "jeffreys", "mid-p"],
}
# These search every n, which is slow, and the methods' answers lie far apart.
NOT_RERUN = ("maintained_sample_size", "first_sample_size")


class LibraryWithMethod:
    """The library, with one method in place of whichever is asked for."""

    def __init__(self, method):
        self.method = method

    def __getattr__(self, name):
        function = getattr(rc, name)
        if not inspect.isfunction(function) or name in NOT_RERUN:
            return function
        takes_method = "method" in inspect.signature(function).parameters
        if not takes_method or self.method not in OTHER_METHODS.get(name, OTHER_METHODS["other"]):
            return function
        return lambda *args, **options: function(*args, **options | {"method": self.method})


def run_cell(source, variables):
    """The value that the cell would show."""
    *before, last = ast.parse(source).body
    if not isinstance(last, ast.Expr):
        exec(source, variables)
        return None
    exec(ast.unparse(ast.Module(before, [])), variables)
    return eval(ast.unparse(last), variables)


def find_answers(method, source, variables):
    """The cell's answers by another method. No question is made: a slip may now be the answer."""
    answers = []

    def record(text, answer, *args, **options):
        answers.append(answer)

    stand_ins = {"Exercise": record, "Prediction": record, "Drill": lambda *args, **options: None}
    # The other method may have no answer.
    with contextlib.suppress(ValueError, IndexError, ZeroDivisionError):
        run_cell(source, variables | stand_ins | {"rc": LibraryWithMethod(method)})
    return answers


def accepts(version, value):
    return version["least"] <= value <= version["answer"] + version["tolerance"]


def find_faults(versions, source, variables):
    text = versions[0]["text"]
    if ASKS_FOR_A_SAFE_VALUE.search(text) and not ASKS_FOR_AN_ESTIMATE.search(text):
        for version in versions:
            if accepts(version, 0.99 * version["answer"]):
                yield text, "unsafe"
    if NAMES_A_METHOD.search(text):
        for method in set().union(*OTHER_METHODS.values()):
            answers = find_answers(method, source, variables)
            for version, other in zip(versions, answers, strict=False):
                # Within 1%, two methods give the same answer to the digits that are shown.
                if abs(other / version["answer"] - 1) > 0.01 and accepts(version, other):
                    yield text, method, other, version["answer"]


@pytest.mark.slow
@pytest.mark.parametrize("path", WITH_EXERCISES, ids=lambda path: path.stem)
def test_every_exercise_is_marked_fairly(path):
    variables, faults, questions = {}, [], 0
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type != "code" or re.search(r"rc\.(paper\.table|simulate)", cell.source):
            continue
        variables_before = dict(variables)
        shown = run_cell(cell.source, variables)
        if not isinstance(shown, Question):
            continue
        questions += 1
        versions = shown._versions
        # A prediction's guess need only be near.
        if not versions[0]["choices"] and versions[0]["kind"] != "prediction":
            faults += find_faults(versions, cell.source, variables_before)
    assert questions
    assert faults == []
