"""Drafts the products of the entries that have catalogues."""

from collections.abc import Mapping
from itertools import islice

from pyoxigraph import NamedNode, RdfFormat

from plib_rdf.catalogues.catalogues import Catalogues
from plib_rdf.catalogues.stream import Stream
from plib_rdf.graph.terms import inner
from plib_rdf.graph.working import ASSERTED, DERIVED, SOURCE, WorkingGraph
from plib_rdf.mapping.products.index import Index
from plib_rdf.model.products import Catalogue
from plib_rdf.pipeline.join import owner_of
from plib_rdf.stores.backend import Backend
from plib_rdf.stores.drafts import Drafts, subject_of
from plib_rdf.stores.register import Register, graph_of

# Beyond this, looking each id up in the store costs more than it can save.
_MOST_IDS = 20_000


def draft_products(
    index: Index, by_name: Mapping[str, list[Catalogue]], drafts: Drafts, after: Register
) -> Catalogues:
    """Add the products to the drafts, and note in the outlines of `after` what else they describe."""
    catalogues = Catalogues(index, [each for _, own in sorted(by_name.items()) for each in own])
    owner_of_file = {catalogue.file: name for name, own in by_name.items() for catalogue in own}
    cited: dict[str, set[str]] = {name: set() for name in by_name}
    # Pieces share only their file and the bare concepts that they cite.
    shared: set[str] = set()
    known: set[str] = set()
    for file, quads in catalogues.quads_by_file():
        name, piece = owner_of_file[file], WorkingGraph(index.graph.base)
        # This gives the lines in the spelling of a store, so that they can be compared with stored ones.
        piece.store.load(quads, RdfFormat.N_QUADS, lenient=True)
        for part, graphs in (("", (ASSERTED, DERIVED)), ("source", (SOURCE,))):
            lines = {line for graph in graphs for line in piece.lines(graph)}
            others = {line for line in lines if "/I_" not in subject_of(line)}
            for subject in set(map(subject_of, others)) - known - cited[name]:
                in_dictionary = {
                    f"{q.triple} ." for q in index.graph.match(NamedNode(subject[1:-1]), None, None)
                }
                shared |= in_dictionary
                (known if in_dictionary else cited[name]).add(subject)
            drafts[graph_of(name, part)].add(lines - shared)
            shared |= others
    for name, subjects in cited.items():
        after.outlines[name].cited = sorted(subjects)
    return catalogues


def share_an_id(backend: Backend, catalogues: list[Catalogue], others: list[str], base: str) -> bool:
    """Whether a product of the catalogues may have the id of one in the `others` entries."""
    listed = list(islice(Stream(catalogues, base).products(), _MOST_IDS))
    if len(listed) == _MOST_IDS:
        return True
    firsts = {owner_of(each.node) for each in listed}
    repeats = {inner(node, "duplicate-2") for node in firsts}
    patterns = [(NamedNode(node[1:-1]), None, None) for node in firsts | repeats]
    return any(backend.quads(patterns, [graph_of(name) for name in others]))
