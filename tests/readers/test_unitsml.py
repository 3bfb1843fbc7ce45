"""The units file of ECLASS."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.errors import InputError, NoDictionaryError
from plib_rdf.readers.unitsml import is_unitsml
from tests.support import faults

QUDT = "http://qudt.org/vocab/unit/"
DIMENSIONS = """<u:DimensionSet>
<u:Dimension xml:id="id0999-1xZ2-LENGTHx001"><u:Length powerNumerator="1"/></u:Dimension>
<u:Dimension xml:id="id0999-1xZ2-HEATx001"><u:ThermodynamicTemperature/></u:Dimension>
<u:Dimension xml:id="id0999-1xZ2-ANGLEx001"><u:PlaneAngle powerNumerator="1"/></u:Dimension>
<u:Dimension xml:id="id0999-1xZ2-DATAx001"><u:Item itemSymbol="bit" powerNumerator="1"/></u:Dimension>
</u:DimensionSet>"""
QUANTITY = """<u:QuantitySet><u:Quantity xml:id="id0999-1xZ4-Q1x002">
<u:QuantityName xml:lang="en-US">breadth</u:QuantityName>
<u:QuantitySymbol type="IRDI">0999-1#Z4-Q1#002</u:QuantitySymbol>
<u:UnitReference url="0999-1%2305-U2%23003"/>
<u:QuantityDefinition xml:lang="en-US">how far across</u:QuantityDefinition>
</u:Quantity></u:QuantitySet>"""


def document(units, rest="", version="5.0"):
    outer, inner = ("e:eClassUnitsML", "e:eClassUnitSet") if version == "5.0" else ("u:UnitsML", "u:UnitSet")
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<e:eclass_units xmlns:e="urn:eclass:xml-schema:units:{version}"
  xmlns:u="urn:oasis:names:tc:unitsml:schema:xsd:UnitsMLSchema-1.0"><{outer}><{inner}>
{units}
</{inner}>{rest}{DIMENSIONS}</{outer}></e:eclass_units>"""


def unit(symbol, dimension="LENGTH", conversions="", ece="", code="U1", more=""):
    url = f'dimensionURL="0999-1%23Z2-{dimension}%23001"' if dimension else ""
    return f"""<e:eClassUnit xml:id="id0999-1x05-{code}x003" {url}>
<u:UnitName xml:lang="en-US">{symbol}</u:UnitName>
<u:CodeListValue unitCodeValue="0999-1#05-{code}#003" codeListName="IRDI"/>
<u:CodeListValue unitCodeValue="{ece}" codeListName="ECE code"/>
<u:Conversions>{conversions}</u:Conversions>{more}
<e:preferred_name><label language_code="en" country_code="US">name of {code}</label></e:preferred_name>
</e:eClassUnit>"""


def to(symbol, multiplicand, more=""):
    return f'<u:Float64ConversionFrom initialUnit="{symbol}" multiplicand="{multiplicand}" {more}/>'


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "units.xml").write_text(text, encoding="utf-8")
        return plib_rdf.read([tmp_path / "units.xml"])

    return read


def values(dictionary, path, code="U1"):
    query = f'SELECT (STR(?o) AS ?v) WHERE {{ ?s plib:code "{code}" ; {path} ?o }}'
    return sorted(row["v"].removeprefix(QUDT) for row in dictionary.query(query))


def size(dictionary):
    (link, dimension, factor, offset) = (
        values(dictionary, f"plib:{name}") for name in ("qudtUnit", "dimension", "siFactor", "siOffset")
    )
    return (*link, *dimension, *map(float, factor + offset))


def test_the_root_is_recognised_in_any_version():
    assert is_unitsml("{urn:eclass:xml-schema:units:2.0}eclass_units")
    assert not is_unitsml("{urn:eclass:xml-schema:dictionary:5.0}eclass_dictionary")


