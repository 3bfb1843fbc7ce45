"""The unit in which an AAS file gives a number: that of the element, or of the file's own description."""

import re
from collections.abc import Iterable, Sequence

from plib_rdf.model.products import Text, Written, texts_in
from plib_rdf.model.semantic_ids import meaning_of, spelt_kind
from plib_rdf.readers.aas import lookup, losses
from plib_rdf.readers.aas.descriptions import Description, iec_61360_contents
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


class StatedUnits:
    def __init__(self, descriptions: Sequence[Description]) -> None:
        # The symbol and the id of the unit, by the key of the description's id.
        self._described: dict[str, tuple[str | None, str | None]] = {}
        for description in descriptions:
            for content in description.specifications:
                if content.unit or content.unit_id:
                    unit = content.unit, _best_id(content.unit_id)
                    self._described.setdefault(meaning_of(description.id).key, unit)
        for description in descriptions:
            meaning = meaning_of(description.id)
            if meaning.key in self._described:
                self._described.setdefault(meaning.concept_key, self._described[meaning.key])

    def apply(self, element: SubmodelElement, ids: Iterable[str | None], value: Written) -> None:
        """A unit that a number already has, such as that of a member of a list, stays."""
        numbers = [text for text in texts_in(value) if _NUMBER.fullmatch(text.text)]
        if not numbers:
            return
        described = self._described_unit(ids)
        own_units = _own_units(element.node) if element.has(*_PLACES_OF_A_UNIT) else []
        for symbol, id in own_units:
            is_repeated = described is not None and (symbol == described[0] if symbol else id == described[1])
            for number in numbers:
                if not (is_repeated or number.unit):
                    number.unit, number.fallback_unit = symbol or id, id
        if described:
            for number in numbers:
                _describe_unit(number, *described)

    def _described_unit(self, ids: Iterable[str | None]) -> tuple[str | None, str | None] | None:
        for meaning in map(meaning_of, filter(None, ids)):
            if unit := self._described.get(meaning.key) or self._described.get(meaning.concept_key):
                return unit
        return None


def _describe_unit(number: Text, symbol: str | None, id: str | None) -> None:
    if not (number.unit or number.described_unit):
        number.described_unit, number.fallback_unit = symbol or id, id


def _best_id(ids: Sequence[str]) -> str | None:
    return min(ids, key=lambda id: spelt_kind(id) != "U", default=None)


def _own_units(element: Node) -> list[tuple[str | None, str | None]]:
    """Take the symbol and id of each unit that the element has.

    Beside its own data specification, some tools write a unit as a qualifier or an extension.
    """
    found: list[tuple[str | None, str | None]] = []
    extensions = lookup.members(element, ("extensions",), "extension")
    for part in (*losses.qualifiers_of(element), *extensions):
        if lookup.peek(part, "type", "qualifierType", "name").lower() in _NAMES_OF_A_UNIT:
            lookup.text(part, "name")
            found.append((lookup.text(part, "value", "qualifierValue"), None))
    for _, content in iec_61360_contents(element):
        found.append(
            (lookup.text(content, "unit"), _best_id(lookup.take_keys(lookup.first(content, "unitId"))))
        )
    return [unit for unit in found if any(unit)]
