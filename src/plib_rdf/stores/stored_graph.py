"""The dictionaries of a store as a graph that fetches only what it is asked for."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from pyoxigraph import NamedNode, Quad, RdfFormat, Triple, parse

from plib_rdf.graph.working import Answer, Predicate, Term, WorkingGraph, named
from plib_rdf.mapping.products.index import Index
from plib_rdf.stores.backend import Backend, Pattern
from plib_rdf.stores.keys import StoredConcepts
from plib_rdf.stores.register import Register, graph_of, part_of

Lines: TypeAlias = dict[NamedNode, set[str]]


class _Fetcher:
    """Some graphs of a store, as they will be once the `pending` removals and additions are made."""

    def __init__(
        self,
        backend: Backend,
        graphs: Sequence[NamedNode],
        is_wanted: Callable[[Quad], bool],
        pending: tuple[Iterable[str], Iterable[str]],
    ) -> None:
        self._backend, self._graphs, self._is_wanted = backend, graphs, is_wanted
        removed, added = (set(_triples(lines)) for lines in pending)
        self._removed = removed - added
        self._added: defaultdict[Term | None, list[Triple]] = defaultdict(list)
        for triple in added - removed:
            for part in {triple.subject, triple.predicate, triple.object}:
                self._added[part].append(triple)
        self._fetched: dict[Pattern, list[Quad]] = {}
        self._by_predicate: dict[NamedNode, dict[NamedNode, list[Quad]]] = {}

    def stored(self, patterns: Iterable[Pattern], most: int | None = None) -> Iterator[Quad]:
        return filter(self._is_wanted, self._backend.quads([*patterns], self._graphs, most))

    def uncached(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None, most: int | None = None
    ) -> Iterator[Quad]:
        for triple in self._added.get(node or value or predicate, ()):
            if all(
                given in (None, part) for given, part in zip((node, predicate, value), triple, strict=True)
            ):
                yield Quad(*triple)
        for quad in self.stored([(node, predicate, value)], most):
            if not (self._removed and quad.triple in self._removed):
                yield quad

    def match(self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None) -> list[Quad]:
        """All triples of a subject are fetched together."""
        if node is None or predicate is None:
            if (pattern := (node, predicate, None if node else value)) not in self._fetched:
                self._fetched[pattern] = list(self.uncached(*pattern))
            quads = self._fetched[pattern]
        else:
            if node not in self._by_predicate:
                own = self._by_predicate[node] = {}
                for quad in self.match(node, None, None):
                    own.setdefault(quad.predicate, []).append(quad)
            quads = self._by_predicate[node].get(predicate, [])
        return [quad for quad in quads if quad.object == value] if node and value is not None else quads

    def has(self, predicate: NamedNode, value: Term | None) -> bool:
        # The first that the store gives may be hidden, and only then is a longer answer needed.
        return any(any(self.uncached(None, predicate, value, most)) for most in (1, None))


def _node(text: str) -> NamedNode:
    return NamedNode(text[1:-1])


def _triples(lines: Iterable[str]) -> Iterator[Triple]:
    return (quad.triple for quad in parse("\n".join(lines), RdfFormat.N_TRIPLES, lenient=True))


def product_test(register: Register) -> Callable[[Quad], bool]:
    """Tells whether a stored quad comes from a catalogue. An AAS file puts both kinds into one graph."""
    cited: dict[object, set[str]] = {
        graph_of(name, part): set(outline.cited)
        for name, outline in register.outlines.items()
        for part in ("", "source")
        if outline.has_catalogues
    }

    def is_of_a_product(quad: Quad) -> bool:
        if quad.graph_name not in cited:
            return False
        subject = str(quad.subject)
        return "/I_" in subject or subject in cited[quad.graph_name]

    return is_of_a_product


class StoredGraph(WorkingGraph):
    """It answers `match` and all that builds on it. Its own `store` stays empty."""

    def __init__(
        self, backend: Backend, register: Register, removed: Lines | None = None, added: Lines | None = None
    ) -> None:
        assert register.base
        super().__init__(register.base)
        is_of_a_product = product_test(register)

        def fetcher(*parts: str) -> _Fetcher:
            def pending(lines: Lines | None) -> list[str]:
                own = (each for graph, each in (lines or {}).items() if part_of(graph) in parts)
                return [line for each in own for line in each]

            graphs = register.dictionary_graphs(*parts)
            return _Fetcher(
                backend, graphs, lambda quad: not is_of_a_product(quad), (pending(removed), pending(added))
            )

        self._triples, self.keys = fetcher("", "source"), fetcher("keys")

    def match(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None
    ) -> Iterable[Quad]:
        return self._triples.match(node, predicate, value)

    def has(self, node: NamedNode | None, predicate: Predicate, value: Term | None = None) -> bool:
        return super().has(node, predicate, value) if node else self._triples.has(named(predicate), value)

    def referrers(self, nodes: Iterable[str]) -> set[str]:
        """The subjects of the stored triples that have one of the nodes as their value."""
        return {
            str(quad.subject) for quad in self._triples.stored((None, None, _node(each)) for each in nodes)
        }

    def lines_about(self, subjects: Iterable[str]) -> set[tuple[object, str]]:
        """The stored lines with these subjects, each after its graph."""
        patterns = [(_node(subject), None, None) for subject in subjects]
        quads = (quad for fetcher in (self._triples, self.keys) for quad in fetcher.stored(patterns))
        return {(quad.graph_name, f"{quad.triple} .") for quad in quads}

    def query(self, text: str, graphs: Sequence[NamedNode] | None = None) -> Answer:
        raise TypeError("a query needs the whole graph, or the view of the store")

    def index(self) -> Index:
        return Index(self, "sparql", lambda kind: StoredConcepts(self, kind))
