"""The units that a file's own classification or feature systems give to features that state none.

Nothing is taken here, since the systems are not stored as dictionaries.
"""

from collections.abc import Iterator

from plib_rdf.readers.products.bmecat.texts import filled
from plib_rdf.readers.walking import Node


class Templates:
    def __init__(self) -> None:
        # By system, group and feature. The group is empty for a unit that holds in the whole system.
        self._feature_units: dict[tuple[str, str, str], str] = {}
        # By system and the id of the unit.
        self._units: dict[tuple[str, str], str] = {}

    def unit_of(self, system: str, groups: list[str], feature: str) -> str | None:
        if not self._feature_units:
            return None
        units = (self._feature_units.get((system.casefold(), group, feature)) for group in (*groups, ""))
        return next(filter(None, units), None)

    def spelling(self, system: str, unit: str) -> str:
        """The code or symbol of a unit that the system declares. Any other unit stays as it is written."""
        return self._units.get((system.casefold(), unit), unit)

    def add(self, node: Node) -> None:
        if node.name == "FEATURE_SYSTEM":
            self._add_feature_system((node.peek("FEATURE_SYSTEM_NAME") or "").casefold(), node)
        elif node.name == "CLASSIFICATION_SYSTEM":
            name = node.peek("CLASSIFICATION_SYSTEM_NAME") or ""
            version = node.peek(
                "CLASSIFICATION_SYSTEM_VERSION", "CLASSIFICATION_SYSTEM_VERSION_DETAILS/VERSION"
            )
            self._add_classification(name.casefold(), node)
            if version:
                self._add_classification(f"{name}-{version}".casefold(), node)

    def _add_feature_system(self, system: str, node: Node) -> None:
        for group in node.all("FEATURE_GROUP"):
            names = _texts(group, "FEATURE_GROUP_ID", "FEATURE_GROUP_NAME")
            for template in group.all("FEATURE_TEMPLATE"):
                self._add_unit(system, names, _texts(template, "FT_NAME"), template)

    def _add_classification(self, system: str, node: Node) -> None:
        for unit in _members(node, "UNITS"):
            id = unit.peek("UNIT_ID") or ""
            is_code = (unit.peek("@system") or "").upper() in ("UNECE", "SI")
            spelling = unit.peek("UNIT_CODE") or (id if is_code else unit.peek("UNIT_SHORTNAME", "UNIT_NAME"))
            self._units[system, id] = spelling or id
        feature_names = {}
        for template in _members(node, "CLASSIFICATION_SYSTEM_FEATURE_TEMPLATES"):
            names = feature_names[template.peek("FT_ID")] = _texts(template, "FT_ID", "FT_NAME")
            self._add_unit(system, [""], names, template.first("FEATURE_CONTENT") or template)
        for group in _members(node, "CLASSIFICATION_GROUPS"):
            names = _texts(
                group, "CLASSIFICATION_GROUP_ID", "CLASSIFICATION_GROUP_ID2", "CLASSIFICATION_GROUP_NAME"
            )
            for template in _members(group, "CLASSIFICATION_GROUP_FEATURE_TEMPLATES"):
                features = feature_names.get(template.peek("FT_IDREF")) or _texts(template, "FT_IDREF")
                self._add_unit(system, names, features, template)

    def _add_unit(self, system: str, groups: list[str], features: list[str], template: Node) -> None:
        if unit := template.peek("FT_UNIT_IDREF", "FT_UNIT"):
            for group in groups:
                for feature in features:
                    self._feature_units[system, group, feature] = self.spelling(system, unit)


def _texts(parent: Node, *names: str) -> list[str]:
    return [child.raw.strip() for child in filled(parent, *names)]


def _members(parent: Node, list_name: str) -> Iterator[Node]:
    return (member for holder in parent.all(list_name) for member in holder.children)
