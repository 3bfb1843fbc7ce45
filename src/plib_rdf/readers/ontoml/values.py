"""The values of ISO 29002-10, as constraints and class constants use them."""

import math
import re

from plib_rdf.model.records import Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.xml import Element, line_of, local

_INTEGER = re.compile(r"[+-]?[0-9]{1,400}")
_REAL = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_COLLECTIONS = {"sequence_value": "list_value", "set_value": "set_value", "bag_value": "bag_value"}
_AS_TEXT = ("date_value", "date_time_value", "time_value", "year_value", "year_month_value")


def number(text: str) -> int | float | str:
    """The number that a text spells. Any other text is returned as it is, for the rules to report."""
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text) if _REAL.fullmatch(text) and math.isfinite(float(text)) else text


def boolean(text: str) -> bool | str:
    return _BOOLEANS.get(text.lower(), text)


class PlainValues:
    def __init__(self, builder: Builder) -> None:
        self._builder = builder

    def of(self, element: Element) -> Value:
        tag, text, line = local(element), (element.text or "").strip(), line_of(element)
        if tag == "string_value":
            return element.text or ""
        if tag in _AS_TEXT:
            return text
        if tag == "boolean_value":
            return boolean(text)
        if tag in ("integer_value", "real_value"):
            value = number(text)
            return (
                float(value) if tag == "real_value" and isinstance(value, int) and len(text) < 300 else value
            )
        if tag == "controlled_value" and element.get("value_code"):
            return element.get("value_code")
        if tag == "null_value":
            return record("null_value", line)
        if tag in _COLLECTIONS:
            members: list[Value] = [member for member in map(self.of, element) if member is not None]
            collection = record(_COLLECTIONS[tag], line, values=members)
            return record("aggregate_entity_instance_value", line, the_value=collection)
        if tag == "localized_text_value":
            pairs = (
                (each.findtext("{*}content") or "", each.findtext("{*}language_code") or "")
                for each in element.iterfind(".//{*}local_string")
            )
            return record("translated_string_value", line, string_values=self._builder.text(pairs, line))
        has_unit = element.get("UOM_ref") or element.get("UOM_code")
        if tag in ("measure_single_number_value", "currency_value") and len(element) and not has_unit:
            return self.of(element[-1])
        self._builder.unmapped(tag)
        return None
