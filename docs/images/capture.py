"""Take counterexample.png from a report's page: python docs/images/capture.py INDEX.html"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

ARTICLE = "#counterexample-prop-5\\.8-printed-enumerate"
# The README has room for the input and the steps.
LEFT_OUT = "article > p, .pair:not(.traces) { display: none } article { border: 0; padding: 8px }"

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 900, "height": 900}, color_scheme="light")
    page.goto(Path(sys.argv[1]).resolve().as_uri())
    page.add_style_tag(content=LEFT_OUT)
    page.locator(ARTICLE).screenshot(path=Path(__file__).with_name("counterexample.png"))
