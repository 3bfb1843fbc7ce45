"""Headers, merged cells and formats of product tables, and what the report says of all that was not read."""

import json
from datetime import date
from xml.etree import ElementTree

import openpyxl
import pytest

import plib_rdf
from tests.office import converted

RANGE = {"operating range": {"min": 0, "max": 85}}


def workbook(path, rows, merged=(), formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for cell, code in (formats or {}).items():
        book.active[cell].number_format = code
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("table", "values"),
    [
        ("id,class,voltage in kV\na,part,2", {"voltage": 2000}),
        ("id,class,Voltage / kV\na,part,2", {"voltage": 2000}),
        ("id,class,Stroke-Rate \uff081/s\uff09\na,part,\uff12", {"stroke rate": 120}),
        ("id,class,voltage_kV\na,part,2", {"voltage": 2000}),
        ("id,class,voltage (in kV)\na,part,2", {"voltage": 2000}),
        ("id,class,frequency [HZ],stroke_rate / 1/s\na,part,2,1", {"frequency": 2, "stroke rate": 60}),
        ("id,class,0999/1///TEST#XAE008#001 in kV\na,part,2", {"voltage": 2000}),
        ("id,class,duration (min)\na,part,2", {"duration": 120}),
        ("id,class,duration\n,,min\na,part,2", {"duration": 120}),
        ("id,class,operating range min [°F],max. operating range in °F\na,part,32,185", RANGE),
        ("id,class,operating range min,operating range max [°F]\na,part,32,185", RANGE),
        ("id,class,operating range [°F],\n,,min,max\na,part,32,185", RANGE),
        ("id,class,operating range,\n,,Min.,Max.\nunit,,°F,°F\na,part,32,185", RANGE),
        (",,operating range,\nid,class,min [°F],max [°F]\na,part,32,185", RANGE),
        ("id,class,stroke rate,marking\n,,1/s,text\na,part,2,V", {"stroke rate": 120, "marking": "V"}),
        ("Our parts,,in\nid,class,length\na,part,2", {"length": 50.8}),
        ("id,class,length,unit\na,part,2,cm", {"length": 20}),
        ("id,class,length,voltage,width,Einheit\na,part,2,5,3,cm", {"length": 20, "voltage": 5, "width": 30}),
        ("id,class,length,unit,mass,unit\na,part,2,cm,3,g", {"length": 20, "mass": 0.003}),
        ("id,class,length unit,width,length\na,part,cm,3,2", {"length": 20, "width": 3}),
        ("id,class,unit,length\na,part,cm,2", {"length": 20}),
        ("id,class,length,\n,,value,unit\na,part,2,cm", {"length": 20}),
        ("id,class,duration in min\na,part,2", {"duration": 120}),
        (
            "id,class,tolerance (±%),voltage (DC),marking (laser)\na,part,2,3,AB",
            {"tolerance": 2, "voltage": 3, "marking": "AB"},
        ),
        (",,in.,lbs.\nid,class,length,mass\na,part,1,1", {"length": 25.4, "mass": 0.45359237}),
        (",,Size [in],Weight (g)\nid,class,length,mass\na,part,1,1", {"length": 25.4, "mass": 0.001}),
        ("id,class,operating range [°F],\n,,from,to\na,part,32,185", RANGE),
        ("id,class,unit,length,unit,width\na,part,in,1,cm,2", {"length": 25.4, "width": 20}),
        ("id,class,length\na,part,1\nb,part,2\nid,class,length [in],width\nc,part,1,1", {"length": 1}),
        ("id,class,length\nb,part,2\nid,class,width,length [in]\na,part,1,1", {"length": 25.4, "width": 1}),
        ('id,class,marking\n="a",part,="0603"', {"marking": "0603"}),
        ("Part No.,class,length\na,part,2", {"length": 2}),
        ("Art.-Nr.,class,length\na,part,2", {"length": 2}),
        ("MPN,class,length\na,part,2", {"length": 2}),
    ],
)
def test_a_header_as_people_write_it(check, table, values):
    checked = check(table)
    assert (checked.values["a"], checked.rules) == (values, [])


