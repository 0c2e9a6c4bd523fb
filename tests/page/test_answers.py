"""How a typed answer is read and marked."""

import pytest

import rareci_widgets as rc
from rareci_widgets.teaching import Exercise


def mark(node, exercise, typed):
    """Whether the answer is "right" or "wrong", and the remark on it."""
    judged = node.call("judge", exercise._versions[0], typed)
    return "right" if judged["right"] else "wrong", judged["remark"]


@pytest.mark.parametrize(
    ("typed", "result", "words"),
    [
        ("0.0015", "right", ""),
        ("0.15%", "right", ""),
        ("about 1 in 670", "right", ""),
        ("3/2000", "right", ""),
        ("1.5 per 1,000", "right", ""),
        ("1.5e-3", "right", ""),
        ("0.15", "wrong", "looks like a per cent"),
        ("667", "wrong", "1 in"),
        ("0.9985", "wrong", "the other side"),
        ("0.015", "wrong", "power of ten"),
        ("0.0019", "wrong", "Two-sided."),
        ("0.0013", "wrong", "a little too low"),
    ],
)
def test_an_answer_in_any_form_and_the_usual_slips(node, typed, result, words):
    ceiling = rc.assess(0, 2000).ceiling
    exercise = Exercise("The ceiling?", ceiling, "Three.", slips={0.00192: "Two-sided."})
    given, remark = mark(node, exercise, typed)
    assert given == result
    assert words in remark


@pytest.mark.parametrize(
    ("right", "options", "read", "refused"),
    [
        (0.22, {"form": ".0%"}, ["22", "22 %", "22 per cent", "p = .22"], ["2.2", "0.22%"]),
        (0.154, {"form": ".2f"}, ["16", "±16%", "+/- 0.15", "15.4."], ["1.5", "154"]),
        (1.727, {}, ["1.73x", "×1.7", "1.73 times", "1.7-fold"], ["173"]),
        (149_787, {"at_least": True}, ["150,000 h", "150k hours", "at least 149,787"], ["149,000"]),
        (485_000, {}, ["half a million", "0.5m", "about 500,000 people"], ["a million"]),
        (4, {"within": 0.05}, ["3.84", "four", "4 cases"], ["five"]),
        (0.0722, {"at_least": True, "form": ".1%"}, ["7.2", "7.5%", "3/40"], ["7%"]),
    ],
)
def test_answers_are_read_as_people_type_them(node, right, options, read, refused):
    exercise = Exercise("How much?", right, "So.", **options)
    for typed in read + refused:
        given, remark = mark(node, exercise, typed)
        assert given == ("right" if typed in read else "wrong"), typed
    assert ("unsafe side" in remark) == ("at_least" in options)
