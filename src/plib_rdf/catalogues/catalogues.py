"""The products beside a dictionary: in its graph if they are few, or else read in pieces when needed."""

import secrets
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from plib_rdf.catalogues import stream
from plib_rdf.catalogues.cluster import Cluster, Session
from plib_rdf.catalogues.pieces import InPieces
from plib_rdf.catalogues.stream import Stream
from plib_rdf.catalogues.updates import is_update
from plib_rdf.catalogues.work import CheckOptions, IntoFile, Job, PieceOutcome, PieceWorker, WriteOptions
from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE, WorkingGraph, named
from plib_rdf.mapping.products.cells import Cells
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ListedProduct, Piece, map_piece
from plib_rdf.model.accounts import Account
from plib_rdf.model.coverage import ValueCounts
from plib_rdf.model.products import Catalogue
from plib_rdf.reasoning.ranges import with_rare_numbers, withdraw_ranges_of
from plib_rdf.support import progress
from plib_rdf.support.memory import collector_paused
from plib_rdf.support.output import part_file, write_part
from plib_rdf.validation.products.checking import add_triples, with_cell
from plib_rdf.validation.products.usage import Usage, values_in_graph
from plib_rdf.validation.products.wording import ProductWording
from plib_rdf.validation.result_log import ResultLog, packed_result
from plib_rdf.validation.results import Result, is_about_products

if TYPE_CHECKING:
    from plib_rdf.catalogues.columns.parts import InParts

# The bytes of a file, for each value of a piece: above the first it is read in parts if it is streamed, and
# above the second it is streamed without a look at how many values it has.
_WORTH_PARTS, _SURELY_STREAMED = 10, 400


class Catalogues:
    def __init__(self, index: Index, catalogues: list[Catalogue], reads_files: bool = True) -> None:
        """Without `reads_files`, a catalogue is read only by its own `read`, and never in parts."""
        self.index, self._reads_files = index, reads_files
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
        if any(
            catalogue.file_size > _SURELY_STREAMED * stream.PIECE_SIZE for catalogue in self.stream.catalogues
        ):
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

    def quads_by_file(self) -> Iterator[tuple[str, bytes]]:
        """The N-Quads of each piece, after the name of its file."""
        task = WriteOptions((ASSERTED.value, DERIVED.value, SOURCE.value), "piece.nq")
        with (
            Cluster().session(self.index, task) as session,
            closing(self._pass(session, by_file=True)) as run,
        ):
            for outcome in session.answers(run.jobs()):
                self.stream.count(outcome.accounts)
                yield from ((outcome.accounts[0].file, content) for content in outcome.content)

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
            for _ in self._written(WriteOptions((), "nothing.nt"), Cluster()):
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

    def check(self, task: CheckOptions) -> tuple[ResultLog, Usage]:
        graph, results, usage = self.index.graph, ResultLog(), Usage()
        if graph.has(None, "rdf:type", named("Item")) and (
            validator := PieceWorker(self.index, task).validator
        ):
            with collector_paused():
                checked = validator.check(graph, self._cells)
            results.extend(map(packed_result, checked.results))
            usage.add(checked.usage)
        if not self.is_streamed:
            return results, usage
        with self.cluster.session(self.index, task) as session, closing(self._pass(session)) as run:
            for job, outcome in enumerate(session.answers(run.jobs())):
                self.stream.count(outcome.accounts)
                results.extend(outcome.results)
                usage.add(outcome.usage)
                run.add_links(job, outcome)
            # A product in another piece was unknown so far. Check its referrers again, together with it.
            progress.step("Checking references between products")
            for outcome in session.answers(run.referring_jobs()):
                results.extend(outcome.results)
        return results, usage

    def serialized(
        self, graphs: Iterable[NamedNode], file_name: str, exhaustive: bool = False
    ) -> Iterator[bytes]:
        """The serialized RDF of the products that are not kept in the graph."""
        task = WriteOptions(tuple(name.value for name in graphs), file_name, allows_columns=not exhaustive)
        return _made_behind(outcome.content for outcome in self._written(task, self.cluster))

    def write_parts(self, graphs: Iterable[NamedNode], folder: Path) -> None:
        """Write a numbered N-Quads file for each piece. Workers that reach the folder write their own."""
        if not self.is_streamed:
            return
        task = WriteOptions(tuple(name.value for name in graphs), "part.nq")
        with self.cluster.session(self.index, task) as session, closing(self._pass(session)) as run:
            (probe := folder / ".probe").write_text(secrets.token_hex())
            is_shared = session.shares_file(str(probe.absolute()))
            probe.unlink()
            jobs: Iterable[Job[PieceOutcome]] = run.jobs()
            if is_shared:
                jobs = (
                    IntoFile(job, str(part_file(folder.absolute(), number)))
                    for number, job in enumerate(jobs, 1)
                )
            for number, outcome in enumerate(session.answers(jobs), 1):
                self._count(outcome)
                if not is_shared:
                    write_part(part_file(folder, number), outcome.content)

    def _written(self, task: WriteOptions, cluster: Cluster) -> Iterator[PieceOutcome]:
        if not self.is_streamed:
            return
        with cluster.session(self.index, task) as session, closing(self._pass(session)) as run:
            for outcome in session.answers(run.jobs()):
                self._count(outcome)
                yield outcome

    def _count(self, outcome: PieceOutcome) -> None:
        self.stream.count(outcome.accounts)
        withdraw_ranges_of(self.index.graph, outcome.with_rare_numbers)

    def _pass(self, session: Session, by_file: bool = False) -> "InPieces | InParts":
        catalogues = self.stream.catalogues
        is_large = any(catalogue.file_size > _WORTH_PARTS * stream.PIECE_SIZE for catalogue in catalogues)
        # An update may replace any product before it, so all have to pass by in their order.
        if (
            is_large
            and self._reads_files
            and session.worker.task.allows_columns
            and not any(map(is_update, catalogues))
        ):
            from plib_rdf.catalogues.columns.parts import InParts  # small inputs do not wait for Polars

            return InParts(self.stream, session)
        return InPieces(self.stream, by_file)


def _made_behind(contents: Iterable[Iterable[bytes]]) -> Iterator[bytes]:
    """A thread makes each content while the next job runs, since Polars lets go of Python's lock."""
    with ThreadPoolExecutor(1) as pool:
        waiting: deque[Future[list[bytes]]] = deque()
        for content in contents:
            waiting.append(pool.submit(list, content))
            if len(waiting) > 1:
                yield from waiting.popleft().result()
        for last in waiting:
            yield from last.result()
