"""A browser tab that notes what goes wrong in it, and can be handed from one test to the next."""

import re
from typing import ClassVar

# Formulas and icons are a third of the cost of opening a chapter.
HEAVY = ["*/_static/mathjax.js*", "*/_static/scripts/fontawesome.js*"]
FORGET = "try { localStorage.clear(); sessionStorage.clear(); } catch {}"


class Tab:
    MEDIA: ClassVar = {"reduced_motion": "reduce", "color_scheme": "light"}

    def __init__(self, browser, strict=True, **options):
        self.page, self.faults = browser.new_context(**options).new_page(), []
        self.network = self.page.context.new_cdp_session(self.page)
        if strict:
            self.network.send("Network.enable")
            self.page.on("request", self._note_request)
            self.page.on("console", self._note_message)
            self.page.on("pageerror", lambda error: self.faults.append(error.stack))

    def _note_request(self, request):
        if re.match(r"https?://(?!127\.0\.0\.1[:/])", request.url):
            self.faults.append(f"outside request: {request.url}")

    def _note_message(self, message):
        if message.type == "error":
            self.faults.append(f"{message.text} {message.location}")

    def prepare(self, width, height, whole, media):
        self.page.set_viewport_size({"width": width, "height": height})
        self.page.emulate_media(media="null", **media)
        self.network.send("Network.setBlockedURLs", {"urls": [] if whole else HEAVY})
        return self.page

    def finish(self, keep):
        """Close the tab, or leave it blank for the next test. Returns what went wrong."""
        if keep:
            for popup in self.page.context.pages[1:]:
                popup.close()
            self.page.mouse.up()
            self.page.mouse.move(0, 0)
            self.page.evaluate(FORGET)
            self.page.goto("about:blank")
        else:
            self.page.context.close()
        faults, self.faults = self.faults, []
        return faults
