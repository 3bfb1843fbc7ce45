"""OntoML elements as records. Most are named as in the schema, so the schema says how to read them."""

import re
from collections.abc import Collection
from functools import cache

from plib_rdf.model.dates import iso_date
from plib_rdf.model.records import Localized, Record, Value
from plib_rdf.readers.building import Builder, aggregate, record
from plib_rdf.readers.ontoml.value_lists import lift_eclass_list
from plib_rdf.readers.ontoml.values import PlainValues, boolean, number
from plib_rdf.readers.xml import XSI_TYPE, Element, line_of, local
from plib_rdf.schema import SCHEMA, Attribute

_ENTITY_NAMES = {
    "file_type": "large_object_type",
    "url_type": "uri_type",
    "integer_type": "int_type",
    "integer_count_type": "int_type",
    "int_count_type": "int_type",
    "real_count_type": "real_type",
    "timestamp_type": "date_time_data_type",
}
_ATTRIBUTE_NAMES = {
    "case_of_super": "is_case_of",
    "case_of_sub": "source",
    "item": "is_view_of",
    "model": "functional_model",
    "derived_unit_element": "elements",
}
# The schema's wrappers whose attributes OntoML writes on the owner.
_WRAPPERS = ("item_names", "dates", "administrative_data", "address", "value_domain", "measure_with_unit")
_TEXT_ENTITIES = ("translated_label", "translated_text", "label_with_language")
_LEVELS = ("min", "nom", "typ", "max")


def entity_of(element: Element, supertype: str) -> str | None:
    """The entity that xsi:type names, if it is of the kind that belongs here."""
    name = re.sub(r"^.*:|_type$", "", element.get(XSI_TYPE, "").strip().lower())
    entity = SCHEMA.entities.get(_ENTITY_NAMES.get(name, name))
    return entity.name if entity and not entity.lineage_names.isdisjoint(SCHEMA.reach(supertype)) else None


def reference_text(element: Element) -> str:
    return next((str(value).strip() for name, value in element.items() if str(name).endswith("_ref")), "")


@cache
def _places(entity: str) -> dict[str, tuple[Attribute | None, Attribute]]:
    """For each tag: the attribute that leads to its wrapper, if it has one, and its own attribute."""
    own = dict(SCHEMA.entities[entity].attributes)
    if SCHEMA.entities[entity].is_a("dictionary_element"):
        own["name_scope"] = SCHEMA.entities["property_bsu"].attributes["name_scope"]
    places: dict[str, tuple[Attribute | None, Attribute]] = {
        name: (holder, attribute)
        for holder in own.values()
        if holder.type.member in _WRAPPERS and not holder.type.aggregate and not holder.added_by
        for name, attribute in SCHEMA.entities[holder.type.member].attributes.items()
    }
    return places | {name: (None, each) for name, each in own.items() if each.type.member not in _WRAPPERS}


