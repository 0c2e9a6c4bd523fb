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
ASKING = [path for path in sorted(BOOK.glob("*.ipynb")) if "Exercise(" in path.read_text("utf-8")]
NAMED = re.compile(r"Wald|Wilson|Agresti|Pearson|Jeffreys|mid-p|exact|melded|ceiling|modern")
NEEDED = re.compile(r"must|fewest|ceiling\b|upper bound of|for good|stays? on|promised|assured")
ROUGH = re.compile(r"Estimate|[Aa]bout how many")
RIVALS = {
    "rate_interval": ["exact", "score", "wald"],
    "ratio_interval": ["melded", "score"],
    "other": [*rc.METHODS[:4], "jeffreys", "mid-p"],
}
# These search every n, which is slow, and the methods' answers lie far apart.
NOT_RERUN = ("maintained_sample_size", "first_sample_size")


class Swapped:
    """The library, with one method in place of whichever is asked for."""

    def __init__(self, rival):
        self.rival = rival

    def __getattr__(self, name):
        call = getattr(rc, name)
        takes = inspect.isfunction(call) and "method" in inspect.signature(call).parameters
        if not takes or self.rival not in RIVALS.get(name, RIVALS["other"]) or name in NOT_RERUN:
            return call
        return lambda *given, **named: call(*given, **named | {"method": self.rival})


def run(source, names):
    """What a cell ends on."""
    *before, last = ast.parse(source).body
    ends_on_value = isinstance(last, ast.Expr)
    exec(ast.unparse(ast.Module([*before, *[last] * (not ends_on_value)], [])), names)
    return eval(ast.unparse(last), names) if ends_on_value else None


def answers_by(rival, source, names):
    """Only the answers, since a slip may now be the same as one."""
    found = []

    def note(text, answer, *args, **options):
        found.append(answer)

    stand_ins = {"Exercise": note, "Prediction": note, "Drill": lambda *args, **options: None}
    with contextlib.suppress(
        ValueError, IndexError, ZeroDivisionError
    ):  # A rival may have no answer.
        run(source, names | stand_ins | {"rc": Swapped(rival)})
    return found


def accepts(version, value):
    return version["least"] <= value <= version["answer"] + version["tolerance"]


@pytest.mark.parametrize("path", ASKING, ids=lambda path: path.stem)
def test_every_exercise_is_marked_fairly(path):
    names, faults, seen = {}, [], 0
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type != "code" or re.search(r"rc\.(paper\.table|simulate)", cell.source):
            continue
        before, question = dict(names), run(cell.source, names)
        if not isinstance(question, Question) or question._versions[0]["choices"]:
            continue
        versions = question._versions
        text, seen = versions[0]["text"], seen + 1
        if versions[0]["kind"] == "prediction":  # A guess need only be near.
            continue
        if NEEDED.search(text) and not ROUGH.search(text):
            faults += [(text, "unsafe") for v in versions if accepts(v, 0.99 * v["answer"])]
        for rival in set().union(*RIVALS.values()) if NAMED.search(text) else ():
            for version, other in zip(
                versions, answers_by(rival, cell.source, before), strict=False
            ):
                # Within 1%, two methods give the same answer to the digits that are shown.
                if abs(other / version["answer"] - 1) > 0.01 and accepts(version, other):
                    faults.append((text, rival, other, version["answer"]))
    assert seen
    assert faults == []
