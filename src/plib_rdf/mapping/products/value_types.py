"""The data type of a property, as far as a value has to know it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal as Choice
from typing import TypeAlias

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph
from plib_rdf.model.dimensions import Size, exponents_of
from plib_rdf.model.etim import value_code_in
from plib_rdf.model.products import LEVELS, MAX_NESTING

Kind: TypeAlias = Choice[
    "integer", "real", "boolean", "string", "uri", "date", "time", "dateTime",
    "level", "aggregate", "reference", "entity", "unknown",
]  # fmt: skip

# The first type that a node has decides.
_KINDS: dict[str, Kind] = {
    "LevelType": "level", "AggregateType": "aggregate", "ClassReferenceType": "reference",
    "EnumReferenceType": "reference", "EntityInstanceType": "entity", "IntType": "integer",
    "NumberType": "real", "BooleanType": "boolean", "URIType": "uri", "DateTimeDataType": "dateTime",
    "DateDataType": "date", "TimeDataType": "time", "StringType": "string",
}  # fmt: skip


@dataclass(frozen=True)
class Unit:
    text: str
    # Every spelling by which the dictionary knows it.
    names: frozenset[str]
    size: Size | None


class Choices:
    """A value list. The code of a term that is not loaded is None."""

    def __init__(self, graph: Graph, node: NamedNode) -> None:
        self._graph, self.node = graph, node
        links = ("listedTerm", "itsValue", "namedValue", "suggestedValue")
        terms = [term for link in links for term in graph.ordered(node, link) if isinstance(term, NamedNode)]
        # A feature of ETIM has up to a thousand values, which a store would have to give one by one.
        self.codes = {
            term: value_code_in(term.value, graph.base) or graph.text(term, "valueCode") for term in terms
        }
        self._by_code = {code.strip(): term for term, code in self.codes.items() if code is not None}

    def with_code(self, code: str) -> NamedNode | None:
        return self._by_code.get(code)

    def find(self, text: str) -> NamedNode | None:
        """The term that the text names: by code, or else by name or `code: name`, in any letter case."""
        exact = self._by_code.get(text) or self._by_spelling.get(text)
        return exact or self._by_spelling.get(" ".join(text.casefold().split()))

    @cached_property
    def _by_spelling(self) -> dict[str, NamedNode]:
        """The term for each spelling. A code beats a name; a loose spelling of two terms is left out."""
        codes = self.codes
        names = [(name, term) for term in codes for name in self._graph.texts(term, "skos:prefLabel")]
        coded = [(code.strip(), term) for term, code in codes.items() if code is not None]
        spellings: dict[str, NamedNode] = {}
        for group in ([(f"{codes[term]}: {name}", term) for name, term in names], names, coded):
            loose: dict[str, set[NamedNode]] = {}
            for text, term in group:
                loose.setdefault(" ".join(text.casefold().split()), set()).add(term)
            spellings |= {text: terms.pop() for text, terms in loose.items() if len(terms) == 1}
        return spellings


@dataclass(frozen=True)
class ValueType:
    kind: Kind
    node: NamedNode | None = None
    # The type of the members of a level type or an aggregate.
    member: "ValueType | None" = None
    levels: tuple[str, ...] = ()
    unit: Unit | None = None
    other_units: tuple[Unit, ...] = ()
    choices: Choices | None = None
    # Whether a value is the IRI of a term. A listed measure or truth value stays a literal.
    is_coded: bool = False
    constraints: list[NamedNode] = field(default_factory=list)
    is_translatable: bool = False

    @property
    def innermost(self) -> "ValueType":
        return self.member.innermost if self.member else self


UNKNOWN = ValueType("unknown")


class ValueTypes:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._of_property: dict[NamedNode, ValueType] = {}
        self._lists: dict[NamedNode, Choices] = {}

    def of(self, property: NamedNode) -> ValueType:
        if (found := self._of_property.get(property)) is None:
            found = self._of_property[property] = self._type(property, "domain", 0)
        return found

    def quoted(self, quotation: NamedNode) -> ValueType:
        """The type in a description that has given way."""
        return self._type(quotation, "quotedType", 0)

    def _type(self, holder: NamedNode, link: str, depth: int) -> ValueType:
        graph, constraints = self._graph, []
        node = next(iter(graph.nodes(holder, link)), None)
        while node is not None and depth < MAX_NESTING:
            constraints += graph.nodes(node, "constraint")
            if not graph.is_a(node, "NamedType"):
                return self._plain_type(node, constraints, depth)
            definitions = (
                definition
                for named in graph.nodes(node, "referredType")
                for definition in graph.nodes(named, "typeDefinition")
            )
            node, depth = next(definitions, None), depth + 1
        return UNKNOWN

    def _plain_type(self, node: NamedNode, constraints: list[NamedNode], depth: int) -> ValueType:
        graph = self._graph
        kind: Kind = next((kind for name, kind in _KINDS.items() if graph.is_a(node, name)), "unknown")
        if kind in ("level", "aggregate"):
            levels = tuple(level for level in LEVELS if level in graph.texts(node, "level"))
            return ValueType(
                kind, node, self._type(node, "valueType", depth + 1), levels, constraints=constraints
            )
        lists = [*graph.nodes(node, "valueDomain"), *graph.nodes(node, "valueList")]
        lists += [constraint for constraint in constraints if graph.nodes(constraint, "namedValue")]
        choices = self.choices(lists[0]) if lists else None
        is_code = kind in ("string", "reference", "unknown") or graph.is_a(node, "NonQuantitativeIntType")
        others = [*graph.nodes(node, "alternativeUnit"), *graph.nodes(node, "alternativeUnitId")]
        return ValueType(
            kind,
            node,
            unit=self._default_unit(node),
            other_units=tuple(filter(None, (self.unit([other]) for other in others))),
            choices=choices,
            is_coded=is_code and choices is not None,
            constraints=[constraint for constraint in constraints if constraint not in lists[:1]],
            is_translatable=graph.is_a(node, "TranslatableStringType"),
        )

    def _default_unit(self, node: NamedNode) -> Unit | None:
        if currency := self._graph.text(node, "currency"):
            return Unit(currency, frozenset([currency]), None)
        return self.unit([*self._graph.nodes(node, "unit"), *self._graph.nodes(node, "unitId")])

    def unit(self, nodes: list[NamedNode]) -> Unit | None:
        """The unit that these nodes describe together, or None if none of them names it."""
        graph, size = self._graph, None
        names = [
            text
            for name in ("unitText", "eceCode", "irdi", "name", "qudtUnit")
            for node in nodes
            for text in graph.texts(node, name)
        ]
        for node in reversed(nodes):
            exponents = exponents_of(graph.text(node, "dimension") or "")
            factor = graph.number(node, "siFactor")
            if exponents and factor:
                size = Size(exponents, factor, graph.number(node, "siOffset") or 0.0)
        return Unit(names[0], frozenset([*names, *(node.value for node in nodes)]), size) if names else None

    def choices(self, node: NamedNode) -> Choices:
        if node not in self._lists:
            self._lists[node] = Choices(self._graph, node)
        return self._lists[node]
