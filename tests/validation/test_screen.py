"""The screen may only ever save time."""

import re

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pyoxigraph import NamedNode

import plib_rdf
from plib_rdf.validation.screen.suspects import Screen
from plib_rdf.validation.shape_files import load_shapes
from tests.hierarchies import hierarchies
from tests.support import EXAMPLES, FAULTY, PLIB, damaged_examples

PREFIXES = f"""@prefix plib: <{PLIB}> . @prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <urn:own:> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""


def assert_same_both_ways(dictionary, **options):
    assert dictionary.validate(**options).results == dictionary.validate(exhaustive=True, **options).results


@pytest.mark.external
@settings(max_examples=15)
@given(hierarchy=hierarchies)
def test_generated_class_trees(load, hierarchy):
    assert_same_both_ways(load(hierarchy.file()))


@pytest.mark.external
@settings(max_examples=8, phases=[Phase.generate])
@given(text=damaged_examples(faults=25))
@pytest.mark.slow
def test_the_example_with_many_wrong_arguments(load, text):
    try:
        dictionary = load(text)
    except plib_rdf.InputError:
        return
    assert_same_both_ways(dictionary, profile="iec61360-1")


PATHS = st.sampled_from(
    [
        ":p",
        ":q",
        "[ sh:inversePath :p ]",
        "( :p :q )",
        "[ sh:alternativePath ( :p :q ) ]",
        "[ sh:zeroOrMorePath :p ]",
    ]
)
ON_VALUES = st.sampled_from(
    [
        *(f"sh:datatype xsd:{name}" for name in ("string", "integer", "double", "boolean", "date", "gYear")),
        *(
            "sh:class plib:ClassBSU",
            "sh:class :Kind",
            "sh:nodeKind sh:IRI",
            "sh:nodeKind sh:BlankNodeOrLiteral",
        ),
        *('sh:in ( "a" :n1 )', "sh:in ( 1 1.0e0 )", "sh:hasValue :n1", "sh:hasValue 1", "sh:minLength 2"),
        *("sh:maxLength 1", 'sh:pattern "^a$"', r'sh:pattern "^\\w+$"', 'sh:pattern "A" ; sh:flags "i"'),
        *("sh:minInclusive 1", "sh:maxExclusive 2", 'sh:languageIn ( "en" )'),
    ]
)
ON_PATHS = st.sampled_from(
    [
        "sh:minCount 1",
        "sh:minCount 2",
        "sh:maxCount 0",
        "sh:maxCount 1",
        "sh:uniqueLang true",
        "sh:disjoint :q",
        "sh:equals :q",
    ]
)


def larger_shapes(shapes):
    return st.one_of(
        st.builds("sh:not [ {} ]".format, shapes),
        st.builds("sh:node [ {} ]".format, shapes),
        st.builds("sh:{} ( [ {} ] [ {} ] )".format, st.sampled_from(["and", "or", "xone"]), shapes, shapes),
        st.builds("sh:property [ sh:path {} ; {} ]".format, PATHS, shapes | ON_PATHS),
        st.builds(
            "sh:property [ sh:path {} ; sh:qualifiedValueShape [ {} ] ; sh:qualified{}Count {} ]".format,
            *(PATHS, shapes, st.sampled_from(["Min", "Max"]), st.integers(0, 2)),
        ),
    )


@pytest.fixture(scope="module")
def odd_data(tmp_path_factory):
    path = tmp_path_factory.mktemp("odd") / "data.ttl"
    path.write_text(
        PREFIXES
        + r"""
        :n1 a plib:ClassBSU ; :p :n2, "a" ; :q 1 .
        :n2 a :Sub ; :p :n1, :n3 ; :q "a"@en, "b"@en .
        :Sub <http://www.w3.org/2000/01/rdf-schema#subClassOf> :Kind .
        :n3 :p "a\n", "é", 1.0e0 ; :q "x"^^xsd:integer, true .
        :n4 :p "2023-02-29"^^xsd:date, "2020-01-01"^^xsd:date ; :q 2, "AB" .
        :n5 :p 1 ; :q 1 .
        """,
        encoding="utf-8",
    )
    return plib_rdf.read(path)


@pytest.mark.external
@settings(max_examples=30)
@given(bodies=st.lists(st.recursive(ON_VALUES, larger_shapes, max_leaves=3), min_size=10, max_size=10))
def test_generated_core_shapes(odd_data, tmp_path, bodies):
    targets = "sh:targetSubjectsOf :p ; sh:targetObjectsOf :p, :q"
    text = "".join(f':s{n} plib:rule "own.{n}" ; {targets} ; {body} .\n' for n, body in enumerate(bodies))
    (tmp_path / "own.ttl").write_text(PREFIXES + text)
    assert_same_both_ways(odd_data, shapes=[tmp_path / "own.ttl"], ignore=["[!o]*"])


def suspects(paths):
    shapes = load_shapes(None)
    screen = Screen(plib_rdf.read(paths)._graph, shapes)
    return {
        shapes.rule_id(shape): found
        for shape, found in screen.suspects(shapes.targeted).items()
        if found != []
    }


def test_a_sound_dictionary_leaves_pyshacl_nothing_to_do():
    assert suspects(EXAMPLES) == {}


def test_only_the_faulty_nodes_are_suspects():
    (node,) = suspects([FAULTY])["class.WR4"]
    assert isinstance(node, NamedNode) and re.search("C_XAA007-v1$", node.value)
