import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.picture import PICTURE_FORMATS, picture_of
from popmatch.drawing.scene import View
from popmatch.drawing.style import COLOURS
from popmatch.model.arguments import edges_named

A = ["<b>href</b>", "O'Neil, Jr.", r"\input{x} 100% & #1 ~^"]
B = ["$x_1$", "=1+1", "李雷 </script>"]
LISTS = dict(zip(A + B, [B[:2], B[:1], B[2:], A[:2], A[:1], A[2:]], strict=True))
ODD = popmatch.Instance.from_dict({"preferences": LISTS})
GADGET = popmatch.reductions.reduce("clique", "a | b; a-b").instance
EMPTY = popmatch.Instance.from_dict({"preferences": {}})


def export(suffix, instance=ODD, view=None):
    matching = popmatch.solve(instance).matching
    verdicts = Verdicts(instance.graph, edges_named(instance.graph, matching, ""))
    picture = picture_of(instance, verdicts, view=view)._replace(title="</title><i>")
    return PICTURE_FORMATS[suffix](picture)


def texts(svg):
    return {x.text: x for x in ElementTree.fromstring(svg).findall(".//{*}text")}


def test_svg_has_the_names_as_text_the_roles_and_a_legend():
    svg = export(".svg")
    assert {*A, *B, "Matching: 3", "Blocking (+,+): 1", "cost 1"} <= set(texts(svg))
    strokes = [x.get("stroke") for x in ElementTree.fromstring(svg).findall(".//{*}path")]
    assert strokes.count(COLOURS["matching"].light) == 3 + 1


def test_svg_follows_the_switches_and_dragged_vertices():
    changed = texts(export(".svg", view=View(frozenset({"blocking", "utilities"}), ((0, (0, 9)),))))
    assert ("Blocking (+,+): 1" in changed, "ω 1" in changed) == (False, True)
    assert max(A + B, key=lambda name: float(changed[name].get("y"))) == A[0]


def test_html_links_nothing_and_keeps_names_out_of_its_markup():
    page = export(".html")
    assert not re.search(r"<link|<script[^>]*src=", page)
    assert (page.count("</script>"), page.count("</title>")) == (3, 1)
    data = json.loads(re.search(r'application/json">(.*?)</script>', page)[1])
    column = data["nodes"]["fields"].index("name")
    assert [row[column] for row in data["nodes"]["rows"]] == A + B


def test_tikz_spells_out_what_latex_would_run():
    tex = export(".tex")
    assert r"\textbackslash{}input\{x\} 100\% \& \#1" in tex
    assert r"\$x\_1\$" in tex


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("instance", [ODD, GADGET, EMPTY], ids=["odd names", "gadget", "empty"])
def test_tikz_compiles(instance, tmp_path):
    (tmp_path / "figure.tex").write_text(export(".tex", instance), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figure.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
