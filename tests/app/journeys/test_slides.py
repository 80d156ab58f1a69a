import re

from benchmarks.instances import LECTURE_GRAPH
from popmatch.handouts.html import html
from popmatch.handouts.slides import proof_slides
from popmatch.reductions import reduce
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock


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
