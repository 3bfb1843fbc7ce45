"""Runs the work on pieces with Dask. It needs the extra `cluster`."""

import asyncio
import gzip
import logging
import os
import pickle
import secrets
import signal
import threading
import warnings
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError, wait
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from importlib import import_module
from typing import Any, TypeVar

from pyoxigraph import RdfFormat

from plib_rdf.catalogues.packing import packed
from plib_rdf.catalogues.work import CheckOptions, Job, PieceWorker, WriteOptions
from plib_rdf.errors import PlibError, option
from plib_rdf.graph.working import ASSERTED, DERIVED, WorkingGraph
from plib_rdf.mapping.products.index import Index
from plib_rdf.support.memory import collector_paused

_CONNECT_SECONDS = 20
_SECONDS_WITHOUT_WORKERS = 60
_POLL_SECONDS = 2
_PIECES_FOR_EACH_THREAD = 2
_state = threading.local()

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Cluster:
    """Where pieces are worked on: at a scheduler's address, or else in `jobs` processes on this machine."""

    jobs: int | None = None
    scheduler: str | None = None

    @contextmanager
    def session(self, index: Index, task: CheckOptions | WriteOptions) -> Iterator["Session"]:
        if self.scheduler is None and (self.jobs or 1) == 1:
            yield Session(PieceWorker(index, task))
            return
        with self._client() as client:
            yield _DaskSession(PieceWorker(index, task), client)

    @contextmanager
    def _client(self) -> Iterator[Any]:
        try:
            import distributed
        except ModuleNotFoundError as error:
            raise PlibError(
                f"{option('jobs')} and {option('scheduler')} need Dask; "
                'install plib-rdf with its extra "cluster"'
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


class Session:
    """Runs jobs in this process, which is what `worker` is for in any session."""

    is_local = True

    def __init__(self, worker: PieceWorker) -> None:
        self.worker = worker

    def answers(self, jobs: Iterable[Job[Answer]]) -> Iterator[Answer]:
        """The answer of each job, in order. Only a few run at a time, so memory does not grow."""
        for job in jobs:
            with collector_paused():
                answer = job.run(self.worker)
            yield answer

    def shares_file(self, path: str) -> bool:
        """Whether whoever runs the jobs finds the same file under this path."""
        return True


class _DaskSession(Session):
    is_local = False

    def __init__(self, worker: PieceWorker, client: Any) -> None:
        super().__init__(worker)
        graph, self._client = worker.index.graph, client
        dumps = [
            gzip.compress(graph.store.dump(format=RdfFormat.N_TRIPLES, from_graph=name) or b"", 1)
            for name in (ASSERTED, DERIVED)
        ]
        content = pickle.dumps((graph.base, dumps, worker.index.reasoner, worker.task))
        # A task, unlike scattered data, is run again if the worker that holds its result is lost.
        self._setting = client.submit(tuple, (secrets.token_hex(), content))

    def answers(self, jobs: Iterable[Job[Answer]]) -> Iterator[Answer]:
        client, waiting = self._client, deque[Any]()
        for job in jobs:
            waiting.append(client.submit(_on_worker, self._setting, packed(job), pure=False))
            while len(waiting) > _PIECES_FOR_EACH_THREAD * max(sum(client.nthreads().values()), 1):
                yield _awaited(client, waiting.popleft())
        while waiting:
            yield _awaited(client, waiting.popleft())

    def shares_file(self, path: str) -> bool:
        own = _fingerprint(path)
        return own is not None and set(self._client.run(_fingerprint, path).values()) == {own}


def _fingerprint(path: str) -> str | None:
    """Another machine may have an older copy under the same path, so its time of change counts too."""
    try:
        with open(path, "rb") as file:
            facts = os.fstat(file.fileno())
            return f"{facts.st_size} {int(facts.st_mtime)} {zlib.crc32(file.read(2**16))}"
    except OSError:
        return None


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
    # Polars sets a handler of its own as it is imported, so that has to come first.
    import_module("plib_rdf.catalogues.columns.worker")
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _awaited(client: Any, future: Any) -> Any:
    """Wait for an outcome, but give up once all workers are gone. Dask itself would wait for ever."""
    fetching = asyncio.run_coroutine_threadsafe(
        client.gather(future, asynchronous=True), client.loop.asyncio_loop
    )
    while wait([fetching], _POLL_SECONDS).not_done:
        client.wait_for_workers(1, timeout=_SECONDS_WITHOUT_WORKERS)
    return pickle.loads(fetching.result())


@collector_paused()
def _on_worker(setting: tuple[str, bytes], job: bytes) -> bytes:
    """Run one job on a Dask worker. Each thread loads the dictionary only once for a session."""
    token, content = setting
    if getattr(_state, "token", None) != token:
        base, dumps, reasoner, task = pickle.loads(content)
        graph = WorkingGraph(base)
        for name, dump in zip((ASSERTED, DERIVED), dumps, strict=True):
            graph.store.load(gzip.decompress(dump), RdfFormat.N_TRIPLES, to_graph=name, lenient=True)
        _state.worker, _state.token = PieceWorker(Index(graph, reasoner), task), token
    return pickle.dumps(pickle.loads(job).run(_state.worker))
