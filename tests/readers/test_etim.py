import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import plib_rdf
from plib_rdf.model import qudt
from plib_rdf.model.etim import QUDT_NAMES, release_in
from tests import etim_files as files
from tests.etim_files import CAPACITOR, CAPACITY, COLOUR, DUCT, TANK, WIDTH

ETIM = "https://w3id.org/plib-rdf/id/etim/"


@pytest.fixture(params=["csv", "ixf"])
def release(request, tmp_path):
    if request.param == "csv":
        return plib_rdf.read(files.write_csv(tmp_path / "ETIM-10.0"))
    (tmp_path / "release.xml").write_text(files.ixf(), encoding="utf-8")
    return plib_rdf.read(tmp_path / "release.xml")


def pairs(dictionary, code):
    return {row["code"]: (row["dataType"], row["unit"]) for row in dictionary.applicable_properties(code)}


def allowed(dictionary, code):
    return {row["value"]: row["name"] for row in dictionary.query("allowed-values", class_=code)}


def count(dictionary, pattern):
    return dictionary.query(f"SELECT (COUNT(*) AS ?n) WHERE {{ {pattern} }}")[0]["n"]


def test_both_formats_give_the_same_classes_without_a_false_fault(release):
    assert release.validate().results == ()
    assert pairs(release, DUCT) == {
        WIDTH: ("REAL_MEASURE", "mm"),
        COLOUR: ("ENUM_CODE", None),
        files.SEALED: ("BOOLEAN", None),
        files.TEMPERATURE: ("LEVEL(MIN,MAX) OF REAL_MEASURE", "°C"),
        files.POLES: ("REAL", None),
    }
    assert pairs(release, TANK)[CAPACITY] == ("REAL_MEASURE", "l")
    assert pairs(release, CAPACITOR) == {CAPACITY: ("REAL_MEASURE", "µF"), COLOUR: ("ENUM_CODE", None)}
    assert allowed(release, DUCT) == {"EV900002": "Grey", "EV900003": '1/2" <b>'}
    assert allowed(release, TANK) == {"EV900001": "Red", "EV000154": "Other"}
    assert release.describe(DUCT).facts["Synonyms"] == ["Wireway"]
    assert release.describe("Trunking").facts["Classes"] == [
        f"{DUCT} (Cable duct)",
        f"{CAPACITOR} (Capacitor)",
    ]


def test_a_feature_is_found_by_its_code_and_name_and_leads_to_its_units(release):
    assert release.iri(WIDTH) == release.iri("width") == f"{ETIM}P_{WIDTH}"
    assert release.describe(WIDTH).facts["By unit"] == [f"mm: {WIDTH}_EU900001", f"m: {WIDTH}_EU900002"]
    assert release.describe(f"{WIDTH}_EU900002").facts["QUDT"] == ["http://qudt.org/vocab/unit/M"]
    assert release.describe("EU900006").facts["QUDT"] == ["http://qudt.org/vocab/unit/DAY"]
    assert [row["code"] for row in release.query("classes-using-property", property=WIDTH)] == [DUCT, TANK]
    assert [row["code"] for row in release.query("search", text="width")] == [WIDTH]


def test_iris_do_not_depend_on_the_other_classes(tmp_path):
    whole = plib_rdf.read(files.write_csv(tmp_path / "whole"))
    alone = plib_rdf.read(files.write_csv(tmp_path / "alone", files.tables({TANK: files.classes()[TANK]})))
    linked = f"SELECT ?o WHERE {{ <{ETIM}C_{TANK}-v1> plib:describedBy|plib:constraint ?o }} ORDER BY ?o"
    assert list(alone.query(linked)) == list(whole.query(linked))
    assert len(alone.query(linked)) == 4
    assert alone.validate().conforms


def test_ixf_keeps_languages_and_counts_what_is_deleted(tmp_path, corpus):
    schema = etree.XMLSchema(etree.parse(corpus / "schemas/etim/ETIMIXF1.0.xsd"))
    schema.assertValid(etree.fromstring(files.ixf()))
    (tmp_path / "release.xml").write_text(files.ixf().replace("<Status>", "<Hue>x</Hue><Status>"), "utf-8")
    dictionary = plib_rdf.read(tmp_path / "release.xml")
    assert dictionary.describe(TANK, lang="de").name == "Tank (de)"
    (summary,) = dictionary.inputs
    assert summary.skipped == {
        "deleted class": 1,
        "deleted feature of a class": 2,
        "deleted value of a class": 2,
    }
    assert (summary.read["classes"], summary.read["groups"], summary.read["features"]) == (3, 2, 6)
    assert summary.unmapped["Class/Hue"] == 3


def test_the_tables_keep_feature_groups_dates_and_the_order_of_features(tmp_path):
    content = files.tables()
    content["ETIMUNIT"] = [
        [*row, "REMARK" if number == 0 else "x"] for number, row in enumerate(content["ETIMUNIT"])
    ]
    dictionary = plib_rdf.read(files.write_csv(tmp_path / "ETIM-10.0-CSV-METRIC-DE", content))
    assert len(dictionary.describe("Size").facts["Features"]) == 6
    assert count(dictionary, '?class plib:dateOfCurrentVersion "2024-03-04"^^xsd:date') == 3
    assert count(dictionary, '?class skos:prefLabel "Tank"@de') == 1
    first = f"<{ETIM}C_{DUCT}-v1> plib:describedByEntry [ plib:position 1 ; plib:member/plib:code '{WIDTH}' ]"
    assert count(dictionary, first) == 1
    assert [summary.unmapped for summary in dictionary.inputs if summary.unmapped] == [{"REMARK": 6}]


