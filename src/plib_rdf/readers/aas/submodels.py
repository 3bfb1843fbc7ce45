"""Each submodel that is no template describes one product."""

import re
from collections.abc import Iterator

from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import Declared, Given, Levels, Members, Product, Text, Written
from plib_rdf.readers.aas.identifiers import FREE_SUPPLIER, irdi_of, spelt_kind
from plib_rdf.readers.aas.tree import Node

_DECLARED: dict[str, Declared] = {
    **dict.fromkeys("int integer long short byte nonnegativeinteger positiveinteger".split(), "integer"),
    **dict.fromkeys("unsignedint unsignedlong unsignedshort unsignedbyte".split(), "integer"),
    **dict.fromkeys(("double", "float", "decimal"), "real"),
    "boolean": "boolean", "string": "string", "anyuri": "uri", "date": "date", "time": "time",
    "datetime": "dateTime",
}  # fmt: skip
_GROUPS = ("submodelelementcollection", "entity")
_PROPERTY_AND_CLASS = re.compile(r"(.+#[0-9]+)(?:[~*][0-9]+)?/(.+?#[0-9]+)(?:[~*][0-9]+)?")


def is_template(submodel: Node) -> bool:
    return (submodel.value("kind") or "").lower() in ("template", "type")


def submodel_products(submodels: list[Node], account: Account) -> Iterator[Product]:
    for submodel in submodels:
        old = submodel.first("identification")
        id = (old.own_text() or old.value("id")) if old else submodel.value("id")
        product = Product(submodel.line, id=id, issuer=FREE_SUPPLIER)
        if semantic_ids := _keys(submodel, "semanticId"):
            product.classes.append(_cited(semantic_ids[0]))
        if name := submodel.value("idShort"):
            product.names.append((name, None))
        product.values = _givens(_elements(submodel, "submodelElements"), account)
        yield product


def _cited(id: str) -> Irdi:
    return irdi_of(re.sub(r"(#[0-9]+)[~*][0-9]+$", r"\1", id)) or Irdi(FREE_SUPPLIER, id)


def _keys(node: Node, name: str) -> list[str]:
    keys = (key for reference in node.all(name) for key in reference.members(("keys",), "key"))
    return [text for key in keys if (text := key.own_text() or key.value("value"))]


def _elements(holder: Node, *lists: str) -> list[tuple[str, Node]]:
    """The submodel elements in the named lists, each with its kind.

    JSON names the kind in modelType, and XML in a tag, which before V3 has a wrapper.
    """
    found = []
    for member in holder.all(*lists):
        if model_type := member.first("modelType"):
            found.append(((model_type.own_text() or model_type.value("name") or "").lower(), member))
        else:
            children = (
                each.children if each.name == "submodelElement" else [each] for each in member.children
            )
            found += [(child.name.lower(), child) for group in children for child in group]
    return found


def _givens(elements: list[tuple[str, Node]], account: Account) -> list[Given]:
    givens = []
    for kind, element in elements:
        id = next(iter(_keys(element, "semanticId")), None)
        id = None if id and "SemanticIdNotAvailable" in id else id
        if id is None and kind not in (*_GROUPS, "submodelelementlist"):
            account.skipped["element without semantic id"] += 1
            if element.first("value"):
                account.unchecked += 1
        elif value := _value(kind, element, account):
            givens += _attached(id, value, element)
    return givens


def _attached(id: str | None, value: Written, element: Node) -> list[Given]:
    qualifiers = tuple(
        (type, qualifier.value("value", "qualifierValue") or "")
        for qualifier in element.members(("qualifiers", "qualifier"), "qualifier", "qualifiers")
        if (type := qualifier.value("type", "qualifierType"))
    )
    if id and (both := _PROPERTY_AND_CLASS.fullmatch(id)) and irdi_of(both[1]):
        id = both[1]
    if isinstance(value, Product) and (id is None or spelt_kind(id) == "C"):
        return [Given(None, value, element.line)]
    # A list without a meaning of its own has only its idShort to go by.
    cited = _cited(id or element.value("idShort") or "list")
    return [Given(cited, value, element.line, element.value("idShort"), qualifiers=qualifiers)]


def _value(kind: str, element: Node, account: Account) -> Written | None:
    value: Written | None
    if kind in _GROUPS:
        return _block(element, account)
    if kind == "submodelelementlist":
        members = [_value(member_kind, node, account) for member_kind, node in _elements(element, "value")]
        return Members([each for each in members if each], is_collection=True)
    if kind == "property":
        value = _text(element, "value", _keys(element, "valueId"))
    elif kind == "range":
        ends = {level: text for level in ("min", "max") if (text := _text(element, level, []))}
        value = Levels({**ends}) if ends else None
    elif kind == "multilanguageproperty":
        texts = list(_translations(element))
        value = Members([*texts]) if texts else None
    elif kind == "file":
        value = Text(path, "uri") if (path := element.value("value")) else None
    elif kind == "referenceelement":
        value = Text(" / ".join(keys), "string") if (keys := _keys(element, "value")) else None
    else:
        account.skipped[f"{kind or 'unknown'} element"] += 1
        return None
    if value is None:
        account.skipped["element without value"] += 1
    return value


def _block(element: Node, account: Account) -> Product:
    block = Product(element.line, values=_givens(_elements(element, "value", "statements"), account))
    if name := element.value("idShort"):
        block.names.append((name, None))
    if semantic_ids := _keys(element, "semanticId"):
        both = _PROPERTY_AND_CLASS.fullmatch(semantic_ids[0])
        class_id = both[2] if both else semantic_ids[0]
        if spelt_kind(class_id) == "C":
            block.classes.append(_cited(class_id))
    return block


def _text(element: Node, name: str, terms: list[str]) -> Text | None:
    value_type = element.first("valueType")
    # V1 wraps the name of the type twice.
    while value_type and value_type.children:
        value_type = value_type.children[0]
    declared = _DECLARED.get(value_type.text.strip().lower().rpartition(":")[2]) if value_type else None
    text, term = element.value(name), next(iter(terms), None)
    return Text(text or "", declared, term=term) if text or term else None


def _translations(element: Node) -> Iterator[Text]:
    for translation in element.members(("value",), "langStringTextType", "langString"):
        language = translation.value("language", "lang")
        if text := translation.own_text() or translation.value("text"):
            yield Text(text, "string", language_tag(language)[0] if language else None)
