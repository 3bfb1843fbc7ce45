"""What a reader hands on: entity names of the standard, their attributes and their place in the file."""

from collections import Counter
from dataclasses import dataclass, field
from typing import TypeAlias

Value: TypeAlias = "str | int | float | bool | Record | list[Value] | None"


@dataclass(eq=False, slots=True)
class Record:
    """One instance. Faulty values stay as they were written: judging them is for the shapes."""

    entity: str
    attributes: dict[str, Value]
    line: int
    # The further entities of an instance that belongs to several at once.
    also: tuple["Record", ...] = ()

    def get(self, name: str) -> Value:
        return self.attributes.get(name)

    def record(self, name: str) -> "Record | None":
        value = self.attributes.get(name)
        return value if isinstance(value, Record) else None

    def text(self, name: str) -> str:
        """The attribute as text, or nothing if it is unset or has parts."""
        value = self.attributes.get(name)
        return "" if value is None or isinstance(value, Record | list) else str(value)

    def members(self, name: str) -> list[Value]:
        value = self.attributes.get(name)
        if value is None:
            return []
        return value if isinstance(value, list) else [value]


@dataclass
class Reading:
    """All that was read from one file."""

    file: str
    format: str
    edition: int
    records: list[Record]
    # The records that stand on their own. The others are parts of these, or of something skipped.
    roots: list[Record]
    skipped: Counter[str] = field(default_factory=Counter)
    notices: list[str] = field(default_factory=list)
