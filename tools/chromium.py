"""Start the Chromium that is installed on this machine, through Playwright."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

MISSING = (
    "No Chromium found. Install one (on Debian: apt install chromium), "
    "or set CHROMIUM to the path of Chrome or Edge."
)
_NAMES = "chromium", "chromium-browser", "google-chrome", "chrome", "msedge"


def find() -> str | None:
    names = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else _NAMES
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def launch() -> Iterator[Browser]:
    path = find()
    if path is None:
        raise SystemExit(MISSING)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        try:
            yield browser
        finally:
            browser.close()
