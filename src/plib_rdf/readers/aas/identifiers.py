"""Which concept the id of a description means. It seldom says what kind of thing it names."""

import re
from collections.abc import Sequence

from plib_rdf.model.identifiers import Identity, Irdi
from plib_rdf.model.records import Record
from plib_rdf.model.semantic_ids import FREE_SUPPLIER, irdi_of, kind_of, path_steps, spelling, spelt_kind
from plib_rdf.readers.aas.descriptions import Description
from plib_rdf.readers.building import Builder

_MAX_CODE_LENGTH = 35
_KIND_OF_CATEGORY = {
    "APPLICATION_CLASS": "C",
    "COLLECTION": "C",
    "ENTITY": "C",
    "PROPERTY": "P",
    "UNIT": "U",
    "VALUE": "V",
}


def concepts_of_paths(descriptions: Sequence[Description]) -> dict[str, str]:
    """For each id that is a path to a property, the IRDI of that property.

    A file may describe one property in several contexts. Only one description can be that of the property
    itself, so the others stay concepts of their own.
    """
    taken = {_key(description.id) for description in descriptions}
    concepts = {}
    for description in descriptions:
        steps = path_steps(description.id)
        if len(steps) > 1 and kind_of(steps[-1]) == "P" and _key(last := spelling(steps[-1])) not in taken:
            concepts[description.id] = last
            taken.add(_key(last))
    return concepts


def _key(id: str, kind: str | None = None) -> Identity:
    """The identity of an id. Without a kind, the code space keeps concepts of the same code apart."""
    irdi = irdi_of(id) or Irdi(FREE_SUPPLIER, id)
    return Identity.from_irdi(kind or irdi.space or "", irdi)


class Identifiers:
    """Gives a description, and every reference to it in the same file, one BSU."""

    def __init__(self, builder: Builder, descriptions: Sequence[Description]) -> None:
        self._builder = builder
        specifications = [spec for description in descriptions for spec in description.specifications]
        self._used_as = {_key(id): "U" for spec in specifications for id in spec.unit_id}
        self._used_as |= {
            _key(id): "V" for spec in specifications for choice in spec.choices for id in choice.id
        }
        # What has a list of values is no value, even if the entries of that list cite it.
        self._used_as |= {
            _key(description.id): "P"
            for description in descriptions
            if any(spec.choices for spec in description.specifications)
        }
        self._described: dict[Identity, Description] = {}
        for description in descriptions:
            self._described.setdefault(_key(description.id), description)

    def is_described(self, id: str) -> bool:
        return _key(id) in self._described

    def kind(self, id: str, default: str = "P") -> str:
        """The kind of concept (C, P, U or V). `default` is for one that the file only refers to."""
        description = self._described.get(_key(id))
        if description is None:
            return spelt_kind(id) or default
        category = (description.category or "").upper()
        return spelt_kind(id) or _KIND_OF_CATEGORY.get(category) or self._used_as.get(_key(id), "P")

    def bsu(self, id: str, line: int, default: str = "P") -> Record:
        identity, name = _key(id, self.kind(id, default)), None
        # The id is spelt as in its description, even if a reference comes first.
        if description := self._described.get(_key(id)):
            id, name = description.id, description.id_short
        irdi = irdi_of(id) or Irdi(FREE_SUPPLIER, _short_code(name or id))
        return self._builder.known_as(identity, id, line, irdi.code, irdi.version, irdi.supplier)


def _short_code(name: str) -> str:
    """A code of the form that IEC 61360 asks for. It only names the concept; the whole id identifies it."""
    steps = [step for step in re.split(r"[/#]", name) if step.strip()] or ["_"]
    # Addresses often end in a version.
    step = next((step for step in reversed(steps) if not step.isdigit()), steps[-1])
    return "_".join(step.split())[:_MAX_CODE_LENGTH]
