"""Parcels as spreadsheet programs and people save them, and the real ones of the corpus."""

import csv
import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rdflib import RDF, SKOS, Literal, Namespace

import plib_rdf
from plib_rdf.errors import InputError
from plib_rdf.mapping.dictionary import map_file
from plib_rdf.readers.parcel import read_parcels
from plib_rdf.readers.tables import text_table
from tests.parcel_builder import csv_text, element, prop, sheet, write_csvs, write_xlsx
from tests.support import BASE, PLIB, faults


def sheets(one="001", first="2017-03-09", second="2017-03-20"):
    dated = {"P002_1": one, "P002_2": one, "P003_1": first, "P003_2": second}
    return [
        sheet("class", element("XAA001", "Maß – groß", P014="{XAB001,XAB002}", **dated)),  # noqa: RUF001
        sheet(
            "property",
            prop("XAB001", "LEVEL(MIN,MAX) OF REAL_MEASURE_TYPE", P023="µm", **dated),
            prop("XAB002", P007_1_en='two\nlines; "quoted", too'),
        ),
    ]


def changed(change):
    return [change(rows) for rows in sheets()]


def triples(path):
    return set(plib_rdf.read(path).to_rdflib())


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return triples(write_csvs(tmp_path_factory.mktemp("clean"), sheets()))


@pytest.mark.parametrize(
    ("separator", "encoding"), [(";", "cp1252"), ("\t", "utf-16"), (",", "utf-8-sig"), ("|", "utf-8")]
)
def test_separators_and_encodings(tmp_path, clean, separator, encoding):
    assert triples(write_csvs(tmp_path, sheets(), separator, encoding)) == clean


RESAVED = {
    "no zeros": sheets(one="1"),
    "decimal commas": sheets(one="1,00"),
    "dots": sheets(first="09.03.2017", second="20.03.2017"),
    "month first": sheets(first="3/9/2017", second="3/20/2017"),
    "day first": sheets(first="09/03/2017", second="20/03/2017"),
    "day numbers": sheets(first="42803", second="42814"),
    "titles": changed(lambda rows: [["Export, of today"], [], ["", "draft"], *rows]),
    "comments": changed(lambda rows: [*rows, [], ["#", "XAA999"], ["Total: 1"]]),
    "empty first column": changed(lambda rows: [["", *row] for row in rows]),
    "lower case": changed(lambda r: [[r[0][0].lower()], *r[1:3], [f" {c.lower()} " for c in r[3]], *r[4:]]),
    "no meta-class": changed(lambda rows: rows[1:]),
    "pasted together": [[row for rows in sheets() for row in rows]],
    "repeated header": changed(lambda rows: [*rows[:5], rows[3], *rows[5:]]),
}


@pytest.mark.parametrize("name", RESAVED)
def test_resaved_sheets_give_the_same_graph(tmp_path, clean, name):
    assert triples(write_csvs(tmp_path, RESAVED[name], ";")) == clean


def test_a_workbook_with_numbers_and_dates_in_its_cells(tmp_path, clean):
    typed = sheets(1, datetime.date(2017, 3, 9), datetime.date(2017, 3, 20))
    assert triples(write_xlsx(tmp_path / "a.xlsx", [[["Read me"]], *typed])) == clean


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (sheets(first="03/09/2017", second="03/10/2017")[0], "1.csv:5: a date does not show whether day or"),
        (sheet("class", element("XAA001", "#NAME?")), "1.csv:5: MDC_P004_1.en holds the error value #NAME?"),
        ([*sheet("class", element("A"), element("B")), ["", "C"]], "1.csv:7: the last row has fewer cells"),
        (sheet("class", element("A##002")), "1.csv:5: the version in a code differs"),
        (sheet("class", element("A"), settings=()), "1.csv:3: codes have no supplier"),
    ],
)
def test_doubtful_cells_are_named(tmp_path, rows, said):
    assert said in "\n".join(plib_rdf.read(write_csvs(tmp_path, [rows])).notices)


@pytest.mark.parametrize(
    ("last", "cause"),
    [
        ("XAA002,001,001,a,b", r"a\.csv:6: column A holds 'XAA002', but must be empty"),
        (",XAA002,001,001,a, b,c", r"a\.csv:6: the row has 7 cells and the header 6"),
    ],
)
def test_shifted_cells_are_refused(tmp_path, last, cause):
    (tmp_path / "a.csv").write_bytes((csv_text(sheet("class", element("XAA001"))) + last).encode())
    with pytest.raises(InputError, match=cause):
        plib_rdf.read(tmp_path / "a.csv")


