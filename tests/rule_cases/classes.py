"""The class tree, what is visible and applicable in it, and keywords: class.WR1 to WR6 and WR10."""

from tests.rule_cases.registry import fails, passes, unknown


def in_cycle(*codes):
    return {("class.WR1", f"C_{code}") for code in codes}


@passes("class.WR1")
@passes("class.WR1", edition=1, variant="edition_1")
def branching_tree(f):
    f.item_class("ROOT")
    f.item_class("LEFT", "ROOT")
    f.item_class("RIGHT", "ROOT")
    f.item_class("LEAF", "LEFT")


@passes("class.WR1")
def classes_that_are_cases_of_each_other(f):
    f.case_of("A", ["B"])
    f.case_of("B", ["A"])


@unknown("class.WR1")
def chain_leaves_the_file(f):
    f.item_class("ROOT", "ELSEWHERE")
    f.item_class("SUB", "ROOT")


@fails("class.WR1", in_cycle("A"))
def own_superclass(f):
    f.item_class("A", "A")


@fails("class.WR1", in_cycle("A", "B", "C"))
@fails("class.WR1", in_cycle("A", "B", "C"), edition=1, variant="edition_1")
def cycle_of_three_beside_a_sound_tree(f):
    f.item_class("ROOT")
    f.item_class("A", "B")
    f.item_class("B", "C")
    f.item_class("C", "A")


@fails("class.WR1", in_cycle("A", "B", "SUB", "LEAF"))
def classes_beneath_a_cycle(f):
    f.item_class("A", "B")
    f.item_class("B", "A")
    f.item_class("SUB", "A")
    f.item_class("LEAF", "SUB")


@fails("class.WR1", in_cycle("A", "B"))
def cycle_does_not_make_a_class_inherit_from_itself(f):
    f.prop("COLOUR", scope="B")
    f.named_type("SHADE", scope="B")
    f.item_class("A", "B", ["COLOUR"], defined_types=["SHADE"])
    f.item_class("B", "A")


@fails("class.WR1", in_cycle("A", "B"))
def cycle_with_class_values(f):
    f.prop("KIND", scope="A", domain=f.code_list("X", "Y"))
    f.item_class("A", "B", ["KIND"], sub_class_properties=["KIND"])
    f.item_class("B", "A", class_constant_values={"KIND": "X"})


@passes("class.WR2")
def properties_scoped_in_the_class_and_above(f):
    f.prop("COLOUR")
    f.prop("SIZE", scope="LEAF")
    f.item_class("ROOT")
    f.item_class("SUB", "ROOT")
    f.item_class("LEAF", "SUB", ["COLOUR", "SIZE"])


NOT_VISIBLE_IN_SUB = {("class.WR2", "C_SUB"), ("property_bsu.WR1", "P_COLOUR")}


@fails("class.WR2", NOT_VISIBLE_IN_SUB)
@fails("class.WR2", NOT_VISIBLE_IN_SUB, edition=1, variant="edition_1")
def property_scoped_in_a_sibling(f):
    f.prop("COLOUR", scope="SIBLING")
    f.item_class("ROOT")
    f.item_class("SIBLING", "ROOT")
    f.item_class("SUB", "ROOT", ["COLOUR"])


@fails("class.WR2", NOT_VISIBLE_IN_SUB)
def case_of_does_not_make_a_property_visible(f):
    f.prop("COLOUR")
    f.item_class("ROOT")
    f.case_of("SUB", ["ROOT"], described_by=["COLOUR"])


# The chain is complete without the scope, while property_bsu.WR1 needs the scope's definition.
@fails("class.WR2", {("class.WR2", "C_ROOT")})
def property_scoped_in_an_undefined_class(f):
    f.prop("COLOUR", scope="ELSEWHERE")
    f.item_class("ROOT", described_by=["COLOUR"])


@unknown("class.WR2")
def scope_may_lie_above_the_undefined_superclass(f):
    f.prop("COLOUR", scope="OTHER")
    f.item_class("OTHER")
    f.item_class("ROOT", "ELSEWHERE")
    f.item_class("SUB", "ROOT", ["COLOUR"])


