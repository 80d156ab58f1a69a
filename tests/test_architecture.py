import ast
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
UI = {"streamlit", "pyvis", "plotly", "pages"}


def imports(folder):
    found = set()
    for path in [folder] if folder.is_file() else folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                found.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                found.add(node.module)
    assert found
    return found


def test_the_package_names_no_ui_library_but_pyvis_for_the_interactive_picture():
    sources = [x for x in (ROOT / "popmatch").rglob("*.py") if "\nfrom " in x.read_text("utf-8")]
    uses = {(x.name, name.split(".")[0]) for x in sources for name in imports(x)}
    assert {use for use in uses if use[1] in UI} == {("interactive.py", "pyvis")}


def test_importing_the_package_loads_no_ui_library_and_no_search_engine():
    code = "import sys, popmatch.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "popmatch.solvers.solve" in loaded
    assert not set(loaded) & {*UI, "ortools"}


def test_the_analysis_that_checks_the_solvers_uses_none_of_them():
    assert not [x for x in imports(ROOT / "popmatch" / "analysis") if "solvers" in x]


def test_the_oracle_shares_no_code_with_the_product():
    assert not [x for x in imports(ROOT / "tests" / "oracle.py") if "popmatch" in x]
