"""The results about products. A catalogue may be full of faults, so many of them go to disk."""

import pickle
import sqlite3
import weakref
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from plib_rdf.support.scratch import scratch_database
from plib_rdf.validation.results import SEVERITIES, Result

MOST_IN_MEMORY = 20_000

# The place of a result in a report, and the result.
PackedResult: TypeAlias = tuple[bytes, bytes]


def packed_result(result: Result) -> PackedResult:
    """Whoever finds a result packs it, so that on a cluster the log has little to do."""
    return _sort_key(result), pickle.dumps(result)


class ResultLog:
    """It gives each result once, in the order of a report."""

    def __init__(self) -> None:
        self._in_memory: dict[bytes, bytes] = {}
        self._database: sqlite3.Connection | None = None

    def extend(self, results: Iterable[PackedResult]) -> None:
        for place, content in results:
            self._in_memory.setdefault(place, content)
        if self._database is None and len(self._in_memory) > MOST_IN_MEMORY:
            self._database = scratch_database()
            self._database.execute("CREATE TABLE result (place BLOB PRIMARY KEY, content BLOB)")
            weakref.finalize(self, self._database.close)
        if self._database:
            self._database.executemany("INSERT OR IGNORE INTO result VALUES (?, ?)", self._in_memory.items())
            self._in_memory.clear()

    def __iter__(self) -> Iterator[Result]:
        if self._database is None:
            rows: Iterable[PackedResult] = sorted(self._in_memory.items())
        else:
            rows = self._database.execute("SELECT place, content FROM result ORDER BY place")
        return (pickle.loads(content) for _, content in rows)


def _sort_key(result: Result) -> bytes:
    """Bytes that sort as `result_order` does, and are the same only for equal results."""
    parts = (
        f"{SEVERITIES.index(result.severity)}{result.rule.rstrip('0123456789')}",
        f"{len(result.rule):04}{result.rule}",
        result.file,
        f"{result.line or 0:012}{result.focus}",
        result.value,
        result.message,
        result.property,
    )
    return "\0".join(part or "" for part in parts).encode("utf-8", "surrogatepass")
