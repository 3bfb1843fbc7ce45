"""Pins the places where a rule is narrower or wider than it looks, and the readings that say so."""

import pytest

import plib_rdf
from tests.builder import File

CONSTRAINT_ID = "0999-1#04-K1#001"


def long_code(f, code):
    f.prop("X", domain=f.int_list(code) if isinstance(code, int) else f.code_list(code))


def administered(f, owners):
    administration = f.administration(f.language("en"))
    for code in owners:
        f.item_class(code, administration=administration)


def translated(f, owners):
    record = f.translation_data(f.language("de"))
    for code in owners:
        names = f.names({"en": "a", "de": "b"})
        definition = {"en": "a", "de": "b"}
        administration = f.administration(f.language("en"), record)
        f.item_class(code, names=names, definition=definition, administration=administration)


def scoped(f, superclass):
    f.prop("P", scope="UNIVERSE")
    f.named_type("T", scope="UNIVERSE")
    f.item_class("X", superclass, described_by=["P"], defined_types=["T"])


def cited_constraint(f, superclass):
    f.prop("P")
    constraint = f.integrity_constraint("P", f.pattern("a"), CONSTRAINT_ID)
    f.item_class("ROOT", described_by=["P"], constraints=[constraint])
    f.item_class("X", superclass, constraints=[CONSTRAINT_ID])


def range_around_codes(f, inclusive):
    f.prop("P", domain=f.int_list(1, 2, 3))
    bounds = f.add("RANGE_CONSTRAINT", 0, 4, inclusive, inclusive)
    f.item_class("ROOT", described_by=["P"], constraints=[f.integrity_constraint("P", bounds)])


def constant_set(f, nested):
    f.prop("P", domain=f.aggregate_type("set", f.aggregate_type("list") if nested else f.int_type()))
    members = [f.aggregate_value("list", [1, 2]) if nested else 1 for _ in range(2)]
    f.item_class("ROOT", described_by=["P"], sub_class_properties=["P"])
    f.item_class("X", "ROOT", class_constant_values={"P": f.aggregate_value("set", members)})


def synonym_with_own_language(f, language):
    synonym = f.add("LABEL_WITH_LANGUAGE", "x", f.add("LANGUAGE_CODE", language, None))
    f.item_class("X", names=f.names({"en": "a"}, [synonym]), definition={"en": "a"})


CASES = [
    (long_code, 10**35, set()),
    (long_code, "1" * 36, {"value_code_type.WR1"}),
    (administered, "A", set()),
    (administered, "AB", {"administrative_data.administrated_element"}),
    (administered, "", {"administrative_data.administrated_element"}),
    (translated, "A", set()),
    (translated, "AB", {"translation_data.belongs_to"}),
    (translated, "", {"translation_data.belongs_to"}),
    (scoped, "UNIVERSE", set()),
    (scoped, None, {"class.WR2", "class.WR3"}),
    (cited_constraint, "ROOT", set()),
    (cited_constraint, None, {"class.WR9"}),
    (range_around_codes, False, set()),
    (range_around_codes, True, {"class.WR7", "integrity_constraint.WR1"}),
    (constant_set, True, set()),
    (constant_set, False, {"class_value_assignment.WR1"}),
    (synonym_with_own_language, "en", set()),
    (synonym_with_own_language, "de", {"item_names.WR2"}),
]
OTHER_RULES = plib_rdf.rules().keys() - {rule for _, _, rules in CASES for rule in rules}


def file_of(build, argument):
    f = File()
    build(f, argument)
    return f


@pytest.mark.parametrize(("build", "argument", "rules"), CASES)
def test_case_breaks_exactly_its_rules(load, build, argument, rules):
    results = load(file_of(build, argument)).validate().results
    assert {each.rule for each in results if each.severity != "info"} == rules


@pytest.mark.external
@pytest.mark.parametrize(("build", "argument", "rules"), CASES)
def test_the_screen_changes_no_result(load, build, argument, rules):
    dictionary = load(file_of(build, argument))
    screened = dictionary.validate(ignore=OTHER_RULES).results
    assert dictionary.validate(exhaustive=True, ignore=OTHER_RULES).results == screened


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("class.WR9", "given by its identifier"),
        ("class.WR7", "a bound that the range excludes"),
        ("class_value_assignment.WR1", "compared as instances"),
        ("item_names.WR2", "another instance"),
    ],
)
def test_the_reading_is_stated(rule, words):
    assert words in plib_rdf.rules()[rule].reading
