"""Submodels of the Asset Administration Shell as structures: what a template demands, and what a file has."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

PROPERTY, LIST, COLLECTION, ENTITY = "Property", "SubmodelElementList", "SubmodelElementCollection", "Entity"
BLOCK_KINDS = (COLLECTION, ENTITY)
DropIn: TypeAlias = Literal["use", "definition"]


@dataclass(slots=True)
class Element:
    """A submodel or one of its elements, as far as a template can judge it."""

    # As V3 names it, such as MultiLanguageProperty.
    kind: str
    line: int
    id_short: str | None = None
    semantic_id: str | None = None
    supplemental_ids: tuple[str, ...] = ()
    # With the prefix `xs:`.
    value_type: str | None = None
    # What a list says that its members are.
    member_kind: str | None = None
    # The value, both ends of a range, or the text in each language. A blank value is the empty text.
    values: tuple[str, ...] = ()
    children: list["Element"] = field(default_factory=list)
    # The template that a submodel says it was made from.
    template_id: str | None = None


@dataclass(eq=False)
class Place:
    """A template or one of its elements. Cardinality and value type belong here, not to the property."""

    kind: str
    line: int = 0
    id_short: str | None = None
    semantic_id: str | None = None
    supplemental_ids: tuple[str, ...] = ()
    value_type: str | None = None
    member_kind: str | None = None
    least: int = 0
    most: int | None = None
    allowed_values: tuple[str, ...] = ()
    allowed_pattern: str | None = None
    # Intervals, as `model/intervals.py` writes them. A value must be in one of them.
    allowed_ranges: tuple[str, ...] = ()
    # Of the places beside each other that have the same group, only one may be filled.
    either_or: str | None = None
    is_wildcard: bool = False
    drop_in: DropIn | None = None
    # The qualifiers that demand something and could not be understood, as written.
    unread_qualifiers: tuple[str, ...] = ()
    descriptions: tuple[tuple[str | None, str], ...] = ()
    children: list["Place"] = field(default_factory=list)


@dataclass(frozen=True)
class Template:
    id: str
    version: str | None
    # The id in its administrative data, which filled submodels often repeat.
    administrative_id: str | None
    root: Place


def step_into(path: str, holder_kind: str, id_short: str | None, index: int | None) -> str:
    """The idShort path of an element, as the API of the AAS writes it. In a template no index is known."""
    if holder_kind == LIST or not id_short:
        return f"{path}[{'' if index is None else index}]"
    return f"{path}.{id_short}"


def cardinality_words(least: int, most: int | None) -> str:
    """Such as `1`, `0..1` or `1..*`."""
    return str(least) if least == most else f"{least}..{'*' if most is None else most}"
