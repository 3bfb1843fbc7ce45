"""What is done to one piece of a catalogue. It is the same in this process and on a cluster."""

from dataclasses import dataclass, field
from pathlib import Path

from pyoxigraph import NamedNode

from plib_rdf.graph.rdf_output import serialize_more
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ListedProduct, map_piece
from plib_rdf.model.accounts import Account
from plib_rdf.reasoning.ranges import with_rare_numbers
from plib_rdf.support.memory import collector_paused
from plib_rdf.validation.products.checking import ProductResults, ProductValidator, graph_of
from plib_rdf.validation.shape_files import own_shapes


@dataclass(frozen=True)
class CheckOptions:
    ignored: frozenset[str] = frozenset()
    exhaustive: bool = False
    # The user's own SHACL files, by name.
    shapes: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class WriteOptions:
    graphs: tuple[str, ...]
    # The name of the output file, whose extension names the RDF syntax.
    file_name: str


@dataclass
class PieceOutcome:
    accounts: list[Account]
    # For each product, the other products that it refers to.
    links: dict[str, set[str]]
    validation: ProductResults = field(default_factory=ProductResults)
    content: bytes = b""
    # The properties whose range the content contradicts.
    with_rare_numbers: set[str] = field(default_factory=set)


class PieceWorker:
    def __init__(self, index: Index, task: CheckOptions | WriteOptions) -> None:
        self._index, self._task = index, task
        if isinstance(task, CheckOptions):
            self.validator = ProductValidator(index, task.ignored, task.exhaustive, own_shapes(task.shapes))

    @collector_paused()
    def __call__(self, batch: list[ListedProduct]) -> PieceOutcome:
        piece, task = map_piece(batch, self._index), self._task
        outcome = PieceOutcome([*piece.accounts.values()], piece.links)
        if isinstance(task, CheckOptions):
            outcome.validation = self.validator.check(graph_of(piece, self._index), piece.cells)
        else:
            graphs = piece.by_graph([*map(NamedNode, task.graphs)])
            outcome.content = serialize_more(self._index.graph, graphs, Path(task.file_name))
            outcome.with_rare_numbers = with_rare_numbers(piece.asserted)
        return outcome
