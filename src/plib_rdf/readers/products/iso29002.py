"""The catalogue XML of ISO/TS 29002-10, item by item."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import PurePath

from plib_rdf.model.accounts import Account
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import (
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
from plib_rdf.readers.xml import Element, line_of, local, pieces

_PLAIN: dict[str, Declared] = {
    "string_value": "string", "boolean_value": "boolean", "integer_value": "integer", "real_value": "real",
    "date_value": "date", "date_time_value": "dateTime", "time_value": "time", "year_value": "string",
    "year_month_value": "string",
}  # fmt: skip
_COLLECTIONS = ("bag_value", "sequence_value", "set_value", "combination")


def is_iso_29002(root_tag: str) -> bool:
    namespace, _, name = root_tag.rpartition("}")
    return name == "catalogue" and "29002" in namespace


def iso_29002_catalogue(file: InputFile) -> Catalogue:
    notation = Notation(is_typed=True)
    return Catalogue(file.name, "ISO 29002-10", notation, lambda account: _Reader(file, account).products())


def _children(element: Element, name: str) -> list[Element]:
    return element.findall("{*}" + name)


def _texts(element: Element) -> Iterator[tuple[str, str | None]]:
    for string in element.iter("{*}local_string"):
        written = " ".join(string.findtext("{*}" + part, "") for part in ("language_code", "country_code"))
        if text := string.findtext("{*}content", "").strip():
            yield text, language_tag(written.strip())[0] if written.strip() else None


class _Reader:
    def __init__(self, file: InputFile, account: Account) -> None:
        self._file, self._account = file, account

    def _pieces(self) -> Iterator[Element]:
        return pieces(self._file, lambda _, depth: depth == 1, self._account.notice)

    def products(self) -> Iterator[Product]:
        for piece in self._pieces():
            if local(piece) == "item":
                yield self._item(piece)
            else:
                self._account.unmapped[local(piece)] += 1

    def _link(self, item: Element) -> Link | None:
        for reference in _children(item, "reference"):
            if number := reference.get("reference_number", "").strip():
                return Link(number, reference.get("organization_ref") or reference.get("organization_code"))
        # A local id means nothing outside its file.
        local_id = item.get("local_id")
        return Link(local_id, PurePath(self._file.name).stem) if local_id else None

    @cached_property
    def _links(self) -> dict[str | None, Link | None]:
        """The link to each item, by its local id.

        A reference may point forwards, so the first one costs a pass through the file.
        """
        return {piece.get("local_id"): self._link(piece) for piece in self._pieces() if piece.get("local_id")}

    def _item(self, item: Element) -> Product:
        product = Product(line_of(item))
        if class_ref := item.get("class_ref"):
            product.classes.append(class_ref)
        if link := self._link(item):
            product.id, product.issuer = link.id, link.issuer
        blocks: dict[tuple[str, ...], Product] = {(): product}
        for child in item:
            match local(child):
                case "reference":
                    product.names += _texts(child)
                case "classification_ref":
                    product.classifications.append((child.text or "").strip())
                case "property_value":
                    path = tuple(child.get("subitem_path_property_ref", "").split())
                    _block_at(path, blocks, line_of(child)).values += self._givens(child, product)
                case other:
                    self._account.unmapped[f"item/{other}"] += 1
        return product

    def _givens(self, holder: Element, product: Product) -> list[Given]:
        property, line = holder.get("property_ref"), line_of(holder)
        conditions = tuple(
            given
            for environment in _children(holder, "environment")
            for condition in environment
            for given in self._givens(condition, product)
        )
        givens = [
            Given(property, value, line, None, conditions, qualifiers)
            for element in holder
            if property and local(element) != "environment"
            for value, qualifiers in self._qualified(element, product)
            if value is not None
        ]
        if not givens:
            self._account.skipped["empty value" if property else "value without property_ref"] += 1
            if not property:
                self._account.unchecked += 1
        return givens

    def _qualified(
        self, element: Element, product: Product
    ) -> Iterator[tuple[Written | None, tuple[tuple[str, str], ...]]]:
        if local(element) == "one_of":
            for place, alternative in enumerate(element, 1):
                yield self._value(alternative, product), (("alternative", str(place)),)
        elif local(element) == "measure_qualified_number_value":
            levels: dict[str, Written] = {}
            for qualified in element:
                qualifier = qualified.get("qualifier_code") or qualified.get("qualifier_ref") or ""
                number, level = self._measure(qualified, element, product), level_named(qualifier)
                if number and level and level not in levels:
                    levels[level] = number
                else:
                    yield number, (("qualifier", qualifier),)
            yield Levels(levels) if levels else None, ()
        else:
            yield self._value(element, product), ()

    def _measure(self, holder: Element, measure: Element, product: Product) -> Written | None:
        number = next((self._value(each, product) for each in holder), None)
        units = (measure.get(name) for name in ("UOM_ref", "UOM_code", "currency_code", "currency_ref"))
        return replace(number, unit=next(filter(None, units), None)) if isinstance(number, Text) else None

    def _value(self, element: Element, product: Product) -> Written | None:
        def part(name: str) -> str:
            return element.findtext("{*}" + name, "").strip()

        match local(element):
            case name if name in _PLAIN:
                return Text(text, _PLAIN[name]) if (text := (element.text or "").strip()) else None
            case name if name in _COLLECTIONS:
                return Members([self._value(each, product) for each in element], is_collection=True)
            case "rational_value":
                return Text(f"{part('whole_part')} {part('numerator')}/{part('denominator')}".strip(), "real")
            case "complex_value":
                return Text(f"{part('real_part')}+{part('imaginary_part')}i".replace("+-", "-"), "string")
            case "controlled_value":
                return Text(element.get("value_code", ""), term=element.get("value_ref"))
            case "file_value":
                return Text(part("URI"), "uri")
            case "localized_text_value":
                return Members([Text(text, "string", language) for text, language in _texts(element)])
            case "measure_single_number_value" | "currency_value":
                return self._measure(element, element, product)
            case "measure_range_value":
                ends = {"lower_value": "min", "upper_value": "max"}
                numbers = {ends.get(local(each)): self._measure(each, element, product) for each in element}
                return Levels({level: number for level, number in numbers.items() if level and number})
            case "measure_qualified_number_value" | "one_of":
                values = [value for value, _ in self._qualified(element, product) if value]
                return values[0] if len(values) == 1 else Members([*values], is_collection=True)
            case "composite_value":
                fields = [given for each in element for given in self._givens(each, product)]
                return Product(line_of(element), values=fields)
            case "item_reference_value":
                local_id = element.get("item_local_ref")
                link = self._links.get(local_id)
                if link is None:
                    product.faults.append(
                        f"line {line_of(element)} refers to the local_id {local_id}, which no item has"
                    )
                return link
            case "null_value":
                return None
            case other:
                self._account.unmapped[other] += 1
        return None


def _block_at(path: tuple[str, ...], blocks: dict[tuple[str, ...], Product], line: int) -> Product:
    for length in range(1, len(path) + 1):
        if path[:length] not in blocks:
            blocks[path[:length]] = block = Product(line)
            blocks[path[: length - 1]].values.append(Given(path[length - 1], block, line))
    return blocks[path]
