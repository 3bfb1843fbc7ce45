"""Whether a constraint suits the data type of its property: class.WR7.

Each table maps a name to a function that builds a data type and a constraint on it.
"""

from tests.rule_cases.holders import named
from tests.rule_cases.registry import fails, passes, unknown

MISMATCH = {("class.WR7", "C_SUB"), ("integrity_constraint.WR1", "C_SUB/integrity_constraint")}
DATE = "DATE_TIME_SCHEMA.DATE"
CALENDAR_DATE = "DATE_TIME_SCHEMA.CALENDAR_DATE"
PERSON = "PERSON_ORGANIZATION_SCHEMA.PERSON"


def constrain(f, domain, constraint):
    f.prop("SIZE", domain=domain)
    f.item_class("ROOT")
    f.item_class("SUB", "ROOT", constraints=[f.integrity_constraint("SIZE", constraint)])


def head_reference(f):
    f.item_class("FEATURE")
    f.item_class("HEAD", "FEATURE")
    f.item_class("ROUND", "HEAD")
    f.item_class("DOME", "ROUND")
    f.item_class("TIP", "FEATURE")
    return f.class_reference_type("HEAD")


def class_with_undefined_superclass(f):
    return f.item_class("STRAY", "ELSEWHERE")


def named_twice(f, definition):
    return named(f, named(f, definition), "OUTER")


def translatable(f):
    return f.string_type("translatable_string_type")


def int_levels(f):
    return f.level_type(value_type=f.int_measure_type())


def new_year(f):
    return f.add("CALENDAR_DATE", 2020, 1, 1)


def list_of(f, *members):
    return f.aggregate_value("list", members)


SUITABLE_CONSTRAINTS = {
    # In EXPRESS every integer is also a real.
    "integer_range_on_real": lambda f: (f.real_type(), f.range(1, 5)),
    "integer_upper_bound_on_real": lambda f: (f.real_measure_type(), f.range(high=5)),
    "subclasses": lambda f: (head_reference(f), f.subclass_constraint("ROUND", "DOME")),
    "subclass_is_the_domain": lambda f: (head_reference(f), f.subclass_constraint("HEAD")),
    "entity_subtype": lambda f: (
        f.entity_instance_type(DATE),
        f.entity_subtype_constraint(DATE, CALENDAR_DATE),
    ),
    "range_on_int": lambda f: (f.int_type(), f.range(1, 5)),
    "range_on_int_measure": lambda f: (f.int_measure_type(), f.range(1, 5)),
    "lower_bound_on_int": lambda f: (f.int_type(), f.range(low=1)),
    "upper_bound_on_int": lambda f: (f.int_type(), f.range(high=5)),
    "range_on_real": lambda f: (f.real_type(), f.range(0.5, 2.5)),
    "range_on_real_measure": lambda f: (f.real_measure_type(), f.range(1.0, 5.0)),
    "upper_bound_on_real": lambda f: (f.real_type(), f.range(high=2.5)),
    "range_on_levels": lambda f: (f.level_type(), f.range(0.5, 2.5)),
    "range_within_int_list": lambda f: (f.int_list(1, 2, 3, 7), f.range(2, 3)),
    "open_range_on_int_list": lambda f: (f.int_list(1, 2, 7), f.range(low=2)),
    "size_on_string": lambda f: (f.string_type(), f.string_size(1, 8)),
    "size_on_translatable_string": lambda f: (translatable(f), f.string_size(1, 8)),
    "size_on_code_list": lambda f: (f.code_list("X", "YY"), f.string_size(1, 1)),
    "pattern_on_string": lambda f: (f.string_type(), f.pattern("[A-Z]+")),
    "pattern_on_uri": lambda f: (f.string_type("uri_type"), f.pattern("urn:.*")),
    "cardinality_on_list": lambda f: (f.aggregate_type("list"), f.cardinality(1, 2)),
    "cardinality_on_set": lambda f: (f.aggregate_type("set"), f.cardinality(1, 2)),
    "cardinality_on_bag": lambda f: (f.aggregate_type("bag"), f.cardinality(1, 2)),
    "size_on_named_string": lambda f: (named(f, f.string_type()), f.string_size(1, 8)),
    "pattern_on_twice_named_string": lambda f: (named_twice(f, f.string_type()), f.pattern("[A-Z]+")),
    "subclass_on_named_reference": lambda f: (named(f, head_reference(f)), f.subclass_constraint("ROUND")),
    "cardinality_on_named_list": lambda f: (named(f, f.aggregate_type("list")), f.cardinality(1, 2)),
}