@pytest.mark.parametrize(
    ("table", "rule", "cell", "words"),
    [
        ("id,class,price\na,part,1\nb,part,2", "left_out", "C2", "'price' were left out"),
        ("id,class,length,\na,part,1,2", "left_out", "D2", "it has no header"),
        ("id,sku,class,length\na,b,part,1", "left_out", "B2", "another column gives the id"),
        ("id,class,length [mm]\n,,cm\na,part,1", "left_out", "C3", "says both mm and cm"),
        ("id,class,marking,unit\na,part,x,cm", "left_out", "D2", "belong to no column of numbers"),
        ("id,class,marking\na,part,#N/A\nb,part,#N/A", "unread", "C2", "the error #N/A"),
        ("All dimensions in inches\nid,class,length\na,part,1", "unread", "A1", "inches in a title"),
        ("Units: imperial\nid,class,length\na,part,1", "unread", "A1", "was not applied to 'length'"),
        ("Unit,cm\nid,class,length\na,part,1", "unread", "B1", "cm in a title"),
        ("id,class,length\na,part,1\nAll sizes in cm,,", "unread", "A3", "cm in a title"),
        (",,Size [in],\nid,class,length,width\na,part,1,1", "unread", "C1", "was not applied to 'width'"),
        ("voltage,24 V\nid,class,length\na,part,1", "unread", "A1", "A row above the header has values"),
        ("id,class,length,width,Einheit\na,part,1,2,PAK", "left_out", "E2", "belong to no column"),
        ("id,class,length\n,part,1\n,part,2", "id_missing", "A2", "This concerns 2 products"),
        ("id,class,marking,length\n,,X7R,\n", "id_missing", "A2", "has no id"),
        ("id,class,length\n", "none", None, "No product was read"),
    ],
)
def test_what_was_not_read_is_one_warning(check, table, rule, cell, words):
    checked = check(table)
    (result,) = (each for each in checked.report.results if each.severity != "info")
    assert (result.rule, result.severity, result.cell) == (f"product.{rule}", "warning", cell)
    assert words in result.message


def test_a_unit_column_does_not_guess_about_the_columns_after_it(check):
    checked = check("id,class,length,unit,width\na,part,1,in,2\nb,part,1,mm,2")
    assert checked.values == {"a": {"length": 25.4, "width": "2"}, "b": {"length": 1, "width": 2}}
    assert checked.rules == [("data_type", "E2")]


@pytest.mark.parametrize(
    "table",
    [
        "id,class,length,width,UoM\na,part,1,2,M",
        "id,class,length,marking,unit\na,part,1,x,m",
        "id,class,length [cm],unit\na,part,1,m",
        "id,class,length,unit\na,part,1,furlongs per hour",
    ],
)
def test_a_number_whose_unit_is_in_doubt_is_not_stored(check, table):
    checked = check(table)
    assert isinstance(checked.values["a"]["length"], str) and not checked.report.conforms


def test_a_minimum_is_not_taken_for_minutes(check):
    assert not check("id,class,min. duration\na,part,5").report.conforms


def test_a_value_without_a_class_is_not_counted_as_checked(check):
    assert check("id,class,length\na,part,1\nb,,2").report.product_values == plib_rdf.ValueCounts(1, 1)


def test_every_form_of_report_has_the_warning_and_the_verdict_counts_the_values(cli, measured, tmp_path):
    (table := tmp_path / "parts.csv").write_text(
        "id,class,length,voltge,mass\na,part,1,9000,n/a\nb,part,2,,3\n"
    )
    command = ["validate", table, "--against", measured]
    assert cli(*command).out.endswith("Conforms: 1 warning; 3 product values checked, 1 not checked\n")
    assert (cli(*command).status, cli(*command, "--fail-on", "warning").status) == (0, 1)
    assert cli(*command, "--fail-on", "warning", "--ignore", "product.left_out").status == 0
    reports = {
        form: cli(*command, "--format", form).out for form in ("text", "json", "turtle", "html", "junit")
    }
    assert all("product.left_out" in report and "voltge" in report for report in reports.values())
    assert json.loads(reports["json"])["product_values"] == {"checked": 3, "unchecked": 1}
    assert "did you mean 'voltage'?" in ElementTree.fromstring(reports["junit"]).findtext(".//system-out")


def test_a_store_and_pieces_report_the_same(check, measured, tmp_path, monkeypatch):
    checked = check("id,class,length,price\n" + "".join(f"p{n},part,#REF!,1\n,part,{n},\n" for n in range(9)))
    assert checked.rules == [("id_missing", "A3"), ("left_out", "D2"), ("unread", "C2")]
    assert checked.report.product_values == plib_rdf.ValueCounts(checked=9, unchecked=18)
    plib_rdf.Store(tmp_path / "store").load([measured, tmp_path / "parts.csv"])
    stored = plib_rdf.Store(tmp_path / "store").read().validate()
    assert [(each.rule, each.cell) for each in stored.results] == [
        (each.rule, each.cell) for each in checked.report.results
    ]
    assert stored.product_values == checked.report.product_values
    monkeypatch.setattr("plib_rdf.catalogues.stream.PIECE_SIZE", 10)
    assert check(tmp_path / "parts.csv").report.render("json") == checked.report.render("json")


