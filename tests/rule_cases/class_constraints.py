"""Which properties the constraints of a class may mention: class.WR8 and WR9."""

from tests.rule_cases.registry import fails, passes, unknown


def thread_follows(f, *preconditions):
    for code in (*preconditions, "THREAD"):
        f.prop(code, domain=f.code_list("METRIC", "INCH"))
    filters = [f.filter(code, "METRIC") for code in preconditions]
    return f.configuration_control(filters, [f.filter("THREAD", "METRIC")])


@passes("class.WR8")
def preconditions_listed_and_inherited(f):
    f.item_class("ROOT", described_by=["SYSTEM"])
    f.item_class("SUB", "ROOT", ["GAUGE"], constraints=[thread_follows(f, "SYSTEM", "GAUGE")])


@passes("class.WR8")
def precondition_imported(f):
    f.item_class("ROOT", described_by=["SYSTEM"])
    f.case_of("CASE", ["ROOT"], ["SYSTEM"], constraints=[thread_follows(f, "SYSTEM")])


@passes("class.WR8")
def postcondition_alone_needs_nothing_applicable(f):
    f.item_class("ROOT")
    f.item_class("ASSEMBLY", constraints=[thread_follows(f)])


@fails("class.WR8", {("class.WR8", "C_SUB")})
def one_precondition_only_visible(f):
    f.item_class("ROOT", described_by=["SYSTEM"])
    f.item_class("SUB", "ROOT", constraints=[thread_follows(f, "SYSTEM", "GAUGE")])
    f.item_class("LEAF", "SUB")


@unknown("class.WR8")
def undefined_superclass_may_list_the_precondition(f):
    f.item_class("ROOT", "ELSEWHERE", constraints=[thread_follows(f, "SYSTEM")])


def short_colour(f, scope="ROOT"):
    f.prop("COLOUR", scope=scope)
    return f.integrity_constraint("COLOUR", f.string_size(1, 8))


@passes("class.WR9")
def constrained_property_only_visible(f):
    f.item_class("ROOT")
    f.item_class("SUB", "ROOT", constraints=[short_colour(f)])


@passes("class.WR9")
def constrained_property_applicable_without_being_visible(f):
    f.item_class("ROOT", described_by=["COLOUR"])
    f.case_of("CASE", ["ROOT"], ["COLOUR"])
    f.item_class("SUB", "CASE", constraints=[short_colour(f)])


@fails("class.WR9", {("class.WR9", "C_SUB")})
def constrained_property_belongs_to_a_sibling(f):
    constraint = short_colour(f, scope="SIBLING")
    f.item_class("ROOT")
    f.item_class("SIBLING", "ROOT", ["COLOUR"])
    f.item_class("SUB", "ROOT", constraints=[constraint])
    f.item_class("LEAF", "SUB")


@fails("class.WR9", {("class.WR9", "C_CASE")})
def constrained_property_of_the_source_is_not_imported(f):
    f.item_class("ROOT", described_by=["COLOUR"])
    f.case_of("CASE", ["ROOT"], constraints=[short_colour(f)])


@fails("class.WR9", {("class.WR9", "C_OTHER")})
def context_restriction_on_a_foreign_property(f):
    f.prop("TEMPERATURE", domain=f.real_type(), kind="condition_det")
    f.prop("RESISTANCE", depends_on=["TEMPERATURE"])
    room_temperature = f.integrity_constraint("TEMPERATURE", f.range(18.5, 25.5))
    f.item_class("ROOT", described_by=["RESISTANCE", "TEMPERATURE"])
    f.item_class("OTHER", constraints=[f.context_restriction("RESISTANCE", [room_temperature])])


@unknown("class.WR9")
def constrained_property_may_come_from_the_undefined_superclass(f):
    f.item_class("ROOT")
    f.item_class("SUB", "ELSEWHERE", constraints=[short_colour(f)])


@unknown("class.WR9")
def constraint_known_only_by_identifier(f):
    f.item_class("ROOT", constraints=["0999-1#04-LIMIT#001"])
