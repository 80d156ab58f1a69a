import json
import re
import shutil
import subprocess
import threading
from dataclasses import replace
from html import unescape

import pytest
from hypothesis import given

import popmatch
from popmatch.gadgets import wording
from popmatch.gadgets.bench import Bench
from popmatch.gadgets.cells import plain
from popmatch.gadgets.lighting import Look, key_of, lit_by
from popmatch.gadgets.specimen import Specimen, gadget_titles
from popmatch.gadgets.table import MOST_STATES, Listing
from popmatch.handouts.state_table import table_in_latex
from popmatch.reductions import KINDS
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.teaching.reduction_work import opened, playable
from popmatch.views.bench import bench_after, bench_view
from popmatch.views.markup import choice_of
from tests.families import FAMILIES, gadget_document, generators, rings
from tests.oracle import Oracle, gadget_table, unordered

# The edge between a variable's cycles, with its end in the cycle for true first.
TRUE_END, FALSE_END = "a_0^{x,t}", "b_0^{x,f}"
pytestmark = pytest.mark.usefixtures("plain_layout")


def bench_of(kind, text, key):
    return Bench(Specimen(playable(kind, text).proof, key))


def found_by(bench):
    return bench.search(Clock(), lambda _: None)


def press(bench, *choice):
    return bench_after(bench, {"kind": "press", "value": choice_of(*choice)})


def said(bench):
    view = bench_view(bench, found_by(bench), "saved" if bench.instance.placed else "circle")
    return unescape(re.sub("<[^>]+>", "", view.heading + view.editor + view.findings))


def summary(bench):
    return plain(wording.summary(found_by(bench)))


@pytest.mark.parametrize("kind", [x for x in KINDS if x != "clique-pareto"])
def test_every_gadget_opens_on_a_table_with_the_proofs_own_states(kind):
    for text in list(FAMILY_OF[kind].presets.values())[::2]:
        proof = playable(kind, text).proof
        assert set(gadget_titles(proof)) == set(proof.reduction.gadgets.values())
        _, solution = proof.choices.encoded(proof.choices.nearest_solution()[0])
        for key in gadget_titles(proof):
            specimen = Specimen(proof, key)
            # Without the proof's hints, so that the search itself has to find them.
            table = replace(specimen.listing(False), proof=None)(Clock())
            inside = set(specimen.cut.gadget.vertices) - set(specimen.cut.gadget.ports)
            assert unordered(x for x in solution if inside & {*x}) in map(unordered, table.new)
            assert (
                table.extent == "all" and table.new.keys() == found_by(Bench(specimen)).new.keys()
            )
            assert ("Passages" in said(Bench(specimen))) == (kind != "sat-ties")


def test_the_pareto_reduction_has_no_bench():
    work = playable("clique", "a | b; a-b").taken_apart()
    assert work.apart and not work.with_kind("clique-pareto").taken_apart().apart


@pytest.mark.parametrize("kind", ["sat", "sat-degree3"])
@pytest.mark.parametrize(
    ("key", "count", "hub", "end"), [("x", 4, "u", "b^{x}"), ("c1", 8, "v", "a^{c1}")]
)
def test_only_the_unswitched_state_lets_a_path_through(kind, key, count, hub, end):
    bench = bench_of(kind, "(x | y | z) & ~x", key)
    assert summary(bench) == f"Of {count} states, only the first lets a path through."
    first, *others = (table := found_by(bench)).rows
    (passage,) = map(plain, first.cells["Passages"])
    assert passage.startswith(f"{hub}′") and passage.endswith(end)
    assert plain(wording.name_of(table, first)) == "No cycle switched"
    for row in others:
        lit = lit_by(Look(chosen=key_of(row)), bench.instance, table)
        assert f"from {passage} is no passage" in plain(lit.sentence) and lit.emphasis.cuts


@pytest.mark.parametrize("key", ["x", "y", "c1", "c2"])
def test_with_maximum_size_the_port_that_votes_plus_shows_the_proofs_path(key):
    bench = bench_of("sat-maxsize", "(x | y) & ~x", key)
    assert "only the first" in summary(bench) and "the outside votes + at" in said(bench)
    assert not any(row.state.cost for row in found_by(bench).rows)
    if key == "x":
        assert found_by(press(bench, "down", FALSE_END, TRUE_END)).rows[0].mark == "changed"


