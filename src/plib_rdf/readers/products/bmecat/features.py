"""The classes, blocks and values of one product."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from plib_rdf.model.accounts import Account
from plib_rdf.model.etim import FEATURE_CODE, REASONS_FOR_NO_VALUE, VALUE_CODE, is_etim_system
from plib_rdf.model.feature_systems import FeatureSystem, template_unit, unit_spelling
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.products import (
    MAX_NESTING,
    VALUE_TYPE,
    Given,
    Levels,
    Members,
    Product,
    Text,
    Written,
    texts_in,
)
from plib_rdf.readers.products.bmecat.texts import enter, filled, language_of, wordings
from plib_rdf.readers.walking import Node

_TOP = "-1"
_TEMPLATE_UNITS = (
    "FTEMPLATE/FEATURE_CONTENT/FT_UNIT_IDREF",
    "FTEMPLATE/FEATURE_CONTENT/FT_UNIT",
    "FTEMPLATE/FT_UNIT",
)


@dataclass(frozen=True)
class _Group:
    """The system of a list of features, and the ids and names of its group in that system."""

    system: str
    names: list[str]


class FeatureReader:
    def __init__(
        self,
        product: Product,
        chosen_variants: dict[Node, Node],
        language: str | None,
        systems: Sequence[FeatureSystem],
        account: Account,
        is_update: bool,
    ) -> None:
        self._product, self._chosen_variants, self._language = product, chosen_variants, language
        self._systems, self._account, self._is_update = systems, account, is_update

    def read(self, systems: list[Node]) -> None:
        """ECLASS describes the product itself. ETIM and the supplier's own features are blocks beside it."""
        for number, system in enumerate(sorted(systems, key=lambda system: not _is_eclass(system))):
            if number == 0:
                self._fill(self._product, system, _Group("", []))
            else:
                self._add_aspect(self._product, system, _Group("", []))

    def _add_aspect(self, holder: Product, node: Node, outer: _Group) -> None:
        aspect = Product(node.line)
        self._fill(aspect, node, outer)
        holder.values.append(Given(None, aspect, aspect.line))

    def _fill(self, holder: Product, node: Node, outer: _Group) -> None:
        enter(node)
        system = node.text("REFERENCE_FEATURE_SYSTEM_NAME")
        if system:
            holder.facts.append(("featureSystem", system, None))
        ids = _classify(holder, node, system)
        names = wordings(node, "REFERENCE_FEATURE_GROUP_NAME", "FEATURE_GROUP_NAME")
        holder.facts += [("featureGroupName", text, language) for text, language in names]
        group = _Group(system or outer.system, [*ids, *(text for text, _ in names), *outer.names])
        self._nest(holder, node.all("FEATURE"), group, _TOP)
        for inner in node.all("FEATURE_GROUP"):
            self._add_aspect(holder, inner, group)

    def _nest(self, holder: Product, features: list[Node], group: _Group, holder_id: str | None) -> None:
        """Add each feature to the block whose FID is its FPARENT_ID.

        Of several blocks with that FID, this is the latest before the feature, or else the first.
        """
        read = [
            (feature.text("FID"), feature.text("FPARENT_ID") or _TOP, given)
            for feature in features
            if (given := self._given(feature, group))
        ]
        blocks = {
            own_id: given.value for own_id, _, given in reversed(read) if isinstance(given.value, Product)
        }
        above: dict[int, Product] = {}
        for own_id, parent_id, given in read:
            parent = holder if parent_id in (_TOP, holder_id) else blocks.get(parent_id)
            if parent is None or _is_within(parent, given.value, above):
                self._product.faults.append(
                    f"the feature on line {given.line} has the FPARENT_ID {parent_id}, which is no block "
                    "that can hold it"
                )
                parent = holder
            parent.values.append(given)
            if isinstance(given.value, Product):
                above[id(given.value)], blocks[own_id] = parent, given.value

    def _given(self, feature: Node, group: _Group) -> Given | None:
        source = self._source_of_values(feature)
        nodes, inner_features = filled(source, "FVALUE", "VALUE_IDREF"), feature.all("FEATURE")
        property = feature.text("FTEMPLATE/FT_ID", "FT_IDREF", "FNAME")
        if not property:
            self._account.skipped["feature without identifier"] += 1
            if nodes:
                self._account.unchecked += 1
            return None
        name = feature.text("FTEMPLATE/FT_NAME", "FDESCR", "FNAME")
        details = filled(feature, "FVALUE_DETAILS")
        if _says_no_value(nodes, details, group):
            self._dismiss(feature, nodes)
            reason = next((node.raw.strip().upper() for node in details if _is_reason(node)), "")
            return Given(property, Text("-"), feature.line, name, no_value_reason=reason)
        if not nodes and not inner_features:
            self._account.skipped["feature without value"] += 1
            self._dismiss(feature, nodes)
            return None
        other_names = _other_names(feature, property)
        values = self._values(feature, nodes, details, (property, *other_names), group) or [
            Product(feature.line)
        ]
        given = Given(property, values[0] if len(values) == 1 else Members([*values]), feature.line, name)
        given.other_names = other_names
        if self._is_update:
            given.template_scope = (group.system, *group.names)
        if details:
            remarks = (node for node in details if not _names_a_term(node, details, values))
            given.details = tuple((node.take(), language_of(node)) for node in remarks)
        if value_type := feature.text("FVALUE_TYPE"):
            given.qualifiers = ((VALUE_TYPE, value_type),)
        if is_etim_system(group.system) and FEATURE_CODE.fullmatch(property):
            given.value = _in_form_of_etim(given.value, may_be_range=value_type in (None, "range"))
        if inner_features:
            # Features within a block are its values. Within any other feature they say when its value holds.
            holder = given.value if isinstance(given.value, Product) else Product(feature.line)
            self._nest(holder, inner_features, group, feature.peek("FID"))
            if holder is not given.value:
                given.conditions = tuple(holder.values)
        return given

    def _source_of_values(self, feature: Node) -> Node:
        if not self._chosen_variants:
            return feature
        chosen = (self._chosen_variants.get(variants) for variants in feature.all("VARIANTS"))
        return next(filter(None, chosen), feature)

    def _dismiss(self, feature: Node, marks: list[Node]) -> None:
        """Take a feature that has no value. Any part that may hide one is still left over."""
        reasons = [node for node in feature.all("FVALUE_DETAILS") if _is_reason(node)]
        for node in marks + feature.all("FUNIT", "FVALUE_TYPE", "FID", "FPARENT_ID") + reasons:
            node.dismiss()

    def _values(
        self, feature: Node, nodes: list[Node], details: list[Node], names: Sequence[str], group: _Group
    ) -> list[Written]:
        values: list[Written] = []
        unit = doubt = None
        for number, node in enumerate(nodes):
            text = node.take()
            irdi = Irdi.parse(text) if "#" in text else None
            space, is_reference = irdi and irdi.space, node.name == "VALUE_IDREF"
            if is_reference and space == "01":
                values.append(Product(feature.line, [text]))
            elif is_reference or space == "07":
                values.append(Text(details[number].take() if len(details) == len(nodes) else "", term=text))
            else:
                if not (unit or doubt):
                    unit, doubt = self._unit(feature, names, group)
                value = Text(text, language=language_of(node))
                value.take_template_unit(unit, doubt)
                values.append(value)
        if not unit:
            # A unit beside a coded value or a block measures nothing.
            for node in filled(feature, "FUNIT"):
                self._account.pass_over("FEATURE/FUNIT", node.line, bears_on_product=False)
                node.take()
        if len(values) > 1 and any(text.language for text in texts_in(Members([*values]))):
            return [self._in_a_language(value) for value in values]
        return values

    def _in_a_language(self, value: Written) -> Written:
        """Among translations, the text that states no language is the one in the default language."""
        if isinstance(value, Text) and not (value.language or value.term):
            return replace(value, language=self._language)
        return value

    def _unit(self, feature: Node, names: Sequence[str], group: _Group) -> tuple[str | None, str | None]:
        """The unit, or else why it is in doubt."""
        unit = feature.text("FUNIT")
        if not unit and feature.all("FTEMPLATE"):
            unit = feature.text(*_TEMPLATE_UNITS)
        if not self._systems:
            return unit, None
        if unit:
            return unit_spelling(self._systems, group.system, unit), None
        return template_unit(self._systems, group.system, group.names, names)


