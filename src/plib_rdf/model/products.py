"""What a reader of product data hands on. Values stay text, since only the dictionary knows their types."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from plib_rdf.errors import place
from plib_rdf.model.identifiers import Irdi

LEVELS = ("min", "nom", "typ", "max")
MAX_NESTING = 50
_MOST_NOTICES = 10

# An IRDI in any spelling, a code or a name.
Citation: TypeAlias = str | Irdi
Declared: TypeAlias = Literal["integer", "real", "boolean", "string", "uri", "date", "time", "dateTime"]


@dataclass(frozen=True, slots=True)
class Notation:
    """The conventions by which a format or file writes its values."""

    # Whether a value of another declared type than its property's is a fault.
    is_typed: bool = False
    # None if the file does not show which decimal mark it uses.
    decimal_mark: str | None = "."
    # A table names concepts as people do, and may hold a list in one cell.
    is_table: bool = False
    has_unit_codes: bool = False


@dataclass(slots=True)
class Text:
    text: str
    declared: Declared | None = None
    language: str | None = None
    unit: str | None = None
    # The identifier of a coded value. The text is then its code or name, or empty.
    term: str | None = None
    # A number that a spreadsheet stores has no spelling to judge.
    is_stored_number: bool = False


@dataclass(slots=True)
class Levels:
    numbers: dict[str, "Written"]


@dataclass(slots=True)
class Members:
    """Several values in their order. None is an empty place."""

    values: list["Written | None"]
    is_collection: bool = False
    # If the value is an instance of a STEP entity, these are that entity and its supertypes.
    entities: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Link:
    """A reference to another product."""

    id: str
    issuer: str | None = None


@dataclass(slots=True)
class Given:
    """The value of one property. A block that stands for an aspect of its holder has no property."""

    property: Citation | None
    value: "Written"
    line: int
    name: str | None = None
    conditions: tuple["Given", ...] = ()
    qualifiers: tuple[tuple[str, str], ...] = ()


@dataclass(slots=True)
class Product:
    """A product, or a block of values within one."""

    line: int
    classes: list[Citation] = field(default_factory=list)
    values: list[Given] = field(default_factory=list)
    id: str | None = None
    # The organisation that issued the id, where the format says so.
    issuer: str | None = None
    names: list[tuple[str, str | None]] = field(default_factory=list)
    classifications: list[str] = field(default_factory=list)
    # Why the product could not be read whole.
    faults: list[str] = field(default_factory=list)


Written: TypeAlias = Text | Levels | Members | Product | Link


@dataclass
class Account:
    """The counts and notices from reading one file's product data."""

    file: str
    products: int = 0
    values: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    unmapped: Counter[str] = field(default_factory=Counter)
    _notices: dict[str, int | None] = field(default_factory=dict)
    _unlisted: int = 0

    def notice(self, line: int | None, text: str) -> None:
        if text in self._notices:
            return
        if len(self._notices) < _MOST_NOTICES:
            self._notices[text] = line
        else:
            self._unlisted += 1

    def notices(self) -> list[str]:
        listed = [f"{place(self.file, line)}: {text}" for text, line in self._notices.items()]
        if self._unlisted:
            listed.append(f"{self.file}: there are more notices like these")
        return listed

    def add(self, other: "Account") -> None:
        self.products += other.products
        self.values += other.values
        self.skipped += other.skipped
        self.unmapped += other.unmapped
        self._unlisted += other._unlisted
        for text, line in other._notices.items():
            self.notice(line, text)


@dataclass(frozen=True)
class Catalogue:
    """A file of products. `read` goes through it anew each time, so a large one is never held whole."""

    file: str
    format: str
    notation: Notation
    read: Callable[[Account], Iterator[Product]]


def level_named(word: str) -> str | None:
    """The level that a word names, such as `min` for `MIN`, `min.` and `Minimum`."""
    word = word.strip().lower().removesuffix(".")
    names = (*LEVELS, "minimum", "nominal", "typical", "maximum")
    return word[:3] if word in names else None
