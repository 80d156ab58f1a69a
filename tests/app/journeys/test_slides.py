import re

import pytest

from benchmarks.instances import LECTURE_GRAPH
from popmatch.handouts.html import html
from popmatch.handouts.slides import proof_slides
from popmatch.reductions import reduce
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock
from tests.teaching.test_handouts import HANDOUTS

# The slides that overflow, and the smallest type, in pixels.
_MEASURES = """() => {
  const cut = [...document.querySelectorAll("section")]
    .filter((x) => x.scrollHeight > x.clientHeight || x.scrollWidth > x.clientWidth);
  const sizes = [...document.querySelectorAll("section :is(p, small, span)")]
    .map((x) => parseFloat(getComputedStyle(x).fontSize));
  return [cut.map((x) => x.querySelector("h2").textContent), Math.min(...sizes)];
}"""


def test_html_slides_step_with_a_clicker_and_print_a_slide_a_page(browser, tmp_path):
    slides = proof_slides(Proof(reduce("clique", LECTURE_GRAPH)), Clock())
    (tmp_path / "slides.html").write_text(html(slides), "utf-8")
    with browser.new_context(viewport={"width": 1366, "height": 768}, offline=True) as context:
        page = context.new_page()
        page.goto((tmp_path / "slides.html").as_uri())
        for key in ("PageDown", "PageDown", "ArrowRight", "PageUp"):
            page.keyboard.press(key)
        assert page.get_by_role("heading", name="The plan").bounding_box()["y"] < 50
        assert page.evaluate("scrollY") == 2 * 768
        printed = page.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type\s*/Page\b", printed)) == len(slides.pages) + 1


@pytest.mark.parametrize("make", HANDOUTS)
def test_in_print_everything_fits_and_no_type_is_under_8_points(browser, make):
    with browser.new_context(viewport={"width": 960, "height": 540}, offline=True) as context:
        page = context.new_page()
        page.set_content(html(make()))
        page.emulate_media(media="print")
        overflowing, least = page.evaluate(_MEASURES)
    assert not overflowing and 0.75 * least >= 8
