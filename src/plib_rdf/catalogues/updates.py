"""Applies updates to the catalogues that they belong to, without holding any products in memory.

The updates are read first, for the ids that they replace or delete. Each product that a later change names is
then left out as it streams by.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from plib_rdf.catalogues.scratch import scratch_database
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Catalogue, Product, Transaction

_WHOLE = Transaction()


def arriving_after(earlier: list[Catalogue], new: list[Catalogue]) -> list[Catalogue]:
    """Number the new updates in their order, so that a store keeps that order whatever their names are."""
    arrival = max((_transaction(catalogue).arrival for catalogue in earlier), default=0)
    numbered = []
    for catalogue in new:
        if _transaction(catalogue).kind == "products":
            arrival += 1
            numbered.append(replace(catalogue, transaction=replace(_transaction(catalogue), arrival=arrival)))
        else:
            numbered.append(catalogue)
    return numbered


class Updates:
    """Serves one pass over the catalogues. A rank is the place of a catalogue in `in_order`."""

    def __init__(self, catalogues: list[Catalogue]) -> None:
        updates = [catalogue for catalogue in catalogues if _transaction(catalogue).kind == "products"]
        others = [catalogue for catalogue in catalogues if _transaction(catalogue).kind != "products"]
        self.in_order = others + _in_order(updates)
        self._wholes = [
            catalogue.transaction
            for catalogue in others
            if catalogue.transaction and catalogue.transaction.kind == "whole"
        ]
        self._has_updates = bool(updates)
        self._database = scratch_database()
        self._database.execute(
            "CREATE TABLE change (issuer TEXT, id TEXT, rank INTEGER, position INTEGER, kind TEXT,"
            " has_effect INTEGER, PRIMARY KEY (issuer, id, rank, position)) WITHOUT ROWID"
        )
        for rank in range(len(others), len(self.in_order)):
            self._note_changes(rank)

    def close(self) -> None:
        self._database.close()

    def _note_changes(self, rank: int) -> None:
        update = self.in_order[rank]
        if self._later_version(_transaction(update)):
            return
        rows = (
            (*_key(product), rank, position, product.change)
            for position, product in enumerate(update.read(Account(update.file)))
            if product.change and product.id
        )
        self._database.executemany("INSERT INTO change VALUES (?, ?, ?, ?, ?, 0)", rows)

    def _later_version(self, update: Transaction) -> str | None:
        """The version of the whole catalogue, if that is newer than the one which the update was made for."""
        versions = [whole.version for whole in self._wholes if _are_one_series(whole, update)]
        own = _numbers(update.version)
        if update.kind == "products" and own and versions and all(_numbers(each) > own for each in versions):
            return versions[0]
        return None

    def current_products(self, rank: int, account: Account) -> Iterator[Product]:
        """The products of one catalogue that no later update replaces or deletes. Ask in order of rank."""
        catalogue = self.in_order[rank]
        transaction = _transaction(catalogue)
        account.may_be_empty |= transaction.kind == "prices"
        later_version = self._later_version(transaction)
        for position, product in enumerate(catalogue.read(account)):
            if later_version:
                cause = "outdated change"
                text = (
                    f"The update was not applied, since it is for version {transaction.version} of the "
                    f"catalogue, and version {later_version} is loaded"
                )
                account.remark("product.left_out", text, (product.line, None))
            elif self._has_updates and catalogue.transaction and product.id:
                cause = self._fate(product, rank, position, account)
            else:
                cause = "deleted product" if product.change == "delete" else ""
            if cause:
                account.skipped[cause] += 1
                account.may_be_empty = True
            else:
                yield product

    def _fate(self, product: Product, rank: int, position: int, account: Account) -> str:
        """Why the product is left out, or an empty text if it stays."""
        run, key = self._database.execute, _key(product)
        own = _transaction(self.in_order[rank])
        changes = run(
            "SELECT rank, position, kind, has_effect FROM change WHERE issuer = ? AND id = ?"
            " ORDER BY rank, position",
            key,
        ).fetchall()
        if self._wholes and (rank, position, product.change, 0) in changes:
            text = f"there is no product {key[1]!r} of this supplier and catalogue to {product.change}"
            account.notice(product.line, text)
        if product.change == "delete":
            return "deleted product"
        for later_rank, later_position, kind, _ in changes:
            is_later = (later_rank, later_position) > (rank, position)
            if is_later and _are_one_series(own, _transaction(self.in_order[later_rank])):
                run(
                    "UPDATE change SET has_effect = 1"
                    " WHERE issuer = ? AND id = ? AND rank = ? AND position = ?",
                    (*key, later_rank, later_position),
                )
                return "product deleted by an update" if kind == "delete" else "product replaced by an update"
        return ""


def _transaction(catalogue: Catalogue) -> Transaction:
    return catalogue.transaction or _WHOLE


def _key(product: Product) -> tuple[str, str | None]:
    return product.issuer or "", product.variant_of or product.id


def _are_one_series(first: Transaction, second: Transaction) -> bool:
    return None in (first.catalogue_id, second.catalogue_id) or first.catalogue_id == second.catalogue_id


def _numbers(version: str | None) -> tuple[int, ...]:
    """A version as numbers that compare, such that 1, 1.0 and 001.000 are the same."""
    numbers = [int(digits) for digits in re.findall("[0-9]{1,18}", version or "")]
    while len(numbers) > 1 and numbers[-1] == 0:
        numbers.pop()
    return tuple(numbers)


def _in_order(updates: list[Catalogue]) -> list[Catalogue]:
    """Order by version, number, time of generation and arrival.

    Within one catalogue, each of the first three counts only if all its updates state it.
    """

    def place(update: Catalogue) -> tuple[object, ...]:
        own = _transaction(update)
        series = [other for other in map(_transaction, updates) if _are_one_series(own, other)]
        return (
            _numbers(own.version) if all(other.version for other in series) else (),
            own.number if all(other.number is not None for other in series) else 0,
            own.generated if all(other.generated for other in series) else "",
            own.arrival,
        )

    return sorted(updates, key=place)
