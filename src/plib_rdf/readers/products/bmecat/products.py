"""One PRODUCT or ARTICLE: its identity, and a product for each combination of its variants."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence

from plib_rdf.model.accounts import Account
from plib_rdf.model.feature_systems import FeatureSystem
from plib_rdf.model.products import Fact, Product
from plib_rdf.readers.products.bmecat.features import FeatureReader
from plib_rdf.readers.products.bmecat.header import Header
from plib_rdf.readers.products.bmecat.texts import enter, filled, wordings
from plib_rdf.readers.walking import Node

# A few short lists of variants can multiply to more products than any machine holds.
MAX_VARIANTS = 10_000
_GTIN_TYPES = ("gtin", "ean", "upc")
_HOLDERS_OF_FEATURES = ("PRODUCT_FEATURES", "ARTICLE_FEATURES", "FEATURE_GROUP", "FEATURE")


class ProductReader:
    def __init__(
        self, node: Node, header: Header, systems: Sequence[FeatureSystem], account: Account, is_update: bool
    ) -> None:
        self._node, self._header, self._systems, self._account = node, header, systems, account
        self._is_update = is_update
        enter(node)
        self._id = node.text("SUPPLIER_PID", "SUPPLIER_AID")
        self._issuer = header.issuer(node.first("SUPPLIER_IDREF"))

    def products(self) -> Iterator[Product]:
        """A deletion is a product that has only its id."""
        mode = self._mode()
        if mode == "delete":
            self._node.dismiss()
            deletion = Product(self._node.line, id=self._id, issuer=self._issuer, change="delete")
            if not self._id:
                text = "A deletion was not applied, since it names no product; give its SUPPLIER_PID"
                self._account.remark("product.left_out", text, (deletion.line, None))
            yield deletion
            return
        for number, product in enumerate(self._variants()):
            if self._is_update and mode != "new" and number == 0:
                product.change = "update"
            yield product

    def _mode(self) -> str | None:
        mode = (self._node.peek("@mode") or "").lower()
        if mode not in ("new", "update", "delete"):
            return None
        self._node.text("@mode")
        return mode

    def _variants(self) -> Iterator[Product]:
        lists = sorted(_variant_lists(self._node), key=_variant_order)
        options = [variants.all("VARIANT") for variants in lists]
        count = math.prod(map(len, options))
        if not lists or count > MAX_VARIANTS:
            product = self._product({})
            if lists:
                product.faults.append(f"its variants make more than the limit of {MAX_VARIANTS:,} products")
            yield product
            return
        for combination in itertools.product(*options):
            product = self._product(dict(zip(lists, combination, strict=True)))
            if self._id:
                supplements = (variant.text("SUPPLIER_AID_SUPPLEMENT") or "" for variant in combination)
                product.id, product.variant_of = self._id + "".join(supplements), self._id
            yield product

    def _product(self, chosen: dict[Node, Node]) -> Product:
        product = Product(self._node.line, id=self._id, issuer=self._issuer)
        for details in self._node.all("PRODUCT_DETAILS", "ARTICLE_DETAILS"):
            enter(details)
            product.names += wordings(details, "DESCRIPTION_SHORT")
            product.facts += self._identifiers(details)
        reader = FeatureReader(
            product, chosen, self._header.language, self._systems, self._account, self._is_update
        )
        reader.read(self._node.all("PRODUCT_FEATURES", "ARTICLE_FEATURES"))
        return product

    def _identifiers(self, details: Node) -> Iterator[Fact]:
        for node in filled(details, "EAN", "INTERNATIONAL_PID", "INTERNATIONAL_AID"):
            if (node.peek("@type") or "gtin").lower() in _GTIN_TYPES:
                node.text("@type")
                yield "gtin", node.take(), None
        if number := details.text("MANUFACTURER_PID", "MANUFACTURER_AID"):
            yield "manufacturerNumber", number, None
        name = details.text("MANUFACTURER_NAME")
        for reference in filled(details, "MANUFACTURER_IDREF")[:1]:
            yield "manufacturerId", reference.take(), None
            name = name or self._header.party_name(reference)
        if name:
            yield "manufacturerName", name, None


def _variant_lists(holder: Node) -> Iterator[Node]:
    for child in holder.children:
        if child.name in _HOLDERS_OF_FEATURES:
            yield from _variant_lists(child)
        elif child.name == "VARIANTS" and holder.name == "FEATURE" and child.all("VARIANT"):
            yield child


def _variant_order(variants: Node) -> int:
    """VORDER tells in which order the supplements are added to the id."""
    if not re.fullmatch(r"[+-]?[0-9]{1,18}", variants.peek("VORDER") or ""):
        return 0
    return int(variants.text("VORDER") or 0)