def _in_form_of_etim(value: Written, may_be_range: bool) -> Written:
    """ETIM's values show their types, so they are stored rightly even where its dictionary is not loaded."""
    if isinstance(value, Text) and not value.term:
        if VALUE_CODE.fullmatch(value.text):
            return Text("", term=value.text)
        return replace(value, declared="boolean") if value.text in ("true", "false") else value
    if isinstance(value, Members):
        members = [_in_form_of_etim(member, False) for member in value.values if member]
        numbers = [text for text in members if isinstance(text, Text) and _is_end_of_range(text)]
        if may_be_range and len(members) == len(numbers) == 2:
            return Levels({"min": numbers[0], "max": numbers[1]})
        return Members([*members])
    return value


def _is_end_of_range(text: Text) -> bool:
    return not (text.term or text.declared or text.language)


def _other_names(feature: Node, property: str) -> tuple[str, ...]:
    """The further names of a feature that has no id. They stay left over, since they are not stored."""
    names = filled(feature, "FNAME")
    if len(names) < 2 or feature.peek("FTEMPLATE/FT_ID", "FT_IDREF"):
        return ()
    return tuple(node.raw.strip() for node in names if node.raw.strip() != property)


def _is_reason(detail: Node) -> bool:
    return detail.raw.strip().upper() in REASONS_FOR_NO_VALUE


