"""How nodes are named to people: code, name, owner and place."""

from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.contribution import ENTITY_OF_TYPE
from plib_rdf.graph.terms import PLIB, PREFIXES, expand
from plib_rdf.graph.vocabulary import predicates_of_origin
from plib_rdf.graph.working import Graph, Term, named, text_of
from plib_rdf.schema import SCHEMA

_MAX_QUOTED = 80
_BORROWING = (expand("importedConstraint"), expand("member"))
# A folded instance has a line of its own, which is where a fault in these attributes is written.
_LINE_OF_PREDICATE = {
    expand(attribute.term): line
    for entity, line in (
        ("item_names", "namesLine"),
        ("dates", "datesLine"),
        ("property_bsu", "identifierLine"),
    )
    for attribute in SCHEMA.entities[entity].attributes.values()
}


@dataclass(frozen=True)
class Place:
    file: str | None
    line: int | None


class Labels:
    def __init__(self, graph: Graph, language: str = "en") -> None:
        self._graph = graph
        self._language = language.lower()

    def in_language(self, node: NamedNode, predicate: str) -> list[str]:
        """The texts in the wanted language, or else in English, or else in the first that there is."""
        texts = [value for value in self._graph.objects(node, predicate) if isinstance(value, Literal)]
        best = min((self._rank(text) for text in texts), default=None)
        return [text.value for text in texts if self._rank(text) == best]

    def _rank(self, text: Literal) -> tuple[bool, bool, bool, str]:
        tag = text.language or ""
        primary = tag.partition("-")[0]
        return tag != self._language, primary != self._language.partition("-")[0], primary != "en", tag

    def name(self, node: NamedNode) -> str | None:
        names = self.in_language(node, "skos:prefLabel")
        names = names or [
            name for org in self._graph.nodes(node, "org") for name in self._graph.texts(org, "name")
        ]
        return next(iter(names), None)

    def code(self, node: NamedNode) -> str | None:
        codes = self._graph.texts(node, "code") + self._graph.texts(node, "irdi")
        return codes[0] if self._is_concept(node) else None

    def kind(self, node: NamedNode) -> str:
        """The most special entity of the node, in words."""
        types = self._graph.nodes(node, "rdf:type")
        entities = [entity for each in types if (entity := ENTITY_OF_TYPE.get(str(each)))]
        if not entities:
            return self._graph.text(node, "entityName") or (
                "file" if self._graph.is_a(node, "InputFile") else "node"
            )
        best = max(entities, key=lambda entity: (entity.kind is None, len(entity.lineage)))
        return best.name.replace("_", " ")

    def owner(self, node: NamedNode) -> NamedNode | None:
        """The concept that holds the node, or the node itself if it is a concept."""
        seen: set[NamedNode] = set()
        current: NamedNode | None = node
        while current is not None and current not in seen:
            if any(
                self._graph.is_a(current, each)
                for each in ("BasicSemanticUnit", "DictionaryIdentification", "Item")
            ):
                return current
            seen.add(current)
            current = self._holder(current)
        return None

    def _holder(self, node: NamedNode) -> NamedNode | None:
        links = [
            (quad.predicate.value in _BORROWING, quad.subject.value)
            for quad in self._graph.match(None, None, node)
            if isinstance(quad.subject, NamedNode)
            and quad.predicate.value.startswith(PLIB)
            and quad.predicate.value not in predicates_of_origin("derived", "derived on request")
            and quad.predicate
            not in (
                named("sourceFile"),
                named("languages"),
                named("propertyConstraint"),
                named("usesType"),
                named("listedIn"),
            )
        ]
        if links:
            return NamedNode(min(links)[1])
        dot = node.value.find(".", node.value.rfind("/"))
        return NamedNode(node.value[:dot]) if dot > 0 else None

    def place(self, node: NamedNode, predicate: NamedNode | None = None) -> Place:
        """Where the node, or one attribute of it, is written."""
        if self._graph.is_a(node, "InputFile"):
            return Place(self._graph.text(node, "fileName"), None)
        files = self._graph.nodes(node, "sourceFile")
        if not files:
            holder = self._holder(node)
            return (
                self.place(holder)
                if holder and self._graph.nodes(holder, "sourceFile")
                else Place(None, None)
            )
        finer = _LINE_OF_PREDICATE.get(predicate.value) if predicate else None
        line = (finer and self._graph.text(node, finer)) or self._graph.text(node, "sourceLine")
        return Place(self._graph.text(files[0], "fileName"), int(line) if line and line.isdecimal() else None)

    def describe(self, term: Term) -> str:
        """A term as a message names it: `XAA003 (capacitor)`, `the level type of XAB013 (capacitance)`."""
        if isinstance(term, Literal):
            is_text = term.language is not None or term.datatype == named("xsd:string")
            shown = term.value if len(term.value) <= _MAX_QUOTED else term.value[: _MAX_QUOTED - 3] + "..."
            return f'"{shown}"' if is_text else shown
        if not isinstance(term, NamedNode):
            return text_of(term)
        if self._graph.is_a(term, "InputFile"):
            return self._graph.text(term, "fileName") or term.value
        if self._is_concept(term):
            name = self.name(term)
            return (self.code(term) or '""') + (f" ({name})" if name else "")
        if quoted := self._graph.nodes(term, "quotes"):
            return self.describe(quoted[0])
        if path := self._graph.text(term, "idShortPath"):
            return path
        if not self._graph.objects(term, "rdf:type"):
            if cited := self._graph.text(term, "citedAs"):
                return cited
            prefix = next((key for key, iri in PREFIXES.items() if term.value.startswith(iri)), None)
            return f"{prefix}:{term.value.removeprefix(PREFIXES[prefix])}" if prefix else term.value
        code = self._graph.text(term, "valueCode")
        part = f"the {self.kind(term)}" if code is None else f'the value "{code}"'
        owner = self.owner(term)
        return f"{part} of {self.describe(owner)}" if owner and self._is_concept(owner) else part

    def _is_concept(self, node: NamedNode) -> bool:
        if self._graph.is_a(node, "Item"):
            return self._graph.has(node, "code")
        is_part = any(self._graph.is_a(node, each) for each in ("DicValue", "Constraint"))
        is_part = is_part and not self._graph.is_a(node, "BasicSemanticUnit")
        return self._graph.text(node, "irdi") is not None and not is_part
