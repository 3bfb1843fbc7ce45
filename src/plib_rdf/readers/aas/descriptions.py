"""The one form of a concept description, to which those of all versions are brought."""

from dataclasses import dataclass, field
from typing import TypeAlias

from plib_rdf.readers.aas import lookup
from plib_rdf.readers.walking import Node

# Pairs of language and text. The language is None where the version has none, as in the short name of V1.
Texts: TypeAlias = tuple[tuple[str | None, str], ...]
# The values of the keys of a reference.
Keys: TypeAlias = tuple[str, ...]

LEVELS = ("min", "nom", "typ", "max")
_CONTENT = "DataSpecificationIec61360"
_TRUE, _FALSE = ("true", "1"), ("false", "0")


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
    lookup.dismiss(node, "modelType")
    administration = lookup.first(node, "administration") or Node("", node.line)
    cases = lookup.members(node, ("isCaseOf", "conceptDefinitionRef"), "reference")
    is_v3 = not node.all("identification")
    return Description(
        id=lookup.identifier(node) or "",
        id_short=lookup.text(node, "idShort"),
        category=lookup.text(node, "category"),
        display_name=_texts(node, "displayName"),
        description=_texts(node, "description", "descriptions"),
        version=lookup.text(administration, "version"),
        revision=lookup.text(administration, "revision"),
        creator=_keys(administration, "creator"),
        template_id=lookup.text(administration, "templateId"),
        is_case_of=tuple(key for case in cases for key in lookup.take_keys(case)),
        specifications=tuple(
            _specification(embedded, content, is_v3) for embedded, content in iec_61360_contents(node)
        ),
        is_before_v3=not is_v3,
        line=node.line,
    )


def iec_61360_contents(owner: Node) -> list[tuple[Node, Node]]:
    """Each embedded data specification that has IEC 61360 content, and that content. Nothing is taken."""
    names = ("embeddedDataSpecifications", "embeddedDataSpecification")
    found = ((each, _iec_61360_content(each)) for each in lookup.members(owner, names, names[1]))
    return [(embedded, content) for embedded, content in found if content]


def _specification(embedded: Node, content: Node, is_v3: bool) -> Specification:
    lookup.dismiss(content, "modelType")
    # Earlier versions write every element, set or not. In V3 an empty value is still a value.
    has_value = is_v3 and bool(content.all("value"))
    return Specification(
        template=_keys(embedded, "dataSpecification", "hasDataSpecification"),
        preferred_name=_texts(content, "preferredName"),
        short_name=_texts(content, "shortName"),
        definition=_texts(content, "definition"),
        source=_texts(content, "sourceOfDefinition"),
        symbol=lookup.text(content, "symbol"),
        unit=lookup.text(content, "unit"),
        unit_id=_keys(content, "unitId"),
        data_type=lookup.text(content, "dataType"),
        value_format=lookup.text(content, "valueFormat"),
        levels=_levels(content),
        choices=_choices(lookup.first(content, "valueList")),
        value=lookup.text(content, "value") or ("" if has_value else None),
        value_id=_keys(content, "valueId"),
        line=content.line,
    )


def _iec_61360_content(embedded: Node) -> Node | None:
    """The IEC 61360 content, if any. It is told by its form, since files often name the wrong template."""
    content = next(iter(lookup.children(embedded, "dataSpecificationContent")), None)
    if content is None:
        return None
    if wrapped := lookup.children(content, _CONTENT):
        return wrapped[0]
    if lookup.first(content, "modelType"):
        return content if lookup.model_type(content).lower() == _CONTENT.lower() else None
    # Before V3, JSON gives no type. Only the template for units shares an attribute with this one.
    names = {child.name for child in content.children}
    return (
        content if names & {"preferredName", "definition", "dataType"} and "unitName" not in names else None
    )


def _texts(owner: Node, *names: str) -> Texts:
    return tuple(lookup.translations(owner, *names))


def _keys(owner: Node, *names: str) -> Keys:
    return lookup.take_keys(lookup.first(owner, *names))


def _levels(content: Node) -> tuple[str, ...]:
    """The levels that are set. V3 has a truth value for each level, and V2 lists their names."""
    written: list[str] = []
    for level_type in lookup.children(content, "levelType"):
        written += level_type.take().lower().split()
        for flag in lookup.children(level_type, *LEVELS):
            if flag.raw.strip().lower() in _TRUE + _FALSE and flag.take().lower() in _TRUE:
                written.append(flag.name.lower().removeprefix("@"))
    return (
        *(level for level in LEVELS if level in written),
        *(name for name in written if name not in LEVELS),
    )


def _choices(value_list: Node | None) -> tuple[Choice, ...]:
    if value_list is None:
        return ()
    names = ("valueReferencePairs", "valueReferencePairTypes", "valueReferencePair")
    pairs = [each for each in lookup.members(value_list, names, "valueReferencePair") if not each.is_empty()]
    return tuple(Choice(lookup.text(pair, "value"), _keys(pair, "valueId"), pair.line) for pair in pairs)
