"""Oxigraph lets go of Python's lock while it answers, so independent queries can use several cores."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

# More threads would only hold more answers in memory at once.
_MAX_THREADS = 4


@contextmanager
def query_threads() -> Iterator[Executor]:
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_THREADS))
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
