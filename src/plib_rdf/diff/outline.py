"""Each element as attributes with plain values, free of how its format happens to write them."""

import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode

from plib_rdf.diff.notation import formula, leaf_entities, type_notation
from plib_rdf.graph.cached import CachedGraph
from plib_rdf.graph.labels import Labels
from plib_rdf.graph.terms import PLIB
from plib_rdf.graph.working import Term, WorkingGraph, named, text_of
from plib_rdf.model.etim import is_etim_iri
from plib_rdf.model.identifiers import Identity
from plib_rdf.model.products import MAX_NESTING
from plib_rdf.queries.description import data_types_of, listed_values
from plib_rdf.schema import SCHEMA

# A text with its language. Anything else has the language "".
Fact: TypeAlias = tuple[str, str]
Attributes: TypeAlias = dict[str, frozenset[Fact]]

KINDS = {
    "C": "class",
    "P": "property",
    "T": "data type",
    "E": "value list",
    "V": "value",
    "U": "unit",
    "R": "relation",
    "W": "drawing",
    "D": "document",
    "S": "supplier",
}
# The names of Tables D.1 and D.2, where they are not those of the schema.
_NAMES = {
    "skos:prefLabel": "preferred_name",
    "skos:altLabel": "synonymous_name",
    "skos:definition": "definition",
    "skos:note": "note",
    "itsSuperclass": "superclass",
    "detClassification": "data_element_type_class",
    "describedBy": "applicable_data_element_type",
    "importedProperty": "applicable_data_element_type",
    "preferredSymbol": "preferred_letter_symbol",
    "synonymousSymbol": "synonymous_letter_symbol",
    "sourceDocOfDefinition": "source_document_of_definition",
    "figure": "drawing_reference",
    "simplifiedDrawing": "drawing_reference",
    "dateOfCurrentVersion": "version_released_on",
    "dateOfCurrentRevision": "revision_released_on",
    "constraint": "constraints",
    "importedConstraint": "constraints",
    "relationConstraint": "constraints",
}
_OF_TYPES = {
    "valueFormat": "value_format",
    "domainClass": "referenced_class_identifier",
    "currency": "unit_of_measure",
    "unitId": "code_of_unit",
    "alternativeUnitId": "code_of_alternative_unit",
    "unitList": "code_of_list_of_units",
    "unit": "unit_of_measure",
    "alternativeUnit": "alternative_unit",
    "constraint": "constraints",
}
# Predicates that are not compared as attributes: they identify the element, only tell of its format,
# or are taken apart separately.
_LEFT_OUT = (
    "code irdi version revision definedBy dialect edition typeText domain typeDefinition dataSpecification "
    "qudtUnit dimension siFactor siOffset constraintId valueMeaningId ofAttribute aasIdShort aasCategory "
    "aasVersion aasRevision languages"
)
_WITH_VERSION = ("superclass", "referenced_class_identifier")


@dataclass
class Element:
    node: NamedNode
    identity: Identity
    code: str
    name: str | None
    version: str | None
    revision: str | None
    attributes: Attributes
    # The attributes of each listed value, by its code.
    values: dict[str, Attributes] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return KINDS.get(self.identity.kind, "element")


@cache
def _attribute_names() -> dict[NamedNode, str]:
    own = {
        named(each.term): each.name
        for entity in SCHEMA.entities.values()
        for each in entity.own
        if not each.origin
    }
    names = own | {named(link): name for link, name in _NAMES.items()} | {named("markup"): "markup"}
    names |= {named(each): "text" for each in ("textRepresentation", "mathmlRepresentation")}
    left_out = {*map(named, _LEFT_OUT.split())}
    return {link: name for link, name in names.items() if link not in left_out}