@passes("class.WR3")
def types_scoped_in_the_class_and_above(f):
    f.named_type("SHADE")
    f.named_type("GRADE", scope="SUB")
    f.item_class("ROOT")
    f.item_class("SUB", "ROOT", defined_types=["SHADE", "GRADE"])


@fails("class.WR3", {("class.WR3", "C_SUB"), ("data_type_bsu.WR1", "T_SHADE")})
def type_scoped_in_a_sibling(f):
    f.named_type("SHADE", scope="SIBLING")
    f.item_class("ROOT")
    f.item_class("SIBLING", "ROOT")
    f.item_class("SUB", "ROOT", defined_types=["SHADE"])


@fails("class.WR3", {("class.WR3", "C_ROOT")})
def type_scoped_in_an_undefined_class(f):
    f.named_type("SHADE", scope="ELSEWHERE")
    f.item_class("ROOT", defined_types=["SHADE"])


@unknown("class.WR3")
def type_scope_may_lie_above_the_undefined_superclass(f):
    f.named_type("SHADE", scope="OTHER")
    f.item_class("OTHER")
    f.item_class("SUB", "ELSEWHERE", defined_types=["SHADE"])


@passes("class.WR4")
def siblings_list_the_same_property(f):
    f.prop("COLOUR")
    f.item_class("ROOT")
    f.item_class("LEFT", "ROOT", ["COLOUR"])
    f.item_class("RIGHT", "ROOT", ["COLOUR"])


@passes("class.WR4")
def case_of_class_lists_a_property_of_its_source(f):
    f.prop("COLOUR")
    f.item_class("ROOT")
    f.item_class("SOURCE", "ROOT", ["COLOUR"])
    f.case_of("CASE", ["SOURCE"], superclass="ROOT", described_by=["COLOUR"])


@fails("class.WR4", {("class.WR4", "C_SUB")})
def inherited_property_listed_again(f):
    f.prop("COLOUR")
    f.item_class("ROOT", described_by=["COLOUR"])
    f.item_class("SUB", "ROOT", ["COLOUR"])
    f.item_class("LEAF", "SUB")


@fails("class.WR4", {("class.WR4", "C_LEAF")})
def repeat_is_certain_although_the_chain_is_incomplete(f):
    f.prop("COLOUR")
    f.item_class("ROOT", "ELSEWHERE", ["COLOUR"])
    f.item_class("SUB", "ROOT")
    f.item_class("LEAF", "SUB", ["COLOUR"])


@fails("class.WR4", {("class.WR4", "C_SUB")})
def property_imported_by_the_superclass_listed_again(f):
    f.prop("COLOUR")
    f.item_class("ROOT")
    f.item_class("SOURCE", "ROOT", ["COLOUR"])
    f.case_of("CASE", ["SOURCE"], ["COLOUR"], superclass="ROOT")
    f.item_class("SUB", "CASE", ["COLOUR"])


@fails("class.WR4", {("class.WR4", "C_SUB")} | in_cycle("A", "B", "SUB"))
def property_repeated_beneath_a_cycle(f):
    f.prop("COLOUR", scope="A")
    f.item_class("A", "B", ["COLOUR"])
    f.item_class("B", "A")
    f.item_class("SUB", "B", ["COLOUR"])


@unknown("class.WR4")
def undefined_superclass_may_list_the_property(f):
    f.prop("COLOUR", scope="ELSEWHERE")
    f.item_class("SUB", "ELSEWHERE", ["COLOUR"])


def resistance_depending_on(f, *conditions):
    for condition in conditions:
        f.prop(condition, kind="condition_det")
    f.prop("RESISTANCE", depends_on=conditions)


@passes("class.WR5")
@passes("class.WR5", edition=1, variant="edition_1")
def conditions_listed_and_inherited(f):
    resistance_depending_on(f, "TEMPERATURE", "FREQUENCY")
    f.item_class("ROOT", described_by=["TEMPERATURE"])
    f.item_class("SUB", "ROOT", ["RESISTANCE", "FREQUENCY"])


