"""Every page of the built site, opened from a folder with no network."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tools import pages

# The controls that change neither a curve nor a readout at any of a few stops.
DEAD_CONTROLS = """() => [...document.querySelectorAll('.antlib-explorer')].flatMap(root => {
  const look = () => [...root.querySelectorAll('[data-mark], dd')]
    .map(node => node.getAttribute('d') ?? node.textContent).join();
  return [...root.querySelectorAll('.antlib-control :is(input, select)')].filter(input => {
    const [start, last] = [input.value, input.max ?? input.length - 1];
    const looks = [0, Math.round(last / 3), last, start].map(stop => {
      input.value = stop;
      input.dispatchEvent(new Event('input'));
      return look();
    });
    return input.disabled || new Set(looks).size < 2 || /NaN|undefined/.test(looks.join());
  }).map(input => `${root.id}: ${input.labels[0].textContent}`);
})"""

PROSE = """() => {
  const copy = document.querySelector('article').cloneNode(true);
  copy.querySelectorAll('pre, code, script, mjx-container, .sig').forEach(node => node.remove());
  return copy.textContent;
}"""


@pytest.mark.parametrize("name", pages())
def test_page_works_on_a_phone(visit, site, name):
    page = visit(name, viewport={"width": 390, "height": 844}, has_touch=True)
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    assert page.evaluate(DEAD_CONTROLS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.locator("mjx-merror, mjx-mtext[style*=red], .problematic").count() == 0
    assert page.locator(".math:not(:has(mjx-container))").count() == 0
    prose = page.evaluate(PROSE)
    assert [raw for raw in ("$", "\\", "```", "**") if raw in prose] == []
    ids = page.evaluate("[...document.querySelectorAll('article [id]')].map(node => node.id)")
    assert len(ids) == len(set(ids))
    sizes = [file.stat().st_size for file in site.glob(f"_static/explorers/{name}/*.js")]
    assert len(sizes) == page.locator(".antlib-explorer").count()
    assert max(sizes, default=0) < 1e6 and sum(sizes) < 3e6


@pytest.mark.parametrize("name", pages())
def test_no_serious_accessibility_finding_in_either_theme(visit, name):
    page = visit(name)
    page.evaluate("document.querySelectorAll('.solution').forEach(d => d.open = true)")
    if page.locator(".antlib-explorer").count():
        page.get_by_role("button", name="Pin", exact=True).first.click()
        page.get_by_role("button", name="Link", exact=True).first.click()
    page.add_style_tag(content="* { transition: none !important }")
    # The insides of typeset equations are MathJax's markup, and most of the page's nodes.
    scope = {"include": ["article"], "exclude": ["mjx-container > *"]}
    for theme in "light", "dark":
        page.emulate_media(color_scheme=theme)
        page.wait_for_selector(f"html[data-theme={theme}]")
        found = (
            Axe()
            .run(page, context=scope, options={"preload": False, "resultTypes": ["violations"]})
            .response["violations"]
        )
        serious = [v for v in found if v["impact"] in ("serious", "critical")]
        assert [(theme, v["id"], v["nodes"][0]["html"][:200]) for v in serious] == []