def test_what_a_change_hides_or_ends_is_said():
    bench = bench_of("sat", "x", "x")
    tied = said(press(bench, "tie", FALSE_END, TRUE_END))
    assert "are left out. Against the original, nothing in these columns has changed." in tied
    assert "leads from u′ to bx any longer" in said(press(bench, "drop", FALSE_END, TRUE_END))
    assert "A rival that shifts" in said(
        press(press(bench, "up", TRUE_END, FALSE_END), "whole", True)
    )


def test_a_colour_of_three_has_one_free_state():
    bench = bench_of("clique", "a1 a2 a3 | b1 b2; a1-b1 a2-b2", "G1")
    rows = found_by(bench).rows
    assert [(x.state.cost, bool(x.state.passages)) for x in rows] == [(0, True), *[(1, False)] * 3]
    assert summary(bench).endswith("a path through, and each of the others costs 1.")
    wider = found_by(press(bench, "ports")).rows
    assert [bool(x.cells["Uses"]) for x in wider][3:5] == [False, True]


@pytest.mark.parametrize(
    ("move", "marks", "text", "verdict"),
    [
        (("down", FALSE_END, TRUE_END), ["changed", "", "", ""], "x & ~x", "A wrong “yes”"),
        (("up", FALSE_END, TRUE_END), ["", "", "changed", ""], "~x", "A wrong “no”"),
        (("up", TRUE_END, FALSE_END), ["", "vanished", "", ""], "x", "A wrong “no”"),
    ],
)
def test_each_other_rank_of_the_edge_between_the_cycles_breaks_the_reduction(
    move, marks, text, verdict
):
    bench = press(bench_of("sat", "x | y", "x"), *move)
    assert [row.mark for row in found_by(bench).rows] == marks
    assert bench.instance.name == "Variable x, altered"
    whole = press(bench, "whole", True)
    assert "The right answer on this input" in said(whole) and "proves nothing" in said(whole)
    hunted = whole.moved_to(playable("sat", text).proof)
    assert verdict in said(hunted) and hunted.instance.name.endswith(", altered")
    decision = found_by(hunted)
    assert decision.exhibit.good == decision.says_yes != decision.solvable
    restored = press(hunted, "restore")
    assert "ltered" not in said(restored) and not restored.put_back


def test_a_change_lasts_while_its_lists_have_the_same_members():
    port = "b_1^{c1,1}@a_1^{x,f}"
    work = playable("sat", "x | y").with_lit_patch("x").taken_apart()
    work = work.with_bench(press(work.bench, "drop", "a_1^{x,f}", port))
    assert port not in work.bench.instance.ports
    assert work.with_input("(x | z) & y").bench.specimen.lists == work.bench.specimen.lists
    lapsed = work.with_input("(x | y) & x").bench
    assert not lapsed.specimen.lists and "Your change is gone" in said(lapsed)
    assert work.with_input("y").bench.specimen.key == "c1"
    for bad in ("x & (", " & ".join(f"x{at}" for at in range(200))):
        assert work.with_input(bad).bench is work.bench and work.with_input(bad).refusal
    assert work.back_at_the_proof().instance_with_matching().name == "SAT: the basic reduction"


def test_the_bench_is_saved_and_damage_is_refused():
    work = playable("sat", "x | y").with_lit_patch("x").taken_apart()
    bench = press(press(work.bench, "down", FALSE_END, TRUE_END), "whole", True)
    saved = json.loads(json.dumps(work.with_bench(bench).to_dict()))
    assert opened(saved).bench.instance == bench.instance and opened(saved).to_dict() == saved
    for lists in ({"nobody": [["u"]]}, {"u": [["v"]]}, {"u": [["u'"]]}, {"u": "v"}, {"u": [[1]]}):
        assert opened(saved | {"bench": saved["bench"] | {"lists": lists}}).refusal


def test_an_edge_is_added_only_across_the_sides_and_never_at_a_port():
    bench = press(bench_of("sat", "x", "x").pointing_at(TRUE_END), "join", TRUE_END)
    assert "on one side" in bench.pointing_at("a_1^{x,f}").notice
    assert "A port has just one edge" in bench.pointing_at(bench.instance.ports[0]).notice
    assert (TRUE_END, "b^{x}") in bench.pointing_at("b^{x}").instance.edges
    assert not press(bench.pointing_at("b^{x}"), "drop", TRUE_END, "b^{x}").specimen.lists


def test_the_proofs_named_edge_can_be_removed():
    bench = press(press(bench_of("sat", "x & ~x", "core"), "drop", "u", "v"), "whole", True)
    assert "A wrong “yes”" in said(bench)


