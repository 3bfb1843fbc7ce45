"""What the header of a BMEcat file says about all of its products."""

from plib_rdf.model.languages import language_tag
from plib_rdf.readers.products.bmecat.texts import filled
from plib_rdf.readers.walking import Node

_SUPPLIER = ("SUPPLIER/SUPPLIER_ID", "SUPPLIER_IDREF", "SUPPLIER/SUPPLIER_NAME")


class Header:
    def __init__(self, node: Node) -> None:
        self.node = node
        self.language = _default_language(node.first("CATALOG"))
        self._supplier = node.first(*_SUPPLIER)
        self._default_supplier = node.first("CATALOG/SUPPLIER_IDREF")
        parties = [party for parties in node.all("PARTIES") for party in parties.all("PARTY")]
        self._parties = {
            id.raw.strip(): party
            for party in reversed(node.all("SUPPLIER") + parties)
            for id in filled(party, "SUPPLIER_ID", "PARTY_ID")
        }

    @property
    def generated(self) -> str | None:
        """The time at which the file was made, as a text that sorts."""
        parts = (self.node.peek(f"CATALOG/{path}") for path in ("DATETIME/DATE", "DATETIME/TIME"))
        return self.node.peek("CATALOG/GENERATION_DATE") or "T".join(filter(None, parts)) or None

    def issuer(self, own_supplier: Node | None) -> str | None:
        """The supplier of a product. One that has several ids is always known by the same."""
        named = own_supplier or self._default_supplier or self._supplier
        if named is None:
            return None
        id = named.take()
        party = self._parties.get(id)
        if party is None:
            return id or None
        if self._supplier and self._parties.get(self._supplier.raw.strip()) is party:
            return self._supplier.take()
        return party.text("SUPPLIER_ID", "PARTY_ID")

    def party_name(self, id: str) -> str | None:
        party = self._parties.get(id)
        return party.text("ADDRESS/NAME", "SUPPLIER_NAME") if party else None


def _default_language(catalog: Node | None) -> str | None:
    """The language that is marked as the default, or else the only one."""
    languages = filled(catalog, "LANGUAGE", "LOCALE") if catalog else []
    marked = [node for node in languages if (node.peek("@default") or "").lower() in ("true", "1")]
    candidates = marked or languages
    if len(candidates) != 1:
        return None
    candidates[0].text("@default")
    return language_tag(candidates[0].take())[0]
