"""Goes through catalogues of which some are read in parts, by whichever process works on each part."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice

import polars as pl

from plib_rdf.catalogues import stream
from plib_rdf.catalogues.cluster import Session
from plib_rdf.catalogues.columns.across_parts import DoubtLinks, FindRepeats, FollowLinks
from plib_rdf.catalogues.columns.bmecat_grid import BmecatSource, bmecat_source
from plib_rdf.catalogues.columns.grid import Part
from plib_rdf.catalogues.columns.ledger import ID_COLUMNS, LINK_COLUMNS, Ledger, page_of
from plib_rdf.catalogues.columns.table_grid import table_source
from plib_rdf.catalogues.columns.worker import (
    AnyJob,
    Done,
    Fetch,
    PartIds,
    PartWork,
    Repeats,
    Source,
    Survey,
    Surveyed,
)
from plib_rdf.catalogues.references import References
from plib_rdf.catalogues.stream import Repeat, Stream, in_batches, listed_product, node_of
from plib_rdf.catalogues.updates import Updates
from plib_rdf.catalogues.work import Batch, Job, PieceOutcome
from plib_rdf.errors import place
from plib_rdf.mapping.products.mapper import ListedProduct
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Catalogue, Product
from plib_rdf.readers.products.bmecat.document import BmecatCatalogue
from plib_rdf.readers.products.tables import TableCatalogue
from plib_rdf.support import progress

# The bytes of a part, for each value of a piece. What is written is fifty times as large as what is read.
_BYTES_TO_CHECK, _BYTES_TO_WRITE = 80, 20
_TIMES_FOR_XML = 8
_IDS_AT_ONCE = 100_000


@dataclass
class _Stretch:
    """A part of a catalogue, or a whole one that cannot be read in parts."""

    catalogue: Catalogue
    source: Source | None = None
    part: Part | None = None
    products: int = 0

    def place_of(self, line: int | None) -> str:
        """The ledger counts the lines of a part from its start."""
        return place(self.catalogue.file, line + self.part.first_line - 1 if line and self.part else line)


class InParts:
    """The first pass lists the ids, so that the second knows of each product whether it repeats one."""

    def __init__(self, products: Stream, session: Session) -> None:
        self._stream, self._session, self._base = products, session, session.worker.index.graph.base
        self._ledger, self._stretches = Ledger(), list[_Stretch]()
        self._repeats: dict[tuple[int, ...], pl.DataFrame] = {}
        # The number of the stretch of each job that was handed out.
        self._stretch_of_job: list[int] = []
        self._done_early: Done | None = None

    def close(self) -> None:
        self._ledger.close()

    def jobs(self) -> Iterator[Job[PieceOutcome]]:
        for catalogue in self._stream.catalogues:
            source = self._source(catalogue)
            if not (source and self._survey_parts(catalogue, source)):
                self._survey_whole(catalogue)
        if shares := self._ledger.shares():
            repeats = pl.concat(self._at_the_ledger().answers(map(FindRepeats, shares)))
            self._repeats = repeats.partition_by("part", as_dict=True)
        self._stream.begin()
        yield from self._ahead(self._all_jobs())
        self._stream.is_accounted = True

    def _at_the_ledger(self) -> Session:
        """The workers if they reach its temporary files, or else this process."""
        is_shared = self._session.shares_file(next(iter(self._ledger.whole.id_files)))
        return self._session if is_shared else Session(self._session.worker)

    def _ahead(self, jobs: Iterable[AnyJob]) -> Iterable[AnyJob]:
        return self._session.worker.columns.loading_ahead(jobs) if self._session.is_local else jobs

    def _all_jobs(self) -> Iterator[Job[PieceOutcome]]:
        done = 0
        for number, stretch in enumerate(self._stretches):
            account = self._stream.accounts[stretch.catalogue.file]
            if stretch.source and stretch.part and stretch.part.start == stretch.source.body.start:
                account.add(stretch.source.envelope)
            for job in self._jobs_of(number, account):
                self._stretch_of_job.append(number)
                yield job
            done += stretch.products
            progress.step("Going through the products", done)

    def _jobs_of(self, number: int, account: Account) -> Iterator[Job[PieceOutcome]]:
        if work := self._work(number):
            yield self._done_early if number == 0 and self._done_early else work
        else:
            yield from stream.jobs_for(in_batches(listed for _, listed in self._listed(number, account)))

    def _work(self, number: int) -> PartWork | None:
        stretch = self._stretches[number]
        if stretch.source is None or stretch.part is None:
            return None
        return PartWork(stretch.source, stretch.part, self._repeats_in(number))

    def _source(self, catalogue: Catalogue) -> Source | None:
        source: Source | None = None
        if isinstance(catalogue, TableCatalogue):
            source = table_source(catalogue)
        elif isinstance(catalogue, BmecatCatalogue):
            source = bmecat_source(catalogue)
        is_worthwhile = source is not None and source.body.end - source.body.start > stream.PIECE_SIZE
        return source if source and is_worthwhile and self._session.shares_file(source.path) else None

    def _survey_parts(self, catalogue: Catalogue, source: Source) -> bool:
        """False if the file turns out not to fall into parts."""
        size = stream.PIECE_SIZE * (_BYTES_TO_CHECK if self._session.worker.validator else _BYTES_TO_WRITE)
        parts = source.parts(size * _TIMES_FOR_XML if isinstance(source, BmecatSource) else size)
        first, line, start = len(self._stretches), source.body.first_line, None
        for part, found in zip(parts, self._surveys(source, parts), strict=True):
            if start is not None:  # the part before ended within a cell, so this one started there
                part = Part(start, part.end)
                (found,) = self._session.answers([Survey(source, part)])
            if found == "irregular":
                del self._stretches[first:]
                self._ledger.forget_from(first)
                self._done_early = None
                return False
            start = part.start if found == "cut" else None
            if isinstance(found, PartIds):
                self._ledger.add_ids(len(self._stretches), found.ids)
                self._stretches.append(
                    _Stretch(catalogue, source, replace(part, first_line=line), found.ids.rows)
                )
                line += found.line_count
        return True

    def _surveys(self, source: Source, parts: list[Part]) -> Iterator[Surveyed]:
        """The first part takes long to check, as all its forms are new. A thread surveys the rest meanwhile.

        That is safe only for BMEcat, whose reader asks nothing of the dictionary.
        """
        session, jobs = self._session, [Survey(source, part) for part in parts]
        is_first_to_check = session.is_local and session.worker.validator and not self._stretches
        if not (is_first_to_check and isinstance(source, BmecatSource)):
            yield from session.answers(self._ahead(jobs))
            return
        (first,) = session.answers(jobs[:1])
        pool = ThreadPoolExecutor(1)
        try:
            others = pool.map(lambda job: job.run(session.worker), jobs[1:])
            if isinstance(first, PartIds) and not first.has_repeats:
                work = PartWork(source, replace(parts[0], first_line=source.body.first_line), {})
                self._done_early = Done(*session.answers([work]))
            yield first
            yield from others
        finally:
            pool.shutdown(cancel_futures=True)

    def _survey_whole(self, catalogue: Catalogue) -> None:
        stretch = _Stretch(catalogue)
        rows = (
            (row, 0, product.line, node_of(product, self._base)[len(self._base) + 1 : -1], None)
            for row, product in enumerate(_products(catalogue, Account(catalogue.file)))
        )
        while some := list(islice(rows, _IDS_AT_ONCE)):
            self._ledger.add_ids(
                len(self._stretches), page_of(pl.DataFrame(some, ID_COLUMNS, orient="row"), "key")
            )
            stretch.products += len(some)
        self._stretches.append(stretch)

    def _repeats_in(self, number: int) -> Repeats:
        rows = self._repeats[number,].iter_rows() if (number,) in self._repeats else ()
        return {
            (row, variant): Repeat(times, self._stretches[first_part].place_of(first_line))
            for _, row, variant, times, first_part, first_line in rows
        }

    def _listed(self, number: int, account: Account) -> Iterator[tuple[int, ListedProduct]]:
        catalogue, repeats = self._stretches[number].catalogue, self._repeats_in(number)
        for row, product in enumerate(_products(catalogue, account)):
            yield (
                row,
                listed_product(
                    product, catalogue.file, catalogue.notation, self._base, repeats.get((row, 0))
                ),
            )

    def add_links(self, job: int, outcome: PieceOutcome) -> None:
        start = len(self._base) + 1
        rows = [
            (node[start:-1], None, None, target[start:-1])
            for node, targets in outcome.links.items()
            for target in targets
        ]
        if rows:
            links = pl.DataFrame(rows, LINK_COLUMNS, orient="row")
            self._ledger.add_links(self._stretch_of_job[job], page_of(links, "target"))
        if outcome.plain_links:
            self._ledger.add_links(self._stretch_of_job[job], outcome.plain_links)

    def referring_jobs(self) -> Iterator[Batch]:
        """The products whose references may be faulty, each together with all that it refers to."""
        if not self._ledger.whole.link_files:
            return
        session = self._at_the_ledger()
        doubted = pl.concat(session.answers(self._doubting_jobs()))
        if doubted.is_empty():
            return
        ((links, rows),) = session.answers([FollowLinks(self._ledger.whole, doubted)])
        with closing(References()) as references:
            for key, target in links.iter_rows():
                references.add({f"<{self._base}{key}>": {f"<{self._base}{target}>"}})
            yield from map(Batch, references.batches(self._fetched(rows)))

    def _doubting_jobs(self) -> list[DoubtLinks]:
        firsts: dict[str, int] = {}
        first_parts = [firsts.setdefault(each.catalogue.file, at) for at, each in enumerate(self._stretches)]
        sources = {at: source for at in firsts.values() if (source := self._stretches[at].source)}
        return [DoubtLinks(share, first_parts, sources) for share in self._ledger.shares()]

    def _fetched(self, rows: dict[int, list[int]]) -> Iterator[ListedProduct]:
        fetches = (Fetch(work, own) for number, own in rows.items() if (work := self._work(number)))
        for products in self._session.answers(fetches):
            yield from products
        for number, own in rows.items():
            if self._stretches[number].source is None:
                wanted, account = set(own), Account(self._stretches[number].catalogue.file)
                yield from (listed for row, listed in self._listed(number, account) if row in wanted)


def _products(catalogue: Catalogue, account: Account) -> Iterator[Product]:
    with closing(Updates([catalogue])) as updates:
        yield from updates.current_products(0, account)
