"""An assessed table as a file. A user's text stays text in every format."""

from pathlib import Path

import pandas as pd

from ..counts.assessment.assessed import Assessed
from ..output.saving import replacing
from .page import write_html
from .spreadsheets import write_csv, write_xlsx

_WRITERS = {".html": write_html, ".csv": write_csv, ".xlsx": write_xlsx}


def check_destination(source: Path, out: Path) -> None:
    if out.suffix.lower() not in _WRITERS:
        raise ValueError(f"The report must end in {', '.join(_WRITERS)}, but got {out.name!r}.")
    if out.exists() and source.exists() and out.samefile(source):
        raise ValueError(f"The report would overwrite its input, {source}. Choose another name.")


def write_report(table: pd.DataFrame, out: Path) -> None:
    with replacing(out) as scratch:
        _WRITERS[out.suffix.lower()](Assessed(table), scratch)