def _is_eclass(system: Node) -> bool:
    return (system.peek("REFERENCE_FEATURE_SYSTEM_NAME") or "").upper().startswith("ECL")


def _classify(holder: Product, node: Node, system: str | None) -> list[str]:
    """Give the holder its class, and keep its other group ids as text. Returns all of those ids."""
    ids = [child.take() for child in filled(node, "REFERENCE_FEATURE_GROUP_ID")]
    second_ids = [child.take() for child in filled(node, "REFERENCE_FEATURE_GROUP_ID2")]
    # ECLASS has the number of the category in the first, and the IRDI of the class in the second.
    stored = second_ids[:1] if second_ids and Irdi.parse(second_ids[0]) else ids[:1]
    holder.classes += stored
    if ids and system:
        holder.classifications.append(f"{system} {ids[0]}")
        stored.append(ids[0])
    for id in ids + second_ids:
        if id not in stored:
            holder.facts.append(("classifiedAs", f"{system} {id}" if system else id, None))
    return ids + second_ids


def _says_no_value(nodes: list[Node], details: list[Node], group: _Group) -> bool:
    """Whether the values are dashes that surely mean none. For other dashes, the data type decides."""
    if not nodes or any(node.raw.strip() != "-" for node in nodes):
        return False
    return any(map(_is_reason, details)) or is_etim_system(group.system)


def _names_a_term(detail: Node, details: list[Node], values: list[Written]) -> bool:
    """Whether the detail was taken as the name of the coded value at its position."""
    value = values[details.index(detail)] if len(details) == len(values) else None
    return isinstance(value, Text) and value.term is not None


def _is_within(block: Product | None, outer: Written, above: dict[int, Product]) -> bool:
    """Whether `block` is `outer` or lies within it, or is nested too deeply to hold more."""
    for _ in range(MAX_NESTING // 2):
        if block is None or block is outer:
            return block is outer
        block = above.get(id(block))
    return True
