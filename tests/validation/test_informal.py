import pytest
from rdflib import SH

import plib_rdf
from plib_rdf.model.moments import MOMENT_PATTERNS
from plib_rdf.model.value_formats import FORMAT_PATTERN
from tests.informal_cases import CASES, OTHER_CODES, file_of
from tests.support import PLIB, graph_of

OTHER_RULES = [id for id, rule in plib_rdf.rules().items() if rule.topic != "informal"]


@pytest.mark.parametrize("name", CASES)
def test_case_gives_exactly_its_warnings(load, name):
    dictionary = load(file_of(name))
    results = dictionary.validate().results
    found = {(each.rule, each.severity, each.code) for each in results if each.severity != "info"}
    assert found == {(rule, "warning", OTHER_CODES.get(name, "X")) for rule in CASES[name][1]}


@pytest.mark.external
@pytest.mark.parametrize("name", CASES)
def test_the_screen_changes_no_result(load, name):
    dictionary = load(file_of(name))
    screened = dictionary.validate(ignore=OTHER_RULES).results
    assert dictionary.validate(exhaustive=True, ignore=OTHER_RULES).results == screened


def test_every_informal_proposition_has_a_failing_case():
    informal = {rule.id for rule in plib_rdf.rules().values() if rule.topic == "informal"}
    assert informal == {rule for _, rules in CASES.values() for rule in rules}


def test_the_shape_has_the_grammar_of_the_value_format_parser():
    assert FORMAT_PATTERN in map(str, graph_of("shapes").objects(None, SH.pattern))


def test_constants_have_the_grammar_of_dates_and_times_in_products():
    queries = " ".join(graph_of("shapes").objects(None, SH.select))
    for pattern in MOMENT_PATTERNS.values():
        assert pattern.replace(r"\.", "[.]") in queries


@pytest.mark.parametrize(("text", "is_warned"), [('; plib:unitText "mm"', False), ("", True)])
def test_a_unit_that_is_described_on_its_own_needs_a_text(tmp_path, text, is_warned):
    (tmp_path / "unit.ttl").write_text(
        f"""@prefix plib: <{PLIB}> .
        <urn:property> a plib:PropertyBSU ; plib:domain <urn:type> .
        <urn:type> a plib:RealMeasureType ; plib:alternativeUnitId <urn:unit> .
        <urn:unit> a plib:UnitOfMeasure {text} ."""
    )
    results = plib_rdf.read(tmp_path / "unit.ttl").validate(ignore=OTHER_RULES).results
    assert any(each.rule == "real_measure_type.IP4" for each in results) == is_warned
