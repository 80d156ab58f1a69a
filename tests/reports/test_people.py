import csv
import io
import zipfile

import pandas as pd
import pytest
from hypothesis import given
from python_calamine import CalamineWorkbook

import popmatch
from benchmarks.instances import form_exports
from popmatch.analysis.labels import Labels
from popmatch.model.arguments import matching_named
from popmatch.reports.people import Roster
from popmatch.reports.spreadsheets import moves_csv, people_csv, public_workbook, workbook
from popmatch.solvers.solve import pose
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle

pytestmark = pytest.mark.filterwarnings("ignore::popmatch.PopmatchWarning")
ODD = ["=1+1", "<b>x</b>", "http://example.org", "+007", "@x", "1e3"]


def roster_of(instance, matching):
    return Roster(instance, Labels(instance.graph, matching_named(instance.graph, matching, "")))


def sheets_of(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def rows_of(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


@pytest.fixture
def files(tmp_path):
    for name, text in form_exports(40).items():
        (tmp_path / name).write_text(text)
    return sorted(tmp_path.iterdir())


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_every_row_follows_the_definitions(family, rng):
    document = random_document(rng, family)
    oracle = Oracle(document)
    matching = rng.choice(oracle.matchings)
    table = popmatch.people(popmatch.Instance.from_dict(document), map(tuple, matching))
    assert sorted(table["name"]) == sorted(oracle.rank)
    partners = {x: y for pair in matching for x in pair for y in pair - {x}}
    for row in table.itertuples():
        blocks = {x for pair in oracle.blocking(matching) if row.name in pair for x in pair}
        assert set(row.blocks_with) == blocks - {row.name}
        if row.name in partners:
            assert (row.partner, pd.isna(row.note)) == (partners[row.name], True)
            assert row.choice == 1 + oracle.rank[row.name][row.partner]
            continue
        assert pd.isna(row.partner) and pd.isna(row.choice)
        for other in oracle.rank[row.name]:
            (sentence,) = (x for x in row.note.split(".") if other in x)
            words = {1: f"rather have {row.name}", 0: "as much", -1: "prefer"}
            assert words[oracle.vote(matching, other, row.name)] in sentence


@pytest.mark.parametrize("unlisted", ["drop", "last"])
def test_choices_are_counted_as_they_were_written(files, unlisted):
    rows = [line.split(",") for file in files for line in file.read_text().splitlines()[1:]]
    lists, emails = {x[0]: x[2:] for x in rows}, {x[0]: x[1] for x in rows}
    instance = popmatch.load(files, unlisted=unlisted)
    instance = popmatch.break_ties(instance)
    table = popmatch.people(instance, popmatch.solve(instance, budget=0))
    assert list(table["side"].unique()) == ["Mentees", "Mentors"]
    renumbered = 0
    for _, row in table.iterrows():
        name, partner = row["name"], row["partner"]
        assert row["Email"] == emails[name]
        if pd.isna(partner):
            assert all(other in row["note"] for other in lists[name])
        elif partner in lists[name]:
            assert row["choice"] == 1 + lists[name].index(partner)
            assert row["partner Email"] == emails[partner]
            renumbered += row["choice"] != instance.rank(name, partner)
        else:
            assert unlisted == "last" and pd.isna(row["choice"])
    assert bool(renumbered) == (unlisted == "drop")


def test_a_lottery_is_not_passed_off_as_a_preference():
    tied = popmatch.Instance.from_dict({"preferences": {"a": [["x", "y"]], "x": ["a"], "y": ["a"]}})
    strict = popmatch.break_ties(tied)
    table = popmatch.people(strict, popmatch.solve(strict, budget=0))
    assert list(table["note"].dropna()) == ["a likes their own partner as much."]
    assert list(table["choice"].dropna()) == [1, 1]
    winner, loser = (name for (name,) in strict.preferences["a"])
    notes = popmatch.people(strict, [("a", loser)])["note"].dropna()
    assert list(notes) == [f"a blocks with {winner}, but only since the lottery broke a tie."]


def test_the_sheet_to_mail_does_not_depend_on_anyones_preferences(files):
    instance = popmatch.load(files)
    result = popmatch.solve(instance, budget=1)
    sheets = sheets_of(workbook(roster_of(instance, result), pose(instance), "optimal"))
    first, *others = sheets
    assert sheets[first][0] == ["name", "side", "partner", "Email", "partner Email"]
    assert len(others) == 3 and all(x.startswith("Coordinator only") for x in others)
    assert [tuple(row[:2]) for row in sheets[others[1]][1:]] == list(result.blocking)
    for file in files:
        heading, *rows = (line.split(",") for line in file.read_text().splitlines())
        file.write_text("\n".join(map(",".join, [heading, *(x[:2] + x[:1:-1] for x in rows)])))
    reversed_lists = roster_of(popmatch.load(files), result)
    assert sheets_of(public_workbook(reversed_lists)) == {first: sheets[first]}


def test_names_stay_text_in_every_download():
    lists = dict.fromkeys(ODD[:3], ODD[3:]) | dict.fromkeys(ODD[3:], ODD[:3])
    instance = popmatch.Instance.from_dict({"preferences": lists})
    roster, nobody = roster_of(instance, popmatch.solve(instance)), roster_of(instance, ())
    content = workbook(roster, pose(instance), "optimal")
    assert [row[0] for row in sheets_of(content)["Pairs"][1:]] == ODD
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheets = b"".join(archive.read(x) for x in archive.namelist() if "worksheets" in x)
    assert b"<f>" not in sheets and b"hyperlink" not in sheets
    for download in (people_csv(roster), people_csv(nobody), moves_csv(roster, nobody.labels)):
        assert download.startswith(b"\xef\xbb\xbf") and len(rows := rows_of(download)) == 7
        assert not any(cell.startswith(("=", "+", "@")) for row in rows for cell in row)


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_who_gains_and_loses_is_the_vote(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    before, now = rng.choices(oracle.matchings, k=2)
    old, new = (roster_of(instance, map(tuple, x)) for x in (before, now))
    _, *rows = rows_of(moves_csv(new, old.labels))
    assert {row[0] for row in rows} == {name for pair in before ^ now for name in pair}
    outcomes = [row[2] for row in rows]
    assert (outcomes.count("better off"), outcomes.count("worse off")) == oracle.tally(before, now)
    for name, _, _, was, _, gets, _ in rows:
        assert not was or {name, was} in before
        assert not gets or {name, gets} in now


def test_someone_with_seats_has_a_row_for_each_partner():
    lists = "x: h\ny: h\nz: k h\nh: 2 seats: x y z\nk: 0 seats: z"
    table = popmatch.people(popmatch.loads(lists), {"h": ["y", "x"]}).set_index("name")
    assert table.loc["h", ["partner", "choice"]].to_numpy().tolist() == [["x", 1], ["y", 2]]
    assert (
        table.loc["z", "note"] == "h is full with people they prefer. k has withdrawn (capacity 0)."
    )
    assert table.loc["k", "note"] == "They have withdrawn (capacity 0)."
    assert len(table) == 6


def test_the_sheet_to_mail_does_not_give_a_ranking_away_by_its_order():
    def sheet(ranking):
        ward = popmatch.loads(f"Ann: Xu\nBen: Xu\nCy: Xu\nXu: 3 seats: {ranking}")
        data = public_workbook(roster_of(ward, popmatch.solve(ward)))
        return CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()

    assert sheet("Cy > Ann > Ben") == sheet("Ben > Cy > Ann")


def test_the_rows_of_a_hospital_share_its_blockers():
    instance = popmatch.loads("h: 2 seats: a b c d\na: h\nb: h\nc: h\nd: h")
    table = popmatch.people(instance, {"h": ["c", "d"]})
    first, second = table[table["name"] == "h"]["blocks_with"]
    assert first == ("a", "b") and first is second
