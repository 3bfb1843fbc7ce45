"""What follows for a product from its class: the classes above it, and their constant values."""

from pyoxigraph import NamedNode, Quad

from plib_rdf.graph.terms import GRAPHS
from plib_rdf.graph.working import ASSERTED, DERIVED, WorkingGraph, named
from plib_rdf.support import resources

_STAND_IN = NamedNode(GRAPHS + "member")
_PREMISES = (
    "rdfs:subClassOf",
    "knownClassConstantValue",
    "owl:onProperty",
    "owl:hasValue",
)


def derive_members(graph: WorkingGraph, reasoner: str) -> None:
    if not graph.has(None, "rdf:type", named("Item")):
        return
    if reasoner == "owlrl":
        from plib_rdf.reasoning.owl import derive_members_by_owlrl

        derive_members_by_owlrl(graph)
        return
    for rule in sorted((resources.QUERIES / "derive" / "members").glob("*.rq")):
        graph.construct(rule.read_text(encoding="utf-8"), DERIVED)


def facts_of_members(graph: WorkingGraph, of_class: NamedNode, reasoner: str) -> list[tuple[str, str]]:
    """The predicates and values that are derived for any member of the class.

    They are the same for all members, so the rules run once, on a stand-in without values of its own.
    """
    part = WorkingGraph(graph.base)
    stated = [("rdf:type", named("Item")), ("rdf:type", of_class), ("classDef", of_class)]
    part.store.extend(Quad(_STAND_IN, named(name), value, ASSERTED) for name, value in stated)
    nodes = [
        of_class,
        *graph.nodes(of_class, "knownSuperclass"),
        *graph.nodes(of_class, "knownClassConstantValue"),
    ]
    part.store.extend(
        quad for node in nodes for name in _PREMISES for quad in graph.match(node, named(name), None)
    )
    derive_members(part, reasoner)
    derived = part.store.quads_for_pattern(_STAND_IN, None, None, DERIVED)
    return sorted((str(quad.predicate), str(quad.object)) for quad in derived)
