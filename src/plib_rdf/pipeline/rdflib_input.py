"""Takes an rdflib graph as an input."""

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from plib_rdf.errors import InputError
from plib_rdf.graph.working import Term
from plib_rdf.pipeline.rdf_input import RdfInput, rdf_input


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
