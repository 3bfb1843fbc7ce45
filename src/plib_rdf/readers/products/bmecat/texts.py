"""Takes the texts of BMEcat elements, which may each state a language."""

from plib_rdf.model.languages import language_tag
from plib_rdf.readers.walking import Node


def filled(parent: Node, *names: str) -> list[Node]:
    """The children of these names that have a text."""
    return [child for child in parent.children if child.name in names and child.raw.strip()]


def language_of(node: Node) -> str | None:
    written = node.text("@lang", "@locale") if node.children else None
    return language_tag(written)[0] if written else None


def wordings(parent: Node, *names: str) -> list[tuple[str, str | None]]:
    """Take the texts of these children, each with its language."""
    return [(child.take(), language_of(child)) for child in filled(parent, *names)]


def enter(node: Node) -> None:
    """Mark an element that holds others as read, so that what is left in it is named part by part."""
    if not node.raw.strip():
        node.take()
