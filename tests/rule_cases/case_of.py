"""Case-of classes and the class values they take over: item_class_case_of.WR1 to WR7."""

from tests.rule_cases.registry import fails, passes, unknown

WR1, WR2, WR3, WR4, WR5, WR6, WR7 = (f"item_class_case_of.WR{number}" for number in range(1, 8))


def on_case(*rules):
    return {(rule, "C_CASE") for rule in rules}


def class_values(class_valued, value):
    return {
        "sub_class_properties": ["KIND"] if class_valued else [],
        "class_constant_values": {"KIND": value} if value else {},
    }


def source(f, *, class_valued=True, value=None, superclass=None):
    f.prop("KIND", scope="SOURCE", domain=f.code_list("X", "Y"))
    f.item_class("SOURCE", superclass, ["KIND"], **class_values(class_valued, value))


def importer(f, *, class_valued=True, value=None, superclass=None, sources=("SOURCE",), code="CASE"):
    f.case_of(code, sources, ["KIND"], superclass, **class_values(class_valued, value))


def undefined_source(f):
    f.property_bsu("KIND", scope="SOURCE")


@passes(WR1)
def superclass_is_an_item_class_or_a_case_of_class(f):
    f.item_class("SOURCE")
    f.item_class("ROOT")
    f.case_of("CASE", ["SOURCE"], superclass="ROOT")
    f.case_of("SUB", ["SOURCE"], superclass="CASE")


@passes(WR1, edition=1)
def superclass_is_a_component_class(f):
    f.item_class("SOURCE")
    f.item_class("ROOT", entity="component_class")
    f.case_of("CASE", ["SOURCE"], superclass="ROOT")


@fails(WR1, on_case(WR1))
def superclass_is_a_categorization_class(f):
    f.item_class("SOURCE")
    f.categorization("GROUP")
    f.case_of("CASE", ["SOURCE"], superclass="GROUP")


@unknown(WR1)
def superclass_is_undefined(f):
    f.item_class("SOURCE")
    f.case_of("CASE", ["SOURCE"], superclass="ELSEWHERE")


@passes(WR2)
@passes(WR2, edition=1, variant="edition_1")
def case_of_an_item_class_and_a_case_of_class(f):
    f.item_class("SOURCE")
    f.case_of("MIDDLE", ["SOURCE"])
    f.case_of("CASE", ["SOURCE", "MIDDLE"])


@passes(WR2)
def case_of_a_categorization_class(f):
    f.categorization("GROUP")
    f.case_of("CASE", ["GROUP"])


# Only edition 1 has classes that are neither item nor categorization classes.
@fails(WR2, on_case(WR2), edition=1)
def case_of_a_functional_view_class(f):
    identity = [f.class_bsu("VIEW"), None, "001"]
    texts = [f.names("view"), f.prose("definition of view"), None, None, None]
    tree = [None, (), ()]
    f.add("FUNCTIONAL_VIEW_CLASS", *identity, *texts, *tree, None, (), ())
    f.case_of("CASE", ["VIEW"])


@unknown(WR2)
def case_of_an_undefined_class(f):
    f.case_of("CASE", ["ELSEWHERE"])


@passes(WR3)
def class_valued_properties_listed_and_imported(f):
    source(f)
    f.prop("GRADE", scope="CASE")
    f.case_of("CASE", ["SOURCE"], ["KIND"], described_by=["GRADE"], sub_class_properties=["KIND", "GRADE"])


@fails(WR3, on_case(WR3))
def class_valued_property_is_not_imported(f):
    source(f)
    f.case_of("CASE", ["SOURCE"], sub_class_properties=["KIND"])


@fails(WR3, on_case(WR3))
def class_valued_property_is_only_inherited(f):
    f.prop("GRADE")
    f.item_class("ROOT", described_by=["GRADE"])
    f.item_class("SOURCE")
    f.case_of("CASE", ["SOURCE"], superclass="ROOT", sub_class_properties=["GRADE"])


@passes(WR4)
def class_valued_above_the_source(f):
    source(f)
    f.item_class("SUB", "SOURCE")
    importer(f, sources=["SUB"])


@passes(WR4)
def only_visible_in_the_source(f):
    f.prop("KIND", scope="SOURCE")
    f.item_class("SOURCE")
    importer(f)


@fails(WR4, on_case(WR4))
def ordinary_property_becomes_class_valued(f):
    source(f, class_valued=False)
    importer(f)


