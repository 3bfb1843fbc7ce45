"""shapes/part-1.ttl: one sound dictionary, changed in one way each time."""

import re

import pytest

import plib_rdf
from tests.part_1_cases import (
    HEAD,
    TIP,
    by_code,
    by_name,
    choices,
    condition,
    constraint,
    data_type,
    item,
    listed,
    one_of,
    part,
    prop,
    relation,
    term,
    turtle,
    within,
)  # fmt: skip
from tests.support import faults

RULES = {id for id, rule in plib_rdf.rules().items() if rule.topic == "part-1"}
OTHERS = sorted(plib_rdf.rules().keys() - RULES)
P, Q, R, S = "AAE008", "AAE009", "AAR008", "AAR009"


def enumerated(entity, *codes):
    return choices("AAL002", *codes) | {P: prop("size", listed(entity, "AAL002"))}


def quantity(above):
    return relation("quantity", "predication", superRelation=f"<{above}>")


def rooted(scope):
    """The root lists a relation on P."""
    return {
        "AAA001": {"itsSuperclass": None, "applicableRelation": f"<{R}>"},
        P: prop("depth", data_type("IntType"), nameScope=f"<{scope}>"),
        R: constraint(P, "range_constraint(1, 2)", within(1, 2)),
    }


def universe(*properties):
    return {"UNIVERSE": item("universe", properties=properties, itsSuperclass=None)}


def unread(formula):
    return relation("constraint", "predication", ["AAE002"], formula=f'"{formula}"')


# By name: the changes, the rule that they break, and the codes that it blames.
CASES = {
    "unreadable type": (
        {P: prop("x", data_type("UnreadableType", writtenType='"TEXT"'))},
        "data_type.readable",
        P,
    ),
    "integers": (enumerated("NonQuantitativeIntType", "1", "-02"),),
    "no integer": (enumerated("NonQuantitativeIntType", "1", "2.5"), "value_list.codes", P),
    "reals": (enumerated("RealType", "1", "2.5", "0,5", "1E-3"),),
    "no real": (enumerated("RealType", "1", "big"), "value_list.codes", P),
    "fractions": (enumerated("RationalType", "1/2", "1 3/4", "2"),),
    "no fraction": (enumerated("RationalType", "1/0"), "value_list.codes", P),
    "truth values": (enumerated("BooleanType", "TRUE", "no"),),
    "no truth value": (enumerated("BooleanType", "maybe"), "value_list.codes", P),
    "condition of a condition": ({P: condition("p", conditions=[Q]), Q: condition("q")},),
    "condition not loaded": ({P: condition("p", conditions=[Q])},),
    "condition on a property": ({P: condition("p", conditions=["AAE002"])}, "dependent_c_det.conditions", P),
    "own condition": ({P: condition("p", conditions=[P])}, "dependent_c_det.acyclic", P),
    "circle of conditions": (
        {P: condition("p", conditions=[Q]), Q: condition("q", conditions=[P])},
        "dependent_c_det.acyclic",
        P,
        Q,
    ),
    "longest texts": (
        {"AAW001": {"skos:prefLabel": f'"{"t" * 70}"', "descriptiveDesignator": f'"{"D" * 17}"'}},
    ),
    "long title": ({"AAW001": {"skos:prefLabel": f'"{"t" * 71}"'}}, "drawing.title_length", "AAW001"),
    "long designator": (
        {"AAW001": {"descriptiveDesignator": f'"{"D" * 18}"'}},
        "drawing.designator_length",
        "AAW001",
    ),
    "empty universe": (universe(),),
    "universe with a property": (universe("AAE002"), "class.universe", "UNIVERSE"),
    "relation on a visible property": (rooted("AAA001"),),
    "relation on a property further down": (rooted("AAA002"), "class.relation_in_scope", "AAA001"),
    "arrow without codomain": ({R: relation("arrow", "function", ["AAA002"])},),
    "arrow as predication": ({R: relation("arrow", "predication", ["AAA002"])}, "relation.role_and_type", R),
    "constraint as function": (
        {"AAR001": {"relationType": '"function"'}},
        "relation.role_and_type",
        "AAR001",
    ),
    "no domain": ({R: relation("arrow", "function")}, "relation.domain", R),
    "package": ({R: relation("package", "function", ["AAA002"], ["AAA001"])},),
    "package without codomain": ({R: relation("package", "function", ["AAA002"])}, "relation.codomain", R),
    "predication with codomain": (
        {R: relation("constraint", "predication", [P], [Q])},
        "relation.codomain",
        R,
    ),
    "quantity with its coherent unit": ({R: relation("quantity", "predication", ["AAU001"], ["AAU001"])},),
    "quantity beneath one not loaded": ({R: quantity(S)},),
    "circle of relations": ({R: quantity(S), S: quantity(R)}, "relation.acyclic", R, S),
    "other formula": ({R: unread("n < 2 * d")}, "relation.formula_readable", R),
    "restricted enumeration": ({R: one_of("AAE001", "NUT")},),
    "restricted list not loaded": ({R: one_of("AAE001", "NUT"), "AAL001": None},),
    "restricted number": ({R: one_of("AAE002", "1")}, "relation.enumeration", R),
    "restricted integers": (enumerated("NonQuantitativeIntType", "1", "02") | {R: one_of(P, "2")},),
    "unlisted integer": (
        enumerated("NonQuantitativeIntType", "1", "2") | {R: one_of(P, "3")},
        "relation.values",
        R,
    ),
    "integer term not loaded": (
        enumerated("NonQuantitativeIntType", "1", "3") | {R: one_of(P, "3"), "BCV001": None},
    ),
    "choices by name": (by_name("head", "tip"),),
    "choice without a block": (by_name("head", "tip", "shank"), "polymorphism.choices", "AAE010"),
    "block not loaded": (by_name("head", "tip") | {TIP: None},),
    "pointer not loaded": (by_name("head", "tip") | {"AAE012": None},),
    "ordinary condition of a block": (by_name("wet", "dry"),),
    "choices by code": (by_code([HEAD, TIP, "AAA012"], [HEAD, "AAA012"]),),
    "offered code that is not listed": (by_code([HEAD], [HEAD, TIP]), "polymorphism.choices", "AAE010"),
    "name in place of a code": (by_code([HEAD, "tip"], [HEAD]), "polymorphism.choices", "AAE011"),
}


