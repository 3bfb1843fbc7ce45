"""Class-valued properties and their constant values: class.WR11 to WR13."""

from tests.rule_cases.registry import fails, passes, unknown


def root_with_class_valued_kind(f, domain=None, **attributes):
    f.prop("KIND", domain=domain or f.code_list("X", "Y"))
    f.item_class("ROOT", described_by=["KIND"], sub_class_properties=["KIND"], **attributes)


@passes("class.WR11")
@passes("class.WR11", edition=1, variant="edition_1")
def class_valued_property_is_listed(f):
    root_with_class_valued_kind(f)


@passes("class.WR11")
def case_of_class_declares_an_imported_property(f):
    root_with_class_valued_kind(f)
    f.case_of("CASE", ["ROOT"], ["KIND"], sub_class_properties=["KIND"])


@fails("class.WR11", {("class.WR11", "C_ROOT")})
def class_valued_property_is_only_visible(f):
    f.prop("KIND")
    f.item_class("ROOT", sub_class_properties=["KIND"])


@fails("class.WR11", {("class.WR11", "C_SUB")})
def class_valued_property_is_only_inherited(f):
    f.prop("KIND")
    f.item_class("ROOT", described_by=["KIND"])
    f.item_class("SUB", "ROOT", sub_class_properties=["KIND"])


@fails("class.WR11", {("class.WR11", "C_SUB")})
def undefined_superclass_is_no_excuse(f):
    f.prop("KIND", scope="ELSEWHERE")
    f.item_class("SUB", "ELSEWHERE", sub_class_properties=["KIND"])


@passes("class.WR12")
def value_assigned_in_the_declaring_class(f):
    root_with_class_valued_kind(f, class_constant_values={"KIND": "X"})


@passes("class.WR12")
@passes("class.WR12", edition=1, variant="edition_1")
def value_assigned_two_levels_down(f):
    root_with_class_valued_kind(f)
    f.item_class("SUB", "ROOT")
    f.item_class("LEAF", "SUB", class_constant_values={"KIND": "X"})


@fails("class.WR12", {("class.WR12", "C_SUB")})
def value_assigned_to_an_ordinary_property(f):
    f.prop("KIND")
    f.item_class("ROOT", described_by=["KIND"])
    f.item_class("SUB", "ROOT", class_constant_values={"KIND": "X"})


@fails("class.WR12", {("class.WR12", "C_ROOT")})
def value_assigned_above_the_declaring_class(f):
    f.prop("KIND")
    f.item_class("ROOT", class_constant_values={"KIND": "X"})
    f.item_class("SUB", "ROOT", ["KIND"], sub_class_properties=["KIND"])


@unknown("class.WR12")
def undefined_superclass_may_declare_the_property(f):
    f.prop("KIND", scope="ELSEWHERE")
    f.item_class("ROOT", "ELSEWHERE")
    f.item_class("SUB", "ROOT", class_constant_values={"KIND": "X"})


def compare_values(variant, domain, first, second):
    """Each value is built anew, so equal values never share an instance."""

    def assign(f, value):
        root_with_class_valued_kind(f, domain(f), class_constant_values={"KIND": first(f)})
        f.item_class("SUB", "ROOT", class_constant_values={"KIND": value(f)})

    @passes("class.WR13", variant=variant)
    def inherited_value_repeated(f):
        assign(f, first)

    @fails("class.WR13", {("class.WR13", "C_SUB")}, variant=variant)
    def inherited_value_changed(f):
        assign(f, second)


compare_values("code", lambda f: f.code_list("X", "Y"), lambda f: "X", lambda f: "Y")
compare_values("integer", lambda f: f.int_type(), lambda f: 1, lambda f: 2)
compare_values("real", lambda f: f.real_type(), lambda f: 1.5, lambda f: 1.25)
compare_values("boolean", lambda f: f.boolean_type(), lambda f: True, lambda f: False)
compare_values(
    "translated_string",
    lambda f: f.string_type("translatable_string_type"),
    lambda f: {"en": "screw", "de": "Schraube"},
    lambda f: {"en": "screw", "de": "Bolzen"},
)
compare_values(
    "levels",
    lambda f: f.level_type(),
    lambda f: f.level_value(minimum=1.5, maximum=2.5),
    lambda f: f.level_value(minimum=1.5, maximum=3.5),
)
compare_values(
    "list",
    lambda f: f.aggregate_type("list"),
    lambda f: f.aggregate_value("list", [1, 2]),
    lambda f: f.aggregate_value("list", [2, 1]),
)


@passes("class.WR13")
def siblings_assign_different_values(f):
    root_with_class_valued_kind(f)
    f.item_class("LEFT", "ROOT", class_constant_values={"KIND": "X"})
    f.item_class("RIGHT", "ROOT", class_constant_values={"KIND": "Y"})


@fails("class.WR13", {("class.WR13", "C_SUB"), ("class.WR13", "C_REPEATING")})
def only_classes_that_assign_are_blamed(f):
    root_with_class_valued_kind(f, class_constant_values={"KIND": "X"})
    f.item_class("SUB", "ROOT", class_constant_values={"KIND": "Y"})
    f.item_class("SILENT", "SUB")
    f.item_class("REPEATING", "SILENT", class_constant_values={"KIND": "Y"})


@fails("class.WR13", {("class.WR13", "C_SUB")})
def two_values_in_one_class(f):
    root_with_class_valued_kind(f)
    f.item_class("SUB", "ROOT", class_constant_values=[f.assignment("KIND", "X"), f.assignment("KIND", "Y")])


@fails("class.WR13", {("class.WR13", "C_SUB")})
def change_is_certain_although_the_chain_is_incomplete(f):
    root_with_class_valued_kind(f, superclass="ELSEWHERE", class_constant_values={"KIND": "X"})
    f.item_class("SUB", "ROOT", class_constant_values={"KIND": "Y"})


@unknown("class.WR13")
def undefined_superclass_may_assign_another_value(f):
    f.prop("KIND", scope="ELSEWHERE")
    f.item_class("SUB", "ELSEWHERE", class_constant_values={"KIND": "X"})
