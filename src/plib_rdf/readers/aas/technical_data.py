"""Finds the class that a Technical Data submodel gives its product, and the values that it holds for."""

import re
from collections.abc import Iterator

from plib_rdf.model.semantic_ids import meaning_of, path_steps
from plib_rdf.model.submodels import BLOCK_KINDS, COLLECTION, LIST
from plib_rdf.readers.aas import lookup
from plib_rdf.readers.aas.submodel_tree import SubmodelElement

# Each is the id of versions 1.1 and 1.2, or that of version 2.
_CLASS_ID = re.compile(r"/TechnicalData/ProductClassId$|^0173-1#02-ABG776$")
_PROPERTIES = re.compile(r"/TechnicalData/TechnicalProperties$|^0173-1#02-ABK163$")


def class_ids(submodel: SubmodelElement) -> dict[SubmodelElement, tuple[str, ...]]:
    """The class ids of the submodel, and of each section of its technical properties."""
    holders = [child for child in submodel.children if _has_id(child, _PROPERTIES)]
    if not holders:
        return {}
    areas = [area for holder in holders for area in (holder.children if holder.kind == LIST else [holder])]
    others = [child for child in submodel.children if child not in holders]
    claimed: dict[SubmodelElement, tuple[str, ...]] = {}
    general: tuple[str, ...] = ()
    for classification, id in _classifications(submodel, others):
        if area := _area_referred_to(classification, areas):
            claimed[area] = (*claimed.get(area, ()), id)
        else:
            general += (id,)
    found = {section: claimed.get(area, general) for area in areas for section in _sections(area)}
    return found | {submodel: (*(id for ids in claimed.values() for id in ids), *general)}


def _has_id(element: SubmodelElement, wanted: re.Pattern[str]) -> bool:
    ids = filter(None, (element.written_id, *element.supplemental_ids))
    return any(wanted.search(meaning_of(id).family) for id in ids)


def _classifications(
    holder: SubmodelElement, elements: list[SubmodelElement]
) -> Iterator[tuple[SubmodelElement, str]]:
    for element in elements:
        if element.children:
            yield from _classifications(element, element.children)
        elif _has_id(element, _CLASS_ID) and (id := lookup.peek(element.node, "value")):
            yield holder, id


def _area_referred_to(
    classification: SubmodelElement, areas: list[SubmodelElement]
) -> SubmodelElement | None:
    """In version 2 a classification may point to its own area, by position or by name."""
    for element in classification.children:
        if element.kind == "ReferenceElement" and (keys := lookup.keys(lookup.first(element.node, "value"))):
            step = keys[-1].raw.strip()
            for position, area in enumerate(areas):
                if step in (str(position), area.id_short):
                    return area
    return None


def _sections(area: SubmodelElement) -> Iterator[SubmodelElement]:
    """A collection with an IRDI is a block of a dictionary, which describes a part and not the product."""
    if area.kind in BLOCK_KINDS:
        yield area
    for child in area.children:
        if child.kind == COLLECTION and not path_steps(child.semantic_id or ""):
            yield from _sections(child)
