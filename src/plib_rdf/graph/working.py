"""The Oxigraph store with its three graphs: asserted, derived and source."""

import io
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import TypeAlias

from pyoxigraph import (
    BlankNode,
    Literal,
    NamedNode,
    Quad,
    QueryBoolean,
    QuerySolution,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    Triple,
)

from plib_rdf.graph import terms
from plib_rdf.graph.threads import query_threads

Term: TypeAlias = NamedNode | BlankNode | Literal | Triple
Answer: TypeAlias = QuerySolutions | QueryBoolean | QueryTriples
# A node, or a name such as `code` or `skos:note`.
Predicate: TypeAlias = str | NamedNode

ASSERTED = NamedNode(terms.GRAPHS + "asserted")
DERIVED = NamedNode(terms.GRAPHS + "derived")
SOURCE = NamedNode(terms.GRAPHS + "source")


_TRIPLES_AT_ONCE = 100_000


@cache
def _named(name: str) -> NamedNode:
    return NamedNode(terms.expand(name))


def named(name: Predicate) -> NamedNode:
    return _named(name) if isinstance(name, str) else name


def text_of(term: Term) -> str:
    """The IRI or the lexical form."""
    return str(term) if isinstance(term, Triple) else term.value


class Graph(ABC):
    """What lookups need of a graph, whether it is in memory or in a triplestore."""

    base: str

    @abstractmethod
    def query(self, text: str) -> Answer: ...

    @abstractmethod
    def match(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None
    ) -> Iterable[Quad]: ...

    def select(self, text: str) -> Iterator[QuerySolution]:
        solutions = self.query(text)
        assert isinstance(solutions, QuerySolutions)
        return solutions

    def objects(self, node: NamedNode, predicate: Predicate) -> list[Term]:
        """The values in a fixed order."""
        return sorted((quad.object for quad in self.match(node, named(predicate), None)), key=str)

    def nodes(self, node: NamedNode, predicate: Predicate) -> list[NamedNode]:
        return [value for value in self.objects(node, predicate) if isinstance(value, NamedNode)]

    def texts(self, node: NamedNode, predicate: Predicate) -> list[str]:
        return [text_of(value) for value in self.objects(node, predicate)]

    def text(self, node: NamedNode, predicate: Predicate) -> str | None:
        return next(iter(self.texts(node, predicate)), None)

    def number(self, node: NamedNode, predicate: Predicate) -> float | None:
        try:
            number = float(self.text(node, predicate) or "")
        except ValueError:
            return None
        return number if math.isfinite(number) else None

    def has(self, node: NamedNode | None, predicate: Predicate, value: Term | None = None) -> bool:
        return next(iter(self.match(node, named(predicate), value)), None) is not None

    def subjects(self, predicate: Predicate, value: Term | None = None) -> list[NamedNode]:
        found = {quad.subject for quad in self.match(None, named(predicate), value)}
        return sorted((subject for subject in found if isinstance(subject, NamedNode)), key=str)

    def is_a(self, node: NamedNode, type_name: str) -> bool:
        return self.has(node, "rdf:type", named(type_name))

    def ordered(self, node: NamedNode, predicate: str) -> list[Term]:
        """The members of a list in the order of their position nodes, repeats included."""
        entries = self.nodes(node, f"{predicate}Entry")
        entries.sort(key=lambda entry: (self.text(entry, "position") or "").zfill(12))
        # Someone who edits the RDF changes the direct triples, and may forget the position nodes.
        direct = dict.fromkeys(self.objects(node, predicate))
        placed = [value for entry in entries for value in self.objects(entry, "member") if value in direct]
        known = set(placed)
        return placed + [value for value in direct if value not in known]


class WorkingGraph(Graph):
    """The graph in memory. No triple is in two of its named graphs, so their union doubles no rows."""

    def __init__(self, base: str) -> None:
        self.base = base
        self.store = Store()

    def add(self, triples: Iterable[terms.TextTriple], graph: NamedNode) -> None:
        remaining = iter(triples)
        while text := " .\n".join(map(" ".join, islice(remaining, _TRIPLES_AT_ONCE))):
            self.store.load(f"{text} .\n", RdfFormat.N_TRIPLES, to_graph=graph, lenient=True)

    def query(self, text: str, graphs: Sequence[NamedNode] | None = None) -> Answer:
        if graphs is None:  # naming the graphs costs a lookup for each
            return self.store.query(text, prefixes=terms.PREFIXES, use_default_graph_as_union=True)
        return self.store.query(text, prefixes=terms.PREFIXES, default_graph=list(graphs))

    def construct(self, text: str, into: NamedNode) -> bool:
        """Add what the query constructs, and tell whether there was anything."""
        serialized = self._constructed(text)
        self.store.load(serialized, RdfFormat.N_TRIPLES, to_graph=into, lenient=True)
        return bool(serialized)

    def construct_together(self, texts: Iterable[str], into: NamedNode) -> None:
        """Add what the queries construct. They run in parallel, so none may depend on another."""
        with query_threads() as pool:
            for serialized in pool.map(self._constructed, texts):
                self.store.load(serialized, RdfFormat.N_TRIPLES, to_graph=into, lenient=True)

    def _constructed(self, text: str) -> bytes:
        triples = self.query(text)
        assert isinstance(triples, QueryTriples)
        return triples.serialize(format=RdfFormat.N_TRIPLES) or b""

    def quads(self, graph: NamedNode) -> Iterator[Quad]:
        return self.store.quads_for_pattern(None, None, None, graph)

    def match(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None
    ) -> Iterable[Quad]:
        return self.store.quads_for_pattern(node, predicate, value)

    def lines(self, graph: NamedNode) -> Iterator[str]:
        """The graph as N-Triples, without line ends."""
        for line in io.BytesIO(self.store.dump(format=RdfFormat.N_TRIPLES, from_graph=graph) or b""):
            yield line[:-1].decode()
