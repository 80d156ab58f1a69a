"""Three tabs, each with its own work, while the server restarts twice."""

import json

from playwright.sync_api import expect

import popmatch
from benchmarks.serving import free_port, running_app
from tests.app.journeys.browser import VIEW, Explorer

PICTURE = f"{VIEW}.data.edges.map((x) => [x.u, x.v, x.role, x.band, x.cut])"
SESSION = "popmatchShelf.rest.session"
CONNECTION = "data-test-connection-state"


def test_nothing_is_lost(profile, tmp_path):
    port = free_port()
    with running_app(tmp_path, port=port) as app:
        solver = Explorer(profile, app.url)
        picture = solve_an_instance_with_several_optima(solver)
        typist = a_second_tab_starts_from_that_work_and_opens_another(solver)
        solver.refresh()
        shows_the_same_optimum(solver, picture)
        clicker = a_third_tab_starts_from_the_work_changed_last(solver)
        half_typed = unsent_text_outlasts_a_refresh(typist)
        sessions = {tab: tab.page.evaluate(SESSION) for tab in (solver, typist, clicker)}

    wait_until_cut_off(clicker)
    clicker.click("a2", "b1")
    with running_app(tmp_path, port=port):
        for tab, session in sessions.items():
            wait_for_a_session_after(session, tab)
        the_click_made_meanwhile_counts(clicker)
        with solver, typist:
            shows_the_same_optimum(solver, picture)
            still_holds_the_unsent_text(typist, half_typed)
            link = solver.share_link()
        session = clicker.page.evaluate(SESSION)

    wait_until_cut_off(clicker)
    with running_app(tmp_path, port=port), clicker:
        a_click_on_reconnecting_loses_and_repeats_nothing(clicker, session)
        clicker.paste(link)
        shows_the_same_optimum(clicker, picture)


def wait_until_cut_off(tab):
    expect(tab.page.locator(".stApp")).not_to_have_attribute(CONNECTION, "CONNECTED")


def wait_for_a_session_after(session, tab):
    tab.page.wait_for_function(f"{SESSION} !== '{session}' && popmatchShelf.rest.phase === 'save'")
    tab.wait_until_restored()


def solve_an_instance_with_several_optima(tab):
    document = popmatch.generate(6, length=3, seed=6).to_dict() | {"name": "Mine", "budget": 0}
    tab.upload("mine.json", json.dumps(document))
    tab.expect_title("Mine")
    tab.enter("Budget", 1)
    tab.expect_answer("within budget 1")
    tab.settle()
    picture = tab.page.evaluate(PICTURE)
    assert {role for _, _, role, _, _ in picture} >= {"matching", "blocking", "minus"}
    assert any(band for _, _, _, band, _ in picture)
    tab.wait_until_kept()
    return picture


def shows_the_same_optimum(tab, picture):
    tab.expect_title("Mine")
    assert tab.page.evaluate(PICTURE) == picture


def a_second_tab_starts_from_that_work_and_opens_another(first):
    tab = first.another_tab("/build")
    tab.expect_title("Mine")
    tab.open_sample("Two couples")
    tab.wait_until_kept()
    return tab


def a_third_tab_starts_from_the_work_changed_last(first):
    tab = first.another_tab()
    tab.expect_title("Two couples")
    tab.click("a1", "b2")
    tab.expect_counts(matching=1)
    tab.settle()
    tab.wait_until_kept()
    return tab


def unsent_text_outlasts_a_refresh(tab):
    half_typed = tab.lists.input_value() + "# not yet applied"
    tab.lists.fill(half_typed)
    tab.page.reload()
    expect(tab.lists).to_have_value(half_typed)
    tab.lists.press_sequentially("!")
    return half_typed + "!"


def still_holds_the_unsent_text(tab, half_typed):
    tab.expect_title("Two couples")
    expect(tab.lists).to_have_value(half_typed)


def the_click_made_meanwhile_counts(tab):
    tab.expect_counts(matching=0)
    tab.settle()
    tab.wait_until_kept()


def a_click_on_reconnecting_loses_and_repeats_nothing(tab, session):
    expect(tab.page.locator(".stApp")).to_have_attribute(CONNECTION, "CONNECTED")
    tab.click("a2")
    wait_for_a_session_after(session, tab)
    tab.expect_title("Two couples")
    tab.expect_counts(matching=0)
    tab.press("Back to the optimum")
    tab.expect_counts(matching=2)
