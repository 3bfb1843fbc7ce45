"""An ETIM release, whichever format it came in."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypeVar

from plib_rdf.errors import InputError
from plib_rdf.model.records import Localized
from plib_rdf.readers.building import Builder

FeatureType: TypeAlias = Literal["A", "L", "N", "R"]

_TYPES: dict[str, FeatureType] = {
    "a": "A", "alphanumeric": "A", "l": "L", "logical": "L", "n": "N", "numeric": "N", "r": "R", "range": "R",
}  # fmt: skip


@dataclass(slots=True)
class Place:
    builder: Builder
    line: int

    def error(self, cause: str) -> InputError:
        return InputError(self.builder.file, cause, self.line)


@dataclass(slots=True)
class Entry:
    """A group, feature group or value, and what all other entries have too."""

    place: Place = field(compare=False)
    code: str
    name: Localized | None


@dataclass(slots=True)
class Unit(Entry):
    symbol: str | None = None
    abbreviations: Localized | None = None


@dataclass(slots=True)
class Feature(Entry):
    type: FeatureType | None = None
    group: str | None = None


@dataclass(slots=True)
class Pair:
    """A feature in one class, with the unit and the values that it has there."""

    place: Place = field(compare=False)
    feature: str
    unit: str | None
    values: list[str] = field(default_factory=list)


@dataclass(slots=True)
class ProductClass(Entry):
    group: str | None = None
    version: str | None = None
    date: str = ""
    status: str | None = None
    synonyms: Localized | None = None
    pairs: list[Pair] = field(default_factory=list)


AnyEntry = TypeVar("AnyEntry", bound=Entry)


@dataclass
class Release:
    number: str | None = None
    groups: dict[str, Entry] = field(default_factory=dict)
    feature_groups: dict[str, Entry] = field(default_factory=dict)
    values: dict[str, Entry] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    features: dict[str, Feature] = field(default_factory=dict)
    classes: dict[str, ProductClass] = field(default_factory=dict)


def add_entry(entries: dict[str, AnyEntry], entry: AnyEntry) -> None:
    first = entries.setdefault(entry.code, entry)
    if first != entry:
        raise entry.place.error(f"{entry.code} is already on line {first.place.line}, with other content")


def entry_for(entries: dict[str, AnyEntry], code: str, kind: str, place: Place) -> AnyEntry:
    if code not in entries:
        raise place.error(f"the {kind} {code} is not in the release; give all of its files, unchanged")
    return entries[code]


def feature_type(written: str, place: Place) -> FeatureType:
    if written.lower() not in _TYPES:
        raise place.error(f"{written!r} is not a type of feature; ETIM has A, L, N and R")
    return _TYPES[written.lower()]


def order_number(written: str, place: Place) -> float:
    """Entries without a number come last, in the order of the file."""
    try:
        return float(written.replace(",", ".") or "inf")
    except ValueError:
        raise place.error(f"the order number {written!r} is not a number") from None