UNSUITABLE_CONSTRAINTS = {
    "subclass_on_string": lambda f: (f.string_type(), f.subclass_constraint("ROOT")),
    "one_class_outside_the_domain": lambda f: (head_reference(f), f.subclass_constraint("ROUND", "TIP")),
    "superclass_of_the_domain": lambda f: (head_reference(f), f.subclass_constraint("FEATURE")),
    "entity_subtype_on_string": lambda f: (f.string_type(), f.entity_subtype_constraint(DATE)),
    "unrelated_entity": lambda f: (f.entity_instance_type(DATE), f.entity_subtype_constraint(PERSON)),
    "entity_supertype": lambda f: (
        f.entity_instance_type(DATE, CALENDAR_DATE),
        f.entity_subtype_constraint(DATE),
    ),
    "real_range_on_int": lambda f: (f.int_type(), f.range(0.5, 2.5)),
    "real_range_on_int_measure": lambda f: (f.int_measure_type(), f.range(0.5, 2.5)),
    "real_lower_bound_on_int": lambda f: (f.int_type(), f.range(low=0.5)),
    "real_upper_bound_on_int": lambda f: (f.int_type(), f.range(high=2.5)),
    "real_range_on_rational": lambda f: (f.rational_type(), f.range(0.5, 2.5)),
    "range_over_a_gap_in_int_list": lambda f: (f.int_list(1, 3, 4), f.range(1, 3)),
    "range_beyond_int_list": lambda f: (f.int_list(1, 2, 3), f.range(2, 4)),
    "size_on_int": lambda f: (f.int_type(), f.string_size(1, 8)),
    "size_on_list_of_strings": lambda f: (f.aggregate_type("list", f.string_type()), f.string_size(1, 8)),
    "pattern_on_real": lambda f: (f.real_type(), f.pattern("[0-9]+")),
    "cardinality_on_string": lambda f: (f.string_type(), f.cardinality(1, 2)),
    "cardinality_on_plain_entity": lambda f: (f.entity_instance_type(DATE), f.cardinality(1, 2)),
    "cardinality_on_array": lambda f: (f.aggregate_type("array"), f.cardinality(1, 2)),
    "size_on_named_int": lambda f: (named(f, f.int_type()), f.string_size(1, 8)),
    "real_range_on_twice_named_int": lambda f: (named_twice(f, f.int_type()), f.range(0.5, 2.5)),
}

UNDECIDABLE_CONSTRAINTS = {
    "undefined_subclass": lambda f: (head_reference(f), f.subclass_constraint("ELSEWHERE")),
    "undefined_domain_class": lambda f: (f.class_reference_type("ELSEWHERE"), f.subclass_constraint("ROOT")),
    "subclass_chain_leaves_the_file": lambda f: (
        head_reference(f),
        f.subclass_constraint(class_with_undefined_superclass(f)),
    ),
    "undefined_named_type": lambda f: (f.type_reference("ELSEWHERE"), f.string_size(1, 8)),
}

SUITABLE_VALUES = {
    "integers_on_int": lambda f: (f.int_type(), f.enumeration(1, 2)),
    "integers_on_int_measure": lambda f: (f.int_measure_type(), f.enumeration(1, 2)),
    "members_of_int_list": lambda f: (f.int_list(1, 2, 3), f.enumeration(1, 3)),
    "reals_on_real": lambda f: (f.real_type(), f.enumeration(0.5, 2.0)),
    "reals_on_real_measure": lambda f: (f.real_measure_type(), f.enumeration(0.5, 2.0)),
    "boolean_on_boolean": lambda f: (f.boolean_type(), f.enumeration(True)),
    "strings_on_string": lambda f: (f.string_type(), f.enumeration("X", "Y")),
    "string_on_date": lambda f: (f.string_type("date_data_type"), f.enumeration("2020-01-01")),
    "string_on_translatable": lambda f: (translatable(f), f.enumeration("red")),
    "members_of_code_list": lambda f: (f.code_list("X", "Y", "Z"), f.enumeration("X", "Z")),
    "translated_on_translatable": lambda f: (translatable(f), f.enumeration({"en": "red", "de": "rot"})),
    "instance_of_the_domain": lambda f: (head_reference(f), f.enumeration(f.class_instance("HEAD"))),
    "instance_of_a_subclass": lambda f: (head_reference(f), f.enumeration(f.class_instance("DOME"))),
    "real_levels": lambda f: (f.level_type(), f.enumeration(f.level_value(minimum=0.5, maximum=2.5))),
    "integer_levels": lambda f: (int_levels(f), f.enumeration(f.level_value(minimum=1, maximum=2))),
    "lists_on_list": lambda f: (f.aggregate_type("list"), f.enumeration(list_of(f, 1), list_of(f, 3, 5))),
    "set_on_set": lambda f: (f.aggregate_type("set"), f.enumeration(f.aggregate_value("set", [3, 5]))),
    "entity_of_the_type": lambda f: (f.entity_instance_type(CALENDAR_DATE), f.enumeration(new_year(f))),
    "entity_of_a_subtype": lambda f: (f.entity_instance_type(DATE), f.enumeration(new_year(f))),
    "member_of_named_code_list": lambda f: (named(f, f.code_list("X", "Y")), f.enumeration("X")),
}

