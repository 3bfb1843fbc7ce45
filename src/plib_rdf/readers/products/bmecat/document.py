"""Goes through a BMEcat file: its header, the templates of its features, and its products."""

import re
from collections.abc import Iterator
from functools import partial

from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Catalogue, Notation, Product, Transaction
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.products.bmecat.header import Header
from plib_rdf.readers.products.bmecat.left_overs import account_for
from plib_rdf.readers.products.bmecat.products import ProductReader
from plib_rdf.readers.products.bmecat.templates import Templates
from plib_rdf.readers.products.bmecat.texts import enter
from plib_rdf.readers.walking import Node, of_element, of_row
from plib_rdf.readers.xml import Element, line_of, local, pieces

# T_NEW_PRODUCTDATA is ETIM's catalogue without prices.
_TRANSACTIONS = ("T_NEW_CATALOG", "T_NEW_PRODUCTDATA", "T_UPDATE_PRODUCTS", "T_UPDATE_PRICES")


def is_bmecat(root_tag: str) -> bool:
    return root_tag.rpartition("}")[2] == "BMECAT"


def bmecat_catalogue(file: InputFile) -> Catalogue:
    header, opening = _start_of(file)
    notation = Notation(has_unit_codes=True, language=header.language)
    return Catalogue(
        file.name, "BMEcat", notation, partial(_products, file), transaction=_transaction(header, opening)
    )


def _start_of(file: InputFile) -> tuple[Header, Node]:
    """The header and the start tag of the transaction. The file is read no further than needed."""
    header, openings = Header(Node("HEADER", 1)), []

    def is_piece(element: Element, depth: int) -> bool:
        if local(element) in _TRANSACTIONS:
            openings.append(_start_tag(element))
        return local(element) == "HEADER" or (bool(openings) and depth > 2)

    for piece in pieces(file, is_piece, Account(file.name).notice):
        if openings:
            break
        header = Header(of_element(piece))
    return header, openings[0] if openings else Node("T_NEW_CATALOG", 1)


def _start_tag(element: Element) -> Node:
    """The attributes of an element whose content is still to come, apart from those of XML Schema."""
    attributes = ((str(name), str(value)) for name, value in element.items())
    own = ((f"@{name.rpartition('}')[2]}", value) for name, value in attributes if "XMLSchema" not in name)
    return of_row(local(element), line_of(element), own)


def _transaction(header: Header, opening: Node) -> Transaction:
    catalogue_id, version = (
        header.node.peek("CATALOG/CATALOG_ID"),
        header.node.peek("CATALOG/CATALOG_VERSION"),
    )
    if opening.name == "T_UPDATE_PRODUCTS":
        return Transaction("products", catalogue_id, version, _update_number(opening), header.generated)
    if opening.name == "T_UPDATE_PRICES":
        return Transaction("prices", catalogue_id, version, _update_number(opening), header.generated)
    return Transaction("whole", catalogue_id, version)


def _update_number(opening: Node) -> int | None:
    written = opening.peek("@prev_version") or ""
    return int(written) if re.fullmatch(r"[+-]?[0-9]{1,18}", written) else None


def _products(file: InputFile, account: Account) -> Iterator[Product]:
    header, templates, transaction = Header(Node("HEADER", 1)), Templates(), ""

    def is_piece(element: Element, _: int) -> bool:
        nonlocal transaction
        if local(element) not in ("BMECAT", *_TRANSACTIONS):
            return True
        opening = _start_tag(element)
        transaction = opening.name
        opening.take()
        opening.text("@version")
        if _update_number(opening) is not None:
            opening.text("@prev_version")
        account_for(opening, account)
        return False

    for piece in pieces(file, is_piece, account.notice):
        node = of_element(piece)
        if node.name == "HEADER":
            account_for(header.node, account)
            header = Header(node)
            continue
        if node.name not in ("PRODUCT", "ARTICLE"):
            templates.add(node)
        elif transaction == "T_UPDATE_PRICES":
            account.skipped["price update"] += 1
            enter(node)
            account_for(node, account, is_harmless=True)
            continue
        else:
            reader = ProductReader(node, header, templates, account)
            yield from reader.products(is_update=transaction == "T_UPDATE_PRODUCTS")
        account_for(node, account)
    # Only now is it known which of its suppliers and manufacturers were needed.
    account_for(header.node, account)
