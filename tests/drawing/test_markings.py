"""A reduction's instance keeps its tints, titles and named edges wherever it goes."""

import json

import pytest

import popmatch
from popmatch.analysis.labels import Labels
from popmatch.drawing.picture import PICTURE_FORMATS, picture_of
from popmatch.drawing.scene import Emphasis
from popmatch.model.editing import Editor
from popmatch.reductions import KINDS
from popmatch.teaching.reduction_work import opened


def picture(instance, layout=None):
    return picture_of(instance, Labels(instance.graph, frozenset()), Emphasis(), layout)


@pytest.mark.parametrize("kind", KINDS)
def test_the_document_holds_the_gadgets_that_the_proof_draws(kind):
    work = opened(None).with_kind(kind)
    document = json.loads(json.dumps(work.instance_with_matching().to_dict()))
    instance = popmatch.Instance.from_dict(document)
    gadgets = picture(instance).scene.gadgets
    drawn = [{instance.vertices[x] for x in patch.vertices} for patch in gadgets.patches]
    assert drawn == [set(patch.vertices) for patch in work.proof.patches]
    assert set(gadgets.edge_names.values()) == set(work.proof.choices.named_edges)
    assert document["version"] == 3 and picture(instance, "circle").scene.gadgets is None


def test_an_edit_keeps_what_is_left_and_the_export_has_it():
    instance = opened(None).instance_with_matching()
    (_, (u, v)), _ = instance.markings.edge_names
    editor, first = Editor(instance), instance.markings.areas[0].vertices[0]
    editor.unjoin(u, v)
    editor.delete(first)
    edited = popmatch.Instance.from_dict(editor.done().to_dict())
    assert [name for name, _ in edited.markings.edge_names] == ["f*"]
    assert edited.markings.areas[0].vertices == instance.markings.areas[0].vertices[1:]
    svg = PICTURE_FORMATS[".svg"](picture(edited))
    assert "Variable x" in svg and "f*" in svg and "e*" not in svg


@pytest.mark.parametrize(
    ("markings", "place"),
    [
        ([], "markings: found a list"),
        ({"areas": [{"vertices": ["c"]}]}, r"markings.areas\[0\].vertices"),
        ({"areas": [{"vertices": ["a"], "tint": "red"}]}, r"markings.areas\[0\].tint"),
        ({"edge_names": {"e": ["a", "a"]}}, "markings.edge_names"),
    ],
)
def test_bad_markings_are_refused_with_their_place(markings, place):
    with pytest.raises(popmatch.InputError, match=place):
        popmatch.Instance.from_dict({"preferences": {"a": ["b"], "b": ["a"]}, "markings": markings})
