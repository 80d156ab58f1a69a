import ast
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).parents[1]
UI = {"streamlit", "pyvis", "plotly", "pages"}
LAYERS = """
    support model backends analysis formats importer loading samples retyping solvers drawing
    generators smallest reductions gadgets reports teaching views courses handouts publishing cli
    __main__
""".split()  # noqa: SIM905
# A page's folder may use these, from left to right, and of other pages' folders only those listed.
APP_LAYERS = ["runtime", "state", "canvas", "panels"]
PAGE_FOLDERS = {
    "explore": [],
    "build": [],
    "budget": [],
    "algorithms": [],
    "reductions": [],
    "learn": ["algorithms"],
}


@cache
def imports(path):
    """What a file imports, or all files in a folder."""
    if path.is_dir():
        return set().union(*map(imports, path.rglob("*.py")))
    found = set()
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            found.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            found.update(f"{node.module}.{alias.name}" for alias in node.names)
    return found


def test_the_package_imports_no_ui_library():
    sources = (ROOT / "popmatch").rglob("*.py")
    uses = {(x.name, name.split(".")[0]) for x in sources for name in imports(x)}
    assert not {use for use in uses if use[1] in UI}


def test_importing_the_package_loads_no_ui_library_and_no_search_engine():
    code = "import sys, popmatch.cli.files, popmatch.cli.questions; from popmatch import *;"
    code += "print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "popmatch.solvers.solve" in loaded
    assert not set(loaded) & {*UI, "ortools", "highspy"}


def test_engines_threads_and_child_processes_are_used_only_in_the_backends():
    marks = r"\b(import|from) (ortools|highspy|subprocess|multiprocessing|concurrent)\b|Thread\b"
    using = {
        path.relative_to(ROOT / "popmatch").as_posix()
        for path in ROOT.glob("popmatch/**/*.py")
        if re.search(marks, path.read_text("utf-8"))
    }
    # These start the app's server, and pip, npm and Node. A browser needs neither.
    starting = {"cli/launcher.py", "publishing/parts.py"}
    assert {x for x in using if not x.startswith("backends/")} == starting
    outside = (x for x in ROOT.glob("popmatch/**/*.py") if "backends" not in x.parts)
    fronts = {x.split(".")[2] for path in outside for x in imports(path) if ".backends." in x}
    assert fronts == {"engines", "model", "flow", "blossom"}


def test_checking_a_matching_and_taking_a_lesson_load_no_large_library():
    code = """if True:
        import sys, popmatch
        from popmatch.courses.course import TaskBlock
        from popmatch.courses.player import Player
        from popmatch.courses.reader import own_text, read_course
        player = Player(read_course(own_text("built_in")), {})
        for block in (x for x in player.course.graded if isinstance(x, TaskBlock)):
            player.panel(block).view()
            instance = block.task.instance
            popmatch.check(instance, instance.graph.pairs(block.task.start)).to_dict()
        print(*sys.modules)
    """
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "popmatch.analysis.max_weight" in loaded
    assert not set(loaded) & {"scipy", "pandas", "networkx"}


def test_the_launcher_starts_without_the_solver():
    code = "import sys, popmatch.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "popmatch.cli.launcher" in loaded and "numpy" not in loaded


def test_imports_run_one_way():
    parts = {x.stem: x for x in (ROOT / "popmatch").iterdir() if x.suffix == ".py" or x.is_dir()}
    assert set(LAYERS) == set(parts) - {"__init__", "__pycache__"}
    upward = {
        (layer, name)
        for at, layer in enumerate(LAYERS)
        for name in imports(parts[layer])
        if name.startswith("popmatch.") and name.split(".")[1] in LAYERS[at + 1 :]
    }
    # An `Instance` hands over to networkx and to a notebook's display.
    # An error's `Reading` and a concept's `Verdicts` are named only as types.
    assert {(layer, name.rpartition(".")[0]) for layer, name in upward} == {
        ("model", "popmatch.formats.networks"),
        ("model", "popmatch.drawing.notebook"),
        ("model", "popmatch.analysis.verdicts"),
        ("support", "popmatch.model.reading"),
    }


def test_only_loading_and_the_upload_panel_know_the_importer():
    knowing = {
        path.relative_to(ROOT).as_posix()
        for path in [*ROOT.glob("popmatch/**/*.py"), *ROOT.glob("pages/**/*.py")]
        if not {"importer", "upload"} & set(path.relative_to(ROOT).parts)
        if any(name.startswith("popmatch.importer") for name in imports(path))
    }
    assert knowing == {
        "popmatch/loading.py",
        "popmatch/cli/inputs.py",
        "pages/components/state/upload.py",
    }


def test_the_pages_modules_import_each_other_without_a_cycle():
    modules = {
        ".".join(x.relative_to(ROOT).with_suffix("").parts): x for x in ROOT.glob("pages/**/*.py")
    }
    uses = nx.DiGraph(
        (module, used)
        for module, path in modules.items()
        for name in imports(path)
        for used in {name, name.rpartition(".")[0]} & set(modules)
    )
    assert ("pages.explore", "pages.components.panels.placing") in uses.edges
    assert not list(nx.simple_cycles(uses))


def test_the_apps_folders_import_one_way():
    components = ROOT / "pages" / "components"
    allowed = {layer: APP_LAYERS[:at] for at, layer in enumerate(APP_LAYERS)}
    allowed |= {page: APP_LAYERS + others for page, others in PAGE_FOLDERS.items()}
    allowed["frame.py"] = APP_LAYERS
    present = {x.name for x in components.iterdir()} - {"__init__.py", "__pycache__", "web"}
    assert present == set(allowed)
    for part, below in allowed.items():
        used = {x.split(".")[2] for x in imports(components / part) if x.startswith("pages.")}
        assert used <= {part, *below}, part


def test_one_file_a_language_leans_on_other_softwares_internals():
    marks = {
        "py": r"streamlit\.(runtime|delta_generator|web)|get_script_run_ctx|gc\.freeze|time\.sleep"
        r"|\.stApp|js-plotly",
        "css": r"data-testid|data-stale|\.st[A-Z]|js-plotly|\.modebar|\.vis-network",
        "js": r"data-testid|_blockRedraw|\.vis-network|\.emitter|\.st[A-Z]|js-plotly|Reflect\.set",
    }
    sources = [*(ROOT / "pages").rglob("*"), *(ROOT / "popmatch" / "drawing").rglob("*")]
    leaning = {
        x.name
        for x in sources
        if x.suffix[1:] in marks and re.search(marks[x.suffix[1:]], x.read_text("utf-8"))
    }
    assert leaning == {"internals.py", "streamlit.css", "streamlit.js", "vis_internals.js"}


def test_the_oracle_shares_no_code_with_the_product():
    used = imports(ROOT / "tests" / "oracle.py")
    assert used and not [x for x in used if "popmatch" in x]


def test_no_button_acts_before_what_was_typed():
    """Only `widgets.button` may give one of Streamlit's buttons a callback."""
    with_callbacks = {
        path.name
        for path in ROOT.glob("pages/**/*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "st.button"
        if any(keyword.arg == "on_click" for keyword in node.keywords)
    }
    assert with_callbacks == {"widgets.py"}


def test_auditing_applying_and_settling_know_nothing_of_guessing():
    importer = ROOT / "popmatch" / "importer"
    others = [x for x in importer.rglob("*.py") if x.parent.name != "guessing"]
    assert importer / "audit" / "findings.py" in others
    assert not [x.name for x in others if any(".guessing." in name for name in imports(x))]
