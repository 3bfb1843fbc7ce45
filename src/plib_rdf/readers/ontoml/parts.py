"""OntoML elements as records. Most are named as in the schema, so the schema says how to read them."""

import re
from functools import cache

from plib_rdf.model.dates import iso_date
from plib_rdf.model.records import Localized, Record, Value
from plib_rdf.readers.building import Builder, aggregate, record
from plib_rdf.readers.ontoml.measures import UnreadValueError
from plib_rdf.readers.ontoml.scalars import boolean, elements, language_of, number, reference_text
from plib_rdf.readers.ontoml.type_index import TypeIndex
from plib_rdf.readers.ontoml.value_lists import lift_eclass_list
from plib_rdf.readers.ontoml.values import Values
from plib_rdf.readers.walking import Node
from plib_rdf.schema import SCHEMA, Attribute

_ENTITY_NAMES = {
    "file_type": "large_object_type",
    "url_type": "uri_type",
    "integer_type": "int_type",
    "integer_count_type": "int_type",
    "int_count_type": "int_type",
    "real_count_type": "real_type",
    "timestamp_type": "date_time_data_type",
    "int_dic_value": "dic_value",
    "string_dic_value": "dic_value",
}
_ATTRIBUTE_NAMES = {
    "case_of_super": "is_case_of",
    "case_of_sub": "source",
    "item": "is_view_of",
    "model": "functional_model",
    "derived_unit_element": "elements",
    "ontoml_structure": "library_structure",
}
# The tag of a list's members, where it is not the name of their entity.
_MEMBER_TAGS = {
    "listed_value": "dic_value",
    "constraint_or_constraint_id": "constraint",
    "domain_constraint": "constraint",
    "property_constraint": "integrity_constraint",
    "property_pair": "mapping",
    "label": "value",
}
# The schema's wrappers whose attributes OntoML writes on the owner.
_WRAPPERS = ("item_names", "dates", "administrative_data", "address", "value_domain", "measure_with_unit")
_TEXT_ENTITIES = ("translated_label", "translated_text", "label_with_language")
_LEVELS = ("min", "nom", "typ", "max")
# A constraint or constant is stored whole or not at all, since a part of it would say something else.
_STORED_WHOLE = ("constraint_or_constraint_id", "domain_constraint", "class_value_assignment")
_PROPERTY_ATTRIBUTES = ("constrained_property", "referenced_property", "super_class_defined_property")
# The attributes whose values are read with the property or the unit beside them.
_READ_LAST = ("constraints", "redefined_domain", "assigned_value", "domain")


def entity_of(node: Node, supertype: str) -> str | None:
    """Take the entity that xsi:type names, if it is of the kind that belongs here."""
    entity = _entity_named(node.peek("@xsi:type") or "", supertype)
    if entity:
        node.text("@xsi:type")
    return entity


@cache
def _entity_named(written: str, supertype: str) -> str | None:
    name = re.sub(r"^.*:|_type$", "", written.lower())
    entity = SCHEMA.entities.get(_ENTITY_NAMES.get(name, name))
    return entity.name if entity and not entity.lineage_names.isdisjoint(SCHEMA.reach(supertype)) else None


@cache
def _places(entity: str) -> dict[str, tuple[Attribute | None, Attribute]]:
    """For each tag: the attribute that leads to its wrapper, if it has one, and its own attribute."""
    own = dict(SCHEMA.entities[entity].attributes)
    own.pop("identified_by", None)
    places: dict[str, tuple[Attribute | None, Attribute]] = {
        name: (holder, attribute)
        for holder in own.values()
        if holder.type.member in _WRAPPERS and not holder.type.aggregate and not holder.added_by
        for name, attribute in SCHEMA.entities[holder.type.member].attributes.items()
    }
    places |= {name: (None, each) for name, each in own.items() if each.type.member not in _WRAPPERS}
    return {tag: places[name] for tag, name in _ATTRIBUTE_NAMES.items() if name in places} | places


