"""The builder of documents from schemas, and the search for tokens that were lost."""

from types import SimpleNamespace

import pytest
from lxml import etree
from rdflib import Graph, Literal, URIRef

from tests.schema_documents import documents, unaccounted, unproven

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="shop"><xs:complexType><xs:sequence>
  <xs:element name="part" type="part" maxOccurs="unbounded"/>
  <xs:choice><xs:element name="open" type="xs:boolean"/><xs:element name="since" type="xs:date"/></xs:choice>
</xs:sequence></xs:complexType></xs:element>
<xs:complexType name="part"><xs:sequence>
  <xs:element name="name" type="xs:string"/><xs:element name="mass" type="xs:decimal" minOccurs="0"/>
</xs:sequence><xs:attribute name="id" type="xs:string"/></xs:complexType>
</xs:schema>"""


@pytest.fixture
def shops(tmp_path):
    (tmp_path / "shop.xsd").write_text(SCHEMA)
    return documents(tmp_path / "shop.xsd", "shop")


def holding(terms, *unmapped):
    graph = Graph()
    for term in terms:
        graph.add((URIRef("urn:s"), URIRef("urn:p"), term))
    return SimpleNamespace(to_rdflib=lambda source: graph, inputs=[SimpleNamespace(unmapped=unmapped)])


def test_each_branch_of_a_choice_gets_a_document(shops):
    assert [[token.place for token in shop.tokens] for shop in shops] == [
        ["part/@id", "part/name", "part/mass", "shop/open"],
        ["part/name", "shop/since"],
    ]


def test_a_dropped_token_is_caught(shops):
    tokens = id, name, mass, _ = shops[0].tokens
    kept = [URIRef(f"urn:part:{id.text}"), Literal(f"{float(mass.text):.9E}")]
    assert unaccounted(tokens, holding([*kept, Literal(name.text)])) == []
    assert unaccounted(tokens, holding(kept)) == [name]
    assert unaccounted(tokens, holding(kept, "part/name")) == []
    assert unaccounted(tokens, holding(kept, "name", "part", "shop", "other/name")) == [name]


def test_an_ancestor_excuses_a_token_only_if_it_was_left_over_whole(shops):
    tokens = id, name, mass, _ = shops[0].tokens
    assert unaccounted(tokens, holding([], "shop/part")) == []
    assert unaccounted(tokens, holding([Literal(id.text)], "shop/part")) == [name, mass]


def test_a_text_that_cannot_be_unique_is_unproven_until_it_is_named(shops):
    assert unproven(shops[0].tokens, holding([Literal("true")])) == {"shop/open"}
    assert unproven(shops[0].tokens, holding([], "shop/open")) == set()


@pytest.mark.external
@pytest.mark.parametrize(
    ("xsd", "root"),
    [
        ("bmecat/bmecat_2005_2.xsd", "BMECAT"),
        ("bmecat/bmecat_new_catalog_1_2.xsd", "BMECAT"),
        ("bmecat/bmecat_update_products_1_2.xsd", "BMECAT"),
        ("ontoml/ontoml.xsd", "ontoml"),
        ("ontoml/ISO29002/catalogue.xsd", "catalogue"),
    ],
)
def test_the_documents_of_real_schemas_use_every_child_of_the_elements_in_them(corpus, xsd, root):
    built = documents(corpus / "schemas" / xsd, root)
    marks = [token.mark for document in built for token in document.tokens if token.is_unique]
    assert len(marks) == len(set(marks)) > 100
    used = {etree.QName(element).localname for document in built for element in document.root.iter()}
    for declaration in etree.parse(corpus / "schemas" / xsd).getroot().iterfind("{*}element"):
        if declaration.get("name") in used:
            allowed = (child for child in declaration.iter("{*}element") if child.get("maxOccurs") != "0")
            children = {child.get("name") or child.get("ref") for child in allowed}
            assert {name.rpartition(":")[2] for name in children} <= used
