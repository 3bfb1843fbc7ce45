"""All products of the inputs, in pieces of bounded size. What spans pieces is kept on disk."""

import hashlib
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import fields, is_dataclass

from plib_rdf import progress
from plib_rdf.errors import place
from plib_rdf.graph.terms import inner
from plib_rdf.memory import collector_paused
from plib_rdf.model.products import Account, Catalogue, Product
from plib_rdf.products.mapper import Listed, item_node

# Counted in values, since one product may have three or three hundred.
PIECE_SIZE = 50_000


class Stream:
    """`accounts` are those of the latest pass, once that is complete."""

    def __init__(self, catalogues: list[Catalogue], base: str) -> None:
        self.catalogues, self._base = catalogues, base
        self.accounts: dict[str, Account] = {}
        self.is_accounted = False

    def batches(self) -> Iterator[list[Listed]]:
        """Hand the piece of each batch to `count`."""
        self.accounts = {each.file: Account(each.file) for each in self.catalogues}
        self.is_accounted = False
        done = 0
        for batch in in_batches(self.products(self.accounts)):
            yield batch
            progress.step("Going through the products", done := done + len(batch))
        self.is_accounted = True

    def count(self, accounts: Iterable[Account]) -> None:
        for account in accounts:
            self.accounts[account.file].add(account)

    def products(self, accounts: dict[str, Account] | None = None) -> Iterator[Listed]:
        with closing(scratch_database()) as seen:
            seen.execute("CREATE TABLE seen (node TEXT PRIMARY KEY, place TEXT, times INTEGER) WITHOUT ROWID")
            for catalogue in self.catalogues:
                for product in catalogue.read(
                    accounts[catalogue.file] if accounts else Account(catalogue.file)
                ):
                    node = item_node(self._base, product.id or _fingerprint(product), product.issuer)
                    listed = Listed(product, catalogue.file, catalogue.notation, node)
                    row = (node, place(catalogue.file, product.line))
                    if not seen.execute("INSERT OR IGNORE INTO seen VALUES (?, ?, 1)", row).rowcount:
                        seen.execute("UPDATE seen SET times = times + 1 WHERE node = ?", [node])
                        first, times = seen.execute(
                            "SELECT place, times FROM seen WHERE node = ?", [node]
                        ).fetchone()
                        listed.node = inner(node, f"duplicate-{times}")
                        listed.first_listed_at = first if product.id else None
                    yield listed


def scratch_database() -> sqlite3.Connection:
    """In a temporary file, which SQLite removes even if the process is killed."""
    return sqlite3.connect("", check_same_thread=False)


def in_batches(products: Iterator[Listed], share_of_piece: float = 1) -> Iterator[list[Listed]]:
    while batch := _next_batch(products, PIECE_SIZE * share_of_piece):
        yield batch


@collector_paused()
def _next_batch(products: Iterator[Listed], room: float) -> list[Listed]:
    batch = []
    while room > 0 and (listed := next(products, None)):
        batch.append(listed)
        room -= _size(listed.product)
    return batch


def _size(product: Product) -> int:
    return 3 + sum(_size(each.value) if isinstance(each.value, Product) else 1 for each in product.values)


def _fingerprint(product: Product) -> str:
    """A product without an id is named by its content, so that its place in the file never reaches an IRI."""

    def content(value: object) -> object:
        if is_dataclass(value):
            kept = (each.name for each in fields(value) if each.name not in ("line", "is_stored_number"))
            return [content(getattr(value, name)) for name in kept]
        if isinstance(value, dict):
            return content(sorted(value.items()))
        if isinstance(value, list | tuple):
            return [*map(content, value)]
        return value.replace(",", ".") if isinstance(value, str) else value

    return hashlib.sha256(repr(content(product)).encode()).hexdigest()[:16]
