"""The one form of a concept description, to which those of all versions are brought."""

from dataclasses import dataclass, field
from typing import TypeAlias

from plib_rdf.readers.aas.tree import Node

# Pairs of language and text. The language is None where the version has none, as in the short name of V1.
Texts: TypeAlias = tuple[tuple[str | None, str], ...]
# The values of the keys of a reference.
Keys: TypeAlias = tuple[str, ...]

LEVELS = ("min", "nom", "typ", "max")
_CONTENT = "DataSpecificationIec61360"
_TRUE, _FALSE = ("true", "1"), ("false", "0")
_LANGUAGE_STRINGS = (
    "langString",
    "langStringNameType",
    "langStringTextType",
    "langStringPreferredNameTypeIec61360",
    "langStringShortNameTypeIec61360",
    "langStringDefinitionTypeIec61360",
)


@dataclass(frozen=True)
class Choice:
    value: str | None
    id: Keys
    line: int = field(compare=False)


@dataclass(frozen=True)
class Specification:
    """The IEC 61360 content of a description."""

    template: Keys = ()
    preferred_name: Texts = ()
    short_name: Texts = ()
    definition: Texts = ()
    source: Texts = ()
    symbol: str | None = None
    unit: str | None = None
    unit_id: Keys = ()
    data_type: str | None = None
    value_format: str | None = None
    levels: tuple[str, ...] = ()
    choices: tuple[Choice, ...] = ()
    value: str | None = None
    value_id: Keys = ()
    line: int = field(compare=False, kw_only=True)


@dataclass(frozen=True)
class Description:
    id: str
    id_short: str | None
    category: str | None
    display_name: Texts
    description: Texts
    version: str | None
    revision: str | None
    creator: Keys
    template_id: str | None
    is_case_of: Keys
    specifications: tuple[Specification, ...]
    is_before_v3: bool
    line: int = field(compare=False)


def description_of(node: Node) -> Description:
    node.ignore("modelType")
    administration = node.first("administration") or Node("", node.line)
    identification = node.first("identification") or Node("", node.line)
    identification.ignore("idType")
    id = node.value("id") or identification.own_text() or identification.value("id")
    cases = node.members(("isCaseOf", "conceptDefinitionRef"), "reference")
    embedded = node.members(
        ("embeddedDataSpecifications", "embeddedDataSpecification"), "embeddedDataSpecification"
    )
    is_v3 = not node.has("identification")
    return Description(
        id=id or "",
        id_short=node.value("idShort"),
        category=node.value("category"),
        display_name=_texts(node, "displayName"),
        description=_texts(node, "description", "descriptions"),
        version=administration.value("version"),
        revision=administration.value("revision"),
        creator=_keys(administration.first("creator")),
        template_id=administration.value("templateId"),
        is_case_of=tuple(key for case in cases for key in _keys(case)),
        specifications=tuple(filter(None, (_specification(each, is_v3) for each in embedded))),
        is_before_v3=not is_v3,
        line=node.line,
    )


def _specification(embedded: Node, is_v3: bool) -> Specification | None:
    content = _iec_61360_content(embedded)
    if content is None:
        embedded.is_used = False
        return None
    # Earlier versions write every element, set or not. In V3 an empty value is still a value.
    has_value = is_v3 and content.has("value")
    return Specification(
        template=_keys(embedded.first("dataSpecification", "hasDataSpecification")),
        preferred_name=_texts(content, "preferredName"),
        short_name=_texts(content, "shortName"),
        definition=_texts(content, "definition"),
        source=_texts(content, "sourceOfDefinition"),
        symbol=content.value("symbol"),
        unit=content.value("unit"),
        unit_id=_keys(content.first("unitId")),
        data_type=content.value("dataType"),
        value_format=content.value("valueFormat"),
        levels=_levels(content),
        choices=_choices(content.first("valueList")),
        value=content.value("value") or ("" if has_value else None),
        value_id=_keys(content.first("valueId")),
        line=content.line,
    )


def _iec_61360_content(embedded: Node) -> Node | None:
    """The IEC 61360 content, if any. It is told by its form, since files often name the wrong template."""
    content = next(iter(embedded.all("dataSpecificationContent")), None)
    if content is None:
        return None
    if wrapped := content.all(_CONTENT):
        return wrapped[0]
    if model_type := content.first("modelType"):
        name = model_type.own_text() or model_type.value("name") or ""
        return content if name.lower() == _CONTENT.lower() else None
    # Before V3, JSON gives no type. Only the template for units shares an attribute with this one.
    names = {child.name for child in content.children}
    return (
        content if names & {"preferredName", "definition", "dataType"} and "unitName" not in names else None
    )


def _texts(owner: Node, *names: str) -> Texts:
    found: list[tuple[str | None, str]] = []
    for member in owner.members(names, *_LANGUAGE_STRINGS):
        languages = member.all("language", "lang")
        if text := member.value("text") or member.own_text():
            found.append((languages[0].text.strip() if languages else None, text))
    return tuple(found)


def _keys(reference: Node | None) -> Keys:
    if reference is None:
        return ()
    reference.ignore("type")
    values = [reference.own_text()]
    for key in reference.members(("keys",), "key"):
        key.ignore("type", "local", "idType", "index")
        values.append(key.value("value") or key.own_text())
    return tuple(value for value in values if value)


def _levels(content: Node) -> tuple[str, ...]:
    """The levels that are set. V3 has a truth value for each level, and V2 lists their names."""
    written: list[str] = []
    for level_type in content.all("levelType"):
        written += level_type.text.lower().split()
        for flag in level_type.all(*LEVELS):
            truth = flag.text.strip().lower()
            flag.is_used = truth in _TRUE + _FALSE
            if truth in _TRUE:
                written.append(flag.name.lower())
    return (
        *(level for level in LEVELS if level in written),
        *(name for name in written if name not in LEVELS),
    )


def _choices(value_list: Node | None) -> tuple[Choice, ...]:
    if value_list is None:
        return ()
    names = ("valueReferencePairs", "valueReferencePairTypes", "valueReferencePair")
    pairs = [each for each in value_list.members(names, "valueReferencePair") if not each.is_empty()]
    return tuple(Choice(pair.value("value"), _keys(pair.first("valueId")), pair.line) for pair in pairs)
