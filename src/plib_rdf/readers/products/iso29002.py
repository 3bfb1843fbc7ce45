"""The catalogue XML of ISO/TS 29002-10, item by item."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import PurePath
from typing import TypeAlias

from plib_rdf.model.accounts import Account
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import (
    MAX_NESTING,
    Catalogue,
    Declared,
    Given,
    Levels,
    Link,
    Members,
    Notation,
    Product,
    Text,
    Written,
    level_named,
)
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.walking import LeftOver, Node, of_element
from plib_rdf.readers.xml import Element, local, pieces

_Qualifiers: TypeAlias = tuple[tuple[str, str], ...]

_PLAIN: dict[str, Declared] = {
    "string_value": "string", "boolean_value": "boolean", "integer_value": "integer", "real_value": "real",
    "date_value": "date", "date_time_value": "dateTime", "time_value": "time", "year_value": "string",
    "year_month_value": "string",
}  # fmt: skip
_NUMBERS = ("real_value", "integer_value", "rational_value", "complex_value")
_COLLECTIONS = ("bag_value", "sequence_value", "set_value", "combination")
_QUALIFIER = ("@qualifier_code", "@qualifier_ref")
_MEASURES = ("measure_single_number_value", "measure_range_value", "measure_qualified_number_value")
_NUMBER_HOLDERS = ("measure_single_number_value", "lower_value", "upper_value", "qualified_value")

# Parts whose loss changes no value, unit, class or identity. Anything else that is left over is reported.
_HARMLESS = frozenset({
    # They say how to display a measure.
    *(f"{holder}/presentation_value" for holder in _NUMBER_HOLDERS),
    *(f"{measure}/@presentation_UOM_{form}" for measure in _MEASURES for form in ("ref", "code")),
    # They are left over only beside another name of the same thing.
    *(f"{measure}/@UOM_{form}" for measure in _MEASURES for form in ("ref", "code")),
    "currency_value/@currency_ref", "qualified_value/@qualifier_ref", "reference/@organization_code",
    "local_string/language_ref", "item/@local_id",
    # They tell how the data may be used.
    "item/@data_specification_ref", "item/@is_proprietary", "property_value/@is_proprietary",
    "item/@is_global_id", "item/@is_dependent",
})  # fmt: skip


def is_iso_29002(root_tag: str) -> bool:
    namespace, _, name = root_tag.rpartition("}")
    return name == "catalogue" and "29002" in namespace


def iso_29002_catalogue(file: InputFile) -> Catalogue:
    notation = Notation(is_typed=True)
    return Catalogue(file.name, "ISO 29002-10", notation, lambda account: _Reader(file, account).products())


class _Reader:
    def __init__(self, file: InputFile, account: Account) -> None:
        self._file, self._account = file, account

    def products(self) -> Iterator[Product]:
        for piece in pieces(self._file, self._is_piece, self._account.notice):
            node = of_element(piece)
            product = self._item(node) if node.name == "item" else None
            self._pass_over(node.left_over(("catalogue",)))
            if product:
                yield product

    def _is_piece(self, element: Element, depth: int) -> bool:
        if depth == 0:
            # The root is no piece, so this is the only sight of its attributes.
            attributes = [child for child in of_element(element).children if child.name.startswith("@")]
            self._pass_over(part for node in attributes for part in node.left_over((local(element),)))
        return depth == 1

    def _pass_over(self, parts: Iterator[LeftOver]) -> None:
        for part in parts:
            is_harmless = part.name in _HARMLESS or part.path[-1] == "@xsi:type"
            self._account.pass_over(part.name, part.line, not is_harmless)

    def _name(self, parent: Node, name: str, bears_on_product: bool) -> None:
        """Put a part into the account whose weight depends on its content or its neighbours."""
        if part := parent.first(name):
            self._account.pass_over(f"{parent.name}/{name}", part.line, bears_on_product)
            part.dismiss()

    def _identities(self, item: Node) -> list[Link]:
        """All that identifies the item. The first gives its id."""
        links = [
            Link(number, reference.text("@organization_ref", "@organization_code"))
            for reference in item.all("reference")
            if (number := reference.text("@reference_number"))
        ]
        if supplied := item.text("@information_supplier_reference_string"):
            links.append(Link(supplied))
        if not links and (local_id := item.text("@local_id")):
            # A local id means nothing outside its file.
            links.append(Link(local_id, PurePath(self._file.name).stem))
        return links

    @cached_property
    def _links(self) -> dict[str, list[Link]]:
        """The links to the items that have each local id.

        A reference may point forwards, so the first one costs a pass through the file.
        """
        links: dict[str, list[Link]] = {}
        for piece in pieces(self._file, lambda _, depth: depth == 1, self._account.notice):
            local_id = piece.get("local_id", "").strip()
            if local_id and local(piece) == "item":
                links.setdefault(local_id, []).append(self._identities(of_element(piece))[0])
        return links

    def _item(self, item: Node) -> Product:
        product = Product(item.line)
        if class_ref := item.text("@class_ref"):
            product.classes.append(class_ref)
        product.classifications += filter(None, (node.take() for node in item.all("classification_ref")))
        if links := self._identities(item):
            product.id, product.issuer = links[0].id, links[0].issuer
            product.classifications += [_as_classification(link) for link in links[1:]]
        for reference in item.all("reference"):
            product.names += self._texts(reference, "designation")
        self._name(item, "@is_model", item.peek("@is_model") not in ("false", "0"))
        blocks: dict[tuple[str, ...], Product] = {(): product}
        for holder in item.all("property_value"):
            path = tuple((holder.text("@subitem_path_property_ref") or "").split())
            if len(path) > MAX_NESTING:
                holder.put_back()
                self._account.unchecked += 1
                continue
            _block_at(path, blocks, holder.line).values += self._givens(holder, product)
        return product

    def _texts(self, holder: Node, name: str) -> Iterator[tuple[str, str | None]]:
        for string in (string for text in holder.all(name) for string in text.all("local_string")):
            if content := string.text("content"):
                yield content, self._language(string)

    def _language(self, string: Node) -> str | None:
        if not string.peek("language_code"):
            self._name(string, "language_ref", bears_on_product=True)
            return None
        tag, notice = language_tag(
            f"{string.text('language_code')} {string.text('country_code') or ''}".strip()
        )
        if notice:
            self._account.notice(string.line, notice)
        return tag

    def _givens(self, holder: Node, product: Product) -> list[Given]:
        """The values of a `property_value` or a `field`."""
        if not holder.peek("@property_ref"):
            self._account.skipped["value without property_ref"] += 1
            self._account.unchecked += 1
            return []
        nodes = [node for node in _elements(holder) if node.name != "environment"]
        values = [value for node in nodes for value in self._qualified(node, product)]
        if not values:
            if all(node.is_empty() for node in nodes):
                self._account.skipped["empty value"] += 1
                holder.dismiss()
            else:
                self._account.unchecked += 1
                if holder.all("item_reference_value"):
                    # The product has a fault that reports it.
                    holder.text("@property_ref")
            return []
        conditions = tuple(
            given
            for environment in holder.all("environment")
            for condition in environment.all("property_value")
            for given in self._givens(condition, product)
        )
        property = holder.text("@property_ref")
        return [Given(property, value, holder.line, None, conditions, marks) for value, marks in values]

    def _qualified(self, node: Node, product: Product) -> Iterator[tuple[Written, _Qualifiers]]:
        if node.name == "one_of":
            for place, alternative in enumerate(_elements(node), 1):
                for value, qualifiers in self._qualified(alternative, product):
                    yield value, (("alternative", str(place)), *qualifiers)
        elif node.name == "measure_qualified_number_value":
            levels, others = self._levels(node)
            for qualified, number in others:
                yield number, (("qualifier", qualified.text(*_QUALIFIER) or ""),)
            if levels:
                yield Levels(levels), ()
        elif (written := self._value(node, product)) is not None:
            yield written, ()

    def _levels(self, measure: Node) -> tuple[dict[str, Written], list[tuple[Node, Text]]]:
        """The numbers whose qualifier names a level, and the others with their nodes."""
        levels: dict[str, Written] = {}
        others = []
        for qualified in measure.all("qualified_value"):
            if number := _measure(qualified, measure):
                level = level_named(qualified.peek(*_QUALIFIER) or "")
                if level and level not in levels:
                    levels[level] = number
                    qualified.text(*_QUALIFIER)
                else:
                    others.append((qualified, number))
        return levels, others

    def _value(self, node: Node, product: Product) -> Written | None:
        match node.name:
            case name if name in _PLAIN or name in _NUMBERS:
                return _scalar(node)
            case "measure_single_number_value" | "currency_value":
                return _measure(node, node)
            case name if name in _COLLECTIONS:
                members = [self._value(member, product) for member in _elements(node)]
                return Members(members, is_collection=True)
            case "controlled_value" if node.peek("@value_code", "@value_ref"):
                return Text(node.text("@value_code") or "", term=node.text("@value_ref"))
            case "file_value" if uri := node.text("URI"):
                return Text(uri, "uri")
            case "localized_text_value":
                return Members([Text(text, "string", tag) for text, tag in self._texts(node, "content")])
            case "measure_range_value":
                return _range(node)
            case "measure_qualified_number_value":
                return self._qualified_member(node)
            case "composite_value":
                fields = [given for field in node.all("field") for given in self._givens(field, product)]
                return Product(node.line, values=fields)
            case "item_reference_value":
                return self._link(node, product)
        return None

    def _qualified_member(self, measure: Node) -> Written | None:
        """A member of a collection has no place for a qualifier, so any but a level is reported."""
        levels, others = self._levels(measure)
        values: list[Written | None] = []
        for qualified, number in others:
            values.append(number)
            if not qualified.peek("@qualifier_code"):
                self._name(qualified, "@qualifier_ref", bears_on_product=True)
        if levels:
            values.append(Levels(levels))
        return values[0] if len(values) == 1 else Members(values, is_collection=True)

    def _link(self, node: Node, product: Product) -> Link | None:
        local_id = node.text("@item_local_ref") or ""
        links = self._links.get(local_id, [])
        if len(links) == 1:
            return links[0]
        owners = f"{len(links)} items have" if links else "no item has"
        product.faults.append(f"line {node.line} refers to the local_id {local_id}, which {owners}")
        return None


def _elements(node: Node) -> list[Node]:
    return [child for child in node.children if not child.name.startswith("@")]


def _as_classification(link: Link) -> str:
    """A product has one id, so its further references are kept as texts."""
    return f"reference {link.id} of {link.issuer}" if link.issuer else f"reference {link.id}"


def _scalar(node: Node) -> Text | None:
    if node.name in _PLAIN:
        return Text(node.take(), _PLAIN[node.name]) if node.raw.strip() else None
    if node.name == "rational_value" and node.peek("numerator") and node.peek("denominator"):
        fraction = f"{node.text('numerator')}/{node.text('denominator')}"
        return Text(f"{node.text('whole_part') or ''} {fraction}".strip(), "real")
    if node.name == "complex_value" and node.peek("real_part") and node.peek("imaginary_part"):
        return Text(f"{node.text('real_part')}+{node.text('imaginary_part')}i".replace("+-", "-"), "string")
    return None


def _measure(holder: Node, measure: Node) -> Text | None:
    """The number in `holder`, in the unit of `measure`. A presentation value is in another unit."""
    nodes = holder.all(*_NUMBERS, "string_value")
    number = _scalar(nodes[0]) if nodes else None
    if number is None:
        return None
    unit_ref = measure.peek("@UOM_ref")
    if unit_ref and measure.peek("@UOM_code") and number.declared != "string":
        # The identifier counts only if its unit is loaded. It may not be stored, so the account names it.
        number.unit, number.fallback_unit = unit_ref, measure.text("@UOM_code")
    else:
        number.unit = measure.text("@UOM_ref", "@UOM_code", "@currency_code", "@currency_ref")
    return number


def _range(measure: Node) -> Levels | None:
    ends = {"lower_value": "min", "upper_value": "max"}
    levels: dict[str, Written] = {}
    for end in measure.all(*ends):
        if ends[end.name] not in levels and (number := _measure(end, measure)):
            levels[ends[end.name]] = number
    return Levels(levels) if levels else None


def _block_at(path: tuple[str, ...], blocks: dict[tuple[str, ...], Product], line: int) -> Product:
    for length in range(1, len(path) + 1):
        if path[:length] not in blocks:
            blocks[path[:length]] = block = Product(line)
            blocks[path[: length - 1]].values.append(Given(path[length - 1], block, line))
    return blocks[path]
