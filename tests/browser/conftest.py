import os

import chromium
import pytest
from playwright.sync_api import Error, expect, sync_playwright
from tabs import Tab

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = chromium.launch(playwright, light=True)
        except Error:
            if os.environ.get("RARECI_REQUIRE_BROWSER"):
                raise
            pytest.skip("No Chromium. Install one: .venv/bin/python -m playwright install chromium")
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def served(site):
    """The book's address. Pages on a disk cannot be relied on to share a browser's storage."""
    with chromium.server("rareci_widgets", "book", "--port", 0, "--no-browser") as address:
        yield address.rstrip("/")


@pytest.fixture(scope="session")
def kept_tab(browser):
    return Tab(browser)


@pytest.fixture
def new_page(browser, kept_tab):
    """Make pages that cannot reach the outside. A strict one fails on trying, or on any error.

    A test's first ordinary page is the kept tab's, which has the typefaces and scripts ready and so
    opens a chapter at half the cost. Ask for a `fresh` one to change more than the document.
    """
    tabs = []

    def make(strict=True, width=900, height=1000, whole=False, fresh=False, **options):
        media = {name: options.pop(name, usual) for name, usual in Tab.MEDIA.items()}
        ordinary = strict and not (fresh or options or kept_tab in tabs)
        tabs.append(kept_tab if ordinary else Tab(browser, strict, **options))
        return tabs[-1].prepare(width, height, whole or not strict, media)

    yield make
    faults = [fault for tab in tabs for fault in tab.finish(keep=tab is kept_tab)]
    assert faults == []


@pytest.fixture
def show(new_page, tmp_path):
    """Open an explorer as a saved file."""

    def open_saved(explorer, query="", **options):
        page = new_page(**options)
        page.goto(explorer.save_html(tmp_path / "explorer.html").as_uri() + query)
        page.wait_for_selector(".rareci .rc-panel")
        return page

    return open_saved


@pytest.fixture
def module(new_page):
    """A blank page with the shipped module as `window.rareci`."""
    from rareci_widgets.widgets.static_html import bundle

    page = new_page()
    page.evaluate(
        """async code => {
            const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
            window.rareci = await import(url);
        }""",
        bundle(),
    )
    return page


@pytest.fixture(scope="session")
def notebooks(tmp_path_factory):
    """The folder that `lab` serves. It has the chapters, and tests add notebooks of their own."""
    return tmp_path_factory.mktemp("notebooks")


@pytest.fixture(scope="session")
def lab(browser, notebooks):
    with chromium.lab(notebooks) as address:
        yield address
