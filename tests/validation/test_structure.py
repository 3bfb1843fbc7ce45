"""Type, cardinality and obligation of attributes."""

import pytest

from tests.builder import DERIVED, Enum, File, Typed
from tests.support import faults, line_of


def names(f, *arguments):
    return {"names": f.add("ITEM_NAMES", *arguments)}


def described_twice(f):
    f.item_class("X")
    f.item_class("X")


def non_si_unit_without_dimensions(f):
    f.prop("X", domain=f.real_measure_type(f.add("DIC_UNIT", f.add("NON_SI_UNIT", None, "inch"), None)))


FAULTS = {
    "class_and_property_elements.definition": lambda f: f.item_class("X", definition=None),
    "dictionary_element.revision": lambda f: f.item_class("X", revision=None),
    "dictionary_element.is_deprecated": lambda f: f.item_class(
        "X", is_deprecated="yes", is_deprecated_interpretation="old"
    ),
    "dictionary_element.time_stamps": lambda f: f.item_class("X", time_stamps="2020-01-01"),
    "dates.date_of_current_version": lambda f: f.item_class(
        "X", time_stamps=f.add("DATES", "2020-01-01", None, None)
    ),
    "administrative_data.source_language": lambda f: f.item_class(
        "X", administration=f.add("ADMINISTRATIVE_DATA", "draft", (), None)
    ),
    "item_names.preferred_name": lambda f: f.item_class("X", **names(f, None, (), None, None, None)),
    "item_names.short_name": lambda f: f.item_class("X", **names(f, "x", (), 7, None, None)),
    "class.its_superclass": lambda f: f.item_class("X", f.property_bsu("P")),
    "class.described_by": lambda f: f.item_class("X", "ELSEWHERE", [f.class_bsu("C")]),
    "class.identified_by": lambda f: f.item_class(f.property_bsu("X")),
    "item_class_case_of.is_case_of": lambda f: f.case_of("X", []),
    "dependent_p_det.depends_on": lambda f: f.prop("X", depends_on=[]),
    "property_det.domain": lambda f: f.prop("X", domain=f.add("SOMETHING_FOREIGN")),
    "property_det.figure": lambda f: f.prop("X", figure=f.add("MATHEMATICAL_STRING", "x", None)),
    "property_det.abstract": lambda f: f.prop("X", kind="property_det"),
    "level_type.levels": lambda f: f.prop("X", domain=f.level_type(["AVERAGE"])),
    "array_type.bound_2": lambda f: f.prop("X", domain=f.aggregate_type("array", bounds=(1, None))),
    "value_domain.its_values": lambda f: f.prop("X", domain=f.code_list()),
    "si_unit.name": lambda f: f.prop("X", domain=f.real_measure_type(f.unit("FURLONG"))),
    "dic_unit.structured_representation": lambda f: f.prop(
        "X", domain=f.real_measure_type(f.add("DIC_UNIT", None, None))
    ),
    "basic_semantic_unit.definition": described_twice,
}
FORM_FAULTS = {
    "has the same member twice": lambda f: f.item_class("X", "ELSEWHERE", ["P", "P"]),
    "is unset but is mandatory": lambda f: f.item_class("X", keywords=None),
    "must be a set in brackets": lambda f: f.item_class(
        "X", **names(f, "x", Typed("LABEL", "y"), None, None, None)
    ),
    "must be a single value": lambda f: f.item_class("X", revision=["001"]),
    "text_representation of mathematical_string is mandatory": lambda f: f.prop(
        "X", formula=f.add("MATHEMATICAL_STRING", None, None)
    ),
}


@pytest.mark.parametrize("rule", FAULTS)
def test_one_structural_fault_gives_one_rule(load, rule):
    f = File()
    FAULTS[rule](f)
    dictionary = load(f)
    assert faults(dictionary) == {(rule, "X")}
    assert dictionary.validate(exhaustive=True).results == dictionary.validate().results


@pytest.mark.parametrize("words", FORM_FAULTS)
def test_faults_of_form_are_named(load, words):
    f = File()
    FORM_FAULTS[words](f)
    (result,) = (each for each in load(f).validate().results if each.severity == "violation")
    assert (result.rule, result.code) == ("attribute_form", "X")
    assert words in result.message


def test_only_an_si_unit_may_leave_out_its_dimensions(load):
    f = File()
    non_si_unit_without_dimensions(f)
    f.prop(
        "Y",
        domain=f.real_measure_type(f.add("DIC_UNIT", f.add("SI_UNIT", DERIVED, None, Enum("METRE")), None)),
    )
    found = faults(load(f))
    assert {code for _, code in found} == {"X"}
    assert ("dimensional_exponents.length_exponent", "X") in found


def test_subtypes_that_exclude_each_other(load):
    f = File()
    f.prop("X", domain=f.int_type())
    both = "=(DATA_TYPE(()) INT_TYPE() NUMBER_TYPE() REAL_TYPE() SIMPLE_TYPE($));"
    assert faults(load(f.text().replace("=INT_TYPE((),$);", both))) == {("number_type.oneof", "X")}


def test_a_fault_in_the_names_is_placed_at_the_names(load):
    f = File()
    FAULTS["item_names.short_name"](f)
    (result,) = load(f).validate().results
    assert (result.line, result.value, result.name) == (line_of(f, "=ITEM_NAMES"), "7", "x")
