import re
from html import unescape

import pytest

import popmatch
from popmatch.drawing.label_places import placed
from popmatch.drawing.shapes import Box, Figure, Line, Text
from popmatch.drawing.style import COLOURS
from popmatch.drawing.tikz import as_latex
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.slides import proof_slides, trace_slides
from popmatch.handouts.worksheet import worksheet_of
from popmatch.reductions import KINDS, ColouredGraph, reduce
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.exercises import exercise
from tests.drawing.test_export import ODD, A, B, compiled, least_type
from tests.teaching.test_lessons import SAMPLES

AMBER = COLOURS["path"].light
pytestmark = pytest.mark.usefixtures("plain_layout")


def run_on_odd_names():
    trace = ALGORITHMS["gale-shapley"].trace(ODD.graph, None, Clock())
    return trace_slides("</title>", ODD, trace, Clock())


def proof_on_odd_names():
    graph = ColouredGraph.from_dict({"colours": [A[:2], B[:1], A[2:]], "edges": [[A[0], B[0]]]})
    return proof_slides(Proof(reduce("clique", graph)), Clock())


def proof_of_a_formula():
    return proof_slides(Proof(reduce("sat-ties", "(my_x | ~été) & ~my_x")), Clock())


def run_of(key, instance):
    return trace_slides("", instance, ALGORITHMS[key].trace(instance.graph, 2, Clock()), Clock())


def crowded_run():
    return run_of("rotations", popmatch.generate(14, seed=3))


def run_with_long_captions():
    return run_of("hints", popmatch.load(SAMPLES / "example_1.json"))


HANDOUTS = [run_on_odd_names, proof_on_odd_names, proof_of_a_formula]
HANDOUTS += [crowded_run, run_with_long_captions]
HANDOUTS += [lambda: worksheet_of(5, 3, solutions=True)]


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_slides_hold_every_step_and_each_attempt_once(kind):
    proof = Proof(reduce(kind, "x & ~x" if kind.startswith("sat") else "a1 a2 | b; a1-b"))
    titles = ["".join(map("".join, page.title)) for page in proof_slides(proof, Clock()).pages]
    assert [x for x in titles if not x.startswith("Try")] == [x.title for x in proof.steps]
    assert len(titles) == len(proof.steps) + len({y.trial for x in proof.steps for y in x.attempts})


def test_html_needs_no_network_and_keeps_names_as_text():
    page = HANDOUT_FORMATS[".html"](run_on_odd_names())
    assert not re.search(r"<link|src=|url\(|<b>", page)
    assert page.count("</script>") == 1 and all(name in unescape(page) for name in A + B)


@pytest.mark.slow
@pytest.mark.parametrize("make", HANDOUTS)
def test_latex_compiles_a_slide_a_page(make, tmp_path):
    handout = make()
    # Those with the longest captions are the likeliest to overflow.
    longest = sorted(handout.pages, key=lambda x: -len(str(x.paragraphs)))
    handout = handout._replace(pages=[*longest[:6], *longest[6::10]])
    pages = compiled(HANDOUT_FORMATS[".tex"](handout), tmp_path)
    assert handout.kind == "sheet" or pages == len(handout.pages) + 1


@pytest.mark.slow
@pytest.mark.parametrize("make", HANDOUTS)
def test_no_type_is_under_8_points(make):
    handout = make()
    assert all(least_type(write(handout)) >= 8 for write in HANDOUT_FORMATS.values())


def words_of(figure):
    return [x.words.base for x in figure.shapes if isinstance(x, Text)]


