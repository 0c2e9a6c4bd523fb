"""The words that tables use for their columns, their gaps and their totals.

The browser reads the same file. Its patterns are for text that `tidy` has been through.
"""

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
    return "" if cell is None or type(cell).__name__ in ("NAType", "NaTType") else str(cell)


def one_line(cell: object) -> str:
    return " ".join(as_text(cell).split())


def tidy(cell: object) -> str:
    return one_line(cell).lower()
