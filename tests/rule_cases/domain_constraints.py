"""Domain constraints in themselves, and whether constraints and constants suit their data type.

constraint_types.py goes through the kinds of type and value; here each rule that compares them gets a few.
"""

from tests.rule_cases.holders import named, property_of_type, property_x
from tests.rule_cases.registry import fails, passes, tabulate, unknown


def real_range(f, arguments):
    property_x(f, f.real_type(constraints=[f.add("RANGE_CONSTRAINT", *arguments)]))


def closed_range(f, bounds):
    property_x(f, f.real_type(constraints=[f.range(*bounds)]))


RANGE = "P_X/range_constraint"
ONE_SIDED = {"lower_alone": (1.5, None), "upper_alone": (None, 1.5)}
tabulate(
    "range_constraint.WR1",
    RANGE,
    closed_range,
    good={"equal": (1.5, 1.5), "compared_as_numbers": (9, 10), "negative": (-2.5, -1.5)},
    bad={"reals_reversed": (1.5, 1.25), "integers_reversed": (1, 0)},
    undecided=ONE_SIDED | {"neither": (None, None)},
)
tabulate(
    "range_constraint.WR2",
    RANGE,
    closed_range,
    good={"integers": (1, 2), "reals": (1.0, 2.5)},
    bad={"integer_and_real": (1, 2.5), "whole_real_and_integer": (1.0, 2)},
    undecided=ONE_SIDED,
)
tabulate(
    "range_constraint.WR3",
    RANGE,
    real_range,
    good={"exclusive": (0.0, 2.5, False, True), "flag_alone": (None, 2.5, True, True)},
    bad={"no_flag": (1.5, 2.5, None, True), "zero_without_flag": (0.0, None, None, None)},
)
tabulate(
    "range_constraint.WR4",
    RANGE,
    real_range,
    good={"exclusive": (0.0, 2.5, True, False), "flag_alone": (1.5, None, True, True)},
    bad={"no_flag": (1.5, 2.5, True, None), "zero_without_flag": (None, 0.0, None, None)},
)


@fails("range_constraint.WR1", {("range_constraint.WR1", "C_ROOT/range_constraint")})
def range_of_a_class_reversed(f):
    f.prop("X", domain=f.int_type())
    f.item_class("ROOT", constraints=[f.integrity_constraint("X", f.range(5, 1))])


def string_size(f, bounds):
    property_x(f, f.string_type(constraints=[f.string_size(*bounds)]))


def cardinality(f, bounds):
    property_x(f, f.aggregate_type(bounds=(0, None), constraints=[f.cardinality(*bounds)]))


for entity, holder in {"string_size_constraint": string_size, "cardinality_constraint": cardinality}.items():
    tabulate(
        f"{entity}.WR1",
        f"P_X/{entity}",
        holder,
        good={"zero": (0, 0), "compared_as_numbers": (9, 10)},
        # False and unknown is false, so a negative minimum needs no maximum to fail.
        bad={"negative": (-1, 3), "negative_alone": (-1, None), "reversed": (3, 2)},
        undecided={"no_minimum": (None, 3), "no_maximum": (1, None), "neither": (None, None)},
    )


def meanings_of_two_values(f, codes):
    enumeration = f.enumeration(10, 20, meaning=codes and f.int_list(*codes))
    property_x(f, f.int_type(constraints=[enumeration]))


tabulate(
    "enumeration_constraint.WR1",
    "P_X/enumeration_constraint",
    meanings_of_two_values,
    good={"positions": [1, 2], "any_order": [2, 1], "none": None},
    bad={"from_zero": [0, 1], "gap": [1, 3], "too_few": [1], "too_many": [1, 2, 3], "the_values": [10, 20]},
)


def named_and_sized(f, definition):
    return f.type_reference(f.named_type("INNER", definition=definition), constraints=[f.string_size(1, 8)])


