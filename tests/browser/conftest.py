import os
import re
import subprocess
import sys

import chromium
import pytest
from filelock import FileLock
from playwright.sync_api import Error, expect, sync_playwright

expect.set_options(timeout=20_000)
HEAVY = re.compile(r"_static/(mathjax|scripts/fontawesome)\.js")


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
def site(tmp_path_factory):
    """The book, built with warnings as errors and copied as onto a USB stick."""
    out = tmp_path_factory.mktemp("stick") / "the book"
    command = [sys.executable, "-m", "rareci_widgets", "book", "--build-only", "--out", out]
    with FileLock(tmp_path_factory.getbasetemp().parent / "book.lock"):  # Workers share the build.
        subprocess.run(command, check=True)
    return out


@pytest.fixture(scope="session")
def served(site):
    """The book's address. Pages on a disk cannot be relied on to share a browser's storage."""
    with chromium.server("rareci_widgets", "book", "--port", 0, "--no-browser") as address:
        yield address.rstrip("/")


@pytest.fixture
def new_page(browser):
    """Make pages that cannot reach the outside. A strict one fails on trying, or on any error."""
    contexts, faults = [], []

    def make(strict=True, width=900, height=1000, whole=False, **options):
        options.setdefault("reduced_motion", "reduce")
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        page = contexts[-1].new_page()

        if strict and not whole:  # Formulas and icons are half the cost of opening a chapter.
            page.route(HEAVY, lambda route: route.fulfill(body="", content_type="text/javascript"))

        def note(request):
            if re.match(r"https?://(?!127\.0\.0\.1[:/])", request.url):
                faults.append(f"outside request: {request.url}")

        if strict:
            page.on("request", note)
            page.on("pageerror", lambda error: faults.append(error.stack))
            page.on(
                "console", lambda m: m.type == "error" and faults.append(f"{m.text} {m.location}")
            )
        return page

    yield make
    for context in contexts:
        context.close()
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
    from rareci_widgets.widgets.copies import bundle

    page = new_page()
    page.evaluate(
        """async code => {
            const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
            window.rareci = await import(url);
        }""",
        bundle(),
    )
    return page
