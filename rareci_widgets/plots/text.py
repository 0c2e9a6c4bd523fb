"""Text that has to fit a given width. Lengths are in points."""

import re
from bisect import bisect
from functools import lru_cache

from matplotlib.cbook import is_math_text
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

LINE_HEIGHT = 1.2
_LEAST_KEPT = 6  # Characters, of a text that is abridged.
# Text that is fitted to the pixels of a screen comes out a little wider than its outline.
_SLACK = 1.05
# A line may end at a space that is not beside = or /, or at a hyphen or underscore within a word.
_BREAK = re.compile(r"(?<=[^=/] )(?![=/] )|(?<=[^\W\d][-_])")


def literal(label: str) -> str:
    """A user's label, written so that matplotlib shows it on one line as it is."""
    text = "".join(c if c.isprintable() else " " for c in label).replace("$", r"\$")
    # A legend leaves out any label that starts with an underscore.
    return f" {text}" if text.startswith("_") else text


@lru_cache(maxsize=4096)
def _measure(text: str, font: FontProperties, is_math: bool) -> float:
    return float(_SLACK * text_to_path.get_text_width_height_descent(text, font, is_math)[0])


@lru_cache(maxsize=64)
def _character_widths(font: FontProperties) -> dict[str, float]:
    """A store for the widths of a font's characters, which is filled as they are met."""
    return {}


def _line_width(line: str, font: FontProperties, parse_math: bool) -> float:
    if parse_math and is_math_text(line):
        return _measure(line, font, True)
    # Adding up characters is far quicker than laying out each line that is tried.
    widths = _character_widths(font)
    for character in set(line) - widths.keys():
        widths[character] = _measure(f"|{character}|", font, False) - _measure("||", font, False)
    return sum(widths[character] for character in line)


def width_of(text: str, like: Text) -> float:
    """How wide this text would be in the font of another."""
    font = like.get_fontproperties().copy()
    return max(_line_width(line, font, like.get_parse_math()) for line in text.split("\n"))


def _break_lines(text: str, like: Text, width: float) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in _BREAK.split(paragraph):
            if line.strip() and width_of((line + word).rstrip(), like) > width:
                lines.append(line.rstrip())
                line = ""
            line += word
        lines.append(line)
    return lines


def _abridge(text: str, like: Text, width: float, most_lines: int) -> str:
    """As much of a text's start and end as fits in so many lines."""
    characters = re.findall(r"\\\$|.", text, re.DOTALL)  # An escaped dollar sign is one character.

    def keep(count: int) -> str:
        return "".join([*characters[: count - count // 2], "…", *characters[-(count // 2) :]])

    def overflows(text: str) -> bool:
        lines = _break_lines(text, like, width) if most_lines > 1 else [text]
        return len(lines) > most_lines or width_of("\n".join(lines), like) > width

    if len(characters) <= _LEAST_KEPT + 1 or not overflows(text):
        return text
    counts = range(_LEAST_KEPT, len(characters) - 1)
    fitting = bisect(counts, False, key=lambda count: overflows(keep(count)))
    return keep(counts[max(fitting - 1, 0)])


def wrap(text: str, like: Text, width: float, most_lines: int | None = None) -> str:
    """Break text into lines. If they are too many or still too wide, it loses its middle."""
    if (like.get_parse_math() and is_math_text(text)) or width_of(text, like) <= width:
        return text
    if most_lines is not None:
        text = _abridge(text, like, width, most_lines)
    lines = _break_lines(text, like, width)
    for share in (0.9, 0.8, 0.7, 0.6):  # Lines of even length leave no word on its own.
        if len(lines) > 1 and len(even := _break_lines(text, like, share * width)) == len(lines):
            lines = even
    return "\n".join(lines)
