"""Entities, attributes and types of the schema."""

from dataclasses import dataclass, field
from functools import cached_property

SIMPLE_TYPES = frozenset({"string", "integer", "real", "number", "boolean"})


@dataclass(frozen=True)
class TypeSpec:
    """The declared type of an attribute, such as `optional list [1:?] of unique level`."""

    member: str
    optional: bool = False
    aggregate: str | None = None
    unique: bool = False
    low: int = 0
    high: int | None = None

    @property
    def min_count(self) -> int:
        if self.optional:
            return 0
        return self.low if self.aggregate else 1


@dataclass(frozen=True)
class Citation:
    module: str
    standard: str
    clause: str


@dataclass(frozen=True)
class Attribute:
    name: str
    declared_in: str
    type: TypeSpec
    term: str
    means: str | None
    same_node: bool = False
    origin: str | None = None
    # The dialects and entities that do without a mandatory attribute. "reference" is any undescribed concept.
    optional_in: tuple[str, ...] = ()
    # What else has this attribute in the graph. Then its entity is not the domain of its term.
    also_on: str | None = None
    # Set where another module adds the attribute, which Part 21 then cannot write.
    added_by: Citation | None = None

    @property
    def source_only(self) -> bool:
        return self.origin == "source"

    @property
    def computed(self) -> bool:
        return self.origin == "derived"

    @property
    def is_ordered(self) -> bool:
        """Whether position nodes stand beside the direct triples."""
        is_list = self.type.aggregate == "list" or self.type.member == "present_translations"
        return is_list and not (self.computed or self.source_only)

    @property
    def entry_term(self) -> str:
        """The term that leads to the position nodes of a list."""
        return f"{self.term}Entry"


@dataclass(eq=False)
class Entity:
    name: str
    term: str
    means: str
    citation: Citation
    supertypes: tuple["Entity", ...]
    own: tuple[Attribute, ...]
    derived: tuple[Attribute, ...]
    narrows: dict[str, TypeSpec] = field(default_factory=dict)
    computes: tuple[str, ...] = ()
    oneof: tuple[str, ...] = ()
    abstract: bool = False
    concrete_in_edition_1: bool = False
    concrete_in: tuple[str, ...] = ()
    folded: bool = False
    literal: str | None = None
    kind: str | None = None
    key: str | None = None
    anchor: str | None = None
    identifier: str | None = None

    @cached_property
    def lineage(self) -> tuple["Entity", ...]:
        """All supertypes and then the entity itself, in the order that Part 21 writes their attributes."""
        inherited = [entity for supertype in self.supertypes for entity in supertype.lineage]
        return (*dict.fromkeys(inherited), self)

    @cached_property
    def lineage_names(self) -> frozenset[str]:
        return frozenset(entity.name for entity in self.lineage)

    @cached_property
    def attributes(self) -> dict[str, Attribute]:
        return {attribute.name: attribute for entity in self.lineage for attribute in entity.own}

    @cached_property
    def computed(self) -> frozenset[str]:
        """The attributes that a file writes as `*`."""
        redeclared = {name for entity in self.lineage for name in entity.computes}
        return frozenset(redeclared | {name for name, each in self.attributes.items() if each.computed})

    @property
    def is_express(self) -> bool:
        """Whether a Part 21 file can hold instances of the entity."""
        return self.citation.standard in ("IEC 61360-2", "IEC 61360-5")

    def is_a(self, name: str) -> bool:
        return name in self.lineage_names


@dataclass(frozen=True)
class DefinedType:
    name: str
    term: str
    means: str
    citation: Citation
    underlying: str | None
    select: tuple[str, ...]
    enumeration: tuple[str, ...]
    kind: str | None


@dataclass(eq=False)
class Schema:
    titles: dict[str, str]
    entities: dict[str, Entity]
    types: dict[str, DefinedType]
    _reached: dict[str, frozenset[str]] = field(default_factory=dict)

    def reach(self, name: str) -> frozenset[str]:
        """`name` and every type and entity that it is defined from, through selects."""
        if name not in self._reached:
            reached = {name}
            if defined := self.types.get(name):
                parts = (defined.underlying,) if defined.underlying else defined.select
                for part in parts:
                    reached |= self.reach(part)
            self._reached[name] = frozenset(reached)
        return self._reached[name]

    def identifier_kind(self, name: str) -> str | None:
        """The kind letter of the concept that a text of this type identifies, if it is an IRDI."""
        for part in self.reach(name):
            if part in self.types and self.types[part].kind:
                return self.types[part].kind
        return None

    def subtypes(self, name: str) -> list[Entity]:
        return [entity for entity in self.entities.values() if self.entities[name] in entity.supertypes]
