"""The values of ISO 29002-10, as constraints and class constants use them."""

import sys
from fractions import Fraction

from plib_rdf.model.conversion import Conversion
from plib_rdf.model.products import level_named
from plib_rdf.model.records import Record, Value
from plib_rdf.readers.building import Builder, record
from plib_rdf.readers.ontoml.measures import UNCHANGED, UnreadValueError, conversion_of
from plib_rdf.readers.ontoml.scalars import boolean, elements, language_of, number
from plib_rdf.readers.ontoml.type_index import TypeIndex
from plib_rdf.readers.walking import Node
from plib_rdf.schema import SCHEMA

_NUMBERS = ("integer_value", "real_value", "rational_value")
_COLLECTIONS = {"sequence_value": "list_value", "set_value": "set_value", "bag_value": "bag_value"}
_AS_TEXT = ("date_value", "date_time_value", "time_value", "year_value", "year_month_value")
_LEVELLED = ("measure_range_value", "measure_qualified_number_value")
_READ_BY_TYPE = frozenset(
    (*_LEVELLED, "measure_single_number_value", "currency_value", "controlled_value", "composite_value")
)


def needs_types(node: Node) -> bool:
    """Whether it holds a value that can only be read with the type of its property."""
    return node.name in _READ_BY_TYPE or any(map(needs_types, node.children))


class Values:
    def __init__(self, builder: Builder, types: TypeIndex) -> None:
        self._builder, self._types = builder, types

    def all_in(self, holder: Node, data_type: Record | None) -> list[Value]:
        """The values among the children. Other elements stay untaken."""
        return [self._value(child, data_type) for child in elements(holder) if child.name.endswith("_value")]

    def _value(self, node: Node, data_type: Record | None) -> Value:
        layers = self._types.layers(data_type)
        # A name that this file does not define leaves the type unknown.
        simple = layers[-1] if layers and layers[-1].entity != "named_type" else None
        match node.name:
            case "string_value":
                node.take()
                return node.raw
            case "boolean_value":
                return boolean(node.take())
            case "null_value":
                node.is_taken = not node.raw.strip()
                return record("null_value", node.line)
            case "file_value" if node.peek("URI"):
                return node.text("URI")
            case "localized_text_value":
                return self._localized(node)
            case "controlled_value":
                return _code(node, simple)
            case "currency_value":
                _take_currency(node, simple)
                return _number_in(node, UNCHANGED, simple)
            case "measure_single_number_value":
                return _number_in(node, self._conversion(node, simple), simple)
            case "composite_value" if simple and simple.entity == "class_reference_type":
                return self._instance(node, simple)
        if node.name in _AS_TEXT:
            return node.take()
        if node.name in _NUMBERS:
            return _number(node)
        if node.name in _COLLECTIONS:
            collection = record(_COLLECTIONS[node.name], node.line, values=self.all_in(node, data_type))
            return record("aggregate_entity_instance_value", node.line, the_value=collection)
        if node.name in _LEVELLED and any(layer.entity == "level_type" for layer in layers):
            return self._levels(node, simple)
        raise UnreadValueError(f"its {node.name} has no counterpart among the values of its property")

    def _conversion(self, measure: Node, simple: Record | None) -> Conversion:
        conversion = conversion_of(measure, simple, self._types.units)
        if conversion.may_be_a_difference:
            self._builder.notice(
                measure.line,
                "a temperature is converted to its property's scale as a point, not as a difference",
            )
        return conversion

    def _localized(self, node: Node) -> Record:
        strings = [string for holder in (node, *node.all("content")) for string in holder.all("local_string")]
        pairs = [(string.text("content") or "", language_of(string, prefix="")) for string in strings]
        return record(
            "translated_string_value", node.line, string_values=self._builder.text(pairs, node.line)
        )

    def _levels(self, measure: Node, simple: Record | None) -> Record:
        conversion = self._conversion(measure, simple)
        numbers: dict[str, Value] = {}
        for part in measure.all("lower_value", "upper_value", "qualified_value"):
            ends = {"lower_value": "min", "upper_value": "max"}
            level = ends.get(part.name) or level_named(part.text("@qualifier_code") or "")
            if level is None or f"{level}_value" in numbers:
                raise UnreadValueError("each qualifier_code must be another one of MIN, NOM, TYP and MAX")
            numbers[f"{level}_value"] = _number_in(part, conversion, simple)
        is_whole = _is_integer_type(simple) and all(isinstance(value, int) for value in numbers.values())
        return record(
            "int_level_spec_value" if is_whole else "real_level_spec_value", measure.line, **numbers
        )

    def _instance(self, composite: Node, reference_type: Record) -> Record:
        properties: list[Value] = []
        for field in composite.all("field"):
            if not (identifier := field.text("@property_ref")):
                raise UnreadValueError("a field of its composite_value has no property_ref")
            bsu = self._builder.reference("P", identifier, field.line)
            for value in self.all_in(field, self._types.of(bsu)):
                properties.append(record("property_value", field.line, its_value=value, prop_def=bsu))
        return record(
            "dic_item_instance", composite.line, class_def=reference_type.get("domain"), properties=properties
        )