UNSUITABLE_VALUES = {
    "integer_on_real": lambda f: (f.real_type(), f.enumeration(1)),
    "integer_on_rational": lambda f: (f.rational_type(), f.enumeration(1)),
    "integer_on_string": lambda f: (f.string_type(), f.enumeration(1)),
    "integer_on_boolean": lambda f: (f.boolean_type(), f.enumeration(1)),
    "integer_on_code_list_of_digits": lambda f: (f.code_list("1", "2"), f.enumeration(1)),
    "integer_outside_int_list": lambda f: (f.int_list(1, 2), f.enumeration(1, 3)),
    "one_real_among_integers": lambda f: (f.int_type(), f.enumeration(1, 2.5)),
    "real_on_rational": lambda f: (f.rational_type(), f.enumeration(0.5)),
    "real_on_levels": lambda f: (f.level_type(), f.enumeration(0.5)),
    "boolean_on_int": lambda f: (f.int_type(), f.enumeration(True)),
    "boolean_on_string": lambda f: (f.string_type(), f.enumeration(False)),
    "string_on_int": lambda f: (f.int_type(), f.enumeration("1")),
    "string_on_int_list": lambda f: (f.int_list(1, 2), f.enumeration("1")),
    "string_outside_code_list": lambda f: (f.code_list("X", "Y"), f.enumeration("X", "Z")),
    "code_in_another_case": lambda f: (f.code_list("X", "Y"), f.enumeration("x")),
    "translated_on_plain_string": lambda f: (f.string_type(), f.enumeration({"en": "red", "de": "rot"})),
    "instance_on_string": lambda f: (f.string_type(), f.enumeration(f.class_instance("ROOT"))),
    "instance_of_another_class": lambda f: (head_reference(f), f.enumeration(f.class_instance("TIP"))),
    "levels_on_real": lambda f: (f.real_type(), f.enumeration(f.level_value(minimum=0.5, maximum=2.5))),
    "real_levels_on_int_levels": lambda f: (
        int_levels(f),
        f.enumeration(f.level_value(minimum=0.5, maximum=2.5)),
    ),
    "undeclared_level": lambda f: (
        f.level_type(["MIN", "MAX"]),
        f.enumeration(f.level_value(minimum=0.5, nominal=1.5, maximum=2.5)),
    ),
    "list_on_int": lambda f: (f.int_type(), f.enumeration(list_of(f, 1))),
    "list_on_plain_entity": lambda f: (f.entity_instance_type(DATE), f.enumeration(list_of(f, 1))),
    "list_on_set": lambda f: (f.aggregate_type("set"), f.enumeration(list_of(f, 1))),
    "list_with_a_wrong_member": lambda f: (f.aggregate_type("list"), f.enumeration(list_of(f, 1, "X"))),
    "list_too_long": lambda f: (f.aggregate_type("list", bounds=(1, 2)), f.enumeration(list_of(f, 1, 2, 3))),
    "integer_on_list": lambda f: (f.aggregate_type("list"), f.enumeration(1)),
    "entity_on_string": lambda f: (f.string_type(), f.enumeration(new_year(f))),
    "entity_of_another_type": lambda f: (f.entity_instance_type(PERSON), f.enumeration(new_year(f))),
    "string_outside_named_code_list": lambda f: (named(f, f.code_list("X", "Y")), f.enumeration("Z")),
}

UNDECIDABLE_VALUES = {
    "instance_of_an_undefined_class": lambda f: (
        head_reference(f),
        f.enumeration(f.class_instance("ELSEWHERE")),
    ),
    "value_of_an_undefined_named_type": lambda f: (f.type_reference("ELSEWHERE"), f.enumeration("X")),
}


def register(outcome, table, expected=()):
    for variant, build in table.items():

        @outcome("class.WR7", expected, variant=variant)
        def constraint(f, build=build):
            constrain(f, *build(f))


register(passes, SUITABLE_CONSTRAINTS)
register(passes, SUITABLE_VALUES)
register(fails, UNSUITABLE_CONSTRAINTS, MISMATCH)
register(fails, UNSUITABLE_VALUES, MISMATCH)
register(unknown, UNDECIDABLE_CONSTRAINTS)
register(unknown, UNDECIDABLE_VALUES)


@fails("class.WR7", MISMATCH | {("range_constraint.WR2", "C_SUB/range_constraint")})
def only_the_upper_bound_is_real(f):
    constrain(f, f.int_type(), f.range(1, 2.5))


@fails("class.WR7", MISMATCH)
def subclasses_are_not_blamed_for_an_inherited_mismatch(f):
    constrain(f, f.int_type(), f.string_size(1, 8))
    f.item_class("LEAF", "SUB", ["SIZE"])


@unknown("class.WR7")
def constrained_property_is_undefined(f):
    f.item_class("ROOT", constraints=[f.integrity_constraint("SIZE", f.string_size(1, 8))])


@unknown("class.WR7", {("class.WR1", "C_A"), ("class.WR1", "C_B")})
def subclass_chain_never_ends(f):
    f.item_class("A", "B")
    f.item_class("B", "A")
    constrain(f, head_reference(f), f.subclass_constraint("A"))


@unknown("class.WR7")
def named_types_refer_to_each_other(f):
    f.named_type("INNER", definition=f.type_reference("OUTER"))
    constrain(f, named(f, f.type_reference("INNER"), "OUTER"), f.string_size(1, 8))
