"""The words that tables use for their columns, their gaps and their totals.

The browser reads the same file. Its patterns are for text that `tidy` has been through.
"""

import datetime
import json
import math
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
        return "" if math.isnan(cell) else f"{cell:.15g}"
    if cell is None or type(cell).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    return str(cell)


def one_line(cell: object) -> str:
    """A cell's text, with each run of white space as one space."""
    return " ".join(as_text(cell).split())


def tidy(cell: object) -> str:
    """A cell's text on one line, in lower case."""
    return one_line(cell).lower()


def name_as_words(name: object) -> str:
    """A column's name as words: "nEvents" and "n_events" are "n events"."""
    split_at_capitals = re.sub(r"([a-z])([A-Z])", r"\1 \2", str(name))
    return tidy(re.sub(r"[_.]", " ", split_at_capitals))


def plain(name: object) -> str:
    """A name without case or punctuation. A % stays, so that a rate is not taken for a count."""
    return re.sub(r"[^\w%]|_", "", str(name).casefold())


def names_expected(name: object) -> bool:
    """Whether a column's name says that it holds expected counts."""
    return plain(name) in USUAL["expected"] or bool(EXPECTED_WORDS.search(name_as_words(name)))


def share_matching(texts: list[str], pattern: re.Pattern[str]) -> float:
    """The share of the first 5,000 texts that match a pattern, leaving out empty ones."""
    filled = [text for text in texts[:5000] if text]
    matching = [text for text in filled if pattern.fullmatch(text)]
    return len(matching) / len(filled) if filled else 0.0


def could_name(name: object, texts: list[str]) -> bool:
    """Whether a column may hold the rows' labels, and not percentages, measurements or counts."""
    if "%" in str(name) or share_matching(texts, MEASUREMENT) >= 0.2:
        return False
    words = name_as_words(name)
    has_count_word = any(each.search(words) for each in (EVENT_WORDS, EITHER_WORDS, TRIAL_WORDS))
    if not has_count_word or NOT_COUNT_WORDS.search(words):
        return True
    return share_matching(texts, re.compile(r"[\d,]+")) <= 0.8