@pytest.mark.parametrize(("separator", "encoding"), [(";", "cp1252"), (",", "utf-8-sig"), ("\t", "utf-16")])
def test_tables_that_a_spreadsheet_saved_again_read_alike(tmp_path, separator, encoding):
    (tmp_path / "saved").mkdir()
    for number, rows in enumerate(files.tables().values()):
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows([[cell.lower() for cell in rows[0]], [], *rows[1:]])
        (tmp_path / "saved" / f"{number}.csv").write_bytes(text.getvalue().encode(encoding))
    saved, clean = plib_rdf.read(tmp_path / "saved"), plib_rdf.read(files.write_csv(tmp_path / "clean"))
    assert set(saved.to_rdflib()) == set(clean.to_rdflib())
    assert any("do not say which ETIM release" in notice for notice in saved.notices)


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        ("ETIMARTCLASSFEATUREMAP", f"99;{DUCT};EF999999;N;;9", "the feature EF999999 is not in the release"),
        ("ETIMARTCLASSFEATUREMAP", f"99;{CAPACITOR};{WIDTH};N;EU999999;9", "the unit EU999999 is not in"),
        ("ETIMARTCLASSFEATUREMAP", f"99;{CAPACITOR};{WIDTH};L;;9", "has the type L here, and N"),
        ("ETIMARTCLASSFEATUREMAP", f"99;{CAPACITOR};{WIDTH};X;;9", "'X' is not a type of feature"),
        ("ETIMARTCLASSFEATUREMAP", f"99;{DUCT};{WIDTH};N;EU900002;9", "twice, with other content"),
        ("ETIMARTCLASSFEATUREVALUEMAP", "99;77;EV900001;1", "has the number 77"),
        ("ETIMVALUE", "EV900001;Blue", "EV900001 is already on line 2"),
        ("ETIMVALUE", "EV900009;a;b", "more cells than the header"),
        ("ETIMVALUE", "EV900009;", "VALUEDESC is empty"),
    ],
)
def test_a_faulty_row_is_named(tmp_path, table, row, cause):
    content = files.tables()
    content[table].append(row.split(";"))
    with pytest.raises(plib_rdf.InputError, match=cause) as error:
        plib_rdf.read(files.write_csv(tmp_path / "release", content))
    assert error.value.file.endswith(f"{table}.csv")
    assert error.value.line == len(content[table])


def test_a_release_without_its_column_of_units_is_refused(tmp_path):
    content = files.tables()
    content["ETIMARTCLASSFEATUREMAP"] = [row[:4] + row[5:] for row in content["ETIMARTCLASSFEATUREMAP"]]
    with pytest.raises(plib_rdf.InputError, match="UNITOFMEASID is missing"):
        plib_rdf.read(files.write_csv(tmp_path / "release", content))


def test_one_table_alone_is_refused(tmp_path):
    with pytest.raises(plib_rdf.InputError, match=r"lacks .*ETIMFEATURE.*whole folder"):
        plib_rdf.read(files.write_csv(tmp_path / "release") / "ETIMARTCLASS.csv")


@settings(max_examples=15)
@given(
    st.lists(st.lists(st.sampled_from(sorted(files.VALUES)), min_size=1, unique=True), min_size=1, max_size=4)
)
def test_each_class_allows_just_its_own_values(tmp_path_factory, lists):
    classes = {
        f"EC90001{number}": files.EtimClass(f"Class {number}", "EG900001", {COLOUR: values})
        for number, values in enumerate(lists)
    }
    dictionary = plib_rdf.read(
        files.write_csv(tmp_path_factory.mktemp("etim") / "csv", files.tables(classes))
    )
    assert [set(allowed(dictionary, code)) for code in classes] == [*map(set, lists)]


def test_release_numbers_and_unit_names():
    names = (
        "ETIM-9.0",
        "ETIM INT-E 6.0",
        "etim_8",
        "ETIM-10.0-ALL-SECTORS-CSV-2024-12-05.zip",
        "ETIM-DYNAMIC",
    )
    assert [*map(release_in, names)] == ["9.0", "6.0", "8.0", "10.0", None]
    assert [name for name in QUDT_NAMES.values() if not qudt.by_iri(name)] == []


@pytest.mark.slow
def test_the_real_releases(corpus):
    """The figures were counted in the files with Python's csv module and with lxml."""
    new = plib_rdf.read(corpus / "etim/ETIM-10.0-CSV-METRIC-EI.zip")
    assert count(new, "?group a plib:CategorizationClass") == 159
    assert count(new, "?class a plib:ItemClass") == 5_640
    assert count(new, "?class plib:knownApplicableProperty ?property") == 76_625
    assert count(new, "?class plib:knownPropertyConstraint/plib:redefinedDomain/plib:subset ?code") == 201_284
    features = new.query("SELECT ?code ?p WHERE { ?p plib:featureGroup ?group ; plib:code ?code }")
    assert len(features) == 17_377
    assert [row["code"] for row in features if new.iri(row["code"]) != row["p"]] == []
    assert new.validate().results == ()
    old = plib_rdf.read(corpus / "etim/ETIM-6.0-IXF-en-de-nl.zip")
    assert count(old, "?class a plib:ItemClass") == 2_363
    assert old.validate().results == ()
    statuses = [element.status for element in old.diff(new).elements if element.kind == "class"]
    assert (statuses.count("removed"), statuses.count("added")) == (231, 3_508)
    del old, new
    sample = plib_rdf.read(
        [corpus / "etim/ETIM-10.0-CSV-METRIC-EI.zip", corpus / "etim/sample_bmecat_V5_ETIM10.xml"]
    )
    report = sample.validate()
    assert report.results == ()
    assert [(each.applicable, each.given) for each in report.completeness] == [(30, 30)]
    assert (count(sample, "?item plib:noValue ?dash"), count(sample, "?range a plib:LevelValue")) == (7, 2)
