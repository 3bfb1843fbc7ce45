"""A catalogue that is too large for the graph gives the same answers as a small one."""

import pytest

import plib_rdf
from plib_rdf.catalogues import stream
from tests.query_cases import CASES, write_inputs


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("queries")
    (folder / "foreign.csv").write_text("id,class,0999/1///ELSE#X#001\nf1,0999/1///ELSE#Y#001,1\n")
    return [*write_inputs(folder), folder / "foreign.csv"]


@pytest.fixture(scope="module")
def small(inputs):
    return plib_rdf.read(inputs)


@pytest.fixture
def streamed(inputs, monkeypatch):
    monkeypatch.setattr(stream, "PIECE_SIZE", 10)
    dictionary = plib_rdf.read(inputs)
    assert dictionary._catalogues.is_streamed
    return dictionary


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?item { ?item a <https://w3id.org/plib-rdf/ontology#Item> }",
        "PREFIX v: <https://w3id.org/plib-rdf/ontology#> SELECT ?item { ?item a v:Item }",
        "SELECT ?item { ?item plib:classDef ?class }",
    ],
)
def test_own_queries_see_the_products_however_they_name_them(streamed, query):
    # Six in the example, one cart, and one of a class that is not loaded.
    assert len(streamed.query(query)) == 8


def test_own_queries_see_one_product_by_its_iri(streamed):
    assert streamed.query("ASK { <https://w3id.org/plib-rdf/id/items/I_FR--4K7> ?predicate ?value }")


@pytest.mark.parametrize(("name", "arguments"), {case[0]: case[1] for case in CASES}.items())
def test_stored_queries_declare_whether_they_read_products(streamed, small, name, arguments):
    assert list(streamed.query(name, **arguments)) == list(small.query(name, **arguments))
