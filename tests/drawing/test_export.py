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
    matching = popmatch.solve(instance).matching or ()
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


SIZES = {
    "odd names": ODD,
    "gadget": GADGET,
    "empty": EMPTY,
    "roommates": popmatch.loads("x: y z\ny: z x\nz: x y"),
    "long columns": popmatch.generate(25, length=3, seed=1),
    "a part": popmatch.generate(2000, length=3, seed=1),
    "far apart": popmatch.Instance.from_dict(
        {
            "preferences": {x: [y] for pair in ("ab", "ba", "cd", "dc") for x, y in [pair]},
            "positions": {"a": [0, 0], "b": [1, 0], "c": [0, 1], "d": [900, 700]},
        }
    ),
}


def least_type(source):
    """The smallest type that LaTeX, SVG or HTML source asks for, in points."""
    points = [float(x) for x in re.findall(r"\\fontsize\{([\d.]+)", source)]
    return min(points + [0.75 * float(x) for x in re.findall(r'font-size="([\d.]+)', source)])


def compiled(source, folder):
    """Compile LaTeX whose boxes all fit and whose type is at least 8 pt, and count its pages."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    (folder / "out.tex").write_text(source, "utf-8")
    uncompressed = r"\pdfcompresslevel0 \input{out.tex}"
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", uncompressed]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout[-1500:]
    sizes = re.findall(rb"/F\d+ ([\d.]+) Tf", (folder / "out.pdf").read_bytes())
    # A PDF has 72 points to the inch, and TeX 72.27.
    assert round(min(map(float, sizes)) * 72.27 / 72, 2) >= 8
    return int(re.search(r"\((\d+) page", run.stdout)[1])


@pytest.mark.parametrize("size", SIZES)
def test_a_figure_has_no_small_type_and_compiles_to_one_page(size, tmp_path):
    svg, tex = (export(suffix, SIZES[size]) for suffix in (".svg", ".tex"))
    assert least_type(svg) >= 8 and least_type(tex) >= 8
    assert compiled(tex, tmp_path) == 1


def test_a_usual_tikz_picture_fits_an_articles_text_with_all_its_names():
    instance = popmatch.generate(14, length=3, seed=1)
    tex = export(".tex", instance)
    width, height = map(float, re.search(r"\\clip \(0,0\) rectangle \((.*),(.*)\)", tex).groups())
    assert width <= 345 and height <= 550
    assert all(f"{{{name}}};" in tex for name in instance.vertices)
