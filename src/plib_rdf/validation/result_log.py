"""The results about products. A catalogue may be full of faults, so many of them go to disk."""

import pickle
import sqlite3
import weakref
from collections.abc import Iterable, Iterator

from plib_rdf.support.scratch import scratch_database
from plib_rdf.validation.results import SEVERITIES, Result, result_order

MOST_IN_MEMORY = 20_000


class ResultLog:
    """It gives each result once, in the order of a report."""

    def __init__(self) -> None:
        self._in_memory: dict[Result, None] = {}
        self._database: sqlite3.Connection | None = None

    def extend(self, results: Iterable[Result]) -> None:
        self._in_memory.update(dict.fromkeys(results))
        if self._database is None and len(self._in_memory) > MOST_IN_MEMORY:
            self._database = scratch_database()
            self._database.execute("CREATE TABLE result (place BLOB PRIMARY KEY, content BLOB)")
            weakref.finalize(self, self._database.close)
        if self._database:
            rows = ((_sort_key(result), pickle.dumps(result)) for result in self._in_memory)
            self._database.executemany("INSERT OR IGNORE INTO result VALUES (?, ?)", rows)
            self._in_memory.clear()

    def __iter__(self) -> Iterator[Result]:
        if self._database is None:
            return iter(sorted(self._in_memory, key=result_order))
        rows = self._database.execute("SELECT content FROM result ORDER BY place")
        return (pickle.loads(content) for (content,) in rows)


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