class Outline:
    """A dictionary ready for comparison. `elements` has the latest version of each, by supplier and code."""

    def __init__(self, graph: WorkingGraph) -> None:
        self.graph = CachedGraph(graph)
        self._labels = Labels(self.graph)
        described = graph.subjects("rdf:type", named("DictionaryElement"))
        nodes = [node for node in described if not is_etim_iri(node.value, graph.base)]
        identities = [
            (identity, node) for node in nodes if (identity := Identity.from_iri(node.value, graph.base))
        ]
        latest = {
            identity.versionless(): (identity, node)
            for identity, node in sorted(identities, key=lambda each: each[0].version_order())
        }
        # A list or term that a property uses is compared there, since some formats give it no identifier.
        self._in_use: set[NamedNode] = set()
        self._supplier = ""
        self.elements: dict[Identity, Element] = {}
        for key, (identity, node) in sorted(
            latest.items(), key=lambda each: (each[0].kind in "EV", each[1][1].value)
        ):
            if node not in self._in_use:
                self.elements[key] = self._element(identity, node)

    def cite(self, node: NamedNode, with_version: bool = False) -> str:
        """Names a node by its code, and by its supplier too if the element being outlined has another."""
        identity = Identity.from_iri(node.value, self.graph.base)
        if identity is None:
            return self.graph.text(node, "irdi") or node.value
        needs_supplier = identity.supplier != self._supplier or not identity.code
        parts = [identity.supplier if needs_supplier else "", identity.code]
        return "#".join(filter(None, parts)) + (
            f" v{identity.version}" if with_version and identity.version else ""
        )

    def applicable(
        self, element: Element, link: str = "knownApplicableProperty"
    ) -> dict[Identity, NamedNode]:
        return {key: each for each in self.graph.nodes(element.node, link) if (key := self.key_of(each))}

    def visible(self, element: Element) -> set[Identity | None]:
        """The elements that are visible in a class because a class above it is their scope."""
        above = self.graph.nodes(element.node, "knownSuperclass")
        return {self.key_of(each) for scope in above for each in self.graph.subjects("nameScope", scope)}

    def key_of(self, node: NamedNode) -> Identity | None:
        return _versionless(node.value, self.graph.base)

    def describe(self, node: NamedNode) -> str:
        return self._labels.describe(node)

    def _element(self, identity: Identity, node: NamedNode) -> Element:
        graph, self._supplier = self.graph, identity.supplier
        facts = self._own_facts(node, 0)
        entities = (each for each in leaf_entities(graph, node) if each.is_a("dictionary_element"))
        facts["kind"] = {(_plain_kind(each.name), "") for each in entities}
        if identity.kind == "C":
            for link in graph.subjects("source", node):
                facts["a_posteriori_case_of"].add(self._fact(link, "", 1))
        values: dict[str, Attributes] = {}
        for type in data_types_of(graph, node):
            self._add_type(type, facts, values)
        for type in (*graph.nodes(node, "domain"), *graph.nodes(node, "typeDefinition")):
            facts["data_type"].add((type_notation(graph, type, self._single_type), ""))
        code, version, revision = (graph.text(node, each) for each in ("code", "version", "revision"))
        return Element(
            node,
            identity,
            code or identity.code,
            self._labels.name(node),
            version,
            revision,
            _frozen(facts),
            values,
        )

    def _own_facts(self, node: NamedNode, depth: int) -> defaultdict[str, set[Fact]]:
        facts: defaultdict[str, set[Fact]] = defaultdict(set)
        for link, values in self.graph.attributes(node).items():
            if name := _attribute_names().get(link):
                is_flag_off = name == "is_deprecated" and text_of(values[0]) == "false"
                if not is_flag_off and not (
                    name == "superclass" and self.graph.has(_node(values[0]), "code", Literal("UNIVERSE"))
                ):
                    facts[name].update(fact for each in values for fact in self._facts(each, name, depth))
        return facts

    def _facts(self, value: Term, name: str, depth: int) -> list[Fact]:
        if isinstance(value, NamedNode) and (texts := self.graph.objects(value, "documentIdentifier")):
            return [self._fact(each, name, depth) for each in texts]
        fact = self._fact(value, name, depth)
        return [fact] if fact[0] else []

    def _fact(self, value: Term, name: str, depth: int) -> Fact:
        graph = self.graph
        if not isinstance(value, NamedNode):
            language = value.language if isinstance(value, Literal) else None
            return unicodedata.normalize("NFC", " ".join(text_of(value).split())), language or ""
        if graph.is_a(value, "DicUnit"):
            return graph.text(value, "unitText") or "?", ""
        if graph.is_a(value, "DomainConstraint") and (text := formula(graph, value, self.cite)):
            return text, ""
        is_part = graph.has(value, "rdf:type") and not graph.is_a(value, "BasicSemanticUnit")
        if not is_part or depth > MAX_NESTING:
            return self.cite(value, name in _WITH_VERSION), ""
        parts = {
            key: ", ".join(sorted(text for text, _ in facts))
            for key, facts in sorted(self._own_facts(value, depth + 1).items())
        }
        subject = parts.pop("constrained_property", None) or parts.pop("super_class_defined_property", None)
        if subject:
            return (
                (
                    f"{subject}{' only at' if 'context_parameter_constraints' in parts else ':'} "
                    f"{'; '.join(parts.values())}"
                ),
                "",
            )
        return "; ".join(f"{key} {text}" for key, text in parts.items()), ""

    def _add_type(
        self, type: NamedNode, facts: defaultdict[str, set[Fact]], values: dict[str, Attributes]
    ) -> None:
        graph = self.graph
        for link, name in _OF_TYPES.items():
            objects = (each for each in graph.objects(type, link) if not graph.has(_node(each), "namedValue"))
            facts[name].update(self._fact(each, name, 0) for each in objects)
        self._in_use.update(graph.nodes(type, "valueList"))
        for value in listed_values(graph, type):
            self._in_use.add(value)
            own = self._own_facts(value, 0)
            kept = {
                name: own[name]
                for name in ("preferred_name", "synonymous_name", "short_name", "definition", "is_deprecated")
            }
            values[graph.text(value, "valueCode") or self.cite(value)] = _frozen(kept)

    def _single_type(self, type: NamedNode, name: str) -> str:
        targets = self.graph.nodes(type, "referredType")
        arguments = [*map(self.cite, targets)] or (
            self.graph.texts(type, "typeName") if name == "ENTITY_INSTANCE" else []
        )
        return f"{name}({','.join(arguments)})" if arguments else name

    def same_units(self, element: Element, link: str) -> set[str]:
        """The units of an element, by their QUDT IRIs where known, so that `ohm` and `Ω` compare equal."""
        units = [
            unit for type in data_types_of(self.graph, element.node) for unit in self.graph.nodes(type, link)
        ]
        return {
            self.graph.text(each, "qudtUnit") or self.graph.text(each, "unitText") or "" for each in units
        }


_NOTHING = NamedNode(PLIB)


def _node(term: Term) -> NamedNode:
    return term if isinstance(term, NamedNode) else _NOTHING


@lru_cache(maxsize=100_000)
def _versionless(iri: str, base: str) -> Identity | None:
    identity = Identity.from_iri(iri, base)
    return identity and identity.versionless()


def _plain_kind(entity: str) -> str:
    """Edition 2 has one kind of item class in place of three."""
    first, _, rest = entity.partition("_")
    return f"item_{rest}" if first in ("component", "material", "feature") else entity


def _frozen(facts: dict[str, set[Fact]]) -> Attributes:
    return {name: frozenset(each) for name, each in facts.items() if each}
