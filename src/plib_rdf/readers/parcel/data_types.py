"""The data type of a row, from its type, level, unit, format and constraint columns."""

import re

from plib_rdf.model.formulas import parse_constraint
from plib_rdf.model.records import Record, Value
from plib_rdf.model.type_language import Aggregate, Basic, DataType, Enumeration, Level, TypeSyntaxError
from plib_rdf.readers.building import aggregate, named_unit, record
from plib_rdf.readers.parcel import cells
from plib_rdf.readers.parcel.entries import Entry
from plib_rdf.readers.parcel.references import Index, identifiers, spelt
from plib_rdf.schema import SCHEMA

_BOUNDS = ("bound_1", "bound_2", "cardinal_min", "cardinal_max")
# The IEC CDD runs levels together, as in miNoMax.
_LEVELS = re.compile(r"(?P<min>min?)?(?P<nom>nom?)?(?P<typ>typ)?(?P<max>max)?")


def data_type(entry: Entry, index: Index) -> Record | None:
    written, parsed = entry.text("data_type"), entry.data_type
    if parsed is None:
        return None
    if isinstance(parsed, TypeSyntaxError):
        entry.notice(f"the data type {written[:60]!r} cannot be read: {parsed}")
        return record("unreadable_type", entry.line, written=written)
    outermost = _record(entry, index, _with_levels(entry, parsed))
    for demand in _constraints(entry, index):
        holder = outermost if demand.entity == "cardinality_constraint" else _innermost(outermost)
        holder.attributes["constraints"] = [*holder.members("constraints"), demand]
    return outermost


def constraint(entry: Entry, index: Index, field: str, text: str, entity: str | None) -> Record | None:
    """What a formula demands of values of the simple type `entity`."""
    return parse_constraint(
        text,
        entry.line,
        lambda code: index.reference(entry, field, "C", code),
        lambda value: cells.typed(value, entity),
    )


def _constraints(entry: Entry, index: Index) -> list[Record]:
    field, entity = "constraints", index.value_entity(entry)
    found = [constraint(entry, index, field, text, entity) for text in entry.members(field)]
    if not all(found):
        entry.leave(field, "it holds what is no constraint formula of IEC 61360-1, 22.4")
        return []
    return [each for each in found if each]


def _innermost(found: Record) -> Record:
    while inner := (found.record("type_structure") or found).record("value_type"):
        found = inner
    return found


def _with_levels(entry: Entry, parsed: DataType) -> DataType:
    """Add the levels to a type. Older exports give them in a column of their own; newer ones repeat them."""
    if not (written := entry.text("levels")):
        return parsed
    match = _LEVELS.fullmatch(re.sub(r"[\W_]", "", written).lower())
    levels = tuple(name for name, found in match.groupdict().items() if found) if match else ()
    if levels and isinstance(parsed, Basic | Enumeration):
        return Level(levels, parsed)
    inner = parsed
    while isinstance(inner, Aggregate):
        inner = inner.value_type
    if not (isinstance(inner, Level) and inner.levels == levels):
        entry.leave("levels", "it does not agree with the data type")
    return parsed


def _record(entry: Entry, index: Index, parsed: DataType) -> Record:
    match parsed:
        case Level():
            held = _record(entry, index, parsed.value_type)
            return record("level_type", entry.line, levels=[*parsed.levels], value_type=held)
        case Aggregate():
            own: dict[str, Value] = dict(zip(_BOUNDS, parsed.bounds, strict=False))
            own |= {"uniqueness": parsed.is_unique, "are_optional": parsed.has_gaps}
            own["value_type"] = _record(entry, index, parsed.value_type)
            allowed = SCHEMA.entities[parsed.entity].attributes
            return aggregate(record(parsed.entity, entry.line, **{n: own[n] for n in own if n in allowed}))
        case Enumeration():
            return _enumeration(entry, index, parsed)
    return record(parsed.entity, entry.line, **_attributes(entry, index, parsed))


def _enumeration(entry: Entry, index: Index, parsed: Enumeration) -> Record:
    entity, own = parsed.value_type.entity, _attributes(entry, index, parsed.value_type)
    if parsed.value_list:
        own["value_list"] = index.reference(entry, "data_type", "E", parsed.value_list)
    if subset := [cells.typed(code, entity) for code in parsed.codes]:
        own["constraints"] = [record("enumeration_constraint", entry.line, subset=subset)]
    return record(entity, entry.line, **own)


def _attributes(entry: Entry, index: Index, basic: Basic) -> dict[str, Value]:
    allowed = SCHEMA.entities[basic.entity].attributes
    own: dict[str, Value] = {"is_owned": basic.is_owned or None}
    if "value_format" in allowed:
        own["value_format"] = entry.text("value_format")
        own["unit_list"] = index.single(entry, "unit_list", "R")
    if "unit" in allowed:
        return own | _units(entry, index)
    if "currency" in allowed:
        return own | {"currency": basic.arguments[0] if basic.arguments else _unit_text(entry)}
    for field in ("unit_text", "unit_structure", "unit_id"):
        entry.leave(field, "only a measure type has a unit")
    if basic.entity == "class_reference_type":
        own["domain"] = index.reference(entry, "data_type", "C", basic.arguments[0])
    elif basic.entity == "named_type":
        own["referred_type"] = index.reference(entry, "data_type", "T", basic.arguments[0])
    elif basic.entity == "entity_instance_type":
        own["type_name"] = [*basic.arguments]
    elif "parameters" in allowed:
        own["parameters"] = [*basic.arguments]
    elif basic.arguments:
        entry.builder.unmapped("the parameters of a placement type")
    return own


def _unit_text(entry: Entry) -> str:
    """The symbol of the unit, which the IEC CDD puts in the column for the unit's structure."""
    text = entry.text("unit_text")
    return entry.text("unit_structure") if text in ("", entry.peek("unit_structure")) else text


def _units(entry: Entry, index: Index) -> dict[str, Value]:
    def ids(field: str) -> list[Value]:
        return [spelt(index.irdi(entry, field, "U", text)) for text in identifiers(entry, field)]

    unit, unit_ids = named_unit(_unit_text(entry), entry.line), ids("unit_id")
    symbol = unit.record("string_representation") if unit else None
    if symbol and (markup := entry.text("unit_markup")):
        symbol.attributes["mathml_representation"] = markup
    return {
        "unit": unit,
        "unit_id": unit_ids[0] if len(unit_ids) == 1 else unit_ids,
        "alternative_units": [named_unit(text, entry.line) for text in entry.members("alternative_units")],
        "alternative_unit_ids": ids("alternative_unit_ids"),
    }
