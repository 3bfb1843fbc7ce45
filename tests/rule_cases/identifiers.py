"""Codes, versions and revisions, and the uniqueness of the identifiers made from them."""

from tests.builder import DERIVED
from tests.rule_cases.holders import property_x
from tests.rule_cases.registry import fails, passes, tabulate

OTHER_SUPPLIER = "0999/1///OTHER"


def a_class(f, code="X", version="001", **attributes):
    f.item_class(f.class_bsu(code, version), **attributes)


def a_property(f, code="X", version="001", **attributes):
    f.prop(f.property_bsu(code, version=version), **attributes)
    f.item_class("ROOT")


def a_named_type(f, code="X", version="001", **attributes):
    f.named_type(f.type_bsu(code, version=version), **attributes)
    f.item_class("ROOT")


def a_document(f, code="X", version="001"):
    document = f.add("DOCUMENT_BSU", code, version, f.class_bsu("ROOT"))
    property_x(f, figure=f.add("REFERENCED_GRAPHICS", document))


def a_dictionary(f, code="X", version="001", revision="001"):
    f.dictionary_identification(code, version, revision)


def a_supplier(f, code=OTHER_SUPPLIER, **attributes):
    f.supplier_element(code, **attributes)


def a_translation(f, revision):
    translation = f.translation_data(f.language("de"), revision)
    a_class(f, administration=f.administration(f.language("en"), translation))


def an_undefined_class(f, code):
    f.item_class("SUB", code)


CODE_HOLDERS = {
    a_class: "C_{}",
    an_undefined_class: "C_{}",
    a_property: "P_{}",
    a_named_type: "T_{}",
    a_document: "D_{}",
    a_supplier: "S",
}
FAULTY_CODES = {"code_type.WR1": "A#B", "code_type.WR2": "A B", "code_type.WR3": ""}

for rule, code in FAULTY_CODES.items():
    tabulate(rule, None, a_class, good={"punctuation": "A-b_1.2:3", "one_character": "A"})
    for holder, focus in CODE_HOLDERS.items():
        tabulate(rule, focus.format(code), holder, bad={"faulty_code": code})

tabulate("code_type.WR2", "C_X ", a_class, bad={"trailing_blank": "X "})
tabulate("code_type.WR2", "C_ ", a_class, bad={"only_a_blank": " "})
tabulate("code_type.WR1", "C_A#B C", a_class, bad={"hash_and_blank": "A#B C"}, twins=["code_type.WR2"])
tabulate("code_type.WR1", "C_A#B", a_class, bad={"edition_1": "A#B"}, warnings={"code_type.WR1"}, edition=1)
tabulate("code_type.WR2", "C_A B", a_class, bad={"edition_1": "A B"}, edition=1)


# Neither of these is declared as a code_type.
@passes("code_type.WR2")
def blanks_in_value_codes_and_dictionary_codes(f):
    property_x(f, f.code_list("A B"))
    a_dictionary(f, "IEC 61360")


for rule, limit, holder, focus in [
    ("class_code_type.WR1", 35, a_class, "C_{}"),
    ("property_code_type.WR1", 35, a_property, "P_{}"),
    ("data_type_code_type.WR1", 35, a_named_type, "T_{}"),
    ("supplier_code_type.WR1", 149, a_supplier, "S"),
    ("dictionary_code_type.WR1", 131, a_dictionary, "L_{}"),
]:
    too_long = "A" * (limit + 1)
    good = {"short": "A", "longest": "A" * limit}
    tabulate(rule, focus.format(too_long), holder, good=good, bad={"too_long": too_long})


