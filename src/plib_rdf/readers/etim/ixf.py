"""IXF, the XML form of an ETIM release. What it marks as deleted is counted and left out."""

from collections.abc import Callable

from plib_rdf.errors import InputError
from plib_rdf.model.etim import ETIM, release_in
from plib_rdf.model.records import Localized, ParsedFile
from plib_rdf.readers.building import Builder
from plib_rdf.readers.containers import entries
from plib_rdf.readers.etim.records import describe_release
from plib_rdf.readers.etim.release import (
    Entry,
    Feature,
    Pair,
    Place,
    ProductClass,
    Release,
    Unit,
    add_entry,
    feature_type,
    order_number,
)
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.walking import Node

_CONTAINERS = ("Units", "FeatureGroups", "Features", "Values", "Groups", "Classes")
_CHANGE_CODES = ("new", "changed", "unchanged", "deleted")


def is_ixf(root: str) -> bool:
    return root.rpartition("}")[2] == "IXF"


def read_ixf(file: InputFile) -> ParsedFile:
    builder = Builder(file.name, "ETIM IXF", ETIM)
    reader = _Reader(builder)

    def opened(container: Node) -> None:
        container.text("@schemaVersion")
        for attribute in container.children:
            builder.name_left_over(attribute, container.name)

    for node, parent in entries(file, _CONTAINERS, builder, opened):
        reader.read(node)
        if not node.is_all_taken():
            builder.name_left_over(node, parent)
    if not (reader.release.classes or reader.release.features):
        raise InputError(file.name, "this IXF file has no classes and no features")
    describe_release(reader.release, builder)
    return builder.reading()


def _within(node: Node, container: str, name: str) -> list[Node]:
    return [member for holder in node.all(container) for member in holder.all(name)]


class _Reader:
    def __init__(self, builder: Builder) -> None:
        self._builder, self.release = builder, Release()
        release = self.release
        self._readers: dict[str, Callable[[Node], None]] = {
            "Header": self._header,
            "Unit": self._unit,
            "Feature": self._feature,
            "Class": self._class,
            "Value": lambda node: add_entry(release.values, Entry(*self._entry(node))),
            "Group": lambda node: add_entry(release.groups, Entry(*self._entry(node))),
            "FeatureGroup": lambda node: add_entry(release.feature_groups, Entry(*self._entry(node))),
        }

    def read(self, node: Node) -> None:
        if node.name in self._readers and self._is_live(node, f"deleted {node.name.lower()}"):
            self._readers[node.name](node)

    def _is_live(self, node: Node, counted_as: str) -> bool:
        change = (node.text("@changeCode") or "unchanged").lower()
        if change not in _CHANGE_CODES:
            cause = f"the changeCode {change!r} is none of New, Changed, Unchanged and Deleted"
            raise self._place(node).error(cause)
        if change == "deleted":
            node.dismiss()
            self._builder.skip(counted_as)
        return change != "deleted"

    def _place(self, node: Node) -> Place:
        return Place(self._builder, node.line)

    def _code(self, node: Node, name: str) -> str:
        if not (code := node.text(name)):
            raise self._place(node).error(f"this {node.name} has no {name}")
        return code

    def _texts(self, node: Node, find: Callable[[Node], list[Node]]) -> Localized | None:
        pairs = [
            (text.take(), translation.text("@language") or "")
            for translation in _within(node, "Translations", "Translation")
            for text in find(translation)
        ]
        return self._builder.text(pairs, node.line)

    def _entry(self, node: Node) -> tuple[Place, str, Localized | None]:
        name = self._texts(node, lambda translation: translation.all("Description"))
        return self._place(node), self._code(node, "Code"), name

    def _header(self, node: Node) -> None:
        name, number = node.text("Publication/Name"), node.text("Publication/Number")
        self.release.number = release_in(name or "") or release_in(f"ETIM {number}")
        if node.text("Publication/Prerelease") in ("true", "1"):
            self._builder.notice(node.line, "this is a prerelease of ETIM")

    def _unit(self, node: Node) -> None:
        abbreviations = self._texts(node, lambda translation: translation.all("Abbreviation"))
        texts = abbreviations.texts if abbreviations else ()
        english = [text for text, tag in texts if (tag or "").startswith("en")]
        symbol = next(iter(english or [text for text, _ in texts]), None)
        add_entry(self.release.units, Unit(*self._entry(node), symbol, abbreviations))

    def _feature(self, node: Node) -> None:
        type = feature_type(self._code(node, "Type"), self._place(node))
        add_entry(self.release.features, Feature(*self._entry(node), type, node.text("FeatureGroupCode")))

    def _class(self, node: Node) -> None:
        product_class = ProductClass(
            *self._entry(node),
            group=node.text("GroupCode"),
            version=node.text("Version"),
            status=node.text("Status"),
            synonyms=self._texts(node, lambda translation: _within(translation, "Synonyms", "Synonym")),
        )
        for feature in self._live_in_order(
            _within(node, "Features", "Feature"), "deleted feature of a class"
        ):
            values = self._live_in_order(_within(feature, "Values", "Value"), "deleted value of a class")
            codes = [self._code(value, "ValueCode") for value in values]
            code, unit = self._code(feature, "FeatureCode"), feature.text("UnitCode")
            product_class.pairs.append(Pair(self._place(feature), code, unit, codes))
        add_entry(self.release.classes, product_class)

    def _live_in_order(self, nodes: list[Node], counted_as: str) -> list[Node]:
        live = [node for node in nodes if self._is_live(node, counted_as)]
        return sorted(live, key=lambda node: order_number(node.text("OrderNumber") or "", self._place(node)))
