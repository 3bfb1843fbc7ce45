"""Makes records for the formats that name a concept by one text and tag each text with its language."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from plib_rdf.errors import place
from plib_rdf.model.dates import iso_date
from plib_rdf.model.identifiers import SUPPLIER, Identity, Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.records import Dialect, Localized, ParsedFile, Record, Value
from plib_rdf.readers.walking import Node
from plib_rdf.schema import SCHEMA
from plib_rdf.support.text import counted

UNKNOWN_SUPPLIER = "unknown"
# The class above all classes is the same in every dictionary (IEC 61360-1, 21.1).
UNIVERSE = Irdi("0112/2", "UNIVERSE")
AGGREGATE_TYPE_NAME = "ISO13584_IEC61360_DICTIONARY_AGGREGATE_EXTENSION_SCHEMA.AGGREGATE_TYPE"

_BSU_OF_KIND = {entity.kind: name for name, entity in SCHEMA.entities.items() if entity.kind}
_PLACEMENT_NAMES = {
    f"{name}_type": list(dict.fromkeys(["GEOMETRY_SCHEMA.PLACEMENT", f"GEOMETRY_SCHEMA.{name.upper()}"]))
    for name in ("placement", "axis1_placement", "axis2_placement_2d", "axis2_placement_3d")
}


def record(entity: str, line: int, /, **attributes: Value) -> Record:
    """A record of the attributes that are filled."""
    filled: dict[str, Value] = {
        name: value for name, value in attributes.items() if value is not None and value not in ("", [])
    }
    if entity in _PLACEMENT_NAMES:
        filled.setdefault("type_name", [*_PLACEMENT_NAMES[entity]])
    return Record(entity, filled, line)


def aggregate(structure: Record) -> Record:
    """The data type for a list_type, set_type or the like."""
    names: list[Value] = [AGGREGATE_TYPE_NAME]
    return record(
        "entity_instance_type_for_aggregate", structure.line, type_name=names, type_structure=structure
    )


def symbol(text: str | None, line: int) -> Record | None:
    return record("mathematical_string", line, text_representation=text) if text else None


def named_unit(text: str | None, line: int) -> Record | None:
    """A unit that the file gives by its symbol alone."""
    return record("dic_unit", line, string_representation=symbol(text, line)) if text else None


def dates(line: int, original: str = "", version: str = "", revision: str = "") -> Record | None:
    if not (original or version or revision):
        return None
    return record(
        "dates",
        line,
        date_of_original_definition=iso_date(original),
        date_of_current_version=iso_date(version),
        date_of_current_revision=iso_date(revision),
    )


class Builder:
    """Collects what one file holds. A reader asks it for references, and hands it the elements."""

    def __init__(self, file: str, format: str, dialect: Dialect | None) -> None:
        self.file = file
        self._parsed = ParsedFile(file, format, None, [], [], dialect=dialect)
        self._references: dict[Identity, Record] = {}
        self._elements: dict[Record, list[Record]] = {}
        self._noticed: set[str] = set()
        self._repeats = 0

    def reference(
        self, kind: str, text: str, line: int, supplier: str = UNKNOWN_SUPPLIER, version: str | None = None
    ) -> Record:
        """The BSU of the kind (C, P, T, ...) for an IRDI or a bare code.

        `supplier` and `version` count where the text has none.
        """
        text = text.strip()
        if kind == SUPPLIER:
            return self.known_as(Identity.of(SUPPLIER, text), text, line, code=text)
        if kind == "C" and re.fullmatch(r"(?:[^#]*#)?UNIVERSE(?:#.*)?", text, re.IGNORECASE):
            irdi, text = UNIVERSE, UNIVERSE.code
        elif (bare := re.fullmatch(r"([^#/]+?)#+(\d+)", text)) and not re.match(r"\d+-", text):
            irdi = Irdi(supplier, bare[1], bare[2])
        else:
            irdi = Irdi.parse(text) or Irdi(supplier, text)
        if irdi.supplier == supplier != UNKNOWN_SUPPLIER and not text.startswith(supplier):
            text = f"{supplier}#{text}"
        if irdi.version is None and version and irdi is not UNIVERSE:
            irdi, text = replace(irdi, version=version), f"{text}#{version}"
        identity = Identity.from_irdi(kind, irdi)
        return self.known_as(identity, text, line, irdi.code, irdi.version, irdi.supplier)

    def known_as(
        self,
        identity: Identity,
        spelling: str,
        line: int,
        code: str,
        version: str | None = None,
        supplier: str = UNKNOWN_SUPPLIER,
    ) -> Record:
        """The BSU of a concept whose identity the reader has worked out itself."""
        if identity not in self._references:
            bsu = record(_BSU_OF_KIND[identity.kind], line, code=code, version=version)
            bsu.identity, bsu.spelling = identity, spelling
            self._references[identity] = bsu
            if "defined_by" in SCHEMA.entities[bsu.entity].attributes:
                bsu.attributes["defined_by"] = self.reference(SUPPLIER, supplier, line)
        return self._references[identity]

    @contextmanager
    def tentatively(self) -> Iterator[None]:
        """Forget the references that were first made within the block, if it raises an error."""
        known = len(self._references)
        try:
            yield
        except Exception:
            while len(self._references) > known:
                self._references.popitem()
            raise

    def element(self, entity: str, bsu: Record, line: int, /, **attributes: Value) -> Record:
        """Describe a concept. An exact repeat is merged; one that differs stays for validation to report."""
        if scope := attributes.pop("name_scope", None):
            bsu.attributes.setdefault("name_scope", scope)
        element = record(entity, line, identified_by=bsu, **attributes)
        earlier = self._elements.setdefault(bsu, [])
        if same := next((each for each in earlier if _alike(each, element)), None):
            self._repeats += 1
            return same
        if not earlier:
            bsu.line = line
        earlier.append(element)
        return element

    def add(self, root: Record) -> None:
        """Keep a record that stands on its own and has no identifier."""
        self._parsed.roots.append(root)

    def language(self, written: str, line: int) -> str | None:
        if not written.strip():
            return None
        tag, notice = language_tag(written)
        if notice:
            self.notice(line, notice)
        return tag

    def text(self, pairs: Iterable[tuple[str, str]], line: int) -> Localized | None:
        """A localized text from pairs of a text and its language as written. Empty texts are left out."""
        texts = [
            (unicodedata.normalize("NFC", text.strip()), self.language(language, line))
            for text, language in pairs
            if text.strip()
        ]
        return Localized(tuple(dict.fromkeys(texts))) if texts else None

    def notice(self, line: int | None, text: str) -> None:
        """Add a notice, unless the file already has one with the same text."""
        if text not in self._noticed:
            self._noticed.add(text)
            self._parsed.notices.append(f"{place(self.file, line)}: {text}")

    def skip(self, kind: str, count: int = 1) -> None:
        """Count things that are no part of a dictionary, such as products."""
        self._parsed.skipped[kind] += count

    def unmapped(self, name: str) -> None:
        """Name a filled column or element that the model has no place for."""
        self._parsed.unmapped[name] += 1

    def name_left_over(self, node: Node, parent: str) -> None:
        """Name every part of the node that was not taken."""
        for part in node.left_over((parent,)):
            self.unmapped(part.name)

    def count_links(self, count: int) -> None:
        """Count rows that only connect the elements of other files."""
        self._parsed.links += count

    @property
    def is_empty(self) -> bool:
        return not (self._elements or self._parsed.roots)

    def reading(self) -> ParsedFile:
        if self._repeats:
            self.notice(None, f"{counted(self._repeats, 'repeated element')}, alike in all, read as one")
        elements = [element for group in self._elements.values() for element in group]
        return replace(self._parsed, roots=[*self._references.values(), *elements, *self._parsed.roots])


def _alike(one: Value, other: Value) -> bool:
    if one is other:
        return True
    if isinstance(one, Record) and isinstance(other, Record):
        return (
            one.identity is None
            and (one.entity, one.attributes.keys()) == (other.entity, other.attributes.keys())
            and all(_alike(value, other.attributes[name]) for name, value in one.attributes.items())
        )
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_alike, one, other))
    return one == other
