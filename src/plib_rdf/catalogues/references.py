"""References between products in different pieces. They are kept on disk, since there may be millions."""

import pickle
from collections.abc import Iterable, Iterator, Mapping

from plib_rdf.catalogues.stream import in_batches
from plib_rdf.mapping.products.mapper import ListedProduct
from plib_rdf.support.scratch import scratch_database

# How far a chain of references is followed out of a piece.
MAX_REFERENCE_DEPTH = 20


class References:
    def __init__(self) -> None:
        self._database = scratch_database()
        self._database.executescript(
            "CREATE TABLE link (node TEXT, target TEXT, PRIMARY KEY (node, target)) WITHOUT ROWID;"
            "CREATE TABLE product (node TEXT PRIMARY KEY, content BLOB) WITHOUT ROWID;"
        )

    def close(self) -> None:
        self._database.close()

    def add(self, links: Mapping[str, set[str]]) -> None:
        pairs = [(node, target) for node, targets in links.items() for target in targets]
        self._database.executemany("INSERT OR IGNORE INTO link VALUES (?, ?)", pairs)
        self._database.executemany(
            "INSERT OR IGNORE INTO product VALUES (?, NULL)", ([each] for pair in pairs for each in pair)
        )

    def __bool__(self) -> bool:
        return self._database.execute("SELECT 1 FROM link").fetchone() is not None

    def batches(self, products: Iterable[ListedProduct]) -> Iterator[list[ListedProduct]]:
        """The products that refer to others, each batch together with all that it refers to."""
        run = self._database.execute
        for listed in products:
            if run("SELECT 1 FROM product WHERE node = ?", [listed.node]).fetchone():
                run("UPDATE product SET content = ? WHERE node = ?", (pickle.dumps(listed), listed.node))
        referrers = self._stored(node for (node,) in run("SELECT DISTINCT node FROM link"))
        # The referrers fill half a piece. The other half is left for the products that they refer to.
        for batch in in_batches(referrers, share_of_piece=0.5):
            seen = {listed.node for listed in batch}
            latest = set(seen)
            for _ in range(MAX_REFERENCE_DEPTH):
                latest = {
                    target
                    for node in latest
                    for (target,) in run("SELECT target FROM link WHERE node = ?", [node])
                } - seen
                seen |= latest
                batch += self._stored(sorted(latest))
            yield batch

    def _stored(self, nodes: Iterable[str]) -> Iterator[ListedProduct]:
        for node in nodes:
            (content,) = self._database.execute(
                "SELECT content FROM product WHERE node = ?", [node]
            ).fetchone()
            if content:
                yield pickle.loads(content)
