"""Goes through a BMEcat file: its header, the templates of its features, and its products."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.model.products import Catalogue, Notation, Product, Transaction
from plib_rdf.readers.inputs import InputFile
from plib_rdf.readers.products.bmecat.header import Header
from plib_rdf.readers.products.bmecat.left_overs import account_for
from plib_rdf.readers.products.bmecat.preview import TRANSACTIONS, preview_of, start_tag
from plib_rdf.readers.products.bmecat.products import ProductReader
from plib_rdf.readers.products.bmecat.texts import enter
from plib_rdf.readers.walking import Node, of_element
from plib_rdf.readers.xml import Element, local, pieces


def is_bmecat(root_tag: str) -> bool:
    return root_tag.rpartition("}")[2] == "BMECAT"


@dataclass(frozen=True)
class BmecatCatalogue(Catalogue):
    """It keeps its file, so that a large one can be read in parts."""

    input: InputFile
    header: Header


def bmecat_catalogue(file: InputFile) -> Catalogue:
    preview = preview_of(file)
    header, systems = preview.header, tuple(preview.systems)
    # BMEcat prescribes the point, but its values are texts, and suppliers do write commas.
    notation = Notation(
        decimal_mark=None, may_use_commas=preview.shows_commas, has_unit_codes=True, language=header.language
    )
    return BmecatCatalogue(
        file.name,
        "BMEcat",
        notation,
        partial(bmecat_products, file, systems),
        file,
        header,
        transaction=_transaction(header, preview.opening or Node("T_NEW_CATALOG", 1)),
        file_size=file.size,
        systems=systems,
        parties=header.ids_by_issuer(),
    )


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


def bmecat_products(
    file: InputFile, systems: tuple[FeatureSystem, ...], account: Account
) -> Iterator[Product]:
    header, transaction = Header(Node("HEADER", 1)), ""

    def is_piece(element: Element, _: int) -> bool:
        nonlocal transaction
        if local(element) not in ("BMECAT", *TRANSACTIONS):
            return True
        opening = start_tag(element)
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
            account_for(node, account)
        elif transaction == "T_UPDATE_PRICES":
            account.skipped["price update"] += 1
            enter(node)
            account_for(node, account, is_harmless=True)
        else:
            is_update = transaction == "T_UPDATE_PRODUCTS"
            yield from ProductReader(node, header, systems, account, is_update).products()
            account_for(node, account)
    # Only now is it known which of its suppliers and manufacturers were needed.
    account_for(header.node, account)
