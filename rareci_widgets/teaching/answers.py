"""Worked answers."""

import html
import textwrap


class Answer:
    """An answer, folded until the reader asks for it. `Exercise` also checks the reader's own."""

    def __init__(self, text: str) -> None:
        self.text = " ".join(text.split())

    def __repr__(self) -> str:
        return textwrap.fill(self.text, 88)

    def _repr_html_(self) -> str:
        return (
            '<details class="rareci-answer"><summary style="display:list-item;cursor:pointer">'
            f"Show the answer</summary><p>{html.escape(self.text)}</p></details>"
        )