def test_a_unit_of_version_5(read):
    more = """<e:short_name><label language_code="en">milli</label></e:short_name>
    <e:definition><text language_code="en">tiny</text><text language_code="de">winzig</text></e:definition>"""
    dictionary = read(document(unit("mm", conversions=to("m", 0.001), ece="MMT", more=more)))
    paths = ("plib:irdi", "skos:prefLabel", "plib:shortName", "plib:unitText", "plib:eceCode", "plib:dialect")
    assert [value for path in paths for value in values(dictionary, path)] == [
        "0999-1#05-U1#003",
        "name of U1",
        "milli",
        "mm",
        "MMT",
        "eclass",
    ]
    assert {
        tuple(row.values())
        for row in dictionary.query("SELECT (STR(?d) AS ?t) (LANG(?d) AS ?l) WHERE { ?u skos:definition ?d }")
    } == {("tiny", "en"), ("winzig", "de")}
    assert size(dictionary) == ("MilliM", "m", 0.001)
    assert faults(dictionary) == set()


def test_a_unit_of_version_2(read):
    text = f"""<u:Unit xml:id="id0999-1x05-U1x002" dimensionURL="#id0999-1xZ2-LENGTHx001">
    <u:UnitName xml:lang="en-US">inch</u:UnitName><u:UnitName xml:lang="de-DE">Zoll</u:UnitName>
    <u:UnitSymbol type="ASCII">kein Eintrag</u:UnitSymbol>
    <u:CodeListValue unitCodeValue="in" codeListName="DIN code"/>
    <u:Conversions>{to("mm", 25.4)}</u:Conversions>
    <u:UnitDefinition xml:lang="en-US">a twelfth of a foot</u:UnitDefinition></u:Unit>"""
    dictionary = read(document(text, version="2.0"))
    assert values(dictionary, "plib:irdi|plib:unitText") == ["0999-1#05-U1#002", "in"]
    assert values(dictionary, "skos:prefLabel|skos:definition") == ["Zoll", "a twelfth of a foot", "inch"]
    assert size(dictionary) == ("IN", "m", 0.0254)


SIZES = {
    "divisor and addend": (
        unit("°F", "HEAT", to("K", 9, 'divisor="16.2" finalAddend="255.37222"'), "FAH"),
        ("DEG_F", "K", pytest.approx(5 / 9), 255.37222),
    ),
    "an angle is a pure number": (unit("x", "ANGLE", to("rad", 0.5)), ("1", 0.5)),
    "a target of another dimension": (unit("x", conversions=to("kg%2Fm%C2%B3", 7) + to("m", 2)), ("m", 2)),
    "no dimension is stated": (unit("x", "", to("kg%2Fm%C2%B3", 7)), ("m**-3.kg", 7)),
    "a target known by its id": (
        unit("x", conversions=to("beantragt", 3, 'xml:id="U1-to-U2"')) + unit("m", code="U2"),
        ("m", 3),
    ),
    "a target outside the SI": (unit("x", conversions=to("ft", 3)), ("m",)),
    "a factor of 0 is filled from QUDT": (
        unit("x", conversions=to("m", 0.0), ece="FOT"),
        ("FT", "m", 0.3048),
    ),
    "a divisor of 0": (unit("x", conversions=to("m", 1, 'divisor="0"')), ("m",)),
    "a dimension outside the SI": (unit("x", "DATA", to("m", 8)), ()),
    "another factor than QUDT's": (unit("ft", conversions=to("m", 0.3), ece="FOT"), ("m", 0.3)),
    "another dimension than QUDT's": (unit("x", ece="KGM"), ("m",)),
    "a symbol that belies the code": (unit("km", ece="MMT"), ("m",)),
    "a code of several units of one size": (unit("x", "", ece="LBR"), ("kg", 0.45359237)),
    "a symbol that settles a code": (unit("dB·mW/MHz", "", ece="DBM"), ("DeciB-MilliW-PER-MegaHZ",)),
}


@pytest.mark.parametrize("name", SIZES)
def test_size_and_link(read, name):
    assert size(read(document(SIZES[name][0]))) == SIZES[name][1]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (unit("x", conversions=to("m", "0,5")), "8: multiplicand '0,5' is not a number"),
        (
            unit("x", conversions=to("m", 2) + to("mm", 3)),
            "4: the conversions of unit U1 contradict each other",
        ),
        (unit("x", "ABSENT"), "4: some units refer to a dimension that the file does not define"),
        ("<e:eClassUnit/>" + unit("x"), "4: an element eClassUnit with no IRDI and no xml:id is not read"),
    ],
)
def test_what_cannot_be_used_is_noted_with_its_line(read, text, notice):
    dictionary = read(document(text))
    assert [each for each in dictionary.notices if notice in each]
    assert values(dictionary, "plib:siFactor") == []


