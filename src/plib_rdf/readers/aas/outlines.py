"""The structure of a filled submodel, for its template to judge."""

from plib_rdf.model.submodels import LIST, PROPERTY, Element
from plib_rdf.readers.aas import lookup
from plib_rdf.readers.aas.submodel_tree import SubmodelElement, kind_named, value_type_in


def outline_of(submodel: SubmodelElement) -> Element:
    """Nothing is taken, since an outline is stored only if its template is loaded."""
    outline = _element(submodel)
    if administration := lookup.first(submodel.node, "administration"):
        outline.template_id = lookup.peek(administration, "templateId") or None
    return outline


def _element(element: SubmodelElement) -> Element:
    node = element.node
    found = Element(element.kind, node.line, element.id_short, element.written_id, element.supplemental_ids)
    if element.children:
        found.children = [_element(child) for child in element.children]
    else:
        found.values = _values(element)
    if element.kind in (PROPERTY, "Range"):
        found.value_type = value_type_in(element.value_type_node())
    elif element.kind == LIST and (member_kind := element.peek("typevaluelistelement")):
        found.member_kind = kind_named(member_kind)
    return found


def _values(element: SubmodelElement) -> tuple[str, ...]:
    if element.kind == PROPERTY:
        if value := element.peek("value"):
            return (value,)
        return _value_id(element) or (("",) if element.has("value") else ())
    if element.kind == "Range":
        return tuple(filter(None, (element.peek("min"), element.peek("max")))) or ("",)
    if element.kind == "MultiLanguageProperty":
        strings = lookup.language_strings(element.node, "value")
        texts = [lookup.peek(string, "text") or string.raw.strip() for string in strings]
        return tuple(filter(None, texts)) or _value_id(element) or ("",)
    return (element.peek("value"),) if element.kind == "File" else ()


def _value_id(element: SubmodelElement) -> tuple[str, ...]:
    return tuple(key.raw.strip() for key in lookup.keys(element.first("valueid"))[:1])
