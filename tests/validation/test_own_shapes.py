"""A user's shapes: the ill-formed are refused by name, and the sound ones run."""

from pathlib import Path

import pyshacl
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

import plib_rdf
from plib_rdf.validation.forbidden_clauses import check_shacl_query, disguised, undisguised
from plib_rdf.validation.shape_files import load_shapes
from tests.builder import File
from tests.support import PLIB, ROOT

PREFIXES = f"""@prefix plib: <{PLIB}> . @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <urn:own:> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
# These break rules that the W3C's shapes for SHACL state too.
ILL_FORMED = {
    "sh:minCount 1": "sh:minCount needs an sh:path",
    "sh:property [ sh:minCount 1 ]": "its sh:property needs an sh:path",
    "sh:property :Missing": "<urn:own:Missing> needs an sh:path",
    "sh:node [ sh:path :p ]": "use sh:property",
    'sh:property [ sh:path :p ; sh:maxCount "1" ]': "a part with sh:path <urn:own:p> of",
    "sh:path :p ; sh:minCount 1.0": "must be a whole number, but is 1.0",
    "sh:path :p, :q": "2 values of sh:path",
    'sh:path "p"': "is no path",
    "sh:path ( :p )": "at least two",
    "sh:path [ sh:alternativePath :p ]": "at least two",
    'sh:path ( :p [ sh:inversePath "q" ] )': "is no path",
    'sh:in "a"': "must be a list",
    "sh:or ( [ sh:not [ sh:class 1 ] ] )": "sh:class must be an IRI",
    "sh:languageIn ( :en )": "each member of sh:languageIn must be a string",
    "sh:nodeKind sh:Shape": "must be a node kind",
    'sh:closed "true"': "must be true or false",
    'sh:severity "warning"': "must be an IRI",
}
BEYOND_THE_W3C_SHAPES = {
    "a sh:PropertyShape": "a property shape needs an sh:path",
    "a sh:NodeShape ; sh:path :p": "a node shape has no sh:path",
    "sh:path :p ; sh:minCont 1": "no term sh:minCont; the nearest is sh:minCount",
    "sh:severity sh:Warnign": "the nearest is sh:Warning",
    "sh:path [ sh:inversPath :p ]": "the nearest is sh:inversePath",
    "sh:path _:loop . _:loop sh:inversePath _:loop": "contains itself",
    "sh:in _:loop . _:loop rdf:first 1 ; rdf:rest _:loop": "must be a list",
    'sh:sparql [ sh:message "m" ]': "needs an sh:select",
    'sh:sparql [ sh:select "SELECT $this { VALUES ?x { 1 } FILTER (false) }" ]': "a VALUES clause",
    'sh:sparql [ sh:select "SELECT $this { $this ?p ?values }values?p{<urn:p>}" ]': "a VALUES clause",
    'sh:sparql [ sh:select "SELECT $this { $this ?p ?minus minus{ $this ?p 1 } }" ]': "a MINUS clause",
}
SOUND = [
    "sh:path ( :p [ sh:alternativePath ( :q [ sh:zeroOrMorePath :r ] ) ] ) ; sh:minCount 0 ; sh:order 1",
    'sh:in () ; sh:message "a"@en, "b" ; sh:severity :Mild ; sh:class :A, :B ; sh:deactivated false',
    "sh:closed true ; sh:ignoredProperties ( rdf:type ) ; sh:node :DescribedElsewhere",
]


def shape(body):
    return f"{PREFIXES}:S sh:targetClass plib:Class ; {body} ."


def refusal(text):
    with pytest.raises(plib_rdf.InputError) as caught:
        load_shapes(None, {"own.ttl": text.encode()})
    return str(caught.value)


@pytest.mark.parametrize(("body", "cause"), (ILL_FORMED | BEYOND_THE_W3C_SHAPES).items())
def test_the_refusal_names_file_shape_and_cause(body, cause):
    message = refusal(shape(body))
    assert message.startswith("own.ttl: ") and "the shape <urn:own:S>" in message and cause in message


def test_a_shape_without_an_iri_goes_by_its_rule_or_target():
    assert "the shape house.rule is" in refusal(PREFIXES + '[] plib:rule "house.rule" ; sh:minCount 1 .')
    assert "with sh:targetNode <urn:own:n>" in refusal(PREFIXES + "[] sh:targetNode :n ; sh:minCount 1 .")


def test_sound_shapes_pass_and_so_do_ours():
    files = {
        str(path): path.read_bytes() for path in ROOT.glob("shapes/**/*.ttl") if path.name != "generated.ttl"
    }
    # Under other names, or they would be merged with the shipped ones.
    files = {name: text.replace(b"plib-rdf/shapes#", b"plib-rdf/copies#") for name, text in files.items()}
    files |= {body: shape(body).replace(":S ", f":S{number} ").encode() for number, body in enumerate(SOUND)}
    assert load_shapes(None, files).targeted


@pytest.mark.external
@pytest.mark.parametrize("body", [*ILL_FORMED, *SOUND])
def test_the_w3c_shapes_for_shacl_agree(body):
    syntax = rdflib.Graph().parse(Path(pyshacl.__file__).parent / "assets" / "shacl-shacl.ttl")
    conforms, *_ = pyshacl.validate(rdflib.Graph().parse(data=shape(body)), shacl_graph=syntax)
    assert conforms == (body in SOUND)


@pytest.mark.parametrize("word", ["values", "MINUS", "service", "terminus"])
def test_a_word_is_no_clause(load, tmp_path, word):
    query = f"""SELECT $this ?{word} ?text WHERE {{
        $this plib:code ?{word} . # {word} {{ }}
        BIND (" {word} (1) " AS ?text)
        FILTER (STRLEN(?text) = {len(word) + 6})
        FILTER NOT EXISTS {{ $this <http://example.org/{word}> {word}:{word} }}
    }}"""
    prefixes = f'[ sh:declare [ sh:prefix "{word}" ; sh:namespace "urn:own:" ] ]'
    body = (
        f'sh:sparql [ sh:prefixes {prefixes} ; sh:message "{{?{word}}} {{?text}}" ; sh:select """{query}""" ]'
    )
    (tmp_path / "own.ttl").write_text(shape(body))
    f = File()
    f.item_class("X")
    for exhaustive in (False, True):
        report = load(f).validate(shapes=tmp_path / "own.ttl", exhaustive=exhaustive, ignore=["*.*"])
        (result,) = report.results
        assert result.message.startswith('"X" ') and f"{word} (1)" in result.message


HARMLESS = ["?s ?p ?{} .", "?s ?p '{} {{' .", "# {} ?x {{ 1 }}\n", "?s <urn:x/{}> 1 .", "?s plib:a.{} 1 ."]


@settings(max_examples=40, derandomize=True)
@given(
    pieces=st.lists(
        st.builds(str.format, st.sampled_from(HARMLESS), st.sampled_from(["values", "Minus", "SERVICE"]))
    ),
    clause=st.sampled_from([("VALUES", "Values ?x { 1 }"), ("MINUS", "MINUS{ ?s ?p 1 }")]),
)
def test_only_a_real_clause_is_refused(pieces, clause):
    query = f"SELECT * {{ {' '.join(pieces)}"
    check_shacl_query("own.ttl", query + "}")
    assert undisguised(disguised(query)) == query
    with pytest.raises(plib_rdf.InputError, match=clause[0]):
        check_shacl_query("own.ttl", f"{query} {clause[1]} }}")
