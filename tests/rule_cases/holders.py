"""The smallest dictionaries that hold a given data type, value or name."""

from tests.builder import Typed


def property_x(f, domain=None, **attributes):
    f.prop("X", domain=domain, **attributes)
    f.item_class("ROOT")


def property_of_type(f, make_type):
    property_x(f, make_type(f))


def dic_value(f, code="A", meaning=None, definition=None, deprecated=None, interpretation=None, irdi=None):
    arguments = [meaning or f.names(f"meaning of {code}"), None, f.prose(definition), None]
    life_cycle = [deprecated, f.prose(interpretation), irdi]
    return f.add("DIC_VALUE", Typed("VALUE_CODE_TYPE", code), *arguments, *life_cycle)


def measure_type(f, entity, unit=None, other_units=None, unit_id=None, other_ids=None):
    return f.data_type(entity, None, unit, other_units, unit_id, other_ids)


def named(f, definition, code="INNER"):
    return f.type_reference(f.named_type(code, definition=definition))
