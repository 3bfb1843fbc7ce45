"""All products of the inputs, in pieces of bounded size. What spans pieces is kept on disk."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import NamedTuple

from plib_rdf.catalogues.content_ids import content_id
from plib_rdf.catalogues.updates import Updates
from plib_rdf.catalogues.work import Batch
from plib_rdf.errors import place
from plib_rdf.graph.terms import inner
from plib_rdf.mapping.products.mapper import ListedProduct, item_node
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Catalogue, Notation, Product
from plib_rdf.support import progress
from plib_rdf.support.memory import collector_paused
from plib_rdf.support.scratch import scratch_database

# The size of a piece is counted in values, since one product may have three or three hundred.
PIECE_SIZE = 50_000


class Repeat(NamedTuple):
    """A further use of an id: which use it is, counted from 1, and where the first one stands."""

    times: int
    first_place: str


class Stream:
    """Reads the catalogues anew on each pass. `accounts` are those of the latest, once that is complete."""

    def __init__(self, catalogues: list[Catalogue], base: str) -> None:
        self.catalogues, self._base = catalogues, base
        self.accounts: dict[str, Account] = {}
        self.is_accounted = False

    def begin(self) -> None:
        """Start a pass over the products. The caller must hand the accounts of each piece to `count`."""
        self.accounts = {each.file: Account(each.file) for each in self.catalogues}
        self.is_accounted = False

    def batches(self) -> Iterator[list[ListedProduct]]:
        """Make a whole pass."""
        self.begin()
        done = 0
        for batch in in_batches(self.products(self.accounts)):
            yield batch
            done += len(batch)
            progress.step("Going through the products", done)
        self.is_accounted = True

    def count(self, accounts: Iterable[Account]) -> None:
        for account in accounts:
            self.accounts[account.file].add(account)

    def products(self, accounts: dict[str, Account] | None = None) -> Iterator[ListedProduct]:
        with closing(scratch_database()) as seen, closing(Updates(self.catalogues)) as updates:
            seen.execute("CREATE TABLE seen (node TEXT PRIMARY KEY, place TEXT, times INTEGER) WITHOUT ROWID")
            for rank, catalogue in enumerate(updates.in_order):
                account = accounts[catalogue.file] if accounts else Account(catalogue.file)
                for product in updates.current_products(rank, account):
                    node, repeat = node_of(product, self._base), None
                    row = (node, place(catalogue.file, product.line))
                    if not seen.execute("INSERT OR IGNORE INTO seen VALUES (?, ?, 1)", row).rowcount:
                        seen.execute("UPDATE seen SET times = times + 1 WHERE node = ?", [node])
                        found = seen.execute("SELECT times, place FROM seen WHERE node = ?", [node])
                        repeat = Repeat(*found.fetchone())
                    yield _listed(product, catalogue.file, catalogue.notation, node, repeat)


def node_of(product: Product, base: str) -> str:
    return item_node(base, product.id or content_id(product), product.issuer)


def listed_product(
    product: Product, file: str, notation: Notation, base: str, repeat: Repeat | None
) -> ListedProduct:
    return _listed(product, file, notation, node_of(product, base), repeat)


def _listed(
    product: Product, file: str, notation: Notation, node: str, repeat: Repeat | None
) -> ListedProduct:
    if repeat is None:
        return ListedProduct(product, file, notation, node)
    first_place = repeat.first_place if product.id else None
    return ListedProduct(product, file, notation, inner(node, f"duplicate-{repeat.times}"), first_place)


def jobs_for(batches: Iterable[list[ListedProduct]]) -> Iterator[Batch]:
    """Columns are worth their start only once a piece is full."""
    is_large = False
    for batch in batches:
        is_large = is_large or sum(_size(listed.product) for listed in batch) >= PIECE_SIZE
        yield Batch(batch, is_large)


def in_batches(products: Iterator[ListedProduct], share_of_piece: float = 1) -> Iterator[list[ListedProduct]]:
    while batch := _next_batch(products, PIECE_SIZE * share_of_piece):
        yield batch


@collector_paused()
def _next_batch(products: Iterator[ListedProduct], room: float) -> list[ListedProduct]:
    batch = []
    while room > 0 and (listed := next(products, None)):
        batch.append(listed)
        room -= _size(listed.product)
    return batch


def _size(product: Product) -> int:
    return 3 + sum(_size(each.value) if isinstance(each.value, Product) else 1 for each in product.values)
