import io
import xml.etree.ElementTree as ET

import pandas as pd
import pytest
from chromium import box, drag, enter, readout, settings, slider, value
from playwright.sync_api import expect

import rareci_widgets as rc
from rareci_widgets.widgets import EXPLORERS


def test_the_vaccine_trial_typed_in(show):
    page = show(rc.Explorer(n=100, p=0.2))
    enter(page, "n", "21,720")
    enter(page, "p", "0.00036832")
    expect(readout(page, "coverage", "wald")).to_have_text("89.2%")
    expect(readout(page, "coverage", "wilson")).to_have_text("95.2%")
    expect(box(page, "n")).to_have_value("21,720")
    expect(page.locator(".rc-sentence")).to_contain_text("about 8 events")
    expect(page.locator(".rc-spoken[aria-live]")).to_have_text(
        page.locator(".rc-sentence").inner_text()
    )
    assert value(page, "sample_size", "wald") == rc.sample_size(
        0.00036832, rel_moe=0.5, method="wald"
    )


@pytest.mark.parametrize(
    ("param", "text", "words"),
    [
        ("n", "21.720", "could be 21.72 or 21720"),
        ("n", "2.5", "2.5 is not allowed. Use a whole number from 1 to"),
        ("p", "1 in a trillion", "1e-12 is not allowed"),
        ("alpha", "95%", "For a 95% interval, use 0.05"),
        ("alpha", "0", "0 is not allowed. Use a value from 0.0001 to 0.5"),
        ("rel_moe", "<img src=x>", "“<img src=x>” is not a number"),
    ],
)
def test_bad_text_is_explained_and_the_plot_is_kept(show, param, text, words):
    page = show(rc.Explorer())
    before = page.locator(".rc-charts").inner_html()
    enter(page, param, text)
    message = page.locator(".rc-number", has=box(page, param)).locator(".rc-error")
    expect(message).to_contain_text(words)
    expect(box(page, param)).to_have_value(text)
    assert page.locator(".rc-charts").inner_html() == before
    page.get_by_role("button", name="Reset").click()
    expect(message).to_be_empty()


def test_holding_np_moves_n_without_drift(show):
    page = show(rc.Explorer(n=24_000, p=0.001))
    page.get_by_label("Hold np fixed").check()
    for p in ("0.37", "0.11", "1e-6"):
        enter(page, "p", p)
    expect(box(page, "n")).to_have_value("24,000,000")
    enter(page, "n", "1e9")
    enter(page, "p", "1e-10")
    expect(page.locator(".rc-error", has_text="Holding np")).to_be_visible()
    drag(page, slider(page, "p"), 0.5, 0.0)
    expect(box(page, "p")).to_have_value("1e-9")


def test_every_key_press_changes_a_slider_and_it_announces_its_value(show):
    page = show(rc.Explorer(n=1))
    for n in ("2", "3", "4"):
        slider(page, "n").press("ArrowRight")
        expect(box(page, "n")).to_have_value(n)
    slider(page, "n").press("End")
    assert slider(page, "n").get_attribute("aria-valuetext").startswith("1,000,000,000,000")
    assert slider(page, "p").get_attribute("aria-valuetext") == "0.00036832, 1 in 2,700"


def test_touch_moves_a_slider_and_reads_a_chart(show):
    page = show(rc.Explorer(), width=360, has_touch=True, is_mobile=True)
    slider(page, "n").tap(position={"x": 110, "y": 12})
    expect(box(page, "n")).not_to_have_value("21,720")
    page.locator(".rc-panel").first.tap()
    expect(page.locator(".rc-tip").first).to_contain_text("Wilson: 9")


def test_the_last_method_stays_and_x_cannot_pass_n(show):
    page = show(rc.IntervalExplorer(methods="wald"))
    page.get_by_role("checkbox", name="Wald").click()
    expect(page.get_by_role("checkbox", name="Wald")).to_be_checked()
    enter(page, "n", "5")
    expect(page.locator(".rc-error", has_text="8 events cannot come from 5 trials")).to_be_visible()
    enter(page, "x", "0")
    expect(page.locator(".rc-sentence")).to_contain_text("relative margin is undefined")


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_draws_pile_up_and_settle_on_the_exact_coverage(show, motion):
    page = show(rc.SamplingExplorer(draws=0), reduced_motion=motion)
    at_once = page.evaluate(
        """() => {
            const buttons = [...document.querySelectorAll(".rc-actions button")];
            for (const button of buttons.slice(0, 3)) button.click();
            return document.querySelector("[data-readout=draws]").dataset.value;
        }"""
    )
    assert (at_once == "10101") == (motion == "reduce")
    expect(readout(page, "draws", "wald")).to_have_text("10,101")
    running = value(page, "running_coverage", "wald")
    assert running == rc.SamplingExplorer(draws=10_101).to_frame().hit.mean()
    assert running == pytest.approx(value(page, "coverage", "wald"), abs=0.01)


