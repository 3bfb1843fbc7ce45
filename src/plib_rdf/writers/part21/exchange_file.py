"""The graph as a Part 21 file of edition 2. It reverses the dictionary mapper, and uses the same tables."""

import math
from functools import cache

from pyoxigraph import Literal, NamedNode

from plib_rdf.errors import OutputError
from plib_rdf.graph.terms import XSD
from plib_rdf.graph.working import Graph, Term, named, text_of
from plib_rdf.mapping.dictionary.mapper import MAX_DEPTH
from plib_rdf.mapping.dictionary.texts import takes_text
from plib_rdf.model.products import LEVELS
from plib_rdf.readers.part21 import layout
from plib_rdf.schema import SCHEMA, Attribute, Entity
from plib_rdf.writers.notes import Notes
from plib_rdf.writers.part21.fitting import Fitting
from plib_rdf.writers.part21.syntax import Instances, entity_text, listed, real, string
from plib_rdf.writers.part21.texts import Texts

_DICTIONARY_SCHEMA = "ISO13584_IEC61360_DICTIONARY_SCHEMA"
_LIBRARY_SCHEMA = "ISO13584_25_IEC61360_5_LIBRARY_IMPLICIT_SCHEMA"
_ROOTS = (
    "SupplierBSU",
    "DictionaryIdentification",
    "ClassBSU",
    "DataTypeBSU",
    "PropertyBSU",
    "DocumentBSU",
    "TableBSU",
)
_SIMPLE = {
    "integer": ("integer", "number"),
    "double": ("real", "number"),
    "decimal": ("real", "number"),
    "boolean": ("boolean",),
}


def exchange_file(graph: Graph, notes: Notes) -> bytes:
    if graph.has(None, "edition"):
        notes.add("edition 1 is upgraded, so what only edition 2 forbids is now a violation")
    return _Writer(graph, notes).file()