def _is_integer_type(simple: Record | None) -> bool:
    return simple is not None and SCHEMA.entities[simple.entity].is_a("int_type")


def _number(node: Node) -> int | float | str:
    if node.name == "rational_value":
        fraction = _fraction(node)
        if Fraction(repr(_real(fraction))) != fraction:
            raise UnreadValueError(f"the fraction {fraction} cannot be stored without rounding")
        return int(fraction) if fraction.denominator == 1 else float(fraction)
    text = node.take()
    value = number(text)
    return float(value) if node.name == "real_value" and isinstance(value, int) and len(text) < 300 else value


def _fraction(rational: Node) -> Fraction:
    whole, above, below = (
        number(rational.text(name) or "0") for name in ("whole_part", "numerator", "denominator")
    )
    if not (isinstance(whole, int) and isinstance(above, int) and isinstance(below, int) and below):
        raise UnreadValueError("its rational_value is no fraction of whole numbers")
    if whole and above and min(whole, above, below) < 0:
        raise UnreadValueError("the sign in its rational_value has two readings; write it without whole_part")
    return whole + Fraction(above, below)


def _real(exact: Fraction) -> float:
    if exact and not sys.float_info.min <= abs(exact) <= sys.float_info.max:
        raise UnreadValueError("one of its numbers is beyond the range of real numbers")
    return float(exact)


def _number_in(holder: Node, conversion: Conversion, simple: Record | None) -> Value:
    """The number of a measure or an amount. A `presentation_value` beside it is only for display."""
    nodes = holder.all(*_NUMBERS)
    if len(nodes) != 1:
        raise UnreadValueError(f"its {holder.name} does not hold one integer, real or rational number")
    value = _number(nodes[0])
    if isinstance(value, str) or conversion is UNCHANGED:
        return value
    converted = conversion.of(Fraction(repr(value)))
    return int(converted) if _is_integer_type(simple) and converted.denominator == 1 else _real(converted)


def _take_currency(amount: Node, simple: Record | None) -> None:
    """The model keeps the currency with the type, so an amount in any other cannot be stored."""
    written = amount.peek("@currency_code", "@currency_ref")
    if written is None:
        return
    if simple is None or written != simple.text("currency"):
        raise UnreadValueError(f"{written!r} is not known to be the currency of its property")
    amount.text("@currency_code")


def _code(controlled: Node, simple: Record | None) -> Value:
    """The code as it is written, or else that of the listed value with this identifier."""
    domain = (simple.record("own_values") or simple.record("domain")) if simple else None
    listed = [value for value in domain.members("its_values") if isinstance(value, Record)] if domain else []
    identifier = controlled.peek("@value_ref")
    named = next((value for value in listed if value.text("value_meaning_id") == identifier), None)
    code = controlled.text("@value_code")
    if named and code in (None, named.text("value_code")):
        controlled.text("@value_ref")
        return named.get("value_code")
    if code is None:
        raise UnreadValueError(f"this file does not list the value {identifier!r} for its property")
    return number(code) if _is_integer_type(simple) else code
