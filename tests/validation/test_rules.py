"""Runs the cases of tests/rule_cases, whose expected results were worked out from the standard."""

import csv
import re

import pytest
from rdflib import RDF, URIRef

import plib_rdf
from tests.rule_cases import CASES
from tests.support import PLIB

FORMAL_RULES = {id: rule for id, rule in plib_rdf.rules().items() if re.search(r"\.[WU]R\d+$", id)}
NOT_JUDGED_HERE = {id for id, rule in plib_rdf.rules().items() if rule.topic == "informal"} | {
    "unresolved_reference"
}


def is_focus(result, wanted, graph):
    concept, _, entity = wanted.rpartition("/") if re.search(r"/[a-z_0-9]{5,}$", wanted) else (wanted, "", "")
    types = {each.removeprefix(str(PLIB)).lower() for each in graph.objects(URIRef(result.focus), RDF.type)}
    if concept == "S":
        return (entity.replace("_", "") or "supplierbsu") in types
    if entity:
        return result.code == (None if concept == "-" else concept[2:]) and entity.replace("_", "") in types
    segment = result.focus.rpartition("/")[2]
    return segment.startswith(concept[:2]) and "." not in segment and result.code == concept[2:]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case_gives_exactly_its_results(load, case):
    dictionary = load(case.file())
    results = [each for each in dictionary.validate().results if each.rule not in NOT_JUDGED_HERE]
    graph = dictionary.to_rdflib(source=True) if results else None

    def focus_of(result):
        rivals = (focus for rule, focus in sorted(case.expected) if rule == result.rule)
        return next((focus for focus in rivals if is_focus(result, focus, graph)), result.focus)

    assert {(each.rule, focus_of(each)) for each in results} == case.expected
    assert {each.rule for each in results if each.severity == "warning"} == case.warnings
    assert not [each.message for each in results if re.search(r"\{[?$]|https://", each.message)]
    assert all(each.file and each.line for each in results)


ONE_FAILING_CASE_EACH = {case.rule: case for case in CASES if case.kind == "fails"}


@pytest.mark.external
@pytest.mark.parametrize(
    "case",
    [
        pytest.param(
            case, id=case.name, marks=() if ONE_FAILING_CASE_EACH[case.rule] is case else pytest.mark.slow
        )
        for case in CASES
    ],
)
def test_the_screen_changes_no_result(load, case):
    dictionary = load(case.file())
    assert dictionary.validate(exhaustive=True).results == dictionary.validate().results


def test_every_formal_proposition_has_a_shape_with_its_clause(reference):
    with (reference / "rules.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert {id: rule.clause for id, rule in FORMAL_RULES.items()} == {
        row["rule"]: f"IEC {row['standard']}, {row['clause']}" for row in rows
    }


@pytest.mark.parametrize("kind", ["fails", "passes"])
def test_every_formal_proposition_has_a_case(kind):
    assert len(FORMAL_RULES) == 136
    assert {case.rule for case in CASES if case.kind == kind} == FORMAL_RULES.keys()


def test_every_rule_explains_itself():
    for rule in plib_rdf.rules().values():
        # The message of a generated shape depends on the dictionary.
        assert rule.clause and (rule.messages or rule.file.endswith("generated.ttl")), rule.id
        assert rule.description or rule.topic == "structure", rule.id
