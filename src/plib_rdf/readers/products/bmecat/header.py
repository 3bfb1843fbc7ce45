"""What the header of a BMEcat file says about all of its products."""

from plib_rdf.model.languages import language_tag
from plib_rdf.model.products import PartyId, is_same_party_id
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
        self._parties = [party for party in node.all("SUPPLIER") + parties if _id_nodes(party)]
        # Each id as it is written, with its types and their parties.
        self._holders: dict[str, list[tuple[PartyId, Node]]] = {}
        for party in self._parties:
            for id in map(_party_id, _id_nodes(party)):
                self._holders.setdefault(id[1], []).append((id, party))
        # Where the ids that name issuers are written alike, the first keeps the plain text.
        self._first_issuers: dict[str, PartyId] = {}
        for named in filter(None, [self._supplier, *map(self._main_id, self._parties)]):
            self._first_issuers.setdefault(named.raw.strip(), _party_id(named))

    @property
    def generated(self) -> str | None:
        """The time at which the file was made, in the form of ISO 8601."""
        date, time, zone = (
            self.node.peek(f"CATALOG/DATETIME/{name}") for name in ("DATE", "TIME", "TIMEZONE")
        )
        return self.node.peek("CATALOG/GENERATION_DATE") or (
            f"{date}T{time}{zone or ''}" if date and time else date
        )

    def issuer(self, own_supplier: Node | None) -> str | None:
        """The supplier of a product. One that has several ids is always known by the same."""
        named = own_supplier or self._default_supplier or self._supplier
        if named is None:
            return None
        named.take()
        party = self._party(named)
        main_id = self._main_id(party) if party else named
        main_id.take()
        return self._issuer_name(main_id) or None

    def ids_by_issuer(self) -> dict[str, list[PartyId]]:
        ids: dict[str, list[PartyId]] = {}
        for party in self._parties:
            ids.setdefault(self._issuer_name(self._main_id(party)), []).extend(
                map(_party_id, _id_nodes(party))
            )
        if self._supplier:
            ids.setdefault(self._issuer_name(self._supplier), [_party_id(self._supplier)])
        return ids

    def party_name(self, reference: Node) -> str | None:
        party = self._party(reference)
        return party.text("ADDRESS/NAME", "SUPPLIER_NAME") if party else None

    def _party(self, reference: Node) -> Node | None:
        """The party with that id and type. Where one side states no type, the id must have one reading."""
        wanted = _party_id(reference)
        holders = [
            (id, party) for id, party in self._holders.get(wanted[1], ()) if is_same_party_id(id, wanted)
        ]
        exact = [party for id, party in holders if id == wanted]
        if exact:
            return exact[0]
        if len({id for id, _ in holders}) == 1 or len({party for _, party in holders}) == 1:
            return holders[0][1]
        return None

    def _main_id(self, party: Node) -> Node:
        if self._supplier and self._party(self._supplier) is party:
            return self._supplier
        return _id_nodes(party)[0]

    def _issuer_name(self, main_id: Node) -> str:
        type, text = id = _party_id(main_id)
        return text if is_same_party_id(id, self._first_issuers.get(text, id)) else f"{type}-{text}"


def _id_nodes(party: Node) -> list[Node]:
    return filled(party, "SUPPLIER_ID") + filled(party, "PARTY_ID")


def _party_id(node: Node) -> PartyId:
    type = (node.peek("@type") or "").lower()
    # The ILN was renamed to GLN.
    return "gln" if type == "iln" else type, node.raw.strip()


def _default_language(catalog: Node | None) -> str | None:
    """The language that is marked as the default, or else the only one."""
    languages = filled(catalog, "LANGUAGE", "LOCALE") if catalog else []
    marked = [node for node in languages if (node.peek("@default") or "").lower() in ("true", "1")]
    candidates = marked or languages
    if len(candidates) != 1:
        return None
    candidates[0].text("@default")
    return language_tag(candidates[0].take())[0]
