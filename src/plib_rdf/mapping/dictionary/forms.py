"""Faults of form that triples cannot show, such as an unset list. They become facts in the source graph."""

from collections.abc import Iterator

from plib_rdf.mapping.dictionary.concepts import is_a
from plib_rdf.model.records import Record, Value
from plib_rdf.schema import SCHEMA, Attribute


def flattened(value: Value) -> list[Value]:
    if not isinstance(value, list):
        return [value]
    return [member for each in value for member in flattened(each)] if list in map(type, value) else value


def fits(record: Record, attribute: Attribute) -> bool:
    """Whether the record is of an entity that the attribute allows."""
    entity = SCHEMA.entities.get(record.entity)
    return entity is not None and not entity.lineage_names.isdisjoint(SCHEMA.reach(attribute.type.member))


def form_faults(attribute: Attribute, value: Value) -> Iterator[str]:
    spec, name = attribute.type, attribute.name
    if not isinstance(value, list):
        if spec.aggregate and value is not None:
            yield f"{name} is a single value but must be a {spec.aggregate} in brackets"
        elif spec.aggregate and not spec.optional and spec.low == 0:
            yield f"{name} is unset but is mandatory; an empty {spec.aggregate} is written ()"
    elif not spec.aggregate:
        yield f"{name} is in brackets but must be a single value"
    elif not value:
        if spec.optional and spec.low:
            yield f"{name} is empty but needs a member; if there is none, write $"
    elif any(member is None or isinstance(member, list) for member in value):
        yield f"{name} has a member that is unset or is itself a list"
    elif spec.aggregate == "set" or spec.unique:
        members = [(type(member), member) for member in value if member != ""]
        if len(set(members)) < len(members):
            yield f"{name} has the same member twice"


def literal_faults(record: Record) -> Iterator[str]:
    """All faults of a record that becomes literals, since no node is left for the shapes to look at."""
    for attribute in SCHEMA.entities[record.entity].attributes.values():
        value, spec = record.get(attribute.name), attribute.type
        yield from form_faults(attribute, value)
        members = [member for member in flattened(value) if member is not None]
        if not members and spec.min_count:
            yield f"{attribute.name} of {record.entity} is mandatory but has no value"
        # Edition 1 writes a language as a plain string.
        takes_text = "string" in SCHEMA.reach(spec.member) or spec.member == "language_code"
        for member in members:
            if not (
                is_a(member, spec.member)
                if isinstance(member, Record)
                else takes_text and isinstance(member, str)
            ):
                yield f"{attribute.name} of {record.entity} must be of the type {spec.member}"
