"""The colours, each of which means one thing wherever it is used. The page reads the same file.

`event` is a rare event itself, `good` a goal or a target, and `bad` a miss or a fault. Each method
has its own. Everything else is grey, including an interval that holds p.
"""

import json
from importlib import resources

_LIGHT_AND_DARK: dict[str, list[str]] = json.loads(
    resources.files(__package__).joinpath("palette.json").read_text("utf-8")
)
# For paper, and for matplotlib.
LIGHT = {name: light for name, (light, _) in _LIGHT_AND_DARK.items()}
# Declarations of --rc-paper and the rest, which follow the element's `color-scheme`.
CSS = "".join(
    f"--rc-{name}:light-dark({light},{dark});" for name, (light, dark) in _LIGHT_AND_DARK.items()
)
