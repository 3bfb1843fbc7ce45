"""Applies updates to the catalogues that they belong to, without holding any products in memory.

The updates are read first, for the ids that they replace or delete. Each product that a later change names is
then left out as it streams by.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime

from plib_rdf.catalogues.series import are_one_series, in_terms_of
from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import version_numbers
from plib_rdf.model.products import Catalogue, Product, Transaction
from plib_rdf.support.scratch import scratch_database

_WHOLE = Transaction()
_ONE_CHANGE = "issuer = ? AND id = ? AND rank = ? AND position = ?"


def is_update(catalogue: Catalogue) -> bool:
    return _transaction(catalogue).kind == "products"


def arriving_after(earlier: list[Catalogue], new: list[Catalogue]) -> list[Catalogue]:
    """Number the new updates in their order, so that a store keeps that order whatever their names are."""
    arrival = max((_transaction(catalogue).arrival for catalogue in earlier), default=0)
    numbered = []
    for catalogue in new:
        if is_update(catalogue):
            arrival += 1
            numbered.append(replace(catalogue, transaction=replace(_transaction(catalogue), arrival=arrival)))
        else:
            numbered.append(catalogue)
    return numbered


class Updates:
    """Serves one pass over the catalogues. A rank is the place of a catalogue in `in_order`."""

    def __init__(self, catalogues: list[Catalogue]) -> None:
        updates = [catalogue for catalogue in catalogues if is_update(catalogue)]
        others = [catalogue for catalogue in catalogues if not is_update(catalogue)]
        self.in_order = list(others)
        for update in _in_order(updates):
            self.in_order.append(in_terms_of(self.in_order, update))
        self._wholes = [
            catalogue.transaction
            for catalogue in others
            if catalogue.transaction and catalogue.transaction.kind == "whole"
        ]
        self._has_updates = bool(updates)
        self._database = scratch_database()
        self._database.execute(
            "CREATE TABLE change (issuer TEXT, id TEXT, rank INTEGER, position INTEGER, kind TEXT,"
            " has_effect INTEGER, variant_of TEXT, PRIMARY KEY (issuer, id, rank, position)) WITHOUT ROWID"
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
        self._database.executemany("INSERT INTO change VALUES (?, ?, ?, ?, ?, 0, NULL)", rows)

    def _later_version(self, update: Transaction) -> str | None:
        """The version of the whole catalogue, if that is newer than the one which the update was made for."""
        versions = [whole.version for whole in self._wholes if are_one_series(whole, update)]
        own = version_numbers(update.version)
        if (
            update.kind == "products"
            and own
            and versions
            and all(version_numbers(each) > own for each in versions)
        ):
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
        run, (issuer, id) = self._database.execute, _key(product)
        own = _transaction(self.in_order[rank])
        if product.change:
            has_effect, variant_of = run(
                f"SELECT has_effect, variant_of FROM change WHERE {_ONE_CHANGE}", (issuer, id, rank, position)
            ).fetchone()
            # What replaces one variant is still a variant, so a later change of them all must reach it.
            product.variant_of = product.variant_of or variant_of
            if self._wholes and not has_effect:
                account.notice(product.line, self._nothing_to_change(id, product.change))
        if product.change == "delete":
            return "deleted product"
        changes = run(
            "SELECT id, rank, position, kind FROM change WHERE issuer = ? AND id IN (?, ?)"
            " ORDER BY rank, position",
            (issuer, product.id, product.variant_of),
        ).fetchall()
        for changed_id, later_rank, later_position, kind in changes:
            is_later = (later_rank, later_position) > (rank, position)
            if is_later and are_one_series(own, _transaction(self.in_order[later_rank])):
                variant_of = None if changed_id == product.variant_of else product.variant_of
                run(
                    f"UPDATE change SET has_effect = 1, variant_of = ? WHERE {_ONE_CHANGE}",
                    (variant_of, issuer, changed_id, later_rank, later_position),
                )
                return "product deleted by an update" if kind == "delete" else "product replaced by an update"
        return ""

    def _nothing_to_change(self, id: str | None, change: str) -> str:
        text = f"there is no product {id!r} of this supplier and catalogue to {change}"
        if any(whole.is_from_first_release for whole in self._wholes):
            text += "; release 0.1.0 may have stored it under another supplier, so load the catalogue again"
        return text


def _transaction(catalogue: Catalogue) -> Transaction:
    return catalogue.transaction or _WHOLE


def _key(product: Product) -> tuple[str, str | None]:
    return product.issuer or "", product.variant_of or product.id


def _moment(written: str | None) -> datetime | None:
    """The time of generation. It may be as coarse as a year or a month."""
    text = written or ""
    if re.fullmatch(r"[0-9]{4}(-[0-9]{2})?", text):
        text = f"{text}-01-01"[:10]
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return None


def _time_among(own: Transaction, series: list[Transaction]) -> float:
    """If an update states no zone, all are taken to come from one clock, and their zones are left aside."""
    moment = _moment(own.generated)
    moments = [_moment(other.generated) for other in series]
    if moment is None or None in moments:
        return 0
    if not all(other and other.tzinfo for other in moments):
        moment = moment.replace(tzinfo=UTC)
    return moment.timestamp()


def _in_order(updates: list[Catalogue]) -> list[Catalogue]:
    """Order by version, number, time of generation and arrival.

    Within one catalogue, each of the first three counts only if all its updates state it.
    """

    def place(update: Catalogue) -> tuple[object, ...]:
        own = _transaction(update)
        series = [other for other in map(_transaction, updates) if are_one_series(own, other)]
        return (
            version_numbers(own.version) if all(other.version for other in series) else (),
            own.number if all(other.number is not None for other in series) else 0,
            _time_among(own, series),
            own.arrival,
        )

    return sorted(updates, key=place)
