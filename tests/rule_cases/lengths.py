"""Limits on the length of names and other short texts."""

from tests.rule_cases.holders import dic_value, measure_type, property_x
from tests.rule_cases.registry import tabulate


def letters(length):
    return "a" * length


def limit(rule, longest, holders, text=letters):
    for holder, focus in holders.items():
        tabulate(rule, focus, holder, good={"longest": text(longest)}, bad={"too_long": text(longest + 1)})


def absent(rule, holder):
    tabulate(rule, None, holder, undecided={"absent": None})


def in_german(text):
    return {"en": "screw", "de": text}


def class_name(f, text):
    f.item_class("X", name=text)


def translated_class_name(f, text):
    class_name(f, in_german(text))


def property_name(f, text):
    property_x(f, name=text)


def type_name(f, text):
    f.named_type("X", name=text)
    f.item_class("ROOT")


def value_name(f, text):
    property_x(f, f.code_list(f.dic_value("A", text)))


def short_name(f, text):
    f.item_class("X", names=f.names("screw", short=text))


def translated_short_name(f, text):
    f.item_class("X", names=f.names(in_german("Schraube"), short=in_german(text)))


def short_name_of_a_value(f, text):
    property_x(f, f.code_list(dic_value(f, meaning=f.names("screw", short=text))))


def synonym(f, text):
    f.item_class("X", names=f.names("screw", ["bolt", text]))


def synonym_with_language(f, text):
    f.item_class("X", names=f.names(in_german("Schraube"), [f.label_with_language(text, "de")]))


def source_document(f, text):
    f.item_class("X", source_doc_of_definition=f.add("IDENTIFIED_DOCUMENT", f.label(text)))


def translated_source_document(f, text):
    source_document(f, in_german(text))


limit(
    "pref_name_type.WR1",
    255,
    {
        class_name: "C_X",
        translated_class_name: "C_X",
        property_name: "P_X",
        type_name: "T_X",
        value_name: "P_X/dic_value",
    },
)
limit(
    "short_name_type.WR1",
    30,
    {short_name: "C_X", translated_short_name: "C_X", short_name_of_a_value: "P_X/dic_value"},
)
absent("short_name_type.WR1", short_name)
# Length counts characters, not bytes, escapes or UTF-16 units.
tabulate(
    "short_name_type.WR1",
    None,
    short_name,
    good={"umlauts": "\u00e4" * 30, "astral": "\U00020000" * 30, "apostrophes": "'" * 30},
)
limit("syn_name_type.WR1", 255, {synonym: "C_X", synonym_with_language: "C_X"})
limit(
    "identified_document.WR1",
    255,
    dict.fromkeys([source_document, translated_source_document], "C_X/identified_document"),
)


def value_code(f, text):
    property_x(f, f.code_list(f.dic_value(text, "screw")))


def coded_name(f, text):
    f.item_class("X", coded_name=text)


def value_format(f, text):
    property_x(f, f.string_type(value_format=text))


limit("value_code_type.WR1", 35, {value_code: "P_X/dic_value", coded_name: "C_X"})
absent("value_code_type.WR1", coded_name)
limit("value_format_type.WR1", 80, {value_format: "P_X/string_type"}, lambda n: "M.." + "8".zfill(n - 3))
absent("value_format_type.WR1", value_format)


def irdi(kind):
    return lambda length: f"0999-1---TEST#{kind}-".ljust(length - 4, "A") + "#001"


def unit_id(f, text):
    property_x(f, measure_type(f, "real_measure_type", f.unit(), unit_id=text))


def alternative_unit_id(f, text):
    property_x(f, measure_type(f, "int_measure_type", f.unit(), other_ids=[text]))


def value_id(f, text):
    property_x(f, f.code_list(dic_value(f, irdi=text)))


def constraint_id(f, text):
    f.item_class("ROOT", constraints=[f.integrity_constraint(f.prop("X"), f.string_size(1, 8), text)])


def constraint_reference(f, text):
    f.item_class("ROOT", constraints=[text])


IRDI = "iso_29002_irdi_type.WR1"
limit(IRDI, 290, {unit_id: "P_X/real_measure_type", alternative_unit_id: "P_X/int_measure_type"}, irdi("05"))
limit(IRDI, 290, {value_id: "P_X/dic_value"}, irdi("07"))
limit(IRDI, 290, {constraint_id: "C_ROOT/integrity_constraint", constraint_reference: "C_ROOT"}, irdi("04"))
absent(IRDI, unit_id)


def int_currency(f, text):
    property_x(f, f.data_type("int_currency_type", None, text))


def real_currency(f, text):
    property_x(f, f.data_type("real_currency_type", None, text))


def classification(f, text):
    property_x(f, det_classification=text)


for rule, holder, focus, text in [
    ("currency_code.WR1", int_currency, "P_X/int_currency_type", "EUR"),
    ("currency_code.WR1", real_currency, "P_X/real_currency_type", "CHF"),
    ("det_classification_type.WR1", classification, "P_X", "T03"),
]:
    tabulate(rule, focus, holder, good={"three": text}, bad={"two": text[:2], "four": text + "X"})
    absent(rule, holder)
