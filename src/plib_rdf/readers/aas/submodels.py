"""Each submodel that is no template describes one product."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import quote

from plib_rdf.model.accounts import Account
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import Declared, Given, Levels, Members, Product, Text, Written, texts_in
from plib_rdf.model.semantic_ids import FREE_SUPPLIER, kind_of, meaning_of
from plib_rdf.model.submodels import BLOCK_KINDS, ENTITY, LIST, PROPERTY
from plib_rdf.readers.aas import lookup, losses, technical_data
from plib_rdf.readers.aas.descriptions import Description
from plib_rdf.readers.aas.outlines import outline_of
from plib_rdf.readers.aas.own_descriptions import OwnDescriptions
from plib_rdf.readers.aas.stated_units import apply_units
from plib_rdf.readers.aas.submodel_tree import (
    DATA_KINDS,
    KINDS_WITHOUT_VALUES,
    SubmodelElement,
    ids_of,
)
from plib_rdf.readers.walking import Node

_DECLARED: dict[str, Declared] = {
    **dict.fromkeys("int integer long short byte nonnegativeinteger positiveinteger".split(), "integer"),
    **dict.fromkeys("unsignedint unsignedlong unsignedshort unsignedbyte".split(), "integer"),
    **dict.fromkeys(("negativeinteger", "nonpositiveinteger"), "integer"),
    **dict.fromkeys(("double", "float", "decimal"), "real"),
    "boolean": "boolean", "string": "string", "anyuri": "uri", "date": "date", "time": "time",
    "datetime": "dateTime",
}  # fmt: skip
# Their digits are no number. They stay texts, and the type is named as not mapped.
_BINARY = ("hexbinary", "base64binary")
_NOT_IN_A_URI = re.compile(r'[\s\\<>"{}|^`]|%(?![0-9A-Fa-f]{2})')


class SubmodelReader:
    def __init__(self, descriptions: Sequence[Description], account: Account) -> None:
        self._account, self._descriptions = account, OwnDescriptions(descriptions)
        self._class_ids: dict[SubmodelElement, tuple[str, ...]] = {}
        self._has_id = False

    def product(self, node: Node) -> Product:
        submodel = SubmodelElement("submodel", node)
        product = Product(node.line, id=lookup.identifier(node), issuer=FREE_SUPPLIER)
        self._has_id, self._class_ids = product.id is not None, technical_data.class_ids(submodel)
        if submodel.semantic_id:
            meaning = meaning_of(submodel.semantic_id, True)
            product.classes.append(meaning.block_class or meaning.concept)
        product.outline = outline_of(submodel)
        self._fill(product, submodel)
        submodel.put_back_supplemental_ids()
        self._account_for(submodel)
        return product

    def _fill(self, product: Product, holder: SubmodelElement) -> None:
        if name := holder.take("idshort"):
            product.names.append((name, None))
        product.product_class_ids = self._class_ids.get(holder, ())
        for element in holder.children:
            if element.kind == LIST:
                product.values += self._list_givens(element)
            elif not _property_id(element) and element.kind not in BLOCK_KINDS:
                self._skip(element, "element without semantic id", f"{element.name} without semanticId")
            elif value := self._value(element):
                product.values.append(self._given(element, _property_id(element), value))
                self._account_for(element)

    def _value(self, element: SubmodelElement) -> Written | None:
        """The value of an element. One that gives none is counted as skipped, with all that it holds."""
        if element.kind in BLOCK_KINDS:
            return self._block(element)
        if element.kind == LIST:
            return Members([value for _, value in self._members(element)], is_collection=True)
        if element.kind not in DATA_KINDS:
            self._skip(element, f"{element.name.lower()} element", element.name)
            return None
        value = self._data(element)
        if value is None:
            self._skip(element, "element without value", f"{element.name}/value")
            return None
        self._explain(element, (element.semantic_id, *element.supplemental_ids), value)
        return value

    def _explain(self, element: SubmodelElement, ids: tuple[str | None, ...], value: Written) -> None:
        """Add what this file says of the units and terms of a value, whatever else will be loaded."""
        apply_units(element, ids, value, self._descriptions)
        for text in texts_in(value):
            if text.term and text.term_code is None:
                text.term_code = self._descriptions.code_of(text.term, ids)

    def _data(self, element: SubmodelElement) -> Written | None:
        node = element.node
        if element.kind == PROPERTY:
            return _text(element, "value", _value_id(element))
        if element.kind == "Range":
            ends = {level: text for level in ("min", "max") if (text := _text(element, level, None))}
            return Levels({**ends}) if ends else None
        if element.kind == "MultiLanguageProperty":
            term = _value_id(element)
            texts = [
                Text(text, "string", language_tag(language)[0] if language else None, term=term)
                for language, text in lookup.translations(node, "value")
            ]
            if texts:
                return Members([*texts])
            return Text("", term=term) if term else None
        if element.kind == "File":
            path = element.take("value")
            return self._file(path) if path else None
        keys = lookup.take_keys(element.first("value"))
        return Text(" / ".join(keys), "string") if keys else None

    def _file(self, path: str) -> Text:
        """A path that is no URI is escaped for a property that takes one, and a text for any other.

        A product without an id is named by a hash of its texts, so these must stay as they are.
        """
        escaped = _NOT_IN_A_URI.sub(lambda match: quote(match[0]), path)
        if escaped == path or not self._has_id:
            return Text(path, "uri")
        return Text(escaped, "string", shown=path)

    def _block(self, element: SubmodelElement) -> Product:
        block = Product(element.node.line)
        self._fill(block, element)
        _take_class(block, element.semantic_id)
        if element.kind == ENTITY and (asset := element.take("globalassetid")):
            block.facts.append(("globalAssetId", asset, None))
        return block

    def _members(self, holder: SubmodelElement) -> Iterator[tuple[str | None, Written]]:
        """Each value of a list, with the id that it has if it is a plain value."""
        common_id = _member_id(holder)
        for element in holder.children:
            if value := self._value(element):
                id = _property_id(element) or common_id
                if isinstance(value, Product):
                    _take_class(value, id)
                    if element.id_node and not value.classes and id != holder.semantic_id:
                        element.id_node.put_back()
                if element.semantic_id or isinstance(value, Product):
                    element.put_back_supplemental_ids()
                self._explain(holder, (id, holder.semantic_id, *holder.supplemental_ids), value)
                yield None if isinstance(value, Product) else id, value
                self._account_for(element, "semanticid")

    def _list_givens(self, holder: SubmodelElement) -> list[Given]:
        """One collection, unless the members say that they are values of different properties."""
        by_id: dict[str | None, Members] = {}
        for id, value in self._members(holder):
            own_id = None if id == holder.semantic_id else id
            by_id.setdefault(own_id, Members([], is_collection=True)).values.append(value)
        givens = []
        for id, members in (by_id or {None: Members([], is_collection=True)}).items():
            given = self._given(holder, _property_id(holder) or id or _member_id(holder), members)
            given.member_id = id
            givens.append(given)
        self._account_for(holder)
        return givens

    def _given(self, element: SubmodelElement, id: str | None, value: Written) -> Given:
        node = element.node
        concept = meaning_of(id, isinstance(value, Product) or element.kind == LIST).concept if id else None
        if isinstance(value, Product) and (concept is None or kind_of(concept) == "C"):
            element.put_back_supplemental_ids()
            return Given(None, value, node.line)
        name = element.take("idshort")
        return Given(
            # A list without a meaning of its own has only its idShort to go by.
            concept or meaning_of(name or "list").concept,
            value,
            node.line,
            name,
            qualifiers=tuple(_qualifiers(node)) if element.has(*losses.QUALIFIERS) else (),
            supplemental_ids=tuple(other for other in element.supplemental_ids if other != id),
        )

    def _skip(self, element: SubmodelElement, count_as: str, name: str) -> None:
        self._account.skipped[count_as] += 1
        if _holds_value(element):
            losses.lose_value(self._account, name, element.node.line)

    def _account_for(self, element: SubmodelElement, *harmless: str) -> None:
        """Name what is left of an element that was read. The elements within it answer for themselves."""
        node, lists = element.node, set(element.lists)
        if model_type := element.first("modeltype"):
            model_type.dismiss()
        if (kind := element.first("kind")) and kind.raw.strip().lower() == "instance":
            kind.take()
        if element.kind in (PROPERTY, "MultiLanguageProperty"):
            harmless += ("valueid",)  # What is left of it is one more name of the value that was read.
        parts = [part for part in node.children if part not in lists]
        if node.raw:
            parts.append(Node("text", node.line, node.raw))
        losses.account_for(self._account, element.name, parts, harmless)


def _property_id(element: SubmodelElement) -> str | None:
    if element.semantic_id or element.kind in BLOCK_KINDS:
        return element.semantic_id
    return next(iter(element.supplemental_ids), None)


def _member_id(holder: SubmodelElement) -> str | None:
    reference = holder.first("semanticidlistelement")
    ids = ids_of(reference)
    if reference:
        # It is stored only as the property or class of a member, and the account names it either way.
        reference.put_back()
    return next(iter(ids), None)


def _value_id(element: SubmodelElement) -> str | None:
    return next(iter(lookup.take_keys(element.first("valueid"), 1)), None)


def _take_class(block: Product, id: str | None) -> None:
    if id and not block.classes and (block_class := meaning_of(id, True).block_class):
        block.classes.append(block_class)


def _qualifiers(element: Node) -> Iterator[tuple[str, str]]:
    for qualifier in losses.qualifiers_of(element):
        if type := lookup.text(qualifier, "type", "qualifierType"):
            lookup.dismiss(qualifier, "modelType")
            yield type, lookup.text(qualifier, "value", "qualifierValue") or ""


def _text(element: SubmodelElement, name: str, term: str | None) -> Text | None:
    value_type = element.value_type_node()
    type_name = value_type.raw.strip().lower().rpartition(":")[2] if value_type else ""
    declared = _DECLARED.get(type_name)
    if value_type and declared:
        value_type.take()
    elif type_name in _BINARY:
        declared = "string"
    text = element.take(name)
    return Text(text or "", declared, term=term) if text or term else None


def _holds_value(element: SubmodelElement) -> bool:
    """Whether an element that is not read has a value. One of an unknown kind is taken to have one."""
    node = element.node
    if element.kind in KINDS_WITHOUT_VALUES:
        return any(_holds_value(annotation) for annotation in element.children)
    if element.kind not in (*DATA_KINDS, "Blob"):
        return not node.is_empty()
    values = lookup.children(node, "value", "valueId", "min", "max")
    return bool(node.raw.strip()) or any(map(_says_something, values))


def _says_something(part: Node) -> bool:
    """Editors leave the language of an empty text, and the types of an empty reference."""
    if part.name.lower().removeprefix("@") in ("language", "lang", "type", "local", "idtype", "index"):
        return False
    return bool(part.raw.strip()) or any(map(_says_something, part.children))