class Parts:
    """Where a method has `of_type`, that is the data type of any values within the node."""

    def __init__(self, builder: Builder, types: TypeIndex, is_eclass: bool) -> None:
        self._builder, self._types, self._is_eclass = builder, types, is_eclass
        self._values = Values(builder, types)
        self.default_language = ""

    def text(self, node: Node) -> Localized | None:
        labels = node.all("label", "text")
        if node.raw.strip() or not labels:
            labels.insert(0, node)
        pairs = [(label.take(), language_of(label) or self.default_language) for label in labels]
        return self._builder.text(pairs, node.line)

    def record(self, entity: str, node: Node, of_type: Record | None = None) -> Record:
        part = record(entity, node.line)
        self.fill(part, elements(node), of_type)
        return part

    def fill(self, part: Record, nodes: list[Node], of_type: Record | None = None) -> None:
        """Set the attributes for which the entity has a place. The other nodes stay untaken."""
        places = _places(part.entity)
        for node in sorted(nodes, key=lambda node: node.name in _READ_LAST):
            if node.name not in places:
                continue
            holder, attribute = places[node.name]
            value = self._attribute(attribute, node, of_type)
            if value is None or value in ("", []):
                continue
            if attribute.name in _PROPERTY_ATTRIBUTES:
                of_type = self._types.of(value)
            target = part.attributes
            if holder:
                wrapper = target.setdefault(holder.name, record(holder.type.member, node.line))
                assert isinstance(wrapper, Record)
                target = wrapper.attributes
            name = attribute.name
            target[name] = _joined(target[name], value) if name in target else value

    def _attribute(self, attribute: Attribute, node: Node, of_type: Record | None) -> Value:
        member = attribute.type.member
        if not SCHEMA.reach(member).isdisjoint(_TEXT_ENTITIES):
            texts = self.text(node)
            # As in Part 21, an empty text satisfies an attribute that is mandatory.
            return texts or (
                Localized((("", None),)) if attribute.type.min_count and elements(node) else None
            )
        if member == "level":
            return _levels(node)
        if member == "derived_unit_element":
            return [self.record(member, node)]
        if member == "primitive_value":
            values = self._values.all_in(node, of_type)
            if attribute.type.aggregate or len(values) > 1:
                return values
            return values[0] if values else node.take()
        if not attribute.type.aggregate:
            return self._value(member, node, of_type)
        members = [self._member(member, child, of_type) for child in _members(attribute, node)]
        return [value for value in members if value is not None]

    def _member(self, member: str, node: Node, of_type: Record | None) -> Value:
        if member not in _STORED_WHOLE:
            return self._value(member, node, of_type)
        try:
            with self._builder.tentatively():
                return self._value(member, node, of_type)
        except UnreadValueError as cause:
            node.put_back()
            self._builder.notice(node.line, f"this {node.name} is left out and not checked, since {cause}")
            return None

    def _value(self, member: str, node: Node, of_type: Record | None) -> Value:
        match member:
            case "language_code":
                return self._builder.language(language_of(node) or self.default_language, node.line)
            case "data_type" | "simple_type":
                return self._data_type(node)
            case "constraint_or_constraint_id":
                definition = node.first("constraint_definition")
                if definition is None and node.peek("@xsi:type") is None:
                    return reference_text(node) or None
                return self._part("constraint", definition or node, None, of_type)
            case "property_constraint":
                return self._part(member, node, "integrity_constraint", of_type)
            case "property_pair":
                return self._pair(node)
            case "listed_value":
                return self._part("dic_value", node, "dic_value", of_type)
            case "date_type":
                return iso_date(node.take())
            case "dic_unit_identifier":
                return reference_text(node) or None
            case "boolean":
                return boolean(node.take())
            case "unit":
                return self._part("unit", node, "named_unit", of_type)
        if entity := SCHEMA.entities.get(member):
            if not entity.kind:
                return self._part(member, node, None if entity.abstract else member, of_type)
            return self.reference(entity.kind, node)
        text = node.take()
        if member in SCHEMA.types and SCHEMA.types[member].enumeration:
            return text.lower()
        return text if "string" in SCHEMA.reach(member) and member != "measure_value" else number(text)

    def reference(self, kind: str, node: Node) -> Record | None:
        target = reference_text(node)
        return self._builder.reference(kind, target, node.line) if target else None

    def _part(self, supertype: str, node: Node, default: str | None, of_type: Record | None) -> Record | None:
        entity = entity_of(node, supertype) or default
        # The model wants a protocol and an encoding for each file of a picture, which OntoML does not give.
        if entity is None or entity == "external_graphics":
            node.put_back()
            return None
        part = self.record(entity, node, of_type)
        name = SCHEMA.entities[entity].identifier
        if name and (identifier := node.text(f"@{name}")):
            part.attributes[name] = identifier
        if entity == "dic_value" and "INT_" in (node.peek("@xsi:type") or "").upper():
            part.attributes["value_code"] = number(part.text("value_code"))
        elif entity == "range_constraint":
            _complete_range(part)
        elif entity == "enumeration_constraint" and self._is_eclass:
            lift_eclass_list(part, node)
        return part if part.attributes or entity not in ("mathematical_string", "dic_unit") else None

    def _data_type(self, node: Node) -> Record:
        others = [child for child in elements(node) if child.name != "constraints"]
        if entity := entity_of(node, "aggregate_type"):
            structure = record(entity, node.line)
            self.fill(structure, others)
            data_type = aggregate(structure)
        elif entity := entity_of(node, "data_type"):
            data_type = record(entity, node.line)
            self.fill(data_type, others)
            if "unit_id" in _places(entity):
                self._identify_units(data_type, node)
        else:
            return record("unreadable_type", node.line, written=node.text("@xsi:type") or "no xsi:type")
        self.fill(data_type, node.all("constraints"), data_type)
        if "own_values" in SCHEMA.entities[data_type.entity].attributes:
            _lift_named_values(data_type)
        return data_type

    def _identify_units(self, data_type: Record, node: Node) -> None:
        """A unit may carry its own identifier, for which the model has attributes beside it."""
        identifier = node.peek("unit/@unit_ref")
        if identifier and data_type.attributes.setdefault("unit_id", identifier) == identifier:
            node.text("unit/@unit_ref")
        if data_type.text("unit_id") and (unit := data_type.record("unit")):
            self._types.units.setdefault(data_type.text("unit_id"), unit)
        others = [unit for holder in node.all("alternative_units") for unit in holder.all("dic_unit")]
        # The two lists of the model match by position, so one identifier cannot be missing.
        is_identified = others and all(unit.peek("@unit_ref") for unit in others)
        if is_identified and "alternative_unit_ids" not in data_type.attributes:
            data_type.attributes["alternative_unit_ids"] = [unit.text("@unit_ref") for unit in others]

    def _pair(self, mapping: Node) -> Record | None:
        """The model has only pairs of equal properties, and no functions of several."""
        sources = [source for domain in mapping.all("domain") for source in domain.all("property")]
        target = mapping.first("range")
        if len(sources) != 1 or target is None or mapping.all("function"):
            return None
        first, second = self.reference("P", sources[0]), self.reference("P", target)
        return record("property_pair", mapping.line, first_property=first, second_property=second)


