"""What a reader of tables must ask the loaded dictionaries, since a header means nothing without them."""

from typing import Literal, Protocol, TypeAlias

ColumnKind: TypeAlias = Literal["real", "integer", "numbers", "block", "other"]
UnitFit: TypeAlias = Literal["same", "converts"]


class Vocabulary(Protocol):
    def knows(self, kind: str, text: str) -> bool:
        """Whether a concept of the kind (C or P) has this code, IRDI or name."""

    def column_kind(self, property: str) -> ColumnKind | None:
        """What the property takes, or None if that is not known. `numbers` is a list of them."""

    def unit_fit(self, property: str, unit: str) -> UnitFit | None:
        """How the unit relates to that of the property, or None if it does not fit."""

    def has_levels(self, property: str) -> bool:
        """Whether the property takes levels, such as a minimum and a maximum."""
