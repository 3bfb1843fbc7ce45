"""What a reader hands on: entity names of the standard, their attributes and their place in the file."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from plib_rdf.model.identifiers import Identity
from plib_rdf.model.products import Catalogue
from plib_rdf.model.submodels import Template

Value: TypeAlias = "str | int | float | bool | Localized | Record | list[Value] | None"
Dialect: TypeAlias = Literal["iec61360-1", "eclass", "aas", "etim"]


@dataclass(frozen=True, slots=True)
class Localized:
    """All the texts of one attribute, each with its language tag."""

    texts: tuple[tuple[str, str | None], ...]


@dataclass(eq=False, slots=True)
class Record:
    """One instance. Faulty values stay as they were written: judging them is for the shapes."""

    entity: str
    attributes: dict[str, Value]
    line: int
    # The further entities of an instance that belongs to several at once.
    also: tuple["Record", ...] = ()
    # If the file writes a BSU as one text, these are the concept that it identifies and that text.
    identity: Identity | None = None
    spelling: str | None = None

    def get(self, name: str) -> Value:
        return self.attributes.get(name)

    def record(self, name: str) -> "Record | None":
        value = self.attributes.get(name)
        return value if isinstance(value, Record) else None

    def text(self, name: str) -> str:
        """The attribute as text, which is empty if it is unset or has parts."""
        value = self.attributes.get(name)
        return "" if value is None or isinstance(value, Record | Localized | list) else str(value)

    def members(self, name: str) -> list[Value]:
        value = self.attributes.get(name)
        if value is None:
            return []
        return value if isinstance(value, list) else [value]


@dataclass
class ParsedFile:
    """All that was read from one file."""

    file: str
    format: str
    # None for a format other than Part 21.
    edition: int | None
    records: list[Record]
    # The records that stand on their own. The others are parts of these, or of something skipped.
    roots: list[Record]
    skipped: Counter[str] = field(default_factory=Counter)
    notices: list[str] = field(default_factory=list)
    dialect: Dialect | None = None
    links: int = 0
    # The columns, elements and attributes that were filled in the file but have no place in the model.
    unmapped: Counter[str] = field(default_factory=Counter)
    catalogue: Catalogue | None = None
    # The Part 21 entities that went into the catalogue, on which the conformance classes depend.
    product_entities: frozenset[str] = frozenset()
    templates: list[Template] = field(default_factory=list)
