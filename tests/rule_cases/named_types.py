"""Where a named type may be listed and used."""

from tests.rule_cases.registry import fails, passes, unknown

SCOPE = "data_type_bsu.WR1"
USAGE = "allowed_named_type_usage_rule.WR1"


@passes(SCOPE)
def listed_in_the_scope_and_beneath_it(f):
    f.item_class("ROOT", defined_types=[f.named_type("SHADE")])
    f.item_class("SUB", "ROOT")
    f.item_class("LEAF", "SUB", defined_types=[f.named_type("GRADE")])


@passes(SCOPE)
def imported_outside_the_scope(f):
    f.item_class("ROOT", defined_types=[f.named_type("SHADE")])
    f.case_of("CASE", ["ROOT"], imported_types=["SHADE"])


@fails(SCOPE, {(SCOPE, "T_SHADE"), ("class.WR3", "C_ROOT")})
def listed_above_the_scope(f):
    f.item_class("ROOT", defined_types=[f.named_type("SHADE", scope="SUB")])
    f.item_class("SUB", "ROOT")


@fails(SCOPE, {(SCOPE, "T_SHADE"), ("class.WR3", "C_OTHER")})
def only_the_second_listing_is_outside_the_scope(f):
    f.item_class("ROOT", defined_types=[f.named_type("SHADE")])
    f.item_class("OTHER", defined_types=["SHADE"])


@unknown(SCOPE)
def listed_nowhere(f):
    f.named_type("SHADE")
    f.item_class("ROOT")


@unknown(SCOPE)
def scope_is_the_undefined_superclass(f):
    f.item_class("SUB", "ELSEWHERE", defined_types=[f.named_type("SHADE", scope="ELSEWHERE")])


@unknown(SCOPE)
def chain_leaves_the_file_before_meeting_the_scope(f):
    f.item_class("ROOT")
    f.item_class("SUB", "ELSEWHERE", defined_types=[f.named_type("SHADE")])


def colour(f, scope="ROOT"):
    return f.prop("COLOUR", scope, f.type_reference(f.named_type("SHADE")))


@passes(USAGE)
@passes(USAGE, edition=1, variant="edition_1")
def type_listed_by_the_same_class(f):
    f.item_class("ROOT", described_by=[colour(f)], defined_types=["SHADE"])


@passes(USAGE)
def type_inherited(f):
    f.item_class("SUB", "ROOT", [colour(f)])
    f.item_class("ROOT", defined_types=["SHADE"])


@passes(USAGE)
def type_imported(f):
    f.case_of("CASE", ["ROOT"], described_by=[colour(f, "CASE")], imported_types=["SHADE"])
    f.item_class("ROOT", defined_types=["SHADE"])


@passes(USAGE)
def property_imported_without_its_type(f):
    f.item_class("ROOT", described_by=[colour(f)], defined_types=["SHADE"])
    f.case_of("CASE", ["ROOT"], ["COLOUR"])


@passes(USAGE)
def property_only_visible(f):
    colour(f)
    f.item_class("ROOT")


@fails(USAGE, {(USAGE, "C_ROOT")})
def type_only_visible(f):
    f.item_class("ROOT", described_by=[colour(f)])
    f.item_class("SUB", "ROOT")


@fails(USAGE, {(USAGE, "C_ROOT")})
def type_applicable_only_in_a_subclass(f):
    f.item_class("ROOT", described_by=[colour(f)])
    f.item_class("SUB", "ROOT", defined_types=["SHADE"])


@fails(USAGE, {(USAGE, "C_ROOT")})
def undefined_type_that_a_complete_class_lacks(f):
    f.item_class("ROOT", described_by=[f.prop("COLOUR", domain=f.type_reference("SHADE"))])


@unknown(USAGE)
def undefined_superclass_may_list_the_type(f):
    f.item_class("ROOT", "ELSEWHERE", [colour(f)])


@unknown(USAGE)
def listed_property_is_undefined(f):
    f.item_class("ROOT", described_by=["COLOUR"])
