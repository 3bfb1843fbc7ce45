"""Checks or writes the plain products of a grid by columns, and sends the suspects the long way."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Literal, TypeAlias, TypeVar

import polars as pl
from pyoxigraph import NamedNode

from plib_rdf.catalogues.columns.bmecat_grid import BmecatGrid, BmecatReader, BmecatSource
from plib_rdf.catalogues.columns.grid import CutRow, FileGrid, Grid, IrregularFile, Part, Sampler, keys_of
from plib_rdf.catalogues.columns.ledger import ID_COLUMNS, Page, page_of
from plib_rdf.catalogues.columns.lines import Lines
from plib_rdf.catalogues.columns.product_grid import ProductGrid
from plib_rdf.catalogues.columns.sieve import Sieve, Sifted
from plib_rdf.catalogues.columns.table_grid import TableReader, TableSource
from plib_rdf.catalogues.columns.tally import account_of, usage_of
from plib_rdf.catalogues.stream import Repeat, in_batches, listed_product, node_of
from plib_rdf.catalogues.work import PieceOutcome, PieceWorker, WriteOptions
from plib_rdf.graph.rdf_output import statement_writer
from plib_rdf.mapping.products.citations import TriplesByGraph
from plib_rdf.mapping.products.mapper import ListedProduct
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Product

_FEW_ROWS = 100

AnyJob = TypeVar("AnyJob")
Source: TypeAlias = TableSource | BmecatSource
# By the row of a part, and the place among the variants of that row.
Repeats: TypeAlias = Mapping[tuple[int, int], Repeat]


@dataclass(frozen=True)
class PartIds:
    # The lines count from the start of the part.
    ids: Page
    has_repeats: bool
    line_count: int


Surveyed: TypeAlias = PartIds | Literal["cut", "irregular"]


@dataclass(frozen=True)
class Survey:
    """The job of listing the ids in a part, or of finding that it cannot be read on its own."""

    source: Source
    part: Part

    def load(self, reader: TableReader | BmecatReader) -> FileGrid:
        grid = reader.grid(self.part)
        if isinstance(grid, BmecatGrid):
            grid.check_form()
        _ = grid.products
        return grid

    def run(self, worker: PieceWorker) -> Surveyed:
        try:
            grid = worker.columns.grid(self)
            is_odd = pl.col("kind").is_null()
            odd_rows, base = grid.products.filter(is_odd)["row"], worker.index.graph.base
            # The real reader is quicker for a whole file than for most of its rows one by one.
            if len(odd_rows) > max(len(grid.products) / 2, _FEW_ROWS):
                return "irregular"
            odd = [
                (row, variant, product.line, node_of(product, base)[len(base) + 1 : -1], None)
                for row, variant, product in _with_variants(grid.read(odd_rows, Account(self.source.file)))
            ]
        except CutRow:
            return "cut"
        except IrregularFile:
            return "irregular"
        plain = grid.products.filter(~is_odd).with_columns(variant=pl.lit(0, pl.UInt32)).select(*ID_COLUMNS)
        ids = pl.concat([plain, pl.DataFrame(odd, ID_COLUMNS, orient="row")]).sort("key")
        return PartIds(page_of(ids, "key"), ids["key"].n_unique() < len(ids), grid.line_count)


@dataclass(frozen=True)
class PartWork:
    """The job of checking or writing a part."""

    source: Source
    part: Part
    repeats: Repeats

    def load(self, reader: TableReader | BmecatReader) -> FileGrid:
        grid = reader.grid(self.part)
        _ = grid.products, grid.cells
        return grid

    def run(self, worker: PieceWorker) -> PieceOutcome:
        reader, outcome = worker.columns.reader(self.source), PieceOutcome()
        grid, account = worker.columns.grid(self), Account(self.source.file)
        sifted = worker.columns.add_plain(reader, grid, {row for row, _ in self.repeats}, outcome)
        if worker.validator:
            links = sifted.links().join(sifted.products.select("row", "key"), on="row")
            links = links.select("key", "kind", "slot", target=keys_of(links["text"], "items/I_"))
            outcome.plain_links = page_of(links, "target")
        for batch in in_batches(self.listed(worker, grid, sifted.suspects, account)):
            worker.add_long_way(batch, outcome)
        outcome.accounts.append(account)
        return outcome

    def listed(
        self, worker: PieceWorker, grid: FileGrid, rows: Iterable[int], account: Account
    ) -> Iterator[ListedProduct]:
        source, base = self.source, worker.index.graph.base
        for row, variant, product in _with_variants(grid.read(rows, account)):
            yield listed_product(
                product, source.file, source.notation, base, self.repeats.get((row, variant))
            )


@dataclass(frozen=True)
class Done:
    """A job that was run before its turn."""

    outcome: PieceOutcome

    def run(self, worker: PieceWorker) -> PieceOutcome:
        return self.outcome


@dataclass(frozen=True)
class Fetch:
    """The job of reading some rows of a part."""

    work: PartWork
    rows: list[int]

    def run(self, worker: PieceWorker) -> list[ListedProduct]:
        source = self.work.source
        grid = worker.columns.reader(source).grid(self.work.part)
        return list(self.work.listed(worker, grid, self.rows, Account(source.file)))


def _with_variants(products: Iterable[tuple[int, Product]]) -> Iterator[tuple[int, int, Product]]:
    for row, own in groupby(products, key=lambda pair: pair[0]):
        yield from ((row, variant, product) for variant, (_, product) in enumerate(own))


class ColumnWorker:
    def __init__(self, worker: PieceWorker) -> None:
        self._worker, self._index = worker, worker.index
        self._readers: dict[str, TableReader | BmecatReader] = {}
        self._sieves: dict[tuple[str, bool], Sieve] = {}
        self._lines: Lines | None = None
        self._loading: dict[int, Future[FileGrid]] = {}
        if isinstance(worker.task, WriteOptions):
            self._as_text = self._writer(worker.task)

    def _writer(self, task: WriteOptions) -> Callable[[TriplesByGraph], str]:
        graphs = [*map(NamedNode, task.graphs)]
        write = statement_writer(self._index.graph, graphs, Path(task.file_name))
        return lambda triples: write(triples.by_graph(graphs))

    def reader(self, source: Source) -> TableReader | BmecatReader:
        if source.file not in self._readers:
            self._readers[source.file] = source.reader(self._index)
        return self._readers[source.file]

    def grid(self, job: Survey | PartWork) -> FileGrid:
        loading = self._loading.pop(id(job), None)
        return loading.result() if loading else job.load(self.reader(job.source))

    def loading_ahead(self, jobs: Iterable[AnyJob]) -> Iterator[AnyJob]:
        """Load the grid of the next job in a thread, since Polars lets go of Python's lock."""
        with ThreadPoolExecutor(1) as pool:
            waiting: list[AnyJob] = []
            try:
                for job in jobs:
                    if isinstance(job, Survey | PartWork):
                        self._loading[id(job)] = pool.submit(job.load, self.reader(job.source))
                    yield from waiting
                    waiting = [job]
                yield from waiting
            finally:
                self._loading.clear()

    def sieve(self, sampler: Sampler) -> Sieve:
        # Only for a file that is read in parts does the ledger know the class of each product.
        is_in_parts = not isinstance(sampler, ProductGrid)
        key = sampler.file, is_in_parts
        if key not in self._sieves or self._sieves[key].is_full:
            # Files are worked on one after the other, so only the latest is worth remembering.
            self._sieves = {key: Sieve(self._index, self._worker.validator, is_in_parts)}
            self._lines = None
        return self._sieves[key]

    def batch(self, products: list[ListedProduct]) -> PieceOutcome:
        outcome, suspects = PieceOutcome(), []
        for _, group in groupby(products, key=lambda listed: listed.file):
            own = list(group)
            grid = ProductGrid(own, self._index.graph.base)
            suspects += [own[row] for row in self.add_plain(grid, grid, set(), outcome).suspects]
        return self._worker.add_long_way(suspects, outcome)

    def add_plain(self, sampler: Sampler, grid: Grid, repeats: set[int], outcome: PieceOutcome) -> Sifted:
        sieve = self.sieve(sampler)
        sifted = sieve.sift(sampler, grid, repeats)
        outcome.accounts.append(account_of(sifted, sampler.file))
        if self._worker.validator:
            outcome.usage.add(usage_of(sifted, self._index.graph))
        elif len(sifted.products):
            self._lines = self._lines or Lines(self._index.graph.base, self._as_text)
            about_file = self._as_text(TriplesByGraph(source=sieve.patterns.about_file))
            outcome.add_content([about_file.encode()], self._lines.of(sifted))
            outcome.with_rare_numbers |= self._lines.with_rare_numbers
        return sifted