def _members(attribute: Attribute, holder: Node) -> list[Node]:
    """The members of a list or set, by their `order_number` if all have one."""
    member = attribute.type.member
    entity = SCHEMA.entities.get(member)
    is_reference = member == "dic_unit_identifier" or (entity and entity.kind)
    nodes = elements(holder) if is_reference else holder.all(_MEMBER_TAGS.get(member, member))
    if all((node.peek("@order_number") or "").isdecimal() for node in nodes):
        nodes.sort(key=lambda node: int(node.peek("@order_number") or ""))
        if attribute.is_ordered:
            for node in nodes:
                node.text("@order_number")
    return nodes


def _lift_named_values(data_type: Record) -> None:
    """Make the first list of named values among the constraints the type's own."""
    constraints = data_type.members("constraints")
    for constraint in constraints:
        if isinstance(constraint, Record) and (values := constraint.get("named_values")):
            data_type.attributes["own_values"] = record("value_domain", constraint.line, its_values=values)
            constraints.remove(constraint)
            return


def _joined(one: Value, other: Value) -> Value:
    """Join the values of a tag that stands twice. If it may not repeat, the structural rules say so."""
    if isinstance(one, Localized) and isinstance(other, Localized):
        return Localized(one.texts + other.texts)
    return [*(one if isinstance(one, list) else [one]), *(other if isinstance(other, list) else [other])]


def _levels(holder: Node) -> list[Value]:
    """Each level is an empty element. One of another name is kept too, for the rules to report."""
    nodes = [node for node in elements(holder) if node.is_empty() or node.name in _LEVELS]
    for node in nodes:
        node.is_taken = not node.raw.strip()
    return [*sorted((node.name.lower() for node in nodes), key=_level_order)]


def _level_order(name: str) -> int:
    return _LEVELS.index(name) if name in _LEVELS else len(_LEVELS)


def _complete_range(constraint: Record) -> None:
    """Make both bounds real if one is, and inclusive unless the file says otherwise, as OntoML means them."""
    has_real = any(isinstance(value, float) for value in constraint.attributes.values())
    for end in ("min", "max"):
        if (bound := constraint.get(f"{end}_value")) is not None:
            constraint.attributes.setdefault(f"{end}_inclusive", True)
            if has_real and isinstance(bound, int):
                constraint.attributes[f"{end}_value"] = float(bound)
