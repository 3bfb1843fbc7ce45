"""What is done to one piece of a catalogue. It is the same in this process and on a cluster."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar

from pyoxigraph import NamedNode

from plib_rdf.graph.rdf_output import serialize_more
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ListedProduct, map_piece
from plib_rdf.model.accounts import Account
from plib_rdf.reasoning.ranges import with_rare_numbers
from plib_rdf.support.output import write_part
from plib_rdf.validation.products.checking import ProductValidator, graph_of
from plib_rdf.validation.products.usage import Usage
from plib_rdf.validation.result_log import PackedResult, packed_result
from plib_rdf.validation.shape_files import own_shapes

if TYPE_CHECKING:
    from plib_rdf.catalogues.columns.ledger import Page
    from plib_rdf.catalogues.columns.worker import ColumnWorker


@dataclass(frozen=True)
class CheckOptions:
    ignored: frozenset[str] = frozenset()
    exhaustive: bool = False
    # The user's own SHACL files, by name.
    shapes: dict[str, bytes] = field(default_factory=dict)

    @property
    def allows_columns(self) -> bool:
        """The user's shapes may relate anything to anything, so no sample can stand for another product."""
        return not (self.exhaustive or self.shapes)


@dataclass(frozen=True)
class WriteOptions:
    graphs: tuple[str, ...]
    # The name of the output file, whose extension names the RDF syntax.
    file_name: str
    allows_columns: bool = True


@dataclass
class PieceOutcome:
    accounts: list[Account] = field(default_factory=list)
    # For each product that went the long way, the other products that it refers to.
    links: dict[str, set[str]] = field(default_factory=dict)
    # The references of the other products.
    plain_links: "Page | None" = None
    results: list[PackedResult] = field(default_factory=list)
    usage: Usage = field(default_factory=Usage)
    # It may be made only as it is gone through, which can be done once.
    content: Iterable[bytes] = ()
    # The properties whose range the content contradicts.
    with_rare_numbers: set[str] = field(default_factory=set)

    def add_content(self, *more: Iterable[bytes]) -> None:
        self.content = chain(self.content, *more)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"content": list(self.content)}


Answer_co = TypeVar("Answer_co", covariant=True)


class Job(Protocol[Answer_co]):
    def run(self, worker: "PieceWorker") -> Answer_co: ...


@dataclass(frozen=True)
class Batch:
    """The job of checking or writing products that have been read."""

    products: list[ListedProduct]
    by_columns: bool = False

    def run(self, worker: "PieceWorker") -> PieceOutcome:
        if self.by_columns and worker.task.allows_columns:
            return worker.columns.batch(self.products)
        return worker.add_long_way(self.products, PieceOutcome())


@dataclass(frozen=True)
class IntoFile:
    """The job of writing the content of another job's outcome, so that it need not be sent."""

    job: Job[PieceOutcome]
    path: str

    def run(self, worker: "PieceWorker") -> PieceOutcome:
        outcome = self.job.run(worker)
        write_part(Path(self.path), outcome.content)
        outcome.content = []
        return outcome


class PieceWorker:
    def __init__(self, index: Index, task: CheckOptions | WriteOptions) -> None:
        self.index, self.task = index, task
        self.validator: ProductValidator | None = None
        if isinstance(task, CheckOptions):
            self.validator = ProductValidator(index, task.ignored, task.exhaustive, own_shapes(task.shapes))

    @cached_property
    def columns(self) -> "ColumnWorker":
        from plib_rdf.catalogues.columns.worker import ColumnWorker  # small inputs do not wait for Polars

        return ColumnWorker(self)

    def add_long_way(self, products: list[ListedProduct], outcome: PieceOutcome) -> PieceOutcome:
        """Map every value, and then check or write the triples."""
        if not products:
            return outcome
        piece = map_piece(products, self.index)
        outcome.accounts += piece.accounts.values()
        outcome.links |= piece.links
        if self.validator:
            checked = self.validator.check(graph_of(piece, self.index), piece.cells)
            outcome.results += map(packed_result, checked.results)
            outcome.usage.add(checked.usage)
        elif isinstance(self.task, WriteOptions):
            graphs = piece.by_graph([*map(NamedNode, self.task.graphs)])
            outcome.add_content([serialize_more(self.index.graph, graphs, Path(self.task.file_name))])
            outcome.with_rare_numbers |= with_rare_numbers(piece.asserted)
        return outcome
