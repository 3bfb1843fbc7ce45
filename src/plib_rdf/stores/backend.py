"""What a load needs of a triplestore."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from pyoxigraph import NamedNode, Quad, QuerySolution, QuerySolutions

from plib_rdf.errors import StoreError
from plib_rdf.graph.working import Answer, Graph, Term

# Subject, predicate and value. None stands for any.
Pattern: TypeAlias = tuple[NamedNode | None, NamedNode | None, Term | None]


class NoAnswer(StoreError):
    """A request may have reached the server, and may still take effect."""


class Backend(ABC):
    # The name of the store in messages. It holds no credentials.
    name: str
    # Whether a graph that is new can be filled under its final name, unseen until it is registered.
    hides_new_graphs = False
    # Whether others can write while we do.
    is_shared = False
    timeout = 0.0

    @property
    def is_exact(self) -> bool:
        """Whether it gives every triple back as it was sent, so that a load can build on what is there."""
        return True

    @property
    def most_compared(self) -> int:
        """A smaller graph is read back, so that only its differences are written."""
        return 2_000_000

    @abstractmethod
    def quads(
        self, patterns: Sequence[Pattern], graphs: Sequence[NamedNode], most: int | None = None
    ) -> Iterator[Quad]:
        """The quads in the graphs that match a pattern. It may stop after `most`."""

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

    def drop(self, graphs: Sequence[NamedNode]) -> None:
        self.update(" ;\n".join(f"DROP SILENT GRAPH {graph}" for graph in graphs))

    def select(self, text: str, graph: NamedNode) -> list[QuerySolution]:
        solutions = self.query(text, [graph])
        assert isinstance(solutions, QuerySolutions)
        return list(solutions)

    def count(self, graph: NamedNode) -> int:
        rows = self.select("SELECT (COUNT(*) AS ?count) { ?s ?p ?o }", graph)
        return int(rows[0][0].value) if rows else 0
