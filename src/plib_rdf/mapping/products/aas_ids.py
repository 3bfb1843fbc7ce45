"""What an AAS element says through its further ids: its property, links to other concepts, and a class."""

import re

from pyoxigraph import NamedNode

from plib_rdf.mapping.dictionary.templates import concept_links
from plib_rdf.mapping.products.citations import Citations, TriplesByGraph
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.accounts import Account
from plib_rdf.model.identifiers import Irdi
from plib_rdf.model.products import Citation, Given, texts_in
from plib_rdf.model.semantic_ids import FREE_SUPPLIER, Meaning, kind_of, meaning_of, spelling

# The markers of drop-ins stand among the supplemental ids, but name no concept.
_MARKER = re.compile(r"/smt-dropin/|/SMT/General/")


class AasIds:
    def __init__(self, index: Index, citations: Citations, out: TriplesByGraph) -> None:
        self._index, self._citations, self._out = index, citations, out
        self._linked: set[tuple[object, ...]] = set()

    def property_of(self, given: Given, own: Citation, classes: tuple[NamedNode, ...]) -> Citation:
        """The members of a list know best what they are. A supplemental id counts if more is known of it."""
        is_plain = any(texts_in(given.value))
        supplemental = [
            meaning_of(id, not is_plain) for id in given.supplemental_ids if not _MARKER.search(id)
        ]
        candidates = (
            *([meaning_of(given.member_id).concept] if given.member_id else []),
            own,
            *(meaning.concept for meaning in supplemental if kind_of(meaning.concept) != "C"),
        )
        key = own, given.supplemental_ids, given.member_id
        if isinstance(own, Irdi) and key not in self._linked:
            self._linked.add(key)
            self._link(spelling(own), supplemental, given.member_id)
        return self._citations.best_described(candidates, classes) or own

    def _link(self, id: str, supplemental: list[Meaning], member_id: str | None) -> None:
        base, own = self._index.graph.base, meaning_of(id)
        self._out.asserted += concept_links(own, "supplementalConcept", supplemental, base)
        if member_id:
            self._out.asserted += concept_links(own, "memberConcept", [meaning_of(member_id)], base)

    def product_classes(self, ids: tuple[str, ...], account: Account, line: int) -> tuple[NamedNode, ...]:
        """An id that is no IRDI may be a supplier's own number, so it must name a loaded class."""
        found = []
        for id in ids:
            meaning = meaning_of(id, True)
            cited: Citation = meaning.block_class or meaning.concept
            if meaning.concept.supplier == FREE_SUPPLIER:
                if len(self._index.find("C", id)) != 1:
                    account.notice(line, f"the ProductClassId {id!r} names no one class that is loaded")
                    continue
                cited = id
            if isinstance(node := self._citations.node("C", cited), NamedNode):
                found.append(node)
        return tuple(found)
