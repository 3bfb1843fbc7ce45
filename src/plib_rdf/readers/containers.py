"""Streams the entries of an XML dictionary, and accounts for the elements that only hold them."""

from collections.abc import Callable, Collection, Iterator

from lxml import etree

from plib_rdf.readers.building import Builder
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.walking import Node, of_element
from plib_rdf.readers.xml import Element, line_of, local, pieces


def entries(
    file: InputFile, containers: Collection[str], builder: Builder, opened: Callable[[Node], None]
) -> Iterator[tuple[Node, str]]:
    """Each outermost element that is neither the root nor a container, with the name of its parent.

    `opened` gets the root and each container as it starts, with its attributes as the only children.
    """

    def is_entry(element: Element, depth: int) -> bool:
        if depth > 0 and local(element) not in containers:
            return True
        # The parser may have read ahead, so the element is copied without its content.
        attributes = {str(name): str(value) for name, value in element.items()}
        bare = of_element(etree.Element(element.tag, attributes))
        opened(Node(bare.name, line_of(element), "", bare.children))
        return False

    for piece in pieces(file, is_entry, builder.notice):
        parent = piece.getparent()
        assert parent is not None
        yield of_element(piece), local(parent)
