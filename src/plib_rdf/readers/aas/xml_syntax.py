"""AAS XML as a tree. Shells and assets are counted as they stream past."""

import re
from collections.abc import Callable

from lxml import etree

from plib_rdf.readers.aas.environment import DESCRIPTIONS, OTHER_CONTENT, SUBMODELS, Environment
from plib_rdf.readers.aas.tree import Node
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.xml import Element, line_of, local, pieces

_ROOT = re.compile(r"\{https?://(?:www\.)?admin-shell\.io/aas/(\d+)/(\d+)[^}]*\}(\w+)")
_ENVIRONMENTS = ("environment", "aasenv")
_DESCRIPTION = "conceptDescription"
_SCHEMA_INSTANCE = "{http://www.w3.org/2001/XMLSchema-instance}"


def is_aas_xml(root_tag: str) -> bool:
    """Whether a root element, given as {namespace}name, is of any version of the AAS."""
    return _ROOT.fullmatch(root_tag) is not None


def xml_environment(file: InputFile, notice: Callable[[int | None, str], None]) -> Environment:
    found = Environment("XML")

    def is_piece(element: Element, depth: int) -> bool:
        if depth == 0:
            if root := _ROOT.fullmatch(element.tag):
                found.version = f"{root[1]}.{root[2]}"
            return local(element) in (_DESCRIPTION, "submodel")
        parent = element.getparent()
        section = "" if parent is None else local(parent)
        if (
            depth == 1
            and section in _ENVIRONMENTS
            and local(element) not in (DESCRIPTIONS, SUBMODELS, *OTHER_CONTENT)
        ):
            found.unknown.append(local(element))
        elif depth == 2 and section in OTHER_CONTENT:
            found.skip(section, 1)
        return depth == 2 and section in (DESCRIPTIONS, SUBMODELS)

    for element in pieces(file, is_piece, notice):
        if local(element) == _DESCRIPTION:
            found.descriptions.append(_node(element))
        elif local(element) == "submodel":
            found.submodels.append(_node(element))
        else:
            found.unknown.append(f"{DESCRIPTIONS}/{local(element)}")
    return found


def _node(element: Element) -> Node:
    line = line_of(element)
    attributes = [
        Node(etree.QName(name).localname, line, str(value))
        for name, value in element.items()
        if not str(name).startswith(_SCHEMA_INSTANCE)
    ]
    text = "".join([element.text or "", *(child.tail or "" for child in element)])
    return Node(local(element), line, text, [*attributes, *map(_node, element)])
