"""Reads an update in the terms of its catalogue, whose units, suppliers and decimal mark hold for it too."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import FeatureSystem, template_unit, unit_spelling, version_numbers
from plib_rdf.model.products import (
    Catalogue,
    Given,
    PartyId,
    Product,
    Transaction,
    is_same_party_id,
    texts_in,
)


def are_one_series(first: Transaction, second: Transaction) -> bool:
    return None in (first.catalogue_id, second.catalogue_id) or first.catalogue_id == second.catalogue_id


def in_terms_of(earlier: list[Catalogue], update: Catalogue) -> Catalogue:
    """`earlier` has the whole catalogues, and the updates before this one as this function gave them."""
    own = update.transaction
    assert own
    series = [other for other in earlier if other.transaction and are_one_series(other.transaction, own)]
    known = [(issuer, ids) for other in series for issuer, ids in other.parties.items()]
    issuers = {issuer: _known_issuer(known, issuer, ids) for issuer, ids in update.parties.items()}
    notation = update.notation
    if any(other.notation.may_use_commas for other in series):
        notation = replace(notation, may_use_commas=True)
    return replace(
        update,
        notation=notation,
        parties={issuers[issuer]: ids for issuer, ids in update.parties.items()},
        read=partial(_products, update, _systems(series, own.version), known, issuers),
    )


def _systems(series: list[Catalogue], version: str | None) -> list[FeatureSystem]:
    """Of several versions of the catalogue, the one that the update was made for counts."""
    same_version = [
        other
        for other in series
        if other.transaction
        and other.transaction.kind == "whole"
        and version_numbers(other.transaction.version) == version_numbers(version)
    ]
    return [system for other in same_version or series for system in other.systems]


def _known_issuer(known: list[tuple[str, list[PartyId]]], issuer: str, ids: list[PartyId]) -> str:
    """The issuer under which earlier files have the party, if exactly one shares an id with it."""
    matches = {
        other
        for other, other_ids in known
        if any(is_same_party_id(id, other_id) for id in ids for other_id in other_ids)
    }
    return matches.pop() if len(matches) == 1 else issuer


def _products(
    update: Catalogue,
    systems: list[FeatureSystem],
    known: list[tuple[str, list[PartyId]]],
    issuers: dict[str, str],
    account: Account,
) -> Iterator[Product]:
    for product in update.read(account):
        if product.issuer:
            if product.issuer not in issuers:
                issuers[product.issuer] = _known_issuer(known, product.issuer, [("", product.issuer)])
            product.issuer = issuers[product.issuer]
        if systems:
            _add_units(product.values, systems)
        yield product


def _add_units(values: Sequence[Given], systems: list[FeatureSystem]) -> None:
    for given in values:
        _add_units(given.value.values if isinstance(given.value, Product) else given.conditions, systems)
        if not given.template_scope:
            continue
        system_name, *groups = given.template_scope
        names = [str(given.property), *given.other_names]
        for text in texts_in(given.value):
            if text.unit:
                text.unit = unit_spelling(systems, system_name, text.unit)
            elif not (text.term or text.doubt):
                text.take_template_unit(*template_unit(systems, system_name, groups, names))
