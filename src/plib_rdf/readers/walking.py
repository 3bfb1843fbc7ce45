"""One tree for XML, JSON and the rows of a sheet, which knows what a reader has taken from it.

A text counts as taken only when a reader asks for that text. Whatever is filled and was not taken is left
over, and goes into the account without the reader having to know of it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from plib_rdf.readers.xml import Element, line_of, local

_SCHEMA_INSTANCE = "{http://www.w3.org/2001/XMLSchema-instance}"


@dataclass(frozen=True, slots=True)
class LeftOver:
    """A filled part that was not taken. Nothing within it was taken either."""

    # The names from the node that was asked down to the part, such as FEATURE, FORDER.
    path: tuple[str, ...]
    line: int

    @property
    def name(self) -> str:
        """How the account names it: by itself and its parent, as in `FEATURE/FORDER` or `item/@is_model`."""
        return "/".join(self.path[-2:])


@dataclass(eq=False, slots=True)
class Node:
    """An XML attribute is a child named `@name`. A JSON array is its members, each under the array's name."""

    name: str
    line: int
    # Looking at it takes nothing, so it serves only to decide how to read. `take` gives the text to keep.
    raw: str = ""
    children: list["Node"] = field(default_factory=list)
    is_taken: bool = False

    def take(self) -> str:
        """The text without the blanks around it."""
        self.is_taken = True
        return self.raw.strip()

    def all(self, *names: str) -> list["Node"]:
        """The children of these names, in their order. Finding them takes nothing."""
        return [child for child in self.children if child.name in names]

    def first(self, *paths: str) -> "Node | None":
        """The first filled node at the first of these paths that has one, such as `FTEMPLATE/FT_ID`."""
        for path in paths:
            name, _, rest = path.partition("/")
            for child in self.children:
                if child.name == name:
                    found = child.first(rest) if rest else child
                    if found and not found.is_empty():
                        return found
        return None

    def text(self, *paths: str) -> str | None:
        """Take the text at the first of the paths that has one. Those at the other paths stay untaken."""
        for path in paths:
            found = self.first(path)
            if found and found.raw.strip():
                return found.take()
        return None

    def peek(self, *paths: str) -> str | None:
        """As `text`, but nothing is taken."""
        nodes = (self.first(path) for path in paths)
        return next((node.raw.strip() for node in nodes if node and node.raw.strip()), None)

    def dismiss(self) -> None:
        """Take all of it, for a part that only lays the file out or that is counted as skipped."""
        self.is_taken = True
        for child in self.children:
            child.dismiss()

    def put_back(self) -> None:
        """Leave all of it over again, for a part that was read and then could not be stored."""
        self.is_taken = False
        for child in self.children:
            child.put_back()

    def is_empty(self) -> bool:
        if self.raw.strip():
            return False
        # A loop is several times as fast as `all`, and every lookup comes through here.
        for child in self.children:  # noqa: SIM110
            if not child.is_empty():
                return False
        return True

    def _is_touched(self) -> bool:
        return self.is_taken or any(map(Node._is_touched, self.children))

    def is_all_taken(self) -> bool:
        """A quick way to tell that nothing is left over."""
        if self.raw and not self.is_taken:
            return False
        return not self.children or all(map(Node.is_all_taken, self.children))

    def left_over(self, above: tuple[str, ...] = ()) -> Iterator[LeftOver]:
        """The largest parts from which nothing was taken, and the untaken texts between taken parts."""
        path = (*above, self.name)
        if not self._is_touched():
            if not self.is_empty():
                yield LeftOver(path, self.line)
            return
        if not self.is_taken and self.raw.strip():
            yield LeftOver(path, self.line)
        for child in self.children:
            if child.children or not child.is_taken:
                yield from child.left_over(path)


def of_element(element: Element, lines_before: int = 0) -> Node:
    """Names lose their namespace. Of the attributes of XML Schema, only `xsi:type` says anything."""
    line = line_of(element) + lines_before
    children = []
    for name, value in element.items():
        if not str(name).startswith(_SCHEMA_INSTANCE):
            children.append(Node("@" + str(name).rpartition("}")[2], line, str(value)))
        elif str(name).endswith("}type"):
            children.append(Node("@xsi:type", line, str(value)))
    text = element.text or ""
    for child in element:
        children.append(of_element(child, lines_before))
        text += child.tail or ""
    return Node(local(element), line, text, children)


def of_row(name: str, line: int, cells: Iterable[tuple[str, str]]) -> Node:
    """A row of a sheet, from the header and the text of each cell."""
    return Node(name, line, "", [Node(header, line, text) for header, text in cells])
