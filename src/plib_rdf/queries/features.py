"""An ETIM feature, and the properties that give it in one unit each."""

from pyoxigraph import NamedNode

from plib_rdf.graph.working import Graph

_KINDS = {
    "CategorizationClass": "group",
    "ItemClass": "class",
    "PropertyDET": "feature",
    "Relation": "feature group",
    "Term": "value",
}


def unit_properties(graph: Graph, feature: NamedNode) -> list[NamedNode]:
    return graph.subjects("ofFeature", feature)


def without_unit_properties(graph: Graph, nodes: list[NamedNode]) -> list[NamedNode]:
    """They have the code and the name of their feature, which is the one meant if it is among the nodes."""
    known = set(nodes)
    return [node for node in nodes if known.isdisjoint(graph.nodes(node, "ofFeature"))]


def etim_kind(graph: Graph, node: NamedNode) -> str | None:
    """What ETIM calls a concept of its own, where that is not the word of IEC 61360."""
    if graph.has(node, "ofFeature"):
        return "feature in one unit"
    return next((word for type, word in _KINDS.items() if graph.is_a(node, type)), None)
