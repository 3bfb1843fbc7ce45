"""Classes, properties and products as small objects that lead to each other."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Generic, TypeVar, overload

from pyoxigraph import NamedNode

from plib_rdf.errors import IdentifierError
from plib_rdf.graph.working import Graph, Term
from plib_rdf.model.naming import NUMBER, shown_number
from plib_rdf.queries import find, run_stored, stored_queries
from plib_rdf.queries.categories import properties_at_hand
from plib_rdf.queries.description import data_types_of, listed_values
from plib_rdf.queries.lookup import found_among
from plib_rdf.queries.product_values import ProductValue, values_of
from plib_rdf.queries.running import as_terms, cell_of
from plib_rdf.queries.wording import Wording, symbol_text
from plib_rdf.support.html_table import html_table
from plib_rdf.support.text import counted, first_few

# It gives the graph; with True, one that has all products in it.
GraphSource = Callable[[bool], Graph]
# A longer sequence is searched through the indexes of the whole graph.
_MOST_SEARCHED_FIRST = 2000


@dataclass(frozen=True, repr=False)
class _Element:
    """Names are in English, or else in any language."""

    iri: str
    _source: GraphSource = field(compare=False)
    _KIND: ClassVar[str]
    _WORDS: ClassVar[tuple[str, str]]
    _COLUMNS: ClassVar[tuple[str, ...]]

    @property
    def _graph(self) -> Graph:
        return self._source(False)

    @property
    def _node(self) -> NamedNode:
        return NamedNode(self.iri)

    def _text(self, predicate: str) -> str | None:
        return self._graph.text(self._node, predicate)

    @property
    def name(self) -> str | None:
        return Wording(self._graph).name(self._node)

    def __repr__(self) -> str:
        return (
            f"<{type(self).__name__}: {' '.join(filter(None, (self._text('code'), self.name))) or self.iri}>"
        )


@dataclass(frozen=True, repr=False)
class _Concept(_Element):
    @property
    def code(self) -> str | None:
        return self._text("code")

    @property
    def irdi(self) -> str | None:
        return self._text("irdi")

    @property
    def definition(self) -> str | None:
        return "\n".join(Wording(self._graph).lines(self._node, "skos:definition")) or None


@dataclass(frozen=True, repr=False)
class DictionaryClass(_Concept):
    _KIND, _WORDS, _COLUMNS = "C", ("class", "classes"), ("code", "number", "name", "definition")

    @property
    def number(self) -> str | None:
        """Its number in ECLASS, such as 27-27-01-01."""
        return shown_number(self._text(NUMBER) or "") or None

    @property
    def superclass(self) -> "DictionaryClass | None":
        links = ("categorizationClassSuperclass", "itsSuperclass")
        above = [node for link in links for node in self._graph.nodes(self._node, link)]
        return DictionaryClass(above[0].value, self._source) if above else None

    @property
    def subclasses(self) -> "Elements[DictionaryClass]":
        links = ("categorizationClassSuperclass", "itsSuperclass")
        beneath = (node for link in links for node in self._graph.subjects(link, self._node))
        return Elements(DictionaryClass, self._source, beneath)

    @property
    def properties(self) -> "Elements[Property]":
        """Those that apply, with those of its application class and its aspects."""
        return Elements(Property, self._source, properties_at_hand(self._graph, [self._node]))

    @property
    def products(self) -> "Elements[Product]":
        """Those of its subclasses and cases too."""
        graph = self._source(True)
        rows = run_stored(graph, stored_queries()["products"], as_terms(graph, {"class": self.iri}, "en"))
        return Elements(Product, self._source, (NamedNode(str(row["item"])) for row in rows))


@dataclass(frozen=True, repr=False)
class Property(_Concept):
    _KIND, _WORDS = "P", ("property", "properties")
    _COLUMNS = ("code", "name", "symbol", "data_type", "unit")

    @property
    def symbol(self) -> str | None:
        return symbol_text(self._text("preferredSymbol") or "") or None

    @property
    def unit(self) -> str | None:
        return symbol_text(self._text("unitSymbol") or "") or None

    @property
    def data_type(self) -> str | None:
        return self._text("dataTypeName")

    @property
    def listed_values(self) -> dict[str, str | None]:
        """The name of each value, by its code."""
        graph = self._graph
        values = (value for type in data_types_of(graph, self._node) for value in listed_values(graph, type))
        return {graph.text(each, "valueCode") or each.value: Wording(graph).name(each) for each in values}

    @property
    def classes(self) -> "Elements[DictionaryClass]":
        """Those in which it applies."""
        return Elements(
            DictionaryClass, self._source, self._graph.subjects("knownApplicableProperty", self._node)
        )


@dataclass(frozen=True, repr=False)
class Product(_Element):
    _KIND, _WORDS, _COLUMNS = "I", ("product", "products"), ("id", "name", "class_")

    @property
    def id(self) -> str | None:
        return self._text("code")

    @property
    def class_(self) -> DictionaryClass | None:
        """Of several, one that is described comes first."""
        graph = self._graph
        own = sorted(graph.nodes(self._node, "classDef"), key=lambda node: not graph.is_a(node, "Class"))
        return DictionaryClass(own[0].value, self._source) if own else None

    @property
    def properties(self) -> "Elements[Property]":
        """Those for which it has a value, in a block or not."""
        return Elements(
            Property, self._source, (each.property for each in values_of(self._graph, self._node))
        )

    @property
    def values(self) -> dict[str, object]:
        """By the header that a table would have, such as `wheel #2 > diameter (max) [m]`."""
        found: dict[str, object] = {}
        for value in values_of(self._graph, self._node):
            header = self._header(value)
            if header in found:  # two properties have one name
                header += f" {self._graph.text(value.property, 'irdi')}"
            plain = [*map(self._plain, value.terms)]
            found[header] = plain if len(plain) > 1 else plain[0]
        return found

    def _header(self, value: ProductValue) -> str:
        wording = Wording(self._graph)
        steps = [
            (wording.name(node) or self._graph.text(node, "rdfs:label") or wording.code(node) or node.value)
            + (f" #{position}" if position else "")
            for node, position in (*value.path, (value.property, 0))
        ]
        unit = Property(value.property.value, self._source).unit
        return (
            " > ".join(steps) + (f" ({value.level})" if value.level else "") + (f" [{unit}]" if unit else "")
        )

    def _plain(self, term: Term) -> object:
        if not isinstance(term, NamedNode):
            return cell_of(term)
        if self._graph.is_a(term, "Item"):
            return Product(term.value, self._source)
        return self._graph.text(term, "valueCode") or Wording(self._graph).code(term) or term.value

    def _repr_html_(self) -> str:
        return html_table(self.id or self.iri, ("property", "value"), self.values.items())


Element = TypeVar("Element", bound=_Element)


class Elements(Sequence[Element], Generic[Element]):
    """A sequence in the order of the IRIs. An ID in place of a position gives the element of that ID."""

    def __init__(self, type: type[Element], source: GraphSource, nodes: Iterable[NamedNode]) -> None:
        self._type, self._source, self._nodes = type, source, sorted(set(nodes), key=str)

    def __len__(self) -> int:
        return len(self._nodes)

    @overload
    def __getitem__(self, key: int | str) -> Element: ...

    @overload
    def __getitem__(self, key: slice) -> "Elements[Element]": ...

    def __getitem__(self, key: int | str | slice) -> "Element | Elements[Element]":
        if isinstance(key, slice):
            part = Elements(self._type, self._source, ())
            part._nodes = self._nodes[key]
            return part
        node = self._named(key) if isinstance(key, str) else self._nodes[key]
        return self._type(node.value, self._source)

    def _named(self, text: str) -> NamedNode:
        graph, kind = self._source(False), self._type._KIND
        is_small = len(self._nodes) <= _MOST_SEARCHED_FIRST
        own = found_among(graph, text, kind, self._nodes) if is_small else []
        node = own[0] if len(own) == 1 else find(graph, text, kind)
        if node not in self._nodes:
            raise IdentifierError(
                f"{Wording(graph).describe(node)} is not among these {self._type._WORDS[1]}"
            )
        return node

    def __contains__(self, wanted: object) -> bool:
        if not isinstance(wanted, str):
            return isinstance(wanted, self._type) and wanted._node in self._nodes
        try:
            self._named(wanted)
        except IdentifierError:
            return False
        return True

    def __repr__(self) -> str:
        names = [each.name or each._text("code") or each.iri for each in self[:5]]
        listed = f": {first_few(names)}{', ...' if len(self) > len(names) else ''}" if names else ""
        return f"<{counted(len(self), *self._type._WORDS)}{listed}>"

    def _repr_html_(self) -> str:
        columns = self._type._COLUMNS
        rows = ([getattr(each, column) for column in columns] for each in self)
        return html_table(counted(len(self), *self._type._WORDS), columns, rows)
