"""Tells which cells the mapper treats alike, whichever class their products have."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from pyoxigraph import NamedNode

from plib_rdf.catalogues.columns.grid import SAMPLE_TEXT, Sampler
from plib_rdf.catalogues.columns.patterns import Pattern
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.terms import suggestions_for
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Given, texts_in

# What may differ between two cells of one form. With `nothing`, each text is a form of its own.
Varying: TypeAlias = Literal["numbers", "text", "link", "nothing"]


@dataclass(eq=False)
class Group:
    """The cells in one slot, of the classes in which that slot means the same."""

    number: int
    # The kind of product that its samples have.
    kind: str
    slot: str
    property: NamedNode | None
    varying: Varying
    # Whether the slot gives its texts different units.
    has_units: bool = False


class Groups:
    def __init__(self, index: Index) -> None:
        self._index = index
        self._givens: dict[str, Given | None] = {}
        self._by_meaning: dict[tuple[object, ...], Group] = {}

    def is_new(self, slot: str) -> bool:
        return slot not in self._givens

    def of(self, sampler: Sampler, kind: str, bare: Pattern, slot: str) -> Group | None:
        """`bare` is the pattern of the kind. None if the slot holds no value of a described property."""
        if slot not in self._givens:
            product = sampler.sample(kind, slot, SAMPLE_TEXT, Account(sampler.file))
            self._givens[slot] = product.values[0] if product and product.values else None
        given, index, classes = self._givens[slot], self._index, bare.classes
        if given is None:
            return self._group(kind, slot, None, "text", ())
        if given.property is None or given.other_names or given.supplemental_ids or given.member_id:
            return None
        found = index.find("P", given.property, classes)
        # These are all that the mapper asks of the classes when it maps a plain value.
        meaning = (*found, bool(classes), *(bool(index.applicable((node,))) for node in classes))
        if len(found) != 1:
            return self._group(kind, slot, None, "text", meaning)
        property = found[0]
        if property in bare.stated or not index.graph.is_a(property, "PropertyDET"):
            return None
        suggestions = suggestions_for(index, classes, property)
        varying = "nothing" if suggestions else self._varying(property)
        return self._group(
            kind, slot, property, varying, (*meaning, property in index.applicable(classes), *suggestions)
        )

    def _varying(self, property: NamedNode) -> Varying:
        type = self._index.types.of(property)
        if type.innermost.choices or type.kind == "aggregate":
            return "nothing"
        if type.innermost.kind in ("integer", "real"):
            return "numbers"
        if type.kind in ("string", "uri"):
            return "text"
        return "link" if type.kind == "reference" else "nothing"

    def _group(
        self, kind: str, slot: str, property: NamedNode | None, varying: Varying, meaning: tuple[object, ...]
    ) -> Group:
        key = (slot, *meaning)
        if key not in self._by_meaning:
            given = self._givens[slot]
            units = {text.unit for text in texts_in(given.value if given else None)}
            self._by_meaning[key] = Group(
                len(self._by_meaning), kind, slot, property, varying, len(units) > 1
            )
        return self._by_meaning[key]
