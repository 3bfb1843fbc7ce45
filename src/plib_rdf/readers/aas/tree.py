"""One tree for JSON and XML. It remembers what was asked for, so the rest can be named as not mapped."""

from collections.abc import Iterator
from dataclasses import dataclass, field

# A concept description is about ten levels deep.
MAX_DEPTH = 50


@dataclass(eq=False, slots=True)
class Node:
    """An XML attribute is a child, and a JSON array is its members, each under the name of the array."""

    name: str
    line: int
    text: str = ""
    children: list["Node"] = field(default_factory=list)
    is_used: bool = False

    def all(self, *names: str) -> list["Node"]:
        """The children of these names. Versions differ in letter case, as in IEC61360 and Iec61360."""
        wanted = {name.lower() for name in names}
        found = [child for child in self.children if child.name.lower() in wanted]
        for child in found:
            child.is_used = True
        return found

    def has(self, name: str) -> bool:
        return any(child.name == name for child in self.children)

    def members(self, names: tuple[str, ...], *wrapped: str) -> list["Node"]:
        """The members of a list. JSON has them directly, where XML may wrap them in one more element."""
        return [member for each in self.all(*names) for member in each.all(*wrapped) or [each]]

    def first(self, *names: str) -> "Node | None":
        """The first child of one of these names that holds something. Any later one stays unused."""
        wanted = {name.lower() for name in names}
        for child in self.children:
            if child.name.lower() in wanted and not child.is_empty():
                child.is_used = True
                return child
        return None

    def value(self, *names: str) -> str | None:
        """The text of a child. Editors write an empty element or string for none."""
        child = self.first(*names)
        return child.own_text() if child else None

    def own_text(self) -> str | None:
        return self.text.strip() or None

    def is_empty(self) -> bool:
        return not self.text.strip() and all(child.is_empty() for child in self.children)

    def ignore(self, *names: str) -> None:
        """Pass over children that only say how the file is laid out."""
        for child in self.all(*names):
            child.children.clear()

    def unused(self) -> Iterator[str]:
        """Each filled part that nobody asked for, as parent/name."""
        for child in self.children:
            if child.is_used:
                yield from child.unused()
            elif not child.is_empty():
                yield f"{self.name}/{child.name}"
