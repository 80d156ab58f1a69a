import base64
import json
import zlib
from pathlib import Path

import pytest
from hypothesis import given, settings

import popmatch
from pages.components.state.snapshots import read_snapshot, version_for, workspace_state
from popmatch.formats.links import pack, unpack
from popmatch.teaching.reduction_work import opened
from tests.app.page import Page
from tests.families import generators

CASES = Path(__file__).parents[1] / "cases"
STATE = (CASES / "saved_state_v1.json").read_text("utf-8")
LINK = (CASES / "share_link_v1.txt").read_text("utf-8").strip()


def test_a_version_1_link_opens_whole_and_what_it_replaced_is_one_undo_away():
    expected, page = json.loads(STATE), Page("reductions", link=LINK)
    assert unpack(LINK) == expected
    assert page.workspace.instance == popmatch.Instance.from_dict(expected["instance"])
    again = json.loads(json.dumps(workspace_state(page.workspace)))
    # The solver's matching is remembered as soon as a page has shown it.
    assert again.pop("solved") == [[["a1", "b2"], ["李雷", "b1"]]]
    assert again == expected["workspace"]
    assert page.workspace.reduction.to_dict() == expected["reduction"]
    page.session.undo()
    assert page.workspace.sample == "staircase"


@pytest.mark.parametrize("kind", ["sat", "clique"])
@given(rng=generators())
def test_a_step_and_any_choices_come_back_and_need_version_2_only_if_they_are_new(kind, rng):
    work = opened(None).with_kind(kind).at_step(rng.randrange(20)).in_mode("Choose")
    keys = sorted(set(work.proof.choices.key_of_edge.values()))
    for key in rng.choices(keys, k=rng.randint(0, 4)):
        work = work.with_click(key)
    saved = json.loads(json.dumps(work.to_dict()))
    again = opened(saved)
    assert (again.mode, again.step, again.own.choice) == ("Choose", work.step, work.own.choice)
    old = opened({key: saved[key] for key in json.loads(STATE)["reduction"]})
    fits = (old.step, old.own.choice) == (work.step, work.own.choice)
    assert version_for(None, saved) == (1 if fits else 2)


def test_a_version_1_step_is_still_that_step_of_the_construction():
    work = opened(json.loads(STATE)["reduction"] | {"mode": "Build"})
    assert (work.mode, work.step.text) == ("Proof", work.reduction.steps[3].text)


def test_half_typed_lists_are_saved_and_their_warnings_return():
    text, page = "[A]\nann: bob > cy\n[B]\nbob: ann", Page("build")
    page.set("text_area", "Lists, best first", text)
    state = {
        "instance": page.workspace.instance.to_dict(),
        "workspace": workspace_state(page.workspace),
    }
    again = Page("build", link=pack({"version": 1, **state}))
    assert again.widget("text_area", "Lists, best first").value == text
    assert "has no list and is left out" in again.text


@pytest.mark.parametrize(
    ("link", "message"),
    [
        (LINK[:-20], "cut short"),
        ("2." + LINK[2:], "newer popmatch"),
        (pack({"version": 4}), "Upgrade popmatch"),
        ("1." + base64.urlsafe_b64encode(zlib.compress(bytes(26 << 20))).decode(), "over 25 MB"),
        (
            "1." + base64.urlsafe_b64encode(zlib.compress(b"[" * 10**6)).decode(),
            "nested too deeply",
        ),
    ],
    ids=["cut", "newer link", "newer state", "huge", "deep"],
)
def test_a_bad_link_is_explained_and_changes_nothing(link, message):
    page = Page(link=link)
    assert message in page.text
    assert page.workspace.sample == "staircase"


def places(value):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield value, key
        yield from places(value[key])


@settings(max_examples=settings().max_examples * 15)
@pytest.mark.usefixtures("plain_layout")
@given(generators())
def test_a_damaged_link_raises_only_our_error(rng):
    state = json.loads(STATE)
    holder, key = rng.choice(list(places(state)))
    holder[key] = rng.choice(
        [None, True, -1, 1.5, 10**30, "", "a1", [], [[]], [1, 2], {}, {"a": 1}]
    )
    link = pack(state)
    if rng.random() < 0.2:
        at = rng.randrange(len(link))
        link = link[:at] + rng.choice(["", "é", "A", "%", "."]) + link[at + 1 :]
    try:
        snapshot = read_snapshot(unpack(link))
    except popmatch.PopmatchError as error:
        assert str(error)
        return
    work = opened(snapshot.reduction or {})
    assert work.proof.choices.judged(work.own).outcome


@pytest.mark.parametrize("kind", ["sat", "clique"])
def test_an_attempt_and_an_input_with_a_mistake_come_back(kind):
    start = opened(None).with_kind(kind)
    for place, step in enumerate(start.proof.steps):
        for trial in (x.trial for x in step.attempts):
            tried = start.at_step(place).with_attempt(trial)
            for work in (tried.with_input("(x ; -"), tried.with_click(start.proof.patches[1].key)):
                again = opened(saved := json.loads(json.dumps(work.to_dict())))
                assert (again.attempt, again.typed) == (work.attempt, work.typed)
                assert version_for(None, saved) == (3 if work.attempt else 2)
