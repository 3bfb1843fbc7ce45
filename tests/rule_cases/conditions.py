"""Conditions of properties, filters, and the constraints that classes place on properties."""

from tests.rule_cases.holders import named
from tests.rule_cases.registry import fails, passes, tabulate, unknown


def condition(f, code="TEMPERATURE"):
    return f.prop(code, domain=f.real_type(), kind="condition_det")


def depending_on(f, make_other):
    f.prop("X", depends_on=[condition(f), make_other(f)])
    f.item_class("ROOT")


tabulate(
    "dependent_p_det.WR1",
    "P_X",
    depending_on,
    good={"conditions": lambda f: condition(f, "FREQUENCY")},
    bad={
        "independent_property": lambda f: f.prop("Y"),
        "dependent_property": lambda f: f.prop("Y", depends_on=["TEMPERATURE"]),
        "itself": lambda f: "X",
    },
    undecided={"undefined_property": lambda f: "ELSEWHERE"},
)


def postcondition(f, make):
    domain, *values = make(f)
    if domain:
        f.prop("X", domain=domain)
    f.item_class("ROOT", constraints=[f.configuration_control([], [f.filter("X", *values)])])


FILTER = "C_ROOT/filter"
FITTING_FILTERS = {
    "code_list": lambda f: (f.code_list("A", "B"), "A", "B"),
    "int_list": lambda f: (f.int_list(1, 2), 2),
    "named_code_list": lambda f: (named(f, f.code_list("A", "B")), "A"),
}
UNDECIDED_FILTERS = {
    "undefined_property": lambda f: (None, "A"),
    "undefined_named_type": lambda f: (f.type_reference("ELSEWHERE"), "A"),
}
for rule, bad in {
    "filter.WR1": {
        "string": lambda f: (f.string_type(), "A"),
        "int": lambda f: (f.int_type(), 1),
        "named_string": lambda f: (named(f, f.string_type()), "A"),
    },
    "filter.WR2": {
        "unlisted_code": lambda f: (f.code_list("A", "B"), "A", "C"),
        "unlisted_integer": lambda f: (f.int_list(1, 2), 3),
        "string_for_int_list": lambda f: (f.int_list(1, 2), "1"),
        "outside_named_code_list": lambda f: (named(f, f.code_list("A", "B")), "C"),
    },
}.items():
    tabulate(rule, FILTER, postcondition, good=FITTING_FILTERS, bad=bad, undecided=UNDECIDED_FILTERS)


@fails("filter.WR1", {("filter.WR1", FILTER), ("filter.WR2", FILTER)})
def precondition_with_a_string_for_a_number(f):
    f.prop("X", domain=f.int_type())
    f.prop("Y", domain=f.code_list("A", "B"))
    constraint = f.configuration_control([f.filter("X", "A")], [f.filter("Y", "A")])
    f.item_class("ROOT", described_by=["X"], constraints=[constraint])


INTEGRITY = "integrity_constraint.WR1"
WR1, WR2, WR3 = (f"context_restriction_constraint.WR{number}" for number in (1, 2, 3))
RESTRICTION = "C_ROOT/context_restriction_constraint"


def narrowed(f, code="TEMPERATURE", constraint_id=None):
    return f.integrity_constraint(code, f.range(18.5, 25.5), constraint_id)


def restrict_x(f, *constraints):
    f.item_class("ROOT", constraints=[f.context_restriction("X", constraints)])


@passes(INTEGRITY)
def range_on_a_real(f):
    f.item_class("ROOT", constraints=[narrowed(f, condition(f))])


@fails(INTEGRITY, {(INTEGRITY, "C_ROOT/integrity_constraint"), ("class.WR7", "C_ROOT")})
def size_on_a_real(f):
    f.item_class("ROOT", constraints=[f.integrity_constraint(condition(f), f.string_size(1, 8))])


