"""The graph as concept descriptions of the Asset Administration Shell, version 3, in JSON."""

import json
import re
import uuid
from collections.abc import Iterable
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import Graph, Term, named
from plib_rdf.model.identifiers import Identity
from plib_rdf.model.products import LEVELS
from plib_rdf.model.semantic_ids import irdi_of
from plib_rdf.queries.description import data_types_of, listed_values
from plib_rdf.support.output import SIGNATURE
from plib_rdf.writers.notes import Notes

_Json: TypeAlias = dict[str, object]

_TEMPLATE = "https://admin-shell.io/DataSpecificationTemplates/DataSpecificationIec61360/3/0"
# A node has several of these types. The first one in this order gives its data type in the AAS.
_DATA_TYPES = {
    "IntMeasureType": "INTEGER_MEASURE",
    "IntCurrencyType": "INTEGER_CURRENCY",
    "IntType": "INTEGER_COUNT",
    "RealMeasureType": "REAL_MEASURE",
    "RealCurrencyType": "REAL_CURRENCY",
    "RationalMeasureType": "RATIONAL_MEASURE",
    "RationalType": "RATIONAL",
    "NumberType": "REAL_COUNT",
    "BooleanType": "BOOLEAN",
    "TranslatableStringType": "STRING_TRANSLATABLE",
    "DateDataType": "DATE",
    "TimeDataType": "TIME",
    "DateTimeDataType": "TIMESTAMP",
    "URIType": "IRI",
    "IRDIStringType": "IRDI",
    "HTML5Type": "HTML",
    "BinaryType": "BLOB",
    "LargeObjectType": "FILE",
    "ClassReferenceType": "IRDI",
}
# AASc-3a-004 to -006 tie the data type to the category.
_CATEGORIES = {
    "IRI": "REFERENCE",
    "IRDI": "REFERENCE",
    "HTML": "DOCUMENT",
    "BLOB": "DOCUMENT",
    "FILE": "DOCUMENT",
}
_WITHOUT_UNIT = {"INTEGER": "INTEGER_COUNT", "REAL": "REAL_COUNT", "RATIONAL": "RATIONAL"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_LONGEST_NAME, _LONGEST_SHORT_NAME, _LONGEST_TEXT = 255, 18, 1023
# Version 3.1 allows 2,048 characters.
_LONGEST_ID = 2000
_LONGEST_ID_SHORT = 128


def aas_json(graph: Graph, notes: Notes) -> bytes:
    descriptions = _Descriptions(graph, notes).all()
    # JSON has no comments, and this is the one place where the AAS allows a mark.
    mark = {"extensions": [{"name": "generator", "value": SIGNATURE}]}
    content = {"conceptDescriptions": [mark | each for each in descriptions[:1]] + descriptions[1:]}
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


def _reference(id: str) -> _Json:
    return {"type": "ExternalReference", "keys": [{"type": "GlobalReference", "value": id}]}


def _filled(fields: _Json) -> _Json:
    return {
        name: _NOT_IN_XML.sub(" ", value) if isinstance(value, str) else value
        for name, value in fields.items()
        if value
    }


def _meaning(id: str) -> Identity | str:
    """Equal for two spellings of one IRDI."""
    irdi = irdi_of(id)
    return Identity.from_irdi(irdi.space or "", irdi) if irdi else id


def _english(texts: list[dict[str, str]]) -> str | None:
    return next((text["text"] for text in texts if text["language"].partition("-")[0] == "en"), None)


class _Descriptions:
    def __init__(self, graph: Graph, notes: Notes) -> None:
        self._graph, self._notes, self._labels = graph, notes, Labels(graph)
        self._ids: dict[NamedNode, str] = {}
        self._holders: dict[Identity | str, NamedNode] = {}

    def all(self) -> list[_Json]:
        kinds = (
            ("PropertyDET", "PROPERTY"),
            ("Class", "APPLICATION_CLASS"),
            ("DicValue", "VALUE"),
            ("UnitOfMeasure", "UNIT"),
        )
        described = [
            (node, category)
            for type, category in kinds
            for node in self._graph.subjects("rdf:type", named(type))
        ]
        # What is described has the first claim to its IRDI, before anything that is only cited.
        for node, _ in described:
            self._id(node)
        return [self._description(node, category) for node, category in described]

    def _id(self, node: NamedNode) -> str:
        """A unique id for a node. A class and a property may share an IRDI, but two descriptions may not."""
        if node in self._ids:
            return self._ids[node]
        irdi = self._graph.text(node, "irdi")
        id = irdi or node.value
        if len(id) > _LONGEST_ID or _NOT_IN_XML.search(id):
            id = f"urn:uuid:{uuid.uuid5(uuid.NAMESPACE_URL, node.value)}"
            self._note(f"an id is too long or holds a control character, and became {id}", node)
        elif holder := self._holders.get(_meaning(id)):
            id = node.value
            self._notes.add(
                f"different concepts would share the id {irdi}: {self._labels.describe(holder)} keeps it, "
                f"{self._labels.describe(node)} got {id}"
            )
        self._ids[node], self._holders[_meaning(id)] = id, node
        if irdi:
            self._notes.originals[id] = node
        else:
            self._notes.parts[id] = self._labels.owner(node) or node
        return id

    def _note(self, text: str, node: NamedNode) -> None:
        self._notes.add(text, self._graph.text(self._labels.owner(node) or node, "code"))

    def _description(self, node: NamedNode, category: str) -> _Json:
        graph = self._graph
        names = self._texts(node, graph.objects(node, "skos:prefLabel"), _LONGEST_NAME)
        if not names:
            code = graph.text(node, "valueCode") or graph.text(node, "code") or "?"
            names = [{"language": "en", "text": _NOT_IN_XML.sub(" ", code)[:_LONGEST_NAME]}]
        short_names = [
            name
            for name in graph.objects(node, "shortName")
            if isinstance(name, Literal) and len(name.value) <= _LONGEST_SHORT_NAME
        ]
        sources = [
            text
            for document in graph.nodes(node, "sourceDocOfDefinition")
            for text in self._labels.in_language(document, "documentIdentifier")
        ]
        definitions = self._texts(node, graph.objects(node, "skos:definition"), _LONGEST_TEXT)
        value = graph.text(node, "valueCode") if category == "VALUE" else None
        value = value and self._value(node, value)
        english_name = _english(names)
        if english_name is None:
            english_name = names[0]["text"]
            names.insert(0, {"language": "en", "text": english_name})
            self._note("AASc-3a-002 demands an English name, so that of another language stands in", node)
        if not value and _english(definitions) is None:
            definitions.insert(0, {"language": "en", "text": english_name})
            self._note("AASc-3a-008 demands an English definition, so the name stands in", node)
        content = _filled(
            {
                "modelType": "DataSpecificationIec61360",
                "preferredName": names,
                "shortName": self._texts(node, short_names, _LONGEST_SHORT_NAME),
                "definition": definitions,
                "sourceOfDefinition": next(iter(sources), None),
                "symbol": graph.text(node, "preferredSymbol") or graph.text(node, "unitText"),
                "dataType": "STRING" if category == "VALUE" else None,
                "value": value,
                **(self._data_type(node) if category == "PROPERTY" else {}),
            }
        )
        version, revision = (
            graph.text(node, f"aas{link.title()}") or graph.text(node, link) or ""
            for link in ("version", "revision")
        )
        numbers = {
            name: str(int(text))
            for name, text in (("version", version), ("revision", revision))
            if re.fullmatch("[0-9]{1,4}", text)
        }
        cases = [case for link in ("aasIsCaseOf", "isCaseOf") for case in graph.nodes(node, link)]
        return _filled(
            {
                "modelType": "ConceptDescription",
                "id": self._id(node),
                "idShort": self._id_short(node, value),
                "category": _CATEGORIES.get(str(content.get("dataType")), category),
                "administration": numbers if "version" in numbers else None,
                "description": self._texts(node, graph.objects(node, "skos:note"), _LONGEST_TEXT),
                "isCaseOf": [_reference(self._id(case)) for case in cases],
                "embeddedDataSpecifications": [
                    {"dataSpecification": _reference(_TEMPLATE), "dataSpecificationContent": content}
                ],
            }
        )

    def _id_short(self, node: NamedNode, value: str | None) -> str:
        """A name for both versions: 3.0 allows no hyphen, and 3.1 demands two characters."""
        given = self._graph.text(node, "aasIdShort") or self._graph.text(node, "code") or value or ""
        name = re.sub(r"\W", "_", given, flags=re.ASCII)
        if not name[:1].isalpha():
            name = f"n{name}"
        return name.ljust(2, "_")[:_LONGEST_ID_SHORT]

    def _value(self, node: NamedNode, code: str) -> str:
        if len(code) > _LONGEST_ID:
            self._note(f"a value was cut to {_LONGEST_ID:,} characters", node)
        return _NOT_IN_XML.sub(" ", code)[:_LONGEST_ID]

    def _texts(self, node: NamedNode, values: Iterable[Term], longest: int) -> list[dict[str, str]]:
        by_tag: dict[str, str] = {}
        for value in values:
            if isinstance(value, Literal) and value.value.strip():
                if not value.language:
                    self._note("texts without a language are tagged as English", node)
                if len(value.value) > longest:
                    self._note(f"a text was cut to {longest:,} characters", node)
                by_tag.setdefault(value.language or "en", _NOT_IN_XML.sub(" ", value.value)[:longest])
        return [{"language": tag, "text": text} for tag, text in sorted(by_tag.items())]

    def _data_type(self, node: NamedNode) -> _Json:
        graph = self._graph
        if not (types := data_types_of(graph, node)):
            self._note("a property without a data type is written as STRING", node)
            return {"dataType": "STRING"}
        single, levels = types[-1], {level for type in types for level in graph.texts(type, "level")}
        name = next((name for type, name in _DATA_TYPES.items() if graph.is_a(single, type)), "STRING")
        unit = next(
            (graph.text(unit_node, "unitText") for unit_node in graph.nodes(single, "unit")),
            graph.text(single, "currency"),
        )
        unit_id = next(map(self._id, graph.nodes(single, "unitId")), None)
        if name.endswith(("MEASURE", "CURRENCY")) and not (unit or unit_id):
            name = _WITHOUT_UNIT[name.partition("_")[0]]
        pairs = [
            {"value": self._value(value, code), "valueId": _reference(self._id(value))}
            for value in listed_values(graph, single)
            if (code := graph.text(value, "valueCode"))
        ]
        return {
            "dataType": name,
            "unit": unit,
            "unitId": unit_id and _reference(unit_id),
            "valueFormat": graph.text(single, "valueFormat"),
            "valueList": pairs and {"valueReferencePairs": pairs},
            "levelType": levels and {level: level in levels for level in LEVELS},
        }
