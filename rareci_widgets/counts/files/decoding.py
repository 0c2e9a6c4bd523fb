"""Decoding a text file, whose encoding may have to be guessed."""

import codecs
import contextlib
import os
import re

import charset_normalizer

from ...inputs.checks import show
from ...inputs.errors import Argument, InputError, Parts, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN = ["cp1252", "cp1250", "cp1254", "cp1257", "mac_roman"]
_OTHER_ALPHABETS = ["cp1251", "cp1253", "cp1255", "cp1256"]
_EAST_ASIAN = ["gbk", "cp932", "cp949", "cp950"]
_CODE_PAGES = [*_LATIN[1:4], *_OTHER_ALPHABETS, *_EAST_ASIAN]
# Read as Western European, other scripts come out as runs of accents or as symbols inside words.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|\ufffd|[a-zA-Z][£¥³¹¼¾¿][a-z]|(?<![\w])[£¥¯][a-zà-ÿ]")


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    if start.count(0) > len(start) / 8:  # Digits and delimiters have a zero byte in UTF-16.
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    # Text in a code page seldom passes for UTF-8, so mostly valid UTF-8 is UTF-8 with a fault.
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd") - data.count("\ufffd".encode())
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return "utf-8" if faults <= beyond_ascii / 4 else None


def _decodings(sample: bytes, word: bytes, encodings: list[str]) -> dict[str, str]:
    """Map each distinct decoding of a word to the first code page that gives it."""
    readings: dict[str, str] = {}
    for encoding in encodings:
        with contextlib.suppress(UnicodeDecodeError):
            sample.decode(encoding)
            readings.setdefault(word.decode(encoding), encoding)
    return readings


def _guess_code_page(data: bytes, name: str) -> str:
    """Guess the code page, and warn of the guess with some other readings of one word."""
    words = re.findall(rb"[^,;\t\r\n]*[\x80-\xff][^,;\t\r\n]*", data[:1_000_000]) or [data]
    sample = b" ".join(words[:2000])
    encoding = "cp1252"
    if _NOT_WESTERN.search(sample.decode(encoding, "replace")):
        best = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = best.encoding if best else encoding
    alternatives = _LATIN
    if encoding not in _LATIN or sum(byte > 127 for byte in sample) > len(sample) / 2:
        alternatives = _EAST_ASIAN + _OTHER_ALPHABETS
        if encoding in _OTHER_ALPHABETS:
            alternatives = _OTHER_ALPHABETS[:2] + _EAST_ASIAN
    # The word on which the code pages differ most is the one to judge them by.
    word = max(
        words[:20], key=lambda word: len(_decodings(sample, word, [encoding, *alternatives]))
    )
    readings = _decodings(sample, word, [encoding, *alternatives])
    # A long word is shown from a little before the first letter that they differ on.
    shared = len(os.path.commonprefix(list(readings)))  # noqa: RUF071
    start = max(shared - 20, 0) if len(word) > 50 and len(readings) > 1 else 0
    advice: Parts = ()
    others = [(text, code) for text, code in readings.items() if code != encoding]
    for text, code in others[:4]:
        if advice:
            advice += ("; ",)
        advice += (Argument("encoding", code), f" gives {show(text[start:])}")
    warn(
        f"{name} is not Unicode, so it was read as {encoding}, giving "
        f"{show(word.decode(encoding, 'replace')[start:])}. If that is wrong, ",
        *(advice or ("set ", Argument("encoding"), " to the file's code page")),
        ".",
    )
    return encoding


def decode_text(data: bytes, name: str, encoding: str | None) -> str:
    encoding = encoding or _unicode_form(data) or _guess_code_page(data, name)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"Unknown encoding {show(encoding)}. Try 'utf-8' or 'cp1252'.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"{name} is not valid {encoding} at line {line}. Set ",
            Argument("encoding"),
            " to the file's own, or save it as UTF-8.",
        ) from None
    if "\0" in text:
        raise ValueError(f"{name} is not a text file. Save the table as CSV, TSV or xlsx.")
    return text.lstrip("\ufeff")
