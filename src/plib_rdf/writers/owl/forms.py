"""OWL 2 DL wants each property to lead either to literals or to individuals. This settles which."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal as Choice

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import literal
from plib_rdf.graph.working import ASSERTED, Graph, Term, named
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.value_types import UNKNOWN, ValueType
from plib_rdf.model.products import MAX_NESTING

_NUMBERS = frozenset(map(named, ("xsd:double", "xsd:decimal", "xsd:integer")))
_TEXTS = frozenset(map(named, ("xsd:string", "rdf:langString")))
# OWL 2 has no datatype for dates and times, so they become texts.
_DATATYPES = {
    "integer": "xsd:integer", "boolean": "xsd:boolean", "uri": "xsd:anyURI", "dateTime": "xsd:dateTime",
    "date": "xsd:date", "time": "xsd:time",
}  # fmt: skip
_IN_OWL = _NUMBERS | _TEXTS | {named(_DATATYPES[kind]) for kind in ("boolean", "uri", "dateTime")}


@dataclass(frozen=True)
class Form:
    kind: Choice["DatatypeProperty", "ObjectProperty", "AnnotationProperty"]
    # The type of one value. The members of a collection are values of the property, each on its own.
    type: ValueType
    # Whether values beyond its list are allowed.
    is_open: bool = False


class Forms:
    def __init__(self, index: Index) -> None:
        self._index, self._graph = index, index.graph
        self._forms: dict[NamedNode, Form] = {}

    def of(self, property: NamedNode) -> Form:
        if property not in self._forms:
            self._forms[property] = self._form(property)
        return self._forms[property]

    def _form(self, property: NamedNode) -> Form:
        type = self._index.types.of(property)
        while type.kind == "aggregate":
            type = type.member or UNKNOWN
        if type.kind == "unknown" and not type.choices:
            return self._by_use(property)
        is_open = (
            self._graph.text(property, "suggestedValueList") == "true"
            or self._index.is_list_an_extract(property)
            or (type.choices is not None and None in type.choices.codes.values())
        )
        leads_to_nodes = type.is_coded or type.kind in ("level", "reference", "entity")
        form = Form("ObjectProperty" if leads_to_nodes else "DatatypeProperty", type, is_open)
        # An AAS description may have values of any form, such as a range where it says number.
        is_quotation = self._index.is_quotation(property)
        if is_quotation and not all(self.fits(value, form) for value in self._values(property)):
            return self._by_use(property)
        return form

    def _values(self, property: NamedNode) -> Iterator[Term]:
        for quad in self._graph.store.quads_for_pattern(None, property, None, ASSERTED):
            yield from single_values(self._graph, quad.object)

    def _by_use(self, property: NamedNode) -> Form:
        are_literals = {isinstance(value, Literal) for value in self._values(property)}
        if len(are_literals) != 1:
            return Form("AnnotationProperty", UNKNOWN)
        return Form("DatatypeProperty" if are_literals.pop() else "ObjectProperty", UNKNOWN)

    def fits(self, value: Term, form: Form) -> bool:
        if form.kind == "DatatypeProperty":
            return self.literal(value, form.type) is not None
        if form.kind == "AnnotationProperty":
            return True
        if not isinstance(value, NamedNode):
            return form.type.is_coded and form.type.kind != "reference"
        if form.type.kind == "level":
            return self._graph.is_a(value, "LevelValue")
        is_structure = any(self._graph.is_a(value, kind) for kind in ("LevelValue", "Block"))
        return not (form.type.is_coded and form.type.kind != "reference" and is_structure)

    def literal(self, value: Term, type: ValueType) -> str | None:
        """The value as a literal of OWL 2, or None if it is not of this type."""
        if not isinstance(value, Literal):
            return self._text_of_term(value) if type.kind == "string" else None
        if type.kind == "real":
            return _double(value.value) if value.datatype in _NUMBERS else None
        if type.kind == "string":
            return str(value) if value.datatype in _TEXTS else None
        if type.kind != "unknown" and value.datatype != named(_DATATYPES.get(type.kind, "rdfs:Literal")):
            return None
        return str(value) if value.datatype in _IN_OWL else literal(value.value)

    def _text_of_term(self, value: Term) -> str | None:
        """A text property may have a term that its class suggests."""
        if not isinstance(value, NamedNode) or not self._graph.is_a(value, "TermBSU"):
            return None
        names = (self._graph.text(value, name) for name in ("valueCode", "rdfs:label", "irdi"))
        return literal(next(filter(None, names), ""))


def _double(text: str) -> str | None:
    try:
        return literal(float(text)) if math.isfinite(float(text)) else None
    except ValueError:
        return None


def single_values(graph: Graph, value: Term, depth: int = 0) -> Iterator[Term]:
    """The value itself, or all that a collection holds."""
    if not isinstance(value, NamedNode) or not graph.is_a(value, "CollectionValue"):
        yield value
    elif depth < MAX_NESTING:
        for member in graph.objects(value, "memberValue"):
            yield from single_values(graph, member, depth + 1)