def test_a_second_sheet_of_products_that_cannot_be_read_is_a_warning(check, tmp_path):
    book = openpyxl.load_workbook(
        workbook(tmp_path / "a.xlsx", [["id", "class", "length"], ["a", "part", 1]])
    )
    book.create_sheet("more").append(["id", "Laenge"])
    book.create_sheet("notes").append(["Ask", "sales"])
    book.save(tmp_path / "a.xlsx")
    assert [(each.rule, each.sheet) for each in check(tmp_path / "a.xlsx").report.results] == [
        ("product.none", "more")
    ]


def test_a_text_in_another_encoding(check, tmp_path):
    (tmp_path / "a.csv").write_bytes("id,class,marking\na,part,Привет\n".encode("cp1251"))
    assert check(tmp_path / "a.csv", encoding="cp1251").values["a"] == {"marking": "Привет"}
    assert check(tmp_path / "a.csv").rules == [("unread", "C2")]
    (tmp_path / "b.csv").write_bytes("id,class,marking\na,part,„Größe“ créée ±5°\n".encode("cp1252"))
    assert check(tmp_path / "b.csv").rules == []
    with pytest.raises(plib_rdf.PlibError, match="klingon"):
        check(tmp_path / "a.csv", encoding="klingon")


def test_a_stray_byte_does_not_garble_a_catalogue_in_xml(check, tmp_path):
    (tmp_path / "a.xml").write_bytes(
        b"<BMECAT><T_NEW_CATALOG><PRODUCT><SUPPLIER_PID>a</SUPPLIER_PID><PRODUCT_FEATURES>\n"
        b"<FEATURE><FNAME>marking</FNAME><FVALUE>gr\xfcn</FVALUE></FEATURE>\n"
        + "<FEATURE><FNAME>temperature</FNAME><FVALUE>68 °F</FVALUE></FEATURE>\n".encode()
        + b"</PRODUCT_FEATURES></PRODUCT></T_NEW_CATALOG></BMECAT>"
    )
    assert check(tmp_path / "a.xml").values["a"] == {"marking": "grün", "temperature": 20}


def messy_workbook(path):
    rows = [
        ["Our parts"],
        ["Part number", "class", "operating range", None, "Electrical", None, "made", "marking"],
        [None, None, "min", "max", "tolerance", "capacitance"],
        ["Ceramic"],
        [7, "part", 32, 185, 0.1, 4.7, date(2024, 3, 9), 42],
        [8, None, 20, None, None, "=2*5", None, 1.5],
    ]
    merged = [
        "A1:H1",
        "A2:A3",
        "B2:B3",
        "C2:D2",
        "E2:F2",
        "G2:G3",
        "H2:H3",
        "A4:H4",
        "B5:B6",
        "C6:D6",
        "E5:E6",
    ]
    formats = {"A5": "00000", "A6": "00000", "E5": "0%", "G5": "dd.mm.yy", "H5": "0000", "H6": "0.00"}
    formats |= {"C5": '0" °F"', "D5": '0" °F"', "F5": '0.0" µF"', "F6": '0" nF"'}
    return workbook(path, rows, merged, formats)


AS_SHOWN = {
    "00007": {**RANGE, "tolerance": 10, "capacitance": 4.7e-6, "made": "2024-03-09", "marking": "0042"},
    "00008": {
        "operating range": {"min": 20, "max": 20},
        "tolerance": 10,
        "capacitance": 1e-8,
        "marking": "1.50",
    },
}


def test_a_workbook_reads_as_it_is_shown_and_a_formula_without_a_result_is_reported(check, tmp_path):
    checked = check(messy_workbook(tmp_path / "parts.xlsx"))
    without_formula = {name: value for name, value in AS_SHOWN["00008"].items() if name != "capacitance"}
    assert checked.values == AS_SHOWN | {"00008": without_formula}
    assert checked.rules == [("unread", "F6")]
    assert "parts.xlsx[Sheet]:6: cell F6: A cell was not read" in checked.report.render("text")


@pytest.mark.external
@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_a_workbook_that_libreoffice_saved_reads_as_it_is_shown(check, tmp_path, extension):
    checked = check(converted(messy_workbook(tmp_path / "parts.xlsx"), extension, tmp_path / "saved"))
    assert (checked.values, checked.rules) == (AS_SHOWN, [])
    checked.report.write(tmp_path / "checked.xlsx")
    assert check(converted(tmp_path / "checked.xlsx", "xlsx", tmp_path / "again")).values == AS_SHOWN


def test_a_cell_merged_across_two_properties_is_not_given_to_the_second(check, tmp_path):
    checked = check(
        workbook(tmp_path / "a.xlsx", [["id", "class", "length", "mass"], ["a", "part", 1]], ["C2:D2"])
    )
    assert (checked.values["a"], checked.rules) == ({"length": 1}, [("unread", "D2")])
