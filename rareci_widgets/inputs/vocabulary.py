"""The words that tables use for their columns, their gaps and their totals.

The browser reads the same file. Its patterns are for text that `tidy` has been through.
"""

import datetime
import json
import re
from importlib import resources

_WORDS = json.loads(resources.files(__package__).joinpath("vocabulary.json").read_text("utf-8"))

USUAL = {role: set(names.split()) for role, names in _WORDS["usual"].items()}
EVENT_WORDS = re.compile(_WORDS["eventWords"])
EITHER_WORDS = re.compile(_WORDS["eitherWords"])
TRIAL_WORDS = re.compile(_WORDS["trialWords"])
EXPOSURE_WORDS = re.compile(_WORDS["exposureWords"])
NOT_COUNT_WORDS = re.compile(_WORDS["notCountWords"])
EXPECTED_WORDS = re.compile(_WORDS["expectedWords"])
NON_EVENT_WORDS = re.compile(_WORDS["nonEventWords"])
TIME_WORDS = re.compile(_WORDS["timeWords"])
DATE = re.compile(_WORDS["date"])
MEASUREMENT = re.compile(_WORDS["measurement"])
DASH = re.compile(_WORDS["dash"])
MISSING = re.compile(_WORDS["missing"])
NO_LABEL = re.compile(_WORDS["noLabel"])
YES = re.compile(_WORDS["yes"])
NO = re.compile(_WORDS["no"])
TOTAL = re.compile(_WORDS["total"])
PERHAPS_TOTAL = re.compile(_WORDS["perhapsTotal"])
FOOTNOTE = re.compile(_WORDS["footnote"])
PERHAPS_FOOTNOTE = re.compile(_WORDS["perhapsFootnote"])


def as_text(cell: object) -> str:
    """A cell as a spreadsheet would show it. A missing value is empty."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return "" if cell != cell else f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell == cell:
        return str(cell).removesuffix(" 00:00:00")
    return "" if cell is None or type(cell).__name__ in ("NAType", "NaTType") else str(cell)


def one_line(cell: object) -> str:
    return " ".join(as_text(cell).split())


def tidy(cell: object) -> str:
    return one_line(cell).lower()


def spaced(name: object) -> str:
    """A column's name as words: "nEvents" and "n_events" are "n events"."""
    return tidy(re.sub(r"[_.]", " ", re.sub(r"([a-z])([A-Z])", r"\1 \2", str(name))))


def plain(name: object) -> str:
    """A name without case or punctuation. A % stays, so that a rate is not taken for a count."""
    return re.sub(r"[^\w%]|_", "", str(name).casefold())


def names_expected(name: object) -> bool:
    return plain(name) in USUAL["expected"] or bool(EXPECTED_WORDS.search(spaced(name)))


def share_matching(texts: list[str], pattern: re.Pattern[str]) -> float:
    """Among the first of them that are filled."""
    filled = [text for text in texts[:5000] if text]
    return sum(bool(pattern.fullmatch(text)) for text in filled) / max(len(filled), 1)


def could_name(name: object, texts: list[str]) -> bool:
    """Whether a column may hold labels. One of measurements, or of other counts, names nothing."""
    counted = any(words.search(spaced(name)) for words in (EVENT_WORDS, EITHER_WORDS, TRIAL_WORDS))
    counted &= not NOT_COUNT_WORDS.search(spaced(name))
    counts = counted and share_matching(texts, re.compile(r"[\d,]+")) > 0.8
    return share_matching(texts, MEASUREMENT) < 0.2 and not counts and "%" not in str(name)