@pytest.mark.parametrize("family", FAMILIES)
@given(rng=generators())
def test_marks_and_what_is_lit_agree_with_brute_force(family, rng):
    original = popmatch.Instance.from_dict(gadget_document(rng, family))
    bench = press(Bench(Specimen(original)), "ports")
    before = gadget_table(bench.instance.to_dict())
    for _ in range(2):
        pair = rng.choice([*bench.instance.edges, ("", "")])
        bench = press(bench, rng.choice(["up", "down", "tie", "drop"]), *rng.sample(pair, 2))
    document, table = bench.instance.to_dict(), found_by(bench)
    after, oracle, shown = gadget_table(document), Oracle(document), 3 + table.listing.with_passages
    if table.extent == "all" and (table.all_compared or not table.listing.before):
        assert {unordered(row.pairs) for row in table.rows} == before.keys() | after.keys()
    for row in table.rows:
        was, now = (x.get(unordered(row.pairs), ())[:shown] for x in (before, after))
        expected = (
            "" if was == now else "changed" if was and now else "appeared" if now else "vanished"
        )
        assert row.mark == expected
        lit = lit_by(Look(chosen=key_of(row)), bench.instance, table)
        if now and lit.emphasis.steps:
            path = [
                bench.instance.vertices[x]
                for x in (lit.emphasis.steps[0][0], *(y for _, y in lit.emphasis.steps))
            ]
            assert path in oracle.alternating_paths(unordered(row.pairs))
            is_passage = frozenset((path[0], path[-1])) in now[3]
            assert ("is a passage" in plain(lit.sentence)) == is_passage == (not lit.emphasis.cuts)
    assert plain(wording.summary(table)).partition(" ")[0] in said(bench)


def test_a_state_stays_one_row_when_roommates_fall_into_two_sides():
    triangle = popmatch.loads("a: b > c > p\nb: a > c\nc: d > a > b\nd: c\np: port: a")
    for pair in (("a", "b"), ("a", "c"), ("b", "c")):
        rows = found_by(press(Bench(Specimen(triangle)), "drop", *pair)).rows
        assert len({unordered(row.pairs) for row in rows}) == len(rows)


def test_very_many_states_are_cut_short_and_the_proofs_own_are_kept():
    bench = bench_of("sat", " | ".join(f"x{at}" for at in range(9)), "c1")
    table = found_by(bench)
    assert len(table.rows) == MOST_STATES and "There are more states than these." in said(bench)
    assert summary(bench) == "Of these 64 states, only the first lets a path through."
    names = [plain(wording.name_of(table, row)) for row in table.rows[1:10]]
    assert names == [f"“x{at}” switched" for at in range(9)]
    assert found_by(press(bench, "ports")).rows[MOST_STATES].cells["Uses"]


def test_a_cancelled_search_keeps_its_states_and_claims_no_more():
    cancel = threading.Event()
    table = Listing(rings(12))(Clock(cancel=cancel), lambda x: len(x.new) == 2 and cancel.set())
    assert len(table.rows) == 2 and not table.finished
    assert plain(wording.summary(table)).startswith("Of these 2 states")
    assert plain(wording.remarks(table)) == "The search was stopped, so there may be more states."
    nothing = Listing(rings(12))(Clock(0))
    assert plain(wording.summary(nothing)) == "None has been found."
    bench = press(bench_of("sat", "(x | y) & (~x | y) & ~y", "x"), "up", TRUE_END, FALSE_END)
    with pytest.raises(OutOfTimeError):
        bench.specimen.decide(Clock(0))


def test_names_stay_text_on_the_page_and_in_latex(tmp_path):
    odd = r'"<i>&\\end{longtable} 5%"'
    bench = Bench(Specimen(popmatch.loads(f"a: {odd} > p\n{odd}: port: a\np: port: a")))
    bench = press(press(bench.pointing_at("a"), "ports"), "up", "a", "p")
    table, view = found_by(bench), bench_view(bench, found_by(bench), "columns")
    assert "<i>" not in view.heading + view.editor + view.findings
    latex = table_in_latex(table, lit_by(Look(), bench.instance, table), view.picture)
    assert latex.count(r"\end{longtable}") == 1 and latex.count(r"\hline") == 1 + len(table.rows)
    if shutil.which("pdflatex"):
        (tmp_path / "table.tex").write_text(latex, "utf-8")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "table.tex"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
