"""Finds what a code means, among the rows of all the sheets that are read together."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from plib_rdf.model.identifiers import CODE_SPACES, SUPPLIER, Identity, Irdi, canonical_supplier
from plib_rdf.model.records import Record, Value
from plib_rdf.model.type_language import Basic, Enumeration, TypeSyntaxError, innermost
from plib_rdf.readers.building import UNIVERSE, UNKNOWN_SUPPLIER
from plib_rdf.readers.parcel.entries import Entry, written_irdi


def is_universe(text: str) -> bool:
    return written_irdi(text).code.upper() == UNIVERSE.code


def spelt(irdi: Irdi) -> str:
    code = f"{irdi.space}-{irdi.code}" if irdi.space else irdi.code
    supplier = "" if irdi.supplier == UNKNOWN_SUPPLIER else irdi.supplier
    return "#".join(filter(None, (supplier, code, irdi.version)))


def bsu(entry: Entry, kind: str, irdi: Irdi) -> Record:
    if kind == SUPPLIER:
        return entry.builder.reference(kind, irdi.code, entry.line)
    identity = Identity.from_irdi(kind, irdi)
    return entry.builder.known_as(identity, spelt(irdi), entry.line, irdi.code, irdi.version, irdi.supplier)


class Index:
    """The rows of all sheets by code. In each method, `entry` and `field` say in which cell a code stands."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._by_code: defaultdict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            self._by_code[entry.irdi.code].append(entry)

    def find(self, entry: Entry, field: str, kind: str | None, text: str) -> Entry | None:
        """The row that defines the identifier `text`. Of several versions, the latest is taken."""
        irdi = self._written(entry, field, text)
        found = [each for each in self._by_code.get(irdi.code, ()) if kind in (None, each.kind.letter)]
        supplier = canonical_supplier(irdi.supplier or entry.irdi.supplier)
        near = [each for each in found if each.identity.supplier == supplier]
        if near or irdi.supplier:
            found = near
        elif len({each.identity.supplier for each in found}) > 1:
            entry.notice(f"several suppliers define {text}; write its full identifier")
            return None
        if irdi.version:
            version = Identity.from_irdi("", irdi).version
            found = [each for each in found if each.identity.version == version]
        return max(found, key=lambda each: each.identity.version_order(), default=None)

    def irdi(self, entry: Entry, field: str, kind: str, text: str) -> Irdi:
        if found := self.find(entry, field, kind, text):
            return found.irdi
        irdi = self._written(entry, field, text)
        if not written_irdi(text).supplier and not irdi.version:
            default = entry.number(entry.sheet.settings.default_version)
            irdi = replace(irdi, version=default or None)
        return replace(irdi, supplier=irdi.supplier or entry.irdi.supplier)

    def reference(self, entry: Entry, field: str, kind: str, text: str) -> Record:
        if kind == "C" and is_universe(text):
            return entry.builder.reference(kind, UNIVERSE.code, entry.line)
        return bsu(entry, kind, self.irdi(entry, field, kind, text))

    def references(self, entry: Entry, field: str, kind: str) -> list[Value]:
        return [self.reference(entry, field, kind, text) for text in identifiers(entry, field)]

    def single(self, entry: Entry, field: str, kind: str) -> Value:
        """The one reference in a cell. If there are several, all are passed on for the rules to report."""
        found = self.references(entry, field, kind)
        return found[0] if len(found) == 1 else found or None

    def kind_of(self, entry: Entry, field: str, text: str) -> str | None:
        found = self.find(entry, field, None, text)
        space = CODE_SPACES.get(written_irdi(text).space or "")
        return found.kind.letter if found else space if space in tuple("CPTUV") else None

    def value_entity(self, entry: Entry | None) -> str | None:
        """The simple type of the values of a property, seen through named types, if that is loaded."""
        seen = set()
        while entry and entry not in seen and (single := single_type(entry)):
            seen.add(entry)
            basic = single.value_type if isinstance(single, Enumeration) else single
            if basic.entity != "named_type":
                return basic.entity
            entry = self.find(entry, "data_type", "T", basic.arguments[0])
        return None

    def _written(self, entry: Entry, field: str, text: str) -> Irdi:
        irdi = written_irdi(text)
        version = irdi.version or ("" if irdi.supplier else entry.default_version(field))
        supplier = irdi.supplier or entry.default_supplier(field)
        return replace(irdi, supplier=supplier, version=entry.number(version) or None)


def single_type(entry: Entry) -> Basic | Enumeration | None:
    parsed = entry.data_type
    return None if parsed is None or isinstance(parsed, TypeSyntaxError) else innermost(parsed)


def identifiers(entry: Entry, field: str) -> list[str]:
    """The members of a set of identifiers. People also part them by semicolons and line breaks."""
    written = [
        part.strip() for member in entry.members(field) for part in member.replace("\n", ";").split(";")
    ]
    usable = [each for each in written if set(each).isdisjoint(" \t\xa0(){}=<>")]
    if len(usable) < len(written):
        odd = next(each for each in written if each not in usable)
        entry.notice(f"{odd[:60]!r} in {entry.cells(field)[0][1].title} is no identifier, and was left out")
    return [each for each in usable if each]
