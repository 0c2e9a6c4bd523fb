"""How a grade looks, in text and in HTML."""

from .standings import Standing

# By rank. Marks carry the grade where colour cannot: in greyscale, or for a colour-blind reader.
MARKS = ("●", "◐", "○", "✕", "▲")
COLOURS = ("#bfe6cf", "#f7eeb0", "#f9cf9c", "#f2b0ad", "#c9def4")


def badge(standing: Standing | None) -> str:
    """HTML that reads on a light or a dark page."""
    if standing is None:
        return ""
    rank, word = standing
    style = f"background:{COLOURS[rank]};color:#111;padding:.1em .5em;border-radius:.8em"
    return f'<span style="{style};white-space:nowrap">{MARKS[rank]} {word}</span>'


def marks_for(encoding: str | None) -> tuple[str, ...]:
    """The marks, or stand-ins for them if a code page lacks one."""
    try:
        "".join(MARKS).encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return ("(A)", "(B)", "(C)", "(D)", "(+)")
    return MARKS
