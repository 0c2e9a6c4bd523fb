"""How a grade looks, in text and in HTML."""

from .grades import GRADES

# Marks carry the grade where colour cannot: in greyscale, or for a colour-blind reader.
MARKS = dict(zip(GRADES, "●◐○✕", strict=True))
COLOURS = dict(zip(GRADES, ("#bfe6cf", "#f7eeb0", "#f9cf9c", "#f2b0ad"), strict=True))


def badge(grade: str | None) -> str:
    """A grade as HTML that reads on a light or a dark page."""
    if grade is None:
        return ""
    style = f"background:{COLOURS[grade]};color:#111;padding:.1em .5em;border-radius:.8em"
    return f'<span style="{style};white-space:nowrap">{MARKS[grade]} {grade}</span>'


def marks_for(encoding: str | None) -> dict[str, str]:
    """The marks, or stand-ins for them if a code page lacks one."""
    try:
        "".join(MARKS.values()).encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return dict(zip(GRADES, ("(A)", "(B)", "(C)", "(D)"), strict=True))
    return MARKS


def marked(text: str, grade: str | None, marks: dict[str, str] = MARKS) -> str:
    """A value as plain text, followed by its grade's mark if it has one."""
    return f"{text} {marks[grade]}" if grade else text


def text_key(marks: dict[str, str] = MARKS) -> str:
    return "  ".join(f"{mark} {grade}" for grade, mark in marks.items())


HTML_KEY = " ".join(map(badge, GRADES))
