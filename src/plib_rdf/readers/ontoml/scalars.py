"""Numbers, booleans, languages and references as OntoML writes them."""

import math
import re

from plib_rdf.readers.walking import Node

_INTEGER = re.compile(r"[+-]?[0-9]{1,400}")
_REAL = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


def number(text: str) -> int | float | str:
    """The number that a text spells. Any other text is returned as it is, for the rules to report."""
    if _INTEGER.fullmatch(text):
        return int(text)
    return float(text) if _REAL.fullmatch(text) and math.isfinite(float(text)) else text


def boolean(text: str) -> bool | str:
    return _BOOLEANS.get(text.lower(), text)


def elements(node: Node) -> list[Node]:
    """The children that are not attributes."""
    return [child for child in node.children if not child.name.startswith("@")]


def reference_text(node: Node) -> str:
    """Take the identifier in an attribute such as `class_ref`."""
    for child in node.children:
        if child.name.startswith("@") and child.name.endswith("_ref"):
            return child.take()
    return ""


def language_of(node: Node, prefix: str = "@") -> str:
    """Take the language and its country. OntoML has them as attributes, and ISO 29002 as elements."""
    language = node.text(f"{prefix}language_code")
    return f"{language} {node.text(f'{prefix}country_code') or ''}".strip() if language else ""
