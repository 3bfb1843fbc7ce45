"""The data type of a property, from the attributes that the AAS lists side by side."""

import re

from plib_rdf.model.records import Record, Value
from plib_rdf.model.semantic_ids import irdi_of, spelt_kind
from plib_rdf.readers.aas.descriptions import Choice, Specification
from plib_rdf.readers.aas.identifiers import Identifiers
from plib_rdf.readers.building import Builder, named_unit, record
from plib_rdf.schema import SCHEMA

_ENTITIES = {
    "STRING": "string_type",
    "STRING_TRANSLATABLE": "translatable_string_type",
    "BOOLEAN": "boolean_type",
    "INTEGER_COUNT": "int_type",
    "INTEGER_MEASURE": "int_measure_type",
    "INTEGER_CURRENCY": "int_currency_type",
    "REAL_COUNT": "real_type",
    "REAL_MEASURE": "real_measure_type",
    "REAL_CURRENCY": "real_currency_type",
    "RATIONAL": "rational_type",
    "RATIONAL_MEASURE": "rational_measure_type",
    "DATE": "date_data_type",
    "TIME": "time_data_type",
    "TIMESTAMP": "date_time_data_type",
    "IRI": "uri_type",
    "IRDI": "irdi_string_type",
    "HTML": "html5_type",
    "BLOB": "binary_type",
    "FILE": "large_object_type",
    # Before V3.
    "URL": "uri_type",
    "INTEGER": "int_type",
}
_BY_LETTERS = {name.replace("_", ""): entity for name, entity in _ENTITIES.items()}
_INTEGER = re.compile(r"[+-]?[0-9]{1,18}")


class DataTypes:
    def __init__(self, builder: Builder, identifiers: Identifiers, terms: dict[Record, Record]) -> None:
        """`terms` are the values that the file describes, by their BSU."""
        self._builder, self._identifiers, self._terms = builder, identifiers, terms

    def of(self, content: Specification) -> Record | None:
        plain = self._plain(content)
        if plain is None or not content.levels:
            return plain
        if not SCHEMA.entities[plain.entity].is_a("simple_type"):
            self._builder.unmapped(f"levelType of the data type {content.data_type}")
            return plain
        return record("level_type", content.line, levels=[*content.levels], value_type=plain)

    def _plain(self, content: Specification) -> Record | None:
        written, line = content.data_type, content.line
        if not any(
            (written, content.unit, content.unit_id, content.value_format, content.choices, content.levels)
        ):
            return None
        name = _BY_LETTERS.get(re.sub(r"[\s_]", "", written.upper())) if written else "unstated_type"
        entity = SCHEMA.entities[name or "unreadable_type"]
        attributes: dict[str, Value] = {"written": None if name else written}
        if entity.is_a("simple_type"):
            attributes["value_format"] = content.value_format
            values: list[Value] = [self._value(each, entity.is_a("int_type")) for each in content.choices]
            attributes["own_values"] = record("value_domain", line, its_values=values) if values else None
        else:
            for lost, is_set in (("valueFormat", content.value_format), ("valueList", content.choices)):
                if is_set:
                    self._builder.unmapped(f"{lost} of the data type {written}")
        # The unit of any other type stays on the data specification alone.
        if "unit" in entity.attributes:
            attributes |= {"unit": named_unit(content.unit, line), "unit_id": self._unit_id(content)}
        elif "currency" in entity.attributes and re.fullmatch(r"[A-Z]{3}", content.unit or ""):
            attributes["currency"] = content.unit
        return record(entity.name, line, **attributes)

    def _unit_id(self, content: Specification) -> Value:
        """The id of the unit. Of several keys, one that names a unit is best, and then any IRDI."""
        id = min(content.unit_id, key=lambda id: (spelt_kind(id) != "U", not irdi_of(id)), default=None)
        if id is None or irdi_of(id):
            return id
        is_unit = self._identifiers.kind(id, "U") == "U"
        return self._identifiers.bsu(id, content.line, "U") if is_unit else None

    def _value(self, choice: Choice, is_integer: bool) -> Record:
        """A member of a value list: the file's own term if that has the same code, or else a bare value."""
        code: str | int | None = choice.value
        if is_integer and choice.value and _INTEGER.fullmatch(choice.value):
            code = int(choice.value)
        described = [id for id in choice.id if self._identifiers.is_described(id)]
        for id in described:
            term = self._terms.get(self._identifiers.bsu(id, choice.line))
            if term and code is not None and term.attributes.setdefault("value_code", code) == code:
                return term
        irdi = None if described else next(filter(irdi_of, choice.id), None)
        others: list[Value] = [id for id in choice.id if id != irdi]
        return record("dic_value", choice.line, value_code=code, value_meaning_id=irdi, aas_value_id=others)
