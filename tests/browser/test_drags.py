"""What a drag's short cuts must not change."""

import io

import numpy as np
import pytest
from chromium import box, drag, slider, value
from PIL import Image
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS

COMPARE = """([state, moves]) => {
    const open = values => {
        const el = document.body.appendChild(document.createElement("div"));
        const set = (name, value) => { values[name] = value; };
        const model = { get: name => values[name], set, save_changes() {}, on() {}, off() {} };
        const close = rareci.default.render({ model, el });
        return { el, close };
    };
    const moved = open(state);
    const sliders = moved.el.querySelectorAll("[type=range]");
    return moves.flatMap(([which, by]) => {
        const slider = sliders[which % sliders.length];
        slider.valueAsNumber += by;
        slider.dispatchEvent(new Event("input"));
        const fresh = open({ ...state });
        const parts = ".rc-picture, .rc-sentence, .rc-readout, .rc-hint";
        const [ours, theirs] = [moved, fresh].map(({ el }) => [...el.querySelectorAll(parts)]);
        const stale = ours.filter((part, i) => !part.isEqualNode(theirs[i]));
        fresh.close();
        return stale.map(part => `${part.className} at ${JSON.stringify(state)}`);
    });
}"""


@pytest.mark.parametrize("kind", EXPLORERS)
def test_a_moved_explorer_is_the_same_as_a_fresh_one(module, kind):
    explorer, rng = kind(), np.random.default_rng(0)
    moves = np.column_stack([rng.integers(0, 60, 80), rng.choice([-200, -9, -2, 2, 9, 200], 80)])
    state = {**explorer._state(), "_kind": explorer._kind}
    module.add_style_tag(content="html { overflow-y: scroll }")
    assert module.evaluate(COMPARE, [state, moves.tolist()]) == []


def test_the_words_catch_up_while_the_slider_is_held(show):
    page = show(rc.Explorer())
    drag(page, slider(page, "n"), 0.4, 0.5, 0.3, 0.45, release=False)
    n = int(box(page, "n").input_value().replace(",", ""))
    expect(page.locator(".rc-sentence")).to_contain_text(f"{n * 0.00036832:.0f} events")
    assert value(page, "coverage", "wilson") == pytest.approx(rc.coverage(n, 0.00036832))


def test_text_that_a_translator_has_replaced_still_changes(show):
    page = show(rc.Explorer())
    page.locator(".rc-sentence b span").evaluate("e => { e.innerHTML = '<font>8 Fälle</font>'; }")
    box(page, "n").fill("24,440")
    box(page, "n").press("Enter")
    expect(page.locator(".rc-sentence b")).to_have_text("9 events")


@pytest.mark.parametrize("param", ["n", "p", "alpha", "rel_moe"])
def test_axes_hold_still_during_a_drag(show, param):
    page = show(rc.Explorer())
    ticks = """() => [...document.querySelectorAll(".rc-picture text.rc-muted:not(.rc-halo)")]
        .map(text => text.outerHTML)"""
    before, picture = page.evaluate(ticks), page.locator(".rc-charts").inner_html()
    drag(page, slider(page, param), 0.5, 0.1, release=False)
    assert page.evaluate(ticks) == before
    assert page.locator(".rc-charts").inner_html() != picture
    page.mouse.up()
    assert page.evaluate(ticks) != before


def test_the_table_is_sketched_in_a_drag_as_it_is_written_at_rest(show):
    page = show(rc.TableExplorer(), fresh=True)
    page.clock.install()
    page.clock.pause_at(4e9)
    drag(page, slider(page, "p"), 0.9, 0.93, release=False)
    expect(page.locator("canvas")).to_be_visible()
    pictures = [page.locator(".rc-panel").screenshot()]
    page.clock.run_for(200)
    expect(page.locator("canvas")).to_have_count(0)
    pictures.append(page.locator(".rc-panel").screenshot())
    p = float(box(page, "p").input_value())
    last = page.locator('[data-readout="coverage"][data-method="wilson"]').last
    assert float(last.get_attribute("data-value")) == pytest.approx(rc.coverage(140, p))
    # Blurred, since a canvas places its letters a little differently.
    sketch, table = (np.asarray(Image.open(io.BytesIO(png)).reduce(12), float) for png in pictures)
    assert np.abs(sketch - table).mean() < 4
