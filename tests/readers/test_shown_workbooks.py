"""Workbooks as a spreadsheet program shows them."""

import csv
import datetime
import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from plib_rdf.errors import InputError
from plib_rdf.readers.tables import FormattedNumber, MergedRange, as_shown, text_table, workbook_tables
from tests.office import converted
from tests.readers.test_number_formats import CASES
from tests.readers.test_tables import ODS_CELL, ODS_EMPTY_ROWS, ODS_GAP, ods, zipped

UNSAVED = "it holds a formula with no saved result; open and save the workbook in a spreadsheet program"


def shown(content):
    return as_shown("a", content, workbook_tables("a", content))[0]


def saved(workbook):
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def by_openpyxl(cells):
    workbook = openpyxl.Workbook()
    for place, (value, code) in cells.items():
        workbook.active[place] = value
        workbook.active[place].number_format = code
    return saved(workbook)


def by_xlsxwriter(fill):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        fill(workbook.add_worksheet())
    return content.getvalue()


def edited(content, change, part="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    return zipped({**members, part: change(members[part].decode())})


def with_merges(content, *ranges):
    merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in ranges)
    return edited(
        content, lambda xml: xml.replace("</sheetData>", f"</sheetData><mergeCells>{merges}</mergeCells>")
    )


def prefixed(xml):
    return re.sub("<(/?)(?=[a-z])", r"<\1x:", xml).replace('xmlns="', 'xmlns:x="')


def without_references(xml):
    return re.sub(r' r="\w+"', "", xml)


@pytest.mark.parametrize("change", [str, prefixed, without_references])
def test_only_numbers_that_their_format_changes_are_formatted(change):
    day = datetime.date(2017, 3, 9)
    cells = {"A1": (0.1, "0%"), "B1": (7, "0"), "C1": (day, "d/m/yy"), "D1": ("7", "000"), "A2": (7, "000")}
    first, second = shown(edited(by_openpyxl(cells), change)).rows
    assert first.cells == ["0.1", "7", "2017-03-09", "7"]
    assert first.formatted == {0: FormattedNumber(0.1, "0%", "10%", "10 %")}
    assert second.formatted == {0: FormattedNumber(7, "000", "007", "7")}


def test_only_the_given_sheets_come_back_and_the_given_tables_stay():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = 1
    cell = workbook.create_sheet("R&D")["B3"]
    cell.value, cell.number_format = 0.5, "0%"
    content = saved(workbook)
    tables = workbook_tables("a", content)
    [table] = as_shown("a", content, tables[1:])
    assert (table.sheet, table.rows[0].formatted[1].shown, table.unseen) == ("R&D", "50%", None)
    assert tables == workbook_tables("a", content)


def test_a_row_of_unread_cells_stays_in_the_table():
    table = shown(by_openpyxl({"A1": ("id", "@"), "B2": ("=1+1", "0"), "A3": (4700, "0.0,")}))
    assert [(row.line, any(row.cells)) for row in table.rows] == [(1, True), (2, False), (3, False)]
    assert table.rows[1].unread == {1: UNSAVED}
    assert "divided by 1,000 and names no unit" in table.rows[2].unread[0]


def test_the_zero_that_xlsxwriter_saves_for_a_formula_is_no_result():
    def fill(sheet):
        sheet.write_row("A1", [0, "=1+1"])
        sheet.write_array_formula("A2:B2", "{=A1:B1}")

    first, second = shown(by_xlsxwriter(fill)).rows
    assert (first.cells, first.unread, first.stored_numbers) == (["0", ""], {1: UNSAVED}, {0})
    assert second.unread == {0: UNSAVED, 1: UNSAVED}


def test_a_calculated_zero_is_a_result():
    def with_results(sheet):
        sheet.write_formula("A1", "=1-1", None, 0)
        sheet.write_formula("B1", "=1+1", None, 2)

    assert shown(by_xlsxwriter(with_results)).rows[0].cells == ["0", "2"]
    content = by_xlsxwriter(lambda sheet: sheet.write("A1", "=1-1"))
    calculated = edited(content, lambda xml: xml.replace('fullCalcOnLoad="1"', ""), "xl/workbook.xml")
    assert shown(calculated).rows[0].cells == ["0"]


def test_cells_under_a_merge_are_empty():
    content = by_openpyxl(dict.fromkeys(("A1", "B1", "C1", "A2"), (0.5, "0%")))
    table = shown(with_merges(content, "A1:B2"))
    [row] = table.rows
    assert (row.cells, set(row.formatted), row.stored_numbers) == (["0.5", "", "0.5"], {0, 2}, {0, 2})
    assert table.merged == [MergedRange(1, 2, 0, 1)]


