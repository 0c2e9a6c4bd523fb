"""Whole outputs, held in data/pinned. A case is a line that starts with "$ ", then its output.

To add a case, add its line. To accept new outputs, run the tests with RARECI_REPIN=1 and without
workers (-n 0), and read the diff.
"""

import os
import re
from pathlib import Path

FOLDER = Path(__file__).parent / "data/pinned"


def _rounded(text):
    """The last digits of a double differ between machines."""
    return re.sub(r"\d+\.\d{10,}(e-?\d+)?", lambda number: f"{float(number[0]):.7g}", text)


class Pins:
    def __init__(self, name):
        self.file = FOLDER / f"{name}.txt"
        _, *parts = re.split(r"^\$ (.*)\n", self.file.read_text("utf-8"), flags=re.MULTILINE)
        self.cases = dict(zip(parts[::2], (text.strip("\n") for text in parts[1::2]), strict=True))

    def check(self, case, output):
        output = "\n".join(map(str.rstrip, _rounded(output).splitlines())).strip("\n")
        if os.environ.get("RARECI_REPIN"):
            self.cases[case] = output
            sections = (f"$ {line}\n{text}\n" for line, text in self.cases.items())
            self.file.write_text("\n".join(sections), "utf-8")
        assert output == self.cases[case]
