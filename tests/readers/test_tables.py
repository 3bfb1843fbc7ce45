"""Workbooks and CSV files as rows of text."""

import csv
import datetime
import io
import zipfile

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from xlsxwriter.utility import xl_col_to_name

from plib_rdf.errors import InputError
from plib_rdf.readers.tables import (
    column_letters,
    header_key,
    is_workbook,
    plain_number,
    text_table,
    workbook_tables,
)


def rows(table):
    return [(row.line, row.cells) for row in table.rows]


def xlsx(cells):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "d/m/yy"}) as workbook:
        sheet = workbook.add_worksheet("Bolts")
        for place, value in cells.items():
            sheet.write(place, value)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def ods(table_rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Nuts">{table_rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


ODS_CELL = '<table:table-cell office:value-type="float" office:value="4"/>'
ODS_GAP = '<table:table-cell table:number-columns-repeated="16000"/>'
ODS_EMPTY_ROWS = f'<table:table-row table:number-rows-repeated="1000000">{ODS_GAP}</table:table-row>'


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_separators_and_line_numbers(separator, newline):
    text = 'Bolts, nuts; more\n\ncode~name\nA~"two\nlines"\n~\nB\xa0~ "say ""so""" \n'
    table = text_table("a.csv", text.replace("~", separator).replace("\n", newline))
    assert rows(table)[1:] == [(3, ["code", "name"]), (4, ["A", "two\nlines"]), (7, ["B", 'say "so"'])]
    assert table.name == "a.csv"


def test_commas_in_values_do_not_outvote_semicolons():
    table = text_table("a.csv", "code;members\n" + "A;{a,b,c,d}\n" * 30)
    assert table.rows[-1].cells == ["A", "{a,b,c,d}"]


def test_a_declared_separator_wins():
    assert rows(text_table("a.csv", "\ufeffsep=;\r\na,b,c;d\r\n")) == [(2, ["a,b,c", "d"])]


def test_a_quote_inside_a_plain_cell_is_text():
    assert text_table("a.csv", 'a,b\n1/2" pipe,c\nd,e\n').rows[1].cells == ['1/2" pipe', "c"]


@pytest.mark.parametrize("rest", ["", 'C,"closed"\n'])
def test_an_unclosed_quote_is_named_with_its_line(rest):
    with pytest.raises(InputError, match=r"a\.csv:2: a quote is not closed"):
        text_table("a.csv", 'code,name\nA,"open\nB,plain\n' + rest)


def test_a_long_cell_is_read_and_the_limit_of_other_programs_stays():
    limit = csv.field_size_limit()
    assert len(text_table("a.csv", f'a,b\nc,"{"x" * 300_000}"').rows[1].cells[1]) == 300_000
    assert csv.field_size_limit() == limit


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.text('ab,;"\n\t| '), min_size=3, max_size=3)), st.sampled_from(",;\t|"))
def test_what_the_csv_module_writes_comes_back(cells, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([["code", "name", "note"], *cells])
    expected = [[cell.strip() for cell in row] for row in cells if "".join(row).strip()]
    table = text_table("a.csv", f"sep={separator}\n{text.getvalue()}")
    assert [row.cells for row in table.rows[1:]] == expected


def test_cells_of_a_workbook_become_text():
    day = datetime.date(2017, 3, 9)
    content = xlsx({"B2": 1.0, "C2": "001", "D2": day, "B4": 0.1 + 0.2, "C4": True, "D4": " µ\xa0", "B5": 0})
    [table] = workbook_tables("a.xlsx", content)
    assert table.name == "a.xlsx[Bolts]"
    assert rows(table) == [
        (2, ["", "1", "001", "2017-03-09"]),
        (4, ["", "0.3", "TRUE", "µ"]),
        (5, ["", "0", "", ""]),
    ]


def test_the_error_value_of_a_formula_is_not_taken_for_an_empty_cell():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        workbook.add_worksheet().write_formula("A1", "=-pole", None, "#NAME?")
    assert rows(workbook_tables("a.xlsx", content.getvalue())[0]) == [(1, ["#NAME?"])]


def test_ods_with_the_padding_that_libreoffice_writes():
    content = ods(f"<table:table-row>{ODS_CELL}{ODS_GAP}</table:table-row>{ODS_EMPTY_ROWS}")
    assert [rows(table) for table in workbook_tables("a.ods", content)] == [[(1, ["4"])]]


def test_xls(corpus):
    content = (corpus / "parcel/export_CLASS_TSTM-test.xls").read_bytes()
    assert is_workbook(content[:8])
    assert workbook_tables("a.xls", content)[0].rows[1].cells[:4] == ["", "C1", "1", "1"]


def test_workbooks_are_told_from_other_archives():
    workbook = xlsx({"A1": "a"})
    assert is_workbook(workbook) and is_workbook(workbook[:2048]) and is_workbook(ods(""))
    assert not is_workbook(zipped({"[Content_Types].xml": "", "aasx/data.xml": ""}))
    assert not is_workbook(zipped({"inner.xlsx": workbook}))
    assert not is_workbook(b"code,name")


def test_a_huge_sparse_sheet_is_refused():
    with pytest.raises(InputError, match=r"reaches to cell XFD1048576.*limit"):
        workbook_tables("a.xlsx", xlsx({"A1": "a", "XFD1048576": "b"}))
    far = f"<table:table-row>{ODS_GAP}{ODS_CELL}</table:table-row>"
    with pytest.raises(InputError, match=r"reaches to cell WQK1000001.*limit"):
        workbook_tables("a.ods", ods(ODS_EMPTY_ROWS + far))


@pytest.mark.parametrize(
    "content",
    [xlsx({"A1": "a"})[:900], b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)],
    ids=["xlsx", "xls"],
)
def test_a_damaged_workbook_is_named(content):
    with pytest.raises(InputError, match="a: the file is damaged"):
        workbook_tables("a", content)


def test_header_key():
    assert header_key(" Preferred\xa0name") == header_key("PREFERRED_NAME") == header_key("PreferredName")
    assert header_key("IrdiCC") != header_key("IrdiPR")


@pytest.mark.parametrize(
    ("written", "plain"),
    [("4,00", "4"), ("1,5", "1.5"), ("-10.0", "-10"), ("001", "001"), ("100", "100"), ("1,2,3", "1,2,3")],
)
def test_plain_number(written, plain):
    assert plain_number(written) == plain


def test_column_letters():
    assert all(column_letters(index) == xl_col_to_name(index) for index in range(800))
