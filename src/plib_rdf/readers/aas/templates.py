"""Reads a submodel template as a structure of places."""

import re

from plib_rdf.model.languages import language_tag
from plib_rdf.model.submodels import LIST, PROPERTY, DropIn, Place, Template
from plib_rdf.readers.aas import lookup, losses
from plib_rdf.readers.aas.submodel_tree import (
    NO_SEMANTIC_ID,
    SubmodelElement,
    ids_of,
    kind_named,
    value_type_in,
)
from plib_rdf.readers.aas.template_qualifiers import read_qualifiers
from plib_rdf.readers.building import Builder
from plib_rdf.readers.walking import Node

_WILDCARD = re.compile(rf"arbitrary|IntentionallyEmpty|NON_EMPTY_VALUE|{NO_SEMANTIC_ID}", re.IGNORECASE)
_DROP_INS: dict[str, DropIn] = {"/smt-dropin-use/": "use", "/smt-dropin-definition/": "definition"}


def template_of(node: Node, builder: Builder) -> Template:
    administration = lookup.first(node, "administration") or Node("", node.line)
    version = ".".join(filter(None, (lookup.text(administration, name) for name in ("version", "revision"))))
    administrative_id, id = lookup.text(administration, "templateId"), lookup.identifier(node)
    root = _place(SubmodelElement("submodel", node), builder)
    if root.semantic_id is None:
        builder.notice(
            node.line, "this template has no semanticId, so a submodel must cite its id to find it"
        )
    return Template(
        id or root.semantic_id or root.id_short or "template", version or None, administrative_id, root
    )


def _place(element: SubmodelElement, builder: Builder) -> Place:
    node = element.node
    place = Place(element.kind, node.line, lookup.text(node, "idShort"), element.written_id)
    for id in element.supplemental_ids:
        if role := next((role for mark, role in _DROP_INS.items() if mark in id), None):
            place.drop_in = role
        else:
            place.supplemental_ids += (id,)
    if element.kind != "Submodel":
        place.is_wildcard = bool(_WILDCARD.search(place.semantic_id or place.id_short or ""))
    place.descriptions = tuple(
        (language and language_tag(language)[0], text)
        for language, text in lookup.translations(node, "description", "descriptions")
    )
    if element.kind in (PROPERTY, "Range"):
        place.value_type = _take_value_type(element, "valuetype")
    read_qualifiers(node, place)
    place.children = [_place(child, builder) for child in element.children]
    if element.kind == LIST:
        _describe_members(element, place)
    lookup.dismiss(node, "modelType", "kind")
    _name_the_rest(element, builder)
    return place


def _take_value_type(element: SubmodelElement, name: str) -> str | None:
    if node := element.value_type_node(name):
        node.take()
    return value_type_in(node)


def _describe_members(element: SubmodelElement, place: Place) -> None:
    """A list without a pattern for its members may still say what they are."""
    kind = kind_named(element.take("typevaluelistelement") or "")
    place.member_kind = None if kind in ("", "SubmodelElement", "DataElement") else kind
    if place.member_kind and not place.children:
        ids = ids_of(element.first("semanticidlistelement"))
        value_type = _take_value_type(element, "valuetypelistelement")
        member = Place(kind, place.line, semantic_id=next(iter(ids), None))
        member.value_type = value_type if kind in (PROPERTY, "Range") else None
        place.children.append(member)


def _name_the_rest(element: SubmodelElement, builder: Builder) -> None:
    for qualifier in losses.qualifiers_of(element.node):
        if not qualifier.is_taken and (type := lookup.peek(qualifier, "type", "qualifierType")):
            builder.unmapped(f"template qualifier {type}")
            qualifier.dismiss()
    for part in element.node.children:
        if part not in element.lists:
            for left in part.left_over():
                builder.unmapped(f"template {left.name}")
