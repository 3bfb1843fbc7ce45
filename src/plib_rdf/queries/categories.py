"""Where ECLASS keeps the properties of a class: in its application class, and in aspects."""

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph
from plib_rdf.model.etim import is_etim_iri


def describing_class(graph: Graph, node: NamedNode) -> NamedNode:
    """The Basic application class of a leaf category, or else the node itself."""
    if not graph.is_a(node, "CategorizationClass") or is_etim_iri(node.value, graph.base):
        return node
    cases = graph.subjects("isCaseOf", node)
    basic = [each for each in cases if "BASIC" in each.value] or cases
    return basic[0] if len(basic) == 1 else node


def aspects_of(graph: Graph, node: NamedNode) -> list[NamedNode]:
    """The classes that are views of the class or of one above it."""
    if not graph.has(None, "isViewOf"):  # this saves looking at all that refers to each superclass
        return []
    viewed = (node, *graph.nodes(node, "knownSuperclass"))
    views = (view for each in viewed for view in graph.subjects("isViewOf", each))
    return list(dict.fromkeys(model for view in views for model in graph.nodes(view, "functionalModel")))


def further_sources(graph: Graph, node: NamedNode) -> dict[NamedNode, str]:
    """The other classes whose properties describe the products of this one, each with its role."""
    describing = describing_class(graph, node)
    sources = {} if describing == node else {describing: "application class"}
    return sources | dict.fromkeys(aspects_of(graph, describing), "aspect")


def properties_at_hand(graph: Graph, classes: list[NamedNode]) -> set[NamedNode]:
    sources = {source for node in classes for source in (node, *further_sources(graph, node))}
    return {property for source in sources for property in graph.nodes(source, "knownApplicableProperty")}
