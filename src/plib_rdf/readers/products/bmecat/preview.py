"""What must be known of a BMEcat file before its first product is handed on."""

import re
from dataclasses import dataclass, field

from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.model.numbers import decimal_marks_in
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.products.bmecat.header import Header
from plib_rdf.readers.products.bmecat.templates import SYSTEMS, system_of
from plib_rdf.readers.walking import Node, of_element, of_row
from plib_rdf.readers.xml import Element, comes_after, line_of, local, pieces

# T_NEW_PRODUCTDATA is ETIM's catalogue without prices.
TRANSACTIONS = ("T_NEW_CATALOG", "T_NEW_PRODUCTDATA", "T_UPDATE_PRODUCTS", "T_UPDATE_PRICES")
_SNIFFED_PRODUCTS = 1000
_SNIFFED_VALUES = 20_000
# A number with at most a unit after it. The numbers in a sentence say nothing of those that stand alone.
_QUANTITY = re.compile(r"[+-]?[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?(?: ?[^\s0-9.,]\S{0,7})?")
_PRODUCT_END = re.compile(r"(?:PRODUCT|ARTICLE)\s*>")
# It starts with a plain text, which makes the search through a large file fast.
_SYSTEM_END = re.compile(r"_SYSTEM(?<=(?:ICATION|FEATURE)_SYSTEM)\s*>")


@dataclass
class Preview:
    header: Header = field(default_factory=lambda: Header(Node("HEADER", 1)))
    # The start tag of the transaction.
    opening: Node | None = None
    systems: list[FeatureSystem] = field(default_factory=list)
    shows_commas: bool = False


def preview_of(file: InputFile) -> Preview:
    """The file is parsed beyond its first products only if a system stands after a product."""
    preview, products, values = Preview(), 0, 0
    has_late_system = comes_after(file, _PRODUCT_END, _SYSTEM_END)

    def is_piece(element: Element, _: int) -> bool:
        if local(element) in TRANSACTIONS and preview.opening is None:
            preview.opening = start_tag(element)
        return local(element) not in ("BMECAT", *TRANSACTIONS)

    for piece in pieces(file, is_piece, Account(file.name).notice):
        name = local(piece)
        if name == "HEADER" and preview.opening is None:
            preview.header = Header(of_element(piece))
        elif name in SYSTEMS:
            preview.systems.append(system_of(of_element(piece)))
        elif products >= _SNIFFED_PRODUCTS or values >= _SNIFFED_VALUES:
            if not has_late_system:
                break
        elif name in ("PRODUCT", "ARTICLE"):
            texts = [(value.text or "").strip() for value in piece.iter("{*}FVALUE")]
            preview.shows_commas |= any(map(_has_decimal_comma, texts))
            products, values = products + 1, values + len(texts)
    return preview


def start_tag(element: Element) -> Node:
    """The attributes of an element whose content is still to come, apart from those of XML Schema."""
    attributes = ((str(name), str(value)) for name, value in element.items())
    own = ((f"@{name.rpartition('}')[2]}", value) for name, value in attributes if "XMLSchema" not in name)
    return of_row(local(element), line_of(element), own)


def _has_decimal_comma(text: str) -> bool:
    return "," in text and bool(_QUANTITY.fullmatch(text)) and "," in decimal_marks_in(text)
