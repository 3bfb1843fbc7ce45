"""Sorts what was not read of a submodel: what bears on the product is reported, and the rest only named."""

import re
from collections.abc import Iterable
from functools import lru_cache

from plib_rdf.model.accounts import Account
from plib_rdf.readers.aas import lookup
from plib_rdf.readers.walking import Node

# What is written for people or for tools, and leaves the meaning of a value as it is.
_HARMLESS = frozenset(
    """
    description descriptions displayname idshort category administration extensions kind parent
    contenttype mimetype valuetype entitytype xsi:type
    orderrelevant ordered allowduplicates semanticidlistelement typevaluelistelement valuetypelistelement
    supplementalsemanticids referredsemanticid
    embeddeddataspecifications embeddeddataspecification dataspecification dataspecifications
    hasdataspecification
    """.split()
)
_VALUES = ("value", "min", "max")
QUALIFIERS = ("qualifiers", "qualifier")
# The qualifiers by which a template says how to fill it in. Files that are made from one often keep them.
_OF_TEMPLATES = re.compile(
    r"SMT/|Multiplicity|Cardinality|ExampleValue|Form[A-Z]|Preset|Editor", re.IGNORECASE
)


def qualifiers_of(owner: Node) -> list[Node]:
    return lookup.members(owner, QUALIFIERS, *QUALIFIERS)


def lose_value(account: Account, name: str, line: int) -> None:
    account.pass_over(name, line, True)
    account.unchecked += 1


def account_for(account: Account, kind: str, parts: Iterable[Node], harmless: tuple[str, ...] = ()) -> None:
    """Name what is left of the parts of one element. `harmless` adds to those that are always so."""
    for part in parts:
        if part.is_all_taken():
            continue
        name = part.name.lower().removeprefix("@")
        for left in part.left_over((kind,)):
            if name in _VALUES and len(left.path) == 2:
                lose_value(account, left.name, left.line)
            elif name in QUALIFIERS:
                account.pass_over(left.name, left.line, _has_lost_qualifier(part))
            else:
                account.pass_over(left.name, left.line, name not in harmless and _bears(left.path))


@lru_cache(maxsize=1024)
def _bears(path: tuple[str, ...]) -> bool:
    return _HARMLESS.isdisjoint(step.lower().removeprefix("@") for step in path[1:])


def _has_lost_qualifier(part: Node) -> bool:
    """Whether a qualifier that says something about the value has lost its type or its own value."""
    for qualifier in lookup.children(part, *QUALIFIERS) or [part]:
        type = lookup.first(qualifier, "type", "qualifierType")
        value = lookup.first(qualifier, "value", "qualifierValue") or lookup.first(qualifier, "valueId")
        is_of_template = lookup.peek(qualifier, "kind") == "TemplateQualifier" or bool(
            type and _OF_TEMPLATES.match(type.raw.strip())
        )
        if value and not value.is_taken and not is_of_template:
            return True
    return False