def register_counter(attribute, limit, holders):
    """Versions and revisions obey the same rules, up to their length."""
    length_rule, digits_rule = f"{attribute}_type.WR1", f"{attribute}_type.WR2"

    def counter_of(holder):
        def build(f, text):
            holder(f, **{attribute: text})

        build.__name__ = holder.__name__
        return build

    for holder, focus in holders.items():
        build = counter_of(holder)
        tabulate(length_rule, focus, build, good={"longest": "9" * limit})
        tabulate(length_rule, focus, build, bad={"too_long": "1" * (limit + 1)})
        tabulate(digits_rule, focus, build, bad={"letter": "A"})

    build = counter_of(a_class)
    tabulate(length_rule, "C_X", build, bad={"zeros_count": "1".zfill(limit + 1)})
    tabulate(
        digits_rule,
        "C_X",
        build,
        good={"zero": "0", "leading_zeros": "007"},
        bad={"negative": "-1", "real": "1.0", "trailing_letter": "1A", "arabic_indic_digit": "\u0663"},
    )
    for code_rule, text in {"code_type.WR1": "1#2", "code_type.WR2": "1 2", "code_type.WR3": ""}.items():
        tabulate(code_rule, "C_X", build, bad={attribute: text}, twins=[digits_rule])


COUNTED = {a_class: "C_X", a_property: "P_X", a_named_type: "T_X", a_dictionary: "L_X"}
register_counter("version", 10, COUNTED | {a_document: "D_X"})
register_counter("revision", 3, COUNTED | {a_supplier: "S", a_translation: "C_X/translation_data"})


@fails("revision_type.WR2", {("revision_type.WR2", "C_X")}, warnings={"revision_type.WR2"}, edition=1)
def letter_in_edition_1(f):
    a_class(f, revision="A")


# The builder shares BSUs by code, so the second instance of each pair is added directly.


@passes("supplier_bsu.UR1")
def two_suppliers(f):
    a_supplier(f)


@fails("supplier_bsu.UR1", {("supplier_bsu.UR1", "S")})
@fails("supplier_bsu.UR1", {("supplier_bsu.UR1", "S")}, edition=1, variant="edition_1")
def one_supplier_twice(f):
    a_supplier(f)
    f.add("SUPPLIER_BSU", OTHER_SUPPLIER, DERIVED)


@passes("class_bsu.UR1")
def one_code_in_two_versions(f):
    a_class(f)
    f.item_class(f.add("CLASS_BSU", "X", "002", f.supplier))


@passes("class_bsu.UR1")
def one_code_from_two_suppliers(f):
    a_class(f)
    f.item_class(f.add("CLASS_BSU", "X", "001", f.supplier_bsu(OTHER_SUPPLIER)))


@passes("class_bsu.UR1")
def codes_differ_only_in_case(f):
    a_class(f, "X")
    a_class(f, "x")


@fails("class_bsu.UR1", {("class_bsu.UR1", "C_X")})
@fails("class_bsu.UR1", {("class_bsu.UR1", "C_X")}, edition=1, variant="edition_1")
def one_class_twice(f):
    a_class(f)
    f.add("CLASS_BSU", "X", "001", f.supplier)


@passes("data_type_bsu.UR1")
def one_type_code_in_two_versions(f):
    a_named_type(f)
    f.named_type(f.add("DATA_TYPE_BSU", "X", "002", f.class_bsu("ROOT")))


@passes("data_type_bsu.UR1")
def one_type_code_from_two_suppliers(f):
    a_named_type(f)
    foreign = f.item_class(f.class_bsu("FOREIGN", supplier=OTHER_SUPPLIER))
    f.named_type(f.add("DATA_TYPE_BSU", "X", "001", foreign))


@fails("data_type_bsu.UR1", {("data_type_bsu.UR1", "T_X")})
def one_type_twice_in_a_name_scope(f):
    a_named_type(f)
    f.add("DATA_TYPE_BSU", "X", "001", f.class_bsu("ROOT"))


@fails("data_type_bsu.UR1", {("data_type_bsu.UR1", "T_X")})
def one_type_in_two_name_scopes(f):
    a_named_type(f)
    f.add("DATA_TYPE_BSU", "X", "001", f.item_class("OTHER"))


def second_dictionary(f, differences):
    f.dictionary_identification("X")
    f.dictionary_identification(**{"code": "X"} | differences)


tabulate(
    "dictionary_identification.UR1",
    "L_X",
    second_dictionary,
    good={
        "other_code": {"code": "Y"},
        "other_version": {"version": "002"},
        "other_supplier": {"supplier": OTHER_SUPPLIER},
    },
    bad={"identical": {}, "other_revision": {"revision": "002"}},
)
