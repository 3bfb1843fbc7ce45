"""A graph that keeps the nodes it was asked about, for work that returns to the same ones."""

from collections.abc import Iterable
from functools import lru_cache

from pyoxigraph import NamedNode, Quad

from plib_rdf.graph.working import Answer, Graph, Predicate, Term, named


class CachedGraph(Graph):
    def __init__(self, graph: Graph) -> None:
        self._graph, self.base = graph, graph.base
        self.attributes = lru_cache(maxsize=20_000)(self._attributes)
        self._referrers = lru_cache(maxsize=100)(self._links_to)

    def _attributes(self, node: NamedNode) -> dict[NamedNode, list[Term]]:
        found: dict[NamedNode, list[Term]] = {}
        for quad in self._graph.match(node, None, None):
            found.setdefault(quad.predicate, []).append(quad.object)
        for values in found.values():
            values.sort(key=str)
        return found

    def _links_to(self, value: Term) -> dict[NamedNode, list[Quad]]:
        found: dict[NamedNode, list[Quad]] = {}
        for quad in self._graph.match(None, None, value):
            found.setdefault(quad.predicate, []).append(quad)
        return found

    def query(self, text: str) -> Answer:
        return self._graph.query(text)

    def match(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None
    ) -> Iterable[Quad]:
        if node is None and predicate and value:
            return self._referrers(value).get(predicate, ())
        return self._graph.match(node, predicate, value)

    def objects(self, node: NamedNode, predicate: Predicate) -> list[Term]:
        return self.attributes(node).get(named(predicate), [])[:]

    def has(self, node: NamedNode | None, predicate: Predicate, value: Term | None = None) -> bool:
        if node is None:
            return super().has(node, predicate, value)
        values = self.attributes(node).get(named(predicate), ())
        return value in values if value else bool(values)