OWN_CONSTRAINTS = "data_type.WR1"
tabulate(
    OWN_CONSTRAINTS,
    None,
    property_of_type,
    good={
        "size_and_pattern": lambda f: f.string_type(constraints=[f.string_size(1, 8), f.pattern("[A-Z]+")]),
        "integer_range_on_real": lambda f: f.real_type(constraints=[f.range(1, 5)]),
        "member_of_code_list": lambda f: f.code_list("A", "B", constraints=[f.enumeration("A")]),
        "cardinality_on_set": lambda f: f.aggregate_type("set", constraints=[f.cardinality(1, 2)]),
        "size_on_named_string": lambda f: named_and_sized(f, f.string_type()),
    },
    undecided={
        "undefined_named_type": lambda f: f.type_reference("ELSEWHERE", constraints=[f.string_size(1, 8)]),
        "undefined_subclass": lambda f: f.class_reference_type(
            "ROOT", constraints=[f.subclass_constraint("ELSEWHERE")]
        ),
    },
)
for entity, make_type in {
    "int_type": lambda f: f.int_type(constraints=[f.range(0.5, 2.5)]),
    "string_type": lambda f: f.string_type(constraints=[f.string_size(1, 8), f.cardinality(1, 2)]),
    "non_quantitative_code_type": lambda f: f.code_list("A", "B", constraints=[f.enumeration("C")]),
    "array_type": lambda f: f.aggregate_type("array", constraints=[f.cardinality(1, 2)]),
    "named_type": lambda f: named_and_sized(f, f.int_type()),
    "class_reference_type": lambda f: f.class_reference_type(
        "ROOT", constraints=[f.subclass_constraint(f.item_class("OTHER"))]
    ),
}.items():
    tabulate(OWN_CONSTRAINTS, f"P_X/{entity}", property_of_type, bad={f"unsuited_to_{entity}": make_type})


@fails(OWN_CONSTRAINTS, {(OWN_CONSTRAINTS, "T_INNER/int_type")})
def users_of_a_faulty_named_type_are_not_blamed(f):
    property_x(f, named(f, f.int_type(constraints=[f.pattern("[0-9]+")])))


def constant(f, make):
    domain, value = make(f)
    f.prop("KIND", domain=domain)
    f.item_class("ROOT", None, ["KIND"], sub_class_properties=["KIND"], class_constant_values={"KIND": value})


def instance_for_root(f, code):
    return f.class_reference_type("ROOT"), f.class_instance(code)


tabulate(
    "class_value_assignment.WR1",
    "C_ROOT/class_value_assignment",
    constant,
    good={
        "listed_code": lambda f: (f.code_list("A", "B"), "B"),
        "listed_integer": lambda f: (f.int_list(1, 2), 2),
        "real": lambda f: (f.real_measure_type(), 1.5),
        "boolean": lambda f: (f.boolean_type(), False),
        "levels": lambda f: (f.level_type(), f.level_value(minimum=0.5, maximum=2.5)),
        "list": lambda f: (f.aggregate_type("list"), f.aggregate_value("list", [1, 2])),
        "instance_of_a_subclass": lambda f: instance_for_root(f, f.item_class("SUB", "ROOT")),
    },
    bad={
        "unlisted_code": lambda f: (f.code_list("A", "B"), "C"),
        "unlisted_integer": lambda f: (f.int_list(1, 2), 3),
        "real_for_int": lambda f: (f.int_type(), 1.5),
        "integer_for_real": lambda f: (f.real_type(), 1),
        "string_for_boolean": lambda f: (f.boolean_type(), "true"),
        "boolean_for_string": lambda f: (f.string_type(), True),
        "translated_for_plain_string": lambda f: (f.string_type(), {"en": "red", "de": "rot"}),
        "instance_of_another_class": lambda f: instance_for_root(f, f.item_class("OTHER")),
    },
    undecided={"instance_of_an_undefined_class": lambda f: instance_for_root(f, "ELSEWHERE")},
)


@unknown("class_value_assignment.WR1")
def assigned_property_is_undefined(f):
    f.item_class("ROOT", None, ["KIND"], sub_class_properties=["KIND"], class_constant_values={"KIND": "A"})


def constant_of_named_type(f, value):
    f.item_class(
        "ROOT",
        described_by=[f.prop("KIND", domain=f.type_reference("KINDS"))],
        defined_types=["KINDS"],
        sub_class_properties=["KIND"],
        class_constant_values={"KIND": value},
    )


@fails("class_value_assignment.WR1", {("class_value_assignment.WR1", "C_ROOT/class_value_assignment")})
def code_outside_a_named_list(f):
    f.named_type("KINDS", definition=f.code_list("A", "B"))
    constant_of_named_type(f, "C")


@passes("class_value_assignment.WR1")
def code_within_a_named_list(f):
    f.named_type("KINDS", definition=f.code_list("A", "B"))
    constant_of_named_type(f, "A")


@unknown("class_value_assignment.WR1")
def named_type_is_undefined(f):
    constant_of_named_type(f, "A")