# class.WR7 does not look inside a context restriction.
@fails(INTEGRITY, {(INTEGRITY, "C_ROOT/integrity_constraint")})
def size_on_a_real_condition(f):
    f.prop("X", depends_on=[condition(f)])
    restrict_x(f, f.integrity_constraint("TEMPERATURE", f.string_size(1, 8)))


@unknown(INTEGRITY)
def constrained_property_is_undefined(f):
    f.item_class("ROOT", constraints=[narrowed(f)])


@passes(WR1)
@passes(WR2)
@passes(WR3)
def one_of_two_conditions_restricted(f):
    f.prop("X", depends_on=[condition(f), condition(f, "FREQUENCY")])
    restrict_x(f, narrowed(f))


@fails(WR1, {(WR1, RESTRICTION)})
def unrelated_condition_restricted(f):
    f.prop("X", depends_on=[condition(f)])
    restrict_x(f, narrowed(f), narrowed(f, condition(f, "FREQUENCY")))


@fails(WR1, {(WR1, RESTRICTION)})
def unrelated_undefined_condition_restricted(f):
    f.prop("X", depends_on=[condition(f)])
    restrict_x(f, narrowed(f, "ELSEWHERE"))


@unknown(WR1)
@unknown(WR3)
def restricted_property_is_undefined(f):
    restrict_x(f, narrowed(f, condition(f)))


# Y stays undefined: as a condition it would break WR3, as anything else dependent_p_det.WR1.
@fails(WR2, {(WR2, RESTRICTION)})
def restriction_within_a_restriction(f):
    f.prop("X", depends_on=["Y"])
    restrict_x(f, f.context_restriction("Y", [narrowed(f, condition(f))]))


# Without depends_on, WR1 has nothing to compare with.
@fails(WR3, {(WR3, RESTRICTION)})
@unknown(WR1, {(WR3, RESTRICTION)})
def restricted_property_is_independent(f):
    f.prop("X")
    restrict_x(f, narrowed(f, condition(f)))


@fails(WR3, {(WR3, RESTRICTION)})
def restricted_property_is_a_condition(f):
    condition(f, "X")
    restrict_x(f, narrowed(f, condition(f)))


UNIQUE_ID = "unique_constraint_id.WR1"
FIRST_ID, SECOND_ID = "0999-1---TEST#04-FIRST#001", "0999-1---TEST#04-SECOND#001"


def two_classes(f, first, second):
    condition(f)
    f.item_class("ROOT", constraints=[first])
    f.item_class("SUB", "ROOT", constraints=[second])


@passes(UNIQUE_ID)
def different_identifiers(f):
    two_classes(f, narrowed(f, constraint_id=FIRST_ID), narrowed(f, constraint_id=SECOND_ID))


@passes(UNIQUE_ID)
def one_constraint_in_two_classes(f):
    shared = narrowed(f, constraint_id=FIRST_ID)
    two_classes(f, shared, shared)


@passes(UNIQUE_ID)
def identifier_used_as_a_reference(f):
    two_classes(f, narrowed(f, constraint_id=FIRST_ID), FIRST_ID)


@fails(UNIQUE_ID, {(UNIQUE_ID, "C_ROOT/integrity_constraint"), (UNIQUE_ID, "C_SUB/integrity_constraint")})
def equal_constraints_under_one_identifier(f):
    two_classes(f, narrowed(f, constraint_id=FIRST_ID), narrowed(f, constraint_id=FIRST_ID))


@fails(
    UNIQUE_ID,
    {(UNIQUE_ID, "C_ROOT/integrity_constraint"), (UNIQUE_ID, "C_SUB/configuration_control_constraint")},
)
def two_kinds_of_constraint_under_one_identifier(f):
    f.prop("X", domain=f.code_list("A", "B"))
    control = f.configuration_control([], [f.filter("X", "A")], FIRST_ID)
    two_classes(f, narrowed(f, constraint_id=FIRST_ID), control)


@unknown(UNIQUE_ID)
def no_identifiers(f):
    two_classes(f, narrowed(f), narrowed(f))
