"""A SPARQL 1.1 server."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from urllib.parse import urlencode

from pyoxigraph import NamedNode, Quad, QuerySolutions

from plib_rdf.graph.working import Answer, Graph, Term
from plib_rdf.stores.backend import Backend, Pattern
from plib_rdf.stores.connection import Connection, checked_url, shown
from plib_rdf.stores.layouts import Layout, discover, with_fuseki_services
from plib_rdf.stores.sparql_client import SparqlClient
from plib_rdf.support import progress

# nginx takes 1 MiB unless it is told otherwise.
PIECE_BYTES = 900_000
# Virtuoso compiles an update, and fails on long ones.
UPDATE_TRIPLES = 500
_UPDATE_BYTES = 200_000
_PATTERNS_AT_ONCE = 100
_NO_GRAPH_STORE = (404, 405, 413, 415, 501)


class Remote(Backend):
    is_shared = True

    def __init__(self, url: str, update_url: str | None, graph_store_url: str | None, timeout: float) -> None:
        self._url, self.name = checked_url(url), shown(url)
        self._update_url = update_url and checked_url(update_url)
        self._has_graph_store = graph_store_url != "none"
        self._graph_store_url = graph_store_url and self._has_graph_store and checked_url(graph_store_url)
        self._connection, self.timeout = Connection(url, timeout), timeout

    @cached_property
    def _layout(self) -> Layout:
        return discover(self._url, self._connection)

    @cached_property
    def _writing_layout(self) -> Layout:
        found = self._layout
        if found.is_fuseki and not self._update_url:
            found = with_fuseki_services(found, self._connection)
        return replace(
            found,
            update=self._update_url or found.update,
            graph_store=self._graph_store_url or found.graph_store,
        )

    def query(self, text: str, graphs: Sequence[NamedNode]) -> Answer:
        return SparqlClient(self._layout, self._connection).query(text, graphs)

    @property
    def is_exact(self) -> bool:
        return not self._layout.is_virtuoso

    @property
    def most_compared(self) -> int:
        return 200_000 if self.is_exact else 0

    def quads(
        self, patterns: Sequence[Pattern], graphs: Sequence[NamedNode], most: int | None = None
    ) -> Iterator[Quad]:
        for start in range(0, len(patterns) if graphs else 0, _PATTERNS_AT_ONCE):
            batch = patterns[start : start + _PATTERNS_AT_ONCE]
            # Unlike VALUES, this makes every server use its indexes.
            branches = (
                f"{{ GRAPH ?g {{ {s or '?s'} {p or '?p'} {o or '?o'} }} BIND ({number} AS ?n) }}"
                for number, (s, p, o) in enumerate(batch)
            )
            rows = self.query(
                f"SELECT * {{ {' UNION '.join(branches)} }}{f' LIMIT {most}' if most else ''}", graphs
            )
            assert isinstance(rows, QuerySolutions)
            for row in rows:
                s, p, o = batch[int(row["n"].value)]
                yield Quad(s or row["s"], p or row["p"], o or row["o"], row["g"])

    def update(self, text: str, can_repeat: bool = True) -> None:
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        response = self._connection.post(
            self._writing_layout.update, urlencode({"update": text}).encode(), headers, can_repeat
        )
        if not response.is_success:
            raise self._connection.failure(response)

    def upload(self, file: Path, graph: NamedNode) -> None:
        with file.open("rb") as stream:
            while lines := stream.readlines(PIECE_BYTES):
                if not self._posted(b"".join(lines), graph):
                    for batch in _batches(lines):
                        self.update(f"INSERT DATA {{ GRAPH {graph} {{\n{batch}}} }}")
                name = graph.value.rpartition("/dictionary/")[2]
                progress.step(f"Uploading {name}", stream.tell(), file.stat().st_size)

    def _posted(self, piece: bytes, graph: NamedNode) -> bool:
        """Try to upload a piece by the Graph Store Protocol, and say whether that worked.

        If not, the caller sends updates. Virtuoso takes a very long text only in an update.
        """
        if not (self._has_graph_store and (url := self._writing_layout.graph_store)):
            return False
        address = f"{url}{'&' if '?' in url else '?'}{urlencode({'graph': graph.value})}"
        response = self._connection.post(address, piece, {"Content-Type": "text/turtle"})
        self._has_graph_store = response.status_code not in _NO_GRAPH_STORE
        return response.is_success

    def view(self, base: str, graphs: Sequence[NamedNode]) -> Graph:
        return _View(self, base, graphs)


def _batches(lines: list[bytes]) -> Iterator[str]:
    batch: list[bytes] = []
    size = 0
    for line in lines:
        if len(batch) == UPDATE_TRIPLES or size > _UPDATE_BYTES:
            yield b"".join(batch).decode()
            batch, size = [], 0
        batch.append(line)
        size += len(line)
    yield b"".join(batch).decode()


class _View(Graph):
    """The graphs on a server, for lookups. All triples of a node are fetched together, and cached."""

    def __init__(self, server: Remote, base: str, graphs: Sequence[NamedNode]) -> None:
        self._server, self.base, self._graphs = server, base, graphs
        self._fetched = lru_cache(maxsize=10_000)(self._fetch)

    def query(self, text: str) -> Answer:
        return self._server.query(text, self._graphs)

    def match(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None
    ) -> Iterable[Quad]:
        if node is None:
            return self._fetched(None, predicate, value)
        quads = self._fetched(node, None, None)
        return [
            each for each in quads if predicate in (None, each.predicate) and value in (None, each.object)
        ]

    def _fetch(self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None) -> list[Quad]:
        rows = self.select(f"SELECT DISTINCT * {{ {node or '?s'} {predicate or '?p'} {value or '?o'} }}")
        return [Quad(node or row["s"], predicate or row["p"], value or row["o"]) for row in rows]