def test_a_quantity_is_a_relation_among_its_units(read):
    references = '<u:QuantityReference url="0999-1%23Z4-Q1%23002" name="width" xml:lang="en-US"/>'
    references += '<u:QuantityReference url="0999-1%23Z4-Q2%23001" name="depth" xml:lang="en-US"/>'
    dictionary = read(document(unit("mm", more=references) + unit("m", code="U2"), QUANTITY))
    assert values(dictionary, "plib:domainOfRelation/plib:code", "Q1") == ["U1", "U2"]
    assert values(dictionary, "plib:role|plib:relationType", "Q1") == ["predication", "quantity"]
    assert values(dictionary, "skos:prefLabel|skos:definition", "Q1") == ["breadth", "how far across"]
    assert values(dictionary, "skos:prefLabel", "Q2") == ["depth"]
    assert faults(dictionary) == set()


def test_what_is_not_mapped_is_named(read):
    more = '<u:UnitHistory>old</u:UnitHistory><u:CodeListValue unitCodeValue="MM" codeListName="DIN code"/>'
    summary = read(document(unit("mm", more=more), "<u:PrefixSet>k</u:PrefixSet>")).inputs[0]
    assert summary.unmapped == {
        "DimensionSet/Dimension": 3,
        "eClassUnit/CodeListValue": 1,
        "eClassUnit/UnitHistory": 1,
        "eClassUnitsML/PrefixSet": 1,
    }


@pytest.mark.parametrize(
    "conversions",
    [to("ft", 3), to("m", 0), to("kg", 1), to("m", 2) + to("mm", 3), '<u:SpecialConversionFrom a="1"/>'],
)
def test_a_conversion_that_is_not_used_is_named(read, conversions):
    assert "eClassUnit/Conversions" in read(document(unit("x", conversions=conversions))).inputs[0].unmapped


def test_a_file_without_units_is_refused(read):
    with pytest.raises(NoDictionaryError, match="holds no unit"):
        read(document(""))


def test_a_file_that_is_cut_short_is_refused_with_its_line(read):
    with pytest.raises(InputError, match="not well-formed") as error:
        read(document(unit("mm")).partition("<u:Conversions>")[0] + "<u:Con")
    assert error.value.line == 8


@settings(max_examples=15)
@given(st.floats(), st.floats(), st.sampled_from(["m", "Em", "am"]))
def test_any_numbers_give_a_positive_factor_or_none(tmp_path_factory, multiplicand, divisor, target):
    path = tmp_path_factory.mktemp("units") / "units.xml"
    path.write_text(document(unit("x", conversions=to(target, multiplicand, f'divisor="{divisor}"'))))
    assert all(0 < float(each) < float("inf") for each in values(plib_rdf.read([path]), "plib:siFactor"))


def test_the_units_of_eclass_16(corpus):
    path = corpus / "eclass_xml" / "ECLASS16_0_UnitsML_EN.xml"
    dictionary, text = plib_rdf.read([path]), path.read_text(encoding="utf-8")

    def count(pattern):
        return next(iter(dictionary.query(f"SELECT (COUNT(*) AS ?n) WHERE {{ {pattern} }}")))["n"]

    assert count("?u a plib:UnitOfMeasure") == 1411
    assert count("?u plib:eceCode ?code") == 978
    assert count('?q plib:role "quantity"') == text.count("<unitsml:Quantity ")
    assert count("?q plib:domainOfRelation ?u") == len(re.findall("<unitsml:UnitReference ", text))
    assert values(dictionary, "plib:unitText|plib:qudtUnit|plib:siFactor", "AAA480") == [
        "0.001",
        "MilliM",
        "mm",
    ]
    # The gauge is written G, and the file's factor for the reciprocal centimetre is upside down.
    assert (
        values(dictionary, "plib:qudtUnit", "AAA516") == values(dictionary, "plib:qudtUnit", "AAA202") == []
    )
    assert faults(dictionary) == set()
