"""Files that would be misread in silence, or cost too much to read."""

import csv
import io
import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest

import popmatch
from popmatch.analysis.labels import Labels
from popmatch.formats.links import pack, unpack
from popmatch.formats.matchings import matching_csv
from popmatch.formats.saving import write_instance
from popmatch.model.arguments import edges_named
from tests.formats.helpers import load
from tests.formats.shapes import workbook

EDGES = [["a", "b", "rank_a", "rank_b", "utility", "note"], ["Ann", "Xu", 1, 1, 7]]
EDGES += [["Ben", "Xu", 1, 2, 3]]


def edges_with(cell, value):
    book = openpyxl.load_workbook(io.BytesIO(workbook({"Pairs": EDGES})))
    book.active[cell] = value
    book.save(out := io.BytesIO())
    return {"x.xlsx": out.getvalue()}


def with_sheets(*bodies, shared="x"):
    """A workbook whose sheets hold this XML, and whose one shared text is `shared`."""
    base = zipfile.ZipFile(io.BytesIO(workbook({f"S{at}": [["x"]] for at in range(len(bodies))})))
    members = {name: base.read(name) for name in base.namelist()}
    members["xl/sharedStrings.xml"] = f"<sst><si><t>{shared}</t></si></sst>"
    for at, body in enumerate(bodies, start=1):
        sheet = f"<worksheet><sheetData>{body}</sheetData></worksheet>"
        members[f"xl/worksheets/sheet{at}.xml"] = sheet
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def corner_to(reference):
    return f'<row><c r="A1"><v>1</v></c></row><row><c r="{reference}"><v>1</v></c></row>'


@pytest.mark.parametrize(
    ("cell", "value", "fault"),
    [("E3", "#REF!", "the error #REF!"), ("E2", "=1+1", "never computed"), ("C3", "#N/A", "#N/A")],
)
def test_a_cell_without_a_value_is_named(cell, value, fault):
    with pytest.raises(popmatch.InputError, match=f'x.xlsx: sheet "Pairs", cell {cell}.*{fault}'):
        load(edges_with(cell, value))


def test_an_error_in_a_column_that_is_not_read_does_no_harm():
    assert load(edges_with("F2", "#REF!")).utility("Ann", "Xu") == 7


@pytest.mark.parametrize("later", ["", '"fine"'], ids=["to the end", "to the next quote"])
def test_a_quote_that_never_closes_is_named(later):
    text = f'Name,Choice 1,Note\nAnn,Xu,\nBen,Xu,"ask me\nCy,Xu,\nXu,Ann,{later}'
    with pytest.raises(popmatch.InputError, match="line 3: a quote opens"):
        load(text)
    assert len(load(text.replace("ask me", 'ask\nme"')).vertices) == 4


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_passed_over(state):
    book = openpyxl.load_workbook(io.BytesIO(workbook({"Old": EDGES[:2], "New": EDGES})))
    book["Old"].sheet_state, book.active = state, 1
    book.save(out := io.BytesIO())
    instance = load({"x.xlsx": out.getvalue()})
    assert len(instance.edges) == 2
    assert '"Old"' in instance.warnings[0]


def laughs():
    levels = (f"k{at}: &k{at} [{', '.join([f'*k{at - 1}'] * 9)}]" for at in range(1, 12))
    return "\n".join(["k0: &k0 [a, b]", *levels]).encode()


EXPANDING = {
    "shared.xlsx": lambda: with_sheets(
        ("<row>" + '<c t="s"><v>0</v></c>' * 20 + "</row>") * 10_000, shared="x" * 21_000
    ),
    "lower-case.xlsx": lambda: with_sheets(corner_to("cu1000000")),
    "several.xlsx": lambda: with_sheets(*[corner_to("T200000")] * 6),
    "one-line.txt": lambda: b"1 1\n1 " + b"1 " * 12_000_000 + b"\n1 1",
    "aliases.yaml": laughs,
}
# Run apart, since a failure may abort the process. Its peak memory goes to standard output.
_REFUSING = """
import sys, popmatch
try:
    popmatch.load(sys.argv[1])
except popmatch.InputError as error:
    print(error, open("/proc/self/status").read())
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="peak memory is read from /proc")
@pytest.mark.parametrize("name", EXPANDING)
def test_a_file_that_expands_is_refused_in_little_memory(name, tmp_path):
    (tmp_path / name).write_bytes(EXPANDING[name]())
    command = [sys.executable, "-c", _REFUSING, tmp_path / name]
    out = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert re.search("too many|over|larger|longer|more than", out.split("\n")[0])
    assert int(re.search(r"VmHWM:\s*(\d+) kB", out)[1]) < 500_000


@pytest.mark.parametrize("data", [[[]] * 4_000_000, "x" * 24_000_000], ids=["lists", "text"])
def test_a_link_that_expands_is_refused(data):
    with pytest.raises(popmatch.InputError, match="more than popmatch puts in one"):
        unpack(pack(data))


@pytest.mark.slow
def test_a_plain_sheet_of_27_columns_and_36_000_rows_loads():
    def row(cells):
        return "<row>{}</row>".format("".join(map(cell, cells)))

    def cell(value):
        if isinstance(value, str):
            return f'<c t="inlineStr"><is><t>{value}</t></is></c>'
        return f"<c><v>{value}</v></c>"

    header = row([*EDGES[0][:4], *(f"note {at}" for at in range(23))])
    pairs = (row([f"a{at}", f"b{at}", 1, 1, *[at % 7] * 23]) for at in range(36_000))
    assert len(load({"x.xlsx": with_sheets(header + "".join(pairs))}).edges) == 36_000


@pytest.mark.parametrize("name", ["a\r=2+2", "x;=1+1;", "y\t=3"])
def test_a_written_name_stays_one_cell_of_text(name):
    instance = popmatch.Instance.from_dict({"preferences": {name: ["b"], "b": [name]}})
    text = matching_csv(Labels(instance.graph, edges_named(instance.graph, instance.edges, "")))
    assert f'\n"{name}",b,' in text
    assert list(csv.reader(io.StringIO(text, newline="")))[1][0] == name
    edge_table, renamed = write_instance(instance, "csv")
    assert edge_table.startswith("a,b,")
    assert renamed or f'\n"{name}",b,' in edge_table
