"""Worked answers."""

import html

from .results import Sentence


class Answer(Sentence):
    """An answer, folded until the reader asks for it. `Exercise` also checks the reader's own."""

    def _repr_html_(self) -> str:
        return (
            '<details class="rareci-answer"><summary style="display:list-item;cursor:pointer">'
            f"Show the answer</summary><p>{html.escape(self.text)}</p></details>"
        )
