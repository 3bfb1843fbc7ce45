"""What a categorization class must do without: categorization_class.WR1 to WR10."""

from tests.rule_cases.registry import fails, passes, unknown

WR1, WR2, WR3, WR4, WR5, WR6, WR7, WR8, WR9, WR10 = RULES = [
    f"categorization_class.WR{number}" for number in range(1, 11)
]


def on_group(*rules):
    return {(rule, "C_GROUP") for rule in rules}


def groups_above_a_described_class(f):
    f.categorization("TOP")
    f.categorization("OTHER")
    f.categorization("GROUP", categorization_class_superclasses=["TOP", "OTHER"])
    f.prop("COLOUR")
    f.named_type("SHADE")
    f.case_of("ROOT", ["GROUP"], described_by=["COLOUR"], defined_types=["SHADE"])


for rule in RULES:
    passes(rule)(groups_above_a_described_class)


@fails(WR1, on_group(WR1))
def item_class_among_the_parents(f):
    parents = [f.categorization("TOP"), f.item_class("ROOT")]
    f.categorization("GROUP", categorization_class_superclasses=parents)


@unknown(WR1)
def undefined_parent(f):
    f.categorization("GROUP", categorization_class_superclasses=["ELSEWHERE"])


@fails(WR2, on_group(WR2))
def superclass_is_an_item_class(f):
    f.categorization("GROUP", f.item_class("ROOT"))


@fails(WR2, on_group(WR2))
def superclass_is_a_categorization_class(f):
    f.categorization("GROUP", f.categorization("TOP"))


@fails(WR2, on_group(WR2))
@unknown(WR6, on_group(WR2))
@unknown(WR9, on_group(WR2))
@unknown(WR10, on_group(WR2))
def superclass_is_undefined(f):
    f.categorization("GROUP", "ELSEWHERE")


@fails(WR3, on_group(WR3, WR6, WR9))
def own_property_listed(f):
    f.categorization("GROUP", described_by=[f.prop("COLOUR", scope="GROUP")])


@fails(WR3, on_group(WR3, "class.WR2"))
def foreign_property_listed(f):
    f.categorization("GROUP", described_by=[f.property_bsu("COLOUR", scope="ELSEWHERE")])


@fails(WR4, on_group(WR4, WR10))
def own_type_listed(f):
    f.categorization("GROUP", defined_types=[f.named_type("SHADE", scope="GROUP")])


@fails(WR5, on_group(WR5))
def constraint_by_identifier(f):
    f.categorization("GROUP", constraints=["0999-1---TEST#04-LIMIT#001"])


@fails(WR5, on_group(WR5))
def configuration_control(f):
    f.prop("THREAD", domain=f.code_list("METRIC", "INCH"))
    f.item_class("ROOT")
    f.categorization("GROUP", constraints=[f.configuration_control([], [f.filter("THREAD", "METRIC")])])


@fails(WR6, on_group(WR6, WR9))
@fails(WR9, on_group(WR6, WR9))
def name_scope_of_a_property(f):
    f.prop("COLOUR", scope="GROUP")
    f.categorization("GROUP")


@fails(WR6, on_group(WR2, WR6, WR9))
def property_visible_through_a_superclass(f):
    f.prop("COLOUR")
    f.categorization("GROUP", f.item_class("ROOT"))


@fails(WR9, {(WR6, "C_TOP"), (WR9, "C_TOP")})
def visibility_does_not_follow_categorization(f):
    f.prop("COLOUR", scope="TOP")
    f.categorization("GROUP", categorization_class_superclasses=[f.categorization("TOP")])


@fails(WR7, on_group(WR7, "class.WR11"))
def class_valued_property(f):
    f.item_class("ROOT", described_by=[f.prop("KIND")])
    f.categorization("GROUP", sub_class_properties=["KIND"])


@fails(WR8, on_group(WR8, "class.WR12"))
def constant_value(f):
    f.item_class("ROOT", described_by=[f.prop("KIND")], sub_class_properties=["KIND"])
    f.categorization("GROUP", class_constant_values={"KIND": "X"})


@fails(WR10, on_group(WR10))
def name_scope_of_a_type(f):
    f.named_type("SHADE", scope="GROUP")
    f.categorization("GROUP")


@fails(WR10, on_group(WR2, WR10))
def type_visible_through_a_superclass(f):
    f.named_type("SHADE")
    f.categorization("GROUP", f.item_class("ROOT"))
