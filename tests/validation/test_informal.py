import pytest
from rdflib import SH

import plib_rdf
from plib_rdf.model.value_formats import FORMAT_PATTERN
from tests.informal_cases import CASES, file_of
from tests.support import graph_of


@pytest.mark.parametrize("name", CASES)
def test_case_gives_exactly_its_warnings(load, name):
    dictionary = load(file_of(name))
    results = dictionary.validate().results
    found = {(each.rule, each.severity, each.code) for each in results if each.severity != "info"}
    assert found == {(rule, "warning", "X") for rule in CASES[name][1]}
    assert dictionary.validate(exhaustive=True).results == results


def test_every_informal_proposition_has_a_failing_case():
    informal = {rule.id for rule in plib_rdf.rules().values() if rule.topic == "informal"}
    assert informal == {rule for _, rules in CASES.values() for rule in rules}


def test_the_shape_has_the_grammar_of_the_value_format_parser():
    assert FORMAT_PATTERN in map(str, graph_of("shapes").objects(None, SH.pattern))