@fails(WR4, on_case(WR4))
def class_valued_in_only_one_of_two_sources(f):
    f.prop("KIND")
    f.item_class("ROOT")
    f.item_class("LEFT", "ROOT", ["KIND"], sub_class_properties=["KIND"])
    f.item_class("RIGHT", "ROOT", ["KIND"])
    importer(f, sources=["LEFT", "RIGHT"])


@unknown(WR4)
def chain_of_the_source_leaves_the_file(f):
    source(f, class_valued=False, superclass="ELSEWHERE")
    importer(f)


@unknown(WR4)
@unknown(WR5)
@unknown(WR7)
def value_for_a_property_of_an_undefined_source(f):
    undefined_source(f)
    importer(f, value="X")


@passes(WR5)
@passes(WR7)
@passes(WR7, edition=1, variant="edition_1")
def value_of_the_source_repeated(f):
    source(f, value="X")
    importer(f, value="X")


@passes(WR5)
def source_leaves_the_value_open(f):
    source(f)
    importer(f, value="Y")


@fails(WR5, on_case(WR5, WR7))
@fails(WR7, on_case(WR5, WR7))
def value_of_the_source_changed(f):
    source(f, value="X")
    importer(f, value="Y")


@fails(WR5, on_case(WR5, WR7))
def value_inherited_by_the_source_changed(f):
    source(f, value="X")
    f.item_class("SUB", "SOURCE")
    importer(f, value="Y", sources=["SUB"])


@fails(WR5, on_case(WR5, WR7))
def two_sources_disagree(f):
    source(f)
    f.item_class("LEFT", "SOURCE", class_constant_values={"KIND": "X"})
    f.item_class("RIGHT", "SOURCE", class_constant_values={"KIND": "Y"})
    importer(f, value="X", sources=["LEFT", "RIGHT"])


# WR5 waits for the whole chain of the source; WR7 does not.
@unknown(WR5, on_case(WR7))
def value_changed_while_the_chain_of_the_source_is_incomplete(f):
    source(f, value="X", superclass="ELSEWHERE")
    importer(f, value="Y")


@passes(WR6)
def stays_class_valued(f):
    source(f)
    importer(f)


@passes(WR6)
def class_valued_through_the_superclass(f):
    source(f)
    importer(f, code="PARENT")
    importer(f, class_valued=False, superclass="PARENT")


@passes(WR6)
def ordinary_property_stays_ordinary(f):
    source(f, class_valued=False)
    importer(f, class_valued=False)


@fails(WR6, on_case(WR6))
def class_valued_property_becomes_ordinary(f):
    source(f)
    importer(f, class_valued=False)


@fails(WR6, on_case(WR6))
def class_valued_above_the_source_becomes_ordinary(f):
    source(f, superclass="ELSEWHERE")
    f.item_class("SUB", "SOURCE")
    importer(f, class_valued=False, sources=["SUB"])


@fails(WR6, on_case(WR6, WR7), warnings={WR7})
def declaration_and_value_both_dropped(f):
    source(f, value="X")
    importer(f, class_valued=False)


@unknown(WR6)
def undefined_superclass_may_declare_the_property(f):
    source(f)
    importer(f, class_valued=False, superclass="ELSEWHERE")


@unknown(WR6)
def undefined_source_may_declare_the_property(f):
    undefined_source(f)
    importer(f, class_valued=False)


@passes(WR7)
def value_comes_from_the_superclass(f):
    source(f, value="X")
    importer(f, value="X", code="PARENT")
    importer(f, superclass="PARENT")


@passes(WR7)
def valued_property_is_not_imported(f):
    source(f, value="X")
    f.case_of("CASE", ["SOURCE"])


@fails(WR7, on_case(WR7), warnings={WR7})
def value_of_the_source_missing(f):
    source(f, value="X")
    importer(f)


@fails(WR7, on_case(WR7), warnings={WR7})
def value_inherited_by_the_source_missing(f):
    source(f, value="X")
    f.item_class("SUB", "SOURCE")
    importer(f, sources=["SUB"])


# WR5 looks at imported properties only.
@fails(WR7, on_case(WR7))
def inherited_property_differs_from_the_source(f):
    source(f)
    f.item_class("SIBLING", "SOURCE", class_constant_values={"KIND": "X"})
    f.case_of("CASE", ["SIBLING"], superclass="SOURCE", class_constant_values={"KIND": "Y"})


@unknown(WR7)
def undefined_superclass_may_assign_the_value(f):
    source(f, value="X")
    importer(f, superclass="ELSEWHERE")
