"""The built book in Firefox and in WebKit, which is Safari's engine."""

import io
import os
from xml.etree import ElementTree

import pandas as pd
import pytest
from engines import Firefox, WebKit, eventually

import rareci_widgets as rc

P = 0.00036832
BUTTON = ".rc-tools button:nth-last-of-type({})"
READ = "return document.querySelector(arguments[0])?.getAttribute(arguments[1])"
WALD = '[data-readout="coverage"][data-method="wald"]'


@pytest.fixture(params=[Firefox, WebKit])
def window(request, tmp_path):
    if not os.environ.get("RARECI_REQUIRE_BROWSER"):
        pytest.skip("starts other browsers; set RARECI_REQUIRE_BROWSER=1 to run it")
    with request.param(tmp_path) as engine:
        engine.start()
        yield engine


def test_a_drag_gives_pythons_number_and_downloads_arrive(site, window):
    window.go((site / "explorers.html").as_uri())
    before = eventually(lambda: window.run(READ, WALD, "data-value"))
    assert float(before) == pytest.approx(rc.coverage(21_720, P, method="wald"))
    window.drag('input[type=range][data-param="n"]', 0.37, 0.4, 0.45)
    eventually(lambda: window.run(READ, WALD, "data-value") != before)
    typed = window.run('return document.querySelector("input[type=text][data-param=n]").value')
    n = int(typed.replace(",", ""))
    assert n > 100_000
    expected = pytest.approx(rc.coverage(n, P, method="wald"))
    eventually(lambda: float(window.run(READ, WALD, "data-value")) == expected)

    csv = window.download(BUTTON.format(1), "rareci-performance.csv")
    table = pd.read_csv(io.StringIO(csv)).query("method == 'wald'")
    assert table.coverage.tolist() == pytest.approx(
        rc.coverage(table.n, table.p, method="wald").tolist()
    )
    picture = ElementTree.fromstring(window.download(BUTTON.format(2), "rareci-performance.svg"))
    assert "Coverage" in "".join(picture.itertext())
    assert "var(" not in str([shape.get("stroke") for shape in picture.iter()])


def test_a_question_takes_an_answer_and_the_deck_takes_a_click(site, window):
    press = "document.querySelector(arguments[0]).dispatchEvent(new KeyboardEvent('keydown', {}))"
    press = press.replace("{}", "{ key: arguments[1], bubbles: true }")
    shown = "return document.querySelector('.rareci').getBoundingClientRect().height > 0"
    window.go((site / "12-ceilings.html").as_uri())
    eventually(lambda: window.run(READ, ".rareci-covering", "class"))
    assert not window.run(shown)
    window.run("document.querySelector('[data-answer]').value = '22%'")
    window.run(press, "[data-answer]", "Enter")
    assert (window.run(READ, ".rareci-question", "data-result"), window.run(shown)) == (
        "right",
        True,
    )

    window.go((site / "slides.html").as_uri())
    eventually(lambda: window.run(READ, ".reveal.ready", "class"))
    window.run(press, "body", "PageDown")
    assert window.run("return document.querySelector('.present h2').textContent") == "Two studies"
