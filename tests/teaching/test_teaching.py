import pytest

import rareci_widgets as rc
from rareci_widgets.teaching import Drill, Exercise, Folded, Prediction, Results, Sentence, pictures

NASTY = '<img src=x onerror="alert(1)">'


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Prediction("Which?", "C", "So.", choices={"A": "", "B": ""}), "'C'"),
        (lambda: Prediction("Which?", "A", "So.", choices={"A": ""}), "two or more"),
        (lambda: Prediction("Which?", "A", "So."), "needs choices"),
        (lambda: Prediction("How many?", 9, "So.", scale=(0, 5)), "past the answer, 9"),
        (lambda: Exercise("How many?", float("nan"), "So."), "answer"),
        (lambda: Exercise("How many?", 200, "So.", slips={201: "No."}), "would be marked right"),
        (lambda: Exercise("How many?", 200, "So.", within=5), "within"),
        (lambda: Exercise("How many?", 200, "So.", explorer="main"), "one of the explorers"),
        (lambda: Exercise("How many?", 200, "So.", name=NASTY), "name"),
        (lambda: Drill([]), "one or more exercises"),
        (lambda: Results(["A", "B"], [(1,)]), "needs 2 values"),
        (lambda: rc.Explorer(only=["coverge"]), "Did you mean 'coverage'"),
        (lambda: rc.Explorer(steps=[("Go.", {"m": 5})]), "'m'"),
        (lambda: rc.IntervalExplorer(steps=[("A.", {"x": 50}), ("B.", {"n": 9})]), "50"),
    ],
)
def test_an_authors_mistake_is_named(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def test_a_saved_notebooks_text_does_not_give_the_answer_away():
    for question in (Prediction("How many?", 1234, "It is 1234."), Exercise("How many?", 1234, "")):
        assert "234" not in question._repr_mimebundle_()["text/plain"]


def test_text_stays_text():
    table = Results([NASTY, NASTY], [(NASTY, NASTY)])
    shown = [each._repr_html_() for each in (Sentence(NASTY), table, Folded(NASTY, table))]
    shown.append(Exercise(NASTY, 1, NASTY, hint=NASTY)._repr_mimebundle_()["text/html"])
    assert not any("<img src=x" in markup for markup in shown)


def test_the_crowd_has_a_dot_for_every_trial():
    everyone, events, _ = pictures.crowd(8, 21_720).axes[0].lines
    assert (len(everyone.get_xdata()), len(events.get_xdata())) == (21_720, 8)


def test_the_candidates_that_are_kept_are_those_in_wilsons_interval():
    bars = [line for line in pictures.wilson(5, 1000).axes[0].lines if line.get_linewidth() > 2]
    lower, upper = rc.interval(5, 1000)
    assert len(bars) > 12
    for bar in bars:
        assert (bar.get_linestyle() == "-") == (lower <= bar.get_ydata()[0] / 1000 <= upper)
