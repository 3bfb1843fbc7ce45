"""Which concept an AAS id means. Any text may be an id, and it seldom says what kind of thing it names."""

import re
from collections.abc import Sequence

from plib_rdf.model.identifiers import CODE_SPACES, Identity, Irdi
from plib_rdf.model.records import Record
from plib_rdf.readers.aas.descriptions import Description
from plib_rdf.readers.building import Builder

# Stands for the issuer of every id that is no IRDI.
FREE_SUPPLIER = "aas"
_KINDS = "CPUV"
_MAX_CODE_LENGTH = 35
_REGISTERED_SUPPLIER = re.compile(r"[0-9]{1,4}[-/]\S+")
_UNITS_OF_IEC = "0112-2---62720"
_KIND_OF_CATEGORY = {
    "APPLICATION_CLASS": "C",
    "COLLECTION": "C",
    "ENTITY": "C",
    "PROPERTY": "P",
    "UNIT": "U",
    "VALUE": "V",
}


def irdi_of(id: str) -> Irdi | None:
    """The id as an IRDI, if it is one.

    This is stricter than `Irdi.parse`: `example.com/terms#size` and `0173-1#02-AAO677#002*01` are no IRDIs.
    """
    irdi = Irdi.parse(id)
    if irdi is None or not _REGISTERED_SUPPLIER.fullmatch(irdi.supplier):
        return None
    return irdi if re.fullmatch(r"[\w.-]+#[0-9]*", f"{irdi.code}#{irdi.version or ''}", re.ASCII) else None


def spelt_kind(id: str) -> str | None:
    """The kind of concept (C, P, U or V) that the spelling of the id shows, if it shows one."""
    irdi = irdi_of(id)
    if irdi is None:
        return None
    if _key(id).supplier == _UNITS_OF_IEC and re.fullmatch(r"U[A-Z]{2}[0-9]{3}", irdi.code):
        return "U"
    kind = CODE_SPACES.get(irdi.space or "")
    return kind if kind and kind in _KINDS else None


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
