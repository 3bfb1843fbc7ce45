"""The graph as concept descriptions of the Asset Administration Shell, version 3, in JSON."""

import json
import re
from collections.abc import Iterable
from typing import TypeAlias

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.labels import Labels
from plib_rdf.graph.working import Graph, Term, named
from plib_rdf.model.products import LEVELS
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


def aas_json(graph: Graph, notes: Notes) -> bytes:
    descriptions = _Descriptions(graph, notes).all()
    # JSON has no comments, and this is the one place where the AAS allows a mark.
    mark = {"extensions": [{"name": "generator", "value": SIGNATURE}]}
    content = {"conceptDescriptions": [mark | each for each in descriptions[:1]] + descriptions[1:]}
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()


def _reference(id: str) -> _Json:
    return {"type": "ExternalReference", "keys": [{"type": "GlobalReference", "value": id}]}


def _filled(fields: _Json) -> _Json:
    return {name: value for name, value in fields.items() if value}


class _Descriptions:
    def __init__(self, graph: Graph, notes: Notes) -> None:
        self._graph, self._notes, self._labels = graph, notes, Labels(graph)
        self._ids: dict[NamedNode, str] = {}
        self._taken: set[str] = set()

    def all(self) -> list[_Json]:
        kinds = (
            ("PropertyDET", "PROPERTY"),
            ("Class", "APPLICATION_CLASS"),
            ("DicValue", "VALUE"),
            ("UnitOfMeasure", "UNIT"),
        )
        return [
            self._description(node, category)
            for type, category in kinds
            for node in self._graph.subjects("rdf:type", named(type))
        ]

    def _id(self, node: NamedNode) -> str:
        """A unique id for a node. A class and a property may share an IRDI, but two descriptions may not."""
        if node not in self._ids:
            irdi = self._graph.text(node, "irdi")
            if irdi in self._taken:
                self._note("its IRDI is taken, so its IRI is its id", node)
            self._ids[node] = irdi if irdi and irdi not in self._taken else node.value
            self._taken.add(self._ids[node])
        return self._ids[node]

    def _note(self, text: str, node: NamedNode) -> None:
        self._notes.add(text, self._graph.text(self._labels.owner(node) or node, "code"))

    def _description(self, node: NamedNode, category: str) -> _Json:
        graph = self._graph
        names = self._texts(node, graph.objects(node, "skos:prefLabel"), _LONGEST_NAME)
        names = names or [
            {"language": "en", "text": graph.text(node, "valueCode") or graph.text(node, "code") or "?"}
        ]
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
        for rule, what, texts in (("002", "name", names), ("008", "definition", definitions)):
            if not any(text["language"].partition("-")[0] == "en" for text in texts) and (
                rule == "002" or not value
            ):
                self._note(f"there is no English {what}, which AASc-3a-{rule} demands", node)
        version, revision = (
            graph.text(node, f"aas{link.title()}") or graph.text(node, link) or ""
            for link in ("version", "revision")
        )
        numbers = {
            name: str(int(text))
            for name, text in (("version", version), ("revision", revision))
            if re.fullmatch("[0-9]{1,4}", text)
        }
        id_short = re.sub(
            r"\W",
            "_",
            graph.text(node, "aasIdShort") or graph.text(node, "code") or value or "",
            flags=re.ASCII,
        )
        cases = [case for link in ("aasIsCaseOf", "isCaseOf") for case in graph.nodes(node, link)]
        return _filled(
            {
                "modelType": "ConceptDescription",
                "id": self._id(node),
                "idShort": (id_short if id_short[:1].isalpha() else f"n{id_short}")[:128],
                "category": _CATEGORIES.get(str(content.get("dataType")), category),
                "administration": numbers if "version" in numbers else None,
                "description": self._texts(node, graph.objects(node, "skos:note"), _LONGEST_TEXT),
                "isCaseOf": [_reference(self._id(case)) for case in cases],
                "embeddedDataSpecifications": [
                    {"dataSpecification": _reference(_TEMPLATE), "dataSpecificationContent": content}
                ],
            }
        )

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
        unit_id = next((graph.text(unit_node, "irdi") for unit_node in graph.nodes(single, "unitId")), None)
        if name.endswith(("MEASURE", "CURRENCY")) and not (unit or unit_id):
            name = _WITHOUT_UNIT[name.partition("_")[0]]
        pairs = [
            {"value": code, "valueId": _reference(self._id(value))}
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
