"""Formulas, errors and merged cells, in XLSX and in ODS."""

import io
import zipfile

import pytest
import xlsxwriter

import popmatch
from popmatch.importer.sheets import workbook_sheets
from tests.formats.helpers import load

HEADER = ["a", "b", "rank_a", "rank_b", "utility", "note"]
ERROR = (
    '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value=""'
    ' calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
)
UNCOMPUTED = '<table:table-cell table:formula="of:=1+1"/>'
EMPTY_TEXT = '<table:table-cell table:formula="of:=T(1)"><text:p/></table:table-cell>'


def xlsx(rows, merged=()):
    """A pair is a formula with its stored value. Ranges count from 0."""
    with xlsxwriter.Workbook(out := io.BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet("Pairs")
        # `merge_range` would write a blank into every cell of a range.
        sheet.merge.extend(merged)
        for at, row in enumerate(rows):
            for column, cell in enumerate(row):
                if isinstance(cell, tuple):
                    sheet.write_formula(at, column, cell[0], None, cell[1])
                else:
                    sheet.write(at, column, cell)
    return out.getvalue()


def ods(rows, merged=(), hidden=()):
    spans = {
        (top, left): f'table:number-rows-spanned="{bottom - top + 1}" '
        f'table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in merged
    }

    def cell(value, span):
        if value == "" or str(value).startswith("<"):
            return value or "<table:covered-table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        start = f"<table:table-cell office:value-type={kind} {span}>"
        return f"{start}<text:p>{value}</text:p></table:table-cell>"

    def table(name, rows):
        cells = (
            "".join(cell(x, spans.get((at, column), "")) for column, x in enumerate(row))
            for at, row in enumerate(rows)
        )
        body = "".join(f"<table:table-row>{x or cell('', '')}</table:table-row>" for x in cells)
        return f'<table:table table:name="{name}" table:style-name="{name}">{body}</table:table>'

    content = (
        "<office:document-content><office:automatic-styles>"
        '<style:style style:name="Old" style:family="table">'
        '<style:table-properties table:display="false"/></style:style>'
        "</office:automatic-styles><office:body><office:spreadsheet>"
        f"{table('Old', hidden) if hidden else ''}{table('Pairs', rows)}"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", content)
    return out.getvalue()


def pairs(utility=7, note="", other=3):
    return [HEADER, ["Ann", "Xu", 1, 1, utility, note], ["Ben", "Xu", 1, 2, other]]


def cells_of(content):
    return [record.cells for record in workbook_sheets(content, [])["Pairs"].records]


@pytest.mark.parametrize(
    ("write", "cell", "fault"),
    [
        (xlsx, ("=3+4", 0), "never computed .open and save the workbook"),
        (ods, UNCOMPUTED, "never computed .open and save the workbook"),
        (ods, ERROR, "the error #DIV/0!"),
    ],
    ids=["stored zero", "nothing stored", "error"],
)
def test_a_cell_without_a_value_is_named_if_its_column_is_read(write, cell, fault):
    with pytest.raises(popmatch.InputError, match=f'sheet "Pairs", cell E2: .*{fault}'):
        load({"x": write(pairs(utility=cell))})
    assert load({"x": write(pairs(note=cell))}).utility("Ann", "Xu") == 7


def test_computed_formulas_may_give_zero():
    instance = load({"x": xlsx(pairs(utility=("=3-3", 0), other=("=1+2", 3)))})
    assert (instance.utility("Ann", "Xu"), instance.utility("Ben", "Xu")) == (0, 3)


def test_a_formula_may_give_an_empty_text():
    assert cells_of(ods([["Ann", EMPTY_TEXT, "Xu"]])) == [["Ann", "", "Xu"]]


def test_an_error_on_a_hidden_sheet_does_no_harm():
    instance = load({"x": ods(pairs(), hidden=pairs(utility=ERROR))})
    assert instance.utility("Ann", "Xu") == 7
    assert 'hidden sheet "Old"' in instance.warnings[0]


def test_an_error_that_is_repeated_without_end_is_refused():
    repeated = ERROR.replace("cell ", 'cell table:number-columns-repeated="300000" ', 1)
    with pytest.raises(popmatch.InputError, match="too many cells"):
        load({"x": ods([[repeated]])})


@pytest.mark.parametrize("write", [xlsx, ods])
class TestMergedCells:
    def test_a_name_and_a_rank_stand_in_each_row(self, write):
        rows = [HEADER[:4], ["Ann", "Xu", 1, 1], ["", "Yu", "", 1], [], ["Ben", "Xu", 2, 2]]
        rows += [["", "Yu", 1, 2]]
        instance = load({"x": write(rows, [(1, 0, 2, 0), (1, 2, 2, 2), (4, 0, 5, 0)])})
        assert instance.preferences["Ann"] == (("Xu", "Yu"),)
        assert instance.preferences["Ben"] == (("Yu",), ("Xu",))

    def test_a_rank_stands_in_each_column(self, write):
        rows = [["", "Xu", "Yu", "Zu"], ["Ann", 1, "", 2], ["Ben", 1]]
        found = cells_of(write(rows, [(1, 1, 1, 2), (2, 1, 2, 3)]))
        assert found[1:] == [["Ann", "1", "1", "2"], ["Ben", "1", "1", "1"]]

    @pytest.mark.parametrize("heading", ["Preferences", 2026, "1st choice"])
    def test_titles_headings_and_notes_stay_single(self, write, heading):
        table = [["Name", heading], ["", 1, 2], ["Ann", "Xu", "Yu"], ["Ben", "Yu", "Xu"]]
        rows = [[2026], *table, [], *table, ["Ask Cy about late answers"]]
        merged = [(0, 0, 0, 2), (1, 0, 2, 0), (1, 1, 1, 2), (6, 0, 7, 0), (6, 1, 6, 2)]
        assert cells_of(write(rows, [*merged, (10, 0, 12, 2)])) == cells_of(write(rows))

    def test_a_range_fills_no_row_or_column_that_is_otherwise_empty(self, write):
        rows = [["Name", "Seats"], ["Xu", 2]]
        assert cells_of(write(rows, [(1, 1, 1_000_000, 16_000)]))[1:] == [["Xu", "2"]]
