"""Each submodel that is no template describes one product."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import Declared, Given, Levels, Members, Product, Text, Written, texts_in
from plib_rdf.readers.aas import lookup, losses
from plib_rdf.readers.aas.descriptions import Description, Specification, iec_61360_contents
from plib_rdf.readers.aas.identifiers import FREE_SUPPLIER, irdi_of, spelt_kind
from plib_rdf.readers.walking import Node

_DECLARED: dict[str, Declared] = {
    **dict.fromkeys("int integer long short byte nonnegativeinteger positiveinteger".split(), "integer"),
    **dict.fromkeys("unsignedint unsignedlong unsignedshort unsignedbyte".split(), "integer"),
    **dict.fromkeys(("double", "float", "decimal"), "real"),
    "boolean": "boolean", "string": "string", "anyuri": "uri", "date": "date", "time": "time",
    "datetime": "dateTime",
}  # fmt: skip
_GROUPS = ("submodelelementcollection", "entity")
_LIST = "submodelelementlist"
_DATA_ELEMENTS = ("property", "range", "multilanguageproperty", "file", "referenceelement")
# They say what an asset can do or how its parts are connected, and hold no value of their own.
_WITHOUT_VALUES = (
    "operation", "capability", "event", "basicevent", "basiceventelement", "relationshipelement",
    "annotatedrelationshipelement",
)  # fmt: skip
_PROPERTY_AND_CLASS = re.compile(r"(.+#[0-9]+)(?:[~*][0-9]+)?/(.+?#[0-9]+)(?:[~*][0-9]+)?")
_NOT_IN_A_URI = re.compile(r'[\s\\<>"{}|^`]|%(?![0-9A-Fa-f]{2})')


@dataclass(frozen=True, slots=True)
class _Element:
    # The name of its class as XML writes it, such as `multiLanguageProperty`.
    name: str
    node: Node

    @property
    def kind(self) -> str:
        return self.name.lower()

    @property
    def semantic_id(self) -> str | None:
        """Looking at it takes nothing."""
        keys = lookup.keys(lookup.first(self.node, "semanticId"))
        return keys[0].raw.strip() if keys and "SemanticIdNotAvailable" not in keys[0].raw else None

    def take_semantic_id(self) -> str | None:
        return next(iter(lookup.take_keys(lookup.first(self.node, "semanticId"), 1)), None)

    @property
    def lists(self) -> list[Node]:
        """The parts that hold other elements."""
        if self.kind == "submodel":
            return lookup.children(self.node, "submodelElements")
        if self.kind == "annotatedrelationshipelement":
            return lookup.children(self.node, "annotations", "annotation")
        is_holder = self.kind in (*_GROUPS, _LIST)
        return lookup.children(self.node, "value", "statements") if is_holder else []

    def elements(self) -> Iterator["_Element"]:
        """JSON names the kind of each in modelType, and XML in a tag, which before V3 has a wrapper."""
        for holder in self.lists:
            if lookup.first(holder, "modelType", "idShort", "semanticId") or holder.raw.strip():
                name = lookup.model_type(holder) or "unknown"
                yield _Element(name[0].lower() + name[1:], holder)
                continue
            for member in holder.children:
                is_wrapper = member.name in ("submodelElement", "dataElement")
                for node in member.children if is_wrapper else [member]:
                    yield _Element(node.name, node)


def is_template(submodel: Node) -> bool:
    return lookup.peek(submodel, "kind").lower() in ("template", "type")


def submodel_products(
    submodels: list[Node], descriptions: Sequence[Description], account: Account
) -> Iterator[Product]:
    reader = _Reader(descriptions, account)
    for submodel in submodels:
        yield reader.product(_Element("submodel", submodel))


class _Reader:
    def __init__(self, descriptions: Sequence[Description], account: Account) -> None:
        self._account = account
        self._specifications = {each.id: each.specifications for each in descriptions}
        self._texts_of_terms: dict[str, str] = {}
        self._has_id = False

    def product(self, submodel: _Element) -> Product:
        node = submodel.node
        product = Product(node.line, id=lookup.identifier(node), issuer=FREE_SUPPLIER)
        self._has_id = product.id is not None
        if class_id := submodel.take_semantic_id():
            product.classes.append(_cited(class_id))
        if name := lookup.text(node, "idShort"):
            product.names.append((name, None))
        product.values = self._givens(submodel)
        self._account_for(submodel)
        return product

    def _givens(self, holder: _Element) -> list[Given]:
        givens = []
        for element in holder.elements():
            if element.semantic_id is None and element.kind not in (*_GROUPS, _LIST):
                self._skip(element, "element without semantic id", f"{element.name} without semanticId")
            elif value := self._value(element, element.semantic_id):
                givens.append(_attached(element, value))
                self._account_for(element)
        return givens

    def _value(self, element: _Element, property_id: str | None) -> Written | None:
        """The value of an element. One that gives none is counted as skipped, with all that it holds."""
        if element.kind in _GROUPS:
            return self._block(element)
        if element.kind == _LIST:
            return self._list(element)
        if element.kind not in _DATA_ELEMENTS:
            self._skip(element, f"{element.kind} element", element.name)
            return None
        value = self._data(element)
        if value is None:
            self._skip(element, "element without value", f"{element.name}/value")
            return None
        self._report_own_unit(element, property_id)
        if isinstance(value, Text):
            self._report_second_text(element, value, property_id)
        return value

    def _data(self, element: _Element) -> Written | None:
        node = element.node
        if element.kind == "property":
            terms = lookup.take_keys(lookup.first(node, "valueId"), 1)
            return _text(node, "value", next(iter(terms), None))
        if element.kind == "range":
            ends = {level: text for level in ("min", "max") if (text := _text(node, level, None))}
            return Levels({**ends}) if ends else None
        if element.kind == "multilanguageproperty":
            texts = [
                Text(text, "string", language_tag(language)[0] if language else None)
                for language, text in lookup.translations(node, "value")
            ]
            return Members([*texts]) if texts else None
        if element.kind == "file":
            path = lookup.text(node, "value")
            return self._file(path) if path else None
        keys = lookup.take_keys(lookup.first(node, "value"))
        return Text(" / ".join(keys), "string") if keys else None

    def _file(self, path: str) -> Text:
        """A path that is no URI is escaped for a property that takes one, and a text for any other.

        A product without an id is named by a hash of its texts, so these must stay as they are.
        """
        escaped = _NOT_IN_A_URI.sub(lambda match: quote(match[0]), path)
        if escaped == path or not self._has_id:
            return Text(path, "uri")
        return Text(escaped, "string", shown=path)

    def _block(self, element: _Element) -> Product:
        block = Product(element.node.line, values=self._givens(element))
        if name := lookup.text(element.node, "idShort"):
            block.names.append((name, None))
        if semantic_id := element.semantic_id:
            both = _PROPERTY_AND_CLASS.fullmatch(semantic_id)
            class_id = both[2] if both else semantic_id
            if spelt_kind(class_id) == "C":
                element.take_semantic_id()
                block.classes.append(_cited(class_id))
        return block

    def _list(self, holder: _Element) -> Members:
        members = Members([], is_collection=True)
        for element in holder.elements():
            if value := self._value(element, holder.semantic_id):
                members.values.append(value)
                if element.semantic_id == holder.semantic_id:
                    element.take_semantic_id()
                # The list says what its members are. If it does not, a plain value has lost its property.
                has_meaning = holder.semantic_id or isinstance(value, Product)
                self._account_for(element, *(["semanticid"] if has_meaning else []))
        return members

    def _skip(self, element: _Element, count_as: str, name: str) -> None:
        self._account.skipped[count_as] += 1
        if _holds_value(element):
            losses.lose_value(self._account, name, element.node.line)

    def _account_for(self, element: _Element, *harmless: str) -> None:
        """Name what is left of an element that was read. The elements within it answer for themselves."""
        node, lists = element.node, set(element.lists)
        lookup.dismiss(node, "modelType")
        if lookup.peek(node, "kind").lower() == "instance":
            lookup.text(node, "kind")
        if element.kind in ("property", "multilanguageproperty"):
            harmless += ("valueid",)  # What is left of it is one more name of the value that was read.
        parts = [part for part in node.children if part not in lists]
        losses.account_for(self._account, element.name, [*parts, Node("text", node.line, node.raw)], harmless)

    def _described(self, id: str | None) -> tuple[Specification, ...]:
        return self._specifications.get(id or "", ())

    def _report_own_unit(self, element: _Element, property_id: str | None) -> None:
        """A value is read in the unit of its property, so a unit on the element matters if it is another."""
        described = self._described(property_id)
        for _, content in iec_61360_contents(element.node):
            unit = lookup.peek(content, "unit")
            ids = tuple(key.raw.strip() for key in lookup.keys(lookup.first(content, "unitId")))
            is_same = any(unit == each.unit if unit else ids == each.unit_id for each in described)
            if (unit or ids) and not is_same:
                name = "unit" if unit else "unitId"
                self._account.pass_over(
                    f"{element.name}/embeddedDataSpecifications/{name}", content.line, True
                )

    def _report_second_text(self, element: _Element, value: Text, property_id: str | None) -> None:
        """Values with one valueId become one term with the first text, unless their property has a type."""
        if not (value.term and value.text) or any(each.data_type for each in self._described(property_id)):
            return
        if self._texts_of_terms.setdefault(value.term, value.text) != value.text:
            name = "property/value that differs from an earlier one with its valueId"
            self._account.pass_over(name, element.node.line, True)


def _cited(id: str) -> Irdi:
    return irdi_of(re.sub(r"(#[0-9]+)[~*][0-9]+$", r"\1", id)) or Irdi(FREE_SUPPLIER, id)


def _attached(element: _Element, value: Written) -> Given:
    id, node = element.semantic_id, element.node
    element.take_semantic_id()
    if id and (both := _PROPERTY_AND_CLASS.fullmatch(id)) and irdi_of(both[1]):
        id = both[1]
    if isinstance(value, Product) and (id is None or spelt_kind(id) == "C"):
        return Given(None, value, node.line)
    name = lookup.text(node, "idShort")
    _apply_own_unit(node, value)
    # A list without a meaning of its own has only its idShort to go by.
    return Given(_cited(id or name or "list"), value, node.line, name, qualifiers=tuple(_qualifiers(node)))


def _apply_own_unit(element: Node, value: Written) -> None:
    """The metamodel gives an element no unit, so some tools write one as a qualifier or an extension."""
    numbers = [text for text in texts_in(value) if re.fullmatch(r"[+-]?[0-9][0-9.,eE+-]*", text.text)]
    extensions = lookup.members(element, ("extensions",), "extension")
    for part in (*losses.qualifiers_of(element), *extensions):
        if numbers and lookup.peek(part, "type", "qualifierType", "name").lower() in (
            "unit",
            "uom",
            "einheit",
        ):
            lookup.text(part, "name")
            unit = lookup.peek(part, "value", "qualifierValue")
            for number in numbers:
                number.unit = number.unit or unit or None
            if part in extensions:
                lookup.text(part, "value")


def _qualifiers(element: Node) -> Iterator[tuple[str, str]]:
    for qualifier in losses.qualifiers_of(element):
        if type := lookup.text(qualifier, "type", "qualifierType"):
            lookup.dismiss(qualifier, "modelType")
            yield type, lookup.text(qualifier, "value", "qualifierValue") or ""


def _text(element: Node, name: str, term: str | None) -> Text | None:
    value_type = lookup.first(element, "valueType")
    # V1 wraps the name of the type twice.
    while value_type and value_type.children:
        value_type = value_type.children[0]
    declared = _DECLARED.get(value_type.raw.strip().lower().rpartition(":")[2]) if value_type else None
    if value_type and declared:
        value_type.take()
    text = lookup.text(element, name)
    return Text(text or "", declared, term=term) if text or term else None


def _holds_value(element: _Element) -> bool:
    """Whether an element that is not read has a value. One of an unknown kind is taken to have one."""
    node = element.node
    if element.kind in _WITHOUT_VALUES:
        return any(_holds_value(annotation) for annotation in element.elements())
    if element.kind not in (*_DATA_ELEMENTS, "blob"):
        return not node.is_empty()
    values = lookup.children(node, "value", "valueId", "min", "max")
    return bool(node.raw.strip()) or any(map(_says_something, values))


def _says_something(part: Node) -> bool:
    """Editors leave the language of an empty text, and the types of an empty reference."""
    if part.name.lower().removeprefix("@") in ("language", "lang", "type", "local", "idtype", "index"):
        return False
    return bool(part.raw.strip()) or any(map(_says_something, part.children))
