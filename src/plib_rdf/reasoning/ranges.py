"""Withdraws the range of a numeric property if a value that may conform is outside it.

OWL keeps doubles and decimals apart, and a range that joins them needs blank nodes and is not in OWL 2 RL.
"""

from collections.abc import Iterable

from pyoxigraph import Literal, NamedNode, Quad

from plib_rdf.graph.terms import TextTriple, term
from plib_rdf.graph.working import ASSERTED, WorkingGraph, named

# For each range, the types of the values outside it that may conform. A real with more digits than a double
# has is a decimal, and other programs write a whole one as an integer.
_OUTSIDE: dict[object, set[NamedNode]] = {
    named("xsd:double"): set(map(named, ("xsd:decimal", "unconverted", "xsd:integer"))),
    named("xsd:integer"): set(map(named, ("xsd:decimal", "unconverted"))),
}
_RANGES = (named("xsd:double"), named("xsd:integer"))
_RARE_ENDINGS = (term("xsd:decimal"), term("unconverted"))


def numeric_ranges(graph: WorkingGraph) -> list[Quad]:
    return [quad for range in _RANGES for quad in graph.match(None, named("rdfs:range"), range)]


def withdraw_ranges(graph: WorkingGraph) -> None:
    """For the values that are in the graph."""
    for stated in numeric_ranges(graph):
        assert isinstance(stated.subject, NamedNode)
        values = (quad.object for quad in graph.match(None, stated.subject, None))
        datatypes = {value.datatype for value in values if isinstance(value, Literal)}
        if not datatypes.isdisjoint(_OUTSIDE[stated.object]):
            graph.store.remove(stated)


def with_rare_numbers(triples: Iterable[TextTriple]) -> set[str]:
    """The IRIs of the properties that have a number of neither usual type, among the values of a piece."""
    return {predicate[1:-1] for _, predicate, value in triples if value.endswith(_RARE_ENDINGS)}


def withdraw_ranges_of(graph: WorkingGraph, properties: Iterable[str]) -> None:
    for property in properties:
        for range in _RANGES:
            graph.store.remove(Quad(NamedNode(property), named("rdfs:range"), range, ASSERTED))
