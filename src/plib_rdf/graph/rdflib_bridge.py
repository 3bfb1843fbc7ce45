"""rdflib is the public face of the graph. It is imported only when someone asks for it."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Triple

from plib_rdf.errors import InputError
from plib_rdf.graph.rdf_input import RdfInput, rdf_input
from plib_rdf.graph.terms import PREFIXES, expand
from plib_rdf.graph.working import Term, text_of

if TYPE_CHECKING:
    import rdflib


def rdflib_term(term: Term) -> "rdflib.term.Identifier":
    import rdflib

    if not isinstance(term, Literal):
        return rdflib.BNode(term.value) if isinstance(term, BlankNode) else rdflib.URIRef(text_of(term))
    if term.language or term.datatype.value == expand("xsd:string"):
        return rdflib.Literal(term.value, lang=term.language)
    # Only numbers take rdflib's spelling, to equal what it parses. It would spoil dates and faulty Booleans.
    is_number = term.datatype.value in (expand("xsd:double"), expand("xsd:integer"))
    return rdflib.Literal(term.value, datatype=term.datatype.value, normalize=is_number)


def to_rdflib(triples: Iterable[Quad | Triple]) -> "rdflib.Graph":
    import rdflib

    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    for each in triples:
        graph.add((rdflib_term(each.subject), rdflib_term(each.predicate), rdflib_term(each.object)))
    return graph


def from_rdflib(graph: object, name: str) -> RdfInput:
    import rdflib

    if not isinstance(graph, rdflib.Graph):
        raise TypeError(f"an input must be a path or an rdflib graph, not {type(graph).__name__}")

    def node(term: rdflib.term.Node) -> NamedNode | BlankNode:
        return (
            BlankNode(str(term).encode().hex() + "x")
            if isinstance(term, rdflib.BNode)
            else NamedNode(str(term))
        )

    def value(term: rdflib.term.Node) -> Term:
        if not isinstance(term, rdflib.Literal):
            return node(term)
        return Literal(
            str(term), language=term.language, datatype=NamedNode(term.datatype) if term.datatype else None
        )

    statements = graph.quads() if isinstance(graph, rdflib.Dataset) else graph
    try:
        quads = [Quad(node(each[0]), NamedNode(str(each[1])), value(each[2])) for each in statements]
    except ValueError as error:
        raise InputError(name, f"not valid RDF: {error}") from error
    return rdf_input(name, "RDF, rdflib graph", sorted(quads, key=str), {})
