"""`help()` is enough to use the library: every public name explains itself in full."""

import dataclasses
import doctest
import inspect
import re
from functools import cached_property
from pathlib import Path

import pytest

import popmatch
from popmatch.reductions.clique.reduction import CliqueReduction
from popmatch.reductions.sat.reduction import SatReduction

DOCS = Path(__file__).parents[2] / "docs"
PAGES = {popmatch: "library.md", popmatch.reductions: "reductions.md"}
# These only look something up, so a line that names their parameters is enough.
ACCESSORS = {"at", "bound_at", "capacity", "cost", "rank", "to_dict", "utility"}


def public_objects():
    """Each name in an `__all__`, and the members of its classes that the docs name."""
    for module, page in PAGES.items():
        named = set(re.findall(r"`(?:\w+\.)?([a-z]\w*)", (DOCS / page).read_text("utf-8")))
        for name in module.__all__:
            value = getattr(module, name)
            yield name, value
            if inspect.isclass(value):
                for member in sorted(named.intersection(dir(value))):
                    yield f"{name}.{member}", getattr(value, member)
    # `reduce` returns these subclasses, so their methods are the ones that `help()` shows.
    for subclass in (SatReduction, CliqueReduction):
        yield f"{subclass.__name__}.to_matching", subclass.to_matching


def each(is_wanted):
    found = {name: value for name, value in public_objects() if is_wanted(value)}
    assert found
    return pytest.mark.parametrize("value", found.values(), ids=found.keys())


def is_function(value):
    return inspect.isfunction(value) and value.__name__ not in ACCESSORS


def is_accessor(value):
    return inspect.isfunction(value) and value.__name__ in ACCESSORS


def sections(value):
    """Each heading of a docstring, such as "Args", with the indented text below it."""
    found = re.findall(r"(?m)^(\w+):\n((?: {4}.*\n|\n)+)", f"{inspect.getdoc(value)}\n")
    return {heading: text for heading, text in found if text.strip()}


def entries(value, heading):
    return re.findall(r"(?m)^ {4}(\w+): \S", sections(value).get(heading, ""))


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


@each(is_function)
def test_a_function_explains_each_parameter(value):
    assert entries(value, "Args") == parameters(value)


@each(is_function)
def test_a_function_has_every_section(value):
    wanted = {"Yields" if inspect.isgeneratorfunction(value) else "Returns", "Cost", "Source"}
    if parameters(value):
        wanted.add("Raises")
    assert wanted - sections(value).keys() == set()


@each(is_function)
def test_a_function_has_a_doctest_that_calls_it(value):
    examples = doctest.DocTestParser().get_examples(sections(value).get("Example", ""))
    assert any(f"{value.__name__}(" in example.source for example in examples)
    assert any(example.want for example in examples)


@each(is_accessor)
def test_an_accessor_names_its_parameters(value):
    assert value.__doc__
    assert [name for name in parameters(value) if f"`{name}`" not in value.__doc__] == []


@each(lambda value: isinstance(value, property | cached_property) or inspect.isclass(value))
def test_a_class_or_property_has_a_docstring(value):
    assert value.__doc__


@each(dataclasses.is_dataclass)
def test_a_dataclass_explains_each_public_field(value):
    fields = [field.name for field in dataclasses.fields(value) if not field.name.startswith("_")]
    assert sorted(entries(value, "Attributes")) == sorted(fields)


@pytest.mark.parametrize("value", PAGES, ids=lambda module: module.__name__)
def test_a_package_has_an_overview_with_a_doctest(value):
    assert ">>>" in sections(value).get("Example", "")