@passes("class.WR5")
def condition_imported(f):
    resistance_depending_on(f, "TEMPERATURE")
    f.item_class("ROOT")
    f.item_class("SOURCE", "ROOT", ["TEMPERATURE"])
    f.case_of("CASE", ["SOURCE"], ["TEMPERATURE"], superclass="ROOT", described_by=["RESISTANCE"])


@passes("class.WR5")
def dependent_property_imported_without_its_condition(f):
    resistance_depending_on(f, "TEMPERATURE")
    f.item_class("ROOT", described_by=["RESISTANCE", "TEMPERATURE"])
    f.case_of("CASE", ["ROOT"], ["RESISTANCE"])


@fails("class.WR5", {("class.WR5", "C_ROOT")})
@fails("class.WR5", {("class.WR5", "C_ROOT")}, warnings={"class.WR5"}, edition=1, variant="edition_1")
def one_condition_only_visible(f):
    resistance_depending_on(f, "TEMPERATURE", "FREQUENCY")
    f.item_class("ROOT", described_by=["RESISTANCE", "TEMPERATURE"])
    f.item_class("SUB", "ROOT")


@fails("class.WR5", {("class.WR5", "C_ROOT")})
def condition_applicable_only_in_a_subclass(f):
    resistance_depending_on(f, "TEMPERATURE")
    f.item_class("ROOT", described_by=["RESISTANCE"])
    f.item_class("SUB", "ROOT", ["TEMPERATURE"])


@unknown("class.WR5")
def undefined_superclass_may_list_the_condition(f):
    resistance_depending_on(f, "TEMPERATURE")
    f.item_class("ROOT", "ELSEWHERE", ["RESISTANCE"])


@unknown("class.WR5")
def listed_property_is_undefined(f):
    f.item_class("ROOT", described_by=["RESISTANCE"])


@passes("class.WR6")
def siblings_define_the_same_type(f):
    f.named_type("SHADE")
    f.item_class("ROOT")
    f.item_class("LEFT", "ROOT", defined_types=["SHADE"])
    f.item_class("RIGHT", "ROOT", defined_types=["SHADE"])


@fails("class.WR6", {("class.WR6", "C_LEAF")})
def inherited_type_listed_again(f):
    f.named_type("SHADE")
    f.item_class("ROOT", defined_types=["SHADE"])
    f.item_class("SUB", "ROOT")
    f.item_class("LEAF", "SUB", defined_types=["SHADE"])


@fails("class.WR6", {("class.WR6", "C_SUB")})
def type_imported_by_the_superclass_listed_again(f):
    f.named_type("SHADE")
    f.item_class("ROOT")
    f.item_class("SOURCE", "ROOT", defined_types=["SHADE"])
    f.case_of("CASE", ["SOURCE"], superclass="ROOT", imported_types=["SHADE"])
    f.item_class("SUB", "CASE", defined_types=["SHADE"])


@fails("class.WR6", {("class.WR6", "C_SUB")} | in_cycle("A", "B", "SUB"))
def type_repeated_beneath_a_cycle(f):
    f.named_type("SHADE", scope="A")
    f.item_class("A", "B", defined_types=["SHADE"])
    f.item_class("B", "A")
    f.item_class("SUB", "B", defined_types=["SHADE"])


@unknown("class.WR6")
def undefined_superclass_may_list_the_type(f):
    f.named_type("SHADE", scope="ELSEWHERE")
    f.item_class("SUB", "ELSEWHERE", defined_types=["SHADE"])


@passes("class.WR10")
@passes("class.WR10", language="en", variant="global_language")
def no_keyword_has_a_language(f):
    f.item_class("ROOT", keywords=["bolt", "screw"])


@passes("class.WR10")
@passes("class.WR10", language="en", variant="global_language")
def every_keyword_has_a_language(f):
    keywords = [f.label_with_language("screw", "en"), f.label_with_language("Schraube", "de")]
    f.item_class("ROOT", keywords=keywords)


# A global language gives both keywords the same tag, and the fault must still show.
@fails("class.WR10", {("class.WR10", "C_ROOT")})
@fails("class.WR10", {("class.WR10", "C_ROOT")}, language="en", variant="global_language")
def keywords_with_and_without_a_language(f):
    f.item_class("ROOT", keywords=["bolt", f.label_with_language("screw", "en")])
