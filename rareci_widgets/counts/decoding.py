"""The text of a file whose encoding nobody wrote down."""

import codecs
import re

import charset_normalizer

from ..inputs.checks import show, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
_CODE_PAGES += ["cp932", "cp949", "cp950", "gbk"]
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


def _code_page(data: bytes, name: str) -> str:
    """A guess, since a code page leaves no mark. The guess is never silent."""
    words = re.findall(rb"[^,;\t\r\n]*[\x80-\xff][^,;\t\r\n]*", data[:1_000_000]) or [data]
    sample = b" ".join(words[:2000])
    encoding = "cp1252"
    if _NOT_WESTERN.search(sample.decode(encoding, "replace")):
        best = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = best.encoding if best else encoding
    warn(
        f"{name} is not Unicode, so it was read as {encoding}, giving "
        f"{show(words[0].decode(encoding, 'replace'))}. If that is wrong, set encoding to the "
        "file's code page, or save it as UTF-8."
    )
    return encoding


def decoded(data: bytes, name: str, encoding: str | None) -> str:
    encoding = encoding or _unicode_form(data) or _code_page(data, name)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"Unknown encoding {show(encoding)}. Try 'utf-8' or 'cp1252'.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(
            f"{name} is not valid {encoding} at line {line}. Set encoding to the file's own, "
            "or save it as UTF-8."
        ) from None
    if "\0" in text:
        raise ValueError(f"{name} is not a text file. Save the table as CSV, TSV or xlsx.")
    return text.lstrip("\ufeff")
