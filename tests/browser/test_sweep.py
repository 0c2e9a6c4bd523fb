import contextlib
import itertools
from pathlib import Path

import numpy as np
import pytest

import rareci_widgets as rc
from rareci_widgets.numerics.arrays import flat
from rareci_widgets.stats.intervals.methods import METHODS
from rareci_widgets.stats.planning.formula import size_for_half_width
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
    const readouts = [...root.querySelectorAll("[data-method]")].map(e => ({ ...e.dataset }));
    return [[...faults, ...inspectExplorer(root)], readouts];
}"""


def ceiling_readouts(twin):
    options = {"lot_size": twin.lot_size, "alpha": twin.alpha}
    plan = rc.ceiling_plan(twin.limit, allowed=twin.allowed, **options)
    found = {"n": plan.n, "chance": plan.chance(twin.p)}
    with contextlib.suppress(ValueError):  # Then the explorer must show none either.
        fair = rc.ceiling_plan(twin.limit, p=twin.p, power=twin.power, **options)
        found["allowance"] = fair.allowed
    return {"exact": found}


def stopping_readouts(twin):
    plan, p = rc.stopping_plan(twin.rel_moe, method=twin.method, alpha=twin.alpha), twin.p
    costs = {"median_trials": plan.trials(p), "trials": plan.trials(p, 0.9)}
    chances = {"chance": plan.chance(p, twin.cap), "coverage": plan.coverage(p)}
    return {twin.method: {"events": plan.events, **costs, **chances}}


def rate_readouts(twin):
    found = twin.to_frame().set_index("method").to_dict("index")
    for method in found if twin.x else ():
        found[method]["coverage"] = rc.rate_coverage(1, twin.x, method=method, alpha=twin.alpha)
    if twin.limit:
        needed = rc.exposure_for_ceiling(twin.limit, allowed=twin.x, alpha=twin.alpha)
        found["exact"]["exposure_for_ceiling"] = needed
    return found


def comparison_readouts(twin):
    found = twin.to_frame().set_index("method").to_dict("index")
    truth = twin.n1, twin.x1 / twin.n1, twin.n2, twin.x2 / twin.n2
    for method in found if min(twin.x1, twin.x2) <= 300 else ():
        with contextlib.suppress(ValueError):
            coverage = getattr(rc, f"{twin.measure}_coverage")
            found[method]["coverage"] = coverage(*truth, method=method, alpha=twin.alpha)
    return found


def assumptions_readouts(twin):
    if twin.x is not None:
        found = twin.to_frame().set_index("method").to_dict("index")
        # The page does not chase a bound that it would show as 0.
        found["allowed"]["lower"] *= twin.x >= 0.02 * getattr(twin.result.design, "deff", 1)
        return found
    design, case, found = twin.result, (twin.n, twin.p), {"wilson": {}, "allowed": {}}
    count, plan = (
        twin.n * design._observed_chance(twin.p),
        {"rel_moe": twin.rel_moe, "alpha": twin.alpha},
    )
    ordinary = METHODS["wilson"].bounds(*flat(count, twin.n, twin.alpha))
    validated = twin.design == "test" and (twin.known_positives or twin.known_negatives)
    typical = round(count) if validated and count < 1 else count
    allowed = design._bounds(*flat(typical, twin.n, twin.alpha))
    for name, bounds in (("wilson", ordinary), ("allowed", allowed)):
        found[name]["rel_moe"] = (bounds[1] - bounds[0]).item() / (2 * twin.p)
        if twin.design != "looks" or twin.n * twin.p <= 2000:
            method = None if name == "allowed" else name
            found[name]["coverage"] = design.coverage(*case, method=method, alpha=twin.alpha)
    found["wilson"]["sample_size"] = rc.sample_size(twin.p, **plan)
    with contextlib.suppress(ValueError):
        found["allowed"]["sample_size"] = design.sample_size(twin.p, **plan)
    return found


BY_METHOD = {
    rc.AssumptionsExplorer: assumptions_readouts,
    rc.CeilingExplorer: ceiling_readouts,
    rc.StoppingExplorer: stopping_readouts,
    rc.RateExplorer: rate_readouts,
    rc.ComparisonExplorer: comparison_readouts,
}


def expected_readouts(twin):
    """Python's value for each read-out, by name and method."""
    for kind, readouts in BY_METHOD.items():
        if isinstance(twin, kind):
            found = readouts(twin)
            return {(name, method): [v] for method in found for name, v in found[method].items()}
    if isinstance(twin, rc.SamplingExplorer):
        found = {"coverage": rc.coverage(twin.n, twin.p, method=twin.method, alpha=twin.alpha)}
        found |= {"running_coverage": twin.to_frame().hit.mean(), "draws": twin.draws}
        return {(name, twin.method): [number] for name, number in found.items()}
    expected = {}
    if not isinstance(twin, rc.Explorer):
        frame = twin.to_frame().rename(
            columns={"n": "sample_size", "assured_n": "assured_sample_size"}
        )
        for method, rows in frame.groupby("method"):
            expected |= {(name, method): rows[name].tolist() for name in rows}
    if isinstance(twin, rc.Explorer | rc.TradeoffExplorer):
        for method in twin.methods:
            options = {"method": method, "alpha": twin.alpha}
            n = twin.n or expected["sample_size", method][-1]
            if isinstance(twin, rc.TradeoffExplorer):
                inside = itertools.compress(
                    expected["sample_size", method], expected["inside", method]
                )
                expected["first_inside", method] = list(inside)[:1]
            expected["coverage", method] = [rc.coverage(n, twin.p, **options)]
            expected["expected_rel_moe", method] = [rc.expected_rel_moe(n, twin.p, **options)]
            if method == "clopper-pearson" and isinstance(twin, rc.Explorer):
                settings = flat(twin.p, twin.rel_moe * twin.p, twin.alpha)
                expected["half_width_size", method] = size_for_half_width(
                    METHODS[method], *settings
                )
            expected["sample_size", method] = [
                rc.sample_size(twin.p, rel_moe=twin.rel_moe, **options)
            ]
    return expected


@pytest.mark.parametrize("width", [360, 640, 1000])
@pytest.mark.parametrize("kind", EXPLORERS)
def test_any_position_draws_sensibly_and_agrees_with_python(show, kind, width):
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
        seen, readouts = page.evaluate(MOVE, [positions, options, i % 3 == 2])
        call = page.locator(".rc-copied code").inner_text().partition("\n\n")[2]
        twin = eval(call, {"rc": rc})
        faults += [f"{fault} at {twin!r}" for fault in seen[:2]]
        expected, ours = expected_readouts(twin), {}
        for item in readouts:
            ours.setdefault((item["readout"], item["method"]), []).append(float(item["value"]))
        assert ours
        for key, numbers in ours.items():
            assert numbers == pytest.approx(expected[key], rel=1e-6, abs=1e-15), (key, twin)
    assert not faults, "\n".join(faults[:12])
