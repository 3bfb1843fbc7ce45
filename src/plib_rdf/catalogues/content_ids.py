"""The stand-in id of a product that has none. It is a hash of the content, and becomes part of an IRI.

Users have stored these IRIs, so the text that is hashed is fixed. A field that is added to a record must
stay out of it, and so must the place of the product in its file.
"""

import hashlib

from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.products import Given, Levels, Link, Members, Product, Text

_HASHED_FIELDS: dict[type, tuple[str, ...]] = {
    Product: ("classes", "values", "id", "issuer", "names", "classifications", "faults"),
    Given: ("property", "value", "name", "conditions", "qualifiers"),
    Text: ("text", "declared", "language", "unit", "term"),
    Levels: ("numbers",),
    Members: ("values", "is_collection", "entities"),
    Link: ("id", "issuer"),
    Irdi: ("supplier", "code", "version", "space"),
}
_ESCAPES = {"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"}
_HEX_DIGITS = 16


def content_id(product: Product) -> str:
    return hashlib.sha256(_spelt(product).encode()).hexdigest()[:_HEX_DIGITS]


def _spelt(part: object) -> str:
    """The text that is hashed. Records, mappings and sequences are all written as `[first, second]`."""
    if part is None:
        return "None"
    if isinstance(part, bool):
        return "True" if part else "False"
    if isinstance(part, str):
        # A decimal comma does not make another product.
        return _quoted(part.replace(",", "."))
    if isinstance(part, dict):
        members = sorted(part.items())
    elif isinstance(part, list | tuple):
        members = list(part)
    else:
        members = [getattr(part, name) for name in _HASHED_FIELDS[type(part)]]
    return f"[{', '.join(map(_spelt, members))}]"


def _quoted(text: str) -> str:
    quote = '"' if "'" in text and '"' not in text else "'"
    if text.isprintable() and quote not in text and "\\" not in text:
        return quote + text + quote
    return quote + "".join(_escaped(character, quote) for character in text) + quote


def _escaped(character: str, quote: str) -> str:
    if character == quote:
        return "\\" + quote
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character.isprintable():
        return character
    code = ord(character)
    if code <= 0xFF:
        return f"\\x{code:02x}"
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
