"""The values in the constraints and constants of OntoML, and what its schema gives beyond names."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.errors import NoDictionaryError
from tests.readers.test_ontoml import a_class, a_property, document, domain, entry, listing
from tests.support import faults

MILLIMETRE = (
    '<unit><structured_representation xsi:type="ontoml:SI_UNIT_Type"><prefix>MILLI</prefix><name>METRE</name>'
    "</structured_representation></unit>"
)
CELSIUS = (
    "<unit><string_representation><text_representation>°C</text_representation>"
    "</string_representation></unit>"
)
IEC_MILLIMETRE, IEC_METRE = (f"0112-2---62720__1#05-{code}#001" for code in ("UAA862", "UAA726"))
LENGTH = domain("REAL_MEASURE_TYPE", MILLIMETRE)


@pytest.fixture
def read(tmp_path):
    def read(*entries, products=None, edit=str):
        (tmp_path / "d.xml").write_text(edit(document(*entries)), encoding="utf-8")
        if products:
            (tmp_path / "p.csv").write_text(products)
        return plib_rdf.read(sorted(tmp_path.iterdir()))

    return read


def real(number):
    return f"<val:real_value>{number}</val:real_value>"


def measure(number, unit='UOM_code="mm"'):
    return f"<val:measure_single_number_value {unit}>{real(number)}</val:measure_single_number_value>"


def one_of(*values):
    return (
        '<constraints><constraint xsi:type="ontoml:ENUMERATION_CONSTRAINT_Type">'
        f"<subset>{''.join(values)}</subset></constraint></constraints>"
    )


def with_constant(value):
    """A class that fixes the property P."""
    reference = 'property_ref="0999-1#02-P#001"'
    return a_class(
        more=f"{listing('P')}<sub_class_properties><property {reference}/></sub_class_properties>"
        f"<class_constant_values><class_value_assignment><super_class_defined_property {reference}/>"
        f"<assigned_value>{value}</assigned_value></class_value_assignment></class_constant_values>"
    )


def found(dictionary, path):
    return sorted(row["value"] for row in dictionary.query(f"SELECT ?value {{ ?any {path} ?value }}"))


def test_products_are_checked_against_the_measures_of_an_enumeration(read):
    length = domain("REAL_MEASURE_TYPE", one_of(measure(10), measure(2, 'UOM_code="cm"')) + MILLIMETRE)
    entries = a_class(more=listing("P")), a_property(length)
    assert read(*entries).inputs[0].unmapped == {}
    assert faults(read(*entries)) == set()
    results = read(*entries, products="id,class,P\np1,A,20\np2,A,2\n").validate().results
    assert [(result.rule, result.line) for result in results] == [("product.enumeration_constraint", 3)]


@pytest.mark.parametrize(
    ("unit", "value", "expected"),
    [
        (MILLIMETRE, measure(0.0063, 'UOM_code="m"'), 6.3),
        (MILLIMETRE, measure(2, 'UOM_code="INH"'), 50.8),
        (MILLIMETRE, measure(2, f'UOM_ref="{IEC_METRE}"'), 2000),
        (MILLIMETRE, measure(2, 'UOM_ref="0999-1#05-ABSENT#001" UOM_code="m"'), 2000),
        (f'<unit_id dic_unit_ref="{IEC_MILLIMETRE}"/>', measure(2, 'UOM_code="cm"'), 20),
        ('<unit_id dic_unit_ref="0999-1#05-OWN#001"/>', measure(2, 'UOM_ref="0999-1#05-OWN#002"'), 2),
        (CELSIUS, measure(212, 'UOM_code="°F"'), 100),
        (
            MILLIMETRE,
            '<val:measure_single_number_value UOM_code="in" presentation_UOM_code="mil">'
            f"<val:presentation_value>{real(1500)}</val:presentation_value><val:rational_value>"
            "<val:whole_part>1</val:whole_part><val:numerator>1</val:numerator>"
            "<val:denominator>2</val:denominator></val:rational_value></val:measure_single_number_value>",
            38.1,
        ),
    ],
)
def test_a_constant_is_converted_to_the_unit_of_a_property_that_follows(read, unit, value, expected):
    dictionary = read(with_constant(value), a_property(domain("REAL_MEASURE_TYPE", unit)))
    assert found(dictionary, "plib:assignedValue") == [expected]


def test_the_unit_is_found_through_a_named_type_and_whole_numbers_stay_whole(read):
    named = domain("NAMED_TYPE", '<referred_type datatype_ref="0999-1#09-T#001"/>')
    definition = domain("INT_MEASURE_TYPE", MILLIMETRE).replace("domain", "type_definition")
    datatype = entry("datatype", "", "09-T", definition)
    dictionary = read(with_constant(measure(0.5, 'UOM_code="m"')), a_property(named), datatype)
    assert [repr(value) for value in found(dictionary, "plib:assignedValue")] == ["500"]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (measure(2, 'UOM_code="kg"'), "'kg' cannot be converted to 'mm'"),
        (measure(2, 'UOM_code="Mm"'), "'Mm' cannot be converted"),
        (measure(2, 'UOM_ref="0999-1#05-ABSENT#001"'), "ABSENT#001' cannot be converted"),
        (measure(2, f'UOM_ref="{IEC_METRE}" UOM_code="mm"'), "are different units"),
        (measure("1e308", 'UOM_code="km"'), "beyond the range"),
        (f'<val:currency_value currency_code="EUR">{real(2)}</val:currency_value>', "'EUR' is not known"),
        ("<val:complex_value><val:real_part>1</val:real_part></val:complex_value>", "no counterpart"),
    ],
)
def test_a_constraint_with_an_uncertain_value_is_left_out_whole(read, value, cause):
    length = domain("REAL_MEASURE_TYPE", one_of(measure(10), value) + MILLIMETRE)
    dictionary = read(a_class(more=listing("P")), a_property(length))
    assert found(dictionary, "plib:subset") == []
    assert dictionary.inputs[0].unmapped == {"domain/constraints": 1}
    (notice,) = dictionary.notices
    assert "d.xml:4: this constraint is left out and not checked" in notice
    assert cause in notice


def test_a_measure_for_a_property_of_another_file_is_not_stored(read):
    dictionary = read(with_constant(measure(2)))
    assert found(dictionary, "plib:assignedValue") == []
    assert "the type of its property is not in this file" in dictionary.notices[0]


@pytest.mark.parametrize(
    "value",
    [
        f'<val:measure_range_value UOM_code="cm"><val:lower_value>{real(1)}</val:lower_value>'
        f"<val:upper_value>{real(2)}</val:upper_value></val:measure_range_value>",
        '<val:measure_qualified_number_value UOM_code="cm">'
        f'<val:qualified_value qualifier_code="MAX">{real(2)}</val:qualified_value>'
        f'<val:qualified_value qualifier_code="MIN">{real(1)}</val:qualified_value>'
        "</val:measure_qualified_number_value>",
    ],
)
def test_ranges_and_qualified_numbers_are_levels(read, value):
    levels = domain("LEVEL_TYPE", "<levels><min/><max/></levels>" + LENGTH.replace("domain", "value_type"))
    dictionary = read(with_constant(value), a_property(levels))
    assert found(dictionary, "plib:minValue") + found(dictionary, "plib:maxValue") == [10, 20]
    assert faults(dictionary) == set()


CODES = domain(
    "NON_QUANTITATIVE_INT_TYPE",
    '<its_values><dic_value xsi:type="ontoml:INT_DIC_VALUE_Type" value_meaning_id="0999-1#07-V#001">'
    "<preferred_name><label>seven</label></preferred_name><value_code>7</value_code></dic_value></its_values>",
)


@pytest.mark.parametrize(
    ("data_type", "value", "expected"),
    [
        (CODES, '<val:controlled_value value_ref="0999-1#07-V#001"/>', 7),
        (CODES, '<val:controlled_value value_code="7"/>', 7),
        (
            domain("REAL_CURRENCY_TYPE", "<currency>EUR</currency>"),
            f'<val:currency_value currency_code="EUR">{real(2.5)}</val:currency_value>',
            2.5,
        ),
        (domain("URI_TYPE"), "<val:file_value><val:URI>urn:x:a</val:URI></val:file_value>", "urn:x:a"),
    ],
)
def test_other_values(read, data_type, value, expected):
    dictionary = read(with_constant(value), a_property(data_type))
    assert found(dictionary, "plib:assignedValue") == [expected]
    assert (faults(dictionary), dictionary.inputs[0].unmapped) == (set(), {})


def test_a_composite_value_is_an_instance_of_the_class_referred_to(read):
    field = measure(2, 'UOM_code="cm"')
    value = f'<val:composite_value><val:field property_ref="0999-1#02-Q#001">{field}'
    reference = domain("CLASS_REFERENCE_TYPE", '<domain class_ref="0999-1#01-B#001"/>')
    block = a_class("B", '<its_superclass class_ref="0999-1#01-A#001"/>' + listing("Q"), name="block")
    constant = with_constant(value + "</val:field></val:composite_value>")
    dictionary = read(constant, block, a_property(reference), a_property(LENGTH, "Q"))
    assert found(dictionary, "plib:givenValue") == [20]


@settings(max_examples=10)
@given(st.decimals(-1000, 1000, places=4))
def test_metres_become_millimetres_without_rounding_errors(tmp_path_factory, metres):
    path = tmp_path_factory.mktemp("measures") / "d.xml"
    path.write_text(document(with_constant(measure(metres, 'UOM_code="m"')), a_property(LENGTH)))
    assert found(plib_rdf.read(path), "plib:assignedValue") == [float(metres * 1000)]


def test_a_keyword_reference_is_the_text_of_its_element(read):
    use = "<keyword_references><keyword_ref>0999-1#Z5-K#001</keyword_ref></keyword_references>"
    keywords = (
        f'<ontoml:keyword id="0999-1#Z5-{code}#001"><name>{code}</name></ontoml:keyword>' for code in "KL"
    )
    dictionary = read(a_class(more=use), *keywords)
    assert found(dictionary, "plib:keyword") == ["K"]
    assert dictionary.inputs[0].unmapped == {"keyword/@id": 1, "contained_classes/keyword": 1}


def test_the_header_describes_the_delivery_if_a_supplier_answers_for_it(read):
    header = (
        "<ontoml_information><revision>002</revision><preferred_name><label>screws</label></preferred_name>"
        "</ontoml_information><ontoml_structure><status>IS</status><name>ONTOML</name><date>2010</date>"
        "</ontoml_structure></header>"
    )
    facts = '<dictionary><is_complete>true</is_complete><responsible_supplier supplier_ref="0999-1"/>'

    def with_header(text):
        return text.replace("<header>", '<header id="0999-1#11-D#001">').replace("</header>", header)

    assert read(a_class(), edit=with_header).inputs[0].unmapped == {"ontoml/header": 1}
    dictionary = read(a_class(), edit=lambda text: with_header(text).replace("<dictionary>", facts))
    assert found(dictionary, "plib:identification/plib:irdi") == ["0999-1#11-D#001"]
    assert found(dictionary, "plib:identification/plib:revision") == ["002"]
    assert found(dictionary, "plib:containedClass/plib:code") == ["A"]
    assert (faults(dictionary), dictionary.inputs[0].unmapped) == (set(), {})


def with_library(text):
    items = '\n<item class_ref="0999-1#01-A#001"/>' * 2
    return text.replace(
        "</dictionary>",
        f"</dictionary><library><contained_class_extensions><class_extension><population>{items}"
        "</population></class_extension></contained_class_extensions></library>",
    )


def test_the_products_of_a_library_are_reported_as_left_out(read):
    dictionary = read(a_class(), edit=with_library)
    assert "ontoml/library" in dictionary.inputs[0].unmapped
    (result,) = (result for result in dictionary.validate().results if result.rule == "product.left_out")
    assert "library section of OntoML is not read, and it holds 2 products" in result.message
    with pytest.raises(NoDictionaryError, match="holds 2 products"):
        read(edit=with_library)
