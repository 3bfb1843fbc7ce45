"""What the mapper makes of a sample, with holes where other products have something else."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from plib_rdf.catalogues.columns.grid import SAMPLE_ID, SAMPLE_LINE, SAMPLE_TEXT, Sampler
from plib_rdf.graph.terms import TYPE, TextTriple, literal, term
from plib_rdf.mapping.products.citations import TriplesByGraph
from plib_rdf.mapping.products.index import Index
from plib_rdf.mapping.products.mapper import ListedProduct, Piece, ScalarCall, map_piece
from plib_rdf.model.accounts import Account
from plib_rdf.model.products import Product

# The holes: the IRI of the product, the line of the product or cell, and the id, text or link.
NODE, LINE, TEXT = "\x01", "\x02", "\x03"
# For each of two numbers, the literal and the spelling.
NUMBERS, SPELLINGS = "\x04\x05", "\x06\x07"


@dataclass(eq=False)
class Pattern:
    """The triples and the counts that one product without cells, or one cell, adds."""

    triples: TriplesByGraph
    account: Account
    concepts: set[NamedNode]
    # The properties that the product gets a value for, and those that it answers with a dash.
    stated: frozenset[NamedNode]
    dashed: frozenset[NamedNode]
    classes: tuple[NamedNode, ...] = ()
    scalar_calls: list[ScalarCall] = field(default_factory=list)

    def all_triples(self) -> list[TextTriple]:
        return [*self.triples.asserted, *self.triples.derived, *self.triples.source]

    def add_to(self, piece: Piece, holes: Mapping[int, str]) -> None:
        """`holes` is a table for `str.translate`."""
        piece.concepts |= self.concepts
        for own, target in zip(_lists(self.triples), _lists(piece), strict=True):
            target += [
                (
                    subject.translate(holes),
                    predicate,
                    value if value.isprintable() else value.translate(holes),
                )
                for subject, predicate, value in own
            ]

    def make_hole(self, old: str, new: str, predicates: tuple[str, ...] = ("",)) -> bool:
        """Replace how values start, where the predicate has one of these endings. False if none does."""
        is_found = False
        for triples in _lists(self.triples):
            for at, (subject, predicate, value) in enumerate(triples):
                if value.startswith(old) and predicate.endswith(predicates):
                    triples[at], is_found = (subject, predicate, new + value[len(old) :]), True
        return is_found


def _lists(triples: TriplesByGraph) -> tuple[list[TextTriple], ...]:
    return triples.asserted, triples.derived, triples.source


def line_literal(line: str) -> str:
    return f'"{line}"^^{term("xsd:integer")}'


class Patterns:
    """Makes the patterns of one file."""

    def __init__(self, index: Index) -> None:
        self._index = index
        # What is said of the file itself, whatever its products.
        self.about_file: list[TextTriple] = []
        self._bare: dict[str, tuple[set[TextTriple], Account]] = {}

    def of_kind(self, sampler: Sampler, kind: str) -> Pattern | None:
        account = Account(sampler.file)
        piece = self._mapped(sampler, sampler.sample(kind, None, "", account), account)
        if piece is None:
            return None
        self._bare[kind] = {triple for triples in _lists(piece) for triple in triples}, account
        classes = tuple(
            NamedNode(value[1:-1]) for _, link, value in piece.asserted if link == term("classDef")
        )
        fixed = frozenset(NamedNode(link[1:-1]) for _, link, _ in piece.derived if link != TYPE)
        pattern = Pattern(piece, account, piece.concepts, fixed, frozenset(), classes)
        pattern.make_hole(literal(SAMPLE_ID), f'"{TEXT}"', (term("code"),))
        pattern.make_hole(literal(SAMPLE_LINE), line_literal(LINE))
        return pattern

    def of_cell(self, sampler: Sampler, kind: str, slot: str, text: str) -> Pattern | None:
        """None unless the cell only adds to what its product has anyway, and is no block."""
        account = Account(sampler.file)
        product = sampler.sample(kind, slot, text, account)
        piece = self._mapped(sampler, product, account)
        if product is None or piece is None or (piece.links and text != SAMPLE_TEXT):
            return None
        bare, bare_account = self._bare[kind]
        if not bare.issubset(triple for triples in _lists(piece) for triple in triples):
            return None
        added = TriplesByGraph(*([triple for triple in own if triple not in bare] for own in _lists(piece)))
        if any(
            value == term("Block") or link == term("readFault")
            for _, link, value in added.asserted + added.source
        ):
            return None
        line = product.values[0].line if product.values else SAMPLE_LINE
        added_account = account.without(bare_account)
        if not added_account.is_about_line(line):
            return None
        links = {link for subject, link, _ in added.asserted if subject == f"<{NODE}>"}
        cited = {value for _, link, value in added.asserted if link == term("ofProperty")}
        stated = frozenset(node for node in piece.concepts if str(node) in links)
        dashed = frozenset(NamedNode(property[1:-1]) for property in cited - links)
        pattern = Pattern(
            added, added_account, piece.concepts, stated, dashed, scalar_calls=piece.scalar_calls or []
        )
        pattern.make_hole(literal(line), line_literal(LINE))
        return pattern

    def _mapped(self, sampler: Sampler, product: Product | None, account: Account) -> Piece | None:
        """None if the product cites a concept that is not loaded, since each piece describes those itself."""
        if product is None:
            return None
        listed = ListedProduct(product, sampler.file, sampler.notation, f"<{NODE}>")
        piece = map_piece([listed], self._index, Piece(accounts={sampler.file: account}, scalar_calls=[]))
        if not self.about_file:
            self.about_file = [triple for triple in piece.source if not triple[0].startswith(f"<{NODE}")]
        piece.source = [triple for triple in piece.source if triple not in self.about_file]
        is_own = all(subject.startswith(f"<{NODE}") for triples in _lists(piece) for subject, _, _ in triples)
        return piece if is_own else None
