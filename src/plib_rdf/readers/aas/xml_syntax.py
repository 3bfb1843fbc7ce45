"""AAS XML as a tree."""

import re
from collections.abc import Callable

from plib_rdf.readers.aas.environment import DESCRIPTIONS, OTHER_CONTENT, SUBMODELS, Environment
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.walking import Node, of_element
from plib_rdf.readers.xml import pieces

_ROOT = re.compile(r"\{https?://(?:www\.)?admin-shell\.io/aas/(\d+)/(\d+)[^}]*\}(\w+)")
_DESCRIPTION, _SUBMODEL = "conceptDescription", "submodel"


def is_aas_xml(root_tag: str) -> bool:
    """Whether a root element, given as {namespace}name, is of any version of the AAS."""
    return _ROOT.fullmatch(root_tag) is not None


def xml_environment(file: InputFile, notice: Callable[[int | None, str], None]) -> Environment:
    found = Environment("XML")
    for element in pieces(file, lambda _, depth: depth == 0, notice):
        if version := _ROOT.fullmatch(element.tag):
            found.version = f"{version[1]}.{version[2]}"
        root = of_element(element)
        if root.name in (_DESCRIPTION, _SUBMODEL):
            _add_member(found, root, "")
        else:
            _add_sections(found, root)
    return found


def _add_sections(found: Environment, root: Node) -> None:
    _leave_own_text(found, root)
    for section in root.children:
        if section.name in (DESCRIPTIONS, SUBMODELS, *OTHER_CONTENT):
            _leave_own_text(found, section)
            for member in section.children:
                _add_member(found, member, section.name)
        else:
            found.leave(section)


def _add_member(found: Environment, member: Node, section: str) -> None:
    if section in OTHER_CONTENT and not member.name.startswith("@"):
        found.skip(section, 1)
    elif member.name == _DESCRIPTION:
        found.descriptions.append(member)
    elif member.name == _SUBMODEL:
        found.submodels.append(lambda: member)
    else:
        found.unknown.append(f"{section}/{member.name}")


def _leave_own_text(found: Environment, holder: Node) -> None:
    found.leave(Node(holder.name, holder.line, holder.raw))
