"""What an address does to an explorer's settings."""

import html
import re
from urllib.parse import urlsplit

import pytest
from chromium import PAGES_WITH_QUESTIONS
from released_links import ADDED_SINCE, KEPT
from states import random_explorers, state_as_json

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS

BY_KIND = {explorer._schema.kind: explorer for explorer in EXPLORERS}
KINDS_LINKED = [link.partition(".")[0] for link, _ in KEPT]


@pytest.mark.parametrize(("link", "settings"), KEPT, ids=KINDS_LINKED)
def test_format_1_links_open_whole(node, link, settings):
    kind = link.partition(".")[0]
    opened = node.call("followLink", kind, f"?rareci=1&{link}")
    assert opened["problem"] is None
    arguments = node.open(kind, opened["state"]).python().partition("(")[2]
    assert (
        eval(f"dict({arguments}") == {"per": None} | ADDED_SINCE.get(BY_KIND[kind], {}) | settings
    )


@pytest.mark.parametrize("kind", EXPLORERS)
def test_a_link_from_python_opens_with_its_settings(node, kind):
    for explorer in random_explorers(kind, seed=2, count=10):
        opened = node.call("followLink", explorer._kind, urlsplit(explorer._address()).query)
        assert opened == {"state": state_as_json(explorer), "problem": None}


@pytest.mark.parametrize(
    "query",
    [
        "rareci=1&intervals.x=3&intervals.n=",
        "rareci=1&intervals.x=3&intervals.alpha=95",
        "rareci=1&intervals.x=30&intervals.n=20",
        "rareci=1&intervals.x=3&intervals.methods=wald,wil",
        "rareci=1&intervals.x=3&intervals.x=4",
        "rareci=1&intervals.x=3&intervals.__proto__=1",
        "rareci=1&intervals.x=%3Cimg%20src%3Dx%3E",
        "rareci=1&intervals.x=%E0%A4%A",
        "rareci=9&intervals.x=3",
        "rareci=1&interva.x=3",
    ],
)
def test_a_damaged_link_falls_back_and_says_so(node, query):
    opened = node.call("followLink", "intervals", f"?{query}")
    assert "This link is damaged" in opened["problem"]
    assert opened["state"] == state_as_json(rc.IntervalExplorer())


@pytest.mark.slow
def test_every_exercises_link_opens_without_a_complaint(node, site):
    pages = "".join((site / f"{name}.html").read_text("utf-8") for name in PAGES_WITH_QUESTIONS)
    links = set(re.findall(r'"explorers\.html(\?[^"#]*)#rareci-(\w+)"', html.unescape(pages)))
    assert len(links) > 80
    for query, kind in links:
        assert node.call("followLink", kind, query)["problem"] is None, query
