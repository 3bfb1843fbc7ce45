"""The products beside a dictionary: in its graph if they are few, or else read in pieces when needed."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby, islice

from pyoxigraph import NamedNode

from plib_rdf.catalogues.cluster import Cluster
from plib_rdf.catalogues.references import References
from plib_rdf.catalogues.stream import Stream
from plib_rdf.catalogues.work import CheckOptions, PieceOutcome, PieceWorker, WriteOptions
from plib_rdf.graph.working import WorkingGraph, named
from plib_rdf.mapping.products.cells import Cells
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ListedProduct, Piece, map_piece
from plib_rdf.model.accounts import Account
from plib_rdf.model.coverage import ValueCounts
from plib_rdf.model.products import Catalogue
from plib_rdf.reasoning.ranges import with_rare_numbers, withdraw_ranges_of
from plib_rdf.support import progress
from plib_rdf.support.memory import collector_paused
from plib_rdf.validation.products.checking import ProductResults, add_triples, with_cell
from plib_rdf.validation.products.usage import values_in_graph
from plib_rdf.validation.products.wording import ProductWording
from plib_rdf.validation.results import Result, is_about_products


class Catalogues:
    def __init__(self, index: Index, catalogues: list[Catalogue]) -> None:
        self.index = index
        self.stream = Stream(catalogues, index.graph.base)
        self.is_streamed = True
        self.cluster = Cluster()
        # Of the products that are in the graph.
        self._cells = Cells()
        # Those that came as RDF have no account, so they are counted before any others join them.
        self._values_in_rdf = values_in_graph(index.graph)

    @collector_paused()
    def settle(self, cluster: Cluster | None = None) -> None:
        """Put the products into the graph if they are few, and no cluster was asked for."""
        if cluster and self.stream.catalogues:
            self.cluster = cluster
            return
        first = list(islice(self.stream.batches(), 2))
        self.is_streamed = len(first) > 1
        if not self.is_streamed:
            for piece in self._mapped(first):
                self._keep(piece)

    def _keep(self, piece: Piece) -> None:
        add_triples(self.index.graph, piece)
        withdraw_ranges_of(self.index.graph, with_rare_numbers(piece.asserted))
        self._cells.update(piece.cells)

    def _mapped(self, batches: Iterable[list[ListedProduct]]) -> Iterator[Piece]:
        for batch in batches:
            piece = map_piece(batch, self.index)
            self.stream.count(piece.accounts.values())
            yield piece

    def pieces(self) -> Iterator[Piece]:
        """Mapped pieces of the catalogues whose products are not kept in the graph."""
        return self._mapped(self.stream.batches()) if self.is_streamed else iter(())

    def pieces_by_file(self) -> Iterator[tuple[str, Piece]]:
        for batch in self.stream.batches():
            for file, products in groupby(batch, key=lambda each: each.file):
                yield file, next(self._mapped([list(products)]))

    def unknown_columns(self, file: str) -> set[str]:
        return {name for name in self.accounts()[file].unmapped if not self.index.knows("P", name)}

    def whole_graph(self) -> WorkingGraph:
        """Bring all products into memory."""
        for piece in self.pieces():
            self._keep(piece)
        self.is_streamed = False
        return self.index.graph

    def accounts(self) -> dict[str, Account]:
        if not self.stream.is_accounted:
            for _ in self.pieces():
                pass
        return self.stream.accounts

    def with_cell(self, result: Result) -> Result:
        """Add its cell to a result about a product that is in the graph."""
        if not is_about_products(result):
            return result
        return with_cell(result, self._cells, ProductWording(self.index.graph, self.index.graph))

    def value_counts(self) -> ValueCounts:
        counts: list[ValueCounts | Account] = [self._values_in_rdf, *self.accounts().values()]
        return ValueCounts(sum(each.checked for each in counts), sum(each.unchecked for each in counts))

    def check(self, task: CheckOptions) -> ProductResults:
        graph, total = self.index.graph, ProductResults()
        if graph.has(None, "rdf:type", named("Item")):
            with collector_paused():
                total = PieceWorker(self.index, task).validator.check(graph, self._cells)
        with closing(References()) as references:
            for outcome in self._outcomes(task):
                total.results += outcome.validation.results
                total.usage.add(outcome.validation.usage)
                references.add(outcome.links)
            # A product in another piece was unknown so far. Check its referrers again, together with it.
            if references:
                progress.step("Checking references between products")
                for outcome in self.cluster.outcomes(
                    self.index, task, references.batches(self.stream.products())
                ):
                    total.results += outcome.validation.results
        total.results = list(dict.fromkeys(total.results))
        return total

    def serialized(self, graphs: Iterable[NamedNode], file_name: str) -> Iterator[bytes]:
        """The serialized RDF of each piece whose products are not kept in the graph."""
        return (
            outcome.content
            for outcome in self._outcomes(WriteOptions(tuple(name.value for name in graphs), file_name))
        )

    def _outcomes(self, task: CheckOptions | WriteOptions) -> Iterator[PieceOutcome]:
        if not self.is_streamed:
            return
        for outcome in self.cluster.outcomes(self.index, task, self.stream.batches()):
            self.stream.count(outcome.accounts)
            withdraw_ranges_of(self.index.graph, outcome.with_rare_numbers)
            yield outcome