class Parts:
    def __init__(self, builder: Builder, is_eclass: bool) -> None:
        self._builder, self._is_eclass = builder, is_eclass
        self._default_language = ""
        self._values = PlainValues(builder)

    def set_default_language(self, element: Element) -> None:
        self._default_language = self._language(element)

    def _language(self, element: Element) -> str:
        language = element.get("language_code", "").strip()
        return f"{language} {element.get('country_code', '')}".strip() if language else self._default_language

    def text(self, element: Element) -> Localized | None:
        pairs = ((each.text or "", self._language(each)) for each in (element, *element))
        return self._builder.text(pairs, line_of(element))

    def record(self, entity: str, element: Element) -> Record:
        return record(entity, line_of(element), **self.attributes(entity, element))

    def attributes(self, entity: str, element: Element, leave: Collection[str] = ()) -> dict[str, Value]:
        places = _places(entity)
        attributes: dict[str, Value] = {}
        for child in element:
            tag = local(child)
            name = tag if tag in places else _ATTRIBUTE_NAMES.get(tag, tag)
            if name not in places:
                if tag not in leave and (len(child) or child.attrib or (child.text or "").strip()):
                    self._builder.unmapped(tag)
                continue
            holder, attribute = places[name]
            value = self._attribute(attribute, child)
            if value is None or value in ("", []):
                continue
            target = attributes
            if holder:
                wrapper = attributes.setdefault(holder.name, record(holder.type.member, line_of(child)))
                assert isinstance(wrapper, Record)
                target = wrapper.attributes
            target[name] = _joined(target[name], value) if name in target else value
        return attributes

    def _attribute(self, attribute: Attribute, element: Element) -> Value:
        member = attribute.type.member
        if not SCHEMA.reach(member).isdisjoint(_TEXT_ENTITIES):
            texts = self.text(element)
            # As in Part 21, an empty text satisfies an attribute that is mandatory.
            return texts or (Localized((("", None),)) if attribute.type.min_count and len(element) else None)
        if member == "level":
            return [*sorted((local(child).lower() for child in element), key=_level_order)]
        if member == "derived_unit_element":
            return [self.record(member, element)]
        if not attribute.type.aggregate:
            return self._value(member, element)
        children = list(element)
        if all(child.get("order_number", "").isdecimal() for child in children):
            children.sort(key=lambda child: int(child.get("order_number", "")))
        if member == "property_pair":
            return [pair for child in children if (pair := self._pair(child))]
        read = self._values.of if member == "primitive_value" else lambda child: self._value(member, child)
        return [value for child in children if (value := read(child)) is not None]

    def _value(self, member: str, element: Element) -> Value:
        text, reach = (element.text or "").strip(), SCHEMA.reach(member)
        match member:
            case "language_code":
                return self._builder.language(self._language(element), line_of(element))
            case "data_type" | "simple_type":
                return self._data_type(element)
            case "constraint_or_constraint_id":
                definition = element.find("{*}constraint_definition")
                if definition is None and element.get(XSI_TYPE) is None:
                    return reference_text(element) or None
                return self._part("constraint", element if definition is None else definition)
            case "primitive_value":
                return self._values.of(element[0]) if len(element) else text
            case "listed_value":
                return self._part("dic_value", element, "dic_value")
            case "date_type":
                return iso_date(text)
            case "dic_unit_identifier":
                return reference_text(element) or None
            case "boolean":
                return boolean(text)
            case "unit":
                return self._part("unit", element, "named_unit")
        if entity := SCHEMA.entities.get(member):
            if not entity.kind:
                return self._part(member, element, None if entity.abstract else member)
            target = reference_text(element)
            return self._builder.reference(entity.kind, target, line_of(element)) if target else None
        if member in SCHEMA.types and SCHEMA.types[member].enumeration:
            return text.lower()
        return text if "string" in reach and member != "measure_value" else number(text)

    def _part(self, supertype: str, element: Element, default: str | None = None) -> Record | None:
        entity = entity_of(element, supertype) or default
        if entity is None or entity == "external_graphics":
            self._builder.unmapped(f"{local(element)} of the type {element.get(XSI_TYPE, 'none')}")
            return None
        part = self.record(entity, element)
        if identifier := element.get("constraint_id") or element.get("value_meaning_id"):
            part.attributes[SCHEMA.entities[entity].identifier or ""] = identifier.strip()
        if entity == "dic_value" and "INT_" in element.get(XSI_TYPE, "").upper():
            part.attributes["value_code"] = number(part.text("value_code"))
        elif entity == "range_constraint":
            _complete_range(part)
        elif entity == "enumeration_constraint" and self._is_eclass:
            lift_eclass_list(part)
        return part if part.attributes or entity not in ("mathematical_string", "dic_unit") else None

    def _data_type(self, element: Element) -> Record:
        if structure := entity_of(element, "aggregate_type"):
            constraints = self.attributes("data_type", element, leave=_places(structure)).get("constraints")
            attributes = self.attributes(structure, element, leave=("constraints",))
            data_type = aggregate(record(structure, line_of(element), **attributes))
            if constraints:
                data_type.attributes["constraints"] = constraints
            return data_type
        entity = entity_of(element, "data_type")
        if entity is None:
            return record("unreadable_type", line_of(element), written=element.get(XSI_TYPE, "no xsi:type"))
        data_type = self.record(entity, element)
        if (unit := element.find("{*}unit")) is not None and (identifier := reference_text(unit)):
            data_type.attributes.setdefault("unit_id", identifier)
        constraints = data_type.members("constraints")
        if "own_values" in SCHEMA.entities[entity].attributes:
            for constraint in constraints:
                if isinstance(constraint, Record) and (values := constraint.get("named_values")):
                    domain = record("value_domain", constraint.line, its_values=values)
                    data_type.attributes["own_values"] = domain
                    constraints.remove(constraint)
                    break
        return data_type

    def _pair(self, mapping: Element) -> Record | None:
        sources = [reference_text(each) for each in mapping.iterfind("{*}domain/*")]
        target = mapping.find("{*}range")
        if len(sources) != 1 or target is None or mapping.find("{*}function") is not None:
            self._builder.unmapped("mapping with a function")
            return None
        line = line_of(mapping)
        first, second = (
            self._builder.reference("P", irdi, line) for irdi in (*sources, reference_text(target))
        )
        return record("property_pair", line, first_property=first, second_property=second)


def _joined(one: Value, other: Value) -> Value:
    """Join the values of a tag that stands twice. If it may not repeat, the structural rules say so."""
    if isinstance(one, Localized) and isinstance(other, Localized):
        return Localized(one.texts + other.texts)
    return [*(one if isinstance(one, list) else [one]), *(other if isinstance(other, list) else [other])]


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
