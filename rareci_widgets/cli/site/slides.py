"""A notebook that has been run, as a deck in one file. docs/teaching.md gives the conventions."""

import html
import re
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import Any

from ...widgets import copies
from .cells import (
    METHOD_NAME,
    answer_to,
    block,
    inline,
    output_html,
    question_in,
    state_of,
    with_formulas,
)

_NOTES = re.compile(
    r"\W*Notes\b(?:\W*(\d+(?:\.\d+)?) min\w*)?(\W+optional)?[).:* ]*", re.IGNORECASE
)


def _coloured(markup: str) -> str:
    """Methods' names, other than inside a tag, in their colours."""
    return re.sub(
        rf"{METHOD_NAME}(?![^<]*>)",
        lambda name: f'<span class="is-{name[0].lower()}">{name[0]}</span>',
        markup,
    )


@dataclass
class _Slide:
    parts: list[str]
    notes: list[str] = field(default_factory=list)
    minutes: float = 0
    optional: bool = False

    def reveal(self, markup: str) -> None:
        self.parts.append(f'<div class="rareci-text fragment">{_coloured(markup)}</div>')

    def ask(self, question: dict[str, Any]) -> None:
        """A show of hands, with its answer one click later."""
        options = list(zip(ascii_uppercase, question["choices"], strict=False))
        items = "".join(
            f'<li class="{"rareci-right" * (text == question["answer"])}"><b>{letter}</b>'
            f"{inline(text)}</li>"
            for letter, (text, _) in options
        )
        self.parts.append(f"<p>{inline(question['text'])}</p>")
        self.parts.append(f'<ol class="rareci-vote">{items}</ol>' * bool(items))
        answer = answer_to(question)
        self.reveal(f"<p>{answer}</p>")
        errors = [(f"If they say {letter}", remark) for letter, (_, remark) in options]
        errors += [("If too low", question["too_low"]), ("If too high", question["too_high"])]
        self.notes.append(f"<p>Answer: {answer}</p>")
        self.notes += [f"<p><b>{case}:</b> {inline(text)}</p>" for case, text in errors if text]

    def show(self, markup: str) -> None:
        if question := question_in(markup):
            self.ask(question)
        elif explorer := state_of(markup, "rareci-copy"):
            steps = explorer.get("steps", [])
            self.parts.append(markup + '<span class="rareci-step fragment"></span>' * len(steps))
            listed = "".join(f"<li>{inline(step['text'])}</li>" for step in steps)
            self.notes.append(f"<p>The clicks:</p><ol>{listed}</ol>" * bool(steps))
        elif markup.startswith(("<img", '<div class="rareci-scene-copy"')):
            self.parts.append(markup)
        elif any("fragment" in part for part in self.parts):
            self.reveal(markup)
        else:
            self.parts.append(f'<div class="rareci-text">{_coloured(markup)}</div>')


def _slides(notebook: Any) -> list[_Slide]:
    slides: list[_Slide] = []
    for cell in notebook.cells:
        text = cell.source.strip() if cell.cell_type == "markdown" else ""
        if re.match(r"##? ", text):
            heading, _, rest = text.partition("\n")
            slides.append(_Slide([block(heading)]))
            if rest:
                slides[-1].show(block(rest))
        elif not slides:  # What comes before the first heading is for whoever edits the notebook.
            continue
        elif notes := _NOTES.match(text):
            slides[-1].minutes += float(notes[1] or 0)
            slides[-1].optional |= bool(notes[2])
            slides[-1].notes.insert(0, block(text[notes.end() :]))
        elif text:
            slides[-1].reveal(block(text))
        for output in cell.get("outputs", []):
            slides[-1].show(output_html(cell, output))
    if not slides:
        raise ValueError("There are no slides. Start each with a Markdown cell such as: ## A title")
    return slides


def deck(notebook: Any) -> str:
    slides, sections = _slides(notebook), ""
    for slide in slides:
        times = f'data-minutes="{slide.minutes:g}"' + " data-optional" * slide.optional
        notes = f'<aside class="notes">{"".join(slide.notes)}</aside>'
        sections += f'<section class="rareci-slide" {times}>{"".join(slide.parts)}{notes}</section>'
    title = html.escape(html.unescape(re.sub(r"<.*?>", "", slides[0].parts[0]).strip()))
    # With this class, reveal.js leaves printing to our own style sheet.
    return (
        '<!doctype html>\n<html lang="en" class="print-pdf"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{title}</title>'
        f"<style>{copies.bundle('typefaces', 'css')}aside.notes{{display:none}}</style></head>"
        f'<body><main class="reveal"><div class="slides">{sections}</div></main>'
        f"<script>{copies.bundle('slides')}</script>{with_formulas(sections)}</body></html>\n"
    )
