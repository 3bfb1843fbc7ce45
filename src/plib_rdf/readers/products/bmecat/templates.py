"""Reads the units of a file's own classification or feature systems.

Nothing is taken here, since the systems are not stored as dictionaries.
"""

from collections.abc import Iterator

from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.readers.products.bmecat.texts import filled
from plib_rdf.readers.walking import Node

SYSTEMS = ("FEATURE_SYSTEM", "CLASSIFICATION_SYSTEM")


def system_of(node: Node) -> FeatureSystem:
    return _feature_system(node) if node.name == "FEATURE_SYSTEM" else _classification(node)


def _feature_system(node: Node) -> FeatureSystem:
    system = FeatureSystem(node.peek("FEATURE_SYSTEM_NAME") or "")
    for group in node.all("FEATURE_GROUP"):
        names = _texts(group, "FEATURE_GROUP_ID", "FEATURE_GROUP_NAME")
        for template in group.all("FEATURE_TEMPLATE"):
            _add_unit(system, names, _texts(template, "FT_NAME"), template)
    return system


def _classification(node: Node) -> FeatureSystem:
    system = FeatureSystem(
        node.peek("CLASSIFICATION_SYSTEM_NAME") or "",
        node.peek("CLASSIFICATION_SYSTEM_VERSION", "CLASSIFICATION_SYSTEM_VERSION_DETAILS/VERSION"),
    )
    for unit in _members(node, "UNITS"):
        id = unit.peek("UNIT_ID") or ""
        is_code = (unit.peek("@system") or "").upper() in ("UNECE", "SI")
        spelling = unit.peek("UNIT_CODE") or (id if is_code else unit.peek("UNIT_SHORTNAME", "UNIT_NAME"))
        system.spellings[id] = spelling or id
    feature_names = {}
    for template in _members(node, "CLASSIFICATION_SYSTEM_FEATURE_TEMPLATES"):
        names = feature_names[template.peek("FT_ID")] = _texts(template, "FT_ID", "FT_NAME")
        _add_unit(system, [""], names, template.first("FEATURE_CONTENT") or template)
    inherits = (node.peek("CLASSIFICATION_SYSTEM_TYPE/INHERITANCE") or "").lower() in ("true", "1")
    for group in _members(node, "CLASSIFICATION_GROUPS"):
        names = _texts(
            group, "CLASSIFICATION_GROUP_ID", "CLASSIFICATION_GROUP_ID2", "CLASSIFICATION_GROUP_NAME"
        )
        parent = group.peek("CLASSIFICATION_GROUP_PARENT_ID")
        if inherits and parent:
            system.parents.update((name.casefold(), parent.casefold()) for name in names)
        for template in _members(group, "CLASSIFICATION_GROUP_FEATURE_TEMPLATES"):
            features = feature_names.get(template.peek("FT_IDREF")) or _texts(template, "FT_IDREF")
            _add_unit(system, names, features, template)
    return system


def _add_unit(system: FeatureSystem, groups: list[str], features: list[str], template: Node) -> None:
    if unit := template.peek("FT_UNIT_IDREF", "FT_UNIT"):
        for group in groups:
            for feature in features:
                system.add_unit(group, feature, unit)


def _texts(parent: Node, *names: str) -> list[str]:
    return [child.raw.strip() for child in filled(parent, *names)]


def _members(parent: Node, list_name: str) -> Iterator[Node]:
    return (member for holder in parent.all(list_name) for member in holder.children)