def test_a_slide_has_the_lists_with_what_is_crossed_off_the_levels_and_a_key():
    instance = popmatch.load(SAMPLES / "thesis_supervisors.json")
    trace = ALGORITHMS["two-level"].trace(instance.graph, None, Clock())
    frame, page = trace.frames[-3], trace_slides("", instance, trace, Clock()).pages[-3]
    lists = page.beside[-1]
    assert words_of(lists).count("level 2") == len(frame.promoted) > 0
    assert sum(isinstance(x, Line) for x in lists.shapes) == 2 * len(frame.crossed) > 0
    assert sum(isinstance(x, Box) for x in lists.shapes) == 2 * len(frame.matching)
    assert all(words in page.key for words in ("amber", "crossed off", "level 2"))


def test_a_slide_draws_the_poset_with_its_gains():
    slides = run_of("rotations", popmatch.load(SAMPLES / "many_stable.json"))
    poset = next(x for x in slides.pages[0].beside if isinstance(x, Figure))
    assert words_of(poset)[:6] == ["ρ1", "−2", "ρ2", "−1", "ρ3", "+3"]


def test_where_not_all_lists_have_room_those_of_the_step_are_shown():
    instance = popmatch.generate(25, length=8, seed=1)
    trace = ALGORITHMS["gale-shapley"].trace(instance.graph, None, Clock())
    trace.frames[:] = trace.frames[1:-1:9]
    for frame, page in zip(
        trace.frames, trace_slides("", instance, trace, Clock()).pages, strict=True
    ):
        texts = [x for x in page.beside[-1].shapes if isinstance(x, Text)]
        owners = {x.words.base for x in texts if x.bold}
        assert {instance.vertices[x] for x in frame.lit[0]} <= owners < {*instance.vertices}
        assert max(x.at[1] for x in texts) < page.beside[-1].height


def test_a_cycles_label_is_drawn_after_the_lit_edges():
    for page in proof_slides(Proof(reduce("sat", "(x | y) & ~x")), Clock()).pages:
        shapes = page.figure.shapes
        lit = [at for at, x in enumerate(shapes) if isinstance(x, Line) and x.colour == AMBER]
        labels = [
            at for at, x in enumerate(shapes) if isinstance(x, Text) and x.words.base == "true"
        ]
        # The last amber line is the legend's.
        assert max(lit[:-1], default=0) < min(labels, default=len(shapes))


def test_a_worksheet_is_seeded_and_gives_nothing_away():
    sheet, key = (HANDOUT_FORMATS[".html"](worksheet_of(6, 9, x)) for x in (False, True))
    assert sheet == HANDOUT_FORMATS[".html"](worksheet_of(6, 9))
    assert sheet != HANDOUT_FORMATS[".html"](worksheet_of(6, 10))
    assert "answer" not in sheet and "/learn" not in sheet and "Rival:" not in sheet
    last = exercise("blocking", 10)
    assert ", ".join(map("–".join, last.instance.graph.pairs(last.solution))) in key


def test_what_is_too_large_for_a_slide_is_refused():
    large = popmatch.generate(40, length=3, seed=1)
    with pytest.raises(popmatch.InputError, match="too large for slides"):
        trace_slides(
            "", large, ALGORITHMS["gale-shapley"].trace(large.graph, None, Clock()), Clock()
        )
    with pytest.raises(popmatch.InputError, match="too large for slides"):
        proof_slides(Proof(reduce("clique", ColouredGraph.random(3, 12, 0.6, 1))), Clock())


def test_slides_say_what_renamed_variables_are_called_and_spell_greek_words():
    slides = proof_slides(Proof(reduce("sat", "Σοφία | ~rain")), Clock())
    assert all("x1 is rain, x2 is Σοφία" in page.key for page in slides.pages)
    assert "popmatchchar{0" not in as_latex("Σοφία Άννα Νίκος")


def test_the_slides_of_a_run_place_their_ranks_once():
    instance = popmatch.generate(5)
    trace = ALGORITHMS["gale-shapley"].trace(instance.graph, None, Clock())
    placed.cache_clear()
    slides = trace_slides("", instance, trace, Clock())
    # Once for the ranks, and once for the tags.
    assert placed.cache_info().misses == 2 < len(slides.pages)
