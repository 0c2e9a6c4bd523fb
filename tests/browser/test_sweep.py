"""Every explorer is laid out sensibly, wherever its sliders are."""

import itertools
from pathlib import Path

import numpy as np
import pytest
from headless import run_copied_python
from states import state_as_json

from rareci_widgets.widgets import EXPLORERS

MOVE = """([positions, options, dragging]) => {
    const root = document.querySelector(".rareci");
    for (const share of options) {
        const all = root.querySelectorAll("[data-option]");
        all[Math.floor(share * all.length)].click();
        const units = root.querySelector('[data-option="per"]');
        units.selectedIndex = Math.floor(1000 * share) % units.length;
        units.dispatchEvent(new Event("change"));
    }
    const faults = [];
    root.querySelectorAll("input[type=range]").forEach((slider, i) => {
        if (positions[i] === null || slider.closest("[hidden]")) return;
        if (dragging) slider.dispatchEvent(new Event("pointerdown"));
        slider.value = positions[i];
        slider.dispatchEvent(new Event("input"));
        if (dragging) faults.push(...inspectExplorer(root));
        window.dispatchEvent(new Event("pointerup"));
    });
    [...root.querySelectorAll("button")].find(b => b.textContent === "Copy as Python").click();
    if (!root.querySelector("[data-method]")) faults.push("no read-outs");
    return [[...faults, ...inspectExplorer(root)], root.explorer.get()];
}"""


@pytest.mark.parametrize("width", [360, 640, 1000])
@pytest.mark.parametrize("kind", EXPLORERS)
def test_any_position_draws_sensibly_and_can_be_copied_as_python(show, kind, width):
    page, rng = show(kind(), width=width), np.random.default_rng(width)
    page.add_script_tag(path=Path(__file__).with_name("inspect.js"))
    count = page.locator("input[type=range]").count()
    corners = [
        [*ends, *[None] * count] for ends in itertools.product((0, 1000), repeat=min(count, 4))
    ]
    anywhere = rng.integers(-100, 1100, (24, count)).clip(0, 1000).tolist()
    faults = []
    for i, positions in enumerate(corners + anywhere):
        options = rng.random(2 * (i >= len(corners))).tolist()
        seen, state = page.evaluate(MOVE, [positions, options, i % 3 == 2])
        twin = run_copied_python(page.locator(".rc-copied code").inner_text())
        assert state_as_json(twin) == state
        faults += [f"{fault} at {twin!r}" for fault in seen[:2]]
    assert not faults, "\n".join(faults[:12])
