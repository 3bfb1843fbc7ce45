"""What the code needs to know about the terms, read from the ontology itself."""

from functools import cache

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store

from plib_rdf.graph.terms import PREFIXES, expand
from plib_rdf.support import resources


@cache
def ontology() -> Store:
    store = Store()
    for path in sorted(resources.ONTOLOGY.glob("*.ttl")):
        store.load(path=path, format=RdfFormat.TURTLE)
    return store


@cache
def predicates_of_origin(*origins: str) -> frozenset[str]:
    """The IRIs of the predicates whose `plib:origin` is one of these."""
    return frozenset(
        quad.subject.value
        for origin in origins
        for quad in ontology().quads_for_pattern(None, NamedNode(expand("origin")), Literal(origin))
        if isinstance(quad.subject, NamedNode)
    )


def statements(predicate: str) -> list[Quad]:
    """All triples of the ontology with this predicate, such as `rdfs:subClassOf`."""
    return list(ontology().quads_for_pattern(None, NamedNode(expand(predicate)), None))


def is_vocabulary(iri: str) -> bool:
    return iri.startswith(tuple(PREFIXES.values()))
