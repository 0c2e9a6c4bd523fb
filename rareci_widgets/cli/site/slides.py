"""A notebook that has been run, as a deck in one file. docs/teaching.md gives the conventions."""

import html
import re
from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import Any

from ...widgets import static_html
from .cells import (
    METHOD_NAME,
    formula_scripts,
    output_html,
    read_question,
    read_state,
    render_answer,
    render_inline,
    render_markdown,
)

# The start of a cell of speaker's notes, such as "Notes (2 minutes, optional):".
_NOTES = re.compile(
    r"\W*Notes\b(?:\W*(?P<minutes>\d+(?:\.\d+)?) min\w*)?(?P<optional>\W+optional)?[).:* ]*",
    re.IGNORECASE,
)


def _colour_methods(markup: str) -> str:
    """Give each method's name its colour, unless the name is inside a tag."""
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

    def add_fragment(self, markup: str) -> None:
        """Add text that appears at the next click."""
        self.parts.append(f'<div class="rareci-text fragment">{_colour_methods(markup)}</div>')

    def add_question(self, question: dict[str, Any]) -> None:
        """Add a question for a show of hands. Its answer appears one click later."""
        items = ""
        remarks = {}
        for letter, (text, remark) in zip(ascii_uppercase, question["choices"], strict=False):
            css_class = "rareci-right" if text == question["answer"] else ""
            items += f'<li class="{css_class}"><b>{letter}</b>{render_inline(text)}</li>'
            remarks[f"If they say {letter}"] = remark
        remarks["If too low"] = question["too_low"]
        remarks["If too high"] = question["too_high"]

        self.parts.append(f"<p>{render_inline(question['text'])}</p>")
        if items:
            self.parts.append(f'<ol class="rareci-vote">{items}</ol>')
        answer = render_answer(question)
        self.add_fragment(f"<p>{answer}</p>")
        self.notes.append(f"<p>Answer: {answer}</p>")
        for case, remark in remarks.items():
            if remark:
                self.notes.append(f"<p><b>{case}:</b> {render_inline(remark)}</p>")

    def add_explorer(self, markup: str, steps: list[dict[str, Any]]) -> None:
        """Add an explorer, with one click for each of its steps."""
        self.parts.append(markup + '<span class="rareci-step fragment"></span>' * len(steps))
        if steps:
            items = "".join(f"<li>{render_inline(step['text'])}</li>" for step in steps)
            self.notes.append(f"<p>The clicks:</p><ol>{items}</ol>")

    def add(self, markup: str) -> None:
        """Add a cell's output or some text, in the way that suits it."""
        if question := read_question(markup):
            self.add_question(question)
        elif explorer := read_state(markup, "rareci-copy"):
            self.add_explorer(markup, explorer.get("steps", []))
        elif markup.startswith(("<img", '<div class="rareci-scene-copy"')):
            self.parts.append(markup)
        elif any("fragment" in part for part in self.parts):
            self.add_fragment(markup)
        else:
            self.parts.append(f'<div class="rareci-text">{_colour_methods(markup)}</div>')

    def render(self) -> str:
        attributes = f'class="rareci-slide" data-minutes="{self.minutes:g}"'
        if self.optional:
            attributes += " data-optional"
        notes = f'<aside class="notes">{"".join(self.notes)}</aside>'
        return f"<section {attributes}>{''.join(self.parts)}{notes}</section>"


def _split_into_slides(notebook: Any) -> list[_Slide]:
    slides: list[_Slide] = []
    for cell in notebook.cells:
        text = cell.source.strip() if cell.cell_type == "markdown" else ""
        if re.match(r"##? ", text):
            heading, _, rest = text.partition("\n")
            slides.append(_Slide([render_markdown(heading)]))
            if rest:
                slides[-1].add(render_markdown(rest))
        elif not slides:  # What comes before the first heading is for whoever edits the notebook.
            continue
        elif notes := _NOTES.match(text):
            slides[-1].minutes += float(notes["minutes"] or 0)
            if notes["optional"]:
                slides[-1].optional = True
            slides[-1].notes.insert(0, render_markdown(text[notes.end() :]))
        elif text:
            slides[-1].add_fragment(render_markdown(text))
        for output in cell.get("outputs", []):
            slides[-1].add(output_html(cell, output))
    if not slides:
        raise ValueError("There are no slides. Start each with a Markdown cell such as: ## A title")
    return slides


def render_deck(notebook: Any) -> str:
    slides = _split_into_slides(notebook)
    sections = "".join(slide.render() for slide in slides)
    first_heading = re.sub(r"<.*?>", "", slides[0].parts[0]).strip()
    title = html.escape(html.unescape(first_heading))
    # With this class, reveal.js leaves printing to our own style sheet.
    return (
        '<!doctype html>\n<html lang="en" class="print-pdf"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{title}</title>'
        f"<style>{static_html.bundle('typefaces', 'css')}aside.notes{{display:none}}</style></head>"
        f'<body><main class="reveal"><div class="slides">{sections}</div></main>'
        f"<script>{static_html.bundle('slides')}</script>{formula_scripts(sections)}</body></html>\n"
    )
