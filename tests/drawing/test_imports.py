"""Small pictures do without the libraries that are slow to load, or to download."""

import subprocess
import sys
from pathlib import Path

SCRIPT = """
import builtins, sys
import popmatch
from popmatch.analysis.labels import Labels
from popmatch.drawing import parts
from popmatch.drawing.interactive import canvas_script, network_data
from popmatch.drawing.picture import picture_of
from popmatch.drawing.scene import Emphasis
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.worksheet import worksheet_of

two_sided = {"a": ["x", "y"], "b": ["x"], "x": ["a", "b"], "y": ["a"]}
roommates = {"a": ["x", "y"], "x": ["y", "a"], "y": ["a", "x"]}
positions = {"a": [0, 0], "x": [1, 0], "y": [0, 1]}
for lists, more in ((two_sided, {}), (roommates, {}), (roommates, {"positions": positions})):
    instance = popmatch.Instance.from_dict({"preferences": lists, **more})
    for ending in ("svg", "tex"):
        popmatch.draw(instance, [("a", "y")]).save(f"{sys.argv[1]}/picture.{ending}")
    labels = Labels(instance.graph, frozenset({0}))
    for part in (None, parts.pair(labels, 0)):
        picture = picture_of(instance, labels, Emphasis(), part=part)
        network_data(picture.scene, picture.view)
canvas_script()
for write in HANDOUT_FORMATS.values():
    write(worksheet_of(5, 1, solutions=True))
print(*sys.modules)

# Traces and proofs have imports of their own, so for slides only drawing's and handouts' count.
def noting(name, scope=None, *rest, plain=builtins.__import__, **more):
    if (scope or {}).get("__name__", "").startswith(("popmatch.drawing", "popmatch.handouts")):
        print(name.partition(".")[0])
    return plain(name, scope, *rest, **more)

builtins.__import__ = noting
from popmatch.handouts.slides import proof_slides, trace_slides
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock
from popmatch.teaching.algorithms import ALGORITHMS

instance = popmatch.Instance.from_dict({"preferences": two_sided})
trace = ALGORITHMS["gale-shapley"].trace(instance.graph, None, Clock())
trace_slides("", instance, trace, Clock())
proof_slides(Proof(popmatch.reductions.reduce("clique", "a | b; a-b")), Clock())
"""


def test_small_pictures_and_handouts_load_no_large_library(tmp_path):
    command = [sys.executable, "-c", SCRIPT, tmp_path]
    loaded = subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True).split()
    assert "popmatch.drawing.tikz" in loaded
    assert not set(loaded) & {"scipy", "pandas", "networkx", "pyvis", "IPython"}
