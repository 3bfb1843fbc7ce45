"""A folder that is an Oxigraph database."""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, Store

from plib_rdf.errors import StoreError
from plib_rdf.graph.terms import PREFIXES
from plib_rdf.graph.working import Answer, Graph, Term
from plib_rdf.stores.backend import Backend, Pattern
from plib_rdf.support.output import SIGNATURE

_MARK = "plib-rdf.txt"
# A graph is dropped in batches of this many triples, since a transaction is held in memory.
_DROPPED_AT_ONCE = 200_000
_OPENING_ATTEMPTS = 4
_BULK_BYTES = 5_000_000


def is_store(folder: Path) -> bool:
    return (folder / "CURRENT").is_file() and (folder / "IDENTITY").is_file()


class Embedded(Backend):
    hides_new_graphs = True

    def __init__(self, folder: Path) -> None:
        self.name, self._folder = str(folder), folder
        self._writer: Store | None = None
        self._reader: Store | None = None

    def reopen(self) -> None:
        """Make the next read open the database afresh, since a reader does not see later changes."""
        self._reader = None

    @property
    def _store(self) -> Store:
        if self._writer is not None:
            return self._writer
        if self._reader is None:
            self._reader = self._opened_for_reading()
        return self._reader

    def _opened_for_reading(self) -> Store:
        if not (self._folder / "CURRENT").is_file():
            raise StoreError(f"{self.name}: there is no store here; `plib-rdf load` makes one")
        for attempt in range(1, _OPENING_ATTEMPTS + 1):
            try:
                return Store.read_only(str(self._folder))
            except (OSError, RuntimeError) as error:  # a writer may be replacing files just now
                failure = error
                time.sleep(0.1 * attempt)
        raise StoreError(f"{self.name}: the store cannot be opened: {failure}") from failure

    @contextmanager
    def writing(self) -> Iterator[None]:
        try:
            self._claim_folder()
            self._writer = Store(self._folder)
        except (OSError, RuntimeError) as error:
            if "lock" in str(error).lower():
                raise StoreError(
                    f"{self.name}: another program has this store open for writing; try again when it is done"
                ) from error
            raise StoreError(f"{self.name}: the store cannot be opened: {error}") from error
        try:
            yield
            with suppress(OSError, RuntimeError):  # the change is in the log, and the next writer takes it up
                self._writer.flush()
        finally:
            self._writer = self._reader = None

    @contextmanager
    def _naming_failures(self) -> Iterator[None]:
        try:
            yield
        except (OSError, RuntimeError) as error:
            raise StoreError(
                f"{self.name}: the store cannot be written: {error}; nothing was changed"
            ) from error

    def _claim_folder(self) -> None:
        if self._folder.is_file():
            raise StoreError(f"{self.name}: this is a file; a store is a folder or a web address")
        self._folder.mkdir(parents=True, exist_ok=True)
        names = {each.name for each in self._folder.iterdir()} - {"lost+found", ".DS_Store"}
        if names and not names & {_MARK, "CURRENT"}:
            raise StoreError(f"{self.name}: this folder holds other files; name an empty or a new one")
        if _MARK not in names:
            (self._folder / _MARK).write_text(f"{SIGNATURE}. This folder is an Oxigraph database.\n")

    def query(self, text: str, graphs: Sequence[NamedNode]) -> Answer:
        return self._store.query(text, prefixes=PREFIXES, default_graph=list(graphs))

    def update(self, text: str, can_repeat: bool = True) -> None:
        with self._naming_failures():
            self._store.update(text)

    def upload(self, file: Path, graph: NamedNode) -> None:
        # A bulk load adds files to the database, which is worth it only for much data.
        load = self._store.bulk_load if file.stat().st_size > _BULK_BYTES else self._store.load
        with self._naming_failures():
            load(path=file, format=RdfFormat.N_TRIPLES, to_graph=graph, lenient=True)

    def quads(
        self, patterns: Sequence[Pattern], graphs: Sequence[NamedNode], most: int | None = None
    ) -> Iterator[Quad]:
        store, wanted = self._store, set(graphs)
        for pattern in patterns:
            if pattern[0] is None:
                for graph in graphs:
                    yield from store.quads_for_pattern(*pattern, graph)
            elif wanted:
                yield from (quad for quad in store.quads_for_pattern(*pattern) if quad.graph_name in wanted)

    def drop(self, graphs: Sequence[NamedNode]) -> None:
        for graph in graphs:
            some = f"SELECT * {{ GRAPH {graph} {{ ?s ?p ?o }} }} LIMIT {_DROPPED_AT_ONCE}"
            while list(islice(self._store.quads_for_pattern(None, None, None, graph), 1)):
                self.update(f"DELETE {{ GRAPH {graph} {{ ?s ?p ?o }} }} WHERE {{ {some} }}")
        super().drop(graphs)

    def view(self, base: str, graphs: Sequence[NamedNode]) -> Graph:
        return _View(self._store, base, graphs)


class _View(Graph):
    def __init__(self, store: Store, base: str, graphs: Sequence[NamedNode]) -> None:
        self._store, self.base, self._graphs = store, base, list(graphs)

    def query(self, text: str) -> Answer:
        return self._store.query(
            text, prefixes=PREFIXES, default_graph=[*self._graphs], named_graphs=[*self._graphs]
        )

    def match(
        self, node: NamedNode | None, predicate: NamedNode | None, value: Term | None
    ) -> Iterable[Quad]:
        quads = self._store.quads_for_pattern(node, predicate, value)
        return (quad for quad in quads if quad.graph_name in self._graphs)
