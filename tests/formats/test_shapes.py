import json
import random
import re
from dataclasses import replace
from functools import reduce
from itertools import chain

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.model.reading import FORMAT_NAMES
from tests.families import generators
from tests.formats.helpers import damaged, lists_by_side, load
from tests.formats.shapes import SHAPES, rank_grids, table_a_side

by_shape = pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.__name__)


def repairs(reading):
    """Each small change to a reading, with a pattern for the warning that would point to it."""
    tables = list(enumerate(reading.tables))

    def changed(tables, **fields):
        return reduce(lambda x, y: x.with_table(y[0], replace(y[1], **fields)), tables, reading)

    for some in [*([x] for x in tables), tables]:
        for key, values in {"numbers": ["ranks", "scores"], "zero": ["first", "unranked"]}.items():
            for value in values:
                advice = rf'[Cc]olumns? [A-Z]+\b.*set "{key}" to "{value}"'
                yield advice, changed(some, **{key: value})
    without_ids = [(at, table.with_role(1, "choice")) for at, table in tables]
    for first in (0, 1):
        yield 'give column 1 the role "choice"', changed(without_ids, first_number=first)
    # Two grids with the same rows lose a person from both at once.
    whole, ignored = reading, [(at, x) for at, table in tables for x in table.having("ignore")]
    for at, table in tables:
        columns = [replace(x, role="choice") if (at, x) in ignored else x for x in table.columns]
        whole = whole.with_table(at, replace(table, columns=tuple(columns), skip_rows=()))
    if ignored:
        yield "".join(f"(?=.*{re.escape(column.title)})" for _, column in ignored), whole
    if ends := [table.last_row for _, table in tables if table.last_row]:
        longer = [(at, replace(x, last_row=x.last_row and x.last_row + 1)) for at, x in tables]
        yield rf"\brow {ends[0] + 1}\b", changed(longer)
    for at, table in tables:
        for column in table.columns:
            role = "choice" if column.role == "ignore" else "ignore"
            yield re.escape(column.title), reading.with_table(at, table.with_role(column.at, role))
        for row in table.skip_rows:
            yield (
                rf"\brow {row}\b",
                changed([(at, table)], skip_rows=tuple({*table.skip_rows} - {row})),
            )


def advised(reading, warnings):
    return [x for advice, x in repairs(reading) if any(re.search(advice, y) for y in warnings)]


def is_put_right(files, reading, expected):
    try:
        instance = load(files, reading=reading)
    except popmatch.InputError:
        return False
    return lists_by_side(instance) == expected and instance.graph.capacity is None


def is_read_rightly(files, expected):
    """If not, it must have asked, or have named the column or the row that it got wrong."""
    try:
        instance = load(files)
    except popmatch.InputError as error:
        assert "in the reading" in str(error) or "Name the format" in str(error)
        return False
    again = load(files, reading=json.loads(json.dumps(instance.reading.to_dict())))
    assert (again, again.written) == (instance, instance.written)
    if lists_by_side(instance) == expected and instance.graph.capacity is None:
        return True
    # One mistake can cause another, such as a lost person whose absence leaves gaps in the ranks.
    once = advised(instance.reading, instance.warnings)
    twice = (y for x in once for y in advised(x, instance.warnings))
    assert any(is_put_right(files, x, expected) for x in chain(once, twice)), (
        f"Misread, and no advice puts it right: {instance.warnings}"
    )
    return False


@pytest.mark.slow
@by_shape
def test_a_random_file_reads_back_equal_or_asks_or_says_how_to_put_it_right(shape):
    outcomes = []

    # Among just a few, a single miss would exceed the share below.
    @settings(max_examples=max(20, settings().max_examples))
    @given(generators())
    def read_back(rng):
        outcomes.append(is_read_rightly(*shape(rng)))

    read_back()
    # A reader that always asked would pass the above.
    assert sum(outcomes) >= 0.9 * len(outcomes)


def test_a_name_like_a_heading_twice_in_a_row_starts_no_table():
    pupils = "Grace,Pia,Cap,Cleo,Suki\nTeo,Åsa,Teo,Milo,Åsa\nMilo,Teo,Åsa,Teo,\n"
    tutors = "Teo,Åsa,Milo\nGrace,Cleo,Cleo\nCleo,Suki,Grace\nCap,Cap,\nPia,Pia,"
    assert load({"a.csv": pupils, "b.csv": tutors}).preferences["Cap"] == (("Teo",), ("Åsa",))


def test_lists_of_two_numbers_are_not_the_ranks_of_a_pair():
    rows = ["1;2;1, 4;A", "4;;2, 1;B", "3;4;3, 2;B", "2;4;1, 4;A", "1;1;2, 3, 1;B", "3;;1, 2;A"]
    text = "\n".join(["Name;Previous partner;Ranking;Side", *rows, "2;;3;B"])
    assert len(load(text).edges) == 6


@pytest.mark.parametrize(
    ("shape", "seed"), [(rank_grids, 81), (table_a_side, 3074)], ids=["Count", "First"]
)
def test_names_that_are_also_words_are_still_people(shape, seed):
    assert is_read_rightly(*shape(random.Random(seed)))


def test_only_the_doubt_about_what_was_misread_excuses_a_misreading():
    # Ann ties two of her three at 0, and Ben has no 0, so it looks like "not ranked".
    pairs = "a,b,rank_a,rank_b\nAnn,Xu,0,1\nAnn,Yi,0,1\nAnn,Zed,1,1\nBen,Xu,1,2"
    mentors = {"Xu": [{"Ann"}, {"Ben"}], "Yi": [{"Ann"}], "Zed": [{"Ann"}]}
    from_zero = {"Ann": [{"Xu", "Yi"}, {"Zed"}], "Ben": [{"Xu"}]}
    backwards = {"Ann": [{"Zed"}, {"Xu", "Yi"}], "Ben": [{"Xu"}]}
    assert not is_read_rightly(pairs, (from_zero, mentors))
    with pytest.raises(AssertionError, match=r"no advice puts it right.*was read as"):
        is_read_rightly(pairs, (backwards, mentors))


@pytest.mark.slow
@by_shape
@settings(max_examples=settings().max_examples * 2)
@given(generators())
def test_a_damaged_file_raises_only_our_error(shape, rng):
    files, _ = shape(rng)
    name = rng.choice(list(files))
    if isinstance(files[name], str):
        files[name] = damaged(rng, files[name].encode())
    options = {"unlisted": rng.choice(["drop", "last"])}
    for format in (None, rng.choice(list(FORMAT_NAMES))):
        try:
            instance = load(files, format=format, **options)
        except popmatch.InputError as error:
            assert error.problems and str(error.reading)
        else:
            again = popmatch.Instance.from_dict(json.loads(popmatch.dumps(instance)))
            assert (again, again.written) == (instance, instance.written)
