"""Runs the cases of tests/rule_cases, whose expected results were worked out from the standard."""

import re

import pytest
from rdflib import RDF, URIRef

from plib_rdf.validation import builtin_shapes
from tests.rule_cases import CASES
from tests.support import PLIB

FORMAL_RULES = {rule for rule in builtin_shapes().rules if re.search(r"\.[WU]R\d+$", rule)}


def is_focus(result, wanted, graph):
    concept, _, entity = wanted.partition("/")
    if not entity:
        return re.fullmatch(rf"{re.escape(concept)}(-s\w+)?-v\d+", result.focus.rpartition("/")[2])
    types = {each.removeprefix(str(PLIB)).lower() for each in graph.objects(URIRef(result.focus), RDF.type)}
    return result.code == concept[2:] and entity.replace("_", "") in types


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case_gives_exactly_its_results(load, case):
    dictionary = load(case.file())
    graph = dictionary.to_rdflib(source=True)
    results = [each for each in dictionary.validate().results if each.rule != "unresolved_reference"]
    expected = {(rule, focus) for rule, focus in case.expected if rule in FORMAL_RULES}
    found = {
        (
            each.rule,
            next((focus for _, focus in sorted(expected) if is_focus(each, focus, graph)), each.focus),
        )
        for each in results
    }
    assert found == expected
    assert {each.rule for each in results if each.severity == "warning"} == case.warnings
    assert not [each.message for each in results if re.search(r"\{[?$]|https://", each.message)]


def test_every_rule_has_a_case_that_fails_and_one_that_passes():
    for kind in ("fails", "passes"):
        assert FORMAL_RULES - {case.rule for case in CASES if case.kind == kind} == set()
