"""What a later upload, or a refresh, keeps of an earlier one."""

import re
from dataclasses import replace

import pytest

from pages.components.panels.upload.wording import in_the_app
from pages.components.state import actions, links, uploading
from pages.components.state.session import Session
from pages.components.state.upload import received
from popmatch.importer.files import File
from popmatch.importer.slips.settling import with_cell
from popmatch.model.mailing import with_mailed
from tests.app.saving import refreshed
from tests.formats.test_audit import ASKS, WARNS
from tests.formats.test_slips import MENTEES, MENTORS


def upload(session, **texts):
    files = [File(f"{name}.csv", text.encode()) for name, text in texts.items()]
    session.do(uploading.take_upload, received(files, session.workspace.notices.upload))
    return session.workspace.notices.upload


def settle_all(session):
    while slips := (now := session.workspace.notices.upload).slips:
        options = list(slips[0].options.values())
        reading = options[0](now.reading) if options else with_cell(slips[0].cell, "3", now.reading)
        session.do(uploading.correct_upload, replace(now, corrected=reading).attempted())


@pytest.fixture
def settled():
    session = Session()
    upload(session, mentees=MENTEES, mentors=MENTORS)
    settle_all(session)
    session.do(actions.change_settings, budget=2)
    return session


@pytest.mark.parametrize("refresh", [False, True])
def test_a_corrected_file_keeps_the_other_file_the_corrections_and_the_budget(settled, refresh):
    before, session = settled.workspace.instance, refreshed(settled) if refresh else settled
    header, *rows = MENTEES.split("\n")
    newcomer = "2026/03/09 8:00:00,cy@example.org,Cy Lund,Una Birk"
    assert upload(session, mentees="\n".join([header, newcomer, *rows])).slips == []
    after = session.workspace
    assert after.instance.preferences == {**before.preferences, "Cy Lund": ()}
    assert (after.instance.capacity("Una Birk"), after.settings.budget) == (3, 2)


def test_a_correction_follows_its_row_and_ends_when_the_file_makes_it_needless(settled):
    header, george, una = MENTORS.split("\n")
    upload(
        settled,
        mentors="\n".join([header, una.replace("Ben Roy,Ann Lee", "Ann Lee,Ben Roy"), george]),
    )
    assert settled.workspace.instance.capacity("Una Birk") == 3
    now = upload(settled, mentors=MENTORS.replace("3 or 4", "4"))
    assert settled.workspace.instance.capacity("Una Birk") == 4
    assert not now.reading.tables[1].corrections


def test_an_answer_that_was_passed_over_counts_once_it_is_the_only_one(settled):
    header, later, *rest = MENTEES.split("\n")
    assert "Ann Lee" in later
    upload(settled, mentees="\n".join([header, *rest]))
    assert settled.workspace.instance.preferences["Ann Lee"] == (("Una Birk",),)


def test_a_form_s_other_export_of_the_same_name_and_a_file_of_seats_are_added():
    session = Session()
    assert upload(session, form="Name,Choice 1\nAnn,Xu\nBen,Xu").waits
    upload(session, form="Name,Choice 1,Choice 2\nXu,Ann,Ben")
    upload(session, seats="Name,Capacity\nXu,2")
    assert session.workspace.instance.capacity("Xu") == 2


def test_open_slips_outlast_a_refresh_but_stay_out_of_a_link():
    session = Session()
    questions = [slip.question for slip in upload(session, mentees=MENTEES, mentors=MENTORS).slips]
    again = refreshed(session)
    assert [slip.question for slip in again.workspace.notices.upload.slips] == questions != []
    assert again.workspace.notices.reading_shown and again.workspace.sample == "staircase"
    settle_all(again)
    assert refreshed(again).workspace.notices.upload.reading == again.workspace.instance.reading
    assert "upload" not in links.shared_workspace(again.workspace)


@pytest.mark.parametrize("files", [files for files, _ in (*ASKS.values(), *WARNS.values())])
def test_no_message_in_the_app_speaks_of_a_script_s_arguments(files):
    now = upload(Session(), **{name[:-4]: text for name, text in files.items()})
    messages = now.applied.instance.warnings if now.applied else now.error.problems
    assert messages
    assert not re.search(r'unlisted|"\w+_\w+"|set "|[Nn]ame the format', in_the_app(str(messages)))


@pytest.mark.parametrize("refresh", [False, True])
@pytest.mark.parametrize("wrong", ["Meeting on Tuesday", "Name,Choice 1\nPia,Rex\nSam,Rex"])
def test_a_wrong_file_in_between_loses_nothing(settled, wrong, refresh):
    assert not upload(settled, notes=wrong).applied
    session = refreshed(settled) if refresh else settled
    now = upload(session, mentors=MENTORS.replace("Baker,1", "Baker,2"))
    assert (now.slips, now.kept, session.workspace.settings.budget) == ([], ["mentees.csv"], 2)
    assert session.workspace.instance.capacity("George Baker") == 2


def test_a_corrected_file_is_known_by_its_people_and_keeps_the_title_and_what_is_mailed():
    session, mentees = (
        Session(),
        "Name,Choice 1,Choice 1 email\nAnn,Xu,xu@example.org\nBen,Xu,xu@example.org",
    )
    upload(session, mentees=mentees, mentors="Name,Choice 1,Choice 2\nXu,Ann,Ben")
    named = replace(with_mailed(session.workspace.instance, ["Choice 1 email"]), name="Spring")
    session.do(actions.edit_instance, named)
    upload(session, fixed="Name,Choice 1,Choice 2\nXu,Ben,Ann")
    now = session.workspace.instance
    assert now.preferences["Xu"] == (("Ben",), ("Ann",))
    assert (now.name, now.written.mailed) == ("Spring", ("Choice 1 email",))


def test_another_scheme_s_files_of_the_same_names_inherit_nothing(settled):
    assert upload(settled, mentees="Name,Choice 1\nPia,Rex\nSam,Rex").waits
    now = upload(settled, mentors="Name,Choice 1,Choice 2\nRex,Pia,Sam")
    assert (now.reading.names, settled.workspace.settings.budget) == ((), 0)
    assert settled.workspace.instance.vertices == ("Pia", "Sam", "Rex")


def test_a_corrected_file_keeps_withdrawals_demands_and_a_what_if(settled):
    instance = settled.workspace.instance
    settled.do(actions.try_seats, instance.vertices.index("George Baker"), 0)
    settled.do(actions.keep_what_if)
    settled.do(actions.change_settings, forbid=(("Ben Roy", "Una Birk"),))
    settled.do(actions.try_seats, instance.vertices.index("Una Birk"), 5)
    for address in ("ben.roy@", "b.roy@"):
        upload(settled, mentees=MENTEES.replace("ben@", address))
        after = settled.workspace
        assert after.instance.capacity("George Baker") == 0
        assert after.settings.forbid == (("Ben Roy", "Una Birk"),)
        assert after.what_if.applied_to(after.instance).capacity("Una Birk") == 5
    upload(settled, mentors=MENTORS.replace("Baker,1", "Baker,2"))
    assert settled.workspace.instance.capacity("George Baker") == 2


def test_a_pair_taken_off_the_lists_stays_off_them(settled):
    settled.do(actions.change_settings, forbid=(("Ben Roy", "Una Birk"),))
    settled.do(actions.remove_forbidden)
    upload(settled, mentees=MENTEES.replace("ben@", "b.roy@"))
    assert settled.workspace.instance.preferences["Ben Roy"] == (("George Baker",),)
    assert not settled.workspace.settings.forbid
