"""The instruction rows of a parcel: defaults are applied, and the others are named."""

import pytest

import plib_rdf

HEADER = "#PROPERTY_ID,MDC_P001_5,MDC_P002_2,MDC_P004_1.en,MDC_P010"
SETTINGS = ["#CLASS_ID:=MDC_C002", "#DEFAULT_SUPPLIER:=0112/2///62656_1", "#DEFAULT_VERSION:=001"]
DEFAULTS = [
    "#DEFAULT_VALUE,,002,unnamed,",
    "#DEFAULT_DATA_SUPPLIER,0999/1///ACME,,,0999/1///OTHER",
    "#DEFAULT_DATA_VERSION,003,,,007",
]


@pytest.fixture
def read(tmp_path):
    def read(*lines):
        (tmp_path / "class.csv").write_text("\n".join(lines))
        return plib_rdf.read(tmp_path / "class.csv")

    return read


def test_defaults_fill_only_what_is_missing_and_outlast_a_repeated_header(read):
    rows = [",XAA001,,,TOP", ",0999/1///OWN#XAA002#005,004,nut,", HEADER, ",XAA003,,bolt,"]
    dictionary = read(*SETTINGS, HEADER, *DEFAULTS, *rows)
    found = dictionary.query(
        """SELECT * { ?class plib:irdi ?irdi ; plib:revision ?revision ; skos:prefLabel ?name
        OPTIONAL { ?class plib:itsSuperclass/plib:irdi ?above } } ORDER BY ?irdi"""
    )
    assert [(row["irdi"], row["revision"], str(row["name"]), row["above"]) for row in found] == [
        ("0999/1///ACME#XAA001#003", "002", "unnamed", "0999/1///OTHER#TOP#007"),
        ("0999/1///ACME#XAA003#003", "002", "bolt", None),
        ("0999/1///OWN#XAA002#005", "004", "nut", None),
    ]
    assert (dictionary.inputs[0].unmapped, dictionary.notices) == ({}, ())


def test_other_instructions_are_named(read):
    others = [
        "#PROPERTY_NAME.en,Code",
        "#PROPERTY_NAME.de,Kennung",
        "#UNIT,,mm",
        "#DEFAULT_VALUE,XAA009",
        "#PATTERN,,",
    ]
    dictionary = read("#PARCEL_MODE:=UPDATE", "#X-Y,1", *SETTINGS, HEADER, *others, ",A#XAA001#001,,bolt,")
    assert set(dictionary.inputs[0].unmapped) == {
        "#PARCEL_MODE", "#X-Y", "#PROPERTY_NAME.de", "#UNIT", "#DEFAULT_VALUE",
    }  # fmt: skip


def test_a_code_is_not_given_to_the_standard_without_a_word(read):
    (notice,) = read(*SETTINGS, HEADER, ",XAA001,,bolt,").notices
    assert "#DEFAULT_DATA_SUPPLIER" in notice


def test_a_unit_of_the_row_beats_the_default_of_another_unit_column(tmp_path):
    (tmp_path / "properties.csv").write_text(
        "#CLASS_ID:=MDC_C003\n#DEFAULT_SUPPLIER:=0999/1///TEST\n"
        "#PROPERTY_ID,MDC_P001_6,MDC_P022,MDC_P023_1,MDC_P023\n"
        "#DEFAULT_VALUE,,REAL_MEASURE_TYPE,mm,\n"
        ",OWN,,,kg\n,USUAL,,,\n"
    )
    dictionary = plib_rdf.read(tmp_path / "properties.csv")
    assert [dictionary.describe(code).facts["Unit"] for code in ("OWN", "USUAL")] == [["kg"], ["mm"]]