def test_a_header_alone_is_no_dictionary(tmp_path, cli):
    run = cli("validate", write_xlsx(tmp_path / "a.xlsx", [sheet("class")]))
    assert run.status == 2
    assert "no row with a code" in run.err


_CELLS = st.sampled_from(
    [
        *"A B {A,B} {(A,1)} {(,)} (( # ## #A A# A#1 1#1 UNIVERSE 1,5 99999 31/31/2017 miNoMax".split(),
        *"NAMED(A) ENUM_INT(A(1,x)) ENUM_REAL((1)) LOB(a) CATEGORICAL_CLASS CONSTRAINT REAL_CURRENCY".split(),
        *("", "", "SET OF INT_MEASURE", "subclass_constraint(A)", "enum_constraint(1e999)"),
    ]
)
_COLUMNS = (
    "P002_1 P003_1 P004_2 P010 P011 P013 P017 P021 P022 P023 P024 P025_1 P028 P041 P043 P044 P068 P201 P204 "
    "P210 P212 C059 C018 C0104"
).split()
_ROWS = st.fixed_dictionaries({"code": st.sampled_from("AB"), **dict.fromkeys(_COLUMNS, _CELLS)})
_KINDS = st.sampled_from(["class", "property", "type", "list", "term", "unit", "relation"])


@settings(max_examples=60)
@given(st.lists(st.tuples(_KINDS, _ROWS), min_size=1, max_size=5))
def test_every_row_gives_an_element_whatever_its_cells_hold(rows):
    tables = [text_table(f"{n}.csv", csv_text(sheet(kind, row))) for n, (kind, row) in enumerate(rows)]
    mapped = [map_file(reading, BASE, set()) for reading in read_parcels(tables)]
    assert [len(each.instances("dictionary_element")) for each in mapped] == [1] * len(rows)


def test_iec_61987_against_its_cells(corpus):
    paths = sorted((corpus / "parcel").glob("*.csv"))
    dictionary = plib_rdf.read(paths)
    graph, iec = dictionary.to_rdflib(), Namespace(BASE + "0112-2---61987/")
    assert [each.read for each in dictionary.inputs] == [{"classes": 9}, {"properties": 97}]
    for letter, path in zip("CP", paths, strict=True):
        _, header, *rows = csv.reader(path.read_text("utf-8-sig").splitlines())
        for row in (dict(zip(header, cells, strict=True)) for cells in rows if not cells[0]):
            code = row[header[1]].partition("#")[2]
            node = iec[f"{letter}_{code}-v{row['MDC_P002_1']}"]
            assert (node, SKOS.prefLabel, Literal(row["MDC_P004_1.en"], "en")) in graph
            day = datetime.datetime.strptime(row["MDC_P003_3"], "%Y/%m/%d").date()
            assert graph.value(node, PLIB.dateOfCurrentRevision).toPython() == day
            assert str(graph.value(node, PLIB.unitSymbol) or "") == row.get("MDC_P023", "")
            assert len(set(graph.objects(node, PLIB.describedBy))) == row.get("MDC_P014", "").count("#")
            assert len(set(graph.objects(node, PLIB.dependsOn))) == row.get("MDC_P028", "").count("#")
    assert len(set(graph.subjects(RDF.type, PLIB.ConditionDET))) == 9
    # The root has two German definitions and its full names as short names; French has no revision column.
    found = {each for each in faults(dictionary) if each[0] != "translation_data.translation_revision"}
    assert found == {("class_and_property_elements.definition", "ABA000"), ("short_name_type.WR1", "ABA000")}


def test_the_xls_exports(corpus, cli):
    dictionary = plib_rdf.read(sorted((corpus / "parcel").glob("export_*.xls")))
    assert [(each.read, each.skipped, each.unmapped) for each in dictionary.inputs] == [
        ({"classes": 3}, {}, {}),
        ({"properties": 4}, {}, {}),
    ]
    graph, own = dictionary.to_rdflib(), Namespace(BASE + "unknown/")
    through_blocks = PLIB.describedBy / PLIB.domain / PLIB.domainClass / PLIB.describedBy / PLIB.dataTypeName
    assert set(map(str, graph.objects(own["C_C1-v1"], through_blocks))) == {"STRING", "INT"}
    run = cli("validate", corpus / "parcel" / "empty.xls")
    assert run.status == 2
    assert "empty.xls: the workbook is empty" in run.err
