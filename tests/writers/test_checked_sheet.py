"""The user's rows with their faults marked, read by openpyxl and by us."""

import openpyxl
import pytest

import plib_rdf
from tests.readers.test_product_tables import messy_workbook

TABLE = (
    "id;class;length;operating range (min);operating range (max);marking;price\n"
    "007;part;2,5;1;hot;=1+1;9\n"
    "\n"
    "b;part;3.000;1;2;#N/A;\n"
    "c;part;1;5;1;2;x;9\n"
)


def marked(sheet):
    return {cell.coordinate: cell for row in sheet.iter_rows() for cell in row if cell.comment}


def test_faulty_cells_are_coloured_and_have_the_message_as_a_note(cli, measured, tmp_path):
    (tmp_path / "parts.csv").write_text(TABLE)
    run = cli("validate", tmp_path / "parts.csv", "--against", measured, "-o", tmp_path / "checked.xlsx")
    assert run.status == 1
    rows, results = openpyxl.load_workbook(tmp_path / "checked.xlsx")
    cells = marked(rows)
    colours = {name: cell.fill.fgColor.rgb[2:] for name, cell in cells.items()}
    assert colours == {"E2": "FFC7CE", "C4": "FFC7CE", "B5": "FFC7CE", "G1": "FFEB9C", "F4": "FFEB9C"}
    assert "can be 3000 or 3.000" in cells["C4"].comment.text
    assert [(cell.value, cell.data_type) for cell in (rows["A2"], rows["F2"])] == [
        ("007", "s"),
        ("=1+1", "s"),
    ]
    listed = [(row[1].value, row[3].value) for row in results.iter_rows(min_row=4)]
    assert ("products!E2", "product.data_type") in listed and ("products!F4", "product.unread") in listed


def test_uncorrected_it_hides_nothing_and_corrected_it_conforms(check, tmp_path):
    first = check(TABLE)
    first.report.write(path := tmp_path / "checked.xlsx")
    again = check(path)
    assert again.values == first.values
    assert {cell[1:] for _, cell in again.rules if cell} == {cell[1:] for _, cell in first.rules if cell}
    assert "product.readable" in {result.rule for result in again.report.results}
    book = openpyxl.load_workbook(path)
    book.active.delete_cols(7)
    for cell, value in {"E2": 85, "C4": "3000", "F4": "B", "C5": "1,5"}.items():
        book.active[cell] = value
    book.save(path)
    corrected = check(path)
    assert corrected.rules == []
    assert [corrected.values[id]["length"] for id in ("007", "b", "c")] == [2.5, 3000, 1.5]
    with pytest.raises(plib_rdf.OutputError, match="was not written by plib-rdf"):
        corrected.report.write(path)


def test_a_file_with_decimal_points_keeps_its_reading(check, tmp_path):
    check("id,class,length\na,part,1.125\n").report.write(tmp_path / "checked.xlsx")
    assert check(tmp_path / "checked.xlsx").values["a"] == {"length": 1.125}


def test_a_stated_decimal_mark_is_remembered(check, tmp_path):
    check("id,class,length\na,part,1.125\n", decimal="comma").report.write(tmp_path / "checked.xlsx")
    assert check(tmp_path / "checked.xlsx").values["a"] == {"length": 1125}


def test_a_workbook_keeps_its_formats_and_merged_cells(check, tmp_path):
    first = check(messy_workbook(tmp_path / "parts.xlsx"))
    first.report.write(tmp_path / "checked.xlsx")
    again = check(tmp_path / "checked.xlsx")
    assert (again.values, again.rules) == (first.values, first.rules)
    given, written = (
        openpyxl.load_workbook(tmp_path / name).active for name in ("parts.xlsx", "checked.xlsx")
    )
    assert set(map(str, written.merged_cells.ranges)) == set(map(str, given.merged_cells.ranges))
    assert (written["E5"].value, written["E5"].number_format) == (0.1, "0%")
