"""Release 0.1.0 stored the numbers of a submodel without the unit that their own file describes."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from plib_rdf.graph.contribution import Contribution
from plib_rdf.graph.terms import term, text_of_literal
from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.products import Members, Product, Written, texts_in
from plib_rdf.model.semantic_ids import meaning_of, spelling
from plib_rdf.pipeline.quotations import concept_of

ReadProducts: TypeAlias = Callable[[Account], Iterator[Product]]


def with_described_units(read: ReadProducts, contributions: list[Contribution], file: str) -> ReadProducts:
    """The units are taken now, since the join changes the contributions."""
    units: dict[str, str] = {}
    for contribution in contributions:
        if contribution.file == file:
            units |= _units_by_key(contribution)
    return lambda account: (_with_units(product, units) for product in read(account))


def _units_by_key(contribution: Contribution) -> dict[str, str]:
    ids, units = (
        {
            concept_of(node): text_of_literal(value)
            for node, link, value in contribution.asserted
            if link == wanted
        }
        for wanted in (term("irdi"), term("aasUnit"))
    )
    return {meaning_of(ids[node]).key: unit for node, unit in units.items() if node in ids}


def _with_units(product: Product, units: dict[str, str]) -> Product:
    for given in product.values:
        if isinstance(given.property, Irdi):
            for text in texts_in(given.value):
                text.described_unit = units.get(meaning_of(spelling(given.property)).key)
        for block in _blocks_in(given.value):
            _with_units(block, units)
    return product


def _blocks_in(written: Written | None) -> Iterator[Product]:
    if isinstance(written, Product):
        yield written
    elif isinstance(written, Members):
        for member in written.values:
            yield from _blocks_in(member)