@pytest.mark.parametrize("name", CASES)
def test_case(load, name):
    changes, *expected = CASES[name]
    dictionary = load(turtle(changes))
    results = dictionary.validate(ignore=OTHERS).results
    assert {(each.rule, each.code) for each in results} == {(expected[0], code) for code in expected[1:]}
    assert not [each.message for each in results if re.search(r"\{[?$]|https://", each.message)]
    if expected:
        others = [*OTHERS, *(RULES - {expected[0]})]
        assert dictionary.validate(ignore=others, exhaustive=True).results == results


def test_every_rule_has_a_failing_case():
    assert {case[1] for case in CASES.values() if len(case) > 1} == RULES


def test_the_base_breaks_no_rule_at_all(load):
    assert faults(load(turtle({})), profile="iec61360-1") == set()


@pytest.mark.parametrize(
    ("unfit", "rule"),
    [
        (one_of("AAE001", "PIN"), "integrity_constraint.WR1"),
        (
            constraint("AAE002", "f", part("StringPatternConstraint", pattern='"a"')),
            "integrity_constraint.WR1",
        ),
        (constraint("AAE002", "f", part("CardinalityConstraint", bound1="1")), "integrity_constraint.WR1"),
        (constraint("AAE001", "f", within(1, 2)), "range_constraint.ordered"),
    ],
    ids=["code", "pattern", "cardinality", "range"],
)
def test_the_constraints_of_a_relation_are_judged_as_any_other(load, unfit, rule):
    assert {broken for broken, _ in faults(load(turtle({R: unfit})))} == {rule}


def test_a_fault_in_a_term_is_reported_under_its_code(load):
    dictionary = load(turtle({"TERM1": term("T")}))
    assert faults(dictionary, profile="iec61360-1") == {("iec61360-1.code_form", "TERM1")}
