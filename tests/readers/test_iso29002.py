"""Catalogues of ISO 29002-10. The structure of each input is that of the schemas of the standard."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.model.accounts import Account
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.products.iso29002 import iso_29002_catalogue
from tests.schema_documents import documents, unaccounted, unproven
from tests.support import PASSIVES

NAMESPACE = "urn:iso:std:iso:ts:29002:-10:ed-1:tech:xml-schema:"
REFERENCE = '<reference organization_code="ACME" reference_number="P1"/>'
VOLTAGE, TEMPERATURE = "XAB010", "XAB004"


def item(content="", attributes=""):
    return f'<item class_ref="0999-1---PASSIVES#01-XAA007#001" {attributes}>{content}</item>'


def value(content, code=VOLTAGE):
    return f'<property_value property_ref="0999-1---PASSIVES#02-{code}#001">{content}</property_value>'


def element(name, content="", attributes=""):
    return f"<v:{name} {attributes}>{content}</v:{name}>"


def real(number):
    return element("real_value", number)


def measure(content, attributes='UOM_code="V"'):
    return element("measure_single_number_value", content, attributes)


def qualified(**numbers):
    values = (element("qualified_value", real(n), f'qualifier_code="{code}"') for code, n in numbers.items())
    return element("measure_qualified_number_value", "".join(values), 'UOM_code="V"')


def write(folder, *items, attributes=""):
    path = folder / "items.xml"
    root = f'<catalogue xmlns="{NAMESPACE}catalogue" xmlns:v="{NAMESPACE}value" {attributes}>'
    path.write_text(root + "\n".join(items) + "</catalogue>", encoding="utf-8")
    return path


@pytest.fixture
def read(tmp_path):
    def read(*items, dictionary=(PASSIVES,), **options):
        return plib_rdf.read([*dictionary, write(tmp_path, *items, **options)])

    return read


def objects(dictionary, predicate):
    return sorted(row["value"] for row in dictionary.query(f"SELECT ?value {{ ?any {predicate} ?value }}"))


def numbers(dictionary, code):
    rows = dictionary.query("data-sheet", product="P1")
    return sorted(row["value"] for row in rows if row["code"] == code)


def named(dictionary):
    return set(dictionary.inputs[-1].unmapped)


def reported(dictionary):
    results = dictionary.validate().results
    return " ".join(result.message for result in results if result.rule == "product.left_out")


def test_a_presentation_value_is_named_and_the_number_beside_it_is_stored(read):
    voltage = measure(
        element("presentation_value", real(6.3)) + real(6300), 'UOM_code="V" presentation_UOM_code="kV"'
    )
    ends = element("lower_value", element("presentation_value", real(233.15)) + real(-40))
    ends += element("upper_value", real(85))
    temperature = element("measure_range_value", ends, 'UOM_code="Cel"')
    dictionary = read(item(REFERENCE + value(voltage) + value(temperature, TEMPERATURE)))
    assert numbers(dictionary, VOLTAGE) == [6300]
    assert numbers(dictionary, TEMPERATURE) == [-40, 85]
    assert named(dictionary) == {
        "measure_single_number_value/presentation_value",
        "measure_single_number_value/@presentation_UOM_code",
        "lower_value/presentation_value",
    }
    assert not reported(dictionary)


def test_the_code_of_a_unit_counts_if_its_identifier_is_not_loaded(read):
    product = item(REFERENCE + value(measure(real(1.5), 'UOM_ref="0161-1#05-000123#1" UOM_code="kV"')))
    assert numbers(read(product), VOLTAGE) == [1500]
    assert objects(read(product, dictionary=()), "plib:originalUnit") == ["kV"]


def test_the_first_reference_is_the_id_and_the_others_are_kept(read):
    second = '<reference organization_ref="0999-2" reference_number="Q2"/>'
    dictionary = read(
        item(REFERENCE + second, 'information_supplier_reference_string="S-1"'),
        item(value(element("item_reference_value", "", 'item_local_ref="c"')), 'local_id="b"'),
        item("", 'local_id="c" information_supplier_reference_string="S-3"'),
        dictionary=(),
    )
    assert objects(dictionary, "a plib:Item ; plib:code") == ["P1", "S-3", "b"]
    assert objects(dictionary, "plib:classifiedAs") == ["reference Q2 of 0999-2", "reference S-1"]


def test_a_local_id_that_two_items_have_gives_no_link(read):
    link = value(element("item_reference_value", "", 'item_local_ref="a"'))
    dictionary = read(item(REFERENCE + link, 'local_id="a"'), item("", 'local_id="a"'), dictionary=())
    assert any("which 2 items have" in result.message for result in dictionary.validate().results)


def test_an_alternative_keeps_its_qualifier(read):
    dictionary = read(item(REFERENCE + value(element("one_of", qualified(peak=5)))), dictionary=())
    assert objects(dictionary, "plib:qualifier/rdf:value") == ["1", "peak"]


def test_what_does_not_bear_on_a_product_is_only_named(read):
    attributes = 'is_model="false" is_proprietary="true" data_specification_ref="0999-1#IG-A#1"'
    dictionary = read(item(REFERENCE + value(element("null_value")), attributes))
    assert named(dictionary) == {"item/@is_model", "item/@is_proprietary", "item/@data_specification_ref"}
    assert dictionary.inputs[-1].skipped == {"empty value": 1}
    assert dictionary.validate().results == ()


def test_what_bears_on_a_product_is_reported(read):
    lost = {
        "item/property_value": value(measure(element("presentation_value", real(1)))),
        "measure_single_number_value/@factor": value(measure(real(1), 'UOM_code="V" factor="10"')),
        "qualified_value/@qualifier_code": value(element("set_value", qualified(peak=5))),
        "real_value/@UOM_code": value(element("real_value", 1, 'UOM_code="kV"')),
        "composite_value/field": value(
            element(
                "composite_value",
                element("field", real(1)) + element("field", real(2), 'property_ref="0999-1#02-A#1"'),
            )
        ),
    }
    product = item(REFERENCE + "".join(lost.values()), 'is_model="true" view_of="a"')
    dictionary = read(product, "<items>P2</items>", attributes='scale="2"', dictionary=())
    expected = {*lost, "item/@is_model", "item/@view_of", "catalogue/items", "catalogue/@scale"}
    assert named(dictionary) == expected
    messages = reported(dictionary)
    assert [name for name in expected if name not in messages] == []


def test_a_path_of_subitems_that_is_too_long_is_reported(read):
    path = " ".join(["0999-1#02-A#1"] * 2000)
    deep = f'<property_value property_ref="0999-1#02-B#1" subitem_path_property_ref="{path}">{real(1)}'
    dictionary = read(item(f"{REFERENCE}{deep}</property_value>"), dictionary=())
    assert "item/property_value" in reported(dictionary)


NAMES = st.sampled_from(
    [
        "one_of", "set_value", "composite_value", "field", "environment", "property_value", "real_value",
        "measure_range_value", "lower_value", "measure_qualified_number_value", "qualified_value",
        "measure_single_number_value", "presentation_value", "rational_value", "numerator", "null_value",
    ]
)  # fmt: skip
TREES = st.recursive(
    st.just(real("@")),
    lambda trees: st.builds(
        element,
        NAMES,
        st.lists(trees, max_size=3).map("".join),
        st.sampled_from(["", 'property_ref="0999-1#02-A#1"', 'UOM_code="V"']),
    ),
    max_leaves=6,
)


@settings(max_examples=40)
@given(TREES)
def test_no_number_vanishes_however_the_elements_are_nested(tmp_path_factory, tree):
    first, *rest = tree.split("@")
    wanted = [str(7_000_000 + serial) for serial in range(len(rest))]
    content = first + "".join(number + text for number, text in zip(wanted, rest, strict=True))
    path = write(tmp_path_factory.mktemp("nested"), item(REFERENCE + value(content)))
    account = Account(path.name)
    stored = repr(
        list(iso_29002_catalogue(InputFile(path.name, lambda: path.open("rb"), named=True)).read(account))
    )
    assert all(number in stored for number in wanted) or account.unmapped or account.skipped


# These are mapped, but their texts cannot be unique.
NOT_UNIQUE = {"boolean_value", "language_code", "country_code", "@currency_code", "@item_local_ref"}
ONLY_NAMED = {
    "presentation_value", "@presentation_UOM_ref", "@presentation_UOM_code", "@UOM_ref", "@currency_ref",
    "@qualifier_ref", "@qualifier_code", "@organization_code", "language_ref", "@local_id", "@is_model",
    "@is_dependent", "@is_global_id", "@is_proprietary", "@data_specification_ref", "@created_view",
    "@view_of",
}  # fmt: skip


@pytest.mark.external
@pytest.mark.parametrize("without", [(), ("@UOM_code", "@currency_code", "@qualifier_code", "@value_code")])
def test_every_token_is_in_the_graph_or_its_place_is_in_the_account(corpus, tmp_path, without):
    xsd = corpus / "schemas/ontoml/ISO29002/catalogue.xsd"
    # A null value is counted as skipped with its property, which another test shows.
    without = (*without, "property_value/null_value", "field/null_value")
    for document in documents(xsd, "catalogue", without=without, always=["field/@property_ref"], context=2):
        dictionary = plib_rdf.read(document.write(tmp_path))
        assert unaccounted(document.tokens, dictionary) == []
        assert {place.split("/")[1] for place in unproven(document.tokens, dictionary)} <= NOT_UNIQUE
        assert {place.split("/")[1] for place in named(dictionary)} <= ONLY_NAMED
