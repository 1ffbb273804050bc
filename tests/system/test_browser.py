"""The page and the SVG of `show`, as Chromium draws them."""

import re
import shutil
import subprocess
import sys

import pytest

from ewcheck.reports import write_report
from reports import sample_reports

pytestmark = pytest.mark.system

PHONE, DESKTOP = 360, 1100
INKS = """() => [...document.querySelectorAll('h1, p, a, small, mark, .badge, text')].map(node => {
    let backdrop = node;
    while (getComputedStyle(backdrop).backgroundColor === 'rgba(0, 0, 0, 0)')
        backdrop = backdrop.parentElement;
    const style = getComputedStyle(node), drawn = node.closest('svg');
    return [drawn ? style.fill : style.color, getComputedStyle(backdrop).backgroundColor];
})"""
CLIPPED_TEXT = """() => [...document.querySelectorAll('text')].filter(text => {
    const inner = text.getBoundingClientRect(), outer = text.closest('svg').getBoundingClientRect();
    return inner.left < outer.left - 1 || inner.right > outer.right + 1
        || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
}).map(text => text.textContent)"""


@pytest.fixture(scope="module")
def browser():
    # Imported here, because `make test` collects this file without Playwright.
    from playwright.sync_api import sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    assert program, "these tests need Chromium on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    root = tmp_path_factory.mktemp("pages")
    for name in ("passing", "failing", "undecided", "hostile", "counts"):
        write_report(sample_reports.ALL[name], root / name)
    verify = [sys.executable, "-m", "ewcheck", "verify", "--method", "enumerate", "--max-size", "4"]
    subprocess.run([*verify, "--out", root / "paper"], check=True, capture_output=True)
    return {folder.name: (folder / "index.html").as_uri() for folder in root.iterdir()}


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": DESKTOP, "height": 800}, offline=True) as context:
        yield context.new_page()


def luminance(colour):
    shares = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
    red, green, blue = (s / 12.92 if s < 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(ink, backdrop):
    darker, lighter = sorted(map(luminance, (ink, backdrop)))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("name", ["paper", "hostile"])
def test_the_page_fetches_and_runs_nothing(page, pages, name):
    events = []
    page.on("request", lambda request: events.append(request.url))
    page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))
    page.on("console", lambda message: events.append(message.text))
    page.goto(pages[name])
    assert events == [pages[name]]
    assert page.locator("script").count() == 0


@pytest.mark.parametrize(
    ("media", "scheme", "is_dark"),
    [("screen", "light", False), ("screen", "dark", True), ("print", "dark", False)],
)
def test_text_has_the_contrast_of_wcag_aa(page, pages, media, scheme, is_dark):
    page.emulate_media(media=media, color_scheme=scheme)
    for address in pages.values():
        page.goto(address)
        pairs = set(map(tuple, page.evaluate(INKS)))
        assert min(contrast(*pair) for pair in pairs) >= 4.5
        assert {luminance(backdrop) < 0.5 for _, backdrop in pairs} == {is_dark}


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
def test_nothing_overflows(page, pages, width):
    page.set_viewport_size({"width": width, "height": 700})
    for address in pages.values():
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(CLIPPED_TEXT) == []


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
def test_the_lost_grain_is_one_click_from_the_top(page, pages, width):
    page.set_viewport_size({"width": width, "height": 700})
    page.goto(pages["paper"])
    page.locator("header a", has_text="prop-5.8-printed").click()
    article = page.locator("article:target")
    expected, actual = (article.locator(side).bounding_box() for side in (".expected", ".actual"))
    assert expected["y"] == actual["y"]
    assert expected["x"] + expected["width"] <= actual["x"]
    assert "a grain is lost" in article.locator(".lost").inner_text()
    mark = article.locator(".actual mark").first
    assert mark.evaluate("node => getComputedStyle(node).outlineStyle") == "dashed"


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
def test_the_classification_is_on_the_first_screen_and_the_table_after_the_errata(
    page, pages, width
):
    page.set_viewport_size({"width": width, "height": 700})
    page.goto(pages["paper"])
    tops = [page.locator(x).bounding_box()["y"] for x in (".strongest", "#errata", "#results")]
    assert tops == sorted(tops) and tops[0] < 600
    page.locator("#classification a").click()
    assert "For all n" in page.locator("article:target .formal").first.inner_text()


def test_chains_are_folded_on_screen_and_open_in_print(page, pages):
    page.goto(pages["passing"])
    link = page.locator("details a", has_text="same-rounds")
    assert not link.evaluate("node => node.checkVisibility()")
    page.emulate_media(media="print")
    assert link.evaluate("node => node.checkVisibility()")


def test_the_svg_of_show_opens_with_nothing_clipped(page, tmp_path):
    path = tmp_path / "forms.svg"
    show = ["show", "--permutation", "3,12,1,10,5,11,2,9,4,8,7,6", "--decoration", "9" * 12]
    path.write_bytes(subprocess.check_output([sys.executable, "-m", "ewcheck", *show, "--svg"]))
    page.goto(path.as_uri())
    assert page.locator("circle").count() == 2 * 13
    assert page.evaluate(CLIPPED_TEXT) == []


def test_a_notebook_gets_the_colours_and_keeps_its_own(page):
    page.set_content(f"<p class='bad'>Beside it</p>{sample_reports.ALL['failing']._repr_html_()}")
    colours = page.eval_on_selector_all(".bad", "x => x.map(y => getComputedStyle(y).color)")
    assert colours[:2] == ["rgb(0, 0, 0)", "rgb(179, 38, 30)"]