@pytest.mark.parametrize("kind", EXPLORERS)
def test_values_show_on_hover_and_on_focus(show, kind):
    page = show(kind())
    for panel in page.locator(".rc-panel").all():
        tip = panel.locator(".rc-tip")
        panel.hover()
        expect(tip).not_to_be_empty()
        page.mouse.move(0, 0)
        expect(tip).to_be_empty()
        panel.focus()
        first = tip.inner_text()
        panel.press("End")
        assert tip.inner_text() not in ("", first)
        panel.blur()


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value.path().read_text("utf-8")


@pytest.mark.parametrize("kind", EXPLORERS)
def test_a_preset_can_be_taken_away_as_python_csv_and_svg(show, node, kind):
    page = show(kind(), permissions=["clipboard-read", "clipboard-write"])
    headless = node.show(kind())
    for number, preset in enumerate(headless.presets()):
        page.get_by_label("Examples").select_option(str(number))
        headless.set(**preset)
        assert settings(page) == headless.get()
    page.get_by_role("button", name="Copy as Python").click()
    expect(page.locator(".rc-copied")).to_contain_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()") == headless.python()
    numbers = pd.read_csv(io.StringIO(downloaded(page, "Download CSV")))
    pd.testing.assert_frame_equal(numbers, headless.csv(), rtol=1e-9, atol=1e-16)
    picture = ET.fromstring(downloaded(page, "Download SVG"))
    shapes = [shape for shape in picture.iter() if {"d", "x1", "cx", "points"} & set(shape.attrib)]
    # One path may hold many marks, such as all of an axis's ticks.
    assert sum(shape.get("d", "M").count("M") for shape in shapes) > 10
    assert all("var(" not in shape.attrib["stroke"] + shape.attrib["fill"] for shape in shapes)


@pytest.mark.parametrize("kind", EXPLORERS)
@pytest.mark.parametrize(("width", "height"), [(1920, 1080), (1024, 768)])
def test_presenting_fills_the_screen_and_steps_through_presets(show, kind, width, height):
    page = show(kind(), width=width, height=height)
    page.get_by_role("button", name="Present").click()
    frame, select = page.locator(".rc-frame"), page.get_by_label("Examples")
    assert frame.bounding_box() == {"x": 0, "y": 0, "width": width, "height": height}
    assert frame.evaluate("f => parseFloat(getComputedStyle(f).fontSize)") >= height / 50
    start = int(select.input_value())
    for key, step in (("PageDown", 1), ("ArrowRight", 2), ("PageUp", 1)):
        page.keyboard.press(key)
        expect(select).to_have_value(str(start + step))
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Present")).to_be_focused()


@pytest.mark.parametrize("kind", EXPLORERS)
def test_closing_frees_every_timer_and_listener(module, kind):
    explorer = kind()
    session = module.context.new_cdp_session(module)

    def window_listeners():
        target = session.send("Runtime.evaluate", {"expression": "window"})["result"]["objectId"]
        return len(session.send("DOMDebugger.getEventListeners", {"objectId": target})["listeners"])

    before = window_listeners()
    left = module.evaluate(
        """state => {
            const live = new Set();
            const timers = {
                setTimeout: "clearTimeout",
                requestAnimationFrame: "cancelAnimationFrame",
            };
            for (const [start, stop] of Object.entries(timers)) {
                let count = 0;
                window[start] = () => { live.add(start + ++count); return count; };
                window[stop] = id => live.delete(start + id);
            }
            window.ResizeObserver = class {
                observe() { live.add(this); }
                disconnect() { live.delete(this); }
            };
            const model = {
                get: name => state[name],
                set: (name, value) => { state[name] = value; },
                save_changes() {},
                on: event => live.add(event),
                off: event => live.delete(event),
            };
            const close = rareci.default.render({ model, el: document.body });
            document.querySelector(".rc-present").click();
            const slider = document.querySelector("[type=range]");
            slider.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
            document.querySelectorAll(".rc-actions button")[2]?.click();
            const during = live.size;
            close();
            return { during, after: live.size, elements: document.body.childElementCount };
        }""",
        {**explorer._state(), "_kind": explorer._kind},
    )
    assert left["during"] > 5
    assert (left["after"], left["elements"], window_listeners()) == (0, 0, before)
