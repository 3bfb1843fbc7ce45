"""What a load needs of a triplestore."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from pyoxigraph import NamedNode, QuerySolution, QuerySolutions

from plib_rdf.graph.working import Answer, Graph


class Backend(ABC):
    # The name of the store in messages. It holds no credentials.
    name: str
    # Whether a graph that is new can be filled under its final name, unseen until it is registered.
    hides_new_graphs = False

    @abstractmethod
    def query(self, text: str, graphs: Sequence[NamedNode]) -> Answer:
        """Run a query over the union of the graphs."""

    @abstractmethod
    def update(self, text: str, can_repeat: bool = True) -> None: ...

    @abstractmethod
    def upload(self, file: Path, graph: NamedNode) -> None:
        """Add a file of N-Triples."""

    @abstractmethod
    def view(self, base: str, graphs: Sequence[NamedNode]) -> Graph: ...

    @contextmanager
    def writing(self) -> Iterator[None]:
        yield

    def drop(self, graph: NamedNode) -> None:
        self.update(f"DROP SILENT GRAPH {graph}")

    def select(self, text: str, graph: NamedNode) -> list[QuerySolution]:
        solutions = self.query(text, [graph])
        assert isinstance(solutions, QuerySolutions)
        return list(solutions)

    def count(self, graph: NamedNode) -> int:
        rows = self.select("SELECT (COUNT(*) AS ?count) { ?s ?p ?o }", graph)
        return int(rows[0][0].value) if rows else 0
