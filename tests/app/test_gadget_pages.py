import pytest

from pages.components.state import actions, links
from popmatch.gadgets import table
from popmatch.gadgets.states import states_of
from popmatch.views.markup import choice_of
from tests.app.page import Page
from tests.app.saving import linked, refreshed
from tests.app.waiting import wait_until
from tests.families import rings

WIRE = "a: p > b\nb: q > a\np: a\nq: port: b"
PORT = "A port, which stands for the outside of a gadget"
pytestmark = pytest.mark.usefixtures("plain_layout")


def select(page, name):
    page.session.do(actions.select_vertex, page.workspace.instance.vertices.index(name))
    page.run()


def test_a_gadget_of_ones_own_on_build():
    page = Page("build")
    page.set("text_area", "Lists, best first", WIRE)
    select(page, "a")
    assert PORT not in [x.label for x in page.app.checkbox]
    select(page, "p")
    page.set("checkbox", PORT, True)
    assert "p: port: a" in page.workspace.lists and not page.answer
    assert "The one state lets a path through, and costs 0." in page.phrases
    for other in (refreshed(page.session), linked(page.session)):
        assert other.workspace.instance.ports == ("p", "q")
    select(page, "a")
    page.send("order", choice=choice_of("down", "a", "p"))
    assert "The one state lets no path through, and costs 0." in page.phrases
    page.send("states", choice=choice_of("ports"))
    assert "Uses" in page.phrases
    page.press("Join every pair")
    page.unfold("export-menu")
    assert "The table, LaTeX" in [x.proto.label for x in page.app.get("download_button")]
    for script in ("explore", "budget", "algorithms"):
        page.go_to(script)
        assert page.workspace.instance.ports == ("p", "q")
        assert "This person withdraws" not in [x.label for x in page.app.button]


def test_a_long_listing_can_be_cancelled_and_tried_again(monkeypatch):
    def endless(graph, clock, with_ports):
        yield from list(states_of(graph, clock, with_ports))[:2]
        wait_until(lambda: not clock.remaining)
        clock.check()

    page = Page("build")
    monkeypatch.setattr(table, "states_of", endless)
    page.session.do(actions.open_instance, rings(2))
    page.run_until(lambda: "Of these 2 states" in page.text)
    page.press("Cancel")
    assert "Cancelled." in page.phrases and "so there may be more states" in page.text
    monkeypatch.undo()
    page.press("Try again")
    assert "Of 4 states" in page.text


def test_only_a_change_on_the_bench_is_a_step_of_undo_and_it_goes_along():
    page = Page("reductions")
    page.press("Take this gadget apart")
    page.send("bench-heading", choice=choice_of("gadget", "x"))
    page.send("bench-findings", choice=choice_of("ports"))
    assert not page.session.history.past
    page.send("bench-editor", choice=choice_of("down", "b_0^{x,f}", "a_0^{x,t}"))
    assert "Variable x, altered" in page.phrases and len(page.session.history.past) == 1
    shared = links.shared_reduction(page.workspace)
    assert shared["version"] == 3 and list(shared["reduction"]["bench"]["lists"]) == ["b_0^{x,f}"]
    page.press("Back to the proof")
    assert "ltered" not in page.text
    page.set("selectbox", "Reduction", "clique-pareto")
    assert "Your change to the gadget does not apply here" in page.app.toast[0].value
    page.session.undo()
    page.run()
    page.press("Take this gadget apart")
    page.press("Open in Build")
    assert page.workspace.instance.name == "Variable x, altered" and page.workspace.instance.ports


def test_the_bench_hands_on_its_matching_and_says_in_the_figure_that_it_is_altered():
    page = Page("reductions")
    page.press("Take this gadget apart")
    page.send("bench-heading", choice=choice_of("gadget", "x"))
    page.send("bench-editor", choice=choice_of("down", "b_0^{x,f}", "a_0^{x,t}"))
    page.unfold("export-menu")
    assert "Altered: these are not the original lists." in page.sent_to("png")["svg"]
    page.send("bench-heading", choice=choice_of("whole", True))
    page.press("Open in Explore")
    assert page.workspace.instance.saved.matching
