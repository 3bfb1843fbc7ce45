"""JSON-LD with `@type`, expanded and compact."""

import json

import pyoxigraph
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.graph.json_ld import compacted, with_type_keyword
from plib_rdf.graph.terms import PREFIXES
from tests.graph.test_rdf_output import assert_reads_back
from tests.support import PASSIVES

JSON_LD = pyoxigraph.RdfFormat.JSON_LD
TYPE = str(rdflib.RDF.type)


def test_types_are_under_the_keyword(example, tmp_path):
    example.write(tmp_path / "out.jsonld")
    nodes = {node["@id"]: node for node in json.loads((tmp_path / "out.jsonld").read_bytes())}
    assert PREFIXES["plib"] + "ItemClass" in nodes[example.iri("XAA007")]["@type"]
    assert not any(TYPE in node for node in nodes.values())


def test_the_compact_form_reads_back(example, tmp_path):
    assert_reads_back(example, tmp_path / "out.jsonld", compact=True, source=True)


def test_the_compact_form_has_stable_bytes_and_replaces_itself(cli, tmp_path):
    path, contents = tmp_path / "out.jsonld", []
    for _ in range(2):
        assert cli("convert", PASSIVES, "-o", path, "--compact").status == 0
        contents.append(path.read_bytes())
    assert contents[0] == contents[1]
    assert json.loads(contents[0])["@context"]["skos"] == "http://www.w3.org/2004/02/skos/core#"


@pytest.mark.parametrize("name", ["out.ttl", "out.json"])
def test_only_json_ld_is_compact(example, tmp_path, name):
    with pytest.raises(plib_rdf.PlibError, match="only JSON-LD has a compact form"):
        example.write(tmp_path / name, compact=True)
    assert not (tmp_path / name).exists()


def test_json_ld_with_the_iri_of_rdf_type_still_reads(example, tmp_path):
    example.write(tmp_path / "out.nt")
    pyoxigraph.serialize(pyoxigraph.parse(path=tmp_path / "out.nt"), tmp_path / "old.jsonld")
    assert f'"{TYPE}"' in (tmp_path / "old.jsonld").read_text()
    assert set(plib_rdf.read(tmp_path / "old.jsonld").to_rdflib()) == set(example.to_rdflib())


iris = st.sampled_from(["urn:x", "http://example.org/", "http://example.org/a:b", TYPE]).map(
    pyoxigraph.NamedNode
)
literals = (
    st.floats(allow_nan=False)
    | st.integers(-(10**30), 10**30)
    | st.booleans()
    | st.sampled_from(["", "rdf:type", f'"{TYPE}":[{{"@id":"a"}}]', "\u2028\n"])
).map(pyoxigraph.Literal)


@settings(max_examples=60, derandomize=True)
@given(st.sets(st.builds(pyoxigraph.Quad, iris, iris, iris | literals), max_size=6))
def test_both_forms_keep_every_term_exactly(quads):
    expanded = with_type_keyword(pyoxigraph.serialize(sorted(quads, key=str), format=JSON_LD))
    for content in (expanded, compacted(expanded, PREFIXES | {"urn": "http://example.org/"})):
        assert set(pyoxigraph.parse(content, JSON_LD)) == quads
