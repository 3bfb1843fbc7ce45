"""Identifiers and name scopes of properties: property_bsu.UR1 and WR1."""

from tests.rule_cases.registry import fails, passes, unknown

DUPLICATE = {("property_bsu.UR1", "P_COLOUR")}


def another_colour(f, scope, version="001"):
    # File.property_bsu would hand back the first instance.
    return f.add("PROPERTY_BSU", "COLOUR", version, f.class_bsu(scope))


@passes("property_bsu.UR1")
def one_code_in_two_versions(f):
    f.item_class("ROOT")
    f.prop("COLOUR")
    f.prop(another_colour(f, "ROOT", version="002"))


@passes("property_bsu.UR1")
def one_code_from_two_suppliers(f):
    f.item_class("ROOT")
    f.prop("COLOUR")
    f.prop(another_colour(f, f.item_class(f.class_bsu("FOREIGN", supplier="0999/1///OTHER"))))


@passes("property_bsu.UR1")
def class_property_and_type_share_a_code(f):
    f.prop("COLOUR", scope="COLOUR")
    f.named_type("COLOUR", scope="COLOUR")
    f.item_class("COLOUR", described_by=["COLOUR"], defined_types=["COLOUR"])


@passes("property_bsu.UR1", edition=1)
def edition_1_keeps_name_scopes_apart(f):
    f.item_class("ROOT")
    f.item_class("LEFT", "ROOT", [f.prop("COLOUR", scope="LEFT")])
    f.item_class("RIGHT", "ROOT", [f.prop(another_colour(f, "RIGHT"), domain=f.int_type())])


@fails("property_bsu.UR1", DUPLICATE)
@fails("property_bsu.UR1", DUPLICATE, edition=1, variant="edition_1")
def one_identifier_twice_in_a_name_scope(f):
    f.item_class("ROOT")
    f.prop("COLOUR")
    another_colour(f, "ROOT")


@fails("property_bsu.UR1", DUPLICATE)
def one_identifier_in_two_name_scopes(f):
    f.item_class("LEFT")
    f.item_class("RIGHT")
    f.prop("COLOUR", scope="LEFT")
    another_colour(f, "RIGHT")


@passes("property_bsu.WR1")
def listed_in_the_scope_and_beneath_it(f):
    f.prop("COLOUR")
    f.prop("SIZE")
    f.item_class("ROOT", described_by=["COLOUR"])
    f.item_class("SUB", "ROOT")
    f.item_class("LEAF", "SUB", ["SIZE"])


@passes("property_bsu.WR1")
def imported_outside_the_scope(f):
    f.prop("COLOUR")
    f.item_class("ROOT", described_by=["COLOUR"])
    f.case_of("CASE", ["ROOT"], ["COLOUR"])


@fails("property_bsu.WR1", {("property_bsu.WR1", "P_COLOUR"), ("class.WR2", "C_ROOT")})
def listed_above_the_scope(f):
    f.prop("COLOUR", scope="SUB")
    f.item_class("ROOT", described_by=["COLOUR"])
    f.item_class("SUB", "ROOT")


@fails("property_bsu.WR1", {("property_bsu.WR1", "P_COLOUR"), ("class.WR2", "C_OTHER")})
def undefined_property_listed_inside_and_outside_the_scope(f):
    f.item_class("ROOT", described_by=["COLOUR"])
    f.item_class("OTHER", described_by=["COLOUR"])


@unknown("property_bsu.WR1")
def scope_is_the_undefined_superclass(f):
    f.prop("COLOUR", scope="ELSEWHERE")
    f.item_class("SUB", "ELSEWHERE", ["COLOUR"])


@unknown("property_bsu.WR1")
def chain_leaves_the_file_before_meeting_the_scope(f):
    f.prop("COLOUR")
    f.item_class("ROOT")
    f.item_class("SUB", "ELSEWHERE", ["COLOUR"])
