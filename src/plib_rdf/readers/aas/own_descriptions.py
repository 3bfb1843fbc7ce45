"""What the descriptions in an AAS file say about the values in that very file."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from plib_rdf.model.semantic_ids import FREE_SUPPLIER, meaning_of, spelt_kind
from plib_rdf.readers.aas.descriptions import Description


@dataclass(frozen=True)
class StatedUnit:
    symbol: str | None
    id: str | None


class OwnDescriptions:
    def __init__(self, descriptions: Sequence[Description]) -> None:
        self._by_key: dict[str, Description] = {}
        self._by_family: defaultdict[str, list[Description]] = defaultdict(list)
        for description in descriptions:
            self._by_key.setdefault(meaning_of(description.id).key, description)
        for description in descriptions:
            meaning = meaning_of(description.id)
            self._by_key.setdefault(meaning.concept_key, description)
            if meaning.concept.supplier != FREE_SUPPLIER:
                self._by_family[meaning.family].append(description)

    def _find(self, id: str) -> Description | None:
        """An IRDI without a version, on either side, stands for any version."""
        meaning = meaning_of(id)
        if found := self._by_key.get(meaning.key) or self._by_key.get(meaning.concept_key):
            return found
        versions = {
            meaning_of(each.id).concept.version: each for each in self._by_family.get(meaning.family, ())
        }
        if meaning.concept.version or not versions:
            return versions.get(None)
        return versions[max(versions, key=lambda version: (version or "").zfill(12))]

    def _described(self, ids: Iterable[str | None]) -> list[Description]:
        return [found for id in ids if id and (found := self._find(id))]

    def unit_of(self, ids: Iterable[str | None]) -> StatedUnit | None:
        """The unit of the first of these properties that has one."""
        for description in self._described(ids):
            for content in description.specifications:
                if unit := self.unit(content.unit, content.unit_id):
                    return unit
        return None

    def unit(self, symbol: str | None, ids: Sequence[str]) -> StatedUnit | None:
        """Without a symbol, that in the description of the unit counts."""
        id = min(ids, key=lambda id: spelt_kind(id) != "U", default=None)
        if id and not symbol and spelt_kind(id) in (None, "U"):
            contents = (content for each in self._described([id]) for content in each.specifications)
            symbol = next(filter(None, (content.symbol or content.unit for content in contents)), None)
        return StatedUnit(symbol, id) if symbol or id else None

    def code_of(self, value_id: str, property_ids: Iterable[str | None]) -> str | None:
        """The value that the list of the property, or else the description of the term, gives for this id."""
        key = meaning_of(value_id).key
        codes = {
            choice.value
            for description in self._described(property_ids)
            for content in description.specifications
            for choice in content.choices
            if any(meaning_of(id).key == key for id in choice.id)
        }
        codes = codes or {
            content.value for each in self._described([value_id]) for content in each.specifications
        }
        return codes.pop() if len(codes) == 1 else None
