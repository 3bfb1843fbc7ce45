"""The `keys` graph of an entry, which leads from a code or name to its concepts without a search."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from pyoxigraph import Literal, NamedNode

from plib_rdf.graph.terms import GRAPHS
from plib_rdf.graph.working import WorkingGraph, text_of
from plib_rdf.mapping.products.concepts import CITED_KINDS, TABLES, Concepts, LoadedConcepts

if TYPE_CHECKING:
    from plib_rdf.stores.stored_graph import StoredGraph

_ABOUT = GRAPHS + "about/"
# Leads from the code of a class to the values that name that class by text alone.
SELECTS = NamedNode(GRAPHS + "key/selects")
_SELECTING_VALUES = """SELECT DISTINCT ?value ?code {
  ?type a plib:EnumReferenceType ; plib:valueDomain/plib:itsValue ?value . ?value plib:valueCode ?id .
  BIND (REPLACE(STR(?id), "^[^#]*#+([0-9]{2}-)?([^#]*).*$", "$2") AS ?code)
}"""


def about(node: str) -> str:
    """The stand-in for a node in our own graphs, which keeps them out of a user's query for that node."""
    return f"<{_ABOUT}{node[1:]}"


def node_behind(stand_in: str) -> str:
    return f"<{stand_in[len(_ABOUT) + 1 :]}"


@cache
def _predicate(kind: str, table: str) -> NamedNode:
    return NamedNode(f"{GRAPHS}key/{kind}/{table.rpartition(':')[2]}")


def key_lines(graph: WorkingGraph) -> Iterator[tuple[str, str]]:
    """Each line, after the node that it is about."""
    for kind in CITED_KINDS:
        concepts = LoadedConcepts(graph, kind)
        for table in TABLES:
            for key, nodes in concepts.table(table).items():
                rest = f"{_predicate(kind, table)} {Literal(key)} ."
                yield from ((node, f"{about(node)} {rest}") for node in map(str, nodes))
    for value, code in graph.select(_SELECTING_VALUES):
        yield str(value), f"{about(str(value))} {SELECTS} {code} ."


class StoredConcepts(Concepts):
    def __init__(self, graph: "StoredGraph", kind: str) -> None:
        super().__init__(graph, kind)
        self._keys = graph.keys
        self._all_keys: dict[str, set[str]] = {}

    def with_key(self, table: str, key: str) -> list[NamedNode]:
        quads = self._keys.match(None, _predicate(self._kind, table), Literal(key))
        return [NamedNode(node[1:-1]) for node in sorted(node_behind(str(quad.subject)) for quad in quads)]

    def keys(self, table: str) -> Iterable[str]:
        if table not in self._all_keys:
            quads = self._keys.uncached(None, _predicate(self._kind, table), None)
            self._all_keys[table] = {text_of(quad.object) for quad in quads}
        return self._all_keys[table]