class _Writer:
    def __init__(self, graph: Graph, notes: Notes) -> None:
        self._graph, self._instances = graph, Instances()
        self._texts, self._fitting = Texts(graph, self._instances), Fitting(graph, self._instances, notes)
        self._entities = cache(self._fitting.entities)
        self._written: dict[tuple[NamedNode, str], str] = {}
        self._nodes: set[NamedNode] = set()
        self._depth, self._needs_part_5 = 0, False

    def file(self) -> bytes:
        graph = self._graph
        roots = (node for type in _ROOTS for node in graph.subjects("rdf:type", named(type)))
        for node in dict.fromkeys(roots):
            if not graph.has(node, "citedByProduct") and graph.text(node, "irdi") != "UNIVERSE":
                for role in ("basic_semantic_unit", "dictionary_identification", "dictionary_element"):
                    self._instance(node, role, ())
        free = {
            node
            for entity in SCHEMA.entities.values()
            if entity.anchor
            for node in graph.subjects("rdf:type", named(entity.term))
        }
        loose = graph.select(
            f'SELECT DISTINCT ?s {{ ?s a ?type FILTER STRSTARTS(STR(?s), "{graph.base}loose/") }}'
        )
        for node in sorted(free.union(row[0] for row in loose), key=lambda each: each.value):
            if node not in self._nodes and not graph.has(None, "relationConstraint", node):
                entities = sorted(
                    self._entities(node),
                    key=lambda entity: (
                        not any(attribute.same_node for attribute in entity.attributes.values())
                    ),
                )
                if entities:
                    self._instance(node, entities[0].name, ())
        days = (
            text_of(quad.object)
            for quad in graph.match(None, named("dateOfCurrentVersion"), None)
            if isinstance(quad.object, Literal) and quad.object.datatype == named("xsd:date")
        )
        schema = _LIBRARY_SCHEMA if self._needs_part_5 else _DICTIONARY_SCHEMA
        return self._instances.file(schema, max(days, default="1970-01-01"))

    def _instance(self, node: NamedNode, wanted: str, languages: tuple[str, ...]) -> str | None:
        """Writes a node as an instance, once, and returns its name, such as `#12`.

        A node may stand for several instances, such as a BSU and its element. `wanted` picks one.
        """
        reach = SCHEMA.reach(wanted)
        entities = [each for each in self._entities(node) if not each.lineage_names.isdisjoint(reach)]
        if not entities:
            return None
        # A term that two lists share is written in the languages of each.
        tags = " ".join(languages) if entities[0].is_a("dic_value") else ""
        key = node, entities[0].name + tags
        if key not in self._written:
            self._nodes.add(node)
            if entities[0].name == "supplier_bsu":
                return self._written.setdefault(key, self._fitting.supplier(node))
            name = self._written[key] = self._instances.reserve()
            self._instances.fill(name, self._body(node, entities, languages))
        return self._written[key]

    def _body(self, node: NamedNode, entities: list[Entity], languages: tuple[str, ...]) -> str:
        if self._depth > MAX_DEPTH:
            raise OutputError(f"{node.value} is nested deeper than the limit of {MAX_DEPTH}")
        entity = entities[0]
        self._needs_part_5 |= entity.citation.standard != "IEC 61360-2" and entity.citation.module in (
            "aggregates",
            "functional",
            "documents",
        )
        if entity.is_a("value_domain"):
            languages = self._texts.languages_of([node, *self._graph.nodes(node, "itsValue")])
        elif (
            "names" in entity.attributes or "designation" in entity.attributes or entity.name == "item_names"
        ):
            languages = self._texts.languages_of([node])
        self._depth += 1
        if len(entities) == 1:
            body = entity_text(entity.name, self._arguments(node, entities, entity, languages))
        else:
            parts = sorted(
                {part for entity in entities for part in entity.lineage}, key=lambda part: part.name.upper()
            )
            arguments = (self._arguments(node, entities, part, languages, True) for part in parts)
            body = f"({''.join(map(entity_text, (part.name for part in parts), arguments))})"
        self._depth -= 1
        return body

    def _arguments(
        self,
        node: NamedNode,
        leaves: list[Entity],
        entity: Entity,
        languages: tuple[str, ...],
        is_part: bool = False,
    ) -> list[str]:
        graph = self._graph
        if entity.is_a("level_spec_value"):
            numbers = [next(iter(graph.objects(node, f"{level}Value")), None) for level in LEVELS]
            return [
                listed(
                    _simple(number, "number") if isinstance(number, Literal) else "$" for number in numbers
                )
            ]
        if entity.name == "translated_string_value":
            return self._texts.translated_value(graph.objects(node, "stringValue"))
        names = (layout.own_arguments if is_part else layout.arguments)(entity.name, 2)
        return [
            "*"
            if any(name in leaf.computed for leaf in leaves)
            else self._argument(node, entity, entity.attributes[name], languages)
            for name in names
        ]

    def _argument(
        self, node: NamedNode, entity: Entity, attribute: Attribute, languages: tuple[str, ...]
    ) -> str:
        spec = attribute.type
        if attribute.source_only:
            return self._texts.translations(languages)
        if attribute.name in ("unit", "unit_id") and (unit := self._fitting.unit_without_irdi(node)):
            return unit if attribute.name == "unit" else "$"
        members = self._members(node, entity, attribute, languages)
        if (
            attribute.name == "constraints"
            and entity.is_a("data_type")
            and (codes := self._fitting.listed_measures(node, entity))
        ):
            subset = listed(_plain(each, "primitive_value") for each in codes)
            members.append(self._instances.add("enumeration_constraint", subset, "$"))
        if spec.aggregate:
            return listed(members) if members or not spec.optional else "$"
        if (
            not members
            and attribute.optional_in
            and not (
                self._graph.is_a(node, "DictionaryElement")
                and not self._graph.has(node, "dialect")
                and attribute.name != "name_scope"
            )
        ):
            language = (
                self._texts.language(self._texts.first_language)
                if attribute.name == "source_language"
                else ""
            )
            return self._fitting.stand_in(node, attribute, language) or "$"
        return next(iter(members), "$")

    def _members(
        self, node: NamedNode, entity: Entity, attribute: Attribute, languages: tuple[str, ...]
    ) -> list[str]:
        member, texts = attribute.type.member, self._texts
        if attribute.same_node:
            instance = self._instance(node, member, languages)
            return [instance] if instance else []
        wrapper = SCHEMA.entities.get(member)
        if wrapper and wrapper.folded and not attribute.type.aggregate:
            is_filled = any(
                self._graph.has(node, wrapped.term)
                for wrapped in wrapper.own
                if not (wrapped.added_by or wrapped.source_only)
            )
            if not is_filled and attribute.type.optional:
                return []
            make = (
                self._instances.add
                if member in ("item_names", "administrative_data")
                else self._instances.shared
            )
            return [make(member, *self._arguments(node, [wrapper], wrapper, languages))]
        values = self._fitting.values(node, attribute)
        if not values and attribute.name == "preferred_name" and languages:
            values = [*self._fitting.name_from_code(node)]
        if not values:
            return []
        literals = [each for each in values if isinstance(each, Literal)]
        if member == "present_translations":
            return [texts.translations(each.value for each in literals)]
        if member == "language_code":
            return [texts.language(each.value) for each in literals]
        if member == "mathematical_string":
            return [texts.symbol(node, attribute.term, each.value) for each in literals]
        if takes_text(attribute):
            if languages and entity.name == "item_names" and self._graph.has(node, "dialect"):
                literals = self._fitting.in_languages(node, attribute, literals, languages)
            return (
                [*map(texts.label, literals)]
                if attribute.type.aggregate
                else [texts.text([*literals], member, languages)]
            )
        if member == "measure_value" and entity.name.endswith("_measure_with_unit"):
            return [
                f"{entity.name.removesuffix('_with_unit').upper()}({_simple(each, 'real')})"
                for each in literals
            ]
        return [*filter(None, (self._member(each, member, languages) for each in values))]

    def _member(self, value: Term, member: str, languages: tuple[str, ...]) -> str | None:
        if not isinstance(value, NamedNode):
            return _plain(value, member) if isinstance(value, Literal) else None
        if member == "property_pair":
            pair = (
                property
                for link in ("firstProperty", "secondProperty")
                for property in self._graph.nodes(value, link)
            )
            return listed(filter(None, (self._instance(property, "property_bsu", ()) for property in pair)))
        # Faulty data may hold an instance of another entity than the attribute asks for.
        names = [
            member,
            *(entity.name for entity in self._entities(value) if not entity.is_a("dictionary_element")),
        ]
        if found := next(filter(None, (self._instance(value, name, languages) for name in names)), None):
            return found
        irdi = self._graph.text(value, "irdi") if SCHEMA.identifier_kind(member) else None
        return irdi and _plain(Literal(irdi), member)


