"""Worked answers."""

import html

from .results import Sentence


class Answer(Sentence):
    """A worked answer, which stays folded until the reader asks for it.

    Parameters
    ----------
    text : str
        The answer, as plain text.

    See Also
    --------
    Exercise : A question that also checks the reader's own answer.
    Sentence : A result that is shown at once.

    Examples
    --------
    >>> rc.teaching.Answer(f"Three in 300 is {3 / 300:.0%}.")
    Three in 300 is 1%.
    """

    def _repr_html_(self) -> str:
        return (
            '<details class="rareci-answer"><summary style="display:list-item;cursor:pointer">'
            f"Show the answer</summary><p>{html.escape(self.text)}</p></details>"
        )
