"""The stricter rules of IEC 61360-1, for content meant for IEC CDD."""

import re
from collections import Counter

import pytest

from plib_rdf.validation import load_shapes, rules_of
from tests.profile_cases import CASES, PROFILE

BY_NAME = {case.name: case for case in CASES}
RULES = {id: rule for id, rule in rules_of(load_shapes(PROFILE, [])).items() if id.startswith(f"{PROFILE}.")}
OTHER_RULES = sorted(rules_of(load_shapes(None, [])))


def profile_results(dictionary, only=RULES, **options):
    ignore = [*OTHER_RULES, *(RULES.keys() - only)]
    return dictionary.validate(profile=PROFILE, ignore=ignore, **options).results


@pytest.mark.parametrize("name", BY_NAME)
def test_case(load, name):
    case = BY_NAME[name]
    dictionary = load(case.file())
    results = profile_results(dictionary)
    assert {(each.rule, each.severity, each.code) for each in results} == case.expected
    assert not any(re.search(r"\{[?$]", each.message) for each in results)
    if broken := {each.rule for each in results}:
        assert profile_results(dictionary, broken, exhaustive=True) == results


@pytest.mark.parametrize("name", ["base", "two levels", "one code on two levels"])
def test_the_screen_hides_nothing_from_any_rule(load, name):
    dictionary = load(BY_NAME[name].file())
    assert profile_results(dictionary, exhaustive=True) == profile_results(dictionary)


def test_cases_have_different_names():
    assert [name for name, count in Counter(case.name for case in CASES).items() if count > 1] == []


def test_the_base_breaks_no_rule_of_the_standard_either(load):
    results = load(BY_NAME["base"].file()).validate(profile=PROFILE).results
    assert results == ()


def test_every_rule_has_a_failing_case():
    assert {rule for case in CASES for rule, _, _ in case.expected} == RULES.keys()


def test_every_rule_is_described():
    assert [id for id, rule in RULES.items() if not (rule.description and rule.clause)] == []


def test_nothing_is_reported_without_the_profile(example):
    assert profile_results(example)
    assert not any(each.rule in RULES for each in example.validate().results)
    assert RULES.keys().isdisjoint(OTHER_RULES)