def _plain(value: Literal, member: str) -> str:
    """Writes a literal. A value of a select gets the name of its type around it."""
    simple = _SIMPLE.get(value.datatype.value.removeprefix(XSD), ("string",))
    wrapper, reach = _wrapper(member, simple), SCHEMA.reach(member)
    choices = {each for name in reach if name in SCHEMA.types for each in SCHEMA.types[name].enumeration}
    if value.value in choices:
        return f".{value.value.upper()}."
    text = _simple(value, "real" if "real" in reach and reach.isdisjoint(("integer", "number")) else "")
    return f"{wrapper.upper()}({text})" if wrapper else text


@cache
def _wrapper(member: str, simple: tuple[str, ...], is_in_select: bool = False) -> str | None:
    defined = SCHEMA.types.get(member)
    if defined is None:
        return None
    if member == "measure_value" and "string" not in simple:
        return "numeric_measure"
    if defined.select:
        return next(filter(None, (_wrapper(each, simple, True) for each in defined.select)), None)
    if is_in_select:
        return member if not SCHEMA.reach(member).isdisjoint(simple) else None
    return _wrapper(defined.underlying or "", simple)


def _simple(value: Literal, wanted: str) -> str:
    kind = value.datatype.value.removeprefix(XSD)
    try:
        if kind == "boolean":
            return ".T." if value.value == "true" else ".F."
        if kind == "integer" and wanted != "real":
            return str(int(value.value))
        if kind in _SIMPLE and math.isfinite(number := float(value.value)):
            return real(number)
    except ValueError:
        pass
    return string(value.value)
