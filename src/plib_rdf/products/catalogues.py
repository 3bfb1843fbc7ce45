"""The products beside a dictionary: in its graph if they are few, or else read in pieces when needed."""

import pickle
import sqlite3
from collections.abc import Container, Iterable, Iterator
from contextlib import closing
from itertools import groupby, islice

from plib_rdf.graph.working import WorkingGraph, named
from plib_rdf.model.products import Account, Catalogue
from plib_rdf.products.checking import Checked, Checker, add_triples, graph_of
from plib_rdf.products.index import Index
from plib_rdf.products.mapper import Listed, Piece, map_piece
from plib_rdf.products.stream import Stream, in_batches, scratch_database
from plib_rdf.validation.shapes import Shapes

# How far a chain of references is followed out of a piece.
MAX_REFERENCE_DEPTH = 20


class Catalogues:
    def __init__(self, index: Index, catalogues: list[Catalogue]) -> None:
        self.index = index
        self.stream = Stream(catalogues, index.graph.base)
        self.is_streamed = True

    def settle(self) -> None:
        """Put the products into the graph if they are few."""
        first = list(islice(self.stream.batches(), 2))
        self.is_streamed = len(first) > 1
        if not self.is_streamed:
            for piece in self._mapped(first):
                add_triples(self.index.graph, piece)

    def _mapped(self, batches: Iterable[list[Listed]]) -> Iterator[Piece]:
        for batch in batches:
            piece = map_piece(batch, self.index)
            self.stream.count(piece.accounts.values())
            yield piece

    def pieces(self) -> Iterator[Piece]:
        """Those that are not in the graph."""
        return self._mapped(self.stream.batches()) if self.is_streamed else iter(())

    def pieces_by_file(self) -> Iterator[tuple[str, Piece]]:
        for batch in self.stream.batches():
            for file, products in groupby(batch, key=lambda each: each.file):
                yield file, next(self._mapped([list(products)]))

    def unknown_columns(self, file: str) -> set[str]:
        return {name for name in self.accounts()[file].unmapped if not self.index.knows("P", name)}

    def whole_graph(self) -> WorkingGraph:
        """Bring all products into memory."""
        for piece in self.pieces():
            add_triples(self.index.graph, piece)
        self.is_streamed = False
        return self.index.graph

    def accounts(self) -> dict[str, Account]:
        if not self.stream.is_accounted:
            for _ in self.pieces():
                pass
        return self.stream.accounts

    def check(self, ignored: Container[str], exhaustive: bool, own_shapes: Shapes | None) -> Checked:
        checker, graph = Checker(self.index, ignored, exhaustive, own_shapes), self.index.graph
        total = checker.check(graph) if graph.has(None, "rdf:type", named("Item")) else Checked()
        with closing(scratch_database()) as waiting:
            waiting.execute("CREATE TABLE referrer (node TEXT)")
            for piece in self.pieces():
                checked = checker.check(graph_of(piece, self.index))
                total.results += checked.results
                total.usage.add(checked.usage)
                waiting.executemany("INSERT INTO referrer VALUES (?)", ([each] for each in piece.links))
            if waiting.execute("SELECT 1 FROM referrer").fetchone():
                total.results += self._check_references(checker, waiting).results
        total.results = list(dict.fromkeys(total.results))
        return total

    def _check_references(self, checker: Checker, database: sqlite3.Connection) -> Checked:
        """A product in another piece was unknown so far. Check its referrers again, together with it."""
        database.execute("CREATE TABLE product (node TEXT PRIMARY KEY, content BLOB) WITHOUT ROWID")
        rows = ((each.node, pickle.dumps(each)) for each in self.stream.products())
        database.executemany("INSERT INTO product VALUES (?, ?)", rows)

        def stored(nodes: Iterable[str]) -> Iterator[Listed]:
            for node in nodes:
                if row := database.execute("SELECT content FROM product WHERE node = ?", [node]).fetchone():
                    yield pickle.loads(row[0])

        total = Checked()
        for batch in in_batches(stored(node for (node,) in database.execute("SELECT node FROM referrer"))):
            seen = {each.node for each in batch}
            piece = map_piece(batch, self.index)
            graph = graph_of(piece, self.index)
            for _ in range(MAX_REFERENCE_DEPTH):
                if not (targets := set[str]().union(*piece.links.values()) - seen):
                    break
                seen |= targets
                piece = map_piece(list(stored(sorted(targets))), self.index)
                graph_of(piece, self.index, graph)
            total.results += checker.check(graph).results
        return total
