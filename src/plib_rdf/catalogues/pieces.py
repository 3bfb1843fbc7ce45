"""Goes through catalogues that this process reads from start to end."""

from collections.abc import Iterator
from itertools import groupby

from plib_rdf.catalogues.references import References
from plib_rdf.catalogues.stream import Stream, jobs_for
from plib_rdf.catalogues.work import Batch, Job, PieceOutcome


class InPieces:
    def __init__(self, stream: Stream, by_file: bool) -> None:
        """With `by_file`, no job has products of two files."""
        self._stream, self._by_file, self._references = stream, by_file, References()

    def close(self) -> None:
        self._references.close()

    def jobs(self) -> Iterator[Job[PieceOutcome]]:
        for job in jobs_for(self._stream.batches()):
            if not self._by_file:
                yield job
                continue
            for _, products in groupby(job.products, key=lambda listed: listed.file):
                yield Batch(list(products), job.by_columns)

    def add_links(self, job: int, outcome: PieceOutcome) -> None:
        self._references.add(outcome.links)

    def referring_jobs(self) -> Iterator[Batch]:
        if self._references:
            yield from map(Batch, self._references.batches(self._stream.products()))