def test_huge_merges_keep_to_the_limit():
    content = by_openpyxl({"A1": (1, "0"), "CV2000": (2, "0")})
    assert shown(with_merges(content, "A1:XFD1048576")).merged == [MergedRange(1, 2000, 0, 99)]
    with pytest.raises(InputError, match=r"overlap.*limit"):
        shown(with_merges(content, *["A1:XFD1048576"] * 51))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda xml: f'<!DOCTYPE styleSheet [<!ENTITY a "b">]>{xml}', "DOCTYPE"),
        (lambda xml: xml.replace("</styleSheet>", "</styleSheet><more/>"), "cannot be read"),
    ],
)
def test_formatting_that_cannot_be_read_is_named(change, cause):
    table = shown(edited(by_openpyxl({"A1": (0.1, "0%")}), change, "xl/styles.xml"))
    assert cause in table.unseen and table.rows[0].cells == ["0.1"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(zipped({"xl/workbook.bin": ""}), "xlsb"), (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "cannot be read")],
    ids=["xlsb", "xls"],
)
def test_a_workbook_whose_formatting_is_not_read_is_named(content, cause):
    [table] = as_shown("a", content, workbook_tables("a", by_openpyxl({"A1": (1, "0")})))
    assert cause in table.unseen


def test_xls():
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Bolts")
    sheet.write(1, 0, 0.1, xlwt.easyxf(num_format_str="0%"))
    sheet.write(1, 1, 4.7, xlwt.easyxf(num_format_str='0.0" µF"'))
    sheet.row(1).set_cell_error(2, "#DIV/0!")
    sheet.write(1, 3, xlwt.Formula("1+1"))
    sheet.write_merge(2, 3, 0, 1, "both")
    table = shown(saved(workbook))
    row = table.rows[0]
    assert [number.quantity for number in row.formatted.values()] == ["10 %", "4.7 µF"]
    assert (row.line, row.cells[2], row.unread) == (2, "#DIV/0!", {3: UNSAVED})
    assert table.merged == [MergedRange(3, 4, 0, 1)]


def test_ods_with_repeats_and_formulas():
    cells = (
        '<table:table-cell office:value-type="percentage" office:value="0.1" '
        'table:number-columns-repeated="2"/>'
        '<table:table-cell table:formula="of:=1+1"/>'
        '<table:table-cell table:formula="of:=T(1)"><text:p/></table:table-cell>'
        '<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0">'
        "<text:p>#DIV/0!</text:p></table:table-cell>"
    )
    row = f'<table:table-row table:number-rows-repeated="2">{cells}{ODS_GAP}</table:table-row>'
    table = shown(ods(row + ODS_EMPTY_ROWS))
    assert [row.line for row in table.rows] == [1, 2]
    for row in table.rows:
        assert [number.quantity for number in row.formatted.values()] == ["10 %", "10 %"]
        assert (row.cells[2:], row.unread) == (["", "", "#DIV/0!"], {2: UNSAVED})


@pytest.mark.parametrize("attribute", ['table:formula="of:=1"', 'table:number-rows-spanned="2"'])
def test_ods_repeats_keep_to_the_limit(attribute):
    rows = ODS_EMPTY_ROWS.replace("<table:table-cell", f"<table:table-cell {attribute}")
    with pytest.raises(InputError, match="limit"):
        shown(ods(f"<table:table-row>{ODS_CELL}</table:table-row>{rows}"))


def test_only_the_rows_of_csv_have_a_separator():
    assert text_table("a.csv", "a;b\n").rows[0].separator == ";"
    assert shown(by_openpyxl({"A1": (1, "00")})).rows[0].separator is None


@pytest.fixture(scope="module")
def workbook_of_cases(tmp_path_factory):
    """A workbook with each case of a number format, and the rows that LibreOffice shows of it."""
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.append([datetime.date(2017, 3, 9), "=1/0", '=""', "=1-1", "=1/4", "=NA()", "both"])
    sheet["A1"].number_format, sheet["E1"].number_format = "yyyy-mm-dd", "0%"
    sheet.merge_cells("G1:H2")
    sheet.column_dimensions["A"].width = 60
    for line, (stored, code, _, _) in enumerate(CASES, 2):
        sheet.cell(line, 1, float(stored)).number_format = code
    folder = tmp_path_factory.mktemp("office")
    workbook.save(folder / "cases.xlsx")
    with converted(folder / "cases.xlsx", "csv", folder / "saved").open(encoding="utf-8", newline="") as file:
        return folder / "cases.xlsx", list(csv.reader(file))


@pytest.mark.external
@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_workbook_that_libreoffice_saved_reads_as_it_is_shown(workbook_of_cases, extension):
    path, exported = workbook_of_cases
    table = shown(converted(path, extension, path.parent / "saved").read_bytes())
    assert (table.unseen, table.merged) == (None, [MergedRange(1, 2, 6, 7)])
    assert not any(row.unread for row in table.rows)

    def said(row, column, field):
        return getattr(row.formatted[column], field) if column in row.formatted else row.cell(column)

    first, *rows = table.rows
    expected = ["2017-03-09", "#DIV/0!", "", "0", "25%", "#N/A", "both"]
    assert [said(first, column, "shown") for column in range(7)] == exported[0][:7] == expected
    for row, cells, (_, code, _, quantity) in zip(rows, exported[1:], CASES, strict=True):
        # The export has blanks for padding and fills.
        assert "".join(said(row, 0, "shown").split()) == "".join(cells[0].split()), code
        assert said(row, 0, "quantity") == quantity, code
    # Written to xlsx with the code that was read, each number reads the same.
    numbers = [row.formatted[0] for row in rows if row.formatted]
    again = by_openpyxl({f"A{line}": (number.stored, number.code) for line, number in enumerate(numbers, 1)})
    assert [row.formatted[0] for row in shown(again).rows] == numbers
