"""Text as LaTeX that pdflatex prints as it was written."""

import re
import unicodedata

from .grid import SUBSCRIPT, UserText

_SUPERSCRIPTS = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "-0123456789")
_ACCENTS = {"\N{COMBINING TILDE}": "tilde", "\N{COMBINING CIRCUMFLEX ACCENT}": "hat"}
_GREEK = "αβγδζηθικμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"


def _greek_command(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1]
    return "\\" + (name.capitalize() if letter.isupper() else name.lower())


_MATH = {letter: _greek_command(letter) for letter in _GREEK} | {
    "ε": r"\varepsilon",
    "λ": r"\lambda",
    "Λ": r"\Lambda",
    "µ": r"\mu",
    "±": r"\pm",
    "×": r"\times",
    "·": r"\cdot",
    "−": "-",
    "≤": r"\leq",
    "≥": r"\geq",
    "≈": r"\approx",
    "★": r"\star",
    "<": "<",
    ">": ">",
    "|": "|",
}
_TEXT = {character: "\\" + character for character in "_%&#${}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    '"': r"\texttt{\char34}",
    "`": r"\`{}",
    # After the end of a row, these two would be read as its options.
    "[": "{[}",
    "*": "{*}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "…": r"\dots{}",
    "°": r"$^\circ$",
    "½": "1/2",
}
# The accented Latin letters that LaTeX's T1 encoding has.
LATIN_LETTER = re.compile("(?![×÷ĦħĸĿŀŉŦŧſ])[À-ſȘ-ț]")
# It marks a character that only XeLaTeX and LuaLaTeX can print.
IF_UNICODE = r"\ifdefined\Umathchar"
_TOKEN = re.compile(
    f"{SUBSCRIPT.pattern}|[{_SUPERSCRIPTS}]+|[pε][{''.join(_ACCENTS)}]|.", re.DOTALL
)


def _character(character: str) -> str:
    if character in _MATH:
        return f"${{{_MATH[character]}}}$"
    if character in _TEXT:
        return _TEXT[character]
    if character.isascii() or LATIN_LETTER.match(character):
        return character
    return rf"{{{IF_UNICODE} {character}\else[U+{ord(character):04X}]\fi}}"


def escape(text: str) -> str:
    """One line of text. A character that pdflatex lacks is printed as its code point."""

    def convert(match: re.Match[str]) -> str:
        token = match[0]
        if match[1]:
            return rf"\_{match[1]}" if isinstance(text, UserText) else f"$_{match[1]}$"
        if token[0] in _SUPERSCRIPTS:
            return f"$^{{{token.translate(_LOWERED)}}}$"
        if token[1:] in _ACCENTS:
            return rf"$\{_ACCENTS[token[1]]}{{{_MATH.get(token[0], token[0])}}}$"
        if token == "-" and match.string.startswith("-", match.end()):
            return "-{}"  # Two hyphens would join into a dash.
        return _character(token)

    latex = _TOKEN.sub(convert, unicodedata.normalize("NFC", text))
    if isinstance(text, UserText):
        return latex
    return latex.replace("$$_", "_")  # A subscript belongs in the same formula as its symbol.
