"""The unit in which an AAS file gives a number: that of the element, or of the file's own description."""

import re
from collections.abc import Iterable

from plib_rdf.model.products import Written, texts_in
from plib_rdf.readers.aas import lookup, losses
from plib_rdf.readers.aas.descriptions import iec_61360_contents
from plib_rdf.readers.aas.own_descriptions import OwnDescriptions, StatedUnit
from plib_rdf.readers.aas.submodel_tree import SubmodelElement
from plib_rdf.readers.walking import Node

_NUMBER = re.compile(r"[+-]?\.?[0-9][0-9.,eE+/-]*")
_PLACES_OF_A_UNIT = (
    *losses.QUALIFIERS,
    "extensions",
    "embeddeddataspecifications",
    "embeddeddataspecification",
)
_NAMES_OF_A_UNIT = ("unit", "uom", "einheit")


def apply_units(
    element: SubmodelElement, ids: Iterable[str | None], value: Written, descriptions: OwnDescriptions
) -> None:
    """A unit that a number already has, such as that of a member of a list, stays."""
    numbers = [text for text in texts_in(value) if _NUMBER.fullmatch(text.text) and not text.unit]
    if not numbers:
        return
    described = descriptions.unit_of(ids)
    own_units = _own_units(element.node, descriptions) if element.has(*_PLACES_OF_A_UNIT) else []
    own = next((unit for unit in own_units if not _repeats(unit, described)), None)
    for number in numbers:
        if own:
            number.unit, number.fallback_unit = own.symbol or own.id, own.id
        elif described and not number.described_unit:
            number.described_unit, number.fallback_unit = described.symbol or described.id, described.id


def _repeats(own: StatedUnit, described: StatedUnit | None) -> bool:
    return described is not None and (
        own.symbol == described.symbol if own.symbol else own.id == described.id
    )


def _own_units(element: Node, descriptions: OwnDescriptions) -> list[StatedUnit]:
    """Take each unit that the element has.

    Beside its own data specification, some tools write a unit as a qualifier or an extension.
    """
    found = []
    extensions = lookup.members(element, ("extensions",), "extension")
    for part in (*losses.qualifiers_of(element), *extensions):
        if lookup.peek(part, "type", "qualifierType", "name").lower() in _NAMES_OF_A_UNIT:
            lookup.text(part, "name")
            found.append(descriptions.unit(lookup.text(part, "value", "qualifierValue"), ()))
    for _, content in iec_61360_contents(element):
        ids = lookup.take_keys(lookup.first(content, "unitId"))
        found.append(descriptions.unit(lookup.text(content, "unit"), ids))
    return [unit for unit in found if unit]
