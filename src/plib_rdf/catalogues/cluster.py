"""Runs the work on pieces with Dask. It needs the extra `cluster`."""

import asyncio
import gzip
import logging
import pickle
import secrets
import signal
import threading
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError, wait
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

from pyoxigraph import RdfFormat

from plib_rdf.catalogues.packing import packed
from plib_rdf.catalogues.work import CheckOptions, PieceOutcome, PieceWorker, WriteOptions
from plib_rdf.errors import PlibError
from plib_rdf.graph.working import ASSERTED, DERIVED, WorkingGraph
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ListedProduct
from plib_rdf.support.memory import collector_paused

_CONNECT_SECONDS = 20
_SECONDS_WITHOUT_WORKERS = 60
_POLL_SECONDS = 2
_PIECES_FOR_EACH_THREAD = 2
_state = threading.local()


@dataclass(frozen=True)
class Cluster:
    """Where pieces are worked on: at a scheduler's address, or else in `jobs` processes on this machine."""

    jobs: int | None = None
    scheduler: str | None = None

    def outcomes(
        self, index: Index, task: CheckOptions | WriteOptions, batches: Iterable[list[ListedProduct]]
    ) -> Iterator[PieceOutcome]:
        """The outcome of each batch, in order. Only a few run at a time, so memory does not grow."""
        if self.scheduler is None and (self.jobs or 1) == 1:
            yield from map(PieceWorker(index, task), batches)
            return
        graph = index.graph
        dumps = [
            gzip.compress(graph.store.dump(format=RdfFormat.N_TRIPLES, from_graph=name) or b"", 1)
            for name in (ASSERTED, DERIVED)
        ]
        with self._client() as client:
            # A task, unlike scattered data, is run again if the worker that holds its result is lost.
            job = client.submit(
                tuple, (secrets.token_hex(), pickle.dumps((graph.base, dumps, index.reasoner, task)))
            )
            waiting: deque[Any] = deque()
            for batch in batches:
                waiting.append(client.submit(_on_worker, job, packed(batch), pure=False))
                while len(waiting) > _PIECES_FOR_EACH_THREAD * max(sum(client.nthreads().values()), 1):
                    yield _awaited(client, waiting.popleft())
            while waiting:
                yield _awaited(client, waiting.popleft())

    @contextmanager
    def _client(self) -> Iterator[Any]:
        try:
            import distributed
        except ModuleNotFoundError as error:
            raise PlibError(
                '--jobs and --scheduler need Dask; install plib-rdf with its extra "cluster"'
            ) from error
        dask: Any = distributed
        try:
            with warnings.catch_warnings(action="ignore"), ExitStack() as stack:
                address = self.scheduler or stack.enter_context(_local_cluster(dask, self.jobs))
                client = stack.enter_context(
                    dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
                )
                client.wait_for_workers(1, timeout=_SECONDS_WITHOUT_WORKERS)
                if not self.scheduler:
                    # Ctrl-C reaches every process of the terminal, but it is for this one to wind up.
                    client.run(_ignore_interrupts)
                yield client
        except (OSError, ValueError, CancelledError, dask.KilledWorker) as error:
            where = f" at {self.scheduler}" if self.scheduler else ""
            raise PlibError(f"the Dask cluster{where} failed: {error}") from error


@contextmanager
def _local_cluster(dask: Any, jobs: int | None) -> Iterator[Any]:
    from dask import config

    # The profiler would free Oxigraph's iterators on another thread, which they refuse.
    with (
        config.set({"distributed.worker.profile.enabled": False}),
        dask.LocalCluster(
            n_workers=jobs,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            memory_limit=0,
            silence_logs=logging.CRITICAL,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        ) as cluster,
    ):
        dask.gc.disable_gc_diagnosis()  # a Ctrl-C that lands in its hook is lost
        yield cluster


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _awaited(client: Any, future: Any) -> PieceOutcome:
    """Wait for an outcome, but give up once all workers are gone. Dask itself would wait for ever."""
    fetching = asyncio.run_coroutine_threadsafe(
        client.gather(future, asynchronous=True), client.loop.asyncio_loop
    )
    while wait([fetching], _POLL_SECONDS).not_done:
        client.wait_for_workers(1, timeout=_SECONDS_WITHOUT_WORKERS)
    outcome: PieceOutcome = fetching.result()
    return outcome


@collector_paused()
def _on_worker(job: tuple[str, bytes], batch: bytes) -> PieceOutcome:
    """Work on one batch on a Dask worker. Each thread loads the dictionary only once for a job."""
    token, content = job
    if getattr(_state, "token", None) != token:
        base, dumps, reasoner, task = pickle.loads(content)
        graph = WorkingGraph(base)
        for name, dump in zip((ASSERTED, DERIVED), dumps, strict=True):
            graph.store.load(gzip.decompress(dump), RdfFormat.N_TRIPLES, to_graph=name, lenient=True)
        _state.work, _state.token = PieceWorker(Index(graph, reasoner), task), token
    work: PieceWorker = _state.work
    return work(pickle.loads(batch))
