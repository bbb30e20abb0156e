"""Print the built site as one PDF: python -m tools.pdf"""

from html import escape
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from bs4 import BeautifulSoup, Tag
from playwright.sync_api import Browser
from pypdf import PdfReader

from . import ROOT, SITE, chromium, pages

_ON_SCREEN_ONLY = (
    "script, .headerlink, details.hide, .antlib-answer, .antlib-controls, .toctree-wrapper"
)
_NUMBER = """numbers => document.querySelectorAll('nav a').forEach(
  link => link.lastChild.textContent = numbers[link.hash.slice(1)])"""


def _article(name: str) -> Tag:
    """One page's text, with ids and links made unique within the whole book."""
    soup = BeautifulSoup((SITE / f"{name}.html").read_text(encoding="utf-8"), "html.parser")
    (article,) = soup.select("article.bd-article")
    for node in article.select(_ON_SCREEN_ONLY):
        node.extract()
    for section in article.select(".tex2jax_ignore"):
        del section["class"]  # the site's own MathJax settings are not loaded here
    for solution in article.select("details.solution"):
        solution["open"] = ""
    for node in article.select("[id]:not(svg *)"):
        node["id"] = f"{name}--{node['id']}"
    for link in article.select("a[href]:not([href*='://'])"):
        page, _, place = str(link["href"]).partition("#")
        page = page.removesuffix(".html") or name
        link["href"] = f"#{page}--{place}" if place else f"#{page}"
    article["id"] = name
    return article


def _document(names: list[str]) -> str:
    articles, contents = [_article(name) for name in names], []
    for article in articles:
        chapter = str(article["id"])[0].isdigit()
        for heading in article.select("h1, h2" if chapter else "h1"):
            assert heading.parent is not None
            target = article["id"] if heading.name == "h1" else heading.parent["id"]
            if (text := escape(heading.get_text())) not in ("Next", "Summary"):
                contents.append(
                    f'<a class="{heading.name}" href="#{target}"><span>{text}</span><b>0</b></a>'
                )
    static = (SITE / "_static").as_uri()
    sheets = (
        f"{static}/pygments.css",
        f"{static}/antlib.css",
        (ROOT / "tools/print.css").as_uri(),
    )
    return (
        '<!doctype html><html lang="en" data-theme="light"><meta charset="utf-8">'
        "<title>Antennas by Hand</title>"
        + "".join(f'<link rel="stylesheet" href="{sheet}">' for sheet in sheets)
        + f'<script defer src="{static}/mathjax/tex-chtml.js"></script>'
        "<header><p>Antennas by Hand</p><p>A first course in antennas</p>"
        "<p>In the interactive edition, every framed figure has sliders.<br>"
        "Text and figures under CC BY 4.0; code under the MIT licence.</p></header>"
        f"<nav><h1>Contents</h1><div>{''.join(contents)}</div></nav>{''.join(map(str, articles))}"
    )


def render(browser: Browser, names: list[str]) -> bytes:
    with TemporaryDirectory() as folder, browser.new_page() as page:
        source = Path(folder) / "book.html"
        source.write_text(_document(names), encoding="utf-8")
        page.goto(source.as_uri(), timeout=300_000)
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
        # Chromium cannot number a table of contents, so print once to see where things fall.
        draft = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True)))
        numbers = {
            name.lstrip("/"): (draft.get_destination_page_number(place) or 0) + 1
            for name, place in draft.named_destinations.items()
        }
        page.evaluate(_NUMBER, numbers)
        return page.pdf(
            prefer_css_page_size=True, print_background=True, outline=True, tagged=True
        )


if __name__ == "__main__":
    target = ROOT / "_build" / "antennas-by-hand.pdf"
    with chromium.launch() as running:
        target.write_bytes(render(running, [name for name in pages() if name != "gallery"]))
    print(f"Wrote {target}")
