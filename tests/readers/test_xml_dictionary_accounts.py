"""Every text of an OntoML, ECLASS XML or UnitsML file is in the graph, or its place is in the account."""

import pytest
from lxml import etree

import plib_rdf
from tests.readers import test_ontoml as ontoml
from tests.readers import test_unitsml as unitsml
from tests.schema_documents import documents, unaccounted, validator

SCHEMA = "schemas/ontoml/ontoml.xsd"
ECLASS = ontoml.document(
    ontoml.a_class(more=ontoml.listing("P")),
    ontoml.a_property(ontoml.domain("STRING_TYPE", ontoml.enumeration(["a"], [(1, "FIRST")]))),
    eclass=True,
)
UNITS = unitsml.document(
    unitsml.unit(
        "mm",
        conversions=unitsml.to("m", 0.001),
        ece="MMT",
        more='<u:QuantityReference url="0999-1%23Z4-Q1%23002"/><u:UnitSymbol type="ASCII">mm</u:UnitSymbol>',
    ),
    unitsml.QUANTITY,
)


@pytest.mark.external
def test_the_example_is_valid_by_the_schema(corpus):
    validator(corpus / SCHEMA).assertValid(etree.parse(ontoml.FASTENERS))


@pytest.mark.external
def test_every_part_of_the_ontoml_schema_is_stored_or_named(corpus, tmp_path):
    for document in documents(corpus / SCHEMA, "ontoml", context=2):
        dictionary = plib_rdf.read([document.write(tmp_path)])
        assert {token.place for token in unaccounted(document.tokens, dictionary)} == set()


@pytest.mark.parametrize("prefix", ["@", ""], ids=["attribute", "element"])
@pytest.mark.parametrize(
    "text", [ontoml.FASTENERS.read_text(encoding="utf-8"), ECLASS, UNITS], ids=["OntoML", "ECLASS", "UnitsML"]
)
def test_an_unknown_part_is_named_wherever_it_stands(tmp_path, text, prefix):
    root = etree.fromstring(text.encode())
    paths = []
    for number, element in enumerate(list(root.iter("{*}*"))):
        name = f"unknown{number}"
        if prefix:
            element.set(name, "x")
        else:
            etree.SubElement(element, name).text = "x"
        above = [etree.QName(ancestor).localname for ancestor in (element, *element.iterancestors())]
        paths.append([*reversed(above), prefix + name])
    (tmp_path / "d.xml").write_bytes(etree.tostring(root))
    named = plib_rdf.read(tmp_path / "d.xml").inputs[0].unmapped
    wholly_named = {name for name in named if "unknown" not in name}
    # A part from which nothing is stored is named for all that it holds.
    assert wholly_named <= {
        "ontoml/header",
        "DimensionSet/Dimension",
        "eClassUnit/@dimensionURL",
        "eClassUnit/Conversions",
    }
    for path in paths:
        assert any("/".join(path[start : start + 2]) in named for start in range(len(path) - 1)), path
