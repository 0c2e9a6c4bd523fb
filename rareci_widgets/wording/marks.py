"""The grades that are shown to a user, and their marks. They follow the user's goal and level.

At a goal of 0.5 and a level of 95% the limits are Table 5's. frontend/stats/grades.ts has a copy.
"""

from typing import NamedTuple

from ..numerics.arrays import ROUNDING
from .palette import LIGHT

MARGIN_WORDS = ("target", "a little wide", "too wide", "far too wide")
COVERAGE_WORDS = ("target", "a little low", "too low", "far too low", "conservative")
# By rank. Marks carry the grade where colour cannot: in greyscale, or for a colour-blind reader.
MARKS = ("●", "◐", "○", "✕", "▲")
COLOURS = tuple(LIGHT[f"grade-{rank}"] for rank in range(5))


class Grade(NamedTuple):
    """A word, and the rank that chooses its mark and colour: 0 to 3, or 4 for "conservative"."""

    rank: int
    word: str


def coverage_tolerance(alpha: float) -> float:
    """How far coverage may be from its level: Table 5's one point, or alpha / 5 if that is less."""
    return min(0.01, alpha / 5)


def grade_margin_for_goal(rel_moe: float, goal: float) -> Grade:
    """Grade a relative margin by how many of 1, 1.5 and 2 times its goal it exceeds."""
    # A margin larger than the estimate is never a near miss.
    limits = (min(goal * factor, max(goal, 1)) for factor in (1, 1.5, 2))
    rank = len([limit for limit in limits if rel_moe > limit + ROUNDING])
    return Grade(rank, MARGIN_WORDS[rank])


def grade_coverage_for_level(least: float, most: float, alpha: float) -> Grade:
    """Grade a range of coverage by its low end, or as conservative if it is all too high."""
    level = 1 - alpha
    tolerance = coverage_tolerance(alpha)
    shortfall = level - least
    rank = len([factor for factor in (1, 2, 3) if shortfall > tolerance * factor + ROUNDING])
    if least >= level - ROUNDING and most - level > tolerance + ROUNDING:
        rank = 4
    return Grade(rank, COVERAGE_WORDS[rank])


def badge(grade: Grade | None) -> str:
    """A grade as HTML that can be read on a light or a dark page."""
    if grade is None:
        return ""
    rank, word = grade
    style = f"background:{COLOURS[rank]};color:#111;padding:.1em .5em;border-radius:.8em"
    return f'<span style="{style};white-space:nowrap">{MARKS[rank]} {word}</span>'


def marks_for(encoding: str | None) -> tuple[str, ...]:
    """The marks, or stand-ins for them if a code page lacks one."""
    try:
        "".join(MARKS).encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return ("(A)", "(B)", "(C)", "(D)", "(+)")
    return MARKS
