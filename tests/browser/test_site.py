"""The book as a whole: gallery, links, search, hosting and print."""

import json
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.reading import readout
from tools import BOOK, ROOT, pages, pdf


@pytest.fixture
def soups(site):
    texts = {name: (site / f"{name}.html").read_text(encoding="utf-8") for name in pages()}
    return {name: BeautifulSoup(text, "html.parser").article for name, text in texts.items()}


@pytest.fixture
def hosted(site):
    """The site under the sub-path /html/ of a plain static server."""
    handler = partial(SimpleHTTPRequestHandler, directory=site.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        server.shutdown()


def test_every_link_lands_and_the_gallery_lists_every_explorer(soups):
    places = {f"{name}.html" for name in soups} | {
        f"{name}.html#{node['id']}"
        for name, soup in soups.items()
        for node in soup.select("[id]")
    }
    for name, soup in soups.items():
        links = {a["href"] for a in soup.select("a[href]:not([href*='://'], [href='#'])")}
        assert {f"{name}.html" * (link[0] == "#") + link for link in links} - places == set()
    listed = {link["href"]: link.text for link in soups["gallery"].select(".gallery a")}
    assert listed == {
        f"{name}.html#{card['id']}": card.select_one(".antlib-question").text
        for name, soup in soups.items()
        for card in soup.select(".antlib-card")
        if name != "index"
    }


def test_published_addresses_still_exist(soups):
    # Shared links hold these names. Add to the file; never change or remove a line.
    published = (ROOT / "tests/published-links.txt").read_text(encoding="utf-8").splitlines()
    present = set()
    for name, soup in soups.items():
        present.add(f"{name}.html")
        for spec in (json.loads(node.string) for node in soup.select(".antlib-spec")):
            for control in spec["controls"]:
                start = f"{name}.html?explorer={spec['name']}&{control['name']}="
                options = [key for key in control["keys"] if isinstance(key, str)]
                present |= {start + option for option in options or [""]}
    assert set(published) == present


def test_search_works_from_a_folder(visit):
    page = visit("search", "?q=Pistolkors")
    expect(page.locator("#search-results a[href^='glossary']").first).to_be_visible(
        timeout=30_000
    )


def test_a_phone_can_reach_the_contents_and_the_search(visit):
    page = visit("conventions", viewport={"width": 390, "height": 844})
    page.locator(".primary-toggle:visible").click()
    page.get_by_role("link", name="Glossary").first.click()
    page.wait_for_url("**/glossary.html")
    page.locator(".search-button__button:visible").last.click()
    page.get_by_role("searchbox").fill("cardioid")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results a[href^='02-']").first).to_be_visible(timeout=30_000)


def test_hosted_under_a_sub_path(browser, hosted):
    with browser.new_page() as page:
        strays = []
        page.on(
            "response", lambda r: (r.ok and r.url.startswith(hosted)) or strays.append(r.url)
        )
        page.goto(hosted + "gallery.html")
        page.get_by_role("link", name="How does the current on a dipole shape").click()
        explorer = page.locator("#explore-dipole-length[data-ready]")
        explorer.get_by_role("slider").fill("95")
        expect(readout(explorer, "Directivity")).to_have_text("2.411")
        page.get_by_role("button", name="Download this page").click()
        with page.expect_download() as download:
            page.locator(".btn-download-source-button").click()
        assert download.value.path().read_bytes() == (BOOK / "05-dipole.ipynb").read_bytes()
        page.goto(hosted + "search.html?q=balun")
        expect(page.locator("#search-results a[href^='06-']").first).to_be_visible(
            timeout=30_000
        )
        assert strays == []


def test_text_does_not_wait_for_slider_data_and_lost_data_leaves_a_still(browser, hosted):
    with browser.new_page() as page:
        held = []
        page.route("**/explorers/**", lambda route: held.append(route))
        page.goto(hosted + "05-dipole.html", wait_until="domcontentloaded")
        explorer = page.locator("#explore-dipole-length")
        expect(page.locator("mjx-container").first).to_be_visible(timeout=30_000)
        expect(explorer.get_by_role("slider")).to_be_disabled()
        for route in held:
            route.abort()
        expect(explorer.get_by_role("alert")).to_contain_text("could not be loaded")
        expect(explorer.locator("input")).to_be_hidden()


def test_pdf_has_true_page_numbers_named_stills_and_solutions(browser, site):
    reader = PdfReader(BytesIO(pdf.render(browser, ["conventions", "05-dipole"])))
    sheets = [" ".join(sheet.extract_text().split()) for sheet in reader.pages]
    number = int(re.search(r"5\. The dipole ?(\d+)", sheets[1])[1])
    assert "5. The dipole Why is" in sheets[number - 1]
    whole = " ".join(sheets)
    assert "Shown at Length L: 0.50 λ" in whole and "1.654 A" in whole
    assert "\\" not in whole and "Show the code" not in whole
